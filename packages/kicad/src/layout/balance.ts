// A ladder has one line over ground. These are the networks that have two.
import { formatList } from "@dualmatch/core";
import { isAntenna } from "./names.js";
import { type Netlist, padsOn, pinName } from "./nets.js";
import { type End, isSignal, type Path, pathsFrom, seriesHops } from "./paths.js";
import { isGrounded, kindOn, passivesOn } from "./roles.js";

/** Says so if a second path joins the same two ends: a mirror image of this one, or any to an antenna's other pad. */
export function balanceWarning(netlist: Netlist, path: Path, from?: End, to?: End): string[] {
  const [chip, load] = [from?.footprint, to?.footprint];
  if (!chip || !load || !from?.pad || !to?.pad) return [];
  const partsOf = ({ nets, hops }: Path) =>
    nets.flatMap((net, i) => [
      ...passivesOn(netlist, net).filter((hop) => isGrounded(netlist, hop)),
      ...hops.slice(i, i + 1),
    ]);
  const valuesOf = ({ hops }: Path): string => hops.map(({ footprint }) => footprint.value).join();
  const isApart = (net: string): boolean => !path.nets.includes(net);
  const other = chip.pads
    .filter((pad) => isSignal(netlist, pad) && isApart(netlist.netOf(pad)))
    .flatMap((pad) =>
      pathsFrom(netlist, netlist.netOf(pad), (net) =>
        seriesHops(netlist, net).filter(
          (hop) => isApart(netlist.netOf(hop.far)) && kindOn(hop.footprint) !== "empty",
        ),
      ).map((half) => ({ half, pad, end: padsOn(netlist, load, half.nets[half.nets.length - 1]).at(0) })),
    )
    .filter(({ end }) => end)
    .sort((a, b) => Number(valuesOf(b.half) === valuesOf(path)) - Number(valuesOf(a.half) === valuesOf(path)))
    .find(
      ({ half }) =>
        isAntenna(load) || isAntenna(chip) || (path.hops.length > 0 && valuesOf(half) === valuesOf(path)),
    );
  if (!other?.end) return [];
  const [own, others] = [path, other.half].map((each) =>
    partsOf(each).map(({ footprint }) => footprint.reference),
  );
  const ports = `--feed ${pinName(from.pad)},${pinName(other.pad)}=BAND --load ${pinName(to.pad)},${pinName(other.end)}=Z`;
  return [
    `${own.join(",")} is one half of a balanced network, and the other is ${others.join(",") || formatList(other.half.nets)}. ` +
      "To design one half alone, halve the source's and the load's impedances, and fit both halves alike. " +
      `Or design both as a circuit: dualmatch circuit FILE ${ports} --site ${own[0]}=${others[0] ?? own[0]} ...`,
  ];
}
