/* The calls whose results digests.c records. Each release has a file for the functions it added. */
#ifndef RELEASE_CALLS_H
#define RELEASE_CALLS_H

#include "shapes.h"

typedef struct {
    dch_context context;
    dch_grid *grid;
    Sample sample;
    dch_result result; /* the caller adds it to the digest, and frees it */
    uint64_t digest;
} Call;

typedef struct {
    const char *name;
    dch_status (*call)(Call *call);
    int small_shapes, large_shapes; /* how many it takes from each family on each grid */
    const char *families; /* the only ones that it is run on, each between spaces, or NULL */
    bool polygons_only, gridless;
} Function;

/* Each list ends with a function that has no name. */
extern const Function functions_of_0_1_0[], functions_of_0_2_0[];

void digest(Call *call, uint64_t word);
bool digest_point(void *call, dch_point point);
void digest_result(Call *call, const dch_result *result);

/* Takes the first few hundred runs, and closes the list. */
dch_status digest_runs(Call *call, dch_runs *list);

#endif
