/* Shapes that are not simple only because their rings touch at vertices. */
#ifndef DCH_INNER_OUTER_OWN_OUTLINE_H
#define DCH_INNER_OUTER_OWN_OUTLINE_H

#include "area/outline.h"

/*
 * Whether a shape's outline has just the half-edges that outline_of_simple_shape() would give. Each
 * edge then has area on one side only, the side that ring_weight() names.
 */
bool shape_is_own_outline(Job *job, const Shape *shape, const Outline *outline);

#endif
