/* Upscales all of SPE10 model 2 to 12x44x17 blocks, and prints its productivity index at three rates.
 *
 *     spe10 FOLDER
 *
 * FOLDER holds SPE10MODEL2_PERM.INC and SPE10MODEL2_PHI.INC: keywords, each followed by one plain
 * number a cell. For any other Eclipse file, use the library's deck reader. */
#include <math.h>
#include <string.h>

#include "check.h"

enum { NX = 60, NY = 220, NZ = 85, CELLS = NX * NY * NZ };
static const double MILLIDARCY = 9.869233e-16;

static void read_property(const char *folder, const char *name, const char *keyword, double *values) {
    char *path = allocate(strlen(folder) + strlen(name) + 2, 1), word[64];
    sprintf(path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    while (fscanf(file, "%63s", word) == 1 && strcmp(word, keyword) != 0) {
        int comment = strncmp(word, "--", 2) == 0;
        if (comment && fscanf(file, "%*[^\n]") == EOF) break;
    }
    for (int cell = 0; cell < CELLS; cell++) {
        if (fscanf(file, "%lf", &values[cell]) != 1) {
            fprintf(stderr, "%s: %s has %d plain numbers; it needs %d\n", path, keyword, cell, CELLS);
            exit(EXIT_FAILURE);
        }
    }
    fclose(file);
    free(path);
}

static forchup_grid *read_grid(const char *folder) {
    const char *keywords[] = {"PERMX", "PERMY", "PERMZ"};
    const int32_t k_fields[] = {FORCHUP_FIELD_PERMEABILITY_X, FORCHUP_FIELD_PERMEABILITY_Y,
                                FORCHUP_FIELD_PERMEABILITY_Z};
    const int32_t beta_fields[] = {FORCHUP_FIELD_BETA_X, FORCHUP_FIELD_BETA_Y, FORCHUP_FIELD_BETA_Z};
    double *values = allocate(CELLS, sizeof *values), *beta = allocate(CELLS, sizeof *beta);
    forchup_grid *grid;
    check(forchup_grid_create(3, (int64_t[]){NX, NY, NZ}, (double[]){NX * 6.096, NY * 3.048, NZ * 0.6096}, &grid));
    for (int axis = 0; axis < 3; axis++) {
        read_property(folder, "SPE10MODEL2_PERM.INC", keywords[axis], values);
        for (int cell = 0; cell < CELLS; cell++) {
            /* Firoozabadi and Katz's correlation, from mD to 1/m. */
            beta[cell] = values[cell] > 0 ? 2.73e10 / 0.3048 * pow(values[cell], -1.1045) : 0;
            values[cell] *= MILLIDARCY;
        }
        check(forchup_grid_set_field(grid, k_fields[axis], values, CELLS));
        check(forchup_grid_set_field(grid, beta_fields[axis], beta, CELLS));
    }
    read_property(folder, "SPE10MODEL2_PHI.INC", "PORO", values);
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_POROSITY, values, CELLS));
    free(values);
    free(beta);
    return grid;
}

static long long flagged(const forchup_model *model, int32_t flag) {
    int64_t count;
    check(forchup_model_flagged_count(model, flag, &count));
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FOLDER\n", argv[0]);
        return EXIT_FAILURE;
    }
    forchup_grid *grid = read_grid(argv[1]);
    forchup_options *options;
    forchup_model *model;
    int shown = 0;
    check(forchup_options_create(&options));
    check(forchup_options_set_int(options, "threads", 0));
    check(forchup_options_set_int(options, "border", 1));
    check(forchup_options_set_progress(options, show_progress, &shown));
    printf("Upscaling %dx%dx%d cells to 12x44x17 blocks:", NX, NY, NZ);
    check(forchup_upscale(grid, (int64_t[]){12, 44, 17}, options, &model));
    forchup_grid_free(grid);
    check(forchup_options_set_progress(options, NULL, NULL));
    printf("\nOf 8976 blocks, %lld fell short of the tolerance, and wrapping cut a channel in %lld.\n\n",
           flagged(model, FORCHUP_FLAG_SHORT_OF_TOLERANCE), flagged(model, FORCHUP_FLAG_CUT_BY_WRAPPING));

    printf("Pseudo-steady flow of gas (2e-5 Pa s, 150 kg/m3) out through the side at the largest y\n");
    printf("%12s  %s\n", "rate, m3/s", "productivity index, m3/(s Pa)");
    const double rates[] = {0.1, 10, 100};
    for (int n = 0; n < 3; n++) {
        forchup_flow *flow;
        forchup_solution *solution;
        double index;
        check(forchup_flow_create(2e-5, 150, &flow));
        check(forchup_flow_set_outlet(flow, FORCHUP_SIDE_Y_MAX, rates[n]));
        check(forchup_model_solve_pss(model, flow, options, &solution));
        check(forchup_solution_productivity_index(solution, &index));
        printf("%12g  %.4e\n", rates[n], index);
        fflush(stdout);
        forchup_solution_free(solution);
        forchup_flow_free(flow);
    }
    forchup_model_free(model);
    forchup_options_free(options);
    return 0;
}
