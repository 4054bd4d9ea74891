"""Physics and money. Numbers and arrays in, numbers and arrays out; nothing here knows cells."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Num: TypeAlias = float | Array
