// Turns a build of the page into one HTML file: node scripts/inline.js DIST FILE
// Each file that the page names becomes a data URL. A worker cannot start from one in every
// browser, so its script goes into an element, from which the page makes a blob.
const { mkdirSync, readFileSync, writeFileSync } = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

const [dist, target] = process.argv.slice(2);
const TYPES = new Map([
  [".js", "text/javascript"],
  [".svg", "image/svg+xml"],
  [".wasm", "application/wasm"],
  [".woff2", "font/woff2"],
]);

/** @param {string} name */
const read = (name) => readFileSync(path.join(dist, name));

/** @param {string} text */
function inlined(text) {
  return text.replace(/(?<=["'])(\.\/|fonts\/)[\w-]+\.(js|svg|wasm|woff2)(?=["'])/g, (name) => {
    return `data:${TYPES.get(path.extname(name))};base64,${read(name).toString("base64")}`;
  });
}

const page = read("index.html")
  .toString()
  .replace(/<link rel="(module)?preload"[^>]*>/g, "")
  .replace(/ integrity="[^"]*"/g, "");
const worker = inlined(read("worker_loader.js").toString());
// The typefaces' licences ask to travel with them.
const licences = ["fonts/LICENSE.txt", "fonts/LICENSE-math.txt"].map(read).join("\n");
const extras = `<script type="text/plain" id="bundled-worker">${worker}</script>
<script type="text/plain" id="font-licences">${licences}</script>
</body>`;
mkdirSync(path.dirname(target), { recursive: true });
writeFileSync(
  target,
  inlined(page).replace("</body>", () => extras),
);
