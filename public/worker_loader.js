// Starts the worker, and tells the page when it cannot load or crashes. A rejected promise fires
// no error event on the page, so both kinds of failure go as a message.

/**
 * @param {Event} event
 * @param {unknown} error
 */
function reportFailure(event, error) {
  event.preventDefault();
  postMessage({ failure: error instanceof Error ? error.message : String(error) });
}

addEventListener("error", (event) => reportFailure(event, event.error ?? event.message));
addEventListener("unhandledrejection", (event) => reportFailure(event, event.reason));

importScripts("./worker.js");
void wasm_bindgen({ module_or_path: "./worker_bg.wasm" });
