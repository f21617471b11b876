"""Draws the engine's curves and contours on matplotlib's axes, without importing matplotlib."""

import csv
import io
from typing import Any

import numpy as np

from ._errors import Error, warn
from ._json import Json
from ._samples import Array
from ._server import Server

_MOVE_TO, _LINE_TO = 1, 2
_OPACITY = 0.85
_OUTER_TINT = 0.35
_VISIBLE = 0.02
_OPTIONS = {"label": "label", "color": "color", "line": "linestyle", "lineWidth": "linewidth", "opacity": "alpha"}
_SHORT_OPTIONS = {"c": "color", "ls": "linestyle", "lw": "linewidth"}


def style_of(dataset: Json, given: Json) -> Json:
    """Returns matplotlib's options for a dataset of a spec. Those that are given win."""
    own = {option: dataset[field] for field, option in _OPTIONS.items() if field in dataset}
    if "linestyle" in own:
        own["linestyle"] = own["linestyle"].replace("-", "")
    return own | {_SHORT_OPTIONS.get(option, option): value for option, value in given.items()}


def draw(server: Server, spec: Json, ax: Any, x: str, y: str | None, filled: bool | None, style: Json) -> list[Any]:
    if not hasattr(ax, "get_xscale"):
        raise Error('The first argument must be matplotlib\'s axes, as in run.draw(plt.gca(), "a", "b").')
    scales = {x: ax.get_xscale()} | ({} if y is None else {y: ax.get_yscale()})
    spec = spec | {
        "kind": "curves" if y is None else "rectangle",
        "parameters": list(scales),
        "axes": {name: {"log": True} for name, scale in scales.items() if scale == "log"},
        "unitArea": bool(style.pop("unit_area", False)),
    }
    if x == y:
        raise Error(f"Contours need two parameters. For the curve of {x}, name it once.")
    answer = server._call("POST", "figures", spec, format="csv")
    warn(answer.warnings)
    levels: dict[float, dict[str, list[tuple[float, float]]]] = {}
    for row in csv.DictReader(io.StringIO(answer.body.decode())):
        if row["what"] == ("curve" if y is None else "contour"):
            parts = levels.setdefault(float(row["level"] or 0), {})
            points, point = parts.setdefault(row["part"], []), (float(row["x"]), float(row["y"]))
            if points[-1:] != [point]:
                points.append(point)
    if not levels:
        raise Error(f"There is nothing to draw of {' and '.join(scales)}. A fixed parameter has no density.")
    if "color" not in style:
        # An empty line takes the next colour of the axes' own cycle.
        (line,) = ax.plot([], [])
        style["color"] = line.get_color()
        line.remove()
    outermost_first = [[np.array(part) for part in levels[level].values()] for level in sorted(levels, reverse=True)]
    if y is None:
        return _draw_curve(ax, outermost_first[0][0], bool(filled), style)
    return _draw_contours(ax, outermost_first, filled is not False, style)


def _draw_curve(ax: Any, curve: Array, filled: bool, style: Json) -> list[Any]:
    is_count = bool(np.all(curve[:, 0] % 1 == 0) and np.all(np.diff(curve[:, 0]) == 1))
    if is_count:
        curve = np.column_stack([(curve[:, :1] + [-0.5, 0.5]).ravel(), curve[:, 1].repeat(2)])
    artists = list(ax.plot(*curve.T, **style))
    # The axes get no margin below the curve, or beyond a bound at which it is cut off.
    artists[0].sticky_edges.y.append(0)
    artists[0].sticky_edges.x.extend(x for x, y in curve[[0, -1]] if y > _VISIBLE * curve[:, 1].max())
    if filled:
        artists.append(ax.fill_between(*curve.T, color=style["color"], alpha=0.3 * style.get("alpha", 1), linewidth=0))
    return artists


def _draw_contours(ax: Any, levels: list[list[Array]], filled: bool, style: Json) -> list[Any]:
    label = style.pop("label")
    opacity = style.pop("alpha", _OPACITY) if filled else None
    style.setdefault("linewidth", 0.8 if filled else 1.2)
    everything = np.concatenate(levels[0])
    edges = np.array([everything.min(axis=0), everything.max(axis=0)])
    fills, lines = [], []
    for depth, rings in enumerate(levels, 1):
        if opacity is not None:
            strength = 1 - (1 - _OUTER_TINT) * (len(levels) - depth) / max(1, len(levels) - 1)
            fills.append(_fill(ax, rings, style, strength, opacity))
        lines += ax.plot(*np.concatenate([_outline(ring, edges) for ring in rings]).T, **style)
        if filled:
            lines[-1].set_zorder(fills[-1].get_zorder())  # A later run's fill then covers an earlier one's line.
    # The axes get no margin beyond a bound.
    is_bound = np.any([_along_edges(ring, edges).any(axis=0) for ring in levels[0]], axis=0)
    lines[0].sticky_edges.x.extend(edges[is_bound[:, 0], 0])
    lines[0].sticky_edges.y.extend(edges[is_bound[:, 1], 1])
    (fills or lines)[-1].set_label(label)
    return [*fills, *lines]


def _fill(ax: Any, rings: list[Array], style: Json, strength: float, opacity: float) -> Any:
    """All rings of a level are one path. A hole runs the other way round, so it stays empty."""
    (patch,) = ax.fill(*np.concatenate(rings).T, facecolor=style["color"], alpha=opacity, linewidth=0, closed=False)
    codes = np.concatenate([[_MOVE_TO] + [_LINE_TO] * (len(ring) - 1) for ring in rings]).astype(np.uint8)
    path = patch.get_path()
    path.codes = codes[: len(path.vertices)]  # matplotlib drops a last point that repeats the first.
    # A pale tint that nearly covers is clearer over another run than a faint, clear one.
    patch.set_facecolor([1 - strength * (1 - part) for part in patch.get_facecolor()[:3]])
    patch.set_zorder(style.get("zorder", patch.get_zorder()))
    return patch


def _outline(ring: Array, edges: Array) -> Array:
    """Returns a ring's points, with NaN to break the line at its end and where it runs along a bound of the prior."""
    breaks = np.flatnonzero(_along_edges(ring, edges).any(axis=(1, 2))) + 1
    return np.insert(ring, [*breaks, len(ring)], np.nan, axis=0)


def _along_edges(ring: Array, edges: Array) -> Any:
    """Returns whether each step of a ring runs along the lower and the upper edge, in x and in y."""
    on_edge = ring[:, None, :] == edges[None]
    return on_edge[:-1] & on_edge[1:]
