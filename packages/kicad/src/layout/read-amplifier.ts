// An amplifier's layout is two ladders: one that ends at the transistor's input pin, and one that starts at its output.

import { commonestSize } from "../footprint.js";
import type { Footprint, Pad } from "../pcb/pcb.js";
import { findPads, refuseRefs, traceChain } from "./chain.js";
import { drawPath } from "./drawing.js";
import { returnOf } from "./ground.js";
import { placeModel } from "./models.js";
import { isProtection, isRadioPort } from "./names.js";
import { type Netlist, onePerNet, pinName } from "./nets.js";
import { about } from "./notes.js";
import { openBoard } from "./open-board.js";
import { endsOn, isSignal, isSound, pathsFrom, seriesHops } from "./paths.js";
import { rounded } from "./piece.js";
import {
  type LayoutContext,
  type LayoutReading,
  type ReadLayoutOptions,
  readChain,
  readRefs,
} from "./read-layout.js";
import { isRail, kindOn, passivesOn } from "./roles.js";
import { unusedModels } from "./warnings.js";

const INPUT = /(?<![a-z])(?:b|g|base|gate|(?:rf_?)?in(?:put)?)(?![a-z])/i;
const OUTPUT = /(?<![a-z])(?:c|d|collector|drain|(?:rf_?)?out(?:put)?)(?![a-z])/i;

/** The shortest path of fitted parts from a pin to something else, other than by way of a supply. */
function pathOut(netlist: Netlist, device: Footprint, pin: Pad) {
  const fitted = (net: string) =>
    seriesHops(netlist, net).filter(({ footprint }) => kindOn(footprint) !== "empty");
  return pathsFrom(netlist, netlist.netOf(pin), fitted)
    .filter((path) => isSound(netlist, path))
    .filter(({ nets }) => !nets.slice(1).some((net) => netlist.on(net).includes(device)))
    .flatMap(({ nets }) => endsOn(netlist, nets[nets.length - 1]).map((end) => ({ nets, end: end.pad })))
    .find(({ end }) => end && !device.pads.includes(end));
}

