# What scripts/hosts builds. `hosts` is where it has put the libpds.

libpd_host_sources = tests/hosts/in_libpd.c tests/hosts/plugin.c
libpd_several = $(hosts)/source/libpd
libpd_newer = $(dir $(wildcard $(hosts)/root/usr/lib/*/libpd.so))

$(BUILD)/tests/in_libpd_%: $(libpd_host_sources) tests/hosts/plugin.h \
                           $(call objects_of,tests/support/check.c tests/support/measure.c)
	@mkdir -p $(@D)
	$(CC) $(includes) $(test_flags) -isystem "$(hosts)/source/src" $(strict_warnings) $(CFLAGS) \
	    $(required_flags) $(LDFLAGS) $(filter-out %.h,$^) -rdynamic \
	    -L"$(libpd_$*)" -Wl,-rpath,"$(libpd_$*)" -lpd $(test_libs) -o $@

# Pd leaves some memory of its own unfreed. scripts/sanitize looks for leaks.
.PHONY: libpd-tests
libpd-tests: $(BUILD)/tests/in_libpd_several $(BUILD)/tests/in_libpd_newer externals data
	status=0; for program in $(filter $(BUILD)/%,$^); do \
	    ASAN_OPTIONS=detect_leaks=0 UBSAN_OPTIONS=halt_on_error=1 \
	    SDLGUITAR_BUILD="$(abspath $(BUILD))" timeout 900 $$program || status=1; done; exit $$status
