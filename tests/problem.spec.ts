// A problem: typed, judged line by line, and shown at a case.
import { readFile } from "node:fs/promises";
import { expect, repository, tableOne, test } from "./explorer.js";
import { cells, expectSweep, result, RING, RING_SWEEP, setNumber } from "./problem.js";

interface Run {
  set: Record<string, number>;
  verdict: string;
  claims: { covered: string; status: string }[];
}

const EXAMPLES = {
  "zero-sum": "Secure summation, with a dealer",
  neighbours: RING,
  "no-server": "Aggregation with no server",
  "some-secrets": "Only some inputs are secret",
  "two-rounds": "Two rounds, with dropouts",
  hierarchical: "Relays, with drawn keys",
  "several-relays": "Each user reaches several relays",
};

for (const [file, title] of Object.entries(EXAMPLES)) {
  test(`the example of ${file}.txt has its cases, and names each claim`, async ({
    explorer,
    page,
  }) => {
    const expected = await readFile(`${repository}/cases/problems/expected.json`, "utf8");
    const runs = (JSON.parse(expected) as Record<string, Run[]>)[`${file}.txt`];
    for (const { set, verdict, claims } of runs) {
      await explorer.example(title);
      await expect(explorer.id("assumptions")).toContainText("with this page's encoder");
      for (const [name, value] of Object.entries(set)) await setNumber(explorer, name, value);
      await explorer.expectVerdict(verdict);
      const results = page.locator(".result button:visible");
      await expect(results).toHaveCount(claims.length);
      for (const [at, { covered, status }] of claims.entries()) {
        await results.nth(at).click();
        await expect(explorer.id("case").locator("> p").first()).toHaveText(/^“.+” (is|comes to) /);
        if (status === "fail")
          await expect(page.getByLabel("Case", { exact: true })).toHaveValue(covered);
        else if (covered !== "1")
          await expect(results.nth(at)).toHaveAccessibleName(
            new RegExp(`(all ${Number(covered).toLocaleString("en")}|both) cases`),
          );
      }
    }
  });
}

test("a stepper rewrites its let, and the failing case is shown first", async ({
  explorer,
  page,
}) => {
  await explorer.example(RING);
  await expect(result(explorer, 19)).toHaveText("9 cases");
  await explorer.button("More T").click();
  await expect(explorer.id("equations")).toHaveValue(/\nlet K = 8, D = 1, T = 2\n/);
  await expect(explorer.id("verdict")).toContainText(
    "“It learns nothing else” is false at C = {1, 3}",
  );
  await expect(result(explorer, 19)).toHaveText("C = {1, 3}", { useInnerText: true });
  await expect(page.locator(".marked")).toHaveAttribute("data-line", "19");
  await expect(explorer.id("case")).toContainText("What is learnt at C = {1, 3}");
  expect(await explorer.columns()).toEqual([
    { name: "W2", terms: ["1", "0", "0"], total: "1" },
    { name: "N(1,2)", terms: ["-1", "1", "0"], total: "0" },
    { name: "N(2,3)", terms: ["1", "0", "-1"], total: "0" },
  ]);
  await expect(explorer.id("strips").locator("li:has(.false)")).toHaveText("X2");
  await explorer.button("Previous case").click();
  await expect(explorer.id("case")).toContainText("Nothing is learnt at C = {1, 2}");
  await page.keyboard.press("ArrowLeft");
  await expect(explorer.id("case")).toContainText("at C = {8}");
  await setNumber(explorer, "Case", 99);
  await expect(explorer.id("case")).toContainText("at C = {7, 8}");
  await expect(explorer.button("Next case")).toBeDisabled();
  await result(explorer, 17).click();
  await expect(explorer.id("case")).toContainText("How Sum is worked out");
});

