"""The muted network in float32 NumPy: the 16 nearest macro stations and the 96 nearest small cells,
with positions, and the mean of the rest. The holes' radius is the macro's breakpoint."""

import numpy as np
from network import NOISE, TIERS, serve
from ordered import count_covered, draw_tier, fill_minus_exponentials

MACRO, SMALL = TIERS
MACROS, SMALLS = 16, 96
MUTING = 8  # macro stations that can be in reach of those small cells, all but always
BLOCK = 512
LIVE_SHARE = np.exp(-np.pi * MACRO.density * MACRO.corner**2)


def positions(rng, squares):
    angle = np.float32(2 * np.pi) * rng.random(squares.shape, np.float32)
    r = np.sqrt(squares)
    return r * np.cos(angle), r * np.sin(angle)


def draw_sinr(rng):
    power = np.empty((MACROS + SMALLS, BLOCK), np.float32)
    squares, spare = np.empty_like(power), np.empty_like(power)
    macros, smalls = slice(MACROS), slice(MACROS, None)
    rest = draw_tier(MACRO, rng, power[macros], spare[macros], squares[macros])
    rest += LIVE_SHARE * draw_tier(SMALL, rng, power[smalls], spare[smalls], squares[smalls])
    x, y = positions(rng, squares[smalls])
    # |s - m|² < R² where s·m - (|m|² - R²)/2 > |s|²/2.
    most = np.full_like(x, -np.inf)
    for mx, my, square in zip(*positions(rng, squares[:MUTING]), squares):
        np.maximum(most, x * mx + y * my - (square - MACRO.corner**2) / 2, out=most)
    power[smalls] *= most < squares[smalls] / 2

    server = np.where(squares[0] < MACRO.corner**2, 0, power.argmax(axis=0)), np.arange(BLOCK)
    signal = power[server] * rng.standard_exponential(BLOCK, np.float32)
    power[server] = 0
    fill_minus_exponentials(rng, spare)
    return signal / (NOISE + rest - np.einsum("ij,ij->j", power, spare))


def coverage(trials, seed):
    rng = np.random.Generator(np.random.SFC64(seed))
    return count_covered(np.hstack([draw_sinr(rng) for _ in range(0, trials, BLOCK)])[:trials])


serve(coverage)
