import { expect, expectUncovered, type Explorer, test } from "./explorer.js";

/** The words on each band of the cut, from the top down and the users first. */
const tags = (explorer: Explorer) => explorer.id("network").locator(".pill text");

async function openSharing(explorer: Explorer): Promise<void> {
  await explorer.example("Sharing the load");
  await explorer.id("optimality").click();
  await explorer.button("Why R2(1)").click();
}

/** The place in the window of two rates of a plot that reaches to 9/8. */
async function placeOf(explorer: Explorer, x: number, y: number): Promise<[number, number]> {
  const box = (await explorer.id("region-plot").locator(".window").boundingBox())!;
  return [box.x + (box.width * x * 8) / 9, box.y + box.height * (1 - (y * 8) / 9)];
}

test("Example 1 explains its three cuts", async ({ explorer }) => {
  await explorer.id("optimality").click();
  await expect(explorer.id("reason-title")).toBeFocused();
  await expect(explorer.id("reason")).toContainText("All of D1's gradient");
  await expect(tags(explorer)).toHaveText(["1", "1", "1"]);
  await explorer.button("Why R2(1)").click();
  await expect(explorer.id("reason")).toContainText(/Relay 2 .*user \(1,1\) may collude/);
  await expect(tags(explorer)).toHaveText(["colludes", "1", "1"]);
  await expect(explorer.id("network").locator(".shade")).toHaveCount(2);
  await explorer.button("Why R2(2)").click();
  await expect(explorer.id("reason")).toContainText(/D5's.*2 × 1\/2 = 1, with nothing to spare/);
  await expect(tags(explorer)).toHaveText(["1/2", "1/2", "late", "1"]);
  const fill = (dataset: number) =>
    explorer.cell(2, 1, dataset).evaluate((cell) => getComputedStyle(cell, "::before").background);
  expect(await fill(5)).not.toBe(await fill(2));
  expect(await fill(3)).toBe(await fill(2));

  await explorer.button(/Back to the round/).click();
  await expect(explorer.id("play")).toBeFocused();
});

test("a drag builds each point on its way, turns red outside, and is one undo", async ({
  explorer,
  page,
}) => {
  await openSharing(explorer);
  const corners = explorer.id("region-plot").locator("[data-corner]");
  expect(await corners.evaluateAll((all) => all.map((own) => own.dataset.corner))).toEqual([
    "1/4 1/2",
    "1/3 1/3",
    "1/2 1/4",
  ]);
  const before = await explorer.id("region-plot").locator(".window").boundingBox();
  await page.mouse.move(...(await placeOf(explorer, 1 / 3, 1 / 3)));
  await page.mouse.down();
  await page.mouse.move(...(await placeOf(explorer, 0.26, 0.24)));
  await explorer.expectVerdict("infeasible");
  await expect(explorer.id("network").locator(".cut.short")).toBeVisible();
  await expect(explorer.id("reason")).toContainText("1/4 of a gradient is missing");
  await page.mouse.move(...(await placeOf(explorer, 0.52, 0.49)));
  await expect(explorer.id("rate-users")).toHaveText("1/2, 1/2");
  await explorer.expectVerdict("proved");
  await expect(explorer.id("matrix-F")).toContainText("4 × 8");
  expect(await explorer.id("region-plot").locator(".window").boundingBox()).toEqual(before);
  await page.mouse.up();
  await page.mouse.move(...(await placeOf(explorer, 1, 1)));
  await explorer.id("undo").click();
  await expect(explorer.id("rate-users")).toHaveText("1/3, 1/3");
  await expect(explorer.button("least")).toHaveAttribute("aria-pressed", "true");
});

test("a drag that releases the pins says so to its end", async ({ explorer, page }) => {
  await explorer.id("optimality").click();
  await explorer.button("Why R2(2)").click();
  const box = (await explorer.id("region-point").boundingBox())!;
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y - 130, { steps: 8 });
  await page.mouse.up();
  await expect(explorer.id("rate-users")).toHaveText("1, 1");
  await expect(explorer.id("notice")).toContainText("released");
  await explorer.id("undo").click();
  await expect(explorer.id("matrix-B1")).toContainText("pinned");
});

