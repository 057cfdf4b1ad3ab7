"""What a subfield or position holds. `holds lc-number` in the definitions means `lc_number.py`."""
