import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, repository, tableOne, test } from "./explorer.js";

test("a reload keeps the table, the matrices and the scenario", async ({ explorer, page }) => {
  await explorer.linkAfter(() => explorer.cell(1, 1, 5).click());
  await explorer.linkAfter(() => explorer.button("(1,2) is late").click());
  await page.reload();
  await expect(explorer.cell(1, 1, 5)).toBeChecked();
  await expect(explorer.button("(1,2) is late")).toHaveAttribute("aria-pressed", "true");
  await expect(explorer.entry("F", 3, 7)).toHaveText("−7/3");
});

test("Share copies a link that opens in another tab, or over another design", async ({
  explorer,
  page,
}) => {
  await explorer.example("One key short");
  await explorer.button("Share").click();
  await expect(explorer.id("notice")).toContainText("Link copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(link);
  await explorer.linkAfter(() => explorer.menu("File", "Empty table"));
  await page.goto(link);
  await explorer.expectVerdict("fails");
  await explorer.visit(new URL(link).hash);
  await explorer.expectVerdict("fails");
  await expect(explorer.id("keys")).toHaveText("4");
});

test("a damaged link gives a message and a working page", async ({ explorer, page }) => {
  const { hash } = new URL(await explorer.linkAfter(() => explorer.example("One key short")));
  await page.goto("./#d=%%%");
  await expect(explorer.id("notice")).toContainText("The link could not be opened");
  await explorer.expectVerdict("fails");
  for (const damaged of [hash.slice(0, -9), "#nonsense", "#d=stored"]) {
    await explorer.visit(damaged);
    await expect(explorer.id("notice")).toContainText("The link could not be opened");
    await explorer.expectVerdict("proved");
  }
  await explorer.cell(1, 1, 5).click();
  await expect(explorer.cell(1, 1, 5)).toBeChecked();
});

test("the link of format 1 still opens", async ({ explorer }) => {
  const link = (
    await readFile(path.join(repository, "cases/format-1/design.link.txt"), "utf8")
  ).trim();
  await explorer.visit(link.includes("#") ? link.slice(link.indexOf("#")) : `#d=${link}`);
  await explorer.expectTable(tableOne);
  await expect(explorer.id("notice")).toHaveCount(0);
});

test("a design too large for a link survives a reload, and is shared as a file", async ({
  explorer,
  page,
}) => {
  // Hashes, so that the link cannot be compressed.
  const noise = (seed: string) => createHash("sha256").update(seed).digest().readUInt32BE() % 1e8;
  const gradients = [1, 2].map((row) =>
    Array.from({ length: 5000 }, (_, at) => noise(`${row} ${at}`)),
  );
  await explorer.openText(
    "long.json",
    JSON.stringify({ datasets: 2, clusters: [{ users: [[1], [2]] }], gradients }),
  );
  await expect(page).toHaveURL(/#d=stored$/);
  await page.reload();
  await explorer.expectTable("1,1: 1; 1,2: 2");
  const file = await explorer.download(() => explorer.button("Too large for a link: save").click());
  expect(file.toString()).toContain(String(gradients[1][4999]));
});

test("the usual keys undo and redo", async ({ explorer, page }) => {
  const cell = explorer.cell(1, 1, 5);
  await cell.click();
  for (const redo of ["ControlOrMeta+Shift+z", "ControlOrMeta+y"]) {
    await page.keyboard.press("ControlOrMeta+z");
    await expect(cell).not.toBeChecked();
    await page.keyboard.press(redo);
    await expect(cell).toBeChecked();
  }
  await expect(explorer.id("redo")).toBeDisabled();
});
