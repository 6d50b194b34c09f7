"""The one JVM of this Python process, spoken to over its standard streams.

The JVM keeps nothing between calls, so ending it loses nothing: that is how a solve is stopped.
It ends by itself when its input closes, and so never outlives Python.
dev.weir.cli.python.Messages describes what is sent.
"""

from __future__ import annotations

import atexit
import os
import struct
import subprocess
import tempfile
import threading
from collections.abc import Callable, Mapping
from typing import IO, cast

from weir import _java
from weir._errors import InputError, SolverError

# A small call would otherwise spend most of its second run in the interpreter.
_COMPILE_SOONER = (
    "-XX:Tier3InvocationThreshold=60",
    "-XX:Tier3MinInvocationThreshold=16",
    "-XX:Tier3CompileThreshold=500",
    "-XX:Tier3BackEdgeThreshold=5000",
)
_COUNT = struct.Struct(">i")
_LARGEST_PART = 2**31 - 16  # What a Java array holds.


class _Jvm:
    def __init__(self) -> None:
        command = _java.command("dev.weir.cli.python.StreamServer", *_COMPILE_SOONER)
        # A file with no name, so that nothing is left of it.
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            cwd=os.path.abspath(os.sep),
            env=_java.environment(),
            # Ctrl-C at an idle prompt is not meant for it.
            start_new_session=True,
        )
        self._requests = cast(IO[bytes], self.process.stdin)
        self._replies = cast(IO[bytes], self.process.stdout)

    def exchange(
        self, request: Mapping[str, bytes], show: Callable[[str], None]
    ) -> dict[str, bytes]:
        try:
            self._send(request)
            while "progress" in (reply := self._receive()):
                show(reply["progress"].decode())
            return reply
        except EOFError:
            code = self.process.wait()
            self._log.seek(0)
            said = self._log.read().decode(errors="replace").strip()[-2000:]
            cause = said or "the system may have run out of memory"
            raise SolverError(f"Java ended with code {code}: {cause}") from None

    def stop(self) -> None:
        """Ends the JVM, which first finishes any checkpoint or folder that it has to write."""
        self.let_go()
        try:
            self.process.wait()
        except BaseException:
            self.process.kill()
            self.process.wait()
            raise

    def let_go(self) -> None:
        for stream in (self._requests, self._replies, self._log):
            stream.close()

    def _send(self, message: Mapping[str, bytes]) -> None:
        self._write(_COUNT.pack(len(message)))
        for name, content in message.items():
            for part in (name.encode(), content):
                self._write(_COUNT.pack(len(part)))
                self._write(part)

    def _receive(self) -> dict[str, bytes]:
        names = self._count()
        if not 0 < names < 1 << 24:  # Four bytes of text make a larger number.
            raise SolverError("Java prints to stdout; send the logs of WEIR_JAVA_OPTS to a file")
        return {self._part().decode(): self._part() for _ in range(names)}

    def _part(self) -> bytes:
        return self._read(self._count())

    def _count(self) -> int:
        return int(_COUNT.unpack(self._read(_COUNT.size))[0])

    def _write(self, content: bytes) -> None:
        left = memoryview(content)
        try:
            while left:
                left = left[self._requests.write(left) :]
        except BrokenPipeError:
            raise EOFError from None

    def _read(self, size: int) -> bytes:
        pieces = []
        while size > 0:
            pieces.append(self._replies.read(min(size, 1 << 16)))
            if not pieces[-1]:
                raise EOFError
            size -= len(pieces[-1])
        return b"".join(pieces)


_turn = threading.RLock()
_jvm: _Jvm | None = None


def start() -> _Jvm:
    """Starts the JVM unless it runs, and does not wait for it."""
    global _jvm
    with _turn:
        if _jvm is not None and _jvm.process.poll() is not None:
            _stop()
        if _jvm is None:
            _jvm = _Jvm()
        return _jvm


def exchange(request: Mapping[str, bytes], show: Callable[[str], None]) -> dict[str, bytes]:
    """Sends a request and returns its reply. Threads take turns."""
    for name, content in request.items():
        if len(content) > _LARGEST_PART:
            table = name.rpartition("/")[2].partition(".")[0]
            raise InputError(f"{table}: it takes over 2 GB; give it as a file, or use Spark")
    with _turn:
        jvm = start()
        try:
            reply = jvm.exchange(request, show)
        except BaseException:
            _stop()
            raise
        if "retire" in reply:
            _stop()
        return reply


@atexit.register
def _stop() -> None:
    global _jvm
    jvm, _jvm = _jvm, None
    if jvm is not None:
        jvm.stop()


def _leave_to_parent() -> None:
    """A forked child starts a JVM of its own, and must not hold its parent's open."""
    global _jvm, _turn
    if _jvm is not None:
        _jvm.let_go()
        _jvm.process.returncode = 0
    _jvm, _turn = None, threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
