"""The analysis in SciPy, with 20 Gauss-Legendre nodes on each panel between the kinks, and hyp2f1
vectorised over all nodes and thresholds."""

import numpy as np
from network import NOISE, THRESHOLDS, TIERS, serve
from scipy.special import hyp2f1

NODES, WEIGHTS = np.polynomial.legendre.leggauss(20)
TAU = np.array(THRESHOLDS)[:, None]


def power_at(tier, r):
    return np.minimum(tier.power * r**-tier.near, tier.far_power * r**-tier.far)


def distance_at(tier, power):
    near, far = (tier.power / power) ** (1 / tier.near), (tier.far_power / power) ** (1 / tier.far)
    return np.minimum(near, far)


def beyond(r, x, alpha):
    """∫ 2y·x(y) / (1 + x(y)) dy from r to infinity, where x falls as y^-α from its value at r."""
    return 2 * r * r * x / (alpha - 2) * hyp2f1(1.0, 1 - 2 / alpha, 2 - 2 / alpha, -x)


def nodes_for(server):
    """Distances and weights, out to where some tier has 25 stronger stations on average."""
    end = min(distance_at(server, power_at(t, np.sqrt(25 / (np.pi * t.density)))) for t in TIERS)
    kinks = [distance_at(server, power_at(tier, tier.corner)) for tier in TIERS]
    edges = np.array([0, *sorted(r for r in kinks if r < end), end])
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + NODES)).ravel(), (half * WEIGHTS).ravel()


def served_by(server):
    r, weights = nodes_for(server)
    s = TAU / power_at(server, r)
    exponent = s * NOISE
    for tier in TIERS:
        edge = distance_at(tier, power_at(server, r))
        far = np.maximum(edge, tier.corner)
        area = edge * edge + beyond(far, s * power_at(tier, far), tier.far)
        is_near = edge < tier.corner
        edge, near = edge[is_near], s[:, is_near]
        area[:, is_near] += beyond(edge, near * power_at(tier, edge), tier.near)
        area[:, is_near] -= beyond(tier.corner, near * power_at(tier, tier.corner), tier.near)
        exponent += np.pi * tier.density * area
    return np.exp(-exponent) @ (2 * np.pi * server.density * r * weights)


if __name__ == "__main__":
    serve(lambda _trials, _seed: sum(served_by(server) for server in TIERS))
