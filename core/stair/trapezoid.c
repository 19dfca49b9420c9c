#include "stair/trapezoid.h"

enum {
    ROWS_TO_TRY = 4, /* trying rows one by one settles all but a very sharp corner */
    TICKS_PER_SUM = 32,
};

/* Whether there is a grid point in the first `rows` rows, going up or down from row `end`. */
static bool occupied(Job *job, const Trapezoid *trapezoid, int64_t end, Heading heading,
                     int64_t rows)
{
    int64_t far = end + heading * (rows - 1);

    job_tick(job, TICKS_PER_SUM);
    return trapezoid_count(trapezoid, (Rows){min64(end, far), max64(end, far)}) > 0;
}

bool trapezoid_trim(Job *job, Trapezoid *trapezoid, Heading heading)
{
    int64_t *end = rows_end(&trapezoid->rows, heading);
    int64_t rows = trapezoid->rows.last - trapezoid->rows.first + 1;

    for (int k = 0; k < ROWS_TO_TRY && rows > 0; k++, rows--, *end += heading) {
        if (stair_at(trapezoid->left, *end) < stair_at(trapezoid->right, *end))
            return true;
    }
    if (rows <= 0 || !occupied(job, trapezoid, *end, heading, rows))
        return false;

    /* The first `empty` rows have no point, and the first `enough` do. Double, and then bisect. */
    int64_t empty = 0;
    int64_t enough = 1;

    for (; !occupied(job, trapezoid, *end, heading, enough); enough = min64(2 * enough, rows))
        empty = enough;
    while (enough - empty > 1) {
        int64_t middle = empty + (enough - empty) / 2;

        *(occupied(job, trapezoid, *end, heading, middle) ? &enough : &empty) = middle;
    }
    *end += heading * empty;
    return true;
}
