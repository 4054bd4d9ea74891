"""Describe the result of one check of an installation, as ``solarxl doctor`` reports it."""

from typing import NamedTuple

OK, NOTE, FAIL = "ok", "note", "FAIL"


class Finding(NamedTuple):
    """This is the result of one check: OK, NOTE or FAIL, what was checked, and how to fix it."""

    status: str
    subject: str
    fix: str = ""

    def __str__(self) -> str:
        return f"{self.status:5} {self.subject}" + "".join(
            f"\n      {line}" for line in self.fix.splitlines()
        )


def check(holds: bool, claim: str, fix: str, otherwise: str = FAIL) -> Finding:
    """Return an OK finding if the claim holds, or else one with the status ``otherwise``."""
    return Finding(OK, claim) if holds else Finding(otherwise, f"Not so: {claim}", fix)
