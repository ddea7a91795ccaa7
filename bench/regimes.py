"""Writes tests/Golden/reference/regimes.json: oracle.py's cells in the regimes that the papers skip.

Logarithms are stored, so that cells below the smallest double are tested too.
"""
import json
from pathlib import Path

from mpmath import mp

import oracle

TWO_COUNTS = "srivastava-bhattacharya-2011"
CASES = [  # name, model, parameters, first total, last total, step between the totals kept
    ("window below a rest", TWO_COUNTS, "m=0.8 theta=0.7 h1=2 h2=3 a1=0.9 a2=0.4 T=1.5", 0, 2, 1),
    ("window between the rests", TWO_COUNTS, "m=0.8 theta=0.7 h1=1 h2=3 a1=0.9 a2=0.4 T=2.5", 0, 4, 1),
    ("exact multiple", "singh-1968", "lambda=2 h=0.3 alpha=1 T=0.9", 0, 5, 1),
    ("exact multiple in thirds", "singh-yadava-1977", "m=2 h=1/3 T=5/3", 0, 7, 1),
    ("a hair above a multiple", "srivastava-singh-1989", "m=3 h=0.3 a1=1 a2=0.5 T=2.100000001", 0, 9, 1),
    ("long rest over twice the short", TWO_COUNTS, "m=1.1 theta=0.6 h1=0.4 h2=1.7 a1=1 a2=0 T=4", 0, 11, 1),
    ("equal rests", "singh-1978", "m=0.5 theta=0.85 h1=1 h2=1 a1=0.7 T=4", 0, 5, 1),
    ("nearly certain survival", "singh-singh-1980", "lambda=1 theta=0.999999999 h1=0.5 h2=0.5,1.5 pi=0.2,0.8 alpha=0.999999999 T=6", 0, 13, 1),
    ("no rest after a death", TWO_COUNTS, "m=0.9 theta=0.6 h1=0 h2=1.5 a1=0.9 a2=0.3 T=5", 0, 24, 6),
    ("no rests, all turn sterile", "srivastava-singh-1989", "m=4 h=0 a1=1 a2=0 T=10", 0, 400, 20),
    ("rare survival", "singh-1978", "m=0.7 theta=1e-30 h1=0.25 h2=0.5 a1=1 T=8", 0, 32, 16),
    ("short rests", "srivastava-singh-1989", "m=1.5 h=0.0001 a1=1 a2=0.5 T=20", 0, 300, 15),
    ("short losses", "singh-singh-1980", "lambda=2 theta=0.5 h1=0.02 h2=1 alpha=1 T=6", 0, 7, 1),
    ("forty years in months", "srivastava-singh-1989", "m=0.5 h=1 a1=1 a2=0.9 T=480", 0, 460, 20),
    ("below the smallest double", "singh-1968", "lambda=30 h=1.25 alpha=1 T=30", 0, 25, 1),
    ("nearly no conceptions", TWO_COUNTS, "m=1e-40 theta=0.5 h1=1 h2=1.5 a1=1 a2=0.5 T=7.2", 0, 8, 2),
    ("nearly no waiting", TWO_COUNTS, "m=100 theta=0.5 h1=1 h2=1.5 a1=1 a2=1 T=6", 0, 7, 1),
    ("three outcomes", "examples/loss-death-survival.toml", "m=0.9 loss=0.2 died=0.1 h0=0.5 h1=1 h2=1.6 a1=0.95 a2=0.7 T=5", 0, 6, 1),
    ("gamma rate", "singh-1968", "lambda=0.65 h=1.25 alpha=0.95 T=7 shape=2", 0, 6, 1),
    ("gamma rate, wide", "srivastava-singh-1989", "m=0.6 h=1.5 a1=0.9 a2=0.6 T=6 shape=0.05", 0, 5, 1),
    ("gamma rate, narrow", "singh-singh-1980", "lambda=0.7 theta=0.9 h1=1 h2=1.75 alpha=1 T=4 shape=300", 0, 3, 1),
    ("monthly, nearly certain", "singh-1963", "p=0.999999 h=12 alpha=1 T=120", 0, 11, 1),
    ("monthly, forty years", "singh-1963", "p=0.2 h=9 alpha=0.9 T=480", 0, 54, 6),
    ("every month conceives", "mitra-banerjee", "m=9 k=3 p=0.7 r=0.3", 9, 25, 1),
    ("long intervals", "mitra-banerjee", "m=15 k=4 p=0.99 r=0.001", 16, 616, 100),
    ("control", "mitra-banerjee-control", "delay=24.7 v=197 p=0.064", -350, 250, 50),
    ("control, narrow", "mitra-banerjee-control", "delay=10.3 v=0.04 p=0.4", 0, 14, 1),
    ("smokers", "beta-geometric", "a=3.01896 b=7.94216", 1, 1501, 250),
]


def case(name, model, words, first, last, step):
    cells = oracle.cells(model, words.split(), first, last, digits=1100 if "T=" in words else 250)
    kept = [{"at": at, "log": float(mp.log(p)) if p > mp.mpf(10) ** (20 - mp.dps) or "T" not in words and p else None}
            for at, p in sorted(cells.items()) if (sum(at) - first) % step == 0]
    return json.dumps({"name": name, "model": model, "parameters": words, "cells": kept})


if __name__ == "__main__":
    path = Path(__file__).parent.parent / "tests/Golden/reference/regimes.json"
    path.write_text("[\n" + ",\n".join(case(*arguments) for arguments in CASES) + "\n]\n")
