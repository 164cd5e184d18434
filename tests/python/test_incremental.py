import os

import pytest

import hufflow
from samples import flipped, text

TEXT = text(700_000)
PACKED = hufflow.compress(TEXT)


def pieces(data, size):
    return [data[start : start + size] for start in range(0, len(data), size)]


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("size", [777, 1 << 20])
def test_pieces_make_the_same_frame_and_come_back(size, threads):
    compressor = hufflow.HufflowCompressor(threads=threads)
    for _ in range(2):
        assert b"".join(map(compressor.compress, pieces(TEXT, size))) + compressor.flush() == PACKED
    decompressor = hufflow.HufflowDecompressor(threads=threads)
    assert b"".join(map(decompressor.decompress, pieces(PACKED * 2, size))) == TEXT * 2
    assert decompressor.finish() == b""


def test_what_is_flushed_can_be_read_at_once():
    compressor = hufflow.HufflowCompressor()
    decompressor = hufflow.HufflowDecompressor()
    for line in pieces(TEXT[:1000], 100):
        assert decompressor.decompress(compressor.compress(line) + compressor.flush(end_frame=False)) == line
    with pytest.raises(hufflow.HufflowError, match="truncated"):
        decompressor.finish()


def test_max_length_holds_back_output_and_keeps_its_own_input():
    decompressor = hufflow.HufflowDecompressor()
    reused = bytearray(PACKED[:-100])
    restored = decompressor.decompress(reused, 10)
    reused.clear()
    assert (len(restored), decompressor.needs_input) == (10, False)
    restored += decompressor.decompress(PACKED[-100:], 0)
    while not decompressor.needs_input:
        piece = decompressor.decompress(b"", 100_000)
        assert len(piece) <= 100_000
        restored += piece
    assert restored + decompressor.finish() == TEXT


def test_an_error_is_raised_again():
    decompressor = hufflow.HufflowDecompressor()
    for data in (flipped(PACKED), PACKED, b""):
        with pytest.raises(hufflow.HufflowError, match="corrupt"):
            decompressor.decompress(data)


def test_the_limit_counts_all_calls():
    decompressor = hufflow.HufflowDecompressor(max_output_size=len(TEXT))
    assert decompressor.decompress(PACKED) == TEXT
    with pytest.raises(hufflow.HufflowError, match="exceeds"):
        decompressor.decompress(hufflow.compress(b"x"))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_objects_with_threads_go_on_in_both_processes_after_a_fork():
    compressor = hufflow.HufflowCompressor(threads=2)
    decompressor = hufflow.HufflowDecompressor(threads=2)
    packed = compressor.compress(TEXT[:600_000])
    restored = decompressor.decompress(PACKED[:-1000], 10)

    def finish():
        return (
            packed + compressor.compress(TEXT[600_000:]) + compressor.flush() == PACKED
            and restored + decompressor.decompress(PACKED[-1000:]) == TEXT
        )

    child = os.fork()
    if child == 0:
        status = 1
        try:
            status = int(not finish())
        finally:
            os._exit(status)
    assert finish()
    assert os.waitpid(child, 0)[1] == 0
