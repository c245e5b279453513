#include "play/import/xml.h"

#include <expat.h>
#include <stdlib.h>

#include "model/text.h"
#include "play/import/code_page.h"

enum {
    DEEPEST = 64,
    MOST_ELEMENTS = 6000000,
    LONGEST_TEXT = 8192,
    BLOCK_BYTES = 1 << 20,
    NAME_SLOTS = 1024
};

static const double LARGEST_NUMBER = 1e9;

struct SgXmlBlock {
    SgXmlBlock *earlier;
    size_t used;
    _Alignas(SgXml) char bytes[BLOCK_BYTES];
};

typedef struct {
    SgSheet *sheet;
    XML_Parser parser;
    SgXmlTree tree;
    SgXml top;
    SgXml *open[DEEPEST + 1], *last_child[DEEPEST + 1];
    int depth, elements, length;
    char text[LONGEST_TEXT];
    const char *names[NAME_SLOTS]; /* that were seen last, so that each is kept about once */
} Builder;

static void *take(Builder *b, size_t size) {
    SgXmlBlock *block = b->tree.blocks;
    size = (size + _Alignof(SgXml) - 1) / _Alignof(SgXml) * _Alignof(SgXml);
    if (!block || block->used + size > BLOCK_BYTES) {
        block = sg_sheet_allocate(b->sheet, 0, sizeof *block);
        if (!block) {
            return NULL;
        }
        block->earlier = b->tree.blocks;
        b->tree.blocks = block;
    }
    block->used += size;
    return block->bytes + block->used - size;
}

static const char *keep_text(Builder *b, const char *text, size_t length) {
    for (; length > 0 && (uint8_t)*text <= ' '; length--) {
        text++;
    }
    while (length > 0 && (uint8_t)text[length - 1] <= ' ') {
        length--;
    }
    length = length < LONGEST_TEXT ? length : LONGEST_TEXT;
    char *kept = length > 0 ? take(b, length + 1) : NULL;
    return kept ? memcpy(kept, text, length) : "";
}

static const char *keep_name(Builder *b, const char *name) {
    unsigned hash = 0;
    for (const char *c = name; *c; c++) {
        hash = (31 * hash + (uint8_t)*c) % NAME_SLOTS;
    }
    if (!b->names[hash] || strcmp(b->names[hash], name) != 0) {
        b->names[hash] = keep_text(b, name, strlen(name));
    }
    return b->names[hash];
}

static SgXml *add_child(Builder *b, const char *name, const char *text) {
    if (++b->elements > MOST_ELEMENTS || b->depth == DEEPEST) {
        sg_sheet_fail(b->sheet, "more than the limit of %d elements, or nested over %d deep",
                      MOST_ELEMENTS, DEEPEST - 1);
    }
    SgXml *element = b->sheet->failed ? NULL : take(b, sizeof *element);
    if (!element) {
        XML_StopParser(b->parser, XML_FALSE);
        return NULL;
    }
    *element = (SgXml){keep_name(b, name), keep_text(b, text, strlen(text))};
    *(b->last_child[b->depth] ? &b->last_child[b->depth]->next : &b->open[b->depth]->child) =
        element;
    b->last_child[b->depth] = element;
    return element;
}

/* Most attributes only say where a thing is printed. */
static void begin(void *builder, const char *name, const char **attributes) {
    Builder *b = builder;
    SgXml *element = add_child(b, name, "");
    if (element) {
        b->open[++b->depth] = element;
        b->last_child[b->depth] = NULL;
        b->length = 0;
    }
    for (; element && *attributes; attributes += 2) {
        char marked[64] = "@";
        if (strncmp(*attributes, "default-", 8) != 0 && strncmp(*attributes, "relative-", 9) != 0) {
            add_child(b, strncat(marked, *attributes, sizeof marked - 2), attributes[1]);
        }
    }
}

static void gather(void *builder, const char *text, int length) {
    Builder *b = builder;
    length = sg_min_int(length, LONGEST_TEXT - b->length);
    memcpy(b->text + b->length, text, (size_t)length);
    b->length += length;
}

static void end(void *builder, const char *name) {
    Builder *b = builder;
    (void)name;
    if (!b->sheet->failed) {
        b->open[b->depth--]->text = keep_text(b, b->text, (size_t)b->length);
    }
    b->length = 0;
}

