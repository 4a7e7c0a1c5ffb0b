#!/usr/bin/env python3
"""Judge answers for whole paths and splines at a caller's tolerance. Needs only the standard library.

    path_judge.py --run 'target/release/cci pairs --json' [--seed N] [--count N] [--save FILE] [FAMILY...]

Every family is built so that its right answer is plain, whatever happens between one and four
tolerances. The tolerance is 1 and the shapes are scaled instead. Rules: README.md.
"""

import argparse
import json
import math
import random
import shlex
import subprocess
import sys
from bisect import bisect_right
from collections import Counter
from fractions import Fraction

FAR = 4.001  # no result may be further apart
SLACK = 8.0  # how far along a curve the end of an overlap may be off


def mix(p, q, t):
    return [x + (y - x) * t for x, y in zip(p, q)]


def to_segment(point, p, q):
    along = [y - x for x, y in zip(p, q)]
    square = sum(x * x for x in along)
    t = sum((z - x) * d for z, x, d in zip(point, p, along)) / square if square else 0
    return math.dist(point, mix(p, q, min(1, max(0, t))))


class Spline:
    closed = False

    def __init__(self, points, degree, knots):
        self.points, self.degree, self.knots = points, degree, knots
        self.start, self.end = knots[degree], knots[len(points)]

    def spec(self):
        return {"points": self.points, "degree": self.degree, "knots": self.knots}

    def at(self, t):
        n, knots = self.degree, self.knots
        k = min(max(bisect_right(knots, t) - 1, n), len(self.points) - 1)
        row = self.points[k - n : k + 1]
        for r in range(1, n + 1):
            ends = [(knots[j], knots[j + n + 1 - r]) for j in range(k - n + r, k + 1)]
            row = [mix(p, q, (t - lo) / (hi - lo)) for p, q, (lo, hi) in zip(row, row[1:], ends)]
        return row[0]

    def refined(self, t):
        """The same curve with one more knot."""
        n, knots, p = self.degree, self.knots, self.points
        k = bisect_right(knots, t) - 1
        middle = [mix(p[i - 1], p[i], (t - knots[i]) / (knots[i + n] - knots[i])) for i in range(k - n + 1, k + 1)]
        return Spline(p[: k - n + 1] + middle + p[k:], n, sorted([*knots, t]))


class Polyline(Spline):
    def __init__(self, points, closed=False):
        points = [list(p) for p in points + points[:1] * closed]
        super().__init__(points, 1, [0, *range(len(points)), len(points) - 1])
        self.closed = closed

    def spec(self):
        if len(self.points[0]) == 3:
            return super().spec()
        corners = self.points[:-1] if self.closed else self.points
        return {"svg": "M" + "L".join(f"{x!r} {y!r}" for x, y in corners) + "Z" * self.closed}

    def part(self, s, t):
        lo, hi = sorted((s, t))
        return [self.at(lo), *self.points[math.floor(lo) + 1 : math.ceil(hi)], self.at(hi)]

    def reaches(self, t, ends):
        """Whether t lies between the ends, or within SLACK of one along the curve."""
        length = lambda s, t: sum(map(math.dist, self.part(s, t), self.part(s, t)[1:]))  # noqa: E731
        ways = [length(t, end) for end in ends]
        if self.closed:
            ways += [length(0, self.end) - way for way in ways]
        return min(ends) <= t <= max(ends) or min(ways) <= SLACK


def exact_crossings(a, b):
    found = set()
    for i, (p, q) in enumerate(zip(a.points, a.points[1:])):
        for j, (r, s) in enumerate(zip(b.points, b.points[1:])):
            if any(max(p[k], q[k]) < min(r[k], s[k]) or max(r[k], s[k]) < min(p[k], q[k]) for k in (0, 1)):
                continue
            (dx, dy), (ex, ey), (fx, fy) = ([Fraction(y) - Fraction(x) for x, y in zip(*ends)] for ends in ((p, q), (r, s), (p, r)))
            if det := dx * ey - dy * ex:
                u, v = (fx * ey - fy * ex) / det, (fx * dy - fy * dx) / det
                if 0 <= u <= 1 and 0 <= v <= 1:
                    found.add((i + u, j + v))
    return found


