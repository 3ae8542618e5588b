"""The errors that users see, and the help that goes into their messages."""

from collections.abc import Iterable
from difflib import get_close_matches


class PopprojError(Exception):
    """Something that the user can put right. The command line prints it without a traceback."""

    exit_status = 2


class InputError(PopprojError):
    """Bad input. Each of `problems` says where it is and what to do."""

    def __init__(self, *problems: str, _are_all: bool = True) -> None:
        self.problems = list(dict.fromkeys(problems))
        if len(self.problems) == 1:
            super().__init__(self.problems[0])
        else:
            listed = "".join(f"\n  - {problem}" for problem in self.problems)
            super().__init__(f"{len(self.problems) if _are_all else 'many'} problems:{listed}")


class AuditError(PopprojError):
    """The build failed an audit, so it did not replace the warehouse."""

    exit_status = 1


def suggest(word: str, choices: Iterable[str]) -> str:
    """A sentence that names the nearest of `choices`, or lists them when none is near."""
    by_folded = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word.casefold(), by_folded, n=1)
    begun = [folded for folded in by_folded if f"{folded} ".startswith(f"{word.casefold()} ")]
    if len(begun) == 1:  # Such as a county's name without "County, Ohio".
        nearest = begun
    if nearest:
        return f"Did you mean '{by_folded[nearest[0]]}'?"
    names = sorted(by_folded.values())
    if not names:
        return "There is none to choose from."
    between = "; " if any("," in name for name in names) else ", "
    return f"Choose from: {between.join(names[:20])}{f'{between}...' if len(names) > 20 else ''}."
