/* The library in a demanding host. The argument names the case. */
#define _GNU_SOURCE
#include <dirent.h>
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>
#ifndef _WIN32
#include <sys/resource.h>
#include <sys/wait.h>
#endif
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "expect.h"

enum { TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW };

#ifdef _WIN32
/* As in glibc, for both the x87 and the SSE unit. */
static int fegetexcept(void) { return (int)(~_mm_getcsr() >> 7) & TRAPS; }

static void feenableexcept(int traps) {
    unsigned short control;
    __asm__ volatile("fnstcw %0" : "=m"(control));
    control &= (unsigned short)~traps;
    __asm__ volatile("fldcw %0" : : "m"(control));
    _mm_setcsr(_mm_getcsr() & ~((unsigned)traps << 7));
}
#endif

static int32_t sees_host_state(int64_t done, int64_t total, void *traps) {
    volatile double one = 1, three = 3;
    EXPECT(done <= total && fegetexcept() == *(int *)traps && !fetestexcept(TRAPS));
    EXPECT(one / three * three > 1); /* rounded upward, and inexact */
    return 0;
}

static void floating_point(void) {
    Results calm, strict;
    forchup_grid *grid = rock(2, 6);
    forchup_options *options;
    forchup_model *model;
    double gstar, tiny[2], flushed[2];
    OK(run_job(2, 12, 3, 2, &calm));
    OK(forchup_upscale(grid, (int64_t[]){2, 2}, NULL, &model));
    OK(forchup_model_velocity(model, 0, (double[]){1e-310, 0}, 1, 1, tiny, NULL));

    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(TRAPS); /* not every processor can */
    int traps = fegetexcept();
    fesetround(FE_UPWARD);
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | 0x8040); /* subnormals are zero, as under -ffast-math */
    unsigned before = _mm_getcsr();
#endif
    OK(run_job(2, 12, 3, 2, &strict));
    OK(forchup_model_velocity(model, 0, (double[]){1e-310, 0}, 1, 1, flushed, NULL));
    OK(forchup_model_gstar(model, 0, (double[]){0, 0}, 1, 1, &gstar));
    REFUSED("NaN", forchup_model_gstar(model, 0, (double[]){1, 0}, NAN, 1, &gstar));
    REFUSED("finite", forchup_model_gstar(model, 0, (double[]){1e300, 0}, 1e-300, 1, &gstar));
    EXPECT(same(&calm, &strict) && memcmp(tiny, flushed, sizeof tiny) == 0);
    EXPECT(!fetestexcept(FE_ALL_EXCEPT) && fegetexcept() == traps && fegetround() == FE_UPWARD);
#ifdef __x86_64__
    EXPECT(_mm_getcsr() == before);
#endif

    /* The flag that the callback raises is the host's own, so it stays. */
    forchup_model_free(model);
    OK(forchup_options_create(&options));
    OK(forchup_options_set_int(options, "threads", 2));
    OK(forchup_options_set_progress(options, sees_host_state, &traps));
    OK(forchup_upscale(grid, (int64_t[]){2, 2}, options, &model));
    EXPECT(fetestexcept(FE_ALL_EXCEPT) == FE_INEXACT);
}

enum { QUERIES = 4000, THREADS = 8 };
static forchup_model *shared_model;
static double alone[QUERIES][12];
static pthread_barrier_t together;

static void ask(int n, double *answer) {
    double gradient[] = {n - 2000.0, 1e-3 * n * n, 5};
    OK(forchup_model_velocity(shared_model, n % 8, gradient, 1, 1 + n % 3, answer, answer + 3));
}

static void *ask_everything(void *own_block) {
    char message[32];
    double answer[12];
    sprintf(message, "block is %d;", *(int *)own_block);
    REFUSED(message, forchup_model_porosity(shared_model, *(int *)own_block, answer));
    pthread_barrier_wait(&together);
    for (int n = 0; n < QUERIES; n++) {
        ask(n, answer);
        EXPECT(memcmp(answer, alone[n], sizeof answer) == 0);
    }
    EXPECT(strstr(forchup_last_error(), message) != NULL);
    return NULL;
}

