"""What the customer's page says about the loads on the solar tank."""

import re
from collections.abc import Iterator
from statistics import fmean

from solarxl.project.checks.present_heater import LITTLE_UNMET
from solarxl.reports.quote.word_page.load_wording import LoadWording

# A building's use may be counted in these, which are people, or else in meals, beds and the like.
_PEOPLE = {"person", "guest", "resident", "pupil", "visitor", "worker"}


class HotWaterWording(LoadWording):
    """The sentences about the hot water, its collectors and its tank."""

    def system(self) -> str:
        area, words = self.project.collector.area, self.words
        return words.say(self.project.loop.circulation, area=words.area(area)) if area else ""

    def sizes(self, count: float) -> dict[str, str]:
        return {
            "collector": self.words.area(self.project.collector.area / count),
            "tank": self.words.volume(self.project.tank.tank_volume / count),
        }

    def use(self) -> Iterator[str]:
        demand, words, say = self.project.demand, self.words, self.words.say
        by_people = not demand.measured_by and demand.kind.get("each", "person") in _PEOPLE
        yield say(
            "use" if demand.people and by_people else "use_by_volume",
            volume=words.volume(demand.daily_volume),
            temperature=words.temperature(demand.set_temp),
            people=words.plain(demand.people or 0),
        )
        if demand.shower_power and demand.shower_minutes:
            minutes = words.plain(demand.shower_minutes, 0)
            yield say("by_shower", power=words.plain(demand.shower_power), minutes=minutes)
        elif demand.measured_by:
            yield say(f"by_{demand.measured_by}")
        if demand.habits.daily_spread:
            yield say("days_differ")
        occupancy = demand.habits.occupancy or (1.0,)
        if 0 in occupancy:
            yield say("season", months=words.months(occupancy))
        if set(occupancy) - {0, 1} and not demand.has_measured_months:
            yield say("occupancy", share=words.percent(fmean(filter(None, occupancy)), 0))
        if (days := demand.habits.days_per_week) < 7:
            yield say("week", days=words.plain(days))
        mains = "mains" if "mains_temp" in self.project.given else "mains_estimated"
        yield say(mains, temperature=words.temperature(demand.water.mean_mains))

    def present_plant(self) -> Iterator[str]:
        project, tank, words, say = self.project, self.project.tank, self.words, self.words.say
        if tank.is_kept:
            yield say("tank_kept", volume=words.volume(tank.tank_volume))
        if tank.replaced_loss:
            yield say("tank_loss", heat=f"{words.plain(tank.replaced_loss)} kWh")
        if tank.timer:
            hours = re.sub(r"\d+", r"\g<0>:00", str(tank.backup_hours))
            yield say("timer", hours=hours.replace(" to ", "\N{EN DASH}"))
            if project.result("unmet_kwh") > LITTLE_UNMET * project.demand.yearly_heat:
                yield say("runs_cold")
        if tank.is_disinfected:
            temperature = words.temperature(tank.disinfection_temp)
            days = words.plain(tank.disinfection_days)
            yield say("disinfection", temperature=temperature, days=days)


class SpaceHeatingWording(LoadWording):
    """The sentence about the heat for the rooms."""

    def use(self) -> Iterator[str]:
        heat = self.words.fixed(self.project.demand.space_heat)
        yield self.words.say("space_heat", heat=f"{heat} kWh")
