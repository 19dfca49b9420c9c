#include "area/halves.h"

#include "base/sort.h"

static inline Point twice_centre(const UnionPart *part)
{
    return (Point){part->extent.low.i + part->extent.high.i,
                   part->extent.low.j + part->extent.high.j};
}

static inline bool centre_before(const void *a, const void *b, const void *wide)
{
    return *(const bool *)wide ? twice_centre(a).i < twice_centre(b).i
                               : twice_centre(a).j < twice_centre(b).j;
}

/*
 * Sorts parts along the axis on which their centres spread furthest. The first count / 2 parts are
 * then one half. Returns whether the boxes of the two halves meet.
 */
static bool sort_into_halves(Job *job, UnionPart *parts, size_t count)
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

/* Appends parts that are sorted into halves, with each half merged unless the parts are few. */
static void append_halves(Job *job, UnionPart *parts, size_t count, const HalvesOutput *output)
{
    size_t bounds[] = {0, count / 2, count};

    if (count <= FEW_PARTS) {
        for (size_t k = 0; k < count; k++)
            output->append(job, &parts[k], output->user);
        return;
    }
    for (int k = 0; k < 2; k++) {
        UnionPart *half = parts + bounds[k];
        size_t size = bounds[k + 1] - bounds[k];
        size_t first = *output->count;
        bool quarters_meet = sort_into_halves(job, half, size);

        append_halves(job, half, size, output);
        if (quarters_meet)
            output->merge_tail(job, first, output->user);
    }
}

void merge_in_halves(Job *job, UnionParts *parts, const HalvesOutput *output)
{
    sort_into_halves(job, parts->at, parts->count);
    append_halves(job, parts->at, parts->count, output);
}
