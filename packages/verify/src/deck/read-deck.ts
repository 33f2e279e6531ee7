import { benchNames } from "../bench.js";
import { DeckError } from "../errors.js";
import { type Claims, type Goal, readClaims } from "./read-claims.js";
import { readScopes, type Scope } from "./read-scopes.js";
import { splitDeck } from "./split-deck.js";
import { vetCards } from "./vet-cards.js";

export interface Deck extends Claims {
  /** The vetted circuit, one card a line, with no title, comment or analysis. */
  circuit: string;
  loadIndices: number[];
  /** Ascending and distinct. */
  frequenciesHz: number[];
  warnings: string[];
}

/** Tables are written to 11 digits, which is all that ngspice keeps of them. */
const TABLE_SLACK = 1e-10;

function checkBenches(top: Scope, loadIndices: readonly number[]): void {
  const words = new Set(top.cards.flatMap(({ text }) => text.toLowerCase().split(/[ (),]/)));
  for (const loadIndex of loadIndices) {
    const missing = Object.values(benchNames(loadIndex)).find((name) => !words.has(name));
    if (missing) throw new DeckError(`the test bench for load ${loadIndex + 1} has no ${missing}`);
  }
}

/** ngspice extrapolates a `pwl(hertz, …)` without a word. The tables of one scope count as pieces of one. */
function checkTables({ cards }: Scope, frequenciesHz: readonly number[]): void {
  let [lowHz, highHz, line] = [Infinity, 0, 0];
  for (const card of cards) {
    for (const [, list] of card.text.matchAll(/pwl ?\( ?hertz ?,([^()]*)\)/gi)) {
      const numbers = list.split(",").map(Number);
      [lowHz, highHz] = [Math.min(lowHz, numbers[0]), Math.max(highHz, numbers[numbers.length - 2])];
      line ||= card.line;
    }
  }
  if (line === 0) return;
  const outside = frequenciesHz.find(
    (hz) => hz < lowHz * (1 - TABLE_SLACK) || hz > highHz * (1 + TABLE_SLACK),
  );
  if (outside === undefined) return;
  throw new DeckError(`${outside} Hz is outside this table, which covers ${lowHz} to ${highHz} Hz`, { line });
}

/** Throws a `DeckError` unless the deck is safe to simulate and says what to check. */
export function readDeck(text: string, goal?: Goal): Deck {
  const { cards, directives } = splitDeck(text);
  const { circuit, warnings } = vetCards(cards);
  const scopes = readScopes(circuit);
  const claims = readClaims(directives, goal);
  const loadIndices = [...new Set(claims.points.map((point) => point.loadIndex))];
  const frequenciesHz = [...new Set(claims.points.map((point) => point.frequencyHz))].sort((a, b) => a - b);
  checkBenches(scopes[0], loadIndices);
  for (const scope of scopes) checkTables(scope, frequenciesHz);
  return {
    ...claims,
    circuit: circuit.map((card) => card.text).join("\n"),
    loadIndices,
    frequenciesHz,
    warnings,
  };
}
