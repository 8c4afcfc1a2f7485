"""What the Python peers share: the network from the arguments, and the loop of bench/peer.ts."""

import json
import sys
from typing import Callable, Iterable, NamedTuple


class Tier(NamedTuple):
    density: float  # stations a square metre
    power: float  # mW received at 1 m
    near: float  # the two exponents
    far: float
    corner: float  # the breakpoint, in metres

    @property
    def far_power(self) -> float:
        """Where the far slope, carried back, would be at 1 m."""
        return self.power * self.corner ** (self.far - self.near)


NOISE, _count, *_rest = map(float, sys.argv[1:])
TIERS = [Tier(*_rest[5 * k : 5 * k + 5]) for k in range(int(_count))]
THRESHOLDS = _rest[5 * len(TIERS) :]


def serve(coverage: Callable[[int, int], Iterable[float]]) -> None:
    for line in sys.stdin:
        trials, seed = map(int, line.split())
        print(json.dumps([float(value) for value in coverage(trials, seed)]), flush=True)
