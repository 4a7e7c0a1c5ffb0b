#!/usr/bin/env python3
"""Exact answers for curve pairs, by resultants over the rationals.

    pip install python-flint
    oracle.py < pairs.jsonl > cases.jsonl

Every coordinate is taken as the exact value of its f64. Each line gains an
"expect" member, described in README.md. A line without "b" asks for the
self-intersections of "a".
"""

import json
import math
import sys
from fractions import Fraction

from flint import arb, ctx, fmpq, fmpq_mpoly_ctx, fmpq_poly

ctx.prec = 600
RING = fmpq_mpoly_ctx.get(("u", "v"), "lex")
U, V = RING.gens()
NEAR = 2.0**-50  # a gap this small, relative to the largest coordinate, must be reported
MARGIN = 1e-6  # roots this far outside [0, 1] are listed, so that enclosures can be checked


def exact(x):
    return fmpq(*Fraction(x).as_integer_ratio())


class Curve:
    """A Bezier curve as exact numerators over one denominator, divided by `scale`."""

    def __init__(self, spec, scale):
        points = spec["points"]
        n = len(points) - 1
        t = fmpq_poly([0, 1])
        weights = spec.get("weights", [1] * (n + 1))
        basis = [exact(w) * math.comb(n, i) * t**i * (1 - t) ** (n - i) for i, w in enumerate(weights)]
        self.den = sum(basis, fmpq_poly())
        self.num = [
            sum((b * exact(p[k]) / scale for b, p in zip(basis, points)), fmpq_poly())
            for k in range(len(points[0]))
        ]
        self.is_point = all(p == points[0] for p in points)

    def at(self, t):
        return [value(n, t) / value(self.den, t) for n in self.num]

    def velocity(self, t):
        d = self.den
        return [value(n.derivative() * d - n * d.derivative(), t) / value(d, t) ** 2 for n in self.num]

    def nearest(self, point):
        """Parameters in [0, 1] at which the distance to an exact point can be least."""
        d = self.den
        slope = sum(
            ((n - p * d) * (n.derivative() * d - n * d.derivative()) for n, p in zip(self.num, point)),
            fmpq_poly(),
        )
        return [arb(0), arb(1)] + [t for t in real_roots(slope) if 0 < t < 1]


def value(poly, t):
    total = arb(0)
    for c in reversed(poly.coeffs()):
        total = total * t + c
    return total


def lift(poly, variable):
    return sum((c * variable**i for i, c in enumerate(poly.coeffs())), RING.constant(0))


def lower(poly, axis):
    terms = {powers[axis]: c for powers, c in poly.terms()}
    return fmpq_poly([terms.get(i, 0) for i in range(max(terms, default=0) + 1)])


def real_roots(poly):
    if poly.degree() < 1:
        return []
    roots = (z.real.mid() for z, _ in poly.numer().complex_roots() if z.imag.is_zero())
    return [t for t in roots if -MARGIN < t < 1 + MARGIN]


def vanishes(poly, u, v):
    terms = [c * u ** int(i) * v ** int(j) for (i, j), c in poly.terms()]
    size = sum(abs(arb(c)) for c in poly.coeffs())
    return abs(sum(terms, arb(0))).mid() <= size * arb(2) ** -450


def gap(a, b, u, v):
    return max(abs(float(p - q)) for p, q in zip(a.at(u), b.at(v)))


def common_zeros(f, g):
    if f.is_constant() or g.is_constant():
        return []
    us = real_roots(lower(f.resultant(g, "v"), 0))
    vs = real_roots(lower(f.resultant(g, "u"), 1))
    return [(u, v) for u in us for v in vs if vanishes(f, u, v) and vanishes(g, u, v)]


def branch_samples(shared):
    """Points of a one-dimensional solution set, on grid lines of the unit square."""
    found = set()
    for k in range(9):
        line = fmpq(k, 8)
        found |= {(k / 8, float(v)) for v in real_roots(lower(shared.subs({"u": line}), 1))}
        found |= {(float(u), k / 8) for u in real_roots(lower(shared.subs({"v": line}), 0))}
    return sorted((u, v) for u, v in found if 0 <= u <= 1 and 0 <= v <= 1)


def on_branch(shared, u, v):
    """Whether the solution set runs on from (u, v) inside the square, or only touches it there."""
    step = Fraction(1, 10**7)
    for axis, name, here, other in ((1, "u", u, v), (0, "v", v, u)):
        for moved in (Fraction(here) - step, Fraction(here) + step):
            if 0 <= moved <= 1:
                roots = real_roots(lower(shared.subs({name: exact(moved)}), axis))
                if any(0 <= t <= 1 and abs(float(t) - other) < 1e-2 for t in roots):
                    return True
    return False


