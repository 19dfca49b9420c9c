#include "area/union.h"

#include "area/area.h"

enum {
    FEW_PARTS = 4,        /* are merged at once */
    UNSEEN_PER_EDGE = 16, /* crossings: a sample that finds none rules out more than these */
};

typedef struct {
    Job *job;
    const Frame *frame;
    const Segments *given;
    CrossingLimit limit;
    Outline *outline; /* of the last merge */
} Merger;

void union_add(Job *job, Union *areas, const Outline *outline)
{
    if (outline->edges.count == 0)
        return;

    size_t first = areas->segments.count;

    segments_add_outline(job, &areas->segments, outline, 1);
    PUSH(job, areas->parts, ((HeapPart){first, areas->segments.count, EMPTY_EXTENT}));
}

static void find_extents(Job *job, Union *areas)
{
    for (HeapPart *part = areas->parts.at; part < areas->parts.at + areas->parts.count; part++) {
        for (size_t k = part->first; k < part->end; k++) {
            Edge span = areas->segments.at[k].span;

            extent_add(&part->extent, (Point){span.low->x, span.low->y});
            extent_add(&part->extent, (Point){span.high->x, span.high->y});
            job_tick(job, 1);
        }
    }
}

/* Each crossing that shows adds two half-edges at most, whichever merge found it. */
static void merge(const Merger *merger, Segments *segments)
{
    size_t given = merger->given->count;

    outline_within(merger->job, merger->frame, segments, FILL_POSITIVE, merger->limit,
                   merger->outline);
    if (merger->outline->edges.count > given + 2 * (merger->limit + CROSSINGS_PER_EDGE * given))
        segments_fail_crossings(merger->job, merger->given, merger->limit);
}

static void add_united(const Merger *merger, HeapPart *parts, size_t count, Segments *segments);

/* Adds segments that wind around the parts' union, from halves that have each been united. */
static void add_halves(const Merger *merger, HeapPart *parts, size_t count, Segments *segments)
{
    if (count > FEW_PARTS) {
        add_united(merger, parts, count / 2, segments);
        add_united(merger, parts + count / 2, count - count / 2, segments);
        return;
    }
    for (const HeapPart *part = parts; part < parts + count; part++) {
        for (size_t k = part->first; k < part->end; k++) {
            const Segment *given = &merger->given->at[k];

            segments_add_part(merger->job, segments, given->span, given->support, given->weight);
        }
    }
}

static void add_united(const Merger *merger, HeapPart *parts, size_t count, Segments *segments)
{
    Segments halves = {.shape = merger->given->shape};

    if (!parts_halve(merger->job, parts, count)) {
        add_halves(merger, parts, count, segments);
        return;
    }
    add_halves(merger, parts, count, &halves);
    merge(merger, &halves);
    job_free(merger->job, halves.at);
    segments_add_outline(merger->job, segments, merger->outline, 1);
}

static void unite_in_halves(const Merger *merger, Union *areas)
{
    Segments halves = {.shape = merger->given->shape};

    find_extents(merger->job, areas);
    parts_halve(merger->job, areas->parts.at, areas->parts.count);
    add_halves(merger, areas->parts.at, areas->parts.count, &halves);
    merge(merger, &halves);
    job_free(merger->job, halves.at);
}

static bool segments_cross(const void *items, size_t a, size_t b)
{
    const Segment *segments = items;

    return edges_roughly_cross(segments[a].span, segments[b].span);
}

void outline_of_union(Job *job, const Frame *frame, Union *areas, CrossingLimit limit,
                      Outline *outline)
{
    Segments *segments = &areas->segments;
    size_t count = segments->count;
    int64_t most = limit + UNSEEN_PER_EDGE * (int64_t)count;
    double crossings = areas->parts.count > FEW_PARTS
                           ? estimate_pairs(job, segments->at, count, segments_cross, count)
                           : 0;
    bool done = crossings > (double)count;

    if (done) {
        unite_in_halves(&(Merger){job, frame, segments, limit, outline}, areas);
        done =
            outline_restore_supports(job, frame, segments, outline) || 2 * crossings > (double)most;
    }
    if (!done)
        outline_within(job, frame, segments, FILL_POSITIVE, most, outline);
    job_free(job, segments->at);
    job_free(job, areas->parts.at);
    *areas = (Union){0};
}

/* Each polygon fills by its own parity, so each has its own sweep before they are united. */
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
