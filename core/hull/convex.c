#include "hull/convex.h"

#include "stair/sides.h"

bool convex_hull(Job *job, const Shape *shape, Hull *hull)
{
    Convexity convexity;
    ConvexSides sides = {0};

    if (shape->count != 1 || shape->polygons != 1 ||
        !ring_is_convex(job, &shape->frame, shape->paths, &convexity) || convexity.turn == 0)
        return false;
    ring_sides(job, &shape->frame, shape->paths, convexity, &sides);
    sides_hull(job, &sides, hull);
    return true;
}