/** The input's pin and the output's: by the sites that are named beside them, or else by their names and their feeds. */
function signalPins(netlist: Netlist, device: Footprint, named: readonly Footprint[][]): Pad[] {
  const pins = onePerNet(device.pads).filter(
    (pad) => isSignal(netlist, pad) && pathOut(netlist, device, pad),
  );
  if (pins.length !== 2)
    refuseRefs(
      `name the input's and the output's pins of ${device.reference}, like ${device.reference}.1,${device.reference}.2`,
    );
  const outputness = (pin: Pad): number => {
    const nets = pathOut(netlist, device, pin)?.nets ?? [];
    const [before, after] = named.map((parts) =>
      Number(parts.some(({ pads }) => pads.some((pad) => nets.includes(netlist.netOf(pad))))),
    );
    const words = [pin.purpose ?? "", ...nets.filter((net) => !/-\(/.test(net))].join(" ");
    // The output draws the current, so its choke is the likelier to go straight to a rail.
    const isPowered = passivesOn(netlist, nets[0]).some(
      ({ footprint, far }) => kindOn(footprint) === "L" && isRail(netlist, netlist.netOf(far)),
    );
    return (
      8 * (after - before) + 2 * (Number(OUTPUT.test(words)) - Number(INPUT.test(words))) + Number(isPowered)
    );
  };
  const [input, output] = pins.sort((a, b) => outputness(a) - outputness(b));
  if (outputness(input) === outputness(output))
    refuseRefs(
      `nothing tells ${device.reference}'s input from its output: name them in that order, as ${pinName(input)},${pinName(output)} or the reverse`,
    );
  return pins;
}

/**
 * `refs` names the transistor, or its two pins, and any sites or ends before and after it. A side with no sites named
 * takes every matching part, block and feed.
 */
export function readAmplifierLayout(
  content: string | Uint8Array,
  options: ReadLayoutOptions & LayoutContext,
): LayoutReading {
  const references = readRefs(options.refs);
  const open = openBoard(content, options.settings);
  const { netlist } = open;
  const named = references.map((text) => findPads(netlist, text, refuseRefs));
  const devices = [...new Set(named.map(({ footprint }) => footprint))].filter(
    (each) => each.pads.length > 2 && !isRadioPort(each) && !isProtection(each),
  );
  // Of several chips, those that are named first and last are the ends.
  const inner = devices.filter(
    (each) => devices.length === 1 || ![named[0], named.at(-1)].some((end) => end?.footprint === each),
  );
  if (inner.length !== 1)
    refuseRefs("name one transistor, with any sites before and after it: Q1, or C1,L1,Q1,L2,C2");
  const [device] = inner;
  const own = named.filter(({ footprint }) => footprint === device);
  const [first, last] = [named.indexOf(own[0]), named.indexOf(own[own.length - 1])];
  const sides = [named.slice(0, first), named.slice(last + 1)].map((side) =>
    side.map(({ footprint }) => footprint),
  );
  const pins =
    own.length === 2 && own.every(({ isPin }) => isPin)
      ? own.map(({ pads }) => pads[0])
      : signalPins(netlist, device, sides);

  const models = (options.models ?? []).map((model) => placeModel(netlist, model));

  const [input, output] = [references.slice(0, first), references.slice(last + 1)].map((given, side) => {
    const [pin, other] = [pins[side], pins[1 - side]];
    const end =
      given.length > 0
        ? undefined
        : (pathOut(netlist, device, pin)?.end ?? refuseRefs(`nothing leads on from ${pinName(pin)}`));
    const outer = end ? [pinName(end)] : given;
    const chain = traceChain(
      netlist,
      side === 0 ? [...outer, pinName(pin)] : [pinName(pin), ...outer],
      models,
      true,
    );
    const planes = side === 0 ? ({ loadAt: "end" } as const) : ({ sourceAt: "pin" } as const);
    return readChain(open, chain, { ...options, ...planes, models, otherPin: other });
  });

  const grounded = device.pads.filter((pad) => netlist.isGround(netlist.netOf(pad)));
  const siemens = grounded.reduce((sum, pad) => sum + 1 / returnOf(open, pad).henries, 0);
  const [firstOut, ...laterOut] = output.board.sites ?? [];

  const both = <T>(of: (side: typeof input) => readonly T[] | undefined): T[] => [
    ...new Set([input, output].flatMap((side) => of(side) ?? [])),
  ];
  const counted = both((side) => side.counted);
  const warnings = [
    ...both((side) => side.warnings),
    ...unusedModels(counted, models),
    ...about(
      counted,
      ({ owner, body }) =>
        body &&
        owner !== device &&
        [input, output].every((side) => side.counted.some((piece) => piece.owner === owner)),
      (which) => `The feedback through ${which} is left out: each side takes it as a load to ground.`,
    ),
    ...(grounded.length === 0
      ? [`${device.reference} has no pad on ground: give the inductance in its common lead with --emitter.`]
      : []),
  ];
  const contents = {
    ...input.contents,
    sites: both((side) => side.contents.sites),
    ports: both((side) => side.contents.ports),
  };
  const pads = both((side) => side.pads);
  return {
    board: {
      ...input.board,
      spread: Math.max(input.board.spread, output.board.spread),
      sites: [...(input.board.sites ?? []), { ...firstOut, transistor: device.reference }, ...laterOut],
      assumptions: [...new Set([...warnings, ...both((side) => side.board.assumptions)])],
      pcb: {
        name: input.pcb.name,
        sites: both((side) => side.pcb.sites),
        fixed: both((side) => side.pcb.fixed),
        planes: { source: input.pcb.planes.source, load: output.pcb.planes.load },
        transistor: {
          reference: device.reference,
          footprint: device.name,
          pins: pins.map(pinName),
          ...(siemens > 0 && { emitterHenries: rounded(1 / siemens) }),
        },
        drawing: drawPath(netlist, counted, contents),
      },
    },
    pads,
    gaps: both((side) => side.gaps),
    partSize: commonestSize(pads.map(({ size }) => size)),
    warnings,
  };
}
