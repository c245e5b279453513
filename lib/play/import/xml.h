/* An XML file as a tree, by Expat. Nothing outside the file is ever read.
 *
 * A path is names with slashes between. An attribute is a child whose name starts with @. All of
 * these take NULL for an element that is missing. */
#ifndef SG_XML_H
#define SG_XML_H

#include "play/sheet/sheet.h"

typedef struct SgXml SgXml;
struct SgXml {
    const char *name, *text; /* the text is trimmed */
    SgXml *child, *next;
};

typedef struct SgXmlBlock SgXmlBlock;

typedef struct {
    const SgXml *root; /* NULL if the sheet has failed */
    SgXmlBlock *blocks;
} SgXmlTree;

SgXmlTree sg_xml_parse(SgSheet *sheet, SgBytes contents);
void sg_xml_free(SgXmlTree *tree);

const SgXml *sg_xml_at(const SgXml *element, const char *path);
/* The next of its brothers that has the same name. */
const SgXml *sg_xml_again(const SgXml *element);
#define SG_XML_EACH(each, element, path)                                                           \
    for (const SgXml *(each) = sg_xml_at(element, path); (each); (each) = sg_xml_again(each))
/* The first of a path's elements that has that text at `key`. */
const SgXml *sg_xml_where(const SgXml *element, const char *path, const char *key,
                          const char *text);

/* Empty if there is none. */
const char *sg_xml_text(const SgXml *element, const char *path);
bool sg_xml_is(const SgXml *element, const char *path, const char *text);
/* These are kept within bounds at which sums and products cannot overflow. */
double sg_xml_number(const SgXml *element, const char *path, double otherwise);
int sg_xml_whole(const SgXml *element, const char *path, int otherwise);
/* Reads the next whole number in a list, and moves past it. Fails at the list's end. */
bool sg_next_whole(const char **list, int *number);

#endif
