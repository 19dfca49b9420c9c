/* Layers with a Z and an M at each vertex, and what snapping must make of those values. */
#ifndef DCH_TEST_MEASURES_H
#define DCH_TEST_MEASURES_H

#include "rounding.h"
#include "rows.h"

/* The rows of a sample again, with values. Its shapes point into it, so it must not be copied. */
typedef struct {
    const SampleRows *rows;
    dch_zm values[SAMPLE_VERTICES]; /* for each of the sample's vertices */
    dch_dimensions dimensions[SAMPLE_PATHS];
    double ordinates[SAMPLE_VERTICES][4];
    dch_path paths[SAMPLE_PATHS];
    dch_shape at[SAMPLE_PATHS];
} MeasuredRows;

/* Makes the shapes from the rows, values and dimensions, and zeroes the values that a row lacks. */
void measures_attach(MeasuredRows *measured);

/* Draws the values and dimensions, and attaches them. */
void measures_draw(MeasuredRows *measured, const SampleRows *rows, Random *random);

/* Lines and rings of short steps between quarters of cells, which linger, repeat and come back. */
void rows_draw_wanderers(SampleRows *rows, Random *random);

/*
 * Whether a row's result, in which j counts upwards, has the values that the rules give. The
 * rounding must be that of the whole sample.
 */
bool follows_measures(const Rounding *rounding, const MeasuredRows *measured, size_t row,
                      const dch_snapped_zm *snapped);

/*
 * Checks that X and Y are those of the plain functions, that a row has the same values among its
 * neighbours, that a measure that never falls still never falls, and that snapping again changes
 * no byte. With by_rules, it also holds each value to follows_measures().
 */
bool check_heights(const MeasuredRows *measured, bool by_rules);

/* By their bits, so that NaN equals itself and -0 differs from 0. */
bool same_values(const dch_zm *a, const dch_zm *b, size_t count);

#endif
