"""The assignment baseline, the published mixture_model method: MODEL.npz LAB OUT.

It follows docs/assignment.md with the published multiplier and buffer, and writes the three CSV
files of results. It writes no summary and no report.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.mixture import BayesianGaussianMixture

Z95, MULTIPLIER, BUFFER, THRESHOLD, TIE = 1.959964, 4, 0.02, 0.5, 1e-9


def predictions(path, tasks, library):
    """Expected RTs and their sds, as tasks by compounds."""
    model = dict(np.load(path))
    number = pd.read_csv(path.with_name("peakstream_ids.csv"), index_col=["id_kind", "id"]).number
    centred = tasks[model["feature_names"]].to_numpy() - model["feature_center"]
    design = np.column_stack([np.ones(len(tasks)), np.nan_to_num(centred)])
    compound = library.index.get_indexer(model["comp_id"])
    expected, sd = np.full((2, len(tasks), len(library)), np.nan)
    for (species, cluster), rows in tasks.groupby(["species", "species_cluster"]).indices.items():
        own = model["species_cluster"] == number["species", species]
        near = model["supercat_id"] == number["species_cluster", cluster]
        beta, covariance, noise = coefficients(model, compound, len(library), own, near)
        x = design[rows]
        outer = (x[:, :, None] * x[:, None, :]).reshape(len(x), -1)
        expected[rows] = x @ beta.T
        sd[rows] = np.sqrt(noise + outer @ covariance.reshape(len(beta), -1).T)
    return expected, sd


def coefficients(model, compound, count, own, near):
    """Of each compound in a species. One without a group borrows its cluster's, or else all."""
    parts = [model["beta_hat"], model["beta_cov"], model["sigma2_mean"]]
    beta, covariance, noise = filled = [np.full((count, *part.shape[1:]), np.nan) for part in parts]
    for whole, part in zip(filled, parts):
        whole[compound[own]] = part[own]
    for k in np.setdiff1d(compound, compound[own]):
        groups = compound == k
        groups = groups & near if (groups & near).any() else groups
        beta[k], covariance[k], noise[k] = (part[groups].mean(axis=0, dtype=float) for part in parts)
        apart = parts[0][groups] - beta[k]
        covariance[k] += apart.T @ apart / len(apart)
    return filled


def select(inside):
    """Each task's candidate nearest to its compound's correction factor."""
    inside = inside.assign(correction=inside.groupby("group").delta.transform("median"))
    inside["distance"] = (inside.delta - inside.correction).abs()
    nearest = inside[inside.distance <= inside.groupby("pair").distance.transform("min") + TIE]
    return nearest.sort_values(["pair", "apex_rt"]).drop_duplicates("pair")


class Mixture(BayesianGaussianMixture):
    """Starts from the best split in two, which k-means finds only most of the time."""

    def _initialize_parameters(self, x, *_, **__):
        ordered = np.sort(x[:, 0])
        count = np.arange(1, len(x))
        explained = np.cumsum(ordered - ordered.mean())[:-1] ** 2 / count / count[::-1]
        low = x[:, 0] <= ordered[explained.argmax()]
        self._initialize(x, np.column_stack([low, ~low]).astype(float))


def coherence(scores):
    x = scores.dropna().to_frame()
    if len(x) < 10:
        return scores * np.nan
    mixture = Mixture(n_components=2, weight_concentration_prior_type="dirichlet_distribution", tol=1e-9, max_iter=10_000)
    mixture.fit(x.to_numpy())
    return pd.Series(mixture.predict_proba(x.to_numpy())[:, mixture.weights_.argmax()], x.index).reindex(scores.index)


def decide(sets, library, peaks, nearest, kept, modelled):
    """A row for each sample set and compound, at the index that `group` gives."""
    compounds = pd.DataFrame({"sample_set_id": sets}).merge(library[["name"]].reset_index(), how="cross")
    compounds["tasks"] = np.bincount(kept.group, minlength=len(compounds))
    compounds["correction"] = nearest.groupby("group").correction.first()
    compounds["score"] = kept.groupby("group").score.mean()
    compounds["p_coherent"] = compounds.groupby("sample_set_id").score.transform(coherence)
    reasons = {
        "NO_MODEL": ~np.tile(modelled, len(sets)),
        "NO_CANDIDATES": np.bincount(peaks.group, minlength=len(compounds)) == 0,
        "OUTSIDE_WINDOW": compounds.correction.isna(),
        "OUTSIDE_BUFFER": compounds.tasks == 0,
        "INCOHERENT": compounds.p_coherent < THRESHOLD,
    }
    compounds["reason"] = np.select(list(reasons.values()), list(reasons), "")
    compounds["decision"] = np.where(compounds.reason == "", "ASSIGNED", "IGNORE")
    compounds["probability"] = compounds.p_coherent.fillna((compounds.tasks > 0).astype(float))
    return compounds


def main(model, lab, out):
    library = pd.read_csv(lab / "library.csv", index_col="comp_id")
    tasks = pd.read_csv(lab / "tasks.csv", index_col="task_id")
    peaks = pd.read_csv(lab / "peaks.csv", dtype=dict.fromkeys(["sample_set_id", "task_id", "peak_id"], "category"))
    expected, sd = predictions(model, tasks, library)

    set_of_task, sets = pd.factorize(tasks.sample_set_id)
    task = tasks.index.get_indexer(peaks.task_id.cat.categories)[peaks.task_id.cat.codes]
    compound = library.index.get_indexer(peaks.comp_id)
    peaks["pair"] = task * len(library) + compound
    peaks["group"] = set_of_task[task] * len(library) + compound
    peaks["expected_rt"] = expected[task, compound]
    peaks["window"] = MULTIPLIER * Z95 * sd[task, compound]
    peaks["delta"] = peaks.expected_rt - peaks.apex_rt

    nearest = select(peaks[peaks.delta.abs() <= peaks.window])
    kept = nearest[nearest.distance <= BUFFER]
    sigma = kept.window / Z95
    kept = kept.assign(score=-((kept.distance / sigma) ** 2 + np.log(sigma**2)) / 2)
    compounds = decide(sets, library, peaks, nearest, kept, ~np.isnan(expected).all(axis=0))

    chosen = kept[(compounds.decision == "ASSIGNED").to_numpy()[kept.group]]
    chosen = chosen.join(compounds[["name", "probability"]], on="group")
    intensities = np.full(expected.shape, np.nan)
    np.put(intensities, chosen.pair, chosen.intensity)

    out.mkdir(parents=True, exist_ok=True)
    columns = "sample_set_id task_id comp_id name peak_id apex_rt expected_rt window intensity probability".split()
    chosen[columns].round(6).to_csv(out / "assignments.csv", index=False)
    compounds.round(6).to_csv(out / "compounds.csv", index=False)
    pd.DataFrame(intensities.T, library.index, tasks.index).to_csv(out / "intensities.csv")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
