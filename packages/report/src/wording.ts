import {
  type Band,
  formatFrequency,
  formatImpedance,
  type Goal,
  ladderParts,
  type Network,
  type Port,
} from "@dualmatch/core";

/** Fixed decimals with a true minus sign, and never `−0.00`. */
export function decimal(value: number, places = 2): string {
  return (Number(value.toFixed(places)) || 0).toFixed(places).replace("-", "−");
}

export function decibels(value: number, places = 2): string {
  return `${decimal(value, places)} dB`;
}

/** Beyond 100 dB the figure is rounding error. */
export function returnLossText(returnLossDb: number): string {
  return returnLossDb > 100 ? "> 100 dB" : decibels(returnLossDb, 1);
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toFixed(1))}%`;
}

/** `791–861 MHz`. */
export function bandRange({ lowHz, highHz }: Band): string {
  const [low, high] = [formatFrequency(lowHz), formatFrequency(highHz)];
  if (lowHz === highHz) return low;
  const [number, unit] = low.split(" ");
  return `${high.endsWith(` ${unit}`) ? number : low}–${high}`;
}

export function bandName(band: Band): string {
  return band.name ?? bandRange(band);
}

export function portName(port: Port): string {
  if (port.name !== undefined) return port.name;
  if (port.kind === "table") return "tabulated data";
  if (port.kind === "typed") return "typed impedances";
  const [re, im] = port.impedanceOhms;
  return formatImpedance({ re, im });
}

/** Names for legends. Where the loads' names are long, only the words that tell them apart are kept. */
export function loadLabels(loads: readonly Port[]): string[] {
  const names = loads.map(portName);
  if (names.every((name) => name.length <= 20)) return names;
  const words = names.map((name) => name.split(/[\s_.-]+/));
  const own = words.map((list) =>
    list.filter((word) => !words.every((other) => other.includes(word))).join(" "),
  );
  return names.map((name, i) => own[i] || name);
}

export function goalText({ minGainDb, minReturnLossDb }: Goal): string {
  const limits = [
    minGainDb === undefined ? [] : `gain ≥ ${decibels(minGainDb)}`,
    minReturnLossDb === undefined ? [] : `return loss ≥ ${decibels(minReturnLossDb, 1)}`,
  ];
  return limits.flat().join(" and ");
}

export function partCountText({ ladder }: Pick<Network, "ladder">): string {
  const count = ladderParts(ladder).length;
  return count === 1 ? "1 part" : `${count || "no"} parts`;
}
