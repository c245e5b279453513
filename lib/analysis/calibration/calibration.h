/* The whole way from a user's recordings to a model's folder, for the command and for Pd. */
#ifndef SG_CALIBRATION_H
#define SG_CALIBRATION_H

#include "analysis/calibration/model_folder.h"
#include "analysis/corpus/sources.h"

typedef enum { SG_FIT_TABLES, SG_FIT_FIGURES, SG_FIT_ELECTRIC } SgFitKind;

typedef struct {
    SgInput input;
    SgFitKind kind;
    const char *credit; /* may be NULL */
} SgCalibration;

/* Fills the folder's draft and keeps it, or discards it and fails. The observer's last remarks sum
 * up the result, and `verdict` gets the first of those. */
bool sg_calibrate(const SgCalibration *calibration, SgModelFolder *folder, SgObserver *observer,
                  SgError *verdict);

/* As sg_neck_tune(), and it also takes the names of relatives.h. */
bool sg_read_calibration_tuning(SgNeck *neck, const SgAtom *atoms, int count, SgError *error);

#endif
