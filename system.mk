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
  system_flags = -D__USE_MINGW_ANSI_STDIO
  # Windows looks for no DLL beside an object's own, so each binary holds all that it needs.
  link_flags = -static
  link_kind = --static
  pd_libs = "$(PDDIR)/bin/pd$(filter 64,$1).dll"
  user_folder = $(subst \,/,$(APPDATA))/Pd
else ifneq ($(filter darwin%,$(triplet)),)
  system = darwin
  other_layer = windows
  extension_32 = pd_darwin
  extension_64 = darwin-$(processor)-64.so
  oldest_macos = -mmacosx-version-min=$(or $(MACOSX_DEPLOYMENT_TARGET),11.0)
  system_flags = -D_DARWIN_C_SOURCE $(oldest_macos)
  link_flags = -Wl,-dead_strip_dylibs -Wl,-headerpad_max_install_names $(oldest_macos)
  pd_libs = -undefined dynamic_lookup
  user_folder = $(HOME)/Library/Pd
  PDDIR ?= $(lastword $(sort $(wildcard /Applications/Pd*.app/Contents/Resources)))
else
  system = linux
  other_layer = windows
  extension_32 = pd_linux
  extension_64 = linux-$(processor)-64.so
  link_flags = -Wl,--as-needed
  system_libs = -ldl
  user_folder = $(HOME)/.local/lib/pd/extra
endif

PDINCLUDEDIR ?= $(if $(PDDIR),$(PDDIR)/src,$(shell $(PKG_CONFIG) --variable=includedir pd)/pd)
