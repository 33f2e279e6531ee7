// What there is to choose. A slot is one choice of part, whether at a site, at a throw or in a feed's ladder.
import type { Branch, PadRule, Part, PartKind, PlacedLadder, Placement, Problem } from "@dualmatch/core";
import {
  CIRCUIT_LIMITS,
  circuitOf,
  type Fitting,
  type Holding,
  isBalanced,
  switchStateCount,
  throwName,
} from "@dualmatch/core/internal";

export interface Slot {
  /** Its place in `picks`. */
  id: number;
  /** The places on the board that get this one part: two for a balanced ladder, or for sites that are tied. */
  ports: number[];
  /** Into `holdings`, in their order round the Smith chart, so that neighbours are alike. */
  options: number[];
}

/** A ladder whose parts are yet to be chosen. */
export interface Shape {
  /** With a placeholder for each part. */
  network: PlacedLadder;
  slots: Slot[];
}

/** One way to fill everything. */
export interface Picks {
  /** For each feed, which of its shapes. */
  shapes: number[];
  /** For each slot, which holding. */
  picks: number[];
}

const PLACEHOLDER: Part = { kind: "C", value: 1e-12 };

/** One part, or a trap: a parallel LC in series, or a series LC in shunt. */
function branch(placement: Placement, count: number): Branch {
  const connection = count === 2 && placement === "series" ? "parallel" : "series";
  return { placement, connection, parts: Array(count).fill(PLACEHOLDER) };
}

/** A network, and what each of its parts may be. */
type Plan = [network: PlacedLadder, rules: Partial<PadRule>[]];

/** Every ladder of at most `most` parts. On a board, it matters which part of a shunt trap is at the line. */
function freePlans(most: number, hasBoard: boolean): Plan[] {
  const traps: Partial<PadRule>[] = [{ kind: "L" }, { kind: "C" }];
  const firsts: [Placement, Partial<PadRule>[]][] = [
    ["series", [{}]],
    ["shunt", [{}]],
    ["series", traps],
    ["shunt", traps],
  ];
  if (hasBoard) firsts.push(["shunt", traps.toReversed()]);
  const longer = firsts.flatMap(([placement, own]) =>
    (own.length > most ? [] : freePlans(most - own.length, hasBoard)).map(
      ([{ ladder }, rules]): Plan => [
        { ladder: [branch(placement, own.length), ...ladder] },
        [...own, ...rules],
      ],
    ),
  );
  return [[{ ladder: [] }, []], ...longer];
}

/** Every way to use at most `most` of the pads. */
function padPlans(rules: readonly PadRule[], most: number): Plan[] {
  return Array.from({ length: 2 ** rules.length }, (_, bits): Plan[] => {
    const used = [...rules.keys()].filter((pad) => bits & (1 << pad));
    if (used.length > most || rules.some((rule, pad) => (rule.required || rule.part) && !used.includes(pad)))
      return [];
    const pads = rules.map(({ placement }, pad) => ({
      placement,
      ...(used.includes(pad) && { branchIndex: used.indexOf(pad) }),
    }));
    return [
      [{ ladder: used.map((pad) => branch(rules[pad].placement, 1)), pads }, used.map((pad) => rules[pad])],
    ];
  }).flat();
}

/** The slots of one problem with one catalogue. */
export class Slots {
  /** The catalogue, the parts that pads are fixed to, a link, and nothing. */
  readonly holdings: Holding[];
  /** One past the holdings: 50 Ω, which sends nothing back. A slot has it until something is picked. */
  readonly matched: number;
  /** For each feed, fewest parts first. */
  readonly shapes: Shape[][];
  /** Site by site, throw by throw. */
  readonly atSites: Slot[] = [];
  /** The open sites of `switchedElements`, in the order of those slots' ports. */
  readonly siteNames: string[] = [];
  /** By port. */
  readonly slotAt: number[] = [];

