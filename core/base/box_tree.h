/*
 * A packed tree of bounding boxes. Items that are added one after another share a leaf, which suits
 * the edges of a path and spares a sort. A search is quick where few boxes overlap and quadratic
 * where many do, so it has a budget, and the caller falls back on a sweep.
 */
#ifndef DCH_BASE_BOX_TREE_H
#define DCH_BASE_BOX_TREE_H

#include "base/job.h"

enum {
    BOX_TREE_WIDTH = 8,
};

/* Closed, with coordinates of zero or more. */
typedef struct {
    int32_t low_x, low_y, high_x, high_y;
} Box;

/* As the sign of its slope. */
typedef enum {
    DIAGONAL_FALLING = -1,
    DIAGONAL_NONE = 0,
    DIAGONAL_RISING = 1,
} Diagonal;

/* The boxes lie coordinate by coordinate, so that they are compared side by side. */
typedef struct {
    int32_t low_x[BOX_TREE_WIDTH], low_y[BOX_TREE_WIDTH];
    int32_t high_x[BOX_TREE_WIDTH], high_y[BOX_TREE_WIDTH];
    uint32_t child[BOX_TREE_WIDTH]; /* an item in a leaf, and otherwise a node */
} BoxNode;

/* Zeroed, it is empty. The root is the last node. */
typedef struct {
    ARRAY(BoxNode) nodes;
    int room;   /* in the last leaf */
    int height; /* 0 if the root is a leaf */
    size_t runs;
} BoxTree;

/* Makes room for so many items, in so many runs. */
void box_tree_reserve(Job *job, BoxTree *tree, size_t items, size_t runs);

void box_tree_add_node(Job *job, BoxTree *tree);

/* Says that the next item may be far from the last. */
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

/* The place of a box's centre along Morton's curve. */
int64_t box_morton_code(Box box);

typedef struct {
    Job *job;
    bool (*visit)(void *user, uint32_t first, uint32_t second); /* false stops the search */
    void *user;
    int64_t budget; /* comparisons and visits left */
} BoxSearch;

/* What a search over so many items may spend before a sweep would have been quicker. */
static inline int64_t box_search_budget(size_t items)
{
    return 1024 + 48 * (int64_t)items;
}

/*
 * Visits each pair of an item of one tree and an item of the other whose boxes meet. If the trees
 * are the same, each pair of different items comes once. False if it stopped or ran out of budget.
 */
bool box_tree_join(BoxSearch *search, const BoxTree *first, const BoxTree *second);

/*
 * Likewise for one box, which stands for the first item of each pair. With a diagonal, it may skip
 * items that are more than three units from that on either axis.
 */
bool box_tree_search(BoxSearch *search, uint32_t item, Box box, Diagonal diagonal,
                     const BoxTree *tree);

#endif
