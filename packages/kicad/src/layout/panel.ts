// A panel holds several copies of one board, with the same references.
import { groupBy } from "@dualmatch/core/internal";
import { distance, type Point, placed } from "../pcb/geometry.js";
import type { Footprint } from "../pcb/pcb.js";
import { hasGroundName, hasSupplyName } from "./names.js";

const SAME_PLACE_MM = 0.01;

/** The footprints of one copy, and how many copies there are. */
export function oneCopy(footprints: Footprint[]): { footprints: Footprint[]; copies: number } {
  const wired = footprints.filter(({ pads }) => pads.some(({ net }) => net !== ""));
  const byReference = groupBy(wired, ({ reference }) => reference);
  const groups = [...byReference.values()].sort((a, b) => b[0].pads.length - a[0].pads.length);
  const [anchors = []] = groups;
  const repeated = groups.filter(({ length }) => length === anchors.length);
  if (anchors.length < 2 || repeated.length < 2 || 2 * repeated.length <= groups.length)
    return { footprints, copies: 1 };

  // A part belongs with the first anchor if every other anchor has its like in the same place, however it is turned.
  const [{ origin, degrees }] = anchors;
  const isWithFirst = (part: Footprint, _: number, likes: Footprint[]): boolean => {
    const offset: Point = placed([part.origin[0] - origin[0], part.origin[1] - origin[1]], [0, 0], -degrees);
    return anchors.every((anchor) => {
      const place = placed(offset, anchor.origin, anchor.degrees);
      return likes.some((like) => distance(like.origin, place) < SAME_PLACE_MM);
    });
  };
  // Copies that are turned about one another fit in two ways. Then the one nearest to its neighbours on a net is right.
  const chosen = new Set([anchors[0]]);
  const waiting = new Set(repeated.filter((likes) => likes !== anchors));
  const choose = (likes: Footprint[], away: (part: Footprint) => number): void => {
    const fitting = likes.filter(isWithFirst);
    chosen.add((fitting.length > 0 ? fitting : likes).reduce((a, b) => (away(b) < away(a) ? b : a)));
    waiting.delete(likes);
  };
  for (const { pads } of chosen) {
    for (const { net, centre } of pads.filter(
      ({ net }) => net !== "" && !hasGroundName(net) && !hasSupplyName(net),
    )) {
      for (const likes of waiting)
        if (likes[0].pads.some((pad) => pad.net === net))
          choose(likes, (part) => distance(part.origin, centre));
    }
  }
  for (const likes of waiting) choose(likes, (part) => distance(part.origin, origin));
  const copied = new Set(repeated.flat());
  return {
    footprints: footprints.filter((each) => chosen.has(each) || !copied.has(each)),
    copies: anchors.length,
  };
}
