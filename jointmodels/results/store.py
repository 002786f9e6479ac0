"""Writes a result file as the run goes. docs/results.md gives the layout."""

import uuid
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import ArrayLike, NDArray

from jointmodels.errors import InputError, cannot_write
from jointmodels.results.room import MARGIN, Room
from jointmodels.results.rounding import Rounding

FORMAT_NAME = "jointmodels-result"
FORMAT_VERSION = 1

_CHUNK_BYTES = 262_144
_FILTERS = {"shuffle": True, "compression": "gzip", "compression_opts": 6}
"""Those that every HDF5 reader has."""
# The most that HDF5 adds, in bytes, for a group or a dataset, an index of chunks, and a string.
_OBJECT, _INDEX, _STRING = 2048, 8192, 128


class Store:
    """A group of a result file that is being written."""

    def __init__(self, group: h5py.Group, room: Room) -> None:
        self._group, self._room = group, room
        self._series: dict[str, h5py.Dataset] = {}
        self._roundings: defaultdict[str, Rounding] = defaultdict(Rounding)

    def group(self, name: str) -> "Store":
        if name not in self._group:
            self._room.claim(_OBJECT)
            self._group.create_group(name, track_order=True)
        return Store(self._group[name], self._room)

    def note(self, **attributes: Any) -> None:
        """Set attributes. Those that are None are left out."""
        for key, value in attributes.items():
            if value is not None:
                self._room.claim(2 * _STRING + np.asarray(value).nbytes)
                self._group.attrs[key] = _storable(value) if isinstance(value, str) else value

    def write(self, name: str, values: ArrayLike, units: str, axes: Sequence[str] = ()) -> None:
        self._room.claim(_OBJECT + np.asarray(values).nbytes)
        _describe(self._group.create_dataset(name, data=values), units, axes)

    def write_text(self, name: str, texts: Any, axes: Sequence[str] = ()) -> None:
        """A string, or nested lists of them."""
        values = np.vectorize(_storable, otypes=[object])(np.array(texts, dtype=object))
        self._room.claim(_OBJECT + sum(_STRING + len(text.encode()) for text in values.flat))
        _describe(
            self._group.create_dataset(name, data=values, dtype=h5py.string_dtype()), "", axes
        )

    def write_long_text(self, name: str, text: str) -> None:
        """One compressed string. HDF5 compresses only those of a fixed length, in an array."""
        raw = text.encode()
        self._room.claim(_OBJECT + _INDEX + len(raw))
        data = np.array([raw], dtype=h5py.string_dtype(length=len(raw)))
        dataset = self._group.create_dataset(name, data=data, chunks=(1,), compression="gzip")
        _describe(dataset, "", ["text"])

    def append(
        self, name: str, rows: NDArray[Any], units: str, axes: Sequence[str], rounded: bool = False
    ) -> None:
        """Add steps to a dataset whose first axis is the step.

        Room is claimed for the steps as they are, since they may not compress at all.
        """
        if (series := self._series.get(name)) is None:
            shape = rows.shape[1:]
            steps = min(max(_CHUNK_BYTES // (rows.itemsize * int(np.prod(shape))), 1), 512)
            self._room.claim(_OBJECT + _INDEX + steps * rows[:1].nbytes)
            series = self._series[name] = self._group.create_dataset(
                name,
                (0, *shape),
                rows.dtype,
                maxshape=(None, *shape),
                chunks=(steps, *shape),
                **_FILTERS,
            )
            _describe(series, units, ("step", *axes))
        self._room.claim(int(1.02 * rows.nbytes))
        first = len(series)
        series.resize(first + len(rows), axis=0)
        rows = self._roundings[name](rows) if rounded else rows
        # Whole chunks are compressed at once, while the engine works, and not left for the end.
        whole = max(len(rows) - len(series) % series.chunks[0], 0)
        if whole:
            series[first : first + whole] = rows[:whole]
            series.flush()
        series[first + whole :] = rows[whole:]

    def fill_from(self, other: h5py.Group) -> None:
        """Copy another group's attributes and contents."""
        self._room.claim(other.file.id.get_filesize())
        self._group.attrs.update(other.attrs)
        for name in other:
            other.copy(name, self._group)

    def has(self, name: str) -> bool:
        return name in self._group

    def read(self, name: str, first: int = 0) -> NDArray[Any]:
        """What has been written to a dataset, from one step on."""
        return np.asarray(self._group[name][first:])


@contextmanager
def create(path: Path, kind: str) -> Iterator[Store]:
    """A new result file. It takes its name only when whole, so an earlier one is never spoilt."""
    partial = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(bytes(MARGIN))  # so that HDF5's first write cannot fail either
        file = h5py.File(partial, "w", track_order=True, rdcc_nbytes=2 * _CHUNK_BYTES)
    except BaseException as error:
        with suppress(OSError):
            partial.unlink()
        if isinstance(error, OSError):
            raise cannot_write(path if partial.parent.is_dir() else path.parent, error) from None
        raise
    try:
        with file:
            store = Store(file, room := Room(file, path))
            store.note(
                format=FORMAT_NAME,
                format_version=FORMAT_VERSION,
                kind=kind,
                package_version=version("jointmodels"),
                created=datetime.now(UTC).isoformat(timespec="seconds"),
            )
            yield store
            room.release()
    except BaseException:
        partial.unlink(missing_ok=True)
        raise
    try:
        partial.replace(path)
    except OSError as error:
        raise InputError(
            f"Cannot replace {path}: {error.strerror}. Close the program that has it open. "
            f"The new result is kept in {partial}."
        ) from None


def _describe(dataset: h5py.Dataset, units: str, axes: Sequence[str]) -> None:
    dataset.attrs["units"] = units
    dataset.attrs["axes"] = np.array(axes, dtype=h5py.string_dtype())


def _storable(text: str) -> str:
    """HDF5 strings hold neither NUL nor the stray bytes of a badly encoded file name."""
    return str(text).replace("\0", "").encode(errors="replace").decode()
