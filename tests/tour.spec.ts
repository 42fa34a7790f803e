import type { Page } from "@playwright/test";
import { type Explorer, expect, test } from "./explorer.js";

async function fill(explorer: Explorer, ...entries: string[]): Promise<void> {
  for (const [index, text] of entries.entries()) await explorer.id("gap").nth(index).fill(text);
}

function choose({ page }: Explorer, group: string, name: string): Promise<void> {
  return page.getByRole("group", { name: group }).getByRole("button", { name }).click();
}

/** Each task of the main route, done as its text says. */
const chapters: ((explorer: Explorer) => Promise<void>)[][] = [
  [(explorer) => fill(explorer, "82"), (explorer) => fill(explorer, "2", "-1")],
  [(explorer) => fill(explorer, "-1")],
  [(explorer) => fill(explorer, "2", "4", "0", "-0.5")],
  [(explorer) => fill(explorer, "0", "3")],
  [
    async (explorer) => {
      await expect(explorer.id("blocks")).toContainText(/The relays send.*Relay 1's users send/);
      await fill(explorer, "1", "-1");
    },
    async (explorer) => {
      await fill(explorer, "2", "4");
      await expect(explorer.id("attack")).toContainText("a secret");
      await expect(explorer.id("tour-flow")).toContainText("a secret");
      await fill(explorer, "1", "5");
      await expect(explorer.id("tour-flow")).not.toContainText("a secret");
      await fill(explorer, "1", "5", "6");
    },
  ],
  [
    async (explorer) => {
      await choose(explorer, "The colluder", "(1,2)");
      await expect(explorer.id("reply")).toContainText("its own gradient");
      await choose(explorer, "The colluder", "(2,2)");
      await fill(explorer, "-3", "-4");
    },
  ],
  [
    async (explorer) => {
      await choose(explorer, "The cut of", "D2");
      await fill(explorer, "1/4");
      await expect(explorer.id("reply")).toContainText("1/4 of a gradient is missing");
      await fill(explorer, "1/3");
    },
    async (explorer) => {
      await expect(explorer.id("tour-flow")).toContainText("too little");
      await fill(explorer, "1", "2");
      await expect(explorer.id("reply")).toContainText("at rate 1");
    },
    async (explorer) => {
      await choose(explorer, "The colluder", "(2,2)");
      await choose(explorer, "(1,1)", "D2");
      await expect(explorer.id("reply")).toContainText("needs no key");
      for (const [index, [user, cut]] of [
        ["(1,1)", "D4"],
        ["(1,2)", "D1"],
        ["It alone", "D3"],
      ].entries()) {
        await choose(explorer, user, cut);
        await expect(explorer.id("needed")).toContainText(`needs ${index + 1} of the 3 keys`);
      }
    },
  ],
];
const TASKS = chapters.flat().length;

/** Nothing of the tour lies outside its own place, and no formula takes two lines. */
async function expectToFit(page: Page, where: string): Promise<void> {
  const faults = await page.evaluate(() => {
    const places = [
      ...document.querySelectorAll("html, .tour, .lesson > *, .learnt, .tour .worksheet"),
    ];
    const spills = (own: Element) =>
      own.scrollHeight > own.clientHeight + 4 || own.scrollWidth > own.clientWidth + 1;
    const line = 1.9 * parseFloat(getComputedStyle(document.documentElement).fontSize);
    const formulas = [...document.querySelectorAll(".tour .unbroken")];
    const broken = formulas.filter((own) => own.getBoundingClientRect().height > line);
    return [...places.filter(spills), ...broken].map((own) => own.className || own.tagName);
  });
  expect.soft(faults, where).toEqual([]);
}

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
      for (const gap of await explorer.id("gap").all()) await gap.fill("1");
      await expect(explorer.id("task")).not.toContainText("Done.");
      await task(explorer);
      await expect(explorer.id("task")).toContainText("Done.");
      await expectToFit(page, `part ${part + 1}`);
    }
  });
}

