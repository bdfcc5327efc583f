#!/usr/bin/env python3
"""Runs ./popreg on reference cases with known answers: cases.py REFERENCE_DIR [CASE...]."""

import collections
import concurrent.futures
import csv
import datetime
import gzip
import json
import math
import os
import random
import resource
import subprocess
import sys
import tarfile
import tempfile
import time
import traceback
from pathlib import Path

import misread
import recovery
import service
from support import (CASES, POPREG, REFERENCE, check, expect, expect_near, expect_same_files, expect_table,
                     install_node_packages, node, popreg, rows)


def final_totals(out):
    """The country's final figures by year."""
    years = collections.defaultdict(collections.Counter)
    for row in rows(out / "releases.csv"):
        if row["status"] == "final":
            totals = years[row["month"][:4]]
            totals.update({flow: int(row[flow]) for flow in ("births", "deaths", "emigrations")})
            if row["month"] == row["release"]:
                totals["population"] += int(row["population"])
    return years


def expect_published_tables(actual, years):
    """Holds life tables to Statistics Sweden's, within what its rounding and smoothing allow."""
    ours = {(row["period"], row["sex"], row["age"]): row for row in actual}
    tables = set()
    for published in rows(REFERENCE / "data/scb/life-tables.csv"):
        if int(published["year"]) not in years:
            continue
        key = (published["year"], published["sex"], published["age"])
        row, age = ours[key], int(published["age"])
        expect_near(f"q {key}", 1000 * float(row["q"]), published["q_per_mille"], 0.005 if age < 95 else 1.5)
        if age <= 95:
            expect(f"l {key}", row["l"], published["lx"])
        if age <= 100:
            expect_near(f"e {key}", row["e"], published["ex"], 0.01)
        tables.add(key[:2])
    expect("tables compared", len(tables), 2 * len(years))


def yearly_tables(out):
    """The rows of the country's one-year tables for everyone."""
    return [row for row in rows(out / "life-tables.csv")
            if (row["region"], row["group"], len(row["period"])) == ("00", "all", 4)]


def untidy(work):
    source, facts, expected = (CASES / "untidy" / name for name in ("notifications.csv", "facts.csv", "expected"))
    through = ("--through", "2024-01-31")
    out = work / "plain"
    popreg("run", source, facts, "--out", out, *through)
    expect_table(rows(out / "releases.csv"), expected / "releases.csv", 6)
    expect_table(rows(out / "population.csv"), expected / "population.csv", 4)
    expect_table([row for row in rows(out / "findings.csv") if row["effect"] == "held"], expected / "held.csv", 2)
    tables = [{**row, "year": row["period"]} for row in yearly_tables(out)]
    expect_table(tables, expected / "life-table-counts.csv", 3)
    households = collections.Counter()
    for row in rows(out / "households.csv"):
        households[row["year"], row["municipality"], row["size"]] += int(row["households"])
    columns = ("year", "municipality", "size", "households")
    expect_table([dict(zip(columns, (*key, n))) for key, n in households.items()], expected / "households.csv", 3)
    expect_table(rows(out / "overcoverage.csv"), expected / "overcoverage.csv", 1)
    expect_table(rows(out / "overcoverage-rules.csv"), expected / "overcoverage-rules.csv", 2)

    data = ("--data", work / "data")
    popreg("ingest", source, "--close", through[1], *data)
    popreg("ingest", facts, *data)
    popreg("export", "--out", work / "facts-last", *data)
    expect_same_files(work / "facts-last", out)
    passed_back = popreg("project", "--assumptions", out / "projection-assumptions.csv", *data)
    expect("the projection from its own assumptions", passed_back == (out / "projection.csv").read_text(encoding="utf-8"), True)

    header, *lines = source.read_text(encoding="utf-8").splitlines()
    random.Random(1).shuffle(lines)
    shuffled = work / "shuffled.csv"
    shuffled.write_text("\n".join([header, *lines, ""]), encoding="utf-8")
    variants = {
        "shuffled-on-one-partition": [shuffled, "--partitions", 1],
        "twice-on-six-partitions": [source, shuffled, "--partitions", 6],
    }
    for name, arguments in variants.items():
        popreg("run", facts, *arguments, "--out", work / name, *through)
        expect_same_files(work / name, out)


