#!/usr/bin/env python3
"""Hold a solver's answers against exact ones. Needs only the standard library.

    judge.py --run 'target/release/cci pairs --json' cases/*.jsonl

The command gets the pairs on standard input, without their answers, and prints
one line for each. Formats and rules: README.md. Exits 1 on any fault.
"""

import argparse
import json
import math
import shlex
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from pathlib import Path


class Curve:
    def __init__(self, spec, exponent):
        weights = spec.get("weights", [1.0] * len(spec["points"]))
        self.net = [[math.ldexp(x, -exponent) * w for x in p] + [w] for p, w in zip(spec["points"], weights)]

    def at(self, t):
        row = self.net
        while len(row) > 1:
            row = [[(1 - t) * x + t * y for x, y in zip(p, q)] for p, q in zip(row, row[1:])]
        return [x / row[0][-1] for x in row[0][:-1]]

    def find(self, point, ends, gap):
        """A parameter between `ends` at which the curve is within `gap` of a point, or None."""
        lo, hi = sorted(ends)
        count = 32 if hi - lo > 1e-3 else 4
        grid = [lo + (hi - lo) * k / count for k in range(count + 1)]
        spots = [self.at(t) for t in grid]
        away = [math.dist(p, point) for p in spots]
        reach = 2 * max(map(math.dist, spots, spots[1:])) + gap
        tries = (
            self._descend(point, grid[max(k - 1, 0)], grid[min(k + 1, count)], gap)
            for k in sorted(range(count + 1), key=away.__getitem__)
            if away[k] <= reach
        )
        return next((t for t in tries if t is not None), None)

    def _descend(self, point, lo, hi, gap):
        for _ in range(56):
            grid = [lo + (hi - lo) * k / 4 for k in range(5)]
            spots = [self.at(t) for t in grid]
            least, k = min((math.dist(p, point), k) for k, p in enumerate(spots))
            if least <= gap:
                return grid[k]
            if least > 2 * max(map(math.dist, spots, spots[1:])) + gap:
                break
            lo, hi = grid[max(k - 1, 0)], grid[min(k + 1, 4)]
        return None


class Pair:
    def __init__(self, case, gap):
        specs = case["a"], case.get("b", case["a"])
        mantissa, exponent = math.frexp(max(abs(x) for s in specs for p in s["points"] for x in p) or 1)
        self.a, self.b = (Curve(s, exponent) for s in specs)
        self.gap = gap * mantissa

    def meets(self, p):
        return all(0 <= t <= 1 for t in p) and math.dist(self.a.at(p[0]), self.b.at(p[1])) <= self.gap

    def joined(self, p, q):
        """Whether the curves stay together all the way from (u, v) = p to q."""
        us, vs = (p[0], q[0]), (p[1], q[1])
        walked = {}
        for s in (0.47, 0.23, 0.79, 0.09, 0.93, 0.61, 0.35):
            point = self.a.at(us[0] + s * (us[1] - us[0]))
            walked[s] = point, self.b.find(point, vs, self.gap)
            if walked[s][1] is None or self.a.find(self.b.at(vs[0] + s * (vs[1] - vs[0])), us, self.gap) is None:
                return False
        # Going round a loop in opposite directions is not staying together.
        (early, v_early), (late, v_late) = walked[0.23], walked[0.79]
        return math.dist(early, late) < 1000 * self.gap or (v_late - v_early) * (vs[1] - vs[0]) > 0

    def same_contact(self, p, q):
        return math.dist(p, q) < 1e-15 or self.joined(p, q)


def spot(item):
    return float(item["u"]), float(item["v"])


def overlap_ends(overlap):
    return [(float(u), float(v)) for u, v in zip(overlap["u"], overlap["v"])]


