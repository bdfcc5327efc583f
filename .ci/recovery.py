"""Tries to work exact counts back out of every protected route, as a reader of the published figures could.

A recovery fails the case if it is right more often than the perturbed count itself, beyond sampling error. The input
and the register's secret are seeded. POPREG_PROGRAM names another release's launcher to try.
"""

import collections
import csv
import io
import itertools
import json
import math
import os
import random
import re
import subprocess
import urllib.request
import zipfile

import service
from support import POPREG, expect, node, popreg, rows

PROGRAM = os.environ.get("POPREG_PROGRAM", POPREG)
SEED = 1
LAST_YEAR = "2024"
SMALL = range(1, 6)
LARGEST_NOISE = 3
TINY_PLACES = [f"9{number:03}" for number in range(120)]
LONE_AREAS = [f"0180A{number:04}" for number in range(1000, 1400, 10)]
SECRET_AREA = "0180B7770"


def run(*arguments, check=True):
    return subprocess.run([PROGRAM, *map(str, arguments)], check=check, capture_output=True, encoding="utf-8", timeout=1200)


def listed(*arguments):
    return list(csv.DictReader(io.StringIO(run(*arguments).stdout)))


def write_lone_people(path):
    """Places of one to five people, areas of one, and one area of protected people. None of them leaves a trace."""
    draw = random.Random(SEED)
    homes = [(place, "", "") for number, place in enumerate(TINY_PLACES) for _ in range(1 + number % 5 * (number % 2))]
    homes += [("0180", area, "") for area in LONE_AREAS] + [("0180", SECRET_AREA, "yes")] * 12
    lines = ["person,type,date,sex,birth_date,municipality,deso,protected,property"]
    lines += [f"lone-{number},resident,2019-12-31,F,{draw.randint(1940, 1999)}-06-01,{','.join(home)},p{number}"
              for number, home in enumerate(homes)]
    for year, place in zip(range(2020, 2025), ("0180", "1480", "1280", "0380", "0580")):
        lines += [f"infant-{year},birth,{year}-01-10,F,,{place},,,", f"infant-{year},death,{year}-0{draw.randint(3, 9)}-17,,,,,,"]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def create_with_seeded_secret(work):
    """A register draws its own secret, so that of an empty one is replaced in its backup."""
    (work / "regions.csv").write_text("municipality,name\n0180,Stockholm\n", encoding="utf-8")
    run("ingest", work / "regions.csv", "--start", "2019-12", "--partitions", 2, "--data", work / "empty")
    run("backup", "--out", work / "empty.zip", "--data", work / "empty")
    with zipfile.ZipFile(work / "empty.zip") as old, zipfile.ZipFile(work / "seeded.zip", "w") as new:
        for name in old.namelist():
            content = old.read(name)
            # An Avro file ends with its last record and a marker of 16 bytes.
            new.writestr(name, content[:-48] + random.Random(SEED).randbytes(32) + content[-16:] if "secret" in name else content)
    run("restore", work / "seeded.zip", "--data", work / "data")


def near(count):
    """The counts that a perturbed one can stand for, the likeliest first."""
    return sorted(range(max(0, round(count) - LARGEST_NOISE), round(count) + LARGEST_NOISE + 1), key=lambda each: abs(each - count))


def numerator(ratio, tolerance, above, below, spread):
    """The count nearest the perturbed one that gives the ratio, over a number of halves within the spread of the other."""
    halves = [half / 2 for half in range(max(1, round(2 * (below - spread))), round(2 * (below + spread)) + 1)]
    return next((count for count in near(above) if any(abs(count / each - ratio) <= tolerance for each in halves)), above)


class Score:
    def __init__(self):
        self.trials = collections.defaultdict(list)
        self.leaks = {}

    def guess(self, name, exact, perturbed, guessed):
        if exact in SMALL:
            self.trials[name].append((guessed == exact, perturbed == exact))

    def revealed(self, name, found):
        """For what the perturbed counts hide altogether: each item says whether one secret was revealed."""
        self.leaks[name] = list(found)

    def failures(self):
        failed = []
        for name, trials in self.trials.items():
            gained, lost = trials.count((True, False)), trials.count((False, True))
            print(f"  {name}: {sum(hit for hit, _ in trials)} of {len(trials)}, and the perturbed count {sum(hit for _, hit in trials)}")
            # McNemar's test, at two standard errors.
            failed += [name] * (gained - lost > 2 * math.sqrt(gained + lost))
        for name, found in self.leaks.items():
            print(f"  {name}: {sum(found)} of {len(found)}")
            failed += [name] * (any(found) or not found)
        return failed


def life_key(row):
    return row["period"], row["region"], row["group"], row["sex"], row["age"]


