// Parts that are typed by hand.

import {
  type Band,
  type BoardValues,
  formatPartValue,
  InputError,
  type Ladder,
  type PadRule,
  type ParsedNetwork,
  type Part,
  type Placement,
  parseNetwork,
  parsePads,
  parsePartValue,
  placeNetwork,
  quote,
} from "@dualmatch/core";
import { boardSides, mapParts } from "@dualmatch/core/internal";
import { type Catalogue, defaultKit, partFinder, resolvePart } from "@dualmatch/parts";

/** The kit to use when none is named: that of a layout's part size if there is one, or else the one for the bands. */
export function kitFor(bands: readonly Band[], size?: string): Catalogue {
  return defaultKit({ bands: [...bands] }, { size });
}

export interface TypedOptions {
  /** Without one, the parts are ideal. */
  catalogue?: Catalogue;
  /** For a value that the catalogue lacks: what is on a board need not be in stock. Default: it is refused. */
  fallback?: Catalogue;
}

function lacking(typed: Part, { name, parts }: Catalogue): string {
  const distance = ({ value }: Part): number => Math.abs(Math.log(value / typed.value));
  const [nearest] = parts.filter(({ kind }) => kind === typed.kind).sort((a, b) => distance(a) - distance(b));
  return `${quote(name)} has no ${formatPartValue(typed)}${nearest ? `: the nearest is ${formatPartValue(nearest)}` : ""}`;
}

export function resolveTyped(typed: Part, { catalogue, fallback }: TypedOptions, warnings: string[]): Part {
  if (!catalogue || typed.name !== undefined) return typed;
  // The catalogues of a match hold no resistors.
  if (typed.kind === "R" && !catalogue.parts.some(({ kind }) => kind === "R")) return typed;
  try {
    const { part, warnings: own } = resolvePart(typed, catalogue);
    warnings.push(...own);
    if (!catalogue.parts.includes(part))
      warnings.push(`${lacking(typed, catalogue)}; the typed value takes the kit's model`);
    return part;
  } catch (error) {
    if (!fallback || !(error instanceof InputError)) throw error;
    const isLast = fallback === catalogue;
    warnings.push(
      `${lacking(typed, catalogue)}; it is taken ${isLast ? "as ideal" : `from ${quote(fallback.name)}`}`,
    );
    return isLast ? typed : resolveTyped(typed, { catalogue: fallback, fallback }, warnings);
  }
}

/** A network such as `shunt 1pF, series 0R, shunt DNP`, with its parts found by name or by value. */
export function typedNetwork(
  text: string,
  options: TypedOptions & { layout?: readonly Placement[] } = {},
): ParsedNetwork {
  const { catalogue, layout } = options;
  const { warnings, ...typed } = parseNetwork(text, { layout, findPart: catalogue && partFinder(catalogue) });
  const ladder = mapParts(typed.ladder, (part) => resolveTyped(part, options, warnings));
  return { ...typed, ladder, warnings };
}

/** One of an amplifier's networks: `side` 0 is its input. On a layout, each branch is given the reference of its site. */
export function typedSide(
  text: string,
  options: TypedOptions & { board: BoardValues | undefined; side: number },
): { ladder: Ladder; warnings: string[] } {
  const sites = boardSides(options.board)[options.side]?.sites;
  const { warnings, ...typed } = typedNetwork(text, {
    ...options,
    layout: sites?.map(({ placement }) => placement),
  });
  if (!sites) return { ladder: typed.ladder, warnings };
  const { ladder, pads = [] } = placeNetwork(typed, { sites });
  const named = pads.flatMap(({ branchIndex, reference }) =>
    branchIndex === undefined ? [] : { ...ladder[branchIndex], reference },
  );
  return { ladder: named, warnings };
}

/** A layout such as `series=100pF,shunt:C`, with its fixed parts found likewise. */
export function typedPads(text: string, options: TypedOptions): { pads: PadRule[]; warnings: string[] } {
  const warnings: string[] = [];
  const findPart = options.catalogue && partFinder(options.catalogue);
  const pads = parsePads(text, {
    resolvePart: (name) => findPart?.(name) ?? resolveTyped(parsePartValue(name), options, warnings),
  });
  return { pads, warnings };
}
