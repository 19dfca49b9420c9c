/* The union of many areas: in one sweep if they seldom cross, and otherwise in halves. */
#ifndef DCH_AREA_UNION_H
#define DCH_AREA_UNION_H

#include "area/halves.h"
#include "area/outline.h"

/* The outlines of areas that are to be united. Empty when zeroed. */
typedef struct {
    Segments segments;
    HeapParts parts;
} Union;

void union_add(Job *job, Union *areas, const Outline *outline);

/* Replaces an outline, and frees the areas. Either method gives the same spans and supports. */
void outline_of_union(Job *job, const Frame *frame, Union *areas, CrossingLimit limit,
                      Outline *outline);

/*
 * Gives the outline of a union the supports that one sweep over its segments would. False if the
 * order in that sweep's queue would decide one.
 */
bool outline_restore_supports(Job *job, const Frame *frame, const Segments *segments,
                              Outline *outline);

#endif
