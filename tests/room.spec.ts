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

test("a table of class size is whole, and a larger one says that it is not", async ({
  explorer,
  page,
}) => {
  await explorer.openFile("cases/bench/seminar.json");
  await expect(explorer.cell(1, 1, 12)).toBeInViewport({ ratio: 1 });
  expect(
    await page
      .locator(".grid")
      .evaluate((grid) => [
        grid.scrollWidth - grid.clientWidth,
        grid.scrollHeight - grid.clientHeight,
      ]),
  ).toEqual([0, 0]);
  await explorer.openFile("cases/bench/fleet.json");
  await expect(
    page.getByText("Scroll the table to see all 256 users and 64 datasets."),
  ).toBeVisible();
});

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
  const before = await box(explorer.cell(1, 1, 1));
  await explorer.button("More colluders in cluster 2").click();
  await expect(explorer.id("best-fix")).toBeVisible();
  expect(await box(explorer.cell(1, 1, 1))).toEqual(before);
  await explorer.button("Dismiss").click();
  expect(await box(explorer.cell(1, 1, 1))).toEqual(before);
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
