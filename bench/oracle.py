"""An independent implementation of the models in mpmath, for measuring the tool's accuracy.

It expands the Laplace transform of a cell into delayed terms and adds their inverses with hundreds of digits, so
cancellation does not matter. It shares no code with the tool.
"""
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import comb, factorial, floor, prod

from mpmath import mp, mpf


def real(value):
    value = Fraction(value)
    return mpf(value.numerator) / value.denominator


@lru_cache(maxsize=None)
def inverse(poles, integrations, rate, time, digits):
    """The inverse of (rate / (rate + s))^poles / s^integrations at a time, by partial fractions."""
    if time <= 0:
        return mpf(0)
    x = real(rate) * real(time)
    if poles == 0:
        return real(time) ** (integrations - 1) / factorial(integrations - 1)
    powers = [mpf(1)]
    for order in range(1, max(poles, integrations)):
        powers.append(powers[-1] * x / order)
    polynomial = sum((-1) ** j * comb(poles + j - 1, j) * powers[integrations - 1 - j] for j in range(integrations))
    decaying = sum(comb(integrations + j - 1, j) * powers[poles - 1 - j] for j in range(poles))
    return (polynomial + (-1) ** integrations * mp.exp(-x) * decaying) / real(rate) ** (integrations - 1)


def process_cells(start, rate, outcomes, window, stays, most):
    """Cells of fecund women with a total up to `most`. An outcome is (chance, rest, index of its count or None)."""
    def averaged(poles, integrations, delay):
        term = lambda extra: inverse(poles, integrations + extra, rate, window - delay, mp.dps)
        return real(stays) * term(0) + (real((1 - stays) / window) * term(1) if stays < 1 else 0)

    cycle = 1 / rate + sum(chance * rest for chance, rest, _ in outcomes)

    def followed(number, delay):
        """The chance that the conception after `number` others, whose rests sum to `delay`, is in the window."""
        if start == "marriage":
            return averaged(number + 1, 1, delay)
        later = sum(real(chance) * averaged(number + 1, 2, delay + rest) for chance, rest, _ in outcomes)
        return (averaged(number, 2, delay) - later) / real(cycle)

    def limit(rest, count):
        room = floor(window / rest) + 1 if rest else most
        return room if count is None else min(room, most)

    cells, longest = {}, max(rest for _, rest, _ in outcomes)
    counts = 1 + max(count for _, _, count in outcomes if count is not None)
    for numbers in product(*(range(limit(rest, count) + 1) for _, rest, count in outcomes)):
        total, delay = sum(numbers), sum(n * rest for n, (_, rest, _) in zip(numbers, outcomes))
        at = tuple(sum(n for n, outcome in zip(numbers, outcomes) if outcome[2] == c) for c in range(counts))
        if delay - longest >= window or sum(at) > most:
            continue
        orders = factorial(total) // prod(map(factorial, numbers))
        weight = orders * prod(real(chance) ** n for n, (chance, _, _) in zip(numbers, outcomes))
        reached = sum(mpf(n) / total * followed(total - 1, delay - rest)
                      for n, (_, rest, _) in zip(numbers, outcomes) if n) if total else 1
        cells[at] = cells.get(at, 0) + weight * (reached - followed(total, delay))
    return cells


def outcomes_of(model, value):
    if model == "singh-singh-1980":
        return [(1 - value("theta"), value("h1"), None), (value("theta"), value("h2"), 0)]
    if model in ("singh-1978", "srivastava-bhattacharya-2011"):
        return [(1 - value("theta"), value("h1"), 0), (value("theta"), value("h2"), 1)]
    if model.endswith("loss-death-survival.toml"):
        left = 1 - value("loss") - value("died")
        return [(value("loss"), value("h0"), None), (value("died"), value("h1"), 0), (left, value("h2"), 1)]
    return [(Fraction(1), value("h"), 0)]


