import { expect, type Explorer, test } from "./explorer.js";

const links = (explorer: Explorer) => explorer.id("key-chain").getByRole("button");

/** The kinds of the blocks in each row of the chain. */
const rows = (explorer: Explorer) =>
  explorer
    .id("key-chain")
    .locator(".run")
    .evaluateAll((runs) =>
      runs.map((run) => [...run.children].map((own) => own.className).join(" ")),
    );

async function saved(explorer: Explorer, item: string): Promise<string> {
  await explorer.page.locator(".saves .menu > button").click();
  return (await explorer.download(() => explorer.button(item).click())).toString();
}

test("Example 1 explains its five keys in three links, and saves them", async ({ explorer }) => {
  await expect(explorer.id("key-standing")).toHaveText("5 keys, the least at these rates.");
  await explorer.id("why-keys").click();
  await expect(explorer.id("reason-title")).toHaveText("Why 5 keys?");
  await expect(links(explorer)).toHaveText([/1 key$/, /2 keys$/, /2 keys$/]);
  expect(await rows(explorer)).toEqual([
    "seen",
    "before seen seen",
    "before before before seen seen",
    "seen seen seen seen seen",
  ]);
  const [network, tags] = [explorer.id("network"), explorer.id("network").locator(".pill text")];
  await expect(tags).toHaveText(["colludes", "late", "this link", "1/2", "1"]);
  await links(explorer).nth(1).click();
  await expect(links(explorer).nth(1)).toHaveAttribute("aria-pressed", "true");
  await expect(tags).toHaveText(["this link", "colludes", "colludes", "1"]);
  await expect(network.locator(".band.linked")).toHaveCount(1);
  await expect(explorer.id("reason")).toContainText("1 − 0 = 1 gradient, which is 2 keys.");
  expect(await saved(explorer, "Cut as SVG")).toMatch(/this link.*Why 5 keys\?/s);
  expect(await saved(explorer, "Chain as SVG")).toMatch(/What relay 1 hears.*5 needed/s);
});

test("one click takes the fewest keys, which follow edits and survive pinning", async ({
  explorer,
}) => {
  await explorer.example("More keys than needed");
  await expect(explorer.id("key-standing")).toHaveText("8 keys; 2 will do.");
  await expect(explorer.id("optimality")).toHaveText("Optimal message rates. Why?");
  await explorer.id("why-keys").click();
  await expect(explorer.id("key-total")).toContainText("2 needed, 6 spare");
  await explorer.id("fewer-keys").click();
  await expect(explorer.id("key-standing")).toHaveText("2 keys, the least at these rates.");
  await explorer.expectVerdict("proved");
  await explorer.button(/Back to the round/).click();
  await explorer.playToEnd();
  await expect(explorer.id("round-sum")).toBeVisible();

  await explorer.cell(1, 1, 2).click();
  await explorer.expectVerdict("proved");
  await expect(explorer.button("fewest")).toHaveAttribute("aria-pressed", "true");
  const keys = (await explorer.id("keys").textContent()) ?? "";
  expect(Number(keys)).toBeLessThan(8);
  await explorer.entry("B1", 1, 1).click();
  await expect(explorer.page.getByText("This key's column is a detour")).toBeVisible();
  await explorer.typeEntry("B1", 1, 1, "0");
  await explorer.expectVerdict("fails");
  await expect(explorer.id("keys")).toHaveText(keys);
  await explorer.button("Apply: Release the pinned matrices.").click();
  await explorer.expectVerdict("proved");
  await expect(explorer.button("fewest")).toHaveAttribute("aria-pressed", "true");
  expect(await explorer.exported("Worked example as LaTeX")).toContain("Converse for the keys");
});

test("a gap is called open, and a shortage is counted", async ({ explorer }) => {
  await explorer.openFile("cases/keys/a-gap.json");
  await explorer.button("fewest").click();
  await expect(explorer.id("key-standing")).toHaveText("3 keys; at least 2 are needed.");
  await explorer.id("why-keys").click();
  await expect(explorer.id("key-total")).toContainText(
    /2 needed, 1 open.*Whether fewer would do is open/,
  );
  expect((await rows(explorer)).at(-1)).toBe("seen seen dependent");
  await explorer.openFile("cases/one-key-short.json");
  await expect(explorer.id("key-standing")).toHaveText("4 keys; at least 5 are needed.");
  await explorer.id("why-keys").click();
  await expect(explorer.id("key-total")).toContainText("4 keys: 1 too few");
});

test("a written star has a chain of workers, less the sum", async ({ explorer }) => {
  await explorer.openFile("public/examples/zero-sum-keys.json");
  await expect(explorer.id("key-standing")).toHaveText("3 keys, the least at these rates.");
  await explorer.id("why-keys").click();
  await expect(links(explorer)).toHaveText(
    [1, 2, 3, 4].map((own) => RegExp(`^Without worker ${own},`)),
  );
  await expect(explorer.id("key-chain")).toContainText("1 key fewer");
});

test("Why? says where the paper's theorem is beaten", async ({ explorer }) => {
  await explorer.id("optimality").click();
  await expect(explorer.id("region-plot")).toBeVisible();
  await expect(explorer.id("theorem-beaten")).toBeHidden();
  await explorer.example("Sharing the load");
  await explorer.id("optimality").click();
  await expect(explorer.id("theorem-beaten")).toContainText(
    /Theorem 2 says.*one exists at .*1\/3, 1\/3/,
  );
});
