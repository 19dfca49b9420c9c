#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "checks.h"
#include "slabs.h"

/* Far less than is promised, since a sample has few edges in a cell. */
#define TOLERANCE 1e-13

/* Takes up to so many runs, and returns their number. The grid need not outlive the opening. */
static size_t take_shares(const Sample *sample, bool downwards, dch_share_run *runs, size_t most)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid_facing(sample, downwards);
    dch_shares *shares = NULL;
    size_t count = 0;

    require_ok(sample, &context, dch_shares_open(&context, grid, &sample->shape, &shares));
    dch_grid_free(&context, grid);
    for (bool found = true; found && count < most; count += found)
        require_ok(sample, &context, dch_shares_next(shares, &runs[count], &found));
    dch_shares_close(shares);
    return count;
}

static bool report(const Sample *sample, const char *fault, dch_point cell, double share)
{
    (void)fprintf(stderr, "%s at cell (%ld, %ld) with share %.17g, ", fault, cell.i, cell.j, share);
    sample_print(sample);
    return false;
}

/* In order, with whole runs maximal and cut cells single. */
static bool well_formed(const Sample *sample, const dch_share_run *runs, size_t count)
{
    for (const dch_share_run *r = runs; r < runs + count; r++) {
        bool whole = r->share == 1;
        bool right = whole ? r->run.i_min <= r->run.i_max
                           : r->run.i_min == r->run.i_max && r->share > 0 && r->share < 1;

        if (r > runs && r[-1].run.j >= r->run.j)
            right &= r[-1].run.j == r->run.j &&
                     r[-1].run.i_max + (whole && r[-1].share == 1) < r->run.i_min;
        if (!right)
            return report(sample, "a bad run", (dch_point){r->run.i_min, r->run.j}, r->share);
    }
    return true;
}

/* A cell that is not listed has the share 0. */
static bool share_is(const Sample *sample, dch_point cell, double share, Cell expected)
{
    if ((share > 0) == expected.some_in &&
        (share == 1) == (expected.some_in && !expected.some_out) &&
        fabs(share - expected.share) <= TOLERANCE)
        return true;
    (void)fprintf(stderr, "expected %.17g: ", expected.share);
    return report(sample, "a wrong share", cell, share);
}

bool check_shares(const Sample *sample, bool downwards)
{
    Region region;

    region_init(&region, sample, false);

    int64_t width = region.count > 0 ? region.high.i - region.low.i + 1 : 0;
    size_t total = region.count > 0 ? (size_t)(width * (region.high.j - region.low.j + 1)) : 0;
    Cell *expected = total > 0 ? region_shares(&region) : NULL;
    double *found = calloc(total + 1, sizeof *found);
    dch_share_run *runs = calloc(total + 1, sizeof *runs);
    size_t count = take_shares(sample, downwards, runs, total + 1);
    bool right = well_formed(sample, runs, count);

    for (const dch_share_run *r = runs; right && r < runs + count; r++) {
        int64_t j = downwards ? -1 - r->run.j : r->run.j;

        if (total == 0 || j < region.low.j || j > region.high.j || r->run.i_min < region.low.i ||
            r->run.i_max > region.high.i)
            right = report(sample, "a stray run", (dch_point){r->run.i_min, j}, r->share);
        for (int64_t i = r->run.i_min; right && i <= r->run.i_max; i++)
            found[(j - region.low.j) * width + i - region.low.i] = r->share;
    }
    for (int64_t k = 0; right && k < (int64_t)total; k++)
        right = share_is(sample, (dch_point){region.low.i + k % width, region.low.j + k / width},
                         found[k], expected[k]);
    free(expected);
    free(found);
    free(runs);
    region_clear(&region);
    return right;
}

/* Whether the runs, joined where they touch, begin the rule's. The last may have been cut short. */
static bool begin_rule(const Sample *sample, dch_rule rule, const dch_share_run *runs, size_t count,
                       bool all)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_runs *list = NULL;
    dch_run left = {0, 1, 0}; /* what the shares have yet to match of the rule's run */
    bool found = true;
    bool right = true;

    require_ok(sample, &context, dch_runs_open(&context, grid, &sample->shape, rule, &list));
    for (const dch_share_run *r = runs; right && r < runs + count; r++) {
        if (rule == DCH_INSIDE && r->share < 1)
            continue;
        if (left.i_min > left.i_max)
            require_ok(sample, &context, dch_runs_next(list, &left, &found));
        if (!found || left.j != r->run.j || left.i_min != r->run.i_min || left.i_max < r->run.i_max)
            right = report(sample, "not the rule's", (dch_point){r->run.i_min, r->run.j}, r->share);
        left.i_min = r->run.i_max + 1;
    }
    if (right && all && left.i_min > left.i_max)
        require_ok(sample, &context, dch_runs_next(list, &left, &found));
    if (right && all && found)
        right = report(sample, "a missing run", (dch_point){left.i_min, left.j}, 0);
    dch_runs_close(list);
    dch_grid_free(&context, grid);
    return right;
}

bool check_first_shares(const Sample *sample, Random *random, size_t most)
{
    dch_share_run *runs = calloc(most, sizeof *runs);
    size_t count = take_shares(sample, false, runs, most);
    bool right = well_formed(sample, runs, count) &&
                 begin_rule(sample, DCH_OVERLAP, runs, count, count < most) &&
                 begin_rule(sample, DCH_INSIDE, runs, count, count < most);
    Region region;

    region_init(&region, sample, false);
    for (int k = 0; right && count > 0 && k < 4; k++) {
        dch_share_run run = runs[random_between(random, 0, (int64_t)count - 1)];
        dch_point cell = {run.run.i_max, run.run.j};

        right = share_is(sample, cell, run.share, region_cell(&region, cell));
    }
    region_clear(&region);
    free(runs);
    return right;
}
