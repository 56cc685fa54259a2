//! What a job has to say, and its files.

use std::ffi::{CString, c_char};

use serde_json::Value;

use super::{file_path, free, guard, handle, output, terminated, text, warning_at};
use crate::report::Report;
use crate::support::error::fail;

/// What one of the commands has to say, and its files, which are not yet written.
pub struct forchup_report {
    report: Report,
    facts: Value,
    verdict: CString,
    text: CString,
    json: CString,
    warnings: Vec<CString>,
}

impl forchup_report {
    pub(super) fn new(report: Report) -> Self {
        Self {
            facts: report.clone_facts(),
            verdict: terminated(&report.verdict().join("\n")),
            text: terminated(&report.text()),
            json: terminated(&report.json()),
            warnings: report.warnings().iter().map(|warning| terminated(warning)).collect(),
            report,
        }
    }
}

/// In plain words: the error to expect, the worst wells, and what to try if it is large.
///
/// @param report The report.
/// @param text Receives the text in UTF-8, which lives as long as the report.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_report_verdict(
    report: *const forchup_report,
    text: *mut *const c_char,
) -> i32 {
    guard(|| {
        let report = handle("report", report)?;
        output("text", text)?.set(report.verdict.as_ptr());
        Ok(())
    })
}

/// What the command prints, in the deck's units.
///
/// @param report The report.
/// @param text Receives the text in UTF-8, which lives as long as the report.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_report_text(report: *const forchup_report, text: *mut *const c_char) -> i32 {
    guard(|| {
        let report = handle("report", report)?;
        output("text", text)?.set(report.text.as_ptr());
        Ok(())
    })
}

/// What the command prints with --json, in SI units.
///
/// @param report The report.
/// @param text Receives the text in UTF-8, which lives as long as the report.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_report_json(report: *const forchup_report, text: *mut *const c_char) -> i32 {
    guard(|| {
        let report = handle("report", report)?;
        output("text", text)?.set(report.json.as_ptr());
        Ok(())
    })
}

/// One number of that JSON. A list gives its length, and null gives NaN.
///
/// @param report The report.
/// @param key The keys and indices that lead to it, between slashes, such as "expected_error" or
///   "wells/0/coarse/d_factor".
/// @param value Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_report_number(
    report: *const forchup_report,
    key: *const c_char,
    value: *mut f64,
) -> i32 {
    guard(|| {
        let (facts, key) = (&handle("report", report)?.facts, text("key", key)?);
        let found = match facts.pointer(&format!("/{key}")) {
            Some(Value::Null) => Some(f64::NAN),
            Some(Value::Array(list)) => Some(list.len() as f64),
            Some(Value::Bool(flag)) => Some(f64::from(*flag)),
            other => other.and_then(Value::as_f64),
        };
        let Some(found) = found else {
            fail!(InvalidArgument, "key is {key:?}; the report has no number there")
        };
        output("value", value)?.set(found);
        Ok(())
    })
}

/// The number of warnings: what was assumed, changed or left out.
///
/// @param report The report.
/// @param count Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_report_warning_count(report: *const forchup_report, count: *mut i64) -> i32 {
    guard(|| {
        let warnings = &handle("report", report)?.warnings;
        output("count", count)?.set(warnings.len() as i64);
        Ok(())
    })
}

/// One of the warnings.
///
/// @param report The report.
/// @param warning The warning's index, below what forchup_report_warning_count gives.
/// @param message Receives the text in UTF-8, which lives as long as the report.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_report_warning(
    report: *const forchup_report,
    warning: i64,
    message: *mut *const c_char,
) -> i32 {
    guard(|| {
        let found = warning_at(&handle("report", report)?.warnings, warning, "the report has")?;
        output("message", message)?.set(found);
        Ok(())
    })
}

/// Writes the files. Those of an earlier job of the same kind in the folder are replaced all together, or, if the
/// call fails, not at all. A file that the deck was read from is never replaced.
///
/// @param report The report.
/// @param folder The folder, which is made if need be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_report_write(report: *const forchup_report, folder: *const c_char) -> i32 {
    guard(|| handle("report", report)?.report.write(file_path("folder", folder)?).map(drop))
}

/// Frees a report.
///
/// @param report The report. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_report_free(report: *mut forchup_report) {
    free(report);
}
