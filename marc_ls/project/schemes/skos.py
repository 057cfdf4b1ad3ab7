"""SKOS, as Turtle or RDF/XML. rdflib parses it a piece at a time, and no graph is kept."""

import logging
import re
from collections.abc import Iterator
from typing import Any, Self, cast
from xml.sax import SAXParseException
from xml.sax.xmlreader import IncrementalParser

from rdflib import OWL, RDF, SKOS, Graph, Literal
from rdflib.exceptions import ParserError
from rdflib.parser import InputSource
from rdflib.plugins.parsers.notation3 import RDFSink, SinkParser
from rdflib.plugins.parsers.rdfxml import create_parser

from marc_ls.project.schemes.entries import (
    DamagedSchemeError,
    Entries,
    Entry,
    best_language,
    texts_in,
)

_PIECE = 4096
_BASE = "file:///scheme"
_NOTES = (SKOS.scopeNote, SKOS.definition, SKOS.note)
_WANTED = {SKOS.notation, SKOS.prefLabel, SKOS.altLabel, SKOS.broader, OWL.deprecated, *_NOTES}
# What may hide a statement's final period, and that period at the end of a line.
_TURTLE_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?(?:"{3,5}|\Z)|\'\'\'(?:\\.|[^\\])*?(?:'{3,5}|\Z)'''
    r"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|<[^>\s]*>|#[^\n]*|(?P<end>\.[ \t\r]*\n)""",
    re.DOTALL,
)

# It warns of every odd address and date, which are of no use here.
logging.getLogger("rdflib").setLevel(logging.ERROR)


class _Concepts(Graph):
    """Keeps what is said of each concept: by property, then by language."""

    def __init__(self) -> None:
        super().__init__(bind_namespaces="none")
        self.facts: dict[str, dict[Any, dict[str, list[str]]]] = {}
        self._schemes: set[str] = set()

    def add(self, triple: Any) -> Self:
        subject, verb, value = triple
        if verb == SKOS.narrower:
            subject, verb, value = value, SKOS.broader, subject
        if verb in _WANTED:
            language = (value.language if isinstance(value, Literal) else None) or ""
            facts = self.facts.setdefault(str(subject), {})
            facts.setdefault(verb, {}).setdefault(language, []).append(str(value))
        elif verb == RDF.type and value == SKOS.ConceptScheme:
            self._schemes.add(str(subject))
        return self

    def entries(self, wanted: str) -> Entries:
        for name, facts in self.facts.items():
            labels = facts.get(SKOS.prefLabel)
            if not labels or name in self._schemes:
                continue
            language = best_language(labels, wanted)
            notes = [facts.get(verb, {}) for verb in _NOTES]
            yield Entry(
                _first(facts.get(SKOS.notation)),
                labels[language][0],
                name=name,
                parent=_first(facts.get(SKOS.broader)),
                note=" ".join(text for each in notes for text in texts_in(language, each)),
                terms=texts_in(language, facts.get(SKOS.altLabel, {})),
                is_usable=_first(facts.get(OWL.deprecated)) != "true",
            )


def read_turtle(chunks: Iterator[str], language: str) -> Entries:
    concepts = _Concepts()
    parser = SinkParser(RDFSink(concepts), baseURI=_BASE, turtle=True)
    parser.startDoc()
    line = 1
    for statement in _statements(chunks):
        try:
            parser.feed(statement)
        # Besides its own error, the parser fails in these ways on text that stops early.
        except (SyntaxError, ParserError, AssertionError, IndexError, ValueError):
            line += statement[: len(statement) - len(statement.lstrip())].count("\n")
            raise DamagedSchemeError(
                f"is Turtle that is damaged or cut short in the statement at line {line:,}"
            ) from None
        line += statement.count("\n")
        yield None
    yield from concepts.entries(language)


def read_rdf_xml(chunks: Iterator[str], language: str) -> Entries:
    concepts = _Concepts()
    parser = cast(IncrementalParser, create_parser(InputSource(_BASE), concepts))
    # Only a parser that is given a whole file tells the handler where it is.
    parser.getContentHandler().setDocumentLocator(cast(Any, parser))
    try:
        for chunk in chunks:
            for start in range(0, len(chunk), _PIECE):
                parser.feed(chunk[start : start + _PIECE].encode(errors="replace").decode())
                yield None
        parser.close()
    except SAXParseException as error:
        raise DamagedSchemeError(
            f"is XML that is damaged or cut short at line {error.getLineNumber():,}"
        ) from None
    except (ParserError, ValueError) as error:
        raise DamagedSchemeError(f"is not sound RDF: {str(error).split(': ', 1)[-1]}") from None
    yield from concepts.entries(language)


def _statements(chunks: Iterator[str]) -> Iterator[str]:
    text = ""
    for chunk in chunks:
        text, start = text + chunk, 0
        for token in _TURTLE_TOKEN.finditer(text):
            if token["end"]:
                yield text[start : token.end()]
                start = token.end()
        text = text[start:]
    yield text + "\n"


def _first(by_language: dict[str, list[str]] | None) -> str:
    return next(iter(by_language.values()))[0] if by_language else ""
