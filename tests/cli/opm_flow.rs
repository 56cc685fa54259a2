//! The coarse output in OPM Flow, against Flow's own fine runs. Only Darcy flow can be run there.

use std::process::Command;

use crate::common::{data, spe10, tool};
use crate::support::*;

/// A deck of nearly incompressible water of 1 cP, which runs to its steady state. No two cells start at
/// the same pressure, because Flow's Newton iteration sees no connection between such cells.
fn water_deck([nx, ny, nz]: [usize; 3], units: &str, grid: &str, schedule: &str) -> String {
    format!(
        "RUNSPEC\nDIMENS\n {nx} {ny} {nz} /\n{units}\nWATER\nNOGRAV\nTABDIMS\n/\nUNIFOUT\nFMTOUT\nWELLDIMS\n 9 200 1 9 /\n\
         START\n 1 JAN 2025 /\nGRID\nINIT\n{grid}\nPROPS\nPVTW\n 200 1 1E-8 1 0 /\nDENSITY\n 1 1E-3 1 /\nROCK\n 200 0 /\n\
         SOLUTION\n{}SUMMARY\nWWPR\n/\nWWIR\n/\nSCHEDULE\n{schedule}\nTSTEP\n 3*10 /\nEND\n",
        keyword("PRESSURE", (0..nx * ny * nz).map(|cell| 200.0 + 1e-4 * cell as f64))
    )
}

/// The arrays of a name in a formatted output file of Flow, as words.
fn records<'a>(file: &'a str, name: &str) -> Vec<&'a str> {
    let marked = format!("'{name:8}'");
    file.split(&marked).skip(1).map(|rest| rest.splitn(3, '\'').nth(2).unwrap()).collect()
}

fn reals(record: &str) -> Vec<f64> {
    record.split_whitespace().map_while(|word| word.parse().ok()).collect()
}

