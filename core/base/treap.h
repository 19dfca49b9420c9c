/* The left-to-right order of a sweep: a treap for searching, threaded as a list for stepping. */
#ifndef DCH_BASE_TREAP_H
#define DCH_BASE_TREAP_H

#include <stddef.h>
#include <stdint.h>

/* The first member of whatever is ordered. Callers search by descending from the root. */
typedef struct Node Node;
struct Node {
    Node *child[2];
    Node *parent;
    Node *previous, *next;
    uint64_t priority;
};

/* Empty when zeroed. */
typedef struct {
    Node *root, *first;
    uint64_t seed;
} Order;

/* Puts a node just after another, or first if that is NULL. */
void order_insert(Order *order, Node *node, Node *after);
void order_remove(Order *order, Node *node);

/* Gives a node's place to another, or to itself. */
void order_replace(Order *order, Node *old, Node *node);

#endif
