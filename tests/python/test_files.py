import contextlib
import gc
import io
import os
import random
import tarfile
from concurrent.futures import ThreadPoolExecutor

import fsspec
import numpy as np
import pytest

import hufflow
from samples import flipped, picture, run_python, text

TEXT = text(1_500_000)
PACKED = hufflow.compress(TEXT)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "data.hfl"


def assert_truncated(packed):
    with pytest.raises(hufflow.HufflowError) as caught:
        hufflow.decompress(packed)
    assert caught.value.reason == "truncated"


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("name", [str, os.fsencode, lambda path: path])
def test_binary_round_trip(path, name, threads):
    with hufflow.open(name(path), "wb", threads=threads) as file:
        assert file.write(TEXT[:10]) == 10
        file.writelines([TEXT[10:999], memoryview(TEXT)[999:]])
        assert file.tell() == len(TEXT)
    assert path.read_bytes() == PACKED
    with hufflow.open(name(path), threads=threads) as file:
        assert file.peek()[:1] == TEXT[:1]
        assert file.readline() + file.read(5) + file.read1() + next(file) + file.read() == TEXT


def test_text_mode_and_append(path):
    with hufflow.open(path, "xt", encoding="latin-1", newline="\r\n") as file:
        file.write("café\n")
    assert path.read_bytes() == hufflow.compress(b"caf\xe9\r\n")
    with hufflow.open(path, "at", encoding="latin-1") as file:
        print("more", file=file)
    with hufflow.open(path, "rt", encoding="latin-1") as file:
        first = file.readline()
        place = file.tell()
        assert [first, *file] == ["café\n", "more\n"]
        file.seek(place)
        assert file.read() == "more\n"
    with pytest.raises(FileExistsError):
        hufflow.open(path, "x")


def test_a_file_object_is_used_from_where_it_stands_and_left_open():
    raw = io.BytesIO()
    raw.write(b"prefix")
    with hufflow.HufflowFile(raw, "w") as file:
        file.write(TEXT)
    raw.seek(6)
    with hufflow.HufflowFile(raw) as file:
        file.seek(1_000_000)
        assert file.read(9) == TEXT[1_000_000:1_000_009]
        file.seek(0)
        assert file.read() == TEXT
    assert not raw.closed


def test_short_writes_lose_nothing():
    class Narrow(io.RawIOBase):
        taken = b""

        def write(self, data):
            self.taken += data[:50_000]
            return len(data[:50_000])

    with hufflow.open(sink := Narrow(), "w") as file:
        file.write(TEXT)
    assert sink.taken == PACKED


@pytest.mark.parametrize(
    ("mode", "options", "kind"),
    [
        ("w", {"level": 10}, ValueError),
        ("w", {"max_output_size": 1}, TypeError),
        ("wt", {"encoding": "none"}, LookupError),
        ("wt", {"newline": "x"}, ValueError),
        ("wb", {"encoding": "utf-8"}, ValueError),
        ("w+", {}, ValueError),
    ],
)
def test_a_bad_argument_leaves_the_old_file(path, mode, options, kind):
    path.write_bytes(PACKED)
    with pytest.raises(kind):
        hufflow.open(path, mode, **options)
    assert path.read_bytes() == PACKED


def test_misuse_is_refused(path):
    with hufflow.open(path, "w") as writer, pytest.raises(io.UnsupportedOperation):
        writer.read()
    with hufflow.open(path) as reader, pytest.raises(io.UnsupportedOperation):
        reader.write(b"")
    writer.close()
    for call in (lambda: writer.write(b""), writer.tell, writer.flush, reader.read):
        with pytest.raises(ValueError, match="closed"):
            call()
    assert hufflow.decompress(path.read_bytes()) == b""


@pytest.mark.parametrize("opener", [hufflow.open, lambda path, mode: fsspec.open(path, mode, "infer")])
@pytest.mark.parametrize("mode", ["wb", "wt"])
@pytest.mark.parametrize("size", [0, 10, 1 << 18, 600_000])
def test_an_exception_withholds_the_end(path, opener, mode, size):
    with contextlib.suppress(KeyboardInterrupt), opener(path, mode) as file:
        file.write(TEXT[:size] if mode == "wb" else TEXT[:size].decode())
        raise KeyboardInterrupt
    del file
    assert_truncated(path.read_bytes())
    assert hufflow.HufflowDecompressor().decompress(path.read_bytes()) == TEXT[:size]


def test_a_failed_write_withholds_the_end():
    class FullOnce(io.BytesIO):
        is_full = True

        def write(self, data):
            if self.tell() and self.is_full:
                self.is_full = False
                raise OSError("the disk is full")
            return super().write(data)

    file = hufflow.open(sink := FullOnce(), "w")
    with pytest.raises(OSError, match="full"):
        file.write(TEXT)
    with pytest.raises(hufflow.HufflowError, match="earlier"):
        file.close()
    assert file.closed
    assert_truncated(sink.getvalue())


@pytest.mark.parametrize(("mode", "data"), [("wb", b"kept"), ("wt", "kept")])
def test_a_forgotten_file_is_finished(path, mode, data):
    hufflow.open(path, mode).write(data)
    gc.collect()
    assert hufflow.decompress(path.read_bytes()) == b"kept"