for (const [width, height] of [
  [1024, 768],
  [1920, 1080],
]) {
  test(`at ${width} × ${height} a clicker gives each question and then its answer, in large type`, async ({
    explorer,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await explorer.button("Present").click();
    await explorer.button("Tour").click();
    const task = explorer.id("task");
    for (let part = 0; part < TASKS; part++) {
      await expect(task).not.toContainText("Done.");
      await expectToFit(page, `question ${part + 1}`);
      // A choice is revealed by a click of its own.
      for (let click = { 7: 2, 8: 2, 10: 3 }[part] ?? 1; click > 0; click--) {
        await expect(task).not.toContainText("Done.");
        await page.keyboard.press("PageDown");
      }
      await expect(task).toContainText("Done.");
      await expectToFit(page, `answer ${part + 1}`);
      const size = await task.evaluate((own) => parseFloat(getComputedStyle(own).fontSize));
      expect(size / height).toBeGreaterThan(1 / 37);
      const picture = (await page.locator(".lesson :is(.flow, .construction)").boundingBox())!;
      expect.soft(picture.height / height, `picture ${part + 1}`).toBeGreaterThan(0.3);
      await page.keyboard.press("PageDown");
    }
    await expect(explorer.id("tour")).toContainText(/What we have learnt.*What is open/);
    await expectToFit(page, "the last screen");
    await page.keyboard.press("PageUp");
    await expect(task).toContainText("Done.");
    await page.keyboard.press("PageUp");
    await expect(task).toHaveText(/Add two links[^]*handed\.\s*$/);
    // The next class is asked again.
    await page.reload();
    await expect(task).toContainText("fewest holders");
    await expect(task).not.toContainText("Done.");
  });
}

test("a right entry is right at once, a wrong one shows in its total, and Back loses nothing", async ({
  explorer,
  page,
}) => {
  await explorer.visit("#tour=1");
  await fill(explorer, "eighty");
  await expect(explorer.id("reply")).toContainText("cannot be read as a number");
  await explorer.button("Next part").click();
  await explorer.id("gap").first().pressSequentially("3");
  await expect(page.locator(".tour .fault")).toHaveText("3/2");
  await expect(explorer.id("gap").first()).toBeFocused();
  await fill(explorer, "2");
  await expect(explorer.id("gap").first()).toHaveAttribute("aria-invalid", "false");
  await explorer.button("Next chapter").click();
  await explorer.button("Back").click();
  await expect(explorer.id("gap").first()).toHaveValue("2");
  await explorer.button("Back").click();
  await expect(explorer.id("gap")).toHaveValue("eighty");
  await explorer.button("Back").click();
  await expect(explorer.id("tour")).toHaveCount(0);
});

test("an answer that is spoilt again is no longer called done", async ({ explorer }) => {
  await explorer.visit("#tour=2");
  await fill(explorer, "-1");
  await expect(explorer.id("task")).toContainText("Done.");
  await fill(explorer, "-12");
  await expect(explorer.id("task")).not.toContainText("Done.");
});

test("progress survives closing the tab", async ({ explorer, page, context }) => {
  await explorer.visit("#tour=1");
  await fill(explorer, "82");
  await expect(explorer.id("task")).toContainText("Done.");
  const again = await context.newPage();
  await page.close();
  await again.goto("./");
  await again.getByRole("button", { name: "Tour", exact: true }).click();
  await expect(again.getByTestId("tour").getByRole("heading")).toContainText("part 2 of 2");
});

test("the asides are off the main route, and lead back to it", async ({ explorer, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  for (const [chapter, title, answers] of [
    [2, "clock arithmetic", ["5", "-3"]],
    [5, "rank", ["2", "-3"]],
    [6, "the size of the field", ["3"]],
  ] as const) {
    await explorer.visit(`#tour=${chapter}&view=present`);
    if (chapter === 5) await explorer.button("Next part").click();
    await explorer.button(`Aside: ${title}`).click();
    await fill(explorer, ...answers);
    await expect(explorer.id("task")).toContainText("Done.");
    await expectToFit(page, title);
    await explorer.button("Next chapter").click();
    await expect(explorer.id("tour").getByRole("heading")).toContainText(`${chapter + 1}. `);
  }
});

test("a hint and then Show me lead through every part, to Example 1", async ({ explorer }) => {
  test.setTimeout(90_000);
  await explorer.example("One key short");
  await explorer.button("Tour").click();
  for (let part = 0; part < TASKS; part++) {
    await explorer.button("Hint").click();
    await expect(explorer.id("task")).toContainText("Hint:");
    await explorer.button("Show me").click();
    await expect(explorer.id("task")).toContainText("Done.");
    await explorer.button(/^Next (part|chapter)$/).click();
  }
  await explorer.button("Open the paper's Example 1").click();
  await expect(explorer.id("notice")).toContainText("try your own");
  await expect(explorer.id("keys")).toHaveText("5");
});

test("a cluster's virtual row has one name, in the tour and on the page", async ({ explorer }) => {
  await expect(explorer.id("matrix-B2-1").locator("tbody th").nth(2)).toContainText("V1(1)");
  await expect(explorer.id("matrix-F").locator("tbody th").nth(2)).toHaveText("V1 row");
  await explorer.visit("#tour=5");
  await expect(explorer.id("tour").locator("thead").first()).toContainText("V1(1)");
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
    [["-1"], "Next chapter"],
  ] as const) {
    await fill(explorer, ...answers);
    await explorer.button(next).click();
  }
  await page.goBack();
  await expect(explorer.id("tour")).toHaveCount(0);
  await expect(explorer.cell(1, 1, 5)).toBeChecked();
  await explorer.button("Tour").click();
  await expect(explorer.id("tour").getByRole("heading")).toHaveText(/^3\. /);
});

test("the first screen says what HSA is, and invites a newcomer", async ({ explorer, page }) => {
  await expect(page.getByText("HSA is hierarchical secure aggregation")).toBeInViewport();
  await expect(explorer.id("opening").locator(".large")).toHaveText([/betray/, /so relays/]);
  await explorer.button(/^New here.*about 2[0-5] minutes$/).click();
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
