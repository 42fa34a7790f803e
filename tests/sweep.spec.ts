// A problem's sweep: its axes, its cells and its files.
import { expect, test } from "./explorer.js";
import { cells, expectSweep, RING, RING_SWEEP, setNumber } from "./problem.js";

test.beforeEach(async ({ explorer }) => {
  await explorer.example(RING);
  await expectSweep(explorer, RING_SWEEP);
});

test("a cell becomes the parameters, as one step of undo", async ({ explorer, page }) => {
  const box = explorer.id("equations");
  await cells(explorer).nth(11).click();
  await expect(box).toHaveValue(/K = 8, D = 2, T = 4/);
  await explorer.expectVerdict("fails");
  await expect(page.getByRole("gridcell", { selected: true })).toHaveAccessibleName(
    "D = 2, T = 4: line 19 fails",
  );
  await explorer.id("undo").click();
  await expect(box).toHaveValue(/K = 8, D = 1, T = 1/);
  // A blank cell gives its cause, and the grid still leads back.
  await page.getByRole("gridcell", { selected: true }).focus();
  for (let row = 0; row < 3; row++) await page.keyboard.press("ArrowDown");
  await expect(explorer.id("verdict")).toContainText("the assumption `2 D < K` does not hold");
  await page.keyboard.press("ArrowUp");
  await explorer.expectVerdict("proved");
  await expect(cells(explorer).nth(15)).toBeFocused();
  await expectSweep(explorer, RING_SWEEP);
});

test("its parameters and their ranges can be changed, and follow the text", async ({
  explorer,
  page,
}) => {
  await setNumber(explorer, "Greatest T", 3);
  await page.getByLabel("Parameter of the rows").selectOption("K");
  await setNumber(explorer, "Least K", 3);
  await setNumber(explorer, "Greatest K", 5);
  await expectSweep(explorer, ["pppp", "ppff", "ppff"]);
  await page.getByLabel("Parameter of the rows").selectOption("T");
  await expectSweep(explorer, ["ppp", "ppp", "pff", "pff"]);
  await setNumber(explorer, "Greatest T", 1000);
  await expect(page.getByLabel("Least T")).toHaveValue("977");
  await explorer.id("equations").fill("let n = 2\ninput W_k for k in [n]\nH(W) <= 3");
  await expectSweep(explorer, ["ipppfff"]);
  await explorer.id("equations").fill("input W\nH(W) = 1");
  await expect(explorer.id("sweep")).toHaveCount(0);
});

test("chosen axes travel in the link, and go with their problem", async ({ explorer, page }) => {
  await page.getByLabel("Parameter of the rows").selectOption("K");
  await setNumber(explorer, "Greatest T", 2);
  await expect(page).toHaveURL(/&sweep=K\.7\.10\*T\.0\.2$/);
  await page.reload();
  await expectSweep(explorer, Array<string>(4).fill("ppf"));
  await explorer.example("Aggregation with no server");
  await expect(cells(explorer)).toHaveCount(28);
  await page.goBack();
  await expectSweep(explorer, Array<string>(4).fill("ppf"));
  await explorer.visit(new URL(page.url()).hash.replace(/sweep=.*/, "sweep=K.9.1*T.0.999*Q.1.2"));
  await expectSweep(explorer, RING_SWEEP);
});

test("where several claims fail, each cell has its line", async ({ explorer }) => {
  await explorer.id("equations").fill("let n = 3\ninput W\nH(W) <= n\nH(W) >= n - 4");
  await expect(cells(explorer)).toHaveText(["3", "", "", "", "", "", "4"]);
});

test("it saves as SVG, PNG, CSV and LaTeX", async ({ explorer }) => {
  const saved = (item: string) => explorer.download(() => explorer.menu("Save", item));
  const csv = (await saved("CSV")).toString().replaceAll('"', "").split(/\r?\n/);
  expect([csv[0], csv[2], csv[3]]).toEqual([
    "\ufeffD,T,verdict,cause",
    "1,1,proved,",
    "1,2,fails,",
  ]);
  expect((await saved("LaTeX")).toString()).toContain("3 & $\\surd$");
  const svg = (await saved("SVG")).toString();
  expect([svg.split('fill="#e5f5ee"').length - 1, svg.includes("At K = 8.")]).toEqual([12, true]);
  expect((await saved("PNG")).subarray(1, 4).toString()).toBe("PNG");
});

test("a slow one fills in as it goes, and an edit ends it", async ({ explorer, page }) => {
  const slow = "let A = 1, B = 1\ninput W_k for k in [1 + 8 B]\nH(W_C) = |C| for C subset [8 B]";
  await explorer.id("equations").fill(slow);
  await explorer.expectVerdict("proved");
  await expect(page.locator('[aria-label="A = 1, B = 1: every claim holds"]')).toBeVisible();
  await expect(cells(explorer).last()).toHaveAttribute("data-verdict", "checking");
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  await explorer.id("equations").fill("let A = 1, B = 1\ninput W\nH(W) + A > B");
  await ended;
  await expectSweep(explorer, ["ppfffff", "pppffff", "ppppfff", "pppppff"]);
});
