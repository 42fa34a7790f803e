// How long the page takes to refuse the tables that bench/tables.py writes.
import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "../explorer.js";
import { median, record, untilPainted } from "./probes.js";

const RUNS = 5;
/** The verdict takes over from the notice when a table with too many entries is opened. */
const REFUSAL = '[data-testid="notice"].error, [data-testid="verdict"][data-verdict="invalid"]';
const folder = process.env.HSA_TABLES ?? "";

for (const name of folder ? readdirSync(folder) : []) {
  test(`${name}, from the file to the refusal`, async ({ explorer, page }) => {
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      await explorer.visit("");
      await explorer.expectVerdict("proved");
      await page.waitForTimeout(1000);
      const open = () => explorer.id("open-file").setInputFiles(path.join(folder, name));
      times.push(await untilPainted(page, "change", [REFUSAL], open));
      await expect(page.locator(REFUSAL)).toContainText(/too large: the limit is/i);
    }
    await record({ [name]: median(times) });
  });
}
