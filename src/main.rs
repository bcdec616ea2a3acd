//! The `judge` command.

fn main() -> std::process::ExitCode {
    local_judge::cli::main()
}
