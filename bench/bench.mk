# `make bench` needs `scripts/bootstrap bench`. ONLY=text keeps the runs whose name has that text.
# AGAINST=DIR times the guitars of another release's library folder in the same run.

bench_folder = $(BUILD)/bench
rival_flags = -O3 -ffast-math

$(BUILD)/obj/bench/%.o: extra_flags = $(shell pkg-config --cflags pd)

$(bench_folder)/%.pd_linux: $(BUILD)/obj/bench/%.o
	@mkdir -p $(@D)
	$(CC) -shared $^ -o $@

$(bench_folder)/%.pd: bench/%.pd
	@mkdir -p $(@D)
	cp $< $@

$(bench_folder)/bench: $(call objects_of,bench/bench.c bench/blocks.c bench/run.c)
	@mkdir -p $(@D)
	$(CC) $^ -lm -o $@

$(bench_folder)/stk: bench/stk.cpp $(BUILD)/obj/bench/rival.o
	@mkdir -p $(@D)
	$(CXX) $(rival_flags) $^ -lstk -o $@

$(bench_folder)/faust-%: bench/faust.dsp $(BUILD)/obj/bench/rival.o
	@mkdir -p $(@D)
	faust -lang c -pn $* $< -o $@.c
	$(CC) $(rival_flags) -include faust/gui/CInterface.h -Dmax=fmaxf -Dmin=fminf $@.c $(word 2,$^) -lm -o $@

.PHONY: bench
bench: all $(addprefix $(bench_folder)/,bench barre.pd stopwatch.pd_linux stk faust-nylon \
                                       faust-electric)
	cd $(bench_folder) && ./bench "$(ONLY)" "$(abspath $(AGAINST))"

# `make figures DATA=folder` measures calibration on the recordings that docs/calibration.md lists.
$(BUILD)/obj/bench/figures.o: extra_flags = $(test_flags)
$(bench_folder)/figures: $(call objects_of,bench/figures.c cli/onlooker.c cli/progress.c cli/options.c \
        cli/interrupt.c tests/support/liveliness.c tests/support/measure.c tests/support/check.c) $(archive)
	@mkdir -p $(@D)
	$(CC) $^ $(test_libs) -o $@

.PHONY: figures
figures: $(bench_folder)/figures
	@for set in "nylon-iowa tables" nylon-iowa steel-martin archtop-shiny banjo-ganjo \
	    "electric-fsbs electric"; do (cd "$(DATA)" && $(abspath $<) $$set 2>/dev/null) || exit; done
