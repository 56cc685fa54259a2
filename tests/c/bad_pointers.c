/* Generated from forchup.h and bindings/generate by `make header`. Do not edit.
 *
 * Gives each function, one argument at a time, a null pointer, a negative integer or NaN. It must
 * fail cleanly and write nothing. The program's argument is a deck. */
#include "expect.h"

static double outputs[64];
static const double reals[] = {1, 1, 1}, blank[64];
static const int64_t integers[] = {1, 1, 1};

/* Another argument may be refused first, but one that is called null must be the right one. */
static int refused(const char *name, int32_t status) {
    const char *message = forchup_last_error();
    return status != FORCHUP_OK && status != FORCHUP_ERROR_INTERNAL && memcmp(outputs, blank, sizeof blank) == 0 &&
           (!strstr(message, " is null") || strncmp(message, name, strlen(name)) == 0);
}

#define SPOILT(name, ...) EXPECT(refused(name, __VA_ARGS__))

int main(int argc, char **argv) {
    forchup_grid *grid = rock(2, 1);
    forchup_options *options;
    forchup_model *model;
    forchup_flow *flow;
    forchup_solution *solution;
    forchup_transient *transient;
    forchup_history *history;
    forchup_layers *layers;
    forchup_table *table;
    forchup_deck *deck;
    forchup_wells *wells;
    forchup_report *report;
    int64_t well;
    EXPECT(argc == 2);
    OK(forchup_options_create(&options));
    OK(forchup_upscale(grid, integers, NULL, &model));
    OK(forchup_flow_create(1, 1, &flow));
    OK(forchup_flow_set_outlet(flow, FORCHUP_SIDE_X_MIN, 1));
    OK(forchup_flow_add_well(flow, "well", &well));
    OK(forchup_flow_add_completion(flow, well, (int64_t[]){0, 0}, 2, 2, 0.01, 0));
    OK(forchup_flow_set_well_rate(flow, well, 1));
    OK(forchup_grid_solve_pss(grid, flow, NULL, &solution));
    OK(forchup_transient_create(1, reals, 1, &transient));
    OK(forchup_transient_set_initial_pressure(transient, reals, 1));
    OK(forchup_grid_solve_transient(grid, flow, transient, NULL, &history));
    OK(forchup_layers_create(reals, 1, reals, 1, &layers));
    OK(forchup_layers_add_term(layers, 1, reals, 1));
    OK(forchup_model_table(model, 0, 1, 1, 0.3, 0.5, INFINITY, &table));
    OK(forchup_deck_read(argv[1], NULL, 0, FORCHUP_UNITS_FROM_FILE, NULL, &deck));
    OK(forchup_deck_wells(deck, NULL, FORCHUP_PHASE_FROM_FILE, 0, 0, 1, 1, 0, &wells));
    {
        forchup_grid *own;
        forchup_model *coarse;
        OK(forchup_deck_grid(deck, &own));
        OK(forchup_upscale(own, integers, NULL, &coarse));
        OK(forchup_deck_export_model(deck, coarse, NULL, 0, 0, 0, 0, 0, NULL, &report));
        forchup_model_free(coarse);
        forchup_grid_free(own);
    }

    SPOILT("model", forchup_model_gstar_batch(NULL, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1));
    SPOILT("blocks", forchup_model_gstar_batch(model, NULL, 1, reals, 1, reals, 1, reals, 1, (void *)outputs,
        1));
    SPOILT("count", forchup_model_gstar_batch(model, integers, -1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1));
    SPOILT("count", forchup_model_gstar_batch(model, integers, INT64_MIN, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1));
    SPOILT("gradients", forchup_model_gstar_batch(model, integers, 1, NULL, 1, reals, 1, reals, 1,
        (void *)outputs, 1));
    SPOILT("gradients_count", forchup_model_gstar_batch(model, integers, 1, reals, -1, reals, 1, reals, 1,
        (void *)outputs, 1));
    SPOILT("gradients_count", forchup_model_gstar_batch(model, integers, 1, reals, INT64_MIN, reals, 1,
        reals, 1, (void *)outputs, 1));
    SPOILT("viscosities", forchup_model_gstar_batch(model, integers, 1, reals, 1, NULL, 1, reals, 1,
        (void *)outputs, 1));
    SPOILT("viscosities_count", forchup_model_gstar_batch(model, integers, 1, reals, 1, reals, -1, reals, 1,
        (void *)outputs, 1));
    SPOILT("viscosities_count", forchup_model_gstar_batch(model, integers, 1, reals, 1, reals, INT64_MIN,
        reals, 1, (void *)outputs, 1));
    SPOILT("densities", forchup_model_gstar_batch(model, integers, 1, reals, 1, reals, 1, NULL, 1,
        (void *)outputs, 1));
    SPOILT("densities_count", forchup_model_gstar_batch(model, integers, 1, reals, 1, reals, 1, reals, -1,
        (void *)outputs, 1));
    SPOILT("densities_count", forchup_model_gstar_batch(model, integers, 1, reals, 1, reals, 1, reals,
        INT64_MIN, (void *)outputs, 1));
    SPOILT("gstars", forchup_model_gstar_batch(model, integers, 1, reals, 1, reals, 1, reals, 1, NULL, 1));
    SPOILT("gstars_count", forchup_model_gstar_batch(model, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, -1));
    SPOILT("gstars_count", forchup_model_gstar_batch(model, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_velocity_batch(NULL, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("blocks", forchup_model_velocity_batch(model, NULL, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("count", forchup_model_velocity_batch(model, integers, -1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("count", forchup_model_velocity_batch(model, integers, INT64_MIN, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("gradients", forchup_model_velocity_batch(model, integers, 1, NULL, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("gradients_count", forchup_model_velocity_batch(model, integers, 1, reals, -1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("gradients_count", forchup_model_velocity_batch(model, integers, 1, reals, INT64_MIN, reals, 1,
        reals, 1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("viscosities", forchup_model_velocity_batch(model, integers, 1, reals, 1, NULL, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("viscosities_count", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, -1, reals,
        1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("viscosities_count", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, INT64_MIN,
        reals, 1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("densities", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, 1, NULL, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("densities_count", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, 1, reals, -1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("densities_count", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, 1, reals,
        INT64_MIN, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("velocities", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, 1, reals, 1, NULL,
        1, (void *)outputs, 0));
    SPOILT("velocities_count", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, -1, (void *)outputs, 0));
    SPOILT("velocities_count", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, INT64_MIN, (void *)outputs, 0));
    SPOILT("jacobians_count", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, -1));
    SPOILT("jacobians_count", forchup_model_velocity_batch(model, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_constant_beta(NULL, 0, 1, 1, 1, 1, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_constant_beta(model, -1, 1, 1, 1, 1, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_constant_beta(model, INT64_MIN, 1, 1, 1, 1, (void *)outputs,
        (void *)outputs));
    SPOILT("lowest", forchup_model_constant_beta(model, 0, NAN, 1, 1, 1, (void *)outputs, (void *)outputs));
    SPOILT("highest", forchup_model_constant_beta(model, 0, 1, NAN, 1, 1, (void *)outputs, (void *)outputs));
    SPOILT("viscosity", forchup_model_constant_beta(model, 0, 1, 1, NAN, 1, (void *)outputs,
        (void *)outputs));
    SPOILT("density", forchup_model_constant_beta(model, 0, 1, 1, 1, NAN, (void *)outputs, (void *)outputs));
    SPOILT("beta", forchup_model_constant_beta(model, 0, 1, 1, 1, 1, NULL, (void *)outputs));
    SPOILT("model", forchup_model_constant_betas(NULL, 1, 1, 1, 1, NULL, (void *)outputs, 1, (void *)outputs,
        0));
    SPOILT("lowest", forchup_model_constant_betas(model, NAN, 1, 1, 1, NULL, (void *)outputs, 1,
        (void *)outputs, 0));
    SPOILT("highest", forchup_model_constant_betas(model, 1, NAN, 1, 1, NULL, (void *)outputs, 1,
        (void *)outputs, 0));
    SPOILT("viscosity", forchup_model_constant_betas(model, 1, 1, NAN, 1, NULL, (void *)outputs, 1,
        (void *)outputs, 0));
    SPOILT("density", forchup_model_constant_betas(model, 1, 1, 1, NAN, NULL, (void *)outputs, 1,
        (void *)outputs, 0));
    SPOILT("betas", forchup_model_constant_betas(model, 1, 1, 1, 1, NULL, NULL, 1, (void *)outputs, 0));
    SPOILT("count", forchup_model_constant_betas(model, 1, 1, 1, 1, NULL, (void *)outputs, -1,
        (void *)outputs, 0));
    SPOILT("count", forchup_model_constant_betas(model, 1, 1, 1, 1, NULL, (void *)outputs, INT64_MIN,
        (void *)outputs, 0));
    SPOILT("fit_errors_count", forchup_model_constant_betas(model, 1, 1, 1, 1, NULL, (void *)outputs, 1,
        (void *)outputs, -1));
    SPOILT("fit_errors_count", forchup_model_constant_betas(model, 1, 1, 1, 1, NULL, (void *)outputs, 1,
        (void *)outputs, INT64_MIN));
    SPOILT("deck", forchup_deck_fluid(NULL, 0, 0, 1, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("phase", forchup_deck_fluid(deck, -1, 0, 1, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("phase", forchup_deck_fluid(deck, INT32_MIN, 0, 1, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("pvt_region", forchup_deck_fluid(deck, 0, -1, 1, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("pvt_region", forchup_deck_fluid(deck, 0, INT64_MIN, 1, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("pressure", forchup_deck_fluid(deck, 0, 0, NAN, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("found_phase", forchup_deck_fluid(deck, 0, 0, 1, NULL, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("found_pressure", forchup_deck_fluid(deck, 0, 0, 1, (void *)outputs, NULL, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("viscosity", forchup_deck_fluid(deck, 0, 0, 1, (void *)outputs, (void *)outputs, NULL,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("density", forchup_deck_fluid(deck, 0, 0, 1, (void *)outputs, (void *)outputs, (void *)outputs,
        NULL, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("compressibility", forchup_deck_fluid(deck, 0, 0, 1, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, NULL, (void *)outputs, (void *)outputs));
    SPOILT("rock_compressibility", forchup_deck_fluid(deck, 0, 0, 1, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, NULL, (void *)outputs));
    SPOILT("volume_factor", forchup_deck_fluid(deck, 0, 0, 1, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs, NULL));
    SPOILT("grid", forchup_grid_deck(NULL, NULL, 0, NULL, 0, 0, (void *)outputs));
    SPOILT("coord_count", forchup_grid_deck(grid, NULL, -1, NULL, 0, 0, (void *)outputs));
    SPOILT("coord_count", forchup_grid_deck(grid, NULL, INT64_MIN, NULL, 0, 0, (void *)outputs));
    SPOILT("zcorn_count", forchup_grid_deck(grid, NULL, 0, NULL, -1, 0, (void *)outputs));
    SPOILT("zcorn_count", forchup_grid_deck(grid, NULL, 0, NULL, INT64_MIN, 0, (void *)outputs));
    SPOILT("units", forchup_grid_deck(grid, NULL, 0, NULL, 0, -1, (void *)outputs));
    SPOILT("units", forchup_grid_deck(grid, NULL, 0, NULL, 0, INT32_MIN, (void *)outputs));
    SPOILT("out", forchup_grid_deck(grid, NULL, 0, NULL, 0, 0, NULL));
    SPOILT("deck", forchup_deck_set_beta(NULL, grid));
    SPOILT("grid", forchup_deck_set_beta(deck, NULL));
    SPOILT("deck", forchup_deck_blocks(NULL, "text", NULL, (void *)outputs, 1));
    SPOILT("blocks", forchup_deck_blocks(deck, NULL, NULL, (void *)outputs, 1));
    SPOILT("counts", forchup_deck_blocks(deck, "text", NULL, NULL, 1));
    SPOILT("count", forchup_deck_blocks(deck, "text", NULL, (void *)outputs, -1));
    SPOILT("count", forchup_deck_blocks(deck, "text", NULL, (void *)outputs, INT64_MIN));
    SPOILT("deck", forchup_deck_cuts(NULL, "text", NULL, (void *)outputs, 1));
    SPOILT("blocks", forchup_deck_cuts(deck, NULL, NULL, (void *)outputs, 1));
    SPOILT("cuts", forchup_deck_cuts(deck, "text", NULL, NULL, 1));
    SPOILT("count", forchup_deck_cuts(deck, "text", NULL, (void *)outputs, -1));
    SPOILT("count", forchup_deck_cuts(deck, "text", NULL, (void *)outputs, INT64_MIN));
    SPOILT("deck", forchup_deck_coarse_corner_points(NULL, model, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("model", forchup_deck_coarse_corner_points(deck, NULL, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("coord", forchup_deck_coarse_corner_points(deck, model, NULL, 1, (void *)outputs, 1));
    SPOILT("coord_count", forchup_deck_coarse_corner_points(deck, model, (void *)outputs, -1,
        (void *)outputs, 1));
    SPOILT("coord_count", forchup_deck_coarse_corner_points(deck, model, (void *)outputs, INT64_MIN,
        (void *)outputs, 1));
    SPOILT("zcorn", forchup_deck_coarse_corner_points(deck, model, (void *)outputs, 1, NULL, 1));
    SPOILT("zcorn_count", forchup_deck_coarse_corner_points(deck, model, (void *)outputs, 1, (void *)outputs,
        -1));
    SPOILT("zcorn_count", forchup_deck_coarse_corner_points(deck, model, (void *)outputs, 1, (void *)outputs,
        INT64_MIN));
    SPOILT("deck", forchup_deck_coarsen(NULL, "text", NULL, 0, 0, NULL, 1, NULL, (void *)outputs));
    SPOILT("blocks", forchup_deck_coarsen(deck, NULL, NULL, 0, 0, NULL, 1, NULL, (void *)outputs));
    SPOILT("local", forchup_deck_coarsen(deck, "text", NULL, -1, 0, NULL, 1, NULL, (void *)outputs));
    SPOILT("local", forchup_deck_coarsen(deck, "text", NULL, INT32_MIN, 0, NULL, 1, NULL, (void *)outputs));
    SPOILT("vdflowr", forchup_deck_coarsen(deck, "text", NULL, 0, -1, NULL, 1, NULL, (void *)outputs));
    SPOILT("vdflowr", forchup_deck_coarsen(deck, "text", NULL, 0, INT32_MIN, NULL, 1, NULL, (void *)outputs));
    SPOILT("temperature", forchup_deck_coarsen(deck, "text", NULL, 0, 0, NULL, NAN, NULL, (void *)outputs));
    SPOILT("out", forchup_deck_coarsen(deck, "text", NULL, 0, 0, NULL, 1, NULL, NULL));
    SPOILT("fine", forchup_compare_runs(NULL, "text", (void *)outputs));
    SPOILT("coarse", forchup_compare_runs("text", NULL, (void *)outputs));
    SPOILT("out", forchup_compare_runs("text", "text", NULL));
    SPOILT("deck", forchup_deck_export_model(NULL, model, NULL, 1, 1, 1, 1, 0, NULL, (void *)outputs));
    SPOILT("model", forchup_deck_export_model(deck, NULL, NULL, 1, 1, 1, 1, 0, NULL, (void *)outputs));
    SPOILT("lowest", forchup_deck_export_model(deck, model, NULL, NAN, 1, 1, 1, 0, NULL, (void *)outputs));
    SPOILT("highest", forchup_deck_export_model(deck, model, NULL, 1, NAN, 1, 1, 0, NULL, (void *)outputs));
    SPOILT("viscosity", forchup_deck_export_model(deck, model, NULL, 1, 1, NAN, 1, 0, NULL, (void *)outputs));
    SPOILT("density", forchup_deck_export_model(deck, model, NULL, 1, 1, 1, NAN, 0, NULL, (void *)outputs));
    SPOILT("beta_regions", forchup_deck_export_model(deck, model, NULL, 1, 1, 1, 1, -1, NULL,
        (void *)outputs));
    SPOILT("beta_regions", forchup_deck_export_model(deck, model, NULL, 1, 1, 1, 1, INT64_MIN, NULL,
        (void *)outputs));
    SPOILT("out", forchup_deck_export_model(deck, model, NULL, 1, 1, 1, 1, 0, NULL, NULL));
    SPOILT("deck", forchup_deck_verify(NULL, model, flow, NULL, 0, NULL, (void *)outputs));
    SPOILT("model", forchup_deck_verify(deck, NULL, flow, NULL, 0, NULL, (void *)outputs));
    SPOILT("flow", forchup_deck_verify(deck, model, NULL, NULL, 0, NULL, (void *)outputs));
    SPOILT("factors_count", forchup_deck_verify(deck, model, flow, NULL, -1, NULL, (void *)outputs));
    SPOILT("factors_count", forchup_deck_verify(deck, model, flow, NULL, INT64_MIN, NULL, (void *)outputs));
    SPOILT("out", forchup_deck_verify(deck, model, flow, NULL, 0, NULL, NULL));
    SPOILT("path", forchup_deck_read(NULL, NULL, 0, 0, NULL, (void *)outputs));
    SPOILT("cells_count", forchup_deck_read("text", NULL, -1, 0, NULL, (void *)outputs));
    SPOILT("cells_count", forchup_deck_read("text", NULL, INT64_MIN, 0, NULL, (void *)outputs));
    SPOILT("units", forchup_deck_read("text", NULL, 0, -1, NULL, (void *)outputs));
    SPOILT("units", forchup_deck_read("text", NULL, 0, INT32_MIN, NULL, (void *)outputs));
    SPOILT("out", forchup_deck_read("text", NULL, 0, 0, NULL, NULL));
    SPOILT("path", forchup_deck_read_with(NULL, NULL, 0, 0, NULL, NULL, 0, (void *)outputs));
    SPOILT("cells_count", forchup_deck_read_with("text", NULL, -1, 0, NULL, NULL, 0, (void *)outputs));
    SPOILT("cells_count", forchup_deck_read_with("text", NULL, INT64_MIN, 0, NULL, NULL, 0, (void *)outputs));
    SPOILT("units", forchup_deck_read_with("text", NULL, 0, -1, NULL, NULL, 0, (void *)outputs));
    SPOILT("units", forchup_deck_read_with("text", NULL, 0, INT32_MIN, NULL, NULL, 0, (void *)outputs));
    SPOILT("may_lack_permeability", forchup_deck_read_with("text", NULL, 0, 0, NULL, NULL, -1,
        (void *)outputs));
    SPOILT("may_lack_permeability", forchup_deck_read_with("text", NULL, 0, 0, NULL, NULL, INT32_MIN,
        (void *)outputs));
    SPOILT("out", forchup_deck_read_with("text", NULL, 0, 0, NULL, NULL, 0, NULL));
    SPOILT("deck", forchup_deck_grid(NULL, (void *)outputs));
    SPOILT("out", forchup_deck_grid(deck, NULL));
    SPOILT("deck", forchup_deck_units(NULL, (void *)outputs));
    SPOILT("units", forchup_deck_units(deck, NULL));
    SPOILT("deck", forchup_deck_pore_volumes(NULL, (void *)outputs, 1));
    SPOILT("volumes", forchup_deck_pore_volumes(deck, NULL, 1));
    SPOILT("count", forchup_deck_pore_volumes(deck, (void *)outputs, -1));
    SPOILT("count", forchup_deck_pore_volumes(deck, (void *)outputs, INT64_MIN));
    SPOILT("deck", forchup_deck_connection_count(NULL, (void *)outputs));
    SPOILT("count", forchup_deck_connection_count(deck, NULL));
    SPOILT("deck", forchup_deck_connections(NULL, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("cells", forchup_deck_connections(deck, NULL, 1, (void *)outputs, 1));
    SPOILT("cells_count", forchup_deck_connections(deck, (void *)outputs, -1, (void *)outputs, 1));
    SPOILT("cells_count", forchup_deck_connections(deck, (void *)outputs, INT64_MIN, (void *)outputs, 1));
    SPOILT("transmissibilities", forchup_deck_connections(deck, (void *)outputs, 1, NULL, 1));
    SPOILT("count", forchup_deck_connections(deck, (void *)outputs, 1, (void *)outputs, -1));
    SPOILT("count", forchup_deck_connections(deck, (void *)outputs, 1, (void *)outputs, INT64_MIN));
    SPOILT("deck", forchup_deck_warning_count(NULL, (void *)outputs));
    SPOILT("count", forchup_deck_warning_count(deck, NULL));
    SPOILT("deck", forchup_deck_warning(NULL, 0, (void *)outputs));
    SPOILT("warning", forchup_deck_warning(deck, -1, (void *)outputs));
    SPOILT("warning", forchup_deck_warning(deck, INT64_MIN, (void *)outputs));
    SPOILT("message", forchup_deck_warning(deck, 0, NULL));
    forchup_deck_free(NULL);
    SPOILT("grid", forchup_grid_set_corner_points(NULL, reals, 1, reals, 1));
    SPOILT("coord", forchup_grid_set_corner_points(grid, NULL, 1, reals, 1));
    SPOILT("coord_count", forchup_grid_set_corner_points(grid, reals, -1, reals, 1));
    SPOILT("coord_count", forchup_grid_set_corner_points(grid, reals, INT64_MIN, reals, 1));
    SPOILT("zcorn", forchup_grid_set_corner_points(grid, reals, 1, NULL, 1));
    SPOILT("zcorn_count", forchup_grid_set_corner_points(grid, reals, 1, reals, -1));
    SPOILT("zcorn_count", forchup_grid_set_corner_points(grid, reals, 1, reals, INT64_MIN));
    SPOILT("grid", forchup_grid_set_beta_correlation(NULL, "text"));
    SPOILT("name", forchup_grid_set_beta_correlation(grid, NULL));
    SPOILT("grid", forchup_grid_set_beta_power_law(NULL, 1, 1, 1));
    SPOILT("c", forchup_grid_set_beta_power_law(grid, NAN, 1, 1));
    SPOILT("m", forchup_grid_set_beta_power_law(grid, 1, NAN, 1));
    SPOILT("n", forchup_grid_set_beta_power_law(grid, 1, 1, NAN));
    SPOILT("deck", forchup_deck_wells(NULL, NULL, 0, 0, 1, 1, 1, 1, (void *)outputs));
    SPOILT("phase", forchup_deck_wells(deck, NULL, -1, 0, 1, 1, 1, 1, (void *)outputs));
    SPOILT("phase", forchup_deck_wells(deck, NULL, INT32_MIN, 0, 1, 1, 1, 1, (void *)outputs));
    SPOILT("pvt_region", forchup_deck_wells(deck, NULL, 0, -1, 1, 1, 1, 1, (void *)outputs));
    SPOILT("pvt_region", forchup_deck_wells(deck, NULL, 0, INT64_MIN, 1, 1, 1, 1, (void *)outputs));
    SPOILT("pressure", forchup_deck_wells(deck, NULL, 0, 0, NAN, 1, 1, 1, (void *)outputs));
    SPOILT("viscosity", forchup_deck_wells(deck, NULL, 0, 0, 1, NAN, 1, 1, (void *)outputs));
    SPOILT("density", forchup_deck_wells(deck, NULL, 0, 0, 1, 1, NAN, 1, (void *)outputs));
    SPOILT("surface_density", forchup_deck_wells(deck, NULL, 0, 0, 1, 1, 1, NAN, (void *)outputs));
    SPOILT("out", forchup_deck_wells(deck, NULL, 0, 0, 1, 1, 1, 1, NULL));
    SPOILT("wells", forchup_wells_flow(NULL, (void *)outputs));
    SPOILT("out", forchup_wells_flow(wells, NULL));
    SPOILT("wells", forchup_wells_summary(NULL, (void *)outputs, (void *)outputs));
    SPOILT("time", forchup_wells_summary(wells, NULL, (void *)outputs));
    SPOILT("count", forchup_wells_summary(wells, (void *)outputs, NULL));
    SPOILT("wells", forchup_wells_name(NULL, 0, (void *)outputs));
    SPOILT("well", forchup_wells_name(wells, -1, (void *)outputs));
    SPOILT("well", forchup_wells_name(wells, INT64_MIN, (void *)outputs));
    SPOILT("name", forchup_wells_name(wells, 0, NULL));
    SPOILT("wells", forchup_wells_well(NULL, 0, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs));
    SPOILT("well", forchup_wells_well(wells, -1, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs));
    SPOILT("well", forchup_wells_well(wells, INT64_MIN, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs));
    SPOILT("since", forchup_wells_well(wells, 0, NULL, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("datum_depth", forchup_wells_well(wells, 0, (void *)outputs, NULL, (void *)outputs,
        (void *)outputs, (void *)outputs));
    SPOILT("flows", forchup_wells_well(wells, 0, (void *)outputs, (void *)outputs, NULL, (void *)outputs,
        (void *)outputs));
    SPOILT("in_flow", forchup_wells_well(wells, 0, (void *)outputs, (void *)outputs, (void *)outputs, NULL,
        (void *)outputs));
    SPOILT("completions", forchup_wells_well(wells, 0, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, NULL));
    SPOILT("wells", forchup_wells_completion(NULL, 0, 0, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("well", forchup_wells_completion(wells, -1, 0, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("well", forchup_wells_completion(wells, INT64_MIN, 0, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("completion", forchup_wells_completion(wells, 0, -1, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("completion", forchup_wells_completion(wells, 0, INT64_MIN, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("cell", forchup_wells_completion(wells, 0, 0, NULL, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("since", forchup_wells_completion(wells, 0, 0, (void *)outputs, NULL, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("is_open", forchup_wells_completion(wells, 0, 0, (void *)outputs, (void *)outputs, NULL,
        (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("factor", forchup_wells_completion(wells, 0, 0, (void *)outputs, (void *)outputs, (void *)outputs,
        NULL, (void *)outputs, (void *)outputs));
    SPOILT("kh", forchup_wells_completion(wells, 0, 0, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs, NULL, (void *)outputs));
    SPOILT("d_factor", forchup_wells_completion(wells, 0, 0, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs, (void *)outputs, NULL));
    SPOILT("wells", forchup_wells_warning_count(NULL, (void *)outputs));
    SPOILT("count", forchup_wells_warning_count(wells, NULL));
    SPOILT("wells", forchup_wells_warning(NULL, 0, (void *)outputs));
    SPOILT("warning", forchup_wells_warning(wells, -1, (void *)outputs));
    SPOILT("warning", forchup_wells_warning(wells, INT64_MIN, (void *)outputs));
    SPOILT("message", forchup_wells_warning(wells, 0, NULL));
    forchup_wells_free(NULL);
    SPOILT("model", forchup_model_save(NULL, "text"));
    SPOILT("path", forchup_model_save(model, NULL));
    SPOILT("path", forchup_model_load(NULL, (void *)outputs));
    SPOILT("out", forchup_model_load("text", NULL));
    SPOILT("model", forchup_model_saved_size(NULL, (void *)outputs));
    SPOILT("size", forchup_model_saved_size(model, NULL));
    SPOILT("model", forchup_model_save_memory(NULL, (void *)outputs, 1));
    SPOILT("bytes", forchup_model_save_memory(model, NULL, 1));
    SPOILT("count", forchup_model_save_memory(model, (void *)outputs, -1));
    SPOILT("count", forchup_model_save_memory(model, (void *)outputs, INT64_MIN));
    SPOILT("bytes", forchup_model_load_memory(NULL, 1, (void *)outputs));
    SPOILT("count", forchup_model_load_memory(integers, -1, (void *)outputs));
    SPOILT("count", forchup_model_load_memory(integers, INT64_MIN, (void *)outputs));
    SPOILT("out", forchup_model_load_memory(integers, 1, NULL));
    SPOILT("model", forchup_model_export_json(NULL, "text"));
    SPOILT("path", forchup_model_export_json(model, NULL));
    SPOILT("grid", forchup_calibrate(NULL, integers, flow, NULL, (void *)outputs));
    SPOILT("blocks", forchup_calibrate(grid, NULL, flow, NULL, (void *)outputs));
    SPOILT("flow", forchup_calibrate(grid, integers, NULL, NULL, (void *)outputs));
    SPOILT("out", forchup_calibrate(grid, integers, flow, NULL, NULL));
    SPOILT("grid", forchup_calibrate_flows(NULL, integers, (const forchup_flow *[]){flow}, 1, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("blocks", forchup_calibrate_flows(grid, NULL, (const forchup_flow *[]){flow}, 1, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("flows", forchup_calibrate_flows(grid, integers, NULL, 1, NULL, 0, NULL, (void *)outputs));
    SPOILT("flows_count", forchup_calibrate_flows(grid, integers, (const forchup_flow *[]){flow}, -1, NULL,
        0, NULL, (void *)outputs));
    SPOILT("flows_count", forchup_calibrate_flows(grid, integers, (const forchup_flow *[]){flow}, INT64_MIN,
        NULL, 0, NULL, (void *)outputs));
    SPOILT("cuts_count", forchup_calibrate_flows(grid, integers, (const forchup_flow *[]){flow}, 1, NULL, -1,
        NULL, (void *)outputs));
    SPOILT("cuts_count", forchup_calibrate_flows(grid, integers, (const forchup_flow *[]){flow}, 1, NULL,
        INT64_MIN, NULL, (void *)outputs));
    SPOILT("out", forchup_calibrate_flows(grid, integers, (const forchup_flow *[]){flow}, 1, NULL, 0, NULL,
        NULL));
    SPOILT("grid", forchup_calibrate_to_wells(NULL, integers, flow, NULL, 0, NULL, (void *)outputs));
    SPOILT("blocks", forchup_calibrate_to_wells(grid, NULL, flow, NULL, 0, NULL, (void *)outputs));
    SPOILT("flow", forchup_calibrate_to_wells(grid, integers, NULL, NULL, 0, NULL, (void *)outputs));
    SPOILT("cuts_count", forchup_calibrate_to_wells(grid, integers, flow, NULL, -1, NULL, (void *)outputs));
    SPOILT("cuts_count", forchup_calibrate_to_wells(grid, integers, flow, NULL, INT64_MIN, NULL,
        (void *)outputs));
    SPOILT("out", forchup_calibrate_to_wells(grid, integers, flow, NULL, 0, NULL, NULL));
    SPOILT("model", forchup_model_fit_wells(NULL, grid, flow, NULL));
    SPOILT("grid", forchup_model_fit_wells(model, NULL, flow, NULL));
    SPOILT("flow", forchup_model_fit_wells(model, grid, NULL, NULL));
    SPOILT("model", forchup_model_expected_error(NULL, (void *)outputs));
    SPOILT("error", forchup_model_expected_error(model, NULL));
    SPOILT("model", forchup_model_border(NULL, (void *)outputs));
    SPOILT("border", forchup_model_border(model, NULL));
    SPOILT("model", forchup_model_is_calibrated(NULL, (void *)outputs));
    SPOILT("calibrated", forchup_model_is_calibrated(model, NULL));
    SPOILT("model", forchup_model_calibration_error(NULL, (void *)outputs));
    SPOILT("error", forchup_model_calibration_error(model, NULL));
    SPOILT("model", forchup_model_completion_count(NULL, (void *)outputs));
    SPOILT("completions", forchup_model_completion_count(model, NULL));
    SPOILT("model", forchup_model_completion(NULL, 0, (void *)outputs, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("completion", forchup_model_completion(model, -1, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs));
    SPOILT("completion", forchup_model_completion(model, INT64_MIN, (void *)outputs, (void *)outputs,
        (void *)outputs, (void *)outputs));
    SPOILT("well", forchup_model_completion(model, 0, NULL, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("block", forchup_model_completion(model, 0, (void *)outputs, NULL, (void *)outputs,
        (void *)outputs));
    SPOILT("axis", forchup_model_completion(model, 0, (void *)outputs, (void *)outputs, NULL,
        (void *)outputs));
    SPOILT("radius", forchup_model_completion(model, 0, (void *)outputs, (void *)outputs, (void *)outputs,
        NULL));
    SPOILT("model", forchup_model_completion_factors(NULL, 0, 1, 1, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("completion", forchup_model_completion_factors(model, -1, 1, 1, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("completion", forchup_model_completion_factors(model, INT64_MIN, 1, 1, (void *)outputs,
        (void *)outputs, (void *)outputs));
    SPOILT("viscosity", forchup_model_completion_factors(model, 0, NAN, 1, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("density", forchup_model_completion_factors(model, 0, 1, NAN, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("connection_factor", forchup_model_completion_factors(model, 0, 1, 1, NULL, (void *)outputs,
        (void *)outputs));
    SPOILT("d_factor", forchup_model_completion_factors(model, 0, 1, 1, (void *)outputs, NULL,
        (void *)outputs));
    SPOILT("permeability_thickness", forchup_model_completion_factors(model, 0, 1, 1, (void *)outputs,
        (void *)outputs, NULL));
    SPOILT("model", forchup_model_bulk_volumes(NULL, (void *)outputs, 1));
    SPOILT("volumes", forchup_model_bulk_volumes(model, NULL, 1));
    SPOILT("count", forchup_model_bulk_volumes(model, (void *)outputs, -1));
    SPOILT("count", forchup_model_bulk_volumes(model, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_pore_volumes(NULL, (void *)outputs, 1));
    SPOILT("volumes", forchup_model_pore_volumes(model, NULL, 1));
    SPOILT("count", forchup_model_pore_volumes(model, (void *)outputs, -1));
    SPOILT("count", forchup_model_pore_volumes(model, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_centres(NULL, (void *)outputs, 1));
    SPOILT("centres", forchup_model_centres(model, NULL, 1));
    SPOILT("count", forchup_model_centres(model, (void *)outputs, -1));
    SPOILT("count", forchup_model_centres(model, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_depths(NULL, (void *)outputs, 1));
    SPOILT("depths", forchup_model_depths(model, NULL, 1));
    SPOILT("count", forchup_model_depths(model, (void *)outputs, -1));
    SPOILT("count", forchup_model_depths(model, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_active_blocks(NULL, (void *)outputs, 1));
    SPOILT("active", forchup_model_active_blocks(model, NULL, 1));
    SPOILT("count", forchup_model_active_blocks(model, (void *)outputs, -1));
    SPOILT("count", forchup_model_active_blocks(model, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_connection_count(NULL, (void *)outputs, (void *)outputs));
    SPOILT("between_blocks", forchup_model_connection_count(model, NULL, (void *)outputs));
    SPOILT("to_sides", forchup_model_connection_count(model, (void *)outputs, NULL));
    SPOILT("model", forchup_model_connections(NULL, (void *)outputs, 1, (void *)outputs, 1, (void *)outputs,
        1));
    SPOILT("blocks", forchup_model_connections(model, NULL, 1, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("blocks_count", forchup_model_connections(model, (void *)outputs, -1, (void *)outputs, 1,
        (void *)outputs, 1));
    SPOILT("blocks_count", forchup_model_connections(model, (void *)outputs, INT64_MIN, (void *)outputs, 1,
        (void *)outputs, 1));
    SPOILT("transmissibilities", forchup_model_connections(model, (void *)outputs, 1, NULL, 1,
        (void *)outputs, 1));
    SPOILT("transmissibilities_count", forchup_model_connections(model, (void *)outputs, 1, (void *)outputs,
        -1, (void *)outputs, 1));
    SPOILT("transmissibilities_count", forchup_model_connections(model, (void *)outputs, 1, (void *)outputs,
        INT64_MIN, (void *)outputs, 1));
    SPOILT("inertias", forchup_model_connections(model, (void *)outputs, 1, (void *)outputs, 1, NULL, 1));
    SPOILT("inertias_count", forchup_model_connections(model, (void *)outputs, 1, (void *)outputs, 1,
        (void *)outputs, -1));
    SPOILT("inertias_count", forchup_model_connections(model, (void *)outputs, 1, (void *)outputs, 1,
        (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_side_connections(NULL, (void *)outputs, 1, (void *)outputs, 1,
        (void *)outputs, 1));
    SPOILT("ends", forchup_model_side_connections(model, NULL, 1, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("ends_count", forchup_model_side_connections(model, (void *)outputs, -1, (void *)outputs, 1,
        (void *)outputs, 1));
    SPOILT("ends_count", forchup_model_side_connections(model, (void *)outputs, INT64_MIN, (void *)outputs,
        1, (void *)outputs, 1));
    SPOILT("transmissibilities", forchup_model_side_connections(model, (void *)outputs, 1, NULL, 1,
        (void *)outputs, 1));
    SPOILT("transmissibilities_count", forchup_model_side_connections(model, (void *)outputs, 1,
        (void *)outputs, -1, (void *)outputs, 1));
    SPOILT("transmissibilities_count", forchup_model_side_connections(model, (void *)outputs, 1,
        (void *)outputs, INT64_MIN, (void *)outputs, 1));
    SPOILT("inertias", forchup_model_side_connections(model, (void *)outputs, 1, (void *)outputs, 1, NULL,
        1));
    SPOILT("inertias_count", forchup_model_side_connections(model, (void *)outputs, 1, (void *)outputs, 1,
        (void *)outputs, -1));
    SPOILT("inertias_count", forchup_model_side_connections(model, (void *)outputs, 1, (void *)outputs, 1,
        (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_connection(NULL, 0, 0, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_connection(model, -1, 0, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_connection(model, INT64_MIN, 0, (void *)outputs, (void *)outputs));
    SPOILT("side", forchup_model_connection(model, 0, -1, (void *)outputs, (void *)outputs));
    SPOILT("side", forchup_model_connection(model, 0, INT32_MIN, (void *)outputs, (void *)outputs));
    SPOILT("transmissibility", forchup_model_connection(model, 0, 0, NULL, (void *)outputs));
    SPOILT("inertia", forchup_model_connection(model, 0, 0, (void *)outputs, NULL));
    SPOILT("solution", forchup_solution_connection_count(NULL, (void *)outputs));
    SPOILT("count", forchup_solution_connection_count(solution, NULL));
    SPOILT("solution", forchup_solution_connection_rates(NULL, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("cells", forchup_solution_connection_rates(solution, NULL, 1, (void *)outputs, 1));
    SPOILT("cells_count", forchup_solution_connection_rates(solution, (void *)outputs, -1, (void *)outputs,
        1));
    SPOILT("cells_count", forchup_solution_connection_rates(solution, (void *)outputs, INT64_MIN,
        (void *)outputs, 1));
    SPOILT("rates", forchup_solution_connection_rates(solution, (void *)outputs, 1, NULL, 1));
    SPOILT("count", forchup_solution_connection_rates(solution, (void *)outputs, 1, (void *)outputs, -1));
    SPOILT("count", forchup_solution_connection_rates(solution, (void *)outputs, 1, (void *)outputs,
        INT64_MIN));
    SPOILT("solution", forchup_solution_completion_count(NULL, 0, (void *)outputs));
    SPOILT("well", forchup_solution_completion_count(solution, -1, (void *)outputs));
    SPOILT("well", forchup_solution_completion_count(solution, INT64_MIN, (void *)outputs));
    SPOILT("count", forchup_solution_completion_count(solution, 0, NULL));
    SPOILT("solution", forchup_solution_completion_rates(NULL, 0, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("well", forchup_solution_completion_rates(solution, -1, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("well", forchup_solution_completion_rates(solution, INT64_MIN, (void *)outputs, 1,
        (void *)outputs, 1));
    SPOILT("cells", forchup_solution_completion_rates(solution, 0, NULL, 1, (void *)outputs, 1));
    SPOILT("cells_count", forchup_solution_completion_rates(solution, 0, (void *)outputs, -1,
        (void *)outputs, 1));
    SPOILT("cells_count", forchup_solution_completion_rates(solution, 0, (void *)outputs, INT64_MIN,
        (void *)outputs, 1));
    SPOILT("rates", forchup_solution_completion_rates(solution, 0, (void *)outputs, 1, NULL, 1));
    SPOILT("count", forchup_solution_completion_rates(solution, 0, (void *)outputs, 1, (void *)outputs, -1));
    SPOILT("count", forchup_solution_completion_rates(solution, 0, (void *)outputs, 1, (void *)outputs,
        INT64_MIN));
    SPOILT("viscosity", forchup_flow_create(NAN, 1, (void *)outputs));
    SPOILT("density", forchup_flow_create(1, NAN, (void *)outputs));
    SPOILT("out", forchup_flow_create(1, 1, NULL));
    SPOILT("flow", forchup_flow_set_pressure(NULL, 0, 1));
    SPOILT("side", forchup_flow_set_pressure(flow, -1, 1));
    SPOILT("side", forchup_flow_set_pressure(flow, INT32_MIN, 1));
    SPOILT("pressure", forchup_flow_set_pressure(flow, 0, NAN));
    SPOILT("flow", forchup_flow_set_outlet(NULL, 0, 1));
    SPOILT("side", forchup_flow_set_outlet(flow, -1, 1));
    SPOILT("side", forchup_flow_set_outlet(flow, INT32_MIN, 1));
    SPOILT("rate", forchup_flow_set_outlet(flow, 0, NAN));
    SPOILT("flow", forchup_flow_set_mean_pressure(NULL, 1));
    SPOILT("pressure", forchup_flow_set_mean_pressure(flow, NAN));
    SPOILT("flow", forchup_flow_depletes(NULL, (void *)outputs));
    SPOILT("depletes", forchup_flow_depletes(flow, NULL));
    SPOILT("flow", forchup_flow_add_well(NULL, "text", (void *)outputs));
    SPOILT("name", forchup_flow_add_well(flow, NULL, (void *)outputs));
    SPOILT("well", forchup_flow_add_well(flow, "text", NULL));
    SPOILT("flow", forchup_flow_add_completion(NULL, 0, integers, 1, 0, 1, 1));
    SPOILT("well", forchup_flow_add_completion(flow, -1, integers, 1, 0, 1, 1));
    SPOILT("well", forchup_flow_add_completion(flow, INT64_MIN, integers, 1, 0, 1, 1));
    SPOILT("cell", forchup_flow_add_completion(flow, 0, NULL, 1, 0, 1, 1));
    SPOILT("count", forchup_flow_add_completion(flow, 0, integers, -1, 0, 1, 1));
    SPOILT("count", forchup_flow_add_completion(flow, 0, integers, INT64_MIN, 0, 1, 1));
    SPOILT("axis", forchup_flow_add_completion(flow, 0, integers, 1, -1, 1, 1));
    SPOILT("axis", forchup_flow_add_completion(flow, 0, integers, 1, INT32_MIN, 1, 1));
    SPOILT("radius", forchup_flow_add_completion(flow, 0, integers, 1, 0, NAN, 1));
    SPOILT("skin", forchup_flow_add_completion(flow, 0, integers, 1, 0, 1, NAN));
    SPOILT("flow", forchup_flow_set_connection_factor(NULL, 0, 0, 1));
    SPOILT("well", forchup_flow_set_connection_factor(flow, -1, 0, 1));
    SPOILT("well", forchup_flow_set_connection_factor(flow, INT64_MIN, 0, 1));
    SPOILT("completion", forchup_flow_set_connection_factor(flow, 0, -1, 1));
    SPOILT("completion", forchup_flow_set_connection_factor(flow, 0, INT64_MIN, 1));
    SPOILT("factor", forchup_flow_set_connection_factor(flow, 0, 0, NAN));
    SPOILT("flow", forchup_flow_set_d_factor(NULL, 0, 0, 1));
    SPOILT("well", forchup_flow_set_d_factor(flow, -1, 0, 1));
    SPOILT("well", forchup_flow_set_d_factor(flow, INT64_MIN, 0, 1));
    SPOILT("completion", forchup_flow_set_d_factor(flow, 0, -1, 1));
    SPOILT("completion", forchup_flow_set_d_factor(flow, 0, INT64_MIN, 1));
    SPOILT("factor", forchup_flow_set_d_factor(flow, 0, 0, NAN));
    SPOILT("flow", forchup_flow_set_well_rate(NULL, 0, 1));
    SPOILT("well", forchup_flow_set_well_rate(flow, -1, 1));
    SPOILT("well", forchup_flow_set_well_rate(flow, INT64_MIN, 1));
    SPOILT("rate", forchup_flow_set_well_rate(flow, 0, NAN));
    SPOILT("flow", forchup_flow_set_well_pressure(NULL, 0, 1));
    SPOILT("well", forchup_flow_set_well_pressure(flow, -1, 1));
    SPOILT("well", forchup_flow_set_well_pressure(flow, INT64_MIN, 1));
    SPOILT("pressure", forchup_flow_set_well_pressure(flow, 0, NAN));
    SPOILT("flow", forchup_flow_set_well_pressure_limit(NULL, 0, 1));
    SPOILT("well", forchup_flow_set_well_pressure_limit(flow, -1, 1));
    SPOILT("well", forchup_flow_set_well_pressure_limit(flow, INT64_MIN, 1));
    SPOILT("limit", forchup_flow_set_well_pressure_limit(flow, 0, NAN));
    SPOILT("flow", forchup_flow_shut_well(NULL, 0));
    SPOILT("well", forchup_flow_shut_well(flow, -1));
    SPOILT("well", forchup_flow_shut_well(flow, INT64_MIN));
    forchup_flow_free(NULL);
    SPOILT("model", forchup_model_connection_rate(NULL, 0, 1, 1, 1, 1, (void *)outputs, (void *)outputs, 0));
    SPOILT("connection", forchup_model_connection_rate(model, -1, 1, 1, 1, 1, (void *)outputs,
        (void *)outputs, 0));
    SPOILT("connection", forchup_model_connection_rate(model, INT64_MIN, 1, 1, 1, 1, (void *)outputs,
        (void *)outputs, 0));
    SPOILT("first_pressure", forchup_model_connection_rate(model, 0, NAN, 1, 1, 1, (void *)outputs,
        (void *)outputs, 0));
    SPOILT("second_pressure", forchup_model_connection_rate(model, 0, 1, NAN, 1, 1, (void *)outputs,
        (void *)outputs, 0));
    SPOILT("viscosity", forchup_model_connection_rate(model, 0, 1, 1, NAN, 1, (void *)outputs,
        (void *)outputs, 0));
    SPOILT("density", forchup_model_connection_rate(model, 0, 1, 1, 1, NAN, (void *)outputs, (void *)outputs,
        0));
    SPOILT("rate", forchup_model_connection_rate(model, 0, 1, 1, 1, 1, NULL, (void *)outputs, 0));
    SPOILT("derivatives_count", forchup_model_connection_rate(model, 0, 1, 1, 1, 1, (void *)outputs,
        (void *)outputs, -1));
    SPOILT("derivatives_count", forchup_model_connection_rate(model, 0, 1, 1, 1, 1, (void *)outputs,
        (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_connection_rate_batch(NULL, integers, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("connections", forchup_model_connection_rate_batch(model, NULL, 1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("count", forchup_model_connection_rate_batch(model, integers, -1, reals, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("count", forchup_model_connection_rate_batch(model, integers, INT64_MIN, reals, 1, reals, 1,
        reals, 1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("pressures", forchup_model_connection_rate_batch(model, integers, 1, NULL, 1, reals, 1, reals, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("pressures_count", forchup_model_connection_rate_batch(model, integers, 1, reals, -1, reals, 1,
        reals, 1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("pressures_count", forchup_model_connection_rate_batch(model, integers, 1, reals, INT64_MIN,
        reals, 1, reals, 1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("viscosities", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, NULL, 1, reals,
        1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("viscosities_count", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, -1,
        reals, 1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("viscosities_count", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals,
        INT64_MIN, reals, 1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("densities", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, 1, NULL, 1,
        (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("densities_count", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, 1,
        reals, -1, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("densities_count", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, 1,
        reals, INT64_MIN, (void *)outputs, 1, (void *)outputs, 0));
    SPOILT("rates", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, 1, reals, 1,
        NULL, 1, (void *)outputs, 0));
    SPOILT("rates_count", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, 1, reals,
        1, (void *)outputs, -1, (void *)outputs, 0));
    SPOILT("rates_count", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, 1, reals,
        1, (void *)outputs, INT64_MIN, (void *)outputs, 0));
    SPOILT("derivatives_count", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, 1,
        reals, 1, (void *)outputs, 1, (void *)outputs, -1));
    SPOILT("derivatives_count", forchup_model_connection_rate_batch(model, integers, 1, reals, 1, reals, 1,
        reals, 1, (void *)outputs, 1, (void *)outputs, INT64_MIN));
    SPOILT("grid", forchup_grid_solve_steady(NULL, flow, NULL, (void *)outputs));
    SPOILT("flow", forchup_grid_solve_steady(grid, NULL, NULL, (void *)outputs));
    SPOILT("out", forchup_grid_solve_steady(grid, flow, NULL, NULL));
    SPOILT("grid", forchup_grid_solve_pss(NULL, flow, NULL, (void *)outputs));
    SPOILT("flow", forchup_grid_solve_pss(grid, NULL, NULL, (void *)outputs));
    SPOILT("out", forchup_grid_solve_pss(grid, flow, NULL, NULL));
    SPOILT("model", forchup_model_solve_steady(NULL, flow, NULL, (void *)outputs));
    SPOILT("flow", forchup_model_solve_steady(model, NULL, NULL, (void *)outputs));
    SPOILT("out", forchup_model_solve_steady(model, flow, NULL, NULL));
    SPOILT("model", forchup_model_solve_pss(NULL, flow, NULL, (void *)outputs));
    SPOILT("flow", forchup_model_solve_pss(model, NULL, NULL, (void *)outputs));
    SPOILT("out", forchup_model_solve_pss(model, flow, NULL, NULL));
    SPOILT("solution", forchup_solution_cell_count(NULL, (void *)outputs));
    SPOILT("cells", forchup_solution_cell_count(solution, NULL));
    SPOILT("solution", forchup_solution_pressures(NULL, (void *)outputs, 1));
    SPOILT("pressures", forchup_solution_pressures(solution, NULL, 1));
    SPOILT("count", forchup_solution_pressures(solution, (void *)outputs, -1));
    SPOILT("count", forchup_solution_pressures(solution, (void *)outputs, INT64_MIN));
    SPOILT("solution", forchup_solution_velocities(NULL, (void *)outputs, 1));
    SPOILT("velocities", forchup_solution_velocities(solution, NULL, 1));
    SPOILT("count", forchup_solution_velocities(solution, (void *)outputs, -1));
    SPOILT("count", forchup_solution_velocities(solution, (void *)outputs, INT64_MIN));
    SPOILT("solution", forchup_solution_mean_velocity(NULL, (void *)outputs, 1));
    SPOILT("velocity", forchup_solution_mean_velocity(solution, NULL, 1));
    SPOILT("count", forchup_solution_mean_velocity(solution, (void *)outputs, -1));
    SPOILT("count", forchup_solution_mean_velocity(solution, (void *)outputs, INT64_MIN));
    SPOILT("solution", forchup_solution_mean_pressure(NULL, (void *)outputs));
    SPOILT("pressure", forchup_solution_mean_pressure(solution, NULL));
    SPOILT("solution", forchup_solution_pore_mean_pressure(NULL, (void *)outputs));
    SPOILT("pressure", forchup_solution_pore_mean_pressure(solution, NULL));
    SPOILT("solution", forchup_solution_pore_volume(NULL, (void *)outputs));
    SPOILT("volume", forchup_solution_pore_volume(solution, NULL));
    SPOILT("solution", forchup_solution_excluded_pore_volume(NULL, (void *)outputs));
    SPOILT("volume", forchup_solution_excluded_pore_volume(solution, NULL));
    SPOILT("solution", forchup_solution_side_rate(NULL, 0, (void *)outputs));
    SPOILT("side", forchup_solution_side_rate(solution, -1, (void *)outputs));
    SPOILT("side", forchup_solution_side_rate(solution, INT32_MIN, (void *)outputs));
    SPOILT("rate_out_of_domain", forchup_solution_side_rate(solution, 0, NULL));
    SPOILT("solution", forchup_solution_side_pressure(NULL, 0, (void *)outputs));
    SPOILT("side", forchup_solution_side_pressure(solution, -1, (void *)outputs));
    SPOILT("side", forchup_solution_side_pressure(solution, INT32_MIN, (void *)outputs));
    SPOILT("pressure", forchup_solution_side_pressure(solution, 0, NULL));
    SPOILT("solution", forchup_solution_productivity_index(NULL, (void *)outputs));
    SPOILT("index", forchup_solution_productivity_index(solution, NULL));
    SPOILT("solution", forchup_solution_well_rate(NULL, 0, (void *)outputs));
    SPOILT("well", forchup_solution_well_rate(solution, -1, (void *)outputs));
    SPOILT("well", forchup_solution_well_rate(solution, INT64_MIN, (void *)outputs));
    SPOILT("rate", forchup_solution_well_rate(solution, 0, NULL));
    SPOILT("solution", forchup_solution_well_pressure(NULL, 0, (void *)outputs));
    SPOILT("well", forchup_solution_well_pressure(solution, -1, (void *)outputs));
    SPOILT("well", forchup_solution_well_pressure(solution, INT64_MIN, (void *)outputs));
    SPOILT("pressure", forchup_solution_well_pressure(solution, 0, NULL));
    SPOILT("solution", forchup_solution_well_productivity_index(NULL, 0, (void *)outputs));
    SPOILT("well", forchup_solution_well_productivity_index(solution, -1, (void *)outputs));
    SPOILT("well", forchup_solution_well_productivity_index(solution, INT64_MIN, (void *)outputs));
    SPOILT("index", forchup_solution_well_productivity_index(solution, 0, NULL));
    SPOILT("solution", forchup_solution_iterations(NULL, (void *)outputs, (void *)outputs));
    SPOILT("nonlinear", forchup_solution_iterations(solution, NULL, (void *)outputs));
    SPOILT("linear", forchup_solution_iterations(solution, (void *)outputs, NULL));
    SPOILT("solution", forchup_solution_warning_count(NULL, (void *)outputs));
    SPOILT("warnings", forchup_solution_warning_count(solution, NULL));
    SPOILT("solution", forchup_solution_warning(NULL, 0, (void *)outputs));
    SPOILT("number", forchup_solution_warning(solution, -1, (void *)outputs));
    SPOILT("number", forchup_solution_warning(solution, INT64_MIN, (void *)outputs));
    SPOILT("message", forchup_solution_warning(solution, 0, NULL));
    forchup_solution_free(NULL);
    SPOILT("dim", forchup_grid_create(-1, integers, reals, (void *)outputs));
    SPOILT("dim", forchup_grid_create(INT32_MIN, integers, reals, (void *)outputs));
    SPOILT("cells", forchup_grid_create(2, NULL, reals, (void *)outputs));
    SPOILT("length", forchup_grid_create(2, integers, NULL, (void *)outputs));
    SPOILT("out", forchup_grid_create(2, integers, reals, NULL));
    SPOILT("grid", forchup_grid_set_widths(NULL, 0, reals, 1));
    SPOILT("axis", forchup_grid_set_widths(grid, -1, reals, 1));
    SPOILT("axis", forchup_grid_set_widths(grid, INT32_MIN, reals, 1));
    SPOILT("widths", forchup_grid_set_widths(grid, 0, NULL, 1));
    SPOILT("count", forchup_grid_set_widths(grid, 0, reals, -1));
    SPOILT("count", forchup_grid_set_widths(grid, 0, reals, INT64_MIN));
    SPOILT("grid", forchup_grid_set_field(NULL, 0, reals, 1));
    SPOILT("field", forchup_grid_set_field(grid, -1, reals, 1));
    SPOILT("field", forchup_grid_set_field(grid, INT32_MIN, reals, 1));
    SPOILT("values", forchup_grid_set_field(grid, 0, NULL, 1));
    SPOILT("count", forchup_grid_set_field(grid, 0, reals, -1));
    SPOILT("count", forchup_grid_set_field(grid, 0, reals, INT64_MIN));
    SPOILT("grid", forchup_grid_field(NULL, 0, (void *)outputs, 1));
    SPOILT("field", forchup_grid_field(grid, -1, (void *)outputs, 1));
    SPOILT("field", forchup_grid_field(grid, INT32_MIN, (void *)outputs, 1));
    SPOILT("values", forchup_grid_field(grid, 0, NULL, 1));
    SPOILT("count", forchup_grid_field(grid, 0, (void *)outputs, -1));
    SPOILT("count", forchup_grid_field(grid, 0, (void *)outputs, INT64_MIN));
    SPOILT("grid", forchup_grid_add_term(NULL, 1, reals, 1));
    SPOILT("exponent", forchup_grid_add_term(grid, NAN, reals, 1));
    SPOILT("a", forchup_grid_add_term(grid, 1, NULL, 1));
    SPOILT("count", forchup_grid_add_term(grid, 1, reals, -1));
    SPOILT("count", forchup_grid_add_term(grid, 1, reals, INT64_MIN));
    SPOILT("grid", forchup_grid_add_connections(NULL, integers, 1, reals, 1, reals, 1));
    SPOILT("cells", forchup_grid_add_connections(grid, NULL, 1, reals, 1, reals, 1));
    SPOILT("cells_count", forchup_grid_add_connections(grid, integers, -1, reals, 1, reals, 1));
    SPOILT("cells_count", forchup_grid_add_connections(grid, integers, INT64_MIN, reals, 1, reals, 1));
    SPOILT("transmissibilities", forchup_grid_add_connections(grid, integers, 1, NULL, 1, reals, 1));
    SPOILT("transmissibilities_count", forchup_grid_add_connections(grid, integers, 1, reals, -1, reals, 1));
    SPOILT("transmissibilities_count", forchup_grid_add_connections(grid, integers, 1, reals, INT64_MIN,
        reals, 1));
    SPOILT("inertias", forchup_grid_add_connections(grid, integers, 1, reals, 1, NULL, 1));
    SPOILT("inertias_count", forchup_grid_add_connections(grid, integers, 1, reals, 1, reals, -1));
    SPOILT("inertias_count", forchup_grid_add_connections(grid, integers, 1, reals, 1, reals, INT64_MIN));
    SPOILT("grid", forchup_grid_set_window(NULL, integers, integers));
    SPOILT("first_cell", forchup_grid_set_window(grid, NULL, integers));
    SPOILT("cells", forchup_grid_set_window(grid, integers, NULL));
    SPOILT("grid", forchup_grid_dim(NULL, (void *)outputs));
    SPOILT("dim", forchup_grid_dim(grid, NULL));
    SPOILT("grid", forchup_grid_cells(NULL, (void *)outputs));
    SPOILT("cells", forchup_grid_cells(grid, NULL));
    SPOILT("grid", forchup_grid_window(NULL, (void *)outputs, (void *)outputs));
    SPOILT("first_cell", forchup_grid_window(grid, NULL, (void *)outputs));
    SPOILT("cells", forchup_grid_window(grid, (void *)outputs, NULL));
    forchup_grid_free(NULL);
    SPOILT("message", forchup_set_last_error(NULL));
    SPOILT("model", forchup_model_dim(NULL, (void *)outputs));
    SPOILT("dim", forchup_model_dim(model, NULL));
    SPOILT("model", forchup_model_blocks(NULL, (void *)outputs));
    SPOILT("blocks", forchup_model_blocks(model, NULL));
    SPOILT("model", forchup_model_range(NULL, (void *)outputs, (void *)outputs));
    SPOILT("first_block", forchup_model_range(model, NULL, (void *)outputs));
    SPOILT("block_count", forchup_model_range(model, (void *)outputs, NULL));
    SPOILT("model", forchup_model_cuts(NULL, 0, (void *)outputs, 1));
    SPOILT("axis", forchup_model_cuts(model, -1, (void *)outputs, 1));
    SPOILT("axis", forchup_model_cuts(model, INT32_MIN, (void *)outputs, 1));
    SPOILT("cuts", forchup_model_cuts(model, 0, NULL, 1));
    SPOILT("count", forchup_model_cuts(model, 0, (void *)outputs, -1));
    SPOILT("count", forchup_model_cuts(model, 0, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_widths(NULL, 0, (void *)outputs, 1));
    SPOILT("axis", forchup_model_widths(model, -1, (void *)outputs, 1));
    SPOILT("axis", forchup_model_widths(model, INT32_MIN, (void *)outputs, 1));
    SPOILT("widths", forchup_model_widths(model, 0, NULL, 1));
    SPOILT("count", forchup_model_widths(model, 0, (void *)outputs, -1));
    SPOILT("count", forchup_model_widths(model, 0, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_flagged_count(NULL, 0, (void *)outputs));
    SPOILT("flag", forchup_model_flagged_count(model, -1, (void *)outputs));
    SPOILT("flag", forchup_model_flagged_count(model, INT32_MIN, (void *)outputs));
    SPOILT("flagged_count", forchup_model_flagged_count(model, 0, NULL));
    SPOILT("model", forchup_model_flagged_blocks(NULL, 0, (void *)outputs, 1));
    SPOILT("flag", forchup_model_flagged_blocks(model, -1, (void *)outputs, 1));
    SPOILT("flag", forchup_model_flagged_blocks(model, INT32_MIN, (void *)outputs, 1));
    SPOILT("blocks", forchup_model_flagged_blocks(model, 0, NULL, 1));
    SPOILT("count", forchup_model_flagged_blocks(model, 0, (void *)outputs, -1));
    SPOILT("count", forchup_model_flagged_blocks(model, 0, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_permeabilities(NULL, (void *)outputs, 1));
    SPOILT("tensors", forchup_model_permeabilities(model, NULL, 1));
    SPOILT("count", forchup_model_permeabilities(model, (void *)outputs, -1));
    SPOILT("count", forchup_model_permeabilities(model, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_porosities(NULL, (void *)outputs, 1));
    SPOILT("porosities", forchup_model_porosities(model, NULL, 1));
    SPOILT("count", forchup_model_porosities(model, (void *)outputs, -1));
    SPOILT("count", forchup_model_porosities(model, (void *)outputs, INT64_MIN));
    forchup_model_free(NULL);
    SPOILT("out", forchup_options_create(NULL));
    SPOILT("options", forchup_options_set_int(NULL, "text", 0));
    SPOILT("name", forchup_options_set_int(options, NULL, 0));
    SPOILT("value", forchup_options_set_int(options, "text", -1));
    SPOILT("value", forchup_options_set_int(options, "text", INT64_MIN));
    SPOILT("options", forchup_options_set_real(NULL, "text", 1));
    SPOILT("name", forchup_options_set_real(options, NULL, 1));
    SPOILT("value", forchup_options_set_real(options, "text", NAN));
    SPOILT("options", forchup_options_set_string(NULL, "text", "text"));
    SPOILT("name", forchup_options_set_string(options, NULL, "text"));
    SPOILT("value", forchup_options_set_string(options, "text", NULL));
    SPOILT("options", forchup_options_set_progress(NULL, NULL, NULL));
    forchup_options_free(NULL);
    SPOILT("history", forchup_history_count(NULL, (void *)outputs));
    SPOILT("time_count", forchup_history_count(history, NULL));
    SPOILT("history", forchup_history_times(NULL, (void *)outputs, 1));
    SPOILT("times", forchup_history_times(history, NULL, 1));
    SPOILT("count", forchup_history_times(history, (void *)outputs, -1));
    SPOILT("count", forchup_history_times(history, (void *)outputs, INT64_MIN));
    SPOILT("history", forchup_history_productivity_indices(NULL, (void *)outputs, 1));
    SPOILT("indices", forchup_history_productivity_indices(history, NULL, 1));
    SPOILT("count", forchup_history_productivity_indices(history, (void *)outputs, -1));
    SPOILT("count", forchup_history_productivity_indices(history, (void *)outputs, INT64_MIN));
    SPOILT("history", forchup_history_mean_pressures(NULL, (void *)outputs, 1));
    SPOILT("pressures", forchup_history_mean_pressures(history, NULL, 1));
    SPOILT("count", forchup_history_mean_pressures(history, (void *)outputs, -1));
    SPOILT("count", forchup_history_mean_pressures(history, (void *)outputs, INT64_MIN));
    SPOILT("history", forchup_history_pore_mean_pressures(NULL, (void *)outputs, 1));
    SPOILT("pressures", forchup_history_pore_mean_pressures(history, NULL, 1));
    SPOILT("count", forchup_history_pore_mean_pressures(history, (void *)outputs, -1));
    SPOILT("count", forchup_history_pore_mean_pressures(history, (void *)outputs, INT64_MIN));
    SPOILT("history", forchup_history_produced_volumes(NULL, (void *)outputs, 1));
    SPOILT("volumes", forchup_history_produced_volumes(history, NULL, 1));
    SPOILT("count", forchup_history_produced_volumes(history, (void *)outputs, -1));
    SPOILT("count", forchup_history_produced_volumes(history, (void *)outputs, INT64_MIN));
    SPOILT("history", forchup_history_mean_velocities(NULL, (void *)outputs, 1));
    SPOILT("velocities", forchup_history_mean_velocities(history, NULL, 1));
    SPOILT("count", forchup_history_mean_velocities(history, (void *)outputs, -1));
    SPOILT("count", forchup_history_mean_velocities(history, (void *)outputs, INT64_MIN));
    SPOILT("history", forchup_history_side(NULL, 0, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("side", forchup_history_side(history, -1, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("side", forchup_history_side(history, INT32_MIN, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("rates", forchup_history_side(history, 0, NULL, 1, (void *)outputs, 1));
    SPOILT("count", forchup_history_side(history, 0, (void *)outputs, -1, (void *)outputs, 1));
    SPOILT("count", forchup_history_side(history, 0, (void *)outputs, INT64_MIN, (void *)outputs, 1));
    SPOILT("pressures", forchup_history_side(history, 0, (void *)outputs, 1, NULL, 1));
    SPOILT("pressure_count", forchup_history_side(history, 0, (void *)outputs, 1, (void *)outputs, -1));
    SPOILT("pressure_count", forchup_history_side(history, 0, (void *)outputs, 1, (void *)outputs,
        INT64_MIN));
    SPOILT("history", forchup_history_well(NULL, 0, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("well", forchup_history_well(history, -1, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("well", forchup_history_well(history, INT64_MIN, (void *)outputs, 1, (void *)outputs, 1));
    SPOILT("rates", forchup_history_well(history, 0, NULL, 1, (void *)outputs, 1));
    SPOILT("count", forchup_history_well(history, 0, (void *)outputs, -1, (void *)outputs, 1));
    SPOILT("count", forchup_history_well(history, 0, (void *)outputs, INT64_MIN, (void *)outputs, 1));
    SPOILT("pressures", forchup_history_well(history, 0, (void *)outputs, 1, NULL, 1));
    SPOILT("pressure_count", forchup_history_well(history, 0, (void *)outputs, 1, (void *)outputs, -1));
    SPOILT("pressure_count", forchup_history_well(history, 0, (void *)outputs, 1, (void *)outputs,
        INT64_MIN));
    SPOILT("history", forchup_history_steps(NULL, (void *)outputs, (void *)outputs));
    SPOILT("taken", forchup_history_steps(history, NULL, (void *)outputs));
    SPOILT("refused", forchup_history_steps(history, (void *)outputs, NULL));
    SPOILT("history", forchup_history_last(NULL, (void *)outputs));
    SPOILT("out", forchup_history_last(history, NULL));
    forchup_history_free(NULL);
    SPOILT("thickness", forchup_layers_create(NULL, 1, reals, 1, (void *)outputs));
    SPOILT("count", forchup_layers_create(reals, -1, reals, 1, (void *)outputs));
    SPOILT("count", forchup_layers_create(reals, INT64_MIN, reals, 1, (void *)outputs));
    SPOILT("permeability", forchup_layers_create(reals, 1, NULL, 1, (void *)outputs));
    SPOILT("permeability_count", forchup_layers_create(reals, 1, reals, -1, (void *)outputs));
    SPOILT("permeability_count", forchup_layers_create(reals, 1, reals, INT64_MIN, (void *)outputs));
    SPOILT("out", forchup_layers_create(reals, 1, reals, 1, NULL));
    SPOILT("layers", forchup_layers_add_term(NULL, 1, reals, 1));
    SPOILT("exponent", forchup_layers_add_term(layers, NAN, reals, 1));
    SPOILT("a", forchup_layers_add_term(layers, 1, NULL, 1));
    SPOILT("count", forchup_layers_add_term(layers, 1, reals, -1));
    SPOILT("count", forchup_layers_add_term(layers, 1, reals, INT64_MIN));
    SPOILT("layers", forchup_layers_permeability(NULL, 0, (void *)outputs));
    SPOILT("direction", forchup_layers_permeability(layers, -1, (void *)outputs));
    SPOILT("direction", forchup_layers_permeability(layers, INT32_MIN, (void *)outputs));
    SPOILT("permeability", forchup_layers_permeability(layers, 0, NULL));
    SPOILT("layers", forchup_layers_gstar(NULL, 0, 1, 1, 1, (void *)outputs));
    SPOILT("direction", forchup_layers_gstar(layers, -1, 1, 1, 1, (void *)outputs));
    SPOILT("direction", forchup_layers_gstar(layers, INT32_MIN, 1, 1, 1, (void *)outputs));
    SPOILT("gradient", forchup_layers_gstar(layers, 0, NAN, 1, 1, (void *)outputs));
    SPOILT("viscosity", forchup_layers_gstar(layers, 0, 1, NAN, 1, (void *)outputs));
    SPOILT("density", forchup_layers_gstar(layers, 0, 1, 1, NAN, (void *)outputs));
    SPOILT("gstar", forchup_layers_gstar(layers, 0, 1, 1, 1, NULL));
    SPOILT("layers", forchup_layers_coefficient(NULL, 0, 0, 1, 1, 1, (void *)outputs));
    SPOILT("direction", forchup_layers_coefficient(layers, -1, 0, 1, 1, 1, (void *)outputs));
    SPOILT("direction", forchup_layers_coefficient(layers, INT32_MIN, 0, 1, 1, 1, (void *)outputs));
    SPOILT("term", forchup_layers_coefficient(layers, 0, -1, 1, 1, 1, (void *)outputs));
    SPOILT("term", forchup_layers_coefficient(layers, 0, INT64_MIN, 1, 1, 1, (void *)outputs));
    SPOILT("gradient", forchup_layers_coefficient(layers, 0, 0, NAN, 1, 1, (void *)outputs));
    SPOILT("viscosity", forchup_layers_coefficient(layers, 0, 0, 1, NAN, 1, (void *)outputs));
    SPOILT("density", forchup_layers_coefficient(layers, 0, 0, 1, 1, NAN, (void *)outputs));
    SPOILT("coefficient", forchup_layers_coefficient(layers, 0, 0, 1, 1, 1, NULL));
    SPOILT("layers", forchup_layers_coefficient_limits(NULL, 0, 0, (void *)outputs, (void *)outputs));
    SPOILT("direction", forchup_layers_coefficient_limits(layers, -1, 0, (void *)outputs, (void *)outputs));
    SPOILT("direction", forchup_layers_coefficient_limits(layers, INT32_MIN, 0, (void *)outputs,
        (void *)outputs));
    SPOILT("term", forchup_layers_coefficient_limits(layers, 0, -1, (void *)outputs, (void *)outputs));
    SPOILT("term", forchup_layers_coefficient_limits(layers, 0, INT64_MIN, (void *)outputs, (void *)outputs));
    SPOILT("slow", forchup_layers_coefficient_limits(layers, 0, 0, NULL, (void *)outputs));
    SPOILT("fast", forchup_layers_coefficient_limits(layers, 0, 0, (void *)outputs, NULL));
    forchup_layers_free(NULL);
    SPOILT("model", forchup_model_permeability_shape(NULL, 0, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("block", forchup_model_permeability_shape(model, -1, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("block", forchup_model_permeability_shape(model, INT64_MIN, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("factors", forchup_model_permeability_shape(model, 0, NULL, (void *)outputs, (void *)outputs));
    SPOILT("mean", forchup_model_permeability_shape(model, 0, (void *)outputs, NULL, (void *)outputs));
    SPOILT("slope", forchup_model_permeability_shape(model, 0, (void *)outputs, (void *)outputs, NULL));
    SPOILT("model", forchup_model_porosity_shape(NULL, 0, (void *)outputs, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_porosity_shape(model, -1, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("block", forchup_model_porosity_shape(model, INT64_MIN, (void *)outputs, (void *)outputs,
        (void *)outputs));
    SPOILT("centre", forchup_model_porosity_shape(model, 0, NULL, (void *)outputs, (void *)outputs));
    SPOILT("slope", forchup_model_porosity_shape(model, 0, (void *)outputs, NULL, (void *)outputs));
    SPOILT("curvature", forchup_model_porosity_shape(model, 0, (void *)outputs, (void *)outputs, NULL));
    SPOILT("model", forchup_model_table(NULL, 0, 1, 1, 1, 1, 1, (void *)outputs));
    SPOILT("block", forchup_model_table(model, -1, 1, 1, 1, 1, 1, (void *)outputs));
    SPOILT("block", forchup_model_table(model, INT64_MIN, 1, 1, 1, 1, 1, (void *)outputs));
    SPOILT("viscosity", forchup_model_table(model, 0, NAN, 1, 1, 1, 1, (void *)outputs));
    SPOILT("density", forchup_model_table(model, 0, 1, NAN, 1, 1, 1, (void *)outputs));
    SPOILT("step", forchup_model_table(model, 0, 1, 1, NAN, 1, 1, (void *)outputs));
    SPOILT("least_gstar", forchup_model_table(model, 0, 1, 1, 1, NAN, 1, (void *)outputs));
    SPOILT("least_slope", forchup_model_table(model, 0, 1, 1, 1, 1, NAN, (void *)outputs));
    SPOILT("out", forchup_model_table(model, 0, 1, 1, 1, 1, 1, NULL));
    SPOILT("table", forchup_table_size(NULL, (void *)outputs, (void *)outputs));
    SPOILT("axis_count", forchup_table_size(table, NULL, (void *)outputs));
    SPOILT("value_count", forchup_table_size(table, (void *)outputs, NULL));
    SPOILT("table", forchup_table_axis(NULL, (void *)outputs, 1));
    SPOILT("axis", forchup_table_axis(table, NULL, 1));
    SPOILT("count", forchup_table_axis(table, (void *)outputs, -1));
    SPOILT("count", forchup_table_axis(table, (void *)outputs, INT64_MIN));
    SPOILT("table", forchup_table_values(NULL, (void *)outputs, 1));
    SPOILT("values", forchup_table_values(table, NULL, 1));
    SPOILT("count", forchup_table_values(table, (void *)outputs, -1));
    SPOILT("count", forchup_table_values(table, (void *)outputs, INT64_MIN));
    SPOILT("table", forchup_table_levels_off(NULL, (void *)outputs));
    SPOILT("levels_off", forchup_table_levels_off(table, NULL));
    SPOILT("table", forchup_table_export_json(NULL, "text"));
    SPOILT("path", forchup_table_export_json(table, NULL));
    SPOILT("table", forchup_table_export_csv(NULL, "text"));
    SPOILT("path", forchup_table_export_csv(table, NULL));
    forchup_table_free(NULL);
    SPOILT("compressibility", forchup_transient_create(NAN, reals, 1, (void *)outputs));
    SPOILT("times", forchup_transient_create(1, NULL, 1, (void *)outputs));
    SPOILT("count", forchup_transient_create(1, reals, -1, (void *)outputs));
    SPOILT("count", forchup_transient_create(1, reals, INT64_MIN, (void *)outputs));
    SPOILT("out", forchup_transient_create(1, reals, 1, NULL));
    SPOILT("transient", forchup_transient_set_initial_pressure(NULL, reals, 1));
    SPOILT("pressure", forchup_transient_set_initial_pressure(transient, NULL, 1));
    SPOILT("count", forchup_transient_set_initial_pressure(transient, reals, -1));
    SPOILT("count", forchup_transient_set_initial_pressure(transient, reals, INT64_MIN));
    SPOILT("transient", forchup_transient_set_side_schedule(NULL, 0, reals, 1, reals, 1));
    SPOILT("side", forchup_transient_set_side_schedule(transient, -1, reals, 1, reals, 1));
    SPOILT("side", forchup_transient_set_side_schedule(transient, INT32_MIN, reals, 1, reals, 1));
    SPOILT("times", forchup_transient_set_side_schedule(transient, 0, NULL, 1, reals, 1));
    SPOILT("count", forchup_transient_set_side_schedule(transient, 0, reals, -1, reals, 1));
    SPOILT("count", forchup_transient_set_side_schedule(transient, 0, reals, INT64_MIN, reals, 1));
    SPOILT("rates", forchup_transient_set_side_schedule(transient, 0, reals, 1, NULL, 1));
    SPOILT("rate_count", forchup_transient_set_side_schedule(transient, 0, reals, 1, reals, -1));
    SPOILT("rate_count", forchup_transient_set_side_schedule(transient, 0, reals, 1, reals, INT64_MIN));
    SPOILT("transient", forchup_transient_set_well_schedule(NULL, 0, reals, 1, reals, 1));
    SPOILT("well", forchup_transient_set_well_schedule(transient, -1, reals, 1, reals, 1));
    SPOILT("well", forchup_transient_set_well_schedule(transient, INT64_MIN, reals, 1, reals, 1));
    SPOILT("times", forchup_transient_set_well_schedule(transient, 0, NULL, 1, reals, 1));
    SPOILT("count", forchup_transient_set_well_schedule(transient, 0, reals, -1, reals, 1));
    SPOILT("count", forchup_transient_set_well_schedule(transient, 0, reals, INT64_MIN, reals, 1));
    SPOILT("rates", forchup_transient_set_well_schedule(transient, 0, reals, 1, NULL, 1));
    SPOILT("rate_count", forchup_transient_set_well_schedule(transient, 0, reals, 1, reals, -1));
    SPOILT("rate_count", forchup_transient_set_well_schedule(transient, 0, reals, 1, reals, INT64_MIN));
    forchup_transient_free(NULL);
    SPOILT("grid", forchup_grid_solve_transient(NULL, flow, transient, NULL, (void *)outputs));
    SPOILT("flow", forchup_grid_solve_transient(grid, NULL, transient, NULL, (void *)outputs));
    SPOILT("transient", forchup_grid_solve_transient(grid, flow, NULL, NULL, (void *)outputs));
    SPOILT("out", forchup_grid_solve_transient(grid, flow, transient, NULL, NULL));
    SPOILT("model", forchup_model_solve_transient(NULL, flow, transient, NULL, (void *)outputs));
    SPOILT("flow", forchup_model_solve_transient(model, NULL, transient, NULL, (void *)outputs));
    SPOILT("transient", forchup_model_solve_transient(model, flow, NULL, NULL, (void *)outputs));
    SPOILT("out", forchup_model_solve_transient(model, flow, transient, NULL, NULL));
    SPOILT("model", forchup_model_permeability(NULL, 0, (void *)outputs, 1));
    SPOILT("block", forchup_model_permeability(model, -1, (void *)outputs, 1));
    SPOILT("block", forchup_model_permeability(model, INT64_MIN, (void *)outputs, 1));
    SPOILT("tensor", forchup_model_permeability(model, 0, NULL, 1));
    SPOILT("count", forchup_model_permeability(model, 0, (void *)outputs, -1));
    SPOILT("count", forchup_model_permeability(model, 0, (void *)outputs, INT64_MIN));
    SPOILT("model", forchup_model_porosity(NULL, 0, (void *)outputs));
    SPOILT("block", forchup_model_porosity(model, -1, (void *)outputs));
    SPOILT("block", forchup_model_porosity(model, INT64_MIN, (void *)outputs));
    SPOILT("porosity", forchup_model_porosity(model, 0, NULL));
    SPOILT("model", forchup_model_gstar(NULL, 0, reals, 1, 1, (void *)outputs));
    SPOILT("block", forchup_model_gstar(model, -1, reals, 1, 1, (void *)outputs));
    SPOILT("block", forchup_model_gstar(model, INT64_MIN, reals, 1, 1, (void *)outputs));
    SPOILT("gradient", forchup_model_gstar(model, 0, NULL, 1, 1, (void *)outputs));
    SPOILT("viscosity", forchup_model_gstar(model, 0, reals, NAN, 1, (void *)outputs));
    SPOILT("density", forchup_model_gstar(model, 0, reals, 1, NAN, (void *)outputs));
    SPOILT("gstar", forchup_model_gstar(model, 0, reals, 1, 1, NULL));
    SPOILT("model", forchup_model_velocity(NULL, 0, reals, 1, 1, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_velocity(model, -1, reals, 1, 1, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_velocity(model, INT64_MIN, reals, 1, 1, (void *)outputs, (void *)outputs));
    SPOILT("gradient", forchup_model_velocity(model, 0, NULL, 1, 1, (void *)outputs, (void *)outputs));
    SPOILT("viscosity", forchup_model_velocity(model, 0, reals, NAN, 1, (void *)outputs, (void *)outputs));
    SPOILT("density", forchup_model_velocity(model, 0, reals, 1, NAN, (void *)outputs, (void *)outputs));
    SPOILT("velocity", forchup_model_velocity(model, 0, reals, 1, 1, NULL, (void *)outputs));
    SPOILT("model", forchup_model_estimated_error(NULL, 0, (void *)outputs));
    SPOILT("block", forchup_model_estimated_error(model, -1, (void *)outputs));
    SPOILT("block", forchup_model_estimated_error(model, INT64_MIN, (void *)outputs));
    SPOILT("estimate", forchup_model_estimated_error(model, 0, NULL));
    SPOILT("model", forchup_model_spread(NULL, 0, (void *)outputs));
    SPOILT("block", forchup_model_spread(model, -1, (void *)outputs));
    SPOILT("block", forchup_model_spread(model, INT64_MIN, (void *)outputs));
    SPOILT("spread", forchup_model_spread(model, 0, NULL));
    SPOILT("model", forchup_model_work(NULL, 0, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_work(model, -1, (void *)outputs, (void *)outputs));
    SPOILT("block", forchup_model_work(model, INT64_MIN, (void *)outputs, (void *)outputs));
    SPOILT("solves", forchup_model_work(model, 0, NULL, (void *)outputs));
    SPOILT("iterations", forchup_model_work(model, 0, (void *)outputs, NULL));
    SPOILT("report", forchup_report_verdict(NULL, (void *)outputs));
    SPOILT("text", forchup_report_verdict(report, NULL));
    SPOILT("report", forchup_report_text(NULL, (void *)outputs));
    SPOILT("text", forchup_report_text(report, NULL));
    SPOILT("report", forchup_report_json(NULL, (void *)outputs));
    SPOILT("text", forchup_report_json(report, NULL));
    SPOILT("report", forchup_report_number(NULL, "text", (void *)outputs));
    SPOILT("key", forchup_report_number(report, NULL, (void *)outputs));
    SPOILT("value", forchup_report_number(report, "text", NULL));
    SPOILT("report", forchup_report_warning_count(NULL, (void *)outputs));
    SPOILT("count", forchup_report_warning_count(report, NULL));
    SPOILT("report", forchup_report_warning(NULL, 0, (void *)outputs));
    SPOILT("warning", forchup_report_warning(report, -1, (void *)outputs));
    SPOILT("warning", forchup_report_warning(report, INT64_MIN, (void *)outputs));
    SPOILT("message", forchup_report_warning(report, 0, NULL));
    SPOILT("report", forchup_report_write(NULL, "text"));
    SPOILT("folder", forchup_report_write(report, NULL));
    forchup_report_free(NULL);
    SPOILT("grid", forchup_upscale(NULL, integers, NULL, (void *)outputs));
    SPOILT("blocks", forchup_upscale(grid, NULL, NULL, (void *)outputs));
    SPOILT("out", forchup_upscale(grid, integers, NULL, NULL));
    SPOILT("grid", forchup_upscale_cuts(NULL, integers, integers, 1, NULL, (void *)outputs));
    SPOILT("blocks", forchup_upscale_cuts(grid, NULL, integers, 1, NULL, (void *)outputs));
    SPOILT("cuts", forchup_upscale_cuts(grid, integers, NULL, 1, NULL, (void *)outputs));
    SPOILT("cuts_count", forchup_upscale_cuts(grid, integers, integers, -1, NULL, (void *)outputs));
    SPOILT("cuts_count", forchup_upscale_cuts(grid, integers, integers, INT64_MIN, NULL, (void *)outputs));
    SPOILT("out", forchup_upscale_cuts(grid, integers, integers, 1, NULL, NULL));
    SPOILT("grid", forchup_grid_range_window(NULL, integers, 0, 1, NULL, 0, (void *)outputs,
        (void *)outputs));
    SPOILT("blocks", forchup_grid_range_window(grid, NULL, 0, 1, NULL, 0, (void *)outputs, (void *)outputs));
    SPOILT("first_block", forchup_grid_range_window(grid, integers, -1, 1, NULL, 0, (void *)outputs,
        (void *)outputs));
    SPOILT("first_block", forchup_grid_range_window(grid, integers, INT64_MIN, 1, NULL, 0, (void *)outputs,
        (void *)outputs));
    SPOILT("block_count", forchup_grid_range_window(grid, integers, 0, -1, NULL, 0, (void *)outputs,
        (void *)outputs));
    SPOILT("block_count", forchup_grid_range_window(grid, integers, 0, INT64_MIN, NULL, 0, (void *)outputs,
        (void *)outputs));
    SPOILT("cuts_count", forchup_grid_range_window(grid, integers, 0, 1, NULL, -1, (void *)outputs,
        (void *)outputs));
    SPOILT("cuts_count", forchup_grid_range_window(grid, integers, 0, 1, NULL, INT64_MIN, (void *)outputs,
        (void *)outputs));
    SPOILT("first_cell", forchup_grid_range_window(grid, integers, 0, 1, NULL, 0, NULL, (void *)outputs));
    SPOILT("cells", forchup_grid_range_window(grid, integers, 0, 1, NULL, 0, (void *)outputs, NULL));
    SPOILT("grid", forchup_grid_range_window_for(NULL, integers, 0, 1, NULL, 0, NULL, (void *)outputs,
        (void *)outputs));
    SPOILT("blocks", forchup_grid_range_window_for(grid, NULL, 0, 1, NULL, 0, NULL, (void *)outputs,
        (void *)outputs));
    SPOILT("first_block", forchup_grid_range_window_for(grid, integers, -1, 1, NULL, 0, NULL,
        (void *)outputs, (void *)outputs));
    SPOILT("first_block", forchup_grid_range_window_for(grid, integers, INT64_MIN, 1, NULL, 0, NULL,
        (void *)outputs, (void *)outputs));
    SPOILT("block_count", forchup_grid_range_window_for(grid, integers, 0, -1, NULL, 0, NULL,
        (void *)outputs, (void *)outputs));
    SPOILT("block_count", forchup_grid_range_window_for(grid, integers, 0, INT64_MIN, NULL, 0, NULL,
        (void *)outputs, (void *)outputs));
    SPOILT("cuts_count", forchup_grid_range_window_for(grid, integers, 0, 1, NULL, -1, NULL, (void *)outputs,
        (void *)outputs));
    SPOILT("cuts_count", forchup_grid_range_window_for(grid, integers, 0, 1, NULL, INT64_MIN, NULL,
        (void *)outputs, (void *)outputs));
    SPOILT("first_cell", forchup_grid_range_window_for(grid, integers, 0, 1, NULL, 0, NULL, NULL,
        (void *)outputs));
    SPOILT("cells", forchup_grid_range_window_for(grid, integers, 0, 1, NULL, 0, NULL, (void *)outputs,
        NULL));
    SPOILT("grid", forchup_upscale_range(NULL, integers, 0, 1, NULL, 0, NULL, (void *)outputs));
    SPOILT("blocks", forchup_upscale_range(grid, NULL, 0, 1, NULL, 0, NULL, (void *)outputs));
    SPOILT("first_block", forchup_upscale_range(grid, integers, -1, 1, NULL, 0, NULL, (void *)outputs));
    SPOILT("first_block", forchup_upscale_range(grid, integers, INT64_MIN, 1, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("block_count", forchup_upscale_range(grid, integers, 0, -1, NULL, 0, NULL, (void *)outputs));
    SPOILT("block_count", forchup_upscale_range(grid, integers, 0, INT64_MIN, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("cuts_count", forchup_upscale_range(grid, integers, 0, 1, NULL, -1, NULL, (void *)outputs));
    SPOILT("cuts_count", forchup_upscale_range(grid, integers, 0, 1, NULL, INT64_MIN, NULL, (void *)outputs));
    SPOILT("out", forchup_upscale_range(grid, integers, 0, 1, NULL, 0, NULL, NULL));
    SPOILT("pieces", forchup_model_merge(NULL, 1, (void *)outputs));
    SPOILT("count", forchup_model_merge((const forchup_model *[]){model}, -1, (void *)outputs));
    SPOILT("count", forchup_model_merge((const forchup_model *[]){model}, INT64_MIN, (void *)outputs));
    SPOILT("out", forchup_model_merge((const forchup_model *[]){model}, 1, NULL));
    SPOILT("grid", forchup_grid_solve_block(NULL, integers, 0, reals, 1, 1, NULL, 0, NULL, (void *)outputs));
    SPOILT("blocks", forchup_grid_solve_block(grid, NULL, 0, reals, 1, 1, NULL, 0, NULL, (void *)outputs));
    SPOILT("block", forchup_grid_solve_block(grid, integers, -1, reals, 1, 1, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("block", forchup_grid_solve_block(grid, integers, INT64_MIN, reals, 1, 1, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("gradient", forchup_grid_solve_block(grid, integers, 0, NULL, 1, 1, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("viscosity", forchup_grid_solve_block(grid, integers, 0, reals, NAN, 1, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("density", forchup_grid_solve_block(grid, integers, 0, reals, 1, NAN, NULL, 0, NULL,
        (void *)outputs));
    SPOILT("cuts_count", forchup_grid_solve_block(grid, integers, 0, reals, 1, 1, NULL, -1, NULL,
        (void *)outputs));
    SPOILT("cuts_count", forchup_grid_solve_block(grid, integers, 0, reals, 1, 1, NULL, INT64_MIN, NULL,
        (void *)outputs));
    SPOILT("velocity", forchup_grid_solve_block(grid, integers, 0, reals, 1, 1, NULL, 0, NULL, NULL));
    SPOILT("major", forchup_version_numbers(NULL, (void *)outputs, (void *)outputs));
    SPOILT("minor", forchup_version_numbers((void *)outputs, NULL, (void *)outputs));
    SPOILT("patch", forchup_version_numbers((void *)outputs, (void *)outputs, NULL));

    forchup_report_free(report);
    forchup_wells_free(wells);
    forchup_deck_free(deck);
    forchup_table_free(table);
    forchup_layers_free(layers);
    forchup_history_free(history);
    forchup_transient_free(transient);
    forchup_solution_free(solution);
    forchup_flow_free(flow);
    forchup_model_free(model);
    forchup_options_free(options);
    forchup_grid_free(grid);
    return 0;
}
