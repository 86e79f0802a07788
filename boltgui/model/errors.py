"""The one exception that is meant for the user's eyes."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input. The message names the field or file and the cause, and is shown as it stands."""


@contextmanager
def naming(subject: str) -> Iterator[None]:
    """Puts `subject`, such as "Cannot read job.bolt", before the cause of any `InputError` inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{subject}: {str(error).rstrip('.')}.") from None
