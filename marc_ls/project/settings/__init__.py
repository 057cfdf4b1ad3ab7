"""marc-ls.toml and baselines: finding, reading, checking and editing them."""
