//! Rebuilds when a shipped problem is added or removed; the embedding macro cannot tell.

fn main() {
    println!("cargo::rerun-if-changed=problems");
    if std::env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("linux") {
        println!(
            "cargo::error=judge runs on Linux only, because its sandbox does. On Windows, build it inside WSL2."
        );
    }
}
