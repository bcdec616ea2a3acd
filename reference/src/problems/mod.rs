//! One module per problem.

mod diophantus;

use crate::Reference;

pub(crate) const ALL: &[&dyn Reference] = &[&diophantus::Diophantus];
