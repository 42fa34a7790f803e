import { type Explorer, expect, test } from "./explorer.js";

const value = (text: string) =>
  text
    .split("/")
    .map(Number)
    .reduce((above, below) => above / below);

/** Checks that every column adds up in ordinary arithmetic, and gives the key columns. */
async function addUp(explorer: Explorer, id = "worksheet") {
  await expect(explorer.id(id)).toBeVisible();
  const columns = await explorer.columns(id);
  expect(columns.length).toBeGreaterThan(3);
  for (const { name, terms, total } of columns)
    expect(
      terms.map(value).reduce((sum, term) => sum + term, 0),
      name,
    ).toBeCloseTo(value(total), 9);
  return columns.filter(({ name }) => name.startsWith("N"));
}

async function expectKeysToCancelInTheHead(explorer: Explorer, id = "worksheet") {
  const keys = await addUp(explorer, id);
  expect(keys.map(({ total }) => total)).toEqual(keys.map(() => "0"));
  const terms = keys.flatMap(({ terms }) => terms);
  expect(terms.some((term) => term !== "0")).toBe(true);
  for (const term of terms) expect(term).toMatch(/^-?\d{1,2}$/);
}

test("the keys cancel on screen, with the pins and after they are released", async ({
  explorer,
}) => {
  await explorer.seek(7);
  await expectKeysToCancelInTheHead(explorer);
  expect((await explorer.columns()).length).toBe(17);
  await expect(explorer.id("worksheet")).toBeInViewport({ ratio: 1 });
  await explorer.button("Fewer stragglers in cluster 2").click();
  await expect(explorer.id("notice")).toContainText("released");
  await explorer.openMenu("Settings");
  await expect(explorer.button("Small numbers")).toHaveAttribute("aria-pressed", "true");
  await explorer.button("(2,4) is late").click();
  await expect(explorer.id("round-sum")).toBeVisible();
  await expectKeysToCancelInTheHead(explorer);
});

test("every worksheet of the opening round adds up", async ({ explorer, page }) => {
  for (const [step, count] of [
    [3, 8],
    [5, 4],
    [7, 2],
  ] as const) {
    await explorer.seek(step);
    const menu = page.getByRole("combobox", { name: "Worksheet" });
    await expect(menu.locator("option")).toHaveCount(count);
    for (let index = 0; index < count; index++) {
      await menu.selectOption({ index });
      await addUp(explorer);
    }
  }
});

test("one key short opens on its attack, with the cause and a fix", async ({ explorer }) => {
  await explorer.example("One key short");
  await expect(explorer.id("verdict")).toContainText(
    "sees 4 masks and its colluder holds 1 more key row, but there are only 4 keys",
  );
  await expect(explorer.id("round-result")).toContainText(
    "but relay 1 with user (2,1) learns 1 piece",
  );
  await explorer.seek(8);
  await expectKeysToCancelInTheHead(explorer);
  await explorer.id("check-relay-security").getByRole("button", { expanded: false }).click();
  await expectKeysToCancelInTheHead(explorer, "witness");
  await explorer.id("best-fix").getByRole("button", { name: "Apply the fix" }).click();
  await explorer.expectVerdict("proved");
});

for (const example of [
  "Too many colluders",
  "Every relay holds everything",
  "The collusion threshold",
])
  test(`"${example}" does not end on a green sum`, async ({ explorer }) => {
    await explorer.example(example);
    await expect(explorer.id("round-result")).toHaveClass(/wrong/);
    await explorer.playToEnd();
    await expect(explorer.id("step")).toContainText("The attack");
    await expectKeysToCancelInTheHead(explorer);
  });

test("a failed decoding shows the best try, and the ending is in view from the start", async ({
  explorer,
}) => {
  await explorer.button("(2,3) is late").click();
  await expect(explorer.id("round-result")).toContainText("2 late in cluster 2, budget 1: no sum");
  await explorer.seek(5);
  await expect(explorer.id("step")).toContainText("Relay 2 cannot reach");
  await addUp(explorer);
  await expect(explorer.id("worksheet").locator(".fault").first()).toBeVisible();
});

