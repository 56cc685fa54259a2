//! The loops of a cycle over one level.

use super::cycle::Stage;
use super::edges::Edges;
use super::level::Level;
use super::strips::{Hands, Strips};
use super::value::Value;
use crate::support::crew::Crew;

impl Level {
    /// A vector from the start of a strip.
    fn from<'a>(&self, strip: usize, vector: &'a [f64]) -> &'a [f64] {
        &vector[strip * self.length..]
    }

    /// One forward sweep from `x = 0`.
    pub(super) fn sweep_down<'a, V: Value>(
        &'a self,
        crew: &Crew<'a>,
        right: Strips<'a, V>,
        whole: Strips<'a, V>,
    ) {
        for (colour, numbers) in self.colours.iter().enumerate() {
            crew.for_each(numbers.len(), move |item| {
                let number = numbers[item];
                let (x, right) = (&mut **whole.write(number), &**right.read(number));
                let (strip, scale) =
                    (&self.strips[number], &self.from(number, &self.inverse_diagonal)[..x.len()]);
                V::looped(
                    #[inline(always)]
                    || {
                        for (x, (&right, &scale)) in x.iter_mut().zip(right.iter().zip(scale)) {
                            *x = right * scale;
                        }
                        for (other, edges) in
                            strip.outer.iter().filter(|(other, _)| self.strips[*other].colour < colour)
                        {
                            take_in(x, scale, &whole.read(*other), edges);
                        }
                        let scale = &scale[..x.len()];
                        for (weight, low, high) in strip.inner.within([x.len(); 2]) {
                            x[high] += x[low] * (weight * scale[high]);
                        }
                    },
                );
            });
        }
    }

    /// Sums the residual that `sweep_down` leaves over each group of the next level.
    pub(super) fn restrict<'a, V: Value>(
        &'a self,
        crew: &Crew<'a>,
        x: Strips<'a, V>,
        residual: Strips<'a, V>,
    ) {
        crew.for_each(residual.0.len(), move |number| {
            let residual = &mut **residual.write(number);
            V::looped(
                #[inline(always)]
                || {
                    residual.fill(V::default());
                    for (finer, strip) in self.strips.iter().enumerate() {
                        let Some((_, edges)) = strip.from_groups.iter().find(|list| list.0 == number) else {
                            continue;
                        };
                        let x = &**x.read(finer);
                        for (weight, group, own) in edges.within([residual.len(), x.len()]) {
                            residual[group] += x[own] * weight;
                        }
                    }
                },
            );
        });
    }

    /// After `sweep_down`: adds each group's `correction` to its nodes, and sweeps back. The earlier nodes' part of a
    /// row is in `x` already, so only what the correction adds to it is needed.
    pub(super) fn sweep_up<'a, V: Value>(
        &'a self,
        crew: &Crew<'a>,
        whole: Strips<'a, V>,
        correction: Strips<'a, V>,
    ) {
        for (colour, numbers) in self.colours.iter().enumerate().rev() {
            crew.for_each(numbers.len(), move |item| {
                let number = numbers[item];
                let x = &mut **whole.write(number);
                let (strip, scale) =
                    (&self.strips[number], &self.from(number, &self.inverse_diagonal)[..x.len()]);
                V::looped(
                    #[inline(always)]
                    || {
                        let groups = strip.from_groups.iter().map(|list| (correction, list));
                        let later =
                            strip.outer.iter().filter(|(other, _)| self.strips[*other].colour > colour);
                        for (vector, (other, edges)) in groups.chain(later.map(|list| (whole, list))) {
                            take_in(x, scale, &vector.read(*other), edges);
                        }
                        let scale = &scale[..x.len()];
                        for (weight, low, high) in strip.inner.within([x.len(); 2]).rev() {
                            x[low] += x[high] * (weight * scale[low]);
                        }
                    },
                );
            });
        }
    }
}

impl Stage {
    /// Sets `product = A x`, and returns the inner products of `x` with it and with `others`.
    /// Weights multiply differences, so a strong edge does not drown the weak ones beside it.
    pub(super) fn multiply<'a, V: Value>(
        &'a self,
        hands: Hands<'a, '_, V>,
        [whole, product]: [Strips<'a, V>; 2],
        others: [Strips<'a, V>; 2],
    ) -> [V; 3] {
        hands.sum(self.level.strips.len(), move |number| {
            let (strip, product) = (&self.level.strips[number], &mut **product.write(number));
            let read = [whole.read(number), others[0].read(number), others[1].read(number)];
            V::looped(
                #[inline(always)]
                || {
                    let (product, count) = (&mut *product, read[0].len());
                    let (product, x) = (&mut product[..count], &read[0][..count]);
                    let (first, second) = (&read[1][..count], &read[2][..count]);
                    for (product, (&x, &leak)) in
                        product.iter_mut().zip(x.iter().zip(self.level.from(number, &self.matrix.leak)))
                    {
                        *product = x * leak;
                    }
                    for (other, edges) in &strip.outer {
                        let other = &**whole.read(*other);
                        for (weight, from, own) in edges.within([other.len(), count]) {
                            product[own] += (x[own] - other[from]) * weight;
                        }
                    }
                    for edges in [&strip.inner, &strip.weak] {
                        for (weight, low, high) in edges.within([count; 2]) {
                            let rate = (x[low] - x[high]) * weight;
                            product[low] += rate;
                            product[high] = product[high] - rate;
                        }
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
    pub(super) fn weigh<'a, V: Value>(
        &'a self,
        hands: Hands<'a, '_, V>,
        whole: Strips<'a, V>,
        others: [Strips<'a, V>; 2],
    ) -> [V; 3] {
        hands.sum(self.level.strips.len(), move |number| {
            let read = [whole.read(number), others[0].read(number), others[1].read(number)];
            V::looped(
                #[inline(always)]
                || {
                    let (strip, x) = (&self.level.strips[number], &**read[0]);
                    let (first, second) = (&read[1][..x.len()], &read[2][..x.len()]);
                    let (leak, mut sums) =
                        (&self.level.from(number, &self.matrix.leak)[..x.len()], [V::default(); 3]);
                    for (row, &x) in x.iter().enumerate() {
                        sums = [
                            sums[0] + x * x * leak[row],
                            sums[1] + x * first[row],
                            sums[2] + x * second[row],
                        ];
                    }
                    // Two sums take turns, since each addition waits for the one before.
                    let mut other_sum = V::default();
                    let lower = strip.outer.iter().filter(|(other, _)| *other < number);
                    for (other, edges) in lower
                        .map(|(other, edges)| (*other, edges))
                        .chain([(number, &strip.inner), (number, &strip.weak)])
                    {
                        let other = &**whole.read(other);
                        for (weight, from, own) in edges.within([other.len(), x.len()]) {
                            let drop = other[from] - x[own];
                            (sums[0], other_sum) = (other_sum, sums[0] + drop * drop * weight);
                        }
                    }
                    [sums[0] + other_sum, sums[1], sums[2]]
                },
            )
        })
    }
}

/// Adds to each node what its `edges` bring from another vector, times its `scale`.
#[inline(always)]
fn take_in<V: Value>(x: &mut [V], scale: &[f64], other: &[V], edges: &Edges) {
    let scale = &scale[..x.len()];
    for (weight, from, own) in edges.within([other.len(), x.len()]) {
        x[own] += other[from] * (weight * scale[own]);
    }
}
