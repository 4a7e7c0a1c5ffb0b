#!/usr/bin/env python3
"""Hold the command's high-precision answers against exact ones. Needs only the standard library.

    high_precision.py target/release/cci cases/*.jsonl

The command must be built with the `rug` feature. Exits 1 on any fault.
"""

import argparse
import json
import shlex
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

BITS = "256"
MAX_DEGREE_PRODUCT = 169
AGREEMENT = Fraction(1, 10**60)
PRINTING = Fraction(1, 10**68)  # the exact roots are given to 70 digits


def read(path):
    return [json.loads(line) for line in path.read_text().splitlines() if line.strip()]


def ask(options, arguments, cases):
    """The command's answer to each case. A case that gets none gets an error."""
    pairs = "".join(json.dumps({k: c[k] for k in ("id", "a", "b") if k in c}) + "\n" for c in cases)
    command = [*shlex.split(options.command), *arguments, "--json"]
    try:
        output = subprocess.run(command, input=pairs.encode(), stdout=subprocess.PIPE, timeout=options.seconds).stdout
    except subprocess.TimeoutExpired as stopped:
        output = (stopped.stdout or b"").rpartition(b"\n")[0]
    answers = {answer.get("id"): answer for answer in (json.loads(line, parse_float=Fraction) for line in output.splitlines())}
    return [answers.get(case["id"], {"error": "no answer"}) for case in cases]


def roots_in_square(case):
    return [root for root in case["expect"]["roots"] if all(0 <= Fraction(root[k]) <= 1 for k in "uv")]


def holds(result, root):
    if result["kind"] == "overlap":
        return False
    bounds = {k: [Fraction(x) for x in result[k + "_bounds"]] for k in "uv"}
    return all(lo - PRINTING <= Fraction(root[k]) <= hi + PRINTING for k, (lo, hi) in bounds.items())


def sixty_digits(case, answer):
    """Yield, for each clear root, its fault or None."""
    crossings = [result for result in answer["intersections"] if result["kind"] == "crossing"]
    for root in filter(lambda root: root["clear"], roots_in_square(case)):
        close = [r for r in crossings if all(abs(Fraction(r[k]) - Fraction(root[k])) <= AGREEMENT for k in "uv")]
        is_right = len(close) == 1 and holds(close[0], root)
        yield None if is_right else f"no one crossing agrees with u = {root['u'][:20]} to 60 digits"


def one_result_each(case, answer):
    """Yield the pair's fault or None."""
    roots, results = roots_in_square(case), answer["intersections"]
    holders = [[i for i, result in enumerate(results) if holds(result, root)] for root in roots]
    is_right = sorted(holders) == [[i] for i in range(len(results))]
    yield None if is_right else f"{len(results)} results for {len(roots)} roots, held by {holders}"


def is_within_limit(case):
    m, n = (len(curve["points"]) - 1 for curve in (case["a"], case.get("b", case["a"])))
    return m * n <= MAX_DEGREE_PRODUCT


def same_roots(case, answer):
    """Yield the pair's fault or None. Points of infinite multiplicity are listed as near places."""
    roots, results = roots_in_square(case), answer["intersections"]
    points = [result for result in results if result["kind"] != "overlap"]
    held = [result for result in points if any(holds(result, root) for root in roots)]

    def is_near_place(result):
        slack = Fraction(1, 10**9)
        return result.get("multiplicity") is None and any(
            all(result[k + "_bounds"][0] - slack <= place[k] <= result[k + "_bounds"][1] + slack for k in "uv")
            for place in case["expect"]["near"]
        )

    is_right = (
        len(held) == len(roots)
        and all(any(holds(result, root) for result in held) for root in roots)
        and all(result in held or is_near_place(result) for result in points)
        and (len(points) == len(results) or case["expect"]["shared"])
    )
    yield None if is_right else f"{len(results)} results for {len(roots)} roots"


def confirmed(_, answer):
    """Yield the pair's fault or None."""
    faults = [result["fault"] for result in answer["results"] if result["fault"]]
    yield None if answer["confirmed"] else f"{faults}, {len(answer['missing'])} missing"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("command", help="the cci command")
    parser.add_argument("cases", type=Path, nargs="+", help="the files of cases with exact answers")
    parser.add_argument("--seconds", type=float, default=600, help="time allowed for each file")
    options = parser.parse_args()

    files = {path.stem: read(path) for path in options.cases}
    if not {"plane", "tangent"} <= files.keys():
        sys.exit("the cases lack plane.jsonl or tangent.jsonl")
    plane_tangents = [case for case in files["tangent"] if len(case["a"]["points"][0]) == 2]
    checks = [
        *((name, "clear roots agree to 60 digits", f"pairs --precision {BITS}", files[name], sixty_digits)
          for name in ("plane", "public-suite") if name in files),
        ("tangent", "plane pairs have one result for each exact root", f"pairs --precision {BITS}", plane_tangents, one_result_each),
        *((name, "exact answers have the known roots", "pairs --exact", list(filter(is_within_limit, cases)), same_roots)
          for name, cases in files.items()),
        *((name, "pairs are confirmed", "verify", cases, confirmed) for name, cases in files.items()),
    ]

    failed = False
    for name, what, arguments, cases, check in checks:
        outcomes = [
            (case["id"], fault)
            for case, answer in zip(cases, ask(options, arguments.split(), cases))
            for fault in ([answer["error"]] if "error" in answer else check(case, answer))
        ]
        faults = [(case, fault) for case, fault in outcomes if fault]
        print(f"{name}: {len(outcomes) - len(faults)} of {len(outcomes)} {what}", flush=True)
        for case, fault in faults[:10]:
            print(f"  {case}: {fault}")
        failed |= bool(faults) or not outcomes
    sys.exit(failed)


if __name__ == "__main__":
    main()
