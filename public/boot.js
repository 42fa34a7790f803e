// Says so when the page cannot start, or stops. The design is in the address, so it is not lost.
// It also gives the page its way to picture.js, since WebAssembly cannot fetch a module itself.

/** @param {string} cause */
function report(cause) {
  const message = document.getElementById("trouble");
  const heading = message?.querySelector("strong");
  if (!message || !heading) return;
  heading.textContent = cause;
  message.hidden = false;
  document.getElementById("loading")?.remove();
}

/** @param {unknown} error */
function caught(error) {
  if (typeof WebAssembly !== "object") report("This page needs WebAssembly, which is off in this browser.");
  else if (error instanceof WebAssembly.RuntimeError) report("The page has crashed.");
  else if (error instanceof WebAssembly.CompileError) report("This page needs a browser with WebAssembly SIMD.");
  else if (document.getElementById("opening")) report("The page could not be loaded.");
}

addEventListener("error", (event) => caught(event.error));
addEventListener("unhandledrejection", (event) => caught(event.reason));
addEventListener("DOMContentLoaded", () => {
  document.getElementById("reload")?.addEventListener("click", () => location.reload());
  if (typeof WebAssembly !== "object") caught(undefined);
});

Object.assign(globalThis, {
  /** @type {typeof import("./picture.js").draw} */
  drawPicture: async (diagram, kind) => (await import("./picture.js")).draw(diagram, kind),
});
