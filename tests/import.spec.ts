import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, repository, tableOne, test } from "./explorer.js";

const sample = (name: string) => `cases/tables/${name}`;
const textOf = (name: string) => readFile(path.join(repository, sample(name)), "utf8");
const pair = JSON.stringify({ datasets: 2, clusters: [{ users: [[1]] }, { users: [[2]] }] });

test("every form of table opens, says what was understood, and is undone", async ({ explorer }) => {
  await explorer.openText("pair.json", pair);
  const forms = [
    "grid.csv",
    "grid-spreadsheet.csv",
    "grid-transposed.tsv",
    "grid.md",
    "grid.tex",
    "grid.xlsx",
    "lists.txt",
    "pairs.csv",
  ];
  for (const name of forms) {
    await test.step(name, async () => {
      await explorer.expectTable("1,1: 1; 2,1: 2");
      await explorer.openFile(sample(name));
      await explorer.expectTable(tableOne);
      await expect(explorer.id("notice")).toContainText(/6 users.*Undo takes it back/s);
      await explorer.id("undo").click();
    });
  }
  await explorer.expectTable("1,1: 1; 2,1: 2");
});

test("a table is dropped or pasted", async ({ explorer, page }) => {
  await explorer.menu("File", "Empty table");
  await explorer.drop(sample("grid.xlsx"));
  await explorer.expectTable(tableOne);
  await page.keyboard.press("ControlOrMeta+z");
  await explorer.expectVerdict("infeasible");
  await explorer.cell(1, 1, 1).click();
  await explorer.paste(await textOf("grid.tex"));
  await explorer.expectTable(tableOne);
  await explorer.expectVerdict("proved");
});

test("text pasted into a box stays there", async ({ explorer, page }) => {
  const title = page.getByRole("textbox", { name: "Title of the design" });
  await title.fill("");
  await explorer.paste("[1 0; 0 1]");
  await expect(title).toHaveValue("[1 0; 0 1]");
  await explorer.expectTable(tableOne);
});

test("a refused table names its line, and leaves the design alone", async ({ explorer }) => {
  await explorer.openFile(sample("bad-mark.csv"));
  await expect(explorer.id("notice")).toContainText(/bad-mark\.csv.*line 3.*D1.*maybe/i);
  await explorer.paste(await textOf("bad-same-user-twice.csv"));
  await expect(explorer.id("notice")).toContainText(/pasted.*lines 2 and 3/i);
  await explorer.expectTable(tableOne);
  await expect(explorer.id("undo")).toBeDisabled();
});

test("a bare matrix can be transposed and grouped", async ({ explorer, page }) => {
  await expect(explorer.button("Transpose")).toBeHidden();
  await explorer.paste("[1 1 0; 0 1 1]");
  await explorer.expectTable("1,1: 1 2; 2,1: 2 3");
  await explorer.button("Transpose").click();
  await explorer.expectTable("1,1: 1; 2,1: 1 2; 3,1: 2");
  await page.getByLabel("Users per relay").fill("2, 2");
  await explorer.button("Group").click();
  await expect(explorer.id("notice")).toContainText("3");
  await page.getByLabel("Users per relay").fill("2, 1");
  await explorer.button("Group").click();
  await explorer.expectTable("1,1: 1; 1,2: 1 2; 2,1: 2");
});

test("an entry is edited in place, and the fault is marked", async ({ explorer, page }) => {
  await explorer.typeEntry("F", 3, 1, "1/2");
  await expect(explorer.entry("F", 3, 1)).toHaveText("1/2");
  await explorer.expectVerdict("fails");
  await expect(explorer.entry("F", 3, 1)).toHaveClass(/fault/);
  await expect(explorer.entry("F", 3, 2)).not.toHaveClass(/fault/);
  for (const [text, key] of [
    ["7", "Escape"],
    ["1/0", "Enter"],
  ]) {
    await page.keyboard.type(text);
    await page.keyboard.press(key);
    await expect(explorer.entry("F", 3, 1)).toHaveText("1/2");
  }
  await expect(explorer.id("notice")).toContainText("Not changed");
  await explorer.entry("F", 3, 1).click();
  await page.getByRole("textbox", { name: "New value" }).fill("-1");
  await page.keyboard.press("Enter");
  await explorer.expectVerdict("proved");
  await expect(explorer.id("matrix-F").locator(".fault")).toHaveCount(0);
});

