#include "ewkb.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    DEEPEST = 200,
    PARTS_PER_POLL = 1 << 16,
};

typedef struct {
    const char *at, *end;
    EwkbContents *contents;
    dch_context *context;
    size_t parts;
} Reader;

static dch_status fail(const Reader *reader, dch_status status, const char *hint,
                       const char *message, const char *value)
{
    (void)snprintf(reader->context->message, sizeof reader->context->message, "%s%s", message,
                   value);
    reader->context->hint = hint;
    return status;
}

static dch_status malformed(const Reader *reader)
{
    return fail(reader, DCH_INVALID, NULL, "geom is not well-formed EWKB", "");
}

static dch_status curved(const Reader *reader, uint32_t type)
{
    static const char *const names[] = {"CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON",
                                        "MULTICURVE", "MULTISURFACE"};

    return fail(reader, DCH_UNSUPPORTED, "Convert it with ST_CurveToLine.",
                "geom must have straight edges, but holds a ", names[type - EWKB_CIRCULARSTRING]);
}

static bool read_bytes(Reader *reader, void *value, size_t size)
{
    if ((size_t)(reader->end - reader->at) < size)
        return false;
    memcpy(value, reader->at, size);
    reader->at += size;
    return true;
}

static dch_status add_path(Reader *reader, dch_path path)
{
    EwkbContents *contents = reader->contents;
    double first[2] = {0};

    if (path.count * path.stride > (size_t)(reader->end - reader->at))
        return malformed(reader);
    reader->at += path.count * path.stride;
    if (path.count == 1)
        memcpy(first, path.coordinates, sizeof first);
    if (isnan(first[0]) && isnan(first[1])) {
        contents->has_empty_point = true;
        path.count = 0;
    }
    if (contents->path_count < contents->room)
        contents->paths[contents->path_count] = path;
    contents->path_count++;
    contents->vertex_count += path.count;
    return DCH_OK;
}

static dch_status read_path(Reader *reader, dch_path_kind kind, size_t stride)
{
    uint32_t count = 0;

    if (!read_bytes(reader, &count, sizeof count))
        return malformed(reader);
    return add_path(reader, (dch_path){kind, reader->at, count, stride});
}

static dch_status read_geometry(Reader *reader, int depth);

/* The rings of a polygon, or the members of a collection. */
static dch_status read_parts(Reader *reader, bool rings, size_t stride, int depth)
{
    dch_context *context = reader->context;
    dch_status status = DCH_OK;
    uint32_t count = 0;

    if (!read_bytes(reader, &count, sizeof count))
        return malformed(reader);
    for (uint32_t k = 0; k < count && status == DCH_OK; k++) {
        if (++reader->parts % PARTS_PER_POLL == 0 && context->cancelled &&
            context->cancelled(context->user))
            return fail(reader, DCH_CANCELLED, NULL, "cancelled", "");
        status = rings ? read_path(reader, k == 0 ? DCH_SHELL : DCH_HOLE, stride)
                       : read_geometry(reader, depth + 1);
    }
    return status;
}

static dch_status read_geometry(Reader *reader, int depth)
{
    uint8_t order = 0;
    uint32_t word = 0;
    uint32_t srid = 0;

    if (!read_bytes(reader, &order, sizeof order) || order != EWKB_BYTE_ORDER ||
        !read_bytes(reader, &word, sizeof word) ||
        (word & EWKB_HAS_SRID && !read_bytes(reader, &srid, sizeof srid)))
        return malformed(reader);

    uint32_t type = word & ~(EWKB_HAS_Z | EWKB_HAS_M | EWKB_HAS_SRID);
    size_t stride = sizeof(double) * (2U + !!(word & EWKB_HAS_Z) + !!(word & EWKB_HAS_M));

    if (depth == 0)
        reader->contents->header = (EwkbHeader){(EwkbType)type, srid};
    if (type >= EWKB_CIRCULARSTRING && type <= EWKB_MULTISURFACE)
        return curved(reader, type);
    switch (type) {
    case EWKB_POINT:
        return add_path(reader, (dch_path){DCH_LINE, reader->at, 1, stride});
    case EWKB_LINESTRING:
        return read_path(reader, DCH_LINE, stride);
    case EWKB_POLYGON:
    case EWKB_TRIANGLE:
        return read_parts(reader, true, stride, depth);
    case EWKB_MULTIPOINT:
    case EWKB_MULTILINESTRING:
    case EWKB_MULTIPOLYGON:
    case EWKB_COLLECTION:
    case EWKB_POLYHEDRALSURFACE:
    case EWKB_TIN:
        /* The deepest collection may still hold a multi-geometry. */
        if (depth + (type == EWKB_COLLECTION) > DEEPEST)
            return fail(reader, DCH_TOO_LARGE, "Flatten it with ST_Dump and ST_Collect.",
                        "geom has collections nested more than 200 deep", "");
        return read_parts(reader, false, stride, depth);
    default:
        return malformed(reader);
    }
}

dch_status ewkb_read(dch_context *context, const void *bytes, size_t size, EwkbContents *contents)
{
    Reader reader = {bytes, (const char *)bytes + size, contents, context, 0};

    *contents = (EwkbContents){.paths = contents->paths, .room = contents->room};

    dch_status status = read_geometry(&reader, 0);

    return status == DCH_OK && reader.at != reader.end ? malformed(&reader) : status;
}
