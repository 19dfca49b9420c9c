/* The paper's experiments on disks. Prints a table, and plots time against radius to a file. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "../core/support/sample.h"
#include "disk/disk.h"
#include "grid/shape.h"

enum {
    RADII = 7,
    CENTRES = 100,
    SCAN = 0,
    WALK,
    TUNED,
    METHODS = 3,
};

typedef struct {
    double radius;
    Place centre;
    int64_t least, most, vertices, boundary, rounds;
    double seconds[METHODS];
} Figures;

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/*
 * The naive method at its best: one square root for both ends of a column, in plain doubles with no
 * proof, and a monotone stack for each chain. Returns the number of vertices.
 */
static int64_t scan_columns(Place centre, double radius, Point *chains[2])
{
    int64_t counts[2] = {0, 0};

    for (int64_t i = (int64_t)ceil(centre.x - radius); (double)i <= centre.x + radius; i++) {
        double half = sqrt((radius - ((double)i - centre.x)) * (radius + ((double)i - centre.x)));

        /* The lower chain is kept mirrored. Adding 1 keeps the cast a floor. */
        int64_t ends[2] = {(int64_t)(half + centre.y), (int64_t)(half - centre.y + 1) - 1};

        for (int k = 0; k < 2 && ends[0] >= -ends[1]; k++) {
            Point *top = chains[k] + counts[k] - 1;

            while (top > chains[k] &&
                   (top->i - top[-1].i) * (ends[k] - top->j) >= (top->j - top[-1].j) * (i - top->i))
                top--;
            *++top = (Point){i, ends[k]};
            counts[k] = top - chains[k] + 1;
        }
    }
    return counts[0] + counts[1] - (chains[0][0].j == -chains[1][0].j) -
           (chains[0][counts[0] - 1].j == -chains[1][counts[1] - 1].j);
}

typedef struct {
    const dch_grid *grid;
    Figures *figures;
    Point first;
} Lap;

static bool note_first(void *lap, dch_point vertex)
{
    ((Lap *)lap)->first = vertex;
    return false;
}

/* The general walk, once around from the hull's first vertex. */
static void walk_lap(Job *job, void *argument)
{
    const Lap *lap = argument;
    Figures *figures = lap->figures;
    dch_shape point = {&(dch_path){DCH_LINE, &figures->centre, 1, sizeof(Place)}, 1};
    Radius radius = radius_read(job, lap->grid, figures->radius, false);
    Shape shape;

    shape_load(job, &shape, lap->grid, &point, (Framing){.room = radius.cells});

    Disk disk = disk_around(job, metric_new(job, &shape.frame, radius), shape.paths->at, RIGHT);
    Point first = {lap->first.i - shape.frame.base.i - disk.origin.i,
                   lap->first.j - shape.frame.base.j - disk.origin.j};
    Walk walk = {.at = first, .along = {1, 0}, .inward = {0, 1}};

    disk.body.last(job, &disk.body, (Line){first, walk.along}, &walk.steps);
    walk.at = point_step(first, walk.along, walk.steps);
    figures->boundary += walk.steps;
    do {
        walk_on(job, &disk.body, &walk);
        figures->boundary += walk.steps;
        figures->rounds = max64(figures->rounds, walk.rounds);
    } while (!point_equal(walk.at, first));
}

static bool count_vertex(void *count, dch_point vertex)
{
    (void)vertex;
    ++*(int64_t *)count;
    return true;
}

