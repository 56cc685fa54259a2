//! The active coarse cells as a VTK unstructured grid, for ParaView. Its z points up.

use std::io::{self, Write};

use super::text::real;
use super::{Betas, CoarseDeck, LETTERS};
use crate::linalg::small::dot;

const HEXAHEDRON: usize = 12;

fn data(out: &mut dyn Write, attributes: &str, lines: impl Iterator<Item = String>) -> io::Result<()> {
    writeln!(out, "<DataArray {attributes} format=\"ascii\">")?;
    for line in lines {
        writeln!(out, "{line}")?;
    }
    writeln!(out, "</DataArray>")
}

impl CoarseDeck<'_> {
    /// A cell's corners in VTK's order: round one face, anticlockwise as seen from the other, then
    /// round that other.
    fn vtk_corners(&self, block: usize) -> [[f64; 3]; 8] {
        let corners = self.geometry.corners(block).map(|[x, y, depth]| [x, y, -depth]);
        let [i, j, k]: [[f64; 3]; 3] = std::array::from_fn(|axis| {
            let sign = |corner: usize| if corner >> axis & 1 == 1 { 1.0 } else { -1.0 };
            std::array::from_fn(|a| (0..8).map(|corner| sign(corner) * corners[corner][a]).sum())
        });
        let normal =
            std::array::from_fn(|a| i[(a + 1) % 3] * j[(a + 2) % 3] - i[(a + 2) % 3] * j[(a + 1) % 3]);
        let flip = if dot(&normal, &k) > 0.0 { 0 } else { 4 };
        [0, 1, 3, 2, 4, 5, 7, 6].map(|corner| corners[corner ^ flip])
    }

    pub(crate) fn write_vtk(&self, out: &mut dyn Write, betas: Option<&Betas>) -> io::Result<()> {
        let count = self.active().count();
        writeln!(out, "<?xml version=\"1.0\"?>")?;
        writeln!(out, "<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" byte_order=\"LittleEndian\">")?;
        writeln!(
            out,
            "<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{count}\">",
            8 * count
        )?;
        writeln!(out, "<Points>")?;
        let points = self.active().flat_map(|block| self.vtk_corners(block));
        data(
            out,
            "type=\"Float64\" NumberOfComponents=\"3\"",
            points.map(|point| point.map(real).join(" ")),
        )?;
        writeln!(out, "</Points>\n<Cells>")?;
        let corners = |cell: usize| [0, 1, 2, 3, 4, 5, 6, 7].map(|c| (8 * cell + c).to_string()).join(" ");
        data(out, "type=\"Int64\" Name=\"connectivity\"", (0..count).map(corners))?;
        data(out, "type=\"Int64\" Name=\"offsets\"", (1..=count).map(|cell| (8 * cell).to_string()))?;
        data(out, "type=\"UInt8\" Name=\"types\"", (0..count).map(|_| HEXAHEDRON.to_string()))?;
        writeln!(out, "</Cells>\n<CellData Scalars=\"PERMX\">")?;

        let (model, blocks) = (self.model, self.model.partition.lattice());
        let mut field = |name: &str, value: &dyn Fn(usize) -> f64| {
            data(
                out,
                &format!("type=\"Float64\" Name=\"{name}\""),
                self.active().map(|block| real(value(block))),
            )
        };
        for (axis, letter) in LETTERS.into_iter().enumerate() {
            field(["I", "J", "K"][axis], &|block| (blocks.position(block)[axis] + 1) as f64)?;
            field(&format!("PERM{letter}"), &|block| self.permeability(block, axis))?;
            if let Some(multipliers) = &self.multipliers[axis] {
                field(&format!("MULT{letter}"), &|block| multipliers[block])?;
            }
            if let Some(betas) = betas {
                field(&format!("BETA{letter}"), &|block| {
                    betas[block][axis].beta * self.deck.units().length()
                })?;
                field(&format!("BETA{letter}_FIT_ERROR"), &|block| betas[block][axis].error)?;
            }
        }
        field("PORO", &|block| self.porosity[block].min(1.0))?;
        field("SPREAD", &|block| model.spread(block).unwrap_or(0.0))?;
        field("LAW_ERROR", &|block| model.blocks[block].error)?;
        field("CUT_BY_FAULT", &|block| u8::from(model.blocks[block].faulted).into())?;
        writeln!(out, "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>")
    }
}
