import { expect, tableOne, test } from "./explorer.js";

const RING = "X1 = W1 + N1 - N4\nX2 = W2 + N2 - N1\nX3 = W3 + N3 - N2\nX4 = W4 + N4 - N3";

for (const [label, word, verdict] of [
  ["Only its masks", "masks", "proved"],
  ["Each key in them", "each", "fails"],
]) {
  test(`the keys held are asked for, and ${word} gives ${verdict}`, async ({ explorer }) => {
    await explorer.example("A ring of pairwise keys that leaks");
    await explorer.id("equations").fill(RING);
    await explorer.expectVerdict("invalid");
    await expect(explorer.id("step")).not.toContainText("nothing leaks");
    await explorer.button(label).click();
    await explorer.expectVerdict(verdict);
    await expect(explorer.id("equations")).toHaveValue(`${RING}\nkeys-held ${word}`);
  });
}

test("no export guesses the keys held, even while the question is hidden", async ({ explorer }) => {
  await explorer.example("A ring of pairwise keys that leaks");
  await explorer.id("equations").fill(RING);
  await explorer.expectVerdict("invalid");
  await explorer.menu("File", "Hide the answers");
  await explorer.openMenu("File");
  await expect(explorer.button("Equations as text")).toBeDisabled();
  await expect(explorer.button("Python script that checks it")).toBeDisabled();
  await expect(explorer.button("Design file with its matrices")).toBeEnabled();
});

test("the other reading of a large scheme is checked in the workers", async ({ explorer }) => {
  const ring = (users: number, colluders: number) => {
    const lines = Array.from(
      { length: users },
      (_, at) => `X${at + 1} = W${at + 1} + N${at + 1} - N${((at + 1) % users) + 1}`,
    );
    return `# hsa check FILE --total-colluders ${colluders} --protect all --trusted-relays\n${lines.join("\n")}`;
  };
  await explorer.openText("ring.txt", ring(70, 2));
  await explorer.expectVerdict("invalid", 30_000);
  await explorer.openText("ring.txt", ring(70, 1));
  await explorer.expectVerdict("proved", 30_000);
});

test("text that an import refuses opens whole from a design file, with no verdict", async ({
  explorer,
  page,
}) => {
  const equations = ["X1 = W1 + N1", "X2 = W2 - ~N1"];
  await explorer.linkAfter(() =>
    explorer.openText(
      "design.json",
      JSON.stringify({ datasets: 2, clusters: [{ users: [[1]] }, { users: [[2]] }], equations }),
    ),
  );
  await page.reload();
  await explorer.expectVerdict("invalid");
  await expect(explorer.id("equations")).toHaveValue(equations.join("\n"));
  await expect(explorer.id("equations-trouble")).toContainText("Line 2, column 11");
});

test("a name that can mean two things has a button for each", async ({ explorer }) => {
  await explorer.example("One key short");
  await explorer.button("Ask a question").click();
  const line = explorer.id("question-1");
  await line.getByRole("textbox").fill("I(X1; W | user(2,1)) = 0");
  await expect(line.getByRole("button", { name: "X(1,1)" })).toBeVisible();
  await line.getByRole("button", { name: "X(1,*)" }).click();
  await expect(line.getByRole("button", { name: /^false/ })).toContainText("it is 1/2");
});

test("a list that does not say who holds what has a button for each reading", async ({
  explorer,
  page,
}) => {
  await explorer.openFile("cases/misread/replicas-column.txt");
  await expect(explorer.id("choice")).toContainText("REPLICAS");
  await page.keyboard.press("Escape");
  await explorer.expectTable(tableOne);
  await explorer.openFile("cases/misread/replicas-column.txt");
  await explorer.button("Each row is a dataset").click();
  await explorer.expectTable("1,1: 1 3; 2,1: 1 2 4; 3,1: 2 3");
});

test("a matrix pasted on the tab of S1 is asked about, and leaves the table", async ({
  explorer,
}) => {
  await explorer.button("S1, F1, S2, F2").click();
  await explorer.paste("1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 5");
  await explorer.button("Replace S1").click();
  await expect(explorer.entry("S1", 4, 4)).toHaveText("5");
  await explorer.expectTable(tableOne);
  await explorer.button("S1, F1, S2, F2").click();
  await explorer.paste("1 0\n0 1");
  await expect(explorer.id("choice")).toContainText("fits no matrix");
});

test("with no secrecy required, the heading says that it decodes", async ({ explorer }) => {
  await explorer.example("Gradient coding");
  await expect(explorer.id("verdict")).toContainText(/^Decodes/);
  await explorer.expectVerdict("proved");
});

test("one example opens as not optimal", async ({ explorer }) => {
  await explorer.example("More than is needed");
  await expect(explorer.id("optimality")).toHaveText("Not optimal. Why?");
});
