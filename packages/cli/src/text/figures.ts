import {
  type Band,
  type Bandwidth,
  formatBand,
  formatFrequency,
  type Goal,
  type Port,
} from "@dualmatch/core";

export function decibels(value: number, decimals = 2): string {
  // Number() drops the sign of a value that rounds to zero.
  return `${Number(value.toFixed(decimals)).toFixed(decimals)} dB`;
}

/** Past 100 dB the figure is only rounding error. */
export function returnLoss(value: number): string {
  return value > 100 ? "> 100 dB" : decibels(value, 1);
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toFixed(1))}%`;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

export function bandLabel(band: Band): string {
  return band.name ? `${band.name} (${formatBand(band)})` : formatBand(band);
}

export function loadLabel(load: Port, index: number): string {
  return load.name ?? `load ${index + 1}`;
}

export function goalText({ minGainDb, minReturnLossDb }: Goal): string {
  const limits = [
    minGainDb !== undefined && `gain ≥ ${minGainDb} dB`,
    minReturnLossDb !== undefined && `return loss ≥ ${minReturnLossDb} dB`,
  ];
  return limits.filter(Boolean).join(" and ");
}

export function bandwidthText({ lowHz, highHz, frequencyHz, truncated }: Bandwidth): string {
  const share = Number(((100 * (highHz - lowHz)) / frequencyHz).toPrecision(2));
  return `${truncated ? "> " : ""}${formatFrequency(highHz - lowHz, { digits: 3 })} (${share}%)`;
}
