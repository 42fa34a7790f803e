// The messages of the workers, and workers that do not load, belong to another build, or crash.
import type { Page, Route } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { type Explorer, expect, repository, tableOne, test } from "./explorer.js";

const script = (body: string) => (route: Route) =>
  route.fulfill({ contentType: "text/javascript", body });
const missing = (route: Route) => route.fulfill({ status: 404 });

// A worker may still be loading when a test ends.
test.afterEach(({ page }) => page.unrouteAll({ behavior: "ignoreErrors" }));

/** Opens a design that only the workers check. */
async function openHeavy(explorer: Explorer): Promise<void> {
  await explorer.openFile("cases/bench/lab.json");
  await expect(explorer.cell(5, 1, 1)).toBeAttached();
}

async function expectFailureThenRecovery(explorer: Explorer, cause: RegExp): Promise<void> {
  await explorer.expectVerdict("invalid");
  await expect(explorer.id("verdict")).toContainText(cause);
  await expect(explorer.page.getByRole("alert")).toHaveText([cause]);
  await explorer.page.unrouteAll({ behavior: "ignoreErrors" });
  await explorer.button("Try again").click();
  await explorer.expectVerdict("proved", 25_000);
  await expect(explorer.id("check-server-security")).toContainText("all 17,210,368 cases");
  await expect(explorer.page.getByRole("alert")).toHaveCount(0);
}

/** Makes each worker run this in place of any job, as a panic would. */
function crashWith(page: Page, crash: string) {
  return page.route("**/worker_loader.js", async (route) => {
    const loader = await (await route.fetch()).text();
    await script(
      `addEventListener("message", (event) => { event.stopImmediatePropagation(); ${crash} });${loader}`,
    )(route);
  });
}

for (const [fault, file, serve, cause] of [
  ["wasm is missing", "worker_bg.wasm", missing, /could not be loaded/],
  ["script is missing", "worker.js", missing, /could not be loaded.*worker\.js/],
  ["loader is missing", "worker_loader.js", missing, /could not be loaded.*worker_loader\.js/],
  [
    "build is another",
    "worker_loader.js",
    script(`postMessage("0123456789abcdef")`),
    /another version/,
  ],
  [
    "build has no name",
    "worker_loader.js",
    script("postMessage(new Uint8Array([0]))"),
    /another version/,
  ],
] as const) {
  test(`a worker whose ${fault} is reported, and the check resumes on a retry`, async ({
    explorer,
    page,
  }) => {
    await page.route(`**/${file}`, serve);
    await page.reload();
    await openHeavy(explorer);
    await expectFailureThenRecovery(explorer, cause);
  });
}

for (const [how, crash] of [
  ["an error", `throw new WebAssembly.RuntimeError("unreachable")`],
  ["a rejected promise", `Promise.reject(new WebAssembly.RuntimeError("unreachable"))`],
]) {
  test(`a worker that crashes with ${how} is reported, and the check resumes on a retry`, async ({
    explorer,
    page,
  }) => {
    await crashWith(page, crash);
    await page.reload();
    await openHeavy(explorer);
    await explorer.expectVerdict("invalid");
    await page.unrouteAll({ behavior: "ignoreErrors" });
    await expectFailureThenRecovery(explorer, /crashed \(unreachable\)/);
  });
}

test("a load that never ends is given up", async ({ explorer, page }) => {
  await page.clock.install();
  await page.route("**/worker_bg.wasm", () => {});
  await page.reload();
  await openHeavy(explorer);
  await explorer.expectVerdict("checking");
  await page.clock.fastForward("02:01");
  await expectFailureThenRecovery(explorer, /did not finish/);
});

test("an import waits through a failed retry, and small designs are still judged", async ({
  explorer,
  page,
}) => {
  await page.route("**/worker_bg.wasm", missing);
  await page.reload();
  await explorer.menu("File", "Empty table");
  await explorer.expectVerdict("infeasible");
  await explorer.openFile("cases/tables/grid.csv");
  const refetch = page.waitForRequest("**/worker_bg.wasm");
  await explorer.button("Try again").click();
  await refetch;
  await expect(explorer.id("worker-alert")).toBeInViewport();
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await explorer.button("Try again").click();
  await explorer.expectTable(tableOne);
});

