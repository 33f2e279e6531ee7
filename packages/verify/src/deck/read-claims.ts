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

/** Limits that must hold at every point. */
export interface Goal {
  /** Transducer gain: zero or negative for a passive network. */
  minGainDb?: number;
  /** Positive: 10 means |Γ| ≤ −10 dB. */
  minReturnLossDb?: number;
}

/** What a deck says of itself in its `*@` comments. No impedance is among it. */
export interface Claims {
  goal: Goal;
  points: ClaimedPoint[];
  recordedWorstGainDb?: number;
}

const FORMAT_VERSION = 1;

const FIELDS = new Map([
  ["dualmatch", ["version"]],
  ["goal", ["min_gain_db", "min_return_loss_db"]],
  ["band", ["low_hz", "high_hz"]],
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

function checkedGoal({ minGainDb, minReturnLossDb }: Goal): Goal {
  if ((minGainDb ?? minReturnLossDb) === undefined) {
    throw new DeckError("the deck has no goal: it has no line like *@goal min_return_loss_db=10");
  }
  if (minGainDb !== undefined && !Number.isFinite(minGainDb)) {
    throw new DeckError(`a gain goal of ${minGainDb} dB is not a finite number`);
  }
  if (minReturnLossDb !== undefined && !(minReturnLossDb > 0 && minReturnLossDb < Infinity)) {
    throw new DeckError(`a return-loss goal of ${minReturnLossDb} dB is no test: return loss is positive`);
  }
  return {
    ...(minGainDb !== undefined && { minGainDb }),
    ...(minReturnLossDb !== undefined && { minReturnLossDb }),
  };
}

/** A `goal` with any limit in it takes the place of the deck's own. */
export function readClaims(directives: readonly Card[], goal: Goal = {}): Claims {
  const points: ClaimedPoint[] = [];
  const once = new Map<string, Fields>();
  for (const directive of directives) {
    const { keyword, fields } = readDirective(directive);
    if (keyword === "dualmatch" && fields.version !== FORMAT_VERSION) {
      throw new DeckError(`this release reads decks of version ${FORMAT_VERSION} only`, directive);
    }
    if (once.has(keyword)) throw new DeckError(`*@${keyword} is given twice`, directive);
    if (keyword === "point") points.push(readPoint(fields, directive));
    else if (keyword !== "band") once.set(keyword, fields);
  }
  if (points.length === 0) {
    throw new DeckError("the deck names no frequency to check: it has no line like *@point hz=2.4e9");
  }
  const { min_gain_db: minGainDb, min_return_loss_db: minReturnLossDb } = once.get("goal") ?? {};
  const overridden = (goal.minGainDb ?? goal.minReturnLossDb) !== undefined;
  return {
    goal: checkedGoal(overridden ? goal : { minGainDb, minReturnLossDb }),
    points,
    recordedWorstGainDb: once.get("recorded")?.worst_gain_db,
  };
}
