/*
 * The cells that an outline or a line passes through. In each row of cells, an edge covers the
 * columns from where it meets the bottom of the row to where it meets the top:
 *
 *   +---+---+---+--/+---+   top: one stair
 *   |   | # | # | # |   |
 *   +---+/--+---+---+---+   bottom: another stair
 *
 * Any other cell is wholly inside or wholly outside, and the parity of the bottom stairs decides
 * it.
 */
#include "cells/edges.h"

/* The stair of where an edge meets some grid lines, moved down to the cells whose tops they are. */
static Stair stair_of_tops(const Frame *frame, Edge edge, Rows lines, Side side)
{
    Stair stair = stair_of_edge(frame, edge, lines, side);

    stair.rows = (Rows){lines.first - 1, lines.last - 1};
    return stair;
}

/* Changes the cover from one column onwards, in a single row. */
static void add_upright(Job *job, EdgeTable *table, int64_t row, int64_t column, int cover)
{
    edge_table_add(job, table, stair_upright((Rows){row, row}, column), (Winding){.cover = cover});
}

/* Whether a half-edge runs to the right. An upright one counts as doing so if it rises. */
static bool runs_right(const Frame *frame, const HalfEdge *half_edge)
{
    return (vertex_order_x(frame, half_edge->support.low, half_edge->support.high) <= 0) ==
           half_edge->rises;
}

void add_outline_edges(Job *job, EdgeTable *table, const Frame *frame, const Outline *outline)
{
    RESERVE(job, *table, 2 * outline->edges.count);
    for (size_t k = 0; k < outline->edges.count; k++) {
        const HalfEdge *half_edge = &outline->edges.at[k];
        const Vertex *end = half_edge_end(half_edge);
        bool right = runs_right(frame, half_edge);
        int lean = right == half_edge->rises ? 1 : -1;
        Rows lines = edge_rows(frame, half_edge->span);
        Rows bottoms = {lines.first,
                        lines.last - (lines.last * frame->unit == half_edge->span.high->y)};
        Rows tops = {lines.first + (lines.first * frame->unit == half_edge->span.low->y),
                     lines.last};

        /*
         * The lean is 1 if the edge's top is right of its bottom. Its cover then starts at the
         * bottom stair and ends at the top stair; with a lean of -1, the reverse. A start is
         * rounded down, as for a RIGHT side, and an end is rounded up. So the lean serves both as
         * the Side and as the change in cover.
         */
        if (!rows_empty(bottoms))
            edge_table_add(job, table, stair_of_edge(frame, half_edge->support, bottoms, lean),
                           (Winding){true, lean});
        if (!rows_empty(tops))
            edge_table_add(job, table, stair_of_tops(frame, half_edge->support, tops, -lean),
                           (Winding){false, -lean});

        /*
         * At a vertex within a row of cells, one half-edge's cover continues as that of the next.
         * But if the outline turns back in x there, both covers start or both end at the vertex.
         */
        if (right != runs_right(frame, &outline->edges.at[half_edge->next]) &&
            end->y % frame->unit != 0)
            add_upright(job, table, line_before(frame, end->y),
                        right ? line_after(frame, end->x) : line_before(frame, end->x),
                        right ? -2 : 2);
        job_tick(job, 4);
    }
}

/*
 * A cell includes its left and bottom sides only. So an edge belongs to a row of cells from the
 * bottom line up to, but not including, the top line.
 */
static void add_line_edge(Job *job, EdgeTable *table, const Frame *frame, Edge edge)
{
    Rows rows = {line_before(frame, edge.low->y), line_before(frame, edge.high->y)};
    Rows lines = {rows.first + 1, rows.last};
    int lean = vertex_order_x(frame, edge.low, edge.high) < 0 ? 1 : -1;

    add_upright(job, table, rows.first, line_before(frame, edge.low->x) + (lean < 0), lean);
    add_upright(job, table, rows.last, line_before(frame, edge.high->x) + (lean > 0), -lean);
    if (rows_empty(lines))
        return;
    edge_table_add(job, table, stair_shifted(stair_of_edge(frame, edge, lines, RIGHT), lean < 0),
                   (Winding){.cover = lean});
    edge_table_add(job, table, stair_of_tops(frame, edge, lines, -lean), (Winding){.cover = -lean});
}

void add_line_edges(Job *job, EdgeTable *table, const Frame *frame, const Path *line)
{
    for (size_t k = 1; k < line->count; k++) {
        add_line_edge(job, table, frame, edge_between(&line->at[k - 1], &line->at[k]));
        job_tick(job, 4);
    }
}