static void eight_threads(void) {
    pthread_t threads[THREADS];
    int own_blocks[THREADS];
    OK(forchup_upscale(rock(3, 4), (int64_t[]){2, 2, 2}, NULL, &shared_model));
    for (int n = 0; n < QUERIES; n++) ask(n, alone[n]);
    pthread_barrier_init(&together, NULL, THREADS);
    for (int n = 0; n < THREADS; n++) {
        own_blocks[n] = 100 + n;
        EXPECT(!pthread_create(&threads[n], NULL, ask_everything, &own_blocks[n]));
    }
    for (int n = 0; n < THREADS; n++) pthread_join(threads[n], NULL);
}

static void *work_everywhere(void *unused) {
    Results results;
    forchup_model *model;
    OK(run_job(2, 64, 1, 1, &results));
    OK(run_job(3, 10, 2, 1, &results));
    OK(forchup_upscale(rock(3, 3), (int64_t[]){1, 1, 1}, NULL, &model));
    OK(forchup_model_export_json(model, "model.json"));
    OK(forchup_model_save(model, "model.forchup"));
    OK(forchup_model_load("model.forchup", &model));
    return unused;
}

static void small_stack(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    EXPECT(!pthread_attr_setstacksize(&attributes, 256 << 10));
    EXPECT(!pthread_create(&thread, &attributes, work_everywhere, NULL));
    pthread_join(thread, NULL);
}

#ifndef _WIN32
static int entries(const char *folder) {
    DIR *listing = opendir(folder);
    int count = -2;
    while (readdir(listing)) count++;
    closedir(listing);
    return count;
}

