#include "slab.h"

#include "holes.h"

/*
 * GEOSClipByRect() takes quadratic time in two places. To close the clipped rings it tries all
 * pairs of their crossings with the rectangle, and to place the holes it tests each against each
 * shell.
 */
enum {
    MOST_CROSSINGS = 1 << 12,
    MOST_HOLE_TESTS = 1 << 25,
};

/*
 * Snap rounding keeps this many bits of the polygons' extent. It cannot keep all 53: it needs some
 * to spare, and the rectangle's coordinates can be 8 times that extent.
 */
enum {
    SNAPPED_BITS = 46,
};

/*
 * GEOS cuts by rectangles, so this finds a rectangle that cuts the envelope as the slab does. It
 * returns false if the slab misses the envelope. The rectangle's other two sides are put far from
 * the polygons, to keep its corners away from them: near a corner, GEOSClipByRect() can round a
 * vertex off the rectangle, and then search the sides for that vertex for ever.
 */
static bool slab_rectangle(Slab slab, GeosEnvelope envelope, GeosEnvelope *rectangle)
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

/*
 * Whether a result leaves its input's envelope. That shows that GEOS kept the wrong side of a ring,
 * since the result then includes the rectangle's far corners.
 */
static bool strays(Bridge bridge, const GEOSGeometry *result, GeosEnvelope before)
{
    GeosEnvelope after;

    return polygons_envelope(bridge, result, &after) && !envelope_covers(before, after);
}

GEOSGeometry *slab_clip(Bridge bridge, const GEOSGeometry *polygons, Slab slab)
{
    GeosEnvelope before;
    GeosEnvelope rectangle;

    if (!polygons_envelope(bridge, polygons, &before) || !slab_rectangle(slab, before, &rectangle))
        return GEOSGeom_createEmptyPolygon_r(bridge.geos);

    Interval x = rectangle.along[AXIS_X];
    Interval y = rectangle.along[AXIS_Y];
    GEOSGeometry *clipped =
        GEOSClipByRect_r(bridge.geos, polygons, x.least, y.least, x.greatest, y.greatest);

    if (clipped && strays(bridge, clipped, before))
        polygons_replace(bridge, &clipped, NULL);
    return clipped;
}

/*
 * Counts a ring's edges that cross a line or end on it. Sets *collapses if two consecutive
 * crossings may round to one point. That can collapse a clipped ring, and GEOSClipByRect() then
 * fails and leaks the other rings.
 */
static size_t count_crossings(const dch_path *ring, int axis, double line, bool *collapses)
{
    const double *at = ring->coordinates;
    int other = AXES - 1 - axis;
    size_t crossings = 0;
    double first = NAN; /* the first crossing, unless its edge starts on the line */
    double last = NAN;
    double error = 0;

    for (size_t k = 1; k < ring->count; k++) {
        const double *from = at + AXES * (k - 1);
        const double *to = from + AXES;

        if ((from[axis] < line) == (to[axis] < line) && (from[axis] > line) == (to[axis] > line))
            continue;

        double part = (line - from[axis]) / (to[axis] - from[axis]);
        double place = from[other] + part * (to[other] - from[other]);

        error = fmax(error, 0x1p-50 * (fabs(from[other]) + fabs(to[other])));
        if (from[axis] != line) {
            *collapses |= fabs(place - last) <= error;
            first = crossings == 0 ? place : first;
        }
        last = place;
        crossings++;
    }
    *collapses |= fabs(first - last) <= error;
    return crossings;
}

dch_status slab_clip_is_safe(Bridge bridge, const GEOSGeometry *polygons, int axis,
                             const double *lines, size_t count, bool *safe)
{
    bool collapses = false;
    dch_shape shape;
    dch_status status = dch_geos_read(bridge.context, bridge.geos, polygons, &shape);
    size_t shell = 0;     /* vertices of this polygon's cut rings, which holes are tested on */
    size_t crossings = 0; /* of that polygon */
    size_t pairs = 0;
    size_t hole_tests = 0;

    for (const dch_path *ring = shape.paths; ring && ring < shape.paths + shape.count; ring++) {
        size_t more = 0;

        for (size_t k = 0; k < count; k++)
            more += count_crossings(ring, axis, lines[k], &collapses);
        if (ring->kind == DCH_SHELL)
            shell = crossings = 0;
        else
            hole_tests += shell;
        shell += more > 0 ? ring->count : 0;
        pairs += more * (2 * crossings + more);
        crossings += more;
    }
    *safe = !collapses && pairs <= (size_t)MOST_CROSSINGS * MOST_CROSSINGS &&
            hole_tests <= MOST_HOLE_TESTS;
    dch_geos_shape_free(bridge.context, &shape);
    return status;
}

