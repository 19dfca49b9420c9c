#include "base/treap.h"

/* The pointer that holds a node: a child of its parent, or the root. */
static TreapNode **link_to(Treap *treap, const TreapNode *node)
{
    return node->parent ? &node->parent->child[node->parent->child[1] == node] : &treap->root;
}

/* Makes a node the parent of its parent, and keeps the left-to-right order. */
static void rotate_up(Treap *treap, TreapNode *node)
{
    TreapNode *parent = node->parent;
    int side = parent->child[1] == node;
    TreapNode *inner = node->child[!side];

    *link_to(treap, parent) = node;
    node->parent = parent->parent;
    node->child[!side] = parent;
    parent->parent = node;
    parent->child[side] = inner;
    if (inner)
        inner->parent = parent;
}

void treap_insert(Treap *treap, TreapNode *node, TreapNode *after)
{
    TreapNode *next = after ? after->next : treap->first;

    treap->seed = treap->seed * 6364136223846793005U + 1442695040888963407U;
    *node = (TreapNode){.previous = after, .next = next, .priority = treap->seed};
    *(after ? &after->next : &treap->first) = node;
    if (next)
        next->previous = node;

    /* Of two consecutive nodes, one has no child on the side that faces the other. */
    if (after && !after->child[1])
        (node->parent = after)->child[1] = node;
    else if (next)
        (node->parent = next)->child[0] = node;
    else
        treap->root = node;
    while (node->parent && node->parent->priority < node->priority)
        rotate_up(treap, node);
}

void treap_remove(Treap *treap, TreapNode *node)
{
    while (node->child[0] && node->child[1])
        rotate_up(treap, node->child[node->child[1]->priority > node->child[0]->priority]);

    TreapNode *child = node->child[node->child[0] == NULL];

    *link_to(treap, node) = child;
    if (child)
        child->parent = node->parent;
    *(node->previous ? &node->previous->next : &treap->first) = node->next;
    if (node->next)
        node->next->previous = node->previous;
}

void treap_replace(Treap *treap, TreapNode *old, TreapNode *node)
{
    *link_to(treap, old) = node;
    *node = *old;
    *(node->previous ? &node->previous->next : &treap->first) = node;
    if (node->next)
        node->next->previous = node;
    for (int side = 0; side < 2; side++) {
        if (node->child[side])
            node->child[side]->parent = node;
    }
}
