import type { BranchCode } from "../space/branch-code.js";
import type { Points } from "./list-points.js";

/** A node of no more points than this has the points as its children. */
export const BUCKET = 4;
/** A change in a half's own gain counts this many times a like change in its impedance. */
const GAIN_WEIGHT = 3;
/** A node's first point, the point after its last, its first child (0 until it has one), its widest column. */
export const LINKS = 4;

function grown<T extends Float32Array | Int32Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}

/**
 * A k-d tree whose nodes are split only when the search first looks inside them, since it never does
 * for most. The shape does not depend on the order of those visits. Node 0 is the root.
 */
export class BoxTree {
  /** The points, reordered so that each node's are together. */
  readonly rows: Float32Array;
  readonly width: number;
  /** For each node, the row of its least values and then the row of its greatest. */
  boxes: Float32Array;
  links = new Int32Array(64 * LINKS);
  /** The square of each node's greatest extent, in units of its resistance. */
  extents = new Float32Array(64);
  private nodes = 0;
  private readonly ids: Int32Array;

  /** `backgroundR` is resistance that will be in series with these points, and so sets their scale. */
  constructor(
    readonly points: Points,
    private readonly backgroundR: number = 0,
  ) {
    this.rows = points.rows;
    this.width = points.width;
    this.boxes = new Float32Array(64 * 2 * points.width);
    this.ids = new Int32Array(points.count);
    for (let i = 0; i < points.count; i++) this.ids[i] = i;
    if (points.count > 0) this.addNode(0, points.count);
  }

  /** A row's branches, from the termination inwards. */
  codesAt(row: number): BranchCode[] {
    const { codes, depth } = this.points;
    const branches: BranchCode[] = [];
    for (let at = this.ids[row] * depth; branches.length < depth && codes[at] !== 0; at++)
      branches.push(codes[at]);
    return branches;
  }

  /** Gives the node its two children, and returns the first. It may replace `boxes`, `links` and `extents`. */
  split(node: number): number {
    const start = this.links[LINKS * node];
    const end = this.links[LINKS * node + 1];
    let cut = this.partition(start, end, this.links[LINKS * node + 3], this.pivot(node));
    if (cut === start || cut === end) cut = (start + end) >> 1;
    const child = this.addNode(start, cut);
    this.addNode(cut, end);
    this.links[LINKS * node + 2] = child;
    return child;
  }

  /** The middle of the box, which makes for tighter children than the median does. */
  private pivot(node: number): number {
    const { width, backgroundR } = this;
    const column = this.links[LINKS * node + 3];
    const low = this.boxes[2 * width * node + column];
    const high = this.boxes[2 * width * node + width + column];
    if (column % 3 !== 0) return (low + high) / 2;
    return Math.sqrt((low + backgroundR) * (high + backgroundR)) - backgroundR;
  }

  private partition(start: number, end: number, column: number, pivot: number): number {
    const { rows, width, ids } = this;
    let left = start;
    let right = end - 1;
    for (;;) {
      while (left <= right && rows[left * width + column] < pivot) left++;
      while (left <= right && rows[right * width + column] >= pivot) right--;
      if (left >= right) return left;
      for (let a = left * width, b = right * width, stop = a + width; a < stop; a++, b++) {
        const value = rows[a];
        rows[a] = rows[b];
        rows[b] = value;
      }
      const id = ids[left];
      ids[left++] = ids[right];
      ids[right--] = id;
    }
  }

  private addNode(start: number, end: number): number {
    const node = this.nodes++;
    if (node === this.extents.length) {
      this.boxes = grown(this.boxes, new Float32Array(2 * this.boxes.length));
      this.links = grown(this.links, new Int32Array(2 * this.links.length));
      this.extents = grown(this.extents, new Float32Array(2 * node));
    }
    const { rows, width, boxes, links, backgroundR } = this;
    let extent = -1;
    for (let column = 0; column < width; column += 3) {
      let at = start * width + column;
      let lowR = rows[at];
      let lowX = rows[at + 1];
      let lowGain = rows[at + 2];
      let highR = lowR;
      let highX = lowX;
      let highGain = lowGain;
      for (at += width; at < end * width; at += width) {
        const r = rows[at];
        const x = rows[at + 1];
        const gain = rows[at + 2];
        if (r < lowR) lowR = r;
        if (r > highR) highR = r;
        if (x < lowX) lowX = x;
        if (x > highX) highX = x;
        if (gain < lowGain) lowGain = gain;
        if (gain > highGain) highGain = gain;
      }
      const box = 2 * width * node + column;
      boxes[box] = lowR;
      boxes[box + 1] = lowX;
      boxes[box + 2] = lowGain;
      boxes[box + width] = highR;
      boxes[box + width + 1] = highX;
      boxes[box + width + 2] = highGain;
      const scale = 1 / ((lowR + backgroundR) * (highR + backgroundR));
      const inR = (highR - lowR) ** 2 * scale;
      const inX = (highX - lowX) ** 2 * scale;
      const inGain = (GAIN_WEIGHT * (1 - lowGain / highGain)) ** 2;
      const widest = Math.max(inR, inX, inGain);
      if (widest > extent) {
        extent = widest;
        links[LINKS * node + 3] = column + (widest === inR ? 0 : widest === inX ? 1 : 2);
      }
    }
    links[LINKS * node] = start;
    links[LINKS * node + 1] = end;
    this.extents[node] = extent;
    return node;
  }
}
