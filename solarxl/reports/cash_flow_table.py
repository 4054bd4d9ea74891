"""One cash flow as a labelled table."""

import numpy as np

from solarxl.engine.cashflow import CashFlow
from solarxl.reading.cells import Rows


def statement(flow: CashFlow) -> Rows:
    """Costs are negative, so each row adds up to ``net``; the interest is part of the payment."""
    present = flow.net * flow.discount
    columns = {
        "year": np.arange(len(present), dtype=float),
        "investment": flow.later_grant - flow.down_payment,
        "fuel_saving": flow.fuel_saving,
        "maintenance": -flow.maintenance,
        "parasitic_cost": -flow.parasitic_cost,
        "loan_payment": -flow.loan_payment,
        "tax_saving": flow.tax_saving,
        "salvage": flow.salvage,
        "net": flow.net,
        "cumulative": np.cumsum(flow.net),
        "present_value": present,
        "cumulative_present_value": np.cumsum(present),
        "loan_interest": -flow.loan_interest,
    }
    return [list(columns), *(np.column_stack(list(columns.values())) + 0.0).tolist()]
