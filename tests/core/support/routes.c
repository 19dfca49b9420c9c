#include "routes.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    dch_point from, to;
    size_t polygon;
} Link;

typedef struct {
    Link *at;
    size_t count;
} Links;

static void add_link(Links *links, Link link)
{
    if (links->count % 64 == 0) {
        Link *grown = realloc(links->at, (links->count + 64) * sizeof link);

        if (!grown)
            abort();
        links->at = grown;
    }
    links->at[links->count++] = link;
}

static int by_ends(const void *a, const void *b)
{
    return memcmp(a, b, 2 * sizeof(dch_point));
}

static void sort_links(Links *links)
{
    if (links->count > 0)
        qsort(links->at, links->count, sizeof(Link), by_ends);
}

static Link reversed(Link link)
{
    return (Link){link.to, link.from, link.polygon};
}

/* Upwards, or else leftwards: so a point moved by (e, e^2) from it is on its right. */
static Link upwards(Link link)
{
    bool rises = link.from.j != link.to.j ? link.from.j < link.to.j : link.from.i > link.to.i;

    return rises ? link : reversed(link);
}

static dch_point sum(dch_point a, dch_point b)
{
    return (dch_point){a.i + b.i, a.j + b.j};
}

/*
 * Adds a link, with the area on its left, if just one side is in some polygon. A ray goes right
 * from its middle, which is on no other link unless they coincide.
 */
static void add_if_boundary(const Links *links, const Link *link, Links *boundary)
{
    dch_point middle = sum(link->from, link->to);
    bool left = false;
    bool right = false;
    bool odd = false;
    bool changes = false;

    for (const Link *other = links->at; other < links->at + links->count; other++) {
        if (by_ends(other, link) == 0 && other < link)
            return;
        changes ^= by_ends(other, link) == 0;
        odd ^= 2 * other->from.j <= middle.j && middle.j < 2 * other->to.j &&
               list_turn(sum(other->from, other->from), sum(other->to, other->to), middle) > 0;
        if (other + 1 == links->at + links->count || other[1].polygon != other->polygon) {
            right |= odd;
            left |= odd != changes;
            odd = changes = false;
        }
    }
    if (left != right)
        add_link(boundary, left ? *link : reversed(*link));
}

static void add_result(Links *links, const dch_result *result)
{
    for (size_t r = 0; r < result->ring_count; r++) {
        const dch_point *at = result->points + result->rings[r].first;
        size_t count = result->rings[r].count;

        for (size_t k = 0; k < count; k++)
            add_link(links, (Link){at[k], at[(k + 1) % count], 0});
    }
}

/* The same directed edges mean the same region, with every routed vertex of its boundary. */
static bool has_boundary(const dch_result *result, const Links *links)
{
    Links expected = {0};
    Links found = {0};

    for (size_t k = 0; k < links->count; k++)
        add_if_boundary(links, &links->at[k], &expected);
    add_result(&found, result);
    sort_links(&expected);
    sort_links(&found);

    bool same = expected.count == found.count;

    for (size_t k = 0; same && k < found.count; k++)
        same = by_ends(&expected.at[k], &found.at[k]) == 0;
    for (size_t k = 0; !same && k < expected.count; k++)
        list_print("expected edge", (dch_point[]){expected.at[k].from, expected.at[k].to}, 2);
    free(expected.at);
    free(found.at);
    return same;
}

static bool has_line(const dch_snapped *snapped, size_t line, const List *route)
{
    bool same = line < snapped->line_count &&
                list_equals(route, snapped->points + snapped->lines[line].first,
                            snapped->lines[line].count);

    if (!same)
        list_print("expected line", route->at, route->count);
    return same;
}

bool follows_routes(const Rounding *rounding, const Segment *first, const dch_shape *row,
                    const dch_snapped *snapped)
{
    const Segment *edge = first;
    Links links = {0};
    List route = {0};
    size_t lines = 0;
    bool same = true;

    for (const dch_path *path = row->paths; path < row->paths + row->count; path++) {
        route.count = 0;
        for (size_t k = path_segments(path); k > 0; k--)
            rounding_route(rounding, edge++, &route);
        if (path->count > 1 && route.count == 1)
            route.count = 0;
        if (path->kind == DCH_LINE)
            same &= has_line(snapped, lines++, &route);
        for (size_t k = 1; path->kind != DCH_LINE && k < route.count; k++)
            add_link(&links, upwards((Link){route.at[k - 1], route.at[k], edge[-1].polygon}));
    }
    same &= lines == snapped->line_count && has_boundary(&snapped->polygons, &links);
    free(links.at);
    free(route.at);
    return same;
}

bool edges_pair_up(const dch_snapped *rows, size_t count)
{
    Links links = {0};

    for (size_t r = 0; r < count; r++)
        add_result(&links, &rows[r].polygons);
    for (size_t k = 0; k < links.count; k++)
        links.at[k] = upwards(links.at[k]);
    sort_links(&links);

    bool paired = links.count % 2 == 0;

    for (size_t k = 1; k < links.count; k += 2)
        paired &= by_ends(&links.at[k - 1], &links.at[k]) == 0;
    free(links.at);
    return paired;
}
