#!/usr/bin/env python3
"""Runs the commands of docs/tutorial.md, and compares what they print with what the page shows: tutorial.py [PAGE].

The page's `sh` blocks run in one shell, in a temporary directory that has a link to this checkout's popreg. Every command
must succeed. A block's standard output must equal the `text` block that follows it, or be empty if none does.
The page explains its two exceptions to the reader:

  …    Within a line it matches any text, such as an absolute path. On a line of its own it matches any lines.
  ~N   It matches N with the noise of disclosure control, which depends on the register's random secret.
"""

import dataclasses
import difflib
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LARGEST_NOISE = 3


@dataclasses.dataclass
class Step:
    line: int
    commands: str
    shown: str = ""


def read_steps(page):
    """Refuses a block that would otherwise go unchecked."""
    text = page.read_text(encoding="utf-8")
    steps = []
    for block in BLOCK.finditer(text):
        language, content = block.groups()
        line = text.count("\n", 0, block.start()) + 1
        if language == "sh":
            steps.append(Step(line, content))
        elif language == "text" and steps and not steps[-1].shown:
            steps[-1].shown = content
        else:
            sys.exit(f"{page}:{line}: this block is neither commands (sh) nor the output of the commands before it (text)")
    if text.count("```") != 2 * len(BLOCK.findall(text)) or not steps:
        sys.exit(f"{page}: it has no commands, or a block that is indented or not closed")
    return steps


def run(steps, work):
    """Gives the shell's result, and the output of each step that began. The first command that fails ends the shell."""
    (work / "popreg").symlink_to(ROOT / "popreg")
    outputs = [work / f"output-{step.line}" for step in steps]
    script = "".join(f'{{\n{step.commands}}} > "$TMPDIR/{output.name}"\n' for step, output in zip(steps, outputs))
    # The commands are short, so the optimising compiler would cost more than it gains.
    result = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], cwd=work, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE,
                            encoding="utf-8", timeout=900, env={**os.environ, "TMPDIR": str(work), "JAVA_OPTS": "-XX:TieredStopAtLevel=1"})
    return result, [output.read_text(encoding="utf-8") for output in outputs if output.exists()]


def pattern(part):
    if part == "…\n":
        return r"(?:.*\n)*"
    if part == "…":
        return ".*"
    if re.fullmatch(r"~\d+", part):
        exact = int(part[1:])
        return "(?:" + "|".join(map(str, range(max(0, exact - LARGEST_NOISE), exact + LARGEST_NOISE + 1))) + ")"
    return re.escape(part)


def matches(shown, printed):
    parts = re.split(r"(^…\n|…|~\d+)", shown, flags=re.MULTILINE)
    return re.fullmatch("".join(map(pattern, parts)), printed) is not None


def main():
    page = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "docs/tutorial.md"
    steps = read_steps(page)
    start = time.monotonic()
    with tempfile.TemporaryDirectory() as directory:
        result, outputs = run(steps, Path(directory))
    faults = [f"{page}:{step.line}: the output differs\n"
              + "".join(difflib.unified_diff(step.shown.splitlines(True), printed.splitlines(True), "shown", "printed"))
              for step, printed in zip(steps, outputs) if not matches(step.shown, printed)]
    if result.returncode != 0 or len(outputs) < len(steps):
        faults.append(f"{page}: the shell ended with status {result.returncode} after it began {len(outputs)} of {len(steps)} blocks\n{result.stderr}")
    if faults:
        sys.exit("\n".join(faults))
    print(f"tutorial: {len(steps)} blocks passed in {time.monotonic() - start:.0f} s")


if __name__ == "__main__":
    main()
