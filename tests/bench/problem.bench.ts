// A problem's page, for scripts/bench. It records timings, and asserts only that the work was done.
import { expect, test } from "../explorer.js";
import { cells, setNumber } from "../problem.js";
import { longestTask, median, record, untilPainted } from "./probes.js";

const KEYSTROKES = 24;
/** A typist's pace, in milliseconds. */
const PAUSE = 200;

test("zero-sum.txt, from a keystroke to the verdict", async ({ explorer, page }) => {
  await explorer.openFile("cases/problems/zero-sum.txt");
  const box = explorer.id("equations");
  await box.focus();
  const times = [];
  for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
    // Each key makes the last claim false or true again.
    const [key, verdict] = stroke % 2 ? ["1", "proved"] : ["2", "fails"];
    await box.evaluate((area: HTMLTextAreaElement) => {
      const at = area.value.indexOf("H(Z) = K - ") + "H(Z) = K - ".length;
      area.setSelectionRange(at, at + 1);
    });
    await page.waitForTimeout(PAUSE);
    const done = [
      `[data-testid="verdict"][data-verdict="${verdict}"]`,
      `[data-testid="claim-14"] .${verdict === "proved"}`,
    ];
    times.push(await untilPainted(page, "keydown", done, () => page.keyboard.press(key)));
  }
  await record({ keystroke: median(times) });
});

test("neighbours.txt, the longest task of a sweep", async ({ explorer, page, browser }) => {
  await explorer.openFile("cases/problems/neighbours.txt");
  await expect(cells(explorer)).toHaveCount(28);
  const sweep = async () => {
    await setNumber(explorer, "Greatest D", 12);
    await setNumber(explorer, "Greatest T", 11);
    await setNumber(explorer, "K", 24);
    await page.waitForTimeout(3000);
    await cells(explorer).nth(2).click();
    await explorer.expectVerdict("fails");
    await page.locator(".sweep:not(.dimmed):not(:has([data-verdict=checking]))").waitFor();
    await expect(cells(explorer)).toHaveCount(144);
  };
  await record({ "sweep task": await longestTask(browser, page, sweep) });
});
