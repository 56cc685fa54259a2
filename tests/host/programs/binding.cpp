// Each kind of argument and result of the C++ binding, against closed forms. The argument is a deck.
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <forchup.hpp>

using namespace forchup;

#define EXPECT(...) ((__VA_ARGS__) ? void() : (std::fprintf(stderr, "line %d: %s\n", __LINE__, #__VA_ARGS__), std::exit(1)))

static bool near(double value, double exact, double tolerance = 1e-7) {
    return std::abs(value - exact) <= tolerance * std::abs(exact);
}

template <class F>
static bool fails(Status status, const char* words, F call) {
    try {
        call();
    } catch (const Error& error) {
        return error.status() == status && std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

static void the_main_job() {
    // With k = beta = 1 and a unit fluid, a gradient of 6 gives u + u^2 = 6.
    Grid grid({8, 4}, {2.0, 1.0});
    grid.set_field(Field::permeability, std::vector<double>(32, 1.0));
    grid.set_field(Field::beta, 1);
    const Model model = grid.upscale({4, 2});
    const auto [u, jacobian] = model.velocity(7, {6.0, 0.0}, 1, 1);
    EXPECT(near(u[0], -2) && near(jacobian[0][0], -0.2) && near(jacobian[1][1], -1.0 / 3) && jacobian[2][2] == 0);
    EXPECT(near(model.gstar(0, std::array{0.0, 6.0}, 1, 1), 1.0 / 3) && near(model.permeability(0)[1][1], 1));
    EXPECT(model.blocks() == Index{4, 2, 0} && model.range().block_count == 8);
    EXPECT(model.flagged_blocks(Flag::short_of_tolerance).empty());
    double velocities[4];
    model.velocity_batch({0, 5}, {6.0, 0.0, 0.0, 2.0}, 1.0, {1.0, 1.0}, velocities);
    EXPECT(near(velocities[0], -2) && near(velocities[3], -1));

    Flow flow(1, 1);
    flow.set_outlet(Side::x_max, 3);
    const Solution solution = model.solve_pss(flow);
    EXPECT(near(solution.productivity_index(), 1 / (2.0 / 3 + 3 / 2.0), 1e-3) && solution.pressures().size() == 8);

    EXPECT(fails(Status::invalid_argument, "gradient has 1 entries", [&] { model.gstar(0, {1.0}, 1, 1); }));
    EXPECT(fails(Status::no_solution, "pressure", [&] { model.solve_steady(flow); }));
    EXPECT(fails(Status::io, "no such file", [] { Model::load("no such file"); }));
    Grid moved = std::move(grid);
    EXPECT(moved.dim() == 2 && fails(Status::invalid_argument, "grid is null", [&] { grid.dim(); }));
}

static void pieces_and_callbacks() {
    Grid grid({4, 1}, {4.0, 1.0});
    grid.set_field(Field::permeability, {1.0, 3.0, 2.0, 5.0});
    const std::vector<std::int64_t> cuts{0, 3, 4, 0, 1};
    std::vector<Model> pieces;
    for (int block : {1, 0}) pieces.push_back(Model::load_memory(grid.upscale_range({2, 1}, block, 1, cuts).save_memory()));
    EXPECT(Model::merge(pieces).save_memory() == grid.upscale_cuts({2, 1}, cuts).save_memory());
    EXPECT(near(Model::merge({pieces[0], pieces[1]}).permeability(1)[0][0], 5));

    std::int64_t last = 0;
    Options first;
    first.set_progress([&](std::int64_t done, std::int64_t) { return last = done, true; });
    Options options = std::move(first);
    grid.upscale({4, 1}, options);
    EXPECT(last == 4);
    options.set_progress([](std::int64_t, std::int64_t) -> bool { throw 42; });
    try {
        grid.upscale({4, 1}, options);
    } catch (int thrown) {
        last = thrown;
    }
    EXPECT(last == 42);
    options.set_progress([](std::int64_t, std::int64_t) { return false; });
    EXPECT(fails(Status::cancelled, "cancelled", [&] { grid.upscale({4, 1}, options); }));
    options.set_progress({});
    grid.upscale({4, 1}, options);
}

int main(int, char** argv) {
    the_main_job();
    pieces_and_callbacks();
    const Deck deck = Deck::read(argv[1], Units::from_file);
    EXPECT(deck.units() == Units::field && deck.grid().cells() == Index{2, 1, 1});
    EXPECT(deck.warning(0).find("THPRESFT") != std::string::npos);
    const Deck dated = Deck::read_with(argv[1], Units::from_file, 1, {}, {}, "0day");
    std::vector<std::int64_t> pair(2 * dated.connection_count());
    std::vector<double> transmissibility(1);
    dated.connections(pair, transmissibility);
    EXPECT(pair[0] == 0 && pair[1] == 1 && near(transmissibility[0] / 9.869233e-16, 100 * 10 * 0.3048));
    EXPECT(fails(Status::format, "NOSUCH", [&] { Deck::read(argv[1], Units::from_file, {}, "NOSUCH"); }));
    EXPECT(near(Layers({1.0, 1.0}, {1.0, 3.0}).permeability(Direction::perpendicular), 1.5));
    EXPECT(version_numbers().minor == FORCHUP_VERSION_MINOR && !version().empty());
}
