/* The eigenvalues and eigenvectors of a real symmetric matrix, by Jacobi's method: each plane
 * rotation makes one element beside the diagonal zero, and sweeps over all of them are repeated
 * until only the diagonal is left. */
#ifndef SG_EIGEN_H
#define SG_EIGEN_H

#include <stdbool.h>

/* The values come from the least to the greatest, and row k of the matrix becomes the unit vector
 * of value k. Fails only if the matrix is not finite. */
bool sg_symmetric_eigen(double *matrix, int size, double *values);

#endif
