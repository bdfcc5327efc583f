"""The small files of the reference's cases/faults: each has a shape that is easy to misread."""

import collections
import csv
import json
import subprocess

from support import CASES, POPREG, expect, expect_near, popreg, rows

FILES = CASES / "faults"


def attempt(*arguments):
    return subprocess.run([POPREG, *map(str, arguments)], capture_output=True, encoding="utf-8", timeout=600)


def read_as(checked, name, column):
    """What check made of each row's value in a column."""
    [file] = (file for file in checked["files"] if file["file"] == name)
    return [value["read"] for value in file["values"][column] for _ in range(value["rows"])]


def own_persons(work, name):
    """A copy whose ids no other file has, so that all can share one register."""
    header, *lines = (FILES / name).read_text(encoding="utf-8").splitlines()
    copy = work / name
    copy.write_text("\n".join([header, *(line if line[:12].isdigit() else f"{copy.stem}.{line}" for line in lines), ""]), encoding="utf-8")
    return copy


def values():
    names = ("missing-as-na.csv", "municipality-labels.csv", "country-codes.csv", "country-names.csv", "dates.csv", "birth-in-utc.csv",
             "death-before-birth.csv", "facts.csv", "with-summary-sheet.xlsx", "with-readme.zip")
    checked = json.loads(attempt("check", "--json", *(FILES / name for name in names)).stdout)
    files = {file["file"]: file for file in checked["files"]}
    for column in ("birth_country", "citizenship", "mother", "property", "dwelling"):
        expect(f"NA in {column}", read_as(checked, "missing-as-na.csv", column), [None, None])
    expect("municipalities", read_as(checked, "municipality-labels.csv", "municipality"), ["0180"] * 4 + ["9999", None])
    expect("codes", read_as(checked, "country-codes.csv", "birth_country"), ["GB", "GB", "GR", "GR", "SE"])
    expect("names", read_as(checked, "country-names.csv", "birth_country"), ["BA", "CZ", "YU"])
    expect("dates", files["dates.csv"]["ranges"]["date"], {"least": "2023-12-31", "greatest": "2023-12-31"})
    expect("an instant", files["birth-in-utc.csv"]["ranges"]["date"]["greatest"], "2023-01-01")
    expect("education", collections.Counter(read_as(checked, "facts.csv", "education")), {"upper_secondary": 3, "unknown": 1})
    expect("employed", read_as(checked, "facts.csv", "employed"), ["yes"] * 4)
    expect("no income", read_as(checked, "facts.csv", "income"), [None])
    expect("rejected lines", {name: [each["line"] for each in file["rejections"]] for name, file in files.items() if file["rejected"]},
           {"dates.csv": [7], "death-before-birth.csv": [4]})
    expect("beside a summary and a read-me", (files["with-summary-sheet.xlsx"]["rows"], files["a.csv"]["rows"]), (1, 1))
    for word in ("9999", "[Pivot]", "Läsmig.txt"):
        expect(f"a note on {word}", any(word in note for note in checked["notes"]), True)


def figures(work):
    data = ("--data", work / "data")
    undated = work / "undated.csv"
    undated.write_text((FILES / "death-before-birth.csv").read_text(encoding="utf-8").replace("2024-03-04,2020-05-05", "2024-03-04,"), encoding="utf-8")
    copies = (own_persons(work, name) for name in ("missing-as-na.csv", "decomposed.csv", "birth-in-utc.csv", "told-twice.csv"))
    popreg("ingest", *copies, undated, FILES / "asylum-total.csv", "--start", "2022-12", "--close", "2024-03-31", *data)
    popreg("export", "--out", work / "out", *data)
    releases = rows(work / "out/releases.csv")

    def total(release, measure, **where):
        return sum(int(row[measure]) for row in releases if row["release"] == release and where.items() <= row.items())

    expect("births in 2022 and 2023", (total("2022-12", "births"), total("2023-12", "births", month="2023-01")), (0, 1))
    expect("Malmö", [total("2023-12", measure, month="2023-12", municipality="1280") for measure in ("population", "deaths")], [1, 1])
    expect("households", rows(work / "out/households.csv"), [])
    expect("marriages told twice", total("2024-02", "marriages"), 2)
    expect("findings", sorted((row["person"], row["effect"], row["rule"]) for row in rows(work / "out/findings.csv")),
           [("p1", "warning", "before_birth"), ("told-twice.p1", "warning", "repeated_event"), ("told-twice.p2", "warning", "repeated_event")])
    [seekers] = csv.DictReader(popreg("table", "asylum_seekers", "--format", "csv", *data).splitlines())
    expect("asylum seekers", seekers["count"], "15")


def tables(work):
    def expectancy(*files):
        return next(csv.DictReader(popreg("life-table", *files).splitlines()))["e"]

    for name in ("counts-plain.csv", "counts-thousands.csv", "counts-100-plus.csv", "counts-two-dots.csv"):
        expect_near(name, expectancy(FILES / name), 79.26, 0.005)
    for name, why in (("counts-no-exposure.csv", "no population at ages 86"), ("Deaths_1x1.txt", "Exposures_1x1.txt")):
        result = attempt("life-table", FILES / name)
        expect(f"{name}: {result.stderr}", (result.returncode, why in result.stderr), (1, True))

    # The database's layout, with the plain counts for both sexes.
    heading = "".join((FILES / "Deaths_1x1.txt").read_text(encoding="utf-8").splitlines(keepends=True)[:3])
    plain = list(csv.DictReader((FILES / "counts-plain.csv").read_text(encoding="utf-8").splitlines(), delimiter=";"))
    for name, subject, column in (("Deaths_1x1.txt", "Deaths", "deaths"), ("Exposures_1x1.txt", "Exposure to risk", "mean_population")):
        (work / name).write_text(heading.replace("Deaths", subject) + "".join(
            f"  2023 {row['age']:>6} {row[column]:>9}.00 {row[column]:>9}.00 {2 * int(row[column]):>9}.00\n" for row in plain), encoding="utf-8")
    expect_near("deaths and exposures", expectancy(work / "Exposures_1x1.txt", work / "Deaths_1x1.txt"), 79.26, 0.005)

    with open(FILES / "years-in-columns.csv", encoding="cp1252", newline="") as file:
        base = sum(int(row[-1]) for row in list(csv.reader(file, delimiter=";"))[3:])
    for name in ("years-in-columns.csv", "years-in-columns.xlsx"):
        [year] = csv.DictReader(popreg("project", "--totals", "--population", FILES / name, "--assumptions", FILES / "assumptions.csv").splitlines())
        change = float(year["births"]) - float(year["deaths"]) + float(year["immigrants"]) - float(year["emigrants"])
        expect(name, year["year"], "2024")
        expect_near(f"the base of {name}", float(year["population"]) - change, base, 0.01)


def faults(work):
    values()
    tables(work)
    figures(work)
