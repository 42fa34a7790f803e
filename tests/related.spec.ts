import { expect, test } from "./explorer.js";

const examples = [
  ["Gradient coding", "proved", "1", "0"],
  ["Any assignment, and a liar", "proved", "1/2", "0"],
  ["Two layers", "proved", "1", "0"],
  ["Keys against the relays only", "proved", "1", "2"],
  ["Secure aggregation, no redundancy", "proved", "1", "4"],
  ["The collusion threshold", "fails", "1", "6"],
] as const;

for (const [name, verdict, rate, keys] of examples) {
  test(`${name} has its figures, its citation and a right sum`, async ({ explorer, page }) => {
    await explorer.example(name);
    await expect(page.locator("cite")).toContainText("with this page's encoder");
    await explorer.expectVerdict(verdict);
    await expect(explorer.id("rate-relay")).toHaveText(rate);
    await expect(explorer.id("keys")).toHaveText(keys);
    await explorer.playToEnd();
    await expect(explorer.id("round-result")).toContainText("which is the true one");
  });
}

test("the further controls appear when asked for", async ({ explorer }) => {
  await expect(explorer.button("relays")).toHaveCount(0);
  await expect(explorer.button("(1,1) lies")).toHaveCount(0);
  await explorer.menu("More of the table", "Liars, late relays and what to protect");
  await explorer.button("relays").click();
  await expect(explorer.id("verdict")).toContainText(
    "no relay learns anything. The server may learn more",
  );
  await explorer.button("anywhere").click();
  await expect(explorer.button("More colluders in cluster 1")).toHaveCount(0);
  await explorer.menu("More of the table", "Liars, late relays and what to protect");
  await expect(explorer.button("More colluders in the network")).toBeVisible();
});

test("a liar is named, and one too many is not trusted", async ({ explorer }) => {
  await explorer.example("Any assignment, and a liar");
  await explorer.playToEnd();
  await expect(explorer.button("worker 4, caught")).toBeVisible();
  await explorer.button("worker 1 lies").click();
  await expect(explorer.id("round-result")).toContainText(
    /2 lying among the workers, budget 1: no sum.*The true sum is \(\d+, \d+\)/,
  );
});

test("the costs have each rate beside the paper's, and a point of a plot applies its budget", async ({
  explorer,
  page,
}) => {
  await explorer.showCosts();
  await expect(explorer.id("rates").locator("td")).toHaveText([
    "",
    "1",
    "1",
    "1",
    "1",
    "1/2",
    "1/2",
    "5/2",
    "5/2",
  ]);
  await page.getByRole("combobox", { name: /Other budgets/ }).selectOption("cluster 2");
  await expect(explorer.button(/^T = 2: .*needs other rates/)).toBeVisible();
  await explorer.button("s = 2: R1 1, R2 1").click();
  await expect(explorer.id("rate-users")).toHaveText("1, 1");
  await explorer.button(/^T = 2: .*no scheme/).click();
  await explorer.expectVerdict("fails");
});

test("a table is generated", async ({ explorer }) => {
  await explorer.menu("File", "Generate a table…");
  await explorer.button("Fractional repetition").click();
  await explorer.button("Generate").click();
  await expect(explorer.id("rate-relay")).toHaveText("1/2");
  await expect(explorer.cell(4, 2, 2)).toBeChecked();
  await explorer.expectVerdict("proved");
});

test("a name stays a name, whatever is in it", async ({ explorer }) => {
  const names = explorer.id("verdict").locator("bdi");
  await explorer.openFile("cases/faults/name-folded.json");
  await expect(names.first()).toHaveText("2020 scans [raw]");
  await explorer.openFile("cases/faults/name-as-symbol.json");
  await expect(names.filter({ hasText: "Ann M" }).first()).toHaveText("Ann M");
  await expect(names.locator("*")).toHaveCount(0);
  await explorer.openFile("cases/faults/rtl-order.json");
  await expect(names.filter({ hasText: "חיפה" }).first()).toHaveCSS("direction", "rtl");
  await expect(explorer.id("verdict")).toHaveCSS("direction", "ltr");
});
