// Says why the page cannot start, or that it stopped. The design is in the address, so it is not
// lost. It also gives the page its way to picture.js, since WebAssembly cannot fetch a module itself.

/** The smallest module that uses a SIMD instruction. */
const SIMD_PROBE = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 10, 1, 8, 0, 65, 0, 253, 15,
  253, 98, 11,
]);

// DOMContentLoaded would also wait for the main script, which may never arrive.
const parsed = new Promise((resolve) => {
  document.addEventListener("readystatechange", resolve, { once: true });
});

/** What the host's policy blocked. It explains the errors that follow from it. */
let violation = "";

/** @param {string} cause */
async function report(cause) {
  await parsed;
  const message = document.getElementById("trouble");
  const heading = message?.querySelector("strong");
  if (!message || !heading) return;
  heading.textContent = cause;
  message.hidden = false;
  document.getElementById("loading")?.remove();
}

/** @param {string} symptom */
function whyNotStarted(symptom) {
  if (typeof WebAssembly !== "object")
    return "This page needs WebAssembly, which is off in this browser.";
  if (violation) return violation;
  const isOneFile = document.getElementById("bundled-worker") !== null;
  if (location.protocol === "file:" && !isOneFile)
    return "This page does not work from a file. It needs a web server.";
  if (origin === "null" && !isOneFile)
    return "This page is in a frame whose sandbox lacks allow-same-origin.";
  if (!WebAssembly.validate(SIMD_PROBE)) return "This page needs a browser with WebAssembly SIMD.";
  return `The page could not be loaded (${symptom}).`;
}

/** @param {unknown} error */
function caught(error) {
  if (typeof WebAssembly === "object" && error instanceof WebAssembly.RuntimeError) {
    void report("The page has crashed.");
  } else if (document.getElementById("opening")) {
    void report(whyNotStarted(error instanceof Error ? error.message : String(error)));
  }
}

// A script that fails to load fires an event that does not bubble.
addEventListener(
  "error",
  (event) => {
    if (event.target === window) caught(event.error ?? event.message);
    else if (event.target instanceof HTMLScriptElement && event.target.type === "module") {
      caught("its main script did not arrive");
    }
  },
  { capture: true },
);
addEventListener("unhandledrejection", (event) => caught(event.reason));
addEventListener("securitypolicyviolation", ({ blockedURI, disposition, effectiveDirective }) => {
  // The page works without its fonts and its icon, and without what a host adds from elsewhere.
  const isForeign = blockedURI.includes("://") && !blockedURI.startsWith(location.origin);
  if (disposition !== "enforce" || isForeign || /^(font|img)-src/.test(effectiveDirective)) return;
  violation ||= `The host's Content-Security-Policy blocks this page (${effectiveDirective}: ${blockedURI}).`;
  void report(violation);
});

void parsed.then(() => {
  document.getElementById("blocked")?.remove();
  document.getElementById("loading")?.removeAttribute("hidden");
  document.getElementById("reload")?.addEventListener("click", () => location.reload());
});

Object.assign(globalThis, {
  /** @type {typeof import("./picture.js").draw} */
  drawPicture: async (...request) => (await import("./picture.js")).draw(...request),
});
