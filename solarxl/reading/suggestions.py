"""Find the key that a user may have meant by a word that is no key."""

from collections.abc import Mapping

from solarxl.reading.text import fold, nearest

_CLOSE = 0.8  # the likeness of two words of five letters that differ in one

# Words that people use for a key. They are only suggested, never read, as they may mean more.
_OTHER_WORDS = {
    "site": "location city town place address weather weather_file climate",
    "latitude": "lat",
    "longitude": "lon long lng",
    "elevation": "altitude",
    "utc_offset": "timezone",
    "tilt": "slope pitch inclination roof_pitch",
    "azimuth": "orientation direction bearing",
    "collectors": "panels",
    "tank_volume": "tank tank_size storage storage_volume",
    "people": "persons occupants residents users household_size",
    "daily_volume": "consumption litres_per_day hot_water",
    "set_temp": "setpoint hot_water_temp",
    "mains_temp": "cold_water cold_water_temp inlet_temp",
    "investment": "capex capital_cost system_cost system_price installed_cost",
    "grant": "subsidy rebate incentive",
    "fuel_price": "gas_price oil_price energy_price",
    "heater_efficiency": "boiler_efficiency",
    "tariff_file": "urdb",
    "fuel_escalation": "inflation inflation_rate escalation energy_inflation",
    "discount_rate": "wacc discount",
    "loan_rate": "interest interest_rate",
    "loan_years": "loan_term",
    "years": "lifetime life lifespan analysis_period",
    "maintenance": "opex upkeep o&m",
}
_SYNONYMS = {fold(word): key for key, words in _OTHER_WORDS.items() for word in words.split()}


def meant_key(label: str, known: Mapping[str, str]) -> str | None:
    """Return the key that a label is a synonym or a misspelling of, or None if there is none.

    ``known`` maps each folded spelling to its key. Letters or words in another order count as a
    misspelling.
    """
    word = fold(label)
    if (synonym := _SYNONYMS.get(word)) in known.values():
        return synonym
    reordered = (spelling for spelling in known if sorted(spelling) == sorted(word))
    spelling = nearest(word, known, _CLOSE) or next(reordered, None)
    return known[spelling] if spelling else None
