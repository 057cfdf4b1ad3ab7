"""Write the files that are made from the code. Usage: python -m tools.generate"""

import json
from pathlib import Path

from marc_ls.ide.manuals import rule_manual
from marc_ls.lint.rule import Rule
from marc_ls.lint.rules import RULES, SUBJECTS
from marc_ls.project.settings.schema import SCHEMA

ROOT = Path(__file__).parent.parent
_INTRODUCTION = """# Rules

Generated from the rules' docstrings by `make docs`. `marc-ls explain RULE` prints the same text.

An **error** is not MARC 21. A **warning** is obsolete, or almost surely a mistake.
An **info** is a convention, or worth a look.
A rule marked **off** is true of many good records, and runs only if `extend-select` names it.
A sample of a few lines stands in an otherwise valid record for a book."""


def generated_files() -> dict[Path, str]:
    return {
        ROOT / "docs" / "rules.md": _rules_page(),
        ROOT / "marc_ls" / "project" / "marc-ls.schema.json": json.dumps(SCHEMA, indent=2) + "\n",
    }


def _rules_page() -> str:
    index, sections = ["| Subject | Rules |", "|---|---|"], []
    for module, subject in SUBJECTS.items():
        rules = [rule for rule in RULES.values() if rule.module == module]
        index.append(f"| {subject} | {', '.join(map(_link, rules))} |")
        sections.append(f"## {subject}")
        sections += [
            f"### {rule.name}\n\n*{_standing(rule)}.* {rule_manual(rule, markdown=True)}"
            for rule in rules
        ]
    return "\n\n".join([_INTRODUCTION, "\n".join(index), *sections]) + "\n"


def _link(rule: Rule) -> str:
    return f"[{rule.name}](#{rule.name})" + " (off)" * (not rule.is_default)


def _standing(rule: Rule) -> str:
    return rule.severity.title() + ", off until asked for" * (not rule.is_default)


if __name__ == "__main__":
    for path, text in generated_files().items():
        path.write_text(text, encoding="utf-8", newline="\n")
