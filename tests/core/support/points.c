#include "points.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef __int128 Product;

void list_add(List *list, dch_point point)
{
    if (list->count == list->capacity) {
        dch_point *grown = realloc(list->at, (2 * list->capacity + 16) * sizeof point);

        if (!grown)
            abort();
        *list = (List){grown, list->count, 2 * list->capacity + 16};
    }
    list->at[list->count++] = point;
}

bool list_holds(const List *list, dch_point point)
{
    for (size_t k = 0; k < list->count; k++) {
        if (list->at[k].i == point.i && list->at[k].j == point.j)
            return true;
    }
    return false;
}

bool list_equals(const List *list, const dch_point *points, size_t count)
{
    return list->count == count &&
           (count == 0 || memcmp(list->at, points, count * sizeof *points) == 0);
}

void list_print(const char *name, const dch_point *points, size_t count)
{
    (void)fprintf(stderr, "%s (%zu):", name, count);
    for (size_t k = 0; k < count && k < 200; k++)
        (void)fprintf(stderr, " %" PRId64 " %" PRId64 ",", points[k].i, points[k].j);
    (void)fprintf(stderr, "\n");
}

List list_read(const char *text)
{
    List list = {0};

    for (char *end = NULL; *text; text = end + (*end == ',')) {
        int64_t i = strtoll(text, &end, 10);

        list_add(&list, (dch_point){i, strtoll(end, &end, 10)});
    }
    return list;
}

List list_where(const Region *region, bool (*test)(const Region *, dch_point))
{
    List list = {0};

    for (int64_t j = region->low.j; j <= region->high.j; j++) {
        for (int64_t i = region->low.i; i <= region->high.i; i++) {
            if (test(region, (dch_point){i, j}))
                list_add(&list, (dch_point){i, j});
        }
    }
    return list;
}

int list_turn(dch_point a, dch_point b, dch_point c)
{
    Product turn = (Product)(b.i - a.i) * (c.j - a.j) - (Product)(b.j - a.j) * (c.i - a.i);

    return (turn > 0) - (turn < 0);
}

static int64_t blocks_between(dch_point a, dch_point b)
{
    return llabs(a.i - b.i) + llabs(a.j - b.j);
}

void list_wrap(List *list)
{
    List hull = {0};

    if (list->count == 0)
        return;

    dch_point at = list->at[0];

    for (const dch_point *p = list->at; p < list->at + list->count; p++) {
        if (p->j < at.j || (p->j == at.j && p->i < at.i))
            at = *p;
    }
    do {
        dch_point next = at;

        list_add(&hull, at);
        for (const dch_point *p = list->at; p < list->at + list->count; p++) {
            int turn = list_turn(at, next, *p);

            if (turn < 0 || (turn == 0 && blocks_between(at, *p) > blocks_between(at, next)))
                next = *p;
        }
        at = next;
    } while (blocks_between(at, hull.at[0]) != 0);
    free(list->at);
    *list = hull;
}
