"""Tries each stated limit, and what can go wrong while a file is written. Exits with 1 if a trial fails."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import oversized
import projects
from process import ROOT, Command, Run, file_hash, parser, print_head, print_row, run

ADDRESS_SPACE_KIB = 2 << 20
KILLS = 30
NOBODY = 65534
# Of the public test key.
PASSWORD = {"ANCHORNOTE_KEY_PASSWORD": "test"}
WRITERS: dict[str, Command] = {
    "build": ["build", "brackets-1.toml", "-o", "note.pdf"],
    "sign": ["sign", "note.pdf", "--key", "author.p12", "--role", "author"],
}


class TrialFailed(Exception):
    pass


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise TrialFailed(otherwise)


@dataclass(frozen=True)
class Desk:
    binary: Path
    folder: Path
    timeout: int

    def confined(self, arguments: Command, setup: str = "", user: int | None = None) -> Run:
        script = f'{setup}ulimit -v {ADDRESS_SPACE_KIB}; exec timeout {self.timeout} "$@"'
        return run(["sh", "-c", script, "sh", self.binary, *arguments], self.folder, PASSWORD, user)

    def refuses(self, arguments: Command, cause: str, setup: str = "", user: int | None = None) -> str:
        before = self.contents()
        result = self.confined(arguments, setup, user)
        require(result.code == 2, f"{outcome(result)}: {result.stderr[:200]!r}")
        require(cause in result.stderr and "help:" in result.stderr, f"another message: {result.stderr[:300]!r}")
        require(not result.stdout and self.contents() == before, "it wrote something")
        return outcome(result)

    def contents(self) -> dict[Path, str]:
        return {path: file_hash(path) if path.suffix == ".pdf" else "" for path in self.folder.rglob("*")}

    def with_note(self, writer: str) -> Path:
        """Leaves a note that the writer will change."""
        projects.brackets(self.folder, 1)
        shutil.copy(ROOT / "tests/fixtures/keys/author.p12", self.folder)
        earlier = ["--submission"] if writer == "build" else []
        self.confined([*WRITERS["build"], *earlier]).exits(0)
        return self.folder / "note.pdf"


def outcome(result: Run) -> str:
    return f"exit {result.code} in {result.seconds:.2f} s, {result.megabytes:.0f} MB"


def past(limit: oversized.Limit, desk: Desk) -> str:
    return desk.refuses(limit.write(desk.folder), limit.cause)


def thirty_actions(desk: Desk) -> str:
    result = desk.confined(oversized.actions(desk.folder, 30, ["N"]))
    require(result.code == 0, f"{outcome(result)}: {result.stderr[:200]!r}")
    return outcome(result)


def killed(writer: str, desk: Desk) -> str:
    """Half of the kills are spread over the run. The others come as soon as a new file shows in the folder."""
    note = desk.with_note(writer)
    previous = note.read_bytes()
    seconds = desk.confined(WRITERS[writer]).exits(0).seconds
    require(note.read_bytes() != previous, "an undisturbed run changes nothing")
    found: Counter[str] = Counter()
    for attempt in range(KILLS):
        note.write_bytes(previous)
        before = set(os.listdir(desk.folder))
        with subprocess.Popen(
            [desk.binary, *WRITERS[writer]],
            cwd=desk.folder,
            env={**os.environ, **PASSWORD},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        ) as child:
            if attempt % 2:
                time.sleep(seconds * attempt / KILLS)
            else:
                while child.poll() is None and set(os.listdir(desk.folder)) == before:
                    time.sleep(0.0001)
            if child.poll() is None:
                os.killpg(child.pid, signal.SIGKILL)
        is_previous = note.read_bytes() == previous
        require(is_previous or desk.confined(["verify", note]).code == 0, f"kill {attempt + 1} left a broken note")
        found["previous" if is_previous else "new"] += 1
        found["drafts"] += len(set(os.listdir(desk.folder)) - before)
    return (
        f"{found['previous']} previous notes, {found['new']} new ones, all whole; {found['drafts']} killed in writing"
    )


def full_disk(writer: str, desk: Desk) -> str:
    """A limit on the size of files fails a write halfway, as a full disk does, and needs no privileges."""
    desk.with_note(writer)
    return desk.refuses(WRITERS[writer], "cannot write", "trap '' XFSZ; ulimit -f 16; ")


def read_only(writer: str, desk: Desk) -> str:
    desk.with_note(writer)
    # No permission binds root, so there an ordinary user runs a copy that it can reach.
    copy = Desk(Path(shutil.copy(desk.binary, desk.folder)), desk.folder, desk.timeout)
    desk.folder.chmod(0o555)
    return copy.refuses(WRITERS[writer], "cannot write", user=NOBODY if os.geteuid() == 0 else None)


def closed_pipe(desk: Desk) -> str:
    desk.with_note("sign")
    history = ROOT / "examples/fatigue-strain.csv"
    commands: list[Command] = [
        ["--help"],
        ["check", "brackets-1.toml"],
        ["check", "brackets-1.toml", "--json"],
        ["explain", "brackets-1.toml", "P1"],
        ["select", "brackets-1.toml", "P1"],
        ["diff", "brackets-1.toml", "note.pdf"],
        ["verify", "note.pdf"],
        ["rainflow", history, "--json"],
        ["products"],
        ["schema"],
        ["completions", "bash"],
        WRITERS["build"],
    ]
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        for arguments in commands:
            result = subprocess.run(
                [desk.binary, *arguments],
                cwd=desk.folder,
                stdout=pipe,
                stderr=subprocess.PIPE,
                timeout=desk.timeout,
                check=False,
            )
            is_quiet = result.returncode == 0 and result.stderr in (b"", b"Wrote note.pdf\n")
            require(is_quiet, f"{arguments[0]}: exit {result.returncode}, {result.stderr[:200]!r}")
    return f"{len(commands)} commands end quietly"


TRIALS: dict[str, tuple[str, Callable[[Desk], str]]] = {
    **{name: (limit.what, partial(past, limit)) for name, limit in oversized.LIMITS.items()},
    "thirty": ("30 variable actions in one direction", thirty_actions),
    **{f"kill-{name}": (f"`kill -9` of `{name}`", partial(killed, name)) for name in WRITERS},
    **{f"full-{name}": (f"`{name}` on a full disk", partial(full_disk, name)) for name in WRITERS},
    **{f"read-only-{name}": (f"`{name}` in a read-only folder", partial(read_only, name)) for name in WRITERS},
    "pipe": ("A closed pipe", closed_pipe),
}


def main() -> int:
    options = parser(__doc__, TRIALS)
    options.add_argument("--timeout", type=int, default=5, help="the seconds that a run may take (default: 5)")
    arguments = options.parse_args()
    if not arguments.binary.is_file():
        options.error("there is no such binary: `cargo build --release` makes it")
    print_head("Trial", "Outcome", "Verdict")
    failed = False
    for name in arguments.only or TRIALS:
        what, trial = TRIALS[name]
        with tempfile.TemporaryDirectory() as folder:
            try:
                print_row(what, trial(Desk(arguments.binary, Path(folder), arguments.timeout)), "met")
            except TrialFailed as failure:
                print_row(what, str(failure), "**failed**")
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
