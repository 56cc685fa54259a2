//! The loops of a cycle over one level.

use super::edges::Edges;
use super::level::{Level, Strip};
use super::value::Value;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// Gets a strip's number, its part of a vector, and the parts of the other colours. It may return three sums.
type Work<'a, V> = dyn Fn(usize, &mut [V], &[&[V]]) -> [V; 3] + Sync + 'a;

impl Level {
    /// Works on the strips of one colour, or on all.
    fn each<V: Value>(
        &self,
        team: &Team,
        colour: Option<usize>,
        x: &mut [V],
        work: &Work<V>,
    ) -> Result<[V; 3]> {
        if !self.is_cut() {
            return Ok(work(0, x, &[]));
        }
        let (mut own, mut others) =
            (memory::reserved(self.strips.len())?, memory::reserved(self.strips.len())?);
        for (number, (strip, x)) in self.strips.iter().zip(x.chunks_mut(self.length)).enumerate() {
            if colour.is_none_or(|colour| colour == strip.colour) {
                others.push(&[][..]);
                own.push((number, x, [V::default(); 3]));
            } else {
                others.push(&*x);
            }
        }
        team.for_each(own.iter_mut(), |(number, x, sums)| {
            *sums = work(*number, x, &others);
            Ok(())
        })?;
        Ok(total(own.iter().map(|part| part.2)))
    }