test("selecting a party picks its worksheet, and a row lights its sender", async ({ explorer }) => {
  await explorer.seek(3);
  await explorer.button("(2,3)").click();
  await expect(explorer.id("step")).toContainText("User (2,3) encodes");
  await explorer.seek(7);
  await explorer.id("worksheet").locator("tbody tr").last().hover();
  await expect(explorer.id("network").getByRole("button", { name: "relay 2" })).toHaveAttribute(
    "data-lit",
  );
  await expect(explorer.entry("B1", 4, 1)).toHaveAttribute("data-lit");
  await expect(explorer.entry("B1", 1, 1)).not.toHaveAttribute("data-lit");
});

test("the uniform draw is one click away, in whole residues that add up modulo q", async ({
  explorer,
}) => {
  await explorer.menu("Settings", "Random");
  await explorer.seek(7);
  await expect(explorer.id("step")).toContainText("= 101.");
  for (const { terms, total } of await explorer.columns())
    expect(
      Math.abs(terms.map(Number).reduce((sum, term) => sum + term, -Number(total))) % 101,
    ).toBe(0);
  await explorer.openFile("cases/bench/class.json");
  await expect(explorer.id("matrix-B1")).toContainText(/\d{9}/);
  await expect(explorer.id("matrix-B1")).not.toContainText(/[…/]/);
});

test("a colluder's partner is chosen by name", async ({ explorer, page }) => {
  const menu = page.getByRole("combobox", { name: "(2,2) colludes with" });
  await expect(menu.locator("option")).toHaveText(["nobody", "server", "relay 1", "relay 2"]);
  await menu.selectOption("relay 1");
  await expect(explorer.button("user (2,2), colludes")).toBeVisible();
  await explorer.id("undo").click();
  await expect(menu).toHaveValue("nobody");
});

test("the rows arrive, the total is added from the left, and Pause stops it where it is", async ({
  explorer,
  page,
}) => {
  const shown = () =>
    explorer.id("worksheet").evaluate((table) => {
      const cells = [...table.querySelectorAll("tfoot tr:first-child [data-column]")];
      return cells
        .map((cell) => (getComputedStyle(cell).color === "rgba(0, 0, 0, 0)" ? "-" : "#"))
        .join("");
    });
  const times = () => page.evaluate(() => document.getAnimations().map((own) => own.currentTime));
  await explorer.setSpeed("½×");
  await page.keyboard.press("Escape");
  await explorer.seek(6);
  await explorer.id("play").click();
  await expect(explorer.id("worksheet").locator("tbody tr").last()).toHaveCSS("opacity", "0");
  expect(await shown()).toMatch(/^-{17}$/);
  await expect.poll(shown, { intervals: [50] }).toMatch(/^#+-{6,}$/);
  await page.keyboard.press("p");
  await expect(explorer.id("play")).toHaveText("Play");
  await page.waitForTimeout(200);
  const [paused, at] = [await shown(), await times()];
  await page.waitForTimeout(1000);
  expect([await shown(), await times()]).toEqual([paused, at]);
  expect(paused).toMatch(/^#+-+$/);
  await explorer.id("play").click();
  await expect.poll(shown, { intervals: [50] }).toMatch(/^#{17}$/);
  await expect(explorer.id("step")).toContainText("Step 7 of");
});

test("an edit shows its worksheet at once, and Present has no control that adds a party", async ({
  explorer,
  page,
}) => {
  await explorer.seek(7);
  await expect(page.locator(".moving")).toHaveCount(1);
  await explorer.cell(1, 1, 5).click();
  await expect(page.locator(".moving")).toHaveCount(0);
  await explorer.button("Present").click();
  await explorer.button("Relay 1").click();
  await expect(page.getByRole("button", { name: /^(Add a|Insert|Remove)/ })).toHaveCount(0);
});
