import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 120_000,
    // A package's test files share one process, so that its imports are loaded and optimised once.
    isolate: false,
    // Node loads the other packages' builds itself. Through Vite, every call of an import goes by a getter.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
