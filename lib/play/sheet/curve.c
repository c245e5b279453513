#include "play/sheet/curve.h"

static const double WIDEST_SEMITONES = 24.0;

/* Twice the area of the triangle that a point makes with its neighbours. */
static double weight_of(const SgCurve *curve, int i) {
    const double *x = &curve->places[i];
    const double *y = &curve->values[i];
    return fabs((x[0] - x[-1]) * (y[1] - y[-1]) - (x[1] - x[-1]) * (y[0] - y[-1]));
}

static void drop_least(SgCurve *curve) {
    int least = 1;
    for (int i = 2; i < curve->count - 1; i++) {
        least = weight_of(curve, i) < weight_of(curve, least) ? i : least;
    }
    curve->count--;
    for (int i = least; i < curve->count; i++) {
        curve->places[i] = curve->places[i + 1];
        curve->values[i] = curve->values[i + 1];
    }
}

void sg_curve_add(SgCurve *curve, double place, double semitones) {
    const int last = curve->count - 1;
    place = sg_clamp(place, last >= 0 ? curve->places[last] : 0.0, 1.0);
    semitones = sg_clamp(semitones, -WIDEST_SEMITONES, WIDEST_SEMITONES);
    if (last >= 0 && curve->places[last] == place && curve->values[last] == semitones) {
        return;
    }
    if (curve->count == SG_CURVE_POINTS) {
        drop_least(curve);
    }
    curve->places[curve->count] = place;
    curve->values[curve->count++] = semitones;
}

SgCurve sg_curve_sum(const SgCurve *a, const SgCurve *b) {
    SgCurve sum = {0};
    for (int i = 0, j = 0; i < a->count || j < b->count;) {
        const bool is_a = j == b->count || (i < a->count && a->places[i] <= b->places[j]);
        const double place = is_a ? a->places[i++] : b->places[j++];
        sg_curve_add(&sum, place, sg_mark_at(a, place) + sg_mark_at(b, place));
    }
    return sum;
}

/* With no second curve, the first one's last value holds. */
SgCurve sg_curve_join(const SgCurve *first, double share, const SgCurve *second) {
    SgCurve whole = {0};
    for (int i = 0; i < first->count; i++) {
        sg_curve_add(&whole, first->places[i] * share, first->values[i]);
    }
    if (second->count > 0) {
        sg_curve_add(&whole, share, first->count > 0 ? first->values[first->count - 1] : 0.0);
        sg_curve_add(&whole, share, second->values[0]);
    }
    for (int i = 0; i < second->count; i++) {
        sg_curve_add(&whole, sg_lerp(share, 1.0, second->places[i]), second->values[i]);
    }
    return whole;
}
