import { defineConfig } from "@playwright/test";
import { address } from "../address.js";
import tests from "../playwright.config.js";

export default defineConfig({
  ...tests,
  testMatch: "*.bench.ts",
  timeout: 120_000,
  webServer: { command: "node ../server.js", url: address.href, timeout: 10_000 },
});
