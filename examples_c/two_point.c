/* A whole two-point simulator of steady gas flow. All that it knows of the rock is a model's network:
 * which blocks are joined, and the rate between two pressures. Its answers are printed beside those of
 * the library's own two-point solve and of the fine grid. */
#include <math.h>

#include "check.h"

static const double VISCOSITY = 2e-5, DENSITY = 150;
/* The pressure on each side, from x min to y max; 0 seals it. */
typedef const double Sides[4];

/* Solves n equations in place. Each row of the matrix ends with its right-hand side. */
static void eliminate(double *matrix, int64_t n) {
    for (int64_t pivot = 0; pivot < n; pivot++) {
        const double *own = matrix + pivot * (n + 1);
        for (double *row = matrix; row < matrix + n * (n + 1); row += n + 1) {
            double factor = row == own ? 0 : row[pivot] / own[pivot];
            for (int64_t column = pivot; column <= n; column++) row[column] -= factor * own[column];
        }
    }
    for (int64_t row = 0; row < n; row++) matrix[row * (n + 1) + n] /= matrix[row * (n + 1) + row];
}

/* The rate out through x max, by Newton's method on the blocks' pressures. */
static double simulate(const forchup_model *model, Sides held) {
    int64_t first, n, inner, outer;
    check(forchup_model_range(model, &first, &n));
    check(forchup_model_connection_count(model, &inner, &outer));
    int64_t count = inner + outer, *ends = allocate(2 * count, sizeof *ends), *all = allocate(count, sizeof *all);
    double *t = allocate(count, sizeof *t), *f = allocate(count, sizeof *f);
    check(forchup_model_connections(model, ends, 2 * inner, t, inner, f, inner));
    check(forchup_model_side_connections(model, ends + 2 * inner, 2 * outer, t + inner, outer, f + inner, outer));
    for (int64_t c = 0; c < count; c++) all[c] = c;

    double *p = allocate(n, sizeof *p), *matrix = allocate(n * (n + 1), sizeof *matrix);
    double *pairs = allocate(2 * count, sizeof *pairs), *q = allocate(count, sizeof *q);
    double *slopes = allocate(4 * count, sizeof *slopes), range = held[0] - held[1], out = 0;
    for (int64_t block = 0; block < n; block++) p[block] = held[1];
    double change = range;
    for (int step = 0; step < 200 && change > 1e-13 * range; step++) {
        for (int64_t c = 0; c < count; c++) {
            pairs[2 * c] = p[ends[2 * c]];
            pairs[2 * c + 1] = c < inner ? p[ends[2 * c + 1]] : held[ends[2 * c + 1]];
        }
        check(forchup_model_connection_rate_batch(model, all, count, pairs, 2 * count, &VISCOSITY, 1, &DENSITY, 1, q,
                                                  count, slopes, 4 * count));
        for (int64_t entry = 0; entry < n * (n + 1); entry++) matrix[entry] = 0;
        out = 0;
        for (int64_t c = 0; c < count; c++) {
            if (c >= inner && held[ends[2 * c + 1]] == 0) continue;
            if (c >= inner && ends[2 * c + 1] == FORCHUP_SIDE_X_MAX) out += q[c];
            int blocks = c < inner ? 2 : 1;
            for (int end = 0; end < blocks; end++) {
                double *row = matrix + ends[2 * c + end] * (n + 1), sign = end == 0 ? 1 : -1;
                row[n] -= sign * q[c];
                for (int by = 0; by < blocks; by++) row[ends[2 * c + by]] += sign * slopes[4 * c + by];
            }
        }
        eliminate(matrix, n);
        change = 0;
        for (int64_t block = 0; block < n; block++) change = fmax(change, fabs(matrix[block * (n + 1) + n]));
        /* Far from the answer, a whole step overshoots a rate that goes as the root of the drop. */
        for (int64_t block = 0; block < n; block++)
            p[block] += (change > 1e-4 * range ? 0.5 : 1) * matrix[block * (n + 1) + n];
    }
    if (change > 1e-13 * range) out = NAN;
    void *owned[] = {ends, all, t, f, p, matrix, pairs, q, slopes};
    for (size_t each = 0; each < sizeof owned / sizeof *owned; each++) free(owned[each]);
    return out;
}

static double rate_out(forchup_solution *solution) {
    double rate;
    check(forchup_solution_side_rate(solution, FORCHUP_SIDE_X_MAX, &rate));
    forchup_solution_free(solution);
    return rate;
}

/* 20 by ny cells of 10 m, in blocks of five, with a fault across the middle. */
static void compare(const char *name, int64_t ny, double fault, Sides held) {
    double k[20 * 20], multiplier[20 * 20], beta = 1e9;
    for (int64_t cell = 0; cell < 20 * ny; cell++) {
        k[cell] = 1e-13 * (ny == 1 ? 1 : exp(sin(0.4 * (double)(cell % 20)) * cos(0.3 * (double)(cell / 20))));
        multiplier[cell] = cell % 20 == 9 ? fault : 1;
    }
    forchup_grid *grid;
    check(forchup_grid_create(2, (int64_t[]){20, ny}, (double[]){200, 10 * (double)ny}, &grid));
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, k, 20 * ny));
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_BETA, &beta, 1));
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_MULTIPLIER_X, multiplier, 20 * ny));
    forchup_options *options;
    forchup_model *model;
    check(forchup_options_create(&options));
    check(forchup_options_set_int(options, "border", 1));
    check(forchup_upscale(grid, (int64_t[]){4, (ny + 4) / 5}, options, &model));

    forchup_flow *flow;
    forchup_solution *coarse, *fine;
    check(forchup_flow_create(VISCOSITY, DENSITY, &flow));
    for (int32_t side = 0; side < 4; side++)
        if (held[side] != 0) check(forchup_flow_set_pressure(flow, side, held[side]));
    check(forchup_model_solve_steady(model, flow, options, &coarse));
    check(forchup_grid_solve_steady(grid, flow, NULL, &fine));
    printf("%-22s %20.12e %20.12e %20.12e\n", name, simulate(model, held), rate_out(coarse), rate_out(fine));
    forchup_options_free(options);
    forchup_flow_free(flow);
    forchup_model_free(model);
    forchup_grid_free(grid);
}

int main(void) {
    Sides along = {3e7, 1e7, 0, 0}, with_aquifer = {3e7, 1e7, 2e7, 0};
    printf("%-22s %20s %20s %20s\n", "Rate, m^3/s", "this program", "library", "fine grid");
    compare("rod, leaky fault", 1, 0.01, along);
    compare("rod, sealing fault", 1, 0, along);
    compare("field, leaky fault", 20, 0.01, along);
    compare("field, sealing fault", 20, 0, with_aquifer);
    return 0;
}
