import type { Case } from "./cases/case.js";

/** The largest differences between a tool's figures and dualmatch's own. */
export interface Disagreement {
  /** |ΔΓ|. */
  reflection: number;
  gainDb: number;
}

/** The tool ran, and what it gave is wrong. Any other error means that it could not be asked. */
export class Mismatch extends Error {}

export interface Trial {
  name: string;
  /** Resolves to nothing where the answer is right or wrong, with no figure. */
  run(): Promise<Disagreement | undefined>;
}

/** One export through one outside tool. */
export interface Check {
  name: string;
  limit?: Disagreement;
  trials: Trial[];
  /** Deliberately wrong exports, each of which must end in a `Mismatch` or beyond the limit. */
  controls: Trial[];
}

export function trialsOf(cases: readonly Case[], run: (each: Case) => ReturnType<Trial["run"]>): Trial[] {
  return cases.map((each) => ({ name: each.name, run: () => run(each) }));
}

/** Replaces the first match, and refuses to leave a control's text as it was. */
export function damage(text: string, pattern: RegExp, replacement: string): string {
  const damaged = text.replace(pattern, replacement);
  if (damaged === text) throw new Error(`found no ${pattern} to damage`);
  return damaged;
}
