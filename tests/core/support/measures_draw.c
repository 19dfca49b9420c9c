/* Seeded values for a layer's vertices, and paths that leave a choice among them. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "measures.h"

static void attach_path(MeasuredRows *measured, const dch_path *path, dch_dimensions dimensions)
{
    const Sample *sample = &measured->rows->sample;
    size_t first = (size_t)((const Place *)path->coordinates - sample->vertices);
    bool has_z = dimensions == DCH_XYZ || dimensions == DCH_XYZM;
    bool has_m = dimensions == DCH_XYM || dimensions == DCH_XYZM;
    size_t size = (2U + has_z + has_m) * sizeof(double);
    char *start = (char *)(measured->ordinates + first);

    for (size_t k = 0; k < path->count; k++) {
        Place at = sample->vertices[first + k];
        dch_zm *values = &measured->values[first + k];

        *values = (dch_zm){has_z ? values->z : 0, has_m ? values->m : 0};
        memcpy(start + k * size, (double[]){at.x, at.y, has_z ? values->z : values->m, values->m},
               size);
    }
    measured->paths[path - sample->paths] = (dch_path){path->kind, start, path->count, size};
}

void measures_attach(MeasuredRows *measured)
{
    const SampleRows *rows = measured->rows;

    for (size_t r = 0; r < rows->count; r++) {
        const dch_shape *row = &rows->at[r];

        measured->at[r] =
            (dch_shape){measured->paths + (row->paths - rows->sample.paths), row->count};
        for (size_t p = 0; p < row->count; p++)
            attach_path(measured, &row->paths[p], measured->dimensions[r]);
    }
}

typedef enum {
    FEW_WHOLE, /* often equal, and often interpolated to 0 or to a short fraction */
    ORDINARY,
    NEIGHBOURING, /* doubles side by side, so that a value between them is often a tie */
    ANY_SIZE,
    EXTREME,
    RISING,
} Scheme;

static double draw_value(Random *random, Scheme scheme, double previous)
{
    static const double extremes[] = {NAN,     -NAN,     INFINITY,     -INFINITY,     0, -0.0,
                                      DBL_MAX, -DBL_MAX, DBL_TRUE_MIN, -DBL_TRUE_MIN, 1, DBL_MIN};
    double fraction = random_fraction(random);

    switch (scheme) {
    case FEW_WHOLE:
        return (double)random_between(random, -3, 3);
    case ORDINARY:
        return 1000 * fraction - 100;
    case NEIGHBOURING:
        return 1 + DBL_EPSILON * (double)random_between(random, 0, 5);
    case ANY_SIZE:
        return ldexp(2 * fraction - 1, (int)random_between(random, -1074, 1023));
    case EXTREME:
        return extremes[random_between(random, 0, LENGTH(extremes) - 1)];
    default:
        return previous + ldexp(fraction, -(int)random_between(random, 0, 5) * 13);
    }
}

void measures_draw(MeasuredRows *measured, const SampleRows *rows, Random *random)
{
    Scheme for_z = (Scheme)random_between(random, FEW_WHOLE, RISING);
    Scheme for_m = one_in(random, 2) ? RISING : (Scheme)random_between(random, FEW_WHOLE, RISING);
    dch_zm values = {-2, -2};

    measured->rows = rows;
    for (size_t k = 0; k < rows->sample.vertex_count; k++) {
        values.z = draw_value(random, for_z, values.z);
        values.m = draw_value(random, for_m, values.m);
        measured->values[k] = values;
    }
    for (size_t r = 0; r < rows->count; r++)
        measured->dimensions[r] =
            one_in(random, 2) ? DCH_XYZM : (dch_dimensions)random_between(random, DCH_XY, DCH_XYZM);
    measures_attach(measured);
}

static void draw_wanderer(SampleRows *rows, Random *random)
{
    size_t count = (size_t)random_between(random, 3, 16);
    bool is_ring = one_in(random, 2);
    bool closed = is_ring || one_in(random, 3);
    Place cells[16];
    Place world[17];

    for (size_t k = 0; k < count; k++) {
        Place last = k > 0 ? cells[k - 1] : (Place){0, 0};
        int64_t reach = k == 0 || one_in(random, 3) ? 16 : 1;
        double across = (double)random_between(random, -reach, reach) / 4;
        double up = (double)random_between(random, -reach, reach) / 4;

        cells[k] = k > 0 && one_in(random, 6) ? cells[random_between(random, 0, (int64_t)k - 1)]
                                              : (Place){last.x + across, last.y + up};
        world[k] = rows_place(rows, cells[k]);
        if (one_in(random, 12))
            world[k].x = nudged(random, rows->sample.x, world[k].x);
    }
    world[count] = world[0];
    sample_add_path(&rows->sample, is_ring ? DCH_SHELL : DCH_LINE, world, count + closed);
}

void rows_draw_wanderers(SampleRows *rows, Random *random)
{
    rows->sample.vertex_count = rows->sample.shape.count = 0;
    rows->downwards = one_in(random, 4);
    for (int64_t paths = random_between(random, 1, 3); paths > 0; paths--)
        draw_wanderer(rows, random);
    (one_in(random, 2) ? rows_split : rows_join)(rows);
}
