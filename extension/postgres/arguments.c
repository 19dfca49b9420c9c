#include "arguments.h"

#include "mb/pg_wchar.h"
#include "parser/scansup.h"
#include "utils/builtins.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

enum {
    LONGEST_QUOTE = 64, /* bytes of an unknown rule that its error message repeats */
};

void arguments_read(Arguments *args, FunctionCallInfo fcinfo, int first_grid_argument,
                    MemoryContext memory)
{
    CallCache *cache = args->cache = cache_of(fcinfo);

    core_context_init(&args->core, memory);
    core_check(&cache->core, cache_read_grid(cache, fcinfo->args + first_grid_argument,
                                             PG_NARGS() - first_grid_argument));
    core_check(&args->core,
               cache_read_geometry(cache, &args->core, PG_GETARG_DATUM(0), &args->input));
}

/* Looks up a rule by its SQL name, ignoring case and surrounding white space. */
static bool rule_named(Datum name, dch_rule *rule)
{
    static const struct {
        const char *name;
        dch_rule rule;
    } rules[] = {
        {"center", DCH_CENTER},
        {"centre", DCH_CENTER},
        {"inside", DCH_INSIDE},
        {"overlap", DCH_OVERLAP},
    };
    text *given = DatumGetTextP(name);
    const char *first = VARDATA(given);
    size_t length = VARSIZE(given) - VARHDRSZ;

    for (; length > 0 && scanner_isspace(*first); length--)
        first++;
    while (length > 0 && scanner_isspace(first[length - 1]))
        length--;
    for (size_t k = 0; k < lengthof(rules); k++) {
        if (length == strlen(rules[k].name) && pg_strncasecmp(first, rules[k].name, length) == 0) {
            *rule = rules[k].rule;
            return true;
        }
    }
    return false;
}

bool selection_read(const NullableDatum *arguments, Signature signature, RuleAndRadius *selection)
{
    *selection = (RuleAndRadius){.rule = DCH_POINTS};
    if (signature == TAKES_GEOM_RADIUS_RULE)
        selection->radius = DatumGetFloat8(arguments[1].value);
    return signature == TAKES_GEOM || rule_named(arguments[signature - 1].value, &selection->rule);
}

RuleAndRadius arguments_read_selection(Arguments *args, FunctionCallInfo fcinfo,
                                       Signature signature, MemoryContext memory)
{
    RuleAndRadius selection;

    if (!selection_read(fcinfo->args, signature, &selection)) {
        const char *name = TextDatumGetCString(PG_GETARG_DATUM(signature - 1));

        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("rule must be center, inside or overlap, but is \"%.*s\"",
                       pg_mbcliplen(name, (int)strlen(name), LONGEST_QUOTE), name));
    }
    arguments_read(args, fcinfo, (int)signature, memory);
    return selection;
}
