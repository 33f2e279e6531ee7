import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  worker: { format: "es" },
  build: {
    // The page's policy allows no inline assets.
    assetsInlineLimit: 0,
    // The simulator is one large chunk, fetched only to verify: compressing it to print its size is slow.
    reportCompressedSize: false,
    chunkSizeWarningLimit: 50_000,
  },
});
