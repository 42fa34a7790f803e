import { expect, test } from "./explorer.js";

test("a saved design opens again as it was", async ({ explorer }) => {
  await explorer.cell(1, 1, 5).click();
  const saved = await explorer.download(() => explorer.menu("File", "Design file"));
  await explorer.menu("File", "Empty table");
  await explorer.openText("saved.json", saved.toString());
  await explorer.expectVerdict("proved");
  await expect(explorer.cell(1, 1, 5)).toBeChecked();
  await expect(explorer.entry("F", 3, 7)).toHaveText("−7/3");
});

test("a refused file is named, and leaves the design alone", async ({ explorer }) => {
  await explorer.openText(
    "typo.json",
    '{"datasets": 1, "clusters": [{"users": [[1]], "straglers": 1}]}',
  );
  await expect(explorer.id("notice")).toContainText(/typo\.json.*straglers.*stragglers/);
  await expect(explorer.entry("F", 3, 7)).toHaveText("−7/3");
  await expect(explorer.id("undo")).toBeDisabled();
});
