#include "base/treap.h"

static Node **link_to(Order *order, const Node *node)
{
    return node->parent ? &node->parent->child[node->parent->child[1] == node] : &order->root;
}

static void rotate_up(Order *order, Node *node)
{
    Node *parent = node->parent;
    int side = parent->child[1] == node;
    Node *inner = node->child[!side];

    *link_to(order, parent) = node;
    node->parent = parent->parent;
    node->child[!side] = parent;
    parent->parent = node;
    parent->child[side] = inner;
    if (inner)
        inner->parent = parent;
}

void order_insert(Order *order, Node *node, Node *after)
{
    Node *next = after ? after->next : order->first;

    order->seed = order->seed * 6364136223846793005U + 1442695040888963407U;
    *node = (Node){.previous = after, .next = next, .priority = order->seed};
    *(after ? &after->next : &order->first) = node;
    if (next)
        next->previous = node;

    /* Of two neighbours, one has a free child on the side that faces the other. */
    if (after && !after->child[1])
        (node->parent = after)->child[1] = node;
    else if (next)
        (node->parent = next)->child[0] = node;
    else
        order->root = node;
    while (node->parent && node->parent->priority < node->priority)
        rotate_up(order, node);
}

void order_remove(Order *order, Node *node)
{
    while (node->child[0] && node->child[1])
        rotate_up(order, node->child[node->child[1]->priority > node->child[0]->priority]);

    Node *child = node->child[node->child[0] == NULL];

    *link_to(order, node) = child;
    if (child)
        child->parent = node->parent;
    *(node->previous ? &node->previous->next : &order->first) = node->next;
    if (node->next)
        node->next->previous = node->previous;
}

void order_replace(Order *order, Node *old, Node *node)
{
    *link_to(order, old) = node;
    *node = *old;
    *(node->previous ? &node->previous->next : &order->first) = node;
    if (node->next)
        node->next->previous = node;
    for (int side = 0; side < 2; side++) {
        if (node->child[side])
            node->child[side]->parent = node;
    }
}
