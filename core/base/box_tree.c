#include "base/box_tree.h"

#include <math.h>

#include "base/sort.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* A leaf with its box and its Z-order code, for sorting. */
typedef struct {
    int64_t code;
    Box box;
    uint32_t node;
} Branch;

/* A node with its height and its box. `nodes` is the array of its whole tree. */
typedef struct {
    const BoxNode *nodes, *root;
    int height;
    Box box;
} Subtree;

static const Box EVERYWHERE = {0, 0, INT32_MAX, INT32_MAX};

void box_tree_reserve(Job *job, BoxTree *tree, size_t items, size_t runs)
{
    size_t leaves = items / BOX_TREE_WIDTH + runs;

    RESERVE(job, tree->nodes, leaves + leaves / (BOX_TREE_WIDTH - 1) + 8);
}

/* A free slot gets an empty box with a negative upper corner, so that it meets no other box. */
void box_tree_add_node(Job *job, BoxTree *tree)
{
    RESERVE(job, tree->nodes, 1);

    BoxNode *node = &tree->nodes.at[tree->nodes.count++];

    for (int slot = 0; slot < BOX_TREE_WIDTH; slot++) {
        node->low_x[slot] = node->low_y[slot] = INT32_MAX;
        node->high_x[slot] = node->high_y[slot] = -1;
    }
    tree->room = BOX_TREE_WIDTH;
    job_tick(job, BOX_TREE_WIDTH);
}

static inline Box slot_box(const BoxNode *node, int slot)
{
    return (Box){node->low_x[slot], node->low_y[slot], node->high_x[slot], node->high_y[slot]};
}

static inline Box box_around(const BoxNode *node)
{
    Box box = slot_box(node, 0);

    for (int slot = 1; slot < BOX_TREE_WIDTH; slot++) {
        box.low_x = node->low_x[slot] < box.low_x ? node->low_x[slot] : box.low_x;
        box.low_y = node->low_y[slot] < box.low_y ? node->low_y[slot] : box.low_y;
        box.high_x = node->high_x[slot] > box.high_x ? node->high_x[slot] : box.high_x;
        box.high_y = node->high_y[slot] > box.high_y ? node->high_y[slot] : box.high_y;
    }
    return box;
}

/* Puts a zero bit above each bit of a number below 2^31. */
static uint64_t spread(uint64_t bits)
{
    bits = (bits | bits << 16) & UINT64_C(0x0000ffff0000ffff);
    bits = (bits | bits << 8) & UINT64_C(0x00ff00ff00ff00ff);
    bits = (bits | bits << 4) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    bits = (bits | bits << 2) & UINT64_C(0x3333333333333333);
    return (bits | bits << 1) & UINT64_C(0x5555555555555555);
}

int64_t box_morton_code(Box box)
{
    return (int64_t)(spread(((uint64_t)box.low_x + (uint64_t)box.high_x) / 2) |
                     spread(((uint64_t)box.low_y + (uint64_t)box.high_y) / 2) << 1);
}

/*
 * Builds the level above the leaves in Z-order. This is for a tree of many runs, where consecutive
 * leaves may be far apart.
 */
static void group_by_place(Job *job, BoxTree *tree)
{
    ARRAY(Branch) leaves = {0};

    RESERVE(job, leaves, tree->nodes.count);
    for (uint32_t k = 0; k < tree->nodes.count; k++) {
        Box box = box_around(&tree->nodes.at[k]);

        leaves.at[leaves.count++] = (Branch){box_morton_code(box), box, k};
        job_tick(job, 1);
    }
    SORT_BY(job, leaves, code);
    for (size_t k = 0; k < leaves.count; k++)
        box_tree_add(job, tree, leaves.at[k].node, leaves.at[k].box);
    job_free(job, leaves.at);
}

void box_tree_finish(Job *job, BoxTree *tree)
{
    for (size_t first = 0; first + 1 < tree->nodes.count; tree->height++) {
        size_t end = tree->nodes.count;

        tree->room = 0;
        if (first == 0 && tree->runs > BOX_TREE_WIDTH) {
            group_by_place(job, tree);
        } else {
            for (size_t k = first; k < end; k++)
                box_tree_add(job, tree, (uint32_t)k, box_around(&tree->nodes.at[k]));
        }
        first = end;
    }
}

/* A mask with one bit set for each slot of a node whose box meets the given box. */
ALWAYS_INLINE unsigned meets(const BoxNode *node, Box box)
{
    unsigned apart = 0;

#ifdef __SSE2__
    /* Compilers do not find the one instruction that gathers a bit from each lane. */
    for (int slot = 0; slot < BOX_TREE_WIDTH; slot += 4) {
        __m128i low_x = _mm_loadu_si128((const __m128i *)&node->low_x[slot]);
        __m128i low_y = _mm_loadu_si128((const __m128i *)&node->low_y[slot]);
        __m128i high_x = _mm_loadu_si128((const __m128i *)&node->high_x[slot]);
        __m128i high_y = _mm_loadu_si128((const __m128i *)&node->high_y[slot]);
        __m128i lanes = _mm_cmpgt_epi32(low_x, _mm_set1_epi32(box.high_x)) |
                        _mm_cmpgt_epi32(low_y, _mm_set1_epi32(box.high_y)) |
                        _mm_cmplt_epi32(high_x, _mm_set1_epi32(box.low_x)) |
                        _mm_cmplt_epi32(high_y, _mm_set1_epi32(box.low_y));

        apart |= (unsigned)_mm_movemask_ps(_mm_castsi128_ps(lanes)) << slot;
    }
#else
    for (int slot = 0; slot < BOX_TREE_WIDTH; slot++)
        apart |= (unsigned)((node->low_x[slot] > box.high_x) | (node->low_y[slot] > box.high_y) |
                            (node->high_x[slot] < box.low_x) | (node->high_y[slot] < box.low_y))
                 << slot;
#endif
    return apart ^ ((1U << BOX_TREE_WIDTH) - 1);
}

