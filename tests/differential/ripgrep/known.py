"""The ways in which we differ from ripgrep on purpose (docs/ripgrep.md)."""

from typing import Optional


def known_reason(call, theirs, ours, session) -> Optional[str]:
    return None
