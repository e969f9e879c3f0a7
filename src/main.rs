//! The `anchornote` program.

// Typesetting is mostly small allocations, for which the systems' own allocators are slow.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    anchornote::run_command_line()
}
