/* What is typed into the panel's text fields. */
#include "play/panel/panel_parts.h"

static bool type_tuning(SgPanel *panel, char *text, SgError *error) {
    SgAtom pitches[SG_MAX_STRINGS + 1];
    int count = 0;
    char *rest = NULL;
    for (const char *word = strtok_r(text, " ", &rest); word && count < SG_COUNT(pitches);
         word = strtok_r(NULL, " ", &rest)) {
        pitches[count++] = sg_text_atom(word);
    }
    if (!sg_panel_set_tuning(&panel->state, pitches, count, error)) {
        return false;
    }
    sg_panel_set(panel, SG_CONTROL_TUNING, panel->state.values[SG_CONTROL_TUNING]);
    return true;
}

static bool type_steps(SgPanel *panel, const char *text, SgError *error) {
    if (!sg_panel_set_pattern(&panel->state, text, error)) {
        return false;
    }
    sg_panel_set(panel, SG_CONTROL_PATTERN, panel->state.values[SG_CONTROL_PATTERN]);
    return true;
}

/* A chord field after the pads' plays its chord, and keeps it nowhere. */
static bool type_chord(SgPanel *panel, double number, const char *text, SgError *error) {
    if (number >= 0 && number < SG_PADS) {
        return sg_panel_set_pad(&panel->state, (int)number, text, error);
    }
    if (!sg_panel_check_chord(text, error)) {
        return false;
    }
    sg_panel_play_chord(panel, text);
    return true;
}

void sg_panel_type(SgPanel *panel, const char *field, double number, const char *text) {
    SgFilePath trimmed = sg_path("%s", text + strspn(text, " "));
    SgError error = {"no such field"};
    bool taken = false;
    for (size_t end = strlen(trimmed.text); end > 0 && trimmed.text[end - 1] == ' '; end--) {
        trimmed.text[end - 1] = '\0';
    }
    sg_panel_say(panel, "%s", "");
    if (strcmp(field, "name") == 0) {
        panel->state.name = sg_panel_words(trimmed.text, SG_LONGEST_NAME);
        sg_panel_say(panel, "Choose a slot, and click save.");
        taken = true;
    } else if (!*trimmed.text) {
        taken = true;
    } else if (strcmp(field, "chord") == 0) {
        taken = type_chord(panel, number, trimmed.text, &error);
    } else if (strcmp(field, "steps") == 0) {
        taken = type_steps(panel, trimmed.text, &error);
    } else if (strcmp(field, "pitches") == 0) {
        taken = type_tuning(panel, trimmed.text, &error);
    }
    if (!taken) {
        sg_panel_complain(panel, field, &error);
    }
    sg_panel_show_names(panel);
}
