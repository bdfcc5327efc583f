"""Registers that go through the same commands, and the faults that can befall them."""

import contextlib
import json
import os
import select
import shutil
import socket
import socketserver
import subprocess
import threading
import time

import programs

# Short commands start sooner so, and it changes nothing else.
QUICK = {**os.environ, "JAVA_OPTS": "-XX:TieredStopAtLevel=1 -Xmx700m"}
LONGEST_COMMAND_SECONDS = 400
ROWS_REJECTED = 3


def size(directory, pattern):
    """Files come and go meanwhile."""
    total = 0
    with contextlib.suppress(FileNotFoundError):
        for file in directory.glob(pattern):
            with contextlib.suppress(FileNotFoundError):
                total += file.stat().st_size
    return total


class Register:
    """One on the embedded broker. Each fault is a method that disturbs a running command."""

    def __init__(self, work, dice, stack):
        self.work, self.dice, self.stack = work, dice, stack
        self.data = self.topics = work / "data"
        self.place = ["--data", self.data]
        self.seen = []
        self.log = stack.enter_context(open(work / "log", "ab"))

    def start(self, *arguments):
        process = subprocess.Popen([programs.POPREG, *map(str, arguments)], stdout=self.log, stderr=self.log, env=QUICK)
        self.stack.callback(lambda: (process.kill(), process.wait()))
        return process

    def command(self, *arguments):
        return self.start(*arguments, *self.place)

    def finish(self, *arguments):
        if self.command(*arguments).wait(LONGEST_COMMAND_SECONDS) not in (0, ROWS_REJECTED):
            raise AssertionError(f"{arguments[0]} failed:\n{(self.work / 'log').read_text()[-2000:]}")

    def output(self, *arguments):
        """The exit status and standard output of a command."""
        done = subprocess.run([programs.POPREG, *map(str, [*arguments, *self.place])], stdout=subprocess.PIPE, stderr=self.log, env=QUICK, timeout=LONGEST_COMMAND_SECONDS)
        return done.returncode, done.stdout

    def read(self):
        """Keeps what readers get now, with the closed day that the topics show. `backup` takes that from Kafka, not from the warehouse."""
        tables = [self.output("table", name, "--by", "region,sex", "--format", "csv") for name in ("monthly", "population")]
        status, text = self.output("backup", "--out", self.work / "backup.zip", "--json")
        self.seen.append((json.loads(text)["closed_through"] if status == 0 else None, tables))

    def last_delivery(self):
        return json.loads(self.output("deliveries", "--json")[1])["deliveries"][-1]

    def read_withdrawal(self):
        """Keeps the counts and the work list, with whether the last delivery is withdrawn. They must be those from before it or after it."""
        withdrawn = self.last_delivery()["withdrawn"]
        counts = self.output("table", "running_counts", "--by", "region,contents", "--format", "csv")
        assert counts[0] == 0, "the running counts cannot be read"
        self.seen.append((f"withdrawn: {withdrawn}", [counts, self.output("findings", "--limit", 0, "--json")]))

    def answers(self):
        """What the readers say about the finished register, but for the audit key, which comes from its own secret.

        A delivery that was killed after its last row gets a new number when it is run again, so the numbers are left out too."""
        status, person, revisions = (json.loads(self.output(*call, "--json")[1]) for call in (["status"], ["person", "sim-1"], ["revisions", "2023-11"]))
        del person["audit_key"]
        for entry in person["history"]:
            del entry["delivery"]
        return status, person, revisions

    def published(self):
        return programs.run("PublishedOnce", self.data)

    def reaches(self, process, phase):
        """Waits until the command's work shows in that phase's files, and then a seeded moment more."""
        directory, pattern = {
            "ingest": (self.topics, "kafka/popreg.journal-*/*.log"),
            "before withdrawal": (self.work, "data/audit.log"),
            "withdrawal": (self.topics, "kafka/popreg.internal.control-*/*.log"),
            "closing": (self.topics, "kafka/popreg.releases-*/*.log"),
            "snapshot": (self.topics, "kafka/popreg.snapshots-*/*.log"),
            "annual work": (self.work, "*/local/*/annual/registers-*/**/*.parquet"),
            "warehouse": (self.work, "*/local/warehouse/*/data-*"),
        }[phase]
        before, deadline = size(directory, pattern), time.monotonic() + LONGEST_COMMAND_SECONDS
        while process.poll() is None and (now := size(directory, pattern)) <= before and time.monotonic() < deadline:
            before = now
            time.sleep(0.01)
        time.sleep(self.dice.uniform(0, {"annual work": 1.0, "withdrawal": self.dice.choice([0.05, 4.0]), "warehouse": 0.1}.get(phase, 0.3)))
        return process.poll() is None

    def kill(self, process):
        process.kill()

    def kill_and_delete_state(self, process):
        process.kill()
        process.wait()
        self.delete_state()

    def kill_and_read(self, process):
        process.kill()
        process.wait()
        self.read()

    def delete_state(self):
        shutil.rmtree(self.data / "local", ignore_errors=True)