test("a pasted matrix is pinned and judged, and one of the wrong shape is refused", async ({
  explorer,
  page,
}) => {
  await explorer.openFile("cases/example-1-drawn.json");
  await expect(explorer.id("matrix-B1").getByText("pinned")).toBeHidden();
  await explorer.entry("B1", 1, 1).click();
  await explorer.paste(
    String.raw`\begin{bmatrix} \frac{1}{3}&0&0&0&0 \\ 0&1&0&0&0 \\ 0&0&1&0&0 \\ 0&0&0&1&0 \end{bmatrix}`,
  );
  await expect(explorer.entry("B1", 1, 1)).toHaveText("1/3");
  await expect(explorer.id("matrix-B1").getByText("pinned")).toBeVisible();
  await explorer.expectVerdict("fails");
  await explorer.entry("B1", 2, 2).click();
  await explorer.submit("Paste B1…", "[1 2; 3 4]");
  await expect(page.locator("dialog[open]").getByRole("alert")).toContainText(/4 ?[×x] ?5/);
  await expect(explorer.entry("B1", 1, 1)).toHaveText("1/3");
  await page.locator("dialog[open] textarea").fill(`np.array([${"[2, 0, 0, 0, -1], ".repeat(4)}])`);
  await explorer.button("Use").click();
  await expect(explorer.entry("B1", 4, 5)).toHaveText("−1");
  await expect(page.locator("dialog[open]")).toHaveCount(0);
});

test("decimal gradients are summed exactly", async ({ explorer }) => {
  await explorer.openText("pair.json", pair);
  await explorer.giveGradients("0.1 -2\n0.2 0.5");
  await explorer.playToEnd();
  await expect(explorer.id("round-sum")).toHaveText("(0.3, −1.5)");
});

test("a sum that could wrap is not shown, and both ways out give it", async ({ explorer }) => {
  await explorer.openText("small.json", JSON.stringify({ ...JSON.parse(pair), field: 101 }));
  await explorer.giveGradients("1.26\n2.01");
  await expect(explorer.id("step")).toContainText("wrap");
  await explorer.playToEnd();
  await expect(explorer.id("round-sum")).toHaveCount(0);
  await explorer.button(/^Round to 1 decimal, with an error of at most/).click();
  await expect(explorer.id("round-sum")).toContainText("3.3");
  await explorer.id("undo").click();
  await explorer.button("Use the largest field").click();
  await expect(explorer.id("round-sum")).toContainText("3.27");
});

test("past the limit on entries, the table stays editable and the rates stay shown", async ({
  explorer,
}) => {
  const clusters = [5, 7, 11, 13].map((size) => ({
    users: Array.from({ length: size }, () => [1, 2]),
  }));
  await explorer.openText("large.json", JSON.stringify({ datasets: 2, clusters }));
  await explorer.expectVerdict("invalid");
  await expect(explorer.id("verdict")).toContainText(
    /4,194,304 entries.*m = 20020.*would fit, with m = 60/,
  );
  await expect(explorer.id("rate-relay")).toHaveText("1/4");
  await expect(explorer.id("pieces")).toHaveText("20,020");
  await explorer.cell(1, 1, 1).click();
  await expect(explorer.id("pieces")).toHaveText("16,016");
});

test("the limit on entries is named before the table is drawn, and then left to the verdict", async ({
  explorer,
  page,
}) => {
  await explorer.expectVerdict("proved");
  const seen = await page.evaluateHandle(() => {
    const first = { notice: "", verdict: "" };
    new MutationObserver(() => {
      if (first.notice) return;
      first.notice = document.querySelector('[data-testid="notice"]')?.textContent ?? "";
      first.verdict =
        document.querySelector('[data-testid="verdict"]')?.getAttribute("data-verdict") ?? "";
    }).observe(document.body, { childList: true, subtree: true });
    return first;
  });
  const rows = [5, 7, 11, 13].flatMap((size, u) =>
    Array.from({ length: size }, (_, v) => `${u + 1},${v + 1},1,1`),
  );
  await explorer.openText("large.csv", ["relay,user,D1,D2", ...rows].join("\n"));
  await explorer.expectVerdict("invalid");
  const { notice, verdict } = await seen.jsonValue();
  expect(notice).toMatch(
    /^large\.csv .* too large: the limit is 4,194,304 entries.*m = 20020 pieces/,
  );
  expect(verdict).toBe("proved");
  await expect(explorer.id("notice")).toContainText("36 users");
  await expect(explorer.id("notice")).not.toContainText("limit");
});
