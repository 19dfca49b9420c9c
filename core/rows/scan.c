/*
 * If a table has few entries, it is quicker to list them all and sort them by row and column than
 * to sweep.
 */
#include "rows/scan.h"

enum {
    MOST_ENTRIES = 1 << 15,     /* so that the counting sort can count in 16 bits */
    MOST_ENTRIES_PER_EDGE = 16, /* taller edges are quicker to sweep */
    MOST_LINES_PER_ENTRY = 8,   /* the sort pays for every row and column, used or not */
};

/* An edge in one row. */
typedef struct {
    uint16_t place[2]; /* its column and its row */
    uint32_t edge;
} RowEntry;

/* The number of entries, or 0 if there are too many. */
static int64_t count_entries(const EdgeTable *table)
{
    int64_t count = 0;

    for (size_t k = 0; k < table->count && count <= MOST_ENTRIES; k++)
        count += table->at[k].stair.rows.last - table->at[k].stair.rows.first + 1;
    return count <= min64(MOST_ENTRIES, MOST_ENTRIES_PER_EDGE * (int64_t)table->count) ? count : 0;
}

static void set_entries(RowEntry *entry, const EdgeTable *table)
{
    for (uint32_t k = 0; k < table->count; k++) {
        const Stair stair = table->at[k].stair;
        Intercept intercept = {stair.column, stair.rest};

        for (int64_t row = stair.rows.first; row <= stair.rows.last; row++) {
            *entry++ = (RowEntry){{(uint16_t)intercept.column, (uint16_t)row}, k};
            intercept = stair_next(&stair, intercept);
        }
    }
}

/* A stable counting sort by column (axis 0) or row (axis 1), each of which is below lines. */
static void sort_entries(Job *job, RowEntry *to, const RowEntry *from, size_t count, int axis,
                         size_t lines)
{
    uint16_t *next = job_zeroed(job, lines, sizeof *next);
    uint16_t total = 0;

    for (size_t k = 0; k < count; k++)
        next[from[k].place[axis]]++;
    for (size_t line = 0; line < lines; line++) {
        uint16_t here = next[line];

        next[line] = total;
        total += here;
    }
    for (size_t k = 0; k < count; k++)
        to[next[from[k].place[axis]]++] = from[k];
    job_free(job, next);
}

bool scan_rows(Job *job, const Frame *frame, const EdgeTable *table, Selection selection,
               TrapezoidSink sink)
{
    size_t count = (size_t)count_entries(table);
    size_t columns = (size_t)line_before(frame, frame->high.x) + FRAME_MARGIN;
    size_t rows = (size_t)line_before(frame, frame->high.y) + FRAME_MARGIN;
    const RowEntry *left = NULL;
    Winding winding = {0};

    if (columns + rows > MOST_LINES_PER_ENTRY * count || columns + rows > UINT16_MAX)
        return false;

    RowEntry *entries = job_alloc(job, count, 2 * sizeof *entries);

    set_entries(entries, table);
    sort_entries(job, entries + count, entries, count, 0, columns);
    sort_entries(job, entries, entries + count, count, 1, rows);
    for (const RowEntry *entry = entries; entry < entries + count; entry++) {
        const ScanEdge *edge = &table->at[entry->edge];

        winding = winding_past(winding, edge);
        if (winding_selected(winding, selection) == (left != NULL))
            continue;
        if (left && left->place[0] < entry->place[0]) {
            int64_t row = entry->place[1];

            sink.take(job, (Trapezoid){&table->at[left->edge].stair, &edge->stair, {row, row}},
                      sink.user);
        }
        left = left ? NULL : entry;
    }
    job_tick(job, count);
    job_free(job, entries);
    return true;
}
