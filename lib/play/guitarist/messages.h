/* The guitarist's messages, as tables. */
#ifndef SG_MESSAGES_H
#define SG_MESSAGES_H

#include "model/params.h"
#include "play/guitarist/guitarist.h"

typedef struct {
    const char *selector;
    void (*apply)(SgGuitarist *guitarist, SgValues values);
    int required, groups;
    SgParam params[SG_MAX_PARAMS];
} SgGesture;

typedef struct {
    const char *selector;
    void (*apply)(SgStyle *style, SgValues values);
    int required;
    SgParam params[SG_MAX_PARAMS];
} SgStyleChange;

/* Each ends with an empty row. */
extern const SgGesture sg_gestures[];
extern const SgStyleChange sg_style_changes[];

/* Strums the guitarist's shape, from the last string unless it is an upstroke. */
void sg_strum(SgGuitarist *guitarist, double delay_s, bool up, double ms, double velocity,
              SgStyle style);

#define SG_STRUM_MS 40.0

#endif
