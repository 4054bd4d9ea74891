"""What the doctor reports."""

from typing import NamedTuple

OK, NOTE, FAIL = "ok", "note", "FAIL"


class Finding(NamedTuple):
    status: str
    subject: str
    fix: str = ""

    def __str__(self) -> str:
        return f"{self.status:5} {self.subject}" + "".join(
            f"\n      {line}" for line in self.fix.splitlines()
        )


def check(holds: bool, claim: str, fix: str, otherwise: str = FAIL) -> Finding:
    return Finding(OK, claim) if holds else Finding(otherwise, f"Not so: {claim}", fix)
