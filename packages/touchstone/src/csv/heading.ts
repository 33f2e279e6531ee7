import { type AngleUnit, FREQUENCY_UNITS, type FrequencyUnit, findChoice } from "../read-options.js";

/** Which half of a complex number a column holds. */
export type Component = "re" | "im" | "magnitude" | "db" | "loss" | "angle";

/** What a column's heading says. */
export interface Heading {
  text: string;
  isFrequency: boolean;
  frequencyUnit?: FrequencyUnit;
  /** `other` is anything that must not be taken for S or Z: admittance, parallel R and X, gain, VSWR. */
  quantity?: "S" | "Z" | "other";
  /** `11`, `21` and so on. */
  entry?: string;
  component?: Component;
  angleUnit?: AngleUnit;
  /** 1000 for kΩ. */
  scale: number;
  referenceOhms?: number;
}

/** Lower-case words and numbers: `re(S(1,1)) []` gives `re s 11`, and `ReS11` and `FreqMHz` come apart too. */
function words(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/([a-z]{2})(?=[A-Z])/g, "$1 ")
    .toLowerCase()
    .replace(/\|\s*x\w?\s*\|/g, " unsigned ")
    .replace(/\|([^|]*)\|/g, " mag $1 ")
    .replace(/ω/g, "ohm")
    .replace(/γ/g, " gamma ")
    .replace(/°/g, " deg ")
    .replace(/[∠φθ]/g, " angle ")
    .replace(/(\d) ?, ?(\d)/g, "$1$2")
    .replace(/\b(re|im|real|imag|mag|ang|db)([szy])(?![a-z])/g, "$1 $2")
    .replace(/(freq|frequency)([kmg]?hz)/g, "$1 $2")
    .replace(/\d+/g, " $& ")
    .replace(/[^\p{L}\d]+/gu, " ")
    .replace(/\bd b\b/g, "db")
    .trim();
}

const COMPONENTS: [Component, RegExp][] = [
  ["angle", /\b(?:\w*phase|phs?|phi|c?ang|angle|arg|theta|deg|degrees?|rad|radians?)\b/],
  ["loss", /\b(?:return ?loss|rl)\b/],
  ["db", /\b(?:db|log ?mag\w*|mlog)\b/],
  ["im", /\b(?:im|imag\w*|reactance|j?x(?:s|in|a|l)?)\b/],
  ["re", /\b(?:re|real\w*|resistance|r(?:s|in|a)?)\b/],
  ["magnitude", /\b(?:mag|magn|magnitude|abs|lin|linear|mlin|amplitude|modulus|rho)\b/],
];

const OTHER =
  /\b(?:y|yin|admittance|conductance|susceptance|siemens|[rx]p|parallel|unsigned|norm\w*|v?swr|gain|delay|transmission\w*|insertion|efficiency|z ?[0o]|ref|reference|sdd|scc|sdc|scd)\b/;
const SCATTERING = /\b(?:s|gamma|rho|refl\w*|return\w*|rl)\b/;
const IMPEDANCE =
  /\b(?:z(?:s|in|a|l)?|impedance|k?ohms?|resistance|reactance|r(?:s|in|a)?|j?x(?:s|in|a|l)?)\b/;

/** The ohms in `S11 real (50 Ω)` are its reference, not its unit. */
const REFERENCE = /(?:\b(?:ref\w*|z[0o])\W{0,3})?(?<![\w,.])(\d+(?:\.\d+)?) ?(?:ohms?|[\u03a9\u2126])/i;

function quantityOf(label: string): Heading["quantity"] {
  if (OTHER.test(label)) return "other";
  // `S11 R (ohm)` is an impedance, but the `r` of `S11_r` is a real part.
  if (/\b(?:z|k?ohms?|impedance|resistance|reactance)\b/.test(label)) return "Z";
  if (SCATTERING.test(label)) return "S";
  return IMPEDANCE.test(label) ? "Z" : undefined;
}

export function readHeading(text: string): Heading {
  const reference = Number(REFERENCE.exec(text.slice(0, 200))?.[1]);
  const label = words(text.slice(0, 200).replace(REFERENCE, ""));
  const frequencyUnit = findChoice(FREQUENCY_UNITS, /\b[kmg]?hz\b/.exec(label)?.[0] ?? "");
  const named = /\b(?:fr[eé]q\p{L}*|frec\p{L}*|stimulus)|^f\b/u.test(label);
  const component = COMPONENTS.find(([, pattern]) => pattern.test(label))?.[0];
  let angleUnit: AngleUnit | undefined;
  if (/\b(?:deg|degrees?|grad)\b/.test(label)) angleUnit = "deg";
  else if (/\b(?:rad|radians?)\b/.test(label)) angleUnit = "rad";
  return {
    text,
    isFrequency: named || (frequencyUnit !== undefined && component === undefined),
    frequencyUnit,
    quantity: quantityOf(label),
    entry: /\b[sz] (\d\d)\b/.exec(label)?.[1] ?? /\b[sz] (\d) (\d)\b/.exec(label)?.slice(1).join(""),
    component,
    angleUnit,
    scale: /\bk ?ohms?\b/.test(label) ? 1000 : 1,
    referenceOhms: reference > 0 ? reference : undefined,
  };
}
