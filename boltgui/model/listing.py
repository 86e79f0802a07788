"""A list of names in a message, kept short."""

from collections.abc import Collection
from itertools import islice


def some(names: Collection[str], most: int = 6, *, longest: int = 60) -> str:
    """Such as "1, 2, 3 and 40 more"."""
    shown = ", ".join(name[:longest] for name in islice(names, most))
    return shown + f" and {len(names) - most:,} more" * (len(names) > most)
