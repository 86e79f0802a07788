"""The base of the small values that a check makes and reads by the hundred."""

from typing import Any, Self

from msgspec import Struct
from msgspec.structs import replace


class Record(Struct, frozen=True, gc=False):
    """As a named tuple, but it does not unpack, and it takes a third of the time to make and to read.

    The garbage collector does not see it, so it must never be part of a reference cycle.
    """

    def _replace(self, **changes: Any) -> Self:
        return replace(self, **changes)
