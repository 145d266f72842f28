#include <stdint.h>
#include <stdlib.h>

#include "suite.h"

double random_unit(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (double)(state >> 11) / 0x1p53;
}

int main(int argc, char **argv) {
    (void)argc;
    TCase *tests = tcase_create("unit");
    tcase_set_timeout(tests, 0); /* speed belongs to the benchmarks */
    add_tests(tests);
    Suite *suite = suite_create(argv[0]);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
