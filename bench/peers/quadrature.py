"""The analysis in SciPy: quad over the server's distance, with hyp2f1 for the interference."""

from math import exp, pi, sqrt

from network import NOISE, THRESHOLDS, TIERS, serve
from scipy.integrate import quad

# The scalar entry point, which saves the cost of a ufunc on every call.
from scipy.special.cython_special import hyp2f1

TOLERANCE = 1e-9


def power_at(tier, r):
    return tier.power * r**-tier.near if r < tier.corner else tier.far_power * r**-tier.far


def distance_at(tier, power):
    r = (tier.power / power) ** (1 / tier.near)
    return r if r < tier.corner else (tier.far_power / power) ** (1 / tier.far)


def beyond(r, c, alpha):
    """∫ 2y / (1 + y^α / c) dy from r to infinity, for α > 2."""
    x = c * r**-alpha
    return 2 * r * r * x / (alpha - 2) * hyp2f1(1.0, 1 - 2 / alpha, 2 - 2 / alpha, -x)


def integrand(r, server, threshold):
    power = power_at(server, r)
    s = threshold / power
    exponent = s * NOISE
    for tier in TIERS:
        edge = r if tier is server else distance_at(tier, power)
        area = edge * edge + beyond(max(edge, tier.corner), s * tier.far_power, tier.far)
        if edge < tier.corner:
            c = s * tier.power
            area += beyond(edge, c, tier.near) - beyond(tier.corner, c, tier.near)
        exponent += pi * tier.density * area
    return 2 * pi * server.density * r * exp(-exponent)


def served_by(server, threshold):
    # Past this, some tier has 25 stronger stations on average: e^-25 is left out.
    end = min(distance_at(server, power_at(t, sqrt(25 / (pi * t.density)))) for t in TIERS)
    kinks = [distance_at(server, power_at(tier, tier.corner)) for tier in TIERS]
    return quad(
        integrand,
        0,
        end,
        args=(server, threshold),
        points=[r for r in kinks if r < end],
        epsabs=TOLERANCE / len(TIERS),
        epsrel=0,
    )[0]


serve(lambda _trials, _seed: [sum(served_by(k, t) for k in TIERS) for t in THRESHOLDS])
