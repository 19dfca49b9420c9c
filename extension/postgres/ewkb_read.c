/*
 * Checks EWKB, and points a shape's paths at the coordinates where they lie, without copying them.
 */
#include "ewkb.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    DEEPEST = 200,
    PARTS_PER_POLL = 1 << 16,
    ISO_DIMENSION_STEP = 1000,
};

typedef struct {
    const char *at, *end;
    EwkbContents *contents;
    dch_context *context;
    size_t parts;
    bool has_dimensions;
    dch_dimensions dimensions; /* of the first tag, which all the others must have too */
} Reader;

/* What a geometry's first bytes say: its type, SRID and dimensions, and the bytes in a vertex. */
typedef struct {
    EwkbHeader header;
    dch_dimensions dimensions;
    size_t stride;
} Tag;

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

static dch_status curved(const Reader *reader, const char *type)
{
    return fail(reader, DCH_UNSUPPORTED,
                "ST_CurveToLine replaces curves by chords. The answer is then for the chords, and "
                "can differ wherever they leave the curve.",
                "geom must have straight edges, but holds a ", type);
}

static bool read_bytes(Reader *reader, void *value, size_t size)
{
    if ((size_t)(reader->end - reader->at) < size)
        return false;
    memcpy(value, reader->at, size);
    reader->at += size;
    return true;
}

/* Counts a ring, a section or a member, and polls for a cancel now and then. */
static dch_status count_part(Reader *reader)
{
    dch_context *context = reader->context;

    if (++reader->parts % PARTS_PER_POLL == 0 && context->cancelled &&
        context->cancelled(context->user))
        return fail(reader, DCH_CANCELLED, NULL, "cancelled", "");
    return DCH_OK;
}

static dch_status read_tag(Reader *reader, Tag *tag)
{
    uint8_t order = 0;
    uint32_t word = 0;
    uint32_t srid = 0;

    if (!read_bytes(reader, &order, sizeof order) || order != EWKB_BYTE_ORDER ||
        !read_bytes(reader, &word, sizeof word) ||
        (word & EWKB_HAS_SRID && !read_bytes(reader, &srid, sizeof srid)))
        return malformed(reader);

    uint32_t type = word & ~(EWKB_HAS_Z | EWKB_HAS_M | EWKB_HAS_SRID);

    /* For this type alone, PostGIS gives Z, M and ZM as ISO does: 1021, 2021 and 3021. */
    if (type % ISO_DIMENSION_STEP == EWKB_NURBSCURVE && type / ISO_DIMENSION_STEP <= 3)
        return curved(reader, "NURBSCURVE");

    dch_dimensions dimensions =
        (word & EWKB_HAS_Z ? DCH_XYZ : 0) | (word & EWKB_HAS_M ? DCH_XYM : 0);

    if (reader->has_dimensions && dimensions != reader->dimensions)
        return malformed(reader);
    reader->has_dimensions = true;
    reader->dimensions = dimensions;
    *tag = (Tag){{(EwkbType)type, srid}, dimensions, ewkb_vertex_size(dimensions)};
    return DCH_OK;
}

/* Points a path at the vertices of a point, a ring or a simple curve, and moves past them. */
static dch_status read_vertices(Reader *reader, Tag tag, dch_path *path)
{
    uint32_t count = 1;
    double first[2] = {0};

    if ((tag.header.type != EWKB_POINT && !read_bytes(reader, &count, sizeof count)) ||
        count * tag.stride > (size_t)(reader->end - reader->at))
        return malformed(reader);
    if (tag.header.type == EWKB_CIRCULARSTRING && count > 0)
        return curved(reader, "CIRCULARSTRING");
    *path = (dch_path){path->kind, reader->at, count, tag.stride};
    reader->at += count * tag.stride;
    if (count == 1)
        memcpy(first, path->coordinates, sizeof first);
    if (isnan(first[0]) && isnan(first[1])) {
        reader->contents->has_empty_point = true;
        path->count = 0;
    }
    reader->contents->vertex_count += path->count;
    return DCH_OK;
}

static bool is_simple_curve(Tag tag)
{
    return tag.header.type == EWKB_LINESTRING || tag.header.type == EWKB_CIRCULARSTRING;
}

/* Appends the vertices of one section of a compound curve to contents->joined, if there is room. */
static dch_status join_section(Reader *reader)
{
    EwkbContents *contents = reader->contents;
    dch_path section = {0};
    Tag tag = {0};
    dch_status status = read_tag(reader, &tag);

    if (status == DCH_OK)
        status = is_simple_curve(tag) ? read_vertices(reader, tag, &section) : malformed(reader);
    for (size_t k = 0; k < section.count; k++, contents->joined_count++) {
        if (contents->joined_count < contents->joined_room)
            memcpy(contents->joined[contents->joined_count],
                   (const char *)section.coordinates + k * section.stride, section.stride);
    }
    return status == DCH_OK ? count_part(reader) : status;
}

/*
 * Joins the sections into one path. Both vertices at a joint are kept, since PostGIS lets them
 * differ.
 */
static dch_status read_compound(Reader *reader, dch_path *path)
{
    const EwkbContents *contents = reader->contents;
    size_t first = contents->joined_count;
    uint32_t count = 0;
    dch_status status = read_bytes(reader, &count, sizeof count) ? DCH_OK : malformed(reader);

    for (uint32_t k = 0; k < count && status == DCH_OK; k++)
        status = join_section(reader);
    *path = (dch_path){path->kind, first < contents->joined_room ? contents->joined[first] : NULL,
                       contents->joined_count - first, sizeof *contents->joined};
    return status;
}

