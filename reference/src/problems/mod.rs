//! One module per problem.

mod aerobics;
mod diophantus;
mod journey;

use crate::Reference;

pub(crate) const ALL: &[&dyn Reference] = &[
    &journey::Journey,
    &diophantus::Diophantus,
    &aerobics::Aerobics,
];
