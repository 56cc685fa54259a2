//! The elements of a coarse solve and the numbering of their unknowns: first the openings, then
//! the nodes inside the elements, then those on faces.

use super::element::{Element, Rule};
use super::link::{Link, Perforation, Resistor, along_axis};
use super::passages::{conducts, multiplier, shortcuts, skin};
use crate::linalg::small::Vec3;
use crate::linalg::sparse::{ABSENT, Clique};
use crate::model::law::{Law, Response};
use crate::model::paper::Warp;
use crate::model::{Block, Model};
use crate::problem::compartments::Compartments;
use crate::problem::{Condition, Flow};
use crate::rock::Region;
use crate::support::error::{Result, require};
use crate::support::memory;

/// One element: a block, or a subdivision of one.
pub(super) struct Piece {
    pub block: usize,
    /// Its place among all elements.
    pub position: [u32; 3],
    pub volume: f64,
    /// The inverse of its length along each axis; 0 where the block does not conduct.
    pub reach: Vec3,
    /// Whether a side of its block has a multiplier above 1.
    boosted: bool,
    warp: Option<Box<Warp>>,
}

pub(super) struct Mesh<'a> {
    pub model: &'a Model,
    pub element: Element,
    subdivisions: usize,
    pub openings: usize,
    pub pieces: Vec<Piece>,
    /// The unknowns of one piece after another.
    numbers: Vec<u32>,
    pub links: Vec<Link>,
    pub unknowns: usize,
    /// The pore volume that belongs to each node inside an element.
    pub pores: Vec<f64>,
}

impl<'a> Mesh<'a> {
    pub(super) fn new(
        model: &'a Model,
        flow: &Flow,
        compartments: &Compartments,
        perforations: Vec<Perforation>,
        (rule, subdivisions): (Rule, usize),
    ) -> Result<Self> {
        let (dim, openings) = (model.dim(), flow.conditions().count());
        let element = Element::new(dim, rule);
        let most = (subdivisions as f64).powi(dim as i32) * (model.blocks.len() * element.unknowns()) as f64;
        require!(
            most < 2e9,
            "option subdivisions is {subdivisions}, which gives {most:.1e} unknowns; the limit is 2e9"
        );
        let blocks = model.partition.lattice();
        let parts = Region::whole(std::array::from_fn(|a| if a < dim { subdivisions } else { 1 }));
        let live = || (0..blocks.len()).filter(|&block| compartments.reaches_opening(block));
        let count = live().count() * parts.len();
        let mut mesh = Self {
            model,
            subdivisions,
            openings,
            pieces: memory::reserved(count)?,
            numbers: memory::filled(ABSENT, count * element.unknowns())?,
            links: Vec::new(),
            unknowns: openings + count * element.nodes.len(),
            pores: memory::reserved(count * element.nodes.len())?,
            element,
        };
        let mut first_piece = memory::filled(0, blocks.len())?;
        for index in live() {
            first_piece[index] = mesh.pieces.len();
            let (block, at) = (&model.blocks[index], blocks.position(index));
            for part in parts.positions() {
                let position = std::array::from_fn(|a| (at[a] * parts.size[a] + part[a]) as u32);
                let piece = mesh.add_piece(index, position, block.volume / parts.len() as f64);
                for axis in (0..dim).filter(|&axis| conducts(block, axis)) {
                    let (first, last) = (part[axis] == 0, part[axis] + 1 == subdivisions);
                    let edges = [first && at[axis] == 0, last && at[axis] + 1 == blocks.size[axis]];
                    for (side, edge) in (2 * axis..).zip(edges) {
                        if edge && flow.sides[side] != Condition::Sealed {
                            mesh.face_mut(piece, side).fill(side as u32);
                        }
                    }
                    if !first {
                        mesh.join([piece - parts.strides()[axis], piece], axis, 1.0)?;
                    } else if at[axis] > 0 {
                        let below = index - blocks.strides()[axis];
                        let low = first_piece[below]
                            + parts.index(part)
                            + (subdivisions - 1) * parts.strides()[axis];
                        mesh.join([low, piece], axis, multiplier(model, below, axis))?;
                    }
                    mesh.number_face(piece, 2 * axis);
                    mesh.number_face(piece, 2 * axis + 1);
                }
            }
        }
        for (pair, law) in shortcuts(model).filter(|(pair, _)| compartments.reaches_opening(pair[0])) {
            let ([resistance, inertia], piece) = (law.law(), first_piece[pair[0]]);
            let ends = pair.map(|block| mesh.numbers(first_piece[block])[0]);
            let resistor = Resistor::Losses { resistance, terms: vec![(1.0, inertia)] };
            memory::push(&mut mesh.links, Link { ends, piece, resistor })?;
        }
        for Perforation { opening, block, losses } in perforations {
            let piece = first_piece[block];
            let ends = [mesh.numbers(piece)[0], opening as u32];
            memory::push(
                &mut mesh.links,
                Link {
                    ends,
                    piece,
                    resistor: Resistor::Losses { resistance: losses.resistance, terms: losses.terms },
                },
            )?;
        }
        Ok(mesh)
    }

