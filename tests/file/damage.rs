//! A damaged file gets a clear error, and nothing in a file can crash the loader or make it
//! allocate more than the file warrants.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::OnceLock;

use forchup::{ErrorKind, Model};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::samples::{answers, every_kind, network};

thread_local!(static REQUESTED: Cell<usize> = const { Cell::new(0) });

/// Counts the bytes that each thread asks for.
struct Counting;

#[allow(unsafe_code)]
// SAFETY: every request is passed on as it came.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        REQUESTED.set(REQUESTED.get().saturating_add(layout.size()));
        // SAFETY: as above.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// CRC-32, from a table that is made by its definition.
fn crc32(bytes: &[u8]) -> u32 {
    let bit = |crc: u32, _| (crc >> 1) ^ if crc & 1 == 1 { 0xedb8_8320 } else { 0 };
    static TABLE: OnceLock<[u32; 256]> = OnceLock::new();
    let table = TABLE.get_or_init(|| std::array::from_fn(|byte| (0..8).fold(byte as u32, bit)));
    !bytes.iter().fold(!0, |crc, &byte| (crc >> 8) ^ table[(crc as u8 ^ byte) as usize])
}

/// Gives changed bytes a right length and checksum, so that the loader reads on.
pub fn resealed(mut bytes: Vec<u8>) -> Vec<u8> {
    let length = bytes.len();
    bytes[16..24].copy_from_slice(&(length as u64).to_le_bytes());
    let checksum = crc32(&bytes[..length - 4]);
    bytes[length - 4..].copy_from_slice(&checksum.to_le_bytes());
    bytes
}

pub fn sample(name: &str) -> Vec<u8> {
    every_kind().iter().find(|sample| sample.0 == name).unwrap().1.to_bytes().unwrap()
}

/// A file of every kind, in both versions.
fn every_file() -> &'static [Vec<u8>] {
    static FILES: OnceLock<Vec<Vec<u8>>> = OnceLock::new();
    let kept = |name: &str| {
        std::fs::read(format!("{}/tests/file/version1/{name}.forchup", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    FILES.get_or_init(|| {
        every_kind().iter().flat_map(|(name, model)| [model.to_bytes().unwrap(), kept(name)]).collect()
    })
}

pub fn refusal(bytes: &[u8]) -> String {
    let error = Model::from_bytes(bytes).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Format, "{error}");
    error.to_string()
}

/// Loads bytes that may or may not be a model, and queries what comes of them.
fn load_within_bounds(bytes: &[u8]) {
    REQUESTED.set(0);
    let outcome = Model::from_bytes(bytes);
    let requested = REQUESTED.get();
    assert!(requested <= 16 * bytes.len() + 4096, "{requested} bytes for a file of {}", bytes.len());
    match outcome {
        Ok(model) => assert!(!answers(&model).is_empty() && !network(&model).is_empty()),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Format, "{error}"),
    }
}

#[test]
fn the_checksum_is_zlibs() {
    assert_eq!(crc32(b"123456789"), 0xcbf4_3926);
    for (name, model) in every_kind() {
        let bytes = model.to_bytes().unwrap();
        assert!(resealed(bytes.clone()) == bytes, "{name}");
    }
}

#[test]
fn every_truncation_and_every_flipped_bit_is_refused() {
    let bytes = sample("simple");
    for length in 1..bytes.len() {
        assert!(refusal(&bytes[..length]).contains("truncated"), "{length}");
    }
    for bit in 0..8 * bytes.len() {
        let mut altered = bytes.clone();
        altered[bit / 8] ^= 1 << (bit % 8);
        let message = refusal(&altered);
        assert!(bit / 8 < 24 || message.contains("checksum"), "{message}");
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    assert!(refusal(b"").contains("empty"));
    assert!(refusal(b"RUNSPEC\nDIMENS\n 10 10 3 /\nGRID\n").contains("not a forchup model"));
    assert!(refusal(&[sample("simple"), vec![0]].concat()).contains("damaged"));
    let mut newer = sample("simple");
    newer[8] = 3;
    let message = refusal(&newer);
    assert!(message.contains("format version 3") && message.contains("newer"), "{message}");
}

#[test]
fn sizes_in_the_metadata_are_not_trusted() {
    let bytes = sample("simple");
    let end = 32 + u64::from_le_bytes(bytes[24..32].try_into().unwrap()) as usize;
    let text = std::str::from_utf8(&bytes[32..end]).unwrap();
    for (old, new) in [
        ("\"blocks\":[3,1]", "\"blocks\":[3000000000,1]"),
        ("\"blocks\":[3,1]", "\"blocks\":[18446744073709551615,1]"),
        ("\"blocks\":[3,1]", "\"blocks\":[3,0]"),
        ("\"cells\":[6,1]", "\"cells\":[6,1,1,1]"),
        ("\"cells\":[6,1]", "\"cells\":[7,1]"),
        ("\"block_count\":3", "\"block_count\":3000000000"),
        ("\"block_count\":3", "\"block_count\":2"),
        ("\"block_count\":3", "\"block_count\":0"),
        ("\"first_block\":0", "\"first_block\":18446744073709551615"),
        ("\"calibrated\":false", "\"calibrated\":true"),
        ("periodic", "spherical"),
    ] {
        assert!(text.contains(old), "{old}");
        let text = text.replace(old, new);
        let length = (text.len() as u64).to_le_bytes();
        let altered = resealed([&bytes[..24], &length, text.as_bytes(), &bytes[end..]].concat());
        assert!(refusal(&altered).contains("not valid"), "{new}");
        load_within_bounds(&altered);
    }
}

#[test]
fn a_large_count_is_harmless_at_every_place() {
    for bytes in every_file() {
        // A small integer among the tables is likely a count.
        for at in (24..bytes.len() - 12).filter(|&at| bytes[at] != 0 && bytes[at + 2..at + 8] == [0; 6]) {
            for count in [0, 1 << 22, 1 << 61, u64::MAX] {
                let mut altered = bytes.clone();
                altered[at..at + 8].copy_from_slice(&count.to_le_bytes());
                load_within_bounds(&resealed(altered));
            }
        }
    }
}

fn patch() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![
        prop::collection::vec(any::<u8>(), 1..12),
        (0u8..8).prop_map(|byte| vec![byte]),
        any::<f64>().prop_map(|value| value.to_le_bytes().to_vec()),
        (0u64..64).prop_map(|shift| (1u64 << shift).to_le_bytes().to_vec()),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damage_behind_a_right_checksum_is_harmless(
        which in any::<Index>(),
        patches in prop::collection::vec((any::<Index>(), patch(), prop::bool::weighted(0.1)), 1..4),
    ) {
        let mut bytes = which.get(every_file()).clone();
        for (place, patch, inserted) in patches {
            let at = 24 + place.index(bytes.len() - 24 - patch.len());
            bytes.splice(at..at + if inserted { 0 } else { patch.len() }, patch);
        }
        load_within_bounds(&resealed(bytes));
    }
}