def try_life_tables(score, route, table, exact, q_tolerance, e_tolerance):
    """Each row has its key, perturbed counts, q and e. The spread covers d, which not every route gives."""
    for row, older in zip(table, table[1:]):
        if not row["mean_population"] or not row["deaths"] or not 0 < int(row["age"]) < 90 or life_key(row) not in exact:
            continue
        truth, deaths = float(exact[life_key(row)]["deaths"]), float(row["deaths"])
        exposed, spread = float(row["mean_population"]) + float(row.get("deaths_after_birthday", deaths / 2)), 6 + deaths / 2
        if row.get("q") and q_tolerance:
            score.guess(f"{route}, death risks", truth, deaths, numerator(float(row["q"]), q_tolerance, deaths, exposed, spread))
        if row.get("e") and older.get("e"):
            risk = 1 - (float(row["e"]) - 0.5) / (float(older["e"]) + 0.5)
            score.guess(f"{route}, life expectancies", truth, deaths, numerator(risk, e_tolerance, deaths, exposed, spread))


def try_fertility(score, route, rates, tolerance, data):
    """The rates are per 1,000, by year and age at year-end."""
    def counts(table, by, *options):
        found = listed("table", table, "--year", "2020-2024" if table == "births" else "2019-2024", "--by", f"year,{by}", "--format", "csv", *options, *data)
        return collections.defaultdict(int, {(int(row["year"]), row[by]): int(row["count"]) for row in found})

    exact, births = counts("births", "mother_age_at_year_end"), counts("births", "mother_age_at_year_end", "--protect")
    women = counts("population", "age", "--where", "sex=F", "--protect")
    for (year, age), rate in rates.items():
        mean, shown = (women[year - 1, str(age - 1)] + women[year, str(age)]) / 2, births[year, str(age)]
        score.guess(f"{route}, fertility by age", exact[year, str(age)], shown, numerator(rate / 1000, tolerance / 1000, shown, mean, 3))


def try_mean_ages(score, route, measures, exact):
    """The ages of n people, each half a year past a birthday, sum to a whole number and n halves."""
    for (region, measure), mean in measures.items():
        if measure == "mean_age" and region in TINY_PLACES:
            shown = float(measures[region, "population"])
            tolerance = 0.5 * 10 ** -max(1, len(mean.partition(".")[2]))
            fits = (n for n in near(shown) if n and abs(n * (float(mean) - 0.5) - round(n * (float(mean) - 0.5))) <= n * tolerance)
            score.guess(f"{route}, population from mean age", exact[region], shown, next(fits, shown))


def try_export(score, out, exact, life, data):
    table = rows(out / "life-tables.csv")
    try_life_tables(score, "export", table, life, 1e-12, 2e-5)
    score.revealed("export, an infant's age", (row["a0"] != "0.13" for row in table if row["a0"]))
    measures = rows(out / "measures.csv")
    try_fertility(score, "export", {(int(row["year"]), int(row["age"])): float(row["value"]) for row in measures
                                    if (row["region"], row["measure"]) == ("00", "fertility_rate_by_age_at_year_end")}, 1e-6, data)
    try_mean_ages(score, "export", {(row["region"], row["measure"]): row["value"] for row in measures
                                    if (row["year"], row["sex"], row["age"]) == (LAST_YEAR, "all", "")}, exact)
    chart = re.findall(r"<title>Age (\d+): ([\d.]+)</title>", (out / "report.html").read_text(encoding="utf-8"))
    try_fertility(score, "report", {(int(LAST_YEAR), int(age)): float(rate) for age, rate in chart}, 0.005, data)
    score.revealed("export, an exact file left behind", ((out / name).exists() for name in ("revised.csv", "findings.csv", "annual")))


