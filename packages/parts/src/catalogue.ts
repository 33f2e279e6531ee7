import type { Part } from "@dualmatch/core";
import { chipSize, commonest, groupBy } from "@dualmatch/core/internal";

/** The parts that a network may be built from. Plain data, so it crosses to workers as it is. */
export interface Catalogue {
  name: string;
  parts: Part[];
}

/** The commonest imperial chip size among the parts, such as `0402`; of equally common ones, the larger. */
export function partSize(parts: readonly Part[]): string | undefined {
  const sizes = parts.flatMap(({ footprint }) => chipSize(footprint) ?? []);
  return commonest(sizes.sort().reverse());
}

/**
 * One catalogue from several, in the order given. A part that is listed twice is kept once. Where
 * different parts share a name, the later ones get `#2`, `#3`… so that a name finds one part.
 */
export function mergeCatalogues(catalogues: readonly Catalogue[]): Catalogue {
  const all = catalogues.flatMap((catalogue) => catalogue.parts);
  const named = groupBy(all, ({ name }) => name);
  const versions = new Map<string | undefined, Set<string>>();
  const parts = all.flatMap((part): Part[] => {
    // Comparing whole tables is slow, and needless where the name is unique.
    if (named.get(part.name)?.length === 1) return [part];
    const seen = versions.get(part.name) ?? new Set();
    const text = JSON.stringify(part);
    if (seen.has(text)) return [];
    versions.set(part.name, seen.add(text));
    return [part.name !== undefined && seen.size > 1 ? { ...part, name: `${part.name}#${seen.size}` } : part];
  });
  return { name: [...new Set(catalogues.map(({ name }) => name))].join(" + "), parts };
}
