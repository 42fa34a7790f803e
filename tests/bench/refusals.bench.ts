// How long the page takes to refuse the table that bench/tables.py writes.
import { expect, test } from "../explorer.js";
import { median, record, untilPainted } from "./probes.js";

const RUNS = 5;
const REFUSAL = '[data-testid="notice"].error';
const table = process.env.HSA_TABLE ?? "";

test("the largest table, from the file to the refusal", async ({ explorer, page }) => {
  test.skip(!table, "scripts/bench writes the table");
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    await explorer.visit("");
    await explorer.expectVerdict("proved");
    await page.waitForTimeout(1000);
    const open = () => explorer.id("open-file").setInputFiles(table);
    times.push(await untilPainted(page, "change", [REFUSAL], open));
    await expect(page.locator(REFUSAL)).toContainText(/too large: the limit is 2,048 users/i);
  }
  await record({ refusal: median(times) });
});