def try_sole_residents(score, work):
    """The women are too few for a life table, so an age that a note leaves off its list of empty ages has someone.

    There is one man of each age, and enough old ones for a table. That it is made shows that no age is empty.
    """
    data, ages = ("--data", work / "small"), range(3, 90, 3)
    lines = [f"sole-{age},resident,2019-12-31,F,{2020 - age}-06-01,0180" for age in ages]
    lines += [f"man-{age},resident,2019-12-31,M,{2019 - age}-06-01,0180" for age in range(90)] + ["boy,birth,2020-06-01,M,,0180"]
    lines += [f"old-{number},resident,2019-12-31,M,{1930 - number % 12}-06-01,0180" for number in range(600)]
    lines += [f"old-{number},death,2020-09-01,,," for number in range(180)]
    (work / "sole.csv").write_text("\n".join(["person,type,date,sex,birth_date,municipality", *lines]) + "\n", encoding="utf-8")
    run("restore", work / "seeded.zip", *data)
    run("ingest", work / "sole.csv", "--close", "2021-01-31", *data)

    def given_away(*options):
        printed = run("export", "--out", work / "small-out", *options, *data).stdout
        text = printed + "".join((work / "small-out" / name).read_text(encoding="utf-8") for name in ("report.html", "life-tables.csv"))
        return {age for spans in re.findall(r"no one at ages? ([\d, -]+)", text) for age in ages
                if not any(int(first) <= age <= int(last or first) for first, last in re.findall(r"(\d+)(?:-(\d+))?", spans))}

    expect("the ages that the exact notes give away", given_away(), set(ages))
    found = given_away("--protect")
    shown = {(row["year"], row["sex"], int(row["age"])) for row in rows(work / "small-out/population.csv")}
    score.revealed("export, a sole resident in a note", (age in found for age in ages if ("2020", "F", age) not in shown))
    at_risk = {int(row["age"]) for row in rows(work / "small-out/life-tables.csv") if row["sex"] == "M" and row["q"]}
    score.revealed("export, a sole resident in a table", (age in at_risk for age in range(1, 89)
                                                         if not shown & {("2019", "M", age), ("2020", "M", age)}))


def api(instance, table, **selection):
    """The cells that have a figure, each with its codes and its value."""
    query = "&".join(f"valueCodes[{name}]={codes}" for name, codes in selection.items())
    with urllib.request.urlopen(f"{instance.http}/api/v2/tables/{table}/data?{query}", timeout=120) as answer:
        dataset = json.load(answer)
    codes = (dataset["dimension"][name]["category"]["index"] for name in dataset["id"])
    return [dict(zip(dataset["id"], cell), value=str(value)) for cell, value in zip(itertools.product(*codes), dataset["value"]) if value is not None]


def as_life_table(cells, period, contents):
    names = {"death_risk": "q", "life_expectancy": "e"}
    table = collections.defaultdict(lambda: {"mean_population": "", "deaths": ""})
    for cell in cells:
        key = {"period": cell[period], "region": cell.get("region", "00"), "group": "all", "sex": cell["sex"], "age": cell["age"]}
        table[life_key(key)].update(key, **{names.get(cell[contents], cell[contents]): cell["value"]})
    return [row for _, row in sorted(table.items(), key=lambda item: (item[0][:4], int(item[0][4])))]


def try_api(score, instance, exact, life, hidden):
    wanted = {"sex": "*", "age": "*", "ContentsCode": "death_risk,life_expectancy,mean_population,deaths", "Tid": "*"}
    national = as_life_table(api(instance, "life_tables", **wanted), "Tid", "ContentsCode")
    regional = as_life_table(api(instance, "regional_life_tables", region="0*,1*", **wanted), "Tid", "ContentsCode")
    try_life_tables(score, "API", national + regional, life, 5e-6, 2e-4)
    cells = api(instance, "measures", region="*", ContentsCode="population,mean_age", Tid=LAST_YEAR)
    try_mean_ages(score, "API", {(cell["region"], cell["ContentsCode"]): cell["value"] for cell in cells}, exact)
    if "deso" in service.get(instance, "/api/v2/tables/population/metadata")["id"]:
        areas = {cell["deso"] for cell in api(instance, "population", deso="*", ContentsCode="*", Tid=LAST_YEAR)}
        score.revealed("API, a hidden or protected area", (area in areas for area in [*hidden, SECRET_AREA]))
        cells = api(instance, "overcoverage", deso="0180A*", ContentsCode="population,estimated", Tid=LAST_YEAR)
        score.revealed("API, a lone person as overcoverage", (cell["ContentsCode"] == "estimated" for cell in cells if cell["deso"] in LONE_AREAS))
    return national


def try_dashboard(score, instance, national, life):
    shown = json.loads(node("read-dashboard.cjs", instance.http, "life-tables", "feed", "release"))
    score.revealed("dashboard, the findings", ["Held notifications" in shown["feed"]["text"]])
    risks = {(sex, row[0]): figure for row in shown["life-tables"]["tables"]["Deaths per 1,000, by age"] for sex, figure in zip("MF", row[1:])}
    drawn = [{**row, "e": "", "q": float(risks[row["sex"], row["age"]].replace(",", "")) / 1000} for row in national
             if row["period"] == LAST_YEAR and risks.get((row["sex"], row["age"]), "–") != "–"]
    try_life_tables(score, "dashboard", drawn, life, 5e-6, 0)
    sums = shown["release"]["tables"]["What this release changed in earlier months"]
    selection = "valueCodes[release]=2024M12&valueCodes[cause]=*&valueCodes[Tid]=2024*&valueCodes[ContentsCode]="

    def exact(flow):
        months = service.get(instance, "/api/v2/tables/revisions/data?" + selection + flow)["value"]
        return [sum(month or 0 for month in months[12 * cause:12 * cause + 12]) for cause in range(4)]

    # Noise of its own keeps a sum within the largest noise, and adding up perturbed months does not.
    score.revealed("dashboard, a sum of perturbed months", (abs(int(figure) - truth) > LARGEST_NOISE for row in sums
                                                            for figure, truth in zip(row[1:], exact(row[0].lower().replace(" ", "_")))))


