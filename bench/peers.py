"""NumPy, SciPy and FINUFFT doing Roughcast's work. compare.js names one job a line, and gets JSON back."""

import json
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import finufft
import numpy as np
import scipy
import scipy.fft

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
POOL = ThreadPoolExecutor(CORES)
ROUGHNESSES = np.linspace(0.2, 2 * np.pi, 32).astype(np.float32)
SPACING, LENGTH, HURST = 0.5, 8, 0.8  # in wavelengths
CACHED_FACETS = 65536


def wavenumbers(size):
    return 2 * np.pi * scipy.fft.fftfreq(size, SPACING)


class Surfaces:
    """Exponential surfaces in f32, two at a time, since they share the transform that gives A."""

    def __init__(self, size, spectrum, pruned):
        squared = np.add.outer(wavenumbers(size) ** 2, wavenumbers(size) ** 2) * LENGTH**2
        power = np.exp(-squared / 4) if spectrum == "gaussian" else (1 + squared) ** (-1 - HURST)
        power[power < 1e-30] = 0  # keeps slow subnormal numbers out of the transforms
        self.size = size
        self.band = np.flatnonzero(power[0] > 1e-14) if pruned else None
        amplitude = np.sqrt(power / power.sum()).astype(np.float32)
        self.amplitude = amplitude[np.ix_(self.band, self.band)] if pruned else amplitude

    def field(self, random):
        rows, columns = self.amplitude.shape
        values = random.standard_normal((rows, 2 * columns), np.float32).view(np.complex64)
        values *= self.amplitude
        if self.band is None:
            return scipy.fft.ifftn(values, norm="forward", overwrite_x=True)
        tall = np.zeros((self.size, columns), np.complex64)
        tall[self.band] = values
        full = np.zeros((self.size, self.size), np.complex64)
        full[:, self.band] = scipy.fft.ifft(tall, axis=0, norm="forward", overwrite_x=True)
        return scipy.fft.ifft(full, axis=1, norm="forward", overwrite_x=True)

    def pair(self, seed):
        random = np.random.default_rng(seed)
        slope = self.field(random)
        slope *= np.float32(np.sqrt(0.5))
        heights = [np.abs(self.field(random)) for _ in range(2)]
        heights[0] *= slope.real
        heights[1] *= slope.imag
        return heights


def mirror_sums(heights):
    totals = np.zeros((len(ROUGHNESSES), 2))
    phase, part = np.empty((2, CACHED_FACETS), np.float32)
    for piece in heights.reshape(-1, CACHED_FACETS):
        for total, roughness in zip(totals, ROUGHNESSES):
            np.multiply(piece, roughness, out=phase)
            total += np.cos(phase, out=part).sum(), -np.sin(phase, out=part).sum()
    return totals / heights.size


def patches_job(size, spectrum="gaussian", pruned=False, sums=True):
    surfaces = Surfaces(size, spectrum, pruned)
    finish = mirror_sums if sums else np.shape
    seeds = range(2 * CORES)
    return lambda: list(POOL.map(lambda seed: [finish(h) for h in surfaces.pair(seed)], seeds)), 2 * len(seeds), None


def hemisphere_job(path):
    """A type 3 transform to each FFT direction above the horizon, for a source at 30 degrees."""
    heights = np.load(path)
    size = len(heights)
    along = (np.arange(size) - (size - 1) / 2) * SPACING
    places = np.stack([np.tile(along, size), np.repeat(along, size), heights.ravel()])
    vx, vy = np.tile(wavenumbers(size), size), np.repeat(wavenumbers(size), size)
    rise = 4 * np.pi**2 - (vx + np.sqrt(3) * np.pi) ** 2 - vy**2
    vectors = np.stack([vx, vy, np.pi + np.sqrt(np.abs(rise))])[:, rise > 0].copy()
    weights = np.full(size * size, size**-2.0, np.complex64)
    arguments = *places.astype(np.float32), weights, *np.ascontiguousarray(vectors, np.float32)

    def transform():
        return finufft.nufft3d3(*arguments, isign=-1, eps=3e-4)

    field = transform()
    # Both the strongest directions and a spread of the rest.
    checked = np.r_[np.argsort(-np.abs(field))[:32], np.linspace(0, len(field) - 1, 32).astype(int)]
    error = max(abs(field[n] - np.exp(-1j * (vectors[:, n] @ places)).mean()) for n in checked)
    return transform, 1, float(error)


def main():
    print(json.dumps({"cores": CORES, **{m.__name__: m.__version__ for m in (np, scipy, finufft)}}), flush=True)
    jobs = {}
    for line in sys.stdin:
        if line not in jobs:
            options = json.loads(line)
            jobs[line] = (hemisphere_job if "path" in options else patches_job)(**options)
            jobs[line][0]()
        work, patches, error = jobs[line]
        start = time.perf_counter()
        work()
        print(json.dumps({"seconds": (time.perf_counter() - start) / patches, "error": error}), flush=True)


main()
