"""Lays the site out as the repository is, so that one relative link serves both.

Equations become MathML as the site is built, so that reading it takes no script and no network.
"""

import html
import logging
import re
from pathlib import Path

from math_core import LatexError, LatexToMathML
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).parents[1]
CONTENT = ("*.md", "LICENSE", "CITATION.cff", "records/**/*.md")
CONTENT += ("docs/**/*.md", "docs/**/*.png", "docs/**/*.svg", "docs/*.css")
API = (
    "jointmodels",
    "jointmodels.api.export.export",  # The folder of this name hides it from the line above.
    "jointmodels.mechanics",
    "jointmodels.opensees",
    "jointmodels.extend",
)
EQUATION = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)


def on_files(files, config):
    theme = [file for file in files if file.src_dir != config.docs_dir]
    content = [
        File(path.relative_to(ROOT).as_posix(), ROOT, config.site_dir, config.use_directory_urls)
        for pattern in CONTENT
        for path in sorted(ROOT.glob(pattern))
    ]
    text = "\n\n".join(["# API reference", *(f"::: {name}" for name in API)])
    return Files([*theme, *content, File.generated(config, "reference.md", content=text)])


def on_page_content(content, page, **_):
    def typeset(found):
        tag, latex = found[1], html.unescape(found[2])
        try:
            mathml = LatexToMathML().convert_with_local_state(latex, displaystyle=tag == "div")
        except LatexError as error:
            logging.getLogger("mkdocs.hooks").warning("%s: %s", page.file.src_uri, error)
            return found[0]
        return f'<{tag} class="equation">{mathml}</{tag}>'

    return EQUATION.sub(typeset, content)
