#include "play/import/guitar_pro.h"

const char *const sg_gp_directions[SG_GP_DIRECTIONS] = {"Coda",
                                                        "DoubleCoda",
                                                        "Segno",
                                                        "SegnoSegno",
                                                        "Fine",
                                                        "DaCapo",
                                                        "DaCapoAlCoda",
                                                        "DaCapoAlDoubleCoda",
                                                        "DaCapoAlFine",
                                                        "DaSegno",
                                                        "DaSegnoAlCoda",
                                                        "DaSegnoAlDoubleCoda",
                                                        "DaSegnoAlFine",
                                                        "DaSegnoSegno",
                                                        "DaSegnoSegnoAlCoda",
                                                        "DaSegnoSegnoAlDoubleCoda",
                                                        "DaSegnoSegnoAlFine",
                                                        "DaCoda",
                                                        "DaDoubleCoda"};

void sg_gp_direct(SgBar *bar, int direction) {
    enum { FINE = 4, FIRST_JUMP, TO_CODA = 17 };
    static const SgSign places[] = {SG_CODA, SG_DOUBLE_CODA, SG_SEGNO, SG_DOUBLE_SEGNO};
    static const SgSign backs[] = {SG_CAPO, SG_SEGNO, SG_DOUBLE_SEGNO};
    static const SgSign ends[] = {SG_NO_SIGN, SG_CODA, SG_DOUBLE_CODA, SG_FINE};
    if (direction >= TO_CODA) {
        bar->leaves[places[direction - TO_CODA]] = true;
    } else if (direction >= FIRST_JUMP) {
        bar->jump = (SgJump){backs[(direction - FIRST_JUMP) / SG_COUNT(ends)],
                             ends[(direction - FIRST_JUMP) % SG_COUNT(ends)]};
    } else if (direction == FINE) {
        bar->leaves[SG_FINE] = true;
    } else if (direction >= 0) {
        bar->starts[places[direction]] = true;
    }
}

void sg_gp_slide(SgSheetNote *note, unsigned flags) {
    static const SgTechnique slides[] = {SG_SHIFTS_ON, SG_SLIDES_ON,     SG_OUT_DOWN,
                                         SG_OUT_UP,    SG_IN_FROM_BELOW, SG_IN_FROM_ABOVE};
    for (unsigned i = 0; i < SG_COUNT(slides); i++) {
        note->has[slides[i]] = flags >> i & 1U;
    }
}

void sg_gp_harmonic(SgSheet *sheet, SgSheetNote *note, int fret, bool natural, double frets_above) {
    note->partial = sg_partial_near(frets_above > 0.0 ? frets_above : natural ? fret : 12.0);
    note->partial = note->partial == 0 && !natural ? 2 : note->partial;
    note->pitch -= natural && note->partial > 0 ? fret : 0;
    if (note->partial == 0) {
        sg_sheet_omit(sheet, "harmonics away from a node");
    }
}
