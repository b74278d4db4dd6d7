"""Turns a simulated lab's peaks into candidates, which name their compound: LAB COUNT OUT.

The published method starts from such a table. Every peak is matched within 10 ppm, and COUNT of
the matches are drawn with a fixed seed.
"""

import shutil
import sys
from pathlib import Path

import numpy as np
import pandas as pd

lab, count, out = Path(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3])
library = pd.read_csv(lab / "library.csv").sort_values("mz")
peaks = pd.read_csv(lab / "peaks.csv", dtype={"sample_set_id": "category", "task_id": "category"})

first = np.searchsorted(library.mz, peaks.mz * (1 - 10e-6))
matches = np.searchsorted(library.mz, peaks.mz * (1 + 10e-6)) - first
peak = np.repeat(np.arange(len(peaks)), matches)
compound = first[peak] + np.arange(len(peak)) - (matches.cumsum() - matches)[peak]
drawn = np.sort(np.random.default_rng(1).permutation(len(peak))[:count])

table = peaks.iloc[peak[drawn]].reset_index(drop=True)
table["comp_id"] = library.comp_id.to_numpy()[compound[drawn]]
table["peak_id"] = "p" + (table.groupby("task_id").cumcount() + 1).astype(str)

out.mkdir(parents=True)
table[["sample_set_id", "task_id", "peak_id", "comp_id", "apex_rt", "intensity"]].to_csv(out / "peaks.csv", index=False)
for name in "library.csv", "tasks.csv":
    shutil.copy(lab / name, out)
