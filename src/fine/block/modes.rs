//! A block's Darcy flows, made orthonormal in their dissipation.
//!
//! With the drops D across the block written as x = R D, and its rates as Q = R^T y, Darcy's law is
//! y = x and the block's transmissibility is R^T R. These whitened coordinates have one entry for
//! each direction in which the block conducts, and stay accurate whatever its anisotropy.

use super::darcy::DarcyFlows;
use super::problem::DarcyProblem;
use crate::linalg::lanes::Pack;
use crate::linalg::small::{Mat3, Vec3, product, transpose};
use crate::support::error::Result;
use crate::support::memory;

pub(crate) struct Modes {
    pub rank: usize,
    /// R; its rows from `rank` on are zero.
    pub root: Mat3,
    /// The axes in the order that makes R triangular.
    axes: [usize; 3],
    /// The drop across each face for a unit of each entry of x.
    pub drops: Vec<Vec3>,
}

impl Modes {
    /// `lanes` says where the flow along each axis is, if the network is driven along it.
    pub(crate) fn new(network: &DarcyProblem, flows: &DarcyFlows, lanes: [Option<usize>; 3]) -> Result<Self> {
        let column = |pack: &Pack| lanes.map(|lane| lane.map_or(0.0, |lane| pack.0[lane]));
        let mut drops: Vec<Vec3> = memory::collected(flows.drops.iter().map(column))?;
        let mut root = [[0.0; 3]; 3];
        // The axis whose flow, or what is left of it, is in each column.
        let mut axes = [0, 1, 2];
        let (mut energy, mut rank) = (column(&flows.transmissibility), 0);
        // Gram-Schmidt, the strongest flow first.
        while rank < network.rank {
            let strongest =
                (rank..3).fold(rank, |best, other| if energy[other] > energy[best] { other } else { best });
            if energy[strongest] <= 0.0 {
                break;
            }
            let inverse = energy[strongest].sqrt().recip();
            axes.swap(rank, strongest);
            let mut overlap = [0.0; 3];
            for (drop, transmissibility) in drops.iter_mut().zip(&network.transmissibility) {
                drop.swap(rank, strongest);
                drop[rank] *= inverse;
                (0..3).for_each(|other| overlap[other] += transmissibility * drop[rank] * drop[other]);
            }
            overlap[..=rank].fill(0.0);
            root[rank][axes[rank]] = inverse.recip();
            (rank + 1..3).for_each(|other| root[rank][axes[other]] = overlap[other]);
            energy = [0.0; 3];
            for (drop, transmissibility) in drops.iter_mut().zip(&network.transmissibility) {
                let own = drop[rank];
                for other in 0..3 {
                    drop[other] -= overlap[other] * own;
                    energy[other] += transmissibility * drop[other] * drop[other];
                }
            }
            rank += 1;
        }
        drops.iter_mut().for_each(|drop| drop[rank..].fill(0.0));
        Ok(Self { rank, root, axes, drops })
    }

    /// The row that does to x what the given row does to the drops across the block.
    pub(crate) fn on_whitened(&self, row: &Vec3) -> Vec3 {
        let mut whitened = [0.0; 3];
        for (mode, &axis) in self.axes.iter().enumerate().take(self.rank) {
            let known: f64 = (0..mode).map(|earlier| whitened[earlier] * self.root[earlier][axis]).sum();
            whitened[mode] = (row[axis] - known) / self.root[mode][axis];
        }
        whitened
    }

    /// The matrix that takes the drops across the block to its Darcy rates.
    pub(crate) fn transmissibility(&self) -> Mat3 {
        product(&transpose(&self.root), &self.root)
    }
}
