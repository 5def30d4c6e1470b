"""Tokens and certificates, as the server and the client both read them. No message repeats one."""

import os
import re
import ssl
from pathlib import Path

from windlex._base import refusal
from windlex._files import decode

File = str | os.PathLike[str]

# RFC 6750, section 2.1.
_TOKEN = re.compile(r"[A-Za-z0-9._~+/-]+=*")
_LONGEST_TOKEN = 4096
_LARGEST_FILE = 2**22


def checked_token(token: str, field: str) -> str:
    token = token.strip()
    if len(token) > _LONGEST_TOKEN or not _TOKEN.fullmatch(token):
        raise refusal(
            field,
            f"a token has at most {_LONGEST_TOKEN} letters, digits and any of - . _ ~ + /, "
            "and may end in =",
        )
    return token


def read_tokens(path: File, field: str) -> list[str]:
    """One on each line. Empty lines, and those that start with #, are skipped."""
    lines = decode(_read(path, field), "tokens are text").splitlines()
    tokens = [
        checked_token(line, f"{field}, line {number}")
        for number, line in enumerate(lines, 1)
        if line.strip() and not line.lstrip().startswith("#")
    ]
    if not tokens:
        raise refusal(field, f"{os.fspath(path)} holds no token")
    return tokens


def read_authority(path: File, field: str) -> bytes:
    """gRPC takes any bytes, and fails later without saying why. Python's ssl checks them now."""
    content = _read(path, field)
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(path)
    except ssl.SSLError:
        raise refusal(field, f"{os.fspath(path)} holds no certificate in PEM form") from None
    return content


def read_identity(
    certificate: File | None, key: File | None, fields: tuple[str, str]
) -> tuple[bytes, bytes] | None:
    """A certificate chain and its private key, which belong together."""
    if certificate is None and key is None:
        return None
    if certificate is None or key is None:
        raise refusal(fields[key is None], "missing. A certificate and its key go together")
    pair = read_authority(certificate, fields[0]), _read(key, fields[1])

    def password() -> str:
        raise refusal(fields[1], f"{os.fspath(key)} is encrypted; give a key with no password")

    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_cert_chain(certificate, key, password)
    except ssl.SSLError:
        cause = f"{os.fspath(key)} is not the key of {os.fspath(certificate)} in PEM form"
        raise refusal(fields[1], cause) from None
    return pair


def _read(path: File, field: str) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = file.read(_LARGEST_FILE + 1)
    except OSError as error:
        # Not the name: a token that is given in place of its file must not reach a log.
        raise refusal(field, f"the file cannot be read: {error.strerror}") from None
    if len(content) > _LARGEST_FILE:
        raise refusal(field, f"{os.fspath(path)} is too large")
    return content
