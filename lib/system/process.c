#include "system/process.h"

#include <string.h>

#include "system/host.h"
#include "system/native.h"

bool sg_find_program(const char *name, SgFilePath *path) {
    if (sg_path_name(name) != name) {
        return sg_take_program(name, path);
    }
    char *list = sg_environment("PATH");
    bool found = false;
    for (const char *folder = list; folder && *folder && !found;) {
        const int length = (int)strcspn(folder, SG_PATH_LIST_SEPARATOR);
        found = length > 0 && sg_take_program(sg_path("%.*s/%s", length, folder, name).text, path);
        folder += length + (folder[length] != '\0');
    }
    free(list);
    return found;
}

void sg_process_end_input(SgProcess *process) {
    if (process->input) {
        (void)fclose(process->input);
        process->input = NULL;
    }
}

int sg_process_finish(SgProcess *process) {
    sg_process_end_input(process);
    (void)fclose(process->output);
    process->output = NULL;
    const int status = sg_process_wait(process);
    rewind(process->errors);
    return status;
}

void sg_process_close(SgProcess *process) {
    sg_process_end_input(process);
    if (process->output) {
        (void)fclose(process->output);
    }
    if (process->errors) {
        (void)fclose(process->errors);
    }
    *process = (SgProcess){0};
}
