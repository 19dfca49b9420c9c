#include "geos_context.h"

enum {
    CONTEXT_BYTES = 1 << 16, /* many times what a context of GEOS takes */
};

static GEOSContextHandle_t handle;
static char last_message[160];

/* Set between geos_enter() and geos_leave(). GEOS passes its callback no argument. */
static CoreContext *caller;
static GEOSInterruptCallback *displaced;

static void keep_message(const char *message, void *user)
{
    (void)user;
    strlcpy(last_message, message, sizeof last_message);
}

GEOSContextHandle_t geos_handle(void)
{
    if (handle)
        return handle;

    /*
     * Without memory, GEOS_init_r() throws a C++ exception, which would abort the backend. So the
     * room is tried first. It is volatile because a compiler may remove an unused allocation.
     */
    void *volatile room = malloc(CONTEXT_BYTES);

    if (!room)
        ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory in GEOS"));
    free(room);
    handle = GEOS_init_r();
    GEOSContext_setErrorMessageHandler_r(handle, keep_message, NULL);
    return handle;
}

/*
 * GEOS's interrupt callback. It first clears any old request: older versions of PostGIS make one
 * from their signal handler, and it can outlast its query. It then runs the callback that it
 * displaced. A cancel is requested anew at every poll, because GEOS catches some of its own
 * interrupts and tries again.
 */
static void poll_interrupts(void)
{
    GEOS_interruptCancel();
    if (displaced)
        displaced();
    if (caller->context.cancelled(caller->context.user))
        GEOS_interruptRequest();
}

void geos_enter(CoreContext *core)
{
    caller = core;
    last_message[0] = '\0';
    displaced = GEOS_interruptRegisterCallback(poll_interrupts);
}

void geos_leave(dch_status status)
{
    CoreContext *core = caller;

    GEOS_interruptRegisterCallback(displaced);
    caller = NULL;
    if (status == DCH_NO_MEMORY && last_message[0]) {
        strlcat(core->context.message, ": ", sizeof core->context.message);
        strlcat(core->context.message, last_message, sizeof core->context.message);
    }

    /* GEOS may have finished its work in spite of an interrupt. */
    core_check(core, core->interruption ? DCH_CANCELLED : status);
}
