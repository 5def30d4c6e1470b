"""The whole report, as one file that loads nothing."""

import base64
from functools import cache
from importlib.resources import files

from windlex_report._content.blocks import Document
from windlex_report._html.writer import html_of, plain
from windlex_report._tables.wording import printable, shortened

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_MARGINAL = "font: 7pt sans-serif; color: #555;"


@cache
def stylesheet() -> str:
    """For the fragments, inside an element of the class "windlex"."""
    return (files(__package__) / "report.css").read_text("utf-8")


def as_html(document: Document) -> bytes:
    firm = f"<b>{plain(document.firm)}</b>"
    if document.logo:
        firm += (
            f'<img alt="" src="data:image/png;base64,{base64.b64encode(document.logo).decode()}">'
        )
    # In a CSS string, HTML's escapes mean nothing.
    footer = "".join(f"\\{ord(each):06x}" for each in printable(shortened(document.footer, 90)))
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{plain(document.title)}</title>
<style>
body {{ max-width: 62rem; margin: 0 auto; padding: 1rem; background: white; }}
@media print {{ body {{ max-width: none; padding: 0; }} }}
@page {{
  size: {document.paper};
  margin: 13mm 12mm 15mm 16mm;
  @bottom-left {{ content: "{footer}"; {_MARGINAL} }}
  @bottom-right {{ content: "Page " counter(page) " of " counter(pages); {_MARGINAL} }}
}}
{stylesheet()}</style>
</head>
<body class="windlex">
<header>
<div class="firm">{firm}</div>
{html_of(document.front)}</header>
<main>
{html_of(document.body)}</main>
</body>
</html>
""".encode()
