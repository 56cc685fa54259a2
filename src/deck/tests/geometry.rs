//! Shapes of cells, against closed forms.

use super::*;
use crate::rock::hexahedron;

/// A column of cells on a unit square, between the given depths, with `more` keywords.
fn column(head: &str, depths: [f64; 5], more: &str) -> Deck {
    let [a, b, c, d, e] = depths;
    read(format!(
        "{head}\nMETRIC\nDIMENS\n1 1 4 /\nGRID\nCOORD\n0 0 0 0 0 9 1 0 0 1 0 9 0 1 0 0 1 9 1 1 0 1 1 9 /\n\
         ZCORN\n4*{a} 8*{b} 8*{c} 8*{d} 4*{e} /\nPORO\n4*0.5 /\nPERMX\n1 1e-9 4 1 /\n{more}\n"
    ))
}

/// From the first cell's centre to the third's, times 1 mD.
fn across_second(deck: &Deck) -> f64 {
    (resistance(&deck.grid, [0, 0, 0], 2) + resistance(&deck.grid, [0, 0, 1], 2)) * MILLIDARCY
}

#[test]
fn a_twisted_cell_has_its_true_volume() {
    // The cube under (u, v, w) -> (u (1 + w), v (1 + w), w (1 + u v)), whose Jacobian integrates to
    // the integral of (1 + w)² (1 + u v) - 2 u v w (1 + w), which is 35/12 - 5/12.
    let corners = std::array::from_fn(|corner| {
        let [u, v, w] = [0, 1, 2].map(|axis| (corner >> axis & 1) as f64);
        [4e5 + u * (1.0 + w), 6e6 + v * (1.0 + w), 2e3 + w * (1.0 + u * v)]
    });
    assert_close(&[hexahedron(&corners).volume], &[2.5]);
}

#[test]
fn a_dipping_layer_is_the_same_from_tops_and_from_corners() {
    // Cells of 4 x 2 x 1 that dip by 3 in 4: five long, and 2 x 0.8 across the flow.
    let rock = "METRIC\nDIMENS\n3 1 1 /\nPERMX\n3*1 /\nPORO\n3*1 /\n";
    let tops = read(format!("{rock}OLDTRAN\nDX\n3*4 /\nDY\n3*2 /\nDZ\n3*1 /\nTOPS\n1.5 4.5 7.5 /\n"));
    let pillars = |ys: [f64; 2]| {
        let coord: String =
            ys.iter().flat_map(|y| [0, 4, 8, 12].map(|x| format!("{x} {y} 0 {x} {y} 1\n"))).collect();
        read(format!("{rock}COORD\n{coord}/\nZCORN\n{0}{0}{1}{1}/\n", "0 3 3 6 6 9\n", "1 4 4 7 7 10\n"))
    };
    let (right_handed, left_handed) = (pillars([0.0, 2.0]), pillars([2.0, 0.0]));
    for deck in [&tops, &right_handed, &left_handed] {
        for at in deck.grid.held.positions() {
            let shape = deck.grid.shape(at);
            assert_close(&[shape.volume, shape.length[0][0], shape.length[2][1]], &[8.0, 2.5, 0.5]);
            assert_close(shape.area.as_flattened(), &[1.6, 1.6, 4.0, 4.0, 8.0, 8.0]);
            assert!(!deck.grid.is_faulted(at, 0));
        }
        assert_close(&deck.grid.widths[0], &[5.0; 3]);
    }
    for at in tops.grid.held.positions() {
        assert_close(tops.corners(at).as_flattened(), right_handed.corners(at).as_flattened());
    }
    assert_warns(&tops, "correction for dip");
}

#[test]
fn only_displaced_faces_are_faulted() {
    let coord: String =
        [0, 1].iter().flat_map(|y| [0, 1, 2, 3].map(|x| format!("{x} {y} 0 {x} {y} 1\n"))).collect();
    let zcorn = format!("{0}{0}{1}{1}", "0 0 1e-5 0 0.5 0.5\n", "1 1 1 1 1.5 1.5\n");
    let deck = read(format!("SPECGRID\n3 1 1 1 F /\nCOORD\n{coord}/\nZCORN\n{zcorn}/\nPERMX\n3*1 /\n"));
    assert_eq!([0, 1, 2].map(|i| deck.grid.is_faulted([i, 0, 0], 0)), [false, true, false]);
}

#[test]
fn rectilinear_corner_points_give_a_rectilinear_grid() {
    let deck = column("", [0., 1., 3., 6., 10.], "");
    assert!(deck.is_corner_point() && deck.grid.corner_point.is_none());
    assert_close(&deck.grid.widths[2], &[1., 2., 3., 4.]);
    assert_close(deck.pillar(1, 1).as_flattened(), &[1., 1., 0., 1., 1., 10.]);
}

