import type { Locator } from "@playwright/test";
import { expect, test } from "./explorer.js";

/** How far an element's content reaches past its box, across and down. */
const overflow = (element: Locator) =>
  element.evaluate((box) => [
    box.scrollWidth - box.clientWidth,
    box.scrollHeight - box.clientHeight,
  ]);

test.describe("at 1280 × 720", () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test("the presenter view shows each step whole, by arrow keys or a clicker", async ({
    explorer,
    page,
  }) => {
    await explorer.visit("#view=present");
    await explorer.expectVerdict("proved");
    for (let step = 1; step <= 8; step++) {
      await page.keyboard.press(step % 2 ? "ArrowRight" : "PageDown");
      await expect(explorer.id("step")).toContainText(`Step ${step} of 8`);
      for (const id of ["verdict", "cell-2-4-6", "flow", "step", "round-result"])
        await expect(explorer.id(id)).toBeInViewport({ ratio: 1 });
      expect
        .soft(await overflow(explorer.id("step").locator(".worksheet")), `step ${step}`)
        .toEqual([0, 0]);
    }
    const stage = await page.locator(".stage").boundingBox();
    expect(stage!.y + stage!.height).toBeGreaterThan(700);
    await explorer.button("Matrix").click();
    await expect(explorer.id("matrix-B2-1")).toBeInViewport({ ratio: 1 });
    await page.getByRole("combobox", { name: "Matrix shown" }).selectOption("S1");
    await expect(explorer.id("matrix-S1")).toBeInViewport({ ratio: 1 });
    for (const [key, step] of [
      ["PageUp", 7],
      ["ArrowLeft", 6],
    ] as const) {
      await page.keyboard.press(key);
      await expect(explorer.id("step")).toContainText(`Step ${step} of 8`);
    }
    await page.keyboard.press("Home");
    await expect(explorer.id("opening")).toBeVisible();
    await explorer.setSpeed("2×");
    await page.getByRole("combobox", { name: "Speed" }).press("PageDown");
    await expect(explorer.id("step"), "the clicker steps in a box").toContainText("Step 1 of 8");
    await explorer.example("One key short");
    await explorer.expectVerdict("fails");
    await explorer.button("Leave the presenter view").click();
    await expect(explorer.id("matrix-F")).toBeVisible();
  });
});

test("the embedded view fits an iframe, and leads to the full page", async ({
  explorer,
  page,
  baseURL,
}) => {
  const link = await explorer.linkAfter(() => explorer.example("One key short"));
  const course = `${baseURL}course.html`;
  const body = `<iframe src="${link}&view=embed" width="900" height="620"></iframe>`;
  await page.route(course, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(course);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByTestId("verdict")).toHaveAttribute("data-verdict", "fails");
  await expect(frame.getByTestId("matrix-F")).toBeHidden();
  for (let step = 1; step <= 8; step++) {
    await frame.getByTestId("step-next").click();
    await expect(frame.getByTestId("step")).toContainText(`Step ${step} of 8`);
    expect.soft(await overflow(frame.locator("html"))).toEqual([0, 0]);
  }
  for (const height of ["620", "480"]) {
    await page.locator("iframe").evaluate((frame, to) => frame.setAttribute("height", to), height);
    await expect(frame.getByTestId("round-sum")).toBeInViewport({ ratio: 1 });
  }
  await frame.getByRole("slider").press("f");
  await frame.getByRole("slider").press("f");
  await expect(frame.locator("html")).toHaveAttribute("data-view", "embed");
  const [full] = await Promise.all([
    page.waitForEvent("popup"),
    frame.getByRole("button", { name: "Open in full" }).click(),
  ]);
  await expect(full.getByTestId("matrix-F")).toBeVisible();
  await expect(full.getByTestId("keys")).toHaveText("4");
});

test("the printed page has the table, the flow, the matrices and the checks, and no controls", async ({
  explorer,
  page,
}) => {
  await explorer.showCosts();
  // The text width of A4.
  await page.setViewportSize({ width: 688, height: 1000 });
  await page.emulateMedia({ media: "print" });
  for (const id of ["cell-2-4-6", "flow", "matrix-F", "matrix-B2-2", "check-server-security"])
    await expect(explorer.id(id)).toBeVisible();
  for (const id of ["undo", "play", "costs", "add-dataset"])
    await expect(explorer.id(id)).toBeHidden();
  expect((await overflow(page.locator("html")))[0]).toBe(0);
});

test("the printed page has the equations whole, and apart from their reading", async ({
  explorer,
  page,
}) => {
  await explorer.button("Edit as equations").click();
  await page.setViewportSize({ width: 688, height: 1000 });
  await page.emulateMedia({ media: "print" });
  const listing = page.locator(".listing");
  await expect(listing).toContainText("X(2,4) =");
  expect(await overflow(listing)).toEqual([0, 0]);
  const [above, below] = [await listing.boundingBox(), await explorer.id("typeset").boundingBox()];
  expect(above!.y + above!.height).toBeLessThanOrEqual(below!.y);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("touch does the work, and the page never scrolls sideways", async ({ explorer, page }) => {
    const tap = async (target: Locator) => {
      await target.tap();
      expect
        .soft(await page.evaluate(() => document.documentElement.scrollWidth), String(target))
        .toBe(390);
    };
    await tap(explorer.cell(1, 1, 5));
    await expect(explorer.cell(1, 1, 5)).toBeChecked();
    await tap(explorer.button("Dismiss"));
    await tap(explorer.id("step-next"));
    await expect(explorer.id("step")).toContainText("Step 1 of 8");
    await tap(explorer.entry("B1", 4, 1));
    await tap(explorer.entry("B1", 4, 1));
    await page.getByRole("textbox", { name: "New value" }).fill("9");
    await page.keyboard.press("Enter");
    await explorer.expectVerdict("fails");
    await tap(explorer.id("inspector").getByRole("button", { name: "Close" }));
    await explorer.showCosts();
    await tap(explorer.button("least"));
    for (const menu of ["Examples", "File", "More of the round", "More of the table"]) {
      await tap(page.locator(".menu > button", { hasText: menu }));
      await expect(page.locator(".items:popover-open button").first()).toBeInViewport({ ratio: 1 });
      await tap(page.locator(".menu > button", { hasText: menu }));
    }
    await tap(explorer.button("Tour"));
    await tap(explorer.button(/^Chapter 5/));
    await tap(explorer.button("Leave the tour"));
    await tap(explorer.button("Present"));
  });
});
