import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, repository, test } from "./explorer.js";

test("a leak is named, loaded with a click and carried out on the numbers", async ({
  explorer,
}) => {
  await explorer.openFile("cases/one-key-short.json");
  await explorer.expectVerdict("fails");
  await expect(explorer.id("check-relay-security")).toContainText(
    "Relay 1 with user (2,1) learns 1 piece",
  );
  await expect(explorer.id("check-relay-security")).not.toContainText("No relay learns");
  await expect(explorer.id("check-server-security")).toContainText("rank 4 of 5, yet no leak");
  await explorer.id("load-witness").click();
  await expect(explorer.id("worksheet")).toContainText("a secret");
  await explorer.button("Values").click();
  await expect(explorer.id("step")).toContainText(/finds (−?\d+)\. That is .* true value is \1\./);
});

test("a check opens to its elimination", async ({ explorer }) => {
  await explorer.id("check-relay-security").getByRole("button").click();
  const check = explorer.id("working");
  const next = check.getByRole("button", { name: "Next pivot" }).last();
  for (let pivot = 0; pivot < 5; pivot++) await next.click();
  await expect(next).toBeDisabled();
  await expect(check).toContainText("the rank is 5");
  await expect(check.locator(".pivot")).toHaveCount(5);
});

for (const example of [
  "One key short",
  "Too many colluders",
  "Every relay holds everything",
  "Too many stragglers",
]) {
  test(`every fix for "${example}" is proved`, async ({ explorer }) => {
    await explorer.example(example);
    const fixes = explorer.id("apply-fix");
    await expect(explorer.id("advice")).toContainText("Fixes");
    for (let index = (await fixes.count()) - 1; index >= 0; index--) {
      await fixes.nth(index).click();
      await explorer.expectVerdict("proved");
      await explorer.id("undo").click();
      await expect(explorer.id("advice")).toContainText("Fixes");
    }
  });
}

test("a failing verdict leads to its fixes", async ({ explorer }) => {
  await explorer.example("One key short");
  await expect(explorer.id("advice")).toContainText("Use 5 keys");
  await explorer.button("What to change").click();
  await expect(explorer.id("advice")).toBeFocused();
  await expect(explorer.button("Apply: Use 5 keys.")).toBeInViewport({ ratio: 1 });
});

test("a sound design is offered less to send", async ({ explorer }) => {
  await explorer.button("Fewer colluders in cluster 1").click();
  await explorer.button(/^Apply: Use the least rates/).click();
  await expect(explorer.id("rate-users")).toHaveText("1/2, 1/2");
  await explorer.expectVerdict("proved");
});

test("spare keys are taken away", async ({ explorer }) => {
  const clusters = [{ users: [[1]] }, { users: [[2]] }];
  await explorer.openText("spare.json", JSON.stringify({ datasets: 2, clusters, keys: 4 }));
  await expect(explorer.id("keys")).toHaveText("4");
  await explorer.button("Apply: Build for the fewest keys: 1 will do.").click();
  await expect(explorer.id("keys")).toHaveText("1");
  await explorer.expectVerdict("proved");
});

test("the workers cover twenty million conditions", async ({ explorer }) => {
  await explorer.openFile("cases/bench/lab.json");
  await expect(explorer.id("check-server-security")).toContainText("all 17,210,368 cases", {
    timeout: 20_000,
  });
  await explorer.expectVerdict("proved");
});

test("a design past all walking is unrefuted, and the structured construction proves it", async ({
  explorer,
}) => {
  test.setTimeout(90_000);
  await explorer.openFile("cases/bench/fleet.json");
  await explorer.expectVerdict("unrefuted", 40_000);
  await expect(explorer.id("verdict")).toContainText(/sample of .* expected to fail/);
  await explorer.button("Apply: Use the structured construction.").click();
  await expect(explorer.id("check-server-security")).toContainText("by structure");
  await explorer.expectVerdict("proved");
  await explorer.playToEnd();
  await expect(explorer.id("round-result")).toContainText("which is the true one");
});

test("an edit drops the check under way, and its answer never shows", async ({
  explorer,
  page,
}) => {
  await explorer.openFile("cases/bench/fleet.json");
  await explorer.expectVerdict("checking");
  await expect(explorer.id("matrix-F")).toContainText("32 × 512");
  const busy = page.workers();
  await explorer.example("One key short");
  await expect
    .poll(() => busy.filter((worker) => !page.workers().includes(worker)).length)
    .toBeGreaterThan(0);
  await expect(explorer.id("advice")).toContainText("Use 5 keys");
  await explorer.expectVerdict("fails");
  await expect(explorer.id("matrix-F")).toContainText("4 × 12");
});

test("while a worker builds, the old matrices are unseen and the page keeps its height", async ({
  explorer,
  page,
}) => {
  await explorer.openFile("cases/bench/fleet.json");
  await explorer.id("open-1").press("Enter");
  await expect(explorer.cell(1, 1, 1)).toBeFocused();
  await explorer.id("matrix-F").scrollIntoViewIfNeeded();
  await expect(explorer.id("matrix-F").locator("canvas")).toBeVisible();
  const [before, after] = await page.evaluate(async () => {
    const look = () => ({
      isSeen: document.querySelector("[data-testid=matrix-F] canvas")?.checkVisibility(),
      height: document.querySelector(".figures")?.clientHeight,
    });
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const before = look();
    // No worker hears of the edit, so the page stays as it is while one builds.
    Worker.prototype.postMessage = () => {};
    document.querySelector<HTMLElement>("[data-testid=cell-1-5-1]")?.click();
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    return [before, look()];
  });
  expect(before.isSeen).toBe(true);
  expect(after).toEqual({ isSeen: false, height: before.height });
});

test("a leak that a worker finds is written out", async ({ explorer }) => {
  const fleet = JSON.parse(
    await readFile(path.join(repository, "cases/bench/fleet.json"), "utf8"),
  ) as object;
  await explorer.openText("short.json", JSON.stringify({ ...fleet, keys: 8 }));
  await explorer.expectVerdict("fails", 20_000);
  await explorer.id("check-relay-security").getByRole("button", { expanded: false }).click();
  await expect(explorer.id("witness")).toContainText("a secret");
});

test("a zoomed heat map names the entry under the pointer, and a click selects it", async ({
  explorer,
}) => {
  await explorer.openFile("cases/bench/fleet.json");
  const figure = explorer.id("matrix-F");
  const map = figure.locator("canvas");
  await expect(figure).toContainText("32 × 512");
  await expect(figure).toContainText("columns W(1,1) to W(64,8)");
  for (let zoom = 0; zoom < 4; zoom++)
    await figure.getByRole("button", { name: "Zoom in" }).click();
  const side = (await map.evaluate((canvas) => canvas.clientWidth)) / 512;
  const position = { x: 9.5 * side, y: 2.5 * side };
  await map.hover({ position });
  await expect(figure).toContainText("column W(10,1)");
  await map.click({ position });
  await expect(explorer.entry("F", 3, 10)).toHaveClass(/selected/);
});
