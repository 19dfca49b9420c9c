#include "check_buffer_methods.h"

#include <math.h>
#include <stdio.h>

#include "checks.h"
#include "erosion_trial.h"

static dch_result eroded_by(const Sample *sample, double radius, bool by_search, bool *gave_up)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_result result;

    require_ok(sample, &context,
               erosion_trial(&context, grid, &sample->shape, radius, by_search, &result, gave_up));
    dch_grid_free(&context, grid);
    return result;
}

bool check_search_by_sweep(const Sample *sample, double radius, bool *gave_up)
{
    dch_result swept = eroded_by(sample, radius, false, gave_up);
    dch_result found = eroded_by(sample, radius, true, gave_up);
    List expected = {swept.points, *gave_up ? 0 : swept.point_count, 0};

    if (!list_equals(&expected, found.points, found.point_count))
        (void)fprintf(stderr, "the search, radius %.17g, ", radius);
    return check_vertices(sample, &found, &expected);
}

bool check_eroded_search(Sample *sample, Random *random)
{
    bool gave_up = false;

    sample_draw(sample, random, POLYGONS, random_between(random, 2, 32));

    double radius = -sample_radius(sample, random, random_cells(random) / 3);

    return check_search_by_sweep(sample, radius, &gave_up) && check_buffer(sample, radius);
}

void sample_draw_crowd(Sample *sample, Random *random, size_t count, double cells)
{
    bool in_eighths = one_in(random, 2);
    Place places[5];

    sample->shape.count = sample->vertex_count = 0;
    while (sample->vertex_count < count) {
        size_t length = one_in(random, 4) ? (size_t)random_between(random, 2, 4) : 1;
        bool closed = length > 2 && one_in(random, 2);

        for (size_t k = 0; k < length; k++) {
            Place at = {random_fraction(random), random_fraction(random)};

            if (in_eighths)
                at = (Place){round(8 * at.x) / 8, round(8 * at.y) / 8};
            places[k] = (Place){axis_place(sample->x, sample->corner.i, cells * at.x),
                                axis_place(sample->y, sample->corner.j, cells * at.y)};
            if (sample->vertex_count > 0 && one_in(random, 4))
                places[k] =
                    sample->vertices[random_between(random, 0, (int64_t)sample->vertex_count - 1)];
        }
        places[length] = places[0];
        sample_add_path(sample, closed && one_in(random, 2) ? DCH_SHELL : DCH_LINE, places,
                        length + closed);
    }
}

bool check_crowd_buffer(Sample *sample, Random *random)
{
    sample_draw(sample, random, ONE_POINT, 1);

    size_t count = (size_t)random_between(random, 2, 12);

    sample_draw_crowd(sample, random, count, ldexp(1, (int)random_between(random, -3, 3)));
    return check_buffer(sample,
                        sample_radius(sample, random, (double)random_between(random, 100, 400)));
}