test("a half-typed line is marked, and the last results stay beside their lines", async ({
  explorer,
  page,
}) => {
  await explorer.example(RING);
  await expectSweep(explorer, RING_SWEEP);
  const box = explorer.id("equations");
  await box.press("ControlOrMeta+Home");
  await box.pressSequentially("Y = W1 + * W2\n");
  await explorer.expectVerdict("invalid");
  await expect(page.locator(".marked")).toHaveAttribute("data-line", "1");
  await expect(page.locator(".marked mark")).toHaveText("*");
  await expect(page.locator(".text.dimmed .result")).toHaveText(["8 cases", "", "9 cases"]);
  await expect(result(explorer, 20)).toHaveText("9 cases");
  await expect(page.locator(".sweep.dimmed [data-verdict=proved]")).toHaveCount(12);
  await expect(explorer.id("case")).toContainText("from the last text that could be read");
  await expect(page.locator('[data-line="3"] .keyword')).toHaveText("let");
  for (let step = 0; step < 4; step++) await box.press("ArrowLeft");
  await box.press("Backspace");
  await explorer.expectVerdict("proved");
  await expectSweep(explorer, RING_SWEEP);
  await expect(page.locator(".dimmed, .marked")).toHaveCount(0);
});

test("one's own starts from a short one, and the card's lines are a problem", async ({
  explorer,
  page,
}) => {
  await explorer.menu("File", "Write your own problem");
  await expect(explorer.id("equations")).toBeFocused();
  await expect(explorer.id("verdict")).toContainText("All 3 claims hold.");
  await explorer.button("How to write one").click();
  await expect(explorer.id("guide")).toBeInViewport({ ratio: 1 });
  await expect(explorer.id("equations")).toBeInViewport({ ratio: 1 });
  const lines = await explorer.id("guide").locator(".lines dt").allTextContents();
  await explorer.id("equations").fill(lines.join("\n"));
  await expect(explorer.id("verdict")).toContainText("Both claims hold.");
  const groups = explorer.id("guide").locator("dt:text-is('Groups') + dd code");
  const [sets, keys, held] = await groups.allTextContents();
  // Of 4 users, each is in 3 groups of three.
  const claim = `H(${held}) = 3 for k in [K]`;
  await explorer.id("equations").fill([lines[0], lines[3], sets, keys, claim].join("\n"));
  await expect(explorer.id("claim-5").locator(".true")).toContainText("4 cases");
  // Editing never changes the kind, and text stays text.
  await explorer.id("equations").fill("input A\nH(A) = 0 # <img src=x>");
  await expect(explorer.id("verdict")).toContainText("“<img src=x>” is false");
  await expect(explorer.id("case")).toContainText("<img src=x>");
  await expect(page.locator("main img")).toHaveCount(0);
  await explorer.id("equations").fill("X1 = W1 + N1");
  await explorer.expectVerdict("invalid");
  await expect(explorer.id("flow")).toHaveCount(0);
});

test("a text with an input line opens as a problem, however it comes", async ({ explorer }) => {
  const file = "cases/problems/zero-sum.txt";
  const text = await readFile(`${repository}/${file}`, "utf8");
  const arrivals = [
    () => explorer.openFile(file),
    () => explorer.drop(file),
    () => explorer.paste(text),
    () => explorer.openText("saved.txt", `\ufeff${text.replaceAll("\n", "\r\n")}`),
    async () => {
      await explorer.menu("File", "Write your own equations");
      await explorer.id("equations").fill(text);
      await explorer.button("Open this text as a problem").click();
    },
  ];
  for (const arrive of arrivals) {
    await arrive();
    await expect(result(explorer, 13)).toHaveText("16 cases");
    await expect(explorer.id("equations")).toHaveValue(text.trimEnd());
    await explorer.example("The paper's Example 1");
    await explorer.expectTable(tableOne);
  }
});

test("the README's problem holds until both of a user's keys are given", async ({ explorer }) => {
  const readme = await readFile(`${repository}/README.md`, "utf8");
  await explorer.paste(/\n\n( {4}let .*?)\n\n/s.exec(readme)![1]);
  await explorer.expectVerdict("proved");
  await expectSweep(explorer, Array<string>(4).fill("ppfffff"));
});

