"""What was not checked, under the verdict."""

import re

from PySide6.QtCore import QSize
from PySide6.QtGui import QTextDocument

from boltgui.ui.results import markup
from boltgui.ui.theme import colours
from boltgui.ui.widgets import RichLabel, tooltip

_LEAD = "Not checked:"
_FEWEST_LINES, _SHARE = 3, 0.08  # the share is of the pane's height


class Limits(RichLabel):
    """As many whole sentences as its share of the pane holds, and a link that counts and opens the rest."""

    def __init__(self) -> None:
        super().__init__()
        self.setContentsMargins(12, 3, 8, 4)
        self.follow_links(self._toggle)
        self._whole, self._pane, self._opened = "", QSize(), False
        self._set_for: object = None

    def state(self, sentences: str) -> None:
        self._whole = re.sub(r"(?<=ply) (?=\d)", "\N{NO-BREAK SPACE}", sentences)
        self.setVisible(bool(sentences))
        self._set()

    def fit(self, pane: QSize) -> None:
        self._pane = pane
        self._set()

    def _toggle(self, _: str) -> None:
        self._opened = not self._opened
        self._set()

    def _fits(self, rich: str) -> bool:
        page, margins = QTextDocument(defaultFont=self.font(), documentMargin=0), self.contentsMargins()
        page.setHtml(rich)
        page.setTextWidth(self._pane.width() - margins.left() - margins.right())
        page.size()  # lays it out
        share = _SHARE * self._pane.height() / self.fontMetrics().lineSpacing()
        return page.firstBlock().layout().lineCount() <= max(_FEWEST_LINES, share)

    def _rich(self) -> str:
        whole, sentences = markup.paragraph(self._whole, lead=_LEAD), re.split(r"(?<=\.) ", self._whole)
        if len(sentences) == 1 or self._fits(whole):
            return whole
        if self._opened:
            return markup.paragraph(self._whole, lead=_LEAD, link="Show fewer")
        for count in range(len(sentences) - 1, 0, -1):
            more = f"And {len(sentences) - count} more…"
            if self._fits(cut := markup.paragraph(" ".join(sentences[:count]), lead=_LEAD, link=more)):
                break
        return cut

    def _set(self) -> None:
        if (state := (self._whole, self._pane, self._opened, colours())) != self._set_for:
            self._set_for = state
            self.setText(self._rich())
            self.setToolTip(tooltip(f"{_LEAD} {self._whole}"))
