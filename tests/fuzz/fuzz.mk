# `make fuzz` needs `scripts/bootstrap fuzz`. What fails is written to tests/fuzz/found, where
# tests/files/test_stored_files.c picks it up.

FUZZ_SECONDS ?= 600
readers = midi score musicxml zip gp5 gpif gpx model preset stage space table
fixtures = tests/fixtures/version-1
seed_midi = examples/greensleeves.mid
seed_score = tests/fixtures/*/a.score examples/*.score
seed_musicxml = tests/fixtures/notation/*.musicxml
seed_zip = tests/fixtures/notation/a.mxl tests/fixtures/notation/a.gp
seed_gp5 = tests/fixtures/notation/a.gp[345]
seed_gpif = tests/fixtures/notation/a.gpif
seed_gpx = tests/fixtures/notation/a.gpx
seed_stage = tests/fixtures/*/stage.txt
seed_model = $(fixtures)/model/model.txt models/paper*/model.txt examples/variations/five-string/model.txt
seed_preset = tests/fixtures/*/a.preset
seed_space = $(fixtures)/a.space
seed_table = tests/fuzz/table.csv

$(BUILD)/fuzz/fuzzer: tests/fuzz/fuzz.c tests/support/readers.c \
                      $(filter-out lib/analysis/%,$(library_sources)) \
                      lib/analysis/corpus/labels.c lib/analysis/tools/allocate.c $(BUILD)/obj/patterns.o
	@mkdir -p $(@D)
	clang -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -Itests $(includes) \
	    $(required_flags) $^ $(all_libs) -o $@

.PHONY: fuzz $(readers:%=fuzz-%)
fuzz: $(readers:%=fuzz-%)

$(readers:%=fuzz-%): fuzz-%: $(BUILD)/fuzz/fuzzer
	@mkdir -p $(BUILD)/fuzz/$* tests/fuzz/found
	@n=0; for file in $(seed_$*); do n=$$((n + 1)); cp $$file $(BUILD)/fuzz/$*/seed$$n; done
	READER=$* $< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -artifact_prefix=tests/fuzz/found/$*- \
	    $(BUILD)/fuzz/$* 2>$(BUILD)/fuzz/$*.log || { tail -n 40 $(BUILD)/fuzz/$*.log; false; }
	@tail -n 1 $(BUILD)/fuzz/$*.log
