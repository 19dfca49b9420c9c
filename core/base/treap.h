/* The left-to-right order of a sweep: a treap for searching, threaded as a list for stepping. */
#ifndef DCH_BASE_TREAP_H
#define DCH_BASE_TREAP_H

#include <stddef.h>
#include <stdint.h>

/* The first member of whatever is ordered. Callers search by descending from the root. */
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

/* Puts a node just after another, or first if that is NULL. */
void treap_insert(Treap *treap, TreapNode *node, TreapNode *after);
void treap_remove(Treap *treap, TreapNode *node);

/* Gives a node's place to another, or to itself. */
void treap_replace(Treap *treap, TreapNode *old, TreapNode *node);

#endif
