// The page, as the tests use it.
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import path from "node:path";

export const repository = path.join(import.meta.dirname, "..");

/** The paper's Table I, as `Explorer.table` gives it. */
export const tableOne =
  "1,1: 1 3 4 6; 1,2: 1 2 6; 2,1: 2 3 5; 2,2: 2 3 4 5; 2,3: 2 3 4; 2,4: 3 4 5";

/** Expects the whole element in view, with nothing on top of it. */
export async function expectUncovered(element: Locator): Promise<void> {
  await expect(element).toBeInViewport({ ratio: 0.99 });
  const isOnTop = (element: Element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [0.2, 0.5, 0.8].every((share) =>
      element.contains(document.elementFromPoint(x + width / 2, y + share * height)),
    );
  };
  expect(await element.evaluate(isOnTop), String(element)).toBe(true);
}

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

  /** Each user with the datasets that are ticked for it. */
  table(): Promise<string> {
    return this.page.getByTestId(/^cell-/).evaluateAll((cells) => {
      const users = new Map<string, string>();
      for (const cell of cells) {
        const [, cluster, seat, dataset] = (cell.dataset.testid ?? "").split("-");
        const user = `${cluster},${seat}`;
        const held = cell.matches(":checked, [aria-checked=true]") ? ` ${dataset}` : "";
        users.set(user, (users.get(user) ?? `${user}:`) + held);
      }
      return [...users.values()].join("; ");
    });
  }

  async expectTable(table: string): Promise<void> {
    await expect.poll(() => this.table()).toBe(table);
  }

  /** Loads the page afresh, with this text after its address. */
  async visit(fragment: string): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(`./${fragment}`);
  }

  /** Does something, and waits until the address has followed. */
  async linkAfter(action: () => Promise<void>): Promise<string> {
    await expect(this.page).toHaveURL(/#d=/);
    const before = this.page.url();
    await action();
    await expect(this.page).not.toHaveURL(before);
    return this.page.url();
  }

  async typeEntry(matrix: string, row: number, column: number, text: string): Promise<void> {
    await this.entry(matrix, row, column).click();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  /** Pastes through the clipboard, wherever the focus is. */
  async paste(text: string): Promise<void> {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  /** Drops a file of the repository on an element, or on the middle of the page. */
  async drop(file: string, target?: Locator): Promise<void> {
    const box = await target?.boundingBox();
    const at = box ? { x: box.x + box.width / 2, y: box.y + box.height / 2 } : { x: 700, y: 400 };
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: [path.resolve(repository, file)], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await session.send("Input.dispatchDragEvent", { type, ...at, data });
    }
  }

  /** Opens a dialog with a text box by its button, and uses this text. */
  async submit(button: string, text: string): Promise<void> {
    await this.button(button).click();
    await this.page.locator("dialog[open] textarea").fill(text);
    await this.button("Use").click();
  }

  async giveGradients(text: string): Promise<void> {
    await this.openMenu("More of the round");
    await this.submit("Gradients…", text);
    // The dialog keeps the keyboard until the worker has read the text.
    await expect(this.page.locator("dialog[open]")).toHaveCount(0);
  }

  async openMenu(menu: string): Promise<void> {
    await this.page.locator(".menu > button", { hasText: menu }).first().click();
  }

  async menu(menu: string, item: string): Promise<void> {
    await this.openMenu(menu);
    await this.button(item).click();
  }

  /** Opens the settings of a built scheme, or of a written one. */
  async openSettings(): Promise<void> {
    if (await this.id("equations").count()) await this.button("Field and pieces…").click();
    else await this.menu("Settings", "Field, seed and keys…");
  }

  async setSpeed(speed: string): Promise<void> {
    await this.openMenu("More of the round");
    await this.page.getByRole("combobox", { name: "Speed" }).selectOption(speed);
  }

  /** Scrolls to the costs, which are worked out only in view. */
  async showCosts(): Promise<void> {
    // Matrices that arrive from a worker push the panel out of view again.
    await expect(async () => {
      await this.id("costs").evaluate((costs) => costs.scrollIntoView());
      await expect(this.id("plot-rates")).toBeVisible({ timeout: 500 });
    }).toPass({ timeout: 5000 });
  }

  /** The bytes of the file that a plot's Save menu gives. */
  async savedPlot(plot: string, item: string): Promise<Buffer> {
    await this.page
      .locator(".plot-place", { has: this.id(plot) })
      .locator(".menu > button")
      .click();
    return this.download(() => this.button(item).click());
  }

  get scrubber(): Locator {
    return this.page.getByRole("slider", { name: "Step" });
  }

  /** The names of the steps that the round has. */
  steps(): Promise<string[]> {
    return this.page.locator(".steps li").allTextContents();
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

  /** The text of the file that an item of the File menu gives. */
  async exported(item: string): Promise<string> {
    return (await this.download(() => this.menu("File", item))).toString();
  }

  async seek(step: number): Promise<void> {
    await this.scrubber.fill(String(step));
    await expect(this.id("step")).toContainText(`Step ${step} of`);
  }

  /** The numbers of a worksheet, column by column: those of the terms, and their total. */
  columns(id = "worksheet"): Promise<{ name: string; terms: string[]; total: string }[]> {
    return this.id(id).evaluate((table) => {
      const cells = (selector: string) => [...table.querySelectorAll<HTMLElement>(selector)];
      return cells("tfoot tr:first-child [data-column]").map(
        ({ dataset: { column = "", value = "" } }) => ({
          name: column,
          terms: cells(`tbody [data-column="${column}"]`).map((cell) => cell.dataset.value ?? ""),
          total: value,
        }),
      );
    });
  }

  async playToEnd(): Promise<void> {
    await this.scrubber.press("End");
  }
}

/** Opens the page, and fails a test in which it throws or asks another host for anything. */
export const test = base.extend<{ explorer: Explorer }>({
  permissions: ["clipboard-read", "clipboard-write"],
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
