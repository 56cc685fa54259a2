//! Errors, gathered by row and column, and printed as Markdown.

use std::sync::Mutex;

use forchup::Result;

use crate::study::quantile;

#[derive(Default)]
pub struct Table(Mutex<Vec<(String, String, Vec<f64>)>>);

impl Table {
    pub fn add(&self, row: &str, column: &str, errors: &[f64]) {
        self.0.lock().unwrap().push((row.to_owned(), column.to_owned(), errors.to_vec()));
    }

    /// Each cell has the median size of its errors and, in brackets, that which a share of them stay under.
    pub fn print(self, share: f64) {
        let entries = self.0.into_inner().unwrap();
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for (row, column, _) in &entries {
            rows.extend((!rows.contains(&row)).then_some(row));
            columns.extend((!columns.contains(&&**column)).then_some(&**column));
        }
        println!("\n| | {} |\n|---|{}", columns.join(" | "), "---|".repeat(columns.len()));
        for row in rows {
            let cell = |column: &&str| {
                let own = entries.iter().filter(|entry| entry.0 == *row && entry.1 == *column);
                let errors: Vec<f64> = own.flat_map(|entry| entry.2.clone()).collect();
                let text = || [0.5, share].map(|share| 100.0 * quantile(&errors, share));
                (!errors.is_empty())
                    .then(text)
                    .map_or(String::new(), |[median, most]| format!("{median:.2}% ({most:.2}%)"))
            };
            println!("| {row} | {} |", columns.iter().map(cell).collect::<Vec<_>>().join(" | "));
        }
    }
}

/// Does the work for each layer, on all cores.
pub fn for_each(layers: &[usize], work: impl Fn(usize) -> Result<()> + Sync) -> Result<()> {
    let left = Mutex::new(layers.iter());
    let next = || left.lock().unwrap().next().copied();
    std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads: Vec<_> =
            (0..cores).map(|_| scope.spawn(|| std::iter::from_fn(next).try_for_each(&work))).collect();
        threads.into_iter().try_for_each(|thread| thread.join().unwrap())
    })
}
