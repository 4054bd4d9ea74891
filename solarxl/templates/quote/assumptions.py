"""The small print of the customer's page: what its figures rest on."""

from solarxl.templates.quote.project import in_kit
from solarxl.templates.quote.results import in_force
from solarxl.templates.quote.wording import Wording


def paragraph(words: Wording) -> str:
    use = words.say(
        "use",
        volume="daily_use",
        temperature=words.temperature(in_force("set_temp")),
        people=words.plain("people"),
    )
    terms = words.say(
        "terms",
        servicing=words.money("maintenance"),
        rise=words.percent("fuel_escalation"),
        discount=words.percent("discount_rate"),
    )
    bills = words.say("bills", before=words.money("bill_before"), after=words.money("bill_after"))
    lines = _place(words), use, _roof(words), _energy(words), bills, terms, words.say("caveat")
    return "&CHAR(10)&".join(lines)


def _place(words: Wording) -> str:
    """A town is "Braga, Portugal". A position, or a weather file's name, gives way to the degrees."""
    recorded = words.cell('OR(weather_file<>"",ISERROR(FIND(", ",place)))')
    nameless = f'OR({recorded},ISNUMBER(FIND(RIGHT(place,1),"0123456789")))'
    name = words.cell(f'IF(place_name<>"",place_name,IF({nameless},"",place))')
    degrees = '&"°; "&'.join(words.plain(in_force(key), 2) for key in ("latitude", "longitude"))
    place = f'IF({name}="",{degrees}&"°",{name}&" ("&{degrees}&"°)")'
    kind = f'IF(estimated_climate,"estimated",IF({recorded},"recorded","typical"))&"_climate"'
    return words.filled(words.look_up(kind), place=place)


def _plane(words: Wording, number: str) -> str:
    tilt, azimuth = (words.cell(f"N({in_force(key + number)})") for key in ("tilt", "azimuth"))
    direction = words.look_up(f'"direction_"&(MOD(ROUND({azimuth}/45,0),8)+1)')
    sloping = words.say("plane", tilt=words.plain(tilt, 0), direction=direction)
    return words.cell(f"IF({tilt}=0,{words.say('flat')},{sloping})")


def _roof(words: Wording) -> str:
    second = words.cell(f"ROUND(collectors_used*N({in_kit('share2')}),0)")
    first = _plane(words, "")
    planes = {"plane": first, "plane2": _plane(words, "2")}
    two = words.say("two_roofs", count=f"collectors_used-{second}", count2=second, **planes)
    roof = f"IF({second}=0,{words.say('one_roof', plane=first)},{two})"
    shade = f'IF(OR(horizon<>"",N(rows)>1)," "&{words.say("shade")},"")'
    dirt = f'IF(shading>0," "&{words.say("dirt", share=words.percent("shading"))},"")'
    return words.cell(f"{roof}&{shade}&{dirt}")


def _energy(words: Wording) -> str:
    price, key = (words.cell(in_force(name)) for name in ("fuel_price", "fuel_unit"))
    unit = words.look_up(key)
    decimals = f"2+(ROUND({price},2)<>ROUND({price},4))+(ROUND({price},3)<>ROUND({price},4))"
    saved = words.fixed("fuel_saved", "IF(fuel_saved<20,1,0)")
    return words.say(
        "energy",
        fuel=words.look_up("fuel_used"),
        price=words.money(price, decimals),
        unit=unit,
        saved=f'{saved}&" "&' + words.look_up(f'{key}&"s"', unit),
    )
