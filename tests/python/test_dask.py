"""What the partitions hold, on Dask's plainest scheduler. test_cluster.py has real workers."""

import csv
import io
import os
import random

import dask
import fsspec
import pandas as pd
import pytest

import hufflow
from hufflow.dask import _ranges, compress_file, decompress_file, read_csv, read_text
from samples import flipped, text
from watched import take_reads


@pytest.fixture(autouse=True)
def _in_this_thread():
    with dask.config.set(scheduler="synchronous"):
        yield


@pytest.fixture(params=["grouped", "alone"])
def _grouping(request, monkeypatch):
    """Small partitions share a task. With "alone" each has its own, as large ones do."""
    if request.param == "alone":
        monkeypatch.setattr(_ranges, "_MAX_GROUPED_SIZE", 1)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "data.hfl"


def frames(data, size, **options):
    return b"".join(
        hufflow.compress(data[at : at + size], **options) for at in range(0, len(data) or 1, size)
    )


@pytest.mark.usefixtures("_grouping")
@pytest.mark.parametrize("newline", [None, "", "\n", "\r", "\r\n"])
def test_every_line_is_in_one_partition(path, newline):
    rng = random.Random(repr(newline))
    for _ in range(15):
        parts = ["\n", "\r", "\r\n", "a", "é", "\x0c", "long" * rng.choice([1, 5])]
        data = "".join(rng.choices(parts, k=rng.randrange(30))).encode()
        path.write_bytes(frames(data, rng.choice([1, 7, 1000])) + hufflow.compress(b""))
        blocksize = rng.choice([1, 2, 3, 10, 1000])
        bag = read_text(path, blocksize, newline=newline)
        assert bag.npartitions == max(1, -(-len(data) // blocksize))
        assert bag.compute() == list(io.TextIOWrapper(io.BytesIO(data), "utf-8", newline=newline)), data


@pytest.mark.usefixtures("_grouping")
def test_a_line_may_span_blocks_frames_and_partitions(path):
    lines = ["short\n", "x" * 100_000 + "\n", "\n", "y" * 50_000]
    path.write_bytes(frames("".join(lines).encode(), 30_000, block_size=4096))
    assert read_text(path, "10kB").compute() == lines


def test_encodings(path):
    path.write_bytes(hufflow.compress("a\n\ufeffb\n".encode("utf-8-sig")))
    assert read_text(path, 1, encoding="utf-8-sig").compute() == ["a\n", "\ufeffb\n"]
    path.write_bytes(hufflow.compress("a\nb".encode("utf-16")))
    assert read_text(path, None, encoding="utf-16").compute() == ["a\n", "b"]
    with pytest.raises(ValueError, match="blocksize=None"):
        read_text(path, encoding="utf-16")


@pytest.mark.parametrize("frame_size", [1 << 30, 1_000_000])
@pytest.mark.parametrize("blocksize", [20_000, 65_536, 1_000_000])
def test_the_file_is_read_little_more_than_once(path, blocksize, frame_size):
    data = text(4_000_000)
    path.write_bytes(frames(data, frame_size, block_size=16_384))
    bag = read_text(f"watched://{path}", blocksize)
    assert bag.map_partitions(lambda lines: [len(lines)]).sum().compute() == len(data.splitlines())
    assert 0.9 < sum(size for _, size in take_reads(path)) / path.stat().st_size <= 1.2
    bag.to_delayed()[2].compute()
    assert sum(size for _, size in take_reads(path)) < 0.3 * path.stat().st_size


def test_linked_frames_are_split_and_a_cut_between_them_is_an_error(path):
    data = text(1_000_000)
    packed = hufflow.compress(data, block_size=16_384, rsyncable=True)
    path.write_bytes(packed)
    assert "".join(read_text(f"watched://{path}", "100kB").compute()).encode() == data
    assert sum(size for _, size in take_reads(path)) <= 1.2 * len(packed)
    path.write_bytes(packed[: packed.rindex(packed[:4])])
    with pytest.raises(hufflow.HufflowError, match="truncated"):
        read_text(path)


def test_missing_damaged_and_changed_files_are_errors(path):
    with pytest.raises(FileNotFoundError):
        read_text(path.with_name("*.none"))
    packed = hufflow.compress(text(100_000))
    path.write_bytes(packed[:-1])
    with pytest.raises(hufflow.HufflowError, match="truncated"):
        read_text(path)
    path.write_bytes(flipped(packed))
    bag = read_text(path)
    with pytest.raises(hufflow.HufflowError, match="corrupt"):
        bag.compute()
    path.write_bytes(hufflow.compress(b"other"))
    with pytest.raises(hufflow.HufflowError):
        bag.compute()


def assert_same_table(path, data, blocksize, **options):
    path.write_bytes(hufflow.compress(data))
    table = read_csv(path, blocksize, **options)
    expected = pd.read_csv(io.BytesIO(data), **options)
    with dask.config.set({"dataframe.convert-string": False}):
        found = table.compute().reset_index(drop=True)
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, check_categorical=False)
    return table


ROWS = b"".join(b'%d,"a, ""%d""",%d.5\n' % (i, i, i) for i in range(12))


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (b"n,s,x\n" + ROWS, {}),
        (b"\xef\xbb\xbfn,s,x\r\n" + ROWS.replace(b"\n", b"\r\n")[:-2], {}),
        (b"n,s,x\r" + ROWS.replace(b"\n", b"\r"), {}),
        (b"n,s,x~" + ROWS.replace(b"\n", b"~"), {"lineterminator": "~"}),
        (b'n,"two\nlines",n\n' + ROWS, {}),
        (b"a title\n\n# note\nn,s,x\n\n" + ROWS + b"# end\n", {"skiprows": 1, "comment": "#"}),
        (b"a,b,c\nn,s,x\n" + ROWS, {"header": 1, "usecols": ["x", "n"]}),
        (ROWS, {"header": None}),
        (ROWS, {"names": ["n", "s", "x"], "dtype": {"s": "category", "n": float}}),
        (b"n;x\n" + b"n;x\n" * 20, {"sep": ";"}),
        (b"day,size\n" + b'2020-01-02,5" wide\n' * 9, {"parse_dates": ["day"]}),
        (b"n,s,x\n", {}),
    ],
)
def test_the_header_and_the_options_apply_to_every_partition(path, data, options):
    table = assert_same_table(path, data, 23, **options)
    assert table.npartitions >= (len(data) - 60) // 23


