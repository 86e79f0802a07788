"""A node's cuts are found as arrays, and must be those that a joint's ply has one by one."""

import random
from itertools import chain

import numpy as np
import pytest

from boltgui.engine.geometry.cut_table import cut_table
from boltgui.engine.geometry.cuts import Cutter
from boltgui.engine.geometry.profiles import Section
from boltgui.model.holes import Hole
from boltgui.model.outline import contains, dot, heading, polygon_edges

OUTLINES = {
    "rectangle": [(0, 0), (300, 0), (300, 200), (0, 200)],
    "gusset": [(0, 0), (200, 0), (320, 150), (250, 260), (0, 220)],
    "ell": [(0, 0), (300, 0), (300, 120), (120, 120), (120, 300), (0, 300)],
    "tee": [(100, 0), (200, 0), (200, 180), (300, 180), (300, 300), (0, 300), (0, 180), (100, 180)],
    "horseshoe": [(0, 0), (90, 0), (90, 190), (210, 190), (210, 0), (300, 0), (300, 300), (0, 300)],
}


def plate(name, seed):
    """Its holes lie on a grid, so that many cuts run through several of them, and through corners."""
    pick, corners = random.Random(seed), OUTLINES[name]
    edges = polygon_edges(corners, pick.sample(range(1, len(corners) + 1), seed % 3), "")
    grid = ((30.0 * x, 30.0 * y) for x in range(11) for y in range(11))
    room = [at for at in grid if contains(corners, at) and min(edge.distance(at) for edge in edges) > 15]
    hole = Hole("short_slot", 14, 24, pick.uniform(0, 180)) if seed % 2 else Hole("standard", 18, 18, 0)
    bolts = pick.sample(room, 7)
    cutter = Cutter(edges, [(at, hole) for at in bolts])
    ways = [heading(angle) for angle in (0, 45, 90, 180, 225, 270, pick.uniform(0, 360))]
    return cutter, list(chain(cutter.at_holes(ways, bolts), cutter.at_corners(ways), cutter.oblique([bolts])))


def along_held_edge(cutter, cut):
    return any(
        abs(dot(e.outward, cut.normal)) > 0.9999 and e.distance(cut.centre) < 0.01 for e in cutter.held
    )


def figures(cut):
    weights = dict(cut.beyond)
    holes = [end for low, high in cut.holes if high - low > 1e-6 for end in (low, high)]
    return [*cut.centre, *cut.normal, cut.depth, *(weights.get(index, 0) for index in range(7)), *holes]


@pytest.mark.parametrize("name", OUTLINES)
@pytest.mark.parametrize("seed", range(6))
def test_the_table_has_the_cuts_that_are_found_one_by_one(name, seed):
    cutter, places = plate(name, seed)
    found = filter(None, (cutter.through(*place) for place in places))
    expected = [cut for cut in found if not (cut.at_support and along_held_edge(cutter, cut))]
    table = cut_table(cutter, places)
    assert len(table.depth) == len(expected) > 0
    for row, cut in enumerate(expected):
        assert figures(table.cut(row)) == pytest.approx(figures(cut), abs=1e-3)
    for allowance in (0, 1.6):
        net, modulus = table.net(allowance)
        lost = [cut.lost + allowance * len(cut.holes) for cut in map(table.cut, range(len(net)))]
        assert (table.depth - net).tolist() == pytest.approx(lost, abs=1e-6)
        for row in np.flatnonzero(net > 10):
            cut = table.cut(row)
            section = Section(cut.depth, tuple((a + cut.depth / 2, b + cut.depth / 2) for a, b in cut.holes))
            assert modulus[row] == pytest.approx(section.net_plastic_modulus(allowance), rel=1e-6)


def test_holes_that_overlap_along_a_cut_are_lost_once():
    holes = [(at, Hole("standard", 20, 20, 0)) for at in ((90, 95), (110, 105))]
    table = cut_table(Cutter(polygon_edges(OUTLINES["rectangle"], (), ""), holes), [((100, 50), (1, 0))])
    # Each takes 20 (1 - 0.5²) = 15 mm, about centres that are 10 mm apart.
    assert table.net(0)[0].tolist() == pytest.approx([200 - 25])
    assert table.net(2)[0].tolist() == pytest.approx([200 - 27])
