#include "snap/heights.h"

#include "snap/point_table.h"
#include "snap/proximity.h"

static void read_path(Job *job, Heights *heights, const dch_path *path, dch_dimensions dimensions)
{
    bool has_z = dimensions & DCH_XYZ;
    bool has_m = dimensions & DCH_XYM;
    size_t size = sizeof(Pair) + sizeof(double) * (size_t)(has_z + has_m);
    dch_zm *out = heights->given.at + heights->given.count;

    if (dimensions != DCH_XY && (path->stride < size || -path->stride < size))
        job_fail(job, DCH_INVALID, "With Z or M, a stride must be given, in bytes.",
                 "a path has the stride %td, but its vertices take %zu bytes",
                 (ptrdiff_t)path->stride, size);
    for (size_t k = 0; k < path->count; k++) {
        const char *vertex = (const char *)path->coordinates + (ptrdiff_t)(k * path->stride);

        out[k] = (dch_zm){0};
        if (has_z)
            memcpy(&out[k].z, vertex + sizeof(Pair), sizeof(double));
        if (has_m)
            memcpy(&out[k].m, vertex + size - sizeof(double), sizeof(double));
    }
    heights->given.count += path->count;
    job_tick(job, 1 + path->count / 16);
}

/* Whether a centred frame puts two coordinates in the same place. */
static bool same_place(const Axis *axis, double a, double b)
{
    return a == b || (!axis->exact && axis_round(axis, a, true) == axis_round(axis, b, true));
}

/* Records the given vertex that each loaded vertex came from. Call it before read_path(). */
static void match_vertices(Job *job, Heights *heights, const Frame *frame, const dch_path *path,
                           const Path *loaded)
{
    uint32_t start = (uint32_t)heights->given.count;
    uint32_t *first = heights->first.at + heights->first.count;
    size_t found = 1;

    first[0] = first[1] = start; /* a single point is loaded twice */
    for (size_t k = 1; k < path->count; k++) {
        if (loaded->count != path->count) {
            Pair before = path_pair(path, k - 1);
            Pair at = path_pair(path, k);

            job_tick(job, 1);
            if (same_place(frame->x.axis, before.x, at.x) &&
                same_place(frame->y.axis, before.y, at.y))
                continue;
        }
        JOB_ASSERT(job, found < loaded->count);
        first[found++] = start + (uint32_t)k;
    }
    JOB_ASSERT(job, found == loaded->count || found == 1);
    heights->first.count += loaded->count;
}

void heights_read(Job *job, Heights *heights, const Shape *shape, const dch_shape *rows,
                  const dch_dimensions *dimensions, size_t count)
{
    const Path *loaded = shape->paths;
    size_t vertices = 0;

    for (size_t r = 0; r < count; r++) {
        if ((unsigned)dimensions[r] > DCH_XYZM)
            job_fail(job, DCH_INVALID, NULL, "row %zu has the unknown dimensions %d", r,
                     dimensions[r]);
        for (size_t p = 0; p < rows[r].count; p++)
            vertices += rows[r].paths[p].count + (rows[r].paths[p].count == 1);
        job_tick(job, 1 + rows[r].count);
    }
    RESERVE(job, heights->given, vertices);
    RESERVE(job, heights->first, vertices + 1);
    for (size_t r = 0; r < count; r++) {
        for (size_t p = 0; p < rows[r].count; p++) {
            const dch_path *path = &rows[r].paths[p];

            job_tick(job, 1);
            if (path->count == 0)
                continue;
            match_vertices(job, heights, &shape->frame, path, loaded++);
            read_path(job, heights, path, dimensions[r]);
        }
    }
    PUSH(job, heights->first, (uint32_t)heights->given.count);
}

static dch_zm on_arrival(const Heights *heights, uint32_t vertex)
{
    return heights->given.at[heights->first.at[vertex]];
}

static dch_zm on_departure(const Heights *heights, uint32_t vertex)
{
    return heights->given.at[heights->first.at[vertex + 1] - 1];
}

static uint32_t first_vertex(const Noding *noding, size_t path)
{
    return (uint32_t)(noding->shape.paths[path].at - noding->shape.paths->at);
}

/*
 * The nearest to its grid point of a node's vertices, which start at `first`, and of an earlier
 * vertex `best`, which may be NO_INDEX.
 */
static inline uint32_t nearest_vertex(const Proximity *proximity, const Noding *noding,
                                      const Node *node, uint32_t first, uint32_t best)
{
    const Vertex *at = noding->shape.paths->at;
    Vertex centre = square_centre(proximity->frame, node->square);

    if (best == NO_INDEX)
        best = first++;
    for (uint32_t vertex = first; vertex <= node->vertex; vertex++) {
        if (vertex_is_nearer(proximity, &centre, at + vertex, at + best))
            best = vertex;
        job_tick(proximity->job, 1);
    }
    job_tick(proximity->job, 1);
    return best;
}

/* The heights of a vertex that was gained by the edge from the given vertex. */
static dch_zm interpolate(const Proximity *proximity, const RowPaths *row, Point square,
                          uint32_t vertex)
{
    const Vertex *edge = row->noding->shape.paths->at + vertex;
    Vertex centre = square_centre(proximity->frame, square);
    dch_zm from = on_departure(row->heights, vertex);
    dch_zm to = on_arrival(row->heights, vertex + 1);

    job_tick(proximity->job, 1);
    return edge_interpolate(proximity, &centre, edge, from, to);
}

/*
 * Writes the heights of a line of two nodes or more, and returns their end. Moves *gain past the
 * line's gained vertices.
 */
