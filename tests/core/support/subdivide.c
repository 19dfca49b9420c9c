/* Makes a small sample dense, so that it keeps its grid and its ties but reaches the sieve. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sample.h"

typedef enum {
    STRAIGHT, /* as by ST_Segmentize */
    BULGED,
    NOISY,
    WAVY,
    ON_QUARTERS, /* of a cell, so that vertices repeat and lie on grid points */
    STYLES,
} Style;

typedef struct {
    Style style;
    double size; /* of a bulge, of noise or of waves, as a share of the edge's length */
    Place cell;
} Bending;

static Place place_along(Random *random, Bending bending, Place from, Place to, double share)
{
    Place along = {to.x - from.x, to.y - from.y};
    Place at = {from.x + along.x * share, from.y + along.y * share};
    double aside = bending.style == BULGED  ? share * (1 - share)
                   : bending.style == NOISY ? random_fraction(random) - 0.5
                   : bending.style == WAVY  ? sin(40 * share) + sin(300 * share) / 5
                                            : 0;

    if (bending.style == ON_QUARTERS)
        return (Place){round(4 * at.x / bending.cell.x) / 4 * bending.cell.x,
                       round(4 * at.y / bending.cell.y) / 4 * bending.cell.y};
    return (Place){at.x + along.y / bending.cell.y * bending.cell.x * aside * bending.size,
                   at.y - along.x / bending.cell.x * bending.cell.y * aside * bending.size};
}

/* A bend may take a vertex past the limit of 2^48 cells. */
static Place within_range(Place place, Place cell)
{
    return (Place){fmax(fmin(place.x, 0x1p48 * cell.x), -0x1p48 * cell.x),
                   fmax(fmin(place.y, 0x1p48 * cell.y), -0x1p48 * cell.y)};
}

void sample_subdivide(Sample *sample, Random *random, size_t vertices)
{
    static Place given[SAMPLE_VERTICES];
    const Place *from = memcpy(given, sample->vertices, sample->vertex_count * sizeof *given);
    size_t pieces = vertices / sample->vertex_count + 1;
    Bending bending = {
        .style = (Style)random_between(random, 0, STYLES - 1),
        .size = ldexp(one_in(random, 2) ? 1 : -1,
                      -(int)random_between(random, 4, one_in(random, 2) ? 10 : 50)),
        .cell = {strtod(sample->x.size, NULL), strtod(sample->y.size, NULL)},
    };
    Place *out = sample->vertices;

    /* With a power of two, many vertices are exactly on their edge. */
    if (one_in(random, 2))
        pieces = (size_t)1 << ilogb((double)pieces);
    for (dch_path *path = sample->paths; path < sample->paths + sample->shape.count; path++) {
        Place *first = out;

        for (size_t k = 1; k < path->count; k++, from++) {
            *out++ = *from;
            for (size_t piece = 1; piece < pieces; piece++)
                *out++ = within_range(
                    place_along(random, bending, from[0], from[1], (double)piece / (double)pieces),
                    bending.cell);
        }
        *out++ = *from++;
        *path = (dch_path){path->kind, first, (size_t)(out - first), sizeof *first};
    }
    sample->vertex_count = (size_t)(out - sample->vertices);
}
