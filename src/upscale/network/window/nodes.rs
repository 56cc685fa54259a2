//! Which block each cell flows as a part of.
//!
//! A block has one pressure, so where a wall runs through it, it stands for one *compartment*: that of its largest
//! *piece* of connected cells that leads out of it. Its other pieces flow as parts of neighbouring blocks of their own
//! compartments. So no two compartments are joined, and no path through one is lost.
//!
//! Blocks cannot tell apart compartments that lie in the very same blocks, as sealed layers do, nor one that has no
//! blocks to itself, such as a pocket. Those form a *group* with the compartment around them, its *leader*, and flow
//! beside it.
//!
//! A fault that only hinders the flow also cuts a block into pieces. A piece across it from the largest flows as a part
//! of a neighbour, if it is joined far better to that. So the fault moves to a face, and no block carries flow round it.

use super::Window;
use crate::linalg::union_find::UnionFind;
use crate::rock::Grid;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::ranking;

/// In place of a block or a compartment.
pub(super) const NONE: u32 = u32::MAX;

/// A compartment within the blocks of a larger one keeps apart if it has the largest piece in this share of its own.
const MOSTLY: f64 = 0.75;

/// A face across x or y with a smaller multiplier than this is a fault.
const FAULT: f64 = 0.5;
/// A piece leaves its block for one that it is joined to so many times as well.
const FAR_BETTER: f64 = 3.0;

#[derive(Default)]
pub(super) struct Nodes {
    /// Of each cell, or `NONE`.
    pub node: Vec<u32>,
    pub compartment: Vec<u32>,
    pub compartments: Vec<Compartment>,
}

#[derive(Clone, Default)]
pub(super) struct Compartment {
    /// In rising order.
    pub blocks: Vec<u32>,
    /// A bit for each side of the window that it reaches, and for each that it has links to.
    pub reaches: u8,
    pub linked: u8,
    pub leader: u32,
    /// The number of blocks in which it has the largest piece.
    largest_in: usize,
}

#[derive(Clone, Copy)]
struct Piece {
    block: u32,
    compartment: u32,
    reaches: u8,
    /// Its pore volume, and its number of cells.
    size: (f64, usize),
    node: u32,
}

impl Nodes {
    /// The `completed` cells get a node in any case.
    pub(super) fn new(window: &Window, completed: &[usize]) -> Result<Self> {
        let (piece_of, mut pieces, mut compartments) = pieces(window, completed)?;
        let cut = (0..6).fold(0, |cut, side| cut | u8::from(window.coarse.is_cut[side]) << side);
        let rank = |piece: &Piece| {
            let Compartment { blocks, reaches, .. } = &compartments[piece.compartment as usize];
            (blocks.len() > 1 || reaches & cut != 0, piece.size)
        };
        let mut largest = memory::filled(NONE, window.coarse.blocks.len())?;
        for (number, piece) in (0..).zip(&pieces) {
            let best = &mut largest[piece.block as usize];
            if *best == NONE || rank(piece) > rank(&pieces[*best as usize]) {
                *best = number;
            }
        }
        for piece in largest.iter().filter_map(|&piece| pieces.get(piece as usize)) {
            compartments[piece.compartment as usize].largest_in += 1;
        }
        group(&mut compartments, largest.len(), cut)?;

        let leader = |piece: &Piece| compartments[piece.compartment as usize].leader;
        for number in 0..pieces.len() {
            if leader(&pieces[number]) == leader(&pieces[largest[pieces[number].block as usize] as usize]) {
                pieces[number].node = pieces[number].block;
            }
        }
        move_faults(window, &piece_of, &mut pieces, &largest, cut)?;
        attach(window, &piece_of, &mut pieces, cut)?;
        // A well in a compartment that no block stands for must be served all the same.
        for compartment in completed
            .iter()
            .map(|&cell| pieces[piece_of[cell] as usize])
            .filter(|piece| piece.node == NONE)
            .map(|piece| piece.compartment)
            .collect::<Vec<_>>()
        {
            pieces
                .iter_mut()
                .filter(|piece| piece.compartment == compartment)
                .for_each(|piece| piece.node = piece.block);
        }
        let of_cells = |field: fn(&Piece) -> u32| {
            memory::collected(piece_of.iter().map(|&piece| pieces.get(piece as usize).map_or(NONE, field)))
        };
        Ok(Self {
            node: of_cells(|piece| piece.node)?,
            compartment: of_cells(|piece| piece.compartment)?,
            compartments,
        })
    }
}

