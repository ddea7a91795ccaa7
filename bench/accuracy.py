"""Holds the tool to oracle.py at seeded random parameters, hard ones included, and prints the worst relative error.

Usage: accuracy.py BIRTHS [CASES_PER_MODEL [SEED]]
"""
import json
import random
import subprocess
import sys
from decimal import Decimal

import oracle

SMALLEST = 1e-250
MOST = 150


def spread(low, high):
    return Decimal(f"{low * (high / low) ** random.random():.3g}")


def chance():
    return random.choice([spread(1e-7, 1), 1 - spread(1e-9, 1), Decimal(1), round(Decimal(random.random()), 3)])


def window(rest, most_rests):
    """An exact multiple of the rest, a hair either side of one, or anything."""
    multiple = rest * random.randint(1, most_rests)
    return random.choice([multiple, multiple + spread(1e-9, 1e-2), multiple - rest * spread(1e-7, 1e-2), rest * spread(0.05, most_rests)])


def draw(model):
    rate, h = spread(1e-6, 300) if random.random() < 0.5 else spread(0.05, 10), spread(0.1, 3)
    h2, stays = h * random.choice([1, 2, spread(1, 8)]), random.choice([0, chance()])
    two = f"theta={chance()} h1={h} h2={h2} T={window(h, 30)}"
    return {
        "singh-1968": f"lambda={rate} h={h} alpha={chance()} T={window(h, 140)}",
        "singh-yadava-1977": f"m={rate} h={h} T={window(h, 1000)}",
        "singh-yadava-extended": f"m={rate} h={random.choice([0, h])},{h2} pi=0.3,0.7 alpha={chance()} T={window(h, 60)}",
        "srivastava-singh-1989": f"m={rate} h={h} a1={chance()} a2={stays} T={window(h, 300)}",
        "singh-singh-1980": f"lambda={rate} {two} alpha={chance()}",
        "singh-1978": f"m={rate} {two} a1=1",
        "srivastava-bhattacharya-2011": f"m={rate} {two} a1={chance()} a2={stays}",
        "examples/loss-death-survival.toml":
            f"m={rate} loss={chance() / 2} died={chance() / 2} h0={h} h1={h * 2} h2={h2} a1=1 a2={stays} T={window(h, 14)}",
        "singh-1963": f"p={chance()} h={random.randint(1, 30)} alpha={chance()} T={random.randint(1, 300)}",
        "mitra-banerjee": f"m={random.randint(0, 30)} k={random.randint(1, 12)} p={chance() / 2} r={chance() / 2}",
        "mitra-banerjee-control": f"delay={spread(1, 40)} v={spread(0.01, 300)} p={chance()}",
        "beta-geometric": f"a={spread(0.01, 1000)} b={spread(0.01, 1000)}",
        "shape": f"m={spread(0.01, 10)} h={h} a1=1 a2={stays} T={window(h, 6)} shape={spread(0.02, 2000)}",
    }[model].split()


def worst_error(births, model, words):
    output = subprocess.run([births, "pmf", model, *words, "--up-to", str(MOST), "--format", "json"],
                            check=True, capture_output=True).stdout
    table = json.loads(output)
    ours = {tuple(cell["at"]): cell["p"] for cell in table["cells"]}
    totals = [sum(at) for at in ours] or [MOST]
    truth = oracle.cells(model, words, min(totals), min(MOST, max(totals) + (table["remainder"] == 0)))
    errors = [abs(ours.get(at, 0) / p - 1) for at, p in truth.items() if p > SMALLEST]
    errors += [1 for at, p in ours.items() if p > 2 * SMALLEST and truth.get(at, 0) <= SMALLEST]
    return float(max(errors, default=0)), len(errors)


def main(births, cases="40", seed="1"):
    random.seed(int(seed))
    failed = False
    for kind in ["singh-1968", "singh-yadava-1977", "singh-yadava-extended", "srivastava-singh-1989", "singh-singh-1980",
                 "singh-1978", "srivastava-bhattacharya-2011", "examples/loss-death-survival.toml", "singh-1963",
                 "mitra-banerjee", "mitra-banerjee-control", "beta-geometric", "shape"]:
        model, tolerance = ("srivastava-singh-1989", 1e-8) if kind == "shape" else (kind, 1e-10)
        results = [(*worst_error(births, model, words), words) for words in [draw(kind) for _ in range(int(cases))]]
        error, _, words = max(results)
        failed |= error > tolerance
        print(f"{kind:34} {sum(result[1] for result in results):6} cells, worst {error:.1e} at {' '.join(words)}", flush=True)
    return failed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
