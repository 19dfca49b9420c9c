/* The paper's GeomGCD: Euclid's algorithm, with the lattice vectors that it passes through. */
#include "base/lattice.h"

size_t dch_convergents(dch_direction direction, dch_direction convergents[DCH_MAX_CONVERGENTS])
{
    if (direction.i == INT64_MIN || direction.j == INT64_MIN)
        return 0;

    /*
     * The two latest convergents lie on opposite sides of the direction. Their distances from its
     * line are in proportion to the two latest remainders of Euclid's algorithm.
     */
    Direction older = {direction.i < 0 ? -1 : 1, 0};
    Direction newer = {0, direction.j < 0 ? -1 : 1};
    int64_t older_gap = abs64(direction.j);
    int64_t newer_gap = abs64(direction.i);
    size_t count = 0;

    if (newer_gap == 0 && older_gap != 0)
        convergents[count++] = newer;
    while (newer_gap != 0) {
        Direction next = direction_add(older, newer, older_gap / newer_gap);
        int64_t next_gap = older_gap % newer_gap;

        older = newer;
        older_gap = newer_gap;
        newer = convergents[count++] = next;
        newer_gap = next_gap;
    }
    return count;
}
