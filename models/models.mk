# `make models` calibrates the shipped models anew. The soundfont comes with
# `scripts/bootstrap models`. `electric` is made only if FSBS names a folder of the FreePats
# project's Electric Guitar FSBS notes, with a table of their strings and dynamics. The pluck space
# also needs EMILY, a folder of Karoryfer's Emilyguitar notes. `bass` needs BASS, a folder of the
# FreePats project's fingered bass notes.

SOUNDFONT ?= /usr/share/sounds/sf2/FluidR3_GM.sf2
fluid_credit = Calibrated from FluidR3 by Frank Wen (MIT licence).
space_credit = Trained on Emilyguitar by Karoryfer Lecolds, played by D. Smolken, and on Electric \
               Guitar FSBS of the FreePats project (both CC0).
bass_credit = Fitted to a fingered bass by Andrea Biasior for the FreePats project (CC0).
fsbs_credit = Fitted to Electric Guitar FSBS of the FreePats project (CC0).

$(BUILD)/obj/models/soundfont: $(BUILD)/obj/models/soundfont.o $(archive)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(sound_libs) -lm -o $@

# The reports hold the recordings, so they stay in the build folder.
define calibrate_model
	$(command) calibrate $2 -o models/$1 --force --credit "$3"
	mv models/$1/report.html $(BUILD)/recordings/$1.html
endef

.PHONY: models
models: $(command) $(BUILD)/obj/models/soundfont
	rm -rf $(BUILD)/recordings
	mkdir -p $(BUILD)/recordings/nylon $(BUILD)/recordings/steel
	$(BUILD)/obj/models/soundfont "$(SOUNDFONT)" 24 $(BUILD)/recordings/nylon
	$(BUILD)/obj/models/soundfont "$(SOUNDFONT)" 25 $(BUILD)/recordings/steel
	$(call calibrate_model,classical,$(BUILD)/recordings/nylon,$(fluid_credit))
	$(call calibrate_model,steel,$(BUILD)/recordings/steel,$(fluid_credit))
	$(if $(FSBS),$(call calibrate_model,electric,"$(FSBS)" --electric,$(fsbs_credit)))
	$(if $(BASS),$(call calibrate_model,bass,"$(BASS)" --electric --tuning "43 38 33 28",$(bass_credit)))
	$(if $(EMILY),$(command) train "$(EMILY)" "$(FSBS)" -o models/plucks.space --force \
	    --credit "$(space_credit)" && mv models/plucks.space.html $(BUILD)/recordings)
