"""The check of a connection, of a node, and of a whole job."""

from collections.abc import Iterable, Iterator, Sequence

from boltgui.engine.checks.capacities import Capacities
from boltgui.engine.codes import code_of
from boltgui.engine.joint_check import check_joint, invalid
from boltgui.engine.loads import cases_together, load_cases
from boltgui.engine.result import NodeResult, Result
from boltgui.engine.verdicts import Message
from boltgui.model.connection import Connection
from boltgui.model.joint import build_joint
from boltgui.model.node import Member, build_node, members_of
from boltgui.model.problems import Unbuildable


def check(connection: Connection, among: Iterable[Connection] | None = None) -> Result:
    """Check every limit state and detailing rule. Bad geometry gives the status "invalid", not an exception.

    A member of a node needs the other members: pass the project's connections as `among`.
    """
    if connection.node and among is not None:
        return next(
            each for each in check_node(members_of(connection, among)) if each.connection is connection
        )
    try:
        capacities = Capacities(build_joint(connection), code_of(connection), () if connection.node else None)
    except Unbuildable as error:
        return invalid(connection, *map(str, error.problems))
    result = check_joint(capacities, load_cases(connection))
    if connection.node:
        text = f'Node "{connection.node}" is not checked: pass its other members as `among`.'
        return result.adding(Message("incomplete", text))
    return result


def check_node(members: Sequence[Connection]) -> list[Result]:
    """Each member's result, which holds the node's and is never better than it."""
    return next(filter(None, check_node_in_steps(members)))


def check_node_in_steps(
    members: Sequence[Connection], built: Sequence[Member] = ()
) -> Iterator[list[Result] | None]:
    """None after each member, so that more urgent work can come between; then what `check_node` gives.

    `built` is as for `build_node`.
    """
    from boltgui.engine.node.check import check_plate  # numpy is slow to import, and only nodes need it

    try:
        node = build_node(members, built)
    except Unbuildable as error:
        results = [invalid(each, *map(str, error.problems)) for each in members]
        whole = NodeResult(members[0].node, "invalid", results[0].messages, None, tuple(results))
        yield list(map(whole.of_member, results))
        return
    loads = cases_together(members)
    strengths = [
        Capacities(member.joint, code_of(member.joint.connection), node.other_holes(member))
        for member in node.members
    ]
    results = []
    for capacities, cases in zip(strengths, loads, strict=True):
        results.append(check_joint(capacities, cases.in_node()))
        yield None
    whole = check_plate(node, strengths, loads, results)
    yield list(map(whole.of_member, results))


def check_all(
    connections: Sequence[Connection], among: Sequence[Connection] | None = None
) -> Iterator[Result]:
    """One result after another, with each node checked once.

    `among` is the whole job, if these are a part.
    """
    nodes: dict[str, list[Connection]] = {}
    for each in connections if among is None else among:
        nodes.setdefault(each.node, []).append(each)
    waiting: dict[str, Result] = {}
    for each in connections:
        if each.node and each.mark not in waiting:
            waiting |= {
                result.connection.mark: result for result in check_node(members_of(each, nodes[each.node]))
            }
        yield waiting.pop(each.mark) if each.node else check(each)
