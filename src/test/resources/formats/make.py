"""Writes this folder's files with pyarrow and openpyxl, so that no reader is tested on its own writer."""
import datetime
import decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq

when = datetime.datetime(2024, 3, 1, 14, 30)
peaks = pa.table(
    {
        "spectrum": pa.array([[1.5, 2.5], None, [], [3.5]]),
        "sample_set_id": pa.array(["s"] * 4).dictionary_encode(),
        "task_id": pa.array([12.0] * 4),
        "peak_id": pa.array([1, 2, 3, 4], pa.uint32()),
        "source": pa.array([{"file": "a", "scan": scan} for scan in range(4)]),
        "mz": pa.array([decimal.Decimal(mz) for mz in ("100.5", "200.25", "300", "400.125")]),
        "apex_rt": pa.array([1.1, 2.2, 3.3, 4.4], pa.float32()),
        "intensity": pa.array([10, None, 30, 40]),
        "acquired_at": pa.array([when] * 4),
        "tokens": pa.array([["A", "C"], None, [], ["M[ox]"]]),
    }
)
for codec in ("none", "snappy", "gzip", "lz4", "brotli"):
    pq.write_table(peaks, f"{codec}.parquet", compression=codec, row_group_size=3, store_schema=False)
pq.write_table(
    peaks,
    "zstd.parquet",
    compression="zstd",
    data_page_version="2.0",
    use_dictionary=False,
    use_deprecated_int96_timestamps=True,
    store_schema=False,
)

book = openpyxl.Workbook()
book.active.title = "Read me"
book.active.append(["Name", "Our lab"])
sheet = book.create_sheet("Run 7")
sheet.append(["Peaks of March"])
sheet.append([])
sheet.append([None, "Sample set", "Task ID", "Peak ID", "m/z", "RT\n(sec)", "Area", "Acquired at"])
sheet.append([None, "s", 12, 1, 100.5, 66, 10, when])
sheet.append([None, None, 12, 2, "200.25", 132, "#N/A", when])
sheet.append([])
sheet.append([None, None, 12, 3, 300, 198, 30, when])
sheet.append([None, None, 12, 4, 400.125, 264, 40, when])
sheet.append([None, "Total", None, None, None, None, "=SUM(G4:G8)"])
sheet.merge_cells("B4:B8")
for title, rt in (("pos", 1.5), ("neg", 2.5), ("formulas", "=1+2")):
    sheet = book.create_sheet(title)
    sheet.append(["Compound ID", "Name", "m/z", "RT", "SMILES"])
    sheet.append([1.1, "'=quoted", 90.05, rt])
book.save("lab.xlsx")
