"""Long jobs, in a process of their own: they leave the window the interpreter, and can be cancelled at once.

A job returns its output and writes no file, so that cancelling leaves nothing half done.
"""

import multiprocessing
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from boltgui.files.disk import write_bytes
from boltgui.model.errors import InputError

T = TypeVar("T")


class Cancelled(InputError):
    """The user stopped a job, or declined a step. It has no message, so nothing is shown."""


class _Job:
    """Runs on a thread that only waits for the process, or for a `brief` job does the work itself."""

    def __init__(self, function: Callable[..., Any], args: tuple[Any, ...], with_progress: bool) -> None:
        self.call = function, args, with_progress
        self.progress = 0, 0
        self.outcome: tuple[str, Any] | None = None
        self.cancelled = False

    def in_thread(self) -> None:
        try:
            self.outcome = "done", self.call[0](*self.call[1])
        except Exception as error:
            self.outcome = "refused", error

    def in_process(self) -> None:
        from boltgui.ui.background.job_process import serve

        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=serve, args=(theirs,), daemon=True)
        outcome: tuple[str, Any] | None = None
        try:
            process.start()
            theirs.close()
            ours.send(self.call)
            while outcome is None and not self.cancelled:
                if ours.poll(0.03):
                    kind, value = ours.recv()
                    if kind == "progress":
                        self.progress = value
                    else:
                        outcome = kind, value
        except Exception as error:
            outcome = "crashed", f"The job's process ended early: {error!r}"
        finally:
            if process.pid:
                process.kill()
                process.join()
            ours.close()
            self.outcome = outcome


def run_job(
    parent: QWidget,
    title: str,
    function: Callable[..., T],
    *args: Any,
    progress: bool = False,
    brief: bool = False,
    cancellable: bool = True,
) -> T:
    """Calls `function(*args)` while the window stays alive. Raises its `InputError`, or `Cancelled`."""
    job = _Job(function, args, progress)
    thread = threading.Thread(
        target=job.in_thread if brief else job.in_process, name="boltgui-job", daemon=True
    )
    dialog = QProgressDialog(
        title, "Cancel", 0, 0, parent, autoClose=False, autoReset=False, minimumDuration=10**9
    )
    dialog.setWindowTitle("BoltGUI")
    dialog.setMinimumWidth(340)
    if not cancellable:
        dialog.setCancelButton(None)
    loop, timer = QEventLoop(), QTimer(interval=5)

    def poll() -> None:
        if cancellable and dialog.wasCanceled():
            job.cancelled = True
        if not thread.is_alive() or (brief and job.cancelled):
            loop.quit()
        elif job.progress[1] and (bar := dialog.findChild(QProgressBar)):
            bar.setRange(0, job.progress[1])
            bar.setValue(job.progress[0])

    timer.timeout.connect(poll)
    thread.start()
    timer.start()
    # A job that is soon done shows no dialog; until there is one, keys and clicks wait.
    patience = QTimer(singleShot=True, interval=300)
    patience.timeout.connect(loop.quit)
    patience.start()
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    patience.stop()
    if thread.is_alive() and not job.cancelled:
        dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
        dialog.show()
        loop.exec()
    timer.stop()
    # The loop also ends when the application quits.
    job.cancelled = job.cancelled or job.outcome is None
    thread.join(0 if brief else 5)
    dialog.reset()
    dialog.hide()
    dialog.deleteLater()
    if job.cancelled or job.outcome is None:
        raise Cancelled
    kind, value = job.outcome
    if kind == "refused":
        raise value
    if kind == "crashed":
        raise RuntimeError(value)
    result: T = value
    return result


def write_file(parent: QWidget, path: Path, data: bytes) -> None:
    """A job's output, off the UI thread, since a large file or a slow disk would stall it.

    It cannot be cancelled: the file would be written all the same, unknown to the caller.
    """
    run_job(parent, "Saving…", write_bytes, path, data, brief=True, cancellable=False)


def cancel_jobs(window: QWidget) -> None:
    for dialog in window.findChildren(QProgressDialog):
        dialog.cancel()