test("undo, Back, links and files carry a problem as they do a design", async ({
  explorer,
  page,
}) => {
  await explorer.linkAfter(() => explorer.example("Relays, with drawn keys"));
  await explorer.linkAfter(() => explorer.button("Draw the random numbers again").click());
  await explorer.linkAfter(() => explorer.button("More short").click());
  await explorer.linkAfter(async () => {
    await page.getByLabel("Title of the problem").fill("Mine");
    await page.keyboard.press("Enter");
  });
  const [link, file] = [page.url(), await explorer.exported("Problem file")];
  expect(JSON.parse(file)).toMatchObject({ format: 1, title: "Mine", seed: 2 });
  expect(await explorer.exported("Problem as text")).toContain("short = 1\n");
  for (let step = 0; step < 4; step++) await explorer.id("undo").click();
  await explorer.expectTable(tableOne);
  await explorer.expectVerdict("proved");
  await explorer.playToEnd();
  for (let step = 0; step < 4; step++) await explorer.id("redo").click();
  await explorer.expectVerdict("fails");
  await page.goBack();
  await explorer.expectTable(tableOne);
  await page.goForward();
  await expect(explorer.id("verdict")).toContainText("seed 2");
  await explorer.visit(new URL(link).hash);
  await expect(page.getByLabel("Title of the problem")).toHaveValue("Mine");
  await explorer.example(RING);
  await explorer.openText("problem.json", file);
  await expect(explorer.id("verdict")).toContainText(/Fails.*seed 2/);
});

test("hidden answers keep back the verdict, the results, the sweep and the case", async ({
  explorer,
  page,
}) => {
  await explorer.example(RING);
  const link = await explorer.linkAfter(() => explorer.button("More T").click());
  await explorer.visit(`${new URL(link).hash}&answers=hidden`);
  await expect(explorer.id("verdict")).toHaveText(/^Will it hold\?/);
  await expect(page.locator(".result, .marked, .sweep, .case, .fails, .note:visible")).toHaveCount(
    0,
  );
  await expect(page.getByLabel("Title of the problem")).toHaveValue("");
  await explorer.button("Show the answers").click();
  await expectSweep(explorer, RING_SWEEP);
  await expect(result(explorer, 19)).toHaveText("C = {1, 3}", { useInnerText: true });
});

test("Present and the embed view show the text beside the sweep, and a clicker steps through the cases", async ({
  explorer,
  page,
}) => {
  const link = await explorer.linkAfter(() => explorer.example(RING));
  await explorer.button("Present").click();
  await expect(explorer.id("case")).toContainText("at C = {}");
  await page.keyboard.press("PageDown");
  await expect(explorer.id("case")).toContainText("at C = {1}");
  await expect(explorer.id("equations")).toBeInViewport({ ratio: 1 });
  await page.setViewportSize({ width: 700, height: 480 });
  await explorer.visit(`${new URL(link).hash}&view=embed`);
  await expect(result(explorer, 19)).toBeInViewport({ ratio: 1 });
  await expect(cells(explorer).last()).toBeInViewport({ ratio: 1 });
});

test("an endless claim keeps no other result back, and is never called proved", async ({
  explorer,
}) => {
  await explorer.paste("input W_k for k in [60]\nH(W_C) = |C| for C subset [60]\nH(W) = 60");
  await expect(result(explorer, 3)).toHaveAccessibleName("true");
  await explorer.expectVerdict("checking");
  await explorer.expectVerdict("unrefuted", 20_000);
  await expect(result(explorer, 2)).toHaveAccessibleName(/^unrefuted in the first/);
  await explorer.button("Check for five minutes").click();
  await explorer.expectVerdict("checking");
  await explorer.id("equations").press("ControlOrMeta+End");
  await explorer.id("equations").press("Backspace");
  await explorer.expectVerdict("fails");
});

test("on a phone the box and its coloured copy wrap alike, and nothing overflows", async ({
  explorer,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await explorer.example("Two rounds, with dropouts");
  await result(explorer, 23).click();
  await explorer.button("How to write one").click();
  await expect(explorer.id("worksheet")).toBeVisible();
  await expect(explorer.id("guide")).toBeInViewport();
  const heights = await explorer.id("equations").evaluate((box) => {
    const copy = [...box.parentElement!.querySelectorAll(".line")];
    box.style.height = "0";
    return [
      box.scrollHeight,
      copy.reduce((sum, line) => sum + line.getBoundingClientRect().height, 0),
    ];
  });
  expect(Math.abs(heights[0] - heights[1])).toBeLessThan(2);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
