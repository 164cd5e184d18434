"""A result that workers build in a folder of its own, and that gets its name only when it is whole."""

from __future__ import annotations

import contextlib
import os
import posixpath
import shutil
import stat
import uuid
from collections.abc import Iterator
from dataclasses import dataclass

from fsspec.implementations.local import LocalFileSystem

from hufflow.dask._ranges import Location

_COPY_SIZE = 8 << 20


def _is_local(file: Location) -> bool:
    return isinstance(file.fs, LocalFileSystem)


@dataclass(frozen=True)
class Part:
    path: str
    size: int


@dataclass(frozen=True)
class Staging:
    """A task may run twice, or die at any point, so no attempt can spoil the work of another."""

    result: Location

    @property
    def can_write_in_place(self) -> bool:
        return _is_local(self.result)

    def write_in_place(self, offset: int, data: bytes) -> None:
        with open(self.result.path, "r+b") as file:
            file.seek(offset)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())

    def write_part(self, data: bytes) -> Part:
        path = f"{self.result.path}.{uuid.uuid4().hex}"
        self.result.fs.pipe_file(path, data)
        return Part(path, len(data))

    def join(self, parts: list[Part]) -> None:
        fs = self.result.fs
        with fs.open(self.result.path, "wb") as whole:
            for part in parts:
                expected = whole.tell() + part.size
                with fs.open(part.path, "rb") as source:
                    shutil.copyfileobj(source, whole, _COPY_SIZE)
                if whole.tell() != expected:
                    raise OSError(f"{part.path} is not as its worker wrote it")
                fs.rm_file(part.path)


@contextlib.contextmanager
def staged(source: Location, target: Location, *, overwrite: bool) -> Iterator[Staging]:
    _check_target(source, target, overwrite)
    fs = target.fs
    folder = posixpath.join(posixpath.dirname(target.path), f".hufflow-{uuid.uuid4().hex}")
    result = Location(fs, f"{folder}/result")
    if _is_local(target):
        os.mkdir(folder, 0o700)
    else:
        fs.makedirs(folder)
    try:
        if _is_local(target):
            fs.touch(result.path)
        yield Staging(result)
        _check_target(source, target, overwrite)
        if _is_local(target):
            _publish_locally(source, result.path, target.path)
        else:
            fs.mv(result.path, target.path)
    finally:
        _remove_folder(Location(fs, folder))


def _check_target(source: Location, target: Location, overwrite: bool) -> None:
    if not target.fs.exists(target.path):
        return
    if source == target or (
        _is_local(source) and _is_local(target) and os.path.samefile(source.path, target.path)
    ):
        raise ValueError(f"{target.path} is the source itself")
    if not target.fs.isfile(target.path):
        raise ValueError(f"{target.path} is not a regular file")
    if not overwrite:
        raise FileExistsError(f"{target.path} exists; pass overwrite=True to replace it")


def _publish_locally(source: Location, result: str, target: str) -> None:
    with open(result, "r+b") as file:
        os.fsync(file.fileno())
    if _is_local(source):
        os.chmod(result, stat.S_IMODE(os.stat(source.path).st_mode) & 0o777)
    os.replace(result, target)


def _remove_folder(folder: Location) -> None:
    if _is_local(folder):
        # After a failure some tasks still run. Under another name, the folder takes no more of their files.
        os.rename(folder.path, folder.path + "-done")
        shutil.rmtree(folder.path + "-done", ignore_errors=True)
    else:
        with contextlib.suppress(FileNotFoundError):
            folder.fs.rm(folder.path, recursive=True)
