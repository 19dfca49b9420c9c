/*
 * Each check holds one function to brute force on one sample. When they differ it prints the input
 * and both answers, and returns false. The tests and the fuzzer share them.
 */
#ifndef DCH_TEST_CHECKS_H
#define DCH_TEST_CHECKS_H

#include "points.h"
#include "rows.h"

/* Compares a result with the expected vertices, and frees both. */
bool check_vertices(const Sample *sample, dch_result *result, List *expected);

/* A failed call ends the program, with its input and message. */
void require_ok(const Sample *sample, const dch_context *context, dch_status status);

dch_result sample_hull(const Sample *sample);
bool check_hull(const Sample *sample);

/* A positive radius of about so many cells, on the rows at least. */
double sample_radius(const Sample *sample, Random *random, double cells);
bool check_buffer(const Sample *sample, double radius);

/* A radius in cells, from the least double to 26, that is often whole or half. */
double random_cells(Random *random);

/* Both the runs and the count: every cell if they are few, or else the ends of some runs. */
bool check_buffer_cells(const Sample *sample, double radius, dch_rule rule, bool downwards);

/* Whether a rule must be answered for a radius other than zero. */
bool buffer_has_rule(const Sample *sample, double radius, dch_rule rule);

dch_result sample_offset(const Sample *sample, double radius, bool downwards);

/* The stray is how far past the radius it may go, in cells of the smaller size. */
bool check_offset(const Sample *sample, double radius, double stray);

/* Draws a ring or a track so jagged that most of its curve is hidden. Returns a radius for it. */
double sample_draw_jagged(Sample *sample, Random *random);

/*
 * Checks an offset of such a shape or of a crowd, and sometimes the opposite offset of the result.
 */
bool check_jagged_offset(Sample *sample, Random *random);

dch_total sample_count(const Sample *sample, dch_rule rule);

/* The points or cells that a rule selects: from the runs, or by brute force. */
List sample_selection(const Sample *sample, dch_rule rule);
List brute_selection(const Sample *sample, dch_rule rule);

/* Checks both the runs and the count. */
bool check_selection(const Sample *sample, dch_rule rule);

/* Every cell of a small sample of polygons, against clipping in rationals. */
bool check_shares(const Sample *sample, bool downwards);

/* For a sample of any size: so many runs against the rules, and a few against clipping. */
bool check_first_shares(const Sample *sample, Random *random, size_t most);

dch_result sample_snap(const Sample *sample, bool inner);

/* As coordinates, unless their products would be out of GEOS's range, and if asked as indexes. */
bool is_valid(const Sample *sample, const dch_result *result, bool as_indexes);
bool in_normal_form(const dch_result *result, bool collinear_allowed);
bool same_result(const dch_result *a, const dch_result *b);

/* By exact predicates on the doubles. */
bool keeps_side(const Sample *sample, const dch_result *result, bool inner);

/* Each includes those before it. Only a small sample can have its cells checked. */
typedef enum {
    SIDE,
    CELLS,
} Promises;

bool check_inner_outer(const Sample *sample, bool inner, Promises promises);

/* Any of these. Validity, and that snapping again changes nothing, are always checked. */
typedef enum {
    RULES = 1,        /* the lines and polygons are those of the four rules */
    COMPANY = 2,      /* the order of rows does not matter, and nor do rows more than a cell away */
    NO_OVERLAP = 4,   /* polygons that did not overlap do not, in doubles */
    NO_GAP = 8,       /* each edge is in an even number of rows, as the caller knows it was */
    NO_CROSSING = 16, /* no two edges of the results cross, in doubles */
    IN_A_CROWD = 32,  /* a crowded row, eight cells beyond the sample's, changes no other */
} LayerPromises;

bool check_snap(const SampleRows *rows, unsigned promises);

/* These two replace the sample's paths, and check a tangle in a few cells, or long neighbours. */
bool check_snap_tangle(Sample *sample, Random *random);
bool check_snap_neighbours(Sample *sample, Random *random);

#endif
