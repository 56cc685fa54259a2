//! What the reader knows of keywords.

use super::array::Array;

/// The form of the data of a keyword that is passed over.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// No data, numbers, or records that do not look like keywords.
    Free,
    /// One record, whose items may look like keywords.
    Record,
    /// Records that start with the name of an array, up to an empty one.
    Edits,
}

pub(crate) const SECTIONS: &str = "RUNSPEC GRID EDIT PROPS REGIONS SOLUTION SUMMARY SCHEDULE OPTIMIZE";

/// Keywords that the reader acts on, apart from the sections and the cell arrays.
const READ: &str = "ADD BOX COORD COPY DIMENS DXV DYV DZV END ENDBOX ENDFIN ENDINC \
    ENDSKIP EQUALS FAULTS FIELD FILEUNIT GRIDUNIT INCLUDE LAB MAPAXES MAPUNITS METRIC MINPORV MINPV MULTFLT \
    MULTIPLY NONNC NOPINCH OLDTRAN OLDTRANR PATHS PINCH PINCHOUT PVT-M RADIAL SKIP SKIP100 SKIP300 SPECGRID \
    SPIDER TITLE ZCORN";

/// Keywords after EDIT that the reader may act on.
pub(crate) const LATER: &str =
    "COMPDAT DATES DENSITY TSTEP WCONHIST WCONINJE WCONINJH WCONPROD WELOPEN WELSPECS";

/// Keywords after which anything on the line is a remark, even a number.
pub(crate) const WITHOUT_DATA: &str = "DISGAS ECHO ENDBOX FIELD GAS INIT LAB METRIC NEWTRAN NOECHO NONNC \
    NOPINCH OIL OLDTRAN OLDTRANR PINCHOUT PVT-M UNIFIN UNIFOUT VAPOIL WATER";

/// Keywords that open a local grid, whose data runs to ENDFIN.
pub(crate) const LOCAL_GRIDS: &str = "CARFIN RADFIN RADFIN4 REFINE EXTFIN";

/// Keywords that change the flow and are not honoured, with what they do.
const NOT_HONOURED: &[(&str, &str)] = &[
    ("TRANX TRANY TRANZ TRANR TRANTHT", "sets transmissibilities"),
    ("PORV", "sets pore volumes"),
    ("DEPTH DEPTHZ MIDS", "sets depths"),
    ("DZNET", "sets net thicknesses"),
    ("NNC EDITNNC EDITNNCR NNCGEN", "connects cells that are not neighbours"),
    ("MULTREGT MULTREGP", "multiplies by region"),
    ("EQUALREG ADDREG MULTIREG COPYREG OPERATER", "edits arrays by region"),
    ("OPERATE COPYBOX MINVALUE MAXVALUE", "edits arrays"),
    ("ADDZCORN EQLZCORN", "moves corners"),
    ("PERMXX PERMYY PERMZZ PERMXY PERMYZ PERMZX PERMXZ PERMYX PERMZY", "gives a permeability tensor"),
    ("PERMR PERMTHT DR DRV DTHETA DTHETAV MULTR MULTR- MULTTHT MULTTHT-", "belongs to a radial grid"),
    ("PERMAVE MPFA NINEPOIN HALFTRAN VE", "changes how transmissibilities are found"),
    ("MINPVV MINDZNET MINNNCT", "removes cells or connections"),
    ("PINCHREG PINCHXY", "connects cells across pinch-outs"),
    ("DUALPORO DUALPERM DPGRID DPNUM NMATRIX SIGMA SIGMAV LX LY LZ", "belongs to a dual-porosity model"),
    ("AQUNUM AQUCON AQUANCON AQUCT AQUFETP AQUNNC BC BCCON", "adds an aquifer or a boundary condition"),
    ("THPRES THPRESFT", "sets threshold pressures"),
    ("ROCKTAB ROCKTABH ROCK2D ROCK2DTR", "makes the rock depend on pressure"),
    ("COARSEN AUTOCOAR AMALGAM", "merges cells or local grids"),
    ("GDFILE IMPORT GETDATA PYINPUT", "takes data from a binary file or a script"),
    ("USEFLUX USENOFLO", "cuts out a sector"),
    ("VDFLOW VDFLOWR BETA BETAX BETAY BETAZ", "gives beta only if it is named as the source of beta"),
    (LOCAL_GRIDS, "defines a local grid"),
];

