/* The cells of a true buffer, by exact distances. */
#include <stdio.h>
#include <stdlib.h>

#include "checks.h"
#include "distance.h"

enum {
    FEW_CELLS = 6000,
    SAMPLED_RUNS = 40,
};

typedef struct {
    Buffer buffer;
    dch_rule rule;
    bool downwards;
    dch_point low, high; /* in the grid's own indexes */
    dch_point next;      /* the first cell that has not been checked */
} Trial;

/* Every rule treats top and bottom alike, so rows that count downwards are a mirror image. */
static bool agrees(const Trial *trial, dch_point cell, bool selected)
{
    dch_point upwards = {cell.i, trial->downwards ? -cell.j - (trial->rule != DCH_POINTS) : cell.j};

    if (buffer_selects(&trial->buffer, trial->rule, upwards) == selected)
        return true;
    list_print(selected ? "extra" : "missing", &cell, 1);
    return false;
}

static bool agrees_before(Trial *trial, dch_point end, bool selected)
{
    dch_point *at = &trial->next;

    while (at->j < end.j || (at->j == end.j && at->i < end.i)) {
        if (!agrees(trial, *at, selected))
            return false;
        *at = at->i < trial->high.i ? (dch_point){at->i + 1, at->j}
                                    : (dch_point){trial->low.i, at->j + 1};
    }
    return true;
}

static bool ends_agree(const Trial *trial, dch_run run, dch_run last, Random *random)
{
    int64_t gap = last.j == run.j ? last.i_max + 1 : trial->low.i;

    return agrees(trial, (dch_point){random_between(random, gap, run.i_min - 1), run.j}, false) &&
           agrees(trial, (dch_point){run.i_min - 1, run.j}, false) &&
           agrees(trial, (dch_point){run.i_min, run.j}, true) &&
           agrees(trial, (dch_point){random_between(random, run.i_min, run.i_max), run.j}, true) &&
           agrees(trial, (dch_point){run.i_max, run.j}, true) &&
           agrees(trial, (dch_point){run.i_max + 1, run.j}, false) &&
           (run.j <= last.j + 1 || agrees(trial, (dch_point){run.i_min, run.j - 1}, false));
}

static bool is_in_order(const Trial *trial, dch_run run, dch_run last)
{
    return trial->low.i < run.i_min && run.i_min <= run.i_max && run.i_max < trial->high.i &&
           run.j < trial->high.j &&
           (run.j > last.j || (run.j == last.j && run.i_min > last.i_max + 1));
}

/* Takes the runs' cells from the total, which must end at zero. */
static bool runs_agree(Trial *trial, dch_runs *runs, dch_total total)
{
    int64_t rows = trial->high.j - trial->low.j;
    bool few = (double)rows * (double)(trial->high.i - trial->low.i) <= FEW_CELLS;
    dch_run last = {trial->low.j - 1, 0, trial->high.i};
    Random random = {.state = total.low};

    trial->next = trial->low;
    for (;;) {
        bool found = false;
        dch_run run;

        if (dch_runs_next(runs, &run, &found) != DCH_OK ||
            (found && !is_in_order(trial, run, last)))
            return false;
        if (!found)
            break;
        if (few && !(agrees_before(trial, (dch_point){run.i_min, run.j}, false) &&
                     agrees_before(trial, (dch_point){run.i_max + 1, run.j}, true)))
            return false;
        if (!few && (run.j > last.j + 1 || one_in(&random, 1 + rows / SAMPLED_RUNS)) &&
            !ends_agree(trial, run, last, &random))
            return false;

        uint64_t length = (uint64_t)(run.i_max - run.i_min + 1);

        total = (dch_total){total.high - (total.low < length), total.low - length};
        last = run;
    }
    if (total.high != 0 || total.low != 0) {
        (void)fprintf(stderr, "the count exceeds the runs by %ld, ", (long)total.low);
        return false;
    }
    return few ? agrees_before(trial, trial->high, false)
               : agrees(trial, (dch_point){last.i_max, last.j + 1}, false);
}

bool check_buffer_cells(const Sample *sample, double radius, dch_rule rule, bool downwards)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid_facing(sample, downwards);
    Trial trial = {.rule = rule, .downwards = downwards};
    dch_runs *runs = NULL;
    dch_total total;

    buffer_init(&trial.buffer, sample, radius, rule == DCH_CENTER);
    buffer_box(&trial.buffer, &trial.low, &trial.high);
    if (downwards) {
        int64_t top = trial.high.j;

        trial.high.j = -trial.low.j;
        trial.low.j = -top;
    }

    bool same =
        dch_buffer_count(&context, grid, &sample->shape, radius, rule, &total) == DCH_OK &&
        dch_buffer_runs_open(&context, grid, &sample->shape, radius, rule, &runs) == DCH_OK &&
        runs_agree(&trial, runs, total);

    if (!same) {
        (void)fprintf(stderr, "%s rule %d, radius %.17g%s, ", context.message, rule, radius,
                      downwards ? ", downwards" : "");
        sample_print(sample);
    }
    dch_runs_close(runs);
    dch_grid_free(&context, grid);
    buffer_clear(&trial.buffer);
    return same;
}

bool buffer_has_rule(const Sample *sample, double radius, dch_rule rule)
{
    Region region;

    if (radius < 0 || rule != DCH_INSIDE)
        return radius > 0 || rule != DCH_OVERLAP;
    region_init(&region, sample, false);

    bool convex = region.count == 1 || region_convexity(&region) != 0;

    region_clear(&region);
    return convex;
}
