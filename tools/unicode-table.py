#!/usr/bin/env python3
"""Writes the table that src/Spec/Text/Composition.cs reads, from Python's copy of the Unicode Character Database.

    tools/unicode-table.py > src/Spec/Text/Composition.txt
"""
import sys
import unicodedata

print(f"# From the Unicode Character Database {unicodedata.unidata_version}, (c) Unicode, Inc., by tools/unicode-table.py.")
print("# In hexadecimal: `c CHARACTER CLASS` is a combining class, `d CHARACTER PARTS` a canonical decomposition,")
print("# and `p CHARACTER FIRST SECOND` a decomposition that is composed again.")
for code in range(sys.maxunicode + 1):
    character = chr(code)
    if combining := unicodedata.combining(character):
        print(f"c {code:X} {combining:X}")
    parts = unicodedata.decomposition(character)
    if parts and not parts.startswith("<"):
        kind = "p" if unicodedata.normalize("NFC", character) == character else "d"
        print(f"{kind} {code:X} {parts}")