static dch_status read_path(Reader *reader, Tag tag, dch_path_kind kind)
{
    EwkbContents *contents = reader->contents;
    dch_path path = {.kind = kind};
    dch_status status = tag.header.type == EWKB_COMPOUNDCURVE ? read_compound(reader, &path)
                                                              : read_vertices(reader, tag, &path);

    if (contents->path_count < contents->room)
        contents->paths[contents->path_count] = path;
    contents->path_count++;
    return status;
}

/* The rings of a CURVEPOLYGON are geometries, with tags of their own. */
static dch_status read_ring(Reader *reader, Tag polygon, dch_path_kind kind)
{
    if (polygon.header.type != EWKB_CURVEPOLYGON)
        return read_path(reader, polygon, kind);

    Tag ring = {0};
    dch_status status = read_tag(reader, &ring);

    if (status != DCH_OK)
        return status;
    if (!is_simple_curve(ring) && ring.header.type != EWKB_COMPOUNDCURVE)
        return malformed(reader);
    return read_path(reader, ring, kind);
}

static EwkbType linear_type(EwkbType type)
{
    switch (type) {
    case EWKB_CIRCULARSTRING:
    case EWKB_COMPOUNDCURVE:
        return EWKB_LINESTRING;
    case EWKB_CURVEPOLYGON:
        return EWKB_POLYGON;
    case EWKB_MULTICURVE:
        return EWKB_MULTILINESTRING;
    case EWKB_MULTISURFACE:
        return EWKB_MULTIPOLYGON;
    default:
        return type;
    }
}

/*
 * is_member is true for the whole geometry and in a GEOMETRYCOLLECTION, and false in a MULTI type.
 */
static dch_status read_geometry(Reader *reader, int depth, bool is_member);

/* The rings of a polygon, or the members of a collection. */
static dch_status read_parts(Reader *reader, Tag tag, bool rings, int depth, uint32_t *count)
{
    dch_status status = read_bytes(reader, count, sizeof *count) ? DCH_OK : malformed(reader);

    for (uint32_t k = 0; k < *count && status == DCH_OK; k++) {
        status = count_part(reader);
        if (status == DCH_OK)
            status = rings ? read_ring(reader, tag, k == 0 ? DCH_SHELL : DCH_HOLE)
                           : read_geometry(reader, depth + 1, tag.header.type == EWKB_COLLECTION);
    }
    return status;
}

/*
 * Reads what follows a geometry's tag. Sets *parts to the number of its rings or members, if any.
 */
static dch_status read_body(Reader *reader, Tag tag, int depth, uint32_t *parts)
{
    EwkbType type = linear_type(tag.header.type);

    switch (type) {
    case EWKB_POINT:
    case EWKB_LINESTRING:
        return read_path(reader, tag, DCH_LINE);
    case EWKB_POLYGON:
    case EWKB_TRIANGLE:
        return read_parts(reader, tag, true, depth, parts);
    case EWKB_MULTIPOINT:
    case EWKB_MULTILINESTRING:
    case EWKB_MULTIPOLYGON:
    case EWKB_COLLECTION:
    case EWKB_POLYHEDRALSURFACE:
    case EWKB_TIN:
        /* The deepest collection may still hold a multi-geometry. */
        if (depth + (type == EWKB_COLLECTION) > DEEPEST)
            return fail(reader, DCH_TOO_LARGE,
                        "Flatten it with ST_CollectionHomogenize(ST_ForceSFS(geom)), which keeps "
                        "its region but for replacing any curves by chords.",
                        "geom has collections nested more than 200 deep", "");
        return read_parts(reader, tag, false, depth, parts);
    default:
        return malformed(reader);
    }
}

static dch_status read_geometry(Reader *reader, int depth, bool is_member)
{
    EwkbContents *contents = reader->contents;
    size_t member = contents->member_count;
    size_t first_path = contents->path_count;
    uint32_t parts = 0;
    Tag tag = {0};
    dch_status status = read_tag(reader, &tag);
    EwkbType type = linear_type(tag.header.type);

    if (status != DCH_OK)
        return status;
    if (type == EWKB_COLLECTION && !is_member)
        return malformed(reader);
    if (depth == 0)
        contents->header = (EwkbHeader){type, tag.header.srid};
    contents->member_count += is_member;
    status = read_body(reader, tag, depth, &parts);
    if (is_member && member < contents->member_room)
        contents->members[member] = (EwkbMember){
            type, type == EWKB_COLLECTION ? parts : (uint32_t)(contents->path_count - first_path),
            tag.dimensions};
    return status;
}

dch_status ewkb_read(dch_context *context, const void *bytes, size_t size, EwkbContents *contents)
{
    Reader reader = {
        .at = bytes, .end = (const char *)bytes + size, .contents = contents, .context = context};

    contents->path_count = contents->joined_count = contents->member_count = 0;
    contents->vertex_count = 0;
    contents->has_empty_point = false;

    dch_status status = read_geometry(&reader, 0, true);

    return status == DCH_OK && reader.at != reader.end ? malformed(&reader) : status;
}

size_t ewkb_rows(const EwkbMember *members, size_t count, const dch_path *paths, dch_shape *rows)
{
    size_t row_count = 0;

    for (const EwkbMember *member = members; member < members + count; member++) {
        if (member->type == EWKB_COLLECTION)
            continue;
        rows[row_count++] = (dch_shape){paths, member->count};
        paths += member->count;
    }
    return row_count;
}
