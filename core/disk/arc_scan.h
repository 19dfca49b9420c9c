/* The hull of a short arc, for which finding the end of every row is quicker than walking. */
#ifndef DCH_DISK_ARC_SCAN_H
#define DCH_DISK_ARC_SCAN_H

#include "disk/disk_body.h"

enum {
    MOST_ROWS_TO_SCAN = 160,
};

/* As disk_arc(), for a few occupied rows. Writes the vertices, and returns their number. */
size_t disk_scan(Job *job, const Disk *disk, Rows rows, Point vertices[MOST_ROWS_TO_SCAN]);

#endif
