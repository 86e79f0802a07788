"""What every group of commands works with."""

from PySide6.QtWidgets import QMainWindow

from boltgui.model.errors import InputError
from boltgui.ui.background.live import Live
from boltgui.ui.document.open_project import Document
from boltgui.ui.document.project_files import ProjectFiles


class CommandGroup:
    def __init__(self, window: QMainWindow, document: Document, files: ProjectFiles, live: Live) -> None:
        self.window, self.document, self.files, self.live = window, document, files, live
        self._said = ""
        document.changed.connect(self._unsay)

    def _say(self, text: str) -> None:
        """It stands until the next edit or selection, which may make it untrue."""
        self._said = text
        self.window.statusBar().showMessage(text)

    def _unsay(self) -> None:
        if self._said and self.window.statusBar().currentMessage() == self._said:
            self.window.statusBar().clearMessage()

    def _settled(self) -> None:
        """Nothing is saved or issued while the window shows an entry that the project does not hold."""
        if self.live.trouble:
            raise InputError(f"An entry is not accepted yet. Correct it, or press Esc.\n{self.live.trouble}")
