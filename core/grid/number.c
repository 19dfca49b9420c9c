#include "grid/number.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DECIMAL_DIGITS = 12,
};

/* Moves factors between the digits and the exponents, into the form that Number describes. */
static Number number_reduce(Number number)
{
    if (number.digits == 0)
        return (Number){0};
    for (; number.digits % 2 == 0; number.twos++)
        number.digits /= 2;
    for (; number.fives < 0 && number.digits % 5 == 0; number.fives++)
        number.digits /= 5;
    for (; number.fives > 0 && llabs(number.digits) < INT64_MAX / 8; number.fives--)
        number.digits *= 5;
    return number;
}

/*
 * Reads a value as a decimal with this many digits. False if that decimal does not convert back to
 * the same double. Only digits are read, so the locale's decimal mark does not matter.
 */
static bool read_decimal(double value, int digits, Number *number)
{
    char text[48];
    const char *c = text;

    (void)snprintf(text, sizeof text, "%.*e", digits - 1, fabs(value));
    if (strtod(text, NULL) != fabs(value))
        return false;
    number->digits = 0;
    for (; *c != 'e'; c++) {
        if (*c >= '0' && *c <= '9')
            number->digits = number->digits * 10 + (value < 0 ? '0' - *c : *c - '0');
    }
    number->twos = number->fives = (int)strtol(c + 1, NULL, 10) - (digits - 1);
    return true;
}

Number number_read(double value)
{
    Number number = {0};

    if (fabs(value) < 0x1p53 && value == floor(value))
        return number_reduce((Number){.digits = (int64_t)value});

    /* Only a denormal can match two decimals of up to 12 digits, and then the shorter is meant. */
    for (int digits = isnormal(value) ? DECIMAL_DIGITS : 1; digits <= DECIMAL_DIGITS; digits++) {
        if (read_decimal(value, digits, &number))
            return number_reduce(number);
    }
    number.digits = (int64_t)ldexp(frexp(value, &number.twos), DBL_MANT_DIG);
    number.twos -= DBL_MANT_DIG;
    return number_reduce(number);
}

void number_value(mpq_t value, Number number)
{
    mpq_set_ui(value, 1, 1);
    mpz_ui_pow_ui(number.fives < 0 ? mpq_denref(value) : mpq_numref(value), 5,
                  (unsigned long)abs(number.fives));
    mpz_mul_si(mpq_numref(value), mpq_numref(value), number.digits);
    if (number.twos < 0)
        mpq_div_2exp(value, value, (mp_bitcnt_t)-number.twos);
    else
        mpq_mul_2exp(value, value, (mp_bitcnt_t)number.twos);
}

double nearest_double(const mpq_t value)
{
    int direction = mpq_sgn(value);
    double near = mpq_get_d(value); /* rounded toward zero */
    double far = nextafter(near, direction < 0 ? -HUGE_VAL : HUGE_VAL);
    uint64_t bits = 0;
    mpq_t middle, other;

    if (direction == 0 || isinf(far))
        return near;
    mpq_inits(middle, other, NULL);
    mpq_set_d(middle, near);
    mpq_set_d(other, far);
    mpq_add(middle, middle, other);
    mpq_div_2exp(middle, middle, 1);

    int order = mpq_cmp(value, middle);

    mpq_clears(middle, other, NULL);
    memcpy(&bits, &near, sizeof bits);
    if (order == 0 ? bits % 2 == 1 : (order > 0) == (direction > 0))
        return far;
    return near + 0.0;
}

Printed printed(double value)
{
    Printed result = {"NaN"};

    if (isinf(value))
        (void)snprintf(result.text, sizeof result.text, "%sInfinity", value < 0 ? "-" : "");
    for (int digits = isnormal(value) ? DBL_DIG : 1; isfinite(value) && digits <= 17; digits++) {
        (void)snprintf(result.text, sizeof result.text, "%.*g", digits, value);
        if (strtod(result.text, NULL) == value)
            break;
    }
    return result;
}
