#include "dsp/pickup/pickup.h"

const char *const sg_pickup_names[SG_PICKUPS] = {"bridge", "middle", "neck"};

/* Tables 4 and 5 as physical figures. The positions are those at which a 648 mm string has the
 * printed delays, and the shelves' gains and poles are those of the printed coefficients. */
static const SgPickupPlace PLACES[SG_PICKUPS] = {{46.7, 1.8}, {94.8, 3.5}, {155.6, 6.5}};
static const double LOWPASS_A[SG_PICKUPS] = {-0.65, -0.704255, -0.8};
static const double SHELF_DB[SG_PICKUPS] = {25.0, 19.574, 10.0};
static const double SHELF_HZ[SG_PICKUPS] = {2836.0, 3122.0, 3520.0};

SgPickupPlace sg_pickup_preset(SgPickupPreset preset) { return PLACES[preset]; }

/* Straight lines through the three measured heights, continued beyond them. */
static double at_height(const double column[SG_PICKUPS], double height_mm) {
    const int i = height_mm > PLACES[SG_PICKUP_MIDDLE].height_mm;
    const double span_mm = PLACES[i + 1].height_mm - PLACES[i].height_mm;
    return sg_lerp(column[i], column[i + 1], (height_mm - PLACES[i].height_mm) / span_mm);
}

SgCombSpec sg_pickup_comb(const SgPickup *pickup, double rate) {
    const double height_mm = pickup->place.height_mm;
    SgCombSpec spec = {
        .hz = pickup->open_hz,
        .stiffness = pickup->stiffness,
        .position = sg_min(pickup->place.position_mm / pickup->scale_mm, 1.0),
        .lowpass_a = sg_one_pole_at_rate(at_height(LOWPASS_A, height_mm), SG_PAPER_2011_RATE, rate),
        .gain = pickup->gain};
    const SgShelf by_height = {{at_height(SHELF_HZ, height_mm), SG_BUTTERWORTH_Q},
                               at_height(SHELF_DB, height_mm)};
    const SgShelf *shelf = pickup->shelf.poles.hz > 0.0 ? &pickup->shelf : &by_height;
    sg_chain_add(&spec.tone, sg_low_shelf(shelf->poles, shelf->gain_db, rate));
    return spec;
}