def count_cells(model, values, most, rate=None):
    first = lambda *names: next((values[name][0] for name in names if name in values), Fraction(1))
    start, fecund, cells = "marriage" if model == "singh-1968" else "equilibrium", first("alpha", "a1"), {}
    for group, share in enumerate(values.get("pi", [1])):
        outcomes = outcomes_of(model, lambda name: values[name][group % len(values[name])])
        for at, p in process_cells(start, rate or first("lambda", "m"), outcomes, first("T"), first("a2"), most).items():
            cells[at] = cells.get(at, 0) + real(fecund * share) * p
    cells[min(cells)] += real(1 - fecund)
    return cells


def mixed_cells(model, values, most):
    """With a gamma rate: Gauss-Legendre panels in the logarithm of the rate, from where the rate is nothing."""
    shape, mean = real(values["shape"][0]), real(values.get("lambda", values.get("m"))[0])
    low = -min(50, 40 / mp.sqrt(shape) + 600 / shape)
    high = mp.log(1 + (3 * most + 80) / shape + 12 / mp.sqrt(shape))
    panels = int((high - low) * mp.sqrt(shape + most) / 3) + 1
    rule, width, cells = mp.gauss_quadrature(24, "legendre"), (high - low) / panels, {}
    for panel, (node, weight) in product(range(panels), zip(*rule)):
        ratio = mp.exp(low + width * (panel + (node + 1) / 2))
        density = (shape * ratio) ** shape * mp.exp(-shape * ratio) / mp.gamma(shape)
        for at, p in count_cells(model, values, most, Fraction(float(mean * ratio))).items():
            cells[at] = cells.get(at, 0) + weight * width / 2 * density * p
        inverse.cache_clear()
    if low == -50:
        cells[min(cells)] += mp.gammainc(shape, 0, shape * mp.exp(low), regularized=True)
    return cells


def monthly_count_cells(p, h, alpha, T, most):
    @lru_cache(maxsize=None)
    def at_least(i):
        trials = int(T - (i - 1) * (h - 1))
        return 1 if i == 0 else sum(comb(max(trials, 0), j) * p ** j * (1 - p) ** (trials - j) for j in range(i, trials + 1))
    return {(i,): alpha * (at_least(i) - at_least(i + 1)) + (1 - alpha) * (i == 0) for i in range(most + 1)}


def interval_cells(model, v, first, most):
    if model == "beta-geometric":
        cell = lambda j: mp.beta(v["a"] + 1, v["b"] + j - 1) / mp.beta(v["a"], v["b"])
    elif model == "mitra-banerjee-control":
        below = lru_cache(maxsize=None)(lambda j: mp.ncdf(j + mpf(1) / 2, v["delay"], mp.sqrt(v["v"])))
        reach = int(40 * mp.sqrt(v["v"])) + 2
        cell = lambda j: sum(v["p"] * (1 - v["p"]) ** (g - 1) * (below(j - g) - below(j - g - 1))
                             for g in range(1, max(j - int(v["delay"]), 0) + reach))
    else:
        m, k, p, r = int(v["m"]), int(v.get("k", 1)), v["p"], v.get("r", mpf(0))
        cell = lambda j: sum(p * comb(j - m - 1 - k * n + n, n) * (1 - p - r) ** (j - m - 1 - k * n) * r ** n
                             for n in range((j - m - 1) // k + 1))
    return {(j,): cell(j) for j in range(first, most + 1)}


def cells(model, words, first, most, digits=420):
    """The cells with totals from first to most, for parameters written as on the command line."""
    values = {name: [Fraction(item) for item in text.split(",")] for name, text in (word.split("=") for word in words)}
    mp.dps = 60 + 25 * most if "shape" in values else digits
    inverse.cache_clear()
    reals = {name: real(value[0]) for name, value in values.items()}
    if "T" not in values:
        return interval_cells(model, reals, first, most)
    if model == "singh-1963":
        return monthly_count_cells(**reals, most=most)
    return mixed_cells(model, values, most) if "shape" in values else count_cells(model, values, most)
