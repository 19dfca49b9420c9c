#include "dch.h"

/* The build reads DCH_VERSION from dch.control. */
const char *dch_version(void)
{
    return DCH_VERSION;
}
