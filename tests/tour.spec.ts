import { type Explorer, expect, test } from "./explorer.js";

/** Each chapter's task, done as its text says. */
const tasks: ((explorer: Explorer) => Promise<void>)[] = [
  async (explorer) => {
    for (const [worker, dataset] of [
      [1, 2],
      [2, 3],
      [3, 1],
    ])
      await explorer.cell(worker, 1, dataset).click();
  },
  (explorer) => explorer.button("all").click(),
  async (explorer) => {
    await explorer.id("matrix-F").locator(".fault").first().click();
    await expect(explorer.id("inspector")).toContainText("3·V1 + V2 = −2");
    await explorer.page.keyboard.type("-1\n");
    await explorer.typeEntry("F", 4, 1, "1");
  },
  async (explorer) => {
    await explorer.button("S1, F1, S2, F2").click();
    await expect(explorer.id("matrix-S1")).toBeInViewport({ ratio: 1 });
    await explorer.button("F, B1, B2").click();
    await explorer.typeEntry("B1", 4, 1, "1");
    await expect(explorer.entry("B2-2", 2, 1)).toHaveClass(/fault/);
    await explorer.typeEntry("B2-2", 2, 1, "1");
  },
  async (explorer) => {
    for (const [column, value] of ["3", "1", "4", "1", "5"].entries())
      await explorer.typeEntry("B2-2", 3, column + 1, value);
  },
  async (explorer) => {
    await explorer.button("Settings").click();
    await explorer.page.getByLabel("Source keys").fill("4");
    await explorer.page.keyboard.press("Enter");
    await explorer.page.keyboard.press("Escape");
    await explorer.expectVerdict("fails");
    await expect(explorer.id("task")).toContainText("Try it.");
    await explorer.button("(2,1) colludes with nobody").click();
    await explorer.button("(2,1) colludes with server").click();
  },
  (explorer) => explorer.button("Structured").click(),
];

for (const [index, task] of tasks.entries()) {
  test(`chapter ${index + 1} opens from a link, undone, and its task can be done`, async ({
    explorer,
  }) => {
    await explorer.visit(`#tour=${index + 1}`);
    await expect(explorer.id("tour").getByRole("heading")).toContainText(`${index + 1}. `);
    await expect(explorer.id("verdict")).not.toHaveAttribute("data-verdict", "checking");
    await expect(explorer.id("task")).toContainText("Try it.");
    await task(explorer);
    await expect(explorer.id("task")).toContainText("Done.");
  });
}

test("leaving the tour brings back the user's design and its undo steps", async ({ explorer }) => {
  await expect(explorer.id("tour")).toHaveCount(0);
  await explorer.cell(1, 1, 5).click();
  const own = await explorer.table();
  await explorer.button("Tour").click();
  await explorer.expectTable("1,1: 1; 2,1: 2; 3,1: 3");
  await explorer.cell(1, 1, 2).click();
  await explorer.button("Next chapter").click();
  await explorer.button("Leave the tour").click();
  await explorer.expectTable(own);
  await explorer.id("undo").click();
  await expect(explorer.cell(1, 1, 5)).not.toBeChecked();
});

test("a reload keeps the chapter, and the design behind it", async ({ explorer, page }) => {
  await explorer.example("One key short");
  await explorer.button("Tour").click();
  await explorer.button(/^Chapter 7/).click();
  await expect(page).toHaveURL(/&tour=7$/);
  await page.reload();
  await explorer.button("Finish").click();
  await expect(explorer.id("tour")).toHaveCount(0);
  await expect(explorer.id("keys")).toHaveText("4");
});
