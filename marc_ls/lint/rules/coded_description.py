"""Codes in the Leader, 006, 007 and 008 that the description contradicts.

The rows of these rules are in `data/agreements/`.
"""

from marc_ls.lint.rule import Reads, rule


@rule("warning", Reads.DATA)
def level_mismatch() -> None:
    r"""The type of date in 008/06 does not fit the bibliographic level in Leader/07.

    A serial or integrating resource is current, has ceased or is of unknown status. A monograph is
    none of these.

    Faulty:
        =008  240102c20249999nyu\\\\\\\\\\\000\0\eng\d
    Mended:
        =008  240102s2024\\\\nyu\\\\\\\\\\\000\0\eng\d
    """


@rule("info", Reads.DATA)
def record_type_mismatch() -> None:
    r"""The type of record or its level does not fit the extent, the 007 or the 008.

    This happens when a record is begun from the wrong template.

    Faulty:
        =300  \\$a1 score (96 pages) ;$c24 cm
    Mended:
        =300  \\$a96 pages ;$c24 cm
    """


@rule("info", Reads.DATA)
def form_of_item_mismatch() -> None:
    r"""The form of item in 008 is not the one described: online, microform, large print or braille.

    Records with several carriers, and reproductions described in a note, are left alone.

    Faulty:
        =250  \\$aLarge print edition.
    Mended:
        =008  240102s2024\\\\nyu\\\\\d\\\\\000\0\eng\d
        =250  \\$aLarge print edition.
    """


@rule("info", Reads.DATA)
def physical_code_mismatch() -> None:
    r"""An 007 does not fit the carrier, speed, size, colour, sound or video format described.

    It is held against 300, 338, 344-347 and 538, where these are in English.

    Faulty:
        =007  hd\amb---baca
        =337  \\$amicroform$bh$2rdamedia
        =338  \\$amicrofiche$bhe$2rdacarrier
    Mended:
        =007  he\amb---baca
        =337  \\$amicroform$bh$2rdamedia
        =338  \\$amicrofiche$bhe$2rdacarrier
    """


@rule("info", Reads.DATA)
def content_code_mismatch() -> None:
    r"""A code for the content in 008 does not fit the genre, the subjects or a note.

    Among these are fiction, biography, theses, conferences, government publications, audience,
    relief, projection and the format of music.

    Faulty:
        =655  \7$aNovels.$2lcgft
    Mended:
        =008  240102s2024\\\\nyu\\\\\\\\\\\000\f\eng\d
        =655  \7$aNovels.$2lcgft
    """


@rule("info", Reads.DATA)
def frequency_mismatch() -> None:
    r"""The frequency in 008/18-19 is not the one in 310.

    Faulty:
        =LDR  00000nas a2200000 i 4500
        =008  240102c20249999nyuar\\\\\\\\\0\\\a0eng\d
        =245  00$aTide news.
        =310  \\$aQuarterly
    Mended:
        =LDR  00000nas a2200000 i 4500
        =008  240102c20249999nyuqr\\\\\\\\\0\\\a0eng\d
        =245  00$aTide news.
        =310  \\$aQuarterly
    """


@rule("info", Reads.DATA)
def publication_status_mismatch() -> None:
    r"""The type of date in 008/06 does not fit dates that are open or closed, or a later title.

    Faulty:
        =264  \1$aNew York :$bFern Press,$c2024-
    Mended:
        =008  240102m20249999nyu\\\\\\\\\\\000\0\eng\d
        =264  \1$aNew York :$bFern Press,$c2024-
    """


@rule("info", Reads.DATA)
def cataloguing_code_mismatch() -> None:
    r"""The encoding level, the form of cataloguing or its source does not fit the record.

    A record made before publication often keeps its 263, or its empty extent, when it is raised to
    full level.

    Faulty:
        =263  \\$a2405
    Mended:
        =LDR  00000nam a22000008i 4500
        =263  \\$a2405
    """


@rule("info", Reads.DATA)
def code_group_order() -> None:
    r"""A group of codes in 008 has a gap in it, or the same code twice.

    Faulty:
        =008  240102s2024\\\\nyu\a\\\\\\\\\000\0\eng\d
    Mended:
        =008  240102s2024\\\\nyua\\\\\\\\\\000\0\eng\d
    """


@rule("info", Reads.DATA)
def older_practice() -> None:
    r"""An RDA record has a medium in 245 $h, s.l. or s.n., or a copyright date in its imprint.

    Faulty:
        =245  00$aTide tables$h[microform].
    Mended:
        =245  00$aTide tables.
    """


@rule("info", Reads.DATA, is_default=False)
def uncoded_feature() -> None:
    r"""The 008 does not code the illustrations, bibliography or index that the description names.

    Many libraries leave these positions as their template has them.

    Faulty:
        =500  \\$aIncludes index.
    Mended:
        =008  240102s2024\\\\nyu\\\\\\\\\\\001\0\eng\d
        =500  \\$aIncludes index.
    """


@rule("info", Reads.DATA, is_default=False)
def rda_coded_as_aacr2() -> None:
    r"""Leader/18 says AACR 2, but 040 $e says RDA.

    Older records that were converted in part are often like this.

    Faulty:
        =LDR  00000nam a2200000 a 4500
    Mended:
        =LDR  00000nam a2200000 i 4500
    """


@rule("info", Reads.DATA, is_default=False)
def missing_usual_field() -> None:
    r"""A record has no 040, or no 336, 337 or 338, or a holdings record has no 004.

    Records made before 2010 have no content, media or carrier types.

    Faulty:
        =LDR  00000nz  a2200000n  4500
        =008  240102n|\azannaabn\\\\\\\\\\|n\aaa\\\\\c
        =100  1\$aMarsh, Ada,$d1950-
    Mended:
        =LDR  00000nz  a2200000n  4500
        =008  240102n|\azannaabn\\\\\\\\\\|n\aaa\\\\\c
        =040  \\$aWaU$beng$erda$cWaU
        =100  1\$aMarsh, Ada,$d1950-
    """
