#include "area/halves.h"

#include "base/sort.h"

static inline Point twice_centre(const HeapPart *part)
{
    return (Point){part->extent.low.i + part->extent.high.i,
                   part->extent.low.j + part->extent.high.j};
}

static inline bool centre_before(const void *a, const void *b, const void *wide)
{
    return *(const bool *)wide ? twice_centre(a).i < twice_centre(b).i
                               : twice_centre(a).j < twice_centre(b).j;
}

bool parts_halve(Job *job, HeapPart *parts, size_t count)
{
    Extent centres = EMPTY_EXTENT;
    Extent halves[] = {EMPTY_EXTENT, EMPTY_EXTENT};

    for (size_t k = 0; k < count; k++) {
        extent_add(&centres, twice_centre(&parts[k]));
        job_tick(job, 1);
    }

    bool wide = centres.high.i - centres.low.i > centres.high.j - centres.low.j;

    sort(job, parts, count, (Ordering){sizeof *parts, centre_before, &wide});
    for (size_t k = 0; k < count; k++) {
        extent_add(&halves[k >= count / 2], parts[k].extent.low);
        extent_add(&halves[k >= count / 2], parts[k].extent.high);
        job_tick(job, 1);
    }
    return halves[0].low.i <= halves[1].high.i && halves[1].low.i <= halves[0].high.i &&
           halves[0].low.j <= halves[1].high.j && halves[1].low.j <= halves[0].high.j;
}