def parish(name, through, work):
    popreg("run", CASES / name / "notifications.csv", "--out", work, "--through", through)
    totals = final_totals(work)
    for row in rows(CASES / name / "expected.csv"):
        year = row.pop("year")
        expect(year, {column: str(totals[year][column]) for column in row}, row)
    notes = {row["note"].split(":")[0] for row in rows(work / "life-tables.csv")}
    expect("the life tables' notes", notes, {"No life table"})


def skelleftea(work):
    parish("skelleftea", "1901-01-31", work)


def sundsvall(work):
    parish("sundsvall", "1880-01-31", work)


def flash(work):
    """The benchmark fails if the estimates miss their aims."""
    subprocess.run([Path(__file__).resolve().parent.parent / "src/bench/flash", "published", REFERENCE / "data/late", "--every", "6"], check=True, cwd=work)


def life_tables(work):
    tables = csv.DictReader(popreg("life-table", CASES / "life-tables/counts.csv").splitlines())
    expect_published_tables(tables, range(2006, 2020))


def projection(work):
    case = CASES / "projection"
    output = popreg("project", "--population", case / "population.csv", "--assumptions", case / "assumptions.csv", "--until", 2034)
    ours = {(row["year"], row["sex"], row["age"]): row["population"] for row in csv.DictReader(output.splitlines())}
    for row in rows(case / "expected.csv"):
        key = (row["year"], row["sex"], row["age"])
        expect_near(f"population {key}", ours[key], row["population"], 0.01)
    subprocess.run([POPREG.parent / "src/bench/projection", REFERENCE / "data/scb"], check=True, timeout=600)
    subprocess.run([POPREG.parent / "src/bench/municipalities", REFERENCE / "data", "--quick"], check=True, timeout=900)


def sweden(work):
    source, out = work / "sweden.csv", work / "out"
    with open(source, "wb") as file:
        subprocess.run([sys.executable, REFERENCE / "tools/sweden-year", "2019"], check=True, stdout=file)
    start = time.monotonic()
    popreg("run", source, "--out", out, "--through", "2020-01-31")
    peak_kb = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(f"Sweden took {time.monotonic() - start:.0f} s, and at most {peak_kb / 2**20:.1f} GB of memory.")
    totals = final_totals(out)
    expect("2018", totals["2018"]["population"], 10_230_185)
    expect("2019", totals["2019"]["population"], 10_327_589)
    expect("births", totals["2019"]["births"], 114_523)
    tables = yearly_tables(out)
    expect_published_tables(tables, [2019])
    expect("life expectancy", [f"{float(row['e']):.2f}" for row in tables if row["age"] == "0"], ["84.73", "81.34"])
    published = {row["year"]: row["tfr"] for row in rows(REFERENCE / "data/scb/total-fertility.csv")}
    [fertility] = (row["value"] for row in rows(out / "measures.csv")
                   if (row["region"], row["measure"]) == ("00", "total_fertility"))
    expect_near("total fertility", fertility, published["2019"], 0.015)


def demo(work):
    """From the archive: the report has every chart, and each level of education has its simulated life expectancy."""
    [archive] = (POPREG.parent / "target").glob("popreg-*.tar.gz")
    with tarfile.open(archive) as packed:
        packed.extractall(work / "unpacked")
    [home] = (work / "unpacked").iterdir()
    subprocess.run([home / "bin/popreg", "demo", "--out", work], check=True, cwd=work, stdout=subprocess.DEVNULL, timeout=600)
    subprocess.run(["bash", "-n", home / "share/bash-completion/completions/popreg"], check=True)
    expect("the man page has serve", ".SS \\&serve" in (home / "share/man/man1/popreg.1").read_text(encoding="utf-8"), True)
    report = (work / "report.html").read_text(encoding="utf-8")
    for chart in ("Households by type", "Fertility by age", "Life expectancy by education", "Life expectancy by county",
                  "Overcoverage over time", "Overcoverage by group", "Population in the 27 alternatives",
                  "Population pyramid now and later", "Dependency ratios"):
        expect(chart, f'aria-label="{chart}"' in report, True)
    at_30 = {(row["period"], row["group"], row["sex"]): row for row in rows(work / "life-tables.csv") if row["age"] == "30"}
    for truth in rows(work / "input/truth/life-expectancy.csv"):
        years = [at_30[str(year), truth["education"], truth["sex"]] for year in range(2020, 2025)]
        made = [row for row in years if row["e"]]
        expect("tables made, at least 3 of 5", len(made) >= 3, True)
        margin = math.hypot(*(float(row["e_high"]) - float(row["e"]) for row in made)) / len(made)
        mean = sum(float(row["e"]) for row in made) / len(made)
        expect_near(f"{truth['education']} {truth['sex']}", mean, truth["years_left_at_30"], 1.5 * margin)


