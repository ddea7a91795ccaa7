"""Inverse Laplace transforms in SymPy, with each delay taken out by hand. Usage: with_sympy.py one|thirty"""
import json
import sys
import time

from sympy import Heaviside, Rational, inverse_laplace_transform, symbols

s, t, rate, theta, mu, h1, h2 = symbols("s t lambda theta mu h1 h2", positive=True)
wait = rate / (rate + s)


def thirty():
    """Equation 23 of Singh & Singh (1980), with its denominator expanded to ten terms."""
    numerator = [(theta, 0, 0), (-theta * (1 - theta), 1, h1), (-theta ** 2, 1, h2)]
    return [(factor * (1 - theta) ** j / mu, wait ** (power + j) / s, delay + j * h1)
            for j in range(10) for factor, power, delay in numerator]


terms = thirty() if sys.argv[1] == "thirty" else [(1, wait / s, h1)]
started = time.perf_counter()
inverse = sum(factor * inverse_laplace_transform(term, s, t).subs(t, t - delay) * Heaviside(t - delay) for factor, term, delay in terms)
seconds = time.perf_counter() - started
point = {t: 7, rate: Rational(73, 100), theta: Rational(9, 10), mu: 2, h1: Rational(1, 2), h2: Rational(7, 4)}
print(json.dumps({"seconds": seconds, "values": [float(inverse.subs(point).evalf(30))]}))
