"""A command for a function of the API, with an argument or a flag for each of its parameters."""

import ast
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache
from importlib.resources import files
from inspect import Parameter, Signature
from typing import Annotated, Any

import typer

import jointmodels
from jointmodels.analysis.launch import engine_started_early
from jointmodels.api.options import OPTIONS

Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]


def command(function: str, show: Callable[[Any, bool], None]) -> Callable[..., None]:
    """A flag that is left out takes the function's default, except that files are kept."""

    def run(**flags: Any) -> None:
        as_json = flags.pop("as_json")
        given = {name: value for name, value in flags.items() if value is not None}
        with engine_started_early() if _home(function) == "api.analyses" else nullcontext():
            outcome = getattr(jointmodels, function)(**given)
        show(outcome, as_json)

    parameters = [_parameter(function, *each) for each in _parameters(function).items()]
    parameters.append(Parameter("as_json", Parameter.KEYWORD_ONLY, default=False, annotation=Json))
    run.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    return run


def _parameter(function: str, name: str, needed: bool) -> Parameter:
    option = OPTIONS.get(f"{function}.{name}") or OPTIONS[name]
    declare: Any = typer.Argument if needed and not option.flag else typer.Option
    declared = declare(help=option.help, metavar=option.metavar or None, show_default=False)
    default = Parameter.empty if needed else "results" if name == "out" else None
    annotation = Annotated[option.kind, declared]  # type: ignore[name-defined]
    return Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def _parameters(function: str) -> dict[str, bool]:
    """Whether each is needed. Importing the function to ask it would make `--help` slow."""
    defined = _definitions(_home(function))
    arguments = defined[function].args
    needed = len(arguments.args) - len(arguments.defaults)
    found = {each.arg: place < needed for place, each in enumerate(arguments.args)}
    for each, default in zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True):
        found[each.arg] = default is None
    if arguments.kwarg:  # Unpack[SomeTypedDict]
        keys = defined[arguments.kwarg.annotation.slice.id].body
        found |= {ast.unparse(key.target): False for key in keys if isinstance(key, ast.AnnAssign)}
    return found


def _home(function: str) -> str:
    return next(home for home, names in jointmodels._HOMES.items() if function in names)


@cache
def _definitions(module: str) -> dict[str, Any]:
    source = files(jointmodels).joinpath(f"{module.replace('.', '/')}.py").read_text("utf-8")
    return {getattr(node, "name", ""): node for node in ast.parse(source).body}
