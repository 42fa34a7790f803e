// Ordinary edits in a seeded random order. None may be refused, and undo must take each one back.
// HSA_SEED chooses another order.
import type { Locator } from "@playwright/test";
import { createHash } from "node:crypto";
import { type Explorer, expect, test } from "./explorer.js";

const SEED = process.env.HSA_SEED ?? "1";

/** Gives a whole number below its argument. */
type Random = (bound: number) => number;
/** Makes an edit, or gives false where the design has no place for it. */
type Edit = () => Promise<boolean>;

function seeded(seed: string): Random {
  let draws = 0;
  return (bound) =>
    createHash("sha256").update(`${seed} ${draws++}`).digest().readUInt32BE() % bound;
}

function edits(explorer: Explorer, random: Random): [string, Edit][] {
  const { page } = explorer;
  const clickAny = async (all: Locator) => {
    const enabled = all.and(page.locator(":not(:disabled)")).filter({ visible: true });
    const count = await enabled.count();
    if (count > 0) await enabled.nth(random(count)).dispatchEvent("click");
    return count > 0;
  };
  const type = async (box: Locator, text: string) => {
    await box.fill(text);
    await box.press("Enter");
    return true;
  };
  const parties = Object.entries({ relay: "u", user: "v", dataset: "d" });
  const inCard = (prefix: string, action: Edit) => async () => {
    expect(await clickAny(page.locator(`[id^=name-${prefix}]`))).toBe(true);
    return action();
  };
  const typeEntry = async () => {
    if (!(await clickAny(page.locator(".figures [data-at]")))) return false;
    await page.locator(".sheet:has(.selected)").press("Enter");
    return type(page.getByLabel("New value"), `${1000 + random(1000)}/7`);
  };
  return [
    ["tick", () => clickAny(page.getByTestId(/^cell-/))],
    ["add", () => clickAny(page.getByTestId(/^add-/))],
    ["raise a budget", () => clickAny(explorer.button(/^More (?!of )./))],
    ["lower a budget", () => clickAny(explorer.button(/^Fewer /))],
    ["mark", () => clickAny(page.locator("button.mark"))],
    [
      "switch the construction",
      async () => {
        await explorer.openMenu("Settings");
        return clickAny(page.getByLabel("Construction").getByRole("button", { pressed: false }));
      },
    ],
    ["type an entry", typeEntry],
    ["rename", inCard("", () => type(page.getByLabel("Name", { exact: true }), `n${random(1e6)}`))],
    ...parties.flatMap(([party, prefix]): [string, Edit][] => [
      [`insert a ${party}`, inCard(prefix, () => clickAny(explorer.button(/^Insert /)))],
      [`remove a ${party}`, inCard(prefix, () => clickAny(explorer.button("Remove")))],
    ]),
  ];
}

/** The design, as the address has it, and what the page makes of it. */
function snapshot(explorer: Explorer) {
  return explorer.page.evaluate(() => ({
    link: location.hash,
    verdict: document.querySelector<HTMLElement>("[data-testid=verdict]")?.dataset.verdict,
    ticks: Array.from(document.querySelectorAll(".holds"), (cell) => cell.ariaChecked).join(),
    entries: Array.from(
      document.querySelectorAll(".figures [data-at]"),
      (cell) => cell.textContent,
    ).join(),
  }));
}

for (const [start, file] of [
  ["pinned", "example-1"],
  ["unpinned", "relay-stragglers"],
]) {
  test(`random edits of a design that is ${start} are taken and undone`, async ({
    explorer,
    page,
  }) => {
    test.setTimeout(120_000);
    const random = seeded(`${SEED} ${start}`);
    await explorer.linkAfter(() => explorer.menu("File", "Empty table"));
    await explorer.linkAfter(() => explorer.openFile(`cases/${file}.json`));
    const settled = async () => {
      await expect(explorer.id("verdict")).not.toHaveAttribute("data-verdict", "checking", {
        timeout: 15_000,
      });
      return snapshot(explorer);
    };
    const made: string[] = [];
    // In the first pass each edit meets the starting design, which has a place for every one. In the
    // second they pile up, and may leave none.
    for (const isKept of [false, true]) {
      for (const left = edits(explorer, random); left.length > 0;) {
        const [[name, edit]] = left.splice(random(left.length), 1);
        await test.step(name, async () => {
          const before = await settled();
          const isMade = await edit();
          await page.keyboard.press("Escape");
          await expect(page.locator(".notice.error")).toHaveText([]);
          expect(isMade || isKept, "the edit finds its control").toBe(true);
          if (!isMade) return;
          made.push(name);
          await page.waitForFunction((link) => location.hash !== link, before.link, {
            timeout: 5000,
          });
          const after = await settled();
          for (const [button, state] of [
            ["undo", before] as const,
            ...(isKept ? [["redo", after] as const] : []),
          ]) {
            await explorer.id(button).dispatchEvent("click");
            await expect
              .poll(() => snapshot(explorer), { intervals: [50], timeout: 15_000 })
              .toEqual(state);
          }
        });
      }
    }
    // Only these can lose their place: a last party stays, and an infeasible design has no entries.
    const mayBeMissed = /^(remove|lower|type)/;
    for (const [name] of edits(explorer, random)) {
      const times = made.filter((other) => other === name).length;
      expect(times, name).toBeGreaterThanOrEqual(mayBeMissed.test(name) ? 1 : 2);
    }
  });
}
