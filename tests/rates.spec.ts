import { expect, type Explorer, test } from "./explorer.js";

async function typeRates(explorer: Explorer, text: string): Promise<void> {
  await explorer.id("typed-rates").fill(text);
  await explorer.id("typed-rates").press("Enter");
}

test("Example 1 is optimal, and each rate has its cut", async ({ explorer }) => {
  await expect(explorer.id("optimality")).toContainText("Optimal");
  await explorer.id("optimality").click();
  for (const [rate, cut] of [
    ["R1", "All of D1"],
    ["R2(1)", "must stay secret"],
    ["R2(2)", "All of D5"],
  ] as const) {
    await explorer.button(`Why ${rate}`).click();
    await expect(explorer.id("reason")).toContainText(cut);
  }
});

test("the least rates follow every edit, and the link keeps them", async ({ explorer, page }) => {
  await explorer.example("Sharing the load");
  await expect(explorer.id("rate-users")).toHaveText("1/3, 1/3");
  const link = await explorer.linkAfter(() => explorer.cell(2, 1, 1).click());
  await expect(explorer.id("rate-users")).toHaveText("1/2, 1/4");
  await explorer.expectVerdict("proved");
  await explorer.button("the paper's").click();
  await expect(explorer.id("optimality")).toContainText("Not optimal");
  await page.goto(link);
  await expect(explorer.id("rate-users")).toHaveText("1/2, 1/4");
});

test("a change of rates releases the pins with a notice, and undo brings them back", async ({
  explorer,
}) => {
  await explorer.button("least").click();
  await expect(explorer.id("notice")).toContainText("released");
  await expect(explorer.id("matrix-B1").getByText("pinned")).toBeHidden();
  await explorer.expectVerdict("proved");
  await explorer.id("undo").click();
  await expect(explorer.id("matrix-B1").getByText("pinned")).toBeVisible();
});

test("typed rates are built, refused or shown their cut", async ({ explorer }) => {
  await explorer.example("Sharing the load");
  await explorer.button("typed").click();
  await expect(explorer.id("typed-rates")).toHaveValue("1, 1/3, 1/3");
  await typeRates(explorer, "1, 1/4, 0.5");
  await expect(explorer.id("rate-users")).toHaveText("1/4, 1/2");
  await explorer.expectVerdict("proved");

  await typeRates(explorer, "1, 1/0");
  await expect(explorer.id("notice")).toContainText("divides by zero");
  await expect(explorer.id("typed-rates")).toHaveValue("1, 1/0");

  await typeRates(explorer, "1, 1/4");
  await explorer.expectVerdict("infeasible");
  await expect(explorer.id("verdict")).toContainText("carry only 3/4");

  await typeRates(explorer, "1, 334/1001, 335/1003");
  await explorer.expectVerdict("invalid");
  await explorer.button("Apply: Use the least rates.").first().click();
  await expect(explorer.id("rate-users")).toHaveText("1/3, 1/3");
});

for (const name of ["an-idle-cluster", "a-relay-that-sends-less", "a-lone-holder-may-be-late"]) {
  test(`${name} has a scheme at the least rates, whose round gives the sum`, async ({
    explorer,
  }) => {
    await explorer.openFile(`cases/region/${name}.json`);
    await explorer.button("Apply: Use the least rates.").first().click();
    await explorer.expectVerdict("proved");
    for (const at of (await explorer.steps()).keys()) await explorer.seek(at + 1);
    await expect(explorer.id("round-sum")).toContainText(/\d/);
  });
}

test("the costs lead to the region, where an optimal point is applied", async ({ explorer }) => {
  await explorer.button("Fewer colluders in cluster 1").click();
  await explorer.showCosts();
  await explorer.button("Show the cuts and the region").click();
  await explorer.button("Why R2(1)").click();
  await expect(explorer.id("reason")).toContainText("can fall to 1/2");
  for (const rate of ["5/6", "3/4", "2/3", "1/2"]) {
    await explorer.id("region-point").press("ArrowLeft");
    await expect(explorer.id("rate-users")).toHaveText(`${rate}, 1/2`);
  }
  await expect(explorer.id("optimality")).toContainText("Optimal");
});

test("with a late relay, optimal is said of this construction only", async ({ explorer }) => {
  await explorer.openFile("cases/region/a-late-relay.json");
  await explorer.button("least").click();
  await expect(explorer.id("optimality")).toContainText("for this construction");
});
