// Metropolis steps for a circuit's ladders and sites. src/circuit/annealer.ts writes the records, and cools.
//
// To the fixed circuit, a whole ladder is only a reflection Γ at its port and a transmission t from its source. So with
// the rest held, any ladder is tried in a few multiplications, and the circuit's matrix is brought up to date once, for
// the one that is kept. A vector holds four frequencies, and a complex cell is two vectors, Re then Im.

const CELL: usize = 32;
/** What is left of a ladder's S once its slots are filled. The source is at port 1. */
const S11: usize = 0;
const S21: usize = 2 * CELL;
const S22: usize = 3 * CELL;
const END: usize = 4 * CELL;

@unmanaged
class List {
  length: i32;

  at<T>(index: i32): T {
    return load<T>(changetype<usize>(this) + 4 * index, 4);
  }
}

/** One check, at four frequencies. */
@unmanaged
class Group {
  /** Otherwise its power must stay below 1. */
  isGain: i32;
  /** The feed that is driven, and that at whose source the power is taken, or −1. */
  from: i32;
  to: i32;
  rows: i32;
  /** The rows are the waves that leave each port, then the check's own; the columns, waves added at each port, then the drive. */
  bare: usize;
  /** The same with every port ended, and room for the next. */
  cells: usize;
  spare: usize;
  /** A cell for each of the check's rows, and one for each holding. */
  weights: usize;
  gammas: usize;
  /** Two cells that `focus` writes. */
  form: usize;
}

@unmanaged
class Shape {
  /** For each group, S between the source, the far end and the slots. */
  matrices: usize;
  /** A list of holdings for each slot. */
  slots: List;
}

/** A feed's ladder; or a site, as a ladder of one shape. */
@unmanaged
class Unit {
  /** Which shape, and then for each slot a place among its options. It is as large as a cell, and copied as one. */
  choice: usize;
  ports: List;
  shapes: List;
  /** For each group. */
  ends: usize;
  /** A trial starts with this group, since a ladder most often fails on its own feed. */
  firstGroup: i32;
  trials: i32;
}

let groups = changetype<List>(0);
let units = changetype<List>(0);
let portCount = 0;
let scratch: usize = 0;
let seed: u32 = 1;
/** The losses make one cost by their p-norm, where p = 2^`squarings`. They are taken over `level`, to stay in range. */
let squarings = 0;
let level: f32 = 1;
/** The greatest loss that `costOf` met. */
let worst: f32 = 0;

/** Marsaglia's xorshift. @inline */
function random(count: i32): i32 {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  seed ^= seed << 5;
  return <i32>((<u64>seed * <u64>count) >> 32);
}

function re(cell: usize): v128 {
  return v128.load(cell);
}

function im(cell: usize): v128 {
  return v128.load(cell, 16);
}

function plus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

function minus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

function write(cell: usize, x: v128, y: v128): void {
  v128.store(cell, x);
  v128.store(cell, y, 16);
}

/** Writes base + (x + jy)·factor. @inline */
function addProduct(to: usize, base: usize, x: v128, y: v128, factor: usize): void {
  write(
    to,
    f32x4.add(re(base), minus(x, re(factor), y, im(factor))),
    f32x4.add(im(base), plus(x, im(factor), y, re(factor))),
  );
}

function squared(cell: usize): v128 {
  return plus(re(cell), re(cell), im(cell), im(cell));
}

/** Writes γ/(1 − γ·own) to `scratch`, where γ = x + jy: what goes back into a port for each wave that leaves it. @inline */
function loopGain(x: v128, y: v128, own: usize): void {
  const loopRe = f32x4.sub(f32x4.splat(1), minus(x, re(own), y, im(own)));
  const loopIm = plus(x, im(own), y, re(own));
  const norm = f32x4.div(f32x4.splat(1), plus(loopRe, loopRe, loopIm, loopIm));
  write(scratch, f32x4.mul(norm, minus(x, loopRe, y, loopIm)), f32x4.mul(norm, plus(x, loopIm, y, loopRe)));
}

/** Mason's rule, as in waves.ts, for the loop that `loopGain` closed at `port`. It keeps the first rows and columns. @inline */
function feedBack(from: usize, width: i32, port: i32, to: usize, rows: i32, columns: i32): void {
  const gainRe = re(scratch);
  const gainIm = im(scratch);
  const fed = from + CELL * width * port;
  for (let row = from, end = from + CELL * width * rows; row < end; row += CELL * width) {
    const into = row + CELL * port;
    const x = minus(re(into), gainRe, im(into), gainIm);
    const y = plus(re(into), gainIm, im(into), gainRe);
    for (let j: usize = 0; j < CELL * columns; j += CELL, to += CELL) addProduct(to, row + j, x, y, fed + j);
  }
}

