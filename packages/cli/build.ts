// Bundles the command, so that it starts without resolving hundreds of modules. Each subcommand is a
// chunk of its own, and only the simulator stays outside.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const resolve = (specifier: string): string => fileURLToPath(import.meta.resolve(specifier));
const { version }: { version: string } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    main: "src/main.ts",
    "ngspice-worker": resolve("@dualmatch/verify/worker"),
    "search-worker": resolve("@dualmatch/optimize/worker"),
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["eecircuit-engine"],
  define: { DUALMATCH_VERSION: JSON.stringify(version) },
  // Bundled CommonJS dependencies require Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
cpSync("../web/dist", "dist/web", { recursive: true });
