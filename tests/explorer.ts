// The page, as the tests use it.
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import path from "node:path";

export const repository = path.join(import.meta.dirname, "..");

export class Explorer {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  id(name: string): Locator {
    return this.page.getByTestId(name);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  cell(cluster: number, user: number, dataset: number): Locator {
    return this.id(`cell-${cluster}-${user}-${dataset}`);
  }

  /** An entry of a matrix, counting from 1. */
  entry(matrix: string, row: number, column: number): Locator {
    return this.id(`matrix-${matrix}`).locator(`[data-at="${row - 1} ${column - 1}"]`);
  }

  async expectVerdict(verdict: string, timeout = 10_000): Promise<void> {
    await expect(this.id("verdict")).toHaveAttribute("data-verdict", verdict, { timeout });
  }

  async menu(menu: string, item: string): Promise<void> {
    await this.page.locator("summary", { hasText: menu }).click();
    await this.button(item).click();
  }

  async example(name: string): Promise<void> {
    await this.menu("Examples", name);
  }

  /** Opens a file of the repository. */
  async openFile(file: string): Promise<void> {
    await this.id("open-file").setInputFiles(path.join(repository, file));
  }

  async openText(name: string, text: string): Promise<void> {
    const buffer = Buffer.from(text);
    await this.id("open-file").setInputFiles({ name, mimeType: "text/plain", buffer });
  }

  /** The bytes of the file that an action downloads. */
  async download(action: () => Promise<void>): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return readFile(await download.path());
  }

  async playToEnd(): Promise<void> {
    await this.page.getByRole("slider", { name: "Step" }).fill("8");
  }
}

/** Opens the page, and fails a test in which it throws or asks another host for anything. */
export const test = base.extend<{ explorer: Explorer }>({
  explorer: async ({ page, baseURL }, use) => {
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => {
      const url = request.url();
      if (/^https?:/.test(url) && !url.startsWith(baseURL ?? "")) problems.push(`asked for ${url}`);
    });
    await page.goto("./");
    const explorer = new Explorer(page);
    await explorer.expectVerdict("proved");
    await use(explorer);
    expect(problems).toEqual([]);
  },
});

export { expect };
