"""Series made small enough for a page.

A packed series is `{"scale", "size", "data"}`: signed integers of `size` bytes, with the high byte
first, in base 64. The greatest of them stands for `scale`.
"""

from base64 import b64encode
from typing import Any

import numpy as np
from numpy.typing import NDArray

Data = dict[str, Any]
Array = NDArray[Any]


def samples(values: Array, most: int) -> Array:
    """Evenly spaced steps, with the first, the last, and the greatest turning points."""
    if len(values) <= most:
        return np.arange(len(values))
    rising = np.diff(values) > 0
    turns = 1 + np.flatnonzero(rising[1:] != rising[:-1])
    turns = turns[np.argsort(-np.abs(values[turns]))[: most // 4]]
    return np.union1d(turns, np.linspace(0, len(values) - 1, most - len(turns)).round().astype(int))


def packed(values: Array, size: int) -> Array:
    """Each series along the first axis, as an array of objects. One of zeros or NaN is None."""
    series = np.nan_to_num(values.reshape(len(values), -1).T, posinf=0, neginf=0)
    scales = np.abs(series).max(axis=1)
    shares = series / np.where(scales, scales, 1)[:, None]
    rows = np.round((2 ** (8 * size - 1) - 1) * shares).astype(f">i{size}", order="C")
    found = [
        {"scale": float(f"{scale:.4g}"), "size": size, "data": b64encode(row.tobytes()).decode()}
        if scale
        else None
        for scale, row in zip(scales.tolist(), rows, strict=True)
    ]
    return np.array(found, dtype=object).reshape(values.shape[1:])


def rounded(values: Array) -> list[float]:
    return [float(f"{value:.5g}") for value in np.nan_to_num(values).tolist()]
