import { expect, test } from "./explorer.js";

test("a best trade-off shows the holdings that it leaves unused, and is applied by a click", async ({
  explorer,
  page,
}) => {
  await explorer.button("Fewer colluders in cluster 1").click();
  await explorer.button("Costs").click();
  const list = explorer.id("trade-offs");
  await expect(list).toContainText(/whole table: R1 = 1; R2 = 1, 1\/2/);
  await list.getByRole("button", { name: /Let cluster 1 ignore D2, D3 and D4/ }).click();
  const unused = page.locator(".holds.unused");
  await expect(unused).toHaveCount(3);
  for (const cell of [explorer.cell(1, 1, 3), explorer.cell(1, 1, 4), explorer.cell(1, 2, 2)])
    await expect(cell).toHaveClass(/unused/);
  await list.getByRole("button", { name: "Apply", exact: true }).click();
  await expect(explorer.id("rate-users")).toHaveText("1/2, 1/2");
  await expect(list).toContainText("in use");
  await expect(unused).toHaveCount(0);
});

test("a list that may lack something says so", async ({ explorer }) => {
  await explorer.example("5. Secure aggregation, no redundancy");
  await explorer.button("Costs").click();
  await expect(explorer.id("trade-offs")).toContainText("may not be complete");
});

test("the printed matrices prove in the field of 11", async ({ explorer }) => {
  await explorer.button("Smallest field").click();
  await explorer.button("Apply: Use the field of order 11.").click();
  await expect(explorer.id("draw")).toHaveText(/= 11$/);
  await explorer.expectVerdict("proved");
  await expect(explorer.id("matrix-B1")).toContainText("pinned");
});

test("a plot is saved without its selection box, and its data as CSV", async ({ explorer }) => {
  await explorer.button("Costs").click();
  const saved = async (form: string) =>
    (await explorer.download(() => explorer.button(form).first().click())).toString();
  expect(await saved("CSV")).toMatch(
    /^stragglers,R1,R2,remark\n0,1,0.333333,\n1,1,0.5,\n2,1,1,\n3,,,infeasible\n/,
  );
  const svg = await saved("SVG");
  expect(svg).toMatch(/HSA Explorer \d+\.\d+/);
  expect(svg).not.toContain("s = 1:");
});
