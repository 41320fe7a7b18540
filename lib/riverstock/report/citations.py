"""Citations as fisheries journals set them: (Author, year), and an unlabelled list."""

from dataclasses import dataclass, field

import pybtex.plugin
from pybtex.style.formatting.plain import Style
from sphinxcontrib.bibtex.plugin import register_plugin
from sphinxcontrib.bibtex.style.referencing import BracketStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle


def _round() -> BracketStyle:
    return BracketStyle(left="(", right=")", sep="; ")


@dataclass
class RoundAuthorYear(AuthorYearReferenceStyle):
    bracket_parenthetical: BracketStyle = field(default_factory=_round)
    bracket_textual: BracketStyle = field(default_factory=_round)
    bracket_year: BracketStyle = field(default_factory=_round)


class SurnameFirst(Style):
    default_name_style = "lastfirst"


def register() -> None:
    register_plugin("sphinxcontrib.bibtex.style.referencing", "riverstock", RoundAuthorYear)
    pybtex.plugin.register_plugin("pybtex.style.formatting", "riverstock", SurnameFirst)
