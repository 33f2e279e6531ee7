import { formatQuantity } from "@dualmatch/core";
import type { Line as Track } from "@dualmatch/core/internal";
import { significant } from "@dualmatch/core/internal";
import type { Line } from "./element.js";
import { FREQUENCY } from "./expressions.js";
import { spiceNumber } from "./spice-number.js";

export function describeTrack(track: Omit<Track, "kind" | "name" | "ports">): string {
  const { impedanceOhms, delaySeconds, lossDb } = track;
  const loss = lossDb === 0 ? "" : `, ${significant(lossDb, 3)} dB at 1 GHz`;
  return `${significant(impedanceOhms, 4)} Ω, ${formatQuantity(delaySeconds, "s")}${loss}`;
}

/** A line of loss α nepers is a lossless one after a T of Z0·tanh(α/2), Z0/sinh(α) and Z0·tanh(α/2). */
function attenuatorLines({ impedanceOhms, lossDb }: Track, [from, to, ground]: string[], id: string): Line[] {
  const nepers = `${spiceNumber((lossDb * Math.LN10) / 20)}*sqrt(${FREQUENCY}/1e9)`;
  const arm = `R={${spiceNumber(impedanceOhms)}*tanh(${nepers}/2)}`;
  const [centre, foot] = [`${id}_centre`, `${id}_foot`];
  return [
    "Its loss, as a matched attenuator. The capacitor keeps that from being a DC path to ground.",
    { name: `R${id}_a`, from, to: centre, value: arm },
    { name: `R${id}_b`, from: centre, to, value: arm },
    {
      name: `R${id}_leg`,
      from: centre,
      to: foot,
      value: `R={${spiceNumber(impedanceOhms)}/sinh(${nepers})}`,
    },
    { name: `C${id}_leg`, from: foot, to: ground, value: "1" },
  ];
}

/** A line as ngspice's own, on its near pair of nodes and then its far pair. */
export function trackLines(line: Track, [from, near, to, far]: string[], name: string): Line[] {
  const id = name.toLowerCase();
  const start = line.lossDb === 0 ? from : `${id}_start`;
  const value = `Z0=${spiceNumber(line.impedanceOhms)} TD=${spiceNumber(line.delaySeconds)}`;
  return [
    `Line: ${describeTrack(line)}`,
    ...(line.lossDb === 0 ? [] : attenuatorLines(line, [from, start, near], id)),
    { name, from: start, to, returns: [near, far], value },
  ];
}
