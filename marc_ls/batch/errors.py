"""Why a place, a condition or a step is refused."""


class ArgumentError(ValueError):
    """The message is a sentence that says what to write instead."""
