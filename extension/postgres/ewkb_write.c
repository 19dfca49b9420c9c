/* Writes results as 2D EWKB. Each put_ function returns the position after what it has written. */
#include "ewkb.h"

#include <math.h>
#include <string.h>

#define WORD sizeof(uint32_t)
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
    return EWKB_HEADER_SIZE + result->ring_count * (EWKB_HEADER_SIZE + VERTEX) +
           result->point_count * VERTEX;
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

size_t ewkb_polygons_size(const dch_shape *shape)
{
    size_t size = EWKB_HEADER_SIZE;

    for (size_t k = 0; k < shape->count; k++)
        size += EWKB_HEADER_SIZE + shape->paths[k].count * VERTEX;
    return size;
}

size_t ewkb_write_polygons(const dch_shape *shape, uint32_t srid, void *bytes)
{
    const dch_path *paths = shape->paths;
    char *out = bytes;
    size_t shells = 0;

    for (size_t k = 0; k < shape->count; k++)
        shells += paths[k].kind == DCH_SHELL;
    if (shells != 1)
        out = put_word(put_header(out, EWKB_MULTIPOLYGON, srid), shells);
    for (size_t k = 0, end = 0; k < shape->count; k++) {
        if (k == end) {
            for (end++; end < shape->count && paths[end].kind == DCH_HOLE;)
                end++;
            out = put_word(put_header(out, EWKB_POLYGON, shells == 1 ? srid : 0), end - k);
        }
        out = put_word(out, paths[k].count);
        memcpy(out, paths[k].coordinates, paths[k].count * VERTEX);
        out += paths[k].count * VERTEX;
    }
    return (size_t)(out - (char *)bytes);
}

static char *put_point(char *out, const dch_grid *grid, const dch_snapped *snapped, dch_line point,
                       uint32_t srid)
{
    static const double empty[2] = {NAN, NAN};

    out = put_header(out, EWKB_POINT, srid);
    if (point.count > 0)
        return put_points(out, grid, snapped->points + point.first, 1);
    memcpy(out, empty, VERTEX);
    return out + VERTEX;
}

/* PostGIS allows a line of one vertex, which the core snaps as a point. It is written as empty. */
static bool has_length(dch_line line)
{
    return line.count > 1;
}

static char *put_line(char *out, const dch_grid *grid, const dch_snapped *snapped, dch_line line,
                      uint32_t srid)
{
    out = put_header(out, EWKB_LINESTRING, srid);
    if (!has_length(line))
        return put_word(out, 0);
    return put_points(put_word(out, line.count), grid, snapped->points + line.first, line.count);
}

size_t ewkb_snapped_size(const dch_snapped *snapped)
{
    return ewkb_size(&snapped->polygons) + snapped->line_count * (EWKB_HEADER_SIZE + VERTEX) +
           snapped->point_count * VERTEX;
}

size_t ewkb_write_snapped(const dch_grid *grid, const dch_snapped *snapped, EwkbHeader header,
                          void *bytes)
{
    const dch_line *lines = snapped->lines;
    char *out = bytes;
    size_t kept = 0;

    switch (header.type) {
    case EWKB_POINT:
        out = put_point(out, grid, snapped, *lines, header.srid);
        break;
    case EWKB_LINESTRING:
        out = put_line(out, grid, snapped, *lines, header.srid);
        break;
    case EWKB_MULTIPOINT:
        out = put_word(put_header(out, header.type, header.srid), snapped->line_count);
        for (size_t k = 0; k < snapped->line_count; k++)
            out = put_point(out, grid, snapped, lines[k], 0);
        break;
    case EWKB_MULTILINESTRING:
        for (size_t k = 0; k < snapped->line_count; k++)
            kept += has_length(lines[k]);
        out = put_word(put_header(out, header.type, header.srid), kept);
        for (size_t k = 0; k < snapped->line_count; k++) {
            if (has_length(lines[k]))
                out = put_line(out, grid, snapped, lines[k], 0);
        }
        break;
    default:
        return ewkb_write(grid, &snapped->polygons, header, bytes);
    }
    return (size_t)(out - (char *)bytes);
}

size_t ewkb_write_collection(uint32_t srid, size_t count, void *bytes)
{
    return (size_t)(put_word(put_header(bytes, EWKB_COLLECTION, srid), count) - (char *)bytes);
}
