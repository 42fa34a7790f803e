// At each size of window: what is in view, that no text is clipped, and that nothing covers what
// it describes.
import type { Page } from "@playwright/test";
import { expect, expectUncovered, test } from "./explorer.js";

const STAGE = ["verdict", "cell-2-4-6", "flow", "play", "step"];
const ALL = [...STAGE, "matrix-F", "matrix-B1", "matrix-B2-2", "check-server-security"];
const WINDOWS: [number, number, string[]][] = [
  [1920, 1080, ALL],
  [1440, 900, ALL],
  [1366, 657, STAGE],
  [1024, 768, ["cell-2-4-6", "flow", "play"]],
  [390, 844, ["flow", "play"]],
];

/** The texts that are cut by an edge which cannot be scrolled, or that the banner or step hides. */
function clippedTexts(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const clipped: string[] = [];
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const [parent, range] = [node.parentElement!, new Range()];
      if (!parent.checkVisibility() || parent.closest(".unseen, option, textarea")) continue;
      range.selectNode(node);
      const text = range.getBoundingClientRect();
      if (!node.textContent!.trim() || text.width === 0) continue;
      for (let box: Element | null = parent; box; box = box.parentElement) {
        const { overflowX, overflowY } = getComputedStyle(box);
        const area = box.getBoundingClientRect();
        if (box.matches(".sheet, .listing, .typeset") && overflowX === "auto") break;
        const clips = overflowX !== "visible" || box === document.body;
        const isCut =
          (clips && (text.left < area.left - 1 || text.right > area.right + 1)) ||
          (overflowY !== "visible" && (text.top < area.top - 3 || text.bottom > area.bottom + 3));
        if (isCut) clipped.push(`${node.textContent} in ${box.getAttribute("class")}`);
      }
    }
    return clipped;
  });
}

for (const [width, height, inView] of WINDOWS) {
  test.describe(`at ${width} × ${height}`, () => {
    test.use({ viewport: { width, height }, contextOptions: { reducedMotion: "reduce" } });

    test("the first screen has what it should, and no text is clipped", async ({
      explorer,
      page,
    }) => {
      for (const id of inView) await expect(explorer.id(id)).toBeInViewport({ ratio: 1 });
      for (const example of ["The paper's Example 1", "One key short", "Gradient coding"]) {
        await explorer.example(example);
        if (example === "One key short") await expect(explorer.id("best-fix")).toBeVisible();
        for (let step = 0; step <= (await explorer.steps()).length; step++) {
          await explorer.scrubber.fill(String(step));
          expect.soft(await clippedTexts(page), `${example}, step ${step}`).toEqual([]);
        }
      }
      await explorer.openFile("cases/bench/deployment.json");
      await expect(explorer.id("open-6")).toBeAttached();
      await explorer.expectVerdict("proved");
      await explorer.showCosts();
      await expect(explorer.id("rates")).toBeVisible({ timeout: 15_000 });
      expect(await clippedTexts(page)).toEqual([]);
    });

    test("a card covers neither its party, nor its matrix and editor", async ({
      explorer,
      page,
    }) => {
      for (const name of ["user (2,4), late", "relay 1", "the server"]) {
        const party = explorer.id("network").getByRole("button", { name });
        await party.click();
        await expect(explorer.id("inspector")).toBeFocused();
        await expect(explorer.id("inspector")).toBeInViewport();
        await expectUncovered(party);
        await expect(explorer.id("flow")).toBeInViewport({ ratio: 1 });
      }
      await explorer.entry("F", 4, 1).click();
      await expect(explorer.id("equation").first()).toBeVisible();
      await expectUncovered(explorer.entry("F", 4, 1));
      await page.keyboard.press("Enter");
      await expectUncovered(page.getByLabel("New value"));
    });
  });
}

test("in the presenter view a party's card leaves the outcome in view", async ({
  explorer,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await explorer.button("Present").click();
  await explorer.seek(7);
  await explorer.button("relay 2").click();
  await expect(explorer.id("inspector")).toBeInViewport({ ratio: 0.99 });
  for (const part of [
    explorer.id("round-sum"),
    explorer.id("worksheet"),
    explorer.button("relay 2"),
  ])
    await expectUncovered(part);
});

test("at 1024 pixels a row's marks follow its cells", async ({ explorer, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  const cell = (await explorer.cell(1, 1, 6).boundingBox())!;
  const mark = (await explorer.button("(1,1) is late").boundingBox())!;
  expect(mark.x - cell.x - cell.width).toBeLessThan(16);
});

test("at no width does a step's name run into the next", async ({ explorer, page }) => {
  const names = page.locator(".steps li");
  await expect(names).toHaveCount((await explorer.steps()).length);
  for (const width of [390, 600, 760, 800, 900, 960, 1024, 1200, 1366]) {
    await page.setViewportSize({ width, height: 900 });
    const tooLong = (items: Element[]) =>
      items.filter((item) => item.scrollWidth > item.clientWidth).map((item) => item.textContent);
    await expect.poll(() => names.evaluateAll(tooLong), { message: `${width} px` }).toEqual([]);
  }
});
