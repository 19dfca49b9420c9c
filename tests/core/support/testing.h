/* What every test program includes. */
#ifndef DCH_TEST_TESTING_H
#define DCH_TEST_TESTING_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "checks.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

/* DCH_TEST_CASE picks a program's cases by name, in which * stands for any text. */
__attribute__((constructor)) static void pick_cases(void)
{
    const char *name = getenv("DCH_TEST_CASE");

    if (name && *name)
        cmocka_set_test_filter(name);
}

/*
 * How many of a seeded test's rounds to run: 30% of them, or all with DCH_TEST_LONG=1.
 * DCH_TEST_PERCENT sets another share: less under sanitizers, or far more for a long search.
 */
static inline long rounds(long all)
{
    const char *setting = getenv("DCH_TEST_PERCENT");
    long percent = getenv("DCH_TEST_LONG") ? 100 : 30;

    if (setting)
        percent = strtol(setting, NULL, 10);
    return 1 + all * percent / 100;
}

/* From 2 to about 2^bits, with every magnitude as likely as the next. */
static inline int64_t any_magnitude(Random *random, int bits)
{
    return random_between(random, 2, INT64_C(1) << random_between(random, 1, bits));
}

#endif
