/* What posix/ and windows/ provide for the rest of lib/system alone. */
#ifndef SG_NATIVE_H
#define SG_NATIVE_H

#include "system/files.h"
#include "system/process.h"

/* Calls sg_listing_add() with each name in the folder. */
void sg_read_folder(const char *path, SgListing *listing);
void sg_listing_add(SgListing *listing, const char *name);

extern const char SG_PATH_LIST_SEPARATOR[];
/* The absolute path of the program of this name, which on Windows may lack its ending. */
bool sg_take_program(const char *name, SgFilePath *path);
/* Returns its exit status. */
int sg_process_wait(const SgProcess *process);
/* Closes those of its three files that are open. */
void sg_process_close(SgProcess *process);

#endif
