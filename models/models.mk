# `make models DATA=folder` calibrates the shipped models anew, and `make figures DATA=folder`
# measures what docs/calibration.md says of them. That page lists the sets of recordings in the folder.
# The models that end in -1 are kept as they were released.

karoryfer = by Karoryfer Lecolds, played by D. Smolken
iowa_credit = Fitted to a guitar of the University of Iowa Electronic Music Studios, edited by \
              Nicholaus P. Brosowsky (CC BY 3.0).
martin_credit = Fitted to a Martin HD28 recorded by Jeff Learman (CC0).
shiny_credit = Fitted to Shinyguitar $(karoryfer) (CC0).
banjo_credit = Fitted to a six-string banjo recorded by itsclipping (CC0).
bass_credit = Fitted to a fingered bass by Andrea Biasior for the FreePats project (CC0).
fsbs_credit = Fitted to Electric Guitar FSBS of the FreePats project (CC0).
space_credit = Trained on Emilyguitar $(karoryfer), and on Electric Guitar FSBS of the FreePats \
               project (both CC0).

# The reports hold the recordings, so they stay in the build folder. What calibration cannot know is
# added from the model's .more file.
define calibrate_model
	$(command) calibrate "$(DATA)/$2" $3 -o models/$1 --force --credit "$4"
	mv models/$1/report.html $(BUILD)/reports/$1.html
	test ! -f models/$1.more || cat models/$1.more >>models/$1/model.txt
endef

.PHONY: models space
models: $(command)
	test -d "$(DATA)" && mkdir -p $(BUILD)/reports
	$(call calibrate_model,classical,nylon-iowa,--no-tables,$(iowa_credit))
	$(call calibrate_model,steel,steel-martin,--no-tables,$(martin_credit))
	$(call calibrate_model,archtop,archtop-shiny,--no-tables,$(shiny_credit))
	$(call calibrate_model,banjo,banjo-ganjo,--no-tables --tuning "62 59 55 50 67",$(banjo_credit))
	$(call calibrate_model,electric,electric-fsbs,--electric,$(fsbs_credit))
	$(call calibrate_model,bass,bass-finger,--electric --tuning "43 38 33 28",$(bass_credit))

space: $(command)
	test -d "$(DATA)" && mkdir -p $(BUILD)/reports
	$(command) train "$(DATA)/electric-emily" "$(DATA)/electric-fsbs" -o models/plucks.space --force \
	    --credit "$(space_credit)"
	mv models/plucks.space.html $(BUILD)/reports
