#include "disk/arc_scan.h"

#include "stair/chain.h"

/*
 * Finds the disk's last column in each of count rows. The first loop is vectorized, and the second
 * mends the rows that doubles could not prove.
 */
static void find_ends(Job *job, const Disk *disk, int64_t first, int count, double *ends)
{
    const Ellipse ellipse = disk->ellipse;
    const Pair along = {1, 0};

    for (int k = 0; k < count; k++) {
        Pair from = from_centre(ellipse, (Pair){0, (double)first + k});
        double end = ellipse_guess(ellipse, from, along, LAST_STEP).t;
        int proven = (int)surely_in(ellipse, pair_step(from, along, end)) &
                     surely_out(ellipse, pair_step(from, along, end + 1));

        ends[k] = proven ? end : INFINITY;
    }
    for (int k = 0; k < count; k++) {
        int64_t column = 0;

        if (ends[k] < INFINITY)
            continue;
        disk->body.last(job, &disk->body, (Line){{0, first + k}, {1, 0}}, &column);
        ends[k] = (double)column;
    }
}

size_t disk_scan(Job *job, const Disk *disk, Rows rows, Point vertices[MOST_ROWS_TO_SCAN])
{
    int count = (int)(rows.last - rows.first + 1);
    double ends[MOST_ROWS_TO_SCAN];
    size_t bulges = 0;
    size_t kept = 0;

    find_ends(job, disk, rows.first, count, ends);

    /*
     * Only a point beyond the midpoint of its two neighbours can be a vertex. A branch on that test
     * would be unpredictable, so every point is written, and the test advances the count.
     */
    for (int k = 0; k < count; k++) {
        vertices[bulges] = (Point){(int64_t)ends[k], rows.first + k};
        bulges += k == 0 || k == count - 1 || 2 * ends[k] > ends[k - 1] + ends[k + 1];
    }
    for (size_t k = 0; k < bulges; k++) {
        kept = chain_keeps(vertices, kept, RIGHT, vertices[k]);
        vertices[kept++] = vertices[k];
    }
    for (size_t k = 0; k < kept; k++)
        vertices[k] =
            point_step(disk->origin, (Direction){vertices[k].i, vertices[k].j}, disk->side);
    job_tick(job, (size_t)count);
    return kept;
}
