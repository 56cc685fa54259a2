/* Local connections and fitted wells in uniform rock, against Dietz's closed form for a well in a square. */
#include "expect.h"

enum { N = 15 };
static const double RADIUS = 0.01, PI = 3.14159265358979;

static double index_of(const forchup_model *model, const forchup_flow *flow, int64_t warnings) {
    forchup_solution *solution;
    double index;
    int64_t count;
    OK(forchup_model_solve_pss(model, flow, NULL, &solution));
    OK(forchup_solution_productivity_index(solution, &index));
    OK(forchup_solution_warning_count(solution, &count));
    EXPECT(count == warnings);
    forchup_solution_free(solution);
    return index;
}

int main(void) {
    const double k = 2, dietz = 4 * PI * k / log(4 * N * N / (exp(0.5772) * 30.8828 * RADIUS * RADIUS));
    const int64_t blocks[] = {5, 5};
    forchup_grid *grid;
    forchup_options *options;
    forchup_flow *flow;
    forchup_model *model, *calibrated;
    int64_t number, first[2], cells[2];
    double error;
    OK(forchup_grid_create(2, (int64_t[]){N, N}, (double[]){N, N}, &grid));
    OK(forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, &k, 1));
    OK(forchup_flow_create(1, 1, &flow));
    OK(forchup_flow_add_well(flow, "P", &number));
    OK(forchup_flow_add_completion(flow, number, (int64_t[]){7, 7}, 2, 2, RADIUS, 0));
    OK(forchup_flow_set_well_rate(flow, number, 1));
    OK(forchup_options_create(&options));
    EXPECT(forchup_options_set_int(options, "border", -1) == FORCHUP_ERROR_INVALID_ARGUMENT);
    OK(forchup_options_set_int(options, "border", 1));

    /* The first tile has three blocks along each axis. */
    OK(forchup_grid_range_window_for(grid, blocks, 0, 1, NULL, 0, options, first, cells));
    EXPECT(first[0] == 0 && first[1] == 0 && cells[0] == 12 && cells[1] == 12);

    OK(forchup_upscale(grid, blocks, NULL, &model));
    OK(forchup_model_expected_error(model, &error));
    EXPECT(isnan(error));
    forchup_model_free(model);

    OK(forchup_upscale(grid, blocks, options, &model));
    OK(forchup_model_border(model, &number));
    EXPECT(number == 1 && index_of(model, flow, 1) > 0);
    OK(forchup_model_fit_wells(model, grid, flow, NULL));
    OK(forchup_model_completion_count(model, &number));
    EXPECT(number == 1);
    CLOSE(index_of(model, flow, 0), dietz, 0.01);

    OK(forchup_calibrate_to_wells(grid, blocks, flow, NULL, 0, NULL, &calibrated));
    CLOSE(index_of(calibrated, flow, 0), dietz, 0.01);
    OK(forchup_model_expected_error(calibrated, &error));
    EXPECT(error > 0 && error < 0.03);

    forchup_model_free(calibrated);
    forchup_model_free(model);
    forchup_options_free(options);
    forchup_flow_free(flow);
    forchup_grid_free(grid);
    return 0;
}
