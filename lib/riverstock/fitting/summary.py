"""A result as a short report that reads well in a terminal and in Jupyter."""

from collections.abc import Sequence
from html import escape

import pandas as pd


class Summary(str):
    """Plain text that Jupyter shows as a table."""

    _html: str

    @classmethod
    def of(cls, title: str, facts: str, table: pd.DataFrame, warnings: Sequence[str]) -> "Summary":
        digits = "{:.4g}".format
        cautions = [f"Warning: {text}" for text in warnings]
        summary = cls("\n".join([title, facts, table.to_string(float_format=digits), *cautions]))
        summary._html = (
            f"<p><strong>{escape(title)}</strong><br>{escape(facts)}</p>"
            + table.to_html(float_format=digits, border=0)
            + "".join(f"<p>{escape(text)}</p>" for text in cautions)
        ).replace("$", "<span>$</span>")  # so that Jupyter does not typeset a name as maths
        return summary

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return self._html


class Summarised:
    """A result that shows its summary when it is printed, or ends a cell in Jupyter."""

    def summary(self) -> Summary:
        raise NotImplementedError

    def __repr__(self) -> str:
        return str(self.summary())

    def _repr_html_(self) -> str:
        return self.summary()._repr_html_()
