/* Refuses a tangled shape before the row sweep spends a long time on it. */
#ifndef DCH_ROWS_GUARD_H
#define DCH_ROWS_GUARD_H

#include "area/area.h"
#include "rows/edge_table.h"

/*
 * The row sweep cannot enforce the limit on crossings itself, because two stairs may cross where
 * their edges merely share cells. A guard asks the true edges instead, and remembers the answer.
 */
typedef struct {
    const Shape *shape;
    PathChoice choice;
    CrossingLimit limit;
    bool passed; /* the shape is within the limit */
} RowGuard;

/* Fails if a table of the shape's edges would take long to sweep, and the shape is tangled. */
void row_guard_check(Job *job, RowGuard *guard, const EdgeTable *table);

/* The same check before the table is built, for a shape so large that even building it is slow. */
void row_guard_check_early(Job *job, const Shape *shape, PathChoice choice, CrossingLimit limit);

#endif
