//! What `forchup upscale` writes, against closed forms.

use crate::common::Random;
use crate::support::*;

#[test]
fn layers_give_their_means_in_each_unit_system() {
    let rock = format!("PERMX\n 8*100 8*1 /\n{ISOTROPIC}PORO\n 8*0.3 8*0.1 /\n");
    for (units, length, metres) in [("METRIC", "METRES", 1.0), ("FIELD", "FEET", 0.3048), ("LAB", "CM", 0.01)]
    {
        let scratch = Scratch::new();
        let grid = scratch.upscale(&box_deck([4, 2, 2], units, &rock), "--blocks 2,1,1 --beta 2F");
        assert_says(&grid, &[units, length, "SPECGRID\n 2 1 1 "]);
        assert_all_close(&array(&grid, "PERMX"), &[50.5; 2], 1e-9);
        assert_all_close(&array(&grid, "PERMZ"), &[200.0 / 101.0; 2], 1e-9);
        assert_eq!(array(&grid, "PORO"), [0.2; 2]);
        assert_eq!(array(&grid, "ZCORN"), [[1000.0; 8], [1004.0; 8]].concat());
        assert!(!grid.contains("MULT"));
        let beta = array(&scratch.read("coarse/coarse_beta.inc"), "BETAZ");
        assert_all_close(&beta, &[2.0 * 1.01325e8 * metres; 2], 0.01);
    }
}

#[test]
fn vdflowr_bins_beta_in_forchheimer_units() {
    let scratch = Scratch::new();
    let beta = keyword("BETA", [1.0, 400.0, 4.0, 0.0, 900.0].map(|units| units * 1.01325e8));
    let deck = box_deck([5, 1, 1], "METRIC", &format!("PERMX\n 5*10 /\n{ISOTROPIC}PORO\n 5*0.2 /\n{beta}"));
    scratch.upscale(&deck, "--blocks 5,1,1 --beta BETA --beta-regions 3");
    assert_eq!(array(&scratch.read("coarse/coarse_satnum.inc"), "SATNUM"), [2.0, 3.0, 2.0, 1.0, 3.0]);
    let table = scratch.read("coarse/coarse_vdflowr.inc");
    assert_says(&table, &["TABDIMS must be 3", "factor 2.000"]);
    let records = table.split_once("\nVDFLOWR\n").unwrap().1.lines();
    let values: Vec<f64> =
        records.map(|record| record.strip_suffix('/').unwrap().trim().parse().unwrap()).collect();
    assert_all_close(&values, &[0.0, 2.0, 600.0], 1e-6);
    assert_all_close(&array(&scratch.read("coarse/coarse_vdflow.inc"), "VDFLOW"), &[1200f64.sqrt()], 1e-6);
}

/// MULTX between the two blocks of a 6 x 1 x 2 grid, with no border.
fn multiplier(permeability: &str, [upper, lower]: [f64; 2]) -> f64 {
    let faces = keyword("MULTX", [1.0, 1.0, upper, 1.0, 1.0, 1.0, 1.0, 1.0, lower, 1.0, 1.0, 1.0]);
    let rock = format!("{permeability}PORO\n 12*0.2 /\n{faces}");
    array(
        &Scratch::new().upscale(&box_deck([6, 1, 2], "METRIC", &rock), "--blocks 2,1,1 --border 0"),
        "MULTX",
    )[0]
}

#[test]
fn a_face_multiplier_adds_the_resistance_that_it_adds_to_the_fine_cells() {
    let k = [5.0, 80.0, 20.0, 2.0, 300.0, 40.0];
    let in_series = keyword("PERMX", k.into_iter().chain(k)) + ISOTROPIC;
    let between_centres: f64 = k.iter().map(|k| 0.5 / k).sum();
    for m in [1e-9, 0.01, 0.5, 4.0] {
        let added = (1.0 / m - 1.0) * (0.5 / k[2] + 0.5 / k[3]);
        assert_close(multiplier(&in_series, [m; 2]), between_centres / (between_centres + added), 1e-6);
        let along_layers = format!("PERMX\n 6*100 6*1 /\n{ISOTROPIC}");
        assert_close(multiplier(&along_layers, [m; 2]), 3.0 / (2.0 + 1.0 / m), 1e-6);
    }
    assert_eq!(multiplier(&in_series, [0.0; 2]), 0.0);
}

#[test]
fn flow_goes_round_a_partial_barrier_if_it_can() {
    let with_kz =
        |kz: f64| multiplier(&format!("PERMX\n 12*1 /\nPERMY\n 12*1 /\nPERMZ\n 12*{kz} /\n"), [0.0, 1.0]);
    // In resistances of one cell: 1.5 between the centres, and 3 through both blocks. The barrier makes
    // that 6 if the layers are apart, and 3.5 if they mix freely.
    assert_close(with_kz(0.0), 1.5 / 4.5, 1e-6);
    assert_close(with_kz(1e5), 1.5 / 2.0, 1e-4);
}