  /** `catalogue` has each kind in ascending value. */
  constructor(
    readonly problem: Problem,
    catalogue: readonly Part[],
    readonly shunned: readonly number[] = [],
  ) {
    const posed = circuitOf(problem);
    const pads =
      problem.requirements?.pads ?? problem.board?.sites?.map(({ placement }): PadRule => ({ placement }));
    this.holdings = [...catalogue, ...(pads ?? []).flatMap(({ part }) => part ?? []), "0R", "DNP"];
    this.matched = this.holdings.length;
    const ofKind = (kind: PartKind): number[] =>
      [...catalogue.keys()].filter((i) => catalogue[i].kind === kind && !shunned.includes(i));
    const lists = { L: ofKind("L"), C: ofKind("C"), R: ofKind("R"), any: [...ofKind("L"), ...ofKind("C")] };
    const optionsFor = ({ kind, part }: Partial<PadRule>): number[] =>
      part ? [this.holdings.lastIndexOf(part)] : lists[kind ?? "any"];
    const newPorts = (id: number, count: number): number[] =>
      Array.from({ length: count }, () => this.slotAt.push(id) - 1);
    this.shapes = posed.feeds.map((feed, i) => {
      const first = i * CIRCUIT_LIMITS.parts;
      const ports = Array.from({ length: feed.maxParts }, (_, k) =>
        newPorts(first + k, isBalanced(feed) ? 2 : 1),
      );
      const plans =
        pads && feed.maxParts > 0
          ? padPlans(pads, feed.maxParts)
          : freePlans(feed.maxParts, Boolean(problem.board));
      return plans
        .map(([network, rules]) => ({
          network,
          slots: rules.map((rule, k) => ({ id: first + k, ports: ports[k], options: optionsFor(rule) })),
        }))
        .filter(({ slots }) => slots.every(({ options }) => options.length > 0))
        .sort((a, b) => a.slots.length - b.slots.length);
    });
    for (const site of posed.sites) {
      const options = site.kind
        ? lists[site.kind]
        : [this.matched - 2, ...lists.L, this.matched - 1, ...lists.C];
      for (let k = 0; k < (site.switch ? switchStateCount(posed) : 1); k++) {
        const id = posed.feeds.length * CIRCUIT_LIMITS.parts + this.atSites.length;
        this.atSites.push({ id, ports: newPorts(id, site.elements.length), options });
        this.siteNames.push(...site.elements.map((element) => throwName(site, element, k)));
      }
    }
  }

  /** With nothing picked yet. */
  blank(shapes: number[]): Picks {
    return {
      shapes,
      picks: Array(shapes.length * CIRCUIT_LIMITS.parts + this.atSites.length).fill(this.matched),
    };
  }

  of({ shapes }: Picks): Slot[] {
    return [...shapes.flatMap((shape, feed) => this.shapes[feed][shape].slots), ...this.atSites];
  }

  /** The most slots that a state can have. */
  get most(): number {
    return this.of(this.blank(this.shapes.map(({ length }) => length - 1))).length;
  }

  isPart(option: number): boolean {
    return option < this.matched - 2;
  }

  partCount(state: Picks): number {
    return this.of(state).reduce(
      (sum, { id, ports }) => sum + (this.isPart(state.picks[id]) ? ports.length : 0),
      0,
    );
  }

  key(state: Picks): string {
    return `${state.shapes} ${this.of(state).map(({ id }) => state.picks[id])}`;
  }

  /** The fewest parts, each the first that fits. */
  plainest(): Picks {
    const state = this.blank(this.shapes.map(() => 0));
    for (const { id, options } of this.of(state)) state.picks[id] = options[0];
    return state;
  }

  /** Each way to take one part out of a ladder. */
  shortened({ shapes, picks }: Picks): Picks[] {
    const placements = ({ network }: Shape): Placement[] =>
      network.ladder.flatMap(({ placement, parts }) => parts.map(() => placement));
    return shapes.flatMap((shape, feed) => {
      const from = this.shapes[feed][shape];
      return from.slots.flatMap((_, gone): Picks | [] => {
        const kept = from.slots.toSpliced(gone, 1).map(({ id }) => picks[id]);
        const wanted = placements(from).toSpliced(gone, 1).join();
        const shorter = this.shapes[feed].findIndex(
          (one) =>
            placements(one).join() === wanted &&
            one.slots.every(({ options }, k) => options.includes(kept[k])),
        );
        if (shorter < 0) return [];
        return {
          shapes: shapes.with(feed, shorter),
          picks: picks.toSpliced(from.slots[0].id, kept.length, ...kept),
        };
      });
    });
  }

  fitting({ shapes, picks }: Picks, copy = (held: Holding): Holding => held): Fitting {
    const { holdings } = this;
    const feeds = shapes.map((shape, feed) => {
      const { network, slots } = this.shapes[feed][shape];
      const parts = slots.map(({ id }) => copy(holdings[picks[id]]) as Part);
      return {
        ...network,
        ladder: network.ladder.map((one) => ({ ...one, parts: parts.splice(0, one.parts.length) })),
      };
    });
    const posed = circuitOf(this.problem);
    const held = this.atSites.map(({ id }) => copy(holdings[picks[id]]));
    const sites = posed.sites.map((site) => ({
      name: site.name,
      holds: held.splice(0, site.switch ? switchStateCount(posed) : 1),
    }));
    return { feeds, sites };
  }
}
