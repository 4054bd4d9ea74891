"""Payback times and the internal rate of return. A result of NaN means that there is none."""

import numpy as np

from solarxl.engine import Array, Num

_GUESS = 0.1  # where Excel and Calc start their search for an IRR
_LONGEST = 1000.0  # years searched for a payback that has no closed form
_HALVINGS = 64  # steps of a bisection


def annuity(rate: Num, years: Num) -> Array:
    """Compute the present value of 1 paid at the end of each year.

    We do not use numpy-financial here. A rate net of inflation is often within rounding of zero,
    where its ``(1 + rate)^n − 1`` has no digits left.

    Parameters
    ----------
    rate : numeric
        The discount rate. [fraction a year]
    years : numeric
        The number of years, which need not be whole.

    Returns
    -------
    ndarray
        The present value, as a multiple of the yearly amount.
    """
    safe = np.where(np.abs(rate) < 1e-200, 1e-200, rate)
    return -np.expm1(-years * np.log1p(safe)) / safe


def payback(present_flows: Array) -> Array:
    """Compute the time after which the running balance stays positive.

    Parameters
    ----------
    present_flows : ndarray
        The net amount of each year from year 0, along the last axis. Discount the amounts first for
        a discounted payback. [money]

    Returns
    -------
    ndarray
        The time, interpolated within its year. It is 0 if the balance is never negative, and NaN if
        it ends negative. [years]

    Examples
    --------
    >>> float(payback(np.array([-100.0, 40, 40, 40])))
    2.5
    """
    balance = np.cumsum(present_flows, axis=-1)
    owing = balance < -1e-12 * np.abs(present_flows).sum(axis=-1, keepdims=True)
    end = owing.shape[-1] - 1
    last = np.minimum(end - np.argmax(owing[..., ::-1], axis=-1), end - 1)[..., None]
    debt = -np.take_along_axis(balance, last, -1)
    income = np.take_along_axis(present_flows, last + 1, -1)
    with np.errstate(all="ignore"):
        years = (last + np.minimum(debt / income, 1))[..., 0]
    return np.where(owing[..., -1], np.nan, np.where(owing.any(axis=-1), years, 0.0))


def first_payback(present_flows: Array) -> float:
    """Compute the time at which the running balance first turns positive, even if it falls again.

    Parameters
    ----------
    present_flows : ndarray
        One series of net amounts by year, from year 0. [money]

    Returns
    -------
    float
        The time, interpolated within its year, or NaN if the balance never turns from negative to
        positive. [years]

    Examples
    --------
    >>> first_payback(np.array([-100.0, 40, 40, 40, -90, 40]))
    2.5
    """
    owing = np.cumsum(present_flows) < 0
    turns = np.flatnonzero(owing[:-1] & ~owing[1:])
    return float(payback(present_flows[: turns[0] + 2])) if len(turns) else np.nan


def payback_closed(
    investment: Num, benefit: Num, rate: Num, inflation: Num, cost: Num, escalation: Num
) -> Array:
    """Compute the discounted payback time of a benefit and a cost that each rise steadily.

    The amounts are in today's prices, so the first year is escalated too. There is a closed form if
    both rise at the same rate, and otherwise the equation is solved by bisection.

    Parameters
    ----------
    investment : numeric
        The first outlay. [money]
    benefit : numeric
        The yearly benefit. [money a year]
    rate : numeric
        The discount rate. [fraction a year]
    inflation : numeric
        The rise in the benefit. [fraction a year]
    cost : numeric
        The yearly running cost. [money a year]
    escalation : numeric
        The rise in the running cost. [fraction a year]

    Returns
    -------
    ndarray
        The payback time, or NaN if the investment is never repaid. [years]

    References
    ----------
    Tsilingiris (1999), eq. 11 and 12.

    Examples
    --------
    >>> round(float(payback_closed(40, 25, 0.09, 0.05, 1, 0.05)), 2)
    1.75
    """
    real, real_cost = (rate - inflation) / (1 + inflation), (rate - escalation) / (1 + escalation)
    outlay, gain, spend, real, real_cost = np.broadcast_arrays(
        *(np.asarray(x, dtype=float) for x in (investment, benefit, cost, real, real_cost))
    )
    with np.errstate(all="ignore"):
        safe = np.where(real == 0, 1e-200, real)
        years = -np.log1p(-outlay * safe / (gain - spend)) / np.log1p(safe)
        years = np.where((gain > spend) & np.isfinite(years), years, np.nan)
        rates_differ = (real != real_cost) & (spend != 0)
        if rates_differ.any():
            years[rates_differ] = _solve_payback(
                *(x[rates_differ] for x in (outlay, gain, spend, real, real_cost))
            )
    return years


