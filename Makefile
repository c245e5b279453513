# make                 builds the library in build/sdlguitar and the command in build/bin
# make floatsize=64    builds the objects for a Pd with 64-bit floats; "32 64" builds both kinds
# make install         puts them under prefix
# make install-user    puts them in your own Pd folder and in ~/.local/bin
# make package         makes the archives for deken
# make test            runs the tests, in the pd that comes first on the PATH
# make lint            checks format, clang-tidy and strict warnings
#
# These files keep to what GNU make 3.81 knows, which is the make of macOS.

prefix ?= /usr/local
PDLIBDIR ?= $(prefix)/lib/pd-externals
BUILD ?= build
CFLAGS ?= -O2 -g
floatsize ?= 32
version := $(shell sed -n 's/.* VERSION \([0-9.]*\).*/\1/p' help/sdlguitar-meta.pd)

include system.mk

# The flags for some packages. A missing one would empty the flags of all, so it stops the build.
missing = $(strip $(foreach name,$1,$(if $(shell $(PKG_CONFIG) --exists $(name) && echo 1),,$(name))))
package_flags = $(if $(shell $(PKG_CONFIG) --exists $2 && echo 1),$(shell $(PKG_CONFIG) $(link_kind) $1 $2),\
    $(error $(PKG_CONFIG) does not find: $(call missing,$2). See docs/install.md, or run scripts/bootstrap))
packages = sndfile samplerate kissfft-float cminpack expat minizip zlib libebur128
ifneq ($(MAKECMDGOALS),clean)
  system_includes := $(patsubst -I%,-isystem %,$(call package_flags,--cflags,$(packages)))
  # Every binary is offered all of them, and the linker keeps those that it uses.
  all_libs := $(link_flags) $(call package_flags,--libs,$(packages)) $(system_libs) -pthread -lm
endif

# These come after CFLAGS, which may be a packager's. The code needs NaN and rounding to be real.
required_flags = -std=c11 -D_XOPEN_SOURCE=700 $(system_flags) -fPIC -fvisibility=hidden \
                 -fno-fast-math -fno-math-errno -ffp-contract=fast
warnings = -Wall -Wextra -Wno-missing-field-initializers
includes = -Ilib $(system_includes)
pd_includes = -isystem "$(PDINCLUDEDIR)"

library = $(BUILD)/sdlguitar
archive = $(BUILD)/obj/libsdlguitar.a
command = $(BUILD)/bin/sdlguitar$(exe)
library_sources = $(filter-out lib/system/$(other_layer)/%,$(wildcard lib/*/*.c lib/*/*/*.c))
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $1))

.PHONY: all externals externals-32 externals-64 data install install-user package clean
all: externals data $(command)

$(BUILD)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(includes) $(CPPFLAGS) $(warnings) $(CFLAGS) $(required_flags) $(extra_flags) -MMD -MP -c $< -o $@

$(BUILD)/obj/lib/dsp/%.o $(BUILD)/obj/lib/analysis/space/network.o: extra_flags = -O3

$(BUILD)/obj/cli/main.o: extra_flags = -DSG_VERSION='"$(version)"'
$(BUILD)/obj/cli/main.o: help/sdlguitar-meta.pd

# Pd allocates a symbol when it is first used, so the objects make all of these ahead of the music.
$(BUILD)/obj/words.o: $(filter-out lib/analysis/% lib/system/%,$(library_sources)) $(wildcard externals/support/model/*.c)
	@mkdir -p $(@D)
	{ echo 'const char *const sg_words[] = {'; \
	  grep -ohE '"[a-z][a-z0-9-]*"' $^ | sort -u | sed 's/$$/,/'; echo '0};'; } | \
	    $(CC) $(CFLAGS) $(required_flags) -x c -c - -o $@

$(BUILD)/obj/patterns.o: lib/play/rhythm/patterns.txt
	@mkdir -p $(@D)
	{ echo 'const char *const sg_pattern_library[] = {'; \
	  tr -d '\r' < $< | sed -n 's/^[a-z].*/"&",/p'; echo '0};'; } | \
	    $(CC) $(CFLAGS) $(required_flags) -x c -c - -o $@

$(archive): $(call objects_of,$(library_sources)) $(BUILD)/obj/words.o $(BUILD)/obj/patterns.o
	rm -f $@
	$(AR) qcs $@ $^

$(command): $(call objects_of,cli/*.c) $(archive)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(all_libs) -o $@

externals: $(floatsize:%=externals-%)

# pd-lib-builder writes beside its sources, so it runs in a folder of its own.
externals-32 externals-64: externals-%: $(archive)
	@mkdir -p $(BUILD)/obj/$@ $(library)/render
	@ln -sfn "$(CURDIR)/externals" $(BUILD)/obj/$@/source
	@ln -sfn "$(CURDIR)/lib" $(BUILD)/obj/$@/lib
	$(MAKE) -C $(BUILD)/obj/$@ -f source/externals.mk place extension=$(extension_$*) \
	    PDLIBBUILDER_DIR="$(PDLIBBUILDER_DIR)" PDBINDIR="$(PDDIR)/bin" \
	    PDINCLUDEDIR="$(PDINCLUDEDIR)" CPPFLAGS="$(CPPFLAGS) -DPD_FLOATSIZE=$* $(system_includes)" \
	    CFLAGS="$(warnings) $(CFLAGS) $(required_flags)" LDFLAGS="$(LDFLAGS)" \
	    all_libs='$(all_libs) $(call pd_libs,$*)'

data:
	@mkdir -p $(library)/render
	@rm -rf $(library)/models $(library)/examples $(library)/manual $(library)/*.pd
	cp -R abstractions/*.pd help/*.pd models examples lib/play/rhythm/patterns.txt LICENSE $(library)
	@rm $(library)/models/*.more $(library)/models/*.mk
	cp cli/*.pd $(library)/render
	cp -R docs $(library)/manual

install: all
	@DESTDIR="$(DESTDIR)" scripts/install "$(BUILD)" "$(PDLIBDIR)" "$(prefix)"

install-user: all
	@DESTDIR="$(DESTDIR)" scripts/install "$(BUILD)" "$(user_folder)" "$(HOME)/.local"

package: all externals-32 externals-64
	scripts/package $(BUILD) $(version) $(system) $(processor)

clean:
	rm -rf $(BUILD)

include models/models.mk bench/bench.mk tests/tests.mk tests/fuzz/fuzz.mk
-include tests/hosts/hosts.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/lib/*/*/*.d)
