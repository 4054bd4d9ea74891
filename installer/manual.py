"""Turn the README and docs/ into web pages, which a double-click opens with no network."""

import re
import shutil
from pathlib import Path

from installer import ROOT
from solarxl.hosts.menu.manual import as_html, web_page

_HOME = '<p><a href="../README.html">solarxl: the manual</a></p>\n'


def write(folder: Path) -> None:
    """Write the manual's pages, its pictures and the licence into a folder."""
    (folder / "docs").mkdir(parents=True)
    shutil.copy(ROOT / "LICENSE", folder / "LICENSE.txt")
    for picture in ROOT.glob("docs/*.png"):
        shutil.copy(picture, folder / "docs")
    for source in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        body = re.sub(r'(href="[\w./-]+)\.md\b', r"\1.html", as_html(source.read_text("utf-8")))
        body = body.replace('LICENSE">', 'LICENSE.txt">')
        if source.parent != ROOT:
            body = _HOME + body
        target = folder / source.relative_to(ROOT).with_suffix(".html")
        target.write_text(web_page(source.stem, body), "utf-8")