static inline Subtree whole(const BoxTree *tree)
{
    return (Subtree){tree->nodes.at, &LAST(tree->nodes), tree->height, EVERYWHERE};
}

static inline Subtree child_of(const Subtree *parent, int slot)
{
    return (Subtree){parent->nodes, &parent->nodes[parent->root->child[slot]], parent->height - 1,
                     slot_box(parent->root, slot)};
}

/* Charges some steps to the search. False if its budget has run out. */
static inline bool spend(BoxSearch *search, size_t steps)
{
    job_tick(search->job, steps);
    return (search->budget -= (int64_t)steps) >= 0;
}

static bool join_leaves(BoxSearch *search, const Subtree *first, const Subtree *second)
{
    const BoxNode *a = first->root;
    const BoxNode *b = second->root;
    uint64_t pairs = 0;
    size_t steps = 1;

    for (unsigned some = meets(a, second->box); some; some &= some - 1, steps++) {
        int slot = __builtin_ctz(some);

        pairs |= (uint64_t)meets(b, slot_box(a, slot)) << BOX_TREE_WIDTH * slot;
    }
    /* Within one leaf, keep only the pairs whose first slot is lower than their second. */
    if (a == b)
        pairs &= UINT64_C(0x0080c0e0f0f8fcfe);
    for (; pairs; pairs &= pairs - 1, steps++) {
        int pair = __builtin_ctzll(pairs);

        if (!search->visit(search->user, a->child[pair / BOX_TREE_WIDTH],
                           b->child[pair % BOX_TREE_WIDTH]))
            return false;
    }
    return spend(search, steps);
}

/*
 * Visits the pairs of items from two subtrees. It descends into the higher subtree, or into both if
 * their heights are equal. A node that is joined with itself takes each pair of its children once.
 */
static bool join(BoxSearch *search, const Subtree *first, const Subtree *second)
{
    if (first->height + second->height == 0)
        return join_leaves(search, first, second);

    const Subtree *higher = first->height >= second->height ? first : second;
    const Subtree *lower = higher == first ? second : first;

    for (unsigned some = meets(higher->root, lower->box); some; some &= some - 1) {
        int slot = __builtin_ctz(some);
        Subtree part = child_of(higher, slot);
        unsigned others = part.height < lower->height ? meets(lower->root, part.box) : 0;

        if (part.height >= lower->height &&
            !join(search, higher == first ? &part : first, higher == first ? second : &part))
            return false;
        if (first->root == second->root)
            others &= ~0U << slot;
        for (; others; others &= others - 1) {
            Subtree other = child_of(lower, __builtin_ctz(others));

            if (!join(search, &part, &other))
                return false;
        }
    }
    return spend(search, BOX_TREE_WIDTH);
}

bool box_tree_join(BoxSearch *search, const BoxTree *first, const BoxTree *second)
{
    if (first->nodes.count == 0 || second->nodes.count == 0)
        return true;

    Subtree a = whole(first);
    Subtree b = whole(second);

    return join(search, &a, &b);
}

typedef struct {
    uint32_t item;
    Box box;
    Diagonal diagonal;
} Probe;

/*
 * Whether a box lies wholly to one side of the probe's diagonal, by more than the margin. Lengths
 * are doubled, so that the centres of boxes are whole numbers. The 8 is thus a margin of four
 * units: the three that box_tree_search() promises, and one for the rounding of the products.
 */
static inline bool is_off_diagonal(const Probe *probe, Box other)
{
    Box box = probe->box;
    double width = (double)box.high_x - box.low_x;
    double height = (double)box.high_y - box.low_y;
    double across = (double)other.low_x + other.high_x - box.low_x - box.high_x;
    double up = (double)other.low_y + other.high_y - box.low_y - box.high_y;

    return fabs(width * up - probe->diagonal * height * across) >
           width * (8.0 + other.high_y - other.low_y) + height * (8.0 + other.high_x - other.low_x);
}

/* Visits the items of a subtree whose boxes meet the probe. */
static bool descend(BoxSearch *search, const Probe *probe, const Subtree *subtree)
{
    size_t steps = 1;

    for (unsigned some = meets(subtree->root, probe->box); some; some &= some - 1, steps++) {
        int slot = __builtin_ctz(some);

        if (probe->diagonal != DIAGONAL_NONE &&
            is_off_diagonal(probe, slot_box(subtree->root, slot)))
            continue;
        if (subtree->height == 0) {
            if (!search->visit(search->user, probe->item, subtree->root->child[slot]))
                return false;
            continue;
        }

        Subtree part = child_of(subtree, slot);

        if (!descend(search, probe, &part))
            return false;
    }
    return spend(search, steps);
}

bool box_tree_search(BoxSearch *search, uint32_t item, Box box, Diagonal diagonal,
                     const BoxTree *tree)
{
    if (tree->nodes.count == 0)
        return true;

    Subtree all = whole(tree);

    return descend(search, &(Probe){item, box, diagonal}, &all);
}
