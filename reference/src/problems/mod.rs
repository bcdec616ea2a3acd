//! One module per problem.

mod acid;
mod aerobics;
mod bugs;
mod diophantus;
mod honeymoon;
mod journey;
mod knights;
mod line;
mod minemap;
mod mtsp;
mod pimp;
mod queen;
mod rdeaalbe;
mod relocation;
mod work_reduction;

use crate::problem::Reference;

pub(crate) const ALL: &[&dyn Reference] = &[
    &journey::Journey,
    &line::Line,
    &pimp::Pimp,
    &bugs::Bugs,
    &rdeaalbe::Rdeaalbe,
    &acid::Acid,
    &diophantus::Diophantus,
    &queen::Queen,
    &minemap::MineMap,
    &knights::Knights,
    &honeymoon::Honeymoon,
    &relocation::Relocation,
    &aerobics::Aerobics,
    &work_reduction::WorkReduction,
    &mtsp::Mtsp,
];
