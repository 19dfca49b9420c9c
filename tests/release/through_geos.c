/*
 * A program written against the dch_geos.h of release 0.2.0, which calls all that it declares.
 * With -DONLY_0_1_0 it needs no more than the header of that release.
 */
#include <stdio.h>

#include <dch_geos.h>

typedef struct {
    dch_context context;
    GEOSContextHandle_t geos;
    GEOSWKTWriter *writer;
    dch_grid *grid;
} Tools;

/* Prints a result and destroys it. */
static void print(Tools *tools, const char *name, dch_status status, GEOSGeometry **result)
{
    if (status != DCH_OK) {
        printf("%s refused: %s\n", name, tools->context.message);
        return;
    }

    char *text = GEOSWKTWriter_write_r(tools->geos, tools->writer, *result);

    printf("%s SRID=%d;%s\n", name, GEOSGetSRID_r(tools->geos, *result), text);
    GEOSFree_r(tools->geos, text);
    GEOSGeom_destroy_r(tools->geos, *result);
}

static dch_status inner_in_steps(Tools *tools, const GEOSGeometry *input, GEOSGeometry **result)
{
    dch_context *context = &tools->context;
    dch_shape shape;
    dch_result inner;
    dch_status status = dch_geos_read(context, tools->geos, input, &shape);

    if (status != DCH_OK)
        return status;
    status = dch_inner(context, tools->grid, &shape, &inner);
    dch_geos_shape_free(context, &shape);
    if (status != DCH_OK)
        return status;
    status = dch_geos_write(context, tools->geos, tools->grid, &inner, true, result);
    dch_result_free(context, &inner);
    return status;
}

static void print_results(Tools *tools, const GEOSGeometry *input)
{
    dch_context *context = &tools->context;
    GEOSContextHandle_t geos = tools->geos;
    GEOSGeometry *result = NULL;

    print(tools, "hull", dch_geos_hull(context, geos, tools->grid, input, &result), &result);
    print(tools, "buffer", dch_geos_buffer(context, geos, tools->grid, input, 3, &result), &result);
    print(tools, "inner", dch_geos_inner(context, geos, tools->grid, input, &result), &result);
    print(tools, "outer", dch_geos_outer(context, geos, tools->grid, input, &result), &result);
    print(tools, "write", inner_in_steps(tools, input, &result), &result);
}

#ifndef ONLY_0_1_0
static dch_status snap_in_steps(Tools *tools, const GEOSGeometry *input, GEOSGeometry **result)
{
    dch_context *context = &tools->context;
    dch_shape shape;
    dch_snapped snapped;
    dch_status status = dch_geos_read(context, tools->geos, input, &shape);

    if (status != DCH_OK)
        return status;
    status = dch_snap(context, tools->grid, &shape, &snapped);
    dch_geos_shape_free(context, &shape);
    if (status != DCH_OK)
        return status;
    status = dch_geos_write_snapped(context, tools->geos, tools->grid, &snapped,
                                    GEOSGeomTypeId_r(tools->geos, input), result);
    dch_snapped_free(context, &snapped);
    return status;
}

/* Prints the cells and areas of the pieces, which do not depend on the version of GEOS. */
static void print_pieces(Tools *tools, const GEOSGeometry *input)
{
    dch_geos_pieces *pieces = NULL;
    dch_geos_piece piece;
    bool found = false;

    if (dch_geos_pieces_open(&tools->context, tools->geos, tools->grid, input, &pieces) != DCH_OK)
        return;
    printf("0.2.0 pieces");
    while (dch_geos_pieces_next(pieces, &piece, &found) == DCH_OK && found) {
        double area = 0;

        printf(" %d:%d..%d", (int)piece.run.j, (int)piece.run.i_min, (int)piece.run.i_max);
        if (!piece.geometry)
            continue;
        GEOSArea_r(tools->geos, piece.geometry, &area);
        printf("=%.8f", area);
        GEOSGeom_destroy_r(tools->geos, piece.geometry);
    }
    printf("\n");
    dch_geos_pieces_close(pieces);
}

static void print_results_of_0_2_0(Tools *tools, const GEOSGeometry *input)
{
    dch_context *context = &tools->context;
    GEOSContextHandle_t geos = tools->geos;
    const dch_grid *grid = tools->grid;
    GEOSGeometry *result = NULL;

    print(tools, "0.2.0 offset", dch_geos_offset(context, geos, grid, input, 3, &result), &result);
    print(tools, "0.2.0 snap", dch_geos_snap(context, geos, grid, input, &result), &result);
    print(tools, "0.2.0 snap_among",
          dch_geos_snap_among(context, geos, grid, input, input, &result), &result);
    print(tools, "0.2.0 snap_layer", dch_geos_snap_layer(context, geos, grid, &input, 1, &result),
          &result);
    print(tools, "0.2.0 write_snapped", snap_in_steps(tools, input, &result), &result);
    print_pieces(tools, input);
}
#endif

int main(void)
{
    static const char *const inputs[] = {
        "POLYGON((0.4 0.2,15.8 2.8,6.6 13.6,0.4 0.2))",
        "POLYGON((1 1,21 0,19 23,-1 19,1 1),(5 5,6 15,15 13,5 5))",
        "MULTIPOLYGON(((0 0,9 1,1 9,0 0)),((11 11,19 11,19 17,11 11)))",
        "POLYGON((0 0,9 9,9 0,0 9,0 0))",
    };
    Tools tools = {.geos = GEOS_init_r()};
    GEOSWKTReader *reader = GEOSWKTReader_create_r(tools.geos);

    if (dch_grid_new_square(&tools.context, 2, &tools.grid) != DCH_OK)
        return 1;
    tools.writer = GEOSWKTWriter_create_r(tools.geos);
    GEOSWKTWriter_setTrim_r(tools.geos, tools.writer, 1);
    for (size_t k = 0; k < sizeof inputs / sizeof *inputs; k++) {
        GEOSGeometry *input = GEOSWKTReader_read_r(tools.geos, reader, inputs[k]);

        GEOSSetSRID_r(tools.geos, input, 32618);
        print_results(&tools, input);
#ifndef ONLY_0_1_0
        print_results_of_0_2_0(&tools, input);
#endif
        GEOSGeom_destroy_r(tools.geos, input);
    }
    dch_grid_free(&tools.context, tools.grid);
    GEOSWKTWriter_destroy_r(tools.geos, tools.writer);
    GEOSWKTReader_destroy_r(tools.geos, reader);
    GEOS_finish_r(tools.geos);
    return 0;
}
