/*
 * The paper's walk, tuned for disks. A single walk spends most of its time waiting for square roots
 * and mispredicted branches. So the arc's rows are shared among several walks, called lanes, which
 * run side by side in vector registers with no branches. If doubles cannot prove a lane's step, the
 * lane takes that step by walk_on().
 *
 * A lane starts at the end of its first row, which need not be a vertex of the disk's hull. It then
 * follows the hull of the rows from that row up, which joins the disk's hull at the first true
 * vertex. The lane below runs until it reaches or passes that row, so it ends on a true vertex.
 * Whatever the upper lane found up to there is dropped.
 */
#include "disk/arc.h"

#include "disk/arc_scan.h"

enum {
    LANES = 16,
    GROUP = 4,              /* the number of lanes that fill a vector register */
    MOST_ROUNDS = 104,      /* before the lanes stop, and their vertices go to the sink */
    VERTICES_PER_LANE = 64, /* the most to aim for, so that a lane seldom runs out of rounds */
};

/* A point or a step for each lane. */
typedef struct {
    double x[LANES], y[LANES];
} Pairs;

typedef struct {
    Pairs at, in, out; /* the vertex, and steps from it that end in and out of the disk */
} Walks;

/* A grid point for each lane, in the frame's indexes. */
typedef struct {
    int64_t i[LANES], j[LANES];
} Snapshot;

typedef struct {
    Walks start;
    double last_row[LANES];
    double stuck[LANES]; /* 1 if doubles could not prove the lane's last round, or else 0 */
    int count;
} Lanes;

/* The guesses of one round, before they are proved. */
typedef struct {
    Pairs in, out;
    double entry[LANES], entry_onward[LANES]; /* a Guess: the first t with out + t * in inside */
    double edge[LANES]; /* the length of the edge in steps, if it runs along in */
} Round;

ALWAYS_INLINE Pair lane_of(const Pairs *pairs, int lane)
{
    return (Pair){pairs->x[lane], pairs->y[lane]};
}

ALWAYS_INLINE void set_lane(Pairs *pairs, int lane, Pair value)
{
    pairs->x[lane] = value.x;
    pairs->y[lane] = value.y;
}

ALWAYS_INLINE Pair either(bool first, Pair a, Pair b)
{
    return (Pair){first ? a.x : b.x, first ? a.y : b.y};
}

/* Adds the outer step to the inner step as many times as the sum still ends in the disk. */
ALWAYS_INLINE void guess_inner_step(const Walks *walks, Round *round, Ellipse ellipse, int lane)
{
    Pair at = from_centre(ellipse, lane_of(&walks->at, lane));
    Pair in = lane_of(&walks->in, lane);
    Pair out = lane_of(&walks->out, lane);

    in = pair_step(in, out, ellipse_guess(ellipse, pair_step(at, in, 1), out, LAST_STEP).t);
    set_lane(&round->in, lane, in);
    set_lane(&round->out, lane, pair_step(out, in, 1));
}

/*
 * Guesses where the line from the outer step, along the inner step, enters the disk. If the line
 * has no grid point in the disk, the inner step is the direction of the next edge. So this also
 * guesses the length of that edge.
 */
ALWAYS_INLINE void guess_entry_and_edge(const Walks *walks, Round *round, Ellipse ellipse, int lane)
{
    Pair at = from_centre(ellipse, lane_of(&walks->at, lane));
    Pair in = lane_of(&round->in, lane);
    Guess entry =
        ellipse_guess(ellipse, pair_step(at, lane_of(&round->out, lane), 1), in, FIRST_STEP);

    round->entry[lane] = entry.t;
    round->entry_onward[lane] = entry.onward;
    round->edge[lane] = ellipse_guess(ellipse, at, in, LAST_STEP).t;
}

/*
 * Checks the round's guesses. If they hold, the lane either narrows its two steps or moves along
 * the next edge, unless it has finished its rows. If they do not, the lane is marked as stuck, and
 * the steps written here are meaningless.
 */
ALWAYS_INLINE void advance(Lanes *lanes, const Walks *from, Walks *to, const Round *round,
                           Ellipse ellipse, int lane)
{
    Pair place = lane_of(&from->at, lane);
    Pair at = from_centre(ellipse, place);
    Pair in = lane_of(&round->in, lane);
    Pair out = lane_of(&round->out, lane);
    Guess entry = {round->entry[lane], round->entry_onward[lane]};
    Pair nearer_in = pair_step(out, in, entry.t);
    Pair nearer_out = pair_step(nearer_in, in, -1);
    Pair end = pair_step(place, in, round->edge[lane]);
    Pair first = pair_step(at, nearer_in, 1);
    Pair before = pair_step(at, nearer_out, 1);

    /*
     * The tests are joined by & and |, because && and || would keep the loop from being vectorized.
     * The edge's first step needs no test: the disk is convex, and holds both ends of the edge.
     */
    int hits = (int)surely_in(ellipse, first) & surely_out(ellipse, before);
    int proven = (hits | surely_misses(ellipse, entry, first, before)) & (round->edge[lane] >= 1) &
                 surely_out(ellipse, pair_step(at, out, 1)) &
                 surely_in(ellipse, from_centre(ellipse, end)) &
                 surely_out(ellipse, pair_step(from_centre(ellipse, end), in, 1));
    int busy = place.y < lanes->last_row[lane];
    int narrows = hits & (entry.t >= 1);

    set_lane(&to->at, lane, either(busy & proven & !narrows, end, place));
    set_lane(&to->in, lane, either(narrows, nearer_in, (Pair){-out.x, -out.y}));
    set_lane(&to->out, lane, either(narrows, nearer_out, in));
    lanes->stuck[lane] = (busy & !proven) ? 1 : 0;
}

