// The flow says what the matrices say, and every step moves.
import type { Locator, Page } from "@playwright/test";
import { expect, type Explorer, test } from "./explorer.js";

const strip = (page: Page, name: string) => page.locator(`.strip[data-message="${name}"]`);

/** A strip as text, a line for each row: # for a dataset, o for a key, x for a fault, . for none. */
function cells(strip: Locator): Promise<string[]> {
  return strip.evaluate((strip) => {
    const signs = { dataset: "#", mask: "o", wrong: "x", missing: "x", empty: ".", cancelled: "." };
    const all = Object.entries(signs).flatMap(([kind, sign]) =>
      [...strip.querySelectorAll(`.${kind}`)].flatMap((path) =>
        [...path.getAttribute("d")!.matchAll(/M(\S+) (-?[\d.]+)/g)].map(([, x, y]) => ({
          sign,
          x: Number(x),
          y: Number(y),
        })),
      ),
    );
    const rows: (typeof all)[] = [];
    for (const cell of all.toSorted((a, b) => a.y - b.y)) {
      if (cell.y - (rows.at(-1)?.[0].y ?? -Infinity) > 2) rows.push([]);
      rows.at(-1)!.push(cell);
    }
    return rows.map((row) =>
      row
        .toSorted((a, b) => a.x - b.x)
        .map(({ sign }) => sign)
        .join(""),
    );
  });
}

/** The same text for each row of a matrix of what is sent, with the sender's part. */
function coefficients(matrix: Locator): Promise<{ sender: string; row: string }[]> {
  return matrix.locator("tbody tr").evaluateAll((rows) =>
    rows.map((row) => {
      const columns = new Map<string, string>();
      for (const cell of row.querySelectorAll("td")) {
        const column = cell.dataset.of!.split(" ")[1];
        if (cell.textContent !== "0") columns.set(column, column.startsWith("d") ? "#" : "o");
        else if (!columns.has(column)) columns.set(column, ".");
      }
      return { sender: row.querySelector("th")!.dataset.is!, row: [...columns.values()].join("") };
    }),
  );
}

const thickness = async (page: Page, name: string) =>
  Number(await page.locator(`[data-message="${name}"] .band`).first().getAttribute("stroke-width"));

const fraction = (text: string) =>
  text
    .split("/")
    .map(Number)
    .reduce((above, below) => above / below);

for (const example of [
  "The paper's Example 1",
  "Sharing the load",
  "Three clusters, four pieces",
]) {
  test(`in "${example}" each strip has its coefficients, each band its rate and its row`, async ({
    explorer,
    page,
  }) => {
    await explorer.example(example);
    await explorer.button("What is sent").click();
    const rows = [];
    for (const matrix of await page.getByTestId(/^matrix-/).all())
      rows.push(...(await coefficients(matrix)));
    const senders = new Set(rows.map(({ sender }) => sender));
    expect(senders.size).toBeGreaterThan(7);
    const pieces = Number(await explorer.id("pieces").textContent());
    const unit = await page.locator(".band.sent").last().getAttribute("stroke-width");
    for (const sender of senders) {
      const [cluster, seat] = sender.slice(1).split("-");
      const name = seat ? `X(${cluster},${seat})` : `Y${cluster}`;
      const own = rows.filter((row) => row.sender === sender).map(({ row }) => row);
      expect(await cells(strip(page, name)), name).toEqual(own);
      expect((await thickness(page, name)) / Number(unit), name).toBeCloseTo(own.length / pieces);
      if (!seat) continue;
      const middle = async (element: Locator) => {
        const { y, height } = (await element.boundingBox())!;
        return y + height / 2;
      };
      const cell = explorer.id(`cell-${cluster}-${seat}-1`);
      expect(Math.abs((await middle(strip(page, name))) - (await middle(cell)))).toBeLessThan(1);
    }
    const relay = fraction((await explorer.id("rate-relay").textContent())!);
    expect((await thickness(page, "Y1")) / Number(unit)).toBeCloseTo(relay);
  });
}

