"""The service against other people's programs."""

import collections
import contextlib
import json
import os
import signal
import subprocess
import time
import urllib.error
import urllib.request

import peers
from peers import until
from support import CASES, POPREG, REFERENCE, expect, expect_same_files, expect_table, node, popreg, rows

UNTIDY = CASES / "untidy"
EXAMPLES = POPREG.parent / "src/examples"
TOKEN = "for-this-test"
# Debian's packages belong to Debian's interpreter.
CLIENT_PYTHON = ("/usr/bin/python3", "-W", "ignore")
Instance = collections.namedtuple("Instance", "process http servers registry")


@contextlib.contextmanager
def serving(work, name, *arguments, program=POPREG):
    """Gives a function that waits until the instance is ready."""
    out = work / f"{name}.json"
    command = [program, "serve", "--port", 0, "--json", "--data", work / name, *arguments]
    with open(out, "wb") as file, peers.running(command, work / f"{name}.log", stdout=file, env={**os.environ, "POPREG_TOKEN": TOKEN}) as process:
        def ready():
            where = until(name, lambda: json.loads(out.read_text()))
            instance = Instance(process, where["http"], where["bootstrap_servers"], where["schema_registry"])
            until(f"{name} to be ready", lambda: get(instance, "/ready"))
            return instance
        yield ready


def get(instance, path):
    request = urllib.request.Request(instance.http + path, headers={"Authorization": f"Bearer {TOKEN}"})
    with urllib.request.urlopen(request, timeout=120) as answer:
        return json.load(answer)


def output(*command, text=""):
    return subprocess.run([*map(str, command)], input=text, check=True, stdout=subprocess.PIPE, encoding="utf-8", timeout=300).stdout


def produce(servers, registry, notifications):
    lines = "".join(json.dumps({name: value for name, value in row.items() if value}) + "\n" for row in notifications)
    output(*CLIENT_PYTHON, EXAMPLES / "produce.py", servers, registry, text=lines)


def expect_untidy(out):
    for name, keys in (("releases.csv", 6), ("population.csv", 4), ("overcoverage.csv", 1)):
        expect_table(rows(out / name), UNTIDY / "expected" / name, keys)


def expect_subscribers(servers, registry):
    """The examples and Confluent's JavaScript client find the last final population."""
    population = collections.Counter()
    for row in rows(UNTIDY / "expected/population.csv"):
        if row["year"] == "2023":
            population[row["municipality"]] += int(row["population"])
    wanted = "".join(f"{code} {count}\n" for code, count in sorted(population.items()))
    expect("Python's release", output(*CLIENT_PYTHON, EXAMPLES / "release.py", servers, registry, "2023-12"), wanted)
    java = output(*peers.QUICK_JAVA, "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider", "-Dslf4j.internal.verbosity=ERROR",
                  "-cp", peers.JARS, EXAMPLES / "Release.java", servers, registry, "2023-12")
    expect("Java's release", java, wanted)
    last = output(*CLIENT_PYTHON, "-c", """
import sys, confluent_kafka as kafka
consumer = kafka.Consumer({"bootstrap.servers": sys.argv[1], "group.id": "raw", "enable.auto.commit": False})
consumer.assign([kafka.TopicPartition("popreg.releases", 0, 0)])
while not (message := consumer.poll(1)) or message.key() != b"2023-12":
    pass
print(message.value().hex())""", servers)
    expect("JavaScript's manifest", json.loads(node("decode-release.cjs", registry, last.strip())), ["2023-12", sum(population.values())])


def expect_named_token(instances, *place):
    """A command on another machine adds a token and revokes it, and every instance follows."""
    token = popreg("token", "add", "clerk", "--role", "persons", *place).strip()

    def statuses():
        found = []
        for instance in instances:
            request = urllib.request.Request(instance.http + "/token", headers={"Authorization": f"Bearer {token}"})
            try:
                found.append(urllib.request.urlopen(request, timeout=60).status)
            except urllib.error.HTTPError as refusal:
                found.append(refusal.code)
        return set(found)

    until("the token to work", lambda: statuses() == {200})
    popreg("token", "revoke", "clerk", *place)
    revoked = time.monotonic()
    until("the token to be refused", lambda: statuses() == {401})
    print(f"A revoked token was refused by every instance within {time.monotonic() - revoked:.1f} s.")


