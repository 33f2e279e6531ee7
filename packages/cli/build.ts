// Bundles the command, so that it starts without resolving hundreds of modules. Rolldown splits chunks by
// what each subcommand really uses, which keeps the design file's schema out of `solve`.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type OutputOptions } from "rolldown";

const resolve = (specifier: string): string => fileURLToPath(import.meta.resolve(specifier));
const { version }: { version: string } = JSON.parse(readFileSync("package.json", "utf8"));

const common: BuildOptions = {
  platform: "node",
  external: ["eecircuit-engine"],
  resolve: { mainFields: ["module", "main"] },
  transform: { target: "node20", define: { DUALMATCH_VERSION: JSON.stringify(version) } },
};
const output: OutputOptions = { dir: "dist", comments: { legal: true, jsdoc: false } };

const command = await build({
  ...common,
  input: "src/main.ts",
  // CommonJS, because starting Node's ES module loader takes longer than solving does.
  output: {
    ...output,
    cleanDir: true,
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name]-[hash].cjs",
  },
});
await build({
  ...common,
  // The libraries start their workers by these names, from the folder that they are in.
  input: {
    "ngspice-worker": resolve("@dualmatch/verify/worker"),
    "search-worker": resolve("@dualmatch/optimize/worker"),
  },
  output,
});
cpSync("../web/dist", "dist/web", { recursive: true });

// The licences of the bundled dependencies ask that their notices travel with the code.
const modules = command.output.flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : []));
const folders = modules.flatMap((id) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(id)?.[0] ?? []);
const notices = [...new Set(folders)].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => `## ${basename(folder)}\n\n${readFileSync(join(folder, name), "utf8")}`),
);
writeFileSync("dist/licenses.md", notices.join("\n"));
