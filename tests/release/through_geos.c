/* A program written against the dch_geos.h of release 0.1.0, which calls all that it declares. */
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
        GEOSGeom_destroy_r(tools.geos, input);
    }
    dch_grid_free(&tools.context, tools.grid);
    GEOSWKTWriter_destroy_r(tools.geos, tools.writer);
    GEOSWKTReader_destroy_r(tools.geos, reader);
    GEOS_finish_r(tools.geos);
    return 0;
}
