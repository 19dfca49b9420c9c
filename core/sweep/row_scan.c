/* Where a few fences span a few rows each, it is quicker to visit every row than to sweep. */
#include "sweep/row_sweep.h"

enum {
    MOST_POSTS = 1 << 15,
    MOST_POSTS_PER_FENCE = 16,
    MOST_LINES_PER_POST = 8,
};

/* A fence in one row. */
typedef struct {
    uint16_t place[2]; /* its column and its row */
    uint32_t fence;
} Post;

/* The number of posts, or 0 if there are too many. */
static int64_t count_posts(const Fences *fences)
{
    int64_t count = 0;

    for (size_t k = 0; k < fences->count && count <= MOST_POSTS; k++)
        count += fences->at[k].stair.rows.last - fences->at[k].stair.rows.first + 1;
    return count <= min64(MOST_POSTS, MOST_POSTS_PER_FENCE * (int64_t)fences->count) ? count : 0;
}

static void set_posts(Post *post, const Fences *fences)
{
    for (uint32_t k = 0; k < fences->count; k++) {
        const Stair stair = fences->at[k].stair;
        Tread tread = {stair.column, stair.rest};

        for (int64_t row = stair.rows.first; row <= stair.rows.last; row++) {
            bool carry = tread.rest + stair.part >= stair.period;

            *post++ = (Post){{(uint16_t)tread.column, (uint16_t)row}, k};
            tread = (Tread){tread.column + stair.whole + carry,
                            tread.rest + stair.part - (carry ? stair.period : 0)};
        }
    }
}

/* A stable counting sort by column (axis 0) or row (axis 1), each of which is below lines. */
static void sort_posts(Job *job, Post *to, const Post *from, size_t count, int axis, size_t lines)
{
    uint16_t *next = job_zeroed(job, lines, sizeof *next);
    uint16_t total = 0;

    for (size_t k = 0; k < count; k++)
        next[from[k].place[axis]]++;
    for (size_t line = 0; line < lines; line++) {
        uint16_t here = next[line];

        next[line] = total;
        total += here;
    }
    for (size_t k = 0; k < count; k++)
        to[next[from[k].place[axis]]++] = from[k];
    job_free(job, next);
}

bool scan_rows(Job *job, const Frame *frame, const Fences *fences, Selection selection, Found found,
               void *user)
{
    size_t count = (size_t)count_posts(fences);
    size_t columns = (size_t)line_before(frame, frame->high.x) + FRAME_MARGIN;
    size_t rows = (size_t)line_before(frame, frame->high.y) + FRAME_MARGIN;
    const Post *left = NULL;
    Depth depth = {0};

    if (columns + rows > MOST_LINES_PER_POST * count || columns + rows > UINT16_MAX)
        return false;

    Post *posts = job_alloc(job, count, 2 * sizeof *posts);

    set_posts(posts, fences);
    sort_posts(job, posts + count, posts, count, 0, columns);
    sort_posts(job, posts, posts + count, count, 1, rows);
    for (const Post *post = posts; post < posts + count; post++) {
        const Fence *fence = &fences->at[post->fence];

        depth = depth_past(depth, fence);
        if (depth_selected(depth, selection) == (left != NULL))
            continue;
        if (left && left->place[0] < post->place[0]) {
            int64_t row = post->place[1];

            found(job, (Trapezoid){&fences->at[left->fence].stair, &fence->stair, {row, row}},
                  user);
        }
        left = left ? NULL : post;
    }
    job_tick(job, count);
    job_free(job, posts);
    return true;
}
