import type { Page } from "@playwright/test";
import { expect, tableOne, test } from "./explorer.js";

/** A picture as a blank page draws it: its width, and the shares of pixels that are opaque and coloured. */
async function look(page: Page, type: string, bytes: Buffer) {
  const blank = await page.context().newPage();
  const seen = await blank.evaluate(
    async (source) => {
      const image = new Image();
      image.src = source;
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      let [opaque, coloured] = [0, 0];
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] === 255) opaque++;
        if (Math.abs(data[at] - data[at + 2]) > 60) coloured++;
      }
      return {
        width: image.width,
        opaque: (4 * opaque) / data.length,
        coloured: (4 * coloured) / data.length,
      };
    },
    `data:${type};base64,${bytes.toString("base64")}`,
  );
  await blank.close();
  return seen;
}

async function expectStandalone(page: Page, svg: Buffer, png: Buffer): Promise<void> {
  expect(svg.toString()).not.toMatch(/var\(--|<script|href="[^#]/);
  const [drawn, painted] = [
    await look(page, "image/svg+xml", svg),
    await look(page, "image/png", png),
  ];
  // An SVG has the size that it prints at, and a PNG enough pixels for that.
  expect(drawn.width).toBeGreaterThan(400);
  expect(painted.width).toBeGreaterThan(1600);
  for (const seen of [drawn, painted]) {
    expect(seen.opaque).toBe(1);
    expect(seen.coloured).toBeGreaterThan(0.001);
  }
}

test("the table as CSV reads back the same", async ({ explorer }) => {
  const table = await explorer.exported("Table as CSV");
  await explorer.menu("File", "Empty table");
  await explorer.openText("assignment.csv", table);
  await explorer.expectTable(tableOne);
});

test("only the CSV starts with a byte-order mark, for Excel", async ({ explorer }) => {
  expect(await explorer.exported("Table as CSV")).toMatch(/^\ufeff[^\ufeff]+$/);
  for (const item of ["Design file", "Table as LaTeX", "Python script that checks it"]) {
    expect(await explorer.exported(item)).not.toContain("\ufeff");
  }
});

test("LaTeX and Python hold the matrices on screen", async ({ explorer }) => {
  const sevenThirds = /-\\t?frac\{7\}\{3\}/;
  expect(await explorer.exported("Table as LaTeX")).toContain("\\begin{tabular}");
  const example = await explorer.exported("Worked example as LaTeX");
  expect(example).toMatch(sevenThirds);
  expect(example).toContain("\\end{document}");
  expect(await explorer.exported("Python script that checks it")).toContain("import galois");
  await explorer.entry("F", 1, 1).click();
  expect((await explorer.download(() => explorer.button("LaTeX").click())).toString()).toMatch(
    sevenThirds,
  );
});

test("a file with its matrices pins those that were drawn", async ({ explorer }) => {
  await explorer.openFile("cases/example-1-drawn.json");
  await expect(explorer.id("draw")).toContainText("seed");
  const entries = explorer.id("matrix-B1").locator("[data-at]");
  const drawn = await entries.allTextContents();
  await explorer.openText("pinned.json", await explorer.exported("Design file with its matrices"));
  await expect(explorer.id("matrix-B1").getByText("pinned")).toBeVisible();
  await expect(entries).toHaveText(drawn);
});

test("the network at a step stands alone as SVG and PNG", async ({ explorer, page }) => {
  const first = await explorer.exported("Flow as SVG");
  await explorer.seek(4);
  const svg = await explorer.download(() => explorer.menu("File", "Flow as SVG"));
  expect(svg.toString()).not.toBe(first);
  await expectStandalone(
    page,
    svg,
    await explorer.download(() => explorer.menu("File", "Flow as PNG")),
  );
});

test("the plots stand alone as SVG and PNG", async ({ explorer, page }) => {
  await explorer.showCosts();
  for (const plot of ["plot-rates", "plot-keys"]) {
    const save = (kind: string) => explorer.savedPlot(plot, `Plot as ${kind}`);
    await expectStandalone(page, await save("SVG"), await save("PNG"));
  }
});

test("names stay text on the page, in a link and in every export", async ({ explorer, page }) => {
  const [relay, datasets] = ["<b>x</b>", ["50%_a&b", "=1+1", `"q", 'r'`]];
  const clusters = [{ name: relay, users: [[1], [2]] }, { users: [[3]] }];
  await explorer.linkAfter(() =>
    explorer.openText("names.json", JSON.stringify({ title: "<u>t</u>", datasets, clusters })),
  );
  await page.reload();
  await explorer.expectVerdict("proved");
  for (const name of [relay, ...datasets]) await expect(page.locator(".grid")).toContainText(name);
  await expect(page.locator("b", { hasText: /^x$/ }).or(page.locator("u"))).toHaveCount(0);

  expect(await explorer.exported("Flow as SVG")).toContain("&lt;b&gt;x");
  for (const item of ["Table as LaTeX", "Worked example as LaTeX"]) {
    expect(await explorer.exported(item)).toMatch(/50\\%\\_a\\&b/);
  }
  const table = await explorer.exported("Table as CSV");
  expect(table).not.toMatch(/(^|,)"?=/m);
  await explorer.menu("File", "Empty table");
  await explorer.openText("names.csv", table);
  for (const name of [`Relay ${relay}`, ...datasets])
    await expect(explorer.button(name)).toBeVisible();
});

test("a worksheet is saved as LaTeX, SVG and PNG, and the network with its legend", async ({
  explorer,
  page,
}) => {
  await explorer.seek(7);
  const saved = (form: string) =>
    explorer.download(() => explorer.menu("Save", `Worksheet as ${form}`));
  expect((await saved("LaTeX")).toString()).toMatch(/HSA Explorer \d.*every key cancels/s);
  const svg = await saved("SVG");
  expect(svg.toString()).toContain("The server decodes piece 2 of the sum");
  expect((await look(page, "image/png", await saved("PNG"))).coloured).toBeGreaterThan(0.001);
  expect(await explorer.exported("Flow as SVG")).toMatch(/>key<.*HSA Explorer \d/s);
});