class OnSmallDisk(Register):
    """It needs the right to mount a file system."""

    def __init__(self, work, dice, stack):
        disk = work / "disk"
        disk.mkdir()
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=400m", "tmpfs", disk], check=True, stderr=subprocess.DEVNULL)
        stack.callback(subprocess.run, ["umount", disk])
        super().__init__(work, dice, stack)
        self.work, self.data, self.topics = disk, disk / "data", disk / "data"
        (disk / "log").symlink_to(work / "log")
        self.place = ["--data", self.data]

    def full_disk(self, process):
        ballast, deadline = self.work / "ballast", time.monotonic() + 20
        with open(ballast, "wb", buffering=0) as file:
            while process.poll() is None and time.monotonic() < deadline:
                try:
                    file.write(bytes(1 << 20))
                except OSError:
                    time.sleep(0.01)
        ballast.unlink()


class Relay(socketserver.ThreadingTCPServer):
    """Stands before the registry, and hangs up on everyone while it has no target."""

    daemon_threads = True
    target = None

    def finish_request(self, request, _):
        with contextlib.suppress(OSError, TypeError), socket.create_connection(self.target) as server:
            while self.target:
                for source in select.select([request, server], [], [], 0.2)[0]:
                    if not (data := source.recv(65536)):
                        return
                    (server if source is request else request).sendall(data)


class OnCluster(Register):
    """Instances of the service on a broker in another process, and commands beside them."""

    def __init__(self, work, dice, stack):
        super().__init__(work, dice, stack)
        self.topics = work / "broker"
        self.topics.mkdir()
        self.relay = stack.enter_context(Relay(("127.0.0.1", 0), None))
        threading.Thread(target=self.relay.serve_forever, daemon=True).start()
        stack.callback(self.relay.shutdown)
        self.servers = stack.enter_context(contextlib.ExitStack())
        self.broker = self.start_servers(0)
        self.cluster = ["--bootstrap-servers", self.broker, "--schema-registry", f"http://127.0.0.1:{self.relay.server_address[1]}"]
        self.place += self.cluster
        self.instances = {}
        self.instance_joins(None)

    def start_servers(self, port):
        broker, registry = self.servers.enter_context(programs.servers(self.topics, port))
        self.relay.target = ("127.0.0.1", int(registry.rsplit(":", 1)[1]))
        return broker

    def published(self):
        return programs.run("PublishedOnce", self.cluster[1], self.cluster[3], "popreg")

    def broker_restart(self, _):
        self.servers.close()
        self.start_servers(self.broker.rsplit(":", 1)[1])

    def registry_outage(self, _):
        target, self.relay.target = self.relay.target, None
        time.sleep(self.dice.choice([3, 8, 35]))
        self.relay.target = target

    def instance_joins(self, process):
        free = [name for name in ("one", "two") if name not in self.instances]
        if not free:
            self.instance_leaves(process)
            return self.instance_joins(process)
        self.instances[free[0]] = self.start("serve", "--port", 0, "--data", self.work / free[0], *self.cluster)

    def instance_leaves(self, _, stop=subprocess.Popen.terminate):
        if not self.instances:
            self.instance_joins(None)
            time.sleep(8)
        instance = self.instances.pop(self.dice.choice(sorted(self.instances)))
        stop(instance)
        instance.wait(LONGEST_COMMAND_SECONDS)

    def instance_killed(self, process):
        self.instance_leaves(process, subprocess.Popen.kill)
