"""A document as one self-contained HTML file."""

import io
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files

import jinja2
from matplotlib import rc_context
from matplotlib.figure import Figure

from jointmodels.report.document import Document
from jointmodels.report.style import DAMAGE_COLOURS

_SCRIPTS = ("page", "plot", "drawing", "sheet", "controls")
_NOT_XML = bytes(set(range(32)) - set(b"\t\n\r"))
"""One of these in a user's text would blank a whole plot."""


def render(document: Document) -> str:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    viewer = files(__package__) / "viewer"
    script = "".join((viewer / f"{name}.js").read_text("utf-8") for name in _SCRIPTS)
    template = environment.from_string((files(__package__) / "page.html").read_text("utf-8"))
    sections = [section for section in document.sections if not section.is_empty]
    return template.render(
        document=document,
        sections=sections,
        image=_image,
        size=_size,
        damage=DAMAGE_COLOURS,
        viewer_style=(viewer / "viewer.css").read_text("utf-8"),
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )


def _image(figure: Figure) -> str:
    drawing = io.BytesIO()
    with rc_context({"svg.hashsalt": "jointmodels", "svg.fonttype": "none"}):
        figure.savefig(drawing, format="svg", metadata={"Date": None, "Creator": None}, dpi=150)
    svg = drawing.getvalue().translate(None, _NOT_XML)
    return f"data:image/svg+xml;base64,{b64encode(svg).decode()}"


def _size(figure: Figure) -> str:
    """A third, a half or the whole of a row, so that all plots have text of about one size."""
    inches = figure.get_figwidth()
    return "small" if inches < 4.5 else "half" if inches < 8 else "wide"
