"""Time and peak memory of reading large files, which are made in a temporary folder (2 GB) and deleted.

Usage: python3 bench/large-files.py PATH-TO-births
"""
import csv
import json
import os
import pathlib
import struct
import subprocess
import sys
import tempfile

SURVEY = pathlib.Path(__file__).parent.parent / "examples" / "simulated-survey.csv"
OTHER_COLUMNS, COPIES = 4000, 170


def run(*arguments):
    """The command's JSON, its processor time in seconds, and its peak resident memory in MB."""
    process = subprocess.Popen([sys.argv[1], *map(str, arguments), "--format", "json"],
                               stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, arguments
    return json.loads(output), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def report(work, path, seconds, megabytes):
    print(f"{work:48} {path.stat().st_size / 1e6:6.0f} MB file {seconds:6.1f} s {megabytes:5.0f} MB", flush=True)
    path.unlink()


def write_csv(file, names, rows):
    file.write((",".join(names + [f"x{i}" for i in range(OTHER_COLUMNS)]) + "\n").encode())
    others = ",1,,,," * (OTHER_COLUMNS // 5) + "\n"
    file.writelines([(",".join(row) + others).encode() for row in rows] * COPIES)


def write_dta(file, names, rows):
    """Format 114, with the survey's columns as longs and the others as bytes."""
    count = len(names) + OTHER_COLUMNS
    file.write(struct.pack("<4BHI99x", 114, 2, 1, 0, count, len(rows) * COPIES))
    file.write(b"\xfd" * len(names) + b"\xfb" * OTHER_COLUMNS)
    file.writelines(name.encode().ljust(33, b"\0") for name in names + [f"x{i}" for i in range(OTHER_COLUMNS)])
    file.write(bytes(2 * (count + 1) + (49 + 33 + 81) * count + 5))
    file.writelines([struct.pack(f"<{len(row)}i{OTHER_COLUMNS}x", *(int(cell or 2147483621) for cell in row))
                     for row in rows] * COPIES)


with tempfile.TemporaryDirectory() as folder:
    for thousands in 1, 1000, 10_000:
        path = pathlib.Path(folder, "women.csv")
        with open(path, "w") as file:
            file.write("id,age,births\n")
            file.writelines(f"{i},{25 + i % 5},{i % 7 % 5}\n" for i in range(1000 * thousands))
        fit, *cost = run("fit", "singh-1968", path, "h=1", "T=7")
        assert sum(cell["observed"] for cell in fit["cells"]) == 1000 * thousands
        report(f"fit, {1000 * thousands:,} rows", path, *cost)

    women = list(csv.DictReader(open(SURVEY)))
    names = [name for name in women[0] if name not in ("caseid", "v025")]
    expected = [COPIES * cell["women"] for cell in run("tabulate", SURVEY, "--window", 84)[0]["cells"]]
    for kind, write in ("csv", write_csv), ("dta", write_dta):
        path = pathlib.Path(folder, f"survey.{kind}")
        with open(path, "wb") as file:
            write(file, names, [[woman[name] for name in names] for woman in women])
        table, *cost = run("tabulate", path, "--window", 84)
        assert [cell["women"] for cell in table["cells"]] == expected
        report(f"tabulate, {len(women) * COPIES:,} women, {len(names) + OTHER_COLUMNS:,} columns, {kind}", path, *cost)
