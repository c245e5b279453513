# The Pd objects, built by pd-lib-builder. The top Makefile runs this in the build folder, where
# `source` and `lib` are links to this folder and to the library.

lib.name = sdlguitar
vpath %.c source

class.sources = $(notdir $(wildcard source/*.c))
support.objects = $(patsubst source/%.c,%.o,$(wildcard source/support/*/*.c))
$(shell mkdir -p $(dir $(support.objects)))
cflags = -Ilib -Isource -MMD -MP

# From archives, so that each object links only what it uses.
archives = libsupport.a ../libsdlguitar.a
ldlibs = $(archives) -lm
pluckexc~.class.ldlibs = $(sound_libs) -pthread
guitarmodel.class.ldlibs = $(sound_libs) -pthread
guitarbody~.class.ldlibs = $(sound_libs) $(fft_libs) -pthread
guitarcabinet~.class.ldlibs = $(sound_libs) $(fft_libs) -pthread
guitarscore.class.ldlibs = $(score_libs) -pthread
guitarfit.class.ldlibs = $(sound_libs) $(fit_libs) -pthread

PDLIBBUILDER_DIR ?= /usr/share/pd-lib-builder
include $(PDLIBBUILDER_DIR)/Makefile.pdlibbuilder

libsupport.a: $(support.objects)
	rm -f $@
	$(AR) rcs $@ $^

$(classes.executables): $(archives)

.PHONY: place
place: $(classes.executables)
	install -m 644 $(filter-out renderpipe~.%,$^) ../../sdlguitar
	install -m 644 renderpipe~.$(extension) ../../sdlguitar/render

-include $(wildcard *.d support/*/*.d)
