//! Decides which product a plan can use, and how that is made.

use std::path::{Path, PathBuf};

use super::includes::{self, Include};
use crate::config::SharedProduct;
use crate::program::project::Plan;
use crate::program::sources::Sources;

/// A header with one of these can depend on the file that includes it, or on the moment.
const DEPENDS_ON_CONTEXT: [&str; 5] = [
    "__has_include",
    "__BASE_FILE__",
    "__INCLUDE_LEVEL__",
    "__DATE__",
    "__TIME",
];

pub(super) struct Recipe<'c> {
    /// The build that makes the product.
    pub plan: Plan<'c>,
    /// The program's sources as the compiler is to see them beside the product.
    pub sources: Sources,
}

impl<'c> Recipe<'c> {
    pub fn for_plan(plan: &Plan<'c>) -> Option<Self> {
        let shared = &plan.language.shared;
        let file = shared.file.as_ref()?;
        if plan.language.build.is_empty() || plan.library.is_some() {
            return None;
        }
        let mut recipe = Self {
            plan: Plan {
                sources: Sources::default(),
                code: vec![file.clone()],
                main: Some(file.clone()),
                jars: Vec::new(),
                ..plan.clone()
            },
            sources: plan.sources.clone(),
        };
        let code = match shared.headers.is_empty() {
            true => shared.code.clone(),
            false => recipe.take_headers(plan, shared)?,
        };
        let is_in_the_way = |folder: &PathBuf| !plan.sources.has_room_for(folder);
        if shared.folder.as_ref().is_some_and(is_in_the_way) {
            return None;
        }
        recipe.plan.sources.set(file, code);
        Some(recipe)
    }

    /// The `#include` lines that every compiled file starts with. The program's own headers
    /// among them join the recipe.
    fn take_headers(&mut self, plan: &Plan, shared: &SharedProduct) -> Option<String> {
        let mut text = None;
        for file in &plan.code {
            let code = plan.sources.files.get(file)?;
            let includes = includes::leading(code, &shared.headers);
            let mut lines = String::new();
            for include in &includes {
                lines += &self.take_header(plan, file, include)?;
            }
            if lines.is_empty() || *text.get_or_insert_with(|| lines.clone()) != lines {
                return None;
            }
            // A system header may be read twice, but the program's own may have no guard.
            if !self.plan.sources.files.is_empty() {
                let mut code = code.to_vec();
                (includes.into_iter()).for_each(|include| code[include.span].fill(b' '));
                self.sources.set(file, code);
            }
        }
        text
    }

    /// The line that includes the same header from the top directory.
    fn take_header(&mut self, plan: &Plan, user: &Path, include: &Include) -> Option<String> {
        let (name, files) = (include.name, &plan.sources.files);
        let beside = user.with_file_name(name);
        let own = (files.get_key_value(&beside))
            .filter(|_| include.is_quoted)
            .or_else(|| files.get_key_value(Path::new(name)));
        let Some((path, header)) = own else {
            return Some(format!("#include <{name}>\n"));
        };
        let has = |word: &&str| memchr::memmem::find(header, word.as_bytes()).is_some();
        if DEPENDS_ON_CONTEXT.iter().any(has) {
            return None;
        }
        (self.plan.sources.files).insert(path.clone(), header.clone());
        if !include.is_quoted {
            return Some(format!("#include <{name}>\n"));
        }
        let path = path.to_str().filter(|path| !path.contains(['"', '\n']))?;
        Some(format!("#include \"{path}\"\n"))
    }
}
