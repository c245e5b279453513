/* The eigenvectors behind the pluck space's principal components. */
#include <stdlib.h>

#include "analysis/tools/eigen.h"
#include "support/check.h"

enum { SIZE = 100 };

/* Equal masses on a string between two fixed ends, whose modes are sines. */
TEST(a_beaded_string_has_its_modes) {
    static double matrix[SIZE * SIZE];
    double values[SIZE];
    for (int n = 0; n < SIZE * SIZE; n++) {
        const int distance = abs(n / SIZE - n % SIZE);
        matrix[n] = 2.0 * (distance == 0) - (distance == 1);
    }
    assert_true(sg_symmetric_eigen(matrix, SIZE, values));
    for (int k = 0; k < SIZE; k++) {
        const double step = SG_PI * (k + 1) / (SIZE + 1);
        const double scale = copysign(sqrt(2.0 / (SIZE + 1)), matrix[k * SIZE]);
        assert_near(values[k], 2.0 - 2.0 * cos(step), 1e-12);
        for (int n = 0; n < SIZE; n++) {
            assert_near(matrix[k * SIZE + n], scale * sin(step * (n + 1)), 1e-9);
        }
    }
}

TEST(equal_values_are_all_found_and_a_nan_is_refused) {
    double ones[9] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    double values[3];
    assert_true(sg_symmetric_eigen(ones, 3, values));
    assert_near(fabs(values[0]) + fabs(values[1]), 0.0, 1e-14);
    assert_near(values[2], 3.0, 1e-14);
    assert_near(ones[0] * ones[3] + ones[1] * ones[4] + ones[2] * ones[5], 0.0, 1e-14);
    assert_false(sg_symmetric_eigen((double[]){1, (double)NAN, (double)NAN, 1}, 2, values));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_beaded_string_has_its_modes),
        cmocka_unit_test(equal_values_are_all_found_and_a_nan_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
