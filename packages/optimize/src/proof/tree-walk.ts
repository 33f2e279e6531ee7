import type { Codes } from "../space/branch-code.js";
import { type BoxTree, BUCKET, LINKS } from "./box-tree.js";

/** A node of a tree, or the bitwise complement of a point's row. */
type Item = number;

/**
 * Branch and bound over three trees at once: source halves, middle branches and load halves.
 *
 * Cut at the middle branch Zm, the gain is Ga·Gp·4·Rs·Rl / |Zs + Zm + Zl|², and the same in admittances
 * for a shunt one. A triple of boxes is dropped if at some key nothing in it can exceed the floor;
 * otherwise its largest box is split.
 */
export class TreeWalk {
  /** Triples bounded so far: the unit of work. */
  bounds = 0;
  /** Only ladders with more gain than this at every key are reported. It may be raised at any time. */
  floor = 0;
  private readonly stack: Item[] = [];
  /** The column of the key that last dropped a triple, which is the likeliest to drop the next. */
  private harshest = 0;

  constructor(
    private readonly source: BoxTree,
    private readonly middle: BoxTree,
    private readonly load: BoxTree,
  ) {
    const roots = [source, middle, load];
    if (roots.every(({ points }) => points.count > 0))
      this.stack.push(...roots.map((tree) => itemOf(tree, 0)));
  }

  get done(): boolean {
    return this.stack.length === 0;
  }

  /** Goes on until it finds a ladder above the floor at every key, or `bounds` reaches `until`, or it is done. */
  next(until: number): Codes | undefined {
    const { stack, source, middle, load } = this;
    while (stack.length > 0 && this.bounds < until) {
      const l = stack.pop() as Item;
      const m = stack.pop() as Item;
      const s = stack.pop() as Item;
      this.bounds++;
      const middleExtent = this.bound(s, m, l);
      if (middleExtent < 0) continue;
      if (s < 0 && m < 0 && l < 0) {
        return [...source.codesAt(~s), ...middle.codesAt(~m), ...load.codesAt(~l).reverse()];
      }
      const sourceExtent = s < 0 ? -1 : source.extents[s];
      const loadExtent = l < 0 ? -1 : load.extents[l];
      if (m >= 0 && middleExtent >= sourceExtent && middleExtent >= loadExtent) this.open(middle, 1, s, m, l);
      else if (sourceExtent > loadExtent) this.open(source, 0, s, m, l);
      else this.open(load, 2, s, m, l);
    }
    return undefined;
  }

  /** Pushes the triple once for each child of its member number `member`. */
  private open(tree: BoxTree, member: number, s: Item, m: Item, l: Item): void {
    const node = member === 0 ? s : member === 1 ? m : l;
    const start = tree.links[LINKS * node];
    const count = tree.links[LINKS * node + 1] - start;
    const child = count <= BUCKET ? 0 : tree.links[LINKS * node + 2] || tree.split(node);
    for (let i = 0; i < (child === 0 ? count : 2); i++) {
      const item = child === 0 ? ~(start + i) : itemOf(tree, child + i);
      this.stack.push(member === 0 ? item : s, member === 1 ? item : m, member === 2 ? item : l);
    }
  }

  /** −1 if the triple can be dropped; otherwise the middle box's squared extent, on the scale of the halves'. */
  private bound(s: Item, m: Item, l: Item): number {
    const { source, middle, load, floor } = this;
    const { width } = source;
    // A point is a box whose least and greatest rows are the same row.
    const sBox = s < 0 ? source.rows : source.boxes;
    const mBox = m < 0 ? middle.rows : middle.boxes;
    const lBox = l < 0 ? load.rows : load.boxes;
    const sLow = s < 0 ? ~s * width : 2 * s * width;
    const mLow = m < 0 ? ~m * width : 2 * m * width;
    const lLow = l < 0 ? ~l * width : 2 * l * width;
    const sHigh = s < 0 ? sLow : sLow + width;
    const mHigh = m < 0 ? mLow : mLow + width;
    const lHigh = l < 0 ? lLow : lLow + width;
    let extent = 0;
    let r = this.harshest;
    do {
      const x = r + 1;
      const mLowX = mBox[mLow + x];
      const mHighX = mBox[mHigh + x];
      const least = sBox[sLow + x] + mLowX + lBox[lLow + x];
      const greatest = sBox[sHigh + x] + mHighX + lBox[lHigh + x];
      const reactance = (least + Math.abs(least) + Math.abs(greatest) - greatest) / 2;
      // The half whose R reaches less far does best at its greatest R, and the other as near as it can
      // get to the magnitude of the rest of the loop.
      const sR = sBox[sHigh + r];
      const lR = lBox[lHigh + r];
      const sourceLess = sR < lR;
      const lesser = sourceLess ? sR : lR;
      const most = sourceLess ? lR : sR;
      const fewest = sourceLess ? lBox[lLow + r] : sBox[sLow + r];
      const rest = lesser + mBox[mLow + r];
      const squared = rest * rest + reactance * reactance;
      const other = squared >= most * most ? most : squared <= fewest * fewest ? fewest : Math.sqrt(squared);
      const available = 4 * sBox[sHigh + r + 2] * lBox[lHigh + r + 2] * lesser * other;
      if (available <= floor * (squared + other * (other + 2 * rest))) {
        this.harshest = r;
        return -1;
      }
      const across = ((mHighX - mLowX) * (mHighX - mLowX)) / (sR * lR);
      if (across > extent) extent = across;
      r = r + 3 === width ? 0 : r + 3;
    } while (r !== this.harshest);
    return extent;
  }
}

/** A node of one point is that point. */
function itemOf({ links }: BoxTree, node: number): Item {
  const start = links[LINKS * node];
  return links[LINKS * node + 1] - start === 1 ? ~start : node;
}
