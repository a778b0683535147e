"""Runs the command, and passes on what it says."""

from __future__ import annotations

import json
import os
import re
import subprocess
import threading
from typing import IO

from qgis.core import QgsProcessingException, QgsProcessingFeedback

CANCEL_POLL_SECONDS = 0.1


def run_command(command: list[str], steps: list[tuple[str, str]], feedback: QgsProcessingFeedback) -> bool:
    """False if it was cancelled. The messages are those of src/cli/terminal.ts, one JSON object a line."""
    try:
        process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            env={**os.environ, "TOWPATH_MESSAGES": "json"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise QgsProcessingException(f"Towpath cannot be started with {command[0]}: {error.strerror}.") from None
    assert process.stdin and process.stdout
    ended = threading.Event()
    threading.Thread(target=_close_on_cancel, args=(process.stdin, feedback, ended), daemon=True).start()
    with process:
        try:
            errors = _relay(process.stdout, steps, feedback)
        finally:
            ended.set()
    if process.returncode == 0:
        return True
    if feedback.isCanceled():
        feedback.pushInfo("\n".join(errors))
        return False
    raise QgsProcessingException("\n".join(errors) or f"Towpath was ended from outside (code {process.returncode}).")


def _close_on_cancel(stdin: IO[str], feedback: QgsProcessingFeedback, ended: threading.Event) -> None:
    """Towpath stops and tidies up when its input closes. Windows has no signal that would let it."""
    while not ended.wait(CANCEL_POLL_SECONDS):
        if feedback.isCanceled():
            stdin.close()
            return


def _relay(lines: IO[str], steps: list[tuple[str, str]], feedback: QgsProcessingFeedback) -> list[str]:
    """Shows progress, warnings and the summary as they come, and returns the errors."""
    errors = []
    step_names = [name for name, _ in steps]
    announced = None
    for line in lines:
        # Any other line is from Node.js itself.
        message = json.loads(line) if line.startswith('{"type":') else {"type": "error", "text": line}
        text = message.get("text", "").rstrip()
        if message["type"] == "progress" and message["step"] in step_names:
            index = step_names.index(message["step"])
            share = message["done"] / max(1, message["total"])
            feedback.setProgress(max(feedback.progress(), 100 * (index + share) / len(steps)))
            if share < 1 and index != announced:
                announced = index
                feedback.setProgressText(steps[index][1])
        elif message["type"] == "out":
            # The log is HTML, which would close up the summary's columns.
            feedback.pushConsoleInfo(re.sub("  +", lambda gap: "\N{NO-BREAK SPACE}" * len(gap[0]), text))
        elif text.startswith("warning: "):
            feedback.pushWarning(text.replace("warning: ", "", 1))
        elif text:
            errors.append(re.sub("^error: ", "", text))
    return errors
