/* Stands in for the C library's allocator, to count requests and to refuse chosen ones. */
#define _GNU_SOURCE
#include <errno.h>

#include "expect.h"

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);

enum { LARGE = 16 << 10 };
static volatile long requests, large_left = -1;

static int granted(size_t size) {
    requests++;
    return size < LARGE || large_left < 0 || large_left-- > 0;
}

void *malloc(size_t size) { return granted(size) ? __libc_malloc(size) : NULL; }
void *calloc(size_t count, size_t size) { return granted(count * size) ? __libc_calloc(count, size) : NULL; }
void *realloc(void *old, size_t size) { return granted(size) ? __libc_realloc(old, size) : NULL; }
int posix_memalign(void **memory, size_t alignment, size_t size) {
    return granted(size) && (*memory = __libc_memalign(alignment, size)) ? 0 : ENOMEM;
}

static void queries_do_not_allocate(int32_t dim, const char *boundary) {
    forchup_options *options = rough();
    forchup_model *model;
    const int64_t blocks[] = {0, 1};
    const double gradients[] = {5, -1, 0.5, 0, 1e9, 3}, one = 1;
    double values[24];
    long before = requests;
    OK(forchup_options_set_string(options, "boundary", boundary));
    OK(forchup_upscale(rock(dim, 4), (int64_t[]){2, 2, 2}, options, &model));
    EXPECT(requests > before);
    before = requests;
    OK(forchup_model_permeability(model, 0, values, dim * dim));
    OK(forchup_model_porosity(model, 0, values));
    OK(forchup_model_gstar(model, 0, gradients, 1, 1, values));
    OK(forchup_model_velocity(model, 0, gradients, 1, 1, values, values + 3));
    OK(forchup_model_gstar_batch(model, blocks, 2, gradients, 2 * dim, &one, 1, &one, 1, values, 2));
    OK(forchup_model_velocity_batch(model, blocks, 2, gradients, 2 * dim, &one, 1, &one, 1, values, 2 * dim,
                                    values + 6, 2 * dim * dim));
    OK(forchup_model_connection(model, 0, FORCHUP_SIDE_X_MAX, values, values + 1));
    OK(forchup_model_connection_rate(model, 0, 2, 1, 1, 1, values, values + 1, 4));
    OK(forchup_model_connection_rate_batch(model, blocks, 2, gradients, 4, &one, 1, &one, 1, values, 2, values + 2, 8));
    EXPECT(requests == before);
}

/* Refuses one large request of a job after another: the first 20, then ever more sparsely. */
static void a_refused_request_gives_a_status(int32_t dim, int64_t n, int64_t blocks) {
    Results results;
    large_left = 1000000;
    OK(run_job(dim, n, blocks, 1, &results));
    long total = 1000000 - large_left;
    EXPECT(total > 10);
    for (long refused = 0; refused < total; refused += 1 + refused / 20) {
        large_left = refused;
        EXPECT(run_job(dim, n, blocks, 1, &results) == FORCHUP_ERROR_OUT_OF_MEMORY);
    }
    large_left = -1;
}

int main(void) {
    const char *boundaries[] = {"periodic", "linear", "sealed", "paper"};
    for (int n = 0; n < 8; n++) queries_do_not_allocate(2 + n % 2, boundaries[n / 2]);
    a_refused_request_gives_a_status(2, 48, 2);
    return 0;
}
