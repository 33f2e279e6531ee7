"""Reads exported Touchstone files with scikit-rf, and works out the match from them.

Usage: cascade.py JOBS.json RESULTS.json. scikit-rf-check.ts has the shape of both.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import skrf

# scikit-rf 0.15 uses an alias that NumPy 1.24 has dropped.
if skrf.__version__.startswith("0.15"):
    np.complex = complex

DATA_ORDER = "[Two-Port Data Order] 21_12\n"
OHMS = 50


def read(path: Path) -> skrf.Network:
    """Old scikit-rf always assumes the order 21_12, and rejects the keyword that version 2 needs to say so."""
    text = path.read_text()
    try:
        return skrf.Network(str(path))
    except ValueError as error:
        if DATA_ORDER not in text or "[two-port" not in str(error):
            raise
    path.write_text(text.replace(DATA_ORDER, ""))
    return skrf.Network(str(path))


def to_complex(pairs: list[list[float]]) -> np.ndarray:
    return np.array([complex(*pair) for pair in pairs])


def one_port(port: dict[str, Any], frequency: skrf.Frequency) -> skrf.Network:
    """A source or a load against 50 ohms. scikit-rf does its own interpolation of a table."""
    if "impedancesOhms" in port:
        ohms = to_complex(port["impedancesOhms"])
    else:
        table = skrf.Network(
            frequency=skrf.Frequency.from_f(port["frequenciesHz"], unit="hz"),
            s=to_complex(port["reflection"]),
            z0=port["referenceOhms"],
        )
        ohms = table.interpolate(frequency, kind="linear").z[:, 0, 0]
    return skrf.Network(frequency=frequency, s=(ohms - OHMS) / (ohms + OHMS), z0=OHMS)


def at_frequencies(network: skrf.Network, wanted_hz: list[float]) -> skrf.Network:
    """The file's nearest rows, not interpolated: the caller sees if a design frequency is missing."""
    rows = [int(np.argmin(abs(network.f - hertz))) for hertz in wanted_hz]
    frequency = skrf.Frequency.from_f(network.f[rows], unit="hz")
    return skrf.Network(frequency=frequency, s=network.s[rows], z0=network.z0[rows])


def measure(job: dict[str, Any], load_index: int, path: str) -> list[dict[str, Any]]:
    network = at_frequencies(read(Path(path)), job["frequenciesHz"])
    source = one_port(job["source"], network.frequency)
    load = one_port(job["loads"][load_index], network.frequency)
    matched = network**load if network.nports == 2 else network
    z_in, z_source = matched.z[:, 0, 0], source.z[:, 0, 0]
    reflection = (z_in - z_source.conj()) / (z_in + z_source)
    readings = [
        {"loadIndex": load_index, "frequencyHz": hertz, "reflection": [gamma.real, gamma.imag]}
        for hertz, gamma in zip(network.f, reflection)
    ]
    if network.nports == 2:
        gs, gl, gin = source.s[:, 0, 0], load.s[:, 0, 0], matched.s[:, 0, 0]
        through = network.s[:, 1, 0] / ((1 - gs * gin) * (1 - network.s[:, 1, 1] * gl))
        gain = (1 - abs(gs) ** 2) * abs(through) ** 2 * (1 - abs(gl) ** 2)
        for reading, gain_db in zip(readings, 10 * np.log10(gain)):
            reading["gainDb"] = gain_db
    return readings


def run_job(job: dict[str, Any]) -> list[list[dict[str, Any]]]:
    try:
        return [
            [reading for load_index, path in enumerate(paths) for reading in measure(job, load_index, path)]
            for paths in job["paths"]
        ]
    except ValueError as error:
        sys.exit(f"scikit-rf refused an export of {job['name']}: {error}")


def main() -> None:
    jobs = json.loads(Path(sys.argv[1]).read_text())
    Path(sys.argv[2]).write_text(json.dumps([run_job(job) for job in jobs]))


if __name__ == "__main__":
    main()
