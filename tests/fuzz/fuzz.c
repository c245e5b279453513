/* libFuzzer's entry. The variable READER says which reader it feeds. */
#include <stdlib.h>
#include <string.h>

#include "support/readers.h"

/* NOLINTBEGIN(readability-identifier-naming) */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *reader = getenv("READER");
    const SgBytes contents = {calloc(size + 1, 1), size};
    if (reader && contents.bytes) {
        memcpy(contents.bytes, data, size);
        try_reader(reader, contents);
    }
    free(contents.bytes);
    return 0;
}
/* NOLINTEND(readability-identifier-naming) */
