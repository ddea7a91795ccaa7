"""The peers' work in vectorised NumPy and SciPy. Usage: with_scipy.py cells|bootstrap; prints the time and the answers."""
import json
import sys
import time
import timeit

import numpy as np
from scipy.optimize import minimize
from scipy.special import comb, gammainc


def excess(order, x):
    """E (X - order)+ for Poisson X of mean x, and P(X > order)."""
    from_order, beyond = np.where(order > 0, gammainc(np.maximum(order, 1), x), 1), gammainc(order + 1, x)
    return x * from_order - order * beyond, beyond


def two_count_cells(m, theta, h1, h2, a1, a2, window):
    i, j = np.ogrid[:int(np.ceil(window / h1)) + 2, :int(np.ceil(window / h2)) + 2]
    n, x = i + j, m * np.maximum(window - i * h1 - j * h2, 0)
    first, beyond = excess(n, x)
    second = ((x - n) * first + n * beyond) / 2
    g = a2 * first + (1 - a2) * second / (m * window)
    i, j = i[:-1], j[:, :-1]
    followed = (comb(i + j, i) * (1 - theta) ** i * theta ** j * (g[:-1, :-1] - (1 - theta) * g[1:, :-1] - theta * g[:-1, 1:])
                / (1 + m * ((1 - theta) * h1 + theta * h2)))
    cells = -followed
    cells[1:] += (1 - theta) * followed[:-1]
    cells[:, 1:] += theta * followed[:, :-1]
    cells *= a1
    cells[0, 0] += 1
    return cells


def time_cells():
    work = lambda: two_count_cells(0.401, 0.85, 1, 1.5, 0.71, 0.649, 6)
    return min(timeit.repeat(work, number=6000, repeat=15)) / 6000, [p for p in work().ravel() if p > 0]


def time_bootstrap():
    """Singh & Singh (1980) on the Varanasi table. Whatever does not depend on lambda is computed once."""
    women, theta, h1, window = np.array([22, 58, 174, 142, 32, 3]), 0.9, 0.5, 7
    h2, shares = np.array([1, 1.75]), np.array([0.4, 0.6])
    losses, births = np.arange(16)[:, None], np.arange(len(women) + 1)
    order, slack = losses + births, np.maximum(window - losses * h1 - births * h2[:, None, None], 0)
    weights = (comb(order, losses) * (1 - theta) ** losses * theta ** (births + 1))[:-1, :-1]
    mean_rest = (1 - theta) * h1 + theta * h2

    def cost(parameters, counts):
        rate, alpha = parameters
        g = excess(order, rate * slack)[0]
        followed = (weights * (g[:, :-1, :-1] - (1 - theta) * g[:, 1:, :-1] - theta * g[:, :-1, 1:])).sum(axis=1)
        tails = alpha * (shares / (1 + rate * mean_rest)) @ followed
        return -counts @ np.log(np.concatenate([[1], tails[:-1]]) - tails)

    def fit(counts, start):
        return minimize(cost, start, args=(counts,), method="L-BFGS-B", bounds=[(0.05, 5), (0.5, 1)]).x

    started = time.perf_counter()
    best = fit(women, [0.5, 0.9])
    refits = [fit(counts, best) for counts in np.random.default_rng(1).multinomial(women.sum(), women / women.sum(), 2000)]
    return time.perf_counter() - started, [*best, *np.std(refits, axis=0, ddof=1)]


seconds, values = {"cells": time_cells, "bootstrap": time_bootstrap}[sys.argv[1]]()
print(json.dumps({"seconds": seconds, "values": values}))
