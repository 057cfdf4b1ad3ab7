"""What a cataloguing level, or the library itself, asks of every record."""

from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.rules.designators import is_understood
from marc_ls.lint.rules.records import on_leader
from marc_ls.lint.scopes import DESCRIBED, defined, has
from marc_ls.lint.spans import on_tag
from marc_ls.standard.formats import Format
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.profile import Requirement, tag_matches
from marc_ls.standard.wording import label
from marc_ls.syntax.field import Field
from marc_ls.syntax.record import Record

_AT_A_LEVEL = defined(lambda definition: definition.format.profile.level)


@rule("error", Reads.RECORD, _AT_A_LEVEL)
def level_field_missing(record: Record, marc_format: Format) -> Faults:
    r"""A record lacks a field that is mandatory at the level asked for.

    This runs only with `--level national` or `--level minimal`, or `level` in `marc-ls.toml`.

    Settings:
        level = "national"
    Faulty:
        =LDR  00000nam a2200000 i 4500
        =008  240102s2024\\\\nyu\\\\\\\\\\\000\0\eng\d
        =245  00$aTide tables.
        =300  \\$a96 pages ;$c24 cm
    Mended:
        =040  \\$aWaU$cWaU
    """
    level = marc_format.profile.level
    for tag in marc_format.tags_marked(f"{level} M"):
        if tag not in record.present and tag not in marc_format.required_tags:
            name = marc_format.field(tag).name
            yield on_leader(
                record, f"This record has no {tag} ({name}), which {level} level makes mandatory"
            )


@rule("error", Reads.SHAPE, _AT_A_LEVEL & DESCRIBED & has())
def level_subfield_missing(field: Field, definition: FieldDefinition) -> Faults:
    r"""A field lacks a subfield that is mandatory at the level asked for.

    This runs only with `--level national` or `--level minimal`, or `level` in `marc-ls.toml`.
    A field that holds only a cancelled number needs no $a.

    Settings:
        level = "national"
    Faulty:
        =082  04$a551.46
    Mended:
        =082  04$a551.46$223
    """
    level = definition.format.profile.level or ""
    for each in definition.subfields.values() if is_understood(field, definition) else ():
        # A subfield that is required at every level has a rule of its own.
        is_mandatory = each.levels.get(level) == "M" and not (each.required or each.obsolete)
        if is_mandatory and each.code not in field.codes:
            missing = f"{label(field, definition)} has no ${each.code} ({each.name})"
            yield on_tag(field, f"{missing}, which {level} level makes mandatory")


@rule("error", Reads.RECORD, defined(lambda leader: leader.format.profile.requirements))
def unmet_requirement(record: Record, marc_format: Format) -> Faults:
    r"""A record lacks something that `marc-ls.toml` requires.

    Settings:
        [[require]]
        tag = "084"
        subfield = "2"
        value = "thema"
    Faulty:
        =084  \\$a38.90$2bkl
    Mended:
        =084  \\$aAFH$2thema
    """
    for requirement in marc_format.profile.requirements:
        if requirement.format == marc_format.name and not _is_met(requirement, record):
            _, tag, code, value = requirement
            detail = f" with ${code} {value}".rstrip() if code else ""
            yield on_leader(
                record, f"This record has no {tag}{detail}, which your library requires"
            )


def _is_met(requirement: Requirement, record: Record) -> bool:
    _, tag, code, value = requirement
    fields = [field for field in record.fields if field.tag and tag_matches(tag, field.tag)]
    if not code:
        return bool(fields)
    return any(
        value in ("", each.value) and each.value for field in fields for each in field.each(code)
    )
