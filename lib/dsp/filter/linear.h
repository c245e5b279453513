/* Small systems of linear equations, solved in place with no allocation. */
#ifndef SG_LINEAR_H
#define SG_LINEAR_H

#include <stdbool.h>

/* `matrix` is size by size, row after row, and is destroyed. `vector` becomes the solution. False
 * means that the matrix is singular. */
bool sg_solve(int size, double *matrix, double *vector);

#endif
