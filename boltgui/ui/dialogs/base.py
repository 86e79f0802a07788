"""The frame of every dialog, and a dialog that only shows a page of text."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QPushButton,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from boltgui.model.errors import InputError
from boltgui.ui.widgets import button, label, tab_in_layout_order


class Dialog(QDialog):
    """A body, a line for errors, and buttons. `apply` raises `InputError` to keep the dialog open."""

    def __init__(
        self, parent: QWidget, title: str, accept: str | None = "OK", *, viewer: bool = False
    ) -> None:
        """A `viewer` has nothing to cancel, and nor has one with no `accept` button."""
        super().__init__(parent)
        self.setWindowTitle(title)
        self.body, self.error = QVBoxLayout(), label(role="error", wrap=True)
        self.error.setAccessibleName("Error")
        self.error.hide()
        standard = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(standard.Cancel if accept and not viewer else standard.Close)
        self.buttons.rejected.connect(self.reject)
        self.ok = button(accept or "", self.accept, primary=True)
        if accept:
            self.buttons.addButton(self.ok, QDialogButtonBox.ButtonRole.AcceptRole)
        layout = QVBoxLayout(self)
        layout.addLayout(self.body, 1)
        layout.addWidget(self.error)
        layout.addWidget(self.buttons)
        for each in self.buttons.findChildren(QPushButton):
            each.setAutoDefault(False)
        self.ok.setDefault(True)

    def add_button(self, text: str, action: Callable[[], object]) -> QPushButton:
        widget = button(text, lambda: self.attempt(action))
        self.buttons.addButton(widget, QDialogButtonBox.ButtonRole.ActionRole)
        return widget

    def attempt(self, action: Callable[[], object]) -> bool:
        self.error.hide()
        try:
            action()
        except InputError as error:
            lines = str(error).splitlines()
            self.error.setText("\n".join(lines[:5] + [f"…and {len(lines) - 5} more."] * (len(lines) > 5)))
            self.error.setVisible(bool(lines))
            self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))
            return False
        return True

    def apply(self) -> None:
        pass

    def accept(self) -> None:
        if self.attempt(self.apply):
            super().accept()

    def _fit(self) -> None:
        """Left to itself, Qt stops at two thirds of the screen's height, and clips the rest."""
        self.adjustSize()
        wanted = min(self.heightForWidth(self.width()), self.screen().availableGeometry().height() - 60)
        self.resize(self.width(), max(self.height(), wanted))

    def run(self) -> bool:
        widgets = [each for each in tab_in_layout_order(self) if each.isEnabled() and each.isVisibleTo(self)]
        if widgets and self.focusWidget() is None:
            widgets[0].setFocus()
        if not self.testAttribute(Qt.WidgetAttribute.WA_Resized):
            self._fit()
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return accepted


def show_page(parent: QWidget, title: str, markup: str) -> None:
    dialog, page = Dialog(parent, title, None), QTextBrowser()
    page.setOpenLinks(False)
    page.setHtml(markup)
    page.setAccessibleName(title)
    page.document().setDocumentMargin(14)
    dialog.body.addWidget(page)
    dialog.buttons.button(QDialogButtonBox.StandardButton.Close).setDefault(True)
    page.document().setTextWidth(720)
    dialog.resize(760, min(580, round(page.document().size().height()) + 90))
    dialog.run()
