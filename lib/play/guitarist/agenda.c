/* What the hands have still to do, in order of time. */
#include "play/guitarist/hands.h"

void sg_agenda_add(SgGuitarist *guitarist, double delay_s, SgActionKind kind, int string,
                   SgNote note) {
    if (guitarist->action_count == SG_MAX_ACTIONS) { /* The furthest plan gives way. */
        guitarist->action_count--;
    }
    int place = guitarist->action_count++;
    for (; place > 0 && guitarist->agenda[place - 1].time_s > guitarist->now_s + delay_s; place--) {
        guitarist->agenda[place] = guitarist->agenda[place - 1];
    }
    guitarist->agenda[place] = (SgAction){guitarist->now_s + delay_s, kind, string, note};
}

static bool matches(const SgAction *action, int string, unsigned kinds) {
    return action->string == string && (SG_KIND(action->kind) & kinds);
}

void sg_agenda_drop(SgGuitarist *guitarist, int string, unsigned kinds) {
    int kept = 0;
    for (int i = 0; i < guitarist->action_count; i++) {
        if (!matches(&guitarist->agenda[i], string, kinds)) {
            guitarist->agenda[kept++] = guitarist->agenda[i];
        }
    }
    guitarist->action_count = kept;
}

const SgAction *sg_agenda_find(const SgGuitarist *guitarist, int string, unsigned kinds) {
    for (int i = 0; i < guitarist->action_count; i++) {
        if (matches(&guitarist->agenda[i], string, kinds)) {
            return &guitarist->agenda[i];
        }
    }
    return NULL;
}

SgAction sg_agenda_take(SgGuitarist *guitarist, int place) {
    const SgAction action = guitarist->agenda[place];
    guitarist->action_count--;
    memmove(guitarist->agenda + place, guitarist->agenda + place + 1,
            (size_t)(guitarist->action_count - place) * sizeof action);
    return action;
}