static void forking(void) {
    Results parent, again;
    sigset_t mask;
    int status;
    OK(run_job(2, 12, 3, 4, &parent));
    /* A joined thread can linger in the list for a moment. */
    for (int wait = 0; wait < 500 && entries("/proc/self/task") > 1; wait++) usleep(10000);
    EXPECT(entries("/proc/self/task") == 1);
    EXPECT(!pthread_sigmask(SIG_BLOCK, NULL, &mask) && !sigismember(&mask, SIGINT));
    pid_t child = fork();
    if (child == 0) alarm(60);
    OK(run_job(2, 12, 3, 4, &again));
    EXPECT(same(&parent, &again));
    if (child == 0) _exit(0);
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

static void set_limit(int resource, rlim_t value) {
    struct rlimit limit;
    getrlimit(resource, &limit);
    limit.rlim_cur = value;
    EXPECT(!setrlimit(resource, &limit));
}

static void memory_limit(void) {
    const int64_t side = 20000, count = 4000 * 4000;
    forchup_grid *huge, *large;
    forchup_model *model;
    forchup_flow *flow;
    forchup_solution *solution;
    Results unlimited, limited;
    double *values = calloc((size_t)count, sizeof *values);
    OK(run_job(2, 12, 3, 1, &unlimited));
    OK(forchup_grid_create(2, (int64_t[]){4000, 4000}, (double[]){1, 1}, &large));
    OK(forchup_grid_create(2, (int64_t[]){side, side}, (double[]){1, 1}, &huge));
    OK(forchup_grid_set_field(huge, FORCHUP_FIELD_PERMEABILITY, (double[]){1}, 1));
    OK(forchup_flow_create(1, 1, &flow));
    OK(forchup_flow_set_outlet(flow, FORCHUP_SIDE_X_MAX, 1));

    unsigned long pages;
    EXPECT(fscanf(fopen("/proc/self/statm", "r"), "%lu", &pages) == 1);
    set_limit(RLIMIT_AS, pages * (rlim_t)getpagesize() + (3 << 20));
    const int32_t full = FORCHUP_ERROR_OUT_OF_MEMORY;
    FAILS(full, "memory", forchup_grid_set_field(large, FORCHUP_FIELD_POROSITY, values, count));
    FAILS(full, "memory", forchup_upscale(huge, (int64_t[]){side, side}, NULL, &model));
    FAILS(full, "memory", forchup_grid_solve_pss(huge, flow, NULL, &solution));
    /* There is no room for a thread's stack either, and the work gets done without. */
    OK(run_job(2, 12, 3, 4, &limited));
    EXPECT(same(&unlimited, &limited));
}

static void full_disk(void) {
    forchup_model *small, *large;
    int64_t size, size_now;
    OK(forchup_upscale(rock(2, 2), (int64_t[]){1, 1}, NULL, &small));
    OK(forchup_upscale(rock(2, 12), (int64_t[]){6, 6}, NULL, &large));
    OK(forchup_model_saved_size(small, &size));
    OK(forchup_model_save(small, "kept.forchup"));
    int files = entries(".");
    FAILS(FORCHUP_ERROR_IO, "No space left", forchup_model_save(large, "/dev/full"));

    /* A limit on file size makes a write fail part of the way, as a full disk does. */
    signal(SIGXFSZ, SIG_IGN);
    set_limit(RLIMIT_FSIZE, (rlim_t)size + 100);
    FAILS(FORCHUP_ERROR_IO, "kept.forchup: cannot write", forchup_model_save(large, "kept.forchup"));
    FAILS(FORCHUP_ERROR_IO, "kept.forchup: cannot write", forchup_model_export_json(large, "kept.forchup"));
    FAILS(FORCHUP_ERROR_IO, "new.forchup: cannot write", forchup_model_save(large, "new.forchup"));
    OK(forchup_model_load("kept.forchup", &small));
    EXPECT(!forchup_model_saved_size(small, &size_now) && size_now == size && entries(".") == files);
}

static pthread_t caller;
static int callbacks, returned;

static void *cancel_the_caller(void *unused) {
    EXPECT(!pthread_cancel(caller));
    return unused;
}

/* Has another thread cancel this one, and passes cancellation points of its own. */
static int32_t gets_cancelled(int64_t done, int64_t total, void *unused) {
    pthread_t other;
    EXPECT(done <= total && !pthread_create(&other, NULL, cancel_the_caller, unused));
    pthread_join(other, NULL);
    pthread_testcancel();
    callbacks++;
    return 0;
}

static int swap_cancel_state(int state) {
    EXPECT(!pthread_setcancelstate(state, &state));
    return state;
}

/* The request comes in the first call, and is pending in all that follow. */
static void *work_while_cancelled(void *state) {
    forchup_options *options = rough();
    forchup_model *model, *loaded;
    Results results;
    double gstar;
    caller = pthread_self();
    swap_cancel_state(*(int *)state);
    OK(forchup_options_set_int(options, "threads", 3));
    OK(forchup_options_set_progress(options, gets_cancelled, NULL));
    OK(forchup_upscale(rock(2, 12), (int64_t[]){3, 3}, options, &model));
    OK(forchup_model_save(model, "model.forchup"));
    OK(forchup_model_export_json(model, "model.json"));
    OK(forchup_model_load("model.forchup", &loaded));
    FAILS(FORCHUP_ERROR_IO, "missing", forchup_model_load("missing", &loaded));
    OK(run_job(2, 12, 3, 0, &results));
    OK(forchup_model_gstar(model, 0, (double[]){1, 0}, 1, 1, &gstar));
    REFUSED("block", forchup_model_gstar(model, 9, (double[]){1, 0}, 1, 1, &gstar));
    forchup_model_free(model);
    EXPECT(swap_cancel_state(*(int *)state) == *(int *)state);
    returned = 1;
    pthread_testcancel();
    return NULL;
}

static void cancellation(void) {
    int states[] = {PTHREAD_CANCEL_ENABLE, PTHREAD_CANCEL_DISABLE};
    for (int n = 0; n < 2; n++) {
        pthread_t thread;
        void *outcome;
        callbacks = returned = 0;
        EXPECT(!pthread_create(&thread, NULL, work_while_cancelled, &states[n]));
        pthread_join(thread, &outcome);
        EXPECT(callbacks > 0 && returned && outcome == (n == 0 ? PTHREAD_CANCELED : NULL));
    }
}
#endif

int main(int argc, char **argv) {
#define CASE(name) \
    if (argc == 2 && strcmp(argv[1], #name) == 0) return name(), 0
    CASE(floating_point);
    CASE(eight_threads);
    CASE(small_stack);
#ifndef _WIN32
    CASE(forking);
    CASE(memory_limit);
    CASE(full_disk);
    CASE(cancellation);
#endif
    return EXIT_FAILURE;
}