def within(curve, t, bounds):
    laps = (-1, 0, 1) if curve.closed else (0,)
    return any(Fraction(bounds[0]) <= t + lap * curve.end <= Fraction(bounds[1]) for lap in laps)


def polyline_faults(a, b, results):
    """The rules that hold for any two plane polylines, or one against itself."""
    alone, b = b is None, b or a
    overlaps = [r for r in results if r["kind"] == "overlap"]
    meetings = [r for r in results if r["kind"] != "overlap"]
    for r in meetings:
        if math.dist(a.at(r["u"]), b.at(r["v"])) > FAR:
            yield "false", (r["u"], r["v"])
    for r in overlaps:
        parts = a.part(*r["u"]), b.part(*r["v"])
        for one, other in (parts, parts[::-1]):
            if any(min(to_segment(x, p, q) for p, q in zip(other, other[1:])) > FAR for x in one):
                yield "false", f"the overlap {r['u']} spans a gap"

    def holds(r, u, v):
        return within(a, u, r["u_bounds"]) and within(b, v, r["v_bounds"])

    def covered(u, v):
        on = (a.reaches(float(u), r["u"]) and b.reaches(float(v), r["v"]) for r in overlaps)
        return any(holds(r, u, v) for r in meetings) or any(on)

    def is_large(u, v):
        loops = [a.part(u, v)] + [a.part(0, u) + a.part(v, a.end)] * a.closed
        return all(max(math.dist(p, a.at(u)) for p in loop) > SLACK for loop in loops)

    roots = exact_crossings(a, b)
    for u, v in roots:
        if alone and not (u < v and is_large(float(u), float(v))):
            continue
        if not (covered(u, v) or (alone and covered(v, u))):
            yield "missed", (float(u), float(v))
    if alone or overlaps or any(t.denominator == 1 for root in roots for t in root):
        return
    held = [{root for root in roots if holds(r, *root)} for r in meetings]
    for r, own in zip(meetings, held):
        is_shared = any(own & other for other in held if other is not own)
        if r["crosses"] is not None and not is_shared and r["crosses"] != (len(own) % 2 == 1):
            yield "side", f"{len(own)} roots at {(r['u'], r['v'])}, but crosses is {r['crosses']}"
    sides = [r["crosses"] for r in meetings]
    if a.closed and b.closed and None not in sides and sum(sides) % 2:
        yield "side", "two closed curves change sides an odd number of times"


def one_overlap(a, first, last, slack=SLACK):
    def check(results):
        if [r["kind"] for r in results] != ["overlap"]:
            yield "kind", f"one overlap came back as {dict(Counter(r['kind'] for r in results))}"
        elif max(map(math.dist, map(a.at, results[0]["u"]), (first, last))) > slack:
            yield "ends", results[0]["u"]

    return check


def one_meeting(crosses):
    def check(results):
        if len(results) != 1 or results[0]["kind"] == "overlap":
            yield "kind", f"one meeting came back as {[r['kind'] for r in results]}"
        elif results[0]["crosses"] is not crosses:
            yield "side", results[0]["crosses"]

    return check


def scale(rng, lo, hi):
    return math.exp(rng.uniform(math.log(lo), math.log(hi)))


def cut(rng, corners, step):
    """The same polyline with more vertices, about `step` apart in places."""
    points = [corners[0]]
    for p, q in zip(corners, corners[1:]):
        count = min(int(math.dist(p, q) / step), 150) * (rng.random() < 0.7)
        points += [mix(p, q, t) for t in sorted(rng.random() for _ in range(count))] + [q]
    return points


def wave(rng, size, dimension, count=None, degree=None):
    """A spline that advances along x, and so never comes near itself."""
    degree = degree or rng.randint(2, 4)
    count = count or rng.randint(degree + 1, degree + 5)
    points = [[size * i / count] + [rng.uniform(-1, 1) * size / count for _ in range(dimension - 1)] for i in range(count)]
    spans = count - degree
    return Spline(points, degree, [min(max(i - degree, 0), spans) for i in range(count + degree + 1)])