#[test]
fn flow_crosses_a_pinch_out_as_the_deck_says() {
    // The first cell's lower half is 0.5 / 1 and the third's upper half 1 / 4.
    let (collapsed, thin) = ([0., 1., 1., 3., 4.], [0., 1., 1.1, 3.1, 4.]);
    let cases = [
        ("", collapsed, "", 0.75),
        ("", collapsed, "ACTNUM\n1 0 1 1 /", 0.75),
        ("", collapsed, "NOPINCH", f64::INFINITY),
        ("RUNSPEC", collapsed, "", f64::INFINITY),
        ("RUNSPEC", collapsed, "PINCH\n/", 0.75),
        ("RUNSPEC\nNONNC", collapsed, "PINCH\n/", f64::INFINITY),
        ("RUNSPEC", collapsed, "PINCH\n/\nMULTZ\n0.5 0.1 1 1 /", 1.5),
        ("RUNSPEC", collapsed, "PINCH\n4* ALL /\nMULTZ\n0.5 0.1 1 1 /", 7.5),
        ("RUNSPEC", thin, "PINCH\n/\nACTNUM\n1 0 1 1 /", f64::INFINITY),
        ("RUNSPEC", thin, "PINCH\n0.2 /\nACTNUM\n1 0 1 1 /", 0.75),
        ("RUNSPEC", thin, "PINCH\n/\nMINPV\n0.1 /", 0.75),
        ("RUNSPEC", thin, "PINCH\n1* NOGAP /\nMINPV\n0.1 /", f64::INFINITY),
    ];
    for (head, depths, more, expected) in cases {
        let deck = column(head, depths, more);
        let found = across_second(&deck);
        assert!(found == expected || (found / expected - 1.0).abs() < 1e-6, "{head} {more}: {found}");
        assert!(!deck.is_active([0, 0, 1]) && deck.is_active([0, 0, 2]));
    }
    assert_warns(&column("RUNSPEC", collapsed, ""), "has no PINCH");
}

#[test]
fn a_collapsed_cell_does_not_join_cells_that_are_apart() {
    let deck = column("", [0., 1., 1., 3., 4.], "ZCORN\n4*0 12*1 4*2 8*3 4*4 /");
    assert_eq!(across_second(&deck), f64::INFINITY);
}

#[test]
fn corners_that_cross_or_overlap_are_moved_down() {
    let deck = column("", [0., 1., 0.9, 3., 4.], "");
    assert_close(&pore_volumes(&deck), &[0.5, 0., 1., 0.5]);
    assert_warns(&deck, "8 corners, the first in cell I=1, J=1, K=2");
    let deck = column("", [0.; 5], "ZCORN\n4*0 4*3 4*2 8*4 8*5 4*6 /");
    assert_close(&pore_volumes(&deck), &[1.5, 0.5, 0.5, 0.5]);
    let elevations = column("", [0., -1., -0.9, -3., -4.], "");
    assert_close(&pore_volumes(&elevations), &[0.5, 0., 1., 0.5]);
}

#[test]
fn a_cell_turned_inside_out_is_inactive() {
    let coord: String =
        [0, 1].iter().flat_map(|y| [0., 2., 1.5, 3.].map(|x| format!("{x} {y} 0 {x} {y} 1\n"))).collect();
    let deck = read(format!("DIMENS\n3 1 1 /\nCOORD\n{coord}/\nZCORN\n12*0 12*1 /\nPERMX\n3*1 /\n"));
    assert_close(&pore_volumes(&deck), &[2., 0., 1.5]);
    assert_warns(&deck, "I=2, J=1, K=1, are turned inside out");
}

#[test]
fn depthz_gives_the_top_of_each_pillar() {
    let deck = read(
        "METRIC\nDIMENS\n2 1 1 /\nDXV\n2*4 /\nDYV\n2 /\nDZV\n1 /\nDEPTHZ\n0 3 6 0 3 6 /\nPERMX\n2*1 /\n",
    );
    assert_close(&[deck.depth([1, 0, 0]), resistance(&deck.grid, [0; 3], 0) * MILLIDARCY], &[5., 5. / 1.6]);
}

#[test]
fn null_corners_of_an_inactive_cell_add_no_volume() {
    let deck = column("", [-999., 1., 2., 3., 4.], "ACTNUM\n0 3*1 /");
    assert_close(&[0, 1].map(|k| deck.grid.shape([0, 0, k]).volume), &[0.0, 1.0]);
}

#[test]
fn with_oldtran_uneven_blocks_keep_their_own_sizes() {
    let deck = read(
        "METRIC\nDIMENS\n2 2 1 /\nOLDTRAN\nDX\n1 2 3 4 /\nDYV\n1 2 /\nDZ\n1 1 1 2 /\nTOPS\n0.5 0.5 0.5 0 /\nPERMX\n4*1 /\n",
    );
    assert_close(&pore_volumes(&deck), &[1., 2., 6., 16.]);
    assert_close(&[resistance(&deck.grid, [0, 1, 0], 0) * MILLIDARCY], &[1.5 / 2. + 2. / 4.]);
    assert_close(&deck.grid.widths[0], &[2., 3.]);
}
