import { SERIES, SHUNT } from "../space/branch-code.js";
import { assignPads, type Space } from "../space/space.js";
import { below, type Random } from "./random.js";
import {
  CAPACITOR,
  INDUCTOR,
  type Sketch,
  type SketchBranch,
  type SketchPart,
  sketchSize,
} from "./sketch.js";
import type { Spine } from "./spine.js";

/** New parts have reactances within this factor, as a logarithm, of the ports' resistance. */
const SPREAD = 1.3;
/** A part this much further towards a short in series, or an open in shunt, hardly disturbs a good ladder. */
const GENTLE = 2;

/** Random changes to a sketch's topology, within what the catalogue and the layout allow. */
export class Mutator {
  private readonly kinds: number[];
  private readonly resonators: boolean;

  constructor(
    private readonly space: Space,
    spines: readonly Spine[],
    private readonly random: Random,
  ) {
    this.kinds = [INDUCTOR, CAPACITOR].filter((kind) => spines[kind].parts.length > 0);
    this.resonators = this.kinds.length === 2 && !space.layout;
  }

  allows(sketch: Sketch): boolean {
    const { layout } = this.space;
    const buildable = ({ parts }: SketchBranch): boolean =>
      parts.length === 1
        ? this.kinds.includes(parts[0].kind)
        : this.resonators && parts.length === 2 && parts[0].kind !== parts[1].kind;
    const sides = sketch.map(({ side }) => side);
    return sketch.every(buildable) && (!layout || assignPads(layout, sides) !== undefined);
  }

  /** Takes out `count` parts at random. */
  shrink(sketch: Sketch, count: number): Sketch {
    if (count === 0 || sketch.length === 0) return sketch;
    const at = below(this.random, sketch.length);
    const { side, parts } = sketch[at];
    const whole = parts.length === 1 || (count > 1 && this.random() < 0.5);
    const rest = whole ? [] : [{ side, parts: [parts[below(this.random, 2)]] }];
    return this.shrink(sketch.toSpliced(at, 1, ...rest), count - (whole ? parts.length : 1));
  }

  /** Adds parts at random until there are `size`. The sketch must fit the layout, and `size` its pads. */
  grow(sketch: Sketch, size: number): Sketch {
    const gentle = sketch.length > 0 && this.random() < 0.3;
    let grown = sketch;
    while (sketchSize(grown) < size) {
      const next = this.addTo(grown, size - sketchSize(grown), gentle);
      if (this.allows(next)) grown = next;
    }
    return grown;
  }

  /** Moves every value at random, by up to `reach` as a logarithm. */
  shake(sketch: Sketch, reach: number): Sketch {
    return sketch.map(({ side, parts }) => ({
      side,
      parts: parts.map(({ kind, logValue }) => ({
        kind,
        logValue: logValue + reach * (2 * this.random() - 1),
      })),
    }));
  }

  private addTo(sketch: Sketch, room: number, gentle: boolean): Sketch {
    const { random, kinds } = this;
    const choice = this.resonators ? random() : 1;
    const host = sketch.length > 0 ? below(random, sketch.length) : -1;
    if (choice < 0.15 && sketch[host]?.parts.length === 1) {
      const { side, parts } = sketch[host];
      // Within a resonator a part has the opposite role to the branch's.
      const added = this.newPart(1 - parts[0].kind, gentle ? 1 - side : undefined);
      return sketch.with(host, {
        side,
        parts: added.kind === INDUCTOR ? [added, parts[0]] : [parts[0], added],
      });
    }
    const side = below(random, 2);
    const role = gentle ? side : undefined;
    const parts =
      choice < 0.3 && room > 1
        ? kinds.map((kind) => this.newPart(kind, role))
        : [this.newPart(kinds[below(random, kinds.length)], role)];
    return sketch.toSpliced(below(random, sketch.length + 1), 0, { side, parts });
  }

  /** `gentleAs` is the placement in which the part should make little difference, if it should. */
  private newPart(kind: number, gentleAs: number | undefined): SketchPart {
    const { frequenciesHz, samples, sourceOhms, loadOhms } = this.space;
    const sample = below(this.random, samples);
    const logOmega = Math.log(2 * Math.PI * frequenciesHz[sample % frequenciesHz.length]);
    const [source, load] = [sourceOhms, loadOhms].map((ohms) =>
      Math.hypot(ohms[2 * sample], ohms[2 * sample + 1]),
    );
    const level = Math.log(source) + this.random() * Math.log(load / source);
    const bias = gentleAs === SERIES ? -GENTLE : gentleAs === SHUNT ? GENTLE : 0;
    const logReactance = level + bias + SPREAD * (2 * this.random() - 1);
    return { kind, logValue: (kind === INDUCTOR ? logReactance : -logReactance) - logOmega };
  }
}
