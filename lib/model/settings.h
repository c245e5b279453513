/* What a player changes on top of a model, and a preset keeps. */
#ifndef SG_SETTINGS_H
#define SG_SETTINGS_H

#include "model/model.h"

/* A string's parameters are the model's keys, and these. */
typedef enum {
    SG_STRING_LEVEL = SG_KEYS,
    SG_STRING_PAN,
    SG_STRING_TUNE,
    SG_STRING_FREQ,
    SG_STRING_FREQCOR,
    SG_STRING_PFCOEF,
    SG_STRING_PARAMETERS
} SgStringParameter;

/* Until it is given, a setting follows the model. */
typedef struct {
    bool given;
    double value;
} SgSetting;

typedef struct {
    bool tuned;
    SgNeck neck;
    double volume, width;
    SgSetting pickup_switch, height_mm;
    SgSetting coupling[SG_MAX_STRINGS][SG_MAX_STRINGS]; /* [from][to] */
    SgSetting strings[SG_MAX_STRINGS][SG_STRING_PARAMETERS];
} SgSettings;

#define SG_USUAL_SETTINGS ((SgSettings){.volume = 1.0, .width = 0.2})

const SgKeyInfo *sg_parameter_info(int parameter);
/* The keys that choose and make tables are not. */
bool sg_parameter_is_playable(int parameter);
/* By its name or by that of the 2000 paper, such as lcoef. -1 if there is none. */
int sg_parameter_named(const char *name);

SgNeck sg_settings_neck(const SgSettings *settings, const SgModel *model);
double sg_settings_coupling(const SgSettings *settings, const SgModel *model, int from, int to);
int sg_settings_pickup(const SgSettings *settings, const SgModel *model);
/* The model's values for a note, with the settings of `string` on top. The two gains multiply. The
 * place is on the model's own neck. */
SgNoteValues sg_settings_note(const SgSettings *settings, int string, const SgModel *model,
                              SgPlace place);
/* What holds for that note, whether it was given or not. */
double sg_settings_value(const SgSettings *settings, int string, const SgModel *model,
                         SgPlace place, int parameter);

/* Sends the messages that would set all that is given. */
void sg_settings_send(const SgSettings *settings, SgSink *sink);

#endif
