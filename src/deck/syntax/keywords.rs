//! What the keywords that the reader passes over would do.

use super::shape::shape;
pub(crate) use super::table::among;

pub(crate) const SECTIONS: &str = "RUNSPEC GRID EDIT PROPS REGIONS SOLUTION SUMMARY SCHEDULE OPTIMIZE";

/// Keywords that open a local grid, whose data runs to ENDFIN.
pub(crate) const LOCAL_GRIDS: &str = "CARFIN RADFIN RADFIN4 REFINE EXTFIN";

/// Keywords that change the flow and are not honoured, with what they do.
const NOT_HONOURED: &[(&str, &str)] = &[
    ("TRANR TRANTHT", "sets transmissibilities"),
    ("MIDS", "sets depths"),
    ("DZNET", "sets net thicknesses"),
    ("NNCGEN", "connects cells that are not neighbours"),
    ("COPYBOX", "edits arrays"),
    ("ADDZCORN EQLZCORN", "moves corners"),
    ("PERMXX PERMYY PERMZZ PERMXY PERMYZ PERMZX PERMXZ PERMYX PERMZY", "gives a permeability tensor"),
    (
        "PERMR PERMTHT DR DRV DTHETA DTHETAV MULTR MULTR- MULTTHT MULTTHT- INRAD OUTRAD",
        "belongs to a radial grid, and those are not supported",
    ),
    (
        "PERMAVE MPFA MPFANUM MPFNNC NINENUM LINKPERM NINEPOIN HALFTRAN VE",
        "changes how transmissibilities are found",
    ),
    ("MINDZNET MINNNCT", "removes cells or connections"),
    ("PINCHREG PINCHXY", "connects cells across pinch-outs"),
    (
        "DUALPORO DUALPERM TRPLPORO",
        "makes a dual-porosity model, and those are not supported: its matrix and fracture layers are read as \
         one grid, and nothing passes between their twin cells",
    ),
    (
        "DPGRID DPNUM NMATRIX SIGMA SIGMAV SIGMAGD SIGMAGDV LTOSIGMA LX LY LZ DZMTRX DZMTRXV DZMATRIX BTOBALFA \
         BTOBALFV MULTSIG MULTSIGV",
        "belongs to a dual-porosity model, and those are not supported",
    ),
    ("HMMULTX HMMULTY HMMULTZ HMMULTPV HMMULTFT SMULTX SMULTY SMULTZ ROCKFRAC", "multiplies the rock"),
    ("PEBI PETGRID", "makes an unstructured grid"),
    ("AQUANCON AQUCT AQUFETP AQUNNC BC BCCON", "adds an aquifer or a boundary condition"),
    ("THPRES THPRESFT", "sets threshold pressures"),
    ("ROCKTAB ROCKTABH ROCK2D ROCK2DTR", "makes the rock depend on pressure"),
    ("COARSEN AUTOCOAR AMALGAM COLLAPSE", "merges cells or local grids"),
    ("GETDATA PYINPUT", "takes data from a restart file or a script"),
    ("USEFLUX USENOFLO", "cuts out a sector"),
    ("VDFLOW VDFLOWR BETA BETAX BETAY BETAZ", "gives beta only if it is named as the source of beta"),
    (LOCAL_GRIDS, "opens a local grid, and those are not supported: its host cells are read as they are"),
    ("TRANGL", "belongs to a local grid, and those are not supported"),
];

/// What a keyword that is not honoured would do.
pub(crate) fn effect(name: &str) -> Option<&'static str> {
    NOT_HONOURED.iter().find(|entry| among(entry.0, name)).map(|entry| entry.1)
}

/// Whether a word is surely a keyword when it stands alone on a line. The phases and FIELD are
/// left out, because they are items of records too.
pub(crate) fn is_known(name: &str) -> bool {
    is_listed(name) && !among("OIL WATER GAS FIELD", name)
}

pub(crate) fn is_listed(name: &str) -> bool {
    shape(name).is_some()
}
