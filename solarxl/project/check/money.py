"""What is doubtful in a project's prices and terms."""

from solarxl.engine import costs
from solarxl.project.case import Case

_FAR = 2.0  # a size is far outside a cost law's data beyond this factor


def warnings(case: Case) -> list[str]:
    found = []
    if case.price.modelled:
        sizes = [("tank_volume", case.tank.tank_volume, costs.FITTED_TANKS)]
        if case.loop.circulation == "pumped":
            sizes.append(("The pump's flow", case.price.pump_size, costs.FITTED_PUMPS))
        if case.price.cost_model == "ferreira":
            sizes.append(("a1", case.collector.a1, costs.FITTED_A1))
        found += [
            f"{name} is {size:,.{0 if size > 99 else 2}f}, far outside the cost model's data "
            f"({low:g} to {high:g}): the price is rough, so give investment or area_cost."
            for name, size, (low, high) in sizes
            if not low / _FAR <= size <= high * _FAR
        ]
        if case.heater.fuel_price > 2 and case.price.cost_factor == 1:
            found.append(
                f"fuel_price is {case.heater.fuel_price:g} a kWh while the cost model is in euros: "
                "give it in euros, not cents, or give investment in your own currency."
            )
    if case.money.loan_share and "loan_rate" not in case.given:
        found.append("There is a loan but no loan_rate, so it is taken as free of interest.")
    if case.price.grant + case.price.grant_share * case.price.gross > case.price.gross:
        found.append("The grants exceed the price: only the price is counted.")
    return found
