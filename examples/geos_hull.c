/*
 * The hull of the grid points in a GEOS geometry.
 *
 *     cc geos_hull.c $(pkg-config --cflags --libs dch_geos)
 */
#include <stdio.h>

#include <dch_geos.h>

int main(void)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos);
    GEOSWKTWriter *writer = GEOSWKTWriter_create_r(geos);
    GEOSGeometry *shape = GEOSWKTReader_read_r(geos, reader, "POLYGON((2 1,79 14,33 68,2 1))");
    GEOSGeometry *hull = NULL;
    dch_context context = {0};
    dch_grid *grid = NULL;
    bool done = dch_grid_new_square(&context, 10, &grid) == DCH_OK &&
                dch_geos_hull(&context, geos, grid, shape, &hull) == DCH_OK;

    if (done) {
        GEOSWKTWriter_setTrim_r(geos, writer, 1);

        char *text = GEOSWKTWriter_write_r(geos, writer, hull);

        puts(text);
        GEOSFree_r(geos, text);
        GEOSGeom_destroy_r(geos, hull);
    } else {
        (void)fprintf(stderr, "%s\n", context.message);
    }
    dch_grid_free(&context, grid);
    GEOSGeom_destroy_r(geos, shape);
    GEOSWKTWriter_destroy_r(geos, writer);
    GEOSWKTReader_destroy_r(geos, reader);
    GEOS_finish_r(geos);
    return !done;
}
