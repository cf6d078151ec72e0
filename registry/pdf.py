"""The type that our PDFs are set in. ReportLab's own fonts draw boxes for many letters."""

from functools import cache
from importlib.resources import files
from typing import Any
from xml.sax.saxutils import escape

from anyascii import anyascii
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph


def font(*, bold: bool = False) -> str:
    """The name to give ReportLab."""
    return _registered("Roboto-Bold" if bold else "Roboto-Regular").fontName


def printable(text: str) -> str:
    """The text, with any letter that the font lacks transliterated."""
    glyphs = _registered("Roboto-Regular").face.charToGlyph
    return "".join(c if ord(c) in glyphs or c == "\n" else anyascii(c) for c in text)


def paragraph(text: str, size: float = 10, *, bold: bool = False, **style: Any) -> Paragraph:
    """Wrapping text. It stays text: ReportLab would otherwise read it as markup."""
    look = ParagraphStyle("", fontName=font(bold=bold), fontSize=size, leading=size * 1.3, **style)
    return Paragraph(escape(printable(text)).replace("\n", "<br/>"), look)


@cache
def _registered(name: str) -> TTFont:
    face = TTFont(name, str(files("font_roboto") / "files" / f"{name}.ttf"))
    pdfmetrics.registerFont(face)
    return face