/*
 * One round of walk_on() in every lane. Three short loops, rather than one long loop, let the
 * processor work on several square roots at once.
 */
ALWAYS_INLINE void run_round(Lanes *restrict lanes, const Walks *restrict from, Walks *restrict to,
                             Ellipse ellipse, int width)
{
    Round round;

    for (int lane = 0; lane < width; lane++)
        guess_inner_step(from, &round, ellipse, lane);
    for (int lane = 0; lane < width; lane++)
        guess_entry_and_edge(from, &round, ellipse, lane);
    for (int lane = 0; lane < width; lane++)
        advance(lanes, from, to, &round, ellipse, lane);
}

/* Moves a stuck lane to its next vertex by the general walk, which is exact. */
static void step_exactly(Job *job, const Disk *disk, const Walks *from, Walks *to, int lane)
{
    Walk walk = {.at = {(int64_t)from->at.x[lane], (int64_t)from->at.y[lane]},
                 .along = {(int64_t)from->out.x[lane], (int64_t)from->out.y[lane]},
                 .inward = {(int64_t)from->in.x[lane], (int64_t)from->in.y[lane]}};

    walk_on(job, &disk->body, &walk);
    set_lane(&to->at, lane, (Pair){(double)walk.at.i, (double)walk.at.j});
    set_lane(&to->out, lane, (Pair){(double)walk.along.i, (double)walk.along.j});
    set_lane(&to->in, lane, (Pair){(double)walk.inward.i, (double)walk.inward.j});
}

/* Converts a whole number below 2^51 to an integer. Unlike a cast, this can be vectorized. */
ALWAYS_INLINE int64_t integer_of(double whole)
{
    double shifted = whole + 0x1.8p52;
    int64_t bits = 0;

    memcpy(&bits, &shifted, sizeof bits);
    return bits - INT64_C(0x4338000000000000);
}

/*
 * Runs the lanes until all have finished, or for MOST_ROUNDS. The trail gets a snapshot of their
 * vertices at the start and after each round. Returns the number of snapshots.
 */
ALWAYS_INLINE int run_lanes(Job *job, const Disk *disk, Lanes *lanes, Snapshot *trail, int width)
{
    const Disk local = *disk; /* a copy, so that stores to the trail do not force reloads */
    Walks turns[2];           /* a round that wrote in place would need slow, masked stores */

    turns[0] = lanes->start;
    for (int round = 0;; round++) {
        const Walks *from = &turns[round % 2];
        Walks *to = &turns[1 - round % 2];
        int64_t busy = 0;
        int64_t stuck = 0;

        for (int lane = 0; lane < width; lane++) {
            trail[round].i[lane] = local.origin.i + integer_of(local.side * from->at.x[lane]);
            trail[round].j[lane] = local.origin.j + integer_of(local.side * from->at.y[lane]);
            busy |= from->at.y[lane] < lanes->last_row[lane] ? -1 : 0;
        }
        if (!busy || round == MOST_ROUNDS)
            return round + 1;
        run_round(lanes, from, to, local.ellipse, width);
        for (int lane = 0; lane < width; lane++)
            stuck |= lanes->stuck[lane] > 0 ? -1 : 0;
        for (int lane = 0; stuck && lane < width; lane++) {
            if (lanes->stuck[lane] > 0)
                step_exactly(job, disk, from, to, lane);
        }
    }
}

/* The width is a constant in each call, so that the compiler vectorizes each width separately. */
ALWAYS_INLINE int run_at_best_width(Job *job, const Disk *disk, Lanes *restrict lanes,
                                    Snapshot *restrict trail)
{
    if (lanes->count <= GROUP)
        return run_lanes(job, disk, lanes, trail, GROUP);
    if (lanes->count <= 2 * GROUP)
        return run_lanes(job, disk, lanes, trail, 2 * GROUP);
    return run_lanes(job, disk, lanes, trail, LANES);
}

/* AVX2 changes only the speed. Sanitizer builds define DCH_PLAIN_LANES, to test the other code. */
#if defined(__x86_64__) && !defined(DCH_PLAIN_LANES)
__attribute__((target("avx2"))) static int run_in_avx2(Job *job, const Disk *disk, Lanes *lanes,
                                                       Snapshot *trail)
{
    return run_at_best_width(job, disk, lanes, trail);
}
#endif

