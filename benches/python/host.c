/* The seconds that the batch of queries.py takes from C, into new memory and into the same again, and its last result. */
#define _POSIX_C_SOURCE 200809L
#include <forchup.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv) {
    const int64_t n = argc == 2 ? atoll(argv[1]) : 0;
    const double one = 1;
    int64_t *blocks = malloc((size_t)n * 32);
    double *u = malloc((size_t)n * 96);
    FILE *file = fopen("queries", "rb");
    forchup_model *model;
    if (!file || fread(blocks, 32, (size_t)n, file) != (size_t)n || forchup_model_load("model", &model)) return 1;
    for (int round = 0; round < 2; round++) {
        const double *gradients = (const double *)(blocks + n);
        const double start = now();
        if (forchup_model_velocity_batch(model, blocks, n, gradients, 3 * n, &one, 1, &one, 1, u, 3 * n, u + 3 * n, 9 * n))
            return 1;
        printf("%g ", now() - start);
    }
    printf("%.17g\n", u[3 * n - 1]);
    return 0;
}
