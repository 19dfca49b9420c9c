#!/usr/bin/env python3
"""Draws the pictures of architecture.md and the chart of performance.md.
Run it from the top folder, after `make lib`."""
import ctypes as c
from fractions import Fraction as F
from math import ceil, cos, floor, log10, pi, sin

INK, GRID, BLUE, PALE, RED = "#222", "#d5d9de", "#2b7bba", "#cfe2f1", "#c8501e"


class Panel:
    """A window on the grid, with y upwards."""

    def __init__(self, left, scale, columns, rows):
        self.left, self.scale, self.columns, self.rows = left, scale, columns, rows
        self.svg = []

    def place(self, p):
        return (round(float(self.left + (p[0] - self.columns[0]) * self.scale), 1),
                round(float(14 + (self.rows[-1] - p[1]) * self.scale), 1))

    def path(self, points, stroke, width=1.5, fill="none", dashed=False, closed=False):
        steps = " ".join("%g %g" % self.place(p) for p in points) + "Z" * closed
        dashes = ' stroke-dasharray="6 4"' * dashed
        self.svg.append(f'<path d="M{steps}" fill="{fill}" stroke="{stroke}" '
                        f'stroke-width="{width}"{dashes}/>')

    def grid(self):
        for i in self.columns:
            self.path([(i, self.rows[0]), (i, self.rows[-1])], GRID, 1)
        for j in self.rows:
            self.path([(self.columns[0], j), (self.columns[-1], j)], GRID, 1)

    def dot(self, p, stroke, fill=None, radius=4):
        x, y = self.place(p)
        self.svg.append(f'<circle cx="{x:g}" cy="{y:g}" r="{radius}" fill="{fill or stroke}" '
                        f'stroke="{stroke}" stroke-width="1.5"/>')

    def text(self, p, words, fill=INK, anchor="middle"):
        x, y = self.place(p)
        self.svg.append(f'<text x="{x:g}" y="{y + 5:g}" fill="{fill}" '
                        f'text-anchor="{anchor}">{words}</text>')

    def caption(self, words):
        middle = (self.columns[0] + self.columns[-1]) / 2
        self.text((middle, self.rows[0] - 22 / self.scale), words)


def save(name, panels):
    last = panels[-1]
    width, height = last.place((last.columns[-1], last.rows[0]))
    with open(f"docs/images/{name}.svg", "w", encoding="utf-8") as out:
        print(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width + 14:g} '
              f'{height + 40:g}" font-family="sans-serif" font-size="15" stroke-linejoin="round">',
              '<rect width="100%" height="100%" fill="white"/>',
              *(line for panel in panels for line in panel.svg), "</svg>", sep="\n", file=out)


def step(p, direction, times=1):
    return (p[0] + times * direction[0], p[1] + times * direction[1])


def turn(a, b, p):
    return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])


def x_at(a, b, y):
    return a[0] + (b[0] - a[0]) * F(y - a[1]) / (b[1] - a[1])


def edges(ring):
    return list(zip(ring, ring[1:] + ring[:1]))


def chain(points):
    kept = []
    for p in points:
        while len(kept) > 1 and turn(kept[-2], kept[-1], p) <= 0:
            kept.pop()
        kept.append(p)
    return kept


def hull(points):
    return chain(sorted(points))[:-1] + chain(sorted(points, reverse=True))[:-1]


def draw_stair():
    low, high = (F("0.9"), F("0.3")), (F("13.6"), F("8.7"))
    stair = [(floor(x_at(low, high, j)), j) for j in range(ceil(low[1]), floor(high[1]) + 1)]
    panels = [Panel(14 + 462 * k, 31, range(15), range(10)) for k in range(2)]
    for panel in panels:
        panel.path([(0, low[1]), low, high, (0, high[1])], "none", fill="#f1f3f5")
        panel.grid()
        panel.path([low, high], INK)
        panel.text((3.5, 6.5), "inside")
        panel.text((9.5, 4.5), "edge")
    for p in stair:
        panels[0].path([(0, p[1]), p], BLUE)
        panels[0].dot(p, BLUE)
    panels[1].path(chain(stair), BLUE, 2.5)
    for p in stair:
        panels[1].dot(p, BLUE, BLUE if p in chain(stair) else "white")
    panels[0].caption("the stair: each row’s last grid point")
    panels[1].caption("its hull")
    save("stair", panels)


