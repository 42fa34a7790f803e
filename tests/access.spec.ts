import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./explorer.js";
import { expectSweep, RING, RING_SWEEP } from "./problem.js";

async function expectNoViolation(page: Page, state: string, part?: string): Promise<void> {
  // The legacy mode differs only for frames, and saves opening a page for each run.
  const axe = new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).setLegacyMode();
  const { violations } = await (part ? axe.include(part) : axe).analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.target.join()}: ${node.failureSummary}`),
  );
  expect.soft(found, state).toEqual([]);
}

/** Presses Tab until the target has the focus. */
async function tabTo(page: Page, target: Locator, key = "Tab"): Promise<void> {
  const element = await target.elementHandle();
  for (
    let stops = 0;
    stops < 150 && !(await element?.evaluate((node) => node === document.activeElement));
    stops++
  ) {
    await page.keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds no violation in a problem, in ${colorScheme}`, async ({ explorer, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await explorer.example(RING);
    await explorer.button("More T").click();
    await explorer.button("How to write one").click();
    await expectSweep(explorer, RING_SWEEP);
    await expect(explorer.id("worksheet")).toBeVisible();
    await expectNoViolation(page, "a problem that fails, with its card");
    await explorer.id("equations").press("x");
    await explorer.expectVerdict("invalid");
    await expectNoViolation(page, "a half-typed line");
    await explorer.example("Only some inputs are secret");
    await page.setViewportSize({ width: 390, height: 844 });
    await expect(explorer.id("strips")).toBeVisible();
    await expectNoViolation(page, "a problem on a phone");
  });

  test(`axe finds no violation in ${colorScheme}`, async ({ explorer, page }) => {
    test.setTimeout(120_000);
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await expectNoViolation(page, "proved");
    await explorer.example("One key short");
    await explorer.id("load-witness").click();
    await explorer.id("check-relay-security").getByRole("button").first().click();
    await explorer.openText("empty.json", "{");
    await expect(explorer.id("notice")).toBeVisible();
    await expectNoViolation(page, "failing, with a check open and a refusal");
    await explorer.button("Tour").click();
    for (const chapter of [2, 4, 6, 7]) {
      await explorer.button(`Chapter ${chapter}`).click();
      for (const gap of await explorer.id("gap").all()) await gap.fill("3");
      await expectNoViolation(page, `chapter ${chapter}`);
    }
    await explorer.button("Leave the tour").click();
    await explorer.example("A ring of pairwise keys that leaks");
    await expect(explorer.id("equations-trouble")).toContainText("Lines");
    await expectNoViolation(page, "equations that fail");
    await explorer.example("Two relays together");
    await explorer.id("question-7").getByRole("textbox").fill("H(X1) = 2\nH(Y9)");
    await explorer.button("Worksheet").click();
    await expect(explorer.id("disclosure")).toBeVisible();
    await expectNoViolation(page, "questions, with a worksheet", ".questions");
    await explorer.example("The paper's Example 1");
    await explorer.id("optimality").click();
    for (const tab of ["R2(1)", "keys"]) {
      await explorer.button(`Why ${tab}`).click();
      await expectNoViolation(page, `why ${tab}`, ".stage");
    }
    await explorer.showCosts();
    await explorer.entry("F", 3, 1).click();
    await expectNoViolation(page, "the costs and a selected entry");
    for (const dialog of ["Paste F…", "Settings", "Shortcuts and symbols"]) {
      await (dialog === "Settings" ? explorer.openSettings() : explorer.button(dialog).click());
      await expect(page.locator("dialog[open]")).toBeVisible();
      await expectNoViolation(page, dialog, "dialog[open]");
      await page.keyboard.press("Escape");
    }
    await explorer.openFile("cases/bench/deployment.json");
    await expect(explorer.id("open-6")).toBeVisible();
    await explorer.expectVerdict("proved");
    await expectNoViolation(page, "a map", ".stage");
    await explorer.example("Gradient coding");
    await explorer.button("Present").click();
    await expectNoViolation(page, "the presenter view");
  });
}

test("? lists the shortcuts", async ({ explorer, page }) => {
  await page.keyboard.press("?");
  const help = page.getByRole("dialog", { name: "Shortcuts and symbols" });
  await expect(help.getByText("Play or pause")).toBeInViewport();
  await page.keyboard.press("Escape");
  await expect(help).toBeHidden();
  await page.keyboard.press("p");
  await expect(explorer.id("play")).toHaveText("Pause");
});

