//! Finds each student in the sheet. Any doubt leaves a student without a row.

use std::collections::{BTreeSet, HashMap};

use super::class::{Class, Student};
use super::layout::squashed;
use super::roster::{Person, key, name_forms, without_accents, words};
use crate::submissions::Site;

/// Where a student is in the sheet. People are indexes into the roster.
#[derive(Debug, PartialEq)]
pub(super) enum Match {
    /// One person, or all members of a group.
    Found(Evidence, Vec<usize>),
    /// The student may be any of these, or another student may be this one too.
    Ambiguous(Vec<usize>),
    Missing,
}

/// What a match rests on. The strongest comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    Id,
    /// The site's own id, under a name that is not the sheet's.
    IdAlone,
    Group,
    Name,
    /// The name without its accents, or the part of an address before the `@`.
    SimilarName,
}

#[derive(Default)]
struct RosterIndex(HashMap<String, BTreeSet<usize>>);

struct Matcher<'a> {
    people: &'a [Person],
    /// The download's site.
    site: Option<Site>,
    /// Whether the students' ids are those in the sheet's id column.
    shares_ids: bool,
    ids: RosterIndex,
    keys: RosterIndex,
    groups: RosterIndex,
    names: RosterIndex,
    similar_names: RosterIndex,
}

/// One match for each of the class's students, in the same order.
pub(super) fn match_students(class: &Class, people: &[Person], site: Option<Site>) -> Vec<Match> {
    let matcher = Matcher::new(people, class.site, site);
    let matches: Vec<Match> = class.students.iter().map(|it| matcher.find(it)).collect();
    let mut claims: Vec<Vec<Evidence>> = vec![Vec::new(); people.len()];
    for found in &matches {
        if let Match::Found(evidence, found) = found {
            found.iter().for_each(|&it| claims[it].push(*evidence));
        }
    }
    claims.iter_mut().for_each(|claims| claims.sort());
    let is_strongest = |evidence, person: usize| match claims[person][..] {
        [first, second, ..] => evidence == first && first < second,
        _ => true,
    };
    let settle = |found| match found {
        Match::Found(evidence, found) if !found.iter().all(|&it| is_strongest(evidence, it)) => {
            Match::Ambiguous(found)
        }
        other => other,
    };
    matches.into_iter().map(settle).collect()
}

impl RosterIndex {
    fn add(&mut self, person: usize, forms: impl IntoIterator<Item = String>) {
        for form in forms {
            self.0.entry(form).or_default().insert(person);
        }
    }

    fn find(&self, forms: impl IntoIterator<Item = String>) -> BTreeSet<usize> {
        let found = forms.into_iter().filter_map(|form| self.0.get(&form));
        found.flatten().copied().collect()
    }
}

impl<'a> Matcher<'a> {
    fn new(people: &'a [Person], site: Option<Site>, sheet_site: Option<Site>) -> Self {
        let [mut ids, mut keys, mut groups, mut names, mut similar_names] =
            std::array::from_fn(|_| RosterIndex::default());
        for (index, person) in people.iter().enumerate() {
            ids.add(index, person.id.clone());
            keys.add(index, person.keys.iter().chain(&person.id).cloned());
            groups.add(index, person.groups.clone());
            names.add(index, name_forms(&person.name));
            similar_names.add(index, name_forms(&without_accents(&person.name)));
            let addresses = person.keys.iter().filter_map(|key| key.split_once('@'));
            similar_names.add(index, addresses.map(|(user, _)| squashed(user)));
        }
        Self {
            people,
            site,
            shares_ids: site == sheet_site && !ids.0.is_empty(),
            ids,
            keys,
            groups,
            names,
            similar_names,
        }
    }

    fn find(&self, student: &Student) -> Match {
        let (name, id) = (student.name(), student.id.and_then(key));
        let has_site_id = self.shares_ids && id.is_some();
        let with_id = if has_site_id { &self.ids } else { &self.keys }.find(id.clone());
        let is_named_by_id = key(name) == id;
        let is_plausible = |&person: &usize| match self.people[person].name.as_str() {
            "" => has_site_id || !has_internal_ids(self.site),
            other => is_named_by_id || are_alike(name, other),
        };
        let plausible = with_id.iter().copied().filter(is_plausible).collect();
        // Someone with another of the site's ids is someone else, whatever their name.
        let could_be = |&person: &usize| !has_site_id || self.people[person].id.is_none();
        let named = |evidence, found: BTreeSet<usize>| {
            only(evidence, found.into_iter().filter(could_be).collect())
        };
        self.group(name)
            .or_else(|| only(Evidence::Id, plausible))
            .or_else(|| only(Evidence::IdAlone, with_id).filter(|_| has_site_id))
            .or_else(|| {
                let by_key = self.keys.find(key(name));
                named(Evidence::Name, &by_key | &self.names.find(as_written(name)))
            })
            .or_else(|| {
                let form = as_written(&without_accents(name));
                named(Evidence::SimilarName, self.similar_names.find(form))
            })
            .unwrap_or(Match::Missing)
    }

    /// Moodle names a group's work after the group, with a number that is no participant's.
    fn group(&self, name: &str) -> Option<Match> {
        let members = self.groups.find([squashed(name)]);
        let is_person = !self.names.find(as_written(name)).is_empty();
        (!members.is_empty() && !is_person)
            .then(|| Match::Found(Evidence::Group, Vec::from_iter(members)))
    }
}

/// Such a number can equal someone's student number only by chance.
fn has_internal_ids(site: Option<Site>) -> bool {
    matches!(site, Some(Site::Moodle | Site::Canvas | Site::Brightspace))
}

fn as_written(name: &str) -> Option<String> {
    Some(words(name).concat()).filter(|form| !form.is_empty())
}

/// None if nobody was found.
fn only(evidence: Evidence, found: BTreeSet<usize>) -> Option<Match> {
    match found.len() {
        0 => None,
        1 => Some(Match::Found(evidence, Vec::from_iter(found))),
        _ => Some(Match::Ambiguous(Vec::from_iter(found))),
    }
}

/// Whether they are equal, or one is the other with more words, such as a middle name.
fn are_alike(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(without_accents);
    let [one_words, other_words] = [&one, &other].map(|name| BTreeSet::from_iter(words(name)));
    one_words.is_subset(&other_words)
        || other_words.is_subset(&one_words)
        || as_written(&one).is_some_and(|form| name_forms(&other).contains(&form))
}
