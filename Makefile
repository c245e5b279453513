# make            builds the library in build/sdlguitar and the command in build/bin
# make install    puts them under prefix
# make package    makes the archive for deken
# make test        runs the tests
# make lint       checks format, clang-tidy and strict warnings

prefix ?= /usr/local
PDLIBDIR ?= $(prefix)/lib/pd-externals
BUILD ?= build
CFLAGS ?= -O2 -g
version := $(shell sed -n 's/.* VERSION \([0-9.]*\).*/\1/p' help/sdlguitar-meta.pd)

# These come after CFLAGS, which may be a packager's. The code needs NaN and rounding to be real.
required_flags = -std=c11 -D_XOPEN_SOURCE=700 -fPIC -fvisibility=hidden \
                 -fno-fast-math -fno-math-errno -ffp-contract=fast
warnings = -Wall -Wextra -Wno-missing-field-initializers
includes = -Ilib $(system_includes)
system_includes := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags sndfile samplerate kissfft-float cminpack lapacke expat minizip))
sound_libs := $(shell pkg-config --libs sndfile samplerate)
fft_libs := $(shell pkg-config --libs kissfft-float)
fit_libs := $(fft_libs) $(shell pkg-config --libs cminpack)
score_libs := $(shell pkg-config --libs expat minizip zlib)
# The command alone needs this one.
loudness_libs = $(shell pkg-config --libs libebur128)
all_libs := $(sound_libs) $(fit_libs) $(score_libs) $(shell pkg-config --libs lapacke) -pthread -lm

library = $(BUILD)/sdlguitar
archive = $(BUILD)/obj/libsdlguitar.a
command = $(BUILD)/bin/sdlguitar
library_sources = $(wildcard lib/*/*.c lib/*/*/*.c)
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $1))

.PHONY: all externals data install package clean
all: externals data $(command)

$(BUILD)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(includes) $(CPPFLAGS) $(warnings) $(CFLAGS) $(required_flags) $(extra_flags) -MMD -MP -c $< -o $@

$(BUILD)/obj/lib/dsp/%.o $(BUILD)/obj/lib/analysis/space/network.o: extra_flags = -O3

$(BUILD)/obj/cli/main.o: extra_flags = -DSG_VERSION='"$(version)"'
$(BUILD)/obj/cli/main.o: help/sdlguitar-meta.pd

# Pd allocates a symbol when it is first used, so the objects make all of these ahead of the music.
$(BUILD)/obj/words.o: $(filter-out lib/analysis/%,$(library_sources)) $(wildcard externals/support/model/*.c)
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
	$(AR) rcs $@ $^

$(command): $(call objects_of,cli/*.c) $(archive)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(loudness_libs) $(all_libs) -o $@

# pd-lib-builder writes beside its sources, so it runs in a folder of its own.
externals: $(archive)
	@mkdir -p $(BUILD)/obj/externals $(library)/render
	@ln -sfn "$(CURDIR)/externals" $(BUILD)/obj/externals/source
	@ln -sfn "$(CURDIR)/lib" $(BUILD)/obj/externals/lib
	$(MAKE) -C $(BUILD)/obj/externals -f source/externals.mk place \
	    CPPFLAGS="$(CPPFLAGS) $(system_includes)" \
	    LDFLAGS="$(LDFLAGS)" CFLAGS="$(warnings) $(CFLAGS) $(required_flags)" sound_libs="$(sound_libs)" \
	    fft_libs="$(fft_libs)" fit_libs="$(fit_libs)" score_libs="$(score_libs)"

data:
	@mkdir -p $(library)/render
	@rm -rf $(library)/models $(library)/examples $(library)/*.pd
	cp -R abstractions/*.pd help/*.pd models examples lib/play/rhythm/patterns.txt LICENSE $(library)
	@rm $(library)/models/*.more $(library)/models/*.mk
	cp cli/*.pd $(library)/render

install: all
	mkdir -p "$(DESTDIR)$(PDLIBDIR)" "$(DESTDIR)$(prefix)/bin" "$(DESTDIR)$(prefix)/share/man/man1"
	cp cli/sdlguitar.1 "$(DESTDIR)$(prefix)/share/man/man1"
	cp -R $(library) "$(DESTDIR)$(PDLIBDIR)"
	cp $(command) "$(DESTDIR)$(prefix)/bin"

package: all
	scripts/package $(BUILD) $(version)

clean:

	rm -rf $(BUILD)

include models/models.mk bench/bench.mk tests/tests.mk tests/fuzz/fuzz.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/lib/*/*/*.d)
