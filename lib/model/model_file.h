/* Reads a model folder's text file. docs/models.md describes the format. */
#ifndef SG_MODEL_FILE_H
#define SG_MODEL_FILE_H

#include "model/error.h"
#include "model/model.h"

#define SG_MODEL_FILE "model.txt"
#define SG_MODEL_FORMAT "sdlguitar-model"
enum { SG_MODEL_VERSION = 3 };

/* After a failure `model` holds nothing of use. `name` stands for the text in errors. */
bool sg_model_parse(SgModel *model, const char *text, const char *name, SgError *error);
/* Also checks that the tables can be read. */
/* `shipped` is the folder of the shipped models, which another may come from. */
bool sg_model_read(SgModel *model, const char *folder, const char *shipped, SgError *error);

#endif