test("symbols are defined on hover and on focus", async ({ explorer, page }) => {
  await explorer.id("matrix-B1").locator(".formula").hover();
  await expect(page.getByRole("tooltip")).toContainText("B1: how the source keys mask");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toHaveCount(0);
  await tabTo(page, page.locator(".rates .formula").first());
  await expect(page.getByRole("tooltip")).toContainText("R1: the symbols that a relay sends");
  await expect(page.locator('.formula[data-tip=""]')).toHaveCount(0);
});

test("verdicts and steps are announced", async ({ explorer, page }) => {
  const live = page.locator("[role=status], [aria-live]");
  await explorer.button("More colluders in cluster 2").click();
  await expect(live.filter({ hasText: "Fails" })).toHaveCount(1);
  await explorer.id("step-next").click();
  await expect(live.filter({ hasText: /Step 1 of 8.*split into 2 pieces/ })).toHaveCount(1);
  await expect(explorer.scrubber).toHaveAttribute("aria-valuetext", "Split");
});

test("every stop of Tab is visible and shows the focus", async ({ explorer, page }) => {
  await expect(explorer.id("advice")).toBeVisible();
  const stop = () =>
    page.evaluate(() => {
      const node = document.activeElement;
      if (!node || node === document.body) return null;
      const isOutlined = [node, node.parentElement].some(
        (box) => box && getComputedStyle(box).outlineStyle !== "none",
      );
      const isStroked = [...node.children].some(
        (shape) => parseFloat(getComputedStyle(shape).strokeWidth) >= 2,
      );
      return {
        html: node.outerHTML.slice(0, 120),
        isShown: (isOutlined || isStroked) && node.checkVisibility(),
      };
    });
  const stops = [];
  for (;;) {
    await page.keyboard.press("Tab");
    const next = await stop();
    if (!next) break;
    stops.push(next);
  }
  expect(stops.length).toBeGreaterThan(40);
  expect(stops.filter(({ isShown }) => !isShown)).toEqual([]);
});

test("a design is chosen, edited and mended by keyboard alone", async ({ explorer, page }) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await tabTo(page, page.locator(".menu > button", { hasText: "Examples" }));
  await press("Enter");
  await tabTo(page, explorer.button("One key short"));
  await press("Enter");
  await explorer.expectVerdict("fails");
  await tabTo(page, explorer.button("user (1,1)"));
  await press("Enter");
  await expect(explorer.id("inspector")).toBeFocused();
  await press("Escape");
  await expect(explorer.button("user (1,1)")).toBeFocused();
  await tabTo(page, explorer.button(/^Apply: Use 5 keys/));
  await press("Enter");
  await explorer.expectVerdict("proved");
  await tabTo(page, explorer.id("matrix-F").getByRole("group"), "Shift+Tab");
  await press("ArrowDown", "ArrowRight", "7", "Enter");
  await expect(explorer.entry("F", 1, 2)).toHaveText("7");
  await expect(explorer.id("matrix-F").getByRole("group")).toBeFocused();
});

test("the focus is not lost with a button that goes away", async ({ explorer, page }) => {
  const use = async (button: Locator) => {
    await button.press("Enter");
    await expect
      .soft(page.locator(":focus:enabled, :focus:not(button)"), String(button))
      .toBeVisible({ timeout: 1000 });
  };
  await use(explorer.button("Tour"));
  await use(explorer.button("Next part"));
  await use(explorer.button("Next chapter"));
  await use(explorer.button("Leave the tour"));
  await use(explorer.id("optimality"));
  await use(explorer.button(/Back to the round/));
  await explorer.menu("File", "Hide the answers");
  await use(explorer.button("Show the answers"));
  await explorer.openMenu("More of the round");
  await use(explorer.button("Gradients…"));
  await use(explorer.button("Use"));
  await use(explorer.button("(2,1)"));
  await use(explorer.button("Insert after"));
  await use(explorer.button("Dismiss"));
  await use(explorer.id("undo"));
  await explorer.example("One key short");
  await use(explorer.button(/^Apply: Use 5 keys/));
  await explorer.seek(7);
  await use(explorer.id("step-next"));
});
