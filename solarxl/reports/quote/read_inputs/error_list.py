"""Collect errors in the place of raising them, so that every bad cell is reported at once."""

from collections.abc import Iterator
from contextlib import contextmanager

from solarxl.errors import InputError
from solarxl.notices import Notice


class ErrorList(list[Notice]):
    """The errors that have been found so far, in the order in which they were found."""

    @contextmanager
    def catching(self, key: str = "") -> Iterator[None]:
        """Add any InputError of the block to the list. It is this key's, unless it names another."""
        try:
            yield
        except InputError as error:
            self.append(error.blame(key).notice)
