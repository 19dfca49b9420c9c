/*
 * The paper's walk, tuned for disks. One walk spends its time waiting for square roots and missed
 * branches, so several run side by side in lanes, each on its own rows, with no branch at all. A
 * lane that cannot prove an answer in doubles takes that step by walk_on().
 *
 * A lane finds the hull of the rows from its first on. That differs from the true hull only until
 * it meets a true vertex, such as the one on which the lane before it ended.
 */
#include "disk.h"

enum {
    LANES = 8,
    MOST_ROUNDS = 176,       /* before the lanes are emptied */
    VERTICES_PER_LANE = 112, /* to aim for, at most */
};

/* One vertex, step or count for each lane. */
typedef struct {
    double x[LANES], y[LANES];
} Pairs;

typedef struct {
    Pairs at, in, out; /* as in walk_on() */
    double last_row[LANES];
    double stuck[LANES];
} Lanes;

ALWAYS_INLINE Pair lane_of(const Pairs *pairs, int lane)
{
    return (Pair){pairs->x[lane], pairs->y[lane]};
}

ALWAYS_INLINE void set_lane(Pairs *pairs, int lane, Pair value)
{
    pairs->x[lane] = value.x;
    pairs->y[lane] = value.y;
}

/* The first pair if the flag is 1, and the second if it is 0. */
ALWAYS_INLINE Pair either(double flag, Pair a, Pair b)
{
    return pair_step(b, pair_step(a, b, -1), flag);
}

/* One round of walk_on() in every lane that has rows left. */
ALWAYS_INLINE void run_round(Lanes *restrict lanes, Ellipse ellipse)
{
    for (int lane = 0; lane < LANES; lane++) {
        Pair at = lane_of(&lanes->at, lane);
        Pair old_in = lane_of(&lanes->in, lane);
        Pair old_out = lane_of(&lanes->out, lane);
        Exit widest = ellipse_exit(ellipse, pair_step(at, old_in, 1), old_out);
        Pair in = pair_step(old_in, old_out, widest.t);
        Pair out = pair_step(old_out, in, 1);
        Exit back = ellipse_exit(ellipse, pair_step(at, out, 1), (Pair){-in.x, -in.y});
        Exit edge = ellipse_exit(ellipse, at, in);
        Pair nearer = pair_step(out, in, -back.t - 1);
        double found = flag(back.inside * back.t >= 0);
        double busy = flag(at.y < lanes->last_row[lane]);
        double moving = busy * widest.sure * widest.inside * back.sure * edge.sure;
        Pair new_in = either(found, (Pair){-out.x, -out.y}, pair_step(in, nearer, 1));

        set_lane(&lanes->at, lane, pair_step(at, in, moving * found * edge.t));
        set_lane(&lanes->in, lane, either(moving, new_in, old_in));
        set_lane(&lanes->out, lane, either(moving, either(found, in, nearer), old_out));
        lanes->stuck[lane] = busy - moving;
    }
}

static void unstick(Job *job, const Disk *disk, Lanes *lanes, int lane)
{
    Walk walk = {.at = {(int64_t)lanes->at.x[lane], (int64_t)lanes->at.y[lane]},
                 .along = {(int64_t)lanes->out.x[lane], (int64_t)lanes->out.y[lane]},
                 .inward = {(int64_t)lanes->in.x[lane], (int64_t)lanes->in.y[lane]}};

    walk_on(job, &disk->body, &walk);
    set_lane(&lanes->at, lane, (Pair){(double)walk.at.i, (double)walk.at.j});
    set_lane(&lanes->out, lane, (Pair){(double)walk.along.i, (double)walk.along.j});
    set_lane(&lanes->in, lane, (Pair){(double)walk.inward.i, (double)walk.inward.j});
}

/* Notes where the lanes are at the start and after each round, and returns how many notes that is.
 */
ALWAYS_INLINE int run_lanes(Job *job, const Disk *disk, Lanes *lanes, Pairs *trail)
{
    for (int round = 0;; round++) {
        int64_t busy = 0;
        int64_t stuck = 0;

        trail[round] = lanes->at;
        for (int lane = 0; lane < LANES; lane++)
            busy |= lanes->at.y[lane] < lanes->last_row[lane] ? -1 : 0;
        if (!busy || round == MOST_ROUNDS)
            return round + 1;
        run_round(lanes, disk->ellipse);
        for (int lane = 0; lane < LANES; lane++)
            stuck |= lanes->stuck[lane] > 0 ? -1 : 0;
        for (int lane = 0; stuck && lane < LANES; lane++) {
            if (lanes->stuck[lane] > 0)
                unstick(job, disk, lanes, lane);
        }
    }
}

