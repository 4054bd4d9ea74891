"""The reference as one web page, which needs no network and no other file."""

import re

from solarxl import __version__

FILE_NAME = "solarxl.html"

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em }
h2 { border-bottom: 2px solid #e8a317; margin-top: 2em }
h4 { font-size: 1.1em; margin: 2em 0 0 }
table { border-collapse: collapse; margin: 1em 0 }
th, td { border: 1px solid #ccc; padding: .25em .6em; text-align: left; vertical-align: top }
th, code { background: #f3f3f3 }
code { overflow-wrap: anywhere }
td code { overflow-wrap: normal }
"""


def page() -> str:
    import markdown

    from solarxl import reference

    body = markdown.markdown(reference.page(), extensions=["tables", "toc"])
    # The manual's other pages are not installed.
    body = re.sub(r'<a href="[\w-]+\.md[^"]*">(.*?)</a>', r"\1", body, flags=re.DOTALL)
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>solarxl {__version__}: reference</title><style>{_STYLE}</style></head>\n"
        f"<body>\n{body}\n</body></html>\n"
    )
