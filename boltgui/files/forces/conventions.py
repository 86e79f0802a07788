"""Each program's signs, and the turning of its rows into the forces at each member's two ends."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from boltgui.files.forces.table import ForceTable
from boltgui.model.errors import InputError
from boltgui.model.forces import LARGEST, EndForces, Tension
from boltgui.model.listing import some
from boltgui.model.members import End
from boltgui.model.units import Units

Step = Literal["", "max", "min", "either"]  # "either" is a size with no sign, as from a response spectrum

_WHOLE = re.compile(r"[0-9]{1,9}(\.0+)?|[0-9](\.[0-9]{1,15})?[Ee]\+0[0-8]")
_NOISE = 1e-3, 1e-3, 0.1, 1e-3, 0.1, 0.1  # N and N-mm: a solver's rounding, which would turn a single bolt


class Convention(NamedTuple):
    """`tension` and `cantilever` are as in `ColumnMapping`. `start_first` is for rows that give a node."""

    program: str
    tension: Tension
    cantilever: str | None
    start_first: bool = True
    recognised: bool = True


SAP2000 = Convention("SAP2000", "positive", "--")
ETABS = Convention("ETABS", "positive", "--")
STAAD = Convention("STAAD.Pro", "negative_at_start", "++")
ROBOT = Convention("Robot", "negative", "+-", start_first=False)
SPACE_GASS = Convention("SPACE GASS", "negative", "+-")


class _Row(NamedTuple):
    place: float | str | None
    step: Step
    values: Sequence[float]


@lru_cache(maxsize=4096)
def _name(text: str, role: str) -> str:
    parted = re.sub("[,;]", " ", text) if role == "member" else text  # these part a list of members
    name = " ".join(unicodedata.normalize("NFC", parted).replace("|", "/").split())
    if _WHOLE.fullmatch(digits := unicodedata.normalize("NFKC", name)) and float(digits).is_integer():
        name = digits if digits.isdecimal() else str(int(float(digits)))  # as a spreadsheet may respell it
    if not name or len(name) > 100 or not name.isprintable() or (re.match("#[A-Z]", name)):
        raise InputError(f'"{name[:30]}" cannot be a {role}' if name else f"the {role} is blank")
    return name


class Collector:
    """Takes rows in N and mm, with the program's own signs.

    A row's place is its station, or its node, or its end, or None where it holds for the whole member.
    """

    def __init__(self, convention: Convention, by: Literal["station", "node", "end", ""]) -> None:
        self.convention, self.by = convention, by
        self.members: dict[str, dict[str, list[_Row]]] = {}
        self.uncombined, self.one_sided = set[str](), set[str]()
        self.numbered = False  # the stations are counted, not measured

    def add(
        self,
        member: str,
        case: str,
        place: float | str | None,
        values: Sequence[float],
        step: Step = "",
        combined: bool = True,
    ) -> None:
        """`values` are in the order of `FORCE_COLUMNS`."""
        if not sum(map(abs, values)) < LARGEST:
            raise InputError("a force is far too large")
        if isinstance(place, str):
            place = _name(place, "node")
        elif place is not None and not (0 <= place < 1e9 or place == math.inf):
            raise InputError("the station is not a distance from the member's start")
        case = _name(case, "case")
        self.members.setdefault(_name(member, "member"), {}).setdefault(case, []).append(
            _Row(place, step, values)
        )
        if not combined:
            self.uncombined.add(case)

    def _places(self, member: str) -> dict[End, float | str | None]:
        places = list(dict.fromkeys(row.place for rows in self.members[member].values() for row in rows))
        if self.by == "end":
            return {"start" if place == "start" else "end": place for place in places}
        if self.by and len(places) == 1:
            raise InputError(f"member {member} has rows at only one {self.by}; export both of its ends")
        if self.by == "node" and len(places) > 2:
            raise InputError(f"member {member} has rows at {len(places)} nodes; export only its two ends")
        if self.by == "station":
            places = sorted(each for each in places if isinstance(each, float))  # type: ignore[assignment]
        return {"start": places[0], "end": places[-1]}

    def _of_member(self, member: str) -> Iterator[EndForces]:
        tension, cantilever = self.convention.tension, self.convention.cantilever or "+-"
        signs = [1 if tension.startswith("positive") else -1]
        signs += 1 if cantilever[0] == "+" else -1, 1 if cantilever[1] == "-" else -1, 1, 1, 1
        places, reverses = self._places(member), tension.endswith("start")
        for end, place in places.items():
            own = [-each for each in signs] if reverses and end == "end" else signs
            node = str(place) if self.by == "node" else ""
            inset = place if isinstance(place, float) and end == "start" and not self.numbered else 0.0
            for case, every in self.members[member].items():
                if self.by == "node" and self.convention.start_first and every[0].place != places["start"]:
                    raise InputError(
                        f"member {member} does not begin at the same node in every case, so its start is not"
                        " known; export the table whole and unsorted"
                    )
                if not (rows := [row for row in every if row.place == place]):
                    raise InputError(f"member {member} has no row at its {end} in case {case}")
                steps = {row.step for row in rows}
                if one_sided := ("max" in steps) != ("min" in steps):
                    self.one_sided.add(case)
                for row in rows:
                    for way in (1, -1) if one_sided or row.step == "either" else (1,):
                        values = (
                            way * sign * value if abs(value) > noise else 0.0
                            for sign, value, noise in zip(own, row.values, _NOISE, strict=True)
                        )
                        yield EndForces(member, end, case, node, *values, inset=inset)  # type: ignore[misc]

    def table(self, units: Units, notices: Sequence[str] = (), warnings: Sequence[str] = ()) -> ForceTable:
        if not self.members:
            raise InputError("its table of member forces has no rows")
        rows = tuple(dict.fromkeys(row for member in self.members for row in self._of_member(member)))
        if inset := dict.fromkeys(row.member for row in rows if row.inset):
            warnings = [
                *warnings,
                f"The stations of member {some(inset)} begin inside the member, so the model has end offsets."
                " They are allowed for at a start; a last station is taken to be at its node.",
            ]
        return ForceTable(
            "",
            self.convention.program,
            units,
            rows,
            self.convention.cantilever is not None,
            self.by != "node" or self.convention.start_first,
            self.convention.recognised,
            tuple(notices),
            tuple(warnings),
            frozenset(self.uncombined),
            frozenset(self.one_sided),
        )
