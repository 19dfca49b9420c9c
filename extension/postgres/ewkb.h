/* PostGIS's extended WKB, in this machine's byte order. Needs nothing from PostgreSQL. */
#ifndef DCH_EWKB_H
#define DCH_EWKB_H

#include "dch.h"

#pragma GCC visibility push(hidden)

typedef enum {
    EWKB_NONE = 0, /* stands for a NULL, and is never read or written */
    EWKB_POINT = 1,
    EWKB_LINESTRING = 2,
    EWKB_POLYGON = 3,
    EWKB_MULTIPOINT = 4,
    EWKB_MULTILINESTRING = 5,
    EWKB_MULTIPOLYGON = 6,
    EWKB_COLLECTION = 7,
    EWKB_CIRCULARSTRING = 8,
    EWKB_COMPOUNDCURVE = 9,
    EWKB_CURVEPOLYGON = 10,
    EWKB_MULTICURVE = 11,
    EWKB_MULTISURFACE = 12,
    EWKB_POLYHEDRALSURFACE = 15,
    EWKB_TIN = 16,
    EWKB_TRIANGLE = 17,
    EWKB_NURBSCURVE = 21,
} EwkbType;

#define EWKB_HAS_Z 0x80000000U
#define EWKB_HAS_M 0x40000000U
#define EWKB_HAS_SRID 0x20000000U
#define EWKB_BYTE_ORDER (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
#define EWKB_HEADER_SIZE (1 + 3 * sizeof(uint32_t)) /* with an SRID and a count */

typedef struct {
    EwkbType type;
    uint32_t srid; /* 0 for none */
} EwkbHeader;

/*
 * A geometry, or a member of a GEOMETRYCOLLECTION. Members are listed in preorder. For a
 * collection, `count` is the number of its direct members, which follow it. For any other type it
 * is the number of paths.
 */
typedef struct {
    EwkbType type;
    uint32_t count;
    dch_dimensions dimensions;
} EwkbMember;

/* The bytes of one vertex. */
static inline size_t ewkb_vertex_size(dch_dimensions dimensions)
{
    return sizeof(double) * (2U + !!(dimensions & DCH_XYZ) + !!(dimensions & DCH_XYM));
}

typedef struct {
    /* The caller provides these three arrays, and their capacities. */
    dch_path *paths;
    size_t room;
    double (*joined)[4]; /* the vertices of compound curves, whose sections lie apart */
    size_t joined_room;
    EwkbMember *members;
    size_t member_room;

    EwkbHeader header; /* a curve type is given as the linear one that it amounts to */
    size_t path_count, joined_count, member_count; /* if above the capacity, read again */
    size_t vertex_count;
    bool has_empty_point; /* or POINT(NaN NaN), which has the same bytes */
} EwkbContents;

/* Checks the types, counts and depth, and points the paths at the coordinates in the bytes. */
dch_status ewkb_read(dch_context *context, const void *bytes, size_t size, EwkbContents *contents);

/*
 * Makes a shape of the paths of each member that is not a collection. Returns the number of shapes.
 */
size_t ewkb_rows(const EwkbMember *members, size_t count, const dch_path *paths, dch_shape *rows);

/* The most bytes that a result can take. */
size_t ewkb_size(const dch_result *result);

/*
 * Writes a result, and returns the number of bytes. A result with no rings but some points is a
 * POINT or a LINESTRING. Otherwise it is a POLYGON if header.type is EWKB_POLYGON and it has at
 * most one shell, and a MULTIPOLYGON if not.
 */
size_t ewkb_write(const dch_grid *grid, const dch_result *result, EwkbHeader header, void *bytes);

/*
 * Likewise for a snapped member that is not a collection. Points and lines keep the header's type.
 */
size_t ewkb_snapped_size(const dch_snapped *snapped);
size_t ewkb_write_snapped(const dch_grid *grid, const dch_snapped *snapped, EwkbHeader header,
                          void *bytes);

/* Likewise with Z and M. The values are not read if the dimensions are DCH_XY. */
size_t ewkb_snapped_zm_size(const dch_snapped_zm *snapped, dch_dimensions dimensions);
size_t ewkb_write_snapped_zm(const dch_grid *grid, const dch_snapped_zm *zm, EwkbHeader header,
                             dch_dimensions dimensions, void *bytes);

/*
 * Likewise for rings with packed coordinates: a POLYGON if there is one shell, or else a
 * MULTIPOLYGON.
 */
size_t ewkb_polygons_size(const dch_shape *shape);
size_t ewkb_write_polygons(const dch_shape *shape, uint32_t srid, void *bytes);

/* Writes what comes before a collection's members, in EWKB_HEADER_SIZE bytes at most. */
size_t ewkb_write_collection(uint32_t srid, dch_dimensions dimensions, size_t count, void *bytes);

#pragma GCC visibility pop

#endif
