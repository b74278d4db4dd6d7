"""Fails unless two folders of results hold the same decisions and the same peaks: ONE OTHER."""

import sys
from pathlib import Path

import pandas as pd

COMPARED = {
    "compounds.csv": ["sample_set_id", "comp_id", "decision", "reason", "tasks"],
    "assignments.csv": ["sample_set_id", "task_id", "comp_id", "peak_id"],
}

for name, columns in COMPARED.items():
    one, other = (pd.read_csv(Path(folder) / name, usecols=columns) for folder in sys.argv[1:])
    both = one.merge(other, how="outer", indicator="side")
    apart = both[both.side != "both"]
    if both.empty or len(apart):
        sys.exit(f"{len(apart)} of {len(both)} rows of {name} are on one side only:\n{apart.head(10)}")