test("a retry asks for the worker's files past the cache", async ({ explorer, page }) => {
  await page.route("**/worker_bg.wasm", missing);
  await page.reload();
  await explorer.id("worker-alert").waitFor();
  const asked = await page.evaluateHandle(() => {
    const [asked, original] = [[] as unknown[], fetch];
    window.fetch = (url, options) => (asked.push([url, options?.cache]), original(url, options));
    return asked;
  });
  await explorer.button("Try again").click();
  const files = ["./worker_loader.js", "./worker.js", "./worker_bg.wasm"];
  await expect.poll(() => asked.jsonValue()).toEqual(files.map((file) => [file, "reload"]));
});

test("a file that was being read in a crash is read again", async ({ explorer, page }) => {
  await crashWith(page, `throw new RangeError("out of memory")`);
  await page.reload();
  await explorer.openFile("cases/tables/grid.csv");
  await expect(explorer.id("worker-alert")).toContainText("out of memory");
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await explorer.button("Try again").click();
  await expect(explorer.id("notice")).toContainText("Read as CSV");
  await explorer.expectTable(tableOne);
});

test("a witness and a seed of 64 bits come back from the workers", async ({ explorer }) => {
  const lab = JSON.parse(await readFile(`${repository}/cases/bench/lab.json`, "utf8")) as object;
  const seed = "18446744073709551615";
  const text = JSON.stringify({ ...lab, keys: 1, seed: "SEED" }).replace('"SEED"', seed);
  await explorer.openText("leaky.json", text);
  await explorer.expectVerdict("fails");
  await expect(explorer.id("draw")).toContainText(`seed ${seed}`);
  for (const check of ["check-relay-security", "check-server-security"]) {
    await expect(explorer.id(check).getByTestId("load-witness")).toBeVisible();
    await expect(explorer.id(check)).toContainText(/rank \d+/);
  }
});

for (const [field, verdict, seed] of [
  [11, "proved", 5],
  [2, "fails", 1],
] as const) {
  test(`in field ${field} the workers go through the seeds as the command line does`, async ({
    explorer,
    page,
  }) => {
    const { datasets, clusters } = JSON.parse(
      await readFile(`${repository}/cases/example-1.json`, "utf8"),
    ) as { datasets: number; clusters: object[] };
    const seeds = await page.evaluateHandle(() => {
      const seeds = new Set<number>();
      // eslint-disable-next-line @typescript-eslint/unbound-method
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (...message: unknown[]) {
        const [job] = message[0] as [{ Verify?: { seed: bigint } }];
        if (job.Verify) seeds.add(Number(job.Verify.seed));
        Reflect.apply(post, this, message);
      };
      return seeds;
    });
    // So many gradient values make a small design one for the workers.
    const gradients = Array.from({ length: datasets }, () => Array<number>(100).fill(0));
    await explorer.openText(
      "unlucky.json",
      JSON.stringify({ datasets, clusters, field, gradients }),
    );
    await expect(explorer.id("draw")).toContainText(`= ${field}, seed ${seed}`);
    await expect
      .poll(() => seeds.evaluate((seeds) => Math.max(...seeds)), { timeout: 20_000 })
      .toBe(verdict === "proved" ? seed : 16);
    await explorer.expectVerdict(verdict);
    await expect(explorer.id("draw")).toContainText(`seed ${seed}`);
  });
}

test("the long check covers more of the same draw", async ({ explorer, page }) => {
  test.setTimeout(90_000);
  // The workers' clocks run twenty times as fast.
  await page.route("**/worker_loader.js", async (route) => {
    const loader = await (await route.fetch()).text();
    await script(`{ const now = Date.now; Date.now = () => 20 * now(); }${loader}`)(route);
  });
  await page.reload();
  await explorer.openFile("cases/bench/fleet.json");
  const sample = async () => {
    await explorer.expectVerdict("unrefuted", 40_000);
    const text = await explorer.id("verdict").innerText();
    return Number(/sample of ([\d,]+) of/.exec(text)?.[1].replaceAll(",", ""));
  };
  const [first, draw] = [await sample(), await explorer.id("draw").innerText()];
  await explorer.button("Check for five minutes").click();
  await explorer.expectVerdict("checking");
  await expect(page.getByLabel("Progress of the checks")).toBeVisible();
  expect(await sample()).toBeGreaterThan(first);
  expect(await explorer.id("draw").innerText()).toBe(draw);
});
