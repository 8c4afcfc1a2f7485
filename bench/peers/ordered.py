"""Float32 NumPy: the 32 nearest stations of each tier, in order, and the mean of the rest.
Arrays hold a station a row and a trial a column, and are worked on in place."""

import numpy as np
from network import NOISE, THRESHOLDS, TIERS, serve

STATIONS = 32
BLOCK = 2048  # trials at a time: empirical, it keeps the arrays in cache


def fill_minus_exponentials(rng, out):
    """A vectorised logarithm beats the generator's own scalar ziggurat."""
    rng.random(out=out, dtype=np.float32)
    np.subtract(1, out, out=out)
    np.log(out, out=out)


def far_field(tier, u):
    """The mean power from beyond squared distance u."""
    near, far = 1 - tier.near / 2, 1 - tier.far / 2
    corner = tier.corner**2
    within = (corner**near - np.minimum(u, corner) ** near) * (tier.power / near)
    beyond = np.maximum(u, corner) ** far * (tier.far_power / -far)
    return (within + beyond) * (np.pi * tier.density)


def draw_tier(tier, rng, power, spare, squares=None):
    """Fills `power` with mean powers, nearest first, and returns the far field. `squares` gets the
    squared distances."""
    # πλr² of the stations are the partial sums of Exp(1) draws.
    fill_minus_exponentials(rng, power)
    power[0] -= 1e-9
    # Row by row is several times faster than cumsum, which does not vectorise.
    for i in range(1, len(power)):
        power[i] += power[i - 1]
    power *= -1 / (np.pi * tier.density)
    if squares is not None:
        squares[:] = power
    rest = far_field(tier, power[-1])
    # In logarithms the two slopes are lines, and the lower one holds.
    np.log(power, out=power)
    np.multiply(power, -tier.near / 2, out=spare)
    spare += float(np.log(tier.power / tier.far_power))
    power *= -tier.far / 2
    np.minimum(power, spare, out=power)
    np.exp(power, out=power)
    power *= tier.far_power
    return rest


def count_covered(sinr):
    return [np.count_nonzero(sinr > threshold) / len(sinr) for threshold in THRESHOLDS]


def coverage(trials, seed):
    rng = np.random.Generator(np.random.SFC64(seed))
    powers = np.empty((len(TIERS), STATIONS, BLOCK), np.float32)
    spare = np.empty_like(powers[0])
    sinr = np.empty((-(-trials // BLOCK), BLOCK), np.float32)
    for block in sinr:
        interference = np.full(BLOCK, NOISE, np.float32)
        for tier, power in zip(TIERS, powers):
            interference += draw_tier(tier, rng, power, spare)
        server = powers[:, 0].argmax(axis=0), 0, np.arange(BLOCK)
        signal = powers[server] * rng.standard_exponential(BLOCK, np.float32)
        powers[server] = 0
        for power in powers:
            fill_minus_exponentials(rng, spare)
            interference -= np.einsum("ij,ij->j", power, spare)
        np.divide(signal, interference, out=block)
    return count_covered(sinr.ravel()[:trials])


if __name__ == "__main__":
    serve(coverage)
