import type { Part } from "@dualmatch/core";

/** The parts that a network may be built from. Plain data, so it crosses to workers as it is. */
export interface Catalogue {
  name: string;
  parts: Part[];
}
