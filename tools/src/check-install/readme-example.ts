import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** Runs a library's README example against the packages installed in `cwd`. Returns what it printed and what the README says. */
export function runReadmeExample(library: string, cwd: string): { printed: string; promised: string } {
  const readme = readFileSync(new URL(`../../../packages/${library}/README.md`, import.meta.url), "utf8");
  const blocks = /```js\n(.*?)```.*?```text\n(.*?)```/s.exec(readme);
  if (!blocks) throw new Error(`the README of ${library} has no example followed by its output`);
  const printed = execFileSync(process.execPath, ["--input-type=module"], {
    cwd,
    input: blocks[1],
    encoding: "utf8",
  });
  return { printed: printed.replaceAll("\r\n", "\n").trimEnd(), promised: blocks[2].trimEnd() };
}