test("a tick changes the strip beside it at once", async ({ explorer, page }) => {
  await explorer.seek(7);
  expect((await cells(strip(page, "X(1,1)"))).join()).toMatch(/^#\.##\.#/);
  await explorer.cell(1, 1, 3).click();
  await explorer.cell(1, 2, 3).click();
  expect((await cells(strip(page, "X(1,1)"))).join()).toMatch(/^#\.\.#\.#/);
  expect(await motions(page)).toEqual([]);
});

test("no message loses its keys, and only the sum has none", async ({ explorer, page }) => {
  for (let step = 3; step <= 8; step++) {
    await explorer.seek(step);
    const messages = page.locator('.strip:is([data-message^="X"], [data-message^="Y"])');
    await expect(messages).toHaveCount(step < 5 ? 6 : 8);
    for (const part of [".mask", ".veil"])
      await expect(messages.filter({ hasNot: page.locator(part) })).toHaveCount(0);
    await expect(strip(page, "Σ")).toHaveCount(step < 7 ? 0 : 1);
  }
  expect(await cells(strip(page, "Σ"))).toEqual(["######.....", "######....."]);
  await expect(strip(page, "Σ").locator(".veil")).toHaveCount(0);
  await expect(page.locator(".lock:not(.open)")).toHaveCount(2);
});

test("a leak comes out bare, with the datasets that its worksheet has", async ({
  explorer,
  page,
}) => {
  await explorer.example("One key short");
  await explorer.playToEnd();
  const left = (await explorer.columns()).filter(({ total }) => total !== "0");
  const datasets = [...new Set(left.map(({ name }) => Number(name[2])))];
  const wanted = [1, 2, 3, 4, 5, 6].map((dataset) => (datasets.includes(dataset) ? "x" : "."));
  expect(await cells(strip(page, "secret"))).toEqual([wanted.join("")]);
  await expect(explorer.id("network")).toContainText("a secret about");
  await expect(page.locator(".lock.open")).toHaveCount(1);
});

test("at the server each key meets its opposite", async ({ explorer, page }) => {
  await explorer.example("Zero-sum keys");
  await explorer.setSpeed("½×");
  await explorer.seek((await explorer.steps()).indexOf("Server decodes") + 1);
  const outlines = await page
    .locator(".network .sign")
    .evaluateAll((paths) => paths.map((path) => path.getAttribute("d")));
  const keys = new Map<string, string>();
  for (const [, x, upright] of outlines.join("").matchAll(/M(\S+) \S+?h[\d.]+(M\S+ [-\d.]+v)?/g))
    keys.set(x, (keys.get(x) ?? "") + (upright ? "+" : "−"));
  expect([...keys.values()]).toEqual(["+−", "+−", "+−"]);
});

test("on a phone a secret's name keeps clear of the colluder's line", async ({
  explorer,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await explorer.example("One key short");
  await explorer.playToEnd();
  const name = (await explorer.id("network").getByText("a secret about").boundingBox())!;
  const relay = (await explorer.button("relay 1, leak").boundingBox())!;
  expect(name.x).toBeGreaterThan(relay.x);
});

test("past the budget, what will not come right stays in red", async ({ explorer, page }) => {
  await explorer.button("(2,3) is late").click();
  await explorer.seek(7);
  await expect(page.locator(".strip.late")).toHaveCount(2);
  for (const name of ["Y2", "Σ"]) expect((await cells(strip(page, name))).join()).toContain("x");
  expect((await cells(strip(page, "Y1"))).join()).not.toContain("x");
  await expect(explorer.id("network")).toContainText("no sum");
  await expect(explorer.id("worksheet").locator("tbody tr").first()).toContainText("Y1");
});

test("neither a late message nor a failed one looks like a leak", async ({ explorer, page }) => {
  const fill = (party: string) =>
    explorer
      .button(party)
      .locator("path")
      .evaluate((box) => getComputedStyle(box).fill);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await explorer.button("(2,3) is late").click();
  for (const name of ["X(2,3)", "Y2"])
    await expect(strip(page, name).locator(".veil"), name).toHaveCSS("opacity", "1");
  const stuck = await fill("relay 2, stuck");
  await explorer.example("One key short");
  await expect(strip(page, "secret")).toBeVisible();
  await expect(strip(page, "secret").locator(".veil")).toHaveCount(0);
  expect([stuck, await fill("relay 2")]).not.toContain(await fill("relay 1, leak"));
});

test("a lie that gets through is not drawn as the sum", async ({ explorer, page }) => {
  await explorer.menu("More of the table", "Liars, late relays and what to protect");
  await explorer.button("(1,1) lies").click();
  for (const name of ["X(1,1)", "Y1", "Σ"])
    await expect(strip(page, name).locator(".garbage"), name).toHaveCount(1);
  await expect(explorer.id("network")).toContainText("not to be trusted");
});

test("a star has workers and a server, and without keys it never mentions them", async ({
  explorer,
  page,
}) => {
  await explorer.example("Gradient coding");
  expect(await explorer.steps()).toEqual(["Encode", "Send", "Server decodes"]);
  await expect(explorer.id("network").getByRole("button")).toHaveCount(4);
  await expect(explorer.id("network")).not.toContainText(/key|mask|relay|user/);
  for (let step = 0; step <= 3; step++) {
    await explorer.scrubber.fill(String(step));
    for (const part of [".grid", ".step", ".headline"])
      await expect(page.locator(part)).not.toContainText(/key|mask|relay|user/i, {
        useInnerText: true,
      });
  }
});

/** When each of the flow's animations begins and ends, as shares of a step. */
function motions(page: Page): Promise<[number, number][]> {
  return page.getByTestId("network").evaluate((network) => {
    const step = 1000 * parseFloat(getComputedStyle(network).getPropertyValue("--beat"));
    return network.getAnimations({ subtree: true }).map((motion) => {
      const { delay = 0, endTime } = motion.effect!.getComputedTiming();
      return [delay / step, Number(endTime) / step];
    });
  });
}

const designs: [string, (explorer: Explorer) => Promise<void>, string][] = [
  ["Example 1", () => Promise.resolve(), "relay 2"],
  ["a star", (explorer) => explorer.example("Zero-sum keys"), "worker 4"],
  ["4 × 6", (explorer) => explorer.openFile("cases/bench/seminar.json"), "relay 4"],
  ["the deployment", (explorer) => explorer.openFile("cases/bench/deployment.json"), "relay 6"],
];
for (const [name, open, party] of designs) {
  test(`in ${name}, motion begins at once and fills each step`, async ({ explorer, page }) => {
    await open(explorer);
    await expect(explorer.id("network").getByRole("button", { name: party }).last()).toBeVisible();
    await expect(strip(page, "Σ")).toBeVisible();
    await explorer.setSpeed("½×");
    for (const [at, step] of (await explorer.steps()).entries()) {
      await explorer.seek(at + 1);
      const spans = await motions(page);
      expect(Math.min(...spans.map(([start]) => start)), step).toBe(0);
      expect(Math.max(...spans.map(([, end]) => end)), step).toBeGreaterThan(0.9);
    }
  });
}

test("Play moves at once, and reduced motion shows each step's end", async ({ explorer, page }) => {
  await explorer.id("play").click();
  expect((await motions(page)).length).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await explorer.seek(7);
  expect(await motions(page)).toEqual([]);
  await expect(strip(page, "Σ").locator("g")).toHaveCSS("opacity", "1");
  await expect(page.locator(".passing").first()).toHaveCSS("opacity", "0");
});

test("the named steps can be clicked and scrubbed", async ({ explorer, page }) => {
  const point = async (at: number, share: number) => {
    const { x, y, width } = (await page.locator(".steps li").nth(at).boundingBox())!;
    await page.mouse.move(x + share * width, y + 20);
  };
  for (const [at, share] of [
    [0, 0.1],
    [7, 0.1],
    [3, 0.9],
  ]) {
    await point(at, share);
    await page.mouse.down();
    await page.mouse.up();
    await expect(explorer.id("step")).toContainText(`Step ${at + 1} of 8`);
  }
  await page.mouse.down();
  for (const at of [4, 5, 6]) {
    await point(at, 0.5);
    await expect(explorer.id("step")).toContainText(`Step ${at + 1} of 8`);
  }
});

test("a dataset lights up the bands that carry it", async ({ explorer, page }) => {
  await explorer.button("D1").hover();
  const lit = page.locator(".strip[data-lit]");
  await expect(lit).toHaveCount(3);
  const names = await lit.evaluateAll((all) => all.map((strip) => strip.dataset.message));
  expect(names).toEqual(["X(1,1)", "X(1,2)", "Y1"]);
});

test("a picture saved in mid-motion is the step's end, with datasets and names", async ({
  explorer,
  page,
}) => {
  await explorer.setSpeed("½×");
  await explorer.seek(6);
  const moving = await explorer.exported("Flow as SVG");
  await page.emulateMedia({ reducedMotion: "reduce", colorScheme: "dark" });
  expect(await explorer.exported("Flow as SVG")).toBe(moving);
  expect(moving).not.toContain("opacity:0;");
  for (const text of [/>D6</, />\(2,4\)</, />X<tspan[^>]*>2,4</, />Y<tspan[^>]*>2</])
    expect(moving).toMatch(text);
  await expect(page.locator(".offstage")).toHaveCount(0);
});
