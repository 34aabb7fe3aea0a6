"""A teacher's own problem, for the tests of the family and of the bank."""

from io import BytesIO

from PIL import Image, ImageDraw

ROD = {
    "statement": "A rod of diameter {d} carries {F}.\nFind {sigma} <b>now</b>.",
    "parameters": [
        {"name": "F", "label": "Force", "unit": "kN", "low": 10, "high": 60, "step": 1},
        {"name": "d", "label": "Diameter", "unit": "mm", "values": [12, 16, 20, 25]},
        {"name": "[sigma]", "label": "Allowable stress", "unit": "MPa", "low": 160},
    ],
    "steps": [
        {"name": "A", "label": "Area", "unit": "mm²", "formula": "pi d^2/4"},
        {"name": "σ", "label": "Stress", "unit": "MPa", "formula": "sigma = F/A = 4F/(πd²)"},
        {"name": "ok", "label": "Strong enough?", "formula": "σ ≤ [σ]", "weight": 2},
    ],
    "conditions": [{"formula": "sigma < 250 [МПа]"}],
}


def rod_with(section, at, **changes):
    rows = [dict(row) for row in ROD[section]]
    rows[at] |= changes
    return ROD | {section: rows}


# Its first step has no value when d is 12 mm.
ROOTED = rod_with("steps", 0, formula="d sqrt(d^2 - 200 [mm^2])")
del ROOTED["steps"][1:]
ROOTED |= {"statement": "A rod.", "conditions": []}


def png(size=(600, 200)):
    image = Image.new("RGBA", size)
    ImageDraw.Draw(image).rectangle((50, 80, 550, 120), fill="red")
    file = BytesIO()
    image.save(file, "PNG")
    return file.getvalue()
