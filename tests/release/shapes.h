/*
 * The seeded input of the recorded digests. Any change to it needs a new recording.
 *
 * It is the same on every machine: it uses integers and the four operations of IEEE 754 alone, and
 * draws one random number in a statement. Compile it with -ffp-contract=off.
 */
#ifndef RELEASE_SHAPES_H
#define RELEASE_SHAPES_H

#include <dch.h>

enum {
    MAX_PATHS = 1 << 15,
    MAX_VERTICES = 1 << 16,
    GRID_COUNT = 8,
    SMALL_FAMILY_COUNT = 13,
    LARGE_FAMILY_COUNT = 13,
    SMALL_SHAPES = 64, /* of one family on one grid */
    LARGE_SHAPES = 5
};

/* Origin and size are fractions over one denominator, so that decimals can be formed exactly. */
typedef struct {
    const char *name;
    int64_t origin[2], size[2], denominator;
    double centre[2]; /* in cells: the shapes lie around it */
    bool has_large_shapes;
} Grid;

typedef struct Sample Sample;

typedef struct {
    const char *name;
    void (*draw)(Sample *sample);
    int steps; /* coordinates are multiples of a cell over this; 0 leaves them random doubles */
    bool has_lines; /* or points */
} Family;

struct Sample {
    const Grid *grid;
    const Family *family;
    uint64_t seed;
    double centre[2], span; /* in cells */
    double radius;          /* for buffers, in the shape's units */
    int64_t size;           /* about how many vertices a large shape has */
    double vertices[MAX_VERTICES][3];
    size_t vertex_count;
    dch_path paths[MAX_PATHS];
    dch_shape shape;
};

extern const Grid grids[GRID_COUNT];
extern const Family small_families[SMALL_FAMILY_COUNT], large_families[LARGE_FAMILY_COUNT];

void draw_small_sample(Sample *sample, const Family *family, const Grid *grid, int number);
void draw_large_sample(Sample *sample, const Family *family, const Grid *grid, int number);

/* ---- For the functions that draw a family ---- */

typedef struct {
    double x, y;
} Vector;

/* Empties the sample, and chooses its centre and its radius. Set its seed and its span first. */
void start_sample(Sample *sample, const Family *family, const Grid *grid, int number);
void start_path(Sample *sample, dch_path_kind kind);

/* The offset is from the centre, in spans. */
void add_vertex(Sample *sample, Vector offset);
void close_ring(Sample *sample);

/* Goes once round the unit circle as turn goes from 0 to 1, by its rational parametrisation. */
Vector on_circle(double turn);

/* From least to greatest, both included. */
int64_t random_integer(Sample *sample, int64_t least, int64_t greatest);
double random_real(Sample *sample, double least, double greatest);

/* In the square from (-1, -1) to (1, 1). */
Vector random_vector(Sample *sample);

/* ---- Convex bodies ---- */

/* The points p with |normal . (p - (1/2, 1/2))| <= width / 2. */
typedef struct {
    dch_direction normal;
    int64_t width;
} Strip;

/* The body refers to the strips. */
dch_body draw_body(Sample *sample, Strip strips[2]);

#endif
