"""DejaVu Sans, which covers the five languages and Greek: its metrics and its use in PDFs."""

from functools import cache, lru_cache
from pathlib import Path
from threading import RLock

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

REGULAR, BOLD, ITALIC = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"

# reportlab's fonts are shared by all documents and read their file through one cursor.
LOCK = RLock()


@cache
def font(name: str) -> TTFont:
    """The font, registered with reportlab on first use."""
    with LOCK:
        if name not in pdfmetrics.getRegisteredFontNames():
            pdfmetrics.registerFont(TTFont(name, Path(__file__).with_name(f"{name}.ttf")))
        loaded = pdfmetrics.getFont(name)
    assert isinstance(loaded, TTFont)
    return loaded


@lru_cache(maxsize=20_000)
def text_width(text: str, name: str = REGULAR) -> float:
    """The width of `text` at size 1."""
    return font(name).stringWidth(text, 1)


class Typist:
    """Text as PDF operators for one document: a fraction of the cost of `drawString`."""

    def __init__(self, canvas: Canvas) -> None:
        self._document = canvas._doc  # type: ignore[attr-defined]
        self._encoded: dict[tuple[str, str, float], str] = {}

    def show(self, text: str, name: str, size: float, x: float, y: float) -> str:
        key = (text, name, size)
        if (encoded := self._encoded.get(key)) is None:
            face = font(name)
            encoded = self._encoded[key] = " ".join(
                f"{face.getSubsetInternalName(subset, self._document)} {size:.2f} Tf "
                f"<{codes.hex()}> Tj"
                for subset, codes in face.splitString(text, self._document)
            )
        return f"BT {x:.2f} {y:.2f} Td {encoded} ET"
