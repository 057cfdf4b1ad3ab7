"""Read the files of classification schemes, and keep an index of each."""
