#include "play/read/items.h"

const char *const sg_dynamic_names[SG_DYNAMICS] = {"ppp", "pp", "p", "mp", "mf", "f", "ff", "fff"};
const double sg_dynamic_velocities[SG_DYNAMICS] = {25, 40, 55, 72, 90, 105, 118, 127};

double sg_mark_at(const SgMark *mark, double place) {
    int i = 0;
    while (i < mark->count && mark->places[i] < place) {
        i++;
    }
    if (i == 0 || i == mark->count) {
        return mark->values[sg_max_int(i - 1, 0)];
    }
    return sg_lerp(mark->values[i - 1], mark->values[i],
                   (place - mark->places[i - 1]) / (mark->places[i] - mark->places[i - 1]));
}
