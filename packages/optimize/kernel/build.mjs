// Compiles the kernel into a module of plain bytes, so that Node, browsers and bundlers all load it alike.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// Warning 112 is about vectors crossing to JavaScript, which none does.
const flags = "-O3 --runtime stub --enable simd --noAssert --initialMemory 64 --disableWarning 112".split(
  " ",
);
const { error } = await asc.main(["kernel/index.ts", "--outFile", "kernel.wasm", ...flags], {
  stderr: process.stderr,
  // The linter cannot parse a decorator on a function, so this one ends the function's comment.
  readFile: (name) =>
    existsSync(name) ? readFileSync(name, "utf8").replaceAll(" @inline */", " */ @inline") : null,
  writeFile(_name, bytes) {
    mkdirSync("dist", { recursive: true });
    writeFileSync(
      "dist/kernel-binary.js",
      `export const KERNEL_BINARY = new Uint8Array([${bytes.join()}]);\n`,
    );
  },
});
if (error) throw error;