def gram(a, b, u, v):
    p, q = a.velocity(u), b.velocity(v)
    dot = lambda x, y: sum((s * t for s, t in zip(x, y)), arb(0))  # noqa: E731
    return p, q, dot(p, p), dot(p, q), dot(q, q), dot


def least_gap(a, b, u, v):
    """A few Gauss-Newton steps toward the closest approach of two space curves."""
    for _ in range(4):
        p, q, pp, pq, qq, dot = gram(a, b, u, v)
        det = pp * qq - pq * pq
        if not det > 1e-20:
            break
        r = [s - t for s, t in zip(a.at(u), b.at(v))]
        u, v = (u - (qq * dot(p, r) - pq * dot(q, r)) / det).mid(), (v - (pq * dot(p, r) - pp * dot(q, r)) / det).mid()
    return u, v


def well_conditioned(a, b, u, v):
    _, _, pp, pq, qq, _ = gram(a, b, u, v)
    return bool(pp * qq - pq * pq > 1e-8 * (pp + qq)) and all(1e-6 < t < 1 - 1e-6 for t in (u, v))


def solve(case, near_hints=(), shared_hints=()):
    """The "expect" member. Hints are (u, v) known to lie within rounding of a contact."""
    alone = "b" not in case
    specs = case["a"], case.get("b", case["a"])
    scale = exact(max(abs(x) for s in specs for p in s["points"] for x in p) or 1)
    a, b = (Curve(s, scale) for s in specs)
    system = [lift(p, U) * lift(b.den, V) - lift(q, V) * lift(a.den, U) for p, q in zip(a.num, b.num)]
    if alone:
        system = [f / (U - V) for f in system]

    roots, near, shared = [], [], []
    if not (a.is_point or b.is_point):
        factor = RING.constant(0)
        for f in system:
            factor = factor.gcd(f)
        system = [f / factor for f in system]
        for u, v in [] if factor.is_constant() else branch_samples(factor):
            (shared if on_branch(factor, u, v) else near).append((u, v))
        f, g = system[:2]
        if len(system) == 3:
            f, g = f + system[2] * fmpq(3, 7), g - system[2] * fmpq(5, 11)
            extra = f.gcd(g)
            f, g = f / extra, g / extra
        for u, v in common_zeros(f, g):
            if all(vanishes(h, u, v) for h in system):
                roots.append((u, v))
            elif gap(a, b, u, v) < 1e-9:
                near.append(least_gap(a, b, u, v))

    for end in (0, 1):
        corner = lambda c: [n(end) / c.den(end) for n in c.num]  # noqa: E731
        near += [(end, v) for v in b.nearest(corner(a))]
        near += [(u, end) for u in a.nearest(corner(b))]

    def contacts(points):
        inside = {(float(u), float(v)) for u, v in points if 0 <= u <= 1 and 0 <= v <= 1}
        ordered = (p for p in inside if not alone or p[0] < p[1] - 1e-3)
        return sorted([u, v] for u, v in ordered if gap(a, b, arb(u), arb(v)) <= NEAR)

    roots = [(u, v) for u, v in roots if not alone or u < v - 1e-9]
    shared = contacts(shared + list(shared_hints))
    listed = [(float(u), float(v)) for u, v in roots]
    known = [p for p in listed if all(0 <= t <= 1 for t in p)] + shared
    candidates, near = contacts(near + list(near_hints)), []
    for p in candidates:
        if all(math.dist(p, q) > 1e-9 for q in known + near):
            near.append(p)
    others = listed + near + shared

    def apart(u, v):
        return sum(max(abs(float(u) - s), abs(float(v) - t)) < 1e-4 for s, t in others) == 1

    def digits(t):
        return "0" if t == 0 else t.str(70, radius=False)

    return {
        "roots": [
            {"u": digits(u), "v": digits(v), "clear": well_conditioned(a, b, u, v) and apart(u, v)}
            for u, v in sorted(roots, key=lambda r: (float(r[0]), float(r[1])))
        ],
        "near": [
            {"u": u, "v": v, "clear": well_conditioned(a, b, arb(u), arb(v)) and apart(u, v)} for u, v in near
        ],
        "shared": shared,
    }


if __name__ == "__main__":
    for text in sys.stdin:
        if text.strip():
            pair = json.loads(text)
            print(json.dumps(pair | {"expect": solve(pair)}), flush=True)
