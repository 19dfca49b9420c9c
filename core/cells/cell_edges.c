/*
 * Which cells an outline or a line passes through. Between two grid lines an edge covers the
 * columns from where it enters to where it leaves. Any other cell is all in or all out, by parity.
 */
#include "cells/cells.h"

/* The stair of where an edge meets the top of each cell, from the first to the last grid line. */
static Stair stair_of_tops(const Frame *frame, Edge edge, Rows lines, Side side)
{
    Stair stair = stair_of_edge(frame, edge, lines, side);

    stair.rows = (Rows){lines.first - 1, lines.last - 1};
    return stair;
}

static void add_upright(Job *job, Fences *fences, int64_t row, int64_t column, int cover)
{
    fences_add(job, fences, stair_upright((Rows){row, row}, column), (Depth){.cover = cover});
}

/* An upright border counts as leaning right. */
static bool runs_right(const Frame *frame, const Border *border)
{
    return (vertex_order_x(frame, border->carrier.low, border->carrier.high) <= 0) == border->rises;
}

void fences_of_outline(Job *job, Fences *fences, const Frame *frame, const Outline *outline)
{
    RESERVE(job, *fences, 2 * outline->borders.count);
    for (size_t k = 0; k < outline->borders.count; k++) {
        const Border *border = &outline->borders.at[k];
        const Vertex *end = border_end(border);
        bool right = runs_right(frame, border);
        int lean = right == border->rises ? 1 : -1;
        Rows lines = edge_rows(frame, border->span);
        Rows bottoms = {lines.first,
                        lines.last - (lines.last * frame->unit == border->span.high->y)};
        Rows tops = {lines.first + (lines.first * frame->unit == border->span.low->y), lines.last};

        /* A cover starts at a floor, which is how a right side rounds, and ends at a ceiling. */
        if (!rows_empty(bottoms))
            fences_add(job, fences, stair_of_edge(frame, border->carrier, bottoms, lean),
                       (Depth){true, lean});
        if (!rows_empty(tops))
            fences_add(job, fences, stair_of_tops(frame, border->carrier, tops, -lean),
                       (Depth){false, -lean});

        /* Inside a row, one border's cover runs on into the next, unless they turn back there. */
        if (right != runs_right(frame, &outline->borders.at[border->next]) &&
            end->y % frame->unit != 0)
            add_upright(job, fences, line_before(frame, end->y),
                        right ? line_after(frame, end->x) : line_before(frame, end->x),
                        right ? -2 : 2);
        job_tick(job, 4);
    }
}

/* A cell has its left and bottom sides, so an edge leaves it just short of its top. */
static void add_line_edge(Job *job, Fences *fences, const Frame *frame, Edge edge)
{
    Rows rows = {line_before(frame, edge.low->y), line_before(frame, edge.high->y)};
    Rows lines = {rows.first + 1, rows.last};
    int lean = vertex_order_x(frame, edge.low, edge.high) < 0 ? 1 : -1;

    add_upright(job, fences, rows.first, line_before(frame, edge.low->x) + (lean < 0), lean);
    add_upright(job, fences, rows.last, line_before(frame, edge.high->x) + (lean > 0), -lean);
    if (rows_empty(lines))
        return;
    fences_add(job, fences, stair_shifted(stair_of_edge(frame, edge, lines, RIGHT), lean < 0),
               (Depth){.cover = lean});
    fences_add(job, fences, stair_of_tops(frame, edge, lines, -lean), (Depth){.cover = -lean});
}

void fences_of_line_cells(Job *job, Fences *fences, const Frame *frame, const Path *line)
{
    for (size_t k = 1; k < line->count; k++) {
        add_line_edge(job, fences, frame, edge_between(&line->at[k - 1], &line->at[k]));
        job_tick(job, 4);
    }
}