static int run(Job *job, const Disk *disk, Lanes *lanes, Snapshot *trail)
{
#if defined(__x86_64__) && !defined(DCH_PLAIN_LANES)
    if (__builtin_cpu_supports("avx2"))
        return run_in_avx2(job, disk, lanes, trail);
#endif
    return run_at_best_width(job, disk, lanes, trail);
}

/* The angle above the horizontal at which a row meets the disk, scaled to be a circle. */
static double angle_of(const Disk *disk, int64_t row)
{
    double sine = ((double)row - disk->ellipse.centre.y) / disk->metric->radius.cells.y;

    return asin(sine > -1 ? (sine < 1 ? sine : 1) : -1);
}

/* Gives a lane some occupied rows, and puts it on the disk's last grid point in the first row. */
static inline void start_lane(Job *job, const Disk *disk, Rows rows, Lanes *lanes, int lane)
{
    int64_t column = 0;

    disk->body.last(job, &disk->body, (Line){{0, rows.first}, {1, 0}}, &column);
    set_lane(&lanes->start.at, lane, (Pair){(double)column, (double)rows.first});
    set_lane(&lanes->start.in, lane, (Pair){0, 1});
    set_lane(&lanes->start.out, lane, (Pair){1, 0});
    lanes->last_row[lane] = (double)rows.last;
}

/*
 * Shares the rows among the lanes by equal angles, since equal angles have about equal numbers of
 * vertices. If the arc is too long for one batch of lanes, only its first rows are shared out.
 */
static void start_lanes(Job *job, const Disk *disk, Rows rows, Lanes *lanes)
{
    const double full_turn = 6.283185307179586;
    Pair radius = disk->metric->radius.cells;
    double angle = angle_of(disk, rows.first);
    double span = angle_of(disk, rows.last) - angle;
    double vertices = disk_vertices(radius) * span / full_turn;
    bool all = vertices <= LANES * VERTICES_PER_LANE;
    int count = vertices < 2 * GROUP   ? 1 + (int)vertices / 2
                : vertices < 5 * GROUP ? GROUP
                : vertices < 8 * LANES ? 2 * GROUP
                                       : LANES;
    double share = span * (all ? 1.0 / count : VERTICES_PER_LANE / vertices);
    int64_t row = rows.first;

    for (int lane = 0; lane < (count > GROUP ? count : GROUP); lane++) {
        int64_t first = row;

        if (lane + all < count)
            row = min64(max64((int64_t)(radius.y * sin(angle + (lane + 1) * share)), row + 1),
                        rows.last);
        else if (all)
            row = rows.last;
        start_lane(job, disk, (Rows){first, row}, lanes, lane);
    }
    lanes->count = count;
}

/* A lane's row in a snapshot, in the disk's own coordinates. */
static inline int64_t row_of(const Disk *disk, const Snapshot *snapshot, int lane)
{
    return disk->side * (snapshot->j[lane] - disk->origin.j);
}

/*
 * Writes the vertices that a lane found above the row already reached, and returns their number. A
 * lane may stay on a vertex for several rounds, so repeats are dropped.
 */
static size_t read_lane(const Disk *disk, const Snapshot *snapshot, const Snapshot *end, int lane,
                        int64_t reached, Point *vertices)
{
    int64_t previous = INT64_MIN;
    size_t count = 0;

    while (snapshot < end && row_of(disk, snapshot, lane) <= reached)
        snapshot++;
    for (; snapshot < end; snapshot++) {
        vertices[count] = (Point){snapshot->i[lane], snapshot->j[lane]};
        count += snapshot->j[lane] != previous;
        previous = snapshot->j[lane];
    }
    return count;
}

bool disk_arc(Job *job, const Disk *disk, Rows rows, VertexSink sink, void *user)
{
    Snapshot trail[MOST_ROUNDS + 1];
    Point vertices[MOST_ROUNDS + 1];
    Lanes lanes;

    rows = rows_common(rows, disk->occupied);
    if (!rows_empty(rows) && rows.last - rows.first < MOST_ROWS_TO_SCAN) {
        Point few[MOST_ROWS_TO_SCAN];

        return sink(job, few, disk_scan(job, disk, rows, few), user);
    }
    for (int64_t reached = rows.first - 1; reached < rows.last; rows.first = reached) {
        start_lanes(job, disk, rows, &lanes);

        const Snapshot *end = trail + run(job, disk, &lanes, trail);

        /*
         * A lane that ran out of rounds stops short of the next lane. The later lanes are then
         * ignored, and the next batch starts at the gap.
         */
        for (int lane = 0;
             lane < lanes.count && (lane == 0 || reached >= row_of(disk, trail, lane)); lane++) {
            size_t count = read_lane(disk, trail, end, lane, reached, vertices);

            reached = max64(reached, row_of(disk, end - 1, lane));
            job_tick(job, (size_t)(end - trail));
            if (count > 0 && !sink(job, vertices, count, user))
                return false;
        }
    }
    return true;
}
