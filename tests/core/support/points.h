/* Lists of grid points, and their convex hull by gift wrapping. */
#ifndef DCH_TEST_POINTS_H
#define DCH_TEST_POINTS_H

#include "region.h"

/* Empty when zeroed. The caller frees the points. */
typedef struct {
    dch_point *at;
    size_t count, capacity;
} List;

void list_add(List *list, dch_point point);
bool list_holds(const List *list, dch_point point);
bool list_equals(const List *list, const dch_point *points, size_t count);
void list_print(const char *name, const dch_point *points, size_t count);

/* Text such as "1 1,5 1,7 2". */
List list_read(const char *text);

/* The points of a region's box that pass a test, by row and then column. */
List list_where(const Region *region, bool (*test)(const Region *, dch_point));

/* Replaces the points by their hull, in the order of a dch result. */
void list_wrap(List *list);

int list_turn(dch_point a, dch_point b, dch_point c);

#endif
