// Where browsers and keyboards differ. Chromium is made to act as the others do.
import type { Page } from "@playwright/test";
import { writeFile } from "node:fs/promises";
import { expect, tableOne, test } from "./explorer.js";

const B1 = "1 0 0 0 1\n0 1 0 0 1\n0 0 1 0 1\n0 0 0 1 1";

/** Pastes as Firefox does, with the body as the event's target. */
function pasteOnBody(page: Page, text: string): Promise<boolean> {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    return document.body.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

for (const selected of ["its own entry", "nothing", "an entry of F"]) {
  test(`a paste goes to the matrix with the focus when ${selected} is selected`, async ({
    explorer,
    page,
  }) => {
    if (selected === "an entry of F") await explorer.entry("F", 1, 1).click();
    await explorer.id("matrix-B1").getByRole("group").focus();
    if (selected === "its own entry") await page.keyboard.press("ArrowRight");
    await pasteOnBody(page, B1);
    await expect(explorer.id("matrix-B1").locator("[data-at]")).toHaveText(B1.split(/\s/));
    await explorer.expectTable(tableOne);
  });
}

test("a paste in the card of an entry goes to its matrix", async ({ explorer, page }) => {
  await explorer.entry("B1", 1, 1).click();
  await explorer.id("inspector").focus();
  await pasteOnBody(page, B1);
  await expect(explorer.id("matrix-B1").locator("[data-at]")).toHaveText(B1.split(/\s/));
});

test("a paste in a text box, a check's matrix or a dialog leaves the design alone", async ({
  explorer,
  page,
}) => {
  await page.getByRole("textbox", { name: "Title of the design" }).focus();
  expect(await pasteOnBody(page, B1)).toBe(true);
  await explorer.id("check-relay-security").getByRole("button").first().click();
  await explorer.id("working").getByRole("group").first().focus();
  await pasteOnBody(page, B1);
  await expect(explorer.id("notice")).toContainText("cannot be replaced");
  await explorer.menu("More of the round", "Gradients…");
  await explorer.button("Use").focus();
  await pasteOnBody(page, B1);
  await expect(page.locator("dialog[open] textarea")).toHaveValue(B1);
  await expect(explorer.id("undo")).toBeDisabled();
});

test("a file that is dropped on a box opens", async ({ explorer, page }) => {
  for (const label of ["Title of the design", "stragglers in cluster 1", "(1,1) colludes with"]) {
    await explorer.menu("File", "Empty table");
    await explorer.drop("cases/tables/grid.csv", page.getByLabel(label, { exact: true }));
    await explorer.expectTable(tableOne);
  }
});

test("a file that is dropped on a paste dialog fills its box", async ({ explorer, page }, info) => {
  const [file, box] = [info.outputPath("B1.txt"), page.locator("dialog[open] textarea")];
  await writeFile(file, `\ufeff${B1}`);
  await explorer.entry("B1", 1, 1).click();
  await explorer.button("Paste B1…").click();
  await explorer.drop(file, box);
  await expect(box).toHaveValue(B1);
  await expect(explorer.id("undo")).toBeDisabled();
});

function press(page: Page, key: string, code: string, more: KeyboardEventInit = {}): Promise<void> {
  return page.locator("body").dispatchEvent("keydown", { key, code, ...more });
}

for (const [layout, z, shiftZ, y, p, f, question] of [
  ["Cyrillic", "я", "Я", "н", "з", "а", "?"],
  ["Arabic", "ئ", "~", "غ", "ح", "ب", "؟"],
]) {
  test(`the shortcuts work on the ${layout} layout`, async ({ explorer, page }) => {
    const cell = explorer.cell(1, 1, 5);
    await cell.click();
    for (const [key, code, shiftKey] of [
      [shiftZ, "KeyZ", true],
      [y, "KeyY", false],
    ] as const) {
      await press(page, z, "KeyZ", { ctrlKey: true });
      await expect(cell).not.toBeChecked();
      await press(page, key, code, { ctrlKey: true, shiftKey });
      await expect(cell).toBeChecked();
    }
    await press(page, p, "KeyP");
    await expect(explorer.id("play")).toHaveText("Pause");
    await press(page, f, "KeyF");
    await expect(page.locator("html")).toHaveAttribute("data-view", "present");
    await press(page, question, "Slash", { shiftKey: true });
    await expect(page.getByRole("dialog", { name: "Shortcuts and symbols" })).toBeVisible();
  });
}

test("on a Latin layout the letter counts, and not its place", async ({ explorer, page }) => {
  await explorer.cell(1, 1, 5).click();
  for (const key of ["w", "à", ";"]) await press(page, key, "KeyZ", { ctrlKey: true });
  await expect(explorer.id("redo")).toBeDisabled();
  await press(page, "z", "KeyY", { ctrlKey: true });
  await expect(explorer.cell(1, 1, 5)).not.toBeChecked();
});

for (const [width, height] of [
  [40_000, 300],
  [9000, 9000],
]) {
  test(`a diagram of ${width} × ${height} is scaled to fit a canvas`, async ({
    explorer,
    page,
  }) => {
    await explorer.expectVerdict("proved");
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}"><rect width="100%" height="100%"/></svg>`;
    const url: string = await page.evaluate(`drawPicture(${JSON.stringify(svg)}, "png", "")`);
    const png = Buffer.from(url.split(",")[1], "base64");
    const [across, down] = [png.readUInt32BE(16), png.readUInt32BE(20)];
    expect([across, down]).toEqual(width > height ? [16384, 122] : [4096, 4096]);
  });
}

for (const fault of ["no data", "no pixels"]) {
  test(`a PNG with ${fault} is an error`, async ({ explorer, page }) => {
    await page.evaluate((fault) => {
      if (fault === "no data") HTMLCanvasElement.prototype.toDataURL = () => "data:,";
      else CanvasRenderingContext2D.prototype.drawImage = () => {};
    }, fault);
    await explorer.menu("File", "Flow as PNG");
    await expect(explorer.id("notice")).toContainText("could not make the picture");
  });
}

for (const refusal of ["throws on", "ignores"]) {
  test(`an address that the browser ${refusal} is written again`, async ({ explorer, page }) => {
    await explorer.linkAfter(async () => {
      await page.evaluate((refusal) => {
        let refusals = 2;
        history.replaceState = () => {
          if (--refusals === 0) Reflect.deleteProperty(history, "replaceState");
          if (refusal === "throws on") throw new DOMException("Too many calls", "SecurityError");
        };
      }, refusal);
      await explorer.cell(1, 1, 5).click();
    });
    await page.reload();
    await expect(explorer.cell(1, 1, 5)).toBeChecked();
  });
}

test("the styles have Safari's own rules", async ({ request }) => {
  const styles = await (await request.get("./")).text();
  expect(styles.match(/-webkit-user-select:/g)).toHaveLength(
    styles.match(/(?<!-)user-select:/g)!.length,
  );
  // WebKit drops a shorthand that has a style or a thickness.
  expect(styles).not.toMatch(/text-decoration: \w+ /);
});
