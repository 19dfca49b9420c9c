/*
 * A hash table remembers the latest edge between each two squares, and forgets it on a collision.
 * Twins come in stretches, so once one is found, the next is first sought beside its match.
 */
#include "snap/twins.h"

#include "snap/point_table.h"

/* An earlier edge, and the way in which the edge in hand runs along it. */
typedef struct {
    uint32_t edge;
    bool reversed;
} Match;

/* Vertices between steps count as different, since their steps do not say where they are. */
static inline bool same_vertex(const Vertex *a, const Vertex *b)
{
    return ((a->x ^ b->x) | (a->y ^ b->y) | ((a->x | a->y) & 1)) == 0;
}

static inline bool is_twin(const Noding *noding, uint32_t edge, Match match)
{
    const Node *nodes = noding->nodes.at;

    /* The earlier node in the square of this one. It is this one itself at the tip of a spike. */
    uint32_t stand_in = match.edge + match.reversed;

    if (match.edge >= edge || stand_in == edge || nodes[match.edge].last)
        return false;

    const Vertex *own = node_edge(noding, &nodes[edge]);
    const Vertex *other = node_edge(noding, &nodes[match.edge]);

    return same_vertex(own, other + match.reversed) &&
           same_vertex(own + 1, other + !match.reversed) &&
           nodes[stand_in].magnet >= nodes[edge].magnet;
}

/* The slot of an edge, which does not depend on its direction. */
static inline size_t slot_of(const Node *node, int bits)
{
    return hash_of_pair(node->square.i + node[1].square.i, node->square.j + node[1].square.j) >>
           (64 - bits);
}

uint32_t *twins_find(Job *job, const Noding *noding)
{
    const Node *nodes = noding->nodes.at;
    size_t count = noding->nodes.count;
    int bits = bit_length((int64_t)count / 2 + 1);
    uint32_t *originals = job_alloc(job, count, sizeof *originals);
    uint32_t *latest = job_zeroed(job, (size_t)1 << bits, sizeof *latest);
    Match match = {0};
    bool found = false;

    for (uint32_t k = 0; k < count; k++) {
        match.edge += match.reversed ? UINT32_MAX : 1;
        found = found && !nodes[k].last && is_twin(noding, k, match);
        if (!found && !nodes[k].last) {
            uint32_t *slot = &latest[slot_of(&nodes[k], bits)];

            match = (Match){*slot, !point_equal(nodes[*slot].square, nodes[k].square)};
            found = is_twin(noding, k, match);
            *slot = k;
        }
        originals[k] = found ? originals[match.edge] : k;
        job_tick(job, 1);
    }
    job_free(job, latest);
    return originals;
}
