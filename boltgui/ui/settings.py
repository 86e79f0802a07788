"""What the window remembers between runs: its layout, colours, folded groups and recent files."""

from PySide6.QtCore import QObject, QSettings

from boltgui.files.profile import home


def open_settings(parent: QObject | None = None) -> QSettings:
    return QSettings(str(home() / "window.ini"), QSettings.Format.IniFormat, parent)
