import type { Page } from "@playwright/test";
import { readdirSync, readFileSync } from "node:fs";
import { expect, repository, test, type Explorer } from "./explorer.js";

/** All that can be read on the page, but for the question. */
async function readable(page: Page): Promise<string> {
  return (await page.locator("main").innerText()).replace("Does anything leak?", "");
}

const GIVEAWAYS = /fails|proved|infeasible|leak|secret about|fix|stuck|no sum|cancel a mask/i;

test("a lecturer hides the answers, plays up to the sending, and shows them", async ({
  explorer,
  page,
}) => {
  await explorer.button("Present").click();
  await explorer.button("Hide the answers").click();
  await explorer.example("One key short");
  await explorer.expectVerdict("fails");
  await expect(explorer.id("verdict")).toContainText("Will it work?");
  expect(await explorer.steps()).not.toContain("Server decodes");
  for (const step of await explorer.steps()) {
    expect(await readable(page), step).not.toMatch(GIVEAWAYS);
    await page.keyboard.press("PageDown");
  }
  await expect(explorer.id("step-next")).toBeDisabled();
  await explorer.button("Show the answers").click();
  await expect(explorer.id("verdict")).toContainText("Fails");
  await explorer.playToEnd();
  await expect(explorer.id("network")).toContainText("a secret about");
  await page.keyboard.press("h");
  await expect(explorer.id("network")).not.toContainText("a secret about");
});

for (const example of ["One key short", "Too many stragglers", "Zero-sum keys"]) {
  test(`a link and a print of ${example} keep the answers back`, async ({ explorer, page }) => {
    await explorer.linkAfter(() => explorer.example(example));
    const link = await explorer.linkAfter(() => explorer.menu("File", "Hide the answers"));
    await page.goto("about:blank");
    await page.goto(link);
    await expect(explorer.id("verdict")).toHaveAttribute("data-verdict", /fails|infeasible|proved/);
    for (const media of ["screen", "print"] as const) {
      await page.emulateMedia({ media });
      await expect(explorer.id("flow")).toBeVisible();
      expect(await readable(page), media).not.toMatch(GIVEAWAYS);
    }
  });
}

/** Words of an outcome, which the page must not even hold. */
const TELLING =
  /fail|proved|infeasible|leak|secret|\bfix|stuck|no sum|decode[sd]|optimal|no scheme|breaks|caught|\btrue|\bfalse|can be built|lacks|short\b/i;
const MARKS =
  ".fault, .short, .failing, .leaking, .broken:not(.band), .unsent, .wrong, .right, .lucky, .proved, .fails, .infeasible, .pass, .fail, .listing .marked, .open.lock";

async function expectNoAnswer(explorer: Explorer, title: string, where: string): Promise<void> {
  const held = await explorer.page.evaluate(() => {
    const parts = [
      ...document.querySelectorAll<HTMLElement>(".headline, .stage, .below, .notices"),
    ];
    const labelled = parts.flatMap((part) => [...part.querySelectorAll("[aria-label]")]);
    const boxes = [...document.querySelectorAll<HTMLInputElement>("input.title, textarea")];
    return [
      ...parts.map((part) => part.textContent),
      ...labelled.map((own) => own.ariaLabel),
      ...boxes.map((box) => box.value),
    ].join(" ");
  });
  const neutral = /Does anything leak\?|is short for|the datasets that it lacks|lacks D\d/g;
  expect(held.replace(neutral, ""), where).not.toMatch(TELLING);
  if (title) expect(held, where).not.toContain(title);
  await expect(explorer.page.locator("main").locator(MARKS), where).toHaveCount(0);
}

const examples = readdirSync(`${repository}/public/examples`).filter(
  (name) => name !== "empty.json",
);
const spoiled = ["uses-what-it-lacks", "uses-a-key-it-lacks", "one-key-wrong-sign"].map(
  (name) => `cases/written/${name}.json`,
);

for (const file of [...examples.map((name) => `public/examples/${name}`), ...spoiled]) {
  test(`${file} tells nothing while hidden, edited or not`, async ({ explorer, page }) => {
    const { title = "" } = JSON.parse(readFileSync(`${repository}/${file}`, "utf8")) as {
      title?: string;
    };
    await explorer.openFile(file);
    await expect(page.getByLabel("Title of the design")).toHaveValue(title);
    await explorer.menu("File", "Hide the answers");
    for (const state of ["as it opens", "edited"]) {
      await expect(explorer.id("verdict")).toHaveAttribute(
        "data-verdict",
        /proved|fails|infeasible/,
      );
      await expectNoAnswer(explorer, title, state);
      while (await explorer.id("step-next").isEnabled()) {
        await explorer.id("step-next").click();
        await expectNoAnswer(explorer, title, `${state}, in the round`);
      }
      await explorer.menu("More of the round", "Back to the start");
      await explorer.cell(1, 1, 1).click();
    }
  });
}

test("a spoiled entry, a card and the exports tell nothing while hidden", async ({
  explorer,
  page,
}) => {
  await explorer.typeEntry("B1", 1, 1, "7");
  await explorer.button("Show it in the round").first().click();
  await expect(explorer.entry("B1", 1, 1)).toHaveClass(/fault/);
  await explorer.menu("File", "Hide the answers");
  await expectNoAnswer(explorer, "Example 1", "an entry");
  await expect(explorer.id("inspector")).not.toContainText("differ");
  await explorer.button("Relay 1").click();
  await expectNoAnswer(explorer, "Example 1", "a relay");
  await explorer.example("One key short");
  await explorer.expectVerdict("fails");
  await expect(page.locator("button", { hasText: "Worked example" })).toBeDisabled();
  for (const item of ["Flow as SVG", "Equations as text"]) {
    const text = (await explorer.exported(item)).replace(/base64,[^)]*/, "");
    expect(text, item).not.toMatch(/fail|leak|secret|One key short/i);
  }
  expect(await explorer.exported("Design file")).toContain("One key short");
});

test("Back may hide the answers, and never shows them", async ({ explorer, page }) => {
  await explorer.example("One key short");
  await explorer.example("Too many colluders");
  await explorer.linkAfter(() => explorer.menu("File", "Hide the answers"));
  await page.goBack();
  await expect(explorer.id("keys")).toHaveText("4");
  await expect(explorer.id("verdict")).toContainText("Will it work?");
  await expect(page).toHaveURL(/answers=hidden/);
  await explorer.linkAfter(() => explorer.button("Show the answers").click());
  await page.goForward();
  await expect(explorer.id("verdict")).toContainText("Will it work?");
});
