# Each tests/*/test_*.c is a cmocka program. `make test-guitars` runs test_guitars.c alone.

test_sources = $(wildcard tests/*/test_*.c)
test_names = $(filter-out $(linux_only),$(patsubst test_%.c,%,$(notdir $(test_sources))))
test_flags = -Itests $(call package_flags,--cflags,cmocka)
test_libs = $(call package_flags,--libs,cmocka) $(all_libs)

$(BUILD)/obj/tests/%.o: extra_flags = $(test_flags)
.SECONDARY: $(call objects_of,$(test_sources) tests/support/*.c)

# A program that is built for Windows has no shell, and so runs no Pd.
test_support = $(if $(exe),$(patsubst %,tests/support/%.c,check measure shell midi_builder transcript),tests/support/*.c)

.SECONDEXPANSION:
$(BUILD)/tests/test_%$(exe): $$(call objects_of,tests/*/test_$$*.c $(test_support)) $(archive)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(test_libs) -o $@

# Pd objects that the tests alone use.
probe_names = $(filter-out $(linux_only),$(basename $(notdir $(wildcard tests/probes/*.c))))
probes = $(foreach size,$(floatsize),$(probe_names:%=$(BUILD)/tests/%.$(extension_$(size))))
.PHONY: probes
probes: $(probes)

define build_probe
	@mkdir -p $(@D)
	$(CC) $(includes) $(pd_includes) -DPD_FLOATSIZE=$1 $(CPPFLAGS) $(CFLAGS) $(required_flags) \
	    -shared $< $(call pd_libs,$1) -lm -o $@
endef

$(BUILD)/tests/%.$(extension_64): tests/probes/%.c
	$(call build_probe,64)

$(BUILD)/tests/%.$(extension_32): tests/probes/%.c
	$(call build_probe,32)

.PHONY: soak
soak:
	SOAK_MINUTES=480 $(MAKE) test-soak

.PHONY: test $(test_names:%=test-%)
# The window's tests work a keyboard in real time, so they run last and alone.
test: $(filter-out test-window,$(test_names:%=test-%))
	$(if $(filter window,$(test_names)),$(MAKE) test-window)

$(test_names:%=test-%): test-%: $(BUILD)/tests/test_% probes all
		SDLGUITAR_BUILD="$(abspath $(BUILD))" SDLGUITAR_EXTENSION=$(extension_$(firstword $(floatsize))) $<

# Checks

all_c_files := $(shell find lib externals cli models bench tests -name '*.c')
# Left to scripts/windows and scripts/hosts, which have their headers.
c_files := $(filter-out lib/system/$(other_layer)/% $(shell grep -rl z_libpd.h tests --include='*.c'),$(all_c_files))
h_files := $(shell find lib externals cli models bench tests -name '*.h')
lint_flags = -DSG_VERSION='"$(version)"' $(includes) -Iexternals $(test_flags) $(required_flags) \
             $(pd_includes)
strict_warnings = $(warnings) -Werror -Wpedantic -Wshadow -Wconversion -Wdouble-promotion \
                  -Wstrict-prototypes -Wmissing-prototypes -Wold-style-definition -Wcast-qual \
                  -Wwrite-strings -Wformat=2 -Wno-format-nonliteral -Wundef -Wvla -Wswitch-enum

.PHONY: lint lint-format format $(c_files:%=lint-%)
lint: lint-format $(c_files:%=lint-%)

lint-format:
	@clang-format --dry-run --Werror $(all_c_files) $(h_files)

$(c_files:%=lint-%): lint-%:
	@$(CC) $(lint_flags) $(strict_warnings) -O2 -c $* -o /dev/null
	@clang-tidy --quiet $* -- $(lint_flags) -fno-caret-diagnostics

format:
	@clang-format -i $(all_c_files) $(h_files)
