/* A course's index is that of the border along it, if any. Its label is the face to its east. */
#include "sweep/outline.h"

typedef struct {
    const Frame *frame;
    Fill fill;
    Outline *outline;
    ARRAY(size_t) faces; /* each points to one that it has joined, or to itself */
    ARRAY(size_t) around;
} Tracer;

static inline bool filled(const Tracer *tracer, int depth)
{
    return tracer->fill == ODD_DEPTH ? depth % 2 != 0 : depth > 0;
}

static inline bool is_border(const Tracer *tracer, const Course *course)
{
    return filled(tracer, course->depth) != filled(tracer, course->depth - course->weight);
}

static size_t face_root(Tracer *tracer, size_t face)
{
    size_t *joined = tracer->faces.at;

    for (; joined[face] != face; face = joined[face])
        joined[face] = joined[joined[face]];
    return face;
}

static void label_faces(Job *job, Tracer *tracer, const Junction *junction)
{
    size_t face = junction->west->label;
    size_t east = junction->in_count > 0 ? junction->in[junction->in_count - 1].label : face;

    for (size_t k = 0; k < junction->out_count; k++) {
        Course *course = junction->out[k];

        if (is_border(tracer, course) && k + 1 == junction->out_count) {
            face = east;
        } else if (is_border(tracer, course)) {
            face = tracer->faces.count;
            PUSH(job, tracer->faces, face);
        }
        course->label = face;
    }
    if (face != east)
        tracer->faces.at[face_root(tracer, face)] = face_root(tracer, east);
}

/* Carries a border straight on, if it and its sequel are the only ones at the junction. */
static bool extend(const Tracer *tracer, const Junction *junction)
{
    Course *in = NULL;
    Course *out = NULL;
    size_t count = 0;

    for (size_t k = 0; k < junction->in_count; k++) {
        if (is_border(tracer, &junction->in[k])) {
            in = &junction->in[k];
            count++;
        }
    }
    for (size_t k = 0; k < junction->out_count; k++) {
        if (is_border(tracer, junction->out[k])) {
            out = junction->out[k];
            count++;
        }
    }
    if (count != 2 || !in || !out ||
        (in->carrier.high != out->carrier.high &&
         carrier_turn(tracer->frame, in->carrier, out->carrier) != 0))
        return false;
    out->index = in->index;
    tracer->outline->borders.at[in->index].carrier.high = out->carrier.high;
    return true;
}

static void trace(Job *job, const Junction *junction, void *user)
{
    Tracer *tracer = user;
    Outline *outline = tracer->outline;
    size_t leaving = 0;

    label_faces(job, tracer, junction);
    if (extend(tracer, junction))
        return;

    /* Counter-clockwise around the junction: out from east to west, then in from west to east. */
    tracer->around.count = 0;
    for (size_t k = junction->out_count; k-- > 0;) {
        Course *course = junction->out[k];
        bool rises = !filled(tracer, course->depth);
        const Course *inside = !rises ? course : k > 0 ? junction->out[k - 1] : junction->west;

        if (!is_border(tracer, course))
            continue;
        course->index = outline->borders.count;
        PUSH(job, tracer->around, course->index);
        PUSH(job, outline->borders,
             ((Border){{junction->at, NULL}, course->carrier, rises, 0, 0, inside->label}));
    }
    for (size_t k = 0; k < junction->in_count; k++) {
        if (is_border(tracer, &junction->in[k])) {
            outline->borders.at[junction->in[k].index].span.high = junction->at;
            PUSH(job, tracer->around, junction->in[k].index);
        }
    }

    /* Borders leave and arrive by turns, and a wedge of area follows each that leaves. */
    if (tracer->around.count > 0)
        leaving = border_start(&outline->borders.at[tracer->around.at[0]]) != junction->at;
    for (size_t count = tracer->around.count; leaving < count; leaving += 2) {
        size_t border = tracer->around.at[leaving];

        outline->borders.at[tracer->around.at[leaving + 1 < count ? leaving + 1 : 0]].next = border;
        outline->borders.at[border].junction = outline->junctions;
    }
    outline->junctions++;
}

void outline_of_segments(Job *job, const Frame *frame, Segments *segments, Fill fill,
                         Outline *outline)
{
    Tracer tracer = {.frame = frame, .fill = fill, .outline = outline};

    outline->borders.count = outline->junctions = 0;
    RESERVE(job, outline->borders, segments->count);
    PUSH(job, tracer.faces, 0);
    sweep_plane(job, frame, segments, 1, trace, &tracer);
    for (size_t k = 0; k < outline->borders.count; k++) {
        outline->borders.at[k].face = face_root(&tracer, outline->borders.at[k].face);
        job_tick(job, 1);
    }
    outline->faces = tracer.faces.count;
    segments->count = 0;
    job_free(job, tracer.faces.at);
    job_free(job, tracer.around.at);
}

void segments_add_outline(Job *job, Segments *segments, const Outline *outline, int weight)
{
    size_t count = outline->borders.count;
    bool *done = job_zeroed(job, count, sizeof *done);

    RESERVE(job, *segments, count);
    for (size_t first = 0; first < count; first++) {
        for (size_t k = first; !done[k]; k = outline->borders.at[k].next) {
            const Border *border = &outline->borders.at[k];

            segments_add_part(job, segments, border->span, border->carrier,
                              border->rises ? -weight : weight);
            done[k] = true;
        }
    }
    job_free(job, done);
}

/* Each polygon fills by its own parity, so each has its own sweep before one joins them. */
void outline_of_shape(Job *job, const Shape *shape, Outline *outline)
{
    Segments rings = {0};
    Segments parts = {0};

    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        if (!path->polygon)
            continue;
        RESERVE(job, rings, path->count);
        for (size_t k = 1; k < path->count; k++)
            segments_add(job, &rings, &shape->frame, &path->at[k - 1], &path->at[k], 1);
        if (path + 1 < shape->paths + shape->count && path[1].polygon == path->polygon)
            continue;
        outline_of_segments(job, &shape->frame, &rings, ODD_DEPTH, outline);
        if (shape->polygons > 1)
            segments_add_outline(job, &parts, outline, 1);
    }
    job_free(job, rings.at);
    if (shape->polygons > 1)
        outline_of_segments(job, &shape->frame, &parts, POSITIVE_DEPTH, outline);
    job_free(job, parts.at);
}
