"""Writes simulated-survey.csv and simulated-intervals.csv beside this script. No real woman is in either.

It uses only Python's own seeded generator, and none of the code under src/, so a fit to these files is a fair test.
"""
import csv
import math
import pathlib
import random

FOLDER = pathlib.Path(__file__).parent

# Singh (1968), in years: log rate = log(RATE) + RURAL * rural + SCHOOL * years of schooling.
RATE, RURAL, SCHOOL, REST, FECUND = 0.5, 0.3, -0.04, 1.5, 0.95
GESTATION, TWINS, INFANT_DEATH = 9, 0.015, 0.08
CLUSTERS, WOMEN_IN_CLUSTER = 60, 20

# Mitra & Banerjee without foetal loss, in months.
M, P, INTERVALS = 12, 0.06, 400


def history(rng, union, interview, rate):
    """Each child as (b0, b3, b5, b7), newest first. The union starts on the first day of its month."""
    children, month = [], union
    if rng.random() >= FECUND:
        return children
    while True:
        month -= 12 * math.log(1 - rng.random()) / rate
        born = math.floor(month + GESTATION)
        if born > interview:
            return children[::-1]
        for multiple in (1, 2) if rng.random() < TWINS else (0,):
            age_at_death = between(rng, 0, 11) if rng.random() < INFANT_DEATH else math.inf
            dead = born + age_at_death <= interview
            children.append((multiple, born, int(not dead), age_at_death if dead else ""))
        month += 12 * REST


def between(rng, low, high):
    """Only random() is promised to give the same numbers in every version of Python."""
    return low + int(rng.random() * (high - low + 1))


def survey(rng):
    women = []
    for cluster in range(1, CLUSTERS + 1):
        stratum = 1 + (cluster - 1) * 6 // CLUSTERS
        rural, weight, interview = stratum > 2, between(rng, 700_000, 1_300_000), between(rng, 1441, 1446)
        for line in range(1, WOMEN_IN_CLUSTER + 1):
            born = interview - between(rng, 18 * 12, 35 * 12 - 1)
            school, union = between(rng, 0, 9 if rural else 14), born + between(rng, 15 * 12, 22 * 12)
            status = 0 if union > interview else 3 if rng.random() < 0.04 else 1
            children = history(rng, union, interview, RATE * math.exp(RURAL * rural + SCHOOL * school))
            own = [f"{cluster}-{line}", weight, interview, (interview - born) // 12, cluster, stratum,
                   "rural" if rural else "urban", school, len(children), status, union if status else ""]
            women.append((own, children))
    slots = range(max(len(children) for _, children in women))
    yield ("caseid v005 v008 v012 v021 v022 v025 v133 v201 v501 v509".split()
           + [f"{name}_{slot + 1:02}" for name in ("b0", "b3", "b5", "b7") for slot in slots])
    for own, children in women:
        yield own + [children[slot][part] if slot < len(children) else "" for part in range(4) for slot in slots]


def intervals(rng):
    yield ["id", "months", "event"]
    for number in range(1, INTERVALS + 1):
        months, watched = M + 1, between(rng, 12, 120)
        while rng.random() >= P:
            months += 1
        yield [number, min(months, watched), int(months <= watched)]


for name, rows in ("survey", survey), ("intervals", intervals):
    with open(FOLDER / f"simulated-{name}.csv", "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows(random.Random(1968)))
