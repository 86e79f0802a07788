"""The columns and the signs of a table of member forces that is from no known program."""

from collections.abc import Callable

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QWidget

from boltgui.files.forces.intake import Unmapped
from boltgui.files.forces.layouts import mapped
from boltgui.model.base import validated
from boltgui.model.errors import InputError
from boltgui.model.forces import ColumnMapping
from boltgui.ui.dialogs.base import Dialog
from boltgui.ui.tables import Row, Table
from boltgui.ui.widgets import Choice, add_row, label

_PLACES = {
    "member": "Member",
    "case": "Combination",
    "end": "End (start, end, I, J)",
    "station": "or station",
    "node": "or node",
    "step": "Max or Min",
}
_FORCES = {
    "axial": "Axial force",
    "shear": "Shear",
    "moment": "Moment",
    "weak_shear": "Weak-axis shear",
    "weak_moment": "Weak-axis moment",
    "torsion": "Torsion",
}
_UNITS = {"force_unit": "Force unit", "moment_unit": "Moment unit", "length_unit": "Length unit"}
_TENSION = {
    None: "Choose…",
    "positive": "Positive, all along the member",
    "negative": "Negative, all along the member",
    "negative_at_start": "Negative at the start, positive at the end",
    "positive_at_start": "Positive at the start, negative at the end",
}
_CANTILEVER = {None: "Not known: they act both ways"} | {
    shear + moment: f"Shear {first}, moment {second}"
    for shear, first in (("+", "positive"), ("-", "negative"))
    for moment, second in (("+", "positive"), ("-", "negative"))
}


class MappingDialog(Dialog):
    """`use` reads the table through a mapping, and raises `InputError` if it cannot."""

    def __init__(
        self,
        parent: QWidget,
        table: Unmapped,
        use: Callable[[ColumnMapping], None],
        start: ColumnMapping | None = None,
    ) -> None:
        super().__init__(parent, "Map the columns of the member forces", "Read")
        self.header, self.use = table.header, use
        titles = [f"{at}: {each}" if each else str(at) for at, each in enumerate(self.header, 1)]
        sample = Table("The table's first rows")
        sample.setSortingEnabled(False)
        sample.fill(titles, [Row([*each, *[""] * len(titles)]) for each in table.sample])
        forms, sides = (QFormLayout(), QFormLayout(), QFormLayout()), QHBoxLayout()
        self.columns: dict[str, Choice] = {}
        for form, roles in zip(forms, (_PLACES, _FORCES), strict=False):
            for role, title in roles.items():
                blank = "Choose…" if role in ("member", "axial") else "None"
                self.columns[role] = Choice({None: blank} | dict(enumerate(titles)))
                self.columns[role].setFixedWidth(165)
                add_row(form, title, self.columns[role])
        self.tension, self.cantilever, self.name = Choice(_TENSION), Choice(_CANTILEVER), QLineEdit()
        add_row(forms[2], "Tension is", self.tension, "It is never guessed. See the program's manual.")
        hint = "The signs of shear and moment at the fixed start of a cantilever that is loaded downward."
        add_row(forms[2], "Cantilever's root", self.cantilever, hint)
        self.units = {key: QLineEdit(placeholderText="as the headings say") for key in _UNITS}
        for key, title in _UNITS.items():
            add_row(forms[2], title, self.units[key], "Only for columns whose heading gives no unit.")
        self.name.setPlaceholderText("a name, such as the program's")
        add_row(forms[2], "Keep as", self.name, "The mapping is kept in the firm profile for next time.")
        text = (
            "This table is not from SAP2000, ETABS, STAAD.Pro, Robot or SPACE GASS. Say which column is"
            " which, and the sign of tension. You will see what was read before anything changes."
        )
        self.body.addWidget(label(text, wrap=True))
        self.body.addWidget(sample, 1)
        self.kept = Choice({None: "Choose…"} | {at: each.name for at, each in enumerate(table.fitting)})
        self.kept.activated.connect(lambda at: self.fill(table.fitting[at - 1]) if at else None)
        if table.fitting:
            form = QFormLayout()
            add_row(form, "A kept mapping that fits these headings", self.kept)
            self.body.addLayout(form)
        sides.setSpacing(16)
        for form in forms:
            form.setSpacing(6)
            sides.addLayout(form)
        self.body.addLayout(sides)
        if start:
            self.fill(start)
        self.resize(1040, 540)

    def fill(self, mapping: ColumnMapping) -> None:
        layout = mapped(self.header, mapping)
        for role, choice in self.columns.items():
            choice.choose(layout.columns.get(role) if layout else None)
        self.tension.choose(mapping.tension)
        self.cantilever.choose(mapping.cantilever)
        self.name.setText(mapping.name)
        for key, field in self.units.items():
            field.setText(getattr(mapping, key))

    def _heading(self, at: int) -> str:
        """By number, unless its heading alone names it."""
        text = " ".join(self.header[at].split())
        alone = [" ".join(each.split()).casefold() for each in self.header].count(text.casefold()) == 1
        return text if alone and 0 < len(text) <= 100 and text[0] != "#" else f"#{at + 1}"

    def apply(self) -> None:
        columns = {
            role: self._heading(at) for role, each in self.columns.items() if (at := each.value()) is not None
        }
        if not {"member", "axial"} <= set(columns):
            raise InputError("Choose the columns of the member and of the axial force.")
        if len({"end", "station", "node"} & set(columns)) > 1:
            raise InputError("Choose only one of the end, the station and the node.")
        if not self.tension.value():
            raise InputError("State the sign of tension. It is never guessed.")
        if not self.name.text().strip():
            raise InputError("Give the mapping a name under “Keep as”, so that it can be used again.")
        stated = {"name": self.name.text().strip(), "tension": self.tension.value()}
        stated |= {"cantilever": self.cantilever.value()}
        units = {key: field.text().strip() for key, field in self.units.items()}
        self.use(validated(ColumnMapping, columns | stated | units))
