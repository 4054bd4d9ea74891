"""The search for the town that a typed name means, and for a name that leads back to a town."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from solarxl.errors import InputError
from solarxl.reading.text import join_words, quoted
from solarxl.weather.about import country_name
from solarxl.weather.places import built_in, position, towns
from solarxl.weather.places.spelling import key
from solarxl.weather.places.towns import CITY, Match, Territory, Town

_LEAD = 10  # a name goes to its largest town when that is so many times the next
_FAR_LARGER = 5  # times
_VILLAGE, _WELL_KNOWN = 10_000, 50_000  # people
_RESPELLED = 0.85  # the likeness of two spellings of one name
_LISTED = 5  # towns in one message
_SUGGESTED = 3
_LONGEST = 200  # characters of a name with its region and country
_PINNED = re.compile(r"(.+) \(([^()]+)\)")  # a name, and a position that tells namesakes apart
_PIN_REACH = 25  # km
_MARKS = re.compile(r"[,;()]")
_POSTCODE = re.compile(r"\b\d[\d-]{3,}\b")
# The gap before a code, as in "Campinas/SP", or in "Leon ES", which is not Leones.
_LAST_CODE = re.compile(r"(?<=[^\W\dA-Z_])[ /-](?=[A-Z]{2,3}$)")


class NoOneTownError(InputError):
    """The error for a name that no town has, or that several have."""


def matches(text: str) -> list[Match]:
    """Return every town that the text may name, with the largest first."""
    if len(text) > _LONGEST:
        return []
    if (pinned := _PINNED.fullmatch(text)) and (where := position.parse(pinned[2])):
        away = {m: position.distance(m.town, *where) for m in matches(pinned[1])}
        return [m for m in sorted(away, key=away.__getitem__)[:1] if away[m] <= _PIN_REACH]
    for name, places in _readings(text):
        if found := _within(towns.named(key(name)), places):
            return found
    return []


def _readings(text: str) -> Iterator[tuple[str, list[list[Territory]]]]:
    """Yield the ways to split text into a town's name and the areas that it lies in, likeliest first."""
    parts = [part for part in _MARKS.split(_LAST_CODE.sub(",", text)) if key(part)]
    pieces = parts if len(parts) > 1 else text.split()
    cuts = [(" ".join(pieces[:cut]), pieces[cut:]) for cut in range(len(pieces) - 1, 0, -1)]
    split = [(name, places) for name, rest in cuts if (places := _areas(" ".join(rest).split()))]
    if len(parts) == 1 or not split:
        yield text, []
    yield from split
    if any(_MARKS.search(match.town.name) for match in towns.named(key(text))):
        yield text, []  # the marks are part of the name


def _areas(words: Sequence[str]) -> list[list[Territory]]:
    """Return the possible meanings of each area in words such as "New South Wales Australia".

    Return an empty list unless all the words are known.
    """
    for cut in range(len(words), 0, -1):
        if first := towns.areas().get(key(" ".join(words[:cut]))):
            if cut == len(words):
                return [first]
            if rest := _areas(words[cut:]):
                return [first, *rest]
    return []


def _within(found: Iterable[Match], places: list[list[Territory]]) -> list[Match]:
    """Keep the towns that lie in all the areas.

    A word such as WA may stand for several areas, of which countries and US states are tried first.
    """
    found = list(found)
    for meanings in reversed(places):
        first = [m for m in found if any(a.is_major and a.holds(m.town) for a in meanings)]
        found = first or [m for m in found if any(area.holds(m.town) for area in meanings)]
    return found


def _claimants(found: Sequence[Match]) -> list[Match]:
    """Return the matches that have a claim to a name: by their own name, or by a strong other one."""
    holder = next((match.town for match in found if match.own), None)
    return [m for m in found if m.own or holder is None or _has_claim(m.town, holder)]


