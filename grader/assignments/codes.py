"""Papers' codes: eight digits, which read and type the same on any keyboard.

None starts with a zero, which a spreadsheet would drop. The last digit is a check, so one wrong
digit or two swapped ones never give another paper's code.
"""

import secrets


def new_code() -> str:
    while True:
        digits = str(1_000_000 + secrets.randbelow(9_000_000))
        check = sum(int(digit) * weight for weight, digit in enumerate(digits, 2)) * 10 % 11
        if check < 10:
            return f"{digits}{check}"


def clean_code(typed: str) -> str:
    """A code as it is stored, from one typed with spaces, hyphens or a letter O for zero."""
    kept = (c for c in typed.translate(str.maketrans("OoОо", "0000")) if c.isalnum())
    return "".join(kept)
