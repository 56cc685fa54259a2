//! The same deck, however it is written and saved.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::deck::syntax::number;
use crate::deck::syntax::record::fits;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() }
}

/// The text as UTF-8 with or without its mark, Latin-1, or UTF-16 of either order, marked or not.
fn encoded(text: &str, encoding: usize) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => text.chars().map(|letter| u8::try_from(letter).unwrap_or(b'?')).collect(),
        3 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        4 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    }
}

/// A run of equal values, written in one of many ways and followed by one of many gaps.
fn spelled(value: f64, count: usize, form: usize, gap: usize) -> String {
    let number = match form % 5 {
        0 => format!("{value}"),
        1 => format!("{value:e}"),
        2 => format!("{value:E}").replace('E', "D"),
        3 => format!("+{value:.25e}").replace('e', "d"),
        _ => format!("{value}").trim_start_matches('0').to_owned(),
    };
    let gaps = [" ", "\t", "\n", "  \n\n ", "-- é 🪨 / 'x\n", " --PORO\n", ", ", "\u{a0}"];
    if form < 5 {
        format!("{count}*{number}{}", gaps[gap])
    } else {
        format!("{number}{}", gaps[gap]).repeat(count)
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    // Long runs carry words and surrogate pairs across the ends of the buffer.
    #[test]
    fn any_spelling_gives_the_same_values(
        runs in prop::collection::vec((1e-6..1e6f64, prop_oneof![4 => 1..20usize, 1 => 1..3000usize], 0..10usize, 0..8usize), 1..20),
        encoding in 0..6usize,
        newline in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        keyword in prop::sample::select(vec!["PERMX\n", "permx ", "  PermX -- mD\n", "PERMX  in mD/cell\n", "PERMX ====\n"]),
        end in prop::sample::select(vec!["/", "/ text 5 / 'more", "\n/\n/", "/\n\u{1a}"]),
    ) {
        let expected: Vec<f64> = runs.iter().flat_map(|run| vec![run.0 * MILLIDARCY; run.1]).collect();
        let data: String = runs.iter().map(|run| spelled(run.0, run.1, run.2, run.3)).collect();
        let data = data.trim_end_matches(' ');
        let n = expected.len();
        let text = format!("dimens\n{n},1,1/\nEQUALS\ndx 1/\n'DY' 1 /\n\"dz\" 1 /\n/\n{keyword}{data}{end}");
        let grid = read(encoded(&text.replace('\n', newline), encoding)).grid;
        let found: Vec<f64> = grid.held.positions().map(|at| grid.cell(at).permeability[0]).collect();
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn edits_match_a_plain_loop_over_cells(
        steps in prop::collection::vec((0..5usize, 0..3usize, 0..3usize, 1..9u8, [0..3usize, 0..3, 0..2, 0..2]), 1..12),
    ) {
        let (names, mut expected, mut text) = (["PERMX", "PERMY", "PERMZ"], [[1.0; 6]; 3], String::new());
        for (kind, to, from, value, [a, b, c, d]) in steps {
            let (is, ks, value) = (a.min(b)..=a.max(b), c.min(d)..=c.max(d), f64::from(value));
            let bounds = format!("{} {} 1 1 {} {}", is.start() + 1, is.end() + 1, ks.start() + 1, ks.end() + 1);
            let mut listed = String::new();
            for cell in (0..6).filter(|cell| is.contains(&(cell % 3)) && ks.contains(&(cell / 3))) {
                let old = expected[to][cell];
                expected[to][cell] = [value, old + value, old * value, expected[from][cell], value + cell as f64][kind];
                listed += &format!("{} ", expected[to][cell]);
            }
            text += &match kind {
                3 => format!("COPY\n{} {} {bounds} /\n/\n", names[from], names[to]),
                4 => format!("BOX\n{bounds} /\n{}\n{listed}/\nENDBOX\n", names[to]),
                _ => format!("{}\n{} {value} {bounds} /\n/\n", ["EQUALS", "ADD", "MULTIPLY"][kind], names[to]),
            };
        }
        let deck = edited(&text);
        (0..3).for_each(|axis| assert_close(&permeabilities(&deck, axis), &expected[axis]));
    }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn numbers_are_those_of_the_standard_library(text in "[+-]?[0-9]{0,22}\\.?[0-9]{0,22}([eE][+-]?[0-9]{0,6})?") {
        let expected = text.parse::<f64>().ok().filter(|value| value.is_finite());
        prop_assert_eq!(number::whole(text.as_bytes()).map(f64::to_bits), expected.map(f64::to_bits));
    }

    #[test]
    fn short_numbers_are_too(text in "-?[0-9]{1,8}\\.[0-9]{0,9}(e[+-][0-2]?[0-9])?") {
        prop_assert_eq!(number::whole(text.as_bytes()), text.parse().ok());
    }

    #[test]
    fn patterns_match_as_their_definition_says(pattern in "[AB*?]{0,6}", name in "[AB]{0,6}") {
        fn by_definition(pattern: &[u8], name: &[u8]) -> bool {
            match (pattern, name) {
                ([], _) => name.is_empty(),
                ([b'*', rest @ ..], _) => (0..=name.len()).any(|skip| by_definition(rest, &name[skip..])),
                ([first, rest @ ..], [letter, more @ ..]) => (*first == b'?' || first == letter) && by_definition(rest, more),
                _ => false,
            }
        }
        prop_assert_eq!(fits(&pattern, &name), by_definition(pattern.as_bytes(), name.as_bytes()));
    }
}

#[test]
fn an_include_is_found_however_it_is_named() {
    let folder = Scratch::new();
    let path = folder.write("Include Dir/Perm-à.inc", "PERMX\n6*7 /");
    folder.write("sub/k.inc", "INCLUDE\n'../Include Dir/Perm-à.inc' /");
    folder.write("sub/root.inc", "INCLUDE\n'sub/k.inc' /");
    let absolute = format!("INCLUDE\n{} /", path.display());
    for text in [
        "INCLUDE\n'Include Dir/Perm-à.inc' /",
        "INCLUDE\n\"include dir\\PERM-À.INC\"/ the rock",
        "include './Include Dir/Perm-à.inc' /",
        "INCLUDE  the rock\n-- note\n sub/k.inc\n/",
        "INCLUDE sub/k.inc\n/",
        "INCLUDE\n\u{91}sub/k.inc\u{92} /",
        "INCLUDE\n.\\SUB\\k.inc/",
        "INCLUDE\nsub/root.inc / nested, and named from the main file's folder",
        "PATHS\n'A' 'nowhere' /\nROCK ./sub /\n/\nINCLUDE\n'$ROCK/k.inc' /",
        &absolute,
    ] {
        for encoding in [0, 2, 3] {
            let deck = folder
                .read(encoded(&format!("{BASE}{text}\nPERMY\n6*2 /"), encoding), &DeckOptions::default());
            assert_close(&permeabilities(&deck, 0), &[7.; 6]);
            assert_close(&permeabilities(&deck, 1), &[2.; 6]);
        }
    }
}

#[test]
fn an_include_may_hold_only_data_or_whole_sections() {
    let folder = Scratch::new();
    folder.write("base.inc", BASE);
    folder.write("half.inc", "1 2 3");
    folder.write("all.inc", "6*4 /\n");
    folder.write("records.inc", "PERMZ 5 /\n");
    folder.write("props.inc", "PROPS\nINCLUDE\nabsent /\n");
    let text = "INCLUDE\nbase.inc /\nPERMX\nINCLUDE\nhalf.inc /\nINCLUDE\nhalf.inc /\n/\nPERMY\nINCLUDE\nall.inc /\n\
        SATNUM\nINCLUDE\nall.inc /\nEQUALS\nINCLUDE\nrecords.inc /\n/\nINCLUDE\nprops.inc /\nINCLUDE\nabsent /\n";
    let deck = folder.read(text, &DeckOptions::default());
    assert_close(&permeabilities(&deck, 0), &[1., 2., 3., 1., 2., 3.]);
    assert_close(&permeabilities(&deck, 1), &[4.; 6]);
    assert_close(&permeabilities(&deck, 2), &[5.; 6]);
}
