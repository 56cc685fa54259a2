//! The committed header is the one that the source gives, and it keeps every promise made so far.
//! `make header` rewrites the header and adds what is new in it to the record of promises.

use std::collections::BTreeSet;
use std::path::Path;

const RECORD: &str = "tests/abi.txt";

fn read(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap().replace("\r\n", "\n")
}

fn write_if_asked(name: &str, content: &str) {
    if std::env::var_os("FORCHUP_WRITE_HEADER").is_some() {
        std::fs::write(Path::new(env!("CARGO_MANIFEST_DIR")).join(name), content).unwrap();
    }
}

fn generated() -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/capi/mod.rs"));
    let mut header = Vec::new();
    builder.generate().unwrap().write(&mut header);
    String::from_utf8(header).unwrap()
}

/// Every constant, type and function of a header, one a line, without comments or layout. The
/// arguments' names count: they show a swap of two of one type, and Fortran and C# callers use them.
fn promises(header: &str) -> BTreeSet<String> {
    let code: String =
        header.split("/*").map(|part| part.split_once("*/").map_or(part, |rest| rest.1)).collect();
    let (directives, rest): (Vec<&str>, Vec<&str>) = code.lines().partition(|line| line.starts_with('#'));
    let changes_with_releases = |line: &str| line.contains("_VERSION_") && !line.contains("_MAJOR ");
    let constants =
        directives.into_iter().filter(|line| line.starts_with("#define") && !changes_with_releases(line));
    let rest = rest.into_iter().filter(|line| !line.contains("extern \"C\"")).collect::<Vec<_>>().join(" ");
    let flat = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    constants.chain(rest.split(';')).map(flat).filter(|line| !line.is_empty()).collect()
}

#[test]
fn header_matches_the_source() {
    let generated = generated();
    write_if_asked("include/forchup.h", &generated);
    let committed = read("include/forchup.h");
    let change = committed.lines().zip(generated.lines()).find(|(old, new)| old != new);
    assert!(
        committed == generated,
        "include/forchup.h is stale; run `make header`. First change: {change:?}"
    );
}

#[test]
fn nothing_promised_is_removed_or_changed() {
    let current = promises(&generated());
    let recorded = || read(RECORD).lines().map(str::to_owned).collect::<BTreeSet<_>>();
    let broken: Vec<_> = recorded().difference(&current).cloned().collect();
    assert!(broken.is_empty(), "programs rely on these, which are removed or changed: {broken:#?}");

    write_if_asked(RECORD, &current.iter().map(|line| format!("{line}\n")).collect::<String>());
    let new: Vec<_> = current.difference(&recorded()).cloned().collect();
    assert!(new.is_empty(), "{RECORD} lacks these; run `make header`: {new:#?}");
}

#[test]
fn the_abi_check_sees_each_kind_of_break_and_no_comment() {
    let header = generated();
    let breaks = |old: &str, new: &str| {
        assert!(header.contains(old), "{old}");
        !promises(&header).is_subset(&promises(&header.replace(old, new)))
    };
    assert!(breaks("void forchup_grid_free(struct forchup_grid *grid);", ""));
    assert!(breaks("forchup_grid_create(int32_t dim", "forchup_grid_create(int64_t dim"));
    assert!(breaks("#define FORCHUP_FIELD_BETA 5", "#define FORCHUP_FIELD_BETA 50"));
    assert!(breaks("(int64_t done, int64_t total", "(int64_t total, int64_t done"));
    assert!(!breaks("Frees a grid.", "Releases a grid."));
    assert!(!breaks("#define FORCHUP_OK 0", "#define FORCHUP_OK 0\n#define FORCHUP_NEW 1"));
}
