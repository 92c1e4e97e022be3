"""Takes from a mesh all that no admissible route can use, and folds the rest."""

from dataclasses import replace
from math import inf

from netcheck.connectivity.folding.circuit import Circuit
from netcheck.connectivity.folding.mesh import SOURCE, TARGET, Mesh
from netcheck.connectivity.folding.series_parallel import fold_series_parallel


def fold(mesh: Mesh, circuit: Circuit) -> Mesh:
    """An equivalent mesh whose new parts are recorded in `circuit`. It has no edges if there is no route."""
    if mesh.limit is not None:
        mesh = _within_reach(mesh, mesh.limit)
    mesh = fold_series_parallel(mesh, circuit)
    useful = _between_terminals(mesh)
    if len(useful.edges) < len(mesh.edges):
        mesh = fold_series_parallel(useful, circuit)
    if mesh.limit is not None and _longest_route_at_most(mesh) <= mesh.limit:
        mesh = fold_series_parallel(mesh.without_limit(), circuit)
    return mesh


def _within_reach(mesh: Mesh, limit: int) -> Mesh:
    lengths = [edge.length for edge in mesh.edges]
    out, back = mesh.distances(SOURCE, lengths), mesh.distances(TARGET, lengths)
    edges = [
        edge
        for edge in mesh.edges
        if min(out[edge.first] + back[edge.second], out[edge.second] + back[edge.first]) + edge.length
        <= limit
    ]
    return replace(mesh, edges=edges)


def _between_terminals(mesh: Mesh) -> Mesh:
    reach = mesh.distances(SOURCE, [0] * len(mesh.edges))
    return replace(mesh, edges=[edge for edge in mesh.edges if reach[edge.first] + reach[TARGET] < inf])


def _longest_route_at_most(mesh: Mesh) -> int:
    """A route takes at most two edges of a node and one of a terminal, and meets each edge at two nodes."""
    doubled = 0
    for node, incident in enumerate(mesh.adjacency):
        lengths = sorted((mesh.edges[index].length for _, index in incident), reverse=True)
        doubled += sum(lengths[: 1 if node in (SOURCE, TARGET) else 2])
    return doubled // 2
