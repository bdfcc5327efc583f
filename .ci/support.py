"""What the reference cases share."""

import collections
import csv
import os
import subprocess
import sys
from pathlib import Path

POPREG = Path(__file__).resolve().parent.parent / "popreg"
REFERENCE = Path(sys.argv[1]).resolve()
CASES = REFERENCE / "cases"
NODE_PACKAGES = ("jsonstat-toolkit@2", "ajv@8", "yaml@2", "playwright-core@1", "axe-core@4", "ajv-formats@3", "@confluentinc/schemaregistry@1.10.1")
NODE_HOME = POPREG.parent / "target/node"


def popreg(*arguments):
    command = [POPREG, *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8", timeout=1200).stdout


def check(*arguments):
    """A dry run in a 256 MB heap, which may fail."""
    return subprocess.run([POPREG, "check", *arguments], capture_output=True, encoding="utf-8", timeout=600,
                          env={**os.environ, "JAVA_OPTS": "-Xmx256m"})


def rows(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def expect(what, actual, expected):
    if actual != expected:
        raise AssertionError(f"{what}: got {actual}, expected {expected}")


def expect_near(what, actual, expected, tolerance):
    if abs(float(actual) - float(expected)) > tolerance + 1e-9:
        raise AssertionError(f"{what}: got {actual}, expected {expected} within {tolerance}")


def expect_table(actual, path, key_columns):
    """Compares on the expected file's columns. A row of zeros may be left out of either."""
    expected = rows(path)
    columns = list(expected[0])

    def contents(table):
        cells = ([row[column] for column in columns] for row in table)
        return collections.Counter(
            (*row[:key_columns], *map(float, row[key_columns:]))
            for row in cells
            if len(row) == key_columns or any(map(float, row[key_columns:])))

    got, wanted = contents(actual), contents(expected)
    expect(f"rows missing from {path.name}", list(wanted - got)[:5], [])
    expect(f"rows not in {path.name}", list(got - wanted)[:5], [])


def expect_same_files(one, other):
    for file in (*other.glob("*.csv"), other / "report.html"):
        expect(f"{file.name} is the same, {one.name}", (one / file.name).read_bytes() == file.read_bytes(), True)


def install_node_packages():
    subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--prefix", NODE_HOME, *NODE_PACKAGES], check=True, timeout=600)


def node(script, *arguments):
    """Runs one of the scripts beside this file, and gives its output."""
    return subprocess.run(["node", Path(__file__).with_name(script), *arguments], check=True, stdout=subprocess.PIPE, encoding="utf-8",
                          timeout=300, env={**os.environ, "NODE_PATH": str(NODE_HOME / "node_modules")}).stdout
