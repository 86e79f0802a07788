"""Empties what the engine keeps from one check to the next."""

from boltgui.engine.checks import capacities
from boltgui.engine.geometry import blocks, body, crossings, group, net_section, pattern, plate
from boltgui.engine.node import forces
from boltgui.model import node, outline

_KEPT = {
    each
    for module in (capacities, blocks, body, crossings, group, net_section, pattern, plate, forces, node)
    for each in vars(module).values()
    if hasattr(each, "cache_clear")
} | {outline.clearance}


def forget():
    for each in _KEPT:
        each.cache_clear()
