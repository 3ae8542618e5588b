"""Runs tasks side by side, each after those that it waits for."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Task:
    run: Callable[[], bool]  # returns whether the tasks that wait for it may go ahead
    waits_for: frozenset[str]
    runs_alone: bool = False


def run_tasks(tasks: Mapping[str, Task], threads: int, interrupt: Callable[[], None]) -> set[str]:
    """Earlier tasks go first when several are ready. Returns the names of those that never ran."""
    waiting, passed = dict(tasks), set[str]()
    running: dict[Future[bool], str] = {}
    with ThreadPoolExecutor(threads) as pool:
        try:
            while True:
                ready = [name for name, task in waiting.items() if task.waits_for <= passed]
                if any(tasks[name].runs_alone for name in running.values()):
                    ready = []
                elif alone := [name for name in ready if tasks[name].runs_alone]:
                    ready = [] if running else alone[:1]
                for name in ready[: threads - len(running)]:
                    running[pool.submit(waiting.pop(name).run)] = name
                if not running:
                    return set(waiting)
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    name = running.pop(future)
                    if future.result():
                        passed.add(name)
        except BaseException:
            interrupt()
            raise


@contextmanager
def helper(cores: int) -> Iterator[Callable[..., Future[Any]]]:
    """Takes work to do in order, beside the caller's own. With one core, the caller waits for it."""
    with ThreadPoolExecutor(1) as pool:

        def submit(work: Callable[..., Any], *arguments: Any) -> Future[Any]:
            future = pool.submit(work, *arguments)
            if cores == 1:
                wait([future])
            return future

        yield submit
