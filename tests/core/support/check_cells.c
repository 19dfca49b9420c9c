#include <stdio.h>
#include <stdlib.h>

#include "checks.h"
#include "slabs.h"

/* A bound on how far along a segment a point is, which may exclude its own value. */
typedef struct {
    mpq_t at;
    bool open;
} Bound;

/* Narrows the bounds to where line <= coordinate < line + 1. False if that is nowhere. */
static bool clip(Bound bounds[2], const mpz_t from, const mpz_t to, int64_t line, const mpz_t unit)
{
    int way = mpz_cmp(to, from);
    bool meets = true;
    mpq_t at;

    mpq_init(at);
    for (int far = 0; far < 2; far++) {
        mpz_mul_si(mpq_numref(at), unit, line + far);
        mpz_sub(mpq_numref(at), mpq_numref(at), from);
        if (way == 0) {
            meets &= (mpq_sgn(at) > 0) == far;
            continue;
        }
        mpz_sub(mpq_denref(at), to, from);
        mpq_canonicalize(at);

        bool upper = far == (way > 0);
        int order = mpq_cmp(at, bounds[upper].at);

        if (order == 0) {
            bounds[upper].open |= far;
        } else if ((order < 0) == upper) {
            mpq_set(bounds[upper].at, at);
            bounds[upper].open = far;
        }
    }
    mpq_clear(at);
    return meets;
}

static bool line_in_cell(const Region *region, dch_point cell)
{
    bool found = false;

    for (const Segment *s = region->segments; !found && s < region->segments + region->count; s++) {
        Bound bounds[2] = {{.open = false}, {.open = false}};

        if (s->polygon)
            continue;
        mpq_inits(bounds[0].at, bounds[1].at, NULL);
        mpq_set_ui(bounds[1].at, 1, 1);
        found = clip(bounds, s->from.x, s->to.x, cell.i, region->unit) &&
                clip(bounds, s->from.y, s->to.y, cell.j, region->unit) &&
                mpq_cmp(bounds[0].at, bounds[1].at) < (bounds[0].open || bounds[1].open ? 0 : 1);
        mpq_clears(bounds[0].at, bounds[1].at, NULL);
    }
    return found;
}

List brute_selection(const Sample *sample, dch_rule rule)
{
    Region region;
    List list = {0};

    region_init(&region, sample, rule == DCH_CENTER);
    if (rule == DCH_POINTS || rule == DCH_CENTER) {
        list = list_where(&region, rule == DCH_POINTS ? region_holds : region_holds_centre);
    } else if (region.count > 0) {
        Cell *cells = region_cells(&region);
        const Cell *cell = cells;

        for (int64_t j = region.low.j; j <= region.high.j; j++) {
            for (int64_t i = region.low.i; i <= region.high.i; i++, cell++) {
                if (rule == DCH_INSIDE ? cell->some_in && !cell->some_out
                                       : cell->some_in || line_in_cell(&region, (dch_point){i, j}))
                    list_add(&list, (dch_point){i, j});
            }
        }
        free(cells);
    }
    region_clear(&region);
    return list;
}

dch_total sample_count(const Sample *sample, dch_rule rule)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_total total;

    require_ok(sample, &context, dch_count(&context, grid, &sample->shape, rule, &total));
    dch_grid_free(&context, grid);
    return total;
}

List sample_selection(const Sample *sample, dch_rule rule)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_runs *runs = NULL;
    List list = {0};
    dch_run run = {0};

    require_ok(sample, &context, dch_runs_open(&context, grid, &sample->shape, rule, &runs));
    dch_grid_free(&context, grid);
    for (bool found = true; found;) {
        require_ok(sample, &context, dch_runs_next(runs, &run, &found));

        /* An empty run, or one that touches the last, adds a point that no list should have. */
        if (found &&
            (run.i_min > run.i_max || (list.count > 0 && list.at[list.count - 1].j == run.j &&
                                       list.at[list.count - 1].i + 1 == run.i_min)))
            list_add(&list, (dch_point){INT64_MAX - 1, INT64_MAX});
        for (int64_t i = run.i_min; found && i <= run.i_max; i++)
            list_add(&list, (dch_point){i, run.j});
    }
    dch_runs_close(runs);
    return list;
}

bool check_selection(const Sample *sample, dch_rule rule)
{
    List expected = brute_selection(sample, rule);
    List found = sample_selection(sample, rule);
    dch_total total = sample_count(sample, rule);
    bool same = list_equals(&expected, found.at, found.count) && total.high == 0 &&
                total.low == expected.count;

    if (!same) {
        (void)fprintf(stderr, "rule %d, count %lu, ", rule, total.low);
        sample_print(sample);
        list_print("expected", expected.at, expected.count);
        list_print("found", found.at, found.count);
    }
    free(expected.at);
    free(found.at);
    return same;
}
