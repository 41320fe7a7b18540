"""The book's own data packages."""

import frictionless
import pytest

from riverstock import load
from riverstock.data.claims import claims_of
from riverstock.data.study import Study, study_names
from support import ROOT

pytestmark = pytest.mark.parametrize("name", study_names(ROOT))


def test_is_a_valid_frictionless_package(name):
    report = frictionless.validate(ROOT / "data" / name / "datapackage.json")
    assert report.valid, report.flatten(["type", "message"])


def test_every_file_is_described_with_its_origin(name):
    study = Study.open(name, ROOT)
    resources = study.resources.values()
    assert {r["path"] for r in resources} == {path.name for path in study.folder.glob("*.csv")}
    for resource in resources:
        assert resource["origin"] in ("report", "outside", "assumed", "book")
        assert resource["title"] and resource["sources"][0]["title"]
        assert all(field["description"] for field in resource["schema"]["fields"])


def test_each_correction_has_evidence_and_changes_one_cell(name):
    study = Study.open(name, ROOT)
    corrections = study.text("corrections")
    assert (corrections.evidence.str.len() > 20).all()
    for table in study.resources:
        printed, corrected = load(name, table, corrected=False), load(name, table)
        same = (printed == corrected) | (printed.isna() & corrected.isna())
        assert (~same).sum().sum() == (corrections.table == table).sum()


def test_has_a_few_headline_claims(name):
    claims = claims_of(Study.open(name, ROOT)).values()
    assert 1 <= sum(claim.headline for claim in claims) <= 16
