"""The models of physics and money, as plain functions of numbers and arrays.

Nothing here knows about cells, and nothing checks its inputs. An argument documented as "numeric"
may be a float or an array. Units stand in square brackets. The papers that are cited by author and
year are discussed in the manual's page on methods.
"""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Num: TypeAlias = float | Array