/** Fills a ladder's slots, last first, and returns where its `END` is. @inline */
function endOf(unit: Unit, choice: usize, index: i32): usize {
  const shape = unit.shapes.at<Shape>(load<i32>(choice));
  const size = shape.slots.length + 2;
  let cells = shape.matrices + CELL * size * size * index;
  for (let port = size - 1; port > 1; port--) {
    const holding = shape.slots.at<List>(port - 2).at<i32>(load<i32>(choice + 4 * (port - 1)));
    const gamma = groups.at<Group>(index).gammas + CELL * holding;
    loopGain(re(gamma), im(gamma), cells + CELL * port * (port + 2));
    feedBack(cells, port + 1, port, scratch + END, port, port);
    cells = scratch + END;
  }
  return cells;
}

/** Puts a choice in the circuit. */
function fit(unit: Unit, choice: usize): void {
  for (let index = 0; index < groups.length; index++) {
    const group = groups.at<Group>(index);
    const end = endOf(unit, choice, index);
    const held = unit.ends + END * index;
    for (let i = 0; i < unit.ports.length; i++) {
      const port = unit.ports.at<i32>(i);
      const cells = group.cells;
      const own = cells + CELL * port * (portCount + 2);
      loopGain(f32x4.sub(re(end + S22), re(held + S22)), f32x4.sub(im(end + S22), im(held + S22)), own);
      feedBack(cells, portCount + 1, port, group.spare, group.rows, portCount + 1);
      group.cells = group.spare;
      group.spare = cells;
    }
    for (let at: usize = 0; at < END; at += CELL) write(held + at, re(end + at), im(end + at));
  }
}

/** With a wave z added at the port, a row is y + v·z. So Σ weight·|row|² is A + C·|z|² + 2·Re(B·z): writes A, C and B. */
function focus(port: i32): void {
  for (let index = 0; index < groups.length; index++) {
    const group = groups.at<Group>(index);
    let a = f32x4.splat(0);
    let bRe = a;
    let bIm = a;
    let c = a;
    for (let row = portCount; row < group.rows; row++) {
      const weight = re(group.weights + CELL * (row - portCount));
      const v = group.cells + CELL * (row * (portCount + 1) + port);
      const y = v + CELL * (portCount - port);
      a = f32x4.add(a, f32x4.mul(weight, squared(y)));
      c = f32x4.add(c, f32x4.mul(weight, squared(v)));
      bRe = f32x4.add(bRe, f32x4.mul(weight, plus(re(v), re(y), im(v), im(y))));
      bIm = f32x4.add(bIm, f32x4.mul(weight, minus(im(v), re(y), re(v), im(y))));
    }
    write(group.form, a, c);
    write(group.form + CELL, f32x4.add(bRe, bRe), f32x4.add(bIm, bIm));
  }
}

/** A group's power, if the unit in focus had this choice. */
function powerOf(unit: Unit, choice: usize, index: i32): v128 {
  const group = groups.at<Group>(index);
  const end = endOf(unit, choice, index);
  const held = unit.ends + END * index;
  const port = unit.ports.at<i32>(0);
  const own = group.cells + CELL * port * (portCount + 2);
  const leaving = own + CELL * (portCount - port);
  loopGain(f32x4.sub(re(end + S22), re(held + S22)), f32x4.sub(im(end + S22), im(held + S22)), own);
  const x = minus(re(scratch), re(leaving), im(scratch), im(leaving));
  const y = plus(re(scratch), im(leaving), im(scratch), re(leaving));
  const driver = units.at<Unit>(group.from);
  const t = (driver === unit ? end : driver.ends + END * index) + S21;
  if (group.to === group.from) {
    // The driven feed's own reflection, S11 + t²·row.
    const row = group.cells + CELL * portCount * (portCount + 1);
    addProduct(scratch, row + CELL * portCount, x, y, row + CELL * port);
    const twiceRe = minus(re(t), re(t), im(t), im(t));
    addProduct(scratch, t - S21 + S11, twiceRe, plus(re(t), im(t), im(t), re(t)), scratch);
    return f32x4.mul(re(group.weights), squared(scratch));
  }
  const form = group.form;
  const change = f32x4.add(
    f32x4.mul(im(form), plus(x, x, y, y)),
    minus(re(form + CELL), x, im(form + CELL), y),
  );
  const power = f32x4.mul(squared(t), f32x4.add(re(form), change));
  if (group.to < 0) return power;
  const listener = units.at<Unit>(group.to);
  return f32x4.mul(power, squared((listener === unit ? end : listener.ends + END * index) + S21));
}

