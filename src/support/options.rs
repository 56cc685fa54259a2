//! Named options, the same in Rust, C and on the command line.

use std::sync::Arc;

use crate::support::error::{Result, fail, number, require};

/// Defines a choice together with the names that select it; the first is the default.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $first:ident = $first_text:literal $(, $variant:ident = $text:literal)* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub(crate) enum $name { #[default] $first, $($variant),* }

        impl $name {
            pub(crate) fn name(self) -> &'static str {
                match self { Self::$first => $first_text, $(Self::$variant => $text),* }
            }

            pub(crate) fn parse(option: &str, value: &str) -> Result<Self> {
                let all = [Self::$first, $(Self::$variant),*];
                match all.into_iter().find(|choice| choice.name() == value) {
                    Some(choice) => Ok(choice),
                    None => fail!(
                        InvalidArgument,
                        "option {option}: unknown value \"{value}\"; valid values are {}",
                        all.map(Self::name).join(", ")
                    ),
                }
            }
        }
    };
}

choice! {
    /// The conditions on a block's boundary.
    Boundary { Periodic = "periodic", Linear = "linear", Sealed = "sealed", Paper = "paper" }
}
choice! {
    /// Where a block's G* comes from.
    Method { Numerical = "numerical", Parallel = "parallel", Perpendicular = "perpendicular" }
}
choice! {
    /// How a coarse property varies inside a block.
    Variation { Constant = "constant", Polynomial = "polynomial" }
}
choice! {
    /// What a solve on a model uses.
    CoarseScheme { Auto = "auto", BlockLaws = "block_laws", TwoPoint = "two_point" }
}
choice! {
    /// What carries the inertia in a network whose wells are fitted.
    Inertia { Rock = "rock", Wells = "wells" }
}
choice! {
    /// The instruction set of the block solver.
    Vector { Auto = "auto", Portable = "portable", Avx2 = "avx2", Avx512 = "avx512", Neon = "neon" }
}

const INTEGERS: &[&str] = &["threads", "subdivisions", "border"];
const REALS: &[&str] = &["tolerance", "time_tolerance"];
const STRINGS: &[&str] =
    &["boundary", "method", "permeability_shape", "porosity_shape", "scheme", "vector", "inertia"];

type Progress = Arc<dyn Fn(u64, u64) -> bool + Send + Sync>;

/// Settings for upscaling and solving, set by name. `docs/options.md` lists them.
#[derive(Clone)]
pub struct Options {
    pub(crate) threads: usize,
    /// Elements along each axis of a block in a coarse solve; 0 lets the solver choose.
    pub(crate) subdivisions: usize,
    /// The blocks around a tile that its solves see; 0 for a network from the blocks alone.
    pub(crate) border: usize,
    pub(crate) inertia: Inertia,
    tolerance: Option<f64>,
    /// The error of one time step, over the range of pressures.
    pub(crate) time_tolerance: f64,
    pub(crate) boundary: Boundary,
    pub(crate) method: Method,
    pub(crate) permeability_shape: Variation,
    pub(crate) porosity_shape: Variation,
    pub(crate) scheme: CoarseScheme,
    pub(crate) vector: Vector,
    progress: Option<Progress>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            threads: 1,
            subdivisions: 0,
            border: 0,
            inertia: Inertia::default(),
            tolerance: None,
            time_tolerance: 1e-4,
            boundary: Boundary::default(),
            method: Method::default(),
            permeability_shape: Variation::default(),
            porosity_shape: Variation::default(),
            scheme: CoarseScheme::default(),
            vector: Vector::default(),
            progress: None,
        }
    }
}

impl Options {
    /// Sets an integer option.
    pub fn set_int(&mut self, name: &str, value: i64) -> Result<&mut Self> {
        let slot = match name {
            "threads" => &mut self.threads,
            "subdivisions" => &mut self.subdivisions,
            "border" => &mut self.border,
            _ => return wrong_name(name, "an integer"),
        };
        require!(value >= 0, "option {name} is {value}; it must not be negative");
        *slot = usize::try_from(value).unwrap_or(usize::MAX);
        Ok(self)
    }

    /// Sets a real option.
    pub fn set_real(&mut self, name: &str, value: f64) -> Result<&mut Self> {
        if !REALS.contains(&name) {
            return wrong_name(name, "a real number");
        }
        require!(
            value > 0.0 && value < 1.0,
            "option {name} is {}; it must lie above 0 and below 1",
            number(value)
        );
        match name {
            "tolerance" => self.tolerance = Some(value),
            _ => self.time_tolerance = value,
        }
        Ok(self)
    }

    /// Sets an option that is one of several words.
    pub fn set_string(&mut self, name: &str, value: &str) -> Result<&mut Self> {
        match name {
            "boundary" => self.boundary = Boundary::parse(name, value)?,
            "method" => self.method = Method::parse(name, value)?,
            "permeability_shape" => self.permeability_shape = Variation::parse(name, value)?,
            "porosity_shape" => self.porosity_shape = Variation::parse(name, value)?,
            "scheme" => self.scheme = CoarseScheme::parse(name, value)?,
            "inertia" => self.inertia = Inertia::parse(name, value)?,
            "vector" => self.vector = Vector::parse(name, value)?,
            _ => return wrong_name(name, "a string"),
        }
        Ok(self)
    }

    /// Sets a callback that is told the work done and the total, and returns `false` to cancel.
    /// It runs only on the thread that made the call.
    pub fn set_progress(&mut self, callback: impl Fn(u64, u64) -> bool + Send + Sync + 'static) -> &mut Self {
        self.progress = Some(Arc::new(callback));
        self
    }

    pub(crate) fn clear_progress(&mut self) {
        self.progress = None;
    }

    /// Calls the progress callback, if any. Only the caller's thread may do this.
    pub(crate) fn report(&self, done: u64, total: u64) -> Result<()> {
        if self.progress.as_ref().is_some_and(|callback| !callback(done, total)) {
            fail!(Cancelled, "cancelled by the progress callback at {done} of {total}");
        }
        Ok(())
    }

    pub(crate) fn tolerance(&self, dim: usize) -> f64 {
        self.tolerance.unwrap_or(if dim == 2 { 1e-3 } else { 1e-2 })
    }
}

fn wrong_name<T>(name: &str, given: &str) -> Result<T> {
    let kinds = [(INTEGERS, "an integer"), (REALS, "a real number"), (STRINGS, "a string")];
    match kinds.iter().find(|(names, _)| names.contains(&name)) {
        Some((_, wanted)) => fail!(InvalidArgument, "option {name} takes {wanted}, not {given}"),
        None => fail!(
            InvalidArgument,
            "unknown option \"{name}\"; valid options are {}",
            [INTEGERS, REALS, STRINGS].concat().join(", ")
        ),
    }
}
