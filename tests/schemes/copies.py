"""Small schemes of our own invention, in each format."""

import json

from marc_ls.project.schemes.cache import SchemeFile, open_scheme

TABLE = """\
notation,caption,parent,note
S,Seashore,,
ST,Tides,S,Not storm surges
STM,Moon and tides,ST,
SW,"Weeds, wracks",S,
"""

_ROWS = [("S", "Seashore", ""), ("ST", "Tides", "S"), ("STM", "Moon and tides", "ST")]
_NOTES = {"ST": "Not storm surges"}

THEMA = json.dumps(
    {
        "CodeList": {
            "ThemaCodes": {
                "Code": [
                    {
                        "CodeValue": code,
                        "CodeDescription": caption,
                        "CodeParent": parent,
                        "CodeNotes": _NOTES.get(code, ""),
                    }
                    for code, caption, parent in _ROWS
                ]
            }
        }
    },
    indent=1,
)
CONCEPTS = [
    {
        "uri": f"urn:x:{code}",
        "notation": [code],
        "prefLabel": {"en": caption},
        "broader": [{"uri": f"urn:x:{parent}"}] if parent else [],
        "scopeNote": {"en": [_NOTES.get(code, "")]},
    }
    for code, caption, parent in _ROWS
]
TURTLE = '''\
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix : <urn:x:> .
:all a skos:ConceptScheme ; skos:prefLabel "Shore scheme"@en .
:STM skos:notation "STM" ; skos:prefLabel "Moon and tides"@en, "Månen och tidvattnet"@sv ;
    skos:broader :ST . # It's a comment.
:ST skos:notation "ST" ; skos:prefLabel "Tides"@en-GB, "Tidvatten"@sv ;
    skos:altLabel "Ebb"@en ;
    skos:example """One sentence.
And another.
""" ;
    skos:scopeNote "Not storm surges"@en .
:S skos:notation "S" ; skos:prefLabel "Seashore"@en ; skos:narrower :ST .
'''
RDF_XML = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
    ' xmlns="http://www.w3.org/2004/02/skos/core#">\n'
    + "".join(
        f'<Concept rdf:about="urn:x:{code}"><notation>{code}</notation>'
        f'<prefLabel xml:lang="en">{caption}</prefLabel><broader rdf:resource="urn:x:{parent}"/>'
        f"<scopeNote>{_NOTES.get(code, '')}</scopeNote></Concept>\n"
        for code, caption, parent in _ROWS
    )
    + "</rdf:RDF>\n"
)
MARC = r"""=LDR  00000nw\\a2200000n\\4500
=153  \\$aS$jSeashore

=LDR  00000nw\\a2200000n\\4500
=153  \\$aST$eS$jTides
=680  0\$iNot storm surges

=LDR  00000nw\\a2200000n\\4500
=153  \\$aSTM$hSeashore$hTides$jMoon and tides
"""


def scheme_of(folder, content, code="ours", **options):
    path = folder / "scheme"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return open_scheme(SchemeFile(code, str(path), **options))
