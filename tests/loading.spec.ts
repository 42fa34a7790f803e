import type { Response } from "@playwright/test";
import { gzipSync } from "node:zlib";
import { Explorer, expect, test } from "./explorer.js";

test("the first download, workers aside, is at most 1,400 KB gzipped", async ({ page }) => {
  const own = new Map<string, Response>();
  page.on("response", (response) => {
    if (!/\/worker[^/]*$/.test(response.url())) own.set(response.url(), response);
  });
  await page.goto("./");
  await new Explorer(page).expectVerdict("proved");
  await page.evaluate(() => document.fonts.ready);
  const sizes = await Promise.all(
    [...own.values()].map(async (response) => gzipSync(await response.body()).length),
  );
  expect([...own.keys()].join()).toContain(".wasm");
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1_400_000);
});

test("the page says what it is before its WebAssembly arrives", async ({ page }) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => released.then(() => route.continue()));
  await page.goto("./", { waitUntil: "commit" });
  await expect(page.getByText("Users hold overlapping datasets")).toBeVisible();
  await page.waitForFunction(
    () => performance.getEntriesByName("first-contentful-paint").length > 0,
  );
  release();
  await new Explorer(page).expectVerdict("proved");
  await expect(page.getByText("Loading the explorer")).toHaveCount(0);
});

test("without WebAssembly there is a message, and the link is kept", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.goto("./#d=kept");
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
  await expect(page.getByText("Loading the explorer")).toHaveCount(0);
  await expect(page).toHaveURL(/#d=kept$/);
});

test("a download that fails is not blamed on the browser", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("could not");
  await expect(page.getByRole("alert")).not.toContainText("SIMD");
});

test("after a crash there is a message, and a reload brings the design back", async ({ page }) => {
  const explorer = new Explorer(page);
  await page.goto("./");
  await explorer.linkAfter(() => explorer.cell(1, 1, 5).click());
  // A panic reaches the page as a trap.
  await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  await expect(page.locator("#trouble")).toContainText("crashed");
  await expect(page.locator("#trouble")).toBeInViewport();
  await explorer.button("Reload it").click();
  await expect(page.locator("#trouble")).toBeHidden();
  await expect(explorer.cell(1, 1, 5)).toBeChecked();
});

test("a main script that does not arrive is named", async ({ page }) => {
  await page.route("**/hsa-explorer*.js", (route) => route.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("main script");
  await expect(page.getByText("Loading the explorer")).toHaveCount(0);
});

test("while the main script is on its way, the page says only that it is loading", async ({
  page,
}) => {
  await page.route("**/hsa-explorer*.js", () => {});
  await page.goto("./", { waitUntil: "commit" });
  await expect(page.getByText("Loading the explorer")).toBeVisible();
  await expect(page.getByText("blocked")).toBeHidden();
});

test("a module that does not compile is blamed on SIMD only where SIMD is missing", async ({
  page,
}) => {
  await page.addInitScript(() => {
    WebAssembly.instantiateStreaming = () =>
      Promise.reject(new WebAssembly.CompileError("damaged"));
  });
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("could not be loaded (damaged)");
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("SIMD");
});
