# The C libraries, which need no PostgreSQL: libdch, and libdch_geos unless GEOS=no.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
GEOS ?= yes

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

# What differs between macOS and the systems with ELF. The compiler's target decides, not the host.
# versioned NAME is the file that programs load, and shared_flags NAME links it.
ifneq ($(findstring -apple-,$(shell $(LIB_CC) $(LIB_CFLAGS) -dumpmachine 2>/dev/null)),)
SHARED := dylib
versioned = $(1).$(SOVERSION).dylib
shared_flags = -dynamiclib -install_name @rpath/$(call versioned,$(1)) -Wl,-rpath,@loader_path
PKG_CONFIG_RPATH := -Wl,-rpath,$${libdir}
# Apple's linker has already made hidden names local when it merges objects.
localize_hidden =
else
SHARED := so
versioned = $(1).so.$(SOVERSION)
shared_flags = -shared -Wl,-soname,$(call versioned,$(1))
PKG_CONFIG_RPATH :=
localize_hidden = $(call lib_tool,objcopy,$(OBJCOPY)) --localize-hidden $(1)
endif

LIBRARIES := dch $(if $(filter no,$(GEOS)),,dch_geos)
LIB_HEADERS := core/dch.h $(if $(filter no,$(GEOS)),,extension/geos/dch_geos.h)
LIB_OBJECTS := $(CORE_SOURCES:%.c=build/lib/%.o)
LIB_GEOS_OBJECTS := $(patsubst %.c,build/lib/%.o,$(call sources,extension/geos/*.c))

build/lib/extension/%.o: GEOS_CFLAGS = $(GEOS_FLAGS)
build/lib/%.o: %.c dch.control
	@mkdir -p $(@D)
	$(LIB_DRIVER) -std=c11 -fPIC -fvisibility=hidden $(CORE_FLAGS) $(LIB_CPPFLAGS) \
		$(GEOS_CFLAGS) -MMD -MP -c $< -o $@

$(LIB_OBJECTS): | build/lib/requirements_core
$(LIB_GEOS_OBJECTS): | build/lib/requirements_geos
build/lib/requirements_geos: | build/lib/requirements_core
build/lib/requirements_core build/lib/requirements_geos: build/lib/requirements_%:
	@$(call require,$*,$(LIB_DRIVER) $(LIB_CPPFLAGS) $(LIB_LDFLAGS))
	@mkdir -p $(@D) && touch $@

# One object with its inner names made local, so that they cannot clash with a program's.
build/lib/libdch.a: $(LIB_OBJECTS)
build/lib/libdch_geos.a: $(LIB_GEOS_OBJECTS)
build/lib/%.a:
	$(LIB_DRIVER) -r -nostdlib $^ -o $(@:.a=.o)
	$(call localize_hidden,$(@:.a=.o))
	$(call lib_tool,ar,$(LIB_AR)) rcs $@ $(@:.a=.o)

build/lib/libdch.$(SHARED): $(LIB_OBJECTS)
	$(LIB_DRIVER) $(call shared_flags,libdch) $(LIB_LDFLAGS) $^ $(CORE_LIBS) -o $@

build/lib/libdch_geos.$(SHARED): $(LIB_GEOS_OBJECTS) build/lib/libdch.$(SHARED)
	$(LIB_DRIVER) $(call shared_flags,libdch_geos) $(LIB_LDFLAGS) $^ $(GEOS_LIBS) -lm -o $@

# PGXS has taken the name install-lib.
.PHONY: lib lib-install
lib: $(LIBRARIES:%=build/lib/lib%.a) $(LIBRARIES:%=build/lib/lib%.$(SHARED))

# When both libraries are asked for, a missing GEOS stops the build before the core is compiled.
ifneq ($(and $(filter dch_geos,$(LIBRARIES)),$(filter lib lib-install,$(MAKECMDGOALS))),)
$(LIB_OBJECTS): | build/lib/requirements_geos
endif

lib-install: lib
	install -d '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 $(LIB_HEADERS:%=$(srcdir)/%) '$(DESTDIR)$(INCLUDEDIR)'
	set -e; for name in $(LIBRARIES); do \
		install -m 644 build/lib/lib$$name.a '$(DESTDIR)$(LIBDIR)'; \
		install build/lib/lib$$name.$(SHARED) '$(DESTDIR)$(LIBDIR)'/$(call versioned,lib$$name); \
		ln -sf $(call versioned,lib$$name) '$(DESTDIR)$(LIBDIR)'/lib$$name.$(SHARED); \
		sed -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
			-e 's|@VERSION@|$(DCH_VERSION)|' -e 's|@RPATH@|$(PKG_CONFIG_RPATH)|' \
			$(srcdir)/packaging/$$name.pc.in >'$(DESTDIR)$(LIBDIR)'/pkgconfig/$$name.pc; \
	done
