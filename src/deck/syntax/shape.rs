//! The shape of each keyword's data: what must be passed to reach the next keyword.

pub(crate) use super::table::{Count, Shape};
use super::table::{END_POINTS, SHAPES, among};

/// A place in `SHAPES`: the group, and the start and length of a name in its text.
type Slot = (u8, u16, u8);
const SLOTS: usize = 4096;

const fn first_slot(name: &[u8]) -> usize {
    let (mut hash, mut at) = (0u32, 0);
    while at < name.len() {
        hash = (hash ^ name[at] as u32).wrapping_mul(0x9e37_79b1);
        at += 1;
    }
    (hash >> 16) as usize % SLOTS
}

/// A hash table of `SHAPES`. It is made by the compiler, so that nothing stays on a host's heap.
static INDEX: [Slot; SLOTS] = {
    let (mut index, mut group) = ([(0, 0, 0); SLOTS], 0);
    while group < SHAPES.len() {
        let (text, mut start) = (SHAPES[group].1.as_bytes(), 0);
        while start < text.len() {
            let mut length = 0;
            while start + length < text.len() && text[start + length] != b' ' {
                length += 1;
            }
            let mut slot = first_slot(text.split_at(start).1.split_at(length).0);
            while index[slot].2 > 0 {
                slot = (slot + 1) % SLOTS;
            }
            index[slot] = (group as u8, start as u16, length as u8);
            start += length + 1;
        }
        group += 1;
    }
    index
};

fn listed(name: &str) -> Option<Shape> {
    let slots = (first_slot(name.as_bytes())..).map(|slot| INDEX[slot % SLOTS]);
    slots.take_while(|slot| slot.2 > 0).find_map(|(group, start, length)| {
        let (shape, names) = SHAPES[usize::from(group)];
        (&names[start.into()..][..length.into()] == name).then_some(shape)
    })
}

fn is_end_point(name: &str) -> bool {
    let undirected = name.strip_suffix('-').unwrap_or(name).strip_suffix(['X', 'Y', 'Z']).unwrap_or(name);
    undirected.len() >= 3 && among(END_POINTS, undirected.strip_prefix('I').unwrap_or(undirected))
}

/// The shape of a keyword outside SUMMARY, or `None` for a word that is no keyword.
pub(crate) fn shape(name: &str) -> Option<Shape> {
    // These end in the name of a tracer or of a set of regions.
    let family = |stem: &str| name.starts_with(stem) && name.len() <= 8;
    listed(name).or_else(|| match () {
        _ if is_end_point(name) || ["FIP", "TBLK", "TNUM"].into_iter().any(family) => Some(Shape::CellArray),
        _ if family("TVDP") => listed("TVDP"),
        _ => None,
    })
}

/// Keywords that mean in SUMMARY what they mean anywhere.
const SAME_IN_SUMMARY: &str = "RUNSPEC GRID EDIT PROPS REGIONS SOLUTION SUMMARY SCHEDULE OPTIMIZE COLUMNS DEBUG \
    ECHO END ENDINC ENDSKIP EXTRAPMS FILEUNIT FORMFEED INCLUDE MESSAGE MESSAGES MONITOR NOECHO NOMONITO NOWARN \
    PYINPUT RPTONLY RPTONLYO SKIP SKIP100 SKIP300 SUMTHIN WARN";

/// Switches and statistics of the run, which do not follow from their first letter.
const SUMMARY_SWITCHES: &str = "ALL DATE DAY ELAPSED EXCEL GMWSET HLINEARS HSUMLINS MAXDPR MAXDSG MAXDSO MAXDSW \
    MEMORYTS MLINEARS MONTH MSUMBUG MSUMCOMM MSUMERR MSUMLINP MSUMLINS MSUMMESS MSUMNEWT MSUMPROB MSUMWARN \
    NARROW NBYTOT NEWTON NLINEARS NLINSMAX NLINSMIN NMESSAGE NOSUMLGR OFM PERFORMA PERFORMANCE PSSPR PSSSC \
    PSSSG PSSSO PSSSW RUNSUM SEPARATE STEPTYPE TCPU TCPUDAY TCPUH TCPUHT TCPUSCH TCPUTS TCPUTSH TCPUTSHT \
    TELAPDAY TELAPLIN TELAPTS TIME TIMESTEP WNEWTON YEAR YEARS ZIPEFF ZIPEFFC";

/// Vectors of a well's completions or components, which take a record for each.
const WELL_LISTS: &str = "WAMF WCGMR WCOMR WGFRL WGIRL WGITL WGLRL WGORL WGPRL WGPTL WLFRL WLPTL WOFRL WOGRL \
    WOITL WOPRL WOPTL WVFRL WVIRL WVITL WVPTL WWCTL WWFRL WWGRL WWIRL WWITL WWPRL WWPTL WXMF WYMF WZMF";

/// The shape of a keyword in SUMMARY, where a vector's first letter tells what it is measured on.
pub(crate) fn summary_shape(name: &str) -> Option<Shape> {
    Some(match name.as_bytes() {
        _ if among(SAME_IN_SUMMARY, name) => return listed(name),
        _ if among(SUMMARY_SWITCHES, name) => Shape::Nothing,
        _ if among(WELL_LISTS, name) => Shape::List,
        [b'F', ..] => Shape::Nothing,
        [b'W' | b'G' | b'N', ..] | b"RPTSMRY" => Shape::Records(Count::Fixed(1)),
        // Flows from one region to another.
        [b'R', b'O' | b'G' | b'W', b'F', b'R' | b'T', ..] => Shape::List,
        [b'A' | b'R', ..] => Shape::Values,
        [b'B' | b'C' | b'S', ..] | [b'L', b'B' | b'C' | b'W', ..] => Shape::List,
        _ => return None,
    })
}

/// Whether the items of a keyword's record may be named like keywords, even on a line of their own.
pub(crate) fn takes_mnemonics(name: &str) -> bool {
    name.starts_with("RPT")
        || among("EQLOPTS FILEUNIT FLUXTYPE GDORIENT GRIDOPTS JFUNC JFUNCR MESSAGE SATOPTS", name)
}

/// The keywords whose items count the records of others.
pub(crate) fn gives_counts(name: &str) -> bool {
    SHAPES.iter().any(|group| {
        matches!(group.0, Shape::Records(Count::Given(by, ..)) | Shape::Tables(Count::Given(by, ..)) if by == name)
    })
}

/// A keyword that differs from `word` by one letter, or by the order of two.
pub(crate) fn nearest(word: &str) -> Option<&'static str> {
    let is_near = |name: &&str| {
        let (a, b) = (name.as_bytes(), word.as_bytes());
        let same = a.iter().zip(b).take_while(|pair| pair.0 == pair.1).count();
        let (a, b) = (&a[same..], &b[same..]);
        let swapped = matches!((a, b), ([p, q, x @ ..], [r, s, y @ ..]) if p == s && q == r && x == y);
        swapped || [(1, 1), (0, 1), (1, 0)].iter().any(|&(i, j)| i <= a.len() && a.get(i..) == b.get(j..))
    };
    let mut near = SHAPES.iter().flat_map(|group| group.1.split(' ')).filter(is_near);
    near.next().filter(|_| word.len() >= 4 && near.next().is_none())
}
