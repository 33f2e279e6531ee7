import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { findViolations } from "../src/check-imports/find-violations.js";

function violations(owner, source, manifest = {}) {
  const root = mkdtempSync(join(tmpdir(), "imports-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, owner, "src"), { recursive: true });
  writeFileSync(join(root, owner, "src", "a.ts"), source);
  writeFileSync(join(root, owner, "package.json"), JSON.stringify(manifest));
  return findViolations(root);
}

it.each([
  ["verify", 'import type { Port } from "@dualmatch/core";'],
  ["verify", 'const spice = await import("@dualmatch/spice");'],
  ["verify", 'export * from "../../core/src/index.js";'],
  ["spice", 'import "eecircuit-engine";'],
  ["core", 'import { readFileSync } from "node:fs";'],
  ["web", 'import "@dualmatch/cli";'],
])("%s may not say: %s", (owner, source) => expect(violations(owner, source)).toHaveLength(1));

it("a dependency against the table is caught even if nothing imports it", () => {
  const manifest = { devDependencies: { "@dualmatch/core": "*" } };
  expect(violations("verify", "", manifest)).toEqual(["verify/package.json depends on @dualmatch/core"]);
});

it("what the table allows passes", () => {
  expect(violations("parts", 'import "@dualmatch/touchstone"; import "./b.js"; import "papaparse";')).toEqual(
    [],
  );
});
