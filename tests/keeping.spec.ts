// The user's work is never lost or contradicted by another control.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, repository, tableOne, test } from "./explorer.js";

test("Back returns to the design that another one replaced, also after a reload", async ({
  explorer,
  page,
}) => {
  await explorer.cell(1, 1, 5).click();
  const own = await explorer.table();
  await explorer.linkAfter(() => explorer.example("Three workers, one late"));
  await page.reload();
  await expect(explorer.id("equations")).toBeVisible();
  await page.goBack();
  await explorer.expectTable(own);
  await page.goForward();
  await expect(explorer.id("equations")).toBeVisible();
});

test("Back loses neither design when it comes before the address is rewritten", async ({
  explorer,
  page,
}) => {
  await explorer.linkAfter(() => explorer.cell(1, 1, 5).click());
  const own = await explorer.table();
  await page.locator(".menu > button", { hasText: "Examples" }).click();
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 1000);
  await explorer.button("Three workers, one late").click();
  await expect(explorer.id("equations")).toBeVisible();
  await page.goBack();
  await explorer.expectTable(own);
  await page.goForward();
  await expect(explorer.id("equations")).toBeVisible();
});

test("the tour's last button leaves the user's design one Back away", async ({
  explorer,
  page,
}) => {
  const link = await explorer.linkAfter(() => explorer.cell(1, 1, 5).click());
  const own = await explorer.table();
  await page.goto(`${link}&tour=7`);
  await expect(explorer.id("task")).toBeVisible();
  while (await explorer.button("Next part").count()) await explorer.button("Next part").click();
  await explorer.button("Open the paper's Example 1").click();
  await explorer.expectTable(tableOne);
  await page.goBack();
  await explorer.expectTable(own);
});

test("Back tells two designs apart that are both too large for a link", async ({
  explorer,
  page,
}) => {
  const noise = (at: number) => createHash("sha256").update(`${at}`).digest().readUInt32BE() % 1e8;
  const gradients = [Array.from({ length: 10_000 }, (_, at) => noise(at))];
  for (const users of [[[1]], [[1], [1]]]) {
    const file = JSON.stringify({ datasets: 1, clusters: [{ users }], gradients });
    await explorer.linkAfter(() => explorer.openText("long.json", file));
  }
  await page.reload();
  await explorer.expectTable("1,1: 1; 1,2: 1");
  await page.goBack();
  await explorer.expectTable("1,1: 1");
});

test("colluders anywhere, and back, gives each cluster its T again", async ({ explorer, page }) => {
  const budget = (cluster: number) => page.getByLabel(`colluders in cluster ${cluster}`).nth(1);
  await explorer.button("Fewer colluders in cluster 2").click();
  await explorer.menu("More of the table", "Liars, late relays and what to protect");
  await explorer.button("anywhere").click();
  await explorer.button("per cluster").click();
  await expect(budget(1)).toHaveValue("1");
  await expect(budget(2)).toHaveValue("0");
  await explorer.button("anywhere").click();
  await explorer.button("More colluders in the network").click();
  await explorer.button("per cluster").click();
  await expect(budget(2)).toHaveValue("1");
  await expect(explorer.id("notice")).toContainText("shared out");
});

test("undo in a box keeps its text and the design together", async ({ explorer, page }) => {
  const box = page.getByRole("spinbutton", { name: "colluders in cluster 2" });
  await box.selectText();
  await box.pressSequentially("2");
  await box.press("Enter");
  await explorer.expectVerdict("fails");
  await box.press("ControlOrMeta+z");
  await expect(box).toHaveValue("1");
  await explorer.expectVerdict("proved");

  await explorer.openSettings();
  const field = page.getByLabel("Field, a prime");
  const before = await field.inputValue();
  await field.selectText();
  await page.keyboard.insertText("13");
  await field.press("Enter");
  await explorer.expectVerdict("fails");
  await field.press("ControlOrMeta+z");
  await expect(field).toHaveValue(before);
  await explorer.expectVerdict("proved");
});

