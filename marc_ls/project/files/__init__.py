"""Finding, decoding and reading files of records, and writing them back safely."""
