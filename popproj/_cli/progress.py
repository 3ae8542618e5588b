"""Shows how far a long job has got, on standard error."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

_SECONDS_BETWEEN_LINES = 3


@contextmanager
def shown_progress() -> Iterator[Callable[[str, float], None]]:
    """Yields a function of what is being done and the share that is finished."""
    console = Console(stderr=True, highlight=False, markup=False)
    if not console.is_terminal:
        yield _occasional_lines(console)
        return
    label_column = TextColumn("{task.description}", markup=False)
    columns = BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), label_column
    with Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("", total=1)
        yield lambda label, share: bar.update(task, description=label, completed=share)


def _occasional_lines(console: Console) -> Callable[[str, float], None]:
    last_line = -float("inf")

    def show(label: str, share: float) -> None:
        nonlocal last_line
        if time.monotonic() - last_line >= _SECONDS_BETWEEN_LINES:
            last_line = time.monotonic()
            console.print(f"{min(share, 1):4.0%} {label}", soft_wrap=True)

    return show
