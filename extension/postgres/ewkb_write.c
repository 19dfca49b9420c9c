#include "ewkb.h"

#include <string.h>

#define WORD sizeof(uint32_t)
#define HEADER (1 + 3 * WORD) /* with an SRID and a count */
#define VERTEX (2 * sizeof(double))

static char *put_word(char *out, size_t value)
{
    uint32_t word = (uint32_t)value;

    memcpy(out, &word, WORD);
    return out + WORD;
}

static char *put_header(char *out, EwkbType type, uint32_t srid)
{
    *out++ = EWKB_BYTE_ORDER;
    out = put_word(out, type | (srid != 0 ? EWKB_HAS_SRID : 0));
    return srid != 0 ? put_word(out, srid) : out;
}

static char *put_points(char *out, const dch_grid *grid, const dch_point *points, size_t count)
{
    dch_grid_coordinates(grid, points, count, out);
    return out + count * VERTEX;
}

/* Writes the polygon whose shell is the given ring, if there is one, and moves past its rings. */
static char *put_polygon(char *out, const dch_grid *grid, const dch_result *result, size_t *ring)
{
    size_t end = *ring;

    while (end < result->ring_count && (end == *ring || result->rings[end].hole))
        end++;
    out = put_word(out, end - *ring);
    for (; *ring < end; ++*ring) {
        dch_ring part = result->rings[*ring];
        char *first = put_word(out, part.count + 1);

        out = put_points(first, grid, result->points + part.first, part.count);
        memcpy(out, first, VERTEX);
        out += VERTEX;
    }
    return out;
}

size_t ewkb_size(const dch_result *result)
{
    return HEADER + result->ring_count * (HEADER + VERTEX) + result->point_count * VERTEX;
}

size_t ewkb_write(const dch_grid *grid, const dch_result *result, EwkbHeader header, void *bytes)
{
    char *out = bytes;
    size_t shells = 0;
    size_t ring = 0;

    for (size_t k = 0; k < result->ring_count; k++)
        shells += !result->rings[k].hole;
    if (shells == 0 && result->point_count > 0) {
        out = result->point_count == 1
                  ? put_header(out, EWKB_POINT, header.srid)
                  : put_word(put_header(out, EWKB_LINESTRING, header.srid), result->point_count);
        out = put_points(out, grid, result->points, result->point_count);
    } else if (shells <= 1 && header.type == EWKB_POLYGON) {
        out = put_polygon(put_header(out, EWKB_POLYGON, header.srid), grid, result, &ring);
    } else {
        out = put_word(put_header(out, EWKB_MULTIPOLYGON, header.srid), shells);
        while (ring < result->ring_count)
            out = put_polygon(put_header(out, EWKB_POLYGON, 0), grid, result, &ring);
    }
    return (size_t)(out - (char *)bytes);
}
