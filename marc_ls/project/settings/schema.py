"""The shape of marc-ls.toml, as a JSON Schema. Editors and our own messages both use it."""

from typing import Any

from marc_ls.batch.actions import ACTIONS
from marc_ls.lint.finding import SEVERITIES
from marc_ls.lint.rules import RULES
from marc_ls.lint.settings import ALL
from marc_ls.standard.building import LEVELS
from marc_ls.standard.formats import FORMATS

Schema = dict[str, Any]


def _table(description: str, properties: dict[str, Schema], **more: object) -> Schema:
    return {
        "type": "object",
        "description": description,
        "properties": properties,
        "additionalProperties": False,
        **more,
    }


def _mapping(description: str, keys: Schema, values: Schema) -> Schema:
    return {
        "type": "object",
        "description": description,
        "propertyNames": keys,
        "additionalProperties": values,
    }


def _list(description: str, items: Schema) -> Schema:
    return {"type": "array", "description": description, "items": items}


def _text(description: str, **more: object) -> Schema:
    return {"type": "string", "description": description, **more}


def _flag(description: str) -> Schema:
    return {"type": "boolean", "description": description}


_RULE = {"$ref": "#/definitions/rule"}
_TAG = _text(
    'a tag of three characters in quotes, such as "084" or "1XX"', pattern="^[0-9A-Za-z]{3}$"
)
_TAGS = _text(
    'a tag in quotes, in which X is any digit, such as "084" or "6XX"', pattern="^[0-9A-Za-z]{3}$"
)
_CODE = _text('one subfield code without its $, such as "a"', pattern="^[!-#%-~]$")
_FORMAT = _text(
    "The format that this applies to. The default is bibliographic.", enum=list(FORMATS)
)
_PATH = _text("a path pattern, relative to this file")
_NAME = _text("The name that hover, completion and messages use.")
_DESCRIPTION = _text("A sentence or two for hover.")

_INDICATOR = _table(
    "An indicator. Values are added to any that the standard gives.",
    {
        "name": _NAME,
        "description": _DESCRIPTION,
        "values": _mapping(
            "Each value with its meaning.",
            _text('one character, with "#" for a blank', pattern=r"^[0-9A-Za-z# \\]$"),
            _text("its meaning"),
        ),
    },
)
_SUBFIELD = _table(
    "A subfield.",
    {
        "name": _NAME,
        "description": _DESCRIPTION,
        "repeatable": _flag("Whether it may stand twice in a field. A new subfield may."),
        "required": _flag("Whether the field must have it."),
        "values": _mapping(
            "The only values allowed, each with its meaning.",
            _text("a value"),
            _text("its meaning"),
        ),
    },
)
_FIELD = _table(
    "A local field, or changes to a standard one.",
    {
        "format": _FORMAT,
        "name": _NAME,
        "description": _DESCRIPTION,
        "example": _text("What follows the tag and its two spaces.", pattern="^[^\n\r]*$"),
        "repeatable": _flag("Whether it may stand twice in a record. A new field may."),
        "indicator1": {"$ref": "#/definitions/indicator"},
        "indicator2": {"$ref": "#/definitions/indicator"},
        "subfields": _mapping("Subfields by code.", _CODE, _SUBFIELD),
    },
)
_REQUIREMENT = _table(
    "A field that every record must have.",
    {
        "format": _FORMAT,
        "tag": _TAGS,
        "subfield": _CODE,
        "value": _text("The text that the subfield must hold."),
    },
    required=["tag"],
    dependencies={"value": ["subfield"]},
)
_SCHEME_PATH = _text("the path of the scheme's file, relative to this one", pattern=".")
_SCHEME = _table(
    "A scheme's file, and how to read it.",
    {
        "path": _SCHEME_PATH,
        "language": _text('The language of the captions, such as "sv", where there are several.'),
        "complete": _flag("Whether a number that the file lacks does not exist."),
    },
    required=["path"],
)

_STEP = _table(
    "One step: an action with its arguments, and any conditions.",
    {
        name: (_text if action.subject else _flag)(f"To {action.summary}.")
        for name, action in ACTIONS.items()
    }
    | {
        "old": _text("For replace and replace-regex: what to look for."),
        "new": _text("For replace and replace-regex: what to put in its place."),
        "text": _text("For prefix and set: the text, in which $ is a dollar sign."),
        "to": _text("For copy and retag: the new place."),
        "where": _list("Conditions that must all hold.", _text('a condition, such as "has 856"')),
    },
)

SCHEMA: Schema = {
    "$schema": "http://json-schema.org/draft-07/schema#",
    "title": "marc-ls.toml",
    **_table(
        "Settings for marc-ls.",
        {
            "select": _list(
                "The rules to run. By default, all but those that are off until asked for.", _RULE
            ),
            "extend-select": _list("Rules to run as well.", _RULE),
            "ignore": _list("Rules not to run.", _RULE),
            "ignore-by-tag": _mapping("Rules not to run on a tag.", _TAGS, _list("Rules.", _RULE)),
            "ignore-by-path": _mapping(
                "Rules not to run in some files.", _PATH, _list("Rules.", _RULE)
            ),
            "exclude": _list("Files and folders not to check.", _PATH),
            "severity": _mapping(
                "Another severity for a rule.", {"enum": list(RULES)}, {"enum": list(SEVERITIES)}
            ),
            "min-severity": _text("The mildest findings to report.", enum=list(SEVERITIES)),
            "fail-on": _text(
                "The mildest finding that makes check exit with 1.", enum=[*SEVERITIES, "never"]
            ),
            "level": _text("Enforce what is mandatory at this level.", enum=list(LEVELS)),
            "baseline": _text("A baseline file, relative to this one."),
            "encoding": _text("The encoding of files that have no byte-order mark."),
            "source-codes": _list(
                "Codes to accept in $2 and other coded subfields.", _text("a code")
            ),
            "require": _list("Fields that every record must have.", _REQUIREMENT),
            "fields": _mapping("Field definitions by tag.", _TAG, _FIELD),
            "tasks": _mapping(
                "Saved lists of steps, for marc-ls edit --task and the editors.",
                _text("a name", pattern="."),
                _list("The steps, each under [[tasks.NAME]].", _STEP),
            ),
            "schemes": _mapping(
                "Your own copies of classification schemes, by their code in $2.",
                _text('a source code, such as "thema"', pattern=r"^[^\s$]+$"),
                {"anyOf": [_SCHEME_PATH, _SCHEME]},
            ),
        },
    ),
    "definitions": {"rule": {"enum": [ALL, *RULES]}, "indicator": _INDICATOR},
}
