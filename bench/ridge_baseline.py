"""The training baseline, one ridge for each cluster and compound: HISTORY OUT.npz."""

import sys

import numpy as np
import pandas as pd
from sklearn.linear_model import Ridge

history = pd.read_csv(sys.argv[1], dtype=dict.fromkeys(["sample_set_id", "task_id", "species", "species_cluster"], "category"))
standards = history.filter(regex="^(IS|RS|ES_)")
x = np.nan_to_num(np.ascontiguousarray(standards) - standards.mean().to_numpy(), copy=False)
y = history.rt.to_numpy()

groups = history.groupby(["species_cluster", "comp_id"], observed=True).indices
coefficients, variances = [], []
for rows in groups.values():
    design, rts = x[rows], y[rows]
    ridge = Ridge(alpha=3e-4).fit(design, rts)
    coefficients.append([ridge.intercept_, *ridge.coef_])
    variances.append(np.var(rts - design @ ridge.coef_))

np.savez(sys.argv[2], groups=np.array(list(groups), dtype=str), coefficients=coefficients, variances=variances)
