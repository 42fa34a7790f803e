// The page in Firefox or WebKit, with real clicks and keys. Run it with scripts/smoke.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { By, Capabilities, error, Key, WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http/index.js";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { address } from "../address.js";

const repository = path.join(import.meta.dirname, "../..");
const firefox = { binary: process.env.HSA_FIREFOX, args: ["-headless"] };
const [driver, capabilities] =
  process.env.HSA_BROWSER === "webkit"
    ? ["WebKitWebDriver", {}]
    : ["geckodriver", { "moz:firefoxOptions": firefox }];

/** @type {import("node:child_process").ChildProcess | undefined} */
let server;
/** @type {DriverService | undefined} */
let service;
/** @type {WebDriver} */
let browser;

before(async () => {
  const script = path.join(repository, "tests/server.js");
  const child = spawn(process.execPath, [script], { stdio: ["ignore", "pipe", "inherit"] });
  server = child;
  await once(child.stdout, "readable");
  assert(child.stdout.read(), "The server did not start. HSA_PORT chooses another port.");

  // The usual `new Builder()` may run Selenium Manager, which downloads and sends statistics.
  service = new DriverService.Builder(driver).setLoopback(true).build();
  const executor = new Executor(new HttpClient(await service.start()));
  browser = WebDriver.createSession(executor, new Capabilities(capabilities));
  await browser.manage().window().setRect({ width: 1440, height: 1000 });
  console.log(`Version ${(await browser.getCapabilities()).getBrowserVersion()}`);
});

after(async () => {
  server?.kill();
  await browser?.quit().finally(() => service?.kill());
});

/** @param {string} name */
const id = (name) => `[data-testid="${name}"]`;
/** @param {string} selector */
const find = (selector) => browser.findElement(By.css(selector));

/**
 * Waits until the texts of these elements, or an attribute of theirs, are as expected.
 * @param {string} selector
 * @param {RegExp} expected
 * @param {string} [property]
 */
async function expect(selector, expected, property = "textContent") {
  const script = `const [selector, name] = arguments;
    return [...document.querySelectorAll(selector)].map((at) => at[name] ?? at.getAttribute(name)).join(" ")`;
  let found = "";
  const matches = async () =>
    expected.test((found = await browser.executeScript(script, selector, property)));
  await browser.wait(matches, 60_000).catch((cause) => {
    if (!(cause instanceof error.TimeoutError)) throw cause;
    assert.fail(`${selector} has "${found}", which does not match ${expected}`);
  });
}

/** @param {string} verdict */
const expectVerdict = (verdict) =>
  expect(id("verdict"), new RegExp(`^${verdict}$`), "data-verdict");

/**
 * Presses a key with Ctrl, or with Command on a Mac, wherever the focus is.
 * @param {string} key
 */
function shortcut(key) {
  const modifier = process.platform === "darwin" ? Key.META : Key.CONTROL;
  return browser.actions().keyDown(modifier).sendKeys(key).keyUp(modifier).perform();
}

/** Loads the page afresh, with the paper's example. */
async function open(url = address.href) {
  await browser.get("about:blank");
  await browser.get(url);
  await expectVerdict("proved");
}

void test("an edit changes the matrices and the verdict", async () => {
  const entry = `${id("matrix-F")} [data-at="2 10"]`;
  await open();
  await expect(entry, /[1-9]/);
  await find(id("cell-1-1-5")).click();
  await expect(entry, /^0$/);
  await find(id("cell-2-1-5")).click();
  await find(id("cell-2-2-5")).click();
  await expectVerdict("infeasible");
});

void test("a round is stepped to its sum", async () => {
  await open();
  for (let step = 1; step <= 8; step++) {
    await find(id("step-next")).click();
    await expect(id("step"), new RegExp(`Step ${step} of 8`));
  }
  await expect(id("round-sum"), /^\(31, 34\)$/);
});

void test("a paste goes to the matrix with the focus", async () => {
  const rows = ["1 0 0 0 1", "0 1 0 0 1", "0 0 1 0 1", "0 0 0 1 1"];
  await browser.get("data:text/html,<textarea></textarea>");
  await find("textarea").sendKeys(rows.join(Key.ENTER));
  await shortcut("a");
  await shortcut("c");
  await open();
  const entries = `${id("matrix-B1")} [data-at]`;
  await find(entries).click();
  await shortcut("v");
  await expect(entries, new RegExp(`^${rows.join(" ")}$`));
});

void test("undo in a budget box keeps its text and the design together", async () => {
  const box = 'input[aria-label="colluders in cluster 2"]';
  await open();
  await find(box).click();
  await shortcut("a");
  await browser.actions().sendKeys("2", Key.ENTER).perform();
  await expectVerdict("fails");
  await expect(`${box}:focus`, /^2$/, "value");
  await shortcut("z");
  await expectVerdict("proved");
  await expect(box, /^1$/, "value");
  // The box's own undo would have made a new edit, with nothing to redo.
  await expect(id("redo"), /^false$/, "disabled");
});

void test("a problem is judged as it is typed, and its sweep fills in", async () => {
  await open();
  await find(id("open-file")).sendKeys(path.join(repository, "cases/problems/neighbours.txt"));
  await expect(id("claim-13"), /^9 cases$/);
  await expect(`${id("sweep")} [data-verdict]`, /^proved proved fails .* invalid$/, "data-verdict");
  await find(id("equations")).sendKeys("\nH(W1 | X) = 0");
  await expectVerdict("fails");
  await expect(id("worksheet"), /left over/);
});

void test("the single file works from disk, with its workers", async (context) => {
  const folder = mkdtempSync(path.join(tmpdir(), "hsa-smoke-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, "hsa-explorer.html");
  const dist = process.env.HSA_DIST ?? path.join(repository, "dist");
  execFileSync(process.execPath, [path.join(repository, "scripts/inline.js"), dist, file]);
  await open(pathToFileURL(file).href);
  // Only the workers check a design of this size.
  await find(id("open-file")).sendKeys(path.join(repository, "cases/bench/lab.json"));
  await expect(id("check-server-security"), /all 17,210,368 cases/);
  await expectVerdict("proved");
});
