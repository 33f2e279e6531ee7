import type { Part } from "@dualmatch/core";
import type { Catalogue } from "./catalogue.js";

/**
 * One catalogue from several, in the order given. A part that is listed twice is kept once. Where
 * different parts share a name, the later ones get `#2`, `#3`… so that a name finds one part.
 */
export function mergeCatalogues(catalogues: readonly Catalogue[]): Catalogue {
  const all = catalogues.flatMap((catalogue) => catalogue.parts);
  const counts = new Map<string | undefined, number>();
  for (const { name } of all) counts.set(name, (counts.get(name) ?? 0) + 1);

  const versions = new Map<string | undefined, Set<string>>();
  const parts = all.flatMap((part): Part[] => {
    // Comparing whole tables is slow, and needless where the name is unique.
    if (counts.get(part.name) === 1) return [part];
    const seen = versions.get(part.name) ?? new Set();
    const text = JSON.stringify(part);
    if (seen.has(text)) return [];
    versions.set(part.name, seen.add(text));
    return [part.name !== undefined && seen.size > 1 ? { ...part, name: `${part.name}#${seen.size}` } : part];
  });
  return { name: [...new Set(catalogues.map(({ name }) => name))].join(" + "), parts };
}
