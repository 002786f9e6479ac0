"""The model file's JSON Schema, for editors. `schema.json` beside this file is a saved copy."""

import ast
import inspect
from functools import cache
from itertools import pairwise
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema
from pydantic_core import core_schema

from jointmodels.model.fields import Spec
from jointmodels.model.model import KINDS
from jointmodels.model.shorthands import Schema


class _ForToml(GenerateJsonSchema):
    def nullable_schema(self, schema: core_schema.NullableSchema) -> Schema:
        """TOML has no null: the key is left out."""
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> Schema:
        """Leaves out empty defaults, and those held in N and mm, which a description states."""
        inner = self.generate_inner(schema["schema"])
        default = schema.get("default")
        if default in (None, "", (), {}) or (isinstance(default, float) and default > 1):
            return inner
        return inner | {"default": list(default) if isinstance(default, tuple) else default}

    def model_schema(self, schema: core_schema.ModelSchema) -> Schema:
        """pydantic would read the keys' docstrings at every import, which is slow."""
        table = super().model_schema(schema)
        for each in reversed(schema["cls"].__mro__):
            for key, meaning in _meanings(each).items():
                if key in table["properties"]:
                    table["properties"][key]["description"] = meaning
        return table

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def sort(self, value: Schema, parent_key: str | None = None) -> Schema:
        return value


@cache
def _meanings(table: type) -> dict[str, str]:
    """The docstring that follows each key in a class's own source."""
    if not issubclass(table, Spec):
        return {}
    [definition] = ast.parse(inspect.getsource(table)).body
    assert isinstance(definition, ast.ClassDef)
    return {
        ast.unparse(key.target): inspect.cleandoc(ast.literal_eval(text.value))
        for key, text in pairwise(definition.body)
        if isinstance(key, ast.AnnAssign) and isinstance(text, ast.Expr)
    }


def model_schema() -> dict[str, Any]:
    """The keys and their types, in their usual spelling. Reading a model checks much more."""
    _, found = models_json_schema(
        [(kind, "validation") for kind in KINDS.values()], schema_generator=_ForToml
    )
    tables = found["$defs"]
    choices = []
    for name, kind in KINDS.items():
        tables[kind.__name__]["required"].insert(0, "format")
        del tables[kind.__name__]["properties"]["format"]["default"]
        chosen: Schema = {"properties": {"kind": {"const": name}}}
        if name != kind.model_fields["kind"].default:
            chosen["required"] = ["kind"]
        choices.append({"if": chosen, "then": {"$ref": f"#/$defs/{kind.__name__}"}})
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "A jointmodels model file",
        "type": "object",
        "properties": {"kind": {"enum": list(KINDS)}},
        "allOf": choices,
        "$defs": dict(sorted(tables.items())),
    }
