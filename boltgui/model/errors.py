"""The one exception that is meant for the user's eyes."""


class InputError(ValueError):
    """Bad input. The message names the field or file and the cause, and is shown as it stands."""
