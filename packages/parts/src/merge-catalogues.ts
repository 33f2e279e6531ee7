import type { Part } from "@dualmatch/core";
import type { Catalogue } from "./catalogue.js";

/**
 * One catalogue from several, in the order given. A part that is listed twice is kept once. Where
 * different parts share a name, the later ones get `#2`, `#3`… so that a name finds one part.
 */
export function mergeCatalogues(catalogues: readonly Catalogue[]): Catalogue {
  const namesakes = new Map<string, Part[]>();
  const parts: Part[] = [];
  for (const part of catalogues.flatMap((catalogue) => catalogue.parts)) {
    const key = part.name ?? `${part.kind} ${part.value}`;
    const earlier = namesakes.get(key) ?? [];
    if (earlier.some((other) => JSON.stringify(other) === JSON.stringify(part))) continue;
    namesakes.set(key, [...earlier, part]);
    const clashes = part.name !== undefined && earlier.length > 0;
    parts.push(clashes ? { ...part, name: `${part.name}#${earlier.length + 1}` } : part);
  }
  return { name: [...new Set(catalogues.map(({ name }) => name))].join(" + "), parts };
}
