#include "play/import/import.h"

#include <stdlib.h>

#include "play/import/archive.h"
#include "play/import/guitar_pro.h"
#include "play/import/musicxml.h"
#include "play/import/performed.h"
#include "play/sheet/sheet_text.h"

/* Past any byte-order mark and space, in UTF-8 or UTF-16. */
static bool is_xml(SgBytes contents) {
    enum { LONGEST_LEAD = 4096 };
    size_t at = 0;
    while (at < contents.size && at < LONGEST_LEAD &&
           (contents.bytes[at] <= ' ' || contents.bytes[at] >= 0xBB)) {
        at++;
    }
    return at < contents.size && contents.bytes[at] == '<';
}

bool sg_is_sheet_music(SgBytes contents) {
    return sg_is_zip(contents) || sg_is_gpx(contents) || sg_is_gp5(contents) || is_xml(contents);
}

static void read_xml(SgSheet *sheet, SgBytes contents) {
    SgXmlTree tree = sg_xml_parse(sheet, contents);
    const char *kind = tree.root ? tree.root->name : "";
    if (strcmp(kind, "GPIF") == 0) {
        sg_read_gpif(sheet, tree.root);
    } else if (strcmp(kind, "score-partwise") == 0 || strcmp(kind, "score-timewise") == 0) {
        sg_read_musicxml(sheet, tree.root);
    } else {
        sg_sheet_fail(sheet, "it is XML, but <%.40s> is no MusicXML score", kind);
    }
    sg_xml_free(&tree);
}

/* Guitar Pro's score has a fixed name. MusicXML's is named in a list. */
static SgBytes unzip_score(SgSheet *sheet, SgBytes zip) {
    SgBytes score = sg_zip_file(sheet, zip, "Content/score.gpif");
    const SgBytes list =
        score.bytes ? (SgBytes){0} : sg_zip_file(sheet, zip, "META-INF/container.xml");
    if (list.bytes) {
        SgXmlTree tree = sg_xml_parse(sheet, list);
        score = sg_zip_file(sheet, zip, sg_xml_text(tree.root, "rootfiles/rootfile/@full-path"));
        sg_xml_free(&tree);
    }
    free(list.bytes);
    return score;
}

static void read_sheet(SgSheet *sheet, SgBytes contents) {
    if (sg_is_gp5(contents)) {
        sg_read_gp5(sheet, contents);
    } else if (is_xml(contents)) {
        read_xml(sheet, contents);
    } else {
        const SgBytes score = sg_is_zip(contents) ? unzip_score(sheet, contents)
                                                  : sg_gpx_file(sheet, contents, "score.gpif");
        if (!is_xml(score)) {
            sg_sheet_fail(
                sheet, "the archive holds no MusicXML or Guitar Pro score, or one that is locked");
        }
        read_xml(sheet, score);
        free(score.bytes);
    }
    if (sheet->part_count == 0 || sheet->bar_count == 0) {
        sg_sheet_fail(sheet, "the score has no parts or no bars");
    }
}

static void list_omissions(const SgSheet *sheet, SgError *remark) {
    sg_error_set(remark, "%s",
                 sheet->octave_guessed ? "a guitar's notes are taken to be written an octave high"
                                       : "");
    for (int i = 0; i < sheet->omission_count; i++) {
        sg_error_set(remark, "%s%s%s%s", remark->text, *remark->text ? "; " : "",
                     i == 0 ? "not played: " : "", sheet->omissions[i]);
    }
}

static char *finish(SgSheet *sheet, SgError *remark) {
    char *text = sheet->failed ? NULL : sg_sheet_text(sheet);
    *remark = sheet->error;
    if (text) {
        list_omissions(sheet, remark);
    }
    sg_sheet_free(sheet);
    return text;
}

char *sg_import(SgBytes contents, SgError *remark) {
    SgSheet sheet = {0};
    read_sheet(&sheet, contents);
    return finish(&sheet, remark);
}

char *sg_import_performance(const SgScore *score, SgError *remark) {
    SgSheet sheet = {0};
    sg_read_performance(&sheet, score);
    return finish(&sheet, remark);
}
