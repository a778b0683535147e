# Writes the synthetic Parquet files with Apache Arrow, and the compressed ones with the standard tools.
import datetime as dt, decimal, json, struct, subprocess
import pyarrow as pa, pyarrow.parquet as pq

times = [dt.datetime(2019, 7, 10, 3), dt.datetime(2019, 7, 10, 4, 30, 0, 500000), dt.datetime(2019, 7, 11, 0)]
lat, lon = [41.1, 41.2, 41.3], [-67.1, -67.2, -67.3]
pings = pa.table({
    "vessel": pa.array(["Sjø", "Sjø", "007"]).dictionary_encode(),
    "time": pa.array(times, pa.timestamp("us", "UTC")),
    "lat": lat, "lon": lon,
    "speed": pa.array([3.1, None, 4.7], pa.float32()),
})
for codec in ["snappy", "zstd", "gzip", "brotli", "lz4"]:
    pq.write_table(pings, f"{codec}.parquet", compression=codec, row_group_size=2, store_schema=False,
                   write_statistics=False, data_page_version="2.0" if codec == "zstd" else "1.0")

pq.write_table(pa.table({
    "big": pa.array([9007199254740993, 1, None]),
    "nanos": pa.array(times, pa.timestamp("ns")),
    "day": [t.date() for t in times],
    "clock": pa.array([t.time() for t in times], pa.time64("us")),
    "amount": [decimal.Decimal("-1.25"), decimal.Decimal("0.30"), None],
    "flag": [True, False, None],
    "list": [[1], [], None],
}), "types.parquet", store_schema=False, write_statistics=False)

def geo(name, shapes, encoding, types, crs=None):
    column = {"encoding": encoding, "geometry_types": types}
    if crs:
        column["crs"] = json.loads(subprocess.check_output(["gdalsrsinfo", "-o", "projjson", crs]))
    about = {"version": "1.1.0", "primary_column": "shape", "columns": {"shape": column}}
    table = pings.drop(["lat", "lon"]).append_column("shape", pa.array(shapes))
    pq.write_table(table.replace_schema_metadata({"geo": json.dumps(about)}), name, write_statistics=False)

moved = subprocess.check_output(["gdaltransform", "-s_srs", "OGC:CRS84", "-t_srs", "EPSG:6492", "-output_xy"],
                                input="".join(f"{x} {y}\n" for x, y in zip(lon, lat)), text=True)
geo("feet.parquet", [struct.pack("<BIdd", 1, 1, *map(float, line.split())) for line in moved.splitlines()], "WKB", [], "EPSG:6492")
geo("native.parquet", [{"x": x, "y": y} for x, y in zip(lon, lat)], "point", ["Point"])
square = lambda x: struct.pack("<BIII10d", 1, 3, 1, 5, x, 0, x + 1, 0, x + 1, 1, x, 1, x, 0)
geo("squares.parquet", [square(0), square(2), None], "WKB", ["Polygon"])

rows = "".join(f"A,{1562727600 + 60 * (i % 1000)},41.1,-67.1\n" for i in range(100000))
for ending, tool in {"zst": ["zstd", "-19"], "xz": ["xz"]}.items():
    open(f"long.csv.{ending}", "wb").write(subprocess.check_output(tool, input=f"vessel,time,lat,lon\n{rows}".encode()))
for ending, tool in {"zst": ["zstd"], "xz": ["xz"], "bz2": ["bzip2"]}.items():
    short = "".join(rows.splitlines(True)[:2000])
    open(f"short.csv.{ending}", "wb").write(subprocess.check_output(tool, input=f"vessel,time,lat,lon\n{short}".encode()))
