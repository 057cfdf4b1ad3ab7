"""A library's own copies of classification schemes: what a number means, and which there are."""
