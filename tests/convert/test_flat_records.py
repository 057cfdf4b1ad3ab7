"""`check` skips pymarc for binary records, and must see the text that `convert` writes."""

import io

from hypothesis import given
from hypothesis import strategies as st

from marc_ls.convert import iso2709, mnemonic
from marc_ls.convert.records import Damaged

TAGS = st.sampled_from([b"001", b"008", b"000", b"00x", b"245", b"LDR", b"CAT", b"2\t5", b" 12"])
PIECES = [bytes([byte]) for byte in b"a1 \\${}\n\x1b\x1f\x1f\x7f\xe8"] + ["é".encode()]
CONTENTS = st.lists(st.sampled_from(PIECES), max_size=10).map(b"".join)


def assert_both_ways_agree(data):
    flat, full = iso2709.read_flat(io.BytesIO(data)), iso2709.read(io.BytesIO(data))
    for one, other in zip(flat, full, strict=True):
        if isinstance(one, Damaged):
            assert one == other
        else:
            assert mnemonic.flat_to_text(one) == mnemonic.to_text(other)


@given(st.sampled_from([b" ", b"a"]), st.lists(st.tuples(TAGS, CONTENTS), max_size=3))
def test_on_any_record(scheme, fields):
    directory = body = b""
    for tag, content in fields:
        directory += b"%s%04d%05d" % (tag, len(content) + 1, len(body))
        body += content + b"\x1e"
    assert_both_ways_agree(b"00000nam %s2200000 i 4500%s\x1e%s\x1d" % (scheme, directory, body))


def test_fields_are_read_in_the_order_of_the_directory_wherever_they_lie():
    data = b"00000nam a2200000 i 4500001000200010245001000000\x1e10\x1faTides\x1e7\x1e\x1d"
    [record] = iso2709.read_flat(io.BytesIO(data))
    assert (record.tags, record.contents) == (["001", "245"], ["7", "10\x1faTides"])


def test_on_real_records(corpus):
    for path in corpus.glob("mrc/*"):
        assert_both_ways_agree(path.read_bytes())
