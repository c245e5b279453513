/* A preset: a model's name and the settings, as the messages that would set them. */
#ifndef SG_PRESET_H
#define SG_PRESET_H

#include "model/file.h"
#include "model/settings.h"

#define SG_PRESET_FORMAT "sdlguitar-preset"
enum { SG_PRESET_VERSION = 2 };

typedef struct {
    SgFilePath model; /* empty to keep the one in use */
    SgSettings settings;
} SgPreset;

bool sg_preset_parse(SgPreset *preset, const char *text, const char *name, SgError *error);
bool sg_preset_read(SgPreset *preset, const char *path, SgError *error);
/* An earlier file is replaced only by a whole one. */
bool sg_preset_write(const SgPreset *preset, const char *path, SgError *error);

#endif