def formats(work):
    """Other people's programs read a protected table, and find the figures of its CSV form."""
    regions = work / "regions.csv"
    regions.write_text("municipality,name\n0114,=1+1\n", encoding="utf-8")
    data = ("--data", work / "data")
    popreg("ingest", CASES / "untidy/notifications.csv", CASES / "untidy/facts.csv", regions, "--close", "2017-01-31", *data)
    for name in ("table.csv", "table.json", "table.xlsx"):
        popreg("table", "population", "--by", "municipality,sex,age_group", "--protect", "--out", work / name, *data)
    listed = rows(work / "table.csv")
    expect("a formula in CSV", listed[0]["municipality_name"], "'=1+1")

    def tool(*command):
        return subprocess.run(command, cwd=work, check=True, stdout=subprocess.PIPE, encoding="utf-8", timeout=300).stdout

    read = json.loads(node("read-json-stat.cjs", work / "table.json", REFERENCE / "data/pxweb/json-stat-schema.json"))
    expect("JSON-stat", [(row["municipality"], row["sex"], row["age_group"], str(row["value"])) for row in read],
           [(row["municipality"], row["sex"], row["age_group"], row["count"]) for row in listed])

    for name in ("rates.csv", "rates.json"):
        popreg("table", "overcoverage", "--by", "birth_region,age_group", "--protect", "--out", work / name, *data)
    read = json.loads(node("read-json-stat.cjs", work / "rates.json", REFERENCE / "data/pxweb/json-stat-schema.json"))
    expect("JSON-stat rates", [row["value"] for row in read if row["contents"] == "estimated_per_cent"],
           [float(row["estimated_per_cent"]) if row["estimated_per_cent"] else None for row in rows(work / "rates.csv")])

    tool("soffice", f"-env:UserInstallation={(work / 'office').as_uri()}", "--headless",
         "--convert-to", "csv:Text - txt - csv (StarCalc):44,34,76", "--outdir", "opened", "table.xlsx")
    expect("the workbook", rows(work / "opened/table.csv"),
           [{**row, "municipality_name": row["municipality_name"].lstrip("'")} for row in listed])


def navet(work):
    """A simulated population gives the same figures as Navet and as CSV, and its files are valid."""
    for form in ("csv", "navet"):
        popreg("simulate", "--persons", 4000, "--years", 3, "--format", form, "--out", work / form)
        popreg("run", *sorted((work / form).glob("notifications-*"), reverse=True), "--out", work / f"{form}-out", "--through", "2025-01-31")
    subprocess.run(["xmllint", "--quiet", "--noout", "--schema", REFERENCE / "data/navet/Navetavisering-2023-09.xsd",
                    *(work / "navet").glob("*.xml")], check=True)
    for name in ("releases.csv", "population.csv", "households.csv", "life-tables.csv", "measures.csv"):
        expect(f"{name} is the same", rows(work / "navet-out" / name) == rows(work / "csv-out" / name), True)
    [file] = json.loads(check(REFERENCE / "data/navet/one-record.xml", "--json").stdout)["files"]
    expect("the public record", [found["reason"].split(",")[0] for found in file["rejections"]], ["PersonNr is missing or is not 12 digits"])


def identity_numbers(work):
    """Each official test number is one person in all its spellings, of the number's sex and year of birth."""
    def load(name):
        return json.loads((REFERENCE / "data/personnummer" / name).read_text(encoding="utf-8"))

    def born(number):
        try:
            return datetime.date(int(number[:4]), int(number[4:6]), int(number[6:8]) % 60)
        except ValueError:
            return None

    day, lines, expected = datetime.date(2023, 12, 31), ["person,type,date,birth_date"], collections.Counter()
    for number in {*load("allPins.json"), *load("allCoords.json")}:
        age = day.year - int(number[:4])
        if age >= 0:
            given = "" if born(number) else f"{number[:4]}-07-01"
            spellings = [number, f"{number[:8]}-{number[8:]}", f"{number[2:8]}{'+' if age >= 100 else '-'}{number[8:]}"]
            lines += [f"{spelled},resident,{day},{given}" for spelled in spellings + [number[2:]] * (age < 100)]
            expected["FM"[int(number[10]) % 2], age] += 1
    (work / "all.csv").write_text("\n".join(lines), encoding="utf-8")
    popreg("run", work / "all.csv", "--out", work / "out")
    counted = {(row["sex"], int(row["age"])): int(row["population"]) for row in rows(work / "out/population.csv")}
    expect("persons by sex and age", counted, dict(expected))

    # A row with no sex is accepted only if its number is valid. Nothing is stored.
    suite = [(case[form], case["valid"]) for case in load("list.json")
             for form in ("long_format", "short_format", "separated_format", "separated_long")]
    for index, (spelled, _) in enumerate(suite):
        (work / f"{index}.csv").write_text(f"person,type,date,birth_date\n{spelled},resident,{day},\n", encoding="utf-8")
    files = json.loads(check(*(work / f"{index}.csv" for index in range(len(suite))), "--json").stdout)["files"]
    expect("the parser suite", [spelled for (spelled, valid), file in zip(suite, files) if valid == bool(file["rejected"])], [])


