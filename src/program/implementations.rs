//! Chooses among the compilers or interpreters for one source, such as CPython, PyPy and Python 2.

use std::ptr;

use super::builder::Builder;
use super::error::BuildError;
use super::languages;
use super::project::Plan;
use super::runnable::Program;
use super::summary::BuildSummary;
use crate::config::{Language, Variant};
use crate::problem::{Origin, Source};

impl<'a> Builder<'a> {
    /// Compiles `plans`, which are all in one language, with what is installed and suits `source`.
    pub(super) fn compile_as_installed(
        &self,
        source: &Source,
        plans: Vec<Plan<'a>>,
        summary: &mut Option<BuildSummary>,
    ) -> Result<Program, BuildError> {
        let compile = |language, note: Option<String>, summary: &mut Option<BuildSummary>| {
            let mut plans = plans.clone();
            for plan in &mut plans {
                plan.language = language;
                plan.summary.notes.extend(note.clone());
            }
            self.compile_first(plans, summary)
        };
        let usual = self.usual(source, plans[0].language);
        let mut note = None;
        if let Some(preferred) = self.preferred(source, usual) {
            match compile(preferred, None, summary) {
                // Its version may be older than the one that the source was written for.
                Err(BuildError::Rejected(_)) if self.toolchains.has(usual) => {
                    let name = &preferred.name;
                    note = Some(format!(
                        "it did not run under {name}, which lacks syntax or a module that it uses"
                    ));
                }
                result => return result,
            }
        }
        let result = compile(usual, note, summary);
        let Err(BuildError::Rejected(message)) = &result else {
            return result;
        };
        let Some(variant) = self.variant_after(source, usual, message) else {
            return result;
        };
        let note = format!("it compiles only as {}", variant.name);
        let mut its_summary = None;
        let retried = compile(variant, Some(note), &mut its_summary);
        retried.inspect(|_| *summary = its_summary).or(result)
    }

    fn usual(&self, source: &Source, language: &'a Language) -> &'a Language {
        let usable = self.toolchains.usable(language, self.config);
        if self.toolchains.has(usable) || source.solves.is_some() || is_declared(source) {
            return usable;
        }
        // A validator whose first line says `python2` often runs under Python 3.
        let is_this = |(id, variant): (&String, &Variant)| {
            variant.first_line.is_some() && self.is_id_of(id, language)
        };
        let mut all = self.config.languages.values();
        (all.find(|other| other.variants.iter().any(is_this))).unwrap_or(usable)
    }

    fn preferred(&self, source: &Source, usual: &Language) -> Option<&'a Language> {
        let by_rules = source.rules.as_ref().and_then(|rules| rules.preferred_type);
        let source_type = source.source_type.as_deref().or(by_rules)?;
        // Whoever names the language by its id, and not as packages do, gets just that.
        let is_open = (source.language.iter()).all(|name| languages::is_first_alias(name, usual));
        self.config.languages.values().find(|language| {
            is_open
                && (language.implements.iter()).any(|id| self.is_id_of(id, usual))
                && language.preferred_for.matches(source_type, false)
                && self.toolchains.has(language)
        })
    }

    /// The variant to try for a package's own program, after the compiler said `message`.
    fn variant_after(
        &self,
        source: &Source,
        usual: &Language,
        message: &str,
    ) -> Option<&'a Language> {
        let Origin::Path(path) = &source.origin else {
            return None;
        };
        source
            .rules
            .as_ref()
            .filter(|rules| rules.covers(path) && !is_declared(source))?;
        let is_suggested =
            |variant: &Variant| variant.error.iter().any(|text| message.contains(text));
        let (id, _) = usual
            .variants
            .iter()
            .find(|(_, variant)| is_suggested(variant))?;
        (self.config.languages.get(id)).filter(|language| self.toolchains.has(language))
    }

    fn is_id_of(&self, id: &str, language: &Language) -> bool {
        (self.config.languages.get(id)).is_some_and(|named| ptr::eq(named, language))
    }
}

fn is_declared(source: &Source) -> bool {
    source.language.is_some() || source.source_type.is_some()
}
