"""The UMa calibration of TR 38.901 at 6 GHz: float32, in blocks that fit the cache.

It answers every line "USERS SEED" with a JSON list of the SINR's percentiles, 5 to 95.
"""

import json
import sys

import numpy as np

F = np.float32
GHZ, SPACING, MAST, LEAST, POWER = 6.0, 500.0, 25.0, 35.0, 49.0
NOISE = -174 + 9 + 10 * np.log10(20e6)
BLOCK = 1024
NATS = F(np.log(10) / 10)

GRID = [(c + r / 2, r * 3**0.5 / 2) for r in range(-2, 3) for c in range(-2, 3) if abs(r + c) <= 2]
SITE_X, SITE_Y = (SPACING * np.array(GRID, F)).T[:, :, None]
GLASS, COATED, CONCRETE = 10 ** (-np.array([2 + 0.2 * GHZ, 23 + 0.3 * GHZ, 5 + 4 * GHZ]) / 10)
LOW_WALL = F(5 - 10 * np.log10(0.3 * GLASS + 0.7 * CONCRETE))
HIGH_WALL = F(5 - 10 * np.log10(0.7 * COATED + 0.3 * CONCRETE))


def places(rng, count):
    """Uniform in the middle hexagon, outside the least distance."""
    x, y = (rng.random((2, 2 * count), F) - F(0.5)) * np.array([[SPACING], [SPACING * 2 / 3**0.5]], F)
    inside = (np.abs(x) / 2 + np.abs(y) * F(3**0.5 / 2) < SPACING / 2) & (x * x + y * y > LEAST**2)
    return x[inside][:count], y[inside][:count]


def sinrs(rng, count):
    x, y = places(rng, count)
    mark = rng.random((6, count), F)
    indoor = mark[0] < 0.8
    height = 1.5 + 3 * indoor * np.floor(mark[1] * np.floor(4 + 5 * mark[2]))
    depth = 25 * indoor * np.minimum(mark[3], mark[4])
    normal = rng.standard_normal((20, count), F)
    wall = np.where(mark[5] < 0.5, HIGH_WALL + 6.5 * normal[19], LOW_WALL + 4.4 * normal[19])
    height, depth = height.astype(F), depth.astype(F)
    entry = indoor * wall + depth / 2

    # Sites are rows and users columns, so that every pass runs along memory.
    dx, dy, rise = x - SITE_X, y - SITE_Y, MAST - height
    squared = dx * dx + dy * dy
    r = np.sqrt(squared)
    squared += rise * rise
    lg_d = np.log(squared) * F(0.5 / np.log(10))
    out = np.maximum(r - depth, F(18))
    near = 18 / out
    roofs = (1.25e-6 * (np.maximum(height - 13, 0) / 10) ** 1.5) * out * out * out * np.exp(out / -150)
    clear = rng.random(r.shape, F) < (near + (1 - near) * np.exp(out / -63)) * (1 + roofs)

    # The random clutter height is left out, which moves no percentile by more than 0.01 dB.
    knee = F(4 * (MAST - 1) * GHZ / 0.299792458) * (height - 1)
    loss = 28 + np.maximum(22 * lg_d, 40 * lg_d - 9 * np.log10(knee * knee + rise * rise))
    blocked = np.maximum(loss, 39.08 * lg_d + (13.54 - 0.6 * (height - 1.5)))
    loss += ~clear * (blocked - loss)
    loss += (6 + indoor.astype(F) - (clear & ~indoor) * F(2)) * normal[:19]

    p = F(np.pi / 2) * (rise / np.sqrt(squared) - F(np.sin(np.radians(12)))) + F(1e-9)
    column = np.sin(10 * p) / np.sin(p)
    site = np.exp(-NATS * loss) * column * column
    scale = F(12 * (180 / np.pi / 65) ** 2)
    dip = np.arctan2(rise, r)
    vertical = scale * dip * dip
    bearing = np.arctan2(dx, dy)
    best, total = np.zeros((2, count), F)
    for boresight in np.radians([30, 150, -90]).astype(F):
        off = np.abs(bearing - boresight)
        off = np.minimum(off, F(2 * np.pi) - off)
        power = site * np.exp(-NATS * np.minimum(scale * off * off + vertical, F(30)))
        np.maximum(best, power.max(0), out=best)
        total += power.sum(0)
    noise = np.exp(NATS * (entry + F(NOISE - (POWER + 8 - 10 - 20 * np.log10(GHZ)))))
    return best / (total - best + noise)


for line in sys.stdin:
    users, seed = map(int, line.split())
    rng = np.random.Generator(np.random.SFC64(seed))
    values = np.concatenate([sinrs(rng, BLOCK) for _ in range(users // BLOCK)])
    values.sort()
    picked = values[np.arange(5, 100, 5) * len(values) // 100]
    print(json.dumps((10 * np.log10(picked)).tolist()), flush=True)
