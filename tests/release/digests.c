/*
 * Digests of what the functions of dch return for seeded shapes.
 *
 *     digests [FUNCTION...] < LEFT_OUT    prints "function family grid digest"
 *     digests --refused                   prints LEFT_OUT: the calls that the library refuses
 *
 * A line of LEFT_OUT is "function family grid mask". The mask is in hexadecimal, with one bit for
 * each shape, the first shape's on the left.
 *
 * With -DONLY_0_1_0 this needs no more than the headers of that release.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "calls.h"

enum {
    MAX_RUNS = 500,
    LINE = 128
};

/* The calls that make one line of output. */
typedef struct {
    const Function *function;
    const Family *family;
    const Grid *grid;
    void (*draw)(Sample *sample, const Family *family, const Grid *grid, int number);
    int shapes;
} Batch;

/* For one function on one family. */
typedef struct {
    int calls, left_out;
} Tally;

void digest(Call *call, uint64_t word)
{
    call->digest = (call->digest ^ word) * 0x9e3779b97f4a7c15 + 1;
    call->digest ^= call->digest >> 29;
}

bool digest_point(void *call, dch_point point)
{
    digest(call, (uint64_t)point.i);
    digest(call, (uint64_t)point.j);
    return true;
}

void digest_result(Call *call, const dch_result *result)
{
    for (size_t k = 0; k < result->point_count; k++)
        digest_point(call, result->points[k]);
    for (size_t k = 0; k < result->ring_count; k++) {
        digest(call, result->rings[k].first);
        digest(call, result->rings[k].count);
        digest(call, result->rings[k].hole);
    }
}

dch_status digest_runs(Call *call, dch_runs *list)
{
    dch_status status = DCH_OK;

    for (int k = 0; k < MAX_RUNS; k++) {
        dch_run run;
        bool found = false;

        status = dch_runs_next(list, &run, &found);
        if (status != DCH_OK || !found)
            break;
        digest_point(call, (dch_point){run.i_min, run.j});
        digest(call, (uint64_t)run.i_max);
    }
    dch_runs_close(list);
    return status;
}

static dch_status make_grid(Call *call, const Grid *grid)
{
    double denominator = (double)grid->denominator;
    double size = (double)grid->size[0] / denominator;

    if (!strchr(grid->name, ','))
        return dch_grid_new_square(&call->context, size, &call->grid);
    return dch_grid_new(&call->context, (double)grid->origin[0] / denominator,
                        (double)grid->origin[1] / denominator, size,
                        (double)grid->size[1] / denominator, &call->grid);
}

static uint64_t bit_of_shape(int number)
{
    return (uint64_t)1 << (63 - number);
}

/* Returns the mask of the calls that were refused. */
static uint64_t call_on_each_shape(Call *call, const Batch *batch, uint64_t left_out)
{
    uint64_t refused = 0;

    for (int number = 0; number < batch->shapes; number++) {
        if (left_out & bit_of_shape(number))
            continue;
        batch->draw(&call->sample, batch->family, batch->grid, number);
        call->result = (dch_result){0};

        dch_status status = batch->function->call(call);

        digest(call, status);
        if (status == DCH_OK) {
            digest_result(call, &call->result);
            dch_result_free(&call->context, &call->result);
        } else {
            refused |= bit_of_shape(number);
        }
    }
    return refused;
}

/* Without a list of what is left out, prints the mask of the refusals instead of the digest. */
static void run_batch(const Batch *batch, const char *left_out, Tally *tally)
{
    static Call call;
    char key[LINE];
    int length = snprintf(key, sizeof key, "\n%s %s %s ", batch->function->name,
                          batch->family->name, batch->grid->name);
    const char *line = left_out ? strstr(left_out, key) : NULL;
    uint64_t mask = line ? strtoull(line + length, NULL, 16) : 0;

    call.digest = 0;
    if (make_grid(&call, batch->grid) != DCH_OK) {
        printf("%srefused: %s\n", key + 1, call.context.message);
        return;
    }

    uint64_t refused = call_on_each_shape(&call, batch, mask);

    if (left_out || refused)
        printf("%s%016" PRIx64 "\n", key + 1, left_out ? call.digest : refused);
    dch_grid_free(&call.context, call.grid);
    tally->calls += batch->shapes;
    tally->left_out += __builtin_popcountll(mask);
}

static bool applies(const Function *function, const Family *family)
{
    char word[LINE];

    (void)snprintf(word, sizeof word, " %s ", family->name);
    if (function->families)
        return strstr(function->families, word) != NULL;
    return !(function->polygons_only && family->has_lines);
}

/* Returns false if so much is left out that the family's digests would prove little. */
static bool run_family(Batch batch, const char *left_out)
{
    const Grid *end = grids + (batch.function->gridless ? 1 : GRID_COUNT);
    Tally tally = {0};

    if (batch.shapes == 0 || !applies(batch.function, batch.family))
        return true;
    for (batch.grid = grids; batch.grid < end; batch.grid++) {
        if (batch.draw == draw_small_sample || batch.grid->has_large_shapes)
            run_batch(&batch, left_out, &tally);
    }
    if (3 * tally.left_out <= tally.calls)
        return true;
    (void)fprintf(stderr, "%s %s: %d of %d calls are left out, which is more than a third.\n",
                  batch.function->name, batch.family->name, tally.left_out, tally.calls);
    return false;
}

static bool run_function(const Function *function, const char *left_out)
{
    Batch small = {function, .draw = draw_small_sample, .shapes = function->small_shapes};
    Batch large = {function, .draw = draw_large_sample, .shapes = function->large_shapes};
    bool enough = true;

    for (int k = 0; k < SMALL_FAMILY_COUNT; k++) {
        small.family = &small_families[k];
        enough &= run_family(small, left_out);
    }
    for (int k = 0; k < LARGE_FAMILY_COUNT; k++) {
        large.family = &large_families[k];
        enough &= run_family(large, left_out);
    }
    return enough;
}

/* No names at all choose every function. */
static bool is_chosen(const Function *function, char *const *names)
{
    for (char *const *name = names; *name; name++) {
        if (strcmp(*name, function->name) == 0)
            return true;
    }
    return !*names;
}

static bool run_functions(const Function *functions, char *const *names, const char *left_out)
{
    bool enough = true;

    for (const Function *function = functions; function->name; function++) {
        if (is_chosen(function, names))
            enough &= run_function(function, left_out);
    }
    return enough;
}

int main(int argc, char **argv)
{
    static char text[1 << 16] = "\n";
    bool refusals = argc > 1 && strcmp(argv[1], "--refused") == 0;
    const char *left_out = refusals ? NULL : text;
    char *const *names = argv + 1 + refusals;

    if (left_out && (fread(text + 1, 1, sizeof text - 2, stdin) == 0 || !feof(stdin))) {
        (void)fprintf(stderr, "Give the list of what is left out on standard input.\n");
        return 1;
    }
    (void)fprintf(stderr, "libdch %s\n", dch_version());

    bool enough = run_functions(functions_of_0_1_0, names, left_out);

#ifndef ONLY_0_1_0
    enough &= run_functions(functions_of_0_2_0, names, left_out);
#endif
    return enough ? 0 : 1;
}
