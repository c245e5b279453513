/* Turns a model and what is played on it into messages for the stages. Each message starts with its
 * address:
 *
 *     <string> exciter|timbre|point|horizontal|vertical|balance ...
 *     pickups <string> bridge|middle|neck ...
 *     body exciter|resonators ...
 *     sympathy ...
 *     mix ...
 */
#ifndef SG_VOICING_H
#define SG_VOICING_H

#include "model/message.h"
#include "model/model.h"

typedef struct {
    SgSink *sink;
    const SgModel *model;
    double volume;
    int pickup_switch;
    double open_pitch[SG_STRINGS]; /* as the pickups last heard */
} SgVoicing;

void sg_voicing_init(SgVoicing *voicing, SgSink *sink);
/* Sets up every stage, and tunes the strings open so that they can ring in sympathy. */
void sg_voicing_set_model(SgVoicing *voicing, const SgModel *model, const char *folder);
void sg_voicing_set_volume(SgVoicing *voicing, double volume);
void sg_voicing_set_pickup(SgVoicing *voicing, int position);

void sg_voicing_note(SgVoicing *voicing, int string, int fret, double pitch, double velocity);
void sg_voicing_damp(SgVoicing *voicing, int string, double ms);
void sg_voicing_bend(SgVoicing *voicing, int string, double semitones, double ms);
void sg_voicing_panic(SgVoicing *voicing);

#endif