/// Keywords that change a well and are not honoured.
pub(crate) const OTHER_WELL_KEYWORDS: &str = "COMPDATL COMPDATM COMPSEGS COMPTRAJ CSKIN GCONINJE \
    GCONPROD WCONINJ WCONINJP WDFAC WDFACCOR WEFAC WELPI WELSEGS WELSPECL WELTARG WELTRAJ WLIST WPIMULT WTMULT";

/// Keywords with no bearing on the flow of one fluid through the grid.
const HARMLESS: &str = "ACTDIMS AQUDIMS BOUNDARY COALNUM COLUMNS COORDSYS DEBUG DISGAS DUMPFLUX ECHO ENDNUM \
    EQLDIMS EQLNUM EXTRAPMS FAULTDIM FIPNUM FIPOWG FLUXNUM FMTIN FMTOUT FORMFEED GAS GRIDFILE HEATCR HEATCRT \
    IMBNUM INIT ISOLNUM MESSAGES MISCNUM MULTNUM NEWTRAN NOECHO NOGGF NOINSPEC NORSSPEC NOSIM NOWARN NSTACK \
    OIL OPERNUM PINCHNUM PVTNUM REGDIMS ROCKNUM SATNUM SGAS SGCR SGL SGU SOGCR SOIL SOWCR START SWAT SWATINIT \
    SWCR SWL SWU TABDIMS THCGAS THCOIL THCONR THCONSF THCROCK THCWATER UNIFIN UNIFOUT VAPOIL WARN WATER \
    WELLDIMS";
const HARMLESS_RECORDS: &str = "EQLOPTS FLUXTYPE GDORIENT GRIDOPTS JFUNC MESSAGE RPTGRID RPTGRIDL RPTINIT \
    RPTISOL RPTRUNSP SATOPTS";

/// Whether a list of names, parted by blanks, holds `name`.
pub(crate) fn among(list: &str, name: &str) -> bool {
    list.match_indices(name).any(|(at, _)| {
        let ends = |byte: Option<&u8>| byte.is_none_or(|&byte| byte == b' ');
        ends(list.as_bytes().get(at.wrapping_sub(1))) && ends(list.as_bytes().get(at + name.len()))
    }) && !name.contains(' ')
}

/// What a keyword that is not honoured would do.
pub(crate) fn effect(name: &str) -> Option<&'static str> {
    NOT_HONOURED.iter().find(|entry| among(entry.0, name)).map(|entry| entry.1)
}

pub(crate) fn is_harmless(name: &str) -> bool {
    among(HARMLESS, name) || among(HARMLESS_RECORDS, name)
}

pub(crate) fn shape(name: &str) -> Shape {
    if among("EQUALREG ADDREG MULTIREG COPYREG OPERATER OPERATE COPYBOX MINVALUE MAXVALUE", name) {
        Shape::Edits
    } else if among(HARMLESS_RECORDS, name) {
        Shape::Record
    } else {
        Shape::Free
    }
}

/// Whether a word is surely a keyword when it stands alone on a line. The phases and FIELD are
/// left out, because they are items of records too.
pub(crate) fn is_known(name: &str) -> bool {
    is_listed(name) && !among("OIL WATER GAS FIELD", name)
}

pub(crate) fn is_listed(name: &str) -> bool {
    among(SECTIONS, name)
        || among(READ, name)
        || among(LATER, name)
        || Array::named(name).is_some()
        || effect(name).is_some()
        || is_harmless(name)
}
