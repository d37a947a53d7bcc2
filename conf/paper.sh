#!/usr/bin/env bash
# Reruns the studies and figures of arXiv:2507.17831. docs/paper.md says which report holds which.
# Usage: conf/paper.sh [DIR]    (default: ./paper)
set -euo pipefail

conf=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
out=${1:-paper}

# run NAME COMMAND...: prints the result, and writes its report to DIR/NAME.
run() {
  local name=$1
  shift
  printf '\n== %s\n' "$name"
  "$conf/../submit" "$@" --out "$out/$name"
}

# analysis NAME ASIMOV_VALUES TRUE_VALUES POWER_TRUTHS TESTED_VALUES
analysis() {
  local name=$1 model=$conf/$1.conf mu
  local saved=(--calibration "$out/$name/calibration")
  run "$name/calibration" calibrate "$model"
  for mu in $2; do
    run "$name/asimov-$mu" interval "$model" "${saved[@]}" --asimov "$mu"
  done
  run "$name/length" study length "$model" "${saved[@]}" --truth "$3" --trials 1e5
  run "$name/power" study power "$model" "${saved[@]}" --truth "$4" --at "$5" --trials 1e5
}

analysis higgs-mass "0.5 1 4" 0:4:17 0.5,1,4 0:6:61
analysis higgs-visible-mass "0.5 1 4" 0:4:17 0.5,1,4 0:6:61
analysis wimp "0 3 6" 0:15:16 0,3,6 0:15:61

run higgs-mass/budget study budget "$conf/higgs-mass.conf" --budgets 900,3000,9000,30000

for x in 0 4; do
  run "belts/x-$x" interval gaussian:1 --observed "$x" --range -10:10 --focus gaussian:0,0.5 \
    --method asymptotic
done
