"""The teacher's side of the bank: browsing, presets, tables and own problems."""
