// A problem's page, as the tests use it.
import type { Locator } from "@playwright/test";
import { type Explorer, expect } from "./explorer.js";

export const RING = "Keys shared with neighbours";

/** Where the ring of 8 holds, for D from 1 to 4 and T from 0 to 6: while T < 2D. */
export const RING_SWEEP = ["ppfffff", "ppppfff", "ppppppf", "iiiiiii"];

export const result = (explorer: Explorer, line: number): Locator =>
  explorer.id(`claim-${line}`).getByRole("button");

export const cells = (explorer: Explorer): Locator =>
  explorer.id("sweep").locator("[data-verdict]");

/** Expects the sweep's rows, with the first letter of each cell's verdict. */
export async function expectSweep(explorer: Explorer, rows: string[]): Promise<void> {
  const letters = (all: Element[]) =>
    all.map((row) =>
      [...row.querySelectorAll<HTMLElement>("[data-verdict]")]
        .map((cell) => cell.dataset.verdict?.[0])
        .join(""),
    );
  const shown = () =>
    explorer.page.locator(".sweep:not(.dimmed) tr:has([data-verdict])").evaluateAll(letters);
  await expect.poll(shown, { timeout: 20_000 }).toEqual(rows);
}

export async function setNumber(explorer: Explorer, name: string, value: number): Promise<void> {
  const box = explorer.page.getByRole("spinbutton", { name, exact: true });
  await box.fill(String(value));
  await box.press("Enter");
}
