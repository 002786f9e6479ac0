"""Takes the README's picture from the top of a comparison's report. It needs Chromium.

jointmodels compare van-nuys
python benchmarks/picture.py results/van-nuys-compare.html docs/van-nuys.png
"""

import sys
from base64 import b64decode
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from chromium import browser

WIDTH = 1400


def main(report, picture):
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder, browser(folder) as page:
        page.open(Path(report).resolve(), WIDTH)
        height = page(
            "Math.min(...all('details').map(d => d.getBoundingClientRect().top || Infinity))"
        )
        width = page("document.documentElement.clientWidth")
        clip = {"x": 0, "y": 0, "width": width, "height": height, "scale": 1}
        Path(picture).write_bytes(b64decode(page.send("Page.captureScreenshot", clip=clip)["data"]))


if __name__ == "__main__":
    main(*sys.argv[1:])
