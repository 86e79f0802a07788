"""The menus and their shortcuts."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtCore import QSettings, Qt, SignalInstance
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMenuBar

from boltgui.ui.background.live import Live
from boltgui.ui.commands.project import Commands
from boltgui.ui.connections.pane import ConnectionList
from boltgui.ui.document.open_project import Document
from boltgui.ui.document.project_files import ProjectFiles
from boltgui.ui.editor.form import Editor
from boltgui.ui.panels.tabs import TITLES, Tabs
from boltgui.ui.sketch.view import SketchView
from boltgui.ui.theme import apply_theme
from boltgui.ui.widgets import menu_text

Keys = QKeySequence.StandardKey


class Window(Protocol):
    """What the menus need of the window that they are on."""

    settings: QSettings
    document: Document
    files: ProjectFiles
    commands: Commands
    connections: ConnectionList
    editor: Editor
    sketch: SketchView
    tabs: Tabs
    live: Live

    @property
    def tabs_hidden(self) -> SignalInstance: ...

    def menuBar(self) -> QMenuBar: ...

    def close(self) -> bool: ...

    def reset_layout(self) -> None: ...

    def show_tab(self, index: int) -> None: ...

    def toggle_tabs(self) -> None: ...

    def guarded(self, action: Callable[[], object]) -> Callable[[], None]: ...


def build_menus(window: Window) -> None:
    files, commands, connections, history = (
        window.files,
        window.commands,
        window.connections,
        window.document.history,
    )

    def add(menu: QMenu, text: str, slot: Callable[[], object], keys: Keys | str | None = None) -> QAction:
        action, run = menu.addAction(text), window.guarded(slot)
        action.triggered.connect(lambda: run())
        if isinstance(keys, str):
            action.setShortcut(keys)
        elif keys:
            action.setShortcuts(keys)
        return action

    menu = window.menuBar().addMenu("&File")
    add(menu, "&New project", files.new, Keys.New)
    add(menu, "&Open…", commands.open, Keys.Open)
    recent = menu.addMenu("Open &recent")

    def list_recent() -> None:
        recent.clear()
        for path in files.recent:
            add(recent, menu_text(str(path)), partial(commands.open, path))
        recent.addSeparator()
        add(recent, "The worked example", files.open_example)
        add(recent, "The example truss, with its member forces", commands.open_truss)

    recent.aboutToShow.connect(list_recent)
    add(menu, "&Save", commands.save, Keys.Save)
    add(menu, "Save &as…", partial(commands.save, elsewhere=True), "Ctrl+Shift+S")
    menu.addSeparator()
    add(menu, "&Import a schedule…", commands.import_file, "Ctrl+I")
    add(menu, "Import from the clip&board…", commands.import_clipboard, "Ctrl+Shift+V")
    add(menu, "Export the sc&hedule…", commands.export_schedule)
    add(menu, "Export a blank sche&dule…", partial(commands.export_schedule, blank=True))
    add(menu, "Export details to D&XF…", commands.export_dxf)
    menu.addSeparator()
    add(menu, "Import &member forces…", commands.forces.import_file, "Ctrl+M")
    add(menu, "Paste member &forces…", commands.forces.paste, "Ctrl+Shift+M")
    of_forces = [
        add(menu, "Members &with no detail…", commands.forces.show),
        add(menu, "Remove impor&ted forces…", commands.forces.remove),
    ]
    menu.addSeparator()
    add(menu, "&Export PDF…", commands.export_package, "Ctrl+E")
    add(menu, "Preview and &print…", commands.preview, Keys.Print)
    add(menu, "&Verify or countersign a package…", commands.open_package)
    menu.addSeparator()
    add(menu, "&Quit", window.close, "Ctrl+Q")

    menu = window.menuBar().addMenu("&Edit")
    undo, redo = history.createUndoAction(menu, "&Undo"), history.createRedoAction(menu, "&Redo")
    undo.setShortcuts(Keys.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    menu.addActions([undo, redo])
    menu.addSeparator()
    add(menu, "&Job details and revisions…", commands.edit_job, "Ctrl+J")
    add(menu, "&Confirm provisions…", commands.confirm_provisions)
    add(menu, "&Firm profile…", commands.edit_profile)

    menu = window.menuBar().addMenu("&Connection")
    new = add(menu, "&New from template…", commands.add_template, "Ctrl+T")
    listed = [
        add(menu, "&Duplicate", connections.duplicate, "Ctrl+D"),
        add(menu, "&Rename", connections.rename, "F2"),
        add(menu, "De&lete", connections.delete, "Del"),
        add(menu, "Move &up", partial(connections.shift, -1), "Ctrl+Up"),
        add(menu, "Move do&wn", partial(connections.shift, 1), "Ctrl+Down"),
    ]
    for action in listed[1:3]:
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
    order = menu.addMenu("S&ort by")
    for by, text in (("mark", "&Mark"), ("description", "&Description"), ("ratio", "&Status and ratio")):
        add(order, text, partial(connections.sort, by))
    menu.addSeparator()
    swap = add(menu, "Swap pl&ies", window.editor.swap_plies)
    make = add(menu, "&Make a node of the selected…", commands.make_node, "Ctrl+G")
    of_node = [
        add(menu, "&Add a member to the node…", commands.add_member),
        add(menu, "&Propose the plate's outline", commands.propose_outline),
        add(menu, "Rename &the node…", commands.rename_node),
    ]

    def enable() -> None:
        shown = window.document.connection
        for action in (swap, make):
            action.setEnabled(shown is not None)
        for action in of_node:
            action.setEnabled(bool(shown and shown.node))
        project = window.document.project
        of_forces[0].setEnabled(project.forces is not None)
        of_forces[1].setEnabled(project.forces is not None or any(c.imported for c in project.connections))
        screwed = bool(shown and shown.screw)
        views["Tests"].setVisible(not screwed)
        views["Bolt forces"].setText("Screw forces" if screwed else "Bolt forces")

    window.document.changed.connect(enable)
    connections.view.addActions([new, *listed, order.menuAction(), swap, make, *of_node])
    menu.addSeparator()
    add(menu, "Design &search…", commands.search, "Ctrl+R")
    add(menu, "&Entered values…", commands.enter_values)

    menu = window.menuBar().addMenu("&View")
    views = {
        title: add(menu, title, partial(window.show_tab, index), f"Ctrl+{index + 1}")
        for index, title in enumerate(TITLES)
    }
    add(menu, "All &tests and calibration…", commands.browse_tests)
    menu.addSeparator()
    add(menu, "Zoom &in", partial(window.sketch.zoom_by, 1.25), Keys.ZoomIn)
    add(menu, "Zoom &out", partial(window.sketch.zoom_by, 0.8), Keys.ZoomOut)
    add(menu, "&Fit the sketch", window.sketch.fit, "Ctrl+0")
    enlarge = add(menu, "&Enlarge the sketch", window.toggle_tabs, "F9")
    enlarge.setCheckable(True)
    window.sketch.addAction(enlarge)
    window.tabs_hidden.connect(enlarge.setChecked)
    add(menu, "&Reset the layout", window.reset_layout)
    menu.addSeparator()
    themes = QActionGroup(menu)
    for mode, text in (("system", "&System colours"), ("light", "&Light"), ("dark", "&Dark")):
        action = themes.addAction(add(menu, text, partial(_set_theme, window, mode)))
        action.setCheckable(True)
        action.setChecked(window.settings.value("theme", "system") == mode)

    menu = window.menuBar().addMenu("&Help")
    add(menu, "&Quick guide", commands.guide, Keys.HelpContents)
    add(menu, "Third-party &licences", commands.licences)
    add(menu, "&About BoltGUI", commands.about)


def _set_theme(window: Window, mode: str) -> None:
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    window.settings.setValue("theme", mode)
    apply_theme(app, mode)
    window.live.refresh()
