// Designs that are too large for squares and dots, and tables that are too large for cells.
import { expect, expectUncovered, type Explorer, test } from "./explorer.js";

async function open(explorer: Explorer, name: string, lastRelay: number): Promise<void> {
  await explorer.openFile(`cases/bench/${name}.json`);
  await expect(explorer.button(`relay ${lastRelay}`)).toBeVisible();
}

test("at 4 × 6 the table is whole, and long residues are marks until asked for", async ({
  explorer,
  page,
}) => {
  await open(explorer, "seminar", 4);
  for (const cell of [explorer.cell(1, 1, 12), explorer.cell(4, 6, 12)])
    await expect(cell).toBeInViewport({ ratio: 1 });
  await explorer.seek(4);
  const seen = () =>
    page.locator(".step td, .figures td").evaluateAll((cells) => {
      const type = (cell: Element) => getComputedStyle(cell.firstElementChild ?? cell).fontSize;
      const shown = cells.filter((cell) => type(cell) !== "0px");
      return shown.filter((cell) => /\d{7}/.test(cell.textContent)).length;
    });
  expect(await seen()).toBe(0);
  await explorer.id("step").getByRole("button", { name: "Show them" }).click();
  await expect.poll(seen).toBeGreaterThan(10);
});

test("the deployment is a map that fits whole, with a band for each cluster", async ({
  explorer,
  page,
}) => {
  await open(explorer, "deployment", 6);
  await explorer.expectVerdict("proved");
  await expect(page.getByText("All 60 users and 40 datasets.")).toBeInViewport({ ratio: 1 });
  let pixels = 0;
  for (let cluster = 1; cluster <= 6; cluster++) {
    const map = explorer.id(`open-${cluster}`).locator("canvas");
    await expect(map).toBeInViewport({ ratio: 1 });
    pixels += await map.evaluate((canvas: HTMLCanvasElement) => canvas.width * canvas.height);
  }
  expect(pixels).toBe(60 * 40);
  await explorer.button("Open 10 users of relay 3").click();
  await expect(explorer.cell(3, 10, 1)).toBeVisible();
  await expect(explorer.button("user (3,10)")).toBeVisible();
  await explorer.button("(3,10) is late").click();
  await page.getByLabel("(3,1) colludes with").selectOption("server");
  await explorer.button("See it whole").click();
  await expect(explorer.cell(3, 10, 1)).toHaveCount(0);
  await expect(page.locator(".folded .last").nth(2)).toHaveText("1 late, 1 colluding");
});

test("a worksheet that scrolls keeps its total in view", async ({ explorer }) => {
  await open(explorer, "deployment", 6);
  await explorer.seek(7);
  expect(await explorer.id("worksheet").locator("tbody tr").count()).toBeGreaterThan(20);
  await expect(explorer.id("worksheet").locator("tfoot tr").first()).toBeInViewport({ ratio: 1 });
});

test("a click on the map opens that cell, and an edit shows in the map", async ({
  explorer,
  page,
}) => {
  await open(explorer, "fleet", 16);
  const map = explorer.id("open-16").locator("canvas");
  const isHeld = () =>
    map.evaluate(
      (canvas: HTMLCanvasElement) =>
        canvas.getContext("2d")!.getImageData(59, 15, 1, 1).data[3] === 255,
    );
  expect(await isHeld()).toBe(false);
  const { width, height } = (await map.boundingBox())!;
  await map.click({ position: { x: (59.5 * width) / 64, y: height - 1 } });
  await expect(page.locator(":focus")).toHaveAttribute("data-testid", /^cell-16-1[56]-60$/);
  await expect(explorer.cell(16, 16, 1)).toHaveCount(0);
  await explorer.cell(16, 16, 60).click();
  await explorer.button("See it whole").click();
  await expect.poll(isHeld).toBe(true);
});

test("the arrow keys go through a large table, sideways and into the next cluster", async ({
  explorer,
  page,
}) => {
  await open(explorer, "deployment", 6);
  await explorer.id("open-2").press("Enter");
  await expect(explorer.cell(2, 1, 1)).toBeFocused();
  const there = Array.from({ length: 19 }, (_, at) => ["ArrowRight", at + 2] as const);
  const back = Array.from({ length: 19 }, (_, at) => ["ArrowLeft", 19 - at] as const);
  for (const [key, dataset] of [...there, ...back]) {
    await expect(explorer.cell(2, 1, dataset)).toBeAttached();
    await page.keyboard.press(key);
    await expect(explorer.cell(2, 1, dataset)).toBeFocused();
  }
  await page.keyboard.press("ArrowUp");
  await expect(explorer.cell(1, 10, 1)).toBeFocused();
  await page.locator(".grid").evaluate((grid) => grid.scrollTo(2000, 0));
  await expect(page.locator(".grid")).toBeFocused();
  for (const control of ["(1,10)", "(1,10) is late", "More colluders in cluster 1"])
    await expectUncovered(explorer.button(control));
});

test("one large cluster opens a page of its users at a time", async ({ explorer, page }) => {
  const users = Array.from({ length: 100 }, (_, user) => [1 + (user % 20)]);
  await explorer.openText("one.json", JSON.stringify({ datasets: 20, clusters: [{ users }] }));
  await explorer.id("open-1").click();
  await expect(page.getByTestId(/^cell-1-\d+-10$/)).toHaveCount(32);
  await expect(explorer.cell(1, 33, 10)).toBeAttached();
  await expect(page.locator(".folded .last")).toHaveText(["32 users", "36 users"]);
});

test("a long list in a sentence is a count that opens", async ({ explorer }) => {
  const users = [Array.from({ length: 12 }, (_, dataset) => dataset + 1)];
  await explorer.openText("wide.json", JSON.stringify({ datasets: 24, clusters: [{ users }] }));
  await explorer.expectVerdict("infeasible");
  await expect(explorer.id("verdict")).not.toContainText("D24");
  await explorer.id("verdict").getByRole("button", { name: "12 datasets" }).click();
  await expect(explorer.id("verdict")).toContainText("D13, D14, D15");
  await expect(explorer.id("verdict")).toContainText("D23 and D24");
});

test("a heat map marks an entry at fault", async ({ explorer, page }) => {
  await open(explorer, "seminar", 4);
  const map = explorer.id("matrix-F").locator("canvas");
  const corner = () =>
    map.evaluate((canvas: HTMLCanvasElement) => [
      ...canvas.getContext("2d")!.getImageData(0, 0, 1, 1).data,
    ]);
  expect((await corner())[0]).toBeLessThan(100);
  await explorer.id("matrix-F").getByRole("group").press("ArrowRight");
  await page.keyboard.type("5");
  await page.keyboard.press("Enter");
  await expect.poll(corner).toEqual([224, 36, 36, 255]);
});
