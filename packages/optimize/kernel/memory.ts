// A point is a row: 16 bytes of branch codes, then a group for every four keys. A group is four vectors
// of four single-precision numbers: R, X, gain and merit.
//
// A node is a 16-byte header, the groups of its greatest values, then the groups of its least.
//
// An item is the address of a point, or that of a node plus IS_NODE. So a point can be read as a box
// whose least and greatest values are the same.

export const HEADER: usize = 16;
export const R: usize = HEADER;
export const X: usize = HEADER + 16;
export const GAIN: usize = HEADER + 32;
export const MERIT: usize = HEADER + 48;
export const GROUP: usize = 64;
export const IS_NODE: usize = 1;

/** The triples still to be searched, and those being bounded, lie below this address. */
export const ARENA: usize = 2 << 20;

/** Bytes in the groups of one row. */
export let span: usize = 0;
let top: usize = ARENA;

/** Frees everything, and sets the number of groups in a row. */
export function reset(groups: i32): void {
  span = <usize>groups * GROUP;
  top = ARENA;
}

export function allocate(bytes: usize): usize {
  const address = top;
  top += bytes;
  // Growing is slow, so it is done 16 MB ahead.
  const lacking = <i32>(top >> 16) + 1 - memory.size();
  if (lacking > 0 && memory.grow(lacking + 256) < 0) unreachable();
  return address;
}

export function addressOf(item: usize): usize {
  return item & ~IS_NODE;
}

/** What to add to the address of an item's greatest values to reach its least. */
export function toLeast(item: usize, groupBytes: usize): usize {
  return groupBytes & -(item & IS_NODE);
}
