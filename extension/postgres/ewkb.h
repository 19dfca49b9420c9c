/* PostGIS's extended WKB, in this machine's byte order. Needs nothing from PostgreSQL. */
#ifndef DCH_EWKB_H
#define DCH_EWKB_H

#include "dch.h"

#pragma GCC visibility push(hidden)

typedef enum {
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
 * A geometry, or a member of a GEOMETRYCOLLECTION. A list of them is in preorder: a collection
 * counts its own members, which follow it, and any other type counts its paths.
 */
typedef struct {
    EwkbType type;
    uint32_t count;
} EwkbMember;

typedef struct {
    /* Set by the caller, each with room for so many. */
    dch_path *paths;
    size_t room;
    double (*joined)[2]; /* the vertices of compound curves, whose sections lie apart */
    size_t joined_room;
    EwkbMember *members;
    size_t member_room;

    EwkbHeader header; /* a curve type is given as the linear one that it amounts to */
    size_t path_count, joined_count, member_count; /* if past the room, read again with more */
    size_t vertex_count;
    bool has_empty_point; /* which is written just as POINT(NaN NaN) is */
} EwkbContents;

/* Checks the types, counts and depth, and points the paths at the coordinates in the bytes. */
dch_status ewkb_read(dch_context *context, const void *bytes, size_t size, EwkbContents *contents);

/* Gives each member that is no collection its paths, and returns the number of those rows. */
size_t ewkb_rows(const EwkbMember *members, size_t count, const dch_path *paths, dch_shape *rows);

/* The most bytes that a result can take. */
size_t ewkb_size(const dch_result *result);

/*
 * Writes a result and returns its size. Under a header of EWKB_POLYGON it is the simplest type that
 * holds it, and under any other a MULTIPOLYGON.
 */
size_t ewkb_write(const dch_grid *grid, const dch_result *result, EwkbHeader header, void *bytes);

/* The same for a snapped member that is no collection. Polygons are typed as above. */
size_t ewkb_snapped_size(const dch_snapped *snapped);
size_t ewkb_write_snapped(const dch_grid *grid, const dch_snapped *snapped, EwkbHeader header,
                          void *bytes);

/* The same for the packed rings of some polygons, as the simplest type that holds them. */
size_t ewkb_polygons_size(const dch_shape *shape);
size_t ewkb_write_polygons(const dch_shape *shape, uint32_t srid, void *bytes);

/* Writes what comes before a collection's members, in EWKB_HEADER_SIZE bytes at most. */
size_t ewkb_write_collection(uint32_t srid, size_t count, void *bytes);

#pragma GCC visibility pop

#endif
