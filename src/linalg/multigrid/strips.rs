//! Vectors in strips, and loops over those.
//!
//! A loop never writes a strip that another of its items uses, so no lock is ever waited for. The locks are there to let
//! threads that outlast the loop borrow the vectors.

use std::sync::{Mutex, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::value::Value;
use crate::support::crew::Crew;
use crate::support::threads::locked;

#[derive(Clone, Copy)]
pub(super) struct Strips<'a, V>(pub &'a [RwLock<&'a mut [V]>]);

impl<'a, V: Value> Strips<'a, V> {
    #[inline(never)]
    pub(super) fn read(self, strip: usize) -> RwLockReadGuard<'a, &'a mut [V]> {
        self.0[strip].read().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline(never)]
    pub(super) fn write(self, strip: usize) -> RwLockWriteGuard<'a, &'a mut [V]> {
        self.0[strip].write().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A crew, with a place for three figures from each strip.
#[derive(Clone, Copy)]
pub(super) struct Hands<'a, 'b, V> {
    pub crew: &'b Crew<'a>,
    pub parts: &'a [Mutex<[V; 3]>],
}

impl<'a, V: Value> Hands<'a, '_, V> {
    /// What `work` finds in each of so many strips, in their order.
    pub(super) fn map(
        self,
        strips: usize,
        work: impl Fn(usize) -> [V; 3] + Send + Sync + 'a,
    ) -> impl Iterator<Item = [V; 3]> {
        let parts = &self.parts[..strips];
        self.crew.for_each(strips, move |strip| *locked(&parts[strip]) = work(strip));
        parts.iter().map(|part| *locked(part))
    }

    pub(super) fn sum(self, strips: usize, work: impl Fn(usize) -> [V; 3] + Send + Sync + 'a) -> [V; 3] {
        self.map(strips, work).fold([V::default(); 3], |sums, part| [0, 1, 2].map(|at| sums[at] + part[at]))
    }
}
