//! The fine deck's keywords, each with what becomes of it.

use super::lines::data_and_remark;
use crate::deck::grid::names::{MULTIPLIERS, is_cell_array};
use crate::deck::syntax::keywords::{LOCAL_GRIDS, among, effect};
use crate::deck::syntax::piece::{Piece, pieces};
use crate::deck::syntax::record::Record;
use crate::deck::syntax::section::Section;
use crate::deck::syntax::shape::{Shape, shape, summary_shape};
use crate::deck::syntax::source::shown;
use crate::deck::{Deck, Units};
use crate::support::error::{Result, fail, require};

pub(super) const EDITS: &str =
    "EQUALS ADD MULTIPLY MINVALUE MAXVALUE COPY OPERATE EQUALREG ADDREG MULTIREG COPYREG OPERATER";
/// Beside the arrays and their edits, what the coarse grid and its network stand for.
const OF_THE_GRID: &str = "BOX COORD COORDSYS DEPTHZ DXV DYV DZV EDITNNC EDITNNCR ENDBOX GDFILE GRIDUNIT IMPORT \
    MAPAXES MAPUNITS MINPORV MINPV MULTFLT MULTREGP MULTREGT NNC NONNC NOPINCH OLDTRAN OLDTRANR PINCH PINCHOUT \
    SPECGRID VDFLOW VDFLOWR ZCORN";
/// What the completions of the coarse wells stand for.
pub(super) const OF_COMPLETIONS: &str = "COMPDAT COMPLUMP CSKIN WDFAC WDFACCOR WELOPEN WPIMULT";
const REWRITTEN: &str =
    "AQUANCON AQUCON AQUDIMS AQUNUM COMPSEGS DIMENS FAULTDIM FAULTS THPRES WELLDIMS WELPI WELSPECS";
/// What upscaling does not look at, and a simulator gets all the same.
const CARRIED: &str =
    "AQUANCON AQUCT AQUFETP BC BCCON ROCK2D ROCK2DTR ROCKTAB ROCKTABH THPRES THPRESFT VDFLOW VDFLOWR";

/// Keywords, the first of their items that are indices, and the axis of each.
pub(super) const INDEXED: [(&str, usize, &[usize]); 6] = [
    ("CECON COMPFLSH COMPIMB COMPINJK COMPRP COMPVE", 1, &[0, 1, 2, 2]),
    ("WINJCLN", 2, &[0, 1, 2]),
    ("WINJMULT", 4, &[0, 1, 2]),
    ("WINJDAM", 6, &[0, 1, 2]),
    ("BC BOUNDARY", 0, &[0, 0, 1, 1, 2, 2]),
    ("BCCON", 1, &[0, 0, 1, 1, 2, 2]),
];

const UNMAPPABLE: [(&str, &str); 4] = [
    (
        "AQANCONL COMPDATL COMPDATM COMPLMPL COMPRPL COMPSEGL COMPVEL CPIFACTL LGRFREE LGRLOCK LGROFF LGRON WELOPENL \
         WELSPECL WFRICSGL WFRICTNL WPIMULTL WSCCLENL",
        "belongs to a local grid",
    ),
    ("LOAD READDATA RESTART RESTARTA", "takes the state of the fine cells from a file"),
    ("PYACTION SLAVES", "runs a script or a deck from another file"),
    (
        "AQANNC AQUFET AUTOREF CECONT COMPRIV COMPTRAJ CPIFACT DIFFR DIFFTHT DIFFX DIFFY DIFFZ EPSDBGS EPSDEBUG \
         EXCAVATE HMWELCON HMMLTWCN IHOST RESVNUM SOURCE VEDEBUG WELTRAJ WFRICSEG WFRICTN WSEED",
        "is about cells in a way that blocks have no counterpart of",
    ),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Passes,
    /// It is in the arrays or the network.
    Absorbed,
    Mapped,
    LeftOut,
}