    /// A vector from the start of a strip.
    fn from<'a, T>(&self, strip: usize, vector: &'a [T]) -> &'a [T] {
        &vector[strip * self.length..]
    }

    /// One forward sweep from `x = 0`.
    pub(super) fn sweep_down<V: Value>(&self, team: &Team, right: &[V], x: &mut [V]) -> Result<()> {
        for colour in self.colours() {
            self.each(team, Some(colour), x, &|number, x, others| {
                V::looped(
                    #[inline(always)]
                    || {
                        let (strip, scale) =
                            (&self.strips[number], &self.from(number, &self.inverse_diagonal)[..x.len()]);
                        for (x, (&right, &scale)) in
                            x.iter_mut().zip(self.from(number, right).iter().zip(scale))
                        {
                            *x = right * scale;
                        }
                        for (other, edges) in
                            strip.outer.iter().filter(|(other, _)| self.strips[*other].colour < colour)
                        {
                            take_in(x, scale, others[*other], edges);
                        }
                        for (weight, low, high) in strip.inner.within([x.len(); 2]) {
                            x[high] += x[low] * (weight * scale[high]);
                        }
                        [V::default(); 3]
                    },
                )
            })?;
        }
        Ok(())
    }

    /// Sums the residual that `sweep_down` leaves over each group of the `next` level.
    pub(super) fn restrict<V: Value>(
        &self,
        team: &Team,
        x: &[V],
        next: &Self,
        residual: &mut [V],
    ) -> Result<()> {
        next.each(team, None, residual, &|number, residual, _| {
            V::looped(
                #[inline(always)]
                || {
                    residual.fill(V::default());
                    for (Strip { from_groups, .. }, x) in self.strips.iter().zip(x.chunks(self.length)) {
                        let Some((_, edges)) = from_groups.iter().find(|list| list.0 == number) else {
                            continue;
                        };
                        for (weight, group, own) in edges.within([residual.len(), x.len()]) {
                            residual[group] += x[own] * weight;
                        }
                    }
                    [V::default(); 3]
                },
            )
        })
        .map(drop)
    }

    /// After `sweep_down`: adds each group's `correction` to its nodes, and sweeps back. The earlier nodes' part of a
    /// row is in `x` already, so only what the correction adds to it is needed.
    pub(super) fn sweep_up<V: Value>(
        &self,
        team: &Team,
        x: &mut [V],
        next: &Self,
        correction: &[V],
    ) -> Result<()> {
        for colour in self.colours().rev() {
            self.each(team, Some(colour), x, &|number, x, others| {
                V::looped(
                    #[inline(always)]
                    || {
                        let (strip, scale) =
                            (&self.strips[number], &self.from(number, &self.inverse_diagonal)[..x.len()]);
                        let groups = strip
                            .from_groups
                            .iter()
                            .map(|(other, edges)| (next.from(*other, correction), edges));
                        let later =
                            strip.outer.iter().filter(|(other, _)| self.strips[*other].colour > colour);
                        for (other, edges) in
                            groups.chain(later.map(|(other, edges)| (others[*other], edges)))
                        {
                            take_in(x, scale, other, edges);
                        }
                        for (weight, low, high) in strip.inner.within([x.len(); 2]).rev() {
                            x[low] += x[high] * (weight * scale[low]);
                        }
                        [V::default(); 3]
                    },
                )
            })?;
        }
        Ok(())
    }

    /// Sets `product = A x`, and returns the inner products of `x` with it and with `others`.
    /// Weights multiply differences, so a strong edge does not drown the weak ones beside it.
    pub(super) fn multiply<V: Value>(
        &self,
        team: &Team,
        whole: &[V],
        product: &mut [V],
        others: [&[V]; 2],
    ) -> Result<[V; 3]> {
        self.each(team, None, product, &|number, product, _| {
            V::looped(
                #[inline(always)]
                || {
                    let (strip, count) = (&self.strips[number], product.len());
                    let [x, first, second] =
                        [whole, others[0], others[1]].map(|vector| &self.from(number, vector)[..count]);
                    for (product, (&x, &leak)) in
                        product.iter_mut().zip(x.iter().zip(self.from(number, &self.matrix.leak)))
                    {
                        *product = x * leak;
                    }
                    for (other, edges) in &strip.outer {
                        let other = self.from(*other, whole);
                        for (weight, from, own) in edges.within([other.len(), count]) {
                            product[own] += (x[own] - other[from]) * weight;
                        }
                    }
                    for (weight, low, high) in strip.inner.within([count; 2]) {
                        let rate = (x[low] - x[high]) * weight;
                        product[low] += rate;
                        product[high] = product[high] - rate;
                    }
                    let mut sums = [V::default(); 3];
                    for row in 0..count {
                        sums = [
                            sums[0] + x[row] * product[row],
                            sums[1] + x[row] * first[row],
                            sums[2] + x[row] * second[row],
                        ];
                    }
                    sums
                },
            )
        })
    }

    /// The same inner products, without forming `A x`.
    pub(super) fn weigh<V: Value>(&self, team: &Team, whole: &[V], others: [&[V]; 2]) -> Result<[V; 3]> {
        let mut parts = memory::filled([V::default(); 3], self.strips.len())?;
        team.for_each(
            self.strips.iter().zip(whole.chunks(self.length)).zip(&mut parts).enumerate(),
            |(number, ((strip, x), part))| {
                *part = V::looped(
                    #[inline(always)]
                    || {
                        let [first, second] = others.map(|vector| &self.from(number, vector)[..x.len()]);
                        let (leak, mut sums) =
                            (&self.from(number, &self.matrix.leak)[..x.len()], [V::default(); 3]);
                        for (row, &x) in x.iter().enumerate() {
                            sums = [
                                sums[0] + x * x * leak[row],
                                sums[1] + x * first[row],
                                sums[2] + x * second[row],
                            ];
                        }
                        let lower = strip.outer.iter().filter(|(other, _)| *other < number);
                        for (other, edges) in
                            lower.map(|(other, edges)| (*other, edges)).chain([(number, &strip.inner)])
                        {
                            let other = self.from(other, whole);
                            for (weight, from, own) in edges.within([other.len(), x.len()]) {
                                let drop = other[from] - x[own];
                                sums[0] += drop * drop * weight;
                            }
                        }
                        sums
                    },
                );
                Ok(())
            },
        )?;
        Ok(total(parts.into_iter()))
    }
}

/// Adds to each node what its `edges` bring from another vector, times its `scale`.
#[inline(always)]
fn take_in<V: Value>(x: &mut [V], scale: &[f64], other: &[V], edges: &Edges) {
    for (weight, from, own) in edges.within([other.len(), x.len()]) {
        x[own] += other[from] * (weight * scale[own]);
    }
}

fn total<V: Value>(parts: impl Iterator<Item = [V; 3]>) -> [V; 3] {
    parts.fold([V::default(); 3], |sums, part| [0, 1, 2].map(|at| sums[at] + part[at]))
}