#[test]
fn the_grid_file_alone_gives_a_simulator_the_local_connections() {
    let (scratch, k) = (Scratch::new(), crate::common::Random(1).log_normal(2.0, 36));
    let rock = keyword("PERMX", k) + ISOTROPIC + "PORO\n 36*0.2 /\n";
    let grid = scratch.upscale(&box_deck([12, 3, 1], "METRIC", &rock), "--blocks 4,1,1");
    let model = forchup::Model::load(scratch.path("coarse/model.forchup")).unwrap();
    let (k, multipliers) = (array(&grid, "PERMX"), array(&grid, "MULTX"));
    let half = |block: usize| {
        let model_k = model.permeability(block).unwrap()[0][0];
        assert_close(k[block] * crate::common::MILLIDARCY, model_k, 1e-9);
        15.0 / (model_k * model.network_blocks().unwrap()[block].bulk_volume / 30.0)
    };
    assert!(model.border() == 1 && multipliers.iter().any(|m| (m - 1.0).abs() > 0.1));
    for ([low, high], connection) in model.connections() {
        assert_close(multipliers[low] / (half(low) + half(high)), connection.transmissibility, 1e-9);
    }
}

/// A corner-point deck on leaning pillars 10 apart, from the depth of each corner of each cell.
fn corner_point_deck(
    [nx, ny, nz]: [usize; 3],
    mut depth: impl FnMut([usize; 3]) -> f64,
    rock: &str,
) -> String {
    let pillar = |p: usize| {
        let (x, y) = (4.5e5 + 10.0 * (p % (nx + 1)) as f64, 6.7e6 + 10.0 * (p / (nx + 1)) as f64);
        [x, y, 900.0, x + (p % 3) as f64, y + (p % 2) as f64, 1100.0]
    };
    let corners = (0..8 * nx * ny * nz).map(|c| [c % (2 * nx), c / (2 * nx) % (2 * ny), c / (4 * nx * ny)]);
    let coord = keyword("COORD", (0..(nx + 1) * (ny + 1)).flat_map(pillar));
    format!("SPECGRID\n {nx} {ny} {nz} 1 F /\n{coord}{}{rock}", keyword("ZCORN", corners.map(&mut depth)))
}

#[test]
fn pore_volume_is_kept_on_bent_and_faulted_grids_and_reads_back() {
    for seed in 0..4 {
        let (mut random, scratch) = (Random(seed), Scratch::new());
        let bumps: Vec<f64> = (0..8 * 7 * 6).map(|_| 1.9 * random.uniform()).collect();
        let depth = |[i, j, k]: [usize; 3]| {
            let [a, b, c] = [i, j, k].map(|index| index.div_ceil(2));
            1000.0 + 2.0 * c as f64 + bumps[a + 8 * (b + 7 * c)] + if i >= 6 { 3.0 } else { 0.0 }
        };
        let mut field =
            |name: &str, value: fn(f64) -> f64| keyword(name, (0..210).map(|_| value(random.uniform())));
        let rock = [
            field("PERMX", |u| 1e3 * u * u) + ISOTROPIC,
            field("PORO", |u| 0.1 + 0.2 * u),
            field("MULTPV", |u| if u < 0.03 { 500.0 } else { 1.0 }),
            field("ACTNUM", |u| (u + 0.8).floor()).replace("e0", ""),
        ];
        let deck = format!("\n{}", corner_point_deck([7, 6, 5], depth, &rock.concat()));
        let grid = scratch.upscale(&deck, "--blocks 3,2,2");
        assert!(array(&grid, "PORO").iter().all(|&porosity| porosity <= 1.0));
        assert_close(pore_volume(&grid), pore_volume(&deck), 1e-9);
        let again = scratch.json("info", "coarse/coarse.grdecl", "");
        assert_close(number(&again["pore_volume"]), pore_volume(&deck), 1e-9);
    }
}

#[test]
fn a_lens_that_pinches_out_at_the_corners_of_its_block_keeps_its_pore_volume() {
    let depth = |[i, j, k]: [usize; 3]| match k.div_ceil(2) {
        0 => 1000.0,
        1 => 1000.0 + if [i, j].map(|index| index.div_ceil(2)) == [1, 1] { 4.0 } else { 0.0 },
        _ => 1010.0,
    };
    let rock = format!("PERMX\n 8*50 /\n{ISOTROPIC}PORO\n 8*0.25 /\nACTNUM\n 8*1 /\n");
    let (deck, scratch) = (format!("\n{}", corner_point_deck([2, 2, 2], depth, &rock)), Scratch::new());
    let grid = scratch.upscale(&deck, "--blocks 1,1,2");
    assert_close(pore_volume(&grid), pore_volume(&deck), 1e-9);
    assert_all_close(&array(&grid, "PORO"), &[0.25; 2], 0.01);
    assert_says(&scratch.read("coarse/report.html"), &["pinch out"]);
}

