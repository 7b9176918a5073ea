#!/bin/sh
# Called as: driver.sh PARAMETERS RESULTS. Each line of the parameters file is a value and its tag.
LC_ALL=C awk '
  { value[$2] = $1 }
  END {
    if (value["area"] <= 0) { print "FAIL"; exit }
    printf "%.16e sag\n", 10.5 * value["load"] / (value["area"] * value["modulus"])
    printf "%.16e stress\n", 5 / 3 * value["load"] / value["area"]
  }' "$1" > "$2"