def try_commands(score, work, exact, life, hidden, data):
    def table(*arguments):
        return listed("table", *arguments, "--format", "csv", "--protect", *data)

    def cells(found):
        return [{**row, "contents": name, "value": row[name]} for row in found for name in row if row[name] and name not in ("year", "sex", "age", "region")]

    if run("table", "life_tables", *data, check=False).returncode == 0:
        try_life_tables(score, "table", as_life_table(cells(table("life_tables", "--year", "2020-2024")), "year", "contents"), life, 5e-6, 2e-4)
        try_mean_ages(score, "table", {(cell["region"], cell["contents"]): cell["value"] for cell in cells(table("measures", "--by", "region")) if cell["sex"] == "all"}, exact)

    def refusal(*arguments):
        return run(*arguments, "--protect", *data, check=False)

    score.revealed("table, an area in a hint", (area in refusal("table", "population", "--where", f"deso={area}x").stderr.replace(f"{area}x", "") for area in hidden[:3]))
    score.revealed("table, an area that can be selected", (refusal("table", "population", "--where", f"deso={area}").returncode == 0 for area in [*hidden[:2], SECRET_AREA]))
    score.revealed("table, a lone person as overcoverage", (row["estimated"] not in ("", "0") for row in table("overcoverage", "--by", "deso") if row["deso"] in LONE_AREAS))
    places = {row["municipality"] for row in table("population", "--by", "municipality")}
    lone = [place for place in TINY_PLACES if exact[place] == 1 and place not in places]
    score.revealed("revisions, a hidden place", (refusal("revisions", "2024-03", "--region", place).returncode == 0 for place in lone[:3]))

    def base(*options):
        run("project", "--until", 2025, "--write-population", work / "base.csv", *options, *data)
        return {(row["sex"], row["age"], row["born"]): float(row["population"]) for row in rows(work / "base.csv")}

    truth, registered, here = base(), base("--protect"), base("--protect", "--less-overcoverage")
    shown = {(row["sex"], row["age"], row["born"]): int(row["count"]) for row in table("population", "--by", "sex,age,born")}
    for cell in shown.keys() & truth.keys():
        score.guess("project, the base population", truth[cell], shown[cell], round(registered[cell]))
    shares = collections.Counter(round(here[cell] / count, 9) for cell, count in registered.items() if count)
    score.revealed("project, a small cohort's overcoverage", (shares[round(here[cell] / count, 9)] == 1 for cell, count in registered.items() if 0 < count < 50))


def recovery(work):
    popreg("simulate", "--persons", 25_000, "--years", 5, "--seed", SEED, "--out", work / "in")
    write_lone_people(work / "lone.csv")
    create_with_seeded_secret(work)
    data = ("--data", work / "data")
    score = Score()
    with service.serving(work, "data", program=PROGRAM) as ready:
        instance = ready()
        run("ingest", *sorted((work / "in").glob("*.csv")), work / "lone.csv", "--close", "2025-01-31", *data)
        run("export", "--out", work / "out", *data)
        life = {life_key(row): row for row in rows(work / "out/life-tables.csv")}
        exact = collections.Counter()
        for row in rows(work / "out/population.csv"):
            exact[row["municipality"]] += int(row["population"]) * (row["year"] == LAST_YEAR)
        (work / "out/revised.csv").write_text("year,municipality,sex,measure,published,revised,change\n", encoding="utf-8")
        run("export", "--out", work / "out", "--protect", *data)
        areas = {row["deso"] for row in listed("table", "population", "--by", "deso", "--format", "csv", "--protect", *data)}
        hidden = [area for area in LONE_AREAS if area not in areas]
        try_export(score, work / "out", exact, life, data)
        try_dashboard(score, instance, try_api(score, instance, exact, life, hidden), life)
        try_commands(score, work, exact, life, hidden, data)
    try_sole_residents(score, work)
    expect("recoveries that beat the perturbed count", score.failures(), [])
    # An older release lacks some routes, but this one must be tried on all.
    expect("recoveries of counts, and of secrets, that were tried", (len(score.trials), len(score.leaks)), (13, 13))
