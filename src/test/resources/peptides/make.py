"""Writes this folder's made-up samples with the formats' own libraries: pyarrow and safetensors."""

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from safetensors.numpy import save_file

IDS = [f"run:{i}" for i in range(5)]
RTS = [60, 120, 180, None, 240]


def spectra(text, number, experiment):
    return pa.table({
        "mz_array": pa.array([[100.5, 200.5]] * 5, pa.large_list(pa.float64())),
        "spectrum_id": pa.array(IDS, text),
        "experiment_name": experiment,
        "retention_time": pa.array(RTS, number),
    })


def write(name, opener, table, compression=None):
    with opener(name, table.schema, options=pa.ipc.IpcWriteOptions(compression=compression)) as out:
        out.write_table(table, max_chunksize=3)


runs = pa.array(["run"] * 5)
write("views.ipc", pa.ipc.new_file, spectra(pa.string_view(), pa.float64(), runs))
write("coded-zstd.ipc", pa.ipc.new_file, spectra(pa.large_string(), pa.float32(), runs.dictionary_encode()), "zstd")
write("stream-lz4.arrows", pa.ipc.new_stream, spectra(pa.string(), pa.int64(), runs), "lz4")
pq.write_table(spectra(pa.string(), pa.float64(), runs).drop_columns("spectrum_id"), "run.parquet")
save_file({"run/coef": np.array([0.5]), "run/intercept": np.array([-20.0])}, "run.safetensors")
