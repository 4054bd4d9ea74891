"""The small print of a report: its warnings, and what each page assumes."""

import re
from collections.abc import Iterable
from dataclasses import replace

from solarxl.analysis.feasibility import Study
from solarxl.notices import Notice
from solarxl.project import checks
from solarxl.project.keys import KEYS
from solarxl.reports import check_band
from solarxl.reports.study import findings
from solarxl.reports.study.words import rounded

_MOST_WARNINGS = 4
# A notice is "a fact: what to do." What follows the colon is kept if it neither bids nor names a key.
_AFTER_COLON = re.compile(r": .*?\.(?= |$)")
_ADVICE = re.compile(
    r"^: (or )?(give|set|see|check|add|raise|lower|type|put|use|keep|if|for)\b|[`_]"
)
_SUBJECTS = {
    "site": "The site",
    "space_heat": "Space heating",
    "solar_fraction": "The solar share",
    "plane_irradiation": "The known irradiation",
    "standby_loss": "The standby loss",
}
_OF_A_FUNCTION = re.compile(r"(?:^|(?<=\. ))(?:(?!\. ).)*\bSOLAR_[A-Z]+.*?\.(?: |$)")
# The findings say these in their own words.
_RETOLD = ("demand_follows", "cylinder_replaced", "disinfection", "tariff_worth")
_SUBJECT = re.compile(rf"(?:^|(?<=\. ))`?({'|'.join(_SUBJECTS)})`?(?= )")


def warnings(study: Study) -> str:
    return check_band.text(study.doubts, lines=_MOST_WARNINGS) if study.doubts else ""


def notes(study: Study) -> str:
    """The report names its source of weather even where the check has no need to."""
    site = study.project.site
    found = *(site.notes or site.about.notes), *checks.notes(study.project)
    return _as_facts(note for note in found if note.code not in _RETOLD)


def on_rival(name: str, study: Study) -> str:
    if (outcome := study.options.get(name)) is None:
        return ""
    doubts = [f"Warning! {_as_facts([doubt])}" for doubt in outcome.doubts]
    return " ".join([*doubts, _as_facts(outcome.assumed)])


def on_sizes(study: Study) -> str:
    """The finding, and for whoever fills in the study, how to have other sizes weighed."""
    said, terms = [findings.size(study)], study.terms
    if not study.sizes_are_weighed:
        if study.unquoted_price is not None:
            price = terms.amount(study.unquoted_price)
            said += [f"By {terms.pricing} it would cost {price}, which does not go with the quote."]
        said += [
            f"To weigh the others, give a {KEYS['area_cost'].label} (area_cost) on the sheet "
            "Inputs, with any price by tank volume and fixed price. Until then the report leaves "
            "this sheet out."
        ]
    return " ".join(said)


def on_best(study: Study) -> str:
    remarks = study.best.remarks if study.best else []
    return _as_facts(remark for remark in remarks if remark.code != "unused")


def on_grid(study: Study) -> str:
    if not study.best:
        return ""
    about = f"Each is priced by {study.terms.pricing}, whatever the roof and budget allow."
    tilt = ", and all are at its tilt" * (study.project.has_hot_water)
    return about + f" The best is boxed{tilt}." * study.best.built


def on_draws(study: Study) -> str:
    ranges = (
        f" {study.terms.title(KEYS[name])}: {rounded(span.low, 3)} to {rounded(span.high, 3)}."
        for name, span in study.moving_spans.items()
    )
    return f"{study.draws.size:,} draws, over these ranges.{''.join(ranges)}"


def _as_facts(found: Iterable[Notice]) -> str:
    """For the client, who cannot act on advice about what to type."""

    def fact(notice: Notice) -> str:
        text = notice.marked or notice.text
        text = _AFTER_COLON.sub(lambda rest: "." if _ADVICE.search(rest[0]) else rest[0], text)
        text = _OF_A_FUNCTION.sub("", text)
        text = _SUBJECT.sub(lambda subject: _SUBJECTS[subject[1]], text)
        return check_band.labelled(replace(notice, marked=text))

    return " ".join(map(fact, dict.fromkeys(found)))
