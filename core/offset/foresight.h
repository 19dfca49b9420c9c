/* Refuses an offset that would have too many vertices, before the work of finding it. */
#ifndef DCH_OFFSET_FORESIGHT_H
#define DCH_OFFSET_FORESIGHT_H

#include "offset/pen.h"

/*
 * Fails if the offset is plainly past the limit on a result, with a hint that names a size that
 * would do. The area is the outline of the shape's polygons. The job's export is freed.
 */
void offset_foresee_size(Job *job, const Pen *pen, const Shape *shape, const Outline *area,
                         Bias bias);

#endif
