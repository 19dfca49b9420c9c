/*
 * A packed R-tree, to find the items whose bounding boxes meet.
 *
 * Items that are added one after another share a leaf. Consecutive edges of a path lie close
 * together, so this gives small leaves without sorting the items. Such a sequence of nearby items
 * is called a run here.
 *
 * A search is quick where few boxes overlap, but quadratic where many do. So each search has a
 * budget, and the caller falls back on a sweep if the budget runs out.
 */
#ifndef DCH_BASE_BOX_TREE_H
#define DCH_BASE_BOX_TREE_H

#include "base/job.h"

enum {
    BOX_TREE_WIDTH = 8,
};

/* A rectangle that includes its boundary. No coordinate is negative. */
typedef struct {
    int32_t low_x, low_y, high_x, high_y;
} Box;

/* The diagonal of its box that a segment runs along, as the sign of the segment's slope. */
typedef enum {
    DIAGONAL_FALLING = -1,
    DIAGONAL_NONE = 0,
    DIAGONAL_RISING = 1,
} Diagonal;

/* A node's boxes are stored one coordinate at a time, so that SIMD compares several at once. */
typedef struct {
    int32_t low_x[BOX_TREE_WIDTH], low_y[BOX_TREE_WIDTH];
    int32_t high_x[BOX_TREE_WIDTH], high_y[BOX_TREE_WIDTH];
    uint32_t child[BOX_TREE_WIDTH]; /* an item in a leaf, and otherwise a node */
} BoxNode;

/* A zeroed tree is empty. The leaves come first in the array, and the root is the last node. */
typedef struct {
    ARRAY(BoxNode) nodes;
    int room;   /* the free slots in the last node */
    int height; /* 0 if the root is a leaf */
    size_t runs;
} BoxTree;

/* Allocates the nodes for a known number of items and runs, so that the array need not grow. */
void box_tree_reserve(Job *job, BoxTree *tree, size_t items, size_t runs);

/* Appends an empty node, for box_tree_add(). */
void box_tree_add_node(Job *job, BoxTree *tree);

/* Starts a new leaf, because the next item may be far from the last. */
static inline void box_tree_start_run(BoxTree *tree)
{
    tree->room = 0;
    tree->runs++;
}

static inline void box_tree_add(Job *job, BoxTree *tree, uint32_t item, Box box)
{
    if (tree->room == 0)
        box_tree_add_node(job, tree);

    BoxNode *node = &LAST(tree->nodes);
    int slot = BOX_TREE_WIDTH - tree->room--;

    node->low_x[slot] = box.low_x;
    node->low_y[slot] = box.low_y;
    node->high_x[slot] = box.high_x;
    node->high_y[slot] = box.high_y;
    node->child[slot] = item;
}

/* Builds the levels above the leaves, after which the tree can be searched. */
void box_tree_finish(Job *job, BoxTree *tree);

/* The position of a box's centre along the Z-order curve. Sorting by it groups nearby boxes. */
int64_t box_morton_code(Box box);

typedef struct {
    Job *job;
    bool (*visit)(void *user, uint32_t first, uint32_t second); /* false stops the search */
    void *user;
    int64_t budget; /* comparisons and visits left */
} BoxSearch;

/* The budget for a search over this many items. Beyond it, a sweep would have been quicker. */
static inline int64_t box_search_budget(size_t items)
{
    return 1024 + 48 * (int64_t)items;
}

/*
 * Visits each pair of items, one from each tree, whose boxes meet. If the two trees are the same,
 * each pair of different items is visited once. Returns false if visit() stopped the search, or the
 * budget ran out.
 */
bool box_tree_join(BoxSearch *search, const BoxTree *first, const BoxTree *second);

/*
 * As box_tree_join(), between one item with its box and a tree. That item comes first in each pair.
 * If the item is a segment along a diagonal of its box, the search may skip items that are more
 * than three units from the segment on either axis.
 */
bool box_tree_search(BoxSearch *search, uint32_t item, Box box, Diagonal diagonal,
                     const BoxTree *tree);

#endif
