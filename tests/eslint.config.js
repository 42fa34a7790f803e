import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

// `npm run lint` runs from the repository, because ESLint skips files outside its working directory.
export default defineConfig(
  { ignores: ["**/test-results"] },
  js.configs.recommended,
  // The typed rules catch an assertion that is never awaited.
  typescript.configs.recommendedTypeChecked,
  {
    languageOptions: {
      parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname },
    },
    // tsc knows the globals, and checks the JavaScript files too.
    rules: { "no-undef": "off" },
  },
);
