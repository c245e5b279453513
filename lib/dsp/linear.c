#include "dsp/linear.h"

#include "dsp/numeric.h"

static void swap(double *a, double *b) {
    const double kept = *a;
    *a = *b;
    *b = kept;
}

/* Gaussian elimination with partial pivoting. */
bool sg_solve(int size, double *matrix, double *vector) {
    for (int column = 0; column < size; column++) {
        double *pivot_row = matrix + column * size;
        int best = column;
        for (int row = column + 1; row < size; row++) {
            best =
                fabs(matrix[row * size + column]) > fabs(matrix[best * size + column]) ? row : best;
        }
        for (int i = column; i < size && best != column; i++) {
            swap(&pivot_row[i], &matrix[best * size + i]);
        }
        swap(&vector[column], &vector[best]);
        if (fabs(pivot_row[column]) < 1e-200) {
            return false;
        }
        const double inverse = 1.0 / pivot_row[column];
        for (int row = column + 1; row < size; row++) {
            const double factor = matrix[row * size + column] * inverse;
            for (int i = column + 1; i < size; i++) {
                matrix[row * size + i] -= factor * pivot_row[i];
            }
            vector[row] -= factor * vector[column];
        }
    }
    for (int row = size - 1; row >= 0; row--) {
        for (int i = row + 1; i < size; i++) {
            vector[row] -= matrix[row * size + i] * vector[i];
        }
        vector[row] /= matrix[row * size + row];
    }
    return true;
}
