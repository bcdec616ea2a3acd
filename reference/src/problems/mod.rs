//! One module per problem.

mod aerobics;
mod diophantus;
mod honeymoon;
mod journey;
mod knights;
mod minemap;
mod mtsp;
mod queen;
mod relocation;
mod work_reduction;

use crate::Reference;

pub(crate) const ALL: &[&dyn Reference] = &[
    &journey::Journey,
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
