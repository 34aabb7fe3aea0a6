"""A backup is a ZIP file that any later release can open, on either database.

    manifest.json               the format's version, the migrations, and each table's columns
    secret-key                  what seeds, slips and sessions derive from
    tables/app.model.jsonl      one JSON array a row
    locale/…                    corrected translations

It is restored into the tables that its own migrations make, and then migrated like any database.
"""
