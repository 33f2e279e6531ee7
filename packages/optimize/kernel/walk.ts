// Branch and bound over three trees at once: source halves, middle branches and load halves.
//
// Cut at the middle branch Zm, the gain is Ga·Gp·4·Rs·Rl / |Zs + Zm + Zl|², and the same in admittances for
// a shunt one. A triple of boxes is dropped if at some key nothing in it can exceed the floor; otherwise its
// largest box is split. Triples are taken in batches and without branching on the outcome, so that the
// processor can work on several at once.

import { ARENA, addressOf, GAIN, GROUP, IS_NODE, MERIT, R, span, toLeast, X } from "./memory";
import { partner } from "./merit";
import { BACKGROUND, EXTENT, LEFT, RIGHT, split } from "./tree";

/** A triple: three items, then the offset of the one to split next. */
const SOURCE: usize = 0;
const MIDDLE: usize = 4;
const LOAD: usize = 8;
const LARGEST: usize = 12;
const TRIPLE: usize = 16;

const BATCH: usize = 32 * TRIPLE;
/** Triples of points that exceed the floor at every key. */
export const FOUND: usize = 1024;
const CHILDREN: usize = FOUND + 4 * BATCH;
const STACK: usize = CHILDREN + 2 * BATCH;

let childrenEnd: usize = CHILDREN;
let stackEnd: usize = STACK;
let foundEnd: usize = FOUND;

export function begin(source: usize, middle: usize, load: usize): void {
  v128.store(CHILDREN, i32x4(<i32>source, <i32>middle, <i32>load, 0));
  childrenEnd = CHILDREN + TRIPLE;
  stackEnd = STACK;
}

export function isDone(): bool {
  return childrenEnd === CHILDREN;
}

/** How many triples the last `advance` left at FOUND. */
export function foundCount(): usize {
  return (foundEnd - FOUND) / TRIPLE;
}

