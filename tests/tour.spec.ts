import { type Explorer, expect, test } from "./explorer.js";

async function fill(explorer: Explorer, ...entries: string[]): Promise<void> {
  for (const [index, text] of entries.entries()) await explorer.id("gap").nth(index).fill(text);
}

/** Each part's task, done as its text says. */
const chapters: ((explorer: Explorer) => Promise<void>)[][] = [
  [(explorer) => fill(explorer, "82"), (explorer) => fill(explorer, "2", "-1")],
  [(explorer) => fill(explorer, "5", "8"), (explorer) => fill(explorer, "-1")],
  [(explorer) => fill(explorer, "-0.5"), (explorer) => fill(explorer, "-1", "1")],
  [(explorer) => fill(explorer, "0", "3")],
  [
    (explorer) => fill(explorer, "1", "-1"),
    (explorer) => fill(explorer, "-2"),
    (explorer) => fill(explorer, "-3"),
    (explorer) => fill(explorer, "1", "-1"),
  ],
  [
    async (explorer) => {
      await explorer.button("(1,2)").click();
      await expect(explorer.id("reply")).toContainText("own user");
      await explorer.button("(2,2)").click();
      await fill(explorer, "-3", "-4");
    },
    async (explorer) => {
      await fill(explorer, "7");
      await expect(explorer.id("reply")).toContainText("fewer keys will do");
      await fill(explorer, "six");
      await expect(explorer.id("reply")).toContainText("cannot be read");
      await fill(explorer, "6");
    },
    async (explorer) => {
      await fill(explorer, "4");
      await expect(explorer.id("reply")).toContainText("It leaks. The server");
      await fill(explorer, "5");
    },
  ],
  [
    async (explorer) => {
      await explorer.button("1/3").click();
      await expect(explorer.id("tour-flow")).toContainText("the sum");
      await explorer.button("1/4").click();
      await expect(explorer.id("tour-flow")).toContainText("no sum");
    },
    async (explorer) => {
      await explorer.button("D1").click();
      await expect(explorer.id("tour-flow")).toContainText("D1gets through");
      await explorer.button("D2").click();
      await expect(explorer.id("reply")).toContainText("1/4 of a gradient is missing");
    },
    async ({ page }) => {
      for (const copy of ["(1,2) holds D3", "(1,1) holds D2"]) await page.getByLabel(copy).check();
      await expect(page.getByTestId("task")).not.toContainText("Done.");
      await page.getByLabel("(1,2) holds D3").uncheck();
    },
    async (explorer) => {
      await expect(explorer.id("tour-flow")).toContainText("too little");
      await explorer.button("3/2").click();
      await expect(explorer.id("task")).not.toContainText("Done.");
      await explorer.button("1").click();
    },
    (explorer) => fill(explorer, "3"),
  ],
];

for (const [index, parts] of chapters.entries()) {
  test(`chapter ${index + 1} fits a laptop, is not passed by typing 1, and can be done`, async ({
    explorer,
    page,
  }) => {
    await page.setViewportSize({ width: 1366, height: 657 });
    await explorer.visit(`#tour=${index + 1}`);
    await expect(explorer.id("tour").getByRole("heading")).toContainText(`${index + 1}. `);
    for (const [part, task] of parts.entries()) {
      if (part > 0) await explorer.button("Next part").click();
      await expect(explorer.id("task")).not.toContainText("Done.");
      const blank = await explorer.id("tour-flow").innerHTML();
      for (const gap of await explorer.id("gap").all()) await gap.fill("1");
      await expect(explorer.id("task")).not.toContainText("Done.");
      await task(explorer);
      await expect(explorer.id("task")).toContainText("Done.");
      expect(await explorer.id("tour-flow").innerHTML()).not.toBe(blank);
      await expect(explorer.id("tour")).toBeInViewport({ ratio: 1 });
    }
  });
}

test("a right entry is right at once, a wrong one leaves something over, and done stays done", async ({
  explorer,
  page,
}) => {
  await explorer.visit("#tour=1");
  await fill(explorer, "eighty");
  await expect(explorer.id("reply")).toContainText("cannot be read as a number");
  await fill(explorer, "82");
  await explorer.button("Next part").click();
  await explorer.id("gap").first().pressSequentially("3");
  await expect(page.locator(".left-over")).toHaveText(/left over.*1\/2/);
  await expect(explorer.id("gap").first()).toBeFocused();
  await fill(explorer, "2");
  await expect(explorer.id("reply")).toHaveText("That one is right. One to go.");
  await expect(explorer.id("gap").first()).toHaveAttribute("aria-invalid", "false");
  await fill(explorer, "2", "-1");
  await fill(explorer, "5");
  await page.reload();
  await expect(explorer.id("task")).toContainText("Done.");
});

