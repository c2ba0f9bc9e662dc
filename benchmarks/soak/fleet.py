"""The processes under test. Each runs the real command, and only these are ever signalled."""

import multiprocessing
import os
import resource
import socket
import threading
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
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
            self._limit(child.process)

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
        # Through a pipe, which a limit on files does not silence.
        reader, writer = _FORKS.Pipe(duplex=False)
        process = _FORKS.Process(target=_run, args=(arguments, self._environment, self._folder, writer), daemon=True)
        with writer:
            process.start()
        threading.Thread(target=_keep_log, args=(reader, log), daemon=True).start()
        if self._file_limit != _NO_LIMIT:
            self._limit(process)
        return Child(arguments, process, log)

    def _limit(self, process: BaseProcess) -> None:
        with suppress(ProcessLookupError):
            if process.is_alive():
                resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (self._file_limit, _NO_LIMIT))


def _run(arguments: list[str], environment: dict[str, str], folder: Path, output: Connection) -> None:
    os.chdir(folder)  # Away from the developer's .env.
    os.environ.update(environment)
    os.dup2(output.fileno(), 1)
    os.dup2(output.fileno(), 2)
    main(arguments, prog_name="invoiceforge")


def _keep_log(output: Connection, log: Path) -> None:
    with output, log.open("wb", buffering=0) as file:
        while data := os.read(output.fileno(), 1 << 16):
            file.write(data)


def _free_ports(count: int) -> list[int]:
    with ExitStack() as held:
        return [held.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(count)]
