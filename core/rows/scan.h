/* The short cut of the row sweep for small tables. */
#ifndef DCH_ROWS_SCAN_H
#define DCH_ROWS_SCAN_H

#include "rows/edge_table.h"

/* Does the work of sweep_rows() row by row. False, with nothing sent, if that would be slower. */
bool scan_rows(Job *job, const Frame *frame, const EdgeTable *table, Selection selection,
               TrapezoidSink sink);

#endif
