// The browser half of scripts/bench. It records timings, and asserts only that the work was done.
import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, type Explorer, repository, test } from "../explorer.js";
import { frameTimes, longestTask, median, memory, record, untilPainted } from "./probes.js";

const RUNS = 5;
const TICKS = 24;
/** A person's pace in milliseconds: between two actions, and from press to release. */
const PAUSE = 250;
const PRESS = { delay: 50 };
const PROVED = [
  '[data-testid="verdict"][data-verdict="proved"]',
  '[data-testid="matrix-F"] figcaption',
];

type Cell = [cluster: number, user: number, dataset: number];

const file = (name: string) => `cases/bench/${name}.json`;

/** The empty cells whose dataset the cluster holds already. Any other lone copy could straggle. */
async function feasibleCells(name: string): Promise<Cell[]> {
  const text = await readFile(path.join(repository, file(name)), "utf8");
  const { clusters } = JSON.parse(text) as { clusters: { users: number[][] }[] };
  return clusters.flatMap(({ users }, cluster) => {
    const held = [...new Set(users.flat())].sort((a, b) => a - b);
    return users.flatMap((own, user) =>
      held
        .filter((dataset) => !own.includes(dataset))
        .map((dataset): Cell => [cluster + 1, user + 1, dataset]),
    );
  });
}

function spread<T>(all: T[], count: number): T[] {
  return Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
}

async function openFleet(explorer: Explorer): Promise<void> {
  await explorer.openFile(file("fleet"));
  await expect(explorer.id("matrix-F")).toContainText("32 × 512");
}

test("lab.json, from the file to the verdict", async ({ explorer, page, browser }) => {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    await page.waitForTimeout(PAUSE);
    // The design before it is proved too, but has no fifth cluster.
    const done = [...PROVED, '[data-testid="cell-5-1-1"]'];
    times.push(await untilPainted(page, "change", done, () => explorer.openFile(file("lab"))));
    await expect(explorer.id("check-server-security")).toContainText("all 17,210,368 cases");
    await explorer.id("undo").click();
    await expect(explorer.cell(5, 1, 1)).toHaveCount(0);
  }
  await record({ lab: median(times), chromium: browser.version() });
});

/** Twenty questions: what each relay and the server learn with each of five sets of colluders. */
const QUESTIONS = ["1,1,1", "2,2,2", "3,3,3", "4,4,4", "1,2,3"].flatMap((seats) => {
  const users = seats.split(",").map((seat, cluster) => `user(${cluster + 1},${seat})`);
  const relays = [1, 2, 3].map((relay) => `I(X(${relay},*); W | ${users.join()})`);
  return [...relays, `I(Y; W | Sum, ${users.join()})`];
});

for (const figure of ["class", "seminar", "class least", "class fewest", "class asked"]) {
  const [name, variant] = figure.split(" ");
  test(`${figure}, from a tick to the verdict`, async ({ explorer, page }) => {
    await explorer.openFile(file(name));
    if (["least", "fewest"].includes(variant))
      await explorer.button(variant).dispatchEvent("click");
    const answered = variant === "asked" ? ['[data-testid="question-20"] .answer.true'] : [];
    if (answered.length) {
      await explorer.button("Ask a question").click();
      await explorer
        .id("question-1")
        .getByRole("textbox")
        .fill(`${QUESTIONS.join(" = 0\n")} = 0`);
      await expect(page.locator(answered[0])).toBeAttached();
    }
    const times = [];
    for (const at of spread(await feasibleCells(name), TICKS)) {
      const cell = explorer.cell(...at);
      await cell.hover();
      await expect(cell).not.toBeChecked();
      await explorer.expectVerdict("proved");
      await page.waitForTimeout(PAUSE);
      const done = [
        ...PROVED,
        ...answered,
        `[data-testid="cell-${at.join("-")}"][aria-checked="true"]`,
      ];
      times.push(await untilPainted(page, "click", done, () => cell.click(PRESS)));
      await cell.click();
    }
    await record({ [figure]: median(times) });
  });
}

for (const name of ["class", "deployment"]) {
  test(`${name}.json, the frames of a round`, async ({ explorer, page }) => {
    await explorer.openFile(file(name));
    await expect(explorer.button("relay 3")).toBeVisible();
    await explorer.expectVerdict("proved");
    await explorer.button("Play a round").waitFor();
    await page.waitForTimeout(8 * PAUSE);
    const times = await frameTimes(page, async () => {
      await explorer.id("play").click();
      await page.locator('[data-testid="play"]', { hasText: "Play" }).waitFor({ timeout: 60_000 });
    });
    await expect(explorer.id("round-sum")).toBeVisible();
    const seconds = times.reduce((sum, time) => sum + time);
    await record({
      [`${name} motion`]: { rate: times.length / seconds, longest: Math.max(...times) },
    });
  });
}

test("fleet.json, from the switch to the proof", async ({ explorer, page }) => {
  await openFleet(explorer);
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    await expect(explorer.id("draw")).toContainText("seed");
    await explorer.openMenu("Settings");
    await page.waitForTimeout(PAUSE);
    times.push(
      await untilPainted(page, "click", PROVED, () => explorer.button("Structured").click(PRESS)),
    );
    await expect(explorer.id("check-server-security")).toContainText("by structure");
    await explorer.menu("Settings", "Random");
  }
  await record({ fleet: median(times) });
});

/** Opens fleet.json, and gives the edits and the scrolling to measure. */
async function fleetSession(
  explorer: Explorer,
  construction: string,
): Promise<() => Promise<void>> {
  const { page } = explorer;
  await openFleet(explorer);
  if (construction === "structured") {
    await explorer.menu("Settings", "Structured");
    await explorer.expectVerdict("proved");
  }
  await explorer.id("open-1").press("Enter");
  await expect(explorer.cell(1, 1, 1)).toBeFocused();
  const inView = (await feasibleCells("fleet")).filter(
    ([cluster, user, dataset]) => cluster === 1 && user <= 8 && dataset === 1,
  );
  const scroll = async (right: number, down: number) => {
    for (let notch = 0; notch < 15; notch++) await page.mouse.wheel(right, down);
  };
  return async () => {
    for (const at of inView) {
      await explorer.cell(...at).click(PRESS);
      await expect(explorer.cell(...at)).toBeChecked();
      await explorer.id("matrix-F").locator("canvas").waitFor({ state: "attached" });
      if (construction === "structured") await explorer.expectVerdict("proved");
      await page.waitForTimeout(2 * PAUSE);
    }
    await scroll(120, 0);
    await expect(explorer.cell(...inView[0])).toHaveCount(0);
    await explorer.id("matrix-F").hover();
    await scroll(0, 120);
    await page.waitForTimeout(PAUSE);
  };
}

for (const construction of ["random", "structured"]) {
  test(`fleet.json, ${construction}, the longest task`, async ({ explorer, page, browser }) => {
    const session = await fleetSession(explorer, construction);
    await record({ [`${construction} task`]: await longestTask(browser, page, session) });
  });

  // A session of its own, since a trace is kept in the page's process.
  test(`fleet.json, ${construction}, the peak memory`, async ({ explorer, browser }) => {
    const session = await fleetSession(explorer, construction);
    await session();
    await record({ [`${construction} memory`]: await memory(browser) });
  });
}