/* Entities and default attributes, with which a small file could grow without bounds. */
static void begin_doctype(void *builder, const char *name, const char *system, const char *public,
                          int has_declarations) {
    (void)name, (void)system, (void)public;
    if (has_declarations) {
        sg_sheet_fail(((Builder *)builder)->sheet,
                      "it declares entities or a DTD of its own, which is not allowed");
        XML_StopParser(((Builder *)builder)->parser, XML_FALSE);
    }
}

/* The bytes tell the encoding, since an editor that changes it leaves the declaration as it was. */
static void build(Builder *b, SgBytes contents) {
    char *decoded = sg_text_decode(contents);
    char *text = decoded ? sg_as_utf8(b->sheet, decoded, (int)strlen(decoded)) : NULL;
    free(decoded);
    b->parser = text ? XML_ParserCreate("UTF-8") : NULL;
    if (b->parser) {
        const char *start = text + strspn(text, " \t\n");
        XML_SetUserData(b->parser, b);
        XML_SetElementHandler(b->parser, begin, end);
        XML_SetCharacterDataHandler(b->parser, gather);
        XML_SetStartDoctypeDeclHandler(b->parser, begin_doctype);
        if (XML_Parse(b->parser, start, (int)strlen(start), XML_TRUE) != XML_STATUS_OK) {
            sg_sheet_fail(b->sheet, "line %d: broken XML (%s)",
                          (int)XML_GetCurrentLineNumber(b->parser),
                          XML_ErrorString(XML_GetErrorCode(b->parser)));
        }
        XML_ParserFree(b->parser);
    } else {
        sg_sheet_fail(b->sheet, "its XML is not text");
    }
    free(text);
}

SgXmlTree sg_xml_parse(SgSheet *sheet, SgBytes contents) {
    Builder b = {sheet};
    b.open[0] = &b.top;
    if (!sheet->failed) {
        build(&b, contents);
    }
    return (SgXmlTree){sheet->failed ? NULL : b.top.child, b.tree.blocks};
}

void sg_xml_free(SgXmlTree *tree) {
    while (tree->blocks) {
        SgXmlBlock *earlier = tree->blocks->earlier;
        free(tree->blocks);
        tree->blocks = earlier;
    }
}

/* Where several have the path's first name, it is the first in which the rest is found. */
const SgXml *sg_xml_at(const SgXml *element, const char *path) {
    const size_t length = strcspn(path, "/");
    if (length == 0) {
        return element;
    }
    for (const SgXml *child = element ? element->child : NULL; child; child = child->next) {
        if (*child->name == *path && strncmp(child->name, path, length) == 0 &&
            child->name[length] == '\0') {
            const SgXml *found = path[length] ? sg_xml_at(child, path + length + 1) : child;
            if (found) {
                return found;
            }
        }
    }
    return NULL;
}

const SgXml *sg_xml_again(const SgXml *element) {
    const SgXml *next = element->next;
    while (next && strcmp(next->name, element->name) != 0) {
        next = next->next;
    }
    return next;
}

const SgXml *sg_xml_where(const SgXml *element, const char *path, const char *key,
                          const char *text) {
    SG_XML_EACH(each, element, path) {
        if (sg_xml_is(each, key, text)) {
            return each;
        }
    }
    return NULL;
}

const char *sg_xml_text(const SgXml *element, const char *path) {
    const SgXml *found = sg_xml_at(element, path);
    return found ? found->text : "";
}

bool sg_xml_is(const SgXml *element, const char *path, const char *text) {
    return sg_text_is(sg_xml_text(element, path), text);
}

double sg_xml_number(const SgXml *element, const char *path, double otherwise) {
    double number = 0.0;
    return sg_text_number(sg_xml_text(element, path), &number)
               ? sg_clamp(number, -LARGEST_NUMBER, LARGEST_NUMBER)
               : otherwise;
}

int sg_xml_whole(const SgXml *element, const char *path, int otherwise) {
    return (int)lround(sg_clamp(sg_xml_number(element, path, otherwise), -1e6, 1e6));
}

bool sg_next_whole(const char **list, int *number) {
    char *rest = NULL;
    *list += strcspn(*list, "-0123456789");
    *number = (int)sg_clamp((double)strtol(*list, &rest, 10), -1e6, 1e7);
    const bool found = rest > *list;
    *list = rest;
    return found;
}
