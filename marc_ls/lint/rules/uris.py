"""URIs and identifiers in $u, $0, $1 and $w."""

from marc_ls.lint.rule import Reads, rule


@rule("warning", Reads.DATA)
def malformed_uri() -> None:
    r"""A URI has no scheme, a damaged one, a space in it, or an evident slip in its site or number.

    Whether the address answers is not checked: marc-ls never uses the network. $0 is checked only
    where it looks like a web address.

    Faulty:
        =856  40$uwww.example.org/tides
    Mended:
        =856  40$uhttps://www.example.org/tides
    """


@rule("info", Reads.DATA)
def identifier_without_source() -> None:
    r"""$0 or $w is neither a URI nor a number after its source in parentheses.

    Some systems keep their own bare numbers there, which mean nothing elsewhere.

    Faulty:
        =650  \7$aTides.$2fast$0fst01150797
    Mended:
        =650  \7$aTides.$2fast$0(OCoLC)fst01150797
    """
