import { type BranchCode, branchCode } from "../space/branch-code.js";

/** Catalogue indices, or positions in a slot, from `from` up to but not including `to`. */
export type Span = readonly [from: number, to: number];

/** The branches that may stand at one place in a ladder. */
export interface Slot {
  side: number;
  first: Span;
  /** Present for a resonator. */
  second?: Span;
  /** Only every so many parts of a span are used. Default 1. */
  stride?: number;
}

/** Slots from a termination towards the middle. One slot twice in a row is filled in ascending order only. */
export type Shape = readonly Slot[];

/** Some of a shape's halves: those whose first slot is filled from `span`. */
export interface Slice {
  shape: Shape;
  span: Span;
}

/** As many halves as are held in memory at once. */
export type Chunk = readonly Slice[];

function spanSize([from, to]: Span, stride: number): number {
  return Math.max(0, Math.ceil((to - from) / stride));
}

export function slotSize({ first, second, stride = 1 }: Slot): number {
  return spanSize(first, stride) * (second ? spanSize(second, stride) : 1);
}

export function slotCode({ side, first, second, stride = 1 }: Slot, position: number): BranchCode {
  if (!second) return branchCode(side, first[0] + stride * position);
  const seconds = spanSize(second, stride);
  const row = Math.floor(position / seconds);
  return branchCode(side, first[0] + stride * row, second[0] + stride * (position - row * seconds));
}

export function wholeShape(shape: Shape): Slice {
  return { shape, span: [0, shape.length === 0 ? 1 : slotSize(shape[0])] };
}

/** Ways to take `count` of `choices` in ascending order, repeats allowed. */
function multisets(choices: number, count: number): number {
  let ways = 1;
  for (let i = 1; i <= count; i++) ways = (ways * (choices + i - 1)) / i;
  return ways;
}

export function sliceSize({ shape, span: [from, to] }: Slice): number {
  let size = 1;
  for (let start = 0, end = 1; start < shape.length; start = end++) {
    while (shape[end] === shape[start]) end++;
    const choices = slotSize(shape[start]);
    const run = end - start;
    size *=
      start > 0 ? multisets(choices, run) : multisets(choices - from, run) - multisets(choices - to, run);
  }
  return size;
}

export function chunkSize(chunk: Chunk): number {
  return chunk.reduce((total, slice) => total + sliceSize(slice), 0);
}

/** Cuts the shapes' halves into chunks of about equal size, none much above `limit` if it can be helped. */
export function cutIntoChunks(shapes: readonly Shape[], limit: number): Chunk[] {
  const slices = shapes.map(wholeShape).filter((slice) => sliceSize(slice) > 0);
  const total = chunkSize(slices);
  const target = total / Math.ceil(total / limit);
  const chunks: Slice[][] = [];
  let room = 0;
  for (const { shape, span } of slices) {
    for (let from = 0; from < span[1]; ) {
      if (room <= 0) {
        chunks.push([]);
        room = target;
      }
      let to = from + 1;
      for (let high = span[1]; to < high; ) {
        const middle = (to + high) >> 1;
        if (sliceSize({ shape, span: [from, middle] }) >= room) high = middle;
        else to = middle + 1;
      }
      const slice: Slice = { shape, span: [from, to] };
      chunks[chunks.length - 1].push(slice);
      room -= sliceSize(slice);
      from = to;
    }
  }
  return chunks;
}