def _solve_payback(
    outlay: Array, gain: Array, spend: Array, real: Array, real_cost: Array
) -> Array:
    """Find the payback time by bisection, where benefit and cost rise at different rates.

    The balance is a difference of two exponentials, so it has one turning point at most.
    """

    def balance(years: Array) -> Array:
        return gain * annuity(real, years) - spend * annuity(real_cost, years) - outlay

    def first_slope(rate: Array) -> Array:
        return annuity(rate, 1e-9) * 1e9

    decay, cost_decay = np.log1p(real), np.log1p(real_cost)
    turn = np.log(gain * first_slope(real) / (spend * first_slope(real_cost))) / (
        decay - cost_decay
    )
    longest = np.minimum(_LONGEST, 600 / np.maximum(np.abs(decay), np.abs(cost_decay)))
    high = np.where(decay > cost_decay, np.clip(turn, 0, longest), longest)
    found = balance(high) > 0
    low = np.zeros_like(high)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        repaid = balance(middle) >= 0
        low, high = np.where(repaid, low, middle), np.where(repaid, middle, high)
    return np.where(found, high, np.nan)


def irr(flows: Array) -> Array:
    """Compute the internal rate of return, at which the net present value is zero.

    Where there are several such rates, this gives the one that Newton's method finds from 10 %, as
    a spreadsheet does. We do not use numpy-financial, which picks the root nearest zero: −77 % in
    the example.

    Parameters
    ----------
    flows : ndarray
        The net amount of each year from year 0, along the last axis. [money]

    Returns
    -------
    ndarray
        The rate of each case, or NaN where there is none. [fraction a year]

    Examples
    --------
    >>> round(float(irr(np.array([-50.0, -100, 600, 300, -100]))), 3)
    1.854
    """
    cases = flows.reshape(-1, flows.shape[-1])
    gains, losses = cases > 0, cases < 0
    both = gains.any(axis=1) & losses.any(axis=1)
    one_turn = both & ~(np.logical_or.accumulate(gains, axis=1) & losses).any(axis=1)
    rates = np.full(len(cases), np.nan)
    with np.errstate(all="ignore"):
        rates[one_turn] = _only_root(cases[one_turn])
        for case in np.flatnonzero(both & ~one_turn):
            rates[case] = _spreadsheet_root(cases[case])
    return rates.reshape(flows.shape[:-1])


def _only_root(cases: Array) -> Array:
    """Return the IRR of flows that are negative first and positive after, by bisecting ln(1 + rate)."""
    low, high = np.full(len(cases), -30.0), np.full(len(cases), 30.0)
    backwards = np.ascontiguousarray(cases.T[::-1])
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        factor, value = np.exp(-middle), np.zeros(len(cases))
        for amounts in backwards:
            value = value * factor + amounts
        low, high = np.where(value > 0, middle, low), np.where(value > 0, high, middle)
    return np.expm1((low + high) / 2)


def _spreadsheet_root(flows: Array) -> float:
    """Return the IRR that Newton's method finds from 10 %, or else the real root nearest 10 %."""
    year = np.arange(len(flows))
    rate = _GUESS
    for _ in range(100):
        present = flows / (1 + rate) ** year
        step = present.sum() * (1 + rate) / (year * present).sum()
        rate += step
        if not -1 < rate < 1e9:
            break
        if abs(step) < 1e-12:
            return rate
    roots = np.roots(flows)  # of the polynomial in 1 + rate
    real = roots.real[(np.abs(roots.imag) < 1e-9) & (roots.real > 0)] - 1
    return float(real[np.argmin(np.abs(real - _GUESS))]) if len(real) else np.nan
