"""Make the reference into one web page, which needs no network and no other file."""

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
pre { background: #f3f3f3; padding: .6em; white-space: pre-wrap }
img { max-width: 100% }
"""


def as_html(text: str) -> str:
    """Convert Markdown to HTML, giving each heading the id that the manual's links use."""
    import markdown

    def slug(heading: str, mark: str) -> str:
        return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", mark)

    return markdown.markdown(
        text,
        extensions=["tables", "toc", "fenced_code"],
        extension_configs={"toc": {"slugify": slug}},
    )


def web_page(title: str, body: str) -> str:
    """Return a whole web page, with our style, around a body of HTML."""
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>solarxl {__version__}: {title}</title><style>{_STYLE}</style></head>\n"
        f"<body>\n{body}\n</body></html>\n"
    )


def page() -> str:
    """Return the reference as a web page."""
    from solarxl import reference

    # The manual's other pages are not in the package.
    other_page = re.compile(r'<a href="[\w-]+\.md[^"]*">(.*?)</a>', re.DOTALL)
    return web_page("reference", other_page.sub(r"\1", as_html(reference.page())))
