#!/usr/bin/env python3
"""Check that each `see "Name"` in a crate's comments is a heading of its PROOFS.md. Exits 1 if not."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CITATION = re.compile(r'\b[Ss]ee ("[^"]+"(?:(?:,|,? and|,? or) "[^"]+")*)')


def lemmas(crate):
    page = crate / "PROOFS.md"
    return re.findall(r"^#+ (.+)$", page.read_text("utf-8"), re.M) if page.exists() else []


def cited(source):
    # Joined, because a citation may break across lines.
    comments = " ".join(re.findall(r"//[/!]? *(.*)", source.read_text("utf-8")))
    return [name for names in CITATION.findall(comments) for name in re.findall(r'"([^"]+)"', names)]


def main():
    citations, faults = 0, 0
    for crate in sorted(ROOT.glob("crates/*")):
        known = lemmas(crate)
        for source in sorted(crate.glob("src/**/*.rs")):
            for name in cited(source):
                citations += 1
                if name not in known:
                    faults += 1
                    print(f'{source.relative_to(ROOT)}: the proofs of {crate.name} have no "{name}"')
    print(f"{citations - faults} of {citations} citations name a lemma")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
