"""Registers that go through the same commands, and the faults that can befall them."""

import contextlib
import json
import os
import shutil
import subprocess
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
    """One on the embedded broker. Each fault is a method that disturbs a running command, and names what it did if that was something else."""

    def __init__(self, work, dice, stack):
        self.work, self.dice, self.stack = work, dice, stack
        self.data = self.topics = work / "data"
        self.name = "popreg"
        self.seen = []
        self.log = stack.enter_context(open(work / "log", "ab"))

    @property
    def place(self):
        return ["--data", self.data]

    def start(self, *arguments, log=None):
        process = subprocess.Popen([programs.POPREG, *map(str, arguments)], stdout=log or self.log, stderr=log or self.log, env=QUICK)
        self.stack.callback(lambda: (process.kill(), process.wait()))
        return process

    def supervise(self):
        """Looks after the instances of the service, of which this register has none."""

    def command(self, *arguments):
        return self.start(*arguments, *self.place)

    def finish(self, *arguments):
        if self.command(*arguments).wait(LONGEST_COMMAND_SECONDS) not in (0, ROWS_REJECTED):
            raise AssertionError(f"{arguments[0]} failed:\n{self.log_ending()}")

    def log_ending(self):
        return (self.work / "log").read_text()[-2000:]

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

        A delivery that was killed after its last row gets a new number when it is run again, so the numbers are left out too, and so is
        the name, which a restore on a cluster changes."""
        status, person, revisions = (json.loads(self.output(*call, "--json")[1]) for call in (["status"], ["person", "sim-1"], ["revisions", "2023-11"]))
        del person["audit_key"], status["name"]
        for entry in person["history"]:
            del entry["delivery"]
        return status, person, revisions

    def move_out(self):
        """Leaves an empty place for a restore."""
        shutil.rmtree(self.data, ignore_errors=True)

    def is_restored(self):
        """A restore that was cut off has left the whole register, or nothing that passes for one. The manual then says to start afresh."""
        if self.output("status")[0] == 0:
            return True
        self.move_out()
        return False

    def published(self):
        return programs.run("PublishedOnce", self.data)

    def reaches(self, process, phase):
        """Waits until the command's work shows in that phase's files, and then a seeded moment more."""
        if phase == "recovery":
            time.sleep(self.dice.uniform(1, 5))
            return process.poll() is None
        directory, pattern = {
            "ingest": (self.topics, f"*/{self.name}.journal-*/*.log"),
            "restore": (self.topics, f"*/{self.name}.journal-*/*.log"),
            "before withdrawal": (self.work, "data/audit.log"),
            "withdrawal": (self.topics, f"*/{self.name}.internal.control-*/*.log"),
            "closing": (self.topics, f"*/{self.name}.releases-*/*.log"),
            "snapshot": (self.topics, f"*/{self.name}.snapshots-*/*.log"),
            "annual work": (self.work, "*/local/*/annual/registers-*/**/*.parquet"),
            "warehouse": (self.work, "*/local/warehouse/*/data-*"),
        }[phase]
        before, deadline = size(directory, pattern), time.monotonic() + LONGEST_COMMAND_SECONDS
        while process.poll() is None and (now := size(directory, pattern)) <= before and time.monotonic() < deadline:
            before = now
            time.sleep(0.01)
        time.sleep(self.dice.uniform(0, {"annual work": 1.0, "withdrawal": self.dice.choice([0.05, 4.0]), "restore": self.dice.choice([0.3, 6.0]), "warehouse": 0.1}.get(phase, 0.3)))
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
        # Part of a restored register has no figures.
        if process.args[1] != "restore":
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

    def full_disk(self, process):
        ballast, deadline = self.work / "ballast", time.monotonic() + 20
        with open(ballast, "wb", buffering=0) as file:
            while process.poll() is None and time.monotonic() < deadline:
                try:
                    file.write(bytes(1 << 20))
                except OSError:
                    time.sleep(0.01)
        ballast.unlink()
