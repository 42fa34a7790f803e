import { defineConfig } from "@playwright/test";
import { existsSync } from "node:fs";
import path from "node:path";
import { address } from "./address.js";

/** The system's browser, so that Playwright has none to download. */
function chromium(): string {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const found = process.env.HSA_CHROMIUM || candidates.find((file) => existsSync(file));
  if (!found) throw new Error("No Chromium on PATH. Install it, or set HSA_CHROMIUM to its path.");
  return found;
}

export default defineConfig({
  testMatch: "*.spec.ts",
  forbidOnly: Boolean(process.env.CI),
  // The page's own workers take every core.
  workers: 1,
  reporter: "list",
  use: {
    // Open the page with goto("./"): "/" would leave the sub-path.
    baseURL: address.href,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: chromium(), args: ["--disable-quic"] },
    screenshot: "only-on-failure",
  },
  webServer: { command: "node server.js", url: address.href, timeout: 10_000 },
});
