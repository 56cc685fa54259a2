//! The top-level modules of src import one way, so they cannot form a circle, and nor do any of their files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module may import only those before it.
const ORDER: [&str; 14] = [
    "support", "linalg", "rock", "problem", "fine", "model", "flow", "upscale", "deck", "report", "job",
    "coarsen", "capi", "cli",
];

fn is_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The length of the comment, string or character that `text` starts with.
fn inert_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    if text.starts_with("/*") {
        let mut at = 2;
        while !bytes[at..].starts_with(b"*/") {
            at += if bytes[at..].starts_with(b"/*") { inert_length(&text[at..])? } else { 1 };
        }
        return Some(at + 2);
    }
    if let Some(raw) = ["r", "br", "cr"].iter().find_map(|prefix| text.strip_prefix(prefix)) {
        let body = raw.trim_start_matches('#').strip_prefix('"')?;
        let end = format!("\"{}", &raw[..raw.len() - body.len() - 1]);
        return Some(text.len() - body.len() + body.find(&end)? + end.len());
    }
    // An apostrophe that is not closed at once starts a lifetime.
    let is_character = bytes[0] == b'\'' && (bytes[1] == b'\\' || text.chars().nth(2) == Some('\''));
    (bytes[0] == b'"' || is_character).then(|| {
        let mut at = 1;
        while bytes[at] != bytes[0] {
            at += if bytes[at] == b'\\' { 2 } else { 1 };
        }
        at + 1
    })
}

/// The words and signs of some code.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let inert = inert_length(text);
        let length = inert.unwrap_or_else(|| match first {
            _ if is_word(first) => text.find(|letter| !is_word(letter)).unwrap_or(text.len()),
            _ if text.starts_with("::") => 2,
            _ => first.len_utf8(),
        });
        tokens.extend((inert.is_none() && !first.is_whitespace()).then_some(&text[..length]));
        text = &text[length..];
    }
    tokens
}

/// A path from the crate's root, and the name that it goes by.
type Import<'a> = (Vec<&'a str>, &'a str);

/// Reads a path, or a group of them, that continues `path`, and returns the tokens after it.
fn read_tree<'a, 't>(
    mut rest: &'t [&'a str],
    mut path: Vec<&'a str>,
    found: &mut Vec<Import<'a>>,
) -> &'t [&'a str] {
    if rest[0] == "{" {
        while rest[0] != "}" {
            rest = if rest[1] == "}" { &rest[1..] } else { read_tree(&rest[1..], path.clone(), found) };
        }
        return &rest[1..];
    }
    match rest[0] {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" => {}
        name => path.push(name),
    }
    let (name, rest) = match rest {
        [_, "::", rest @ ..] => return read_tree(rest, path, found),
        [_, "as", name, rest @ ..] | [name, rest @ ..] => (*name, rest),
        [] => unreachable!("the first token was read above"),
    };
    found.push((path, name));
    rest
}

/// Every path in a file that may leave its module, and in the crate's root every import.
fn imports<'a>(file: &'a str, text: &'a str) -> Vec<Import<'a>> {
    let parts = file.trim_end_matches(".rs").split('/');
    let mut module: Vec<&str> = parts.filter(|&part| file != "lib.rs" && part != "mod").collect();
    let (tokens, mut found, mut opens_module) = (tokens(text), Vec::new(), Vec::new());
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        match rest {
            ["crate" | "super" | "self", "::", ..] | ["crate" | "super", "as", ..] => {
                rest = read_tree(rest, module.clone(), &mut found);
                continue;
            }
            ["use", tree @ ..] if module.is_empty() => {
                rest = read_tree(tree, Vec::new(), &mut found);
                continue;
            }
            ["mod", name, "{", ..] => {
                module.push(name);
                opens_module.push(true);
                rest = &rest[2..];
            }
            ["{", ..] => opens_module.push(false),
            ["}", ..] if opens_module.pop() == Some(true) => drop(module.pop()),
            _ => {}
        }
        rest = &rest[1..];
    }
    found
}

/// What breaks the order in the given files, which are named from src.
fn breaches(files: &BTreeMap<String, String>) -> Vec<String> {
    let rank = |module: &str| ORDER.iter().position(|&known| known == module);
    let exported = imports("lib.rs", &files["lib.rs"]);
    let mut breaches = Vec::new();
    for (file, text) in files.iter().filter(|(file, _)| *file != "lib.rs" && !file.starts_with("bin/")) {
        let own = file.split(['/', '.']).next().unwrap();
        if rank(own).is_none() {
            breaches.push(format!("{own} has no place in the order"));
            continue;
        }
        for (path, _) in imports(file, text) {
            let first = path.first().copied().unwrap_or("*");
            let target = exported.iter().find(|export| export.1 == first).map_or(first, |export| export.0[0]);
            // What cannot be traced to one module, such as `crate::*`, might come from any.
            if rank(target).is_none() || rank(target) > rank(own) {
                breaches.push(format!("{file} imports {target}"));
            }
        }
    }
    breaches
}

