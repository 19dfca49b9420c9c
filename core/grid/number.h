/* The exact value that an origin or a size stands for, and the way back to a double. */
#ifndef DCH_GRID_NUMBER_H
#define DCH_GRID_NUMBER_H

#include <gmp.h>
#include <stdint.h>

/*
 * The value digits * 2^twos * 5^fives. `digits` is odd or zero. `fives` is positive only where
 * multiplying it into `digits` could overflow.
 */
typedef struct {
    int64_t digits;
    int twos;
    int fives;
} Number;

/*
 * The value that a user means by a finite double. If the double prints as a decimal of at most 12
 * digits, such as 0.1, that decimal is the value. Otherwise it is the double's own binary value.
 */
Number number_read(double value);

/* Sets a rational, which must be initialised, to the number. */
void number_value(mpq_t value, Number number);

/* The nearest double, ties to even, never -0. */
double nearest_double(const mpq_t value);

typedef struct {
    char text[32];
} Printed;

/* The shortest text that reads back as the value, for messages. */
Printed printed(double value);

#endif