def limits(work):
    """In a small heap, a file past a limit is refused and a Navet file of 1 GB is read."""
    header, navet_start = "person,type,date\n", "<Navetavisering><Folkbokforingsposter><Folkbokforingspost>"
    past = {
        "line": ("x" * 300_000_000, "characters long"),
        "field": (header + f"{'x' * 201},death,2020-01-01\n" * 20, "longer than 200"),
        "columns": (header.strip() + ",x" * 1000, "1000 columns"),
        "person": ("id," + header + "".join(f"{n},a,move,2020-01-01\n" for n in range(1_000_000)), "5000 rows"),
        "depth": (navet_start + "<a>" * 10_000_000, "50 deep"),
        "record": (navet_start + "x" * 300_000_000, "1000000 characters"),
        "json": ('{"person":' + "[" * 10_000, "not whole objects"),
        "growth": (gzip.compress(header.encode() + b"\n" * 400_000_000), "500 times"),
        "layers": (gzip.compress(gzip.compress(gzip.compress(gzip.compress(header.encode())))), "3 times over"),
    }
    for name, (content, why) in past.items():
        (work / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        start = time.monotonic()
        result = check(work / name)
        expect(f"{name}: {result.stderr}", (result.returncode, why in result.stderr), (1, True))
        print(f"Refused {name} in {time.monotonic() - start:.1f} s.")
        (work / name).unlink()

    popreg("simulate", "--persons", 1000, "--years", 1, "--format", "navet", "--out", work)
    sample = [line for line in min(work.glob("*.xml")).read_bytes().splitlines() if line.startswith(b"<Folkbokforingspost>")]
    number_at, count = b"<PersonId><PersonNr>", 0
    with open(work / "large", "wb") as file:
        file.write(b"<Navetavisering><Folkbokforingsposter>")
        while file.tell() < 2**30:
            before, after = sample[count % len(sample)].split(number_at)
            file.write(b"%s%s10%010d%s\n" % (before, number_at, count, after[12:]))
            count += 1
        file.write(b"</Folkbokforingsposter></Navetavisering>")
    start = time.monotonic()
    answer = json.loads(check(work / "large", "--json").stdout)
    expect("records read, and rejected", (answer["rows"], answer["rejected"]), (count, 0))
    print(f"Read {count} Navet records in {time.monotonic() - start:.0f} s.")


def attempt(case):
    start = time.monotonic()
    with tempfile.TemporaryDirectory() as work:
        try:
            case(Path(work))
        except Exception:  # One case's failure must not hide the others' results.
            traceback.print_exc()
            print(f"{case.__name__}: FAILED", flush=True)
            return False
    print(f"{case.__name__}: ok in {time.monotonic() - start:.0f} s", flush=True)
    return True


def main():
    cases = (untidy, service.cluster, service.web, recovery.recovery, demo, skelleftea, sundsvall, limits, formats, navet, identity_numbers,
             misread.faults, life_tables, flash, projection, sweden)
    chosen = [case for case in cases if case.__name__ in sys.argv[2:] or not sys.argv[2:]]
    popreg("--version")
    install_node_packages()
    # The small cases spend much of their time waiting for brokers. Sweden is timed, so it runs alone.
    # They also end before the optimising compiler has repaid its work.
    os.environ["JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"
    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        passed = list(pool.map(attempt, [case for case in chosen if case is not sweden]))
    del os.environ["JAVA_OPTS"]
    passed += [attempt(case) for case in chosen if case is sweden]
    print(f"cases: {sum(passed)} passed, {len(passed) - sum(passed)} failed")
    return 0 if passed and all(passed) else 1


sys.exit(main())
