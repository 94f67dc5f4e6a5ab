"""The figures of --stats, kept in constant memory."""

import math
import time
from collections import Counter

BINS_PER_DOUBLING = 32


class Stats:
    def __init__(self) -> None:
        self.frames = 0
        self._engine, self._compile_time, self._began, self._last = "", 0.0, 0.0, 0.0
        self._total = self._longest = 0.0
        self._histogram: Counter[int] = Counter()

    def started(self, engine: str, seconds: float) -> None:
        self._engine, self._compile_time = engine, seconds
        self._began = self._began or time.perf_counter()

    def frame(self, seconds: float) -> None:
        self.frames += 1
        self._last = time.perf_counter()
        self._total, self._longest = self._total + seconds, max(self._longest, seconds)
        self._histogram[round(math.log2(seconds + 1e-9) * BINS_PER_DOUBLING)] += 1

    def _quantile(self, share: float) -> float:
        seen = 0
        for number in sorted(self._histogram):
            seen += self._histogram[number]
            if seen >= share * self.frames:
                return min(math.exp2(number / BINS_PER_DOUBLING), self._longest)
        return 0.0

    def __str__(self) -> str:
        rate = self.frames / (self._last - self._began) if self.frames else 0
        times = {
            "mean": self._total / max(self.frames, 1),
            "median": self._quantile(0.5),
            "99th percentile": self._quantile(0.99),
            "longest": self._longest,
        }
        return (
            f"compile time: {self._compile_time * 1000:.0f} ms ({self._engine} engine)\n"
            f"frame time: {', '.join(f'{name} {t * 1000:.2f} ms' for name, t in times.items())}\n"
            f"frames: {self.frames}, at {rate:.1f} frames per second (FPS)"
        )
