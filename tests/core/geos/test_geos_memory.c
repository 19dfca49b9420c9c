/* Makes malloc() itself fail under GEOS's constructors. The sanitizer has a malloc() of its own. */
#include "support/testing.h"

#include "polygons.h"

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__clang__)
#include <malloc.h>
#define CAN_REFUSE true

void *__libc_malloc(size_t size);

static size_t largest = SIZE_MAX;

void *malloc(size_t size)
{
    return size > largest ? NULL : __libc_malloc(size);
}

static size_t bytes_in_use(void)
{
    return mallinfo2().uordblks;
}
#else
#define CAN_REFUSE false

static size_t largest;

static size_t bytes_in_use(void)
{
    return 0;
}
#endif

enum {
    RINGS = 4000,
};

static void *allocate_anyway(void *user, size_t size)
{
    (void)user;
    return calloc(1, size);
}

static void release_block(void *user, void *memory)
{
    (void)user;
    free(memory);
}

TEST(parts_are_freed_if_there_is_no_room_to_list_them)
{
    static const Place triangle[] = {{0, 0}, {1, 0}, {0, 1}, {0, 0}};
    static dch_path paths[RINGS];

    if (!CAN_REFUSE)
        skip();

    Bridge bridge = {&(dch_context){.allocate = allocate_anyway, .release = release_block},
                     GEOS_init_r()};

    for (int holes = 0; holes < 2; holes++) {
        GEOSGeometry *polygons = NULL;
        size_t before = bytes_in_use();

        for (size_t k = 0; k < RINGS; k++)
            paths[k] = (dch_path){holes && k > 0 ? DCH_HOLE : DCH_SHELL, triangle, 4, 0};
        largest = RINGS;

        dch_status status = polygons_of_shape(bridge, &(dch_shape){paths, RINGS},
                                              (AxisMap[]){SAME_AXIS, SAME_AXIS}, &polygons);

        largest = SIZE_MAX;
        assert_int_equal(status, DCH_NO_MEMORY);

        /* malloc() counts its cache of small blocks as in use. */
        assert_true(bytes_in_use() < before + RINGS * sizeof(Place));
    }
    GEOS_finish_r(bridge.geos);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_are_freed_if_there_is_no_room_to_list_them),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
