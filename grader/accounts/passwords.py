"""Password hashes, and generated passwords for sign-in slips."""

import secrets
from typing import Any

from django.contrib.auth.hashers import Argon2PasswordHasher, PBKDF2PasswordHasher
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from grader.accounts.models import User

# No 0/o or 1/i/l, which are misread on paper.
ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"
LENGTH = 11


class Hasher(Argon2PasswordHasher):
    """Argon2id at OWASP's minimum. Django's own costs would keep a full hall waiting minutes."""

    memory_cost = 19 * 1024
    time_cost = 2
    parallelism = 1


class SlipHasher(PBKDF2PasswordHasher):
    """A quick hash, so that a roster of thousands imports at once.

    Slow hashes protect guessable passwords; these have 54 random bits. Django replaces the hash
    with the slow one at the first sign-in.
    """

    algorithm = "slip"
    iterations = 200


def slip_password(user: User) -> str:
    """Derived from the server's key, so that slips can be reprinted with no password stored."""
    number = int(salted_hmac("slip", user.slip, algorithm="sha256").hexdigest(), 16)
    return "".join(ALPHABET[number // len(ALPHABET) ** i % len(ALPHABET)] for i in range(LENGTH))


def issue_slip(user: User) -> str:
    """Gives the user a new generated password and returns it. The caller saves."""
    user.slip = secrets.token_hex(16)
    password = slip_password(user)
    user.password = SlipHasher().encode(password, secrets.token_hex(11))
    return password


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Failures count against the account, however its name was typed."""
    typed = (credentials or request.POST).get("username") or ""
    return str(User.normalize_username(typed)).replace("\0", "")[:150]


def unused_slip(user: User) -> str:
    """The generated password, until the first sign-in replaces its hash; after that, nothing."""
    hasher = SlipHasher()
    if not user.password.startswith(f"{hasher.algorithm}$"):
        return ""
    password = slip_password(user)
    return password if hasher.verify(password, user.password) else ""
