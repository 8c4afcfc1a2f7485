"""gauss.py made the most of. Without bias the tiers can share one set of nodes, in the server's
power, and each tier's nearest possible interferer is exactly as strong as the server."""

import numpy as np
from gauss import TAU, beyond, distance_at, nodes_for, power_at
from network import NOISE, TIERS, serve


def coverage(_trials, _seed):
    first = TIERS[0]
    r, weights = nodes_for(first)
    power = power_at(first, r)
    log_steps = weights * np.where(r < first.corner, first.near, first.far) / r
    exponent = TAU * (NOISE / power)
    density = 0
    for tier in TIERS:
        edge = distance_at(tier, power)
        is_near = edge < tier.corner
        rest = np.where(is_near, beyond(1, TAU, tier.near), beyond(1, TAU, tier.far))
        area = edge * edge * (1 + rest)
        x = TAU * (power_at(tier, tier.corner) / power[is_near])
        area[:, is_near] += beyond(tier.corner, x, tier.far) - beyond(tier.corner, x, tier.near)
        exponent += np.pi * tier.density * area
        density += 2 * np.pi * tier.density * edge * edge / np.where(is_near, tier.near, tier.far)
    return np.exp(-exponent) @ (density * log_steps)


serve(coverage)
