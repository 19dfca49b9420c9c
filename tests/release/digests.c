/*
 * A program written against the dch.h of release 0.1.0, which calls all that it declares.
 *
 *     digests < LEFT_OUT    prints "function family grid digest"
 *     digests calls         prints each call's outcome, from which record.sh finds LEFT_OUT
 *
 * A line of LEFT_OUT is "function family grid mask". The mask is in hexadecimal, with one bit for
 * each shape, the first shape's on the left.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "shapes.h"

enum {
    SHAPES = 64,
    MAX_RUNS = 500,
    LINE = 128
};

typedef struct {
    dch_context context;
    dch_grid *grid;
    Sample sample;
    dch_result result;
    uint64_t digest;
} Call;

typedef struct {
    const char *name;
    dch_status (*call)(Call *call);
    const char *family; /* the only one that it is run on, or NULL */
    bool gridless;
} Function;

static void digest(Call *call, uint64_t word)
{
    call->digest = (call->digest ^ word) * 0x9e3779b97f4a7c15 + 1;
    call->digest ^= call->digest >> 29;
}

static bool digest_point(void *call, dch_point point)
{
    digest(call, (uint64_t)point.i);
    digest(call, (uint64_t)point.j);
    return true;
}

static void digest_result(Call *call)
{
    const dch_result *result = &call->result;

    for (size_t k = 0; k < result->point_count; k++)
        digest_point(call, result->points[k]);
    for (size_t k = 0; k < result->ring_count; k++) {
        digest(call, result->rings[k].first);
        digest(call, result->rings[k].count);
        digest(call, result->rings[k].hole);
    }
}

static dch_status hull(Call *call)
{
    return dch_hull(&call->context, call->grid, &call->sample.shape, &call->result);
}

static dch_status buffer(Call *call)
{
    return dch_buffer(&call->context, call->grid, &call->sample.shape, call->sample.radius,
                      &call->result);
}

static dch_status negative_buffer(Call *call)
{
    call->sample.radius = -call->sample.radius;
    return buffer(call);
}

static dch_status inner(Call *call)
{
    return dch_inner(&call->context, call->grid, &call->sample.shape, &call->result);
}

static dch_status outer(Call *call)
{
    return dch_outer(&call->context, call->grid, &call->sample.shape, &call->result);
}

static dch_status count(Call *call)
{
    dch_status status = DCH_OK;

    for (dch_rule rule = DCH_POINTS; rule <= DCH_OVERLAP && status == DCH_OK; rule++) {
        dch_total total = {0};

        status = dch_count(&call->context, call->grid, &call->sample.shape, rule, &total);
        digest(call, total.high);
        digest(call, total.low);
    }
    return status;
}

