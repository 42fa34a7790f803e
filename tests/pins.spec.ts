import { expect, test } from "./explorer.js";

const clusters = [
  {
    users: [
      [1, 3, 4, 6],
      [1, 2, 6],
    ],
    colluders: 1,
  },
  {
    users: [
      [2, 3, 5],
      [2, 3, 4, 5],
      [2, 3, 4],
      [3, 4, 5],
    ],
    stragglers: 1,
    colluders: 1,
  },
];
const drawn = JSON.stringify({ datasets: 6, clusters });

test("a relay is removed from the opening design", async ({ explorer }) => {
  await explorer.button("Relay 2").click();
  await explorer.button("Remove").click();
  await explorer.expectTable("1,1: 1 3 4 6; 1,2: 1 2 6");
  await expect(explorer.id("notice")).toContainText("released");
});

test("a field that came with a typed entry goes with the pins", async ({ explorer, page }) => {
  await explorer.openText("drawn.json", drawn);
  await expect(explorer.id("draw")).toContainText("101");
  await explorer.typeEntry("B1", 1, 1, "0");
  await explorer.openSettings();
  await expect(page.getByLabel("Field, a prime")).toHaveValue("101");
  await explorer.button("Release the pinned matrices").click();
  await expect(page.getByLabel("Field, a prime")).toHaveValue("");
});

test("a correct S1 is proved when it is pasted", async ({ explorer }) => {
  await explorer.button("S1, F1, S2, F2").click();
  await explorer.entry("S1", 1, 1).click();
  await explorer.paste("1 1 1 1\n1 2 4 8\n1 3 9 27\n1 4 16 64");
  await expect(explorer.entry("S1", 4, 4)).toHaveText("64");
  await expect(explorer.id("notice")).toContainText("again to fit it: F, B1");
  await explorer.expectVerdict("proved");
});

test("a change of every entry names its cause", async ({ explorer }) => {
  await explorer.openText("drawn.json", drawn);
  await explorer.menu("Settings", "Structured");
  await expect(explorer.id("notice")).toContainText(
    "because the structured construction is now used",
  );
  await explorer.id("undo").click();
  await explorer.giveGradients("1\n2\n3\n4\n5\n6");
  await expect(explorer.id("notice")).toContainText(
    "from 101 to 2147483647, to hold the gradients",
  );
});

test("a cap gives way to the least rates, with a notice", async ({ explorer }) => {
  await explorer.openText(
    "capped.json",
    JSON.stringify({ ...(JSON.parse(drawn) as object), replication: 1 }),
  );
  await explorer.button("least").click();
  await expect(explorer.id("notice")).toContainText("The rates take the place of the caps");
  await expect(explorer.id("rate-users")).toHaveText("1, 1/2");
});
