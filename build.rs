//! Rebuilds when a file of a shipped problem or a template is added or removed; the embedding macro cannot tell.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(fuzzing)");
    println!("cargo::rerun-if-changed=problems");
    println!("cargo::rerun-if-changed=templates");
    if std::env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("linux") {
        println!(
            "cargo::error=judge runs on Linux only, because its sandbox does. On Windows, build it inside WSL2."
        );
    }
}
