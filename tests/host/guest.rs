//! The library does no harm to its host. bindings.rs has the hazards of Fortran and .NET,
//! packaging.rs those of linking, and src/capi/guard.rs that of a panic.

use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

use crate::support::{STRICT_C, compile, passes, run, scratch, source};

fn case(name: &str) {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    let program = PROGRAM.get_or_init(|| compile("cc", "tests/c/guest.c", &["-frounding-math"]));
    passes(Command::new(program).arg(name).current_dir(scratch(name)));
}

#[test]
fn the_floating_point_state_neither_matters_nor_changes() {
    case("floating_point");
}

#[test]
fn no_thread_outlives_a_call_and_a_forked_child_works() {
    case("forking");
}

#[test]
fn eight_threads_query_one_model_and_keep_their_own_errors() {
    case("eight_threads");
}

#[test]
fn a_cancelled_thread_ends_after_the_call() {
    case("cancellation");
}

#[test]
fn a_stack_of_256_kb_is_enough() {
    case("small_stack");
}

#[test]
fn a_memory_limit_gives_a_status() {
    case("memory_limit");
}

#[test]
fn a_file_survives_a_full_disk() {
    case("full_disk");
}

#[test]
fn queries_never_allocate_and_large_allocations_may_fail() {
    passes(&mut Command::new(compile("cc", "tests/c/allocations.c", &[])));
}

#[test]
fn the_library_really_unloads_a_hundred_times() {
    let plugin = compile("cc", "tests/c/plugin.c", &["-shared", "-fPIC"]);
    let host = plugin.with_file_name("unload");
    run(Command::new("cc")
        .args(STRICT_C)
        .arg(source("tests/c/unload.c"))
        .args(["-pthread", "-ldl", "-o"])
        .arg(&host));
    // Cached memory and stacks, or an arena made when two threads first overlap, would look like a leak.
    passes(
        Command::new(host)
            .env(
                "GLIBC_TUNABLES",
                "glibc.malloc.tcache_count=0:glibc.malloc.arena_max=1:glibc.pthread.stack_cache_size=0",
            )
            .arg(plugin)
            .arg(concat!("libforchup.so.", env!("CARGO_PKG_VERSION_MAJOR"))),
    );
}
