"""A group of the editor's lines, under a heading that folds it."""

from PySide6.QtCore import QPointF, QRect, QSettings, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QSizePolicy, QVBoxLayout, QWidget

from boltgui.ui.theme import colours
from boltgui.ui.widgets import tooltip

_INDENT = 20


class Heading(QAbstractButton):
    """Checked while its group is open. Space and Enter fold and unfold, as do Left and Right."""

    def __init__(self) -> None:
        super().__init__()
        self.setCheckable(True)
        self.summary, self._always = "", False
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def summarise(self, summary: str, *, always: bool = False) -> None:
        """It shows while the group is folded, or `always`."""
        if (summary, always) != (self.summary, self._always):
            self.summary, self._always = summary, always
            self.setAccessibleDescription(summary)
            self.setToolTip(tooltip(summary))
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(200, self.fontMetrics().height() + 8)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        folds = Qt.Key.Key_Left if self.isChecked() else Qt.Key.Key_Right
        if event.key() in (folds, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        elif event.key() not in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, bold, middle = colours(), QFont(self.font()), self.height() / 2 + 0.5
        bold.setBold(True)
        ink = QColor(theme.accent if self.isEnabled() else theme.muted)
        with QPainter(self) as painter:
            if self.hasFocus() or self.underMouse():
                painter.fillRect(self.rect(), QColor(theme.selection))
            painter.fillRect(0, 0, self.width(), 1, QColor(theme.line))
            if self.hasFocus():
                painter.setPen(ink)
                painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(ink, 1.6))
            chevron = ((-4, -2), (0, 2), (4, -2)) if self.isChecked() else ((-2, -4), (2, 0), (-2, 4))
            painter.drawPolyline([QPointF(11 + x, middle + y) for x, y in chevron])
            painter.setFont(bold)
            area = QRect(_INDENT, 1, self.width() - _INDENT - 6, self.height() - 1)
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, self.text())
            if self._always or not self.isChecked():
                area.setLeft(_INDENT + QFontMetrics(bold).horizontalAdvance(self.text()) + 8)
                painter.setFont(self.font())
                painter.setPen(QColor(theme.muted))
                text = self.fontMetrics().elidedText(self.summary, Qt.TextElideMode.ElideRight, area.width())
                painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, text)


class Group(QWidget):
    """It follows what the joint needs until the user folds or opens it, which is remembered."""

    opening = Signal()

    def __init__(self, parent: QWidget, title: str, settings: QSettings, columns: tuple[int, int]) -> None:
        """`columns` are the widths of the labels and of the units, which all groups share."""
        super().__init__(parent)
        self._settings, self._key, self._needed = settings, f"groups/{title}", False
        self._chosen = {"open": True, "folded": False}.get(str(settings.value(self._key)))
        self.heading, self.body = Heading(), QWidget()
        self.heading.setText(title)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.heading)
        column.addWidget(self.body)
        self.body.hide()
        self.grid = QGridLayout(self.body)
        self.grid.setContentsMargins(10, 1, 4, 5)
        self.grid.setHorizontalSpacing(5)
        self.grid.setVerticalSpacing(3)
        self.grid.setColumnMinimumWidth(0, columns[0])
        self.grid.setColumnMinimumWidth(3, columns[1])
        self.grid.setColumnStretch(1, 1)
        self.grid.setColumnStretch(2, 1)
        self.heading.toggled.connect(self._show_body)
        self.heading.clicked.connect(self._remember)

    @property
    def is_open(self) -> bool:
        return self.heading.isChecked()

    def open(self) -> None:
        """For now: it is not remembered."""
        self.heading.setChecked(True)

    def follow(self, *, needed: bool, afresh: bool) -> None:
        """It folds by itself only `afresh`, for another connection, and so never under the user's hands."""
        if afresh:
            self.heading.setChecked(needed if self._chosen is None else self._chosen)
        elif needed and not self._needed:
            self.open()
        self._needed = needed

    def _show_body(self, shown: bool) -> None:
        if not shown and (focused := self.window().focusWidget()) and self.body.isAncestorOf(focused):
            self.heading.setFocus()
        if shown:
            self.opening.emit()
        self.body.setVisible(shown)

    def _remember(self) -> None:
        self._chosen = self.is_open
        self._settings.setValue(self._key, "open" if self.is_open else "folded")
