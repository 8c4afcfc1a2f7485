"""The textbook simulation, vectorised: a Poisson number of stations, 500 a tier on average,
uniform in a disc; Rayleigh fading on every link; and a count of the successes."""

import numpy as np
from network import NOISE, THRESHOLDS, TIERS, serve

STATIONS = 500
BLOCK = 32  # trials at a time: empirical, it keeps the arrays in cache


def mean_powers(tier, rng, trials):
    """One row a trial. Rows are padded with silent stations to the longest."""
    counts = rng.poisson(STATIONS, (trials, 1))
    radius = np.sqrt(STATIONS / (np.pi * tier.density))
    r = radius * np.sqrt(1 - rng.random((trials, counts.max())))
    power = tier.far_power * r**-tier.far
    is_near = r < tier.corner
    power[is_near] = tier.power * r[is_near] ** -tier.near
    power *= np.arange(r.shape[1]) < counts
    return power


def coverage(trials, seed):
    rng = np.random.default_rng(seed)
    sinr = np.empty(trials)
    for first in range(0, trials, BLOCK):
        size = min(BLOCK, trials - first)
        power = np.hstack([mean_powers(tier, rng, size) for tier in TIERS])
        server = np.arange(size), power.argmax(axis=1)
        power *= rng.standard_exponential(power.shape)
        signal = power[server]
        power[server] = 0
        sinr[first : first + size] = signal / (power.sum(axis=1) + NOISE)
    return [np.mean(sinr > threshold) for threshold in THRESHOLDS]


serve(coverage)