def draw_walk():
    centre, major, minor, tilt = (0.355, 2.395), 5.27, 1.995, 0.571
    axis, across = (cos(tilt), sin(tilt)), (-sin(tilt), cos(tilt))

    def inside(p):
        x, y = step(p, centre, -1)
        return (((x * axis[0] + y * axis[1]) / major) ** 2 +
                ((x * across[0] + y * across[1]) / minor) ** 2 <= 1)

    def hits(start, along):
        return [t for t in range(-20, 20) if inside(step(start, along, t))]

    # The questions of walk_on(), at (0, 0) after an edge along (1, 0).
    inner, outer, questions = (0, 1), (1, 0), []
    while True:
        t = hits(inner, outer)[-1]
        questions.append((inner, outer, t + 1))
        inner = step(inner, outer, t)
        outer = step(outer, inner)
        found = hits(outer, inner)
        if not found or found[0] < 1:
            questions.append((outer, inner, F(1, 2)))
            break
        questions.append((outer, inner, found[0]))
        outer = step(outer, inner, found[0] - 1)
        inner = step(inner, outer)
    corners = hull([(i, j) for i in range(-9, 9) for j in range(-9, 9) if inside((i, j))])
    assert ((0, 0), inner) in edges(corners)

    panel = Panel(14, 72, range(-5, 8), range(-1, 7))
    panel.path([step(step(centre, axis, major * cos(k * pi / 60)), across, minor * sin(k * pi / 60))
                for k in range(120)], INK, fill="#f1f3f5", closed=True)
    panel.grid()
    panel.path(corners, BLUE, 1, closed=True)
    panel.path([corners[corners.index((0, 0)) - 1], (0, 0), inner], BLUE, 3.5)
    for number, (start, along, times) in enumerate(questions, 1):
        panel.path([start, step(start, along, times)], RED, 2, dashed=True)
        side = 0.22 if number == 1 else -0.26
        panel.text(step(step(start, along, 0.5 if number < 4 else 0.25), (0, side)), number, RED)
    for start, along, times in questions:
        for p in (step(start, along, t) for t in range(floor(times) + 1)):
            panel.dot(p, RED, RED if inside(p) else "white")
    panel.dot((0, 0), BLUE, radius=5)
    panel.text((0.12, -0.25), "vertex", BLUE, "start")
    panel.text(step(inner, (-0.1, 0.22)), "next vertex", BLUE, "end")
    panel.text((-1.5, 2.5), "body")
    panel.caption("four rays find the next edge; filled points are in the body")
    save("walk", [panel])


def library_inner(ring):
    """dch_inner() of one ring on the unit grid, which must give one ring."""
    library = c.CDLL("build/lib/libdch.so")
    context, grid = c.create_string_buffer(1024), c.c_void_p()
    numbers = (c.c_double * (2 * len(ring) + 2))(*(float(x) for p in ring + ring[:1] for x in p))

    class Path(c.Structure):
        _fields_ = [("kind", c.c_int), ("at", c.c_void_p), ("count", c.c_size_t),
                    ("stride", c.c_size_t)]

    path = Path(1, c.addressof(numbers), len(ring) + 1, 16)
    shape, result = (c.c_size_t * 2)(c.addressof(path), 1), (c.c_size_t * 4)()
    library.dch_grid_new_square(context, c.c_double(1), c.byref(grid))
    status = library.dch_inner(context, grid, shape, result)
    assert status == 0 and result[3] == 1
    points = (c.c_int64 * (2 * result[1])).from_address(result[0])
    return list(zip(points[::2], points[1::2]))


def slit_tip(before, vertex, after):
    """The corner of the vertex's cell that is on the inner side of both edges and loses least."""
    cell = (floor(vertex[0]), floor(vertex[1]))
    corners = [step(cell, d) for d in ((0, 0), (1, 0), (1, 1), (0, 1))]
    return min((p for p in corners if turn(before, vertex, p) >= 0 <= turn(vertex, after, p)),
               key=lambda p: turn(before, vertex, p) + turn(vertex, after, p))


