"""A fit in a few lines, for a terminal or a notebook."""

import json
from collections.abc import Sequence
from html import escape
from typing import Any

from ._fit import Suggestion

_LEADING = 8


class Summary:
    """The count, the warnings, the leading sources and every suggestion.

    A notebook shows it as a table, and ``print`` as text.
    """

    def __init__(self, description: str, suggestions: Sequence[Suggestion]) -> None:
        fit: dict[str, Any] = json.loads(description)
        count = fit["components"]
        self._title = (
            f"{'Found' if fit['tests'] else 'Extracted'} {count} non-Gaussian"
            f" source{'' if count == 1 else 's'} among {fit['rank']} components."
        )
        self._remarks = [f"Warning: {text}" for text in fit["warnings"]]
        self._remarks += [f"Note: {text}" for text in fit.get("notes", ())]
        named = {each.source: f"{each.kind}: {each.evidence}" for each in suggestions}
        listed = sorted({*range(min(count, _LEADING)), *named})
        self._rows = [("source", "discrepancy", "stability", "suggestion")] * bool(count) + [
            (str(k), _figure(fit["discrepancies"][k]), _figure(fit["stability"][k]),
             named.get(k, ""))
            for k in listed
        ]
        if len(listed) < count:
            self._remarks.insert(0, f"{count - len(listed)} more sources are not listed.")

    def __repr__(self) -> str:
        table = ["{:>6} {:>11} {:>9}  {}".format(*row).rstrip() for row in self._rows]
        return "\n".join([self._title, *table, *self._remarks])

    def _repr_html_(self) -> str:
        rows = "".join(
            "<tr>" + "".join(
                f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in row
            ) + "</tr>"
            for tag, row in zip(["th"] + ["td"] * len(self._rows), self._rows)
        )
        remarks = "".join(f"<p>{escape(text)}</p>" for text in self._remarks)
        return f"<div><p><b>{self._title}</b></p><table>{rows}</table>{remarks}</div>"


def _figure(value: float | None) -> str:
    return "" if value is None else f"{value:.3g}"