#[test]
fn a_null_depth_in_an_inactive_corner_cell_does_not_stretch_the_block() {
    let depth = |[i, j, k]: [usize; 3]| if i < 2 && j < 2 { 0.0 } else { 1000.0 + 5.0 * k as f64 };
    let rock = format!("PERMX\n 4*50 /\n{ISOTROPIC}PORO\n 4*0.2 /\nACTNUM\n 0 3*1 /\n");
    let deck = format!("\n{}", corner_point_deck([2, 2, 1], depth, &rock));
    let grid = Scratch::new().upscale(&deck, "--blocks 1,1,1");
    assert_eq!(array(&grid, "ZCORN"), [[1000.0; 4], [1005.0; 4]].concat());
    assert_close(pore_volume(&grid), pore_volume(&deck), 1e-9);
}

#[test]
fn the_vtk_file_holds_the_active_cells_the_right_way_out() {
    let scratch = Scratch::new();
    let rock = format!("PERMX\n 7 8 9 /\n{ISOTROPIC}PORO\n 0.2 0 0.2 /\n");
    assert_eq!(
        array(&scratch.upscale(&box_deck([3, 1, 1], "METRIC", &rock), "--blocks 3,1"), "ACTNUM"),
        [1.0, 0.0, 1.0]
    );
    let file = scratch.read("coarse/coarse.vtu");
    let data = |mark: &str| -> Vec<f64> {
        let text = file.split_once(mark).unwrap().1.split_once('>').unwrap().1.split_once('<').unwrap().0;
        text.split_whitespace().map(|word| word.parse().unwrap()).collect()
    };
    assert_all_close(&data("Name=\"PERMX\""), &[7.0, 9.0], 1e-9);
    let points = data("NumberOfComponents");
    assert_eq!(points.len(), 2 * 8 * 3);
    // VTK's edges from corner 0 to corners 1, 3 and 4 are right-handed.
    let edges = nalgebra::Matrix3::from_fn(|edge, a| points[3 * [1, 3, 4][edge] + a] - points[a]);
    assert_close(edges.determinant(), 200.0, 1e-12);
}

#[test]
fn the_output_is_the_same_for_any_number_of_threads() {
    let scratch = Scratch::new();
    for threads in [1, 3] {
        scratch.json(
            "upscale",
            SAMPLE,
            &format!("--blocks 6,4,2 --beta jones --threads {threads} -o {threads}"),
        );
    }
    for name in ["coarse.grdecl", "coarse_beta.inc", "coarse_vdflowr.inc", "coarse.vtu", "report.html"] {
        assert!(scratch.read(&format!("1/{name}")) == scratch.read(&format!("3/{name}")), "{name}");
    }
}

#[test]
fn a_fault_inside_a_block_is_counted_and_one_between_blocks_keeps_its_throw() {
    let depth = |[i, _, k]: [usize; 3]| 1000.0 + 5.0 * k as f64 + if i >= 4 { 2.0 } else { 0.0 };
    let rock = format!("PERMX\n 4*50 /\n{ISOTROPIC}PORO\n 4*0.2 /\n");
    let scratch = Scratch::new();
    let grid = scratch.upscale(&corner_point_deck([4, 1, 1], depth, &rock), "--blocks 2,1,1");
    assert_eq!(array(&grid, "ZCORN")[..4], [1000.0, 1000.0, 1002.0, 1002.0]);
    assert_says(&scratch.read("coarse/report.html"), &["cut by a fault<td>none"]);
    assert_eq!(scratch.json("upscale", "FINE.DATA", "--blocks 1,1,1")["blocks_cut_by_faults"], 1);
    assert_says(&scratch.read("coarse/report.html"), &["cut by a fault<td>1: (1, 1, 1)"]);
}

#[test]
fn a_dead_end_block_is_warned_of_and_calibration_keeps_it_joined() {
    let rock = format!("PERMX\n 8*50 /\n{ISOTROPIC}PORO\n 8*0.2 /\nACTNUM\n 1 1 1 0 1 1 1 0 /\n");
    let scratch = Scratch::new();
    let grid = scratch.upscale(&box_deck([4, 2, 1], "METRIC", &rock), "--blocks 2,1");
    assert_all_close(&array(&grid, "PERMX"), &[50.0, 0.0], 1e-9);
    assert_says(&scratch.read("coarse/report.html"), &["In 1 of the blocks no path crosses"]);
    scratch.json("upscale", "FINE.DATA", "--blocks 2,1 --calibrate y");
    assert!(array(&scratch.read("coarse/coarse_tran.inc"), "TRANX")[0] > 0.0);
}
