"""Small widgets that every pane and dialog shares. A user's text is never read as markup."""

import html
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import Any

from PySide6.QtCore import Qt, SignalInstance
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QSizePolicy,
    QSplitter,
    QTabWidget,
    QWidget,
)


def tooltip(text: str) -> str:
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(wrap)
    widget.setIndent(0)
    widget.setProperty("role", role)
    return widget


class RichLabel(QLabel):
    """For text from `markup`, which escapes it."""

    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def follow_links(self, slot: Callable[[str], object] | SignalInstance) -> None:
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.linkActivated.connect(slot)


def button(text: str, action: Callable[[], object], *, primary: bool = False) -> QPushButton:
    widget = QPushButton(text)
    widget.setAutoDefault(False)
    widget.setProperty("role", "primary" * primary)
    widget.clicked.connect(lambda: action())
    return widget


def row(*widgets: QWidget | None, gap: int = -1) -> QHBoxLayout:
    """Side by side; None is a stretch. The `gap` is in pixels, or else the style's."""
    layout = QHBoxLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(gap)
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget)
    return layout


def describe(widget: QWidget, name: str, hint: str = "") -> None:
    widget.setAccessibleName(name.replace("&", ""))
    widget.setAccessibleDescription(hint)
    widget.setToolTip(tooltip(hint or name.replace("&", "")))


def add_row(form: QFormLayout, name: str, widget: QWidget, hint: str = "") -> None:
    describe(widget.focusProxy() or widget, name, hint)
    form.addRow(name, widget)


def _in_layout_order(holder: QWidget | QLayout) -> Iterator[QWidget]:
    if isinstance(holder, QLayout):
        for item in map(holder.itemAt, range(holder.count())):
            if item and (inner := item.widget() or item.layout()):
                yield from _in_layout_order(inner)
    elif isinstance(holder, QTabWidget | QSplitter):
        yield from [holder] * isinstance(holder, QTabWidget)
        for page in filter(None, map(holder.widget, range(holder.count()))):
            yield from _in_layout_order(page)
    elif (layout := holder.layout()) is not None:
        yield from _in_layout_order(layout)
    elif holder.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield holder


def tab_in_layout_order(holder: QWidget) -> list[QWidget]:
    """Qt's own order is that in which the widgets were made."""
    widgets = list(_in_layout_order(holder))
    for first, second in pairwise(widgets):
        QWidget.setTabOrder(first, second)
    return widgets


class Choice(QComboBox):
    """A list of values with labels. The wheel changes it only when it has the focus."""

    def __init__(self, choices: Mapping[Any, str], value: Any = None) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(20)
        self._choices: dict[Any, str] = {}
        self.offer(choices, value)

    def offer(self, choices: Mapping[Any, str], value: Any = None) -> None:
        if list(choices.items()) != list(self._choices.items()):
            self._choices = dict(choices)
            self.clear()
            self.addItems(list(choices.values()))
        self.choose(value)

    def choose(self, value: Any) -> None:
        if value in self._choices:
            self.setCurrentIndex(list(self._choices).index(value))

    def value(self) -> Any:
        return list(self._choices)[self.currentIndex()] if self._choices else None

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()