def test_columns_keep_the_types_of_the_first_rows(path):
    start = b"code,x,n\n" + b"abc,0.5,1\n" * 8000
    table = assert_same_table(path, start + b"007,2,3\n" * 9000 + b",,4\n" * 20_000, 60_000)
    assert all(part.dtypes.equals(table.dtypes) for part in dask.compute(*table.to_delayed()))
    path.write_bytes(hufflow.compress(start + b"a,1,2.5\n"))
    with pytest.raises(ValueError, match=r"column 'n'.*dtype="):
        read_csv(path, 60_000).compute()


def test_a_glob_has_a_header_in_each_file(tmp_path):
    for name, data in (("a", b"n,s,x\n" + ROWS), ("b", b""), ("c", b"n,s,x\n" + ROWS)):
        (tmp_path / f"{name}.hfl").write_bytes(hufflow.compress(data))
    assert read_csv(tmp_path / "*.hfl", 100)["n"].compute().tolist() == [*range(12)] * 2
    (tmp_path / "d.hfl").write_bytes(hufflow.compress(b"x,s,n\n" + ROWS))
    with pytest.raises(ValueError, match="has the columns"):
        read_csv(tmp_path / "*.hfl", 100).compute()


@pytest.mark.parametrize("field", [b'"p\nq,r"', b'"p,""q""\n"'])
def test_a_newline_in_a_field_is_read_or_refused(path, field):
    data = b"a,b\n" + b"".join(b"x%d,%s\n" % (i, field) for i in range(6))
    path.write_bytes(hufflow.compress(data))
    rows = pd.read_csv(io.BytesIO(data)).values.tolist()
    outcomes = set()
    for blocksize in range(20, 50, 3):
        found, refusals = [], []
        for part in read_csv(path, blocksize).to_delayed():
            try:
                found += part.compute().values.tolist()
            except ValueError as refusal:
                refusals.append(str(refusal))
        assert all("blocksize=None" in refusal for refusal in refusals)
        assert all(row in rows for row in found), "not even a partition computed alone is misread"
        assert refusals or found == rows
        outcomes.add(bool(refusals))
    assert outcomes == {False, True}
    assert_same_table(path, data, None)


