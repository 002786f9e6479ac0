"""A validated frame or specimen, from a file, a bundled name or Python."""

import os
import re
import tomllib
from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import Any

import numpy as np
import tomli_w
from pydantic import ValidationError

from jointmodels.errors import InputError, suggest
from jointmodels.library import bundled_models
from jointmodels.model.building import Building
from jointmodels.model.common import FORMAT, Structure
from jointmodels.model.fields import Context, KeyProblem, normal_word, spelt
from jointmodels.model.frame import Frame
from jointmodels.model.messages import explain, explain_syntax, shortened
from jointmodels.model.notebook import model_html
from jointmodels.model.specimen import Cantilever, Subassembly
from jointmodels.reading.text import is_legacy, read_text

KINDS: dict[str, type[Structure]] = {
    "frame": Frame,
    "building": Building,
    "subassembly": Subassembly,
    "cantilever": Cantilever,
}
MAX_FILE_SIZE = 1_000_000


class Model:
    """A frame or a test specimen. The keywords are the keys of a model file, its tables as dicts.

    A model never changes. To vary one, edit `to_dict()` and make another from it.
    """

    def __init__(self, /, **tables: Any) -> None:
        self._tables: dict[str, Any] = _plain(tables)
        self._path: Path | None = None
        self._text: str | None = None
        self._spec = _validate(self._tables)

    @property
    def name(self) -> str:
        return self._spec.name or (self._path.stem if self._path else "model")

    @property
    def kind(self) -> str:
        """ "frame", "building", "subassembly" or "cantilever"."""
        return self._spec.kind

    def to_dict(self) -> dict[str, Any]:
        """A copy of the keys and tables as they were given."""
        return deepcopy(self._tables)

    def to_toml(self) -> str:
        """The text of a model file."""
        if self._text is not None:
            return self._text
        stated = any(key.lower() == "format" for key in self._tables)
        return tomli_w.dumps(self._tables if stated else {"format": FORMAT, **self._tables})

    def __repr__(self) -> str:
        return f"<Model {self.name!r}: {self.kind}>"

    def _repr_html_(self) -> str:
        return model_html(self.name, self._spec)


ModelLike = Model | str | os.PathLike[str]


def spec_of(model: Model) -> Structure:
    """The validated tables in N and mm. They are not public, so they are no attribute of Model."""
    return model._spec


def path_of(model: Model) -> Path | None:
    """The file that a model was read from."""
    return model._path


def read_model(source: ModelLike) -> Model:
    """Read a model file, or a bundled model by its name."""
    if isinstance(source, Model):
        return source
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"Expected a model, not a {type(source).__name__}. Give a path, a bundled name, "
            "or Model(**tables)."
        )
    path, bundled = Path(source), bundled_models()
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an over-long name)
        if str(source).lower() in bundled:
            path = bundled[str(source).lower()]
        elif len(path.parts) == 1 and not path.suffix:
            raise InputError(
                f"'{source}' is neither a file nor a bundled model. {suggest(str(source), bundled)}"
            )
    text = read_text(path, limit=MAX_FILE_SIZE)
    try:
        model = parse_model(text)
    except InputError as error:
        raise InputError(f"{path}: {_encoding_fault(path, text) or error}") from None
    model._path = path.resolve()
    return model


def _encoding_fault(path: Path, text: str) -> str | None:
    """In Shift JIS, GBK and Big5, half of a letter can be a backslash or a bracket."""
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        if re.search(r"[^\x00-\x7f][\\\[\]{}]", text) and is_legacy(path.read_bytes()):
            return "It is in a code page that cannot be read as TOML. Save it as UTF-8."
    return None


def line_of(model: Model, line: str | int) -> Model:
    """One grid line of a building, as a plane frame."""
    if model.kind != "building":
        raise InputError(f"`frame` takes a line out of a building, and this is a {model.kind}.")
    taken = Model(
        **(spelt(model.to_dict()) | {"frame": line, "name": f"{model.name}, line {line}"})
    )
    taken._path = model._path
    return taken


def parse_model(text: str) -> Model:
    """The model that a file's text describes."""
    try:
        # Text pasted from a web page or a word processor has these in place of spaces.
        tables = tomllib.loads(text.replace("\N{NO-BREAK SPACE}", " "))
    except (ValueError, RecursionError) as error:
        raise InputError(explain_syntax(text, error)) from None
    if not any(key.lower() == "format" for key in tables):
        raise InputError(f"format: This key is required. Start the file with `format = {FORMAT}`.")
    _check_decimal_commas(text)
    model = Model(**tables)
    model._text = text
    return model


def _validate(tables: dict[str, Any]) -> Structure:
    top = {key.lower(): value for key, value in tables.items()}
    version = top.get("format", FORMAT)
    if type(version) is not int or version < 1:
        raise InputError(f"format: Expected a version number. Write `format = {FORMAT}`.")
    if version > FORMAT:
        raise InputError("format: The file is newer than this release reads. Upgrade jointmodels.")
    kind = str(normal_word(top.get("kind", "frame")))
    if kind not in KINDS:
        raise InputError(shortened(f"kind: '{kind}' is not offered. {suggest(kind, KINDS)}"))
    try:
        spec = KINDS[kind].model_validate(tables, context=Context())
        spec.layout()
    except ValidationError as error:
        homes = {
            key: " or ".join(
                f'`kind = "{name}"`' for name in KINDS if key in KINDS[name].model_fields
            )
            for each in KINDS.values()
            for key in each.model_fields
        }
        homes |= dict.fromkeys(KINDS[kind].model_fields, "")
        raise InputError(explain(error, tables, homes)) from None
    except KeyProblem as error:
        raise InputError(shortened(f"{error.key}: {error}")) from None
    return spec


def _plain(value: Any, depth: int = 0) -> Any:
    """A copy in the types that TOML has. None stands for a key left out, or a missing member."""
    if depth > 10:
        raise InputError("Tables or lists are nested too deeply for a model. Check the brackets.")
    if isinstance(value, Mapping):
        return {str(k): _plain(item, depth + 1) for k, item in value.items() if item is not None}
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return ["-" if item is None else _plain(item, depth + 1) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value


def _check_decimal_commas(text: str) -> None:
    """[6,5, 7,2] is valid TOML, but for four bays."""
    found = re.search(r"^[ \t]*bays *= *\[([\d, \t]*)\]", text, re.IGNORECASE | re.MULTILINE)
    if found and re.search(r"\d,\d", found[1]) and re.search(r", +\d", found[1]):
        raise InputError(
            f"bays: [{found[1][:80]}] seems to hold decimal commas. Write decimals with a point, "
            "and a space after each comma between bays."
        )
