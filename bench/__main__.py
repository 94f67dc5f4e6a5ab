"""The benchmark: `./go bench [PART ...]`. docs/speed.md has the method and the figures."""

import argparse
import shutil
import sys

from bench import extras, frames, peers, waiting

PARTS = {"frames": frames, "peers": peers, "waiting": waiting, "extras": extras}

parser = argparse.ArgumentParser(prog="./go bench", description="Measure meg4 beside C.")
parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; default: all")
chosen = parser.parse_args().parts or PARTS
if unknown := set(chosen) - set(PARTS):
    parser.error(f"there is no part named {min(unknown)}")
if not shutil.which("cc"):
    sys.exit("The benchmark compares with C, so it needs a compiler named cc.")
for name in chosen:
    print(f"\n{PARTS[name].__doc__}\n")
    PARTS[name].report()
