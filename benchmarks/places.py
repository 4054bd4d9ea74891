"""Print the rows of docs/benchmarks.md on towns."""

import random

import measure
from measure import median_seconds, new_process, row

from solarxl import functions as f
from solarxl.weather.places import search, towns

PORTFOLIO = """
import random
rows = [[name, 2 + n / 10, 1 + n % 4, 20 + n % 7 * 5] for name in {names!r} for n in range(10)]
random.Random(1).shuffle(rows)
done = SOLAR_PORTFOLIO([["years", 20]], [["site", "people", "collectors", "tilt"], *rows])
assert len(done) == 10_001 and all(row[-1].startswith(("OK", "Warning")) for row in done[1:])
"""


def some_towns(count):
    """A sample of the 20,000 largest, each by its full name."""
    return [search.label(towns.town(n)) for n in random.Random(1).sample(range(20_000), count)]


def first_result():
    taken, memory = new_process('SOLAR_RESULT([["site", "Pune"], ["people", 4]], "npv")')
    measured, met = f"{taken:.2f} s, {memory:.0f} MB", taken < 2.5 and memory < 400
    row("A town's first result in a new process", measured, "2.5 s, 400 MB", met)


def further_town():
    names = some_towns(101)
    towns.named.cache_clear()
    search.label.cache_clear()
    taken = median_seconds(
        lambda n: f.SOLAR_RESULT([["site", names[n]], ["people", 4]], "npv"), 100
    )
    row("A further town", f"{taken * 1e3:.0f} ms", "30 ms", taken < 0.03)


def portfolio():
    taken, memory = new_process(PORTFOLIO.format(names=some_towns(1000)), count=1)
    measured, met = f"{taken:.1f} s, {memory:.0f} MB", taken < 30 and memory < 600
    row("10,000 buildings in 1,000 towns, shuffled", measured, "30 s, 600 MB", met)


if __name__ == "__main__":
    measure.heading()
    first_result()
    further_town()
    portfolio()
