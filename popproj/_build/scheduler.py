"""Runs tasks side by side, each after those that it waits for."""

from collections import Counter
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from graphlib import TopologicalSorter


@dataclass(frozen=True)
class Task:
    run: Callable[[], bool]  # returns whether the tasks that wait for it may go ahead
    waits_for: frozenset[str]


def run_tasks(tasks: Mapping[str, Task], threads: int, interrupt: Callable[[], None]) -> set[str]:
    """Returns the names of the tasks that never ran."""
    waiting, passed = _longest_chains_first(tasks), set[str]()
    running: dict[Future[bool], str] = {}
    with ThreadPoolExecutor(threads) as pool:
        try:
            while True:
                ready = [name for name, task in waiting.items() if task.waits_for <= passed]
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


def _longest_chains_first(tasks: Mapping[str, Task]) -> dict[str, Task]:
    """The task with the longest chain of others behind it goes first, so that no core idles at the end."""
    behind = Counter[str]()
    order = TopologicalSorter({name: task.waits_for for name, task in tasks.items()}).static_order()
    for name in reversed([name for name in order if name in tasks]):
        for earlier in tasks[name].waits_for:
            behind[earlier] = max(behind[earlier], behind[name] + 1)
    return dict(sorted(tasks.items(), key=lambda item: -behind[item[0]]))
