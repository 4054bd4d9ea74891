"""Make seeded random mistakes in the calculating code, and count those that the tests catch."""

import argparse
import random
import subprocess
import sys
from pathlib import Path

from scripts.mutation import selection, trial
from scripts.mutation.mutants import Mutant, mutants_of


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m scripts.mutation", description=__doc__)
    add = parser.add_argument
    add("source", nargs="*", type=Path, help="files or folders; all calculating code by default")
    add("--seed", type=int, default=1, help="chooses the mutants")
    add("--count", type=int, default=100, help="how many mutants to try")
    add("--part", default="1/1", help="try only a part of them, as in 2/3, to use several cores")
    add("--lines", type=int, nargs="+", help="try only the mutants on these lines")
    add("--tests", nargs="+", help="run these files of tests, and not those that are recorded")
    add("--seconds", type=float, default=60, help="the most time for the tests of one mutant")
    add("--record", type=Path, default=Path("build/mutation.json"), help="made if it is missing")
    add("--only-record", action="store_true", help="make the record anew, and stop")
    return parser.parse_args()


def sample(args: argparse.Namespace) -> list[Mutant]:
    """Return the mutants to try. Every possible mutant is as likely as any other."""
    sources = args.source or selection.CALCULATING
    paths = [path for s in sources for path in ([s] if s.is_file() else sorted(s.rglob("*.py")))]
    found = [mutant for path in paths for mutant in mutants_of(path)]
    found = [mutant for mutant in found if not args.lines or mutant.line in args.lines]
    chosen = random.Random(args.seed).sample(found, min(args.count, len(found)))
    part, parts = map(int, args.part.split("/"))
    return chosen[part - 1 :: parts]


def main() -> None:
    args = arguments()
    if args.only_record:
        selection.record(args.record)
        return
    if args.tests:  # a test that fails already would seem to catch every mutant
        subprocess.run([sys.executable, "-m", "pytest", "-q", *args.tests], check=True)
    elif not args.record.exists():  # in another process, as this one must not import solarxl
        command = ["-m", "scripts.mutation", "--only-record", "--record", str(args.record)]
        subprocess.run([sys.executable, *command], check=True)
    record = None if args.tests else selection.Record(args.record)
    trial.preload()
    mutants, caught = sample(args), 0
    for mutant in mutants:
        tests = record.tests_for(mutant, args.seconds) if record else args.tests
        found = trial.is_caught(mutant, tests, timeout=120 + 5 * args.seconds)
        print("caught  " if found else "SURVIVED", mutant, flush=True)
        caught += found
    print(f"The tests caught {caught} of {len(mutants)} mutants.")


if __name__ == "__main__":
    main()
