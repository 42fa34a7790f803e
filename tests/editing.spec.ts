import { expect, test } from "./explorer.js";

test("opens on the paper's numbers, all in view", async ({ explorer }) => {
  for (const id of [
    "matrix-F",
    "matrix-B1",
    "matrix-B2-1",
    "matrix-B2-2",
    "network",
    "cell-2-4-6",
  ]) {
    await expect(explorer.id(id)).toBeInViewport({ ratio: 1 });
  }
  await expect(explorer.id("check-server-security")).toBeInViewport({ ratio: 1 });
  await expect(explorer.entry("F", 3, 7)).toHaveText("−7/3");
  await expect(explorer.id("check-relay-security")).toContainText("rank 5 of 5");
  await expect(explorer.id("check-relay-security").locator(".blocks .found")).toHaveCount(5);
  await explorer.button("S1, F1, S2, F2").click();
  await expect(explorer.entry("F1", 4, 11)).toHaveText("−10/3");
  await expect(explorer.entry("F2-1", 3, 4)).toHaveText("−51/2");
});

test("Table I, typed into an empty table, is proved at the paper's rates", async ({ explorer }) => {
  await explorer.menu("File", "Empty table");
  await explorer.expectVerdict("infeasible");
  for (let i = 0; i < 3; i++) await explorer.id("add-dataset").click();
  for (let i = 0; i < 2; i++) await explorer.id("add-user-2").click();
  const table = [
    [
      [1, 3, 4, 6],
      [1, 2, 6],
    ],
    [
      [2, 3, 5],
      [2, 3, 4, 5],
      [2, 3, 4],
      [3, 4, 5],
    ],
  ];
  for (const [u, users] of table.entries()) {
    for (const [v, held] of users.entries()) {
      for (const dataset of held) await explorer.cell(u + 1, v + 1, dataset).click();
    }
  }
  for (const budget of [
    "colluders in cluster 1",
    "colluders in cluster 2",
    "stragglers in cluster 2",
  ]) {
    await explorer.button(`More ${budget}`).click();
  }
  await explorer.expectVerdict("proved");
  await expect(explorer.id("rate-relay")).toHaveText("1");
  await expect(explorer.id("rate-users")).toHaveText("1, 1/2");
  await expect(explorer.id("keys")).toHaveText("5");
  await explorer.button("(2,4) is late").click();
  await explorer.playToEnd();
  await expect(explorer.id("round-sum")).toHaveText("(31, 34)");
  await expect(explorer.id("round-result")).toContainText("which is the true one");
});

test("an edit solves one dataset's columns again, and a new shape releases the pins", async ({
  explorer,
}) => {
  await explorer.cell(1, 1, 5).click();
  await explorer.expectVerdict("proved");
  await expect(explorer.entry("F", 3, 11)).toHaveText("0");
  await expect(explorer.entry("F", 3, 11)).toHaveClass(/changed/);
  await expect(explorer.entry("F", 3, 7)).toHaveText("−7/3");
  await expect(explorer.entry("F", 3, 7)).not.toHaveClass(/changed/);
  await explorer.cell(2, 1, 2).click();
  await expect(explorer.id("notice")).toContainText("released");
  await explorer.id("undo").click();
  await expect(explorer.entry("F", 3, 7)).toHaveText("−7/3");
});

test("a design is broken, says what is missing, and is repaired", async ({ explorer }) => {
  await explorer.cell(2, 1, 5).click();
  await explorer.cell(2, 2, 5).click();
  await explorer.expectVerdict("infeasible");
  await expect(explorer.id("verdict")).toContainText("In cluster 2, D5 is held by 1 user");
  await explorer.cell(2, 1, 5).click();
  await explorer.cell(2, 2, 5).click();
  await explorer.button("More colluders in cluster 2").click();
  await explorer.expectVerdict("fails");
  await explorer.button("Fewer colluders in cluster 2").click();
  await explorer.expectVerdict("proved");
});

test("cells toggle by drag, as one step of undo, and by keyboard", async ({ explorer, page }) => {
  await explorer.cell(1, 2, 3).hover();
  await page.mouse.down();
  await explorer.cell(1, 2, 4).hover();
  await explorer.cell(1, 2, 5).hover();
  await page.mouse.up();
  for (const dataset of [3, 4, 5]) await expect(explorer.cell(1, 2, dataset)).toBeChecked();
  await explorer.id("undo").click();
  for (const dataset of [3, 4, 5]) await expect(explorer.cell(1, 2, dataset)).not.toBeChecked();
  await explorer.cell(1, 2, 1).focus();
  await page.keyboard.press("ArrowDown");
  await expect(explorer.cell(2, 1, 1)).toBeFocused();
  await page.keyboard.press("Space");
  await expect(explorer.cell(2, 1, 1)).toBeChecked();
});

test("parties are renamed and removed, and the scenario follows them", async ({
  explorer,
  page,
}) => {
  await explorer.button("(2,1)").click();
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("<b>Ada</b>");
  await page.keyboard.press("Enter");
  await expect(explorer.button("<b>Ada</b>")).toBeVisible();
  await explorer.button("Remove").click();
  await expect(explorer.button("(2,3) is late")).toHaveAttribute("aria-pressed", "true");
  await explorer.button("Relay 2").click();
  await explorer.button("Remove").click();
  await expect(explorer.id("verdict")).toContainText("Nobody holds D5");
});

test("an entry explains itself, and a dataset lights up its columns", async ({ explorer }) => {
  await explorer.entry("F", 3, 1).click();
  await expect(explorer.id("equation")).toHaveCount(2);
  await expect(explorer.id("equation").last().locator("[data-value]")).toHaveText([
    "1",
    "·",
    "−3",
    "2",
    "0",
  ]);
  const glow = (column: number) =>
    explorer.entry("F", 1, column).evaluate((cell) => getComputedStyle(cell).backgroundImage);
  await explorer.button("D2").hover();
  await expect.poll(() => glow(8)).toContain("linear-gradient");
  expect(await glow(9)).toBe("none");
});

test("the glow follows its dataset through an undo", async ({ explorer, page }) => {
  await explorer.button("D3").click();
  await explorer.button("Remove").click();
  // The columns narrow when there is one more, and this place is in the third of both.
  await explorer.button("D3").hover({ position: { x: 3, y: 10 } });
  await page.keyboard.press("ControlOrMeta+z");
  await expect(explorer.id("matrix-F")).toContainText("4 × 12");
  await expect(explorer.entry("F", 1, 9)).toHaveCSS("background-image", /gradient/);
  await expect(explorer.entry("F", 1, 8)).toHaveCSS("background-image", "none");
});

test("typing replaces the value of an entry that was opened by a click", async ({
  explorer,
  page,
}) => {
  await explorer.entry("B2-2", 3, 1).dblclick();
  await expect(page.getByLabel("New value")).toBeFocused();
  await page.keyboard.type("5");
  await page.keyboard.press("Enter");
  await expect(explorer.entry("B2-2", 3, 1)).toHaveText("5");
});

test("a cell keeps the focus when an undo changes the rows above it", async ({
  explorer,
  page,
}) => {
  const clusters = [{ users: [[1], [1], [1], [1], [1]] }, { users: [[1], [1]] }];
  await explorer.openText("other.json", JSON.stringify({ datasets: 1, clusters }));
  await expect(explorer.cell(1, 5, 1)).toBeVisible();
  await explorer.cell(2, 1, 1).focus();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(explorer.cell(1, 5, 1)).toHaveCount(0);
  await expect(explorer.cell(2, 1, 1)).toBeFocused();
});
