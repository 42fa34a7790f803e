import { expect, test } from "./explorer.js";

test("the printed matrices prove in the field of 11", async ({ explorer }) => {
  await explorer.button("Smallest field").click();
  await explorer.button("Apply: Use the field of order 11.").click();
  await expect(explorer.id("draw")).toHaveText(/= 11$/);
  await explorer.expectVerdict("proved");
  await expect(explorer.id("matrix-B1")).toContainText("pinned");
});

test("a plot is saved without its selection box, and its data as CSV", async ({ explorer }) => {
  await explorer.showCosts();
  const saved = async (form: string) => (await explorer.savedPlot("plot-rates", form)).toString();
  expect(await saved("Its data as CSV")).toMatch(
    /^stragglers,R1,R2,remark\n0,1,0.333333,\n1,1,0.5,\n2,1,1,\n3,,,no scheme\n/,
  );
  const svg = await saved("Plot as SVG");
  expect(svg).toMatch(/HSA Explorer \d+\.\d+/);
  expect(svg).not.toContain("s = 1:");
});
