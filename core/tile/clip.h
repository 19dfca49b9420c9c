/* Turns shapes into pixels, and cuts them to a box. */
#ifndef DCH_TILE_CLIP_H
#define DCH_TILE_CLIP_H

#include "tile/tile.h"

/*
 * Checks a shape, and fills `clipped` with what is left of its paths of the highest dimension.
 * Rings may run to and fro along the sides of the box. Within the box, their even-odd area is that
 * of the shape.
 */
TileContent clip_shape(Job *job, const Viewport *viewport, const dch_shape *shape,
                       Clipped *clipped);

#endif
