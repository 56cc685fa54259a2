/* A deck's fluid and wells, and a pressure limit, against closed forms. */
#include "expect.h"

static const double DAY = 86400, BAR = 1e5;

/* Water in one cell, and a well that loses 1 bar for each m3/day. */
static const char DECK[] = "RUNSPEC\nDIMENS\n2 1 1 /\nWATER\nSTART\n1 JAN 2020 /\nGRID\n"
                           "EQUALS\nDX 10 /\nDY 10 /\nDZ 2 /\nTOPS 1000 /\nPERMX 100 /\nPERMY 100 /\nPORO 0.2 /\n/\n"
                           "ACTNUM\n0 1 /\nPROPS\nPVTW\n200 1.25 4e-5 2 /\nDENSITY\n1* 1000 /\nROCK\n1 3e-5 /\n"
                           "SOLUTION\nPRESSURE\n2*200 /\nSCHEDULE\nTSTEP\n1 /\nWELSPECS\nP G 2 1 /\n/\n"
                           "COMPDAT\nP 2* 1 1 2* 2 0.2 50 /\n/\nWCONPROD\nP OPEN WRAT 1* 8 3* 170 /\n/\nTSTEP\n1 /\n"
                           "WEFAC\nP 0.5 /\n/\nWELTARG\nP WRAT 80 /\n/\nTSTEP\n1 /\n";

static double rate_of(const forchup_grid *grid, const forchup_flow *flow) {
    forchup_solution *solution;
    double rate;
    OK(forchup_grid_solve_pss(grid, flow, NULL, &solution));
    OK(forchup_solution_well_rate(solution, 0, &rate));
    forchup_solution_free(solution);
    return rate * DAY;
}

static int near(double found, double expected) { return fabs(found - expected) <= 1e-5 * fabs(expected); }

int main(void) {
    FILE *file = fopen("WELLS.DATA", "w");
    forchup_deck *deck;
    forchup_grid *grid;
    forchup_wells *wells;
    forchup_flow *flow;
    const char *text;
    int32_t phase, yes;
    int64_t count, number, cell;
    double v[6];
    EXPECT(file && fputs(DECK, file) >= 0 && fclose(file) == 0);
    OK(forchup_deck_read("WELLS.DATA", NULL, 0, FORCHUP_UNITS_FROM_FILE, NULL, &deck));
    OK(forchup_deck_grid(deck, &grid));
    OK(forchup_deck_fluid(deck, FORCHUP_PHASE_FROM_FILE, 0, 0, &phase, v, v + 1, v + 2, v + 3, v + 4, v + 5));
    EXPECT(phase == FORCHUP_PHASE_WATER && near(v[0], 200 * BAR) && near(v[1], 2e-3) && near(v[2], 800));
    EXPECT(near(v[3], 4e-10) && near(v[4], 3e-10) && near(v[5], 1.25));

    OK(forchup_deck_wells(deck, NULL, FORCHUP_PHASE_FROM_FILE, 0, 0, 0, 0, 0, &wells));
    OK(forchup_wells_summary(wells, v, &count));
    OK(forchup_wells_name(wells, 0, &text));
    EXPECT(v[0] == DAY && count == 1 && strcmp(text, "P") == 0);
    OK(forchup_wells_well(wells, 0, v, v + 1, &yes, &number, &count));
    EXPECT(v[0] == DAY && near(v[1], 1001) && yes == 1 && number == 0 && count == 1);
    OK(forchup_wells_completion(wells, 0, 0, &cell, v, &yes, v + 1, v + 2, v + 3));
    EXPECT(cell == 1 && v[0] == DAY && yes == 1 && near(v[1], 2e-3 / DAY / BAR) && near(v[2], 50 * 9.869233e-16));
    OK(forchup_wells_flow(wells, &flow));
    OK(forchup_flow_depletes(flow, &yes));
    EXPECT(yes == 1 && near(rate_of(grid, flow), 10));
    OK(forchup_flow_set_well_pressure_limit(flow, 0, 196 * BAR));
    EXPECT(near(rate_of(grid, flow), 4));
    OK(forchup_flow_set_mean_pressure(flow, 203 * BAR));
    EXPECT(near(rate_of(grid, flow), 7));
    forchup_flow_free(flow);
    forchup_wells_free(wells);

    OK(forchup_deck_wells(deck, "2020-01-03", FORCHUP_PHASE_WATER, 1, 0, 4e-3, 0, 0, &wells));
    OK(forchup_wells_warning_count(wells, &count));
    OK(forchup_wells_warning(wells, 0, &text));
    OK(forchup_wells_flow(wells, &flow));
    EXPECT(count == 1 && strstr(text, "WEFAC") && near(rate_of(grid, flow), 15));
    forchup_flow_free(flow);
    forchup_wells_free(wells);
    forchup_grid_free(grid);
    forchup_deck_free(deck);
    return 0;
}
