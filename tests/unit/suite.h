/* Each file here defines add_tests, and main.c makes a program of it. */
#ifndef TESTS_UNIT_SUITE_H
#define TESTS_UNIT_SUITE_H

#include <check.h>
#undef fail /* a deprecated macro of Check, and a function of ours */

void add_tests(TCase *tests);

/* Uniform on [0, 1), from a sequence that starts the same in every test. */
double random_unit(void);

#endif
