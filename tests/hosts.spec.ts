// What the page says when its host, or the frame around it, gets in its way.
import type { Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Explorer, expect, repository, tableOne, test } from "./explorer.js";

const guide = await readFile(path.join(repository, "docs/publishing.md"), "utf8");
const policy = /^Content-Security-Policy: (.*)$/m.exec(guide)![1];
const sandbox = /^sandbox="(.*)"$/m.exec(guide)![1];

async function serveWith(page: Page, headers: Record<string, string>): Promise<void> {
  await page.route("**/*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), ...headers } });
  });
}

async function embed(page: Page, sandbox: string) {
  const body = `<iframe src="./" sandbox="${sandbox}" width="1400" height="860"></iframe>`;
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("./course.html");
  return page.frameLocator("iframe");
}

// A worker may still be loading when a test ends.
test.afterEach(({ page }) => page.unrouteAll({ behavior: "ignoreErrors" }));

test("everything works under the documented policy", async ({ page }) => {
  const explorer = new Explorer(page);
  const violations: string[] = [];
  page.on("console", (message) => {
    if (/Content.Security.Policy/.test(message.text())) violations.push(message.text());
  });
  await serveWith(page, { "content-security-policy": policy });
  await page.goto("./");
  await explorer.menu("File", "Empty table");
  await explorer.openFile("cases/tables/grid.xlsx");
  await explorer.expectTable(tableOne);
  await explorer.expectVerdict("proved");
  expect(await explorer.exported("Flow as PNG")).toContain("PNG");
  expect(await explorer.exported("Table as CSV")).toContain("D6");
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(violations).toEqual([]);
});

test("the page and its workers run in the documented sandbox", async ({ page }) => {
  const frame = await embed(page, sandbox);
  await frame.locator(".menu > button", { hasText: "File" }).click();
  const file = await new Explorer(page).download(() => frame.getByText("Table as CSV").click());
  expect(file.toString()).toContain("D6");
  await expect(frame.getByRole("alert")).toHaveCount(0);
});

test("in a frame that may not copy, Share shows a link that holds the design", async ({ page }) => {
  const frame = await embed(page, `${sandbox}" allow="clipboard-write 'none'`);
  await frame.getByTestId("cell-1-1-5").click();
  await frame.getByRole("button", { name: "Share" }).click();
  const link = frame.getByRole("textbox", { name: "Link" });
  await expect(link).toBeFocused();
  await page.goto(await link.inputValue());
  await expect(page.getByTestId("cell-1-1-5")).toBeChecked();
});

for (const [what, strict, cause] of [
  ["inline scripts", "default-src 'self'", /Content-Security-Policy must allow inline\s+scripts/],
  ["WebAssembly", policy.replace(" 'wasm-unsafe-eval'", ""), /Content-Security-Policy.*wasm-eval/],
  [
    "the main script",
    policy.replace("script-src 'self'", "script-src"),
    /Content-Security-Policy.*script-src/,
  ],
  ["downloads", `${policy}; connect-src 'none'`, /Content-Security-Policy.*connect-src/],
  [
    "styles",
    policy.replace("style-src 'unsafe-inline'", "style-src 'self'"),
    /Content-Security-Policy.*style-src/,
  ],
  ["workers", `${policy}; worker-src 'none'`, /Content-Security-Policy.*worker-src/],
] as const) {
  test(`a policy that blocks ${what} is named`, async ({ page }) => {
    await serveWith(page, { "content-security-policy": strict });
    await page.goto("./");
    await expect(page.getByText(cause)).toBeVisible();
    await expect(page.getByText("Loading the explorer")).toBeHidden();
    await expect(page.getByText("SIMD")).toHaveCount(0);
  });
}

test("a sandbox without scripts is named", async ({ page }) => {
  const frame = await embed(page, "allow-same-origin");
  await expect(frame.locator("noscript p")).toBeVisible();
  expect(await frame.locator("noscript p").textContent()).toContain("allow-scripts");
  await expect(frame.locator("#loading")).toBeHidden();
  await expect(frame.locator("#blocked")).toBeHidden();
});

for (const sharesFiles of [false, true]) {
  test(`a sandbox without an origin is named, ${sharesFiles ? "with" : "without"} CORS`, async ({
    page,
  }) => {
    if (sharesFiles) await serveWith(page, { "access-control-allow-origin": "*" });
    const frame = await embed(page, "allow-scripts");
    await expect(frame.getByRole("alert")).toContainText("sandbox lacks allow-same-origin");
    await expect(frame.getByText("Loading the explorer")).toHaveCount(0);
  });
}

test("opened from disk, the page asks for a server", async ({ page }) => {
  const dist = process.env.HSA_DIST ?? path.join(repository, "dist");
  await page.goto(pathToFileURL(path.resolve(dist, "index.html")).href);
  await expect(page.getByRole("alert")).toContainText("needs a web server");
});
