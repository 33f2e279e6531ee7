import { type PlacedLadder, placeNetwork } from "../circuit/place.js";
import type { BoardValues } from "../model/board.js";
import type { Ladder } from "../model/ladder.js";
import type { TablePort } from "../model/port.js";
import type { SParameters } from "../model/s-parameters.js";
import { type Bench, removeBench } from "./bench.js";
import type { PortExtension } from "./port-extension.js";
import { fromEntries } from "./renormalize.js";
import { terminate } from "./terminate.js";

function deembed(load: TablePort, bench: Bench): TablePort {
  const measured = fromEntries(1, load.frequenciesHz, load.reflection, load.referenceOhms);
  return { ...load, ...terminate(removeBench(measured, bench), 1) };
}

/** Moves the reference plane along a line towards the load: without loss, Γ becomes Γ·exp(2jωτ). */
export function extendPort(load: TablePort, extension: PortExtension): TablePort {
  return deembed(load, { extension });
}

/** The load behind a two-port whose port 1 faced the analyser, over the frequencies that both cover. */
export function removeFixture(load: TablePort, fixture: SParameters): TablePort {
  return deembed(load, { fixture });
}

/** The bare load, from a measurement made through a network and, if one is given, its board. */
export function removeNetwork(
  load: TablePort,
  network: Ladder | PlacedLadder,
  board?: BoardValues,
): TablePort {
  const { ladder, pads } = placeNetwork(network, board);
  return deembed(load, { fitted: ladder, pads, board });
}