/** Bounds each child, and moves it to the stack or to FOUND unless it can be dropped. */
function boundChildren(floor: f32, meritFloor: f32): void {
  const groupBytes = span;
  const quarterFloor = f32x4.splat(floor / 4);
  const twiceMeritFloor = f32x4.splat(2 * meritFloor);
  let stack = stackEnd;
  let found = foundEnd;
  for (let at = CHILDREN, end = childrenEnd; at < end; at += TRIPLE) {
    const source = load<usize>(at, SOURCE);
    const middle = load<usize>(at, MIDDLE);
    const sink = load<usize>(at, LOAD);
    let s = addressOf(source);
    let m = addressOf(middle);
    let l = addressOf(sink);
    // Extents are not negative, so their bits order as they do. A point counts as 0, and a node as more.
    const sourceExtent = (load<i32>(s, EXTENT) + 1) & -(<i32>(source & IS_NODE));
    const loadExtent = (load<i32>(l, EXTENT) + 1) & -(<i32>(sink & IS_NODE));
    const halvesExtent = max(sourceExtent, loadExtent);
    let dropped = i32x4.splat(0);
    let middleLargest = dropped;
    const last = s + groupBytes;
    do {
      const sLow = s + toLeast(source, groupBytes);
      const mLow = m + toLeast(middle, groupBytes);
      const lLow = l + toLeast(sink, groupBytes);
      const leastX = f32x4.add(f32x4.add(v128.load(sLow, X), v128.load(mLow, X)), v128.load(lLow, X));
      const greatestX = f32x4.add(f32x4.add(v128.load(s, X), v128.load(m, X)), v128.load(l, X));
      const x = f32x4.pmax(leastX, f32x4.pmin(greatestX, f32x4.splat(0)));
      const xSquared = f32x4.mul(x, x);
      // The half whose R reaches less far does best at its greatest R, and the other as near as it can get
      // to the magnitude of the rest of the loop. That is never below the first one's R.
      const sR = v128.load(s, R);
      const lR = v128.load(l, R);
      const lesser = f32x4.pmin(sR, lR);
      const rest = f32x4.add(lesser, v128.load(mLow, R));
      const ideal = f32x4.sqrt(f32x4.add(f32x4.mul(rest, rest), xSquared));
      const reachable = f32x4.pmax(ideal, f32x4.pmax(v128.load(sLow, R), v128.load(lLow, R)));
      const other = f32x4.pmin(reachable, f32x4.pmax(sR, lR));
      const r = f32x4.add(rest, other);
      const delivered = f32x4.mul(
        f32x4.mul(v128.load(s, GAIN), v128.load(l, GAIN)),
        f32x4.mul(lesser, other),
      );
      const needed = f32x4.mul(quarterFloor, f32x4.add(f32x4.mul(r, r), xSquared));
      dropped = v128.or(dropped, f32x4.le(delivered, needed));

      const middleMerit = v128.load(m, MERIT);
      const harms = i32x4.shr_s(middleMerit, 31);
      const ohms = v128.bitselect(f32x4.add(sR, v128.load(m, R)), v128.load(sLow, R), harms);
      const merit = f32x4.add(
        f32x4.add(v128.load(s, MERIT), v128.load(l, MERIT)),
        f32x4.div(middleMerit, ohms),
      );
      dropped = v128.or(dropped, f32x4.le(f32x4.add(merit, partner(merit)), twiceMeritFloor));

      // The low bits go, so that an extent of zero does not become a slow subnormal number.
      const width = f32x4.sub(v128.load(m, X), v128.load(mLow, X));
      const rival = f32x4.mul(i32x4.splat(halvesExtent & ~0xff), f32x4.mul(sR, lR));
      middleLargest = v128.or(middleLargest, f32x4.gt(f32x4.mul(width, width), rival));
      s += GROUP;
      m += GROUP;
      l += GROUP;
    } while (s < last);

    const splitMiddle = <i32>v128.any_true(middleLargest) | <i32>(halvesExtent === 0);
    const largest = select(MIDDLE, select(SOURCE, LOAD, sourceExtent > loadExtent), splitMiddle);
    const kept = <usize>!v128.any_true(dropped);
    const hasNode = (source | middle | sink) & IS_NODE;
    const triple = v128.load(at);
    v128.store(stack, triple);
    store<usize>(stack, largest, LARGEST);
    stack += (kept & hasNode) * TRIPLE;
    v128.store(found, triple);
    found += (kept & ~hasNode) * TRIPLE;
  }
  stackEnd = stack;
  foundEnd = found;
}

/** Takes a batch off the stack, and makes two children of each triple. */
function openBatch(): void {
  const end = stackEnd;
  const start = end - min(BATCH, end - STACK);
  if (end + 2 * BATCH > ARENA) unreachable();
  let child = CHILDREN;
  for (let at = start; at < end; at += TRIPLE, child += 2 * TRIPLE) {
    const largest = load<usize>(at, LARGEST);
    const node = addressOf(load<usize>(at + largest));
    if (load<f32>(node, BACKGROUND) >= 0) split(node);
    const triple = v128.load(at);
    v128.store(child, triple);
    v128.store(child, triple, TRIPLE);
    store<usize>(child + largest, load<usize>(node, LEFT));
    store<usize>(child + largest, load<usize>(node, RIGHT), TRIPLE);
  }
  stackEnd = start;
  childrenEnd = child;
}

/** Goes on until it has found something, made `limit` bounds or finished. Returns the bounds made. */
export function advance(floor: f32, meritFloor: f32, limit: usize): usize {
  let bounds: usize = 0;
  foundEnd = FOUND;
  while (!isDone() && foundEnd === FOUND && bounds < limit) {
    bounds += (childrenEnd - CHILDREN) / TRIPLE;
    boundChildren(floor, meritFloor);
    openBatch();
  }
  return bounds;
}
