"""Opens the command's .npz files as a user would. The arguments are the command."""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal, assert_array_less

PATCHES = 256
MAPS = ["receiverGrazing", "azimuth", "solidAngle", "covered"]
LAYERS = ["coherent", "incoherent", "total", "sigma0", "meanRe", "meanIm"]
# The grid is oblong and the grain slants, so that swapped or reversed axes cannot pass.
SIMULATE = f"""simulate --method kirchhoff --wavelength 1 --size 128x64 --correlation-length 2 --anisotropy 2 --direction 30
    --illumination gaussian --grazing 50 --roughness 1,2 --patches {PATCHES} --backend gpu""".split()


def roughcast(*args):
    done = subprocess.run([*sys.argv[1:], *map(str, args), "--json"], capture_output=True, encoding="utf8")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def saved(path, *args):
    report = roughcast(*args, "--hemisphere", "--out", path)
    with np.load(path) as file:
        maps = dict(file)
    assert json.loads(maps["report"].tobytes()) == report
    return maps, report


def check_layout(maps, layers, shape, grazing):
    assert (maps["roughness"].shape, maps["vy"].shape, maps["vx"].shape) == tuple((n,) for n in shape)
    for name in MAPS:
        assert maps[name].shape == shape[1:], name
    covered = maps["covered"] == 1
    for name in layers:
        assert maps[name].shape == shape, name
        assert_array_equal(np.isfinite(maps[name]), np.broadcast_to(covered, shape), name)
    up, azimuth = np.radians(maps["receiverGrazing"][covered]), np.radians(maps["azimuth"][covered])
    vx, vy = (v[covered] / (2 * np.pi) for v in np.meshgrid(maps["vx"], maps["vy"]))
    assert_allclose(vx, np.cos(up) * np.cos(azimuth) - np.cos(np.radians(grazing)), atol=1e-6)
    assert_allclose(vy, np.cos(up) * np.sin(azimuth), atol=1e-6)
    assert (np.diff(maps["vx"]) > 0).all() and (np.diff(maps["vy"]) > 0).all()


def toward(maps, j, i):
    return "--receiver-grazing", float(maps["receiverGrazing"][j, i]), "--azimuth", float(maps["azimuth"][j, i])


def check_simulate(folder):
    maps, report = saved(folder / "lobe.npz", *SIMULATE)
    check_layout(maps, [*LAYERS, "theoryCoherent", "theoryIncoherent"], (2, 64, 128), 50)
    mean = maps["meanRe"] + 1j * maps["meanIm"]

    for j, i in [(32, 64), (33, 63), (29, 58), (35, 58)]:
        for level, row in enumerate(roughcast(*SIMULATE, *toward(maps, j, i))["rows"]):
            at = level, j, i
            assert_allclose(mean[at], complex(row["mean"]["re"], row["mean"]["im"]), atol=2e-5)
            for name in ["coherent", "incoherent", "total"]:
                assert_allclose(maps[name][at], row[name], atol=1e-4 * row["total"], err_msg=name)
            assert_allclose(10 * np.log10(maps["sigma0"][at]), row["sigma0Db"], atol=1e-3)
            assert_allclose(maps["theoryIncoherent"][at], row["theory"]["incoherent"], rtol=1e-4)
            assert_allclose(maps["theoryCoherent"][at], row["theory"]["coherent"], rtol=1e-4, atol=1e-10)

    for level, row in enumerate(report["rows"]):
        share = np.nansum(maps["sigma0"][level] * maps["solidAngle"]) / (4 * np.pi * np.sin(np.radians(50)))
        assert_allclose(share, row["budget"]["total"], rtol=1e-5)
        theory = maps["theoryIncoherent"][level]
        lobe = np.nan_to_num(theory) > 0.01 * np.nanmax(theory)
        assert lobe.sum() > 100
        assert_allclose(maps["incoherent"][level][lobe], theory[lobe], rtol=4 * np.sqrt(2 / PATCHES))
        miss = np.abs(np.abs(mean[level][lobe]) - np.sqrt(maps["theoryCoherent"][level][lobe]))
        assert_array_less(miss, 4 * np.sqrt(theory[lobe] / PATCHES))


def check_scatter(folder):
    y, x = np.mgrid[:37, :100]
    heights = 0.2 + 0.1 * np.sin(x / 3 + y / 5) + 0.002 * x
    heights[5:9, 20:31] = np.nan
    np.save(folder / "map.npy", heights)
    flags = "--method kirchhoff --wavelength 1 --spacing 0.5 --height-unit m --detrend none --backend gpu".split()
    maps, _ = saved(folder / "map.npz", "scatter", folder / "map.npy", *flags)
    check_layout(maps, LAYERS, (1, 64, 128), 30)
    for j, i in [(32, 64), (30, 57), (34, 57)]:
        [row] = roughcast("scatter", folder / "map.npy", *flags, *toward(maps, j, i))["rows"]
        names = ["meanRe", "meanIm", "coherent", "incoherent", "total"]
        expected = [row["rho"]["re"], row["rho"]["im"], row["specular"], row["diffuse"], row["power"]]
        assert_allclose([maps[name][0, j, i] for name in names], expected, atol=2e-5)


with tempfile.TemporaryDirectory() as scratch:
    for check in [check_simulate, check_scatter]:
        check(Path(scratch))
        print(f"ok      {check.__name__}, with NumPy {np.__version__}")
