/* The document is a nameless temporary file that a plan may pass to the interpreter. It is made on first use. */
#ifndef DOCUMENT_H
#define DOCUMENT_H

#include "common.h"

#include "text.h"

const char *document_path(void);
void write_document(Text content);

#endif