static void measure(const dch_grid *grid, Figures *figures, Point *chains[2])
{
    dch_context context = {0};
    Place centre = figures->centre;
    Lap lap = {.grid = grid, .figures = figures};
    int64_t vertices = 0;
    double times[METHODS + 1];

    dch_disk_hull(&context, grid, centre.x, centre.y, figures->radius, note_first, &lap);
    times[SCAN] = now();

    int64_t scanned = scan_columns(centre, figures->radius, chains);

    times[WALK] = now();
    job_do(&context, walk_lap, &lap);
    times[TUNED] = now();
    dch_disk_hull(&context, grid, centre.x, centre.y, figures->radius, count_vertex, &vertices);
    times[METHODS] = now();

    /* The scan's doubles may misjudge a point or two. */
    if (context.message[0] || llabs(scanned - vertices) > vertices / 10000)
        abort();
    for (int k = 0; k < METHODS; k++)
        figures->seconds[k] += (times[k + 1] - times[k]) / CENTRES;
    figures->least = min64(figures->least, vertices);
    figures->most = max64(figures->most, vertices);
    figures->vertices += vertices;
}

static Place plotted(double radius, double seconds)
{
    return (Place){70 + 70 * (log10(radius) - 1), 20 - 40 * log10(seconds)};
}

static void plot(const Figures figures[RADII])
{
    static const char *const names[] = {"column scan", "general walk", "tuned disk"};
    static const char *const colours[] = {"#777", "#d9822b", "#2b7bba"};
    static const char *const times[] = {"1 s", "", "", "1 ms", "", "", "1 µs", ""};

    puts("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 610 350' font-family='sans-serif' "
         "font-size='14'>\n<rect width='100%' height='100%' fill='white'/>\n"
         "<text x='280' y='342' text-anchor='middle'>radius, in cells</text>");
    for (int k = 0; k < (int)LENGTH(times); k++)
        printf(
            "<path d='M70 %dH490' stroke='#ddd'/><text x='62' y='%d' text-anchor='end'>%s</text>\n",
            20 + 40 * k, 25 + 40 * k, times[k]);
    for (int k = 0; k < RADII; k++)
        printf("<path d='M%d 20V300' stroke='#ddd'/><text x='%d' y='320' "
               "text-anchor='middle'>1e%d</text>\n",
               70 + 70 * k, 70 + 70 * k, k + 1);
    for (int method = 0; method < METHODS; method++) {
        Place at = {0, 0};

        printf("<path fill='none' stroke='%s' stroke-width='2.5' d='M", colours[method]);
        for (int k = 0; k < RADII; k++) {
            at = plotted(figures[k].radius, figures[k].seconds[method]);
            printf(" %.0f %.1f", at.x, at.y);
        }
        printf("'/>\n<text x='498' y='%.0f' fill='%s'>%s</text>\n", at.y + 5, colours[method],
               names[method]);
    }
    puts("</svg>");
}

int main(int count, char **arguments)
{
    static Point upper[1 << 18], lower[1 << 18];
    Figures figures[RADII];
    Random random = {.state = 1};
    dch_grid *grid = NULL;

    if (count != 2 || dch_grid_new_square(&(dch_context){0}, 1, &grid) != DCH_OK)
        return 1;
    puts("radius   least    most    mean boundary rounds    scan us    walk us   tuned us  "
         "scan/tuned");
    for (int r = 0; r < RADII; r++) {
        Figures *row = &figures[r];

        *row = (Figures){.radius = pow(10, r + 1), .least = INT64_MAX};
        for (int k = 0; k < CENTRES; k++) {
            row->centre.x = random_fraction(&random);
            row->centre.y = random_fraction(&random);
            measure(grid, row, (Point *[]){upper + 1, lower + 1});
        }
        printf("   1e%d %7ld %7ld %7.0f %8.0f %6ld %10.1f %10.1f %10.1f %11.1f\n", r + 1,
               row->least, row->most, (double)row->vertices / CENTRES,
               (double)row->boundary / CENTRES, row->rounds, 1e6 * row->seconds[SCAN],
               1e6 * row->seconds[WALK], 1e6 * row->seconds[TUNED],
               row->seconds[SCAN] / row->seconds[TUNED]);
    }
    printf("The target for the last ratio is the paper's 21. The plot is in %s\n", arguments[1]);
    free(grid);
    if (!freopen(arguments[1], "w", stdout))
        return 1;
    plot(figures);
    return 0;
}
