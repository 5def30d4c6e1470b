"""Naming the flag that a fault came from."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from windlex import CaseError, Violation


@contextmanager
def blaming(flags: Mapping[str, str]) -> Iterator[None]:
    """Name the flag that a faulty key came from, and those that its advice speaks of."""
    try:
        yield
    except CaseError as error:
        violations = (
            Violation(
                flags.get(field) or flags.get(re.split(r"[.\[]", field)[0], field),
                re.sub(r"`(\w+)`", lambda key: flags.get(key[1], key[0]), cause),
            )
            for field, cause in error.violations
        )
        raise CaseError(violations, file=error.file) from None
