// Cargo's runner for a wasm32 program that has no imports. Exits with the status of its main.
import { readFile } from "node:fs/promises";

const file = process.argv[2];
const { instance } = await WebAssembly.instantiate(await readFile(file));
const main = /** @type {(argc: number, argv: number) => number} */ (instance.exports.main);
process.exitCode = main(0, 0);
console.log(`${file} exited with status ${process.exitCode}`);
