#include "rows.h"

#include <math.h>
#include <stdlib.h>

void rows_join(SampleRows *rows)
{
    rows->at[0] = rows->sample.shape;
    rows->count = 1;
}

static void deal(SampleRows *rows, Random *random)
{
    const Sample *sample = &rows->sample;

    rows->count = 0;
    for (const dch_path *path = sample->paths; path < sample->paths + sample->shape.count; path++) {
        if (random && path->kind != DCH_HOLE && one_in(random, 30))
            rows->at[rows->count++] = (dch_shape){path, 0};
        if (rows->count == 0 || (path->kind != DCH_HOLE && (!random || !one_in(random, 3))))
            rows->at[rows->count++] = (dch_shape){path, 0};
        rows->at[rows->count - 1].count++;
    }
}

void rows_split(SampleRows *rows)
{
    deal(rows, NULL);
}

dch_grid *rows_grid(const SampleRows *rows)
{
    const Sample *sample = &rows->sample;
    dch_grid *grid = NULL;

    if (dch_grid_new(&(dch_context){0}, strtod(sample->x.origin, NULL),
                     strtod(sample->y.origin, NULL), strtod(sample->x.size, NULL),
                     strtod(sample->y.size, NULL) * (rows->downwards ? -1 : 1), &grid) != DCH_OK)
        abort();
    return grid;
}

Place rows_place(const SampleRows *rows, Place cells)
{
    const Sample *sample = &rows->sample;

    return (Place){axis_place(sample->x, sample->corner.i, cells.x),
                   axis_place(sample->y, sample->corner.j, cells.y)};
}

static void empty(SampleRows *rows, Random *random)
{
    rows->sample.vertex_count = rows->sample.shape.count = 0;
    rows->downwards = one_in(random, 4);
}

/* A multiple of one over so many, or for 0 any number. */
static double draw_cells(const SampleRows *rows, Random *random, int64_t parts)
{
    int64_t cells = rows->sample.cells;

    return parts ? (double)random_between(random, 0, parts * cells) / (double)parts
                 : (double)cells * random_fraction(random);
}

/* In cells. Half are drawn from earlier ones, to be on their edges, or to cross those at a tie. */
static Place draw_vertex(const SampleRows *rows, Random *random, const Place *earlier, size_t count,
                         int64_t parts)
{
    double x = draw_cells(rows, random, parts);
    Place fresh = {x, draw_cells(rows, random, parts)};

    if (count < 2 || one_in(random, 2))
        return fresh;

    const Place *edge = earlier + random_between(random, 0, (int64_t)count - 2);
    Place last = earlier[count - 1];
    double share = (double)random_between(random, 0, 4) / 4;
    Place on = {edge->x + share * (edge[1].x - edge->x), edge->y + share * (edge[1].y - edge->y)};
    Place tie = {round(2 * on.x) / 2, round(2 * on.y) / 2};
    Place choices[] = {
        *edge,
        on,
        tie,
        {round(on.x), round(on.y)},
        {2 * tie.x - last.x, 2 * tie.y - last.y},
        {2 * round(on.x) - last.x, 2 * round(on.y) - last.y},
        {last.x, fresh.y},
        {fresh.x, last.y},
    };
    Place at = choices[random_between(random, 0, LENGTH(choices) - 1)];
    double cells = (double)rows->sample.cells;

    at = parts == 1 ? (Place){round(at.x), round(at.y)} : at;
    return fmin(at.x, at.y) < -2 || fmax(at.x, at.y) > cells + 2 ? fresh : at;
}

static void draw_path(SampleRows *rows, Random *random, Place *drawn, dch_path_kind kind)
{
    static const int64_t parts[] = {1, 1, 1, 2, 2, 2, 4, 3, 10, 0};
    Sample *sample = &rows->sample;
    int64_t fineness = parts[random_between(random, 0, LENGTH(parts) - 1)];
    size_t first = sample->vertex_count;
    size_t count =
        (size_t)(kind == DCH_LINE ? random_between(random, 1, 3) : random_between(random, 3, 5));
    bool nudging = one_in(random, 8);
    Place world[6];

    for (size_t k = 0; k < count; k++) {
        drawn[first + k] = draw_vertex(rows, random, drawn, first + k, fineness);
        world[k] = rows_place(rows, drawn[first + k]);
        if (nudging && one_in(random, 3))
            world[k].x = nudged(random, sample->x, world[k].x);
        if (nudging && one_in(random, 3))
            world[k].y = nudged(random, sample->y, world[k].y);
    }
    drawn[first + count] = drawn[first];
    world[count] = world[0];
    sample_add_path(sample, kind, world, one_in(random, 40) ? 0 : count + (kind != DCH_LINE));
}

