# What differs in the build by system. The compiler tells which one it builds for.

triplet := $(subst -, ,$(shell $(CC) -dumpmachine))
processor := $(firstword $(triplet))
# By the names that Pd and deken use.
processor := $(patsubst x86_64,amd64,$(patsubst aarch64,arm64,$(patsubst i%86,i386,$(processor))))
ifeq ($(processor),arm)
  processor := armv$(shell echo __ARM_ARCH | $(CC) $(CFLAGS) -E -P -x c -)
endif

ifneq ($(filter mingw% windows%,$(triplet)),)
  system = windows
  other_layer = posix
  exe = .exe
  extension_32 = dll
  extension_64 = windows-$(processor)-64.dll
  # GCC does not align the stack for AVX here, so the assembler must not count on that.
  system_flags = -D__USE_MINGW_ANSI_STDIO -Wa,-muse-unaligned-vector-move
  # Each binary holds its libraries, so that none can be missing or clash with a host's own.
  link_flags = -static -Wl,--stack,8388608
  link_kind = --static
  pd_libs = "$(PDDIR)/bin/pd$(filter 64,$1).dll"
  linux_only = watchdog soak
else ifneq ($(filter darwin%,$(triplet)),)
  system = darwin
  other_layer = windows
  extension_32 = pd_darwin
  extension_64 = darwin-$(processor)-64.so
  system_flags = -D_DARWIN_C_SOURCE
  link_flags = -Wl,-dead_strip_dylibs -Wl,-headerpad_max_install_names
  pd_libs = -undefined dynamic_lookup
  user_folder = $(HOME)/Library/Pd
  PDDIR ?= $(lastword $(sort $(wildcard /Applications/Pd*.app/Contents/Resources)))
  # From scripts/macos-libraries.
  PDLIBBUILDER_DIR ?= $(CURDIR)/build/macos/pd-lib-builder
  PKG_CONFIG ?= PKG_CONFIG_PATH="$(CURDIR)/build/macos/lib/pkgconfig:$(PKG_CONFIG_PATH)" pkg-config
  linux_only = watchdog soak real_time window
else
  system = linux
  other_layer = windows
  extension_32 = pd_linux
  extension_64 = linux-$(processor)-64.so
  link_flags = -Wl,--as-needed
  system_libs = -ldl
  user_folder = $(HOME)/.local/lib/pd/extra
endif

PKG_CONFIG ?= pkg-config
PDLIBBUILDER_DIR ?= /usr/share/pd-lib-builder
PDINCLUDEDIR ?= $(if $(PDDIR),$(PDDIR)/src,$(shell $(PKG_CONFIG) --variable=includedir pd)/pd)