    fn add_piece(&mut self, index: usize, position: [u32; 3], volume: f64) -> usize {
        let (block, piece) = (&self.model.blocks[index], self.pieces.len());
        let reach = |a| if conducts(block, a) { self.subdivisions as f64 / block.length[a] } else { 0.0 };
        let boosted = (0..self.element.dim).any(|axis| self.boosts(index, axis) != [1.0; 2]);
        let varying = block.shape.as_ref().and_then(|shape| shape.permeability);
        let warp = varying.and_then(|shape| Warp::new(shape, &block.permeability)).map(Box::new);
        self.pieces.push(Piece {
            block: index,
            position,
            volume,
            reach: [0, 1, 2].map(reach),
            boosted,
            warp,
        });
        // Several nodes integrate the porosity exactly; a single one needs its mean.
        let single = f64::from(self.element.nodes.len() == 1);
        let width = block.length.map(|length| single * length / self.subdivisions as f64);
        for (local, node) in self.element.nodes.iter().enumerate() {
            self.numbers[piece * self.element.unknowns() + local] = (self.openings + self.pores.len()) as u32;
            let porosity = block.porosity_shape().mean(&self.offset(&self.pieces[piece], &node.at), &width);
            self.pores.push(volume * node.weight * porosity);
        }
        piece
    }

    /// The multipliers of a block's two faces across an axis where they are above 1, and else 1.
    fn boosts(&self, block: usize, axis: usize) -> [f64; 2] {
        let below = Some(self.model.network.beyond(block, 2 * axis)).filter(|&below| below < block);
        [below, Some(block)].map(|low| low.map_or(1.0, |low| multiplier(self.model, low, axis).max(1.0)))
    }

    fn face_mut(&mut self, piece: usize, side: usize) -> &mut [u32] {
        &mut self.numbers[piece * self.element.unknowns()..][self.element.face(side)]
    }

    /// Gives a face unknowns of its own, unless it has some.
    fn number_face(&mut self, piece: usize, side: usize) {
        let (next, face) = (self.unknowns as u32, self.face_mut(piece, side));
        if face[0] == ABSENT {
            face.iter_mut().zip(next..).for_each(|(unknown, number)| *unknown = number);
            self.unknowns += self.element.face_weights.len();
        }
    }

    /// Joins two neighbours across a face. A multiplier m divides the drop over both half-blocks:
    /// below 1, by a skin on each; above 1, through `Mesh::respond`.
    fn join(&mut self, [low, high]: [usize; 2], axis: usize, multiplier: f64) -> Result<()> {
        if multiplier == 0.0 {
            return Ok(());
        }
        let sides = [(low, 2 * axis + 1), (high, 2 * axis)];
        let (mut half_blocks, mut share) = (0.0, 1.0);
        if multiplier < 1.0 {
            self.number_face(high, 2 * axis);
            (half_blocks, share) = skin(self.model, [low, high].map(|piece| self.pieces[piece].block), axis);
        }
        for node in 0..self.element.face_weights.len() {
            if multiplier >= 1.0 {
                self.face_mut(high, 2 * axis)[node] = self.face_mut(low, 2 * axis + 1)[node];
                continue;
            }
            for (piece, side) in sides {
                let Piece { block, volume, reach, .. } = self.pieces[piece];
                let area = share * volume * reach[axis] * self.element.face_weights[node];
                let thickness = half_blocks * self.model.blocks[block].length[axis] / 2.0;
                let ends = [self.face_mut(piece, side)[node], self.unknowns as u32];
                let resistor = Resistor::Skin { axis, area, thickness };
                memory::push(&mut self.links, Link { ends, piece, resistor })?;
            }
            self.unknowns += 1;
        }
        Ok(())
    }

    pub(super) fn numbers(&self, piece: usize) -> &[u32] {
        &self.numbers[piece * self.element.unknowns()..][..self.element.unknowns()]
    }

    pub(super) fn block(&self, piece: usize) -> &'a Block {
        &self.model.blocks[self.pieces[piece].block]
    }

    /// The block of a node inside an element.
    pub(super) fn block_of(&self, node: usize) -> usize {
        self.pieces[node / self.element.nodes.len()].block
    }

    /// The pieces, then the links.
    pub(super) fn cliques(&self) -> Result<Vec<Clique<'_>>> {
        let clique = |index: usize| match index.checked_sub(self.pieces.len()).map(|link| &self.links[link]) {
            Some(link) => Clique { position: self.pieces[link.piece].position, unknowns: &link.ends },
            None => Clique { position: self.pieces[index].position, unknowns: self.numbers(index) },
        };
        memory::collected((0..self.pieces.len() + self.links.len()).map(clique))
    }

    /// Where a place in a piece lies from the centre of its block.
    fn offset(&self, piece: &Piece, at: &Vec3) -> Vec3 {
        let count = self.subdivisions;
        let offset = |a: usize| ((piece.position[a] as usize % count) as f64 + at[a]) / count as f64 - 0.5;
        let length = self.model.blocks[piece.block].length;
        std::array::from_fn(|a| if a < self.element.dim { offset(a) * length[a] } else { 0.0 })
    }

    /// The law at a place in a piece, or its Darcy limit.
    pub(super) fn respond(&self, piece: &Piece, at: &Vec3, eta: &Vec3, darcy: bool) -> Response {
        let block = &self.model.blocks[piece.block];
        let law = if darcy { &Law::Darcy } else { &block.law };
        let mut response = match &piece.warp {
            Some(warp) => warp.evaluate(law, &block.permeability, &self.offset(piece, at), eta),
            None => law.evaluate(&block.permeability, eta),
        };
        if !piece.boosted {
            return response;
        }
        let offset = self.offset(piece, at);
        for axis in (0..self.element.dim).filter(|&axis| conducts(block, axis)) {
            let [low, high] = self.boosts(piece.block, axis);
            let factor = match offset[axis] / block.length[axis] {
                ..-1e-9 => low,
                1e-9.. => high,
                _ => 2.0 / (low.recip() + high.recip()),
            };
            let plain = along_axis(block, axis, eta[axis], darcy);
            let boosted = along_axis(block, axis, factor * eta[axis], darcy);
            response.flow[axis] += boosted.0 - plain.0;
            response.slope[axis][axis] += factor * boosted.1 - plain.1;
        }
        response
    }
}
