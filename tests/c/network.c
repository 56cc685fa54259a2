/* A model's network, against the closed forms of uniform rock with a leaky fault. */
#include "expect.h"

int main(void) {
    /* Three blocks of two cells of 1 x 3 x 5, of which the last is inactive. */
    const double k = 2, beta = 7, porosity = 0.25, active[] = {1, 1, 1, 1, 0, 0}, fault[] = {1, 0.1, 1, 1, NAN, NAN};
    forchup_grid *grid;
    forchup_model *model;
    OK(forchup_grid_create(3, (int64_t[]){6, 1, 1}, (double[]){6, 3, 5}, &grid));
    OK(forchup_grid_set_field(grid, FORCHUP_FIELD_ACTIVE, active, 6));
    OK(forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, &k, 1));
    OK(forchup_grid_set_field(grid, FORCHUP_FIELD_BETA, &beta, 1));
    OK(forchup_grid_set_field(grid, FORCHUP_FIELD_POROSITY, &porosity, 1));
    OK(forchup_grid_set_field(grid, FORCHUP_FIELD_MULTIPLIER_X, fault, 6));
    /* It leads to an inactive cell, so it passes nothing. */
    OK(forchup_grid_add_connections(grid, (int64_t[]){0, 5}, 2, &k, 1, &beta, 1));
    OK(forchup_upscale(grid, (int64_t[]){3, 1, 1}, NULL, &model));

    double values[9], t[14], f[14], rate, slopes[4];
    int64_t inner, outer, ends[28];
    OK(forchup_model_bulk_volumes(model, values, 3));
    CLOSE(values[0], 30, 1e-12);
    CLOSE(values[2], 30, 1e-12);
    OK(forchup_model_pore_volumes(model, values, 3));
    CLOSE(values[1], 7.5, 1e-12);
    EXPECT(values[2] == 0);
    OK(forchup_model_centres(model, values, 9));
    CLOSE(values[3], 3, 1e-12);
    CLOSE(values[4], 1.5, 1e-12);
    CLOSE(values[5], 2.5, 1e-12);
    CLOSE(values[6], 5, 1e-12);
    OK(forchup_model_depths(model, values, 3));
    CLOSE(values[0], 2.5, 1e-12);
    CLOSE(values[2], 2.5, 1e-12);
    OK(forchup_model_active_blocks(model, ends, 3));
    EXPECT(ends[0] == 1 && ends[1] == 1 && ends[2] == 0);

    OK(forchup_model_connection_count(model, &inner, &outer));
    EXPECT(inner == 3 && outer == 14);
    OK(forchup_model_connections(model, ends, 6, t, 3, f, 3));
    EXPECT(ends[0] == 0 && ends[1] == 1 && ends[2] == 0 && ends[3] == 2 && ends[4] == 1 && ends[5] == 2);
    /* One cell's length of rock, and one that counts tenfold. */
    const double resistance = 11 / (k * 15), inertia = 11 * beta / 225;
    CLOSE(t[0], 1 / resistance, 1e-12);
    CLOSE(f[0], inertia, 1e-12);
    EXPECT(t[1] == 0);
    EXPECT(t[2] == 0);
    OK(forchup_model_side_connections(model, ends, 28, t, 14, f, 14));
    EXPECT(ends[0] == 0);
    EXPECT(ends[1] == FORCHUP_SIDE_X_MIN);
    CLOSE(t[0], k * 15, 1e-12);
    CLOSE(f[0], beta / 225, 1e-12);

    const double q = -4, viscosity = 3, density = 0.5, slope = viscosity * resistance + 8 * density * inertia;
    const double drop = viscosity * resistance * q - density * inertia * q * q;
    OK(forchup_model_connection_rate(model, 0, 1 + drop, 1, viscosity, density, &rate, slopes, 4));
    CLOSE(rate, q, 1e-12);
    CLOSE(slopes[0], 1 / slope, 1e-12);
    CLOSE(slopes[1], -1 / slope, 1e-12);
    CLOSE(slopes[2], -resistance * q / slope, 1e-12);
    CLOSE(slopes[3], inertia * q * q / slope, 1e-12);
    const double pressures[] = {5, 1, 1 + drop, 1, NAN, 0};
    OK(forchup_model_connection_rate_batch(model, (int64_t[]){2, 0}, 2, pressures, 4, &viscosity, 1, &density, 1,
                                           values, 2, NULL, 0));
    EXPECT(values[0] == 0 && values[1] == rate);
    REFUSED("query 2", forchup_model_connection_rate_batch(model, (int64_t[]){0, 0, 0}, 3, pressures, 6, &viscosity, 1,
                                                           &density, 1, values, 3, NULL, 0));
    EXPECT(values[0] == 0);
    REFUSED("connection is 17", forchup_model_connection_rate(model, 17, 1, 0, 1, 1, &rate, NULL, 0));
    forchup_model_free(model);

    /* A transmissibility that is given replaces the rock's and the multiplier. */
    OK(forchup_grid_set_field(grid, FORCHUP_FIELD_TRANSMISSIBILITY_X, (double[]){9, 0.125, 9, 9, NAN, NAN}, 6));
    OK(forchup_upscale(grid, (int64_t[]){6, 1, 1}, NULL, &model));
    OK(forchup_model_connection(model, 1, FORCHUP_SIDE_X_MAX, t, f));
    CLOSE(t[0], 0.125, 1e-12);
    forchup_model_free(model);
    forchup_grid_free(grid);
    return 0;
}
