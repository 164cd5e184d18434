"""Two worker processes on loopback, of which one is killed midway."""

import os
import re
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import hufflow
from hufflow.dask import compress_file, decompress_file, read_csv, read_text
from samples import flipped
from watched import kill_reader_at, take_reads

COUNT = 200_000
TABLE = b"number,square\n" + b"".join(b"%d,%d\n" % (i, i * i * 7919 % 1_000_003) for i in range(COUNT))
PACKED = hufflow.compress(TABLE, block_size=16_384)


# Each test has a cluster of its own and kills at most one worker, since Dask does not always restart one.
@pytest.fixture
def client(tmp_path_factory):
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path_factory.mktemp("workers"),
    )
    with cluster, Client(cluster) as connected:
        yield connected


@pytest.fixture
def folder(client, tmp_path):
    client.wait_for_workers(2, timeout=120)
    (tmp_path / "table").write_bytes(TABLE)
    (tmp_path / "table.hfl").write_bytes(PACKED)
    return tmp_path


def test_the_workers_share_the_reading(folder):
    path = folder / "table.hfl"
    assert read_text(f"watched://{path}", "300kB").count().compute() == COUNT + 1
    reads = take_reads(path)
    assert len({process for process, _ in reads} - {os.getpid()}) == 2
    assert sum(size for _, size in reads) <= 1.2 * len(PACKED)


def test_a_table_is_read_whole_though_a_worker_dies(folder):
    kill_reader_at(folder / "table.hfl", len(PACKED) // 2)
    numbers = read_csv(f"watched://{folder}/table.hfl", "300kB")["number"].compute()
    assert (folder / "table.hfl.killed").exists()
    assert numbers.tolist() == list(range(COUNT))


def test_a_file_is_compressed_whole_though_a_worker_dies(folder):
    kill_reader_at(folder / "table", len(TABLE) // 2)
    compress_file(f"watched://{folder}/table", folder / "packed", "300kB", block_size=16_384)
    assert (folder / "table.killed").exists()
    assert hufflow.decompress((folder / "packed").read_bytes()) == TABLE
    assert not list(folder.glob(".*"))


def test_a_file_is_restored_whole_though_a_worker_dies(folder):
    compress_file(folder / "table", folder / "packed", "300kB", block_size=16_384)
    kill_reader_at(folder / "packed", (folder / "packed").stat().st_size // 2)
    decompress_file(f"watched://{folder}/packed", folder / "restored", "300kB")
    assert (folder / "packed.killed").exists()
    assert (folder / "restored").read_bytes() == TABLE
    assert not list(folder.glob(".*"))


def test_a_workers_error_arrives_and_leaves_no_result(folder):
    (folder / "table.hfl").write_bytes(flipped(PACKED))
    with pytest.raises(hufflow.HufflowError, match="corrupt"):
        decompress_file(folder / "table.hfl", folder / "restored", "300kB")
    assert sorted(os.listdir(folder)) == ["table", "table.hfl"]


def test_the_manuals_example_runs(folder, monkeypatch):
    page = (Path(__file__).parents[2] / "docs/parallel.md").read_text()
    (example,) = re.findall(r"^```python\n(.*?)^```", page, re.DOTALL | re.MULTILINE)
    (folder / "trips.csv").write_text("city,fare\n" + "Oslo,1.5\nLima,2\n" * 100)
    monkeypatch.chdir(folder)
    exec(example, {})
    assert (folder / "restored.csv").read_bytes() == (folder / "trips.csv").read_bytes()