def _has_claim(town: Town, holder: Town) -> bool:
    """Return whether a town's foreign or old name counts against ``holder``.

    ``holder`` is the largest town whose own name it is. A town abroad needs fewer people, because
    emigrants named towns after those at home. Against a city only another spelling counts: Odessa
    may be Odesa, but Puno is in Peru, though some call Pune so.
    """
    abroad = town.country != holder.country
    if holder.population >= CITY:
        likeness = SequenceMatcher(a=key(town.name), b=key(holder.name)).ratio()
        return abroad and town.population > holder.population and likeness >= _RESPELLED
    if abroad:
        return town.population > min(holder.population, _WELL_KNOWN)
    return town.population > _FAR_LARGER * holder.population


def ranked(found: Sequence[Match]) -> list[Town]:
    """Return all the matching towns, beginning with those that have a claim to the name."""
    return [match.town for match in dict.fromkeys([*_claimants(found), *found])]


def winner(found: Sequence[Match]) -> Town | None:
    """Return the town that a name goes to, or None if none stands out.

    Only a well-known town takes another's own name, and only that of a village, as Sevilla takes
    the name of Seville in Ohio.
    """
    if not found:
        return None
    (first, is_own_name), *others = _claimants(found)
    holder = next((match.town for match in others if match.own), None)
    if (
        holder
        and not is_own_name
        and (first.population < _WELL_KNOWN or holder.population >= _VILLAGE)
    ):
        return None
    return first if not others or first.population >= _LEAD * others[0].town.population else None


def choose(text: str, found: Sequence[Match]) -> Town:
    """Return the one town among the text's matches, or raise an error that says what to type."""
    town, candidates = winner(found), [match.town for match in _claimants(found)]
    if _is_an_area(text, candidates):
        others = (
            f" For a town of that name, write {_list_for_message(candidates)}." if found else ""
        )
        raise NoOneTownError(
            f"site {quoted(text)} is a country or region: name a town in it.{others}"
        )
    if town:
        return town
    if found:
        more = " SOLAR_PLACE lists more." if len(found) > len(candidates[:_LISTED]) else ""
        raise NoOneTownError(
            f"site {quoted(text)} is the name of several towns: write {_list_for_message(candidates)}.{more}"
        )
    near = suggestions(text)[:_SUGGESTED]
    raise NoOneTownError(
        f"site {quoted(text)} is no known town, built-in site or file: "
        + (f"did you mean {_list_for_message(near)}? If not, give" if near else "give")
        + " a town nearby, or a position such as '38.72, -9.14'."
    )


def _is_an_area(text: str, candidates: Sequence[Town]) -> bool:
    """Return whether the text more likely means a country or a region than one of the towns.

    Whoever types Holland or Goa does not mean the small towns of those names elsewhere.
    """
    people = candidates[0].population if candidates else 0
    meanings = towns.areas().get(key(text), []) if people < CITY else []
    if any(area.holds(town) for area in meanings for town in candidates):
        return False
    return any(towns.people_in(area) >= _LEAD * people for area in meanings)


def suggestions(text: str) -> list[Town]:
    """Return towns for a text that names none: like names in its area, then the same name elsewhere."""
    text = _POSTCODE.sub(" ", text).strip()
    if len(text) > _LONGEST or not key(text):
        return []
    if found := matches(text):
        return ranked(found)
    name, places = next((reading for reading in _readings(text) if reading[1]), (text, []))
    if _MARKS.search(text):  # what follows the name may be a county or a slip
        name = _MARKS.split(text)[0]
    same = towns.named(key(name))
    if there := _within(same, places):
        return ranked(there)
    like = [Match(town, True) for town in towns.named_like(key(name))]
    return list(dict.fromkeys([*(match.town for match in _within(like, places)), *ranked(same)]))


def _list_for_message(found: Sequence[Town]) -> str:
    names = [f"'{built_in.name_of(town) or label(town)}'" for town in found[:_LISTED]]
    return join_words(names, "or")


@lru_cache(maxsize=4096)
def label(town: Town) -> str:
    """Return the shortest of a town's full names that leads back to it."""
    country = country_name(town.country)
    short = f"{town.name}, {town.region if town.country == 'US' and town.region else country}"
    full = ", ".join(filter(None, (town.name, town.region, country)))
    for text in (short, full):
        if winner(matches(text)) == town:
            return text
    return f"{short} ({position.written(town)})"
