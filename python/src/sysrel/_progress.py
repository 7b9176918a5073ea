"""Shows a study's progress: one line in place in a notebook or on a terminal, and otherwise the lines of a log."""
import shutil
import sys
from typing import Any

_CLEAR_LINE = "\r\033[K"


class Progress:
    def __init__(self, shown: bool) -> None:
        self._shown = shown
        self._drawn = False
        self._cell: Any = None

    def show(self, live: str, logged: str | None) -> None:
        if not self._shown:
            return
        if _in_notebook():
            self._show_in_cell(live)
        elif sys.stderr and sys.stderr.isatty():
            print(_CLEAR_LINE + live[:shutil.get_terminal_size().columns - 1], end="", file=sys.stderr, flush=True)
            self._drawn = True
        elif logged:
            print(logged, file=sys.stderr, flush=True)

    def note(self, text: str) -> None:
        """Notes are shown even without progress: they tell of what the user may have to act on."""
        print((_CLEAR_LINE if self._drawn else "") + text, file=sys.stderr, flush=True)
        self._drawn = False

    def close(self) -> None:
        if self._drawn:
            print(file=sys.stderr, flush=True)
        self._drawn = False

    def _show_in_cell(self, text: str) -> None:
        from IPython.display import display
        if self._cell is None:
            self._cell = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self._cell.update({"text/plain": text}, raw=True)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")
