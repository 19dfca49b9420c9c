/* Samples from text and from results, and their grids. */
#include "sample.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void text_value(mpq_t value, const char *text)
{
    const char *mark = strchr(text, 'e');
    long exponent = mark ? strtol(mark + 1, NULL, 10) : 0;
    bool fraction = false;
    mpz_t power;

    if (strchr(text, 'x')) {
        mpq_set_d(value, strtod(text, NULL));
        return;
    }
    mpq_set_ui(value, 0, 1);
    for (const char *c = text + (*text == '-'); *c && c != mark; c++) {
        if (*c != '.') {
            mpz_mul_ui(mpq_numref(value), mpq_numref(value), 10);
            mpz_add_ui(mpq_numref(value), mpq_numref(value), (unsigned long)(*c - '0'));
            exponent -= fraction;
        }
        fraction |= *c == '.';
    }
    mpz_init(power);
    mpz_ui_pow_ui(power, 10, (unsigned long)labs(exponent));

    mpz_ptr part = exponent < 0 ? mpq_denref(value) : mpq_numref(value);

    mpz_mul(part, part, power);
    mpz_clear(power);
    mpq_canonicalize(value);
    if (*text == '-')
        mpq_neg(value, value);
}

double axis_place(AxisText axis, int64_t corner, double cells)
{
    return strtod(axis.origin, NULL) + ((double)corner + cells) * strtod(axis.size, NULL);
}

void sample_add_path(Sample *sample, dch_path_kind kind, const Place *places, size_t count)
{
    Place *at = sample->vertices + sample->vertex_count;

    if (sample->vertex_count + count > SAMPLE_VERTICES || sample->shape.count == SAMPLE_PATHS)
        abort();
    memcpy(at, places, count * sizeof *at);
    sample->vertex_count += count;
    sample->paths[sample->shape.count++] = (dch_path){kind, at, count, sizeof *at};
}

void sample_start(Sample *sample, AxisText x, AxisText y)
{
    sample->x = x;
    sample->y = y;
    sample->vertex_count = 0;
    sample->shape = (dch_shape){sample->paths, 0};
}

void sample_read(Sample *sample, const char *size, const char *paths)
{
    sample_start(sample, (AxisText){"0", size}, (AxisText){"0", size});
    sample->corner = (dch_point){0, 0};
    while (*paths) {
        dch_path_kind kind = *paths == 'P' ? DCH_SHELL : *paths == 'H' ? DCH_HOLE : DCH_LINE;
        Place places[SAMPLE_VERTICES];
        size_t count = 0;
        char *end = NULL;

        do {
            places[count].x = strtod(paths + 1, &end);
            places[count++].y = strtod(end, &end);
            paths = end;
        } while (*paths == ',');
        sample_add_path(sample, kind, places, count);
        paths += strspn(paths, "; ");
    }
}

void sample_add(Sample *sample, const dch_result *result)
{
    dch_grid *grid = sample_grid(sample);
    Place places[SAMPLE_VERTICES + 1];

    for (size_t r = 0; r < result->ring_count; r++) {
        dch_ring ring = result->rings[r];

        if (ring.count > SAMPLE_VERTICES)
            abort();
        dch_grid_coordinates(grid, result->points + ring.first, ring.count, places);
        places[ring.count] = places[0];
        sample_add_path(sample, ring.hole ? DCH_HOLE : DCH_SHELL, places, ring.count + 1);
    }
    if (result->ring_count == 0 && result->point_count > 0) {
        dch_grid_coordinates(grid, result->points, result->point_count, places);
        sample_add_path(sample, DCH_LINE, places, result->point_count);
    }
    free(grid);
}

void sample_take(Sample *sample, const dch_result *result)
{
    sample_start(sample, sample->x, sample->y);
    sample_add(sample, result);
}

dch_grid *sample_grid(const Sample *sample)
{
    return sample_grid_facing(sample, false);
}

dch_grid *sample_grid_facing(const Sample *sample, bool downwards)
{
    dch_grid *grid = NULL;

    if (dch_grid_new(&(dch_context){0}, strtod(sample->x.origin, NULL),
                     strtod(sample->y.origin, NULL), strtod(sample->x.size, NULL),
                     (downwards ? -1 : 1) * strtod(sample->y.size, NULL), &grid) != DCH_OK)
        abort();
    return grid;
}

void sample_print(const Sample *sample)
{
    (void)fprintf(stderr, "origin %s %s, size %s %s: ", sample->x.origin, sample->y.origin,
                  sample->x.size, sample->y.size);
    for (size_t p = 0; p < sample->shape.count; p++) {
        const Place *places = sample->paths[p].coordinates;

        (void)fprintf(stderr, "%s%c ", p > 0 ? "; " : "", "LPH"[sample->paths[p].kind]);
        for (size_t k = 0; k < sample->paths[p].count; k++)
            (void)fprintf(stderr, "%s%.17g %.17g", k > 0 ? "," : "", places[k].x, places[k].y);
    }
    (void)fprintf(stderr, "\n");
}
