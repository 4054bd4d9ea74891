"""The small print of the customer's page, which says what its figures rest on."""

from collections.abc import Iterator, Sequence

from solarxl.analysis.saving_range import is_estimate
from solarxl.project.project import Project
from solarxl.reading import season
from solarxl.reading.text import half_up
from solarxl.reports.quote.language import Language
from solarxl.reports.quote.read_inputs.form import QuoteForm
from solarxl.reports.quote.word_page.benefit import Benefit
from solarxl.reports.quote.word_page.load_wording import LoadWording


def text(
    form: QuoteForm,
    project: Project,
    loads: Sequence[LoadWording],
    benefit: Benefit,
    words: Language,
) -> str:
    """Return a line on the site, a line on each topic of the loads, and those on the benefit.

    What a job does not have is not mentioned.
    """
    climate = words.say(_climate_text(project, benefit), place=_place(form, project, words))
    lines = [[climate, *_roof(form, project, words)], *_load_lines(loads), *benefit.small_print()]
    return "\n".join(" ".join(sentences) for sentences in lines)


def _load_lines(loads: Sequence[LoadWording]) -> list[list[str]]:
    """Return the sentences of each topic: first on the use of its loads, and then on their plant."""
    lines: dict[str, list[str]] = {}
    for load in loads:
        lines.setdefault(load.topic, []).extend(load.use())
    for load in loads:
        lines[load.topic].extend(load.present_plant())
    return list(lines.values())


def _climate_text(project: Project, benefit: Benefit) -> str:
    """Return the key of the sentence that says where the weather comes from."""
    if is_estimate(project):
        return benefit.estimated_climate_text
    return "recorded_climate" if project.site.is_file else "typical_climate"


def _place(form: QuoteForm, project: Project, words: Language) -> str:
    """Return the site's degrees, after the user's name for it or a town's, as "Braga, Portugal"."""
    site, about = project.site, project.site.about
    name = form.text("place_name")
    is_town = site.site is not None and not site.is_file and not about.name[-1].isdigit()
    if is_town and not name:
        name = about.name
        if about.country_code and name.endswith(f", {about.country}"):
            name = name.removesuffix(str(about.country)) + words.country(about.country_code)
    degrees = "; ".join(f"{words.plain(angle, 2)}°" for angle in site.place[:2])
    return f"{name} ({degrees})" if name else degrees


def _plane(tilt: float, azimuth: float, words: Language) -> str:
    """Return the words for a roof plane, which faces the nearest of eight directions."""
    direction = words.say(f"direction_{int(half_up(azimuth / 45, 0)) % 8 + 1}")
    return words.say("plane" if tilt else "flat", tilt=words.plain(tilt, 0), direction=direction)


def _roof(form: QuoteForm, project: Project, words: Language) -> Iterator[str]:
    """Yield the sentences on the roof planes, and on shade, dirt and snow."""
    roof, count = project.roof, project.collector.collectors
    first = _plane(roof.tilt, roof.azimuth, words)
    if on_second := round(count * roof.share2):
        second = _plane(roof.tilt2, roof.azimuth2, words)
        counts = {"count": f"{count - on_second:g}", "count2": f"{on_second:g}"}
        yield words.say("two_roofs", plane=first, plane2=second, **counts)
    else:
        yield words.say("one_roof", plane=first)
    if "horizon" in project.given or roof.rows > 1:
        yield words.say("shade")
    if shading := roof.soiling if form.is_2026 else form.numbers.get("shading"):
        yield words.say("dirt", share=words.percent(shading))
    if any(lost := season.shares(form.text("snow"), "snow")):
        levels = (
            f"{words.months([share == level for share in lost])} {words.percent(level, 0)}"
            for level in sorted(set(lost) - {0}, reverse=True)
        )
        yield words.say("snow", months="; ".join(levels))
