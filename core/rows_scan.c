/* Where a few fences span a few rows each, it is quicker to visit every row than to sweep. */
#include "rows.h"

#include "ranks.h"

enum {
    MOST_ROWS_PER_FENCE = 6,
    MOST_POSTS = 1 << 15,
    COLUMN_BITS = 31,
};

/* A fence in one row. The key has the row above the column. */
typedef struct {
    int64_t key;
    const Fence *fence;
} Post;

typedef ARRAY(Post) Posts;

/* The number of posts, or 0 if there are too many or their keys would not fit. */
static size_t count_posts(const Fences *fences, const Frame *frame)
{
    int64_t count = 0;

    if (fences->count > MOST_POSTS ||
        line_before(frame, max64(frame->high.x, frame->high.y)) >> (COLUMN_BITS - 1))
        return 0;
    for (size_t k = 0; k < fences->count; k++)
        count += fences->at[k].stair.rows.last - fences->at[k].stair.rows.first + 1;
    return count <= min64(MOST_POSTS, MOST_ROWS_PER_FENCE * (int64_t)fences->count) ? (size_t)count
                                                                                    : 0;
}

static void add_posts(Posts *posts, const Fence *fence, int shift)
{
    const Stair stair = fence->stair;
    Tread tread = {stair.column, stair.rest};
    Post *post = posts->at + posts->count;

    for (int64_t row = stair.rows.first; row <= stair.rows.last; row++) {
        bool carry = tread.rest + stair.part >= stair.period;

        *post++ = (Post){(row << shift) + tread.column, fence};
        tread = (Tread){tread.column + stair.whole + carry,
                        tread.rest + stair.part - (carry ? stair.period : 0)};
    }
    posts->count = (size_t)(post - posts->at);
}

bool scan_rows(Job *job, const Frame *frame, const Fences *fences, Selection selection, Found found,
               void *user)
{
    size_t count = count_posts(fences, frame);
    int shift = bit_length(line_before(frame, frame->high.x) + FRAME_MARGIN);
    Posts posts = {0};
    const Post *left = NULL;
    Depth depth = {0};

    if (count == 0)
        return false;
    RESERVE(job, posts, count);
    for (size_t k = 0; k < fences->count; k++)
        add_posts(&posts, &fences->at[k], shift);
    SORT_BY(job, posts, key);
    for (const Post *post = posts.at; post < posts.at + count; post++) {
        depth = depth_past(depth, post->fence);
        if (depth_selected(depth, selection) == (left != NULL))
            continue;
        if (left && left->key < post->key) {
            int64_t row = post->key >> shift;

            found(job, (Trapezoid){&left->fence->stair, &post->fence->stair, {row, row}}, user);
        }
        left = left ? NULL : post;
    }
    job_free(job, posts.at);
    return true;
}
