"""Reads the arrays of one part of a result file by name."""

import os
from collections.abc import Iterator, Mapping
from importlib import import_module
from itertools import product
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from jointmodels.errors import InputError, suggest
from jointmodels.reading.tables import write_csv


class Group(Mapping[str, NDArray[Any]]):
    """NumPy arrays by name, such as "history/storeys/drift". They are read when asked for."""

    def __init__(self, group: h5py.Group) -> None:
        self._group = group

    @property
    def attrs(self) -> dict[str, Any]:
        """The settings and single values that are stored with this part."""
        return {key: _plain(value) for key, value in self._group.attrs.items()}

    def group(self, name: str) -> "Group":
        """The part below this one, such as "history"."""
        found = self._find(name)
        if not isinstance(found, h5py.Group):
            raise KeyError(f"There is no group '{name}'. {suggest(name, self.groups())}")
        return Group(found)

    def groups(self) -> list[str]:
        """The names of the parts directly below this one."""
        return [name for name, item in self._group.items() if isinstance(item, h5py.Group)]

    def units(self, name: str) -> str:
        return str(self._dataset(name).attrs["units"])

    def axes(self, name: str) -> tuple[str, ...]:
        """What each axis of an array runs over, such as ("step", "storey", "direction")."""
        return tuple(self._dataset(name).attrs["axes"])

    def labels(self, axis: str) -> list[str]:
        """The names along an axis, such as those of the joints."""
        return _labels(self._find("axes") or self._group, axis)

    def select(self, name: str, **labels: str) -> NDArray[Any]:
        """An array at one label of some of its axes: `select("joints/moment", joint="A1")`."""
        dataset, axes = self._dataset(name), self.axes(name)
        index: list[int | slice] = [slice(None)] * len(axes)
        for axis, label in labels.items():
            if axis not in axes:
                raise KeyError(f"'{name}' has no axis '{axis}'. {suggest(axis, axes)}")
            if str(label) not in (known := _labels(dataset.parent, axis)):
                raise KeyError(f"There is no {axis} '{label}'. {suggest(str(label), known)}")
            index[axes.index(axis)] = known.index(str(label))
        return _read(dataset, tuple(index))

    def table(self, *names: str) -> dict[str, NDArray[Any]]:
        """Arrays that share their first axis, as columns headed by name, labels and units."""
        firsts = {self.axes(name)[:1] for name in names}
        if len(firsts) != 1 or firsts == {()}:
            raise InputError("Name one or more arrays whose first axis is the same, such as step.")
        [[first]], parent = firsts, self._dataset(names[0]).parent
        columns = {first: np.array(_labels_or_numbers(parent, first, len(self[names[0]])))}
        for name in names:
            values, units = self[name], self.units(name)
            if len(values) != len(columns[first]):
                raise InputError(f"'{name}' and '{names[0]}' differ in length. Take one run's.")
            parent, sizes = self._dataset(name).parent, values.shape[1:]
            axes = zip(self.axes(name)[1:], sizes, strict=True)
            labels = [_labels_or_numbers(parent, axis, size) for axis, size in axes]
            suffix = f" ({units})" if units not in ("", "1") else ""
            for key, column in zip(
                product(*labels), values.reshape(len(values), -1).T, strict=True
            ):
                columns[" ".join(map(str, (name, *key))) + suffix] = column
        return columns

    def to_csv(self, path: str | os.PathLike[str], *names: str) -> None:
        """Write `table(*names)` as a CSV file."""
        columns = self.table(*names)
        write_csv(path, list(columns), zip(*(c.tolist() for c in columns.values()), strict=True))

    def to_pandas(self, *names: str) -> Any:
        """`table(*names)` as a DataFrame, indexed by the first axis."""
        columns = self.table(*names)
        return import_pandas().DataFrame(columns).set_index(next(iter(columns)))

    def __getitem__(self, name: str) -> NDArray[Any]:
        return _read(self._dataset(name), ())

    def get(self, key: str, default: Any = None) -> Any:
        """Mapping's own would search every name for a suggestion first."""
        return self[key] if key in self else default  # noqa: SIM401

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and isinstance(self._find(name), h5py.Dataset)

    def __iter__(self) -> Iterator[str]:
        names: list[str] = []
        self._group.visit(names.append)
        return (name for name in names if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return f"<Group {self._group.name}: {', '.join(self._group)}>"

    def _find(self, name: str) -> h5py.Dataset | h5py.Group | None:
        return self._group.get(name)

    def _dataset(self, name: str) -> h5py.Dataset:
        found = self._find(name)
        if not isinstance(found, h5py.Dataset):
            raise KeyError(f"There is no array '{name}'. {suggest(name, self)}")
        return found


def _labels(group: h5py.Group, axis: str) -> list[str]:
    """Labels stand in the nearest `axes` group at or above an array."""
    while f"axes/{axis}" not in group:
        if group.name == "/":
            raise KeyError(f"The axis '{axis}' has no labels here.")
        group = group.parent
    return list(group[f"axes/{axis}"].asstr()[()])


def _labels_or_numbers(group: h5py.Group, axis: str, size: int) -> list[str] | list[int]:
    try:
        return _labels(group, axis)
    except KeyError:
        return list(range(size))


def import_pandas() -> Any:
    try:
        return import_module("pandas")
    except ImportError:
        raise InputError("pandas is not installed. Install it, or use `to_csv`.") from None


def _read(dataset: h5py.Dataset, index: tuple[int | slice, ...]) -> NDArray[Any]:
    if h5py.check_string_dtype(dataset.dtype):
        return np.array(dataset.asstr()[index], dtype=str)
    return np.asarray(dataset[index])


def _plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.generic | np.ndarray) else value
