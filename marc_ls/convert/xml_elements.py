"""The lines of one MARCXML record. Whatever has no place in a record makes it damaged."""

import re
from html.entities import html5
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from marc_ls.convert.entries import DAMAGED, ConversionError, Note
from marc_ls.convert.marcxml_writing import ILLEGAL_CHARACTERS
from marc_ls.convert.mnemonic import Line, control_line, data_line, leader_line
from marc_ls.convert.window import refuse_if_vast
from marc_ls.syntax.patterns import pattern

# What programs that write XML by hand leave in text. The first two are sound, and are passed over.
_SLIP = pattern(
    r"(?P<sound><!\[CDATA\[[\s\S]*?\]\]>|&(?:amp|lt|gt|quot|apos);)"
    r"|&#(?P<number>[0-9]{1,7}|x[0-9A-Fa-f]{1,6});|&(?P<entity>\w{2,31};)"
    rf"|&|<(?=[\s\d=])|[{ILLEGAL_CHARACTERS}]"
)
# Unicode keeps these two for a program's own use. They take any character through the parser.
_CARRIED = pattern("\ufdd0([0-9]+)\ufdd1")


def read_record(text: str, first_line: int) -> tuple[list[Line], list[Note]]:
    refuse_if_vast(text, "<")
    refuse_if_vast(text, "&")
    try:
        return _lines(_parsed(text)), []
    except expat.ExpatError as error:
        place = f"its XML is damaged at line {first_line + error.lineno - 1}"
    try:
        record = _parsed(_SLIP.sub(_carried, text))
    except expat.ExpatError as error:
        reason = expat.ErrorString(error.code)
        if reason == expat.errors.XML_ERROR_NO_ELEMENTS:
            reason = "it is cut short, or has no end tag"
        line = first_line + error.lineno - 1
        raise ConversionError(f"the XML is damaged at line {line}: {reason}") from None
    for each in record.iter():
        each.text = _restored(each.text or "")
        each.attrib = {name: _restored(value) for name, value in each.attrib.items()}
    message = f"{place}, by a bare & or < or a character that XML lacks, which was read as text"
    return _lines(record), [Note(message, DAMAGED)]


def _parsed(text: str) -> Element:
    # Without namespaces, as the prefixes were declared outside the record.
    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.Parse(text.encode("utf-8", "surrogatepass"), True)
    return builder.close()


def _carried(slip: re.Match[str]) -> str:
    text = slip[0]
    if slip["sound"]:
        return text
    if number := slip["number"]:
        code = int(number[1:], 16) if number[0] == "x" else int(number)
        text = chr(code) if code <= 0x10FFFF else text
    elif slip["entity"]:
        text = html5.get(slip["entity"], text)
    return "".join(f"\ufdd0{ord(character)}\ufdd1" for character in text)


def _restored(text: str) -> str:
    return _CARRIED.sub(lambda carried: chr(min(int(carried[1]), 0x10FFFF)), text)


def _lines(record: Element) -> list[Line]:
    _refuse_loose_text(record, "it has text outside any field")
    lines = list(map(_line, record))
    if not lines:
        raise ConversionError("it has no leader and no fields")
    return lines


def _line(field: Element) -> Line:
    name, tag = _name(field), field.get("tag", "")
    if name == "leader":
        return leader_line(_text(field))
    if name == "controlfield":
        return control_line(tag, _text(field))
    if name != "datafield":
        raise _misplaced(field, "record")
    # MarcXchange allows a third, which is kept so that it is seen to be one too many.
    indicators = (field.get("ind1") or " ") + (field.get("ind2") or " ") + field.get("ind3", "")
    # Text before the first subfield is a fault that mnemonic text can show.
    before, field.text = (field.text or "").strip(), None
    _refuse_loose_text(field, f"{tag:.20} has text outside any subfield")
    for each in field:
        if _name(each) != "subfield":
            raise _misplaced(each, name)
    return data_line(tag, indicators + before, [(e.get("code", ""), _text(e)) for e in field])


def _name(element: Element) -> str:
    return element.tag.rpartition(":")[2]


def _text(element: Element) -> str:
    if len(element):
        raise _misplaced(element[0], _name(element))
    return element.text or ""


def _refuse_loose_text(element: Element, reason: str) -> None:
    if "".join([element.text or "", *[each.tail or "" for each in element]]).strip():
        raise ConversionError(reason)


def _misplaced(element: Element, parent: str) -> ConversionError:
    return ConversionError(f"it has <{_name(element):.40}> in <{parent}>, which is not MARCXML")