/* Wider registers change the speed alone. The sanitizer builds test the plain code. */
#if defined(__x86_64__) && !defined(DCH_PLAIN_LANES)
__attribute__((target("avx2"))) static int run_in_avx2(Job *job, const Disk *disk, Lanes *lanes,
                                                       Pairs *trail)
{
    return run_lanes(job, disk, lanes, trail);
}

__attribute__((target("avx512f"))) static int run_in_avx512(Job *job, const Disk *disk,
                                                            Lanes *lanes, Pairs *trail)
{
    return run_lanes(job, disk, lanes, trail);
}
#endif

static int run(Job *job, const Disk *disk, Lanes *lanes, Pairs *trail)
{
#if defined(__x86_64__) && !defined(DCH_PLAIN_LANES)
    if (__builtin_cpu_supports("avx512f"))
        return run_in_avx512(job, disk, lanes, trail);
    if (__builtin_cpu_supports("avx2"))
        return run_in_avx2(job, disk, lanes, trail);
#endif
    return run_lanes(job, disk, lanes, trail);
}

static double angle_of(const Disk *disk, int64_t row)
{
    double sine = ((double)row - disk->ellipse.centre.y) / disk->metric->radius.cells.y;

    return asin(sine > -1 ? (sine < 1 ? sine : 1) : -1);
}

/* Shares out the first of the rows by equal angles, which have about as many vertices. */
static int start_lanes(Job *job, const Disk *disk, Rows rows, Lanes *lanes)
{
    const double full_turn = 6.283185307179586;
    Pair radius = disk->metric->radius.cells;
    double angle = angle_of(disk, rows.first);
    double span = angle_of(disk, rows.last) - angle;
    double vertices = disk_vertices(radius) * span / full_turn;
    bool all = vertices <= LANES * VERTICES_PER_LANE;
    int count = vertices < 2 * LANES ? 1 + (int)vertices / 2 : LANES;
    double share = span * (all ? 1.0 / count : VERTICES_PER_LANE / vertices);
    int64_t row = rows.first;

    for (int lane = 0; lane < LANES; lane++) {
        int64_t column = 0;

        if (lane < count)
            disk->body.last(job, &disk->body, (Line){{0, row}, {1, 0}}, &column);
        set_lane(&lanes->at, lane, (Pair){(double)column, (double)row});
        set_lane(&lanes->in, lane, (Pair){0, 1});
        set_lane(&lanes->out, lane, (Pair){1, 0});
        if (lane + all < count)
            row = min64(max64((int64_t)(radius.y * sin(angle + (lane + 1) * share)), row + 1),
                        rows.last);
        else if (all)
            row = rows.last;
        lanes->last_row[lane] = (double)row;
    }
    return count;
}

bool disk_arc(Job *job, const Disk *disk, Rows rows, Sink sink, void *user)
{
    Pairs trail[MOST_ROUNDS + 1];
    Point vertices[MOST_ROUNDS + 1];
    Lanes lanes;

    rows = rows_common(rows, disk->occupied);
    for (int64_t reached = rows.first - 1; reached < rows.last; rows.first = reached) {
        int count = start_lanes(job, disk, rows, &lanes);
        int notes = run(job, disk, &lanes, trail);

        /* A lane that ran out of rounds leaves a gap, and the next batch starts from there. */
        for (int lane = 0; lane < count && (lane == 0 || (double)reached >= trail->y[lane]);
             lane++) {
            size_t kept = 0;

            for (int note = 0; note < notes; note++) {
                Direction at = {(int64_t)trail[note].x[lane], (int64_t)trail[note].y[lane]};

                vertices[kept] = point_step(disk->origin, at, disk->side);
                kept += at.j > reached;
                reached = max64(reached, at.j);
            }
            job_tick(job, (size_t)notes);
            if (kept > 0 && !sink(job, vertices, kept, user))
                return false;
        }
    }
    return true;
}
