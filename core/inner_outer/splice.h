/* Changes a large boundary in the way that a small one, of an excerpt, has changed. */
#ifndef DCH_INNER_OUTER_SPLICE_H
#define DCH_INNER_OUTER_SPLICE_H

#include "inner_outer/boundary.h"

/* The difference between two boundaries, as it applies to a third. */
typedef struct {
    bool *dropped; /* for each edge of the third */
    Chains added;  /* the stretches that take their place */
} Splice;

/*
 * Finds the edges that only `before` has, and those that only `after` has. Returns false if one of
 * the former is not an edge of `whole`. The splice must be zeroed.
 */
bool splice_find(Job *job, const Frame *frame, const Boundary *whole, const Boundary *before,
                 const Boundary *after, Splice *splice);

/*
 * Applies the splice to the boundary that it was found for. Fills an empty tree with those edges of
 * the new boundary that may not have been in the old.
 */
void splice_apply(Job *job, const Frame *frame, const Splice *splice, Boundary *whole,
                  BoxTree *changed);

void splice_free(Job *job, Splice *splice);

#endif