pub(crate) struct Source {
    pub(super) pieces: Vec<(Piece, Fate)>,
    /// The reader's, but for those on keywords that the coarse deck carries.
    pub warnings: Vec<String>,
}

fn is_beta(deck: &Deck, keyword: &str) -> bool {
    let beta = deck.options.beta_keyword.as_ref().map(|name| name.trim().to_ascii_uppercase());
    beta.and_then(|beta| keyword.strip_prefix(&beta)).is_some_and(|axis| ["", "X", "Y", "Z"].contains(&axis))
}

/// Or why the keyword cannot be mapped.
fn fate(deck: &Deck, piece: &Piece, in_action: bool) -> std::result::Result<Fate, &'static str> {
    let keyword = piece.keyword();
    let has_numbers = || {
        let mut lines = piece.text.lines().map(|line| data_and_remark(line, false).0);
        lines.any(|data| {
            data.split_whitespace().any(|word| word.starts_with(|first: char| first.is_ascii_digit()))
        })
    };
    let is_multiplier = among("BOX ENDBOX MULTFLT", keyword) || MULTIPLIERS.as_flattened().contains(&keyword);
    let is_absorbed = is_cell_array(keyword) || among(OF_THE_GRID, keyword) || among(EDITS, keyword);
    if let Some(entry) = UNMAPPABLE.iter().find(|entry| among(entry.0, keyword)) {
        return Err(entry.1);
    }
    match piece.section {
        _ if piece.number == 0 => Ok(Fate::Passes),
        _ if among("ENDSKIP PATHS SKIP SKIP100 SKIP300", keyword) => Ok(Fate::LeftOut),
        Section::LocalGrid => Ok(Fate::LeftOut),
        Section::Summary => match (summary_shape(keyword), keyword.as_bytes()[0]) {
            (Some(Shape::List), b'B' | b'C') => Ok(Fate::Mapped),
            (Some(Shape::List), b'L') => Err("belongs to a local grid"),
            _ => Ok(Fate::Passes),
        },
        _ if is_beta(deck, keyword) => Ok(Fate::Absorbed),
        _ if !among(CARRIED, keyword) && effect(keyword).is_some() => {
            Err(effect(keyword).unwrap_or_default())
        }
        Section::Schedule if is_absorbed && (in_action || !is_multiplier) => {
            Err("changes the cells during the run, other than by multipliers at a given time")
        }
        _ if is_absorbed => Ok(Fate::Absorbed),
        _ if among(OF_COMPLETIONS, keyword) || among(REWRITTEN, keyword) || among("ACTIONX UDQ", keyword) => {
            Ok(Fate::Mapped)
        }
        _ if INDEXED.iter().any(|entry| among(entry.0, keyword)) => Ok(Fate::Mapped),
        _ if shape(keyword) == Some(Shape::CellArray) => Err("has several values for each cell"),
        _ if shape(keyword).is_none() && has_numbers() => {
            Err("is not known, and its numbers may be about cells")
        }
        _ => Ok(Fate::Passes),
    }
}