def cut(ring, cuts):
    """Parts a ring along the rows of its slits’ tips, until the pieces are convex."""
    for k, tip in enumerate(ring):
        rest = ring[k + 1:] + ring[:k]
        if turn(rest[-1], tip, rest[0]) >= 0 and rest[-1] != rest[0]:
            continue
        way = -1 if any(p[1] == tip[1] and p[0] > tip[0] for p in (rest[0], rest[-1])) else 1
        _, m, hit = min((way * x_at(a, b, tip[1]), m, (x_at(a, b, tip[1]), tip[1]))
                        for m, (a, b) in enumerate(zip(rest, rest[1:]), 1)
                        if (a[1] - tip[1]) * (b[1] - tip[1]) < 0
                        and way * (x_at(a, b, tip[1]) - tip[0]) > 0)
        cuts.append([tip, hit])
        return cut([tip] + rest[:m] + [hit], cuts) + cut([hit] + rest[m:] + [tip], cuts)
    return [ring]


def draw_inner():
    ring = [(F(x), F(y)) for x, y in (("0.7", "0.6"), ("8.8", "0.3"), ("9.6", "4.4"),
                                      ("8.4", "9.6"), ("4.7", "4.8"), ("1.6", "8.7"),
                                      ("0.3", "5.5"))]
    slit_ring, slits, cuts = [], [], []
    for (before, vertex), (_, after) in edges(edges(ring)):
        slit_ring.append(vertex)
        if turn(before, vertex, after) < 0:
            slits.append([vertex, slit_tip(before, vertex, after)])
            slit_ring += slits[-1][::-1]
    pieces = cut(slit_ring, cuts)
    panels = [Panel(14 + 314 * k, 29, range(11), range(11)) for k in range(3)]
    panels[0].path(ring, "none", fill="#f1f3f5")
    for panel in panels:
        panel.grid()
    points = [(i, j) for i in range(11) for j in range(11)]
    for piece in pieces:
        held = [p for p in points if all(turn(a, b, p) >= 0 for a, b in edges(piece))]
        panels[1].path(hull(held), BLUE, 1.5, PALE, closed=True)
    result = library_inner(ring)
    panels[2].path(result, BLUE, 2.5, PALE, closed=True)
    for p in result:
        panels[2].dot(p, BLUE, radius=2.5)
    for panel in panels:
        panel.path(ring, INK, closed=True)
    for slit in slits:
        for panel in panels[:2]:
            panel.path(slit, RED, 2.5)
            panel.dot(slit[1], RED, radius=3)
    for line in cuts:
        panels[1].path(line, RED, 2.5, dashed=True)
    panels[0].caption("1. slit each reflex vertex")
    panels[1].caption("2. cut along rows, and take hulls")
    panels[2].caption("3. trace their outline")
    save("inner", panels)


def read_speeds() -> list[tuple[str, float, float]]:
    """The first table of performance.md: a function, and its ratio on each kind of grid."""
    with open("docs/performance.md", encoding="utf-8") as page:
        table = page.read().split("| --- |\n")[1].split("\n\n")[0]
    rows = [line.replace("`", "").split("|") for line in table.splitlines()]
    return [(row[1].strip(), float(row[3].replace(",", "")), float(row[4].replace(",", ""))) for row in rows]


def draw_speed() -> None:
    ratios = read_speeds()[::-1]
    decade = 4
    panel = Panel(190, 28, range(-2 * decade, 4 * decade + 2), range(len(ratios) + 2))
    for power in range(-2, 5):
        panel.path([(decade * power, 0), (decade * power, len(ratios))], GRID if power else INK, 1)
        panel.text((decade * power, -0.6), f"{10.0 ** power:,g}×")
    for row, (name, coarse, precision) in enumerate(ratios):
        for ratio, colour, height in (coarse, BLUE, row + 0.68), (precision, RED, row + 0.32):
            panel.path([(0, height), (decade * log10(ratio), height)], colour, 9)
        panel.text((-2 * decade - 0.3, row + 0.5), name, anchor="end")
    panel.text((0, len(ratios) + 0.6), "coarse grid", BLUE, "start")
    panel.text((decade, len(ratios) + 0.6), "precision grid", RED, "start")
    save("speed", [panel])


draw_speed()
draw_stair()
draw_walk()
draw_inner()
