/*
 * The left-to-right order of a sweep. Its nodes form a treap, for searching in O(log n) expected
 * time, and also a linked list, for stepping to a neighbour. The treap compares no keys: the caller
 * searches by descending from the root, and says where a new node goes.
 */
#ifndef DCH_BASE_TREAP_H
#define DCH_BASE_TREAP_H

#include <stddef.h>
#include <stdint.h>

/* The first member of each item that is ordered. child[0] is to the left. */
typedef struct TreapNode TreapNode;
struct TreapNode {
    TreapNode *child[2];
    TreapNode *parent;
    TreapNode *previous, *next;
    uint64_t priority;
};

/* Empty when zeroed. */
typedef struct {
    TreapNode *root, *first;
    uint64_t seed;
} Treap;

/* Inserts a node just after `after`, or at the start if `after` is NULL. */
void treap_insert(Treap *treap, TreapNode *node, TreapNode *after);
void treap_remove(Treap *treap, TreapNode *node);

/* Puts a node in the place of an old node. The two may be the same. */
void treap_replace(Treap *treap, TreapNode *old, TreapNode *node);

#endif
