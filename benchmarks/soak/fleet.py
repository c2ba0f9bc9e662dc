"""The processes under test. Each runs the real command, and only these are ever signalled."""

import multiprocessing
import os
import resource
import socket
from contextlib import ExitStack
from dataclasses import dataclass
from multiprocessing.process import BaseProcess
from pathlib import Path

from app.cli import main

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["benchmarks.soak.preload"])
_NO_LIMIT = resource.getrlimit(resource.RLIMIT_FSIZE)[1]
_STOP_SECONDS = 30


@dataclass
class Child:
    arguments: list[str]
    process: BaseProcess
    log: Path

    @property
    def has_started(self) -> bool:
        return self.log.exists() and "is running" in self.log.read_text(errors="replace")


class Fleet:
    def __init__(self, folder: Path, environment: dict[str, str]) -> None:
        self._folder, self._environment = folder, environment
        self._starts, self._file_limit = 0, _NO_LIMIT
        self.ports = _free_ports(2)
        self.children: list[Child] = []
        self.faults: list[str] = []

    def start(self) -> None:
        for arguments in [*(["serve", "--no-worker", "--port", str(port)] for port in self.ports), *[["worker"]] * 2]:
            self.children.append(self._fork(arguments))

    @property
    def is_up(self) -> bool:
        return all(child.has_started for child in self.children)

    def kill(self, place: int) -> None:
        child = self.children[place]
        child.process.kill()
        child.process.join()
        self.children[place] = self._fork(child.arguments)

    def revive(self) -> None:
        """As a supervisor would. A process may refuse to start without its database, but may not die once it runs."""
        for place, child in enumerate(self.children):
            if not child.process.is_alive():
                if child.has_started:
                    self.faults.append(f"A process ended by itself, with {child.process.exitcode}: {child.log.name}.")
                self.children[place] = self._fork(child.arguments)

    def limit_files(self, size: int = _NO_LIMIT) -> None:
        """From now on, the kernel fails their every write past this offset in a file."""
        self._file_limit = size
        for child in self.children:
            try:
                if child.process.is_alive():
                    resource.prlimit(child.process.pid, resource.RLIMIT_FSIZE, (size, _NO_LIMIT))
            except ProcessLookupError:
                continue

    def stop(self) -> None:
        for child in self.children:
            child.process.terminate()
        for child in self.children:
            child.process.join(_STOP_SECONDS)
            if child.process.exitcode != 0:
                self.faults.append(f"A process did not stop cleanly on SIGTERM: {child.log.name}.")

    def reap(self) -> None:
        for child in self.children:
            child.process.kill()
            child.process.join()

    def _fork(self, arguments: list[str]) -> Child:
        self._starts += 1
        log = self._folder / f"{self._starts:03}-{arguments[0]}.log"
        process = _FORKS.Process(target=_run, args=(arguments, self._environment, log), daemon=True)
        process.start()
        if self._file_limit != _NO_LIMIT:
            resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (self._file_limit, _NO_LIMIT))
        return Child(arguments, process, log)


def _run(arguments: list[str], environment: dict[str, str], log: Path) -> None:
    os.chdir(log.parent)  # Away from the developer's .env.
    os.environ.update(environment)
    with log.open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    main(arguments, prog_name="invoiceforge")


def _free_ports(count: int) -> list[int]:
    with ExitStack() as held:
        return [held.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(count)]
