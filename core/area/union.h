/* The union of many areas: in one sweep if they seldom cross, and otherwise in halves. */
#ifndef DCH_AREA_UNION_H
#define DCH_AREA_UNION_H

#include "area/halves.h"
#include "area/outline.h"

/* The outlines of areas that are to be united. Empty when zeroed. */
typedef struct {
    Segments segments;
    UnionParts parts;
} Union;

/* Adds an area. Different areas may have equal vertices, but must not point to the same Vertex. */
void union_add(Job *job, Union *areas, const Outline *outline);

/*
 * Replaces an outline by that of the union, and frees the areas. The spans and supports are the
 * same whether the union is made in one sweep or in halves.
 */
void outline_of_union(Job *job, const Frame *frame, Union *areas, CrossingLimit limit,
                      Outline *outline);

/* Replaces an outline by that of a shape's polygons, valid or not. Lines are ignored. */
void outline_of_polygons(Job *job, const Shape *shape, CrossingLimit limit, Outline *outline);

#endif
