import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Explorer, repository, tableOne } from "./explorer.js";

test("the page as one file works from disk, with no network", async ({ page, context }, info) => {
  test.setTimeout(120_000);
  const file = info.outputPath("hsa-explorer.html");
  const dist = process.env.HSA_DIST ?? path.join(repository, "dist");
  execFileSync(process.execPath, [path.join(repository, "scripts/inline.js"), dist, file]);
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => {
    if (!/^(data:|blob:|file:.*hsa-explorer\.html)/.test(request.url()))
      problems.push(request.url());
  });
  await context.setOffline(true);
  await page.goto(pathToFileURL(file).href);
  const explorer = new Explorer(page);
  await explorer.expectVerdict("proved", 30_000);
  const fonts = await page.evaluate(
    async () => [...(await document.fonts.ready)].filter((font) => font.status === "loaded").length,
  );
  expect(fonts).toBe(2);

  await explorer.openFile("cases/tables/grid.xlsx");
  await expect(explorer.id("notice")).toContainText("Read as", { timeout: 30_000 });
  await explorer.expectTable(tableOne);
  const png = await explorer.download(() => explorer.menu("File", "Flow as PNG"));
  expect(png.subarray(1, 4).toString()).toBe("PNG");

  await explorer.openFile("cases/bench/lab.json");
  await expect(explorer.id("check-server-security")).toContainText("all 17,210,368 cases", {
    timeout: 30_000,
  });
  await explorer.expectVerdict("proved");
  await explorer.button("Share").click();
  await expect(explorer.id("notice")).toContainText("a file on your disk");
  await page.reload();
  await expect(explorer.cell(5, 1, 1)).toBeVisible({ timeout: 30_000 });
  await page.locator("#trouble").evaluate((trouble) => trouble.removeAttribute("hidden"));
  await page.getByRole("link", { name: "Start afresh" }).click();
  await explorer.expectTable(tableOne);
  expect(problems).toEqual([]);
});
