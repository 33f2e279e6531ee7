"""Prints, as JSON, what scikit-rf makes of a transistor's Touchstone file at each of its frequencies."""

import contextlib
import io
import json
import re
import sys

import numpy as np

# Debian's scikit-rf 0.15 still uses this alias, which its NumPy has dropped.
np.complex = complex

# scikit-rf reports a missing matplotlib on standard output.
with contextlib.redirect_stdout(sys.stderr):
    import skrf

TERMINATION_OHMS = 30 - 20j
SOURCE_OHMS = 35 + 15j
DELAY_SECONDS = 45e-12
NEW_REFERENCE_OHMS = 75


def pairs(values: np.ndarray) -> list[list[float]]:
    return [[value.real, value.imag] for value in values.ravel()]


def read_network(path: str) -> skrf.Network:
    """Spells out the format's defaults for a file with no option line, which scikit-rf 0.15 cannot read."""
    with open(path, encoding="latin-1") as file:
        text = file.read()
    stream = io.StringIO(text if re.search(r"^\s*#", text, re.MULTILINE) else f"# GHz S MA R 50\n{text}")
    stream.name = path
    network = skrf.Network()
    network.read_touchstone(stream)
    return network


def one_port(device: skrf.Network, reflection: np.ndarray) -> skrf.Network:
    s = np.broadcast_to(reflection, device.f.shape).reshape(-1, 1, 1)
    return skrf.Network(frequency=device.frequency, s=s, z0=50)


def matched_input(device: skrf.Network) -> np.ndarray:
    """Matches each port in turn until neither moves, which needs none of the closed-form equations."""
    output = np.zeros(len(device), dtype=complex)
    for _ in range(500):
        looking_in = (device ** one_port(device, output.conj())).s.ravel()
        output = (device.flipped() ** one_port(device, looking_in.conj())).s.ravel()
    return looking_in


def figures(path: str) -> dict[str, object]:
    device = read_network(path)
    bare = skrf.Network(frequency=device.frequency, s=device.s, z0=50)
    termination = one_port(bare, (TERMINATION_OHMS - 50) / (TERMINATION_OHMS + 50))
    source = one_port(bare, (SOURCE_OHMS - 50) / (SOURCE_OHMS + 50))
    through = np.exp(-2j * np.pi * bare.f * DELAY_SECONDS)
    line = skrf.Network(frequency=bare.frequency, s=through[:, None, None] * np.array([[0, 1], [1, 0]]), z0=50)
    renormalized = bare.copy()
    renormalized.renormalize(NEW_REFERENCE_OHMS)
    # Noise is compared where both grids have a row, since the tools interpolate it differently.
    noisy = [i for i, hertz in enumerate(device.f) if np.isclose(device.noise_freq.f, hertz, rtol=1e-9).any()]
    with_noise = bare[noisy]
    with_noise.noise, with_noise.noise_freq = device.noise, device.noise_freq
    stable = np.flatnonzero((bare.stability > 1) & (np.abs(np.linalg.det(bare.s)) < 1))
    matchable = bare[list(stable)] if len(stable) else None
    matched = matched_input(matchable) if matchable else np.array([])
    gain = []
    if matchable:
        matchable.renormalize(
            np.stack([50 * (1 + g.conj()) / (1 - g.conj()) for g in (matched, matched_input(matchable.flipped()))], 1),
            s_def="power",
        )
        gain = list(matchable.s_db[:, 1, 0])
    return {
        "terminationOhms": [TERMINATION_OHMS.real, TERMINATION_OHMS.imag],
        "sourceOhms": [SOURCE_OHMS.real, SOURCE_OHMS.imag],
        "delaySeconds": DELAY_SECONDS,
        "newReferenceOhms": NEW_REFERENCE_OHMS,
        "k": list(bare.stability),
        "terminated": pairs((bare.flipped() ** termination).s),
        "extended": pairs((line.inv**bare).s),
        "renormalized": pairs(renormalized.s),
        "worstReflection": float((bare.flipped() ** source).s_mag.max()),
        "stableRows": [int(row) for row in stable],
        "matchedInput": pairs(matched),
        "maxGainDb": gain,
        "noiseRows": noisy,
        "optimumOhms": pairs(with_noise.z_opt),
        "noiseFigureDb": list(10 * np.log10(with_noise.nf(SOURCE_OHMS))),
    }


if __name__ == "__main__":
    json.dump(figures(sys.argv[1]), sys.stdout)
