/* What the commands do, through the C API, on a rod of four cells. */
#include "expect.h"

static const double MILLIDARCY = 9.869233e-16;
static const char DECK[] = "RUNSPEC\nDIMENS\n4 1 1 /\nGAS\nWATER\nGRID\n"
                           "EQUALS\nDX 10 /\nDY 10 /\nDZ 2 /\nTOPS 1000 /\nPERMX 100 /\nPERMY 100 /\nPERMZ 100 /\nPORO 0.2 /\n/\n"
                           "PROPS\nPVDG\n10 0.1 0.02\n400 0.0025 0.02 /\nPVTW\n200 1 4e-5 1 /\nDENSITY\n1* 1000 0.8 /\n"
                           "SGFN\n0 0 0\n1 1 0 /\nSWFN\n0 0 0\n1 1 0 /\nSOLUTION\nPRESSURE\n4*200 /\nSWAT\n4*0 /\n"
                           "SCHEDULE\nWELSPECS\nP G 4 1 1* GAS /\n/\nCOMPDAT\nP 2* 1 1 2* 2 0.2 /\n/\n"
                           "WCONPROD\nP OPEN GRAT 2* 8000 /\n/\nTSTEP\n1 /\n";
/* A folder whose name is in no single code page. */
#define FOLDER "\xc3\x98st \xe6\x9d\xb1"

static double number(const forchup_report *report, const char *key) {
    double value;
    OK(forchup_report_number(report, key, &value));
    return value;
}

int main(void) {
    FILE *file = fopen("ROD.DATA", "w");
    forchup_deck *deck, *other;
    forchup_grid *grid;
    forchup_model *model;
    forchup_flow *flow;
    forchup_solution *solution;
    forchup_report *report;
    const char *text;
    int64_t blocks[3], cuts[7], cells[6];
    double v[36], zcorn[16];
    EXPECT(file && fputs(DECK, file) >= 0 && fclose(file) == 0);
    OK(forchup_deck_read("ROD.DATA", NULL, 0, FORCHUP_UNITS_FROM_FILE, NULL, &deck));
    OK(forchup_deck_grid(deck, &grid));
    OK(forchup_grid_set_field(grid, FORCHUP_FIELD_BETA, (double[]){1e8}, 1));
    OK(forchup_deck_set_beta(deck, grid));
    OK(forchup_grid_field(grid, FORCHUP_FIELD_PERMEABILITY, v, 4));
    CLOSE(v[3], 100 * MILLIDARCY, 1e-12);

    OK(forchup_deck_coarsen(deck, "/2", NULL, 0, 0, NULL, 0, NULL, &report));
    CLOSE(number(report, "in_place/coarse/gas"), 800 * 0.2 * 200, 1e-9);
    EXPECT(number(report, "wells") == 1 && number(report, "wells/0/coarse/b") > 0);
    REFUSED("wells/1", forchup_report_number(report, "wells/1", v));
    OK(forchup_report_verdict(report, &text));
    EXPECT(strncmp(text, "Good", 4) == 0);
    for (int again = 0; again < 2; again++) OK(forchup_report_write(report, FOLDER));
    forchup_report_free(report);
    OK(forchup_deck_read(FOLDER "/COARSE.DATA", NULL, 0, FORCHUP_UNITS_FROM_FILE, NULL, &other));
    OK(forchup_deck_pore_volumes(other, v, 2));
    CLOSE(v[1], 80, 1e-12);
    forchup_deck_free(other);

    OK(forchup_deck_blocks(deck, "1:4,1,1", NULL, blocks, 3));
    OK(forchup_deck_cuts(deck, "1:4,1,1", NULL, cuts, 7));
    OK(forchup_upscale_cuts(grid, blocks, cuts, 7, NULL, &model));
    OK(forchup_deck_coarse_corner_points(deck, model, v, 36, zcorn, 16));
    EXPECT(v[6] == 10 && v[12] == 40 && zcorn[0] == 1000 && zcorn[15] == 1002);
    OK(forchup_model_permeabilities(model, v, 18));
    CLOSE(v[17], 100 * MILLIDARCY, 1e-9);
    OK(forchup_model_constant_betas(model, 0, 0, 0, 0, NULL, v, 6, NULL, 0));
    CLOSE(v[3], 1e8, 1e-4);

    OK(forchup_flow_create(2e-5, 150, &flow));
    OK(forchup_flow_set_outlet(flow, FORCHUP_SIDE_X_MAX, 4e-3));
    OK(forchup_grid_solve_pss(grid, flow, NULL, &solution));
    OK(forchup_solution_connection_rates(solution, cells, 6, v, 3));
    EXPECT(cells[4] == 2 && cells[5] == 3);
    CLOSE(v[2], 3e-3, 1e-6);
    forchup_solution_free(solution);

    OK(forchup_flow_set_pressure(flow, FORCHUP_SIDE_X_MIN, 0));
    OK(forchup_grid_deck(grid, NULL, 0, NULL, 0, FORCHUP_UNITS_FIELD, &other));
    OK(forchup_deck_verify(other, model, flow, (double[]){1}, 1, NULL, &report));
    CLOSE(number(report, "runs/0/pressure_drop"), 40 * (2e-5 * 2e-4 / (100 * MILLIDARCY) + 150 * 1e8 * 4e-8), 1e-5);
    forchup_report_free(report);
    OK(forchup_deck_export_model(other, model, NULL, 0, 0, 0, 0, 0, NULL, &report));
    OK(forchup_report_write(report, FOLDER));
    forchup_model_free(model);
    OK(forchup_model_load(FOLDER "/model.forchup", &model));
    OK(forchup_model_save(model, FOLDER "/model.forchup"));

    forchup_report_free(report);
    forchup_flow_free(flow);
    forchup_model_free(model);
    forchup_grid_free(grid);
    forchup_deck_free(other);
    forchup_deck_free(deck);
    return 0;
}
