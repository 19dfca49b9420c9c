/* Seeded shapes and grids that lean on ties, slivers and extreme sizes. */
#ifndef DCH_TEST_SAMPLE_H
#define DCH_TEST_SAMPLE_H

#include <gmp.h>

#include "dch.h"

#define LENGTH(array) (sizeof(array) / sizeof *(array))

/* Draws from the bytes while they last, so that a fuzzer can steer it, and then from the state. */
typedef struct {
    uint64_t state;
    const uint8_t *bytes;
    size_t byte_count;
} Random;

uint64_t random_bits(Random *random);
int64_t random_between(Random *random, int64_t low, int64_t high);
double random_fraction(Random *random);

static inline bool one_in(Random *random, int64_t chances)
{
    return random_between(random, 1, chances) == 1;
}

/* Decimal text means that decimal, and hexadecimal text a double's own value. */
typedef struct {
    const char *origin, *size;
} AxisText;

void text_value(mpq_t value, const char *text);

/* The coordinate of some cells from a line, as a user would compute it. */
double axis_place(AxisText axis, int64_t corner, double cells);

/* A few doubles to either side, or from zero any tiny distance. */
double nudged(Random *random, AxisText axis, double value);

enum {
    SAMPLE_VERTICES = 16384,
    SAMPLE_PATHS = 512,
};

typedef struct {
    double x, y;
} Place;

/* Its paths point into it, so it must not be copied. */
typedef struct {
    AxisText x, y;
    dch_point corner; /* of the square that the vertices are drawn from */
    int64_t cells;
    Place vertices[SAMPLE_VERTICES];
    size_t vertex_count;
    dch_path paths[SAMPLE_PATHS];
    dch_shape shape;
} Sample;

typedef enum {
    ANY_SHAPE,
    POLYGONS,
    ONE_CONVEX_POLYGON, /* drawn with care in doubles, so a few are not quite convex */
    ONE_POINT,
} Kind;

/* Empties it, and sets its grid. */
void sample_start(Sample *sample, AxisText x, AxisText y);

/* A shape about so many cells across, on one of many grids. */
void sample_draw(Sample *sample, Random *random, Kind kind, int64_t cells);

/* Polygons on a grid of 0.1, 2^42 to 2^48 cells from zero. */
void sample_draw_far(Sample *sample, Random *random, int64_t cells);

/* A rough circle, a spiral or a comb, whose vertices may be far denser than the cells. */
void sample_draw_dense(Sample *sample, Random *random, int64_t most_vertices, double most_cells);

/*
 * Divides each edge into equal pieces, to about so many vertices in all, and may bend them a
 * little.
 */
void sample_subdivide(Sample *sample, Random *random, size_t vertices);

/* Paths such as "P 0 0,4 0,4 3,0 0; H ...; L ...": a shell, a hole and a line. */
void sample_read(Sample *sample, const char *size, const char *paths);

void sample_add_path(Sample *sample, dch_path_kind kind, const Place *places, size_t count);

/* Adds a result's paths to the sample's, or makes them the only ones. */
void sample_add(Sample *sample, const dch_result *result);
void sample_take(Sample *sample, const dch_result *result);

dch_grid *sample_grid(const Sample *sample);

/* Downwards, its size_y is negated. */
dch_grid *sample_grid_facing(const Sample *sample, bool downwards);
void sample_print(const Sample *sample);

#endif