static dch_zm *heights_of_line(const Proximity *proximity, const RowPaths *row, size_t path,
                               const Gains *gains, size_t *gain, dch_zm *out)
{
    const Noding *noding = row->noding;

    *out++ = on_arrival(row->heights, first_vertex(noding, path));
    for (const Node *node = noding->nodes.at + noding->first_node[path]; !node->last; node++) {
        uint32_t edge = node->vertex;

        for (; *gain < gains->count && gains->at[*gain].edge == edge; ++*gain)
            *out++ = interpolate(proximity, row, gains->at[*gain].square, edge);
        if (node[1].last)
            *out++ = on_departure(row->heights, node[1].vertex);
        else
            *out++ = on_arrival(row->heights,
                                nearest_vertex(proximity, noding, node + 1, edge + 1, NO_INDEX));
    }
    return out;
}

void heights_of_lines(Job *job, const RowPaths *row, const Gains *gains, dch_zm *out)
{
    const Noding *noding = row->noding;
    const Heights *heights = row->heights;
    Proximity proximity = proximity_of(job, &noding->shape.frame);
    size_t gain = 0;

    for (size_t p = row->first; p < row->end; p++) {
        const Path *path = &noding->shape.paths[p];
        uint32_t vertex = first_vertex(noding, p);
        bool is_point = heights->first.at[vertex + path->count] == heights->first.at[vertex] + 1;

        job_tick(job, 1);
        if (path->polygon)
            continue;
        if (is_point)
            *out++ = on_arrival(heights, vertex);
        else if (!noding->nodes.at[noding->first_node[p]].last)
            out = heights_of_line(&proximity, row, p, gains, &gain, out);
    }
}

/* The candidates for the heights of one place in a row's polygons. Each may be NO_INDEX. */
typedef struct {
    uint32_t vertex; /* the nearest vertex that rounded to it */
    uint32_t edge;   /* the start of the nearest edge that gained it */
} Donor;

/*
 * The index of the result's point in a square, or NO_INDEX if that part has collapsed. Where rings
 * touch, the first of their points stands for the place.
 */
static inline uint32_t place_of(PointTable *table, const Frame *frame, Point square)
{
    return *point_table_slot(table,
                             (Point){frame->base.i + 1 + square.i, frame->base.j + 1 + square.j});
}

static void find_nearest_vertices(const Proximity *proximity, const RowPaths *row,
                                  PointTable *table, Donor *donors)
{
    const Noding *noding = row->noding;

    for (size_t p = row->first; p < row->end; p++) {
        uint32_t first = first_vertex(noding, p);
        uint32_t end = noding->shape.paths[p].polygon ? noding->first_node[p + 1] : 0;

        for (uint32_t k = noding->first_node[p]; k < end; k++) {
            const Node *node = &noding->nodes.at[k];
            uint32_t place = place_of(table, proximity->frame, node->square);

            if (place != NO_INDEX)
                donors[place].vertex =
                    nearest_vertex(proximity, noding, node, first, donors[place].vertex);
            first = node->vertex + 1;
            job_tick(proximity->job, 1);
        }
    }
}

/*
 * Routes the rings again, one at a time, for the places that no vertex rounded to. To keep the
 * gains of the first routing would take unbounded memory, since rings that collapse count in no
 * limit.
 */
static void find_nearest_edges(const Proximity *proximity, const RowPaths *row, PointTable *table,
                               Donor *donors)
{
    const Noding *noding = row->noding;
    const Vertex *at = noding->shape.paths->at;
    Gains gains = {0};
    Router router = {.gains = &gains};
    Points route = {0};

    for (size_t p = row->first; p < row->end; p++) {
        gains.count = route.count = 0;
        if (noding->shape.paths[p].polygon)
            route_path(proximity->job, noding, &router, p, &route);
        for (size_t k = 0; k < gains.count; k++) {
            Gain gain = gains.at[k];
            Vertex centre = square_centre(proximity->frame, gain.square);
            uint32_t place = place_of(table, proximity->frame, gain.square);

            if (place != NO_INDEX && donors[place].vertex == NO_INDEX &&
                (donors[place].edge == NO_INDEX ||
                 edge_is_nearer(proximity, &centre, at + gain.edge, at + donors[place].edge)))
                donors[place].edge = gain.edge;
            job_tick(proximity->job, 1);
        }
    }
}

void heights_of_polygons(Job *job, const RowPaths *row, const dch_result *polygons, dch_zm *out)
{
    const Frame *frame = &row->noding->shape.frame;
    Proximity proximity = proximity_of(job, frame);
    size_t count = polygons->point_count;
    PointTable table = point_table(job, polygons->points, count);
    Direction to_square = {-1 - frame->base.i, -1 - frame->base.j};
    Donor *donors = job_alloc(job, count, sizeof *donors);
    uint32_t *places = job_alloc(job, count, sizeof *places);

    for (uint32_t k = 0; k < count; k++) {
        places[k] = point_table_add(&table, k);
        donors[k] = (Donor){NO_INDEX, NO_INDEX};
        job_tick(job, 1);
    }
    find_nearest_vertices(&proximity, row, &table, donors);
    for (size_t k = 0; k < count; k++) {
        if (donors[places[k]].vertex == NO_INDEX) {
            find_nearest_edges(&proximity, row, &table, donors);
            break;
        }
    }
    for (size_t k = 0; k < count; k++) {
        Donor donor = donors[places[k]];

        JOB_ASSERT(job, donor.vertex != NO_INDEX || donor.edge != NO_INDEX);
        out[k] = donor.vertex != NO_INDEX
                     ? on_arrival(row->heights, donor.vertex)
                     : interpolate(&proximity, row, point_step(table.points[k], to_square, 1),
                                   donor.edge);
    }
    job_tick(job, count / 16);
}
