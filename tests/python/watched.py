"""The local file system as watched://, which logs what any process reads, and can kill a reader."""

import contextlib
import os
import signal
from pathlib import Path

import fsspec
from fsspec.implementations.local import LocalFileSystem


class WatchedFileSystem(LocalFileSystem):
    protocol = "watched"

    @classmethod
    def _strip_protocol(cls, path):
        return super()._strip_protocol(str(path).removeprefix("watched://"))

    def cat_file(self, path, start=None, end=None, **options):
        _die_if_asked(path, start, end)
        data = super().cat_file(path, start, end, **options)
        with open(f"{path}.reads", "a") as log:
            print(os.getpid(), len(data), file=log)
        return data


def kill_reader_at(path, offset):
    """The first process to read that byte of the file, other than this one, is killed."""
    Path(f"{path}.kill").write_text(f"{os.getpid()} {offset}")


def _die_if_asked(path, start, end):
    with contextlib.suppress(FileNotFoundError):
        spared, offset = map(int, Path(f"{path}.kill").read_text().split())
        if os.getpid() != spared and start <= offset < end:
            os.rename(f"{path}.kill", f"{path}.killed")
            os.kill(os.getpid(), signal.SIGKILL)


def take_reads(path):
    """The process and the size of each read since the last call."""
    log = Path(f"{path}.reads")
    reads = [tuple(map(int, line.split())) for line in log.read_text().splitlines()]
    log.unlink()
    return reads


fsspec.register_implementation("watched", WatchedFileSystem)
