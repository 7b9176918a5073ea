"""Solves the example tower with CalculiX, and writes its displacements for TrussTest (needs ccx and PyYAML).

Run from this folder: python3 tower_calculix.py
"""
import math
import pathlib
import subprocess
import tempfile

import yaml

POINT = dict(A1=1.1e-3, A2=0.9e-3, A3=5.2e-3, A4=4.7e-3, E1=2e11, E2=2.2e11, E3=1.9e11, E4=2.1e11,
             F=6e4, alpha=17, P=1.2e4)

truss = yaml.safe_load(open("../../../../examples/tower.truss.yaml"))
number = {name: k + 1 for k, name in enumerate(truss["nodes"])}


def value(formula):
    return f"{eval(str(formula), vars(math) | POINT):.12E}"


deck = ["*NODE, NSET=NALL"] + [f"{number[n]}, {x}, {y}, {z}" for n, (x, y, z) in truss["nodes"].items()]
element = 0
for name, bars in truss["bars"].items():
    section = truss["sections"][name]
    deck.append(f"*ELEMENT, TYPE=T3D2, ELSET={name}")
    for start, end in bars:
        element += 1
        deck.append(f"{element}, {number[start]}, {number[end]}")
    deck += [f"*MATERIAL, NAME={name}", "*ELASTIC", f"{value(section['modulus'])}, 0.",
             "*DENSITY", value(section["density"])]
    deck += [f"*SOLID SECTION, ELSET={name}, MATERIAL={name}", value(section["area"])]
deck += ["*BOUNDARY"] + [f"{number[n]}, 1, 3" for n in truss["supports"]] + ["*STEP", "*STATIC", "*CLOAD"]
deck += [f"{number[n]}, {axis + 1}, {value(f)}" for n, load in truss["loads"].items() for axis, f in enumerate(load)]
deck += ["*DLOAD"] + [f"{name}, GRAV, 9.81, 0., 0., -1." for name in truss["bars"]]
deck += ["*NODE PRINT, NSET=NALL", "U"]
for name in truss["bars"]:
    deck += [f"*EL PRINT, ELSET={name}", "S"]

with tempfile.TemporaryDirectory() as folder:
    pathlib.Path(folder, "tower.inp").write_text("\n".join(deck + ["*END STEP", ""]))
    subprocess.run(["ccx", "-i", "tower"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    rows = [line.split() for line in open(pathlib.Path(folder, "tower.dat")) if line.strip()[:1].isdigit()]

# A bar's axial stress is the trace of its stress tensor, averaged over its eight integration points.
stress = [0.0] * element
for row in rows[len(number):]:
    stress[int(row[0]) - 1] += sum(map(float, row[2:5])) / 8
out = pathlib.Path("../resources/io/sysrel/protocol/model")
out.mkdir(parents=True, exist_ok=True)
(out / "tower-displacements.csv").write_text("x,y,z\n" + "".join(",".join(row[1:]) + "\n"
                                                                 for row in rows[:len(number)]))
(out / "tower-stresses.csv").write_text("stress\n" + "".join(f"{s:.7e}\n" for s in stress))
