import { Complex } from "complex.js";
import { InputError, NoNetworkError } from "../errors.js";
import { type Band, inBand } from "../model/band.js";
import type { NoisePoint, TwoPortData } from "../model/device.js";
import { type Pair, toPair } from "../model/phasor.js";
import type { SParameters } from "../model/s-parameters.js";
import type { Table } from "../model/table.js";
import { formatFrequency } from "../quantities/format.js";
import { noiseInterpolator } from "./noise.js";
import { rereference } from "./reflection.js";
import { mergeFrequencies } from "./resample.js";
import {
  conjugateMatchedInput,
  isUnconditionallyStable,
  rollettK,
  seenFrom,
  stabilityMu,
  twoPortAt,
} from "./two-port.js";

type Noise = NonNullable<SParameters["noise"]>;

function refuseUnstable(data: SParameters, points: number[]): never {
  const mu = (point: number): number => stabilityMu(twoPortAt(data, point));
  const worst = points.reduce((a, b) => (mu(b) < mu(a) ? b : a));
  const show = (value: number): string => (Number.isFinite(value) ? value.toFixed(3) : "unbounded");
  const figures = `K = ${show(rollettK(twoPortAt(data, worst)))}, μ = ${show(mu(worst))}`;
  throw new NoNetworkError(
    `there is no simultaneous conjugate match: the device is not unconditionally stable at ${formatFrequency(data.frequenciesHz[worst])} (${figures}); stabilise it, or match one port with the other terminated`,
  );
}

/** The conjugate of what `port` must see for the simultaneous match, with gaps where there is none. */
export function conjugateLoad(data: SParameters, port: number, bands: Band[]): Table & { gaps?: Band[] } {
  const frequenciesHz: number[] = [];
  const reflection: Pair[] = [];
  const gaps: Band[] = [];
  const unstableInBand: number[] = [];
  data.frequenciesHz.forEach((hertz, point) => {
    const s = seenFrom(port, twoPortAt(data, point));
    if (!isUnconditionallyStable(s)) {
      if (bands.some((band) => inBand(band, hertz))) unstableInBand.push(point);
      return;
    }
    const lowHz = frequenciesHz.at(-1);
    if (lowHz !== undefined && lowHz !== data.frequenciesHz[point - 1]) gaps.push({ lowHz, highHz: hertz });
    frequenciesHz.push(hertz);
    reflection.push(toPair(conjugateMatchedInput(s)));
  });
  if (unstableInBand.length > 0) refuseUnstable(data, unstableInBand);
  return {
    referenceOhms: data.referenceOhms[0],
    frequenciesHz,
    reflection,
    ...(gaps.length > 0 && { gaps }),
  };
}

/** Zopt*: a network that matches this load shows the device Zopt. */
export function noiseLoad({ referenceOhms, points }: Noise): Table {
  return {
    referenceOhms,
    frequenciesHz: points.map((point) => point.frequencyHz),
    reflection: points.map(({ optimumReflection: [re, im] }) => [re, -im]),
  };
}

export function requireNoise({ noise }: SParameters, port: number): Noise {
  if (port !== 1) throw new InputError(`a noise match is made at port 1, not ${port}`, { option: "port" });
  if (noise) return noise;
  throw new InputError("the file has no noise data, so there is no noise match", { option: "match" });
}

/** The scored frequencies become rows before Γopt changes reference, so that it is exact there. */
function deviceNoise(noise: Noise, referenceOhms: number, scoredHz: number[]): NoisePoint[] {
  if (noise.referenceOhms === referenceOhms) return noise.points;
  const noiseAt = noiseInterpolator(noise.points);
  const rowsHz = noise.points.map((point) => point.frequencyHz);
  return mergeFrequencies(rowsHz, scoredHz)
    .flatMap((hertz) => noiseAt(hertz) ?? [])
    .map((point) => {
      const optimum = rereference(
        new Complex(...point.optimumReflection),
        noise.referenceOhms,
        referenceOhms,
      );
      return { ...point, optimumReflection: toPair(optimum) };
    });
}

/** A two-port, or any multiport, that has one real reference, in the form that a design file keeps. */
export function toTwoPortData(data: SParameters, scoredHz: number[]): TwoPortData {
  const { name, noise, ports, s } = data;
  const [referenceOhms] = data.referenceOhms;
  const frequenciesHz = Array.from(data.frequenciesHz);
  const indices = [...Array(ports).keys()];
  const entry = (at: number): Pair => [s[2 * at], s[2 * at + 1]];
  return {
    ...(name !== undefined && { name }),
    referenceOhms,
    frequenciesHz,
    s: frequenciesHz.map((_, point) =>
      indices.map((i) => indices.map((j) => entry((point * ports + i) * ports + j))),
    ),
    ...(noise && { noise: deviceNoise(noise, referenceOhms, scoredHz) }),
  };
}
