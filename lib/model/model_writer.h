/* Writes a model as the text that model_file.h reads. */
#ifndef SG_MODEL_WRITER_H
#define SG_MODEL_WRITER_H

#include <stdio.h>

#include "model/model.h"

/* `comment`, which may be NULL, is one line. Errors are left for ferror() to find. */
void sg_model_write(FILE *file, const SgModel *model, const char *comment);

#endif
