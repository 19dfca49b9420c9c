# `make` and `make install` build the extension with PGXS. The other targets must work before
# PostgreSQL is installed, so nothing outside the PGXS block may depend on it.

PG_CONFIG ?= pg_config
export PG_CONFIG

# To build elsewhere, run `make -f PATH/Makefile` there. PGXS's own VPATH would also find the objects
# of a build in the source tree, so only sources are searched for.
override srcdir := $(or $(VPATH),$(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST)))))
override VPATH :=
vpath %.c $(srcdir)
vpath dch.control $(srcdir)
sources = $(patsubst $(srcdir)/%,%,$(wildcard $(srcdir)/$(1)))

export DCH_VERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(srcdir)/dch.control)
CORE_SOURCES := $(call sources,core/*/*.c)

# Results are stored in indexes, so they must not depend on whether a machine fuses operations.
# The other flags let the lanes of a disk become vector code, and change no value.
CORE_FLAGS := -ffp-contract=off -fno-math-errno -fno-trapping-math -ftree-vectorize \
	 -I$(srcdir)/core -DDCH_VERSION='"$(DCH_VERSION)"'
CORE_LIBS := -lgmp -lm

# Without these two, a GEOS that lacks a function, or no GEOS at all, would fail only at load.
GEOS_CONFIG ?= geos-config
GEOS_FLAGS = -Werror=implicit-function-declaration $(shell $(GEOS_CONFIG) --cflags)
GEOS_LIBS = $(or $(shell $(GEOS_CONFIG) --clibs),$(error $(GEOS_CONFIG) is missing. Set GEOS_CONFIG))

# require PART, COMPILER: stops with a message if what that part of dch needs is missing or too old.
require = GEOS_CONFIG='$(GEOS_CONFIG)' $(srcdir)/scripts/requirements.sh $(1) $(2)

# A variable's value if it was set on the command line.
given = $(if $(filter command,$(origin $(1))),$($(1)))

# The module gets -O3, last, since PostgreSQL's own flags may have -O2 anywhere. Another level holds
# only if it was asked for. Debian passes its default of -O2 in COPT, so that does not count.
ASKED_LEVELS := $(filter -O%,$(call given,CFLAGS) $(COPT) $(PG_CFLAGS))
OPTIMIZE := $(patsubst -O2,-O3,$(lastword -O3 $(ASKED_LEVELS)))

.DEFAULT_GOAL := all

# Before PGXS, which replaces the compiler and its flags by PostgreSQL's.
include $(srcdir)/core/library.mk

EXTENSION = dch
MODULE_big = dch
DATA = $(call sources,sql/dch--*.sql)
OBJS = $(patsubst %.c,build/module/%.o,$(CORE_SOURCES) $(call sources,extension/*/*.c))
SHLIB_LINK = $(GEOS_LIBS) $(CORE_LIBS)
REGRESS = $(sort $(basename $(notdir $(call sources,tests/regress/sql/*.sql))))
REGRESS_OPTS = --inputdir=$(srcdir)/tests/regress --outputdir=build/regress \
	--load-extension=postgis --load-extension=dch
REGRESS_PREP = build/regress
EXTRA_CLEAN = build

PGXS := $(wildcard $(shell $(PG_CONFIG) --pgxs 2>/dev/null))
ifdef PGXS
# LLVM bitcode would be compiled without the flags above.
override with_llvm = no
include $(PGXS)
else
all install installcheck:
	@$(call require,postgres); exit 1
clean:
	rm -rf build dch.so dch.dylib
endif

# The server loads modules into one namespace, so this one keeps the libraries' names to itself.
build/module/core/%.o build/module/extension/geos/%.o: HIDE = -fvisibility=hidden -DDCH_API=
build/module/extension/%.o: GEOS_CFLAGS = -I$(srcdir)/extension/geos $(GEOS_FLAGS)
build/module/%.o: %.c dch.control
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -Wno-declaration-after-statement $(CPPFLAGS) $(OPTIMIZE) $(CORE_FLAGS) $(HIDE) \
		$(GEOS_CFLAGS) -MMD -MP -c $< -o $@

$(OBJS): | build/module/requirements
build/module/requirements:
	@$(call require,postgres)
	@$(call require,core,$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS))
	@$(call require,geos,$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS))
	@mkdir -p $(@D) && touch $@

build/regress:
	mkdir -p $@

include $(srcdir)/tests/tests.mk
-include $(shell find build -name '*.d' 2>/dev/null)

.PHONY: deps demo psql test test-versions bench lint fuzz deb dist

deps:
	@scripts/deps.sh build

# T picks one file of tests, and CASE one case in it. Such short names count only on the command line.
test:
ifneq ($(call given,T)$(call given,CASE),)
	@scripts/test_one.sh '$(call given,T)' '$(call given,CASE)'
else
	@scripts/deps.sh $@
	@scripts/$@.sh
endif

test-versions:
	@scripts/test_versions.sh

demo psql bench lint fuzz deb:
	@scripts/deps.sh $@
	@scripts/$@.sh

dist:
	@scripts/dist.sh
