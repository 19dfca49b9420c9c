/* Times dch_hull against n and against D. Prints a table, and draws a chart to a file. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "../core/support/bulge.h"
#include "hull/convex.h"

enum {
    POINTS = 7, /* on each curve */
    MOST_EDGES = 1000000,
    PANEL_WIDTH = 300,
};

typedef enum {
    STAIRS,
    HULL,
    BOUND,
    CURVES,
} Curve;

typedef struct {
    double edges, cells, vertices;
    double seconds[CURVES];
} Figures;

/* One of the chart's two panels, in which either n or D grows by equal factors. */
typedef struct {
    const char *title;
    int left, first_power, last_power;
    Figures figures[POINTS];
} Panel;

static double cpu_seconds(void)
{
    struct timespec time;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void find_by_stairs(Job *job, void *argument)
{
    const Request *request = argument;
    Convexity convexity;
    Hull hull = {0};
    Shape shape;

    shape_load(job, &shape, request->grid, request->shape, (Framing){0});
    if (!ring_is_convex(job, &shape.frame, shape.paths, &convexity))
        abort();
    convex_hull_by_stairs(job, &shape, convexity, &hull);
    hull_export(job, &hull, shape.frame.base, request->result);
}

/* Takes the best of five runs of each method. */
static Figures measure(const dch_grid *grid, double edges, double cells)
{
    static Place places[MOST_EDGES + 3];
    size_t count = bulge_draw(places, llround(edges), cells, false);
    dch_shape shape = {&(dch_path){DCH_SHELL, places, count, sizeof(Place)}, 1};
    Figures figures = {edges, cells, .seconds = {INFINITY, INFINITY}};
    dch_context context = {0};

    for (int run = 0; run < 5; run++) {
        dch_result by_stairs, hull;
        double start = cpu_seconds();

        request_answer(&context, find_by_stairs, &(Request){grid, &shape, &by_stairs});

        double middle = cpu_seconds();

        dch_hull(&context, grid, &shape, &hull);
        figures.seconds[HULL] = fmin(figures.seconds[HULL], cpu_seconds() - middle);
        figures.seconds[STAIRS] = fmin(figures.seconds[STAIRS], middle - start);
        figures.vertices = (double)hull.point_count;
        if (context.message[0] || hull.point_count != by_stairs.point_count ||
            memcmp(hull.points, by_stairs.points, hull.point_count * sizeof *hull.points) != 0)
            abort();
        dch_result_free(&context, &hull);
        dch_result_free(&context, &by_stairs);
    }

    /* The bound has no unit. It is drawn at 10 ns for each step. */
    figures.seconds[BOUND] = 1e-8 * (edges + figures.vertices * log2(cells) * log2(edges));
    printf("%8.0f %8.0e %5.0f %10.3f %12.3f %16.1f\n", edges, cells, figures.vertices,
           1e3 * figures.seconds[STAIRS], 1e3 * figures.seconds[HULL],
           figures.seconds[STAIRS] / figures.seconds[HULL]);
    return figures;
}

static const char *const colours[CURVES] = {"#d9822b", "#2b7bba", "#777"};

static void plot_panel(const Panel *panel)
{
    int powers = panel->last_power - panel->first_power;

    for (int k = 0; k <= 5; k++)
        printf("<path d='M%d %dh%d' stroke='#ddd'/>\n", panel->left, 40 + 50 * k, PANEL_WIDTH);
    for (int k = 0; k <= 3; k++) {
        int x = panel->left + PANEL_WIDTH * k / 3;

        printf("<path d='M%d 40V290' stroke='#ddd'/><text x='%d' y='310' "
               "text-anchor='middle'>1e%d</text>\n",
               x, x, panel->first_power + powers * k / 3);
    }
    printf("<text x='%d' y='334' text-anchor='middle'>%s</text>\n", panel->left + PANEL_WIDTH / 2,
           panel->title);
    for (Curve curve = 0; curve < CURVES; curve++) {
        printf("<path fill='none' stroke='%s' stroke-width='2.5'%s d='M", colours[curve],
               curve == BOUND ? " stroke-dasharray='6 4'" : "");
        for (int k = 0; k < POINTS; k++)
            printf(" %d %.1f", panel->left + PANEL_WIDTH * k / (POINTS - 1),
                   40 - 50 * log10(panel->figures[k].seconds[curve]));
        puts("'/>");
    }
}

static void plot(const Panel *by_edges, const Panel *by_cells)
{
    static const char *const times[] = {"1 s", "100 ms", "10 ms", "1 ms", "100 µs", "10 µs"};
    static const char *const names[CURVES] = {"stairs alone", "dch_hull",
                                              "n + h log D log n, at 10 ns a step"};

    puts("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 750 345' font-family='sans-serif' "
         "font-size='14'>\n<rect width='100%' height='100%' fill='white'/>");
    for (int k = 0; k < (int)LENGTH(times); k++)
        printf("<text x='62' y='%d' text-anchor='end'>%s</text>\n", 45 + 50 * k, times[k]);
    for (Curve curve = 0; curve < CURVES; curve++)
        printf("<text x='%d' y='22' fill='%s'>%s</text>\n", 170 + 120 * (int)curve, colours[curve],
               names[curve]);
    plot_panel(by_edges);
    plot_panel(by_cells);
    puts("</svg>");
}

int main(int count, char **arguments)
{
    Panel by_edges = {"vertices n, at D = 1e7", .left = 70, .first_power = 3, .last_power = 6};
    Panel by_cells = {"cells D, at n = 1e5", .left = 420, .first_power = 3, .last_power = 12};
    dch_grid *grid = NULL;

    if (count != 2 || dch_grid_new_square(&(dch_context){0}, 1, &grid) != DCH_OK)
        return 1;
    puts("A triangle with one slightly bulged side of n edges, D cells high");
    puts("       n        D     h  stairs ms  dch_hull ms  stairs/dch_hull");
    for (int k = 0; k < POINTS; k++)
        by_edges.figures[k] = measure(grid, pow(10, 3 + 0.5 * k), 1e7);
    for (int k = 0; k < POINTS; k++)
        by_cells.figures[k] = measure(grid, 1e5, pow(10, 3 + 1.5 * k));
    printf("The chart is in %s\n", arguments[1]);
    dch_grid_free(&(dch_context){0}, grid);
    if (!freopen(arguments[1], "w", stdout))
        return 1;
    plot(&by_edges, &by_cells);
    return 0;
}
