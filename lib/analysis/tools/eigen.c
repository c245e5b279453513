#include "analysis/tools/eigen.h"

#include "analysis/tools/allocate.h"
#include "dsp/numeric.h"

enum { MOST_SWEEPS = 60 };

/* Against the trace. */
static const double NEGLIGIBLE = 1e-15;

static void rotate_rows(double *p, double *q, int size, double cosine, double sine) {
    for (int n = 0; n < size; n++) {
        const double first = p[n];
        p[n] = cosine * first - sine * q[n];
        q[n] = sine * first + cosine * q[n];
    }
}

/* By the angle under 45 degrees that makes element (p, q) zero. */
static void rotate(double *matrix, double *vectors, int size, int p, int q) {
    double *row_p = matrix + p * size;
    double *row_q = matrix + q * size;
    const double angle = 0.5 * atan(2.0 * row_p[q] / (row_q[q] - row_p[p]));
    const double new_p = row_p[p] - tan(angle) * row_p[q];
    const double new_q = row_q[q] + tan(angle) * row_p[q];
    rotate_rows(vectors + p * size, vectors + q * size, size, cos(angle), sin(angle));
    rotate_rows(row_p, row_q, size, cos(angle), sin(angle));
    row_p[p] = new_p;
    row_q[q] = new_q;
    row_p[q] = row_q[p] = 0.0;
    for (int n = 0; n < size; n++) { /* The columns mirror the rows. */
        matrix[n * size + p] = row_p[n];
        matrix[n * size + q] = row_q[n];
    }
}

/* Returns whether there was nothing left to do. */
static bool sweep(double *matrix, double *vectors, int size) {
    double trace = 0.0;
    for (int n = 0; n < size; n++) {
        trace += fabs(matrix[n * size + n]);
    }
    bool diagonal = sg_is_finite(trace);
    for (int p = 0; p < size; p++) {
        for (int q = p + 1; q < size; q++) {
            if (!(fabs(matrix[p * size + q]) <= NEGLIGIBLE * trace)) {
                rotate(matrix, vectors, size, p, q);
                diagonal = false;
            }
        }
    }
    return diagonal;
}

bool sg_symmetric_eigen(double *matrix, int size, double *values) {
    double *vectors = SG_NEW(double, size *size);
    double *diagonal = SG_NEW(double, size);
    for (int n = 0; n < size; n++) {
        vectors[n * size + n] = 1.0;
    }
    bool found = false;
    for (int i = 0; i < MOST_SWEEPS && !found; i++) {
        found = sweep(matrix, vectors, size);
    }
    for (int n = 0; n < size; n++) {
        diagonal[n] = matrix[n * size + n];
    }
    for (int n = 0; n < size; n++) {
        int rank = 0;
        for (int k = 0; k < size; k++) {
            rank += diagonal[k] < diagonal[n] || (diagonal[k] == diagonal[n] && k < n);
        }
        values[rank] = diagonal[n];
        memcpy(matrix + rank * size, vectors + n * size, (size_t)size * sizeof *matrix);
    }
    free(diagonal);
    free(vectors);
    return found;
}