def faults(case, answer, gap, lenient):
    """Yield (kind, detail) for each rule that the answer breaks."""
    if "intersections" not in answer:
        yield "error", answer.get("error", "no answer")
        return
    pair, expect = Pair(case, gap), case["expect"]
    overlaps = [overlap_ends(r) for r in answer["intersections"] if r["kind"] == "overlap"]
    points = [r for r in answer["intersections"] if r["kind"] != "overlap"]
    if len(points) > 2000:
        yield "duplicate", f"{len(points)} results"
        return

    def covered(p):
        for start, end in overlaps:
            slack = max(1e-7, gap**0.5)
            boxed = all(min(s, e) - slack <= t <= max(s, e) + slack for s, e, t in zip(start, end, p))
            if boxed and pair.same_contact(start, p):
                return True
            if not boxed and any(pair.same_contact(corner, p) for corner in (start, end)):
                return True
        return False

    def close(p, items):
        ranked = sorted(items, key=lambda r: math.dist(spot(r), p))
        return [r for r in ranked[:6] if pair.same_contact(spot(r), p)]

    rounding = Pair(case, 2.0**-50)
    for r in points:
        twins = close(spot(r), points)
        if not pair.meets(spot(r)):
            yield "false", spot(r)
        elif not lenient and "b" not in case and not spot(r)[0] < spot(r)[1]:
            yield "false", f"{spot(r)}: a self-intersection has u < v"
        elif covered(spot(r)):
            yield "duplicate", f"{spot(r)} lies on an overlap"
        elif len(twins) > 1 and len(twins) > len(close(spot(r), expect["roots"] + expect["near"])):
            yield "duplicate", spot(r)
        elif not lenient and any(t is not r and rounding.same_contact(spot(r), spot(t)) for t in twins):
            yield "duplicate", f"{spot(r)}: only rounding separates it from another result"
    for k, (start, end) in enumerate(overlaps):
        if not (pair.meets(start) and pair.meets(end) and pair.joined(start, end)):
            yield "false", f"overlap {start} to {end}"
        elif any(math.dist(start, s) + math.dist(end, e) < 1e-6 for s, e in overlaps[:k]):
            yield "duplicate", f"overlap {start} to {end}"
        elif case.get("isolated") and not lenient:
            yield "kind", "an isolated contact is reported as an overlap"

    inside = [r for r in expect["roots"] if all(0 <= Fraction(r[k]) <= 1 for k in "uv")]
    for want in inside + expect["near"]:
        got = close(spot(want), points)
        if not got and not covered(spot(want)):
            yield "missed", spot(want)
        elif want["clear"] and not lenient and [r["kind"] for r in got] != ["crossing"]:
            yield "kind", f"{spot(want)} should be one crossing"
    if not all(covered(tuple(p)) for p in expect["shared"]):
        yield "overlap missed", expect["shared"][0]
    elif len(overlaps) > case.get("overlaps", len(overlaps)) and not lenient:
        yield "duplicate", f"{case['overlaps']} overlap(s) reported as {len(overlaps)}"

    if lenient:
        return
    for want in inside:
        if not any(holds(r, want) for r in points) and not covered(spot(want)):
            yield "false proof", f"the root {spot(want)} lies in no result's bounds"
    for r in points:
        held = [root for root in expect["roots"] if holds(r, root)]
        planar = len(case["a"]["points"][0]) == 2
        if r["kind"] not in ("crossing", "touch"):
            yield "kind", r["kind"]
        elif r["kind"] == "crossing" and (len(held) > 1 or (planar and not held)):
            yield "false proof", f"{spot(r)}: {len(held)} roots in the bounds"
        elif any(root["clear"] for root in held) and max(hi - lo for lo, hi in bounds(r)) > 1e-8:
            yield "loose", spot(r)


def bounds(result):
    return [[Fraction(x) for x in result[k]] for k in ("u_bounds", "v_bounds")]


def holds(result, root):
    slack = Fraction(1, 10**68)  # the exact roots are printed to 70 digits
    return all(lo - slack <= Fraction(root[k]) <= hi + slack for k, (lo, hi) in zip("uv", bounds(result)))


def run(command, cases, seconds):
    pairs = "".join(json.dumps({k: c[k] for k in ("id", "a", "b") if k in c}) + "\n" for c in cases)
    try:
        output = subprocess.run(shlex.split(command), input=pairs.encode(), stdout=subprocess.PIPE, timeout=seconds).stdout
    except subprocess.TimeoutExpired as stopped:
        output = (stopped.stdout or b"").rpartition(b"\n")[0]
    return {answer.get("id"): answer for answer in map(json.loads, output.splitlines())}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--run", required=True, help="the solver's command")
    parser.add_argument("--seconds", type=float, default=60, help="time allowed for each file")
    parser.add_argument("--show", type=int, default=10, help="faults printed for each file")
    parser.add_argument("--peer", action="store_true", help="for other libraries: gap 1e-6, kinds and bounds unchecked, may answer \"skip\"")
    options = parser.parse_args()

    right = total = 0
    for path in options.files:
        cases = [json.loads(line) for line in path.read_text().splitlines()]
        answers = run(options.run, cases, options.seconds)
        cases = [c for c in cases if not (options.peer and answers.get(c["id"], {}).get("skip"))]
        found = {c["id"]: list(faults(c, answers.get(c["id"], {}), 1e-6 if options.peer else 1e-12, options.peer)) for c in cases}
        wrong = {name: list_ for name, list_ in found.items() if list_}
        kinds = Counter(kind for list_ in wrong.values() for kind in {kind for kind, _ in list_})
        print(f"{path.stem}: {len(cases) - len(wrong)} of {len(cases)}", dict(kinds) or "")
        for name, list_ in list(wrong.items())[: options.show]:
            print(f"  {name}: {list_[0][0]}: {list_[0][1]}")
        right, total = right + len(cases) - len(wrong), total + len(cases)
    print(f"{right} of {total} pairs right")
    sys.exit(right < total or total == 0)


if __name__ == "__main__":
    main()
