import { expect, test } from "./explorer.js";

test("the round steps both ways and ends on the sum", async ({ explorer }) => {
  await expect(explorer.id("round-sum")).toHaveCount(0);
  for (let step = 1; step <= 8; step++) {
    await explorer.id("step-next").click();
    await expect(explorer.id("step")).toContainText(`Step ${step} of 8`);
  }
  await expect(explorer.id("step-next")).toBeDisabled();
  await expect(explorer.id("round-sum")).toHaveText("(31, 34)");
  await explorer.button("Previous step").click();
  await explorer.button("Values").click();
  await expect(explorer.id("step").locator("li .key")).toHaveText(["0", "0"]);
});

test("the sum is that of the pieces shown in the first step", async ({ explorer }) => {
  await explorer.seek(1);
  await explorer.button("Values").click();
  const pieces = await explorer.id("step").getByRole("listitem").allTextContents();
  const values = pieces.map((text) => Number(text.split("≡")[1]));
  const total = (part: number[]) => part.reduce((sum, value) => sum + value);
  await explorer.playToEnd();
  await expect(explorer.id("round-sum")).toHaveText(
    `(${total(values.slice(0, 6))}, ${total(values.slice(6))})`,
  );
});

test("it plays by itself, and pauses", async ({ explorer, page }) => {
  test.setTimeout(60_000);
  await explorer.setSpeed("4×");
  await explorer.id("play").click();
  await expect(explorer.id("step")).toContainText(/Step [2-5] of 8/, { timeout: 8000 });
  await explorer.button("Pause").click();
  const paused = await explorer.id("step").textContent();
  await page.waitForTimeout(2000);
  expect(await explorer.id("step").textContent()).toBe(paused);
  await explorer.id("play").click();
  await expect(explorer.id("step-next")).toBeDisabled({ timeout: 30_000 });
});

test("one straggler too many leaves the server without a sum", async ({ explorer }) => {
  await explorer.button("(2,3) is late").click();
  await explorer.expectVerdict("proved");
  await explorer.playToEnd();
  await expect(explorer.id("round-result")).toContainText("no sum");
  await expect(explorer.id("round-sum")).toHaveCount(0);
  await expect(explorer.button("relay 2, stuck")).toBeVisible();
});

test("a party is chosen on the network, and gives its account", async ({ explorer }) => {
  await explorer.button("user (1,1)").click();
  await expect(explorer.id("inspector")).toContainText("D1, D3, D4 and D6");
  await explorer.id("inspector").getByRole("button", { name: "is late" }).click();
  await expect(explorer.button("(1,1) is late")).toHaveAttribute("aria-pressed", "true");
});

test("a long name stays inside its box on the network, and shows whole on hover", async ({
  explorer,
  page,
}) => {
  const names = [
    "Mohammed Warsame",
    "WWWWWWWW",
    "Emmanuel",
    "Hannah",
    "Bo",
    "山田太郎さん",
    "Людмила",
  ];
  const clusters = [...names.map((name) => ({ name, users: [[1], [1]] })), { users: [[2]] }];
  await explorer.openText("names.json", JSON.stringify({ datasets: 2, clusters }));
  const long = explorer
    .id("network")
    .getByRole("button", { name: "relay Mohammed Warsame" })
    .first();
  await expect(long).toHaveText(/^Mo.*…$/);
  const spare = await page.locator(".node.box").evaluateAll((nodes) =>
    nodes.map((node) => {
      const width = (tag: "path" | "text") => node.querySelector(tag)?.getBBox().width ?? NaN;
      return width("path") - width("text");
    }),
  );
  expect(spare).toHaveLength(9);
  expect(Math.min(...spare)).toBeGreaterThan(0);
  await long.hover();
  await expect(page.getByRole("tooltip")).toHaveText("relay Mohammed Warsame");
});

test("Values reads a negative gradient as one", async ({ explorer }) => {
  await explorer.giveGradients("-3 1\n1 1\n1 1\n1 1\n1 1\n1 1");
  await explorer.seek(1);
  await explorer.button("Values").click();
  await expect(explorer.id("step").getByRole("listitem").first()).toContainText("≡ −3");
});
