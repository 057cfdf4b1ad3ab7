"""The saved lists of steps in marc-ls.toml."""

import re
from collections.abc import Mapping, Sequence

from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.steps import Step, StepTable, parse_step
from marc_ls.project.errors import JobError
from marc_ls.project.settings.config import CONFIG_NAME, Config, ConfigError
from marc_ls.project.settings.validation import did_you_mean


def task_steps(config: Config, name: str) -> list[Step]:
    if name in config.tasks:
        return list(map(parse_step, config.tasks[name]))
    if not config.path:
        raise JobError(f'No {CONFIG_NAME} applies to this file, so there is no task "{name}".')
    advice = (
        did_you_mean(name, config.tasks) if config.tasks else f": write it as [[tasks.{name}]]."
    )
    raise JobError(f'{config.path} has no task "{name}"{advice}')


def check_tasks(path: str, text: str, tasks: Mapping[str, Sequence[StepTable]]) -> None:
    for name, tables in tasks.items():
        for index, table in enumerate(tables):
            try:
                parse_step(table)
            except ArgumentError as error:
                problem = f"step {index + 1} of the task {name}: {error}"
                raise ConfigError(path, problem, _line_of_step(text, name, index)) from None


def _line_of_step(text: str, name: str, index: int) -> int | None:
    headers = list(
        re.finditer(rf"""(?m)^[ \t]*\[\[.*tasks\.["']?{re.escape(name)}["' ]*\]""", text)
    )
    return text.count("\n", 0, headers[index].start()) + 1 if index < len(headers) else None
