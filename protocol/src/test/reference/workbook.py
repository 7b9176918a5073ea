"""Writes a workbook as a laboratory might send it.

Run from this folder: python3 workbook.py
"""
import datetime

import openpyxl

book = openpyxl.Workbook()
book.active.title = "Cover"
book.active.append(["Cube tests, bridge 12"])
old = book.create_sheet("Old")
old.sheet_state = "hidden"
for cell in ("fc", 1, 2, 3):
    old.append([cell])
tests = book.create_sheet("Tests")
tests["B1"] = 'Results; 6" cubes'
for column, heading in zip("BCDEF", ["cube", "fc (MPa)", "cast", "count", "ratio"]):
    tests[f"{column}3"] = heading
for row, (fc, count) in zip((5, 6, 8, 9, 10), ((31.234, 4), ("35,5", 1), (2.89e1, 7), (">40", 2), (None, 1))):
    tests[f"B{row}"] = f"A{row}"
    tests[f"C{row}"] = fc
    tests[f"C{row}"].number_format = '0.0" MPa"'
    tests[f"D{row}"] = datetime.date(2024, 3, row)
    tests[f"E{row}"] = count
    tests[f"F{row}"] = f"=C{row}/30"
matrix = book.create_sheet("Matrix")
for cells in ([None, "a", "b"], ["a", 1, None], ["b", 0.25, 1]):
    matrix.append(cells)
book.save("../resources/io/sysrel/protocol/table/tests.xlsx")
