"""Runs a program and measures it. Linux only."""

import argparse
import hashlib
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KEPT_BYTES = 1 << 16

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    code: int
    seconds: float
    cpu_seconds: float
    megabytes: float
    # Only the start of each, but the hash is of all the standard output.
    stdout: str
    stderr: str
    stdout_hash: str

    def exits(self, *codes: int) -> "Run":
        if self.code not in codes:
            raise SystemExit(f"exit status {self.code}, not {codes}:\n{self.stdout[:2000]}{self.stderr}")
        return self


def run(command: Command, folder: Path, variables: Mapping[str, str] | None = None, user: int | None = None) -> Run:
    """Linux counts the parent's peak memory into a child's, so callers must never hold much."""
    environment = {**os.environ, **(variables or {})}
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, cwd=folder, env=environment, user=user, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        digest = hashlib.file_digest(stdout, "sha256").hexdigest()
        out, err = (os.pread(file.fileno(), KEPT_BYTES, 0).decode(errors="replace") for file in (stdout, stderr))
    return Run(child.returncode, seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024e-6, out, err, digest)


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def parser(description: str | None, names: Iterable[str]) -> argparse.ArgumentParser:
    """The options that both scripts have."""
    options = argparse.ArgumentParser(description=description)
    options.add_argument(
        "--binary",
        type=lambda path: Path(path).resolve(),
        default=ROOT / "target/release/anchornote",
        help="a release build of anchornote (default: target/release/anchornote)",
    )
    options.add_argument("--only", action="append", choices=list(names), metavar="NAME", help="one of: %(choices)s")
    return options


def print_row(*cells: str) -> None:
    print("|", " | ".join(cell.replace("|", "\\|") for cell in cells), "|", flush=True)


def print_head(*cells: str) -> None:
    print_row(*cells)
    print("|" + "---|" * len(cells))