@pytest.mark.usefixtures("_grouping")
@pytest.mark.parametrize("options", [{"quoted_newlines": True}, {"escapechar": "\\"}])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_newlines_in_fields_are_read_where_they_can_be_known(path, options, ending):
    rng = random.Random(1)
    for blocksize in (3, 16, 50):
        fields = ["x" + "".join(rng.choices('\n\n,"a\\', k=rng.randrange(12))) for _ in range(24)]
        rows = [fields[at : at + 2] for at in range(0, len(fields), 2)]
        quoting = csv.QUOTE_NONE if "escapechar" in options else csv.QUOTE_MINIMAL
        writer = csv.writer(
            data := io.StringIO(),
            lineterminator=ending,
            quoting=quoting,
            escapechar=options.get("escapechar"),
        )
        writer.writerows([["a", "b"], *rows])
        path.write_bytes(frames(data.getvalue().encode(), 40))
        table = read_csv(path, blocksize, **options)
        assert table.npartitions > 2
        assert table.compute().values.tolist() == rows


@pytest.mark.parametrize("options", [{"nrows": 1}, {"index_col": 0}, {"skiprows": [1]}, {"engine": "python"}])
def test_options_that_cannot_be_split_are_refused(path, options):
    with pytest.raises(ValueError, match=next(iter(options))):
        read_csv(path, **options)


@pytest.mark.parametrize("size", [0, 1_000_000])
@pytest.mark.parametrize("is_local", [True, False])
def test_a_file_is_compressed_and_restored(tmp_path, size, is_local):
    folder = str(tmp_path) if is_local else f"memory://{tmp_path}"
    fs, _ = fsspec.url_to_fs(folder)
    data = text(size)
    fs.pipe_file(f"{folder}/plain", data)
    compress_file(f"{folder}/plain", f"{folder}/packed", "300kB", level=3, block_size=4096)
    assert fs.cat_file(f"{folder}/packed") == frames(data, 300_000, level=3, block_size=4096)
    decompress_file(f"{folder}/packed", f"{folder}/restored", "170kB")
    assert fs.cat_file(f"{folder}/restored") == data
    assert sorted(map(os.path.basename, fs.ls(folder, detail=False))) == ["packed", "plain", "restored"]


def test_a_failure_leaves_the_old_target_and_nothing_else(path):
    path.write_bytes(flipped(frames(text(1_000_000), 100_000, block_size=4096)))
    target = path.with_name("target")
    target.write_bytes(b"old")
    with pytest.raises(hufflow.HufflowError):
        decompress_file(path, target, "100kB", overwrite=True)
    assert target.read_bytes() == b"old"
    assert sorted(os.listdir(path.parent)) == ["data.hfl", "target"]


def test_a_source_that_grows_is_an_error(path, monkeypatch):
    read = _ranges.Location.read

    def read_and_grow(*arguments):
        with path.open("ab") as file:
            file.write(b"more")
        return read(*arguments)

    path.write_bytes(b"data")
    monkeypatch.setattr(_ranges.Location, "read", read_and_grow)
    with pytest.raises(OSError, match="changed"):
        compress_file(path, path.with_name("target"))
    assert os.listdir(path.parent) == ["data.hfl"]


def test_targets_are_not_replaced_lightly(path):
    path.write_bytes(b"private")
    path.chmod(0o600)
    target = path.with_name("target")
    compress_file(path, target)
    assert target.stat().st_mode & 0o777 == 0o600
    with pytest.raises(FileExistsError):
        compress_file(path, target)
    os.link(path, path.with_name("link"))
    os.mkfifo(path.with_name("fifo"))
    for name, words in (("link", "source itself"), ("fifo", "regular file")):
        with pytest.raises(ValueError, match=words):
            compress_file(path, path.with_name(name), overwrite=True)
    with pytest.raises(ValueError, match="regular file"):
        compress_file(path.with_name("fifo"), target, overwrite=True)