fn simulate(scratch: &Scratch, name: &str, deck: &str) {
    scratch.write(&format!("{name}.DATA"), deck);
    let mut flow = Command::new("flow");
    flow.current_dir(scratch.path("")).arg(format!("{name}.DATA"));
    flow.args(["--time-step-control=newtoniterationcount", "--full-time-step-initially=true"]);
    flow.args(["--linear-solver-max-iter=5000", "--linear-solver-reduction=1e-4", "--ilu-fillin-level=3"]);
    let output = flow.args(["--solver-max-restarts=0", "--threads-per-process=1"]).output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success() && log.contains("End of simulation"),
        "{log}{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

/// The last rate of each well that flows: the injectors, then the producers.
fn well_rates(scratch: &Scratch, name: &str, deck: &str) -> Vec<f64> {
    simulate(scratch, name, deck);
    let (labels, values) =
        (scratch.read(&format!("{name}.FSMSPEC")), scratch.read(&format!("{name}.FUNSMRY")));
    let labels = records(&labels, "KEYWORDS")[0].split('\'').skip(1).step_by(2);
    let values = reals(records(&values, "PARAMS").pop().unwrap());
    labels
        .zip(values)
        .filter(|(label, rate)| label.starts_with("WW") && *rate > 0.0)
        .map(|pair| pair.1)
        .collect()
}

const COARSE_GRID: &str = "INCLUDE\n 'coarse/coarse.grdecl' /\n";
const CONTROLS: &str = "WCONINJE\n I WATER OPEN BHP 2* 250 /\n/\nWCONPROD\n 'P*' OPEN BHP 5* 150 /\n/\n";

/// The fine and the coarse rate between the two ends of an axis. Wide-open wells in end cells of very
/// high permeability hold the pressure on the faces of the rock between them.
fn rates_through_layers(axis: usize, multiplier: &str) -> [f64; 2] {
    let (cells, blocks) = if axis == 0 { ([20, 1, 12], [5, 1, 3]) } else { ([4, 1, 20], [1, 1, 5]) };
    let (count, scratch) = (cells.iter().product::<usize>(), Scratch::new());
    let layers = [300.0, 5.0, 80.0, 1000.0, 20.0, 2.0, 150.0];
    let permeability = (0..count).map(|cell| match [cell % cells[0], 0, cell / cells[0]] {
        at if !(4..16).contains(&at[axis]) => 1e5,
        at => layers[at[2] % layers.len()],
    });
    let rock = format!("{}{ISOTROPIC}PORO\n {count}*0.2 /\n{multiplier}", keyword("PERMX", permeability));
    let wells = |[nx, _, nz]: [usize; 3]| {
        let (inlet, outlet) = if axis == 0 { (nz, 1) } else { (1, nz) };
        format!(
            "WELSPECS\n I G 1 1 1* WATER /\n P G {nx} 1 1* WATER /\n/\n\
             COMPDAT\n I 1 1 1 {inlet} OPEN 1* 1E3 0.2 /\n P {nx} 1 {outlet} {nz} OPEN 1* 1E3 0.2 /\n/\n{CONTROLS}"
        )
    };
    let fine = well_rates(
        &scratch,
        "FINE",
        &water_deck(cells, "METRIC", &(box_geometry(cells) + &rock), &wells(cells)),
    );
    scratch.json("upscale", "FINE.DATA", &format!("--blocks {},{},{}", blocks[0], blocks[1], blocks[2]));
    let coarse = well_rates(&scratch, "COARSE", &water_deck(blocks, "METRIC", COARSE_GRID, &wells(blocks)));
    println!("axis {axis}, {multiplier:?}: fine {}, coarse {}", fine[1], coarse[1]);
    [fine[1], coarse[1]]
}

#[test]
fn a_layered_water_model_has_the_same_rate_on_both_grids() {
    if !tool("flow") {
        return;
    }
    let fault = "EQUALS\n MULTX 0.02 8 8 1 1 1 12 /\n MULTX 0.3 10 10 1 1 1 12 /\n/\n";
    let shale = "EQUALS\n MULTZ 0.01 1 4 1 1 12 12 /\n/\n";
    for (axis, barrier) in [(0, fault), (2, shale)] {
        let [open, blocked] = ["", barrier].map(|multiplier| rates_through_layers(axis, multiplier));
        assert_close(open[1], open[0], 0.005);
        assert_close(blocked[1], blocked[0], 0.005);
        assert!(blocked[0] < 0.7 * open[0], "the barrier must matter");
    }
}

#[test]
fn flow_runs_the_coarse_public_models_and_finds_their_pore_volume() {
    let models = [
        ("spe9/SPE9.DATA", [6, 5, 3], "FIELD", 0.158987294928),
        ("spe9/SPE9_CP.DATA", [6, 5, 3], "FIELD", 0.158987294928),
        ("egg/Egg_Model_ECL.DATA", [15, 15, 2], "METRIC", 1.0),
        ("reek/model/2_R001_REEK-0.DATA", [10, 16, 5], "METRIC", 1.0),
    ];
    for (file, [nx, ny, nz], units, volume_unit) in models {
        let Some(path) = data(file).filter(|_| tool("flow")) else { return };
        let scratch = Scratch::new();
        let answer = scratch.json("upscale", path, &format!("--blocks {nx},{ny},{nz}"));
        let (i, j) = (nx / 2, ny / 2);
        let wells = format!(
            "WELSPECS\n I G {i} {j} 1* WATER /\n P G {} {} 1* WATER /\n/\nCOMPDAT\n '*' 2* 1 {nz} OPEN 2* 0.2 /\n/\n{CONTROLS}",
            i + 2,
            j + 2
        );
        assert_eq!(
            well_rates(&scratch, "COARSE", &water_deck([nx, ny, nz], units, COARSE_GRID, &wells)).len(),
            2
        );
        // Flow writes pore volumes in single precision.
        let pore_volume: f64 = reals(records(&scratch.read("COARSE.FINIT"), "PORV")[0]).iter().sum();
        assert_close(pore_volume * volume_unit, number(&answer["pore_volume"]), 1e-7);
    }
}

/// A five-spot in a layer of SPE10's channels: the worst error of a well's rate, with our TRANX,
/// TRANY and COMPDAT, against Flow's own fine run.
fn five_spot_error(layer: usize, units: &str) -> Option<f64> {
    let (spe10, scratch) = (spe10().filter(|_| tool("flow"))?, Scratch::new());
    let cut = |values: &[f64]| values[13200 * layer..][..13200].to_vec();
    let grid = format!(
        "DX\n 13200*20 /\nDY\n 13200*10 /\nDZ\n 13200*2 /\nTOPS\n 13200*1000 /\n{}{ISOTROPIC}{}",
        keyword("PERMX", cut(&spe10.permeability[0])),
        keyword("PORO", cut(&spe10.porosity).into_iter().map(|porosity| porosity.max(0.01)))
    );
    let wells = "WELSPECS\n I G 30 110 1* WATER /\n P1 G 1 1 1* WATER /\n P2 G 60 1 1* WATER /\n \
                 P3 G 60 220 1* WATER /\n P4 G 1 220 1* WATER /\n/\nCOMPDAT\n '*' 2* 1 1 OPEN 2* 0.5 /\n/\n";
    let fine =
        well_rates(&scratch, "FINE", &water_deck([60, 220, 1], units, &grid, &format!("{wells}{CONTROLS}")));
    scratch.json("upscale", "FINE.DATA", "--blocks 6,22,1 --calibrate wells --viscosity 1cP");
    let grid = format!("{COARSE_GRID}EDIT\nINCLUDE\n 'coarse/coarse_tran.inc' /\n");
    let wells = format!("INCLUDE\n 'coarse/coarse_wells.inc' /\n{CONTROLS}");
    let coarse = well_rates(&scratch, "COARSE", &water_deck([6, 22, 1], units, &grid, &wells));
    println!("layer {}, {units}: fine {fine:?}, coarse {coarse:?}", layer + 1);
    assert_eq!((fine.len(), coarse.len()), (5, 5));
    Some(coarse.iter().zip(fine).map(|(coarse, fine)| (coarse / fine - 1.0).abs()).fold(0.0, f64::max))
}

#[test]
fn calibrated_channel_layers_give_flows_own_fine_well_rates() {
    for (layer, units) in [(49, "FIELD"), (84, "METRIC")] {
        let Some(error) = five_spot_error(layer, units) else { return };
        println!("worst error {error}");
        assert!(error < 0.02);
    }
}

#[test]
fn flow_passes_a_pinched_out_block_as_it_passes_the_fine_cells() {
    if !tool("flow") {
        return;
    }
    // Of eight layers, the middle four have no thickness.
    let depths = (0..16usize)
        .flat_map(|face| [1000.0 + 2.0 * [0, 1, 2, 2, 2, 2, 2, 3, 4][face.div_ceil(2)] as f64; 4]);
    let pillars =
        (0..4).flat_map(|p| [1000.0, 1010.0].map(|z| [10.0 * f64::from(p % 2), 10.0 * f64::from(p / 2), z]));
    let grid = format!(
        "PINCH\n/\n{}{}PERMX\n 8*10 /\n{ISOTROPIC}PORO\n 8*0.2 /\nMULTZ\n 1 0.25 6*1 /\n",
        keyword("COORD", pillars.flatten()),
        keyword("ZCORN", depths)
    );
    let wells = |last: usize| {
        format!(
            "WELSPECS\n I G 1 1 1* WATER /\n P G 1 1 1* WATER /\n/\n\
             COMPDAT\n I 1 1 1 1 OPEN 1* 1E5 0.2 /\n P 1 1 {last} {last} OPEN 1* 1E5 0.2 /\n/\n{CONTROLS}"
        )
    };
    let scratch = Scratch::new();
    let fine = well_rates(&scratch, "FINE", &water_deck([1, 1, 8], "METRIC", &grid, &wells(8)));
    scratch.json("upscale", "FINE.DATA", "--blocks 1,1,4");
    let coarse = well_rates(&scratch, "COARSE", &water_deck([1, 1, 4], "METRIC", COARSE_GRID, &wells(4)));
    // The wells lie 3 cells apart, or 2 between the blocks' centres, and the multiplier adds 3.
    assert_close(coarse[1] / fine[1], 6.0 / 5.0, 0.005);
}

#[test]
fn flow_finds_our_connections_across_a_coarse_fault_and_none_of_its_own() {
    if !tool("flow") {
        return;
    }
    // The right half is thrown by three of eight layers, of which every fourth is tight.
    let depths =
        (0..16 * 2 * 16usize).map(|c| 1000.0 + 2.0 * ((c / 32).div_ceil(2) + 3 * (c % 16 / 8)) as f64);
    let pillars =
        (0..18).flat_map(|p| [1000.0, 1030.0].map(|z| [10.0 * f64::from(p % 9), 10.0 * f64::from(p / 9), z]));
    let grid = format!(
        "{}{}{}{ISOTROPIC}PORO\n 64*0.2 /\nEQUALS\n MULTX 0.05 4 4 1 1 1 8 /\n/\n",
        keyword("COORD", pillars.flatten()),
        keyword("ZCORN", depths),
        keyword("PERMX", (0..64).map(|cell| [100.0, 20.0, 300.0, 1.0][cell / 8 % 4]))
    );
    let wells = |nx: usize, nz: usize| {
        format!(
            "WELSPECS\n I G 1 1 1* WATER /\n P G {nx} 1 1* WATER /\n/\nCOMPDAT\n '*' 2* 1 {nz} OPEN 1* 1E3 0.2 /\n/\n{CONTROLS}"
        )
    };
    let scratch = Scratch::new();
    let fine = well_rates(&scratch, "FINE", &water_deck([8, 1, 8], "METRIC", &grid, &wells(8, 8)));
    scratch.json("upscale", "FINE.DATA", "--blocks 8,1,8");
    let same = well_rates(&scratch, "SAME", &water_deck([8, 1, 8], "METRIC", COARSE_GRID, &wells(8, 8)));
    assert_close(same[1], fine[1], 1e-4);
    scratch.json("upscale", "FINE.DATA", "--blocks 4,1,2 --calibrate wells --viscosity 1cP");
    let grid = format!("{COARSE_GRID}EDIT\nINCLUDE\n 'coarse/coarse_tran.inc' /\n");
    let wells = format!("INCLUDE\n 'coarse/coarse_wells.inc' /\n{CONTROLS}");
    let coarse = well_rates(&scratch, "COARSE", &water_deck([4, 1, 2], "METRIC", &grid, &wells));
    assert_close(coarse[1], fine[1], 0.002);
}
