import { expect, tableOne, test } from "./explorer.js";

test("a click after typing a relay's name ticks one cell", async ({ explorer, page }) => {
  await explorer.button("Relay 1").click();
  await page
    .getByLabel("Name", { exact: true })
    .pressSequentially("The northern regional hospital");
  await explorer.cell(2, 1, 1).click({ delay: 200 });
  await explorer.expectTable(tableOne.replace("2,1: 2", "2,1: 1 2"));
});

for (const key of ["Escape", "ControlOrMeta+z"]) {
  test(`${key} takes a typed name back, and makes no edit`, async ({ explorer, page }) => {
    await explorer.button("Relay 1").click();
    await page.getByLabel("Name", { exact: true }).pressSequentially("Far north");
    await expect(explorer.button("Relay Far north")).toBeVisible();
    await page.keyboard.press(key);
    await expect(explorer.button("Relay 1")).toBeVisible();
    await expect(explorer.id("undo")).toBeDisabled();
  });
}

test("Escape drops a title that is being typed", async ({ explorer, page }) => {
  await page.getByLabel("Title of the design").pressSequentially("mine");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(explorer.id("undo")).toBeDisabled();
});

test("an entry keeps its first sign", async ({ explorer }) => {
  await explorer.typeEntry("B1", 1, 1, ".5");
  await expect(explorer.entry("B1", 1, 1)).toHaveText("1/2");
});

test("equations that are cut and pasted back after a reload keep their budgets", async ({
  explorer,
  page,
}) => {
  const [first, second] = [
    "X(1,1) = W1 + N1 + N2\nX(1,2) = W2 - N2",
    "X(2,1) = W3 - N1 + N3\nX(2,2) = W4 - N3",
  ];
  await explorer.openText("scheme.txt", `${first}\n${second}`);
  await expect(explorer.id("equations")).toBeVisible();
  await explorer.linkAfter(() => explorer.button("More stragglers in cluster 2").click());
  await explorer.expectVerdict("fails");
  await page.waitForTimeout(200);
  await explorer.linkAfter(() => explorer.id("equations").fill(first));
  await page.reload();
  await explorer.id("equations").fill(`${first}\n${second}`);
  await expect(page.getByRole("spinbutton", { name: "stragglers in cluster 2" })).toHaveValue("1");
  await explorer.expectVerdict("fails");
});

test("after Back, undo goes on in the design that is shown", async ({ explorer, page }) => {
  await explorer.cell(1, 1, 5).click();
  await explorer.example("Zero-sum keys");
  await page.goBack();
  await expect(explorer.cell(1, 1, 5)).toBeChecked();
  await explorer.id("undo").click();
  await explorer.expectTable(tableOne);
  await expect(explorer.id("undo")).toBeDisabled();
  await page.goForward();
  await expect(page.getByLabel("Title of the design")).toHaveValue("Zero-sum keys");
});

test("a design that the storage cannot hold leaves the stored ones", async ({ explorer, page }) => {
  await page.evaluate(() => sessionStorage.setItem("stored-1", "kept"));
  const equations = [...Array<string>(6000).fill(`# ${"long ".repeat(200)}`), "X1 = W1"];
  await explorer.openText(
    "large.json",
    JSON.stringify({ datasets: 1, clusters: [{ users: [[1]] }], equations }),
  );
  await expect(page).toHaveURL(/#d=stored/, { timeout: 30_000 });
  expect(await page.evaluate(() => sessionStorage.getItem("stored-1"))).toBe("kept");
});

test("a click on a cost plot says that it drops a chosen key count", async ({ explorer }) => {
  await explorer.example("One key short");
  await explorer.showCosts();
  await explorer
    .id("plot-keys")
    .getByRole("button", { name: /^T = 0/ })
    .click();
  await expect(explorer.id("notice")).toContainText("key count");
});

test("a pasted link opens", async ({ explorer }) => {
  const link = await explorer.linkAfter(() => explorer.example("Too many stragglers"));
  await explorer.example("Zero-sum keys");
  await explorer.paste(`${link}&answers=hidden\n`);
  await explorer.expectVerdict("infeasible");
  await expect(explorer.id("verdict")).toContainText("Will it work?");
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("a swipe over the region changes nothing, and one from the point moves it", async ({
    explorer,
    page,
  }) => {
    await explorer.id("optimality").click();
    const session = await page.context().newCDPSession(page);
    const swipe = async (id: string, share: number) => {
      const box = await explorer.id(id).boundingBox();
      if (!box) throw new Error(`${id} is not shown`);
      const [x, y] = [box.x + share * box.width, box.y + share * box.height];
      for (const step of [0, 1, 2, 3, 4]) {
        const touchPoints = [{ x, y: y - 25 * step }];
        await session.send("Input.dispatchTouchEvent", {
          type: step ? "touchMove" : "touchStart",
          touchPoints,
        });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await swipe("region-plot", 0.3);
    await expect(explorer.id("undo")).toBeDisabled();
    await page.reload();
    await explorer.id("optimality").click();
    await swipe("region-point", 0.5);
    await expect(explorer.id("undo")).toBeEnabled();
  });
});
