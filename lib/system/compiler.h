/* What differs among compilers. */
#ifndef SG_COMPILER_H
#define SG_COMPILER_H

#include <stdio.h>

/* Has a function's arguments checked as printf's are. MinGW has two printfs to choose from. */
#ifdef __MINGW_PRINTF_FORMAT
#define SG_PRINTF(string, first) __attribute__((format(__MINGW_PRINTF_FORMAT, string, first)))
#else
#define SG_PRINTF(string, first) __attribute__((format(printf, string, first)))
#endif

/* For the one function of a Pd object that Pd itself must see. */
#ifdef _WIN32
#define SG_EXPORT __declspec(dllexport)
#else
#define SG_EXPORT __attribute__((visibility("default")))
#endif

#endif
