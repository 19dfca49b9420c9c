# The C libraries, which need no PostgreSQL: libdch, and libdch_geos unless GEOS=no.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
GEOS ?= yes
GEOS_CONFIG ?= geos-config
LIB_CFLAGS ?= -O2 -g

# Raised only by a change that breaks programs already linked.
SOVERSION := 0

LIBRARIES := dch $(if $(filter no,$(GEOS)),,dch_geos)
LIB_HEADERS := core/dch.h $(if $(filter no,$(GEOS)),,extension/geos/dch_geos.h)
LIB_OBJECTS := $(CORE_SOURCES:%.c=build/lib/%.o)
LIB_GEOS_OBJECTS := $(patsubst %.c,build/lib/%.o,$(wildcard extension/geos/*.c))

build/lib/extension/%.o: GEOS_CFLAGS = $(shell $(GEOS_CONFIG) --cflags)
build/lib/%.o: %.c dch.control
	@mkdir -p $(@D)
	$(CC) -std=c11 -fPIC -fvisibility=hidden $(LIB_CFLAGS) $(CORE_FLAGS) $(GEOS_CFLAGS) \
		-MMD -MP -c $< -o $@

# One object with its inner names made local, so that they cannot clash with a program's.
build/lib/libdch.a: $(LIB_OBJECTS)
build/lib/libdch_geos.a: $(LIB_GEOS_OBJECTS)
build/lib/%.a:
	$(CC) -r -nostdlib $^ -o $(@:.a=.o)
	objcopy --localize-hidden $(@:.a=.o)
	$(AR) rcs $@ $(@:.a=.o)

build/lib/libdch.so: $(LIB_OBJECTS)
	$(CC) -shared -Wl,-soname,$(@F).$(SOVERSION) $(LIB_LDFLAGS) $^ $(CORE_LIBS) -o $@

build/lib/libdch_geos.so: $(LIB_GEOS_OBJECTS) build/lib/libdch.so
	$(CC) -shared -Wl,-soname,$(@F).$(SOVERSION) $(LIB_LDFLAGS) $^ $(shell $(GEOS_CONFIG) --clibs) -o $@

# PGXS has taken the name install-lib.
.PHONY: lib lib-install
lib: $(LIBRARIES:%=build/lib/lib%.a) $(LIBRARIES:%=build/lib/lib%.so)

lib-install: lib
	install -d '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 $(LIB_HEADERS) '$(DESTDIR)$(INCLUDEDIR)'
	set -e; for name in $(LIBRARIES); do \
		install -m 644 build/lib/lib$$name.a '$(DESTDIR)$(LIBDIR)'; \
		install build/lib/lib$$name.so '$(DESTDIR)$(LIBDIR)'/lib$$name.so.$(SOVERSION); \
		ln -sf lib$$name.so.$(SOVERSION) '$(DESTDIR)$(LIBDIR)'/lib$$name.so; \
		sed -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
			-e 's|@VERSION@|$(DCH_VERSION)|' packaging/$$name.pc.in \
			>'$(DESTDIR)$(LIBDIR)'/pkgconfig/$$name.pc; \
	done
