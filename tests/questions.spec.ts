// Entropies and informations: typed, pasted, offered by a check, and kept with the design.
import type { Locator } from "@playwright/test";
import { type Explorer, expect, tableOne, test } from "./explorer.js";

const LEAK = "I(X(1,*); W | user(2,1), user(2,2))";

const line = (explorer: Explorer, number: number): Locator => explorer.id(`question-${number}`);
const box = (explorer: Explorer, number: number): Locator =>
  line(explorer, number).getByRole("textbox");
const answers = (explorer: Explorer): Locator => explorer.id("questions").locator(".answer");

/** Expects each line's answer, in full. */
async function expectAnswers(explorer: Explorer, expected: string[]): Promise<void> {
  const labels = (all: Element[]) => all.map((at) => at.querySelector("button")?.ariaLabel ?? "");
  await expect.poll(() => answers(explorer).evaluateAll(labels)).toEqual(expected);
}

async function ask(explorer: Explorer, ...lines: string[]): Promise<void> {
  await explorer.button("Ask a question").click();
  await expect(explorer.id("questions").getByRole("textbox").last()).toBeFocused();
  await explorer.paste(lines.join("\n"));
}

test("the list is closed until asked for, and answers as one types", async ({ explorer, page }) => {
  await expect(explorer.id("questions")).toHaveCount(0);
  await explorer.button("Ask a question").click();
  await expect(box(explorer, 1)).toBeFocused();
  await page.keyboard.type("H(Sum | Y1");
  await expect(line(explorer, 1)).toContainText("Column 2: this bracket is not closed");
  await page.keyboard.type(")\nH(Z(2,1)) = 1");
  await expect(line(explorer, 1)).toContainText("1 rank 4 − rank 2 = 2 pieces");
  await expectAnswers(explorer, ["1", "false: it is 1/2", ""]);
  await page.keyboard.type("/2");
  await expectAnswers(explorer, ["1", "true", ""]);
  for (const number of [2, 1]) await explorer.button(`Remove question ${number}`).click();
  await explorer.button("Close the questions").click();
  await expect(explorer.id("questions")).toHaveCount(0);
});

test("Enter opens a line, and never types into the next question", async ({ explorer, page }) => {
  await ask(explorer, "H(Y1)", "H(Y2)");
  await expect(box(explorer, 2)).toBeFocused();
  await box(explorer, 1).click();
  await page.keyboard.type("\nH(N)\nH(Sum | Y)\nH(W)");
  await expectAnswers(explorer, ["1", "5/2", "0", "6", "1", ""]);
});

test("a bad line marks only itself, and text stays text", async ({ explorer }) => {
  await ask(explorer, "H(Y3)", "# <b>bold</b>", "H(<img>)", "H(Y1)");
  await expectAnswers(explorer, ["", "", "", "1", ""]);
  await expect(explorer.id("questions").locator("[aria-invalid=true]")).toHaveCount(2);
  await expect(line(explorer, 1).locator("mark")).toHaveText("Y");
  await expect(explorer.id("questions").locator("b, img")).toHaveCount(0);
  await explorer.expectVerdict("proved");
  await explorer.expectTable(tableOne);
});

test("the answers follow an edit, and wait for a scheme", async ({ explorer }) => {
  await ask(explorer, "H(W5 | user(1,1))");
  await expect(answers(explorer).first()).toHaveText("1");
  await explorer.cell(1, 1, 5).click();
  await expect(answers(explorer).first()).toHaveText("0");
  for (const user of [1, 2]) await explorer.cell(2, user, 5).click();
  await explorer.expectVerdict("infeasible");
  await expect(explorer.id("questions")).toContainText("no scheme to answer");
  await expect(answers(explorer).first()).toHaveText("");
});