/*
 * Chooses maps to the coordinates that the overlay works in, and back. When an overlay fails, GEOS
 * tries again with vertices snapped by 1e-12 of the largest coordinate, on both axes alike. That
 * would ruin polygons that are far from zero, or very thin. So they are moved near zero, if that is
 * exact, and stretched by a power of two until they are about as wide as high.
 */
static void normalize(GeosEnvelope envelope, AxisMap onto[AXES], AxisMap back[AXES])
{
    double longest =
        fmax(interval_length(envelope.along[AXIS_X]), interval_length(envelope.along[AXIS_Y]));

    for (int axis = 0; axis < AXES; axis++) {
        Interval extent = envelope.along[axis];

        onto[axis] = back[axis] = SAME_AXIS;
        if (4 * interval_length(extent) <= interval_magnitude(extent))
            back[axis].after = extent.least;
        onto[axis].before = -back[axis].after;
        onto[axis].exponent = ilogb(longest) - ilogb(interval_length(extent));
        back[axis].exponent = -onto[axis].exponent;
    }
}

static dch_status make_rectangle(Bridge bridge, GeosEnvelope rectangle, const AxisMap maps[AXES],
                                 GEOSGeometry **polygon)
{
    Interval x = rectangle.along[AXIS_X];
    Interval y = rectangle.along[AXIS_Y];
    double corners[][AXES] = {{x.least, y.least},
                              {x.least, y.greatest},
                              {x.greatest, y.greatest},
                              {x.greatest, y.least},
                              {x.least, y.least}};
    dch_path ring = {DCH_SHELL, corners, sizeof corners / sizeof *corners, 0};

    return polygons_of_shape(bridge, &(dch_shape){&ring, 1}, maps, polygon);
}

/*
 * Replaces the polygons by their part in the window. Uses snap rounding if the precision asks for
 * it, or if the overlay in floating point fails.
 */
static dch_status intersect(Bridge bridge, const GEOSGeometry *window, Precision precision,
                            GEOSGeometry **polygons)
{
    GeosEnvelope envelope = {0};
    GEOSGeometry *result = NULL;
    dch_status status = DCH_OK;

    polygons_envelope(bridge, *polygons, &envelope);
    if (precision == PRECISION_FLOATING)
        status = holes_intersect(bridge, *polygons, window, &result);
    if (result && strays(bridge, result, envelope))
        polygons_replace(bridge, &result, NULL);
    if (status == DCH_OK && !result) {
        int exponent = ilogb(interval_length(envelope.along[AXIS_X]));

        result = GEOSIntersectionPrec_r(bridge.geos, *polygons, window,
                                        ldexp(1, exponent - SNAPPED_BITS));
        status = result ? DCH_OK : bridge_geos_failed(bridge);
    }
    polygons_replace(bridge, polygons, result);
    return status;
}

dch_status slab_intersect(Bridge bridge, const GEOSGeometry *polygons, Slab slab,
                          Precision precision, GEOSGeometry **result)
{
    AxisMap onto[AXES];
    AxisMap back[AXES];
    GeosEnvelope envelope;
    GeosEnvelope rectangle;
    GEOSGeometry *window = NULL;

    if (!polygons_envelope(bridge, polygons, &envelope) ||
        !slab_rectangle(slab, envelope, &rectangle)) {
        *result = GEOSGeom_createEmptyPolygon_r(bridge.geos);
        return bridge_check_built(bridge.context, *result);
    }
    normalize(envelope, onto, back);

    dch_status status = polygons_copy(bridge, polygons, onto, result);

    if (status == DCH_OK)
        status = make_rectangle(bridge, rectangle, onto, &window);
    if (status == DCH_OK)
        status = intersect(bridge, window, precision, result);
    if (status == DCH_OK)
        status = polygons_map(bridge, back, result);
    polygons_replace(bridge, &window, NULL);

    /* Moving back from near zero rounds the new vertices, which can make the result invalid. */
    return status == DCH_OK && (back[AXIS_X].after != 0 || back[AXIS_Y].after != 0)
               ? polygons_make_valid(bridge, NULL, result)
               : status;
}
