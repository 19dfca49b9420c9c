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

typedef struct {
    EwkbType type;
    uint32_t srid; /* 0 for none */
} EwkbHeader;

typedef struct {
    /* Set by the caller, each with room for so many. */
    dch_path *paths;
    size_t room;
    double (*joined)[2]; /* the vertices of compound curves, whose sections lie apart */
    size_t joined_room;

    EwkbHeader header; /* a curve type is given as the linear one that it amounts to */
    size_t path_count, joined_count; /* if more than the room, read again with more */
    size_t vertex_count;
    bool has_empty_point; /* which is written just as POINT(NaN NaN) is */
} EwkbContents;

/* Checks the types, counts and depth, and points the paths at the coordinates in the bytes. */
dch_status ewkb_read(dch_context *context, const void *bytes, size_t size, EwkbContents *contents);

/* The most bytes that a result can take. */
size_t ewkb_size(const dch_result *result);

/*
 * Writes a result and returns its size. Under a header of EWKB_POLYGON it is the simplest type that
 * holds it, and under any other a MULTIPOLYGON.
 */
size_t ewkb_write(const dch_grid *grid, const dch_result *result, EwkbHeader header, void *bytes);

#pragma GCC visibility pop

#endif
