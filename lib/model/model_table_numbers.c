/* Which table has which number:   0 | those of files ... | softer plucks' | pitches' | 239 */
#include "model/model.h"

static const double HARDEST = 127.0;

int sg_model_computed_table(const SgModel *model, int pitch) {
    return SG_MAX_TABLES - 1 -
           (int)sg_clamp(pitch - model->lowest_computed, 0, model->computed_count - 1);
}

static int first_softer_table(const SgModel *model) {
    return SG_MAX_TABLES - model->computed_count - model->softer_count;
}

const SgSofterPluck *sg_model_softer_pluck(const SgModel *model, int table) {
    const int index = table - first_softer_table(model);
    return index >= 0 && index < model->softer_count ? &model->softer[index] : NULL;
}

int sg_model_computed_pitch(const SgModel *model, int table) {
    const SgSofterPluck *softer = sg_model_softer_pluck(model, table);
    const int step = SG_MAX_TABLES - 1 - table;
    if (softer) {
        return softer->pitch;
    }
    return step < model->computed_count ? model->lowest_computed + step : -1;
}

SgFilePath sg_model_table_path(const SgModel *model, int table, bool of_body) {
    const SgTableFiles *files = &model->tables[table];
    const char *name = of_body ? files->body : files->string;
    if (sg_model_computed_pitch(model, table) >= 0 && !of_body) {
        return sg_path("%s/computed table %d", model->folders[0].text, table);
    }
    return *name ? sg_path("%s/%s", model->folders[files->folder].text, name) : sg_path("%s", "");
}

SgTableMix sg_model_table_mix(const SgModel *model, int table, double velocity) {
    const int pitch = sg_model_computed_pitch(model, table);
    SgTableMix mix = {-1, table};
    double below = 0.0;
    double above = HARDEST;
    for (int i = 0; i < model->softer_count; i++) {
        const double own = model->softer[i].pitch == pitch ? model->softer[i].velocity : 0.0;
        if (own > below && own <= velocity) {
            below = own;
            mix.table = first_softer_table(model) + i;
        } else if (own > velocity && own < above) {
            above = own;
            mix.harder_table = first_softer_table(model) + i;
        }
    }
    if (mix.table < 0 || velocity >= HARDEST) {
        return (SgTableMix){mix.harder_table};
    }
    mix.harder_share = (velocity - below) / (above - below);
    return mix;
}
