/*
 * A shape holds the grid points on its edges, which become covers, and the grid points with an odd
 * number of ring edges to their left.
 */
#include "cells/edges.h"

static void add_edge(Job *job, EdgeTable *table, const Frame *frame, Edge edge, bool ring)
{
    Rows rows = edge_rows(frame, edge);

    if (rows_empty(rows))
        return;

    Stair left = stair_of_edge(frame, edge, rows, LEFT);

    /*
     * A point on the edge is covered: only there does rounding up differ from rounding down and
     * adding 1. Centres get no cover. A centre on the boundary counts as moved slightly right and
     * then up, and parity alone gives that answer.
     */
    if (!frame->centred) {
        Stair right = stair_shifted(stair_of_edge(frame, edge, rows, RIGHT), 1);

        if (!stair_equal(&left, &right)) {
            edge_table_add(job, table, left, (Winding){.cover = 1});
            edge_table_add(job, table, right, (Winding){.cover = -1});
        }
    }

    /* For parity, an edge lacks its top end, so that a vertex on a row is not counted twice. */
    left.rows.last -= rows.last * frame->unit == edge.high->y;
    if (ring)
        edge_table_add(job, table, left, (Winding){.odd = true});
}

void add_point_edges(Job *job, EdgeTable *table, const Frame *frame, const Path *first,
                     const Path *end)
{
    for (const Path *path = first; path < end; path++) {
        RESERVE(job, *table, path->count);
        for (size_t k = 1; k < path->count; k++) {
            add_edge(job, table, frame, edge_between(&path->at[k - 1], &path->at[k]),
                     path->polygon != 0);
            job_tick(job, 4);
        }
    }
}
