"""The pages of the Help menu."""

from html import escape

from PySide6.QtWidgets import QWidget

from boltgui.files.profile import home
from boltgui.model.about import VERSION, resource
from boltgui.ui.dialogs.base import show_page
from boltgui.ui.results import markup


def guide(parent: QWidget) -> None:
    show_page(parent, "Quick guide", resource("guide.html").read_text(encoding="utf-8"))


def licences(parent: QWidget) -> None:
    texts = (
        resource(name).read_text(encoding="utf-8")
        for name in (
            "licences/NOTICES.txt",
            "fonts/LICENSE.txt",
            "licences/LGPL-3.txt",
            "licences/GPL-3.txt",
        )
    )
    show_page(
        parent,
        "Third-party licences",
        "<hr>".join(f'<pre style="white-space:pre-wrap">{escape(each)}</pre>' for each in texts),
    )


def about(parent: QWidget) -> None:
    texts = (
        "Bolted and screwed connections in cold-formed steel.",
        (
            "AISI S100-16 was read in its 2016 text, without the supplements. The other codes'"
            " provisions were taken from secondary sources. The sealing engineer must confirm them"
            " against the printed standards."
        ),
        "The test results belong to the researchers who are named with each specimen.",
        f"Settings, recovery files and the log are in {home()}",
    )
    show_page(
        parent,
        "About BoltGUI",
        f"<h2>BoltGUI {VERSION}</h2>" + "".join(map(markup.paragraph, texts)),
    )
