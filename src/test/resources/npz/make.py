"""Writes the fixtures of NpzExchangeTest with NumPy itself. The numbers are made up."""
import numpy as np

names = np.array(["IS_a", np.str_("RS_β")], dtype=object)
np.savez(
    "rotated.npz",
    feature_names=names,
    species_cluster=np.array([3, 4]),
    comp_id=np.array([7, 7]),
    beta_hat=np.asfortranarray([[5, 0.5, 0.25], [6, 0, 0]], dtype="f4"),
    beta_var_diag=np.array([[0.01, 0.04, 0.09], [0.01, 0, 0]], dtype=">f8"),
    sigma2_mean=np.array([0.02, 0.02], dtype="f4"),
    feature_center=np.array([1, 2], dtype="f4"),
    feature_rotation=np.array([[0.6, -0.8], [0.8, 0.6]], dtype="f4"),
)
np.savez("foreign-pickle.npz", feature_names=np.array([range(3), None], dtype=object))
