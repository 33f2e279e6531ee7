import { benchName, benchVectors, type Meters, metersOf } from "../bench.js";
import { DeckError } from "../errors.js";
import { benchesIn, type Claims, readClaims } from "./read-claims.js";
import type { Goal } from "./read-goal.js";
import { type Island, nameIn, readIslands } from "./read-islands.js";
import { readScopes, type Scope } from "./read-scopes.js";
import { checkCoverage, readTables, type Table } from "./read-tables.js";
import { type Card, splitDeck } from "./split-deck.js";
import { vetCards } from "./vet-cards.js";

export interface Deck extends Claims {
  /** The vetted circuit, with no title, comment or analysis. */
  circuit: Card[];
  /** What lies outside every subcircuit. */
  top: Scope;
  islands: Island[];
  tables: Table[];
}

function checkBenches(top: Scope, benches: readonly Meters[]): void {
  const words = new Set(top.cards.flatMap(({ text }) => text.toLowerCase().split(/[ (),]/)));
  for (const meters of benches) {
    const missing = benchVectors(meters)
      .map(nameIn)
      .find((part) => !words.has(part));
    if (missing) throw new DeckError(`the test bench for load ${meters.name} has no ${missing}`);
  }
}

/** A load whose points have all been deleted would otherwise pass unseen. */
function checkNoneIdle(top: Scope, benches: readonly Meters[]): void {
  for (const card of top.cards) {
    const name = /^vload(\d+(?:f\d+)?(?:t\d+)?(?:_\d+)?)(?:a1)? /i.exec(card.text)?.[1].toLowerCase();
    if (name && !benches.some((bench) => bench.name === name))
      throw new DeckError(`the test bench for load ${name} has no *@point`, card);
  }
}

/** Throws a `DeckError` unless the deck is safe to simulate and says what to check. */
export function readDeck(text: string, goal?: Goal): Deck {
  const { cards, directives } = splitDeck(text);
  const { circuit, warnings } = vetCards(cards);
  const top = readScopes(circuit);
  const claims = readClaims(directives, goal);
  const names = claims.benches.map(benchName);
  const twins = [(claims.amplifier || claims.stability) && "r", claims.device && "d", claims.noise && "n"];
  const benches = [
    ...["", ...twins.flatMap((twin) => twin || [])].flatMap((twin) =>
      names.map((name) => metersOf(top, name + twin)),
    ),
    ...claims.rejects.flatMap((reject) =>
      benchesIn(claims, reject).map((bench) => metersOf(top, benchName(bench), reject.toFeed)),
    ),
  ];
  checkBenches(top, benches);
  checkNoneIdle(top, benches);
  const tables = readTables(top);
  const spots = claims.points.map(({ frequencyHz }) => ({ lowHz: frequencyHz, highHz: frequencyHz }));
  checkCoverage(tables, [...spots, ...claims.rejects, ...(claims.stability ? [claims.stability] : [])]);
  return {
    ...claims,
    circuit,
    top,
    islands: readIslands(top, circuit),
    tables,
    warnings: [...claims.warnings, ...warnings],
  };
}
