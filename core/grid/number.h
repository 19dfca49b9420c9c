/* The exact value that an origin or a size stands for, and the way back to a double. */
#ifndef DCH_GRID_NUMBER_H
#define DCH_GRID_NUMBER_H

#include <gmp.h>
#include <stdint.h>

/* digits * 2^twos * 5^fives. Digits are odd or zero; fives is positive only if they overflow. */
typedef struct {
    int64_t digits;
    int twos;
    int fives;
} Number;

/* The decimal that a finite value prints as, if that has at most 12 digits; else its own value. */
Number number_read(double value);

void number_value(mpq_t value, Number number);

/* The nearest double, ties to even, never -0. */
double nearest_double(const mpq_t value);

typedef struct {
    char text[32];
} Printed;

/* The shortest text that reads back as the value, for messages. */
Printed printed(double value);

#endif
