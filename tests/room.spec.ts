import type { Locator } from "@playwright/test";
import { expect, test } from "./explorer.js";

async function box(element: Locator) {
  const found = await element.boundingBox();
  if (!found) throw new Error(`${String(element)} is not shown`);
  return found;
}

async function expectApart(first: Locator, second: Locator) {
  const [a, b] = [await box(first), await box(second)];
  const apart =
    a.x >= b.x + b.width || b.x >= a.x + a.width || a.y >= b.y + b.height || b.y >= a.y + a.height;
  expect(apart, `${String(first)} and ${String(second)}`).toBe(true);
}

test("the inspector and the notices cover neither the checks nor B2", async ({ explorer }) => {
  await explorer.cell(1, 1, 5).click();
  for (const select of [explorer.button("(2,1)"), explorer.entry("F", 1, 1)]) {
    await select.click();
    for (const card of ["inspector", "notice"])
      for (const id of [
        "check-encodability",
        "check-server-security",
        "matrix-B2-1",
        "matrix-B2-2",
      ])
        await expectApart(explorer.id(card), explorer.id(id));
  }
});

test("nothing moves when a caption, a notice or a failure comes or goes", async ({ explorer }) => {
  const [before, matrix] = [await box(explorer.cell(1, 1, 1)), await box(explorer.id("matrix-F"))];
  await explorer.button("More colluders in cluster 2").click();
  await expect(explorer.id("best-fix")).toBeVisible();
  expect(await box(explorer.cell(1, 1, 1))).toEqual(before);
  await explorer.button("Dismiss").click();
  expect(await box(explorer.cell(1, 1, 1))).toEqual(before);
  for (const step of [1, 5, 8]) {
    await explorer.seek(step);
    expect((await box(explorer.id("matrix-F"))).y).toBe(matrix.y);
  }
});

test("a button that adds stays under the pointer", async ({ explorer }) => {
  for (const id of ["add-user-2", "add-dataset", "add-relay"]) {
    const before = await box(explorer.id(id));
    for (let click = 0; click < 3; click++) await explorer.id(id).click();
    expect(await box(explorer.id(id)), id).toEqual(before);
  }
});

test("the editor opens at its start, and stays put as the verdict flips", async ({
  explorer,
  page,
}) => {
  const editor = explorer.id("equations");
  await explorer.button("Edit as equations").click();
  await expect(editor).toBeFocused();
  expect(await page.locator(".listing").evaluate((box) => box.scrollLeft + box.scrollTop)).toBe(0);
  await explorer.menu("File", "Write your own equations");
  await expect(editor).toBeInViewport({ ratio: 1 });
  const before = await box(editor);
  for (const [text, verdict] of [
    ["X1 = W1 + N1\nX2 = W2 + N1", "fails"],
    ["X1 = W1 + N1\nX2 = W2 +", "invalid"],
    ["X1 = W1 + N1\nX2 = W2 - N1", "proved"],
  ]) {
    await editor.fill(text);
    await explorer.expectVerdict(verdict);
    if (verdict === "fails") await expect(explorer.id("best-fix")).toBeVisible();
    expect((await box(editor)).y, verdict).toBe(before.y);
  }
});

test("a plot's axis has room for its longest rate", async ({ explorer }) => {
  await explorer.openFile("cases/bench/deployment.json");
  await expect(explorer.id("open-6")).toBeVisible();
  await explorer.showCosts();
  const labels = explorer.id("plot-keys").locator('text[text-anchor="end"]');
  await expect(labels.filter({ hasText: /^\d\d+\/\d+$/ }).first()).toBeVisible();
  const edges = await labels.evaluateAll((all) =>
    all.map((label) => (label as SVGTextElement).getBBox().x),
  );
  expect(Math.min(...edges)).toBeGreaterThanOrEqual(0);
});

test("on a laptop the verdict stays in view", async ({ explorer, page }) => {
  await page.setViewportSize({ width: 1366, height: 657 });
  await explorer.id("matrix-B2-2").scrollIntoViewIfNeeded();
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(50);
  await expect(explorer.id("verdict")).toBeInViewport({ ratio: 1 });
});

test("the Play button stays dark under the pointer, and symbols have their font", async ({
  explorer,
  page,
}) => {
  await explorer.id("play").hover();
  await expect(explorer.id("play")).toHaveCSS("background-color", "rgb(89, 97, 110)");
  await expect
    .poll(() =>
      page.evaluate(() => [...document.fonts].find((font) => font.family.includes("Math"))?.status),
    )
    .toBe("loaded");
});
