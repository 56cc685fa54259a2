//! Finding an included file, whose name may have been written on another system.

use std::path::{Component, Path, PathBuf};

use super::source::shown;
use crate::support::sort::sort_few;

/// Replaces each `$ALIAS` that PATHS defined, and turns backslashes into slashes.
pub(crate) fn expand(name: &str, aliases: &[(String, String)]) -> String {
    let mut parts = name.split('$');
    let mut expanded = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let end = part.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').unwrap_or(part.len());
        let find = |same: fn(&str, &str) -> bool| aliases.iter().rfind(|alias| same(&alias.0, &part[..end]));
        match find(|a, b| a == b).or_else(|| find(str::eq_ignore_ascii_case)) {
            Some((_, folder)) => expanded.extend([folder, &part[end..]]),
            None => expanded.extend(["$", part]),
        }
    }
    expanded.replace('\\', "/")
}

/// Looks for `name` in each of `folders`: as written, and then in any letter case.
pub(crate) fn locate(name: &str, folders: [&Path; 2]) -> Result<PathBuf, String> {
    if let Some(path) = folders.iter().map(|folder| folder.join(name)).find(|path| path.exists()) {
        return Ok(path);
    }
    for folder in folders {
        if let Some(path) = in_any_case(folder, name)? {
            return Ok(path);
        }
    }
    let hint = if name.contains('$') { "; an alias must be defined by PATHS" } else { "" };
    let tried = shown(&folders[0].join(name).to_string_lossy());
    Err(format!("the file '{}' is missing (looked for {tried}){hint}", shown(name)))
}

fn in_any_case(folder: &Path, name: &str) -> Result<Option<PathBuf>, String> {
    let mut path = folder.to_owned();
    for part in Path::new(name).components() {
        if !matches!(part, Component::Normal(_)) || path.join(part).exists() {
            path.push(part);
            continue;
        }
        let wanted = part.as_os_str().to_string_lossy().to_lowercase();
        let Ok(entries) = path.join(".").read_dir() else { return Ok(None) };
        let names = entries.flatten().map(|entry| entry.file_name());
        let mut found: Vec<_> =
            names.filter(|name| name.to_string_lossy().to_lowercase() == wanted).collect();
        sort_few(&mut found, Ord::cmp);
        match &found[..] {
            [] => return Ok(None),
            [only] => path.push(only),
            [first, second, ..] => {
                let [name, first, second] =
                    [name, &first.to_string_lossy(), &second.to_string_lossy()].map(shown);
                return Err(format!("'{name}' could mean {first} or {second}; write it in the case of one"));
            }
        }
    }
    Ok(Some(path))
}
