"""What run.py does in processes of their own: the programs it compares with, and the writing of long signals.

A peer prints the seconds of its call alone, without the start of Python or the reading of samples.
"""

import importlib
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from projects import SEED

CHUNK = 100_000
DEVIATION_MPA = 25.0
BIN_MPA = 1.0


def noise(samples: int) -> Iterator[NDArray[np.float64]]:
    """White noise has a cycle in every three samples, far more than a measured signal."""
    rng = np.random.default_rng(SEED)
    return (rng.normal(0, DEVIATION_MPA, CHUNK) for _ in range(samples // CHUNK))


def write_samples(path: str, samples: str) -> None:
    with open(path, "wb") as file:
        file.writelines(chunk.astype("<f8").tobytes() for chunk in noise(int(samples)))


def write_csv(path: str, samples: str) -> None:
    with open(path, "w", encoding="utf-8") as file:
        file.write("time [s],stress [MPa]\n")
        for index, chunk in enumerate(noise(int(samples))):
            times = (index * CHUNK + np.arange(CHUNK)) / 100
            file.write("%.2f,%.3f\n" * CHUNK % tuple(np.column_stack([times, chunk]).ravel().tolist()))


def plain_typst(folder: str, output: str) -> None:
    typst = importlib.import_module("typst")
    start = time.perf_counter()
    fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder])
    typst.compile(Path(folder, "main.typ"), output, font_paths=fonts, pdf_standards=["a-3b"], pdf_tags=False)
    print(time.perf_counter() - start)


def typhoon(path: str) -> None:
    package = importlib.import_module("typhoon")
    samples = np.fromfile(path, "<f8").astype(np.float32)
    start = time.perf_counter()
    package.rainflow(samples, bin_size=BIN_MPA)
    print(time.perf_counter() - start)


def rainflow(path: str) -> None:
    """Also prints the cycles and their damage for category 80 of EN 1993-1-9, to hold ours against."""
    package = importlib.import_module("rainflow")
    samples = np.fromfile(path, "<f8").tolist()
    start = time.perf_counter()
    cycles = [(cycle[0], cycle[2]) for cycle in package.extract_cycles(samples)]
    seconds = time.perf_counter() - start
    ranges, counts = np.array(cycles).T
    limit = 80 * (2 / 5) ** (1 / 3)
    cutoff = limit * (5 / 100) ** (1 / 5)
    damages = counts * (ranges / limit) ** np.where(ranges >= limit, 3, 5) / 5e6
    print(seconds, counts.sum(), damages[ranges >= cutoff].sum())


JOBS: list[Callable[..., None]] = [write_samples, write_csv, plain_typst, typhoon, rainflow]

if __name__ == "__main__":
    {job.__name__: job for job in JOBS}[sys.argv[1]](*sys.argv[2:])
