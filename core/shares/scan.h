/* Cuts an outline into strips, one row at a time from the bottom up. */
#ifndef DCH_SHARES_SCAN_H
#define DCH_SHARES_SCAN_H

#include "shares/shares.h"

typedef struct ActiveChain ActiveChain;

/* The lowest half-edge of a monotone chain, and the row where it starts. */
typedef struct {
    int64_t row;
    size_t half_edge;
} ChainStart;

typedef struct {
    const Frame *frame;
    const HalfEdge *edges;
    double per_unit; /* 1 / frame->unit */
    size_t *above;   /* for each half-edge, the next one up its monotone chain */
    ARRAY(ChainStart) starts;
    size_t started; /* how many of the starts the scan has passed */
    ARRAY(ActiveChain) active;
    int64_t row; /* of the strips that were returned last */
} ShareScan;

/* The frame and the outline's edges must outlive the scan. */
void share_scan_open(Job *job, ShareScan *scan, const Frame *frame, const Outline *outline);

/* Replaces the strips by those of the next row that the outline meets. False if there is none. */
bool share_scan_next(Job *job, ShareScan *scan, Strips *strips);

#endif
