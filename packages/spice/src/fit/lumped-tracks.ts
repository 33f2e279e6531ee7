import { formatQuantity, type Problem } from "@dualmatch/core";
import { type Element, GROUND, idealPart, significant } from "@dualmatch/core/internal";
import { describeTrack } from "../netlist/track-lines.js";

/** A section of θ radians has an impedance that is off by θ²/8: here 0.1%. */
const MAX_SECTION_DEGREES = 5;

/**
 * A line over ground as π sections. Together they have its inductance, Z0·delay, and its capacitance, delay/Z0.
 * Sections cannot keep apart two ends that float, so such a line stays one, which every SPICE has.
 */
export function lumpedTrack(element: Element, topHz: number): Element[] {
  if (element.kind !== "line") return [element];
  const { name, ports, delaySeconds, impedanceOhms } = element;
  if (ports.some(([, minus]) => minus !== GROUND)) return [{ ...element, lossDb: 0 }];
  const count = Math.max(1, Math.ceil((360 * topHz * Math.abs(delaySeconds)) / MAX_SECTION_DEGREES));
  const seconds = delaySeconds / count;
  const round = (value: number): number => significant(value, 7);
  const node = (i: number): string => (i === 0 ? ports[0][0] : i === count ? ports[1][0] : `${name}n${i}`);
  return Array.from({ length: count + 1 }, (_, i) => [
    ...(i === 0
      ? []
      : [idealPart(`${name}s${i}`, "L", round(seconds * impedanceOhms), [node(i - 1), node(i)])]),
    idealPart(`${name}p${i}`, "C", round(((i % count === 0 ? 0.5 : 1) * seconds) / impedanceOhms), [
      node(i),
      GROUND,
    ]),
  ]).flat();
}

/** How a file of R, L and C alone treats the circuit's lines, and the board's feed. */
export function trackRemarks(elements: readonly Element[], { board }: Problem): string[] {
  const lines = elements.filter((element) => element.kind === "line");
  const { delaySeconds = 0, lossDb = 0, impedanceOhms = 50, connectorFarads } = board?.feed ?? {};
  const connector = connectorFarads
    ? `, with the ${formatQuantity(connectorFarads, "F")} to ground before it,`
    : "";
  return [
    lines.length > 0 &&
      `Each track is a transmission line, written as pi sections of L and C, each at most ${MAX_SECTION_DEGREES} degrees long in the bands`,
    lines.some((line) => line.lossDb > 0) && "The tracks' loss is left out",
    Boolean(delaySeconds || lossDb || connector) &&
      `Feed: ${describeTrack({ delaySeconds, lossDb, impedanceOhms })}. This line${connector} is left out: add it before the pin source`,
  ].filter((remark) => remark !== false);
}
