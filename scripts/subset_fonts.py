"""Rebuild the web fonts: `python scripts/subset_fonts.py path/to/STIXTwoMath-Regular.otf`."""

import sys
from pathlib import Path

from fontTools import subset

PROBLEMS = Path(__file__).parent.parent / "problems"
GREEK = "391-3A9,3B1-3C9,3D1,3D5"
TEXT = (
    f"20-7E,A0,A7,AB,B0-B3,B7,B9,BB,D7,{GREEK},2009,2013,2014,2019,2026,2032,2033,2070-207B,"
    "2080-2089,2116,2190-2193,21BA,21BB,21D2,2205,2212,221A,2220,2225,2248,2264,2265,22A5,2300,"
    "C4,C7,D6,DC,DD,E4,E7,F6,FC,FD,147,148,15E,15F,17D,17E,"  # Turkmen
    "401,406,410-44F,451,456,492,493,49A,49B,4A2,4A3,4AE-4B1,4BA,4BB,4D8,4D9,4E8,4E9"  # Cyrillic
)
MATH_ITALIC = "210E,1D434-1D467,1D6FC-1D71B"


def build(source: Path, target: str, unicodes: str, features: str = "") -> None:
    output = PROBLEMS / "static" / target
    options = [f"--unicodes={unicodes}", f"--layout-features={features}", "--no-hinting"]
    subset.main([str(source), *options, "--flavor=woff2", f"--output-file={output}"])


if __name__ == "__main__":
    fonts = PROBLEMS / "fonts"
    build(fonts / "DejaVuSans.ttf", "figures/sans.woff2", TEXT)
    build(fonts / "DejaVuSans-Oblique.ttf", "figures/sans-italic.woff2", f"41-5A,61-7A,{GREEK}")
    build(Path(sys.argv[1]), "typesetting/math.woff2", f"{TEXT},{MATH_ITALIC}")
