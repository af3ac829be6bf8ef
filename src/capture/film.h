/* Writes the frames of a run: one, all, or their average. */
#ifndef LCS_CAPTURE_FILM_H
#define LCS_CAPTURE_FILM_H

#include "formats/picture.h"

/* Any of the paths may be NULL. */
typedef struct {
    const char *picture;
    uint64_t frame;     /* the one for `picture`, counting from 1; 0 leaves it to the run */
    const char *frames; /* "dir/name.png" stands for dir/name-00001.png and so on */
    const char *average;
} lcs_film_options;

/* Starts zeroed, but for the options. */
typedef struct {
    lcs_film_options options;
    uint64_t count;
    lcs_picture *average;
    uint64_t *sums;
    GError *error;
} lcs_film;

void lcs_film_add(lcs_film *film, const lcs_picture *frame);
/* Writes the average and frees the film. Fails if a file could not be written, or had no frame. */
bool lcs_film_finish(lcs_film *film, GError **error);

#endif
