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
ldlibs = $(archives) $(all_libs)

include $(PDLIBBUILDER_DIR)/Makefile.pdlibbuilder

# Its own flags link to the Pd with 32-bit floats on Windows, and are obsolete on macOS.
ifneq ($(system),Linux)
  c.ldflags := $(if $(filter Darwin,$(system)),-bundle,-shared) $(LDFLAGS)
endif

libsupport.a: $(support.objects)
	rm -f $@
	$(AR) rcs $@ $^

$(classes.executables): $(archives)

.PHONY: place
place: $(classes.executables)
	install -m 644 $(filter-out renderpipe~.%,$^) ../../sdlguitar
	install -m 644 renderpipe~.$(extension) ../../sdlguitar/render

-include $(wildcard *.d support/*/*.d)