def test_threads_share_a_writer(path):
    with hufflow.open(path, "w") as file, ThreadPoolExecutor(4) as pool:
        list(pool.map(file.write, [TEXT[:100_000]] * 40))
    assert hufflow.decompress(path.read_bytes()) == TEXT[:100_000] * 40


def test_a_child_that_exits_leaves_its_parents_files_alone(path):
    path.with_name("old").write_bytes(PACKED)
    code = """
        import os, sys, hufflow
        os.chdir(sys.argv[1])
        old = hufflow.open("old")
        start = old.read(10)
        loose = [hufflow.open("loose", "w"), hufflow.open("loose_text", "wt")]
        with hufflow.open("within", "w") as binary, hufflow.open("within_text", "wt") as text:
            for file, data in zip([*loose, binary, text], [b"once", "once"] * 2):
                file.write(data)
            if os.fork() == 0:
                old.read()
                sys.exit()
            os.wait()
        print(len(start + old.read()))
    """
    assert run_python(code, path.parent) == str(len(TEXT))
    for name in ("loose", "loose_text", "within", "within_text"):
        assert hufflow.decompress(path.with_name(name).read_bytes()) == b"once"


class Counted(io.BytesIO):
    count = 0

    def read(self, size=-1):
        data = super().read(size)
        self.count += len(data)
        return data


def test_seeks_agree_with_a_plain_file():
    file = hufflow.open(io.BytesIO(hufflow.compress(TEXT[:7]) + hufflow.compress(TEXT[7:])))
    plain = io.BytesIO(TEXT)
    rng = random.Random(1)
    for _ in range(200):
        place = rng.choice([0, len(TEXT), plain.tell(), rng.randrange(len(TEXT))])
        whence = rng.randrange(3)
        offset = place - (0, plain.tell(), len(TEXT))[whence]
        assert file.seek(offset, whence) == plain.seek(offset, whence)
        size = rng.choice([1, 9000, 300_000])
        assert file.read(size) == plain.read(size)
        assert file.tell() == plain.tell()
    assert file.seek(2**40) == len(TEXT)
    with pytest.raises(ValueError, match="negative"):
        file.seek(-1)


def test_a_seek_reads_only_its_block():
    file = hufflow.open(source := Counted(PACKED))
    file.seek(-100, io.SEEK_END)
    assert file.read() == TEXT[-100:]
    assert source.count < len(PACKED) / 5


@pytest.mark.parametrize(
    ("packed", "options"),
    [(PACKED[:-1000], {}), (PACKED, {"max_output_size": 1_400_000})],
    ids=["cut", "over the limit"],
)
def test_a_seek_reaches_what_lies_before_a_fault(packed, options):
    file = hufflow.open(io.BytesIO(packed), **options)
    for place in (900_000, 300_000):
        file.seek(place)
        assert file.read(10) == TEXT[place : place + 10]
    with pytest.raises(hufflow.HufflowError):
        file.seek(0, io.SEEK_END)


@pytest.mark.parametrize("packed", [b"", PACKED[:-1], flipped(PACKED), PACKED + b"more"], ids=range(4))
def test_damage_is_never_an_end_of_file(packed):
    file = hufflow.open(io.BytesIO(packed))
    for _ in range(2):
        with pytest.raises(hufflow.HufflowError):
            file.read()


@pytest.mark.parametrize("kind", [TimeoutError, KeyboardInterrupt])
def test_what_the_source_raises_comes_through(kind):
    class Failing(io.BytesIO):
        def read(self, size=-1):
            raise kind

    with pytest.raises(kind):
        hufflow.open(Failing(PACKED)).seek(100_000)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_flushed_line_crosses_a_pipe(threads):
    out, into = os.pipe()
    with open(out, "rb") as source, open(into, "wb") as sink, hufflow.open(sink, "wt") as writer:
        reader = hufflow.open(source, "rt", threads=threads)
        for line in ("one\n", "two\n"):
            print(line, end="", file=writer, flush=True)
            assert reader.readline() == line
        assert not reader.seekable()


def test_other_libraries_take_the_files(path):
    data = picture((300, 300), "f4")
    with hufflow.open(path, "w") as file:
        np.save(file, data)
    with hufflow.open(path) as file:
        assert np.array_equal(np.load(file), data)
    with hufflow.open(path, "w") as file, tarfile.open(fileobj=file, mode="w") as archive:
        archive.add(__file__, "test")
    with hufflow.open(path) as file, tarfile.open(fileobj=file) as archive:
        assert archive.getmember("test").size == os.path.getsize(__file__)


def test_fsspec_goes_by_the_suffix():
    url = "memory://folder/notes.txt.hfl"
    try:
        raise LookupError
    except LookupError:  # an exception from before the file was opened is none of its business
        with fsspec.open(url, "wt", compression="infer") as file:
            file.write(TEXT.decode())
    assert hufflow.decompress(fsspec.filesystem("memory").cat_file(url)) == TEXT
    with fsspec.open(url, compression="infer") as file:
        file.seek(1_000_000)
        assert file.read() == TEXT[1_000_000:]
