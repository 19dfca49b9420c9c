# The core's test programs, plain and under AddressSanitizer and UBSan. They need no PostgreSQL.

TEST_FILES := $(wildcard tests/core/*/test_*.c)
TEST_NAMES := $(basename $(notdir $(TEST_FILES)))
LIB_SOURCES := $(CORE_SOURCES) $(wildcard extension/geos/*.c)
SUPPORT_SOURCES := $(wildcard extension/postgres/ewkb_*.c tests/core/support/*.c)
TEST_SOURCES := $(LIB_SOURCES) $(SUPPORT_SOURCES)
TEST_FLAGS := -std=c11 -Wall -Wextra $(CORE_FLAGS) -Iextension/postgres -Iextension/geos \
	-Itests/core

# Without scratch space, every block of a job is one that the sanitizer can see. Instrumented
# code is slow to compile, so it gets less optimization, and line numbers alone for its reports.
SANITIZE := -O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
	-DJOB_SCRATCH=16 -DDCH_PLAIN_LANES

# test_variant NAME, COMPILER, OBJECTS OF THE LIBRARIES
define test_variant
build/$(1)/%.o: %.c dch.control
	@mkdir -p $$(@D)
	$(2) $$(TEST_FLAGS) $$(LIB_CPPFLAGS) $$(GEOS_FLAGS) -MMD -MP -c $$< -o $$@

$(foreach file,$(TEST_FILES),$(eval build/$(1)/$(notdir $(file:.c=)): build/$(1)/$(file:.c=.o)))
$(TEST_NAMES:%=build/$(1)/%): $(3) $$(SUPPORT_SOURCES:%.c=build/$(1)/%.o)
	$(2) $$(LIB_LDFLAGS) $$^ -lcmocka $$(GEOS_LIBS) $$(CORE_LIBS) -o $$@
endef

# The plain programs link the very objects that libdch and libdch_geos are made of.
$(eval $(call test_variant,plain,$$(CC) -O2 -g,$(LIB_OBJECTS) $(LIB_GEOS_OBJECTS)))
$(eval $(call test_variant,sanitized,$$(CC) $$(SANITIZE),$(LIB_SOURCES:%.c=build/sanitized/%.o)))

.SECONDARY:
.PHONY: test-programs
test-programs: $(TEST_NAMES:%=build/plain/%) $(TEST_NAMES:%=build/sanitized/%)

STRICT := -O2 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wvla -Wundef \
	-Wmissing-prototypes -Wformat=2 -Werror

build/strict/%.o: %.c
	@mkdir -p $(@D)
	$(CC) -std=c11 -D_GNU_SOURCE $(STRICT) $(CORE_FLAGS) -Iextension/geos \
		-isystem $(includedir_server) -MMD -MP -c $< -o $@

.PHONY: strict
strict: $(patsubst %.c,build/strict/%.o,$(CORE_SOURCES) $(wildcard extension/*/*.c examples/*.c))

build/bench/%: tests/bench/%.c $(LIB_OBJECTS) $(patsubst %,build/plain/tests/core/support/%.o,sample draw)
	@mkdir -p $(@D)
	$(CC) -O2 -g $(TEST_FLAGS) -D_POSIX_C_SOURCE=200809L $^ $(CORE_LIBS) -o $@

build/fuzz/%.o: %.c dch.control
	@mkdir -p $(@D)
	clang $(SANITIZE) -fsanitize=fuzzer-no-link $(TEST_FLAGS) $(GEOS_FLAGS) -MMD -MP -c $< -o $@

build/fuzz/fuzz_%: build/fuzz/tests/fuzz/fuzz_%.o $(TEST_SOURCES:%.c=build/fuzz/%.o)
	clang $(SANITIZE) -fsanitize=fuzzer $^ $(GEOS_LIBS) $(CORE_LIBS) -o $@
