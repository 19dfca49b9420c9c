/* Shapes of thousands of vertices, which take other paths through dch than small ones do. */
#include "shapes.h"

/* An ellipse at a random angle. Each vertex moves along its radius by up to the roughness. */
static void add_ellipse(Sample *sample, double width, double roughness_in_cells)
{
    Vector axis = on_circle(random_real(sample, 0, 1));

    start_path(sample, DCH_SHELL);
    for (int64_t k = 0; k < sample->size; k++) {
        Vector unit = on_circle((double)k / (double)sample->size);
        double radius = 1 + random_real(sample, 0, roughness_in_cells) / sample->span;
        Vector at = {radius * unit.x, radius * width * unit.y};

        add_vertex(sample, (Vector){at.x * axis.x - at.y * axis.y, at.x * axis.y + at.y * axis.x});
    }
    close_ring(sample);
}

static void draw_dense(Sample *sample)
{
    add_ellipse(sample, random_real(sample, 0.5, 1), 0);
}

static void draw_rough(Sample *sample)
{
    add_ellipse(sample, 1, random_real(sample, 0.01, 1));
}

static void draw_thin(Sample *sample)
{
    add_ellipse(sample, random_real(sample, 0.1, 5) / sample->span, 0);
}

/* A convex polygon with each side cut into many edges, and bent outwards by the bulge. */
static void add_divided_polygon(Sample *sample, double bulge_in_cells)
{
    int64_t sides = random_integer(sample, 3, 8), edges = sample->size / sides;
    Vector corners[8];

    for (int64_t k = 0; k < sides; k++)
        corners[k] = on_circle(((double)k + random_real(sample, 0, 0.4)) / (double)sides);
    start_path(sample, DCH_SHELL);
    for (int64_t side = 0; side < sides; side++) {
        Vector from = corners[side], to = corners[(side + 1) % sides];
        Vector along = {to.x - from.x, to.y - from.y};

        for (int64_t k = 0; k < edges; k++) {
            double t = (double)k / (double)edges;
            double out = 4 * t * (1 - t) * bulge_in_cells / sample->span;

            add_vertex(sample, (Vector){from.x + t * along.x + out * along.y,
                                        from.y + t * along.y - out * along.x});
        }
    }
    close_ring(sample);
}

/* As from ST_Segmentize: rounding alone makes about half of the vertices reflex. */
static void draw_segmentized(Sample *sample)
{
    add_divided_polygon(sample, 0);
}

static void draw_bulged(Sample *sample)
{
    add_divided_polygon(sample, random_real(sample, -1, 4));
}

/* A ring whose distance from the centre wanders. */
static void draw_coast(Sample *sample)
{
    double radius = 0.7;

    start_path(sample, DCH_SHELL);
    for (int64_t k = 0; k < sample->size; k++) {
        Vector unit = on_circle((double)k / (double)sample->size);

        radius += (0.7 - radius) / 100 + random_real(sample, -8, 8) / (double)sample->size;
        add_vertex(sample, (Vector){radius * unit.x, radius * unit.y});
    }
    close_ring(sample);
}

static void draw_crowd(Sample *sample)
{
    for (int64_t k = 0; k < sample->size / 8; k++) {
        start_path(sample, DCH_LINE);
        add_vertex(sample, random_vector(sample));
    }
}

/* A random walk, which crosses itself. */
static void draw_track(Sample *sample)
{
    Vector at = {0, 0};

    start_path(sample, DCH_LINE);
    for (int64_t k = 0; k < sample->size / 4; k++) {
        Vector step = random_vector(sample);

        at = (Vector){at.x + (step.x + 0.3) / 50, at.y + step.y / 50};
        add_vertex(sample, at);
    }
}

/*
 * A board of diamonds, each in a square of its own. A diamond of scale 1 reaches the middles of the
 * square's sides, and so touches its neighbours. Some squares stay empty.
 */
static void add_diamonds(Sample *sample, dch_path_kind kind, double least_scale)
{
    static const Vector corners[4] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    int64_t across = 1;

    while (10 * across * across < sample->size)
        across++;
    for (int64_t k = 0; k < across * across; k++) {
        int64_t x = 2 * (k % across) + 1 - across, y = 2 * (k / across) + 1 - across;
        double scale = random_real(sample, least_scale, 1);

        if (random_integer(sample, 0, 3) == 0)
            continue;
        start_path(sample, kind);
        for (const Vector *corner = corners; corner < corners + 4; corner++)
            add_vertex(sample, (Vector){((double)x + scale * corner->x) / (double)across,
                                        ((double)y + scale * corner->y) / (double)across});
        close_ring(sample);
    }
}

static void add_lake(Sample *sample, double least_scale)
{
    start_path(sample, DCH_SHELL);
    for (int k = 0; k < 200; k++) {
        Vector unit = on_circle(k / 200.0);

        add_vertex(sample, (Vector){1.5 * unit.x, 1.5 * unit.y});
    }
    close_ring(sample);
    add_diamonds(sample, DCH_HOLE, least_scale);
}

static void draw_islands(Sample *sample)
{
    add_diamonds(sample, DCH_SHELL, 0.05);
}

static void draw_touching_islands(Sample *sample)
{
    add_diamonds(sample, DCH_SHELL, 1);
}

static void draw_lake(Sample *sample)
{
    add_lake(sample, 0.05);
}

static void draw_touching_holes(Sample *sample)
{
    add_lake(sample, 1);
}

const Family large_families[LARGE_FAMILY_COUNT] = {
    {"dense", draw_dense, 0, false},
    {"dense_ties", draw_dense, 2, false},
    {"rough", draw_rough, 0, false},
    {"thin", draw_thin, 0, false},
    {"segmentized", draw_segmentized, 0, false},
    {"bulged", draw_bulged, 0, false},
    {"coast", draw_coast, 0, false},
    {"crowd", draw_crowd, 0, true},
    {"track", draw_track, 0, true},
    {"islands", draw_islands, 0, false},
    {"touching_islands", draw_touching_islands, 1, false},
    {"lake", draw_lake, 0, false},
    {"touching_holes", draw_touching_holes, 0, false},
};

void draw_large_sample(Sample *sample, const Family *family, const Grid *grid, int number)
{
    /* The largest come last, because slow functions take only the first few. */
    static const int64_t sizes[LARGE_SHAPES] = {1000, 1500, 2500, 4000, 20000};
    static const double spans[] = {60, 400, 3000, 20000, 300000};
    static const double radius_scales[] = {0.01, 1, 0.1};
    int64_t kind = family - large_families, place = grid - grids;

    sample->seed = (uint64_t)(((SMALL_FAMILY_COUNT + kind) * 100 + place) * 1000 + number);
    sample->size = sizes[number];
    sample->span = spans[(number + 2 * place + kind) % 5];
    start_sample(sample, family, grid, number);
    sample->radius *= radius_scales[(number + place / 2 + place % 2 + place / 6) % 3];
    family->draw(sample);
}
