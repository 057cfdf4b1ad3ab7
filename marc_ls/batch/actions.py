"""What a step can do, as the command line, the settings and the editors all name it."""

from typing import NamedTuple


class Action(NamedTuple):
    summary: str
    subject: str  # What its own key holds, or nothing for a switch.
    keys: tuple[str, ...] = ()  # Of its further arguments.


ACTIONS = {
    "delete": Action("delete a field or a subfield", "PLACE"),
    "add": Action("add a field in tag order, unless the record has that line", "LINE"),
    "replace": Action("replace text wherever it stands at a place", "PLACE", ("old", "new")),
    "replace-regex": Action("replace what a regular expression matches", "PLACE", ("old", "new")),
    "prefix": Action("put text before a value, unless it is there", "PLACE", ("text",)),
    "set": Action("set a subfield, indicator, position or control field", "PLACE", ("text",)),
    "copy": Action("copy a field or a value", "FROM", ("to",)),
    "retag": Action("change a tag, or a subfield's code", "FROM", ("to",)),
    "fix": Action("apply a rule's fixes, or with ALL every safe fix", "RULE"),
    "sort": Action("put the blocks of fields (1XX, 2XX...) in order", ""),
}
