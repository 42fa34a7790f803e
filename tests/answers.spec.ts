import type { Page } from "@playwright/test";
import { expect, test } from "./explorer.js";

/** All that can be read on the page, but for the question. */
async function readable(page: Page): Promise<string> {
  return (await page.locator("main").innerText()).replace("Does anything leak?", "");
}

const GIVEAWAYS = /fails|proved|infeasible|leak|secret about|fix|stuck|no sum|cancel a mask/i;

test("a lecturer hides the answers, plays up to the server, and shows them", async ({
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
  test(`a link and a handout of ${example} keep the answers back`, async ({ explorer, page }) => {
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
