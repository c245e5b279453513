/* Calibration plays a model without Pd. It must hear what the guitars play. */
#include "analysis/instrument/instrument.h"
#include "model/model_file.h"
#include "support/patch.h"

static SgInstrument *load(const char *name) {
    SgInstrument *instrument = SG_NEW(SgInstrument, 1);
    const SgModel *model = &instrument->model;
    SgError error;
    assert_true(sg_model_read(&instrument->model, in_library(format("models/%s", name)),
                              in_library("models"), &error));
    for (int i = 0; i < 2 * (SG_MAX_TABLES - model->computed_count); i++) {
        const SgFilePath path = sg_model_table_path(model, i / 2, i % 2);
        SgSound *table = &(i % 2 ? instrument->body_tables : instrument->tables)[i / 2];
        assert_true(!*path.text || sg_sound_read(table, path.text, 60.0, &error));
    }
    sg_instrument_compute_tables(instrument);
    return instrument;
}

TEST(calibration_plays_the_same_waveform_as_the_guitars) {
    static const char *const models[] = {"classical", "steel", "ukulele", "classical-1",
                                         "electric",  "bass",  "seven"};
    double worst = -300.0;
    for (int m = 0; m < SG_COUNT(models); m++) {
        SgInstrument *instrument = load(models[m]);
        const SgNeck *neck = &instrument->model.neck;
        const char *guitar =
            format("%sguitar~ %s", sg_guitar_type_names[instrument->model.type], models[m]);
        for (int string = 0; string < neck->strings; string++) {
            const int fret = string % 4; /* higher up, the guitars darken a thick string's pluck */
            const Take take = perform(
                guitar, CUES({0, format("coupling 0, width 0, pluck %d %d 127", string + 1, fret)}),
                SG_RATE, 1.0);
            SgSound own = sg_instrument_play(
                instrument, (SgPlace){string, fret, neck->open_pitch[string] + fret}, 1.0);
            const Signal real = take.channels[0];
            const double error =
                db(rms(difference((Signal){own.samples, own.length, SG_RATE}, real)) / rms(real));

            worst = sg_max(worst, error);
            sg_sound_free(&own);
        }
        sg_instrument_free(instrument);
    }
    print_message("calibration's notes are within %.0f dB of the guitars'\n", worst);
    assert_below(worst, -50.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calibration_plays_the_same_waveform_as_the_guitars),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
