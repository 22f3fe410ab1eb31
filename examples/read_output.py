"""Reads Roughcast's JSON, .npy and .npz from Python. Run it as: python read_output.py [COMMAND...]"""
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

COMMAND = sys.argv[1:] or [shutil.which("roughcast") or "roughcast"]


def roughcast(line, *more):
    done = subprocess.run([*COMMAND, *line.split(), *more, "--json"], stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)


with tempfile.TemporaryDirectory() as folder:
    surface, lobe = Path(folder, "surface.npy"), Path(folder, "lobe.npz")

    # Heights are in metres, as [y, x]. The spacing is in the JSON.
    report = roughcast("generate --size 128x64 --rms-height 1cm --out", surface)
    heights = np.load(surface)
    print(f"surface: {heights.shape}, {report['grid']['dx']:.4f} m apart")
    print(f"rms height: {heights.std():.6f} by NumPy, {report['statistics']['rms']:.6f} reported")

    # Maps are [roughness, y, x], with NaN where no direction lies. The report is in there too, as bytes.
    roughcast("simulate --size 64 --patches 8 --roughness 1 --hemisphere --out", lobe)
    with np.load(lobe) as maps:
        row = json.loads(maps["report"].tobytes())["rows"][0]
        peak = np.nanmax(maps["total"][0])
    print(f"peak power: {peak:.6f} by NumPy, {row['total']:.6f} reported")
