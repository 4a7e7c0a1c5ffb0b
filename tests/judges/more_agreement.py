#!/usr/bin/env python3
"""More families for agreement.py's method, which takes the same options: arcs, NURBS, subpaths, corners, seams and dense tracks."""

import math

import agreement
from agreement import between, noisy, on_lattice, polyline, spec, split


class Written(list):
    """A curve that is already in the command's form. The list tells agreement.py that it is a plane one."""

    def __init__(self, description):
        super().__init__([[[0, 0]]])
        self.description = description


def path(text):
    return Written({"svg": text})


def any_tolerance(rng, most=0.02):
    return rng.choice([None, between(rng, 1e-12, 1e-6), between(rng, 1e-6, most)])


def arcs(rng):
    """Arcs and lines between lattice points, with so few radii that circles are shared and tangent."""
    tolerance = any_tolerance(rng)

    def outline(noise):
        point = lambda: " ".join(repr(rng.randint(0, 2) + rng.uniform(-noise, noise)) for _ in "xy")
        arc = lambda r: f"A{r} {r} 0 {rng.randint(0, 1)} {rng.randint(0, 1)} "
        steps = [rng.choice([arc(1), arc(1), arc(2), "L"]) + point() for _ in range(rng.randint(1, 4))]
        return path(f"M{point()}L{rng.randint(0, 2)} 3L{point()}" + "".join(steps) + "Z" * (rng.random() < 0.5))

    return outline(0), rng.choice([None, outline(0), outline((tolerance or 0) * rng.choice([0.3, 1]))]), tolerance


def nurbs(rng):
    """A rational spline on a lattice, against itself or a noisy run of its control points."""
    dimension, degree, tolerance = rng.choice([2, 2, 3]), rng.randint(1, 3), between(rng, 1e-10, 0.02)
    control = [([float(rng.randint(0, 3)) for _ in range(dimension)], rng.choice([1, 1, 0.5, 3])) for _ in range(degree + rng.randint(2, 5))]

    def spline(control, noise):
        spans = len(control) - degree
        knots = [min(max(k - degree, 0), spans) for k in range(len(control) + degree + 1)]
        points = [[x + rng.uniform(-noise, noise) for x in p] for p, _ in control]
        return Written({"points": points, "weights": [w for _, w in control], "degree": degree, "knots": knots})

    first = rng.randint(0, len(control) - degree - 1)
    part = control[first : rng.randint(first + degree + 1, len(control))][:: rng.choice([1, -1])]
    return spline(control, 0), rng.choice([None, spline(part, tolerance * rng.choice([0, 0.3, 1]))]), tolerance


def subpaths(rng):
    """Several outlines in each path, which share sides and corners."""
    tolerance, a = any_tolerance(rng), [on_lattice(rng) for _ in range(rng.randint(2, 3))]
    b = [noisy(rng, on_lattice(rng, borrow=rng.choice(a)), (tolerance or 0) * rng.choice([0, 0.5])) for _ in range(2)]
    whole = lambda parts: path("".join(spec(part, True)["svg"] for part in parts))
    return whole(a), rng.choice([None, whole(b)]), tolerance


def small_polygons(rng):
    """Polygons that are only some tolerances across."""
    size = between(rng, 3, 60)

    def polygon():
        points = [[rng.uniform(0, size), rng.uniform(0, size)] for _ in range(rng.randint(3, 5))]
        return polyline(*points, *points[: rng.randint(0, 1)])

    return polygon(), rng.choice([None, polygon(), polygon()]), 1


def hooks(rng):
    """A shared side that turns sharply a few tolerances before the curves part."""
    polar = lambda p, r, angle: [p[0] + r * math.cos(angle), p[1] + r * math.sin(angle)]
    corner, turn = [between(rng, 8, 300), 0], rng.uniform(1.6, 3)
    shared = [[0, 0], corner, polar(corner, rng.uniform(1, 12), turn)]
    curve = lambda side: polyline([-40, 40 * side], *shared, polar(shared[2], 50, turn + side * rng.uniform(0.6, 1.4)))
    return curve(1), noisy(rng, curve(-1), rng.choice([0, 0, 0.3])), 1


def seams(rng):
    """A closed path that passes through its own seam."""
    loop = lambda: on_lattice(rng)
    start, curve = loop()[0][0], []
    for part in (loop(), loop()):
        part = rng.choice([part, [s[::-1] for s in curve[::-1][:2]] + part, curve[:1] + part])
        for s in part:
            curve += [[curve[-1][-1] if curve else start, s[0]], s]
        curve.append([curve[-1][-1], start])
    curve = [s for s in curve if s.count(s[0]) < len(s)]
    return curve, rng.choice([None, None, curve[:2]]), any_tolerance(rng, 1e-3)


def corners(rng):
    """Sharp corners whose handles are drawn back into the joint, as in fonts."""
    size, heading = between(rng, 1, 2000), rng.uniform(0, math.tau)
    joint = [round(rng.uniform(-1, 1) * size, 1) for _ in "xy"]

    def side(angle):
        away = lambda r, bend: [joint[0] + size * r * math.cos(angle + bend), joint[1] + size * r * math.sin(angle + bend)]
        near, far = away(rng.uniform(0.2, 0.6), 0), away(1, rng.choice([0, rng.uniform(-1.5, 1.5)]))
        return rng.choice([[joint, far], [joint, joint, near, far], [joint, joint, far, far], [joint, joint, joint, far], [joint, near, far]])

    return [side(heading)[::-1], side(heading + between(rng, 0.002, 0.6))], None, rng.choice([None, None, size * between(rng, 1e-12, 1e-4)])


def tracks(rng):
    """Dense noisy polylines along one curve, which now and then stand still."""
    way = [[x * 15 for x in p] for p in on_lattice(rng)[0]]

    def track():
        count, noise, points = rng.randint(5, 60), rng.choice([0, 0.2, 0.5]), []
        for k in range(count + 1):
            here = split(way, k / count)[0][-1]
            points += [[x + rng.uniform(-noise, noise) for x in here] for _ in range(rng.choice([1] * 20 + [20]))]
        return Written({"polyline": {"points": points[:: rng.choice([1, -1])]}})

    return track(), rng.choice([None, track(), track()]), 1


FAMILIES = [arcs, nurbs, subpaths, small_polygons, hooks, seams, corners, tracks]

if __name__ == "__main__":
    agreement.spec = lambda curve, as_path=False: getattr(curve, "description", None) or spec(curve, as_path)
    agreement.main(FAMILIES)
