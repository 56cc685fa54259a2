"""The exceptions. Each is also the built-in one that a caller would expect."""


class Error(Exception):
    """A call into the library failed. The message names the cause."""


class InvalidArgumentError(Error, ValueError):
    """An argument is out of range, has the wrong shape, or does not combine with another."""


class NoSolutionError(Error):
    """The flow problem has no solution, or no unique one."""


class NotConvergedError(Error):
    """An iteration stopped short of its tolerance."""


class OutOfMemoryError(Error, MemoryError):
    """Memory could not be had."""


class CancelledError(Error):
    """The progress callback returned False."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class FormatError(Error, ValueError):
    """A file's content is damaged or not understood."""


BY_STATUS = dict(
    enumerate(
        [
            InvalidArgumentError,
            NoSolutionError,
            NotConvergedError,
            OutOfMemoryError,
            CancelledError,
            FileError,
            FormatError,
        ],
        start=1,
    )
)
