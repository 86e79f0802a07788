"""A filtered set of tests against one method, with its statistics and calibration."""

from collections.abc import Sequence
from typing import NamedTuple

from boltgui.evidence.specimens import Specimen, specimens
from boltgui.evidence.validation import (
    Calibration,
    Pair,
    Statistics,
    calibrate,
    least_strength,
    pairs,
    summarise,
)


class Filter(NamedTuple):
    """None matches anything. With no `view`, every test is set against the method's least strength."""

    method: str
    view: str | None = "bearing"
    source: str | None = None
    shear: str | None = None
    washers: str | None = None
    hole: str | None = None
    mixed: bool = False
    in_range: bool = False
    words: str = ""

    def admits(self, test: Specimen) -> bool:
        connection = test.connection
        wanted = zip(
            (self.source, self.shear, self.washers, self.hole),
            (test.source, connection.shear, connection.washers, connection.ply_1.hole),
            strict=True,
        )
        named = self.words.strip().casefold() in f"{test.id} {test.label} {test.tested_by}".casefold()
        return named and not test.same_as and all(want in (None, has) for want, has in wanted)


class Selection(NamedTuple):
    pairs: list[Pair]
    statistics: Statistics | None
    calibrations: list[Calibration]


def select(wanted: Filter, tests: Sequence[Specimen] | None = None) -> Selection:
    """From `tests`, or from the published ones."""
    chosen = [each for each in (specimens() if tests is None else tests) if wanted.admits(each)]
    if wanted.view:
        found = pairs(chosen, wanted.method, wanted.view, mixed=wanted.mixed)
    else:
        found = list(filter(None, (least_strength(each, wanted.method) for each in chosen)))
    found = [each for each in found if not (wanted.in_range and each.prediction.outside)]
    return Selection(found, summarise([each.ratio for each in found]), calibrate(found))
