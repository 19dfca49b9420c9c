/*
 * The hull of the grid points in a rotated ellipse, through the callback.
 *
 *     cc ellipse.c $(pkg-config --cflags --libs dch) -lm
 */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include <dch.h>

typedef struct {
    double x, y;
} Vector;

typedef struct {
    Vector centre, radii;
    double angle;
} Ellipse;

/* Turns and scales a vector so that the ellipse becomes the unit circle. */
static Vector to_circle(const Ellipse *ellipse, Vector v)
{
    double c = cos(ellipse->angle);
    double s = sin(ellipse->angle);

    return (Vector){(v.x * c + v.y * s) / ellipse->radii.x, (v.y * c - v.x * s) / ellipse->radii.y};
}

/* Doubles will do here, since no grid point is within rounding of this ellipse. */
static bool meet(void *user, dch_point from, dch_direction along, double *least, double *greatest)
{
    const Ellipse *ellipse = user;
    Vector p = to_circle(
        ellipse, (Vector){(double)from.i - ellipse->centre.x, (double)from.j - ellipse->centre.y});
    Vector d = to_circle(ellipse, (Vector){(double)along.i, (double)along.j});
    double a = d.x * d.x + d.y * d.y;
    double b = p.x * d.x + p.y * d.y;
    double square = b * b - a * (p.x * p.x + p.y * p.y - 1);

    if (square < 0)
        return false;
    *least = (-b - sqrt(square)) / a;
    *greatest = (-b + sqrt(square)) / a;
    return true;
}

static bool print(void *user, dch_point vertex)
{
    (void)user;
    return printf("%" PRId64 " %" PRId64 "\n", vertex.i, vertex.j) > 0;
}

int main(void)
{
    Ellipse ellipse = {.centre = {0.3, 0.4}, .radii = {20, 1.5}, .angle = 0.5};
    dch_body body = {meet, &ellipse, ellipse.centre.x, ellipse.centre.y};
    dch_context context = {0};

    if (dch_body_hull(&context, &body, print, NULL) != DCH_OK) {
        (void)fprintf(stderr, "%s\n", context.message);
        return 1;
    }
    return 0;
}
