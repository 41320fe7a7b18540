"""MyST Markdown that replaces a line `% generated: NAME` in a page of the book."""

from riverstock.report.pages.catalogue import catalogue_page
from riverstock.report.pages.colophon import citation_entry, colophon_page
from riverstock.report.pages.coverage import coverage_page
from riverstock.report.pages.errata import errata_page
from riverstock.report.pages.exhibit_lists import exhibit_lists
from riverstock.report.pages.ledger import ledger_page
from riverstock.report.pages.reference import reference_page
from riverstock.report.pages.scorecard import scorecard

PAGES = {
    "catalogue": catalogue_page,
    "citation": citation_entry,
    "colophon": colophon_page,
    "coverage": coverage_page,
    "errata": errata_page,
    "exhibits": exhibit_lists,
    "ledger": ledger_page,
    "reference": reference_page,
    "scorecard": scorecard,
}
