#include "dsp/filter/linear.h"

#include "dsp/numeric.h"

static void swap(double *a, double *b) {
    const double kept = *a;
    *a = *b;
    *b = kept;
}

/* In pairs, which is the vector that every processor has. */
static void subtract(double *restrict row, double factor, const double *restrict other, int count) {
    int i = 0;
    for (; i + 2 <= count; i += 2) {
        row[i] -= factor * other[i];
        row[i + 1] -= factor * other[i + 1];
    }
    if (i < count) {
        row[i] -= factor * other[i];
    }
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
            subtract(matrix + row * size + column + 1, factor, pivot_row + column + 1,
                     size - column - 1);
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
