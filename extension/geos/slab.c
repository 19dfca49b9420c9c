#include "slab.h"

/* To close its rings, GEOSClipByRect() tries all pairs of crossings, and each hole on each shell.
 */
enum {
    MOST_CROSSINGS = 1 << 12,
    MOST_HOLE_TESTS = 1 << 25,
};

/*
 * A rectangle that stands for the slab, or false if that misses the envelope. Its other two sides
 * are far from the polygons. At a corner, GEOSClipByRect() can round a vertex off the rectangle,
 * and then search its sides for that vertex without end.
 */
static bool slab_rectangle(Slab slab, Envelope envelope, Envelope *rectangle)
{
    Interval *between = &rectangle->along[slab.axis];

    for (int axis = 0; axis < AXES; axis++) {
        Interval extent = envelope.along[axis];
        double margin = 2 * interval_length(extent);

        rectangle->along[axis] = (Interval){extent.least - margin, extent.greatest + margin};
        if (!(margin > 0))
            return false;
    }
    between->least = fmax(between->least, slab.between.least);
    between->greatest = fmin(between->greatest, slab.between.greatest);
    return between->least < envelope.along[slab.axis].greatest &&
           between->greatest > envelope.along[slab.axis].least;
}

GEOSGeometry *slab_clip(Bridge bridge, const GEOSGeometry *polygons, Slab slab)
{
    Envelope before;
    Envelope after;
    Envelope rectangle;

    if (!polygons_envelope(bridge, polygons, &before) || !slab_rectangle(slab, before, &rectangle))
        return GEOSGeom_createEmptyPolygon_r(bridge.geos);

    Interval x = rectangle.along[AXIS_X];
    Interval y = rectangle.along[AXIS_Y];
    GEOSGeometry *clipped =
        GEOSClipByRect_r(bridge.geos, polygons, x.least, y.least, x.greatest, y.greatest);

    /* A ring that is closed the wrong way round takes in the rectangle's corners. */
    if (clipped && polygons_envelope(bridge, clipped, &after) &&
        !(interval_covers(before.along[AXIS_X], after.along[AXIS_X]) &&
          interval_covers(before.along[AXIS_Y], after.along[AXIS_Y])))
        polygons_replace(bridge, &clipped, NULL);
    return clipped;
}

/* Counts the edges that end on the line too. */
static size_t count_crossings(const dch_path *ring, int axis, double line)
{
    const double *at = (const double *)ring->coordinates + axis;
    size_t crossings = 0;

    for (size_t k = 1; k < ring->count; k++, at += AXES)
        crossings += (at[0] < line) != (at[AXES] < line) || (at[0] > line) != (at[AXES] > line);
    return crossings;
}

dch_status slab_is_crowded(Bridge bridge, const GEOSGeometry *polygons, int axis,
                           const double *lines, size_t count, bool *crowded)
{
    *crowded = false;
    if (GEOSGetNumCoordinates_r(bridge.geos, polygons) <= MOST_CROSSINGS)
        return DCH_OK;

    dch_shape shape;
    dch_status status = dch_geos_read(bridge.context, bridge.geos, polygons, &shape);
    size_t shell = 0;     /* the vertices of the polygon in hand that holes are tried on */
    size_t crossings = 0; /* of that polygon */
    size_t pairs = 0;
    size_t hole_tests = 0;

    for (const dch_path *ring = shape.paths; ring && ring < shape.paths + shape.count; ring++) {
        size_t more = 0;

        for (size_t k = 0; k < count; k++)
            more += count_crossings(ring, axis, lines[k]);
        if (ring->kind == DCH_SHELL)
            shell = crossings = 0;
        else
            hole_tests += shell;
        shell += more > 0 ? ring->count : 0;
        pairs += more * (2 * crossings + more);
        crossings += more;
    }
    *crowded = pairs > (size_t)MOST_CROSSINGS * MOST_CROSSINGS || hole_tests > MOST_HOLE_TESTS;
    dch_geos_shape_free(bridge.context, &shape);
    return status;
}

dch_status slab_intersect(Bridge bridge, const GEOSGeometry *polygons, Slab slab,
                          GEOSGeometry **result)
{
    const AxisMap same[AXES] = {SAME_AXIS, SAME_AXIS};
    Envelope envelope;
    Envelope rectangle;

    if (!polygons_envelope(bridge, polygons, &envelope) ||
        !slab_rectangle(slab, envelope, &rectangle))
        return polygons_of_shape(bridge, &(dch_shape){0}, same, result);

    Interval x = rectangle.along[AXIS_X];
    Interval y = rectangle.along[AXIS_Y];
    double corners[][AXES] = {{x.least, y.least},
                              {x.least, y.greatest},
                              {x.greatest, y.greatest},
                              {x.greatest, y.least},
                              {x.least, y.least}};
    dch_path ring = {DCH_SHELL, corners, sizeof corners / sizeof *corners, 0};
    dch_status status = polygons_of_shape(bridge, &(dch_shape){&ring, 1}, same, result);

    if (status != DCH_OK)
        return status;
    polygons_replace(bridge, result, GEOSIntersection_r(bridge.geos, polygons, *result));
    if (!*result)
        return bridge_geos_failed(bridge);

    int type = GEOSGeomTypeId_r(bridge.geos, *result);

    return type == GEOS_POLYGON || type == GEOS_MULTIPOLYGON ? DCH_OK
                                                             : polygons_map(bridge, same, result);
}
