/* Upscales a heterogeneous gas reservoir, then compares fine and coarse pseudo-steady flow. */
#include <math.h>

#include "check.h"

enum { N = 96, CELLS = N * N };
static const double VISCOSITY = 2e-5; /* Pa s */
static const double DENSITY = 150;    /* kg/m3 */

/* Patches of a few cells on a broad trend, from about 10 to 1000 mD. */
static double permeability_at(double x, double y) {
    double patches = sin(75 * x + 2 * sin(31 * y)) * cos(63 * y + 2 * sin(23 * x));
    return 1e-13 * exp(1.5 * patches + 0.8 * (x + y - 1));
}

static forchup_grid *make_grid(void) {
    static double permeability[CELLS], beta[CELLS], porosity[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
        double k = permeability_at((cell % N + 0.5) / N, (cell / N + 0.5) / N);
        permeability[cell] = k;
        beta[cell] = 5e8 * pow(k / 1e-13, -1.1);
        porosity[cell] = 0.2 + 0.02 * log(k / 1e-13);
    }
    forchup_grid *grid;
    check(forchup_grid_create(2, (int64_t[]){N, N}, (double[]){48, 48}, &grid));
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, permeability, CELLS));
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_BETA, beta, CELLS));
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_POROSITY, porosity, CELLS));
    return grid;
}

typedef struct {
    double index, speed;
} Outcome;

/* Drains the model, or without one the grid, through its side at the largest x. */
static Outcome drain(const forchup_grid *grid, const forchup_model *model, double rate) {
    forchup_flow *flow;
    forchup_solution *solution;
    check(forchup_flow_create(VISCOSITY, DENSITY, &flow));
    check(forchup_flow_set_outlet(flow, FORCHUP_SIDE_X_MAX, rate));
    check(model ? forchup_model_solve_pss(model, flow, NULL, &solution)
                : forchup_grid_solve_pss(grid, flow, NULL, &solution));

    double index, velocity[2];
    check(forchup_solution_productivity_index(solution, &index));
    check(forchup_solution_mean_velocity(solution, velocity, 2));
    forchup_solution_free(solution);
    forchup_flow_free(flow);
    return (Outcome){index, hypot(velocity[0], velocity[1])};
}

static double percent_off(double value, double truth) { return 100 * (value / truth - 1); }

int main(void) {
    const int64_t blocks[] = {8, 8};
    forchup_grid *grid = make_grid();
    forchup_options *options;
    forchup_model *model, *darcy;
    int shown = 0;
    check(forchup_options_create(&options));
    check(forchup_options_set_int(options, "threads", 0));
    check(forchup_options_set_int(options, "border", 1));
    check(forchup_options_set_progress(options, show_progress, &shown));

    printf("forchup %s\nUpscaling %dx%d cells to 8x8 blocks:", forchup_version(), N, N);
    check(forchup_upscale(grid, blocks, options, &model));
    int64_t short_blocks;
    check(forchup_model_flagged_count(model, FORCHUP_FLAG_SHORT_OF_TOLERANCE, &short_blocks));
    printf("\n%lld blocks fell short of the tolerance.\n", (long long)short_blocks);
    double expected;
    check(forchup_model_expected_error(model, &expected));
    printf("The model expects an error of %.2f%% on flows that it was not fitted to.\n\n", 100 * expected);

    double k[4];
    check(forchup_model_permeability(model, 0, k, 4));
    printf("Block 0: k* = [%.3e %.3e; %.3e %.3e] m2\n", k[0], k[1], k[2], k[3]);
    for (double gradient = 1e3; gradient < 2e6; gradient *= 10) {
        double gstar;
        check(forchup_model_gstar(model, 0, (double[]){gradient, 0}, VISCOSITY, DENSITY, &gstar));
        printf("  G* = %.4f at %.0e Pa/m along x\n", gstar, gradient);
    }

    /* The same rock without inertia, as ordinary upscaling sees it. */
    forchup_grid *slow = make_grid();
    check(forchup_grid_set_field(slow, FORCHUP_FIELD_BETA, (double[]){0}, 1));
    check(forchup_options_set_progress(options, NULL, NULL));
    check(forchup_upscale(slow, blocks, options, &darcy));

    printf("\nPseudo-steady flow, per metre of thickness\n");
    printf("%8s  %-31s  %-31s  %s\n", "rate", "productivity index, m3/(s Pa)", "mean velocity, m/s", "PI error of");
    printf("%8s  %-10s %-10s %9s  %-10s %-10s %9s  %s\n", "m3/s", "fine", "coarse", "error", "fine", "coarse",
           "error", "ignoring inertia");
    for (double rate = 1e-3; rate < 2; rate *= 10) {
        Outcome fine = drain(grid, NULL, rate), coarse = drain(NULL, model, rate);
        printf("%8g  %.4e %.4e %+8.2f%%  %.4e %.4e %+8.2f%%  %+8.1f%%\n", rate, fine.index, coarse.index,
               percent_off(coarse.index, fine.index), fine.speed, coarse.speed,
               percent_off(coarse.speed, fine.speed), percent_off(drain(NULL, darcy, rate).index, fine.index));
    }

    forchup_model_free(darcy);
    forchup_model_free(model);
    forchup_options_free(options);
    forchup_grid_free(slow);
    forchup_grid_free(grid);
    return 0;
}
