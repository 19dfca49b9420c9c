#include "shapes.h"

enum {
    MAX_STAR_VERTICES = 255
};

/* SplitMix64. */
static uint64_t random_bits(Sample *sample)
{
    uint64_t bits = sample->seed += 0x9e3779b97f4a7c15;

    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

int64_t random_integer(Sample *sample, int64_t least, int64_t greatest)
{
    return least + (int64_t)(random_bits(sample) % (uint64_t)(greatest - least + 1));
}

double random_real(Sample *sample, double least, double greatest)
{
    return least + (greatest - least) * ((double)(random_bits(sample) >> 11) * 0x1p-53);
}

Vector random_vector(Sample *sample)
{
    double x = random_real(sample, -1, 1);

    return (Vector){x, random_real(sample, -1, 1)};
}

Vector on_circle(double turn)
{
    double sign = turn < 0.5 ? 1 : -1;
    double t = 4 * turn - 2 + sign;

    return (Vector){sign * (1 - t * t) / (1 + t * t), sign * 2 * t / (1 + t * t)};
}

/* With steps, one division of two exact integers gives the double that typing the decimal would. */
static double coordinate(const Sample *sample, int axis, double offset)
{
    const Grid *grid = sample->grid;
    double cells = sample->centre[axis] + offset * sample->span;
    int64_t steps = sample->family->steps;

    if (steps == 0)
        return ((double)grid->origin[axis] + cells * (double)grid->size[axis]) /
               (double)grid->denominator;
    return (double)(grid->origin[axis] * steps +
                    (int64_t)(cells * (double)steps) * grid->size[axis]) /
           (double)(grid->denominator * steps);
}

void start_path(Sample *sample, dch_path_kind kind)
{
    size_t path = sample->shape.count++;

    sample->paths[path] =
        (dch_path){kind, sample->vertices[sample->vertex_count], 0, sizeof(double[3])};
}

void add_vertex(Sample *sample, Vector offset)
{
    double *vertex = sample->vertices[sample->vertex_count++];

    sample->paths[sample->shape.count - 1].count++;
    vertex[0] = coordinate(sample, 0, offset.x);
    vertex[1] = coordinate(sample, 1, offset.y);
}

void close_ring(Sample *sample)
{
    dch_path *path = &sample->paths[sample->shape.count - 1];
    const double *first = path->coordinates;
    double *vertex = sample->vertices[sample->vertex_count++];

    path->count++;
    vertex[0] = first[0];
    vertex[1] = first[1];
}

/* A ring whose vertices lie between two circles about (x, 0), in the order of their angles. */
static void add_star(Sample *sample, dch_path_kind kind, double x, double near, double far)
{
    int64_t most = random_integer(sample, 0, 7) == 0 ? MAX_STAR_VERTICES : 14;
    int64_t count = random_integer(sample, near < far ? 7 : 3, most);
    double mirror = random_integer(sample, 0, 1) ? 1 : -1;

    start_path(sample, kind);
    for (int64_t k = 0; k < count; k++) {
        Vector unit = on_circle(((double)k + random_real(sample, 0, 0.8)) / (double)count);
        double radius = random_real(sample, near, far);

        add_vertex(sample, (Vector){x + radius * unit.x, mirror * radius * unit.y});
    }
    close_ring(sample);
}

static void add_scribble(Sample *sample, dch_path_kind kind, int64_t least, int64_t most)
{
    start_path(sample, kind);
    for (int64_t left = random_integer(sample, least, most); left > 0; left--)
        add_vertex(sample, random_vector(sample));
    if (kind != DCH_LINE)
        close_ring(sample);
}

static void draw_convex(Sample *sample)
{
    add_star(sample, DCH_SHELL, 0, 1, 1);
}

static void draw_concave(Sample *sample)
{
    add_star(sample, DCH_SHELL, 0, 0.3, 1);
}

static void draw_holes(Sample *sample)
{
    add_star(sample, DCH_SHELL, 0, 0.8, 1);
    add_star(sample, DCH_HOLE, -0.25, 0.1, 0.24);
    add_star(sample, DCH_HOLE, 0.25, 0.1, 0.24);
}

static void draw_parts(Sample *sample)
{
    add_star(sample, DCH_SHELL, -1, 0.8, 1);
    add_star(sample, DCH_HOLE, -1, 0.2, 0.5);
    add_star(sample, DCH_SHELL, -1, 0.05, 0.1);
    add_star(sample, DCH_SHELL, 1, 0.5, 1);
}

/* Rings that cross themselves, and parts that overlap. */
static void draw_invalid(Sample *sample)
{
    for (int64_t left = random_integer(sample, 1, 3); left > 0; left--)
        add_scribble(sample, DCH_SHELL, 4, 9);
}

/* Points and lines, at times with a polygon. */
static void draw_lines(Sample *sample)
{
    for (int64_t left = random_integer(sample, 1, 3); left > 0; left--)
        add_scribble(sample, DCH_LINE, 1, 4);
    if (random_integer(sample, 0, 3) == 0)
        draw_concave(sample);
}

/* A triangle from a cell down to 2^-30 of a cell wide. */
static void draw_sliver(Sample *sample)
{
    Vector tip = on_circle(random_real(sample, 0, 1));
    double width = 1 / (sample->span * (double)((int64_t)1 << random_integer(sample, 0, 30)));

    start_path(sample, DCH_SHELL);
    add_vertex(sample, tip);
    add_vertex(sample, (Vector){-tip.x, -tip.y});
    add_vertex(sample, (Vector){-tip.y * width, tip.x * width});
    close_ring(sample);
}

const Grid grids[GRID_COUNT] = {
    {"1", {0, 0}, {1, 1}, 1, {0, 0}, true},
    {"30", {0, 0}, {30, 30}, 1, {0, 0}, false},
    {"0.5,-3.25,0.25,2", {2, -13}, {1, 8}, 4, {0, 0}, false},
    {"0.1", {0, 0}, {1, 1}, 10, {0, 0}, false},
    {"0.00001", {0, 0}, {1, 1}, 100000, {0, 0}, false},
    {"0.05,-7,0.3,0.02", {5, -700}, {30, 2}, 100, {0, 0}, false},
    {"0.01", {0, 0}, {1, 1}, 100, {45e6, 470e6}, true},        /* centimetres in UTM */
    {"1e-7", {0, 0}, {1, 1}, 10000000, {-711e6, 423e6}, true}, /* degrees, near Boston */
};

const Family small_families[SMALL_FAMILY_COUNT] = {
    {"convex", draw_convex, 0, false},        {"concave", draw_concave, 0, false},
    {"holes", draw_holes, 0, false},          {"parts", draw_parts, 0, false},
    {"invalid", draw_invalid, 0, false},      {"lines", draw_lines, 0, true},
    {"slivers", draw_sliver, 0, false},       {"convex_ties", draw_convex, 1, false},
    {"concave_ties", draw_concave, 2, false}, {"invalid_ties", draw_invalid, 2, false},
    {"line_ties", draw_lines, 2, true},       {"tenths", draw_concave, 10, false},
    {"hundredths", draw_holes, 100, false},
};

void start_sample(Sample *sample, const Family *family, const Grid *grid, int number)
{
    double reach = number % 3 == 0 ? 1e7 : 10;

    sample->grid = grid;
    sample->family = family;
    sample->shape = (dch_shape){sample->paths, 0};
    sample->vertex_count = 0;
    sample->centre[0] = grid->centre[0] + random_real(sample, -reach, reach);
    sample->centre[1] = grid->centre[1] + random_real(sample, -reach, reach);

    double cells = random_real(sample, 0, sample->span / 2);

    if (family->steps)
        cells = (double)(int64_t)(cells * family->steps) / family->steps;
    sample->radius = cells * (double)grid->size[0] / (double)grid->denominator;
}

void draw_small_sample(Sample *sample, const Family *family, const Grid *grid, int number)
{
    static const double spans[] = {1.5, 4, 7, 12, 30, 150, 2000, 100000};

    sample->seed = (uint64_t)(((family - small_families) * 100 + (grid - grids)) * 1000 + number);
    sample->span = spans[number % 8];
    start_sample(sample, family, grid, number);
    family->draw(sample);
}

/* The body is where two strips cross. A quotient of small integers rounds onto no whole number. */
static bool meet(void *user, dch_point from, dch_direction along, double *least, double *greatest)
{
    const Strip *strips = user;

    *least = -0x1p60;
    *greatest = 0x1p60;
    for (const Strip *strip = strips; strip < strips + 2; strip++) {
        int64_t at = strip->normal.i * (2 * from.i - 1) + strip->normal.j * (2 * from.j - 1);
        int64_t rate = 2 * (strip->normal.i * along.i + strip->normal.j * along.j);
        int64_t side = rate < 0 ? -strip->width : strip->width;

        if (rate == 0 && (at > strip->width || at < -strip->width))
            return false;
        if (rate == 0)
            continue;

        double enters = (double)(-side - at) / (double)rate;
        double leaves = (double)(side - at) / (double)rate;

        *least = enters > *least ? enters : *least;
        *greatest = leaves < *greatest ? leaves : *greatest;
    }
    return *least <= *greatest;
}

dch_body draw_body(Sample *sample, Strip strips[2])
{
    for (int k = 0; k < 2; k++) {
        strips[k].normal.i = random_integer(sample, 1, 50) * (k ? -1 : 1);
        strips[k].normal.j = random_integer(sample, 1, 50);
        strips[k].width = (int64_t)1 << random_integer(sample, 2, 16);
        strips[k].width += random_integer(sample, 0, 9);
    }
    return (dch_body){meet, strips, 0.5, 0.5};
}