test("the tour says that it leaves the clock of 11 before it refuses an answer mod 11", async ({
  explorer,
}) => {
  await explorer.visit("#tour=2");
  await explorer.button("Next part").click();
  await fill(explorer, "10");
  await expect(explorer.id("task")).toContainText("we leave 11");
  await explorer.button("Next chapter").click();
  await expect(explorer.id("task")).toContainText("in ordinary numbers");
  await fill(explorer, "5");
  await expect(explorer.id("gap")).toHaveAttribute("aria-invalid", "true");
});

test("a hint and then Show me lead through every part, to Example 1", async ({ explorer }) => {
  test.setTimeout(90_000);
  await explorer.example("One key short");
  await explorer.button("Tour").click();
  for (let part = 0; part < chapters.flat().length; part++) {
    await explorer.button("Hint").click();
    await expect(explorer.id("task")).toContainText("Hint:");
    await explorer.button("Show me").click();
    await expect(explorer.id("task")).toContainText("Done.");
    await explorer.button(/^(Next part|Next chapter|Open the paper's Example 1)$/).click();
  }
  await expect(explorer.id("notice")).toContainText("try your own");
  await expect(explorer.id("keys")).toHaveText("5");
});

test("the tour leaves the user's design and its undo steps alone, also over a reload", async ({
  explorer,
  page,
}) => {
  await explorer.cell(1, 1, 5).click();
  const own = await explorer.table();
  await explorer.button("Tour").click();
  await expect(explorer.cell(1, 1, 5)).toBeHidden();
  await page.keyboard.press("ControlOrMeta+z");
  await explorer.button("Leave the tour").click();
  await explorer.expectTable(own);
  await explorer.id("undo").click();
  await expect(explorer.cell(1, 1, 5)).not.toBeChecked();
  await explorer.example("One key short");
  await explorer.button("Tour").click();
  await explorer.button("Chapter 7").click();
  await expect(page).toHaveURL(/&tour=7$/);
  await page.reload();
  await explorer.button("Leave the tour").click();
  await expect(explorer.id("keys")).toHaveText("4");
});

test("Back leaves the tour, and it reopens at the first part that is not done", async ({
  explorer,
  page,
}) => {
  await explorer.cell(1, 1, 5).click();
  await explorer.button("Tour").click();
  for (const [answers, next] of [
    [["82"], "Next part"],
    [["2", "-1"], "Next chapter"],
    [["5", "8"], "Next part"],
  ] as const) {
    await fill(explorer, ...answers);
    await explorer.button(next).click();
  }
  await page.goBack();
  await expect(explorer.id("tour")).toHaveCount(0);
  await expect(explorer.cell(1, 1, 5)).toBeChecked();
  await explorer.button("Tour").click();
  await expect(explorer.id("tour").getByRole("heading")).toHaveText(/^2\. .*part 2 of 2/);
});

test("the tour grows with a projector", async ({ explorer, page }) => {
  await explorer.visit("#tour=4");
  const widthAt = async (width: number, height: number) => {
    await page.setViewportSize({ width, height });
    await expect(explorer.id("tour")).toBeInViewport({ ratio: 1 });
    return (await explorer.id("tour-flow").boundingBox())!.width;
  };
  expect((await widthAt(1920, 1080)) / (await widthAt(1366, 657))).toBeGreaterThan(1.35);
});

test("the first screen says what HSA is, and invites a newcomer", async ({ explorer, page }) => {
  await expect(page.getByText("HSA is hierarchical secure aggregation")).toBeInViewport();
  await expect(explorer.id("opening").locator(".large")).toHaveText([/betray/, /so relays/]);
  await explorer.button(/^New here.*about 40 minutes$/).click();
  await expect(explorer.id("tour")).toBeVisible();
  await explorer.visit("");
  await explorer.button("S1, F1, S2, F2").click();
  await expect(explorer.id("matrix-S2-2")).toContainText("the paper does not print it");
  await expect(explorer.id("matrix-S2-1")).toContainText("pinned");
});

test("a click on a symbol explains that symbol, in place", async ({ explorer, page }) => {
  await explorer.id("matrix-B1").locator("tbody .symbol").nth(1).click();
  await page.mouse.move(0, 0);
  await expect(page.getByRole("tooltip")).toHaveText(
    /^Y1\[2\]: row 2 of what relay or worker 1 sends/,
  );
  await expect(page.locator("dialog[open]")).toHaveCount(0);
  await page.mouse.click(5, 5);
  await expect(page.getByRole("tooltip")).toHaveCount(0);
});
