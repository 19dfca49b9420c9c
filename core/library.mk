# The C libraries, which need no PostgreSQL: libdch, and libdch_geos unless GEOS=no.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
GEOS ?= yes
GEOS_CONFIG ?= geos-config

# The caller's tools and flags, taken before PGXS can change them. A cross compiler knows its own
# ar and objcopy.
LIB_CC := $(CC)
LIB_CFLAGS := $(or $(LIB_CFLAGS),$(CFLAGS),-O2 -g)
LIB_CPPFLAGS := $(CPPFLAGS)
LIB_LDFLAGS := $(or $(LIB_LDFLAGS),$(LDFLAGS))
LIB_AR := $(if $(filter default,$(origin AR)),,$(AR))
lib_tool = $(or $(2),$(shell $(LIB_CC) $(LIB_CFLAGS) -print-prog-name=$(1)))

# Under -flto an object holds no code yet, so objcopy could not hide its names, and a program's own
# floating-point flags could reach it.
LIB_DRIVER = $(LIB_CC) $(LIB_CFLAGS) -fno-lto

# Raised only by a change that breaks programs already linked.
SOVERSION := 0

LIBRARIES := dch $(if $(filter no,$(GEOS)),,dch_geos)
LIB_HEADERS := core/dch.h $(if $(filter no,$(GEOS)),,extension/geos/dch_geos.h)
LIB_OBJECTS := $(CORE_SOURCES:%.c=build/lib/%.o)
LIB_GEOS_OBJECTS := $(patsubst %.c,build/lib/%.o,$(call sources,extension/geos/*.c))

build/lib/extension/%.o: GEOS_CFLAGS = $(shell $(GEOS_CONFIG) --cflags)
build/lib/%.o: %.c dch.control
	@mkdir -p $(@D)
	$(LIB_DRIVER) -std=c11 -fPIC -fvisibility=hidden $(CORE_FLAGS) $(LIB_CPPFLAGS) \
		$(GEOS_CFLAGS) -MMD -MP -c $< -o $@

# One object with its inner names made local, so that they cannot clash with a program's.
build/lib/libdch.a: $(LIB_OBJECTS)
build/lib/libdch_geos.a: $(LIB_GEOS_OBJECTS)
build/lib/%.a:
	$(LIB_DRIVER) -r -nostdlib $^ -o $(@:.a=.o)
	$(call lib_tool,objcopy,$(OBJCOPY)) --localize-hidden $(@:.a=.o)
	$(call lib_tool,ar,$(LIB_AR)) rcs $@ $(@:.a=.o)

build/lib/libdch.so: $(LIB_OBJECTS)
	$(LIB_DRIVER) -shared -Wl,-soname,$(@F).$(SOVERSION) $(LIB_LDFLAGS) $^ $(CORE_LIBS) -o $@

build/lib/libdch_geos.so: $(LIB_GEOS_OBJECTS) build/lib/libdch.so
	$(LIB_DRIVER) -shared -Wl,-soname,$(@F).$(SOVERSION) $(LIB_LDFLAGS) $^ \
		$(shell $(GEOS_CONFIG) --clibs) -lm -o $@

# PGXS has taken the name install-lib.
.PHONY: lib lib-install
lib: $(LIBRARIES:%=build/lib/lib%.a) $(LIBRARIES:%=build/lib/lib%.so)

lib-install: lib
	install -d '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 $(LIB_HEADERS:%=$(srcdir)/%) '$(DESTDIR)$(INCLUDEDIR)'
	set -e; for name in $(LIBRARIES); do \
		install -m 644 build/lib/lib$$name.a '$(DESTDIR)$(LIBDIR)'; \
		install build/lib/lib$$name.so '$(DESTDIR)$(LIBDIR)'/lib$$name.so.$(SOVERSION); \
		ln -sf lib$$name.so.$(SOVERSION) '$(DESTDIR)$(LIBDIR)'/lib$$name.so; \
		sed -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
			-e 's|@VERSION@|$(DCH_VERSION)|' $(srcdir)/packaging/$$name.pc.in \
			>'$(DESTDIR)$(LIBDIR)'/pkgconfig/$$name.pc; \
	done
