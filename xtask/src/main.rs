//! Automation for developing dicta. Run `cargo xtask --help` for the list.

mod behaviour;
mod bench;
mod differential;
mod dist;
mod engine;
mod exports;
mod install;
mod interfaces;
mod library;
mod npm;
mod playground;
mod project;
mod trial;
mod vscode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Compare what the library's functions do with an installed GHC's, on generated calls
    Behaviour(behaviour::Behaviour),
    /// Time release dicta against an installed GHC
    Bench(bench::Bench),
    /// Compare instance resolution with an installed GHC on generated programs
    Differential(differential::Differential),
    /// Make an optimised archive and a Debian package, and try each out
    Dist(dist::Dist),
    /// Build the playground's engine alone, without its page
    Engine(engine::Engine),
    /// Compare the library's names, types and instances with an installed GHC's
    Exports(exports::Exports),
    /// Install dicta outside the checkout, from packages and from git, and try it there
    Install(install::Install),
    /// Make and check what dicta needs in order to read an installed GHC's interface files
    #[command(subcommand)]
    Interfaces(interfaces::Task),
    /// Check and lint the Haskell library from its source, with full diagnostics
    Library(library::Library),
    /// Build the playground, and serve it or test it
    Playground(playground::Playground),
    /// Lint the extension for VS Code, and package it as a .vsix
    Vscode(vscode::Vscode),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Behaviour(task) => task.run(),
        Task::Bench(task) => task.run(),
        Task::Differential(task) => task.run(),
        Task::Dist(task) => task.run(),
        Task::Engine(task) => task.run(),
        Task::Exports(task) => task.run(),
        Task::Install(task) => task.run(),
        Task::Interfaces(task) => task.run(),
        Task::Library(task) => task.run(),
        Task::Playground(task) => task.run(),
        Task::Vscode(task) => task.run(),
    }
}