test("a typed B1 that a pasted S1 does not fit is marked, and solved again", async ({
  explorer,
}) => {
  await explorer.typeEntry("B1", 1, 1, "2");
  await explorer.button("S1, F1, S2, F2").click();
  await explorer.entry("S1", 1, 1).click();
  await explorer.paste("1 1 1 1\n1 2 4 8\n1 3 9 27\n1 4 16 64");
  await expect(explorer.id("notice")).toContainText("S1 is pinned");
  await expect(explorer.id("verdict")).toContainText("B1 does not fit S1");
  await explorer.button("F, B1, B2").click();
  await expect(explorer.entry("B1", 2, 2)).toHaveClass(/fault/);
  await expect(explorer.id("best-fix")).toContainText("Solve B1 again");
  await explorer.button("Apply the fix").click();
  await explorer.expectVerdict("proved");
});

test("a scheme over its own field is not offered the largest", async ({ explorer }) => {
  await explorer.example("Two relays over F3");
  await explorer.giveGradients("1\n2\n3\n4\n5\n6");
  await expect(explorer.id("step")).toContainText("wrap");
  await expect(explorer.button("Use the largest field")).toHaveCount(0);
});

test("file jobs show while they run, and none ends another in silence", async ({
  explorer,
  page,
}) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/worker_bg.wasm", (route) => held.then(() => route.continue()));
  await page.reload();
  const files: string[] = [];
  page.on("download", (download) => files.push(download.suggestedFilename()));
  await explorer.menu("File", "Table as CSV");
  await explorer.menu("File", "Table as LaTeX");
  await explorer.openText("first.txt", "A: 1\nB: 2");
  await expect(explorer.id("file-jobs")).toContainText("Reading first.txt");
  await expect(explorer.id("file-jobs")).toContainText("Writing assignment.csv and assignment.tex");
  await explorer.openText("second.txt", "A: 2\nB: 1");
  await expect(explorer.id("file-jobs")).toContainText("Reading second.txt");
  release();
  await explorer.expectTable("1,1: 2; 2,1: 1");
  await expect(explorer.id("notice")).toContainText("Stopped reading first.txt");
  await expect.poll(() => files.sort()).toEqual(["assignment.csv", "assignment.tex"]);
  await expect(explorer.id("file-jobs")).toBeEmpty();
});

test("a new title does not restart a check, and a fix keeps it", async ({ explorer, page }) => {
  await page.addInitScript(() => {
    const send = Object.getOwnPropertyDescriptor(Worker.prototype, "postMessage")!.value as (
      ...message: unknown[]
    ) => void;
    Worker.prototype.postMessage = function (...message: unknown[]) {
      if ("Verify" in (message[0] as object[])[0]) document.title += "!";
      send.apply(this, message);
    };
  });
  await page.reload();
  const title = page.getByLabel("Title of the design");
  await explorer.openFile("cases/bench/fleet.json");
  await expect(page).toHaveTitle(/!$/);
  await explorer.expectVerdict("checking");
  const checks = await page.title();
  await title.fill("Mine");
  await title.press("Enter");
  await explorer.expectVerdict("unrefuted", 20_000);
  expect(await page.title()).toBe(checks);

  await explorer.example("One key short");
  await expect(explorer.id("best-fix")).toContainText("Use 5 keys");
  await title.fill("Renamed");
  await title.press("Enter");
  await explorer.button("Apply the fix").click();
  await explorer.expectVerdict("proved");
  await expect(title).toHaveValue("Renamed");
});

test("a control character in a name leaves the SVG well formed", async ({ explorer, page }) => {
  const design = JSON.parse(
    await readFile(path.join(repository, "cases/example-1.json"), "utf8"),
  ) as { clusters: { name?: string }[] };
  design.clusters[0].name = "a\u0001\uffffb";
  await explorer.linkAfter(() => explorer.openText("named.json", JSON.stringify(design)));
  const svg = await explorer.exported("Flow as SVG");
  const errors = await page.evaluate(
    (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("parsererror"),
    svg,
  );
  expect([errors, svg.includes("a\ufffd\ufffdb")]).toEqual([null, true]);
});
