"""A managed cluster with a broker down, careless settings, and the most partitions: none may change a figure unseen."""

import contextlib
import json
import os
import re
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path

from peers import JARS, QUICK_JAVA, free_port, running, until
from support import POPREG, expect, expect_same_files, popreg

BIRTHS = "person,type,date,sex,municipality\n" + "".join(f"p{n},birth,2021-12-10,F,018{n}\n" for n in range(7))


def attempt(*arguments):
    """Runs a command that may fail."""
    return subprocess.run([POPREG, *map(str, arguments)], capture_output=True, encoding="utf-8", timeout=300,
                          env={**os.environ, "JAVA_OPTS": "-XX:TieredStopAtLevel=1"})


def expect_told(what, result, status, *words):
    expect(f"{what}: status, after {result.stderr}", result.returncode, status)
    expect(f"{what}: words missing from {result.stderr}", [word for word in words if word not in result.stderr], [])


@contextlib.contextmanager
def managed_cluster(work):
    """Gives the options that name it, and its administrator. The second of its two brokers is down."""
    first, second, controller = (f"127.0.0.1:{free_port()}" for _ in range(3))
    classpath = f"{work}:{JARS.parent.parent}/classes:{JARS}"
    subprocess.run(["javac", "-proc:none", "-d", work, "-cp", classpath, Path(__file__).with_name("ClusterAdmin.java")], check=True)
    (work / "logback.xml").write_text('<configuration><root level="OFF"/></configuration>')
    java = (*QUICK_JAVA, f"-Dlogback.configurationFile={work}/logback.xml", "-cp", classpath)

    def broker(node, roles, listeners):
        config = work / f"broker-{node}.properties"
        config.write_text(f"""
            node.id={node}
            process.roles={roles}
            listeners={listeners}
            log.dirs={work}/broker-{node}
            controller.quorum.voters=1@{controller}
            controller.listener.names=CONTROLLER
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            transaction.state.log.num.partitions=1
            group.initial.rebalance.delay.ms=0
            log.cleaner.backoff.ms=100
            unclean.leader.election.enable=true
            create.topic.policy.class.name=ClusterAdmin$ManagedPolicy
            authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
            allow.everyone.if.no.acl.found=true
            """)
        subprocess.run([*java, "kafka.tools.StorageTool", "format", "-t", "cG9wcmVnLXRlc3QtMDAwMg", "-c", config], check=True, stdout=subprocess.DEVNULL)
        return running([*java, "kafka.Kafka", config], work / f"broker-{node}.log")

    with (broker(1, "broker,controller", f"PLAINTEXT://{first},CONTROLLER://{controller}"),
          broker(2, "broker", f"PLAINTEXT://{second}") as other,
          running([*java, "ClusterAdmin", first, work / "schemas.json"], work / "admin.log",
                  stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as process):
        registry = process.stdout.readline().strip()

        def admin(line):
            print(line, file=process.stdin, flush=True)
            answer = process.stdout.readline().strip()
            expect(f"the administrator answers '{line}'", bool(answer), True)
            return answer

        until("both brokers", lambda: admin("brokers") == "2")
        other.terminate()
        until("one broker to be down", lambda: admin("brokers") == "1")
        yield ("--bootstrap-servers", first, "--schema-registry", registry), admin


def creation(work, place, admin):
    config = work / "kafka.properties"
    config.write_text("partitioner.ignore.keys=true\nproducer.acks=0\ntopic.cleanup.policy=delete\nnum.stream.threads=1\n")
    made = attempt("ingest", work / "births.csv", "--close", "2022-01-31", "--config", config, "--json", *place)
    expect_told("careless settings", made, 0, "partitioner.ignore.keys, producer.acks, topic.cleanup.policy.")
    expect("the population", json.loads(made.stdout)["latest_release"]["population"], 7)
    for topic in ("popreg.journal", "popreg.internal-histories-changelog"):
        expect(f"replicas of {topic}", admin(f"replicas {topic}"), "2")
    expect_told("a risk that the cluster imposes", attempt("verify", *place), 0, "unclean.leader.election.enable=true")


def running_service(work, place, admin):
    """It finds a setting that is changed under it."""
    log = work / "serve.log"
    with running([POPREG, "serve", "--port", 0, *place], log) as service:
        url = until("the service", lambda: re.search(r"http://127.0.0.1:\d+", log.read_text()))[0]
        until("its topology", lambda: urllib.request.urlopen(f"{url}/ready", timeout=10).status == 200)
        admin("set popreg.facts retention.bytes 1000000")
        until("the service to object", lambda: "popreg.facts: retention.bytes=1000000" in log.read_text(), 60)
        admin("set popreg.facts retention.bytes -1")
        service.terminate()
        service.wait(60)


def hidden_settings(work, place, admin):
    admin("hide-settings popreg.")
    expect_told("no right to see settings", attempt("status", *place), 0, "All topics of popreg", "DescribeConfigs")


def compacted_journal(work, place, admin):
    """Compaction leaves the first offset at zero, and by now the setting that allows it is hidden."""
    for setting in ("cleanup.policy compact", "segment.ms 1", "min.cleanable.dirty.ratio 0"):
        admin(f"set popreg.journal {setting}")
    # Its marker ends the segment that compaction waits for, so it may see the loss itself.
    attempt("close", "2022-02-28", *place)
    until("compaction", lambda: "compacted" in attempt("status", *place).stderr, 30)
    backup = work / "backup.zip"
    expect_told("its backup", attempt("backup", "--out", backup, *place), 1, "popreg.journal: records are lost", "compacted")
    expect("a failed backup leaves a file", backup.exists(), False)


def most_partitions(work):
    for partitions in (1, 256):
        popreg("run", work / "births.csv", "--partitions", partitions, "--out", work / f"out-{partitions}")
    expect_same_files(work / "out-256", work / "out-1")


def timed(check, *arguments):
    start = time.monotonic()
    check(*arguments)
    print(f"{check.__name__}: passed in {time.monotonic() - start:.0f} s", flush=True)


def main():
    popreg("--version")
    with tempfile.TemporaryDirectory() as directory:
        work = Path(directory)
        (work / "births.csv").write_text(BIRTHS)
        with managed_cluster(work) as (servers, admin):
            for check in (creation, running_service, hidden_settings, compacted_journal):
                timed(check, work, (*servers, "--data", work / "data"), admin)
        timed(most_partitions, work)


if __name__ == "__main__":
    main()
