"""The code of a content, media or carrier type. It is from RDA's list unless $2 names another."""

from marc_ls.forms.listed_code import read

__all__ = ["read"]
