"""Binary MARC, MARCXML, MARC-in-JSON and Aleph sequential, to and from mnemonic text.

Every reader is tolerant: it gives a record's mnemonic text, faults and all, with notes of what it
had to assume. Every writer starts from that text and is strict.

A format's module has `read`, which yields entries and the bytes between them, so that together
they are the file; and `revise`, which gives the bytes for an entry whose text was changed.
"""
