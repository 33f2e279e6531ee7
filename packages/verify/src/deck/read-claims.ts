import { DeckError, quote } from "../errors.js";
import type { Phasor } from "../phasor.js";
import type { Card } from "./split-deck.js";

/** A frequency at which one load is judged, with the designer's prediction if there is one. */
export interface ClaimedPoint {
  loadIndex: number;
  frequencyHz: number;
  gainDb?: number;
  reflection?: Phasor;
}

/** What a deck says of itself in its `*@` comments. No impedance is among it. */
export interface Claims {
  goal: { minGainDb?: number; minReturnLossDb?: number };
  points: ClaimedPoint[];
  recordedWorstGainDb?: number;
}

const FORMAT_VERSION = 1;

const FIELDS = new Map([
  ["dualmatch", ["version"]],
  ["goal", ["min_gain_db", "min_return_loss_db"]],
  ["recorded", ["worst_gain_db"]],
  ["point", ["load", "hz", "gain_db", "s11_re", "s11_im"]],
]);

type Fields = Partial<Record<string, number>>;

function readDirective(directive: Card): { keyword: string; fields: Fields } {
  const [keyword, ...words] = directive.text.toLowerCase().replace(/=\s+/g, "=").split(/\s+/);
  const known = FIELDS.get(keyword);
  if (!known) throw new DeckError(`unknown directive ${quote(`*@${keyword}`)}`, directive);
  const fields: Fields = {};
  for (const word of words) {
    const [name, value = "", ...rest] = word.split("=");
    if (!known.includes(name) || name in fields) {
      throw new DeckError(`*@${keyword} takes ${known.join(", ")} once each, not ${quote(word)}`, directive);
    }
    if (rest.length > 0 || !/^[\d.e+-]+$/.test(value) || !Number.isFinite(Number(value))) {
      throw new DeckError(`${quote(word)} needs a plain number, such as 2.4e9 or -0.5`, directive);
    }
    fields[name] = Number(value);
  }
  return { keyword, fields };
}

function readPoint({ load = 1, hz = 0, gain_db, s11_re, s11_im }: Fields, directive: Card): ClaimedPoint {
  if (!Number.isInteger(load) || load < 1) throw new DeckError(`there is no load ${load}`, directive);
  if (hz <= 0) throw new DeckError("*@point needs a frequency above zero, such as hz=2.4e9", directive);
  const point = { loadIndex: load - 1, frequencyHz: hz, gainDb: gain_db };
  if (s11_re !== undefined && s11_im !== undefined) return { ...point, reflection: [s11_re, s11_im] };
  if ((s11_re ?? s11_im) === undefined) return point;
  throw new DeckError("s11_re and s11_im go together", directive);
}

export function readClaims(directives: readonly Card[]): Claims {
  const claims: Claims = { goal: {}, points: [] };
  const seen = new Set<string>();
  for (const directive of directives) {
    const { keyword, fields } = readDirective(directive);
    if (keyword !== "point" && seen.has(keyword))
      throw new DeckError(`*@${keyword} is given twice`, directive);
    seen.add(keyword);
    if (keyword === "point") claims.points.push(readPoint(fields, directive));
    else if (keyword === "recorded") claims.recordedWorstGainDb = fields.worst_gain_db;
    else if (keyword === "goal") {
      if (fields.min_gain_db !== undefined) claims.goal.minGainDb = fields.min_gain_db;
      if (fields.min_return_loss_db !== undefined) claims.goal.minReturnLossDb = fields.min_return_loss_db;
    } else if (fields.version !== FORMAT_VERSION) {
      throw new DeckError(`this release reads decks of version ${FORMAT_VERSION} only`, directive);
    }
  }
  if (claims.points.length === 0) {
    throw new DeckError("the deck names no frequency to check: it has no line like *@point hz=2.4e9");
  }
  const { minGainDb, minReturnLossDb } = claims.goal;
  if ((minGainDb ?? minReturnLossDb) === undefined) {
    throw new DeckError("the deck has no goal: it has no line like *@goal min_return_loss_db=10");
  }
  if (minReturnLossDb !== undefined && minReturnLossDb <= 0) {
    throw new DeckError(`a return-loss goal of ${minReturnLossDb} dB is always met: return loss is positive`);
  }
  return claims;
}
