#include "model/params.h"

#include <stdio.h>

typedef struct {
    char text[80];
} Word;

static Word describe(SgAtom atom) {
    Word word;
    if (atom.word) {
        (void)snprintf(word.text, sizeof word.text, "%s", atom.word);
    } else {
        (void)snprintf(word.text, sizeof word.text, "%g", atom.number);
    }
    return word;
}

static bool read_choice(const SgParam *param, SgAtom atom, double *value, SgError *why) {
    const int count = (int)param->high + 1;
    for (int i = 0; i < count && atom.word; i++) {
        if (strcmp(atom.word, param->choices[i]) == 0) {
            *value = i;
            return true;
        }
    }
    sg_error_set(why, "'%s' is not one of", describe(atom).text);
    for (int i = 0; i < count; i++) {
        sg_error_set(why, "%s%s %s", why->text, i == 0 ? "" : ",", param->choices[i]);
    }
    return false;
}

static bool read_number(const SgParam *param, double rate, SgAtom atom, double *value,
                        SgError *why) {
    const bool is_index = param->kind == SG_PARAM_INDEX || param->kind == SG_PARAM_STRING;
    const bool is_number = !atom.word && sg_is_finite(atom.number);
    const double given = is_number ? atom.number : 0.0;
    const double high = param->kind == SG_PARAM_HZ ? param->high * rate : param->high;
    const double clamped = sg_clamp(given, param->low, high);
    /* A limit itself is in range, even after it has been rounded to one of Pd's floats. */
    const bool in_range = is_number && fabs(given - clamped) <= 2e-7 * fabs(clamped);
    const bool usable = in_range || (is_number && !is_index);
    if (param->kind == SG_PARAM_HZ) { /* The start of DSP may yet bring a higher rate. */
        *value = sg_clamp(given, param->low, 1e6);
    } else {
        *value = is_index || param->kind == SG_PARAM_WHOLE ? round(clamped) : clamped;
    }
    if (!in_range && (!usable || why->text[0] == '\0')) {
        sg_error_set(why, "%s %s is %s %g to %g%s%s; %s%s", param->name, describe(atom).text,
                     is_number ? "outside" : "not a number from", param->low, high,
                     param->unit ? " " : "", param->unit ? param->unit : "",
                     usable ? "using " : "ignored",
                     usable ? describe(SG_NUMBER(clamped)).text : "");
    }
    return usable;
}

static bool read_value(const SgParam *param, double rate, SgAtom atom, double *value,
                       SgError *why) {
    if (param->kind == SG_PARAM_STRING && atom.word && strcmp(atom.word, "all") == 0) {
        *value = SG_ALL;
        return true;
    }
    return param->kind == SG_PARAM_CHOICE ? read_choice(param, atom, value, why)
                                          : read_number(param, rate, atom, value, why);
}

static void explain_usage(SgSignature signature, int params, int count, SgError *why) {
    sg_error_set(why, params == 0 ? "takes nothing" : "takes");
    for (int i = 0; i < params; i++) {
        const bool required = i < signature.required || signature.groups > 0;
        sg_error_set(why, required ? "%s <%s>" : "%s [%s]", why->text, signature.params[i].name);
    }
    if (signature.groups > 0) {
        sg_error_set(why, "%s up to %d times", why->text, signature.groups);
    }
    sg_error_set(why, "%s, but got %d values", why->text, count);
}

int sg_read_values(SgSignature signature, double rate, const SgAtom *atoms, int count,
                   double *values, SgError *complaint) {
    int params = 0;
    while (params < SG_MAX_PARAMS && signature.params[params].name) {
        params++;
    }
    const bool grouped = signature.groups > 0 && params > 0;
    const int total = grouped ? count : params;
    bool usable = count >= signature.required &&
                  count <= params * (grouped ? signature.groups : 1) &&
                  (!grouped || count % params == 0);
    complaint->text[0] = '\0';
    if (!usable) {
        explain_usage(signature, params, count, complaint);
    }
    for (int i = 0; i < total && usable; i++) {
        const SgParam *param = &signature.params[i % params];
        SgParam narrowed;
        if (param->kind == SG_PARAM_STRING && signature.strings > 0) {
            narrowed = *param;
            narrowed.high = signature.strings;
            param = &narrowed;
        }
        values[i] = param->usual;
        usable = i >= count || read_value(param, rate, atoms[i], &values[i], complaint);
    }
    if (complaint->text[0] != '\0') {
        sg_error_set(complaint, "%s: %s", signature.selector, complaint->text);
    }
    return usable ? total : -1;
}
