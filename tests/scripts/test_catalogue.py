from xml.etree import ElementTree

import pytest

from problems import bank
from scripts import catalogue

STALE = "run python -m scripts.catalogue"


@pytest.mark.parametrize("slug", list(bank.families()))
def test_the_page_has_every_family_with_its_picture_and_names(slug):
    family, page = bank.family(slug), (catalogue.DOCS / "catalogue.md").read_text("utf-8")
    section = page.partition(f"\n### {slug}\n")[2].partition("\n##")[0]
    source = f"{catalogue.PICTURES}/{slug}.svg"
    assert source in section, STALE
    assert ElementTree.parse(catalogue.DOCS / source).findall("{*}path")
    names = [*family.options, *family.ranges, *(part.key for part in family.parts)]
    names += [info.alias or name for name, info in family.given.model_fields.items()]
    assert [n for n in names if f"`{n}`" not in section and f"`{n}[]`" not in section] == [], STALE
