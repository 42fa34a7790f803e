import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./explorer.js";

test("a worksheet prints on one page without its answers, which have a sheet of their own", async ({
  explorer,
  page,
}) => {
  await explorer.menu("File", "Print a worksheet");
  const sheet = explorer.id("homework");
  await expect(sheet.locator("caption")).toHaveText([
    /Who holds/,
    "S1",
    "S2(1)",
    "S2(2)",
    /^F/,
    /^What relay/,
  ]);
  await expect(sheet.locator(".blank")).toHaveText(["a", "c", "b", "d"]);
  await expect(sheet.locator(".numbered")).toHaveText([
    /^1\. .*blank/,
    /weights/,
    /weights/,
    /learn/,
    /^5\. .*cut/,
  ]);
  expect((await new AxeBuilder({ page }).include("dialog[open]").analyze()).violations).toEqual([]);
  const pages = async () =>
    (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)?.length;
  expect(await pages()).toBe(1);
  expect(
    (await explorer.download(() => explorer.button("Save as LaTeX").click())).toString(),
  ).toMatch(/a worksheet.*Find the blank/s);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("body")).not.toContainText(/Proved|a = −1|Save as/, {
    useInnerText: true,
  });
  await page.emulateMedia({ media: null });

  await explorer.button("Answers").click();
  await expect(sheet).toContainText("1. a = −1, b = 1");
  await expect(sheet).toContainText("every key cancels");
  expect(
    (await explorer.download(() => explorer.button("Save as LaTeX").click())).toString(),
  ).toMatch(/the answers.*every key cancels/s);
  await page.evaluate(() => (window.print = () => void (document.title = "printed")));
  await explorer.button("Print").click();
  await expect(page).toHaveTitle("printed");
});

test("with hidden answers there is only the sheet of questions", async ({ explorer, page }) => {
  await explorer.example("One key short");
  await explorer.menu("File", "Hide the answers");
  await explorer.menu("File", "Print a worksheet");
  await expect(explorer.id("homework")).toContainText("Does it learn anything");
  await expect(explorer.button("Answers")).toHaveCount(0);
  await expect(page.locator("dialog[open]")).not.toContainText(/leak|fail|short/i);
});

test("a design that is too large for paper says so", async ({ explorer }) => {
  await explorer.openFile("cases/bench/seminar.json");
  await expect(explorer.cell(4, 6, 1)).toBeAttached();
  await explorer.menu("File", "Print a worksheet");
  await expect(explorer.id("homework")).toContainText("a sheet has room for 16 users");
  await expect(explorer.button("Print")).toBeHidden();
});
