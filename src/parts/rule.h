/* A rule is something that a check can find broken. */
#ifndef LCS_PARTS_RULE_H
#define LCS_PARTS_RULE_H

typedef enum { LCS_SEVERITY_ERROR, LCS_SEVERITY_WARNING } lcs_severity;

typedef struct {
    const char *id; /* "protocol.undefined_command" */
    lcs_severity severity;
    const char *effect; /* in plain words, what the user would see on a real display */
} lcs_rule;

#endif