function total(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** The 1e-18 keeps it from the numbers below the normal range, which are slow. */
function raised(ratios: v128): v128 {
  for (let i = 0; i < squarings; i++) ratios = f32x4.add(f32x4.mul(ratios, ratios), f32x4.splat(1e-18));
  return ratios;
}

/** The p-norm of the losses, times 1 + the amplitudes by which limits are missed. It gives up once the norm is over the bar. */
function costOf(unit: Unit, choice: usize, bar: f32): f32 {
  const most = f32x4.extract_lane(raised(f32x4.splat(bar / level)), 0);
  const one = f32x4.splat(1);
  let greatest = f32x4.splat(0);
  let excess = greatest;
  let sum: f32 = 0;
  for (let i = 0, index = unit.firstGroup; i < groups.length; i++, index++) {
    if (index === groups.length) index = 0;
    const power = f32x4.abs(powerOf(unit, choice, index));
    if (groups.at<Group>(index).isGain) {
      const loss = f32x4.div(one, power);
      greatest = f32x4.pmax(greatest, loss);
      sum += total(raised(f32x4.div(loss, f32x4.splat(level))));
      if (sum > most) return Infinity;
    } else excess = f32x4.add(excess, f32x4.sub(f32x4.sqrt(f32x4.pmax(one, power)), one));
  }
  greatest = f32x4.pmax(greatest, v128.shuffle<f32>(greatest, greatest, 2, 3, 0, 1));
  worst = max(f32x4.extract_lane(greatest, 0), f32x4.extract_lane(greatest, 1));
  for (let i = 0; i < squarings; i++) sum = sqrt(sum);
  return level * sum * (1 + total(excess));
}

/** Changes a choice at random: now and then its shape, and otherwise some of its slots, by a few steps or to anything. */
function mutate(unit: Unit, choice: usize): void {
  const before = unit.shapes.at<Shape>(load<i32>(choice)).slots;
  const isReshaped = unit.shapes.length > 1 && random(2) === 0;
  if (isReshaped) store<i32>(choice, random(unit.shapes.length));
  const slots = unit.shapes.at<Shape>(load<i32>(choice)).slots;
  const isFar = isReshaped || random(4) === 0;
  const chosen = random(slots.length);
  for (let slot = 0; slot < slots.length; slot++) {
    const count = slots.at<List>(slot).length;
    const at = choice + 4 * (slot + 1);
    const canStay = slot < before.length && before.at<List>(slot) === slots.at<List>(slot);
    if (canStay && slot !== chosen && random(2) === 0) continue;
    const step = (1 + random(1 << random(3 + (count >> 7)))) * (2 * random(2) - 1);
    store<i32>(
      at,
      !canStay || (isFar && random(4) > 0) ? random(count) : (load<i32>(at) + step + 1024 * count) % count,
    );
  }
}

/** Some trials of one unit. Returns the cost that it ends with. */
function visit(unit: Unit, temperature: f32): f32 {
  const next = scratch + CELL;
  const choice = unit.choice;
  // Only a single port's change has the form of `focus`. One of several is fitted to be tried, which is far slower.
  const isSingle = unit.ports.length === 1;
  focus(unit.ports.at<i32>(0));
  costOf(unit, choice, Infinity);
  level = worst;
  let cost = costOf(unit, choice, Infinity);
  let isMoved = !isSingle;
  for (let left = unit.trials; left > 0; left--) {
    write(next, re(choice), im(choice));
    mutate(unit, next);
    if (!isSingle) {
      fit(unit, next);
      focus(unit.ports.at<i32>(0));
    }
    // Metropolis's rule takes a rise in ln(cost) of the temperature times −ln(uniform), which the leading zeros give.
    const bar = cost * (1 + temperature * <f32>Math.LN2 * (<f32>clz(random(1 << 30)) - 1.5));
    const tried = costOf(unit, next, bar);
    if (!(tried < bar) && cost < Infinity) continue;
    cost = tried;
    isMoved = true;
    write(choice, re(next), im(next));
  }
  if (isMoved) fit(unit, choice);
  return cost;
}

export function prepareAnnealing(
  allGroups: List,
  allUnits: List,
  ports: i32,
  room: usize,
  firstSeed: u32,
): void {
  groups = allGroups;
  units = allUnits;
  portCount = ports;
  scratch = room;
  seed = firstSeed | 1;
}

/** Visits every unit so many times, and returns the cost. It starts from the bare circuit, so that rounding does not build up. */
export function anneal(rounds: i32, temperature: f32, normSquarings: i32): f32 {
  squarings = normSquarings;
  for (let index = 0; index < groups.length; index++) {
    const group = groups.at<Group>(index);
    memory.copy(group.cells, group.bare, CELL * group.rows * (portCount + 1));
  }
  for (let i = 0; i < units.length; i++) {
    memory.fill(units.at<Unit>(i).ends, 0, END * groups.length);
    fit(units.at<Unit>(i), units.at<Unit>(i).choice);
  }
  let cost: f32 = 0;
  for (let i = 0; i < rounds * units.length; i++) cost = visit(units.at<Unit>(i % units.length), temperature);
  return cost;
}
