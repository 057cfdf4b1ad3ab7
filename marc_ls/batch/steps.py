"""A step of a task, from the table that the settings, the flags and the editors all give."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from marc_ls.batch import copying, field_steps, fixing, value_steps
from marc_ls.batch.actions import ACTIONS
from marc_ls.batch.conditions import Condition, parse_conditions
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.operation import Operation
from marc_ls.standard.code_lists import nearest

StepTable = Mapping[str, object]
_OPERATIONS: dict[str, Callable[..., Operation]] = {
    "delete": field_steps.delete,
    "add": field_steps.add,
    "replace": value_steps.replace,
    "replace-regex": value_steps.replace_regex,
    "prefix": value_steps.prefix,
    "set": value_steps.set_value,
    "copy": copying.copy,
    "retag": field_steps.retag,
    "fix": fixing.fix,
    "sort": field_steps.sort,
}


class Step(NamedTuple):
    action: str
    arguments: tuple[str, ...]
    operation: Operation
    conditions: tuple[Condition, ...]

    def __str__(self) -> str:
        quoted = (f'"{each}"' if " " in each or not each else each for each in self.arguments)
        return " ".join([self.action, *quoted])


def parse_step(table: StepTable) -> Step:
    """From a table such as {"prefix": "856$u", "text": "...", "where": ["has 856"]}."""
    name = _action_of(table)
    action = ACTIONS[name]
    keys = [name, *action.keys] if action.subject else []
    for key in table:
        if key not in (name, "where", *keys):
            allowed = ", ".join(f'"{each}"' for each in (*action.keys, "where"))
            raise ArgumentError(f'{name} takes no "{key}": it takes {allowed}.')
    if not action.subject and table[name] is not True:
        raise ArgumentError(f"{name} can only be true: to do without it, remove the step.")
    arguments = tuple(_text(table, name, key) for key in keys)
    where = table.get("where", ())
    if not isinstance(where, list | tuple) or not all(isinstance(each, str) for each in where):
        raise ArgumentError('"where" must be a list of conditions, such as ["has 856"].')
    return Step(name, arguments, _OPERATIONS[name](*arguments), parse_conditions(where))


def _action_of(table: StepTable) -> str:
    names = [key for key in table if key in ACTIONS]
    if len(names) > 1:
        raise ArgumentError(
            f'"{names[0]}" and "{names[1]}" are two steps: give each its own table.'
        )
    if not names:
        closest = next(filter(None, (nearest(key, ACTIONS) for key in table)), None)
        advice = f'did you mean "{closest}"?' if closest else f"use one of {', '.join(ACTIONS)}."
        raise ArgumentError(f"This step does not say what to do: {advice}")
    return names[0]


def _text(table: StepTable, name: str, key: str) -> str:
    value = table.get(key)
    if not isinstance(value, str):
        raise ArgumentError(f'{name} needs "{key}", as text in quotes.')
    return value
