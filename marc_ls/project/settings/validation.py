"""Hold settings to their schema, in words for someone who has never seen one.

The jsonschema package is not pure Python, so the server on Pyodide could not use it.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from marc_ls.project.settings.schema import SCHEMA, Schema
from marc_ls.standard.code_lists import nearest

_TYPES = {
    "object": (dict, "a table"),
    "array": (list, "a list in square brackets"),
    "string": (str, "text in quotes"),
    "boolean": (bool, "true or false"),
}
_MOST_LISTED = 16


class Mistake(NamedTuple):
    message: str
    word: str  # What to look for in the file, to name the line.


def mistakes(
    value: object, schema: Schema = SCHEMA, keys: tuple[str, ...] = ()
) -> Iterator[Mistake]:
    if "$ref" in schema:
        schema = SCHEMA["definitions"][schema["$ref"].rpartition("/")[2]]
    if "anyOf" in schema:
        choices = schema["anyOf"]
        fitting = (each for each in choices if isinstance(value, _TYPES[each["type"]][0]))
        schema = next(fitting, choices[0])
    place, last = ".".join(keys), keys[-1] if keys else ""
    kind, kind_name = _TYPES[schema.get("type", "string")]
    if not isinstance(value, kind):
        yield Mistake(f"{place} must be {kind_name}, but has {value!r}.", last)
    elif isinstance(value, str):
        if "enum" in schema and value not in schema["enum"]:
            yield Mistake(
                f'{place} has "{value}", which is not known{did_you_mean(value, schema["enum"])}',
                value,
            )
        elif "\0" in value:
            yield Mistake(f"{place} has a null character: remove it.", last)
        elif not re.search(schema.get("pattern", ""), value):
            yield Mistake(
                f'{place} has "{value}", but needs {schema["description"].rstrip(".")}.', value
            )
    elif isinstance(value, list):
        for item in value:
            yield from mistakes(item, schema["items"], keys)
    elif isinstance(value, dict):
        yield from _table_mistakes(value, schema, keys)


def _table_mistakes(
    table: dict[str, object], schema: Schema, keys: tuple[str, ...]
) -> Iterator[Mistake]:
    for key, value in table.items():
        if "propertyNames" in schema:
            yield from mistakes(key, schema["propertyNames"], keys)
            yield from mistakes(value, schema["additionalProperties"], (*keys, key))
        elif key in schema["properties"]:
            yield from mistakes(value, schema["properties"][key], (*keys, key))
        else:
            is_misplaced = keys and key in SCHEMA["properties"]
            advice = (
                ": move it above the first [table]."
                if is_misplaced
                else did_you_mean(key, schema["properties"])
            )
            yield Mistake(f'"{".".join((*keys, key))}" is not a setting{advice}', key)
    implied = [
        need
        for key, needs in schema.get("dependencies", {}).items()
        if key in table
        for need in needs
    ]
    for key in [*schema.get("required", []), *implied]:
        if key not in table:
            yield Mistake(f'{".".join(keys)} needs "{key}".', keys[-1])


def did_you_mean(word: str, known: Iterable[str]) -> str:
    choices = list(known)
    if closest := nearest(word.lower(), choices, cutoff=0.5):
        return f': did you mean "{closest}"?'
    if len(choices) <= _MOST_LISTED:
        return f": use one of {', '.join(choices)}."
    return f': the nearest is "{nearest(word, choices, cutoff=0)}".'