def cluster(work):
    """Two instances on TLS and SASL, with Apicurio as the registry. The registry stalls, and the leader is killed."""
    notifications = rows(UNTIDY / "notifications.csv")
    third = len(notifications) // 3
    with peers.broker(work) as (plain, secure, config), peers.apicurio(work) as (registry, apicurio):
        place = ("--bootstrap-servers", secure, "--schema-registry", registry, "--config", config)
        with serving(work, "one", *place, "--start", "2015-12") as one, serving(work, "two", *place, "--start", "2015-12") as two:
            both = [one(), two()]
            produce(plain, registry, notifications[:third])
            people = "/api/v2/tables/running_counts/data?valueCodes[ContentsCode]=population&valueCodes[Tid]=top(1)"
            until("the same counts from both", lambda: all(get(each, "/health")["lag"] == 0 for each in both)
                  and get(both[0], people)["value"] == get(both[1], people)["value"] != [0])
            expect_named_token(both, "--data", work / "command", *place)
            produce(plain, registry, notifications[third:2 * third])
            [leader] = until("one leader", lambda: [each for each in both if get(each, "/health")["leads"]])
            leader.process.kill()
            both.remove(leader)
            produce(plain, registry, notifications[2 * third:])
            # The survivor needs the registry to open the door, and must wait for it.
            apicurio.send_signal(signal.SIGSTOP)
            until("the other to lead", lambda: get(both[0], "/health")["leads"])
            time.sleep(12)
            expect("records wait for the registry", get(both[0], "/health")["lag"] > 0, True)
            apicurio.send_signal(signal.SIGCONT)

            popreg("ingest", UNTIDY / "facts.csv", "--close", "2024-01-31", "--data", work / "command", *place)
            popreg("export", "--out", work / "out", "--data", work / "command", *place)
            expect_untidy(work / "out")
            expect("rejected", rows(work / "out/rejected.csv"), [])
            until("the survivor's annual tables", lambda: get(both[0], "/api/v2/tables/overcoverage")["lastPeriod"] == "2023")
            expect_subscribers(plain, registry)


def school_districts(work):
    """Writes a key that divides one municipality in two, and outlines of which one has markup for a name and one is in metres."""
    homes = sorted({row["property"] for row in rows(UNTIDY / "notifications.csv") if row["municipality"] == "0114" and row["property"]})
    (work / "schools.csv").write_text(
        "municipality,property,division,area\n" + "".join(f'0114,"{home}",school,{"NS"[place % 2]}\n' for place, home in enumerate(homes)), encoding="utf-8")
    features = [{"type": "Feature", "properties": {"division": "school", "code": code, "name": name},
                 "geometry": {"type": "Polygon", "coordinates": [[[17, south], [18, south], [18, south + 1], [17, south]]]}}
                for code, name, south in (("N", "<img src=x onerror=alert(1)>", 60), ("S", "South", 59), ("M", "Metres", 6_600_000))]
    (work / "schools.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8")
    return work / "schools.csv", work / "schools.geojson"


def web(work):
    """One embedded instance: Confluent's clients, the API's schemas, the dashboard, and a replay beside it."""
    (work / "regions.csv").write_text("municipality,name\n0114,<img src=x onerror=alert(1)>\n", encoding="utf-8")
    (work / "asylum.csv").write_text("month,citizenship,asylum_seekers\n2023-05,SY,120\n", encoding="utf-8")
    maps = (REFERENCE / "data/boundaries/municipalities.geojson", *school_districts(work))
    data = ("--data", work / "data")
    with serving(work, "data", "--start", "2015-12") as ready:
        instance = ready()
        produce(instance.servers, instance.registry, rows(UNTIDY / "notifications.csv"))
        popreg("ingest", UNTIDY / "facts.csv", work / "regions.csv", work / "asylum.csv", *maps, "--close", "2024-01-31", *data)
        popreg("export", "--out", work / "live", *data)
        expect_untidy(work / "live")
        expect_subscribers(instance.servers, instance.registry)
        read = json.loads(node("read-api.cjs", instance.http, TOKEN, REFERENCE / "data/pxweb"))
        expect("the API's population", sorted(read), sorted(list(row.values()) for row in rows(work / "live/population.csv") if int(row["age"]) < 100))
        pictures = os.environ.get("POPREG_SCREENSHOTS", work)
        node("use-dashboard.cjs", instance.http, TOKEN, rows(UNTIDY / "notifications.csv")[0]["person"], pictures)
        popreg("report", "--out", work / "bulletin.html", "--region", "0114", "--lang", "sv", "--protect", *data)
        node("use-map-and-builder.cjs", instance.http, work / "bulletin.html", pictures)
        popreg("verify", *data)
        popreg("replay", "--out", work / "replayed", *data)
        expect_same_files(work / "replayed", work / "live")
