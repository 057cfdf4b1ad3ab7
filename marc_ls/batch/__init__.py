"""Work on many records at once, each as mnemonic text: pick, count, change and learn from them."""
