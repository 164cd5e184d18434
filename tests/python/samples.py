"""Data for the tests, and ways to spoil it."""

import random
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np

FROZEN = Path(__file__).parent.parent / "frozen"


def text(size, seed=1):
    rng = random.Random(seed)
    words = [bytes(rng.choices(b"etaoinshrdlu", k=rng.randint(2, 9))) for _ in range(500)]
    lines = (b" ".join(rng.choices(words, k=rng.randint(0, 12))) + b"\n" for _ in range(size // 30 + 20))
    return b"".join(lines)[:size]


def picture(shape, dtype):
    """Smooth along every axis, with a little noise. The frozen stores hold it, so it must never change."""
    places = np.indices(shape, dtype=np.uint64)
    slope = sum(place * np.uint64(axis + 2) for axis, place in enumerate(places))
    count = np.arange(slope.size, dtype=np.uint64).reshape(shape)
    noise = (count * count * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(62)
    return (slope + noise).astype(dtype)


def flipped(data, offset=None):
    spoiled = bytearray(data)
    spoiled[len(data) // 2 if offset is None else offset] ^= 0x10
    return bytes(spoiled)


def run_python(code, *arguments, env=None):
    """What a fresh interpreter prints. It must succeed."""
    command = [sys.executable, "-c", textwrap.dedent(code), *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True, env=env, timeout=120, check=False)
    assert result.returncode == 0, result.stderr
    return result.stdout.strip()
