/* A scenario's own checks. A failed one is recorded and the scenario goes on.
 * The macros use the scenario's `bench` and give true if the check held. */
#ifndef LCDCOSIM_EXPECT_H
#define LCDCOSIM_EXPECT_H

#include <lcdcosim/types.h>

#define LCS_EXPECT(condition) lcs_expect_true(bench, __FILE__, __LINE__, #condition, (condition))
#define LCS_EXPECT_EQ(actual, expected) \
    lcs_expect_equal(bench, __FILE__, __LINE__, #actual, (int64_t)(actual), (int64_t)(expected))
#define LCS_EXPECT_NEAR(actual, expected, tolerance)                                          \
    lcs_expect_near(bench, __FILE__, __LINE__, #actual, (double)(actual), (double)(expected), \
                    (double)(tolerance))
#define LCS_EXPECT_LEVEL(pin, level) lcs_expect_level(bench, __FILE__, __LINE__, (pin), (level))
/* Compares dark and clear with lcs_glass(). A mismatch writes expected, actual and difference. */
#define LCS_EXPECT_PICTURE(picture) lcs_expect_picture(bench, __FILE__, __LINE__, (picture))

/* Makes `call`, a call of a void function with checks in it. If one fails, the message gives the
 * line of this macro, not the line inside the function. Where these nest, the outermost counts. */
#define LCS_CITE_CALLER(bench, call) \
    (lcs_begin_citing((bench), __FILE__, __LINE__), (call), lcs_end_citing(bench))

/* From here on the rule does not fail the run; the run fails if the rule never fires. */
LCS_API void lcs_expect_finding(lcs_bench *bench, const char *rule);
/* From here on the rules that match do not fail the run. `*` stands for any text. */
LCS_API void lcs_allow(lcs_bench *bench, const char *rule);
/* How often the rules that match have fired so far. */
LCS_API uint64_t lcs_finding_count(lcs_bench *bench, const char *rule);

LCS_API bool lcs_expect_true(lcs_bench *bench, const char *file, int line, const char *text,
                             bool holds);
LCS_API bool lcs_expect_equal(lcs_bench *bench, const char *file, int line, const char *text,
                              int64_t actual, int64_t expected);
LCS_API bool lcs_expect_near(lcs_bench *bench, const char *file, int line, const char *text,
                             double actual, double expected, double tolerance);
LCS_API bool lcs_expect_level(lcs_bench *bench, const char *file, int line, const char *pin,
                              const char *level);
LCS_API bool lcs_expect_picture(lcs_bench *bench, const char *file, int line,
                                const lcs_picture *expected);
LCS_API void lcs_begin_citing(lcs_bench *bench, const char *file, int line);
LCS_API void lcs_end_citing(lcs_bench *bench);

#endif
