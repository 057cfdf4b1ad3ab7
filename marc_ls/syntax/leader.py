"""The positions of the leader that describe a binary record's layout."""

# By leader position: the size that is written, and the digits that readers would believe instead.
# Anything else there, as in the 45e0 of real files, they take for the usual size.
SIZES = {
    10: ("2", "13456789", "the number of indicators"),
    11: ("2", "3456789", "the length of a subfield code"),
    20: ("4", "356789", "the digits in a field's length"),
    21: ("5", "46789", "the digits in a field's place"),
}


def misleading_sizes(leader: str) -> list[int]:
    """The positions that would make other programs misread the record."""
    return [at for at, (_, misleading, _) in SIZES.items() if leader[at] in misleading]