test("pointing lights the parties, and a leak opens to its worksheet", async ({ explorer }) => {
  await ask(explorer, LEAK, "I(X(1,*); W)");
  await line(explorer, 1).hover();
  const lit = explorer.id("flow").locator(".node[data-lit], [data-lit] > .band");
  const parts = await lit.evaluateAll((all) =>
    all.map((at) => at.closest("[data-of]")?.getAttribute("data-of")),
  );
  expect([...new Set(parts)].sort()).toEqual(["v1-1", "v1-2", "v2-1", "v2-2"]);
  await expect(explorer.button("Worksheet")).toHaveCount(1);
  await explorer.button("Worksheet").click();
  await expect(explorer.id("disclosure")).toBeInViewport();
  const columns = await explorer.columns("disclosure");
  const left = columns.filter(({ total }) => total !== "0").map(({ name }) => name);
  expect(left.length).toBeGreaterThan(0);
  // The two colluders hold all but D1 and D6.
  expect(left.filter((name) => !/^W\([16],/.test(name))).toEqual([]);
  await box(explorer, 1).fill(`${LEAK} # still`);
  await expect(explorer.id("disclosure")).toBeVisible();
  await box(explorer, 1).fill("H(Y1)");
  await expect(explorer.id("disclosure")).toHaveCount(0);
});

test("each check offers its definition for this round", async ({ explorer }) => {
  const definitions = [
    ["relay-decoding", "H(Y2 | X(2,1), X(2,2), X(2,3)) = 0"],
    ["server-decoding", "H(Sum | Y) = 0"],
    ["relay-security", "I(X(1,*); W | user(1,2)) = 0"],
    ["server-security", "I(Y; W | Sum, user(2,1)) = 0"],
  ];
  for (const [index, [check, question]] of definitions.entries()) {
    await explorer.id(`check-${check}`).getByRole("button").first().click();
    await expect(explorer.id("working")).toContainText(question);
    // Asked twice, it is listed once.
    for (let time = 0; time < 2; time++) {
      await explorer.button("Ask it").first().click();
      await expect(box(explorer, index + 1)).toBeFocused();
    }
    await expect(box(explorer, index + 1)).toHaveValue(question);
  }
  await expectAnswers(explorer, ["true", "true", "true", "true", ""]);
});

test("they are in the link, the undo and the LaTeX, and follow their parties", async ({
  explorer,
  page,
}) => {
  await explorer.linkAfter(() => ask(explorer, "H(X(2,2) | W3)  # mine"));
  await page.keyboard.press("ControlOrMeta+z");
  await expect(box(explorer, 1)).toHaveValue("");
  await page.keyboard.press("ControlOrMeta+Shift+z");
  expect(await explorer.exported("Worked example as LaTeX")).toContain("H(X(2,2) \\textbar{} W3)");
  await explorer.linkAfter(async () => {
    await explorer.id("flow").getByRole("button", { name: "relay 1", exact: true }).click();
    await explorer.button("Insert before").click();
  });
  await expect(explorer.id("notice")).toContainText("questions were rewritten");
  await page.reload();
  await expect(box(explorer, 1)).toHaveValue("H(X(3,2) | W3)  # mine");
});

test("too many lines are refused, and the list stays", async ({ explorer }) => {
  await ask(explorer, "H(Y1)");
  await explorer.paste("\nH(Y)".repeat(300));
  await expect(explorer.id("notice")).toContainText("256 lines of questions");
  await expect(box(explorer, 1)).toHaveValue("H(Y1)");
});

test("the examples' claims hold, and can be kept back", async ({ explorer, page }) => {
  await explorer.example("The paper's Appendix B, on Example 1");
  await expect(explorer.id("questions").locator(".answer.true")).toHaveCount(10);
  await expect(box(explorer, 2)).toBeInViewport();
  await expect(explorer.id("claims")).toHaveText("10 claims, all true");
  await explorer.typeEntry("B2-2", 3, 2, "0");
  await expect(explorer.id("claims")).toHaveText("10 claims, 3 false");
  await box(explorer, 4).fill("H(Y9) = 1");
  await expect(explorer.id("claims")).toHaveText("9 claims, 3 false; 1 line refused");
  await explorer.example("Two relays together");
  await expectAnswers(explorer, [
    "true in all 3 cases",
    "2 in all 3 cases",
    "4 in all 3 cases",
    "2 in all 3 cases",
    "2",
    "",
    "",
  ]);
  await page.keyboard.press("h");
  await expect(answers(explorer).first().locator("button")).toBeHidden();
  await expect(box(explorer, 1)).toBeVisible();
});

test("a claim for every coalition gives its first failing case", async ({ explorer }) => {
  await ask(explorer, "let far = users(2)", "I(X(1,*); W | user(C)) = 0 for C subset far");
  await expectAnswers(explorer, ["", "false at C = {(2,1), (2,2)}: it is 1/2", ""]);
  await expect(answers(explorer).nth(1)).toHaveText("C = {(2,1), (2,2)}: it is 1/2");
  await explorer.id("question-2").getByRole("button", { name: "Worksheet" }).click();
  await expect(explorer.id("disclosure")).toContainText("learnt");
  await expect(explorer.id("case")).toContainText("of 16");
  await explorer.button("Previous case").click();
  await expect(explorer.id("case")).toContainText("Nothing is learnt at C = {(2,4)}");
  await expect(explorer.id("disclosure")).toHaveCount(0);
});

test("the arrow keys move between the lines", async ({ explorer, page }) => {
  await ask(explorer, "H(Y1)", `H(Y2) # ${"a long remark ".repeat(20)}`, "H(N)");
  await expect(box(explorer, 3)).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await expect(box(explorer, 2)).toBeFocused();
  // In a line that wraps, the caret first goes through its rows.
  await page.keyboard.press("ArrowUp");
  await expect(box(explorer, 2)).toBeFocused();
  for (let row = 0; row < 8; row++) await page.keyboard.press("ArrowUp");
  await expect(box(explorer, 1)).toBeFocused();
  for (let row = 0; row < 8; row++) await page.keyboard.press("ArrowDown");
  await expect(box(explorer, 4)).toBeFocused();
});

test("a large question goes to a worker", async ({ explorer, page }) => {
  await page.addInitScript(() => {
    const post = Reflect.get(Worker.prototype, "postMessage");
    Worker.prototype.postMessage = function (this: Worker, ...args: [object[], never]) {
      if ("Ask" in args[0][0]) document.documentElement.dataset.asked = "worker";
      Reflect.apply(post, this, args);
    };
  });
  await page.reload();
  await explorer.openFile("cases/bench/fleet.json");
  await expect(explorer.id("matrix-F")).toContainText("32 × 512");
  await ask(explorer, ...Array<string>(20).fill("H(Sum | X) = 0"));
  await expect(explorer.id("questions").locator(".answer.true")).toHaveCount(20, {
    timeout: 25_000,
  });
  await expect(page.locator("html")).toHaveAttribute("data-asked", "worker");
});

test("on a phone a long line wraps, and nothing is clipped", async ({ explorer, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await explorer.example("The paper's Appendix B, on Example 1");
  const overflows = await explorer
    .id("questions")
    .getByRole("textbox")
    .evaluateAll((all) => all.map((at) => at.scrollHeight - at.clientHeight));
  expect(overflows).toHaveLength(15);
  expect(Math.max(...overflows)).toBeLessThanOrEqual(1);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
