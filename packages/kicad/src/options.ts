import type { PickOptions } from "@dualmatch/core";

export interface BomOptions extends PickOptions {
  /**
   * For links, empty pads and parts that name no footprint: an imperial chip size such as `0603`, or
   * `Library:Name`. Default: the commonest size among the other parts, or else `0402`.
   */
  footprint?: string;
}

export interface KicadOptions extends BomOptions {
  /** Default "Matching network". */
  title?: string;
}

export const DEFAULT_TITLE = "Matching network";
