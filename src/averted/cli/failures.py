"""Each way in which a command can fail, as a message and an exit code."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

import typer

from averted.building.errors import BuildError
from averted.cli.terminal import tell
from averted.estimation.scheduler import SchedulerError
from averted.publishing.errors import FolderError, PublishError, UnusableMirrorError
from averted.serving.errors import ScheduleError, ServingError
from averted.study.errors import StudyError

FAILED = 1
WRONG_INPUT = 2


@contextmanager
def reported_failures() -> Iterator[None]:
    try:
        with _stoppable():
            yield
    except (StudyError, SchedulerError, FolderError, UnusableMirrorError, ScheduleError) as error:
        tell(str(error))
        raise typer.Exit(WRONG_INPUT) from None
    except BrokenPipeError:
        raise  # As after `| head`; Typer ends quietly.
    except (BuildError, PublishError, ServingError, OSError) as error:
        tell(str(error))
        raise typer.Exit(FAILED) from None


@contextmanager
def _stoppable() -> Iterator[None]:
    """Let SIGTERM clean up as Ctrl-C does, and end either with the shell's usual code."""
    received: list[int] = []

    def interrupt(number: int, frame: FrameType | None) -> None:
        received.append(number)
        raise KeyboardInterrupt

    # Ctrl-Break, which only Windows has, is also how its service managers stop a program.
    for number in (signal.SIGINT, signal.SIGTERM, getattr(signal, "SIGBREAK", signal.SIGINT)):
        signal.signal(number, interrupt)
    try:
        yield
    except BaseException:
        # Whatever its kind: DuckDB turns an interruption into an error of its own.
        if not received:
            raise
        tell("Stopped.")
        raise typer.Exit(128 + received[0]) from None
