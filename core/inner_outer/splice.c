#include "inner_outer/splice.h"

#include "base/sort.h"

/* A search for the edges of one boundary in another. */
typedef struct {
    const Boundary *in;
    bool *ends_ring; /* for each point; no edge starts at such a point */
    const Point *wanted;
    uint32_t found; /* the latest match, or NOT_FOUND */
} EdgeFinder;

#define NOT_FOUND UINT32_MAX

static bool lacks_edge(EdgeFinder *finder, Strand strand)
{
    const Point *at = finder->in->points.at;

    for (uint32_t edge = strand.first; edge < strand.last; edge++) {
        if (point_equal(at[edge], finder->wanted[0]) &&
            point_equal(at[edge + 1], finder->wanted[1]))
            finder->found = edge;
    }
    return finder->found == NOT_FOUND;
}

static bool item_lacks_edge(void *user, uint32_t unused, uint32_t item)
{
    (void)unused;
    return lacks_edge(user, strand_of_item(item));
}

/* Whether the finder's boundary has an edge. Most often it is the one after the latest match. */
static bool find_edge(Job *job, const Frame *frame, EdgeFinder *finder, const Point *wanted)
{
    uint32_t next = finder->found + 1;
    BoxSearch search = {job, item_lacks_edge, finder, INT64_MAX};

    finder->wanted = wanted;
    finder->found = NOT_FOUND;
    job_tick(job, 1);
    return (next > 0 && !finder->ends_ring[next] &&
            !lacks_edge(finder, (Strand){next, next + 1})) ||
           !box_tree_search(&search, 0, boundary_edge_box(frame, wanted[0], wanted[0]),
                            DIAGONAL_NONE, &finder->in->strands);
}

static EdgeFinder edge_finder(Job *job, const Boundary *in)
{
    bool *ends_ring = job_zeroed(job, in->points.count + 1, sizeof *ends_ring);

    for (size_t r = 0; r < in->rings.count; r++) {
        ends_ring[in->rings.at[r].first + in->rings.at[r].count - 1] = true;
        job_tick(job, 1);
    }
    return (EdgeFinder){.in = in, .ends_ring = ends_ring, .found = NOT_FOUND};
}

/* Adds each stretch of a boundary whose edges are not skipped as a path. */
static void add_stretches(Job *job, Chains *chains, const Boundary *boundary, const bool *skipped)
{
    for (size_t r = 0; r < boundary->rings.count; r++) {
        size_t first = boundary->rings.at[r].first;
        size_t last = first + boundary->rings.at[r].count - 1;

        for (size_t k = first; k <= last; k++) {
            job_tick(job, 1);
            if (k < last && !skipped[k])
                continue;
            if (k > first)
                chains_add_path(job, chains, boundary->points.at + first, k + 1 - first);
            first = k + 1;
        }
    }
}

bool splice_find(Job *job, const Frame *frame, const Boundary *whole, const Boundary *before,
                 const Boundary *after, Splice *splice)
{
    bool *shared = job_zeroed(job, after->points.count + 1, sizeof *shared);
    EdgeFinder in_after = edge_finder(job, after);
    EdgeFinder in_whole = edge_finder(job, whole);
    bool fits = true;

    splice->dropped = job_zeroed(job, whole->points.count + 1, sizeof *splice->dropped);
    for (size_t r = 0; fits && r < before->rings.count; r++) {
        BoundaryRing ring = before->rings.at[r];

        for (size_t k = ring.first; fits && k + 1 < ring.first + ring.count; k++) {
            if (find_edge(job, frame, &in_after, before->points.at + k))
                shared[in_after.found] = true;
            else if (find_edge(job, frame, &in_whole, before->points.at + k))
                splice->dropped[in_whole.found] = true;
            else
                fits = false;
        }
    }
    if (fits)
        add_stretches(job, &splice->added, after, shared);
    job_free(job, in_whole.ends_ring);
    job_free(job, in_after.ends_ring);
    job_free(job, shared);
    return fits;
}

static Box box_of_path(Job *job, const Frame *frame, const Point *path, size_t count)
{
    Point low = *path;
    Point high = low;

    for (const Point *at = path; at < path + count; at++) {
        low = (Point){min64(low.i, at->i), min64(low.j, at->j)};
        high = (Point){max64(high.i, at->i), max64(high.j, at->j)};
        job_tick(job, 1);
    }
    return boundary_edge_box(frame, low, high);
}

/* Notes the number of a strand's edges at its first point. */
static bool mark_strand(void *user, uint32_t unused, uint32_t item)
{
    uint8_t *lengths = user;
    Strand strand = strand_of_item(item);

    (void)unused;
    lengths[strand.first] = (uint8_t)(strand.last - strand.first);
    return true;
}

/* Linking joins edges that are in line, so the new edges are known only by their place. */
static void index_changed(Job *job, const Frame *frame, const Boundary *whole, const BoxTree *added,
                          BoxTree *changed)
{
    const Point *at = whole->points.at;
    uint8_t *lengths = job_zeroed(job, whole->points.count + 1, sizeof *lengths);
    Strand strand = {0};

    box_tree_join(&(BoxSearch){job, mark_strand, lengths, INT64_MAX}, added, &whole->strands);
    for (uint32_t k = 0; k < whole->points.count; k++) {
        job_tick(job, 1);
        if (lengths[k] == 0)
            continue;
        if (k != strand.last)
            box_tree_start_run(changed);
        strand = (Strand){k, k + lengths[k]};
        box_tree_add(job, changed, strand_item(strand),
                     boundary_edge_box(frame, at[k], at[strand.last]));
    }
    box_tree_finish(job, changed);
    job_free(job, lengths);
}

/* The stretches that stay are moved down within the boundary's own array, which saves a copy. */
void splice_apply(Job *job, const Frame *frame, const Splice *splice, Boundary *whole,
                  BoxTree *changed)
{
    const Chains *added = &splice->added;
    BoxTree places = {0};

    RESERVE(job, whole->points, added->points.count + 1);

    Chains chains = {.points = {.at = whole->points.at, .capacity = whole->points.capacity}};

    SORT_BY(job, whole->rings, first);
    add_stretches(job, &chains, whole, splice->dropped);
    whole->points.at = NULL;
    boundary_free(job, whole);

    /* Each path that is added is two chains. */
    for (size_t c = 0; c < added->firsts.count; c += 2) {
        size_t end = c + 2 < added->firsts.count ? added->firsts.at[c + 2] : added->points.count;
        const Point *path = added->points.at + added->firsts.at[c];
        size_t count = end - added->firsts.at[c];

        chains_add_path(job, &chains, path, count);
        box_tree_start_run(&places);
        box_tree_add(job, &places, (uint32_t)c, box_of_path(job, frame, path, count));
    }
    box_tree_finish(job, &places);
    boundary_of_chains(job, frame, &chains, whole);
    index_changed(job, frame, whole, &places, changed);
    job_free(job, places.nodes.at);
}

void splice_free(Job *job, Splice *splice)
{
    job_free(job, splice->dropped);
    job_free(job, splice->added.points.at);
    job_free(job, splice->added.firsts.at);
    job_free(job, splice->added.ends.at);
}
