class HufflowError(OSError):
    """The data cannot be restored, or a frame cannot be finished."""

    __module__ = "hufflow"

    reason: str = "corrupt"
    """'not_hufflow', 'unsupported', 'truncated', 'corrupt', 'output_too_small', 'wrong_dictionary', 'io'."""

    offset: int | None = None
    """Where in the compressed input the fault was found."""
