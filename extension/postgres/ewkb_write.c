/* Writes results as EWKB. Each put_ function returns the position after what it has written. */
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

/* What a result's points stand for. */
typedef struct {
    const dch_grid *grid;
    const dch_point *points;
    dch_dimensions dimensions;
    const dch_zm *values; /* one for each point, unless the dimensions are DCH_XY */
} Ordinates;

static char *put_header(char *out, EwkbType type, dch_dimensions dimensions, uint32_t srid)
{
    *out++ = EWKB_BYTE_ORDER;
    out = put_word(out, type | (dimensions & DCH_XYZ ? EWKB_HAS_Z : 0) |
                            (dimensions & DCH_XYM ? EWKB_HAS_M : 0) |
                            (srid != 0 ? EWKB_HAS_SRID : 0));
    return srid != 0 ? put_word(out, srid) : out;
}

static char *put_points(char *out, const Ordinates *source, size_t first, size_t count)
{
    dch_dimensions dimensions = source->dimensions;
    size_t size = ewkb_vertex_size(dimensions);
    char *end = out + count * size;
    char *packed = end - count * VERTEX;

    /* X and Y go to the end of the room, from where they are spread out among any Z and M. */
    dch_grid_coordinates(source->grid, source->points + first, count, packed);
    for (size_t k = 0; dimensions != DCH_XY && k < count; k++, out += size) {
        const dch_zm *values = &source->values[first + k];

        memmove(out, packed + k * VERTEX, VERTEX);
        if (dimensions & DCH_XYZ)
            memcpy(out + VERTEX, &values->z, sizeof(double));
        if (dimensions & DCH_XYM)
            memcpy(out + size - sizeof(double), &values->m, sizeof(double));
    }
    return end;
}

/* Writes the polygon whose shell is the given ring, if there is one, and moves past its rings. */
static char *put_polygon(char *out, const Ordinates *source, const dch_result *result, size_t *ring)
{
    size_t size = ewkb_vertex_size(source->dimensions);
    size_t end = *ring;

    while (end < result->ring_count && (end == *ring || result->rings[end].hole))
        end++;
    out = put_word(out, end - *ring);
    for (; *ring < end; ++*ring) {
        dch_ring part = result->rings[*ring];
        char *first = put_word(out, part.count + 1);

        out = put_points(first, source, part.first, part.count);
        memcpy(out, first, size);
        out += size;
    }
    return out;
}

size_t ewkb_size(const dch_result *result)
{
    return EWKB_HEADER_SIZE + result->ring_count * (EWKB_HEADER_SIZE + VERTEX) +
           result->point_count * VERTEX;
}

static char *put_result(char *out, const Ordinates *source, const dch_result *result,
                        EwkbHeader header)
{
    size_t shells = 0;
    size_t ring = 0;

    for (size_t k = 0; k < result->ring_count; k++)
        shells += !result->rings[k].hole;
    if (shells == 0 && result->point_count > 0) {
        out = result->point_count == 1
                  ? put_header(out, EWKB_POINT, source->dimensions, header.srid)
                  : put_word(put_header(out, EWKB_LINESTRING, source->dimensions, header.srid),
                             result->point_count);
        out = put_points(out, source, 0, result->point_count);
    } else if (shells <= 1 && header.type == EWKB_POLYGON) {
        out = put_polygon(put_header(out, EWKB_POLYGON, source->dimensions, header.srid), source,
                          result, &ring);
    } else {
        out = put_word(put_header(out, EWKB_MULTIPOLYGON, source->dimensions, header.srid), shells);
        while (ring < result->ring_count)
            out = put_polygon(put_header(out, EWKB_POLYGON, source->dimensions, 0), source, result,
                              &ring);
    }
    return out;
}

