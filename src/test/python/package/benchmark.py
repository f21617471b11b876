"""Prints the times in docs/evidence/speed.md. Run it with a Python in which the wheel is installed."""

import statistics
import time

import numpy as np

import isopleth


def seconds_to_limits(seed):
    samples = np.random.default_rng(seed).normal(size=(4, 25_000, 60))
    start = time.perf_counter()
    isopleth.run(samples).stats()
    return time.perf_counter() - start


if __name__ == "__main__":
    first, later = [], []
    for repeat in range(5):
        first.append(seconds_to_limits(10 * repeat))
        later += [seconds_to_limits(10 * repeat + call) for call in range(1, 4)]
        isopleth.server().close()
    for name, times in (("The first call, which starts the server", first), ("Later calls, with new samples", later)):
        print(f"{name}: median {statistics.median(times):.2f} s, slowest {max(times):.2f} s")
