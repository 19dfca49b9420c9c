#include "area/union.h"

#include "area/supports.h"

/* A sample may miss up to this many crossings for each edge, so the one sweep allows for them. */
enum {
    MISSED_PER_EDGE = 16,
};

typedef struct {
    const Frame *frame;
    const Segments *given;
    CrossingLimit limit;
    Segments merged;  /* the output of merge_in_halves() */
    Outline *outline; /* of the latest merge */
} Merger;

void union_add(Job *job, Union *areas, const Outline *outline)
{
    if (outline->edges.count == 0)
        return;

    size_t first = areas->segments.count;

    segments_add_outline(job, &areas->segments, outline, 1);
    PUSH(job, areas->parts, ((UnionPart){first, areas->segments.count, EMPTY_EXTENT}));
}

static void find_extents(Job *job, Union *areas)
{
    for (UnionPart *part = areas->parts.at; part < areas->parts.at + areas->parts.count; part++) {
        for (size_t k = part->first; k < part->end; k++) {
            Edge span = areas->segments.at[k].span;

            extent_add(&part->extent, (Point){span.low->x, span.low->y});
            extent_add(&part->extent, (Point){span.high->x, span.high->y});
            job_tick(job, 1);
        }
    }
}

static void append_segments(Job *job, const UnionPart *part, void *user)
{
    Merger *merger = user;

    for (size_t k = part->first; k < part->end; k++) {
        const Segment *given = &merger->given->at[k];

        segments_add_part(job, &merger->merged, given->span, given->support, given->weight);
    }
}

/*
 * Takes the merged segments from first on out of their array, and finds their outline. They can be
 * swept alone because a segment is linked only to neighbours that point to the same Vertex.
 *
 * A sweep counts only its own crossings, so the limit on all merges together is checked by the
 * outline's size: each crossing that shows adds at most two half-edges.
 */
static void outline_tail(Job *job, Merger *merger, size_t first)
{
    size_t given = merger->given->count;
    Segments tail = {.at = merger->merged.at + first,
                     .count = merger->merged.count - first,
                     .shape = merger->given->shape};

    JOB_ASSERT(job, tail.at->next >= 0 && (first == 0 || tail.at[-1].next <= 0));
    outline_within(job, merger->frame, &tail, FILL_POSITIVE, merger->limit, merger->outline);
    merger->merged.count = first;
    if (merger->outline->edges.count > given + 2 * (merger->limit + CROSSINGS_PER_EDGE * given))
        segments_fail_crossings(job, merger->given, merger->limit);
}

static void merge_segments(Job *job, size_t first, void *user)
{
    Merger *merger = user;

    outline_tail(job, merger, first);
    segments_add_outline(job, &merger->merged, merger->outline, 1);
}

static void unite_in_halves(Job *job, const Frame *frame, Union *areas, CrossingLimit limit,
                            Outline *outline)
{
    Merger merger = {.frame = frame, .given = &areas->segments, .limit = limit, .outline = outline};

    find_extents(job, areas);
    merge_in_halves(job, &areas->parts,
                    &(HalvesOutput){.append = append_segments,
                                    .merge_tail = merge_segments,
                                    .count = &merger.merged.count,
                                    .user = &merger});
    outline_tail(job, &merger, 0);
    job_free(job, merger.merged.at);
}

static bool segments_cross(const void *items, size_t a, size_t b)
{
    const Segment *segments = items;

    return edges_roughly_cross(segments[a].span, segments[b].span);
}

/* Merging in halves pays if a sample finds more crossings than there are segments. */
void outline_of_union(Job *job, const Frame *frame, Union *areas, CrossingLimit limit,
                      Outline *outline)
{
    Segments *segments = &areas->segments;
    size_t count = segments->count;
    int64_t most = limit + MISSED_PER_EDGE * (int64_t)count;
    double crossings = areas->parts.count > FEW_PARTS
                           ? estimate_pairs(job, segments->at, count, segments_cross, count)
                           : 0;
    bool done = crossings > (double)count;

    if (done) {
        unite_in_halves(job, frame, areas, limit, outline);

        /* If a support stays unknown, one sweep decides it, unless that might pass the limit. */
        done =
            outline_restore_supports(job, frame, segments, outline) || 2 * crossings > (double)most;
    }
    if (!done)
        outline_within(job, frame, segments, FILL_POSITIVE, most, outline);
    job_free(job, segments->at);
    job_free(job, areas->parts.at);
    *areas = (Union){0};
}

/* The even-odd rule holds within one polygon only, so each is swept alone before the union. */
void outline_of_polygons(Job *job, const Shape *shape, CrossingLimit limit, Outline *outline)
{
    Segments rings = {.shape = shape};
    Union areas = {.segments.shape = shape};

    if (shape->polygons > 0 && shape_is_tangled(job, shape, RINGS_ALONE, limit))
        shape_fail_crossings(job, shape, limit);
    for (const Path *first = shape->paths, *end = NULL; first < shape->paths + shape->count;
         first = end) {
        end = shape_part_end(shape, first);
        if (!first->polygon || part_is_buried(job, shape, first, end))
            continue;
        for (const Path *path = first; path < end; path++)
            segments_add_path(job, &rings, &shape->frame, path);
        outline_within(job, &shape->frame, &rings, FILL_EVEN_ODD, limit, outline);
        if (shape->polygons > 1)
            union_add(job, &areas, outline);
    }
    job_free(job, rings.at);
    if (shape->polygons > 1)
        outline_of_union(job, &shape->frame, &areas, limit, outline);
}