test("the keys move the point, and the reader chooses the axes", async ({ explorer, page }) => {
  await openSharing(explorer);
  await explorer.id("region-point").press("ArrowUp");
  await page.keyboard.press("ArrowLeft");
  await expect(explorer.id("rate-users")).toHaveText("1/4, 1/2");
  await expect(explorer.id("optimality")).toContainText("Optimal");
  await page.getByRole("combobox", { name: "Rate upwards" }).selectOption("R1");
  await expect(explorer.id("region-plot")).toContainText("at R2(2) = 1/2");
  await expect(explorer.id("region-point")).toHaveAttribute(
    "aria-valuetext",
    "R2(1) = 1/4, R1 = 1",
  );
});

test("an infeasible design opens on its cut, and one that leaks on its leak", async ({
  explorer,
}) => {
  await explorer.example("Too many stragglers");
  await expect(explorer.id("reason-title")).toHaveText("Why is there no scheme?");
  await expect(explorer.id("network")).toContainText("is stuck");
  await expectUncovered(explorer.button("Apply the fix"));
  await explorer.button("Apply the fix").click();
  await expect(explorer.id("play")).toBeEnabled();
  await expect(explorer.id("reason")).toHaveCount(0);

  await explorer.example("Too many colluders");
  await expect(explorer.id("network")).toContainText("a secret about");
  await explorer.id("optimality").click();
  await expect(explorer.id("network")).toContainText("too little");
  const notes = explorer.page.getByRole("group", { name: "Notes" });
  await expect(notes).toContainText("Apply the fix");
  expect(await notes.evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
});

test("where the region is not exact, it speaks of this construction", async ({ explorer }) => {
  await explorer.openFile("cases/region/a-late-relay.json");
  await explorer.button("least").click();
  await explorer.id("optimality").click();
  await expect(explorer.id("reason-title")).toContainText("this construction");
  await expect(explorer.id("region-plot")).toContainText("this construction");
  await expect(explorer.id("region-plot")).not.toContainText(/none can|a scheme exists/);
});

test("the cut and the region are saved as pictures, and the corners as CSV", async ({
  explorer,
  page,
}) => {
  await openSharing(explorer);
  const saved = async (item: string) => {
    await page.locator(".reason-bar .menu > button").click();
    return explorer.download(() => explorer.button(item).click());
  };
  expect((await saved("Cut as SVG")).toString()).toMatch(/the cut.*nothing to spare/s);
  expect((await saved("Region as SVG")).toString()).toMatch(/this design.*a scheme exists/s);
  for (const item of ["Cut as PNG", "Region as PNG"])
    expect((await saved(item)).subarray(1, 4).toString()).toBe("PNG");
  expect((await saved("Corners as CSV")).toString().split("\n").slice(1)).toEqual([
    '0.25,1,4,0.5,1,2,"R1 = 1; R2 = 1/4, 1/2."',
    '0.333333,1,3,0.333333,1,3,"R1 = 1; R2 = 1/3, 1/3."',
    '0.5,1,2,0.25,1,4,"R1 = 1; R2 = 1/2, 1/4."',
    "",
  ]);
});

for (const [width, height, view] of [
  [1366, 657, ""],
  [1280, 720, "#view=present"],
] as const) {
  test(`the cut and its region fit ${width} × ${height}`, async ({ explorer, page }) => {
    await page.setViewportSize({ width, height });
    await explorer.visit(view);
    await explorer.expectVerdict("proved");
    const cell = await explorer.cell(2, 4, 6).boundingBox();
    await explorer.id("optimality").click();
    for (const tab of ["R1", "R2(1)", "R2(2)"]) {
      await explorer.button(`Why ${tab}`).click();
      for (const id of ["reason-title", "reason", "network", "region-plot"])
        await expectUncovered(explorer.id(id));
    }
    expect(await explorer.cell(2, 4, 6).boundingBox()).toEqual(cell);
  });
}