/// The files that import each other in a circle, and those between circles. A folder's mod.rs only gathers names.
fn in_circles(files: &BTreeMap<String, String>) -> Vec<String> {
    let file_of = |path: &[&str]| {
        (1..=path.len()).map(|count| path[..count].join("/") + ".rs").find(|file| files.contains_key(file))
    };
    let mut edges: Vec<(String, String)> = Vec::new();
    for (file, text) in files {
        let targets = imports(file, text).into_iter().filter_map(|(path, _)| file_of(&path));
        edges.extend(targets.filter(|target| target != file).map(|target| (file.clone(), target)));
    }
    loop {
        let (from, to): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
        if from == to {
            return from.into_iter().collect();
        }
        edges.retain(|edge| to.contains(&edge.0) && from.contains(&edge.1));
    }
}

fn read_folder(folder: &Path, prefix: &str, files: &mut BTreeMap<String, String>) {
    for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.path().is_dir() {
            read_folder(&entry.path(), &format!("{name}/"), files);
        } else if name.ends_with(".rs") {
            files.insert(name, std::fs::read_to_string(entry.path()).unwrap());
        }
    }
}

/// src/lib.rs leaves the rest of the C layer out of the unit tests, where a test would never run.
#[test]
fn only_the_guard_of_the_c_layer_has_unit_tests() {
    let mut files = BTreeMap::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/capi"), "", &mut files);
    files.retain(|_, text| text.contains("#[test]"));
    assert_eq!(files.keys().collect::<Vec<_>>(), ["guard.rs"]);
}

#[test]
fn the_modules_import_one_way() {
    let mut files = BTreeMap::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut files);
    assert!(ORDER.iter().all(|module| files.contains_key(&format!("{module}/mod.rs"))));
    assert_eq!(breaches(&files), [""; 0]);
    assert_eq!(in_circles(&files), [""; 0]);
}

#[test]
fn a_circle_of_files_is_found() {
    let files =
        [("rock/a.rs", "use super::b::B;"), ("rock/b.rs", "use crate::rock::{a, c::C};"), ("rock/c.rs", "")];
    let files = files.into_iter().map(|(file, text)| (file.to_owned(), text.to_owned())).collect();
    assert_eq!(in_circles(&files), ["rock/a.rs", "rock/b.rs"]);
}

/// The breaches of a crate in which `model` imports `rock`, with one more file.
fn breaches_with(file: &str, text: &str) -> Vec<String> {
    let root = "mod model; mod rock; pub use model::{law::Law as Rule, Model}; pub use self::rock::Grid;";
    let files = [("lib.rs", root), ("model/mod.rs", "use crate::rock::Grid;"), (file, text)];
    breaches(&files.into_iter().map(|(file, text)| (file.to_owned(), text.to_owned())).collect())
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    for (file, text) in [
        ("rock/grid.rs", "use crate::model::Model;"),
        ("rock/grid.rs", "use crate::{support::{error, memory}, model::{self},};"),
        ("rock/grid.rs", "fn f<'a>(x: &'a u8) { g('\"', crate::model::new::<u8>(), \"\\\"\"); }"),
        ("rock/grid.rs", "macro_rules! m { () => { $crate::model::f() } }"),
        ("rock/grid.rs", "use super::super::model;"),
        ("rock/grid.rs", "use super::{cell, super::model as m};"),
        ("rock/grid.rs", "mod inner { fn f() {} } use super::super::model;"),
        ("rock/mod.rs", "use self::super::model::Model;"),
        ("rock/mod.rs", "mod inner { use super::super::model; }"),
        ("rock/grid.rs", "use crate::{Grid, Model};"),
        ("rock/grid.rs", "fn f(rule: crate::Rule) {}"),
    ] {
        assert_eq!(breaches_with(file, text), [format!("{file} imports model")], "{text}");
    }
}

#[test]
fn what_could_hide_a_circle_is_refused() {
    for text in ["use crate::*;", "use crate as root;", "use super::super::{self as root};"] {
        assert_eq!(breaches_with("rock/grid.rs", text), ["rock/grid.rs imports *"], "{text}");
    }
    assert_eq!(breaches_with("rock/grid.rs", "use crate::deck::Deck;"), ["rock/grid.rs imports deck"]);
    assert_eq!(breaches_with("wells.rs", ""), ["wells has no place in the order"]);
}

#[test]
fn comments_strings_and_namesakes_are_no_imports() {
    for text in [
        "/// [`crate::Model`]\n/* /* */ crate::model */ pub(crate) fn f() {}",
        "const A: [&str; 2] = [\"crate::model\", r#\"\" crate::model\"#];",
        "use super::model; mod tests { use super::super::model; use crate::{Grid, support}; }",
    ] {
        assert_eq!(breaches_with("rock/grid.rs", text), [""; 0], "{text}");
    }
}
