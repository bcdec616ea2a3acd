//! Holds the source's imports to the layout: they point down its order, and form no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Item, UseTree};

/// The stages of `judging`. Each imports only from later ones, and from the files that they share.
const STAGES: [&str; 8] = [
    "judge",
    "doctor",
    "reference_score",
    "run",
    "score",
    "execute",
    "check",
    "prepare",
];

/// A module's path from the crate's root, or any other path.
type Segments = Vec<String>;

/// What one file defines and names, outside its tests.
#[derive(Default)]
struct Module {
    defined: BTreeSet<String>,
    /// What each imported name stands for.
    imported: BTreeMap<String, Segments>,
    globs: Vec<Segments>,
    /// Every path in it, but those that it only exports again.
    used: Vec<Segments>,
}

struct Crate(BTreeMap<Segments, Module>);

fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    let condition =
        |attribute: &syn::Attribute| Some(attribute.meta.require_list().ok()?.tokens.to_string());
    let mut conditions = attributes
        .iter()
        .filter(|it| it.path().is_ident("cfg"))
        .filter_map(condition);
    conditions.any(|condition| condition == "test")
}

impl Module {
    fn add_use(&mut self, mut path: Segments, tree: &UseTree, is_export: bool) {
        let (name, alias) = match tree {
            UseTree::Path(inner) => {
                path.push(inner.ident.to_string());
                return self.add_use(path, &inner.tree, is_export);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.add_use(path.clone(), tree, is_export));
            }
            UseTree::Glob(_) => {
                self.used.extend((!is_export).then(|| path.clone()));
                return self.globs.push(path);
            }
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        path.extend((name != "self").then(|| name.to_string()));
        self.used.extend((!is_export).then(|| path.clone()));
        self.imported
            .insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path);
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        let name = match item {
            Item::Mod(module) if is_for_tests(&module.attrs) => return,
            Item::Use(import) => {
                let is_export = !matches!(import.vis, syn::Visibility::Inherited);
                return self.add_use(Vec::new(), &import.tree, is_export);
            }
            Item::Const(it) => Some(&it.ident),
            Item::Enum(it) => Some(&it.ident),
            Item::Fn(it) => Some(&it.sig.ident),
            Item::Struct(it) => Some(&it.ident),
            Item::Trait(it) => Some(&it.ident),
            Item::Type(it) => Some(&it.ident),
            _ => None,
        };
        self.defined.extend(name.map(ToString::to_string));
        visit::visit_item(self, item);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.used.push(
                path.segments
                    .iter()
                    .map(|it| it.ident.to_string())
                    .collect(),
            );
        }
        visit::visit_path(self, path);
    }

    /// `pub(in crate::judging)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

impl Crate {
    fn read(folder: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        let mut modules = BTreeMap::new();
        for entry in walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap) {
            let name = entry.path().strip_prefix(&root).unwrap().to_str().unwrap();
            let Some(name) = name.strip_suffix(".rs").filter(|&name| name != "main") else {
                continue;
            };
            let parts = name
                .split('/')
                .filter(|part| !["mod", "lib"].contains(part));
            let mut module = Module::default();
            module.visit_file(
                &syn::parse_file(&std::fs::read_to_string(entry.path()).unwrap()).unwrap(),
            );
            modules.insert(parts.map(str::to_owned).collect(), module);
        }
        Self(modules)
    }

    /// The module that defines what `path` names in the module `from`, unless another crate does.
    fn resolve(&self, from: &[String], path: &[String]) -> Option<Segments> {
        let Some((first, rest)) = path.split_first() else {
            return Some(from.to_vec());
        };
        let (module, child) = (&self.0[from], [from, &path[..1]].concat());
        match first.as_str() {
            "crate" => self.resolve(&[], rest),
            "self" => self.resolve(from, rest),
            "super" => self.resolve(&from[..from.len() - 1], rest),
            // A function may be exported under the name of its module.
            _ if self.0.contains_key(&child)
                && !(rest.is_empty() && module.imported.contains_key(first)) =>
            {
                self.resolve(&child, rest)
            }
            _ if module.defined.contains(first) => Some(from.to_vec()),
            _ => match module.imported.get(first) {
                Some(target) if target[0] == *first && !self.0.contains_key(&child) => None,
                Some(target) => self.resolve(from, &[target, rest].concat()),
                None => {
                    let mut globbed = module.globs.iter().map(|glob| [from, glob].concat());
                    globbed.find(|child| {
                        self.0
                            .get(child)
                            .is_some_and(|it| it.defined.contains(first))
                    })
                }
            },
        }
    }

    /// For each file, the others that it uses.
    fn imports(&self) -> BTreeMap<Segments, BTreeSet<Segments>> {
        let of = |(name, module): (&Segments, &Module)| {
            let used = module
                .used
                .iter()
                .filter_map(|path| self.resolve(name, path));
            (name.clone(), used.filter(|other| other != name).collect())
        };
        self.0.iter().map(of).collect()
    }
}

/// The imports that go from a module in `order` to an earlier one, or from outside `order` into it.
fn upward_imports(parent: &[&str], order: &[&str]) -> Vec<String> {
    let position = |module: &Segments| {
        let name = module
            .get(parent.len())
            .filter(|_| module[..parent.len()] == *parent)?;
        Some(
            order
                .iter()
                .position(|known| known == name)
                .unwrap_or(order.len()),
        )
    };
    let mut found = Vec::new();
    for (from, targets) in Crate::read("src").imports() {
        let is_upward = |to: &&Segments| {
            position(&from)
                .zip(position(to))
                .is_some_and(|(from, to)| to < from)
        };
        let upward = targets.iter().filter(is_upward);
        found.extend(upward.map(|to| format!("{} imports {}", from.join("::"), to.join("::"))));
    }
    found
}

#[test]
fn modules_import_only_those_that_lib_rs_lists_after_them() {
    let lines = include_str!("../../src/lib.rs").lines();
    let order: Vec<&str> = lines
        .filter_map(|line| {
            line.trim_start_matches("pub ")
                .strip_prefix("mod ")?
                .strip_suffix(';')
        })
        .collect();
    // The last few are small tools that serve each other too, so only a circle is wrong there.
    let layers = &order[..=order.iter().position(|&name| name == "sandbox").unwrap()];
    assert_eq!(upward_imports(&[], layers), [""; 0]);
    assert!(!upward_imports(&[], &["sandbox", "judging"]).is_empty());
}

#[test]
fn a_test_flows_one_way_through_judging() {
    let stages = [&["fuzz"], &STAGES[..]].concat();
    assert_eq!(upward_imports(&["judging"], &stages), [""; 0]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut circles = BTreeSet::new();
    for folder in ["src", "checkers/src", "reference/src"] {
        let imports = Crate::read(folder).imports();
        let reached_from = |start: &Segments| {
            let (mut reached, mut next) = (BTreeSet::new(), Vec::from_iter(&imports[start]));
            while let Some(module) = next.pop() {
                if reached.insert(module) {
                    next.extend(&imports[module]);
                }
            }
            reached
        };
        let reached: BTreeMap<_, _> = imports
            .keys()
            .map(|module| (module, reached_from(module)))
            .collect();
        for (module, others) in &reached {
            let circle: Vec<String> = others
                .iter()
                .filter(|other| reached[*other].contains(module))
                .map(|other| other.join("::"))
                .collect();
            circles
                .extend((!circle.is_empty()).then(|| format!("{folder}: {}", circle.join(", "))));
        }
    }
    assert!(circles.is_empty(), "{circles:#?}");
}