def nudged(rng, points, most):
    return [[x + rng.uniform(-1, 1) * most / math.sqrt(len(p)) for x in p] for p in points]


def flattened(rng):
    """A spline and a polyline that follows it within the tolerance."""
    a = wave(rng, scale(rng, 40, 2000), rng.choice((2, 2, 3)))
    count = rng.randint(8, 300)
    while True:
        points = [a.at(a.end * i / count) for i in range(count + 1)]
        if all(math.dist(a.at(a.end * (i + 0.5) / count), mix(*points[i : i + 2], 0.5)) < 0.3 for i in range(count)):
            break
        count *= 2
    b = Polyline(nudged(rng, points, rng.choice((0, 0.5)))[:: rng.choice((1, -1))])
    return a, b, one_overlap(a, a.points[0], a.points[-1])


def noisy(rng):
    """A spline and a copy whose control points moved by less than the tolerance."""
    a = wave(rng, scale(rng, 40, 1e5), rng.choice((2, 3)))
    b = Spline(nudged(rng, a.points, 0.9), a.degree, a.knots)
    for _ in range(rng.randint(0, 30)):
        b = b.refined(rng.uniform(0, a.end))
    return a, b, one_overlap(a, a.points[0], a.points[-1])


def refined(rng):
    """At the default tolerance: a spline and a copy with more knots, some very near others."""
    b = a = wave(rng, 1.0, rng.choice((2, 3)), 9, rng.randint(1, 4))
    for _ in range(rng.randint(1, 3)):
        b = b.refined(rng.randint(1, a.end - 1) + rng.choice((-1, 1)) * scale(rng, 1e-15, 0.5))
    return a, b, one_overlap(a, a.points[0], a.points[-1], 1e-9)


def shared_part(rng):
    """Two polylines share a stretch, and part steeply at both its ends."""
    size = scale(rng, 60, 1000)
    middle = [[size * i / 3, rng.uniform(-0.15, 0.15) * size] for i in range(4)]
    (x0, y0), (x1, y1) = middle[0], middle[-1]
    a, b = (Polyline(cut(rng, [[x0 - 30, y0 + up], *middle, [x1 + 30, y1 + up]], scale(rng, 0.3, 30))) for up in (40, -40))
    return a, b, one_overlap(a, middle[0], middle[-1])


def shallow(rng):
    """Two straight lines cross at a small angle; one has many vertices."""
    reach = scale(rng, 100, 5000)
    a = Polyline([[-reach, 0.0], [reach, 0.0]])
    return a, Polyline(cut(rng, [[-reach, -12.0], [reach, 12.5]], scale(rng, 5, 500))), one_meeting(True)


def grazing(rng):
    """A parabola with extra knots rests on a line with extra vertices."""
    reach, rise = scale(rng, 50, 5000), scale(rng, 30, 300)
    a = Spline([[-reach, rise], [0, -rise], [reach, rise]], 2, [0, 0, 0, 1, 1, 1])
    for _ in range(rng.randint(1, 6)):
        a = a.refined(0.5 + rng.uniform(-0.5, 0.5) / math.sqrt(rise) * rng.choice((1, 3)))
    return a, Polyline(cut(rng, [[-reach, 0.0], [reach, 0.0]], reach / 20)), one_meeting(False)


def notch(rng):
    """A square and a copy with one narrow spike, deeper than four tolerances."""
    side, depth, width = scale(rng, 50, 500), rng.uniform(4.5, 12), rng.uniform(0.5, 8)
    square = [[0, 0], [side, 0], [side, side], [0, side]]
    spike = [[side / 2 - width, 0], [side / 2, -depth], [side / 2 + width, 0]]
    closed = rng.random() < 0.7
    return Polyline(square, closed), Polyline(square[:1] + spike + square[1:], closed), None


