"""Generated projects. The same size always gives the same files."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from process import ROOT

SEED = 2417
PRODUCTS = ROOT / "examples/sample-products.toml"
HEAD = """format = 1

[project]
title = "Process plant, secondary supports"
number = "2417-CN-100"
revision = "A"
date = 2026-12-21
author = "Design engineer"
checker = "Checking engineer"
"""
FATIGUE = """
[[fatigue]]
id = "F1"
code = "EN 1993-1-9"
detail = "80"
material = "S355"
thickness = "20 mm"
gamma_Mf = 1.0
"""
LOADS_HEADER = "item,name,N [kN],Vx [kN],Vy [kN],Mx [kNm],My [kNm],Mz [kNm]\n"
# One item in so many is overloaded, as in a project that is nearly finished.
OVERLOADED = 201


@dataclass(frozen=True)
class Support:
    table: str
    # `{edge}` and `{spacing}` vary from item to item, so that no cache can reuse a page.
    keys: str
    # N, Vx, Vy, Mx, My and Mz, in kN and kNm.
    largest: tuple[float, ...]

    def item(self, number: int, rng: random.Random) -> str:
        keys = self.keys.replace("{edge}", str(rng.randint(30, 90))).replace("{spacing}", str(rng.randint(120, 200)))
        return f'\n[[{self.table}]]\nid = "P{number}"\ntitle = "Support {number}"\n{keys}'


BRACKET = Support(
    "stud",
    """product = "S-BT-MR M10/15 SN 6 HL"
corrosivity = "C4"
temperature = ["-20 °C", "60 °C"]
base = { material = "S355J2", thickness = "10 mm", coating = "0.3 mm", edge = "{edge} mm" }
fixture = { material = "1.4404", thickness = "6 mm", hole = "13 mm", edge = "25 mm" }
layout = { nx = 2, ny = 2, sx = "60 mm", sy = "{spacing} mm" }
""",
    (1.4, 1.5, 2.0, 0.45, 0.1, 0),
)
HANGER = Support(
    "stud",
    """product = "X-BT-MR M10/15 SN 8"
corrosivity = "C4"
temperature = ["-20 °C", "60 °C"]
base = { material = "S355J2", thickness = "12 mm", coating = "0.3 mm", edge = "{edge} mm" }
fixture = { material = "S235JR", thickness = "5 mm", hole = "13 mm", edge = "22 mm" }
layout = { nx = 2, sx = "{spacing} mm" }
""",
    (4.0, 0.8, 0.8, 0, 0.05, 0),
)
STAND_OFF = Support(
    "stud",
    """product = "S-BT-MR M8/15 SN 6 HL"
corrosivity = "C4"
temperature = ["-20 °C", "60 °C"]
base = { material = "S275JR", thickness = "5 mm", coating = "0.3 mm", edge = "{edge} mm" }
fixture = { material = "1.4404", thickness = "3 mm", hole = "9 mm", edge = "18 mm", standoff = "10 mm" }
layout = { ny = 2, sy = "{spacing} mm" }
""",
    (0.5, 0.25, 0.35, 0.03, 0, 0),
)
WALL_BRACKET = Support(
    "anchor",
    """product = "HSV-F M12"
embedment = "65 mm"
concrete = { class = "C25/30", cracked = false, thickness = "200 mm", dense_reinforcement = false }
layout = { nx = 2, sx = "{spacing} mm" }
edges = { bottom = "2{edge} mm", left = "180 mm" }
fixture = { thickness = "10 mm", hole = "14 mm" }
""",
    (9.0, 3.0, 7.0, 0, 0, 0),
)
RAIL = Support(
    "anchor",
    """product = "HIS-RN M10"
bolt = "A4-70"
safety_class = 2
concrete = { class = "C30/37", cracked = false, thickness = "200 mm" }
layout = { nx = 2, sx = "{spacing} mm" }
edges = { bottom = "1{edge} mm" }
fixture = { thickness = "10 mm", hole = "12 mm" }
""",
    (9.0, 2.0, 7.0, 0, 0, 0),
)
BASE_PLATE = Support(
    "anchor",
    """product = "Sample bonded rod M16"
embedment = "160 mm"
concrete = { class = "C30/37", cracked = true, thickness = "300 mm", dense_reinforcement = false }
layout = { nx = 2, ny = 2, sx = "200 mm", sy = "{spacing} mm" }
edges = { left = "220 mm", bottom = "2{edge} mm" }
fixture = { thickness = "20 mm", hole = "18 mm", size = ["280 mm", "280 mm"] }
""",
    (6.0, 3.0, 4.0, 1.5, 1.0, 0.1),
)
PLANT = [BRACKET, HANGER, BRACKET, STAND_OFF, WALL_BRACKET, BRACKET, HANGER, RAIL, BRACKET, BASE_PLATE]


def brackets(folder: Path, count: int) -> Path:
    """Brackets on four studs with three loads each, like B1 of examples/pipe-rack.toml."""
    rng = random.Random(SEED)

    def about(value: float, unit: str) -> str:
        return f'"{value * rng.uniform(0.6, 1):.2f} {unit}"'

    project = folder / f"brackets-{count}.toml"
    with project.open("w", encoding="utf-8") as file:
        file.write(HEAD)
        for number in range(1, count + 1):
            file.write(
                f"{BRACKET.item(number, rng)}loads = [\n"
                f'  {{ name = "Operating", Vy = {about(-2.6, "kN")}, Mx = {about(0.65, "kNm")} }},\n'
                f'  {{ name = "Storm", N = {about(1.4, "kN")}, Vx = {about(1.9, "kN")}, Vy = {about(-2.1, "kN")},'
                f" Mx = {about(0.55, 'kNm')}, My = {about(0.12, 'kNm')} }},\n"
                f'  {{ name = "Maintenance", Vy = {about(-2.2, "kN")}, Mx = {about(0.4, "kNm")} }},\n]\n'
            )
    return project


def plant(folder: Path, count: int, loads: int = 100, supports: Sequence[Support] = PLANT) -> Path:
    """Studs and anchors of several products, with all their loads in one CSV file."""
    rng = random.Random(SEED)
    project = folder / f"plant-{count}.toml"
    table = project.with_suffix(".csv")
    with project.open("w", encoding="utf-8") as file, table.open("w", encoding="utf-8") as rows:
        file.write(HEAD + PRODUCTS.read_text(encoding="utf-8").replace("format = 1", ""))
        rows.write(LOADS_HEADER)
        for number in range(1, count + 1):
            support = supports[number % len(supports)]
            file.write(f'{support.item(number, rng)}loads = "{table.name}"\n')
            level = 6 if number % OVERLOADED == 0 else rng.uniform(0.6, 1.6)
            tension, *others = (level * largest for largest in support.largest)
            for load in range(1, loads + 1):
                values = [tension * rng.random(), *(other * rng.uniform(-1, 1) for other in others)]
                rows.write(f"P{number},LC{load}," + ",".join(f"{value:z.3f}" for value in values) + "\n")
    return project


def history(folder: Path) -> Path:
    """A check of detail category 80, whose short history `in-memory` replaces."""
    (folder / "short.csv").write_text("stress [MPa]\n0\n90\n0\n", encoding="utf-8")
    project = folder / "history.toml"
    project.write_text(f'{HEAD}{FATIGUE}history = "short.csv"\n', encoding="utf-8")
    return project
