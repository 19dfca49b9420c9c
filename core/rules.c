#include "rules.h"

static void cover(Job *job, Trapezoid trapezoid, void *fences)
{
    fences_add(job, fences, stair_slice(trapezoid.left, trapezoid.rows), (Depth){.cover = 1});
    fences_add(job, fences, stair_slice(trapezoid.right, trapezoid.rows), (Depth){.cover = -1});
}

/* Parity belongs to one polygon. So where there are several, each is first swept into covers. */
static void fence_points(Job *job, const Shape *shape, Fences *fences)
{
    Fences part = {0};

    for (const Path *first = shape->paths, *end = NULL; first < shape->paths + shape->count;
         first = end) {
        bool apart = first->polygon && shape->polygons > 1;

        end = shape_part_end(shape, first);
        part.count = 0;
        fences_of_points(job, apart ? &part : fences, &shape->frame, first, end);
        if (apart)
            sweep_rows(job, &part, ODD_OR_COVERED, cover, fences);
    }
    job_free(job, part.at);
}

static void fence_cells(Job *job, const Shape *shape, bool lines, Fences *fences)
{
    Outline outline = {0};

    outline_of_shape(job, shape, &outline);
    fences_of_outline(job, fences, &shape->frame, &outline);
    job_free(job, outline.borders.at);
    for (size_t p = 0; lines && p < shape->count; p++) {
        if (!shape->paths[p].polygon)
            fences_of_line_cells(job, fences, &shape->frame, &shape->paths[p]);
    }
}

void sweep_query(Job *job, const Query *query, Shape *shape, Found found, void *user)
{
    dch_rule rule = query->rule;
    Fences fences = {0};

    if (rule != DCH_POINTS && rule != DCH_CENTER && rule != DCH_INSIDE && rule != DCH_OVERLAP)
        job_fail(job, DCH_INVALID, NULL, "rule has the unknown value %d", rule);
    shape_load(job, shape, query->grid, query->shape, (Framing){.centred = rule == DCH_CENTER});
    if (shape->count == 0)
        return;
    if (rule == DCH_POINTS || rule == DCH_CENTER)
        fence_points(job, shape, &fences);
    else
        fence_cells(job, shape, rule == DCH_OVERLAP, &fences);
    sweep_rows(job, &fences, rule == DCH_INSIDE ? ODD_AND_UNCOVERED : ODD_OR_COVERED, found, user);
}
