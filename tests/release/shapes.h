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
    MAX_PATHS = 4,
    MAX_PATH_VERTICES = 256,
    GRID_COUNT = 6,
    FAMILY_COUNT = 13
};

/* Origin and size are fractions over one denominator, so that decimals can be formed exactly. */
typedef struct {
    const char *name;
    int64_t origin[2], size[2], denominator;
    bool exact;
} Grid;

typedef struct Sample Sample;

typedef struct {
    const char *name;
    void (*draw)(Sample *sample);
    int steps; /* coordinates are multiples of a cell over this; 0 leaves them random doubles */
} Family;

struct Sample {
    const Grid *grid;
    const Family *family;
    uint64_t seed;
    double centre[2], span; /* in cells */
    double radius;          /* for buffers, in the shape's units */
    double vertices[MAX_PATHS][MAX_PATH_VERTICES][3];
    dch_path paths[MAX_PATHS];
    dch_shape shape;
};

extern const Grid grids[GRID_COUNT];
extern const Family families[FAMILY_COUNT];

void draw_sample(Sample *sample, const Family *family, const Grid *grid, int number);

/* The points p with |normal . (p - (1/2, 1/2))| <= width / 2. */
typedef struct {
    dch_direction normal;
    int64_t width;
} Strip;

/* The body refers to the strips. */
dch_body draw_body(Sample *sample, Strip strips[2]);

/* From least to greatest, both included. */
int64_t random_integer(Sample *sample, int64_t least, int64_t greatest);

#endif
