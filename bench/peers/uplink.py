"""The uplink from whole networks on a torus, with a k-d tree, measuring every user in them.

Each cell schedules one of its users. Interference is one float32 matrix of stations by scheduled
users, and the fading of each user's own link is averaged by formula.
A line asks for a number of networks. The answer is each coverage, then each standard error.
"""

import numpy as np
from scipy.spatial import cKDTree

from network import NOISE, THRESHOLDS, TIERS, serve

# As in bench/uplink.ts. Here a tier's power is its gain at 1 m, and its bias its power in mW.
USERS_PER_M2, TARGET, COMPENSATION, CAP = 100e-6, 1e-8, 0.8, 10**2.3
DOWNLINK_POWERS = np.array([10**5.3, 10**3.3])
STATIONS = 600

SIDE = np.sqrt(STATIONS / sum(tier.density for tier in TIERS))
TAUS = np.array(THRESHOLDS, np.float32)


def gain(tier, squared):
    """The lesser of the two slopes' lines is the path gain."""
    v = np.log(squared)
    near = np.float32(np.log(tier.power)) - np.float32(tier.near / 2) * v
    far = np.float32(np.log(tier.far_power)) - np.float32(tier.far / 2) * v
    return np.exp(np.minimum(near, far, out=near), out=near)


def wrapped_square(a, b):
    d = np.abs(a[:, None] - b)
    np.minimum(d, np.float32(SIDE) - d, out=d)
    return np.square(d, out=d)


def network(rng):
    stations = [rng.random((rng.poisson(t.density * SIDE**2), 2)) * SIDE for t in TIERS]
    users = rng.random((rng.poisson(USERS_PER_M2 * SIDE**2), 2)) * SIDE
    found = [cKDTree(points, boxsize=SIDE).query(users) for points in stations]
    gains = np.array([gain(t, np.square(d, dtype=np.float32)) for t, (d, _) in zip(TIERS, found)])
    tier = np.argmax(gains * DOWNLINK_POWERS[:, None], axis=0)
    firsts = np.cumsum([0] + [len(points) for points in stations])
    everyone = np.arange(len(users))
    cell = firsts[tier] + np.array([index for _, index in found])[tier, everyone]
    own = gains[tier, everyone]
    power = np.minimum(np.float32(CAP), np.float32(TARGET) * own ** np.float32(-COMPENSATION))

    # Users come in random order, so the last of each cell is a random one.
    scheduled = np.full(firsts[-1], -1)
    scheduled[cell] = everyone
    busy = np.flatnonzero(scheduled >= 0)
    senders = scheduled[busy]
    x, y = users[senders].T.astype(np.float32)
    at = np.concatenate(stations)[busy].astype(np.float32)
    links = wrapped_square(at[:, 0], x) + wrapped_square(at[:, 1], y)
    rows = np.searchsorted(busy, firsts)
    for k, t in enumerate(TIERS):
        links[rows[k] : rows[k + 1]] = gain(t, links[rows[k] : rows[k + 1]])
    links *= rng.standard_exponential(links.shape, np.float32)
    np.fill_diagonal(links, 0)
    interference = np.zeros(firsts[-1], np.float32)
    interference[busy] = links @ power[senders]

    ratio = (interference[cell] + np.float32(NOISE)) / (power * own)
    return np.exp(-TAUS[:, None] * ratio).mean(axis=1, dtype=np.float64)


def coverage(networks, seed):
    rng = np.random.default_rng(seed)
    means = np.array([network(rng) for _ in range(networks)])
    return [*means.mean(axis=0), *(means.std(axis=0, ddof=1) / np.sqrt(networks))]


serve(coverage)