/// The piece of each cell that conducts, the pieces, and the compartments; both in the order of their first cells.
fn pieces(window: &Window, completed: &[usize]) -> Result<(Vec<u32>, Vec<Piece>, Vec<Compartment>)> {
    let Window { grid, cells, graph, block, .. } = window;
    let (mut within, mut across) = (UnionFind::new(cells.len())?, UnionFind::new(cells.len())?);
    let mut conducts = memory::collected(window.weight.iter().map(|&weight| weight > super::LEAST_WEIGHT))?;
    completed.iter().for_each(|&cell| conducts[cell] = true);
    for &ends @ [a, b] in &graph.ends {
        (conducts[a as usize], conducts[b as usize]) = (true, true);
        across.join(ends);
        if block[a as usize] == block[b as usize] && !crosses_fault(window, ends) {
            within.join(ends);
        }
    }
    let (mut piece_of, across) = (within.roots(), across.roots());
    let (mut pieces, mut compartments) = (Vec::<Piece>::new(), Vec::<Compartment>::new());
    for (cell, at) in cells.positions().enumerate() {
        if !conducts[cell] {
            piece_of[cell] = NONE;
            continue;
        }
        if piece_of[cell] as usize == cell {
            let compartment = if across[cell] as usize == cell {
                memory::push(&mut compartments, Compartment::default())?;
                compartments.len() as u32 - 1
            } else {
                pieces[piece_of[across[cell] as usize] as usize].compartment
            };
            memory::push(&mut compartments[compartment as usize].blocks, block[cell])?;
            memory::push(
                &mut pieces,
                Piece { block: block[cell], compartment, reaches: 0, size: (0.0, 0), node: NONE },
            )?;
            piece_of[cell] = pieces.len() as u32 - 1;
        } else {
            piece_of[cell] = piece_of[piece_of[cell] as usize];
        }
        let piece = &mut pieces[piece_of[cell] as usize];
        piece.size = (piece.size.0 + graph.pore_volume[cell], piece.size.1 + 1);
        for side in 0..2 * grid.dim {
            let (axis, end) = (side / 2, side % 2);
            let is_on = at[axis] == cells.first[axis] + end * (cells.size[axis] - 1);
            if is_on && piece.reaches >> side & 1 == 0 && grid.cell(at).resistance(axis, end).is_finite() {
                piece.reaches |= 1 << side;
            }
        }
    }
    pieces.iter().for_each(|piece| compartments[piece.compartment as usize].reaches |= piece.reaches);
    for compartment in &mut compartments {
        compartment.blocks.sort_unstable();
        compartment.blocks.dedup();
    }
    Ok((piece_of, pieces, compartments))
}

/// Gives each compartment its leader. One that may go on beyond a `cut` side joins only one that may too.
fn group(compartments: &mut [Compartment], blocks: usize, cut: u8) -> Result<()> {
    let reach = |number: usize| {
        let Compartment { blocks, reaches, .. } = &compartments[number];
        (blocks.len(), (reaches & cut).count_ones(), reaches.count_ones())
    };
    let order = ranking(compartments.len(), &|a, b| reach(b).cmp(&reach(a)))?;
    let mut leaders_in = memory::filled(Vec::<u32>::new(), blocks)?;
    for number in order {
        let own = &compartments[number];
        // Another tile may see more of one that reaches a cut side, and then give it the blocks where it is largest.
        let most = if own.reaches & cut == 0 { MOSTLY * own.blocks.len() as f64 } else { 1.0 };
        let takes = |leader: &u32| {
            let other = &compartments[*leader as usize];
            own.reaches & cut & !other.reaches == 0
                && (own.blocks.len() == other.blocks.len() || (own.largest_in as f64) < most)
                && own.blocks.iter().all(|&block| leaders_in[block as usize].contains(leader))
        };
        let leader = leaders_in[own.blocks[0] as usize].iter().copied().find(takes);
        if leader.is_none() {
            own.blocks
                .iter()
                .try_for_each(|&block| memory::push(&mut leaders_in[block as usize], number as u32))?;
        }
        compartments[number].leader = leader.unwrap_or(number as u32);
    }
    Ok(())
}

/// Whether a fault lies between a cell and the next along x or y.
fn is_fault(grid: &Grid, at: [usize; 3], axis: usize) -> bool {
    grid.has_multipliers(axis) && (grid.is_faulted(at, axis) || grid.multiplier(at, axis) < FAULT)
}

