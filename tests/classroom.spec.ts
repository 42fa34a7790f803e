import { readdirSync, readFileSync } from "node:fs";
import { expect, expectUncovered, repository, test } from "./explorer.js";

test("a clicker steps through the embed view", async ({ explorer, page }) => {
  await explorer.visit("#view=embed");
  await explorer.expectVerdict("proved");
  for (const key of ["PageDown", "Space", "PageDown", "PageUp"]) await page.keyboard.press(key);
  await expect(explorer.id("step")).toContainText("Step 2 of");
});

test("Space steps through Present, and does not close it", async ({ explorer, page }) => {
  await explorer.button("Present").click();
  await expect(explorer.scrubber).toBeFocused();
  await page.keyboard.press("Space");
  await expect(explorer.id("step")).toContainText("Step 1 of");
  await expect(explorer.button("Leave the presenter view")).toBeVisible();
});

test("a notice goes with its step or its view, and leaves the sum in view", async ({
  explorer,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 657 });
  for (const leave of [
    explorer.id("step-next"),
    explorer.id("optimality"),
    explorer.button("Present"),
  ]) {
    await explorer.openFile("cases/tables/grid.csv");
    await expect(explorer.id("notice")).toBeVisible();
    await leave.click();
    await expect(explorer.id("notice")).toHaveCount(0);
  }
  await explorer.example("The paper's Example 1");
  await explorer.playToEnd();
  await explorer.cell(1, 1, 5).click();
  await expect(explorer.id("notice")).toBeVisible();
  await expectUncovered(explorer.id("round-sum"));
});

test("the cut's heading has room at every width", async ({ explorer, page }) => {
  await explorer.id("optimality").click();
  for (const width of [760, 800, 850, 900, 1024, 1150]) {
    await page.setViewportSize({ width, height: 800 });
    await expect
      .poll(async () => (await explorer.id("reason-title").boundingBox())?.height, String(width))
      .toBeLessThan(46);
  }
});

test("the controls of the costs stay put as the matrices grow and shrink", async ({ explorer }) => {
  await explorer.example("More than is needed");
  await explorer.button("least").scrollIntoViewIfNeeded();
  // The page scrolls just before it paints, so a place read between two frames may never be seen.
  const top = () =>
    explorer.button("least").evaluate(
      (button) =>
        new Promise<number>((resolve) => {
          const observer = new ResizeObserver(() => {
            observer.disconnect();
            resolve(button.getBoundingClientRect().y);
          });
          observer.observe(button);
        }),
    );
  await explorer.button("typed").click();
  await explorer.expectVerdict("proved");
  const before = await top();
  for (const [rates, pieces] of [
    ["1, 5/6, 3/4", "12"],
    ["1, 1/2, 1/2", "2"],
  ]) {
    await explorer.id("typed-rates").fill(rates);
    await explorer.id("typed-rates").press("Enter");
    await expect(explorer.id("pieces")).toHaveText(pieces);
    await explorer.expectVerdict("proved");
    await expect.poll(top, rates).toBeCloseTo(before, -0.5);
  }
});

test("saved pictures are light, fit a line, and use colours that any program knows", async ({
  explorer,
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const flow = await explorer.exported("Flow as SVG");
  expect(flow).toContain("colludes with relay 1");
  await explorer.id("optimality").click();
  await explorer.button("Why R2(1)").click();
  const saved = [flow];
  for (const item of ["Cut as SVG", "Region as SVG"]) {
    await page.locator(".reason-bar .menu > button").click();
    saved.push((await explorer.download(() => explorer.button(item).click())).toString());
  }
  await explorer.showCosts();
  saved.push((await explorer.savedPlot("plot-keys", "Plot as SVG")).toString());
  for (const svg of saved) {
    expect(svg).toContain('<rect width="100%" height="100%" fill="#fff"');
    expect(svg).not.toMatch(/color\(|color-mix|var\(|rgb\(232, 234, 238\)/);
    expect(Number(/<svg[^>]* width="(\d+)"/.exec(svg)?.[1])).toBeLessThanOrEqual(642);
  }
});

test("no words of the flow overprint others when everyone colludes", async ({ explorer, page }) => {
  test.setTimeout(120_000);
  await page.emulateMedia({ reducedMotion: "reduce" });
  const overprinted = () =>
    explorer.id("network").evaluate((network) => {
      const texts = [...network.querySelectorAll("text")].filter((text) => text.textContent.trim());
      const boxes = texts.map((text) => ({
        words: text.textContent,
        box: text.getBoundingClientRect(),
      }));
      return boxes.flatMap(({ words, box: a }, at) =>
        boxes
          .slice(0, at)
          .filter(
            ({ box: b }) =>
              Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 &&
              Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.45 * a.height,
          )
          .map((other) => `${words} | ${other.words}`),
      );
    });
  for (const name of readdirSync(`${repository}/public/examples`)) {
    const design = JSON.parse(readFileSync(`${repository}/public/examples/${name}`, "utf8")) as {
      clusters: { users: unknown[] }[];
    };
    const users = design.clusters
      .slice(1)
      .flatMap((cluster, u) => cluster.users.map((_, v) => [u + 2, v + 1]));
    const coalitions = [
      { with: "server", users },
      ...design.clusters.map((_, u) => ({ with: u + 1, users: u ? [[1, 1]] : users })),
    ];
    await explorer.openText(
      name,
      JSON.stringify({ ...design, title: name, scenario: { coalitions } }),
    );
    await expect(page.getByLabel("Title of the design")).toHaveValue(name);
    for (const width of [1440, 1024, 390]) {
      await page.setViewportSize({ width, height: 900 });
      await page.waitForTimeout(100);
      expect.soft(await overprinted(), `${name} at ${width}`).toEqual([]);
    }
  }
});