def tail(rng):
    """A shared stretch, after which one curve weaves slowly across the other and leaves."""
    step = scale(rng, 0.5, 60)
    weave = [[200 + step * i, rng.uniform(-1.4, 1.4)] for i in range(1, rng.randint(3, 30))]
    end = weave[-1][0] + 50
    return Polyline([[0, 0], [end, 0]]), Polyline([[0, 0], [200, 0], *weave, [end, -20]]), None


def polygon(rng, size):
    return Polyline([[rng.uniform(0, size), rng.uniform(0, size)] for _ in range(rng.randint(3, 6))], rng.random() < 0.6)


def polygons(rng):
    """Random polylines, from a few tolerances across to a few hundred."""
    size = scale(rng, 3, 300)
    return polygon(rng, size), polygon(rng, size * rng.choice((1, 1, 5))), None


def retrace(rng):
    """One polyline goes out and comes back the same way."""
    size = scale(rng, 30, 500)
    way = [[0, 0], [size / 2, rng.uniform(-0.2, 0.2) * size], [size, 0]]
    step = scale(rng, 0.3, 30)
    a = Polyline(cut(rng, way, step) + cut(rng, way[::-1], step)[1:])
    return a, None, one_overlap(a, way[0], way[-1])


def scribble(rng):
    """One polyline with sharp turns, against itself."""
    points, heading, step = [[0.0, 0.0]], 0.0, scale(rng, 1, 100)
    for _ in range(rng.randint(3, 14)):
        heading += rng.choice((rng.gauss(0, 1), rng.gauss(math.pi, 0.1), rng.gauss(0, 0.03)))
        length = step * rng.uniform(0.2, 2)
        points.append([points[-1][0] + length * math.cos(heading), points[-1][1] + length * math.sin(heading)])
    return Polyline(points, rng.random() < 0.3), None, None


FAMILIES = [flattened, noisy, refined, shared_part, shallow, grazing, notch, tail, polygons, retrace, scribble]


def faults(a, b, check, answer):
    if "intersections" not in answer:
        return [("error", answer.get("error", "no answer"))]
    found = list(check(answer["intersections"])) if check else []
    if all(isinstance(c, Polyline) and len(c.points[0]) == 2 for c in (a, b or a)):
        found += polyline_faults(a, b, answer["intersections"])
    return found


def main(families=FAMILIES):
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("only", nargs="*", metavar="FAMILY")
    parser.add_argument("--run", required=True, help="the solver's command")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=200, help="pairs in each family")
    parser.add_argument("--save", type=argparse.FileType("w"), help="where to write the pairs that fail")
    options = parser.parse_args()

    right = total = 0
    for family in families:
        name = family.__name__
        if options.only and name not in options.only:
            continue
        rng = random.Random(f"{name} {options.seed}")
        trials = [family(rng) for _ in range(options.count)]
        pairs = [{"id": f"{name}-{k}", "a": a.spec(), "b": b and b.spec()} for k, (a, b, _) in enumerate(trials)]
        command = shlex.split(options.run) + ["--tolerance", "1"] * (family is not refined)
        output = subprocess.run(command, input="".join(json.dumps(p) + "\n" for p in pairs), stdout=subprocess.PIPE, text=True, timeout=600).stdout
        answers = {answer.get("id"): answer for answer in map(json.loads, output.splitlines())}
        wrong = [(pair, found) for pair, trial in zip(pairs, trials) if (found := faults(*trial, answers.get(pair["id"], {})))]
        kinds = Counter(kind for _, found in wrong for kind in {kind for kind, _ in found})
        print(f"{name}: {len(pairs) - len(wrong)} of {len(pairs)}", dict(kinds) or "", flush=True)
        for pair, found in wrong[:2]:
            print(f"  {pair['id']}: {found[0][0]}: {found[0][1]}")
        for pair, found in wrong if options.save else []:
            print(json.dumps(pair | {"why": f"{found[0][0]}: {found[0][1]}"}), file=options.save)
        right, total = right + len(pairs) - len(wrong), total + len(pairs)
    print(f"{right} of {total} pairs right")
    sys.exit(right < total or total == 0)


if __name__ == "__main__":
    main()
