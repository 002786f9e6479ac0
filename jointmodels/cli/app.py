"""The list of commands."""

import json
from copy import copy
from pathlib import Path
from typing import Annotated

import typer

import jointmodels
from jointmodels.cli.commands import Json, command
from jointmodels.cli.terminal import print_listings, show, wrote

_app = typer.Typer(
    help="Earthquake simulation of reinforced-concrete frames with flexible joints.",
    epilog="Start with: jointmodels compare van-nuys",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _print_version(asked: bool) -> None:
    if asked:
        print(jointmodels.__version__)
        raise typer.Exit


@_app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    pass


@_app.command("list")
def list_bundled(as_json: Json = False) -> None:
    """Show the bundled models, records, sets and protocols."""
    from jointmodels.results.listing import Listing

    bundled = jointmodels.bundled()
    if as_json:
        print(json.dumps(bundled))
        return
    print_listings(
        Listing(kind.capitalize(), [("Name", ""), ("What it is", "")], list(names.items()))
        for kind, names in bundled.items()
    )


_COMMANDS = {
    "new": "Copy a bundled model as a start for your own.",
    "check": "Assess every joint from its detailing, without an analysis.",
    "modal": "Periods and mode shapes, before and after gravity.",
    "pushover": "Push a frame sideways, past its peak.",
    "cyclic": "Take a specimen through its displacement protocol.",
    "history": "Shake a frame with an accelerogram.",
    "compare": "Run several joint, member or hinge options side by side.",
    "assess": "Say whether a structure passes ASCE 41 or Eurocode 8, and what governs.",
    "calibrate": "Fit a subassembly's joint to a test, and write the calibrated model.",
    "ida": "Scale each record up to collapse, and fit fragility curves.",
    "stripes": "Run each record at given intensities, and fit fragility curves.",
    "record": "Read, describe and plot a record or a set.",
    "strength": "Joint shear strength for each row of a table.",
    "anchorage": "Bar anchorage for each row of a table.",
    "validate": "Rerun the bundled experiments against their measurements.",
    "export": "Write a standalone OpenSeesPy or Tcl script of one analysis.",
}
_SHOWN = {"new": wrote("model"), "export": wrote("script")}


@_app.command()
def schema() -> None:
    """Print the model file's JSON Schema, for editors."""
    from jointmodels.model.reference import schema_text

    print(schema_text(), end="")


@_app.command()
def report(
    result: Annotated[Path, typer.Argument(help="An HDF5 result.", metavar="RESULT.h5")],
    out: Annotated[
        Path | None, typer.Option(help="The folder for it. Default: the result's.", metavar="DIR")
    ] = None,
    as_json: Json = False,
) -> None:
    """Rebuild the HTML report from a result file."""
    path = None if out is None else out / f"{result.stem}.html"
    wrote("report")(jointmodels.write_report(result, path), as_json)


def app_for(arguments: list[str]) -> typer.Typer:
    """With only the command that is named, since building the flags of them all is slow."""
    chosen, (first, *last) = copy(_app), _app.registered_commands
    chosen.registered_commands = [first]
    for name in [name for name in _COMMANDS if [name] == arguments[:1]] or _COMMANDS:
        function = "describe_records" if name == "record" else name
        chosen.command(name, help=_COMMANDS[name])(command(function, _SHOWN.get(name, show)))
    chosen.registered_commands += last
    return chosen


def __getattr__(name: str) -> typer.Typer:
    """`app` has every command."""
    if name == "app":
        return app_for([])
    raise AttributeError(name)
