/* Seeded layers: samples whose paths are dealt into rows. */
#ifndef DCH_TEST_ROWS_H
#define DCH_TEST_ROWS_H

#include "sample.h"

/* Its shapes point into it, so it must not be copied. */
typedef struct {
    Sample sample;
    dch_shape at[SAMPLE_PATHS];
    size_t count;
    bool downwards; /* the grid's size_y is the sample's, negated */
} SampleRows;

/* Makes the sample's paths one row. */
void rows_join(SampleRows *rows);

/* Makes a row of each line and each polygon. */
void rows_split(SampleRows *rows);

/* These three replace the paths of a drawn sample, and keep its grid, corner and cells. */
void rows_draw(SampleRows *rows, Random *random, int64_t most_paths);

/* Long lines, and points beside them of which most are pins. */
void rows_draw_pins(SampleRows *rows, Random *random);

/* A ring, and then the triangles from each of its edges to one point. */
void rows_draw_fan(SampleRows *rows, Random *random);

/* Diagonals that run side by side or coincide: their boxes meet, but they do not cross. */
void rows_add_zigzag(SampleRows *rows, Random *random, size_t edges);

/* The place of some cells from the sample's corner. */
Place rows_place(const SampleRows *rows, Place cells);

dch_grid *rows_grid(const SampleRows *rows);

#endif
