import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { expect, repository, test } from "./explorer.js";

test("a scheme is judged as it is typed, and a half-typed line loses nothing", async ({
  explorer,
  page,
}) => {
  await explorer.menu("File", "Write your own equations");
  const box = explorer.id("equations");
  await expect(box).toBeFocused();
  await expect(box).toBeInViewport({ ratio: 1 });
  await explorer.expectVerdict("proved");
  await box.fill("X1 = W1 + N1\nX2 = W2 -");
  await explorer.expectVerdict("invalid");
  await expect(explorer.id("equations-trouble")).toHaveText(
    "Line 2, column 10: a term is missing here.",
  );
  await expect(explorer.id("rate-key")).toHaveCount(0);
  await expect(page).toHaveURL(/#d=/);
  await page.waitForTimeout(300);
  await page.reload();
  await expect(box).toHaveValue("X1 = W1 + N1\nX2 = W2 -");
  await box.press("ControlOrMeta+End");
  await box.pressSequentially(" 2N1");
  await explorer.expectVerdict("fails");
  await expect(explorer.id("typeset").locator("li").last()).toHaveText(/− 2 N1$/);
  await expect(page.locator(".listing .marked")).toHaveCount(2);
  await explorer.id("undo").click();
  await expect(box).toHaveValue("X1 = W1 + N1\nX2 = W2 -");
});

test("a built scheme is edited as equations, and the paper's is one click away", async ({
  explorer,
}) => {
  await explorer.button("Edit as equations").click();
  await expect(explorer.id("equations")).toHaveValue(/^X\(1,1\)\[1\] = 21 W\(1,1\) \+ 29 W\(3,1\)/);
  await explorer.expectVerdict("proved");
  await expect(explorer.id("comparison").locator("dd")).toHaveText([
    /key rate 5\/2/,
    /key rate 5\/2/,
    "R1 = 1; R2 = 1, 1/2",
  ]);
  await explorer.seek(7);
  expect((await explorer.columns()).at(-1)).toEqual({
    name: "N5",
    terms: ["9", "-5", "-4"],
    total: "0",
  });
  await explorer.button("Build the paper's scheme instead").click();
  await expect(explorer.id("matrix-F")).toBeVisible();
  await explorer.expectVerdict("proved");
});

test("one click changes what a user holds, and the witness points at its lines", async ({
  explorer,
}) => {
  await explorer.openFile("cases/written/ring-masks.json");
  await expect(explorer.button("only its masks")).toHaveAttribute("aria-pressed", "true");
  await explorer.button("each key in them").click();
  await explorer.expectVerdict("fails");
  await expect(explorer.id("equations-trouble")).toContainText(
    /^Lines .*: The server with workers/,
  );
  await explorer.button("only its masks").click();
  await explorer.expectVerdict("proved");
});

test("the equations follow the table, or say what they cannot", async ({ explorer }) => {
  await explorer.example("Three workers, one late");
  const box = explorer.id("equations");
  await explorer.button("D1").click();
  await explorer.button("Remove").click();
  await expect(box).toHaveValue("X1 = W?/2 + W1\nX2 = W1 - W2\nX3 = W?/2 + W2");
  await expect(explorer.id("equations-trouble")).toContainText("the table no longer has");
  await box.fill("X1 = W1\nX2 = W2\nX3 = W1 + W2\nX4 = W1 - W2");
  await explorer.expectTable("1,1: 1; 2,1: 1 2; 3,1: 2; 4,1: 1 2");
  await explorer.expectVerdict("fails");
  await explorer.button("Take the table from the equations").click();
  await explorer.expectTable("1,1: 1; 2,1: 2; 3,1: 1 2; 4,1: 1 2");
  await explorer.expectVerdict("proved");
});

test("equations come in by file, drop and paste, and go out as text", async ({ explorer }) => {
  await explorer.drop("cases/written/typed/two-relays-over-f3.tex");
  await expect(explorer.id("notice")).toContainText("the input of user (u,v)");
  await explorer.expectTable("1,1: 1; 1,2: 2; 1,3: 3; 2,1: 4; 2,2: 5; 2,3: 6");
  await explorer.paste("X1 = W1 + N1\nX2 = W2 N1");
  await expect(explorer.id("notice")).toContainText("line 2, column 9");
  await explorer.paste("X1 = W1 + N1\nX2 = W2 - N1");
  await expect(explorer.button("trusted relays")).toHaveAttribute("aria-pressed", "true");
  await explorer.expectVerdict("proved");
  expect(await explorer.exported("Equations as text")).toContain("X2 = W2 - N1");
});

test("bare numbers have three readings, and an encoding matrix may have pieces", async ({
  explorer,
  page,
}) => {
  await explorer.openFile("cases/written/typed/three-workers.matrix.txt");
  await expect(explorer.id("equations")).toHaveValue(/X2 = W2 - W3/);
  await explorer.paste("[[1, 2], [2, 3], [1, 3]]");
  await expect(explorer.button("lists")).toHaveAttribute("aria-pressed", "true");
  await explorer.button("an encoding matrix").click();
  await expect(explorer.id("equations")).toHaveValue(/X2 = 2 W1 \+ 3 W2/);
  await page.getByLabel("Pieces per gradient").fill("2");
  await explorer.button("Use").click();
  await expect(explorer.id("pieces")).toHaveText("2");
});

for (const [name, verdict, ending] of [
  ["Three workers, one late", "proved", "gets the sum"],
  ["A polynomial code, and a liar", "proved", "gets the sum"],
  ["Zero-sum keys", "proved", "nothing leaks"],
  ["A ring of pairwise keys that leaks", "fails", "learns 1 piece"],
  ["Two relays over F3", "proved", "nothing leaks"],
]) {
  test(`the example “${name}” is as it says`, async ({ explorer }) => {
    await explorer.example(name);
    await expect(explorer.id("equations")).toBeVisible();
    await explorer.expectVerdict(verdict);
    await expect(explorer.id("round-result")).toContainText(ending);
  });
}

test("the table follows the text until the user makes it differ", async ({ explorer }) => {
  await explorer.menu("File", "Write your own equations");
  const box = explorer.id("equations");
  await box.press("ControlOrMeta+End");
  await box.pressSequentially(" + N2\nX3 = W3 - N2");
  await explorer.expectTable("1,1: 1; 2,1: 2; 3,1: 3");
  await explorer.expectVerdict("proved");
  await explorer.cell(1, 1, 2).click();
  await box.fill("X1 = W1\nX4 = W4");
  await explorer.expectTable("1,1: 1 2; 2,1: 2; 3,1: 3; 4,1: 4");
});

test("a paper's LaTeX proves when it is pasted over its own example", async ({ explorer }) => {
  const file = path.join(repository, "cases/written/typed/two-relays-over-f3.tex");
  const text = await readFile(file, "utf8");
  await explorer.example("Two relays over F3");
  await explorer.id("equations").selectText();
  await explorer.paste(text);
  await expect(explorer.id("assumptions")).toContainText("the input of user (u,v)");
  await expect(explorer.id("equations")).toHaveValue(text);
  await explorer.expectVerdict("proved");
});

test("a field line shows the field, sets it, and outlives the keys switch", async ({
  explorer,
  page,
}) => {
  await explorer.paste(
    "field 3 # ours\nZ1 = N1 + N2\nX1 = W1 + Z1 # masked\nX2 = W2 + 2 N1 + 2 N2",
  );
  const box = explorer.id("equations");
  await explorer.button("each key in them").click();
  await expect(box).toHaveValue(/^field 3 # ours\nZ1 = N1 \+ N2\n.* # masked\n.*\nkeys-held each$/);
  await expect(explorer.id("notice")).toContainText("rewritten");
  await explorer.expectVerdict("proved");
  await explorer.openSettings();
  await expect(page.getByLabel("Field, a prime")).toHaveValue("3");
  await page.getByLabel("Field, a prime").fill("5");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await expect(box).toHaveValue(/^field 5 # ours/);
  await explorer.expectVerdict("fails");
  await expect(explorer.id("best-fix")).toContainText("field of order 3");
  await explorer.button("Apply the fix").click();
  await expect(box).toHaveValue(/^field 3 # ours/);
});

test("the editor gives a doubtful line no verdict, and marks its place", async ({ explorer }) => {
  await explorer.menu("File", "Write your own equations");
  await explorer.id("equations").fill("X1 = W1 + N1\nX2 = W2 - ~N1");
  await explorer.expectVerdict("invalid");
  await expect(explorer.id("equations-trouble")).toContainText(/Line 2.*tilde/);
});

test("no optimal point is offered in place of the equations", async ({ explorer }) => {
  await explorer.openFile("cases/written/unequal-messages.json");
  await explorer.showCosts();
  await explorer.button("Show the cuts and the region").click();
  const before = await explorer.id("equations").inputValue();
  await explorer.id("region-plot").click();
  await explorer.id("region-point").press("ArrowLeft");
  await expect(explorer.id("step")).toContainText("The equations set the point.");
  await expect(explorer.id("equations")).toHaveValue(before);
  await expect(explorer.id("notice")).toHaveCount(0);
});

test("undo in the editor takes back a button's change, and then the typing", async ({
  explorer,
}) => {
  await explorer.menu("File", "Write your own equations");
  const [box, slip] = [explorer.id("equations"), "X1 = W1 + N1\nX2 = W2 + N1 # slip"];
  const starter = await box.inputValue();
  await box.selectText();
  await explorer.paste(slip);
  await explorer.button("Apply the fix").click();
  await expect(box).toHaveValue("X1 = W1 + N1\nX2 = W2 - N1 # slip");
  for (const text of [slip, starter]) {
    await box.press("ControlOrMeta+z");
    await expect(box).toHaveValue(text);
  }
});

test("keys that are named after pairs of users open, prove and play", async ({ explorer }) => {
  await explorer.openFile("cases/misread/pair-z.tex");
  await expect(explorer.id("typeset").locator("li").first()).toContainText("Z1,3");
  await explorer.expectVerdict("proved");
  for (const at of (await explorer.steps()).keys()) await explorer.seek(at + 1);
  await expect(explorer.id("round-sum")).toBeVisible();
  // Its keys are held by name, so the switch has nothing to set.
  await expect(explorer.button("only its masks")).toBeHidden();
});

test("every sample that is easy to misread opens or is refused, and none stops the page", async ({
  explorer,
}) => {
  const folder = "cases/misread";
  const names = await readdir(path.join(repository, folder));
  const samples = names.filter((name) => /\.(txt|tex|csv|xlsx)$/.test(name));
  expect(samples).toHaveLength(26);
  for (const name of samples) {
    await explorer.openFile(`${folder}/${name}`);
    if (["holders.txt", "replicas-column.txt"].includes(name))
      await explorer.button("Each row is a dataset").click();
    await expect(explorer.id("notice")).toContainText(new RegExp(`Read as|${name} could not`));
    await explorer.button("Dismiss").click();
  }
});