fn crosses_fault(window: &Window, ends: [u32; 2]) -> bool {
    (0..2).filter(|&axis| window.grid.has_multipliers(axis)).any(|axis| {
        let [from, to] = ends.map(|cell| window.cells.position(cell as usize));
        from[axis] + 1 == to[axis] && from[1 - axis] == to[1 - axis] && is_fault(window.grid, from, axis)
    })
}

/// Whether a block lies on every side of the grid that a piece reaches.
fn keeps_sides(window: &Window, piece: &Piece, block: u32, cut: u8) -> bool {
    let blocks = window.coarse.blocks;
    (0..6).all(|side| {
        (piece.reaches & !cut) >> side & 1 == 0
            || blocks.face(side / 2, side % 2).holds(blocks.position(block as usize))
    })
}

/// Gives the pieces that lie across a fault from the `largest` of their block to neighbours.
fn move_faults(
    window: &Window,
    piece_of: &[u32],
    pieces: &mut [Piece],
    largest: &[u32],
    cut: u8,
) -> Result<()> {
    let Window { grid, cells, graph, block, .. } = window;
    let mut is_across = memory::filled(false, pieces.len())?;
    for axis in (0..2).filter(|&axis| grid.has_multipliers(axis)) {
        for (cell, at) in cells.positions().enumerate().filter(|(_, at)| !cells.face(axis, 1).holds(*at)) {
            let next = cell + cells.strides()[axis];
            let pair = [piece_of[cell], piece_of[next]];
            if block[cell] == block[next]
                && pair[0] != pair[1]
                && !pair.contains(&NONE)
                && is_fault(grid, at, axis)
            {
                let home = largest[block[cell] as usize];
                (0..2)
                    .filter(|&end| pair[end] == home)
                    .for_each(|end| is_across[pair[1 - end] as usize] = true);
            }
        }
    }
    // For each such piece, what joins it to the rock that stays in each block.
    let mut ties = memory::filled(Vec::<(u32, f64)>::new(), pieces.len())?;
    for (&ends, resistance) in graph.ends.iter().zip(&graph.resistance) {
        let [a, b] = ends.map(|cell| piece_of[cell as usize] as usize);
        for (own, other) in
            [(a, b), (b, a)].into_iter().filter(|&(own, other)| is_across[own] && !is_across[other])
        {
            let to = pieces[other].node;
            match ties[own].iter_mut().find(|tie| tie.0 == to) {
                Some(tie) => tie.1 += resistance.recip(),
                None => memory::push(&mut ties[own], (to, resistance.recip()))?,
            }
        }
    }
    for (piece, ties) in pieces.iter_mut().zip(ties).filter(|(piece, _)| piece.node != NONE) {
        let own = ties.iter().find(|tie| tie.0 == piece.block).map_or(0.0, |tie| tie.1);
        let better = ties.iter().filter(|tie| {
            tie.0 != NONE && tie.1 > FAR_BETTER * own && keeps_sides(window, piece, tie.0, cut)
        });
        piece.node = better.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(piece.node, |tie| tie.0);
    }
    Ok(())
}

/// Gives each piece without a node that of a piece next to it: one whose block lies on the same sides of the grid if
/// there is any, and then the one with the best connection.
fn attach(window: &Window, piece_of: &[u32], pieces: &mut [Piece], cut: u8) -> Result<()> {
    let graph = &window.graph;
    let links = graph
        .ends
        .iter()
        .map(|ends| ends.map(|cell| piece_of[cell as usize] as usize))
        .zip(&graph.resistance);
    let loose =
        |&([a, b], _): &([usize; 2], &f64)| a != b && (pieces[a].node == NONE || pieces[b].node == NONE);
    let links = memory::gathered(links.filter(loose))?;
    loop {
        let mut choice = memory::filled(None, pieces.len())?;
        for (own, other, resistance) in
            links.iter().flat_map(|&([a, b], resistance)| [(a, b, resistance), (b, a, resistance)])
        {
            let node = pieces[other].node;
            if pieces[own].node == NONE && node != NONE {
                let offer = Some((keeps_sides(window, &pieces[own], node, cut), resistance.recip(), node));
                if offer > choice[own] {
                    choice[own] = offer;
                }
            }
        }
        if choice.iter().all(Option::is_none) {
            return Ok(());
        }
        for (piece, choice) in pieces.iter_mut().zip(choice) {
            piece.node = choice.map_or(piece.node, |choice| choice.2);
        }
    }
}
