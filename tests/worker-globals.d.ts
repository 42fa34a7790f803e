// What public/worker_loader.js finds in a worker, and the DOM's types do not have.
declare function importScripts(url: string): void;
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;
