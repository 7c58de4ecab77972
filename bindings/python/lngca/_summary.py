"""A fit in a few lines, for a terminal or a notebook."""

import json
from collections.abc import Sequence
from html import escape
from typing import Any

from ._fit import Suggestion
from ._trust import Trust


class Summary:
    """The count, the warnings, and every source with its suggestion.

    A notebook shows it as a table, and ``print`` as text.
    """

    def __init__(self, description: str, suggestions: Sequence[Suggestion], trust: Trust) -> None:
        fit: dict[str, Any] = json.loads(description)
        count = fit["components"]
        self._title = (
            f"{'Found' if fit['tests'] else 'Extracted'} {count} non-Gaussian"
            f" source{'' if count == 1 else 's'} among {fit['rank']} components."
        )
        self._remarks = [f"Warning: {text}" for text in fit["warnings"]]
        self._remarks += [f"Note: {text}" for text in fit.get("notes", ())]
        named = {each.source: f"{each.kind}: {each.evidence}" for each in suggestions}
        agreement = "reproducibility" if "reproducibility" in fit else "stability"
        columns = {
            "source": [str(k) for k in range(count)],
            "discrepancy": [_figure(value) for value in fit["discrepancies"][:count]],
            "p-value": list(trust.p_values),
            agreement: [_figure(value) for value in fit[agreement]],
            "suggestion": [named.get(k, "") for k in range(count)],
        }
        self._rows = list(zip(*([title, *cells] for title, cells in columns.items() if cells)))
        self._title = " ".join([self._title, *trust.sentences])
        if any(text.endswith("*") for text in trust.p_values):
            self._remarks.insert(0, "* Extrapolated beyond the resamples.")

    def __repr__(self) -> str:
        table = [
            " ".join(cell.rjust(max(7, len(title))) for cell, title in zip(row[:-1], self._rows[0]))
            + f"  {row[-1]}".rstrip()
            for row in self._rows
        ]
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
