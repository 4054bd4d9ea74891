"""The small print of a report: its warnings, and what each page assumes."""

from collections.abc import Iterable

from solarxl.notices import Notice
from solarxl.project import checks
from solarxl.project.keys import KEYS
from solarxl.reports import check_band, comparison_table
from solarxl.reports.study import findings
from solarxl.reports.study.formatting import rounded
from solarxl.reports.study.study import Study

_MOST_WARNINGS = 4
# The codes of the notes that the findings give in their own words.
_IN_FINDINGS = (
    "demand_follows",
    "cylinder_replaced",
    "disinfection",
    "tariff_worth",
    "unused_here",
)


def warnings(study: Study) -> str:
    """Return the gravest errors and warnings, one to a line, or "" if there are none."""
    return check_band.text(study.warnings, lines=_MOST_WARNINGS) if study.warnings else ""


def notes(study: Study) -> str:
    """Return the project's notes. They name the weather's source even where the check does not."""
    site = study.project.site
    found = *(site.notes or site.about.notes), *checks.notes(study.project)
    return _facts(note for note in found if note.code not in _IN_FINDINGS)


def rival_notes(name: str, study: Study) -> str:
    """Return a rival's warnings and what was assumed for it, or "" if there is no such rival."""
    if (option := study.comparison.options.get(name)) is None:
        return ""
    doubts = [f"Warning! {check_band.fact(warning)}" for warning in option.warnings]
    return " ".join([*doubts, _facts(comparison_table.assumed(study.comparison, option))])


def size_advice(study: Study) -> str:
    """Return the finding on the best size, and tell the author how to have other sizes weighed."""
    sentences, inputs = [findings.size(study)], study.inputs
    if study.is_priced and not study.sizes_are_weighed:
        if study.unquoted_price is not None:
            price = inputs.amount(study.unquoted_price)
            sentences.append(
                f"By {inputs.pricing} it would cost {price}, which does not go with the quote."
            )
        sentences.append(
            f"To weigh the others, give a {KEYS['area_cost'].label} (area_cost) on the sheet "
            "Inputs, with any price by tank volume and fixed price. Until then the report leaves "
            "this sheet out."
        )
    return " ".join(sentences)


def best_size_notes(study: Study) -> str:
    """Return the warnings and notes about the best size."""
    found = study.best.notices if study.best else []
    return _facts(
        notice for notice in found if notice.code not in ("unused", "target_out_of_reach")
    )


def grid_notes(study: Study) -> str:
    """Say how the sizes in the grid are priced, and how the best one is marked."""
    if not (study.best and study.sizes_are_priced):
        return ""
    pricing = f"Each is priced by {study.inputs.pricing}, whatever the roof and budget allow."
    return f"{pricing} {study.main_findings.grid_caption}" if study.best.built else pricing


def draws_notes(study: Study) -> str:
    """Say how many random draws were made, and over which ranges."""
    spans = [
        f"{study.inputs.title(KEYS[key])}: {rounded(span.low, 3)} to {rounded(span.high, 3)}."
        for key, span in study.influential_spans.items()
    ]
    return " ".join([f"{study.spread.draws:,} draws, over these ranges.", *spans])


def _facts(found: Iterable[Notice]) -> str:
    """Join the notices' facts, each once. A client cannot act on advice about what to type."""
    return " ".join(map(check_band.fact, dict.fromkeys(found)))