impl Source {
    pub(crate) fn new(deck: &Deck, leave_out: &[String]) -> Result<Self> {
        let has = |keyword: &str| deck.spans.iter().any(|span| &*span.keyword == keyword);
        if let Some(section) = ["RUNSPEC", "GRID"].into_iter().find(|section| !has(section)) {
            fail!(
                InvalidArgument,
                "{} has no {section} section, and only a whole deck can be coarsened; forchup upscale takes a bare grid",
                deck.path().display()
            );
        }
        let is_bulky = |keyword: &str| is_cell_array(keyword) || among("COORD ZCORN NNC", keyword);
        let all = pieces(&deck.files, &deck.spans, &|span| {
            span.section == Section::Summary || !is_bulky(&span.keyword)
        })?;
        let leave_out: Vec<String> = leave_out.iter().map(|name| name.trim().to_ascii_uppercase()).collect();
        let (mut pieces, mut refused, mut in_action) = (Vec::new(), Vec::<(String, String)>::new(), false);
        for piece in all {
            let keyword = piece.keyword();
            in_action = keyword == "ACTIONX" || (in_action && keyword != "ENDACTIO");
            let fate = match (fate(deck, &piece, in_action), leave_out.iter().any(|name| name == keyword)) {
                (Ok(fate), false) => fate,
                (Ok(fate), true) => {
                    let is_needed =
                        among(OF_COMPLETIONS, keyword) || among("AQUCON AQUNUM DIMENS WELSPECS", keyword);
                    require!(
                        fate != Fate::Absorbed && (in_action || !is_needed),
                        "--leave-out {keyword}: the coarse grid or its wells are made from it; take it out of the deck instead"
                    );
                    Fate::LeftOut
                }
                (Err(reason), false) if refused.iter().all(|other| other.0 != keyword) => {
                    refused.push((shown(keyword), format!("{} {reason}", piece.place)));
                    Fate::LeftOut
                }
                (Err(_), _) => Fate::LeftOut,
            };
            pieces.push((piece, fate));
        }
        if !refused.is_empty() {
            let (names, reasons): (Vec<_>, Vec<_>) = refused.into_iter().take(20).unzip();
            fail!(
                Format,
                "{}. That cannot be mapped to the blocks; for a deck without it, add --leave-out {}",
                reasons.join("; "),
                names.join(",")
            );
        }
        let is_settled = |warning: &&String| {
            let mut names = CARRIED.split(' ').chain(leave_out.iter().map(String::as_str));
            names.any(|name| warning.contains(&format!(": {name}: not honoured")))
                || warning.contains("changes the grid later in the run")
        };
        let mut warnings: Vec<String> =
            deck.warnings.iter().filter(|warning| !is_settled(warning)).cloned().collect();
        for name in &leave_out {
            warnings.push(match pieces.iter().find(|(piece, _)| piece.keyword() == name) {
                Some((piece, _)) if among(LOCAL_GRIDS, name) => {
                    format!("{}: left out as asked, with all up to ENDFIN", piece.place)
                }
                Some((piece, _)) => format!("{}: left out as asked", piece.place),
                None => format!("--leave-out names {}, which the deck does not have", shown(name)),
            });
        }
        Ok(Self { pieces, warnings })
    }

    /// Fails if the reader passed over a fault in a keyword whose values are needed.
    pub(super) fn require_sound(&self, deck: &Deck) -> Result<()> {
        let spoils = |number: usize| {
            let before = self.pieces.partition_point(|(piece, _)| piece.number <= number);
            matches!(self.pieces[before - 1].1, Fate::Absorbed | Fate::Mapped)
        };
        deck.faults.iter().find(|fault| spoils(fault.0)).map_or(Ok(()), |fault| Err(fault.1.clone()))
    }

    /// Those of the keywords `names` that are not left out.
    pub(super) fn all<'a>(&'a self, names: &'a str) -> impl Iterator<Item = &'a Piece> {
        let kept = self
            .pieces
            .iter()
            .filter(|(piece, fate)| *fate != Fate::LeftOut && piece.section != Section::Summary);
        kept.map(|(piece, _)| piece).filter(move |piece| piece.number > 0 && among(names, piece.keyword()))
    }

    pub(crate) fn first(&self, names: &str) -> Option<String> {
        self.all(names).next().map(|piece| piece.keyword().to_owned())
    }

    /// The reservoir's temperature in kelvin, if the deck states one.
    pub(crate) fn temperature(&self, deck: &Deck) -> Result<Option<f64>> {
        let degrees =
            self.all("RTEMP RTEMPA").last().map(|piece| piece.record()?.number(0)).transpose()?.flatten();
        Ok(degrees.map(
            |degrees| if deck.units == Units::Field { (degrees + 459.67) / 1.8 } else { degrees + 273.15 },
        ))
    }

    /// The records of all of them.
    pub(super) fn records(&self, names: &str) -> Result<Vec<Record>> {
        Ok(self.all(names).map(Piece::records).collect::<Result<Vec<_>>>()?.concat())
    }
}
