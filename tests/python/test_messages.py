import io
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import hufflow
from samples import flipped, text

LINES = [b'{"user": %d, "action": "signed in", "from": "10.0.0.%d"}' % (i * 37, i % 251) for i in range(600)]
DICTIONARY = hufflow.train_dictionary(iter(LINES[:500]), 4096)


@pytest.mark.parametrize("size", [0, 1, 100, 300_000, 4 << 20])
def test_a_message_round_trips(size):
    data = (text(100_000) * 42)[:size]
    message = hufflow.compress_message(data)
    assert len(message) <= size + 7
    assert hufflow.decompress_message(message, max_output_size=size) == data


def test_bad_messages_are_errors():
    with pytest.raises(ValueError, match="bad parameter"):
        hufflow.compress_message(bytes((4 << 20) + 1))
    message = hufflow.compress_message(LINES[0])
    with pytest.raises(hufflow.HufflowError, match="exceeds"):
        hufflow.decompress_message(message, max_output_size=10)
    for spoiled in (flipped(message), message[:-1], b""):
        with pytest.raises(hufflow.HufflowError):
            hufflow.decompress_message(spoiled)


def test_threads_share_a_dictionary_that_shrinks_new_lines():
    def round_trip(line):
        message = hufflow.compress_message(line, dictionary=DICTIONARY)
        return (
            len(message) < len(line) / 2
            and hufflow.decompress_message(message, dictionary=DICTIONARY) == line
        )

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(round_trip, LINES[500:]))


def test_a_dictionary_is_stored_and_pickled():
    stored = bytes(DICTIONARY)
    assert len(stored) <= 4096
    for copy in (hufflow.Dictionary(stored), pickle.loads(pickle.dumps(DICTIONARY))):
        assert (bytes(copy), copy.id) == (stored, DICTIONARY.id)
    with pytest.raises(hufflow.HufflowError, match="corrupt"):
        hufflow.Dictionary(flipped(stored))
    with pytest.raises(ValueError, match="samples"):
        hufflow.train_dictionary(LINES[:3])


def test_frames_and_files_take_a_dictionary():
    data = b"\n".join(LINES[500:])
    with hufflow.open(raw := io.BytesIO(), "w", dictionary=DICTIONARY) as file:
        file.write(data)
    for packed in (raw.getvalue(), hufflow.compress(data, dictionary=DICTIONARY, no_lines=True)):
        assert hufflow.decompress(packed, dictionary=DICTIONARY) == data
        assert hufflow.HufflowDecompressor(dictionary=DICTIONARY).decompress(packed) == data
        file = hufflow.open(io.BytesIO(packed), dictionary=DICTIONARY)
        file.seek(1000)
        assert file.read() == data[1000:]
        for wrong in (None, hufflow.Dictionary(b"other content")):
            with pytest.raises(hufflow.HufflowError) as caught:
                hufflow.decompress(packed, dictionary=wrong)
            assert caught.value.reason == "wrong_dictionary"
    assert hufflow.decompress(hufflow.compress(data, no_lines=True)) == data
