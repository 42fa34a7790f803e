// Serves dist/, or the folder in HSA_DIST, as a plain static host would.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { address } from "./address.js";

const dist = path.resolve(process.env.HSA_DIST ?? path.join(import.meta.dirname, "../dist"));
const types = new Map([
  [".css", "text/css"],
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript"],
  [".json", "application/json"],
  [".png", "image/png"],
  [".svg", "image/svg+xml"],
  [".wasm", "application/wasm"],
  [".woff2", "font/woff2"],
]);

/** @param {string} url */
async function load(url) {
  const { pathname } = new URL(url, address);
  const name = decodeURIComponent(pathname.slice(address.pathname.length)) || "index.html";
  const file = path.join(dist, name);
  if (!pathname.startsWith(address.pathname) || !file.startsWith(dist + path.sep)) {
    throw new Error("outside the site");
  }
  return { type: types.get(path.extname(file)), body: await readFile(file) };
}

createServer((request, response) => {
  load(request.url ?? "/").then(
    ({ type = "application/octet-stream", body }) =>
      response.writeHead(200, { "content-type": type }).end(body),
    () => response.writeHead(404).end("Not found\n"),
  );
}).listen(Number(address.port), address.hostname, () => {
  console.log(`Serving ${dist} at ${address.href}`);
});
