/* platforms save NAME VECTOR   upscales with those instructions and with the portable ones, which must agree, and saves
 *                              the model and its answers
 * platforms load NAME          loads what any platform has saved, and must answer the same */
#include "expect.h"

enum { QUERIES = 400, EACH = 13 };
static double ours[QUERIES][EACH], theirs[QUERIES][EACH];

/* A velocity, its Jacobian and a connection's rate, over ten decades of the gradient. */
static void ask(const forchup_model *model, double answers[QUERIES][EACH]) {
    for (int n = 0; n < QUERIES; n++) {
        double size = ldexp(1, n % 33 - 16), gradient[] = {size * (n % 7 - 3), size * (n % 5 - 2), size * (1 + n % 3)};
        OK(forchup_model_velocity(model, n % 27, gradient, 1, 1, answers[n], answers[n] + 3));
        OK(forchup_model_connection_rate(model, n % 54, size, 0, 1, 1, answers[n] + 12, NULL, 0));
    }
}

/* The largest difference, each over the largest entry of its vector or matrix. */
static double difference(void) {
    const int parts[] = {0, 3, 12, 13};
    double worst = 0;
    for (int n = 0; n < QUERIES; n++) {
        for (int part = 0; part < 3; part++) {
            double size = 0, miss = 0;
            for (int at = parts[part]; at < parts[part + 1]; at++) {
                EXPECT(isfinite(ours[n][at]) && isfinite(theirs[n][at]));
                size = fmax(size, fabs(theirs[n][at]));
                miss = fmax(miss, fabs(ours[n][at] - theirs[n][at]));
            }
            worst = fmax(worst, miss / size);
        }
    }
    return worst;
}

static forchup_model *upscaled(const char *vector) {
    forchup_options *options;
    forchup_model *model;
    OK(forchup_options_create(&options));
    OK(forchup_options_set_int(options, "border", 1));
    OK(forchup_options_set_string(options, "vector", vector));
    OK(forchup_upscale(rock(3, 9), (int64_t[]){3, 3, 3}, options, &model));
    return model;
}

int main(int argc, char **argv) {
    char path[200];
    forchup_model *model;
    EXPECT(argc == 3 || argc == 4);
    const int saves = argc == 4;
    snprintf(path, sizeof path, "%s.answers", argv[2]);
    FILE *file = fopen(path, saves ? "wb" : "rb");
    EXPECT(file != NULL);
    if (saves) {
        ask(upscaled("portable"), theirs);
        ask(model = upscaled(argv[3]), ours);
        OK(forchup_model_save(model, argv[2]));
        EXPECT(fwrite(ours, sizeof ours, 1, file) == 1);
    } else {
        OK(forchup_model_load(argv[2], &model));
        ask(model, ours);
        EXPECT(fread(theirs, sizeof theirs, 1, file) == 1);
    }
    printf("%s %s: %.1e\n", argv[1], argv[2], difference());
    /* Fused multiply-adds round differently, and a fit's iterations magnify that. */
    EXPECT(fclose(file) == 0 && difference() <= (saves ? 1e-6 : 1e-12));
    return 0;
}
