import type { Band } from "../model/band.js";

function band(name: string, lowMHz: number, highMHz: number): Required<Band> {
  return { name, lowHz: Math.round(lowMHz * 1e6), highHz: Math.round(highMHz * 1e6) };
}

/** 3GPP TS 36.101 operating bands: number, uplink edges, then downlink edges for paired bands, in MHz. */
const LTE = [
  [1, 1920, 1980, 2110, 2170],
  [2, 1850, 1910, 1930, 1990],
  [3, 1710, 1785, 1805, 1880],
  [4, 1710, 1755, 2110, 2155],
  [5, 824, 849, 869, 894],
  [7, 2500, 2570, 2620, 2690],
  [8, 880, 915, 925, 960],
  [12, 699, 716, 729, 746],
  [13, 777, 787, 746, 756],
  [20, 832, 862, 791, 821],
  [25, 1850, 1915, 1930, 1995],
  [26, 814, 849, 859, 894],
  [28, 703, 748, 758, 803],
  [38, 2570, 2620],
  [40, 2300, 2400],
  [41, 2496, 2690],
  [66, 1710, 1780, 2110, 2200],
  [71, 663, 698, 617, 652],
];

function lteBands([number, ...edges]: number[]): Required<Band>[] {
  const name = `lte-b${number}`;
  const whole = band(name, Math.min(...edges), Math.max(...edges));
  if (edges.length === 2) return [whole];
  return [whole, band(`${name}-ul`, edges[0], edges[1]), band(`${name}-dl`, edges[2], edges[3])];
}

/** Bands that `parseBand` knows. A paired LTE band spans uplink, duplex gap and downlink. */
export const NAMED_BANDS: readonly Readonly<Required<Band>>[] = [
  band("wifi-2.4", 2400, 2483.5),
  band("wifi-5", 5150, 5850),
  band("wifi-6e", 5925, 7125),
  band("bluetooth", 2400, 2483.5),
  // GPS carriers with the main lobe of the civil code; the GNSS spans take in the other constellations.
  band("gps-l1", 1574.397, 1576.443),
  band("gps-l2", 1226.577, 1228.623),
  band("gps-l5", 1166.22, 1186.68),
  band("gnss-l1", 1559, 1610),
  band("gnss-l2", 1215, 1254),
  band("gnss-l5", 1164, 1189),
  band("ism-433", 433.05, 434.79),
  band("ism-868", 863, 870),
  band("ism-915", 902, 928),
  band("ism-2.4", 2400, 2500),
  band("ism-5.8", 5725, 5875),
  ...LTE.flatMap(lteBands),
];