void rows_draw(SampleRows *rows, Random *random, int64_t most_paths)
{
    static Place drawn[SAMPLE_VERTICES];
    dch_path_kind kind = DCH_LINE;

    empty(rows, random);
    for (int64_t paths = random_between(random, 1, most_paths); paths > 0; paths--) {
        kind = kind != DCH_LINE && one_in(random, 5) ? DCH_HOLE
               : one_in(random, 2)                   ? DCH_SHELL
                                                     : DCH_LINE;
        draw_path(rows, random, drawn, kind);
        if (rows->sample.paths[rows->sample.shape.count - 1].count == 0)
            kind = DCH_LINE;
    }
    deal(rows, random);
}

void rows_draw_pins(SampleRows *rows, Random *random)
{
    empty(rows, random);
    for (int64_t lines = random_between(random, 1, 2); lines > 0; lines--) {
        int64_t parts = 2 * random_between(random, 0, 4);
        Place from = draw_vertex(rows, random, NULL, 0, parts);
        Place to = draw_vertex(rows, random, NULL, 0, parts);
        Place last = from;

        sample_add_path(&rows->sample, DCH_LINE,
                        (Place[]){rows_place(rows, from), rows_place(rows, to)}, 2);
        for (int64_t points = random_between(random, 1, 12); points > 0; points--) {
            double share = random_fraction(random);
            double off = one_in(random, 12) ? 0.25 : 0;
            Place at = {round(from.x + share * (to.x - from.x)) + off,
                        round(from.y + share * (to.y - from.y) + random_fraction(random) - 0.5)};

            sample_add_path(&rows->sample, DCH_LINE,
                            (Place[]){rows_place(rows, at), rows_place(rows, last)},
                            1 + one_in(random, 4));
            last = at;
        }
    }
    deal(rows, random);
}

void rows_draw_fan(SampleRows *rows, Random *random)
{
    size_t count = (size_t)random_between(random, 3, 8);
    double half = (double)rows->sample.cells / 2;
    double squeeze = ldexp(1, -(int)random_between(random, 0, 1 + ilogb(2 * half)));
    double slope = (double)random_between(random, -6, 6) / 7 * (1 - squeeze);
    bool on_grid = one_in(random, 2);
    Place ring[10];

    empty(rows, random);
    for (size_t k = 0; k <= count; k++) {
        double angle = 6.28 * ((double)k + random_fraction(random) / 2) / (double)count;
        double reach = k < count ? half * random_fraction(random) : 0;
        Place at = {half + reach * cos(angle),
                    half + reach * (slope * cos(angle) + squeeze * sin(angle))};

        ring[k] = rows_place(rows, on_grid && !one_in(random, 4) ? (Place){round(at.x), round(at.y)}
                                                                 : at);
    }

    Place centre = ring[count];

    ring[count] = ring[0];
    sample_add_path(&rows->sample, DCH_SHELL, ring, count + 1);
    for (size_t k = 0; k < count; k++)
        sample_add_path(&rows->sample, DCH_SHELL, (Place[]){centre, ring[k], ring[k + 1], centre},
                        4);
    rows_split(rows);
}

void rows_add_zigzag(SampleRows *rows, Random *random, size_t edges)
{
    static Place places[SAMPLE_VERTICES];
    double cells = (double)rows->sample.cells;
    double shift[2] = {0, 0};

    for (size_t k = 0; k <= edges; k++) {
        shift[k % 2] += one_in(random, 12) ? 0.125 : 0;
        places[k] = rows_place(
            rows, (Place){cells * (double)(k % 2) + shift[k % 2], cells * (double)(k % 2)});
    }
    sample_add_path(&rows->sample, DCH_LINE, places, edges + 1);
    rows_split(rows);
}
