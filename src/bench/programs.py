"""Builds and starts the benchmark's Java programs."""

import contextlib
import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
POPREG = ROOT / "popreg"
BUILD = ROOT / "target/bench"
OWN = f"{BUILD}/classes:{ROOT}/target/launcher/classes:{ROOT}/target/launcher/lib/*"
# Flink's RocksDB and Kafka client have the class names of ours, so they go first.
WITH_FLINK = f"{BUILD}/flink/*:{OWN}"
HUGE_PAGES = Path("/sys/kernel/mm/transparent_hugepage/enabled")
LAUNCHER_OPTIONS = ["-Xmx2g", "-XX:+UseParallelGC", "-XX:InlineSmallCode=1000", "-XX:FreqInlineSize=120", "-XX:Tier4InvocationThreshold=100000",
                    "-XX:Tier4MinInvocationThreshold=20000", "-XX:Tier4CompileThreshold=200000", "-XX:Tier4BackEdgeThreshold=800000"]


def say(text):
    print(text, file=sys.stderr, flush=True)


def popreg(*arguments, program=POPREG):
    return subprocess.run([program, *map(str, arguments)], check=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL).stdout


def build(flink=False):
    subprocess.run([POPREG, "--version"], check=True, stdout=subprocess.DEVNULL)
    if flink:
        subprocess.run(["mvn", "-B", "-q", "-f", HERE / "pom.xml", "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies",
                        f"-DoutputDirectory={BUILD}/flink", "-DexcludeGroupIds=org.slf4j,com.fasterxml.jackson"], check=True, stdout=sys.stderr)
    sources = [file for file in HERE.glob("java/**/*.java") if flink or file.stem != "FlinkRun"]
    subprocess.run(["javac", "-proc:none", "-nowarn", "-encoding", "UTF-8", "-d", BUILD / "classes", "-cp", f"{OWN}:{BUILD}/flink/*", *sources], check=True)


def java(name, *arguments, options=LAUNCHER_OPTIONS):
    """The command for one of them. JAVA_OPTS adds to the options for the JVM, as for a profile."""
    pages = ["-XX:+UseTransparentHugePages"] if HUGE_PAGES.exists() and "[madvise]" in HUGE_PAGES.read_text() else []
    return ["java", *options, *pages, "--enable-native-access=ALL-UNNAMED", f"-Dlogback.configurationFile={HERE}/logback.xml",
            *os.environ.get("JAVA_OPTS", "").split(), "-cp", WITH_FLINK if name == "FlinkRun" else OWN, f"popreg.bench.{name}", *map(str, arguments)]


def run(name, *arguments, options=LAUNCHER_OPTIONS):
    return subprocess.run(java(name, *arguments, options=options), check=True, stdout=subprocess.PIPE, encoding="utf-8", timeout=3600).stdout


@contextlib.contextmanager
def servers(directory, port=0):
    """Gives the addresses of a broker and a registry, or of a registry alone if the port is None."""
    process = subprocess.Popen(java("Servers", directory, *([] if port is None else [port])), stdout=subprocess.PIPE, encoding="utf-8")
    try:
        yield process.stdout.readline().split()
    finally:
        process.kill()
        process.wait()
