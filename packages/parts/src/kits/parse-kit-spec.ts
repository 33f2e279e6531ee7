import { formatPartValue, InputError, type PartKind, parsePartValue, quote } from "@dualmatch/core";
import { fixedQ, KIT_FAMILIES, type KitFamily } from "./kit-families.js";
import type { Range } from "./preferred-values.js";

export interface KitSpec {
  family: KitFamily;
  ranges: Record<PartKind, Range>;
  perDecade: number;
  /** The same fraction for every part, where the spec gives one. */
  tolerance?: number;
}

function parseQ(setting: string): number {
  const q = Number(setting.slice(setting.indexOf("=") + 1));
  if (q > 0 && Number.isFinite(q)) return q;
  throw new InputError(`${quote(setting)} must give a Q above zero, like q=50`);
}

function parseTolerance(setting: string): number {
  const percent = Number(/^tol=([\d.]+)%?$/i.exec(setting)?.[1]);
  if (percent >= 0 && percent < 100) return percent / 100;
  throw new InputError(`${quote(setting)} must give a percentage below 100, like tol=5`);
}

function parseRange(setting: string, family: KitFamily): { kind: PartKind; range: Range } {
  const [lowText, ...rest] = setting.split("..");
  const high = parsePartValue(rest.join(".."));
  const { kind } = high;
  // In 1..100nH the unit serves both ends.
  const unit = /^[\d.]+$/.test(lowText) ? setting.replace(/^.*\d/, "") : "";
  const low = parsePartValue(lowText + unit, kind);
  if (low.value > high.value) throw new InputError(`range ${quote(setting)} must give its lower end first`);
  const limits = family.limits[kind];
  if (low.value < limits[0] || high.value > limits[1]) {
    const span = limits.map((value) => formatPartValue({ kind, value }, { compact: true })).join("..");
    throw new InputError(`range ${quote(setting)} is beyond this kit, which can hold ${span}`);
  }
  return { kind, range: [low.value, high.value] };
}

/** Reads `name[:setting]…`. Undefined where the name is not a kit's; a bad setting throws. */
export function parseKitSpec(text: string): KitSpec | undefined {
  const [name, ...settings] = text.trim().split(":");
  let family = KIT_FAMILIES.get(name.toLowerCase());
  if (/^q=[^/\\]*$/i.test(name)) {
    const at = settings.findIndex((setting) => /^qc=/i.test(setting));
    family = fixedQ({ L: parseQ(name), C: parseQ(at < 0 ? name : settings.splice(at, 1)[0]) });
  }
  if (!family) return undefined;
  const spec: KitSpec = { family, ranges: { ...family.ranges }, perDecade: 24 };
  for (const setting of settings.flatMap((list) => list.split(/(?<=[hf]),/i))) {
    if (/^e(6|12|24)$/i.test(setting)) spec.perDecade = Number(setting.slice(1));
    else if (/^tol=/i.test(setting)) spec.tolerance = parseTolerance(setting);
    else if (setting.includes("..")) {
      const { kind, range } = parseRange(setting, family);
      spec.ranges[kind] = range;
    } else {
      throw new InputError(
        `${quote(setting)} is not a setting of kit ${quote(name)}: write e6, e12, e24, tol=5 or a range like 1nH..100nH`,
      );
    }
  }
  return spec;
}
