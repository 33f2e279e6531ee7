import {
  type Design,
  formatPartValue,
  isStale,
  ladderParts,
  type Network,
  type Part,
  quote,
} from "@dualmatch/core";
import { mapParts } from "@dualmatch/core/internal";
import { dropStaleMarking, markedValue, unmarked } from "@dualmatch/parts";
import type { Log } from "../log.js";

const labelOf = (part: Part): string | undefined => part.partNumber ?? part.name ?? part.distributor?.number;

/** Older design files do not record the value that a part's number stands for, and not every number spells it. */
const isOpaque = (part: Part): boolean => labelOf(part) !== undefined && markedValue(part) === undefined;

function withParts(network: Network, change: (part: Part) => Part): Network {
  return { ...network, ladder: mapParts(network.ladder, change) };
}

/** An edited part keeps its old value as `markedValue`, so that a bill of materials can say what happened. */
function checked(part: Part, log: Log): Part {
  const { part: kept, warning } = dropStaleMarking(part);
  log.warn([warning]);
  return warning ? { ...kept, markedValue: markedValue(part) } : part;
}

/** A part whose value was edited must not be ordered by its old number. */
export function withTrueMarkings(design: Design, log: Log): Design {
  const { problem } = design;
  const all = design.networks.flatMap((network) =>
    network.realized ? [network, network.realized] : network,
  );
  const hasOpaque = all.some(({ ladder }) => ladderParts(ladder).some(isOpaque));
  const untouched = hasOpaque ? all.filter((network) => !isStale(problem, network)) : all;
  // If none of several networks gives its recorded gain, it is the problem that was edited.
  const isProblemEdited = untouched.length === 0 && all.length > 1;
  const witnesses = untouched.flatMap(({ ladder }) => ladderParts(ladder));

  const witnessed = (part: Part): Part => {
    const twin = isOpaque(part) && witnesses.find((other) => labelOf(other) === labelOf(part));
    return twin ? { ...part, markedValue: twin.value } : part;
  };
  const doubted = (part: Part): Part => {
    if (!isOpaque(part)) return checked(part, log);
    log.warn([
      `${quote(labelOf(part) as string)} is left out, since its network was edited and the file does not say what value that number stands for: choose a part of ${formatPartValue(part)} to order`,
    ]);
    return unmarked(part);
  };
  const corrected = (network: Network): Network => {
    if (isProblemEdited || untouched.includes(network))
      return withParts(network, (part) => checked(part, log));
    const marked = withParts(network, witnessed);
    // If undoing the edits that show restores the recorded gain, there were no others.
    const undone = withParts(marked, (part) => ({ ...part, value: markedValue(part) ?? part.value }));
    return withParts(marked, isStale(problem, undone) ? doubted : (part) => checked(part, log));
  };
  const networks = design.networks.map((network) => ({
    ...corrected(network),
    ...(network.realized && { realized: corrected(network.realized) }),
  }));
  return { ...design, networks };
}
