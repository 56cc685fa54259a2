//! A progress bar on standard error, drawn only on a terminal.

use std::io::{IsTerminal, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::support::options::Options;
use crate::support::threads::locked;

const WIDTH: usize = 30;
const REDRAW: Duration = Duration::from_millis(100);
/// The length of the line that is shown.
static SHOWN: AtomicUsize = AtomicUsize::new(0);

/// One step of a command. Its line is wiped when it is dropped.
pub(super) struct Step {
    label: Option<String>,
}

impl Step {
    pub(super) fn new(label: impl Into<String>, quiet: bool) -> Self {
        let dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let label = (!quiet && !dumb && std::io::stderr().is_terminal()).then(|| label.into());
        if let Some(label) = &label {
            draw(&format!("{label} ..."));
        }
        Self { label }
    }

    /// A copy of `options` that reports to this step's bar.
    pub(super) fn watch(&self, options: &Options) -> Options {
        let mut options = options.clone();
        if let Some(label) = self.label.clone() {
            let start = Instant::now();
            let drawn = Mutex::new(None::<Instant>);
            options.set_progress(move |done, total| {
                let mut drawn = locked(&drawn);
                if total > 0 && drawn.is_none_or(|last| last.elapsed() >= REDRAW) {
                    *drawn = Some(Instant::now());
                    draw(&line(&label, done.min(total) as f64 / total as f64, start.elapsed()));
                }
                true
            });
        }
        options
    }
}

impl Drop for Step {
    fn drop(&mut self) {
        if self.label.is_some() {
            draw("");
        }
    }
}

fn line(label: &str, share: f64, elapsed: Duration) -> String {
    let bar = "#".repeat((share * WIDTH as f64) as usize);
    let mut text = format!("{label} [{bar:.<WIDTH$}] {:3.0}%", 100.0 * share);
    if share > 0.0 && elapsed.as_secs() >= 1 {
        let left = (elapsed.as_secs_f64() * (1.0 - share) / share).ceil() as u64;
        text += &format!("  {}:{:02} left", left / 60, left % 60);
    }
    text
}

/// Spaces wipe what was there, since a Windows console may not know escape sequences.
fn draw(text: &str) {
    let (before, back) = (SHOWN.swap(text.len(), Relaxed), if text.is_empty() { "\r" } else { "" });
    // A terminal that has gone away is no reason to stop the work.
    let _ = std::io::stderr().write_all(format!("\r{text:before$}{back}").as_bytes());
}

#[test]
fn the_bar_shows_the_share_done_and_the_time_left() {
    let text = line("Upscaling", 0.2, Duration::from_secs(20));
    assert_eq!(text, "Upscaling [######........................]  20%  1:20 left");
}
