"""Differential evolution over ladders, then rounding to the kit. Reads and writes JSON: see run-evolution.ts.

Each part has two genes: its role, and its place among its kind's values. Between two values the kit's own
impedances are interpolated, so the optimiser sees real losses and self-resonance. The space is the search's.
"""

import itertools
import json
import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import differential_evolution

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Integers = NDArray[np.int_]

# A partner is of the other kind from the part before it, and makes that part's branch a resonator.
SERIES_L, SHUNT_L, SERIES_C, SHUNT_C, PARTNER, ABSENT = range(6)
SEEDS = 3
GENERATIONS = 300


def complexes(pairs: list[Any]) -> Complexes:
    return np.array(pairs) @ np.array([1, 1j])


class Ladders:
    """Scores a whole population at once. Genes have one row for each gene and one column for each ladder."""

    def __init__(self, job: dict[str, Any]) -> None:
        self.size: int = job["maxParts"]
        self.source = complexes(job["source"])
        self.load = complexes(job["load"])
        inductor = np.array([part["kind"] == "L" for part in job["parts"]])
        ohms = complexes([part["ohms"] for part in job["parts"]])
        # An inductor's admittance is smooth through self-resonance, as a capacitor's impedance is.
        self.smooth = np.where(inductor[:, None], 1 / ohms, ohms)
        self.counts = np.array([inductor.sum(), (~inductor).sum()])
        self.firsts = np.array([inductor.argmax(), (~inductor).argmax()])

    def decode(self, genes: Reals) -> tuple[Integers, Integers, Reals]:
        """Each part's role, its kind (0 for L) and its fractional index in the kit."""
        roles = np.rint(genes[: self.size]).astype(int)
        kinds = (roles >> 1) & 1
        roles[0, roles[0] == PARTNER] = ABSENT
        for i in range(1, self.size):
            partner = roles[i] == PARTNER
            roles[i, partner & (roles[i - 1] >= PARTNER)] = ABSENT
            kinds[i, partner] = 1 - kinds[i - 1, partner]
        return roles, kinds, self.firsts[kinds] + genes[self.size :] * (self.counts[kinds] - 1)

    def loss_db(self, roles: Integers, kinds: Integers, places: Reals) -> Reals:
        below = np.floor(places).astype(int)
        above = np.ceil(places).astype(int)
        blend = (places - below)[..., None]
        smooth = self.smooth[below] * (1 - blend) + self.smooth[above] * blend
        ohms = np.where(kinds[..., None] == 0, 1 / smooth, smooth)
        volts, amps = self.load + 0 * ohms[0], 1 + 0 * ohms[0]
        for i in reversed(range(self.size)):
            role = roles[i][:, None]
            series, shunt = ohms[i], ohms[i]
            if i + 1 < self.size:
                paired = roles[i + 1][:, None] == PARTNER
                shunt = np.where(paired, ohms[i] + ohms[i + 1], ohms[i])
                series = np.where(paired, ohms[i] * ohms[i + 1] / shunt, ohms[i])
            volts = volts + np.where((role == SERIES_L) | (role == SERIES_C), series * amps, 0)
            amps = amps + np.where((role == SHUNT_L) | (role == SHUNT_C), volts / shunt, 0)
        inverse_gain = np.abs(volts + self.source * amps) ** 2 / (4 * self.source.real * self.load.real)
        return 10 * np.log10(inverse_gain.max(axis=1))

    def rounded(self, genes: Reals) -> tuple[float, Integers, Integers]:
        """The best way of rounding each value up or down: its loss, roles and kit indices."""
        choices = np.array(list(itertools.product([False, True], repeat=self.size))).T
        roles, kinds, places = self.decode(np.repeat(genes[:, None], choices.shape[1], axis=1))
        places = np.where(choices, np.ceil(places), np.floor(places))
        losses = self.loss_db(roles, kinds, places)
        best = losses.argmin()
        return float(losses[best]), roles[:, best], places[:, best].astype(int)


def evolve(ladders: Ladders, seed: int) -> Reals:
    size = ladders.size
    return differential_evolution(
        lambda genes: ladders.loss_db(*ladders.decode(genes)),
        bounds=[(SERIES_L, ABSENT)] * size + [(0, 1)] * size,
        integrality=[True] * size + [False] * size,
        popsize=30,
        maxiter=GENERATIONS,
        tol=1e-4,
        seed=seed,
        polish=False,
        vectorized=True,
        updating="deferred",
    ).x


def branches(roles: Integers, indices: Integers) -> list[dict[str, Any]]:
    ladder: list[dict[str, Any]] = []
    for role, index in zip(roles.tolist(), indices.tolist()):
        if role == PARTNER:
            ladder[-1]["parts"].append(index)
        elif role != ABSENT:
            placement, connection = ("shunt", "series") if role & 1 else ("series", "parallel")
            ladder.append({"placement": placement, "connection": connection, "parts": [index]})
    return ladder


def main() -> None:
    ladders = Ladders(json.load(sys.stdin))
    start = time.perf_counter()
    results = [ladders.rounded(evolve(ladders, seed)) for seed in range(SEEDS)]
    _, roles, indices = min(results, key=lambda result: result[0])
    json.dump({"ladder": branches(roles, indices), "seconds": time.perf_counter() - start}, sys.stdout)


if __name__ == "__main__":
    main()