size_t ewkb_write(const dch_grid *grid, const dch_result *result, EwkbHeader header, void *bytes)
{
    Ordinates source = {.grid = grid, .points = result->points};

    return (size_t)(put_result(bytes, &source, result, header) - (char *)bytes);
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
        out = put_word(put_header(out, EWKB_MULTIPOLYGON, DCH_XY, srid), shells);
    for (size_t k = 0, end = 0; k < shape->count; k++) {
        if (k == end) {
            for (end++; end < shape->count && paths[end].kind == DCH_HOLE;)
                end++;
            out = put_word(put_header(out, EWKB_POLYGON, DCH_XY, shells == 1 ? srid : 0), end - k);
        }
        out = put_word(out, paths[k].count);
        memcpy(out, paths[k].coordinates, paths[k].count * VERTEX);
        out += paths[k].count * VERTEX;
    }
    return (size_t)(out - (char *)bytes);
}

static char *put_point(char *out, const Ordinates *source, dch_line point, uint32_t srid)
{
    static const double empty[4] = {NAN, NAN, NAN, NAN};
    size_t size = ewkb_vertex_size(source->dimensions);

    out = put_header(out, EWKB_POINT, source->dimensions, srid);
    if (point.count > 0)
        return put_points(out, source, point.first, 1);
    memcpy(out, empty, size);
    return out + size;
}

/* PostGIS allows a line of one vertex, which the core snaps as a point. It is written as empty. */
static bool has_length(dch_line line)
{
    return line.count > 1;
}

static char *put_line(char *out, const Ordinates *source, dch_line line, uint32_t srid)
{
    out = put_header(out, EWKB_LINESTRING, source->dimensions, srid);
    if (!has_length(line))
        return put_word(out, 0);
    return put_points(put_word(out, line.count), source, line.first, line.count);
}

size_t ewkb_snapped_size(const dch_snapped *snapped)
{
    return ewkb_size(&snapped->polygons) + snapped->line_count * (EWKB_HEADER_SIZE + VERTEX) +
           snapped->point_count * VERTEX;
}

size_t ewkb_snapped_zm_size(const dch_snapped_zm *snapped, dch_dimensions dimensions)
{
    const dch_snapped *xy = &snapped->xy;
    size_t vertices =
        xy->polygons.point_count + xy->polygons.ring_count + xy->point_count + xy->line_count;

    return ewkb_snapped_size(xy) + vertices * (ewkb_vertex_size(dimensions) - VERTEX);
}

size_t ewkb_write_snapped_zm(const dch_grid *grid, const dch_snapped_zm *zm, EwkbHeader header,
                             dch_dimensions dimensions, void *bytes)
{
    const dch_snapped *snapped = &zm->xy;
    const Ordinates *source = &(Ordinates){grid, snapped->points, dimensions, zm->values};
    const dch_line *lines = snapped->lines;
    char *out = bytes;
    size_t kept = 0;

    switch (header.type) {
    case EWKB_POINT:
        out = put_point(out, source, *lines, header.srid);
        break;
    case EWKB_LINESTRING:
        out = put_line(out, source, *lines, header.srid);
        break;
    case EWKB_MULTIPOINT:
        out = put_word(put_header(out, header.type, source->dimensions, header.srid),
                       snapped->line_count);
        for (size_t k = 0; k < snapped->line_count; k++)
            out = put_point(out, source, lines[k], 0);
        break;
    case EWKB_MULTILINESTRING:
        for (size_t k = 0; k < snapped->line_count; k++)
            kept += has_length(lines[k]);
        out = put_word(put_header(out, header.type, source->dimensions, header.srid), kept);
        for (size_t k = 0; k < snapped->line_count; k++) {
            if (has_length(lines[k]))
                out = put_line(out, source, lines[k], 0);
        }
        break;
    default:
        out = put_result(
            out, &(Ordinates){grid, snapped->polygons.points, dimensions, zm->polygon_values},
            &snapped->polygons, header);
    }
    return (size_t)(out - (char *)bytes);
}

size_t ewkb_write_snapped(const dch_grid *grid, const dch_snapped *snapped, EwkbHeader header,
                          void *bytes)
{
    return ewkb_write_snapped_zm(grid, &(dch_snapped_zm){.xy = *snapped}, header, DCH_XY, bytes);
}

size_t ewkb_write_collection(uint32_t srid, dch_dimensions dimensions, size_t count, void *bytes)
{
    return (size_t)(put_word(put_header(bytes, EWKB_COLLECTION, dimensions, srid), count) -
                    (char *)bytes);
}
