"""A wall bracket: a level strut of 2 m and a tie from 1.5 m above it, loaded at their joint."""
import json
import math
import sys

REACH, RISE = 2.0, 1.5

x = json.load(sys.stdin)
tie_length = math.hypot(REACH, RISE)
tie_force = x["load"] * tie_length / RISE
strut_force = x["load"] * REACH / RISE
sag = (tie_force**2 * tie_length + strut_force**2 * REACH) / (x["load"] * x["area"] * x["modulus"])

print("A log may come before and after the object of outputs.")
print(json.dumps({"sag": sag, "stress": tie_force / x["area"]}))
