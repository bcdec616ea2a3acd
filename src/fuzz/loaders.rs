//! Any directory gives settings or a problem that can be used, or else an error.

use std::collections::BTreeSet;

use super::bundle::Scratch;
use crate::formats;
use crate::problem::Input;
use crate::{Workspace, judging};

pub(super) fn read_workspace(bundle: &[u8]) -> bool {
    let folder = Scratch::holding(bundle);
    let Ok(Workspace { config, .. }) = Workspace::find(&folder.root) else {
        return false;
    };
    for limits in [config.limits, config.tools, config.checkers] {
        assert!(!limits.time.is_zero() && limits.memory.bytes() > 0 && limits.processes > 0);
    }
    for language in config.languages.values() {
        assert!(!language.run.is_empty(), "{language:?}");
    }
    true
}

pub(super) fn load_problem(bundle: &[u8]) -> bool {
    load_folder(&Scratch::holding(bundle))
}

pub(super) fn load_folder(folder: &Scratch) -> bool {
    let (cache, _home) = Scratch::cache();
    let Ok(problem) = formats::load(&folder.root, &cache) else {
        return false;
    };
    let mut names = BTreeSet::new();
    for test in &problem.tests {
        assert!(names.insert(&test.name), "two tests are {:?}", test.name);
        let input = match &test.input {
            Input::Stored(path) => Some(path.as_path()),
            _ => None,
        };
        for path in input.into_iter().chain(test.answer.path()) {
            let real = path.canonicalize().unwrap();
            let is_inside = real.starts_with(&folder.root) || real.starts_with(cache.root());
            assert!(real.is_file() && is_inside, "{path:?}");
        }
        let place = test.place_for_answer.as_deref();
        assert!(input.is_none() || input != place, "{test:?}");
    }
    // No run starts on a problem without tests.
    if !problem.tests.is_empty() {
        judging::fuzz::score_runs(&problem);
    }
    true
}
