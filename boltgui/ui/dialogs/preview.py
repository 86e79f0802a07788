"""A package's pages on screen, and on a printer."""

import pypdfium2
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import (
    QImage,
    QKeySequence,
    QPageLayout,
    QPageSize,
    QPainter,
    QPixmap,
    QShortcut,
    QWheelEvent,
)
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QLabel, QProgressDialog, QScrollArea, QSpinBox, QWidget

from boltgui.model.errors import InputError
from boltgui.ui.dialogs.base import Dialog
from boltgui.ui.widgets import Choice, button, describe, label, row

_NOTCH = 120  # of a wheel, in Qt's units


class _Sheet(QScrollArea):
    """`turned` gives 1 when the wheel runs on past the foot of the page, and -1 past its head."""

    turned = Signal(int)
    _overrun = 0

    def wheelEvent(self, event: QWheelEvent) -> None:
        bar, down = self.verticalScrollBar(), -event.angleDelta().y()
        at_end = bar.value() == (bar.maximum() if down > 0 else 0)
        self._overrun = (self._overrun + down) * at_end
        if abs(self._overrun) >= 2 * _NOTCH:
            self._overrun = 0
            self.turned.emit(1 if down > 0 else -1)
        else:
            super().wheelEvent(event)


class PreviewDialog(Dialog):
    def __init__(self, parent: QWidget, pdf: bytes, caption: str) -> None:
        super().__init__(parent, "Calc package", None)
        self.pdf = pypdfium2.PdfDocument(pdf)
        self.pdf.init_forms()  # without this the seal, which is a form field, is not drawn
        self.page = QSpinBox(minimum=1, maximum=len(self.pdf), prefix="Page ", suffix=f" of {len(self.pdf)}")
        self.zoom = Choice({0.75: "75%", 1.0: "100%", 1.5: "150%", 2.0: "200%"}, 1.0)
        describe(self.page, "Page")
        describe(self.zoom, "Zoom")
        self.picture = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.picture.setAccessibleName("The sheet")
        self._scroll = _Sheet(widgetResizable=True)
        self._scroll.turned.connect(self._turn)
        self._scroll.setWidget(self.picture)
        self.page.valueChanged.connect(self._show_page)
        self.zoom.activated.connect(self._show_page)
        QShortcut(QKeySequence(Qt.Key.Key_PageDown), self, self.page.stepUp)
        QShortcut(QKeySequence(Qt.Key.Key_PageUp), self, self.page.stepDown)
        self.body.addWidget(label(caption, wrap=True))
        self.body.addLayout(
            row(
                button("Previous", self.page.stepDown),
                self.page,
                button("Next", self.page.stepUp),
                None,
                self.zoom,
            )
        )
        self.body.addWidget(self._scroll)
        self.add_button("Print…", self._print)
        self.finished.connect(lambda: self.pdf.close())
        self.resize(890, min(1000, self.screen().availableGeometry().height() - 60))
        self._show_page()

    def _render(self, index: int, dots_per_inch: float) -> QImage:
        bitmap = self.pdf[index].render(scale=dots_per_inch / 72, rev_byteorder=True, prefer_bgrx=True)
        return QImage(
            bytes(bitmap.buffer), bitmap.width, bitmap.height, bitmap.stride, QImage.Format.Format_RGBX8888
        ).copy()

    def _show_page(self) -> None:
        pixmap = QPixmap.fromImage(
            self._render(self.page.value() - 1, 96 * self.zoom.value() * self.devicePixelRatioF())
        )
        pixmap.setDevicePixelRatio(self.devicePixelRatioF())
        self.picture.setPixmap(pixmap)
        self._scroll.verticalScrollBar().setValue(0)

    def _turn(self, by: int) -> None:
        before, bar = self.page.value(), self._scroll.verticalScrollBar()
        self.page.setValue(before + by)
        if self.page.value() < before:
            bar.setValue(bar.maximum())

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(
            QPageSize(
                QPageSize.PageSizeId.A4 if self.pdf[0].get_width() < 600 else QPageSize.PageSizeId.Letter
            )
        )
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(self.pdf))
        if dialog.exec():
            self.print_to(printer)

    def print_to(self, printer: QPrinter) -> None:
        """On its own paper at true size, so that the seal keeps its own; on other paper, shrunk to fit."""
        sheets = range((printer.fromPage() or 1) - 1, printer.toPage() or len(self.pdf))
        printer.setFullPage(True)
        paper = printer.pageLayout().fullRect(QPageLayout.Unit.Point)
        painter, dots = QPainter(), printer.resolution() / 72
        if not painter.begin(printer):
            raise InputError("The printer could not be started.")
        progress = QProgressDialog("Printing…", "Cancel", 0, len(sheets), self)
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        for done, index in enumerate(sheets):
            progress.setValue(done)
            if progress.wasCanceled():
                printer.abort()
                break
            if done:
                printer.newPage()
            width, height = self.pdf[index].get_size()
            scale = min(paper.width() / width, paper.height() / height)
            scale = dots * (1 if scale > 0.995 else scale)  # Qt rounds a paper's size
            place = QRectF(0, 0, width * scale, height * scale)
            place.moveCenter(paper.center() * dots)
            painter.drawImage(place, self._render(index, 300))
        painter.end()
        progress.reset()