static dch_status runs_of_rule(Call *call, dch_rule rule)
{
    dch_runs *list = NULL;
    dch_status status = dch_runs_open(&call->context, call->grid, &call->sample.shape, rule, &list);

    if (status != DCH_OK)
        return status;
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

static dch_status runs(Call *call)
{
    dch_status status = DCH_OK;

    for (dch_rule rule = DCH_POINTS; rule <= DCH_OVERLAP && status == DCH_OK; rule++) {
        digest(call, rule);
        status = runs_of_rule(call, rule);
    }
    return status;
}

static dch_status disk_hull(Call *call)
{
    const double *centre = call->sample.vertices[0][0];

    return dch_disk_hull(&call->context, call->grid, centre[0], centre[1], call->sample.radius,
                         digest_point, call);
}

static dch_point random_point(Call *call)
{
    int64_t reach = (int64_t)1 << random_integer(&call->sample, 2, 40);
    int64_t i = random_integer(&call->sample, -reach, reach);

    return (dch_point){i, random_integer(&call->sample, -reach, reach)};
}

static dch_status coordinates(Call *call)
{
    dch_point point = random_point(call);
    uint64_t bits[2];

    dch_grid_coordinates(call->grid, &point, 1, bits);
    digest(call, bits[0]);
    digest(call, bits[1]);
    return DCH_OK;
}

static dch_status convergents(Call *call)
{
    dch_point slope = random_point(call);
    dch_direction found[DCH_MAX_CONVERGENTS];
    size_t length = dch_convergents((dch_direction){slope.i, slope.j}, found);

    for (size_t k = 0; k < length; k++)
        digest_point(call, (dch_point){found[k].i, found[k].j});
    return DCH_OK;
}

static dch_status body_hull(Call *call)
{
    Strip strips[2];
    dch_body body = draw_body(&call->sample, strips);

    return dch_body_hull(&call->context, &body, digest_point, call);
}

static void *allocate(void *blocks, size_t size)
{
    ++*(int64_t *)blocks;
    return malloc(size);
}

static void release(void *blocks, void *memory)
{
    *(int64_t *)blocks -= memory != NULL;
    free(memory);
}

static bool always(void *user)
{
    (void)user;
    return true;
}

/* Uses each field of a context, since a program has their places and the statuses compiled in. */
static dch_status own_context(Call *call)
{
    int64_t blocks = 0;
    dch_context context = {.allocate = allocate, .release = release, .user = &blocks};
    dch_grid *grid = NULL;

    digest(call, dch_grid_new_square(&context, 0, &grid));
    digest(call, strstr(context.message, "size") != NULL);
    digest(call, dch_grid_new_square(&context, 1, &grid));
    digest(call, blocks > 0);
    digest(call, dch_disk_hull(&context, grid, 1e300, 0, 1, digest_point, call));
    digest(call, context.hint && *context.hint);
    context.cancelled = always;

    /* How many vertices come before the cancelling is free to change. */
    uint64_t before = call->digest;
    dch_status status = dch_disk_hull(&context, grid, 0, 0, 1e9, digest_point, call);

    call->digest = before;
    digest(call, status);
    dch_grid_free(&context, grid);
    digest(call, (uint64_t)blocks);
    return DCH_OK;
}

static const Function functions[] = {
    {"hull", hull, NULL, false},
    {"buffer", buffer, NULL, false},
    {"negative_buffer", negative_buffer, "convex", false},
    {"negative_buffer", negative_buffer, "convex_ties", false},
    {"inner", inner, NULL, false},
    {"outer", outer, NULL, false},
    {"count", count, NULL, false},
    {"runs", runs, NULL, false},
    {"disk_hull", disk_hull, "lines", false},
    {"disk_hull", disk_hull, "line_ties", false},
    {"grid_coordinates", coordinates, "lines", false},
    {"convergents", convergents, "lines", true},
    {"body_hull", body_hull, "lines", true},
    {"context", own_context, "lines", true},
};

static void print_vertex(const double *vertex, size_t index)
{
    printf("%s%.17g %.17g", index ? "," : "", vertex[0], vertex[1]);
}

static const char *ring_opening(size_t index, bool hole)
{
    return index == 0 ? "(((" : hole ? "),(" : ")),((";
}

/* The input and the result as WKT, each after a tab. */
static void print_polygons(const Call *call)
{
    const Sample *sample = &call->sample;
    const dch_result *result = &call->result;

    printf("\tMULTIPOLYGON");
    for (size_t path = 0; path < sample->shape.count; path++) {
        printf("%s", ring_opening(path, sample->paths[path].kind == DCH_HOLE));
        for (size_t k = 0; k < sample->paths[path].count; k++)
            print_vertex(sample->vertices[path][k], k);
    }
    printf(")))\tMULTIPOLYGON");
    for (size_t index = 0; index < result->ring_count; index++) {
        dch_ring ring = result->rings[index];

        printf("%s", ring_opening(index, ring.hole));
        for (size_t k = 0; k <= ring.count; k++) {
            double vertex[2];

            dch_grid_coordinates(call->grid, &result->points[ring.first + k % ring.count], 1,
                                 vertex);
            print_vertex(vertex, k);
        }
    }
    printf("%s\n", result->ring_count ? ")))" : " EMPTY");
}

/* The columns of the table in left_out.sql. */
static void print_call(const Call *call, const Function *function, int number, dch_status status)
{
    const Sample *sample = &call->sample;

    printf("%s\t%s\t%s\t%d\t%d\t%d", function->name, sample->family->name, sample->grid->name,
           number, status != DCH_OK, sample->grid->exact || sample->family->steps == 0);
    if (status == DCH_OK && (function->call == inner || function->call == outer))
        print_polygons(call);
    else
        printf("\t\\N\t\\N\n");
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

/* Without a list of what is left out, prints the calls instead of their digest. */
static void run(const Function *function, const Family *family, const Grid *grid,
                const char *left_out)
{
    Call call = {0};
    char key[LINE];
    int length = snprintf(key, sizeof key, "\n%s %s %s ", function->name, family->name, grid->name);
    const char *line = left_out ? strstr(left_out, key) : NULL;
    uint64_t mask = line ? strtoull(line + length, NULL, 16) : 0;

    if (make_grid(&call, grid) != DCH_OK) {
        printf("%srefused: %s\n", key + 1, call.context.message);
        return;
    }
    for (int number = 0; number < SHAPES; number++) {
        if (mask >> (SHAPES - 1 - number) & 1)
            continue;
        draw_sample(&call.sample, family, grid, number);
        call.result = (dch_result){0};

        dch_status status = function->call(&call);

        digest(&call, status);
        if (!left_out)
            print_call(&call, function, number, status);
        if (status == DCH_OK) {
            digest_result(&call);
            dch_result_free(&call.context, &call.result);
        }
    }
    if (left_out && mask != UINT64_MAX)
        printf("%s%016" PRIx64 "\n", key + 1, call.digest);
    dch_grid_free(&call.context, call.grid);
}

static bool applies(const Function *function, const Family *family)
{
    if (function->call == inner || function->call == outer)
        return !strstr(family->name, "line");
    return !function->family || strcmp(function->family, family->name) == 0;
}

int main(int argc, char **argv)
{
    static char left_out[1 << 16] = "\n";
    bool calls = argc == 2 && strcmp(argv[1], "calls") == 0;

    if (!calls && (fread(left_out + 1, 1, sizeof left_out - 2, stdin) == 0 || !feof(stdin))) {
        (void)fprintf(stderr, "Give the list of what is left out on standard input.\n");
        return 1;
    }
    (void)fprintf(stderr, "libdch %s\n", dch_version());
    for (size_t k = 0; k < sizeof functions / sizeof *functions; k++) {
        const Function *function = &functions[k];

        for (const Family *family = families; family < families + FAMILY_COUNT; family++) {
            if (!applies(function, family))
                continue;
            for (int grid = 0; grid < (function->gridless ? 1 : GRID_COUNT); grid++)
                run(function, family, &grids[grid], calls ? NULL : left_out);
        }
    }
    return 0;
}
