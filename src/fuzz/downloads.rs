//! Any directory or zip of submissions is refused, or gives each contestant only files of their own.

use std::collections::HashSet;

use zip::CompressionMethod::Stored;

use super::archives::{tarred, zipped};
use super::bundle::Scratch;
use crate::cache::Cache;
use crate::config::{Config, ContestSettings};
use crate::submissions::{self, ProblemNames, Search};

const DOWNLOADS: &[&str] = &[
    "@Ada Roe_7_assignsubmission_file/src/hw1.c\n#include \"a.h\"\nint main() {}\n@Ada Roe_7_assignsubmission_file/a.h\n\
     @Ada Roe_8_assignsubmission_file_hw2.py\nimport b\n@Ada Roe_8_assignsubmission_file_b.py\n@Bo_9_assignsubmission_onlinetext_/t.html\n",
    "@roeada_LATE_7_70_hw1-1.py\nopen('d-1.txt')\n@roeada_LATE_7_71_d-1.txt\n@anon_x1Y2z_72_hw2.zip\nPK\n@li_8_link.html\n",
    "@HW_1_a_roe_attempt_2030-03-04-10-00-00.txt\nName: Ada Roe (a_roe)\n\nFiles:\n\tOriginal filename: hw1.py\n\tFilename: x.py\n@x.py\n\
     @HW_1_li_attempt_2030-03-05-10-00-00_hw2.py\n",
    "@all/index.html\n@all/7-50 - Ada Roe - Mar 4, 2030 905 AM/hw1.py\n@all/7-50 - Ada Roe - 5 March, 2030 1405 - hw2.py\n",
    "@submission_metadata.yml\nsubmission_1:\n  :submitters:\n  - :name: Ada\n    :sid: '7'\n  :created_at: 2030-03-04 10:00:00.5 Z\n@submission_1/hw1.py\n",
    "@hw1-submissions/hw1-ada/.git/HEAD\n@hw1-submissions/hw1-ada/hw1.py\n->x\n@hw1-submissions/hw1-bo/lab/hw2-1.py\n",
    "@log.csv\nteam,task,time\nada,hw1,2030-03-04 10:00\n@ada/hw1.py\n@bo/2030-03-04-10-00-00/hw2.py\n",
];

pub(super) fn seeds() -> Vec<Vec<u8>> {
    DOWNLOADS.iter().map(|&download| download.into()).collect()
}

/// The input is a bundle. It is tried as a directory and as a zip, and as one student's archive.
pub(super) fn check(data: &[u8]) -> bool {
    let (folder, home) = (Scratch::holding(data), Scratch::new());
    let zip = home.write("all.zip", &zipped(data, Stored));
    home.write("class/ada/work.tar", &tarred(data));
    home.write("class/bo/hw1.py", b"");
    let cache = Cache::at(&home.root.join("cache")).unwrap();
    let config = Config::built_in();
    // Both ways of matching files are tried: for one problem, and for several.
    let names = ["hw1", "hw2"].into_iter().take(1 + data.len() % 2);
    let problems = ProblemNames::new(names.map(|name| (name.to_owned(), None)));
    let settings = ContestSettings {
        deadline: "2030-03-04T09:30:00".parse().ok(),
        late_penalty: "10%/hour".parse().ok(),
        ..ContestSettings::default()
    };
    let search = Search {
        problems: &problems,
        output_only: vec![false; 2],
        settings: &settings,
        config,
        cache: &cache,
        excluded: Vec::new(),
        jobs: 1,
    };
    let class = submissions::find(&home.root.join("class"), &search).unwrap();
    assert!(
        class
            .submissions
            .iter()
            .any(|found| found.contestant == "bo" && found.location.is_ok())
    );
    let mut results = [&folder.root, &zip]
        .into_iter()
        .filter_map(|path| submissions::find(path, &search).ok());
    let has_submission = |findings: submissions::Findings| {
        let mut seen = HashSet::new();
        for found in &findings.submissions {
            assert!(findings.contestants.contains_key(&found.contestant));
            assert!(
                seen.insert((&found.contestant, found.problem, found.seconds, &found.file)),
                "{found:?}"
            );
            assert!(
                found
                    .late
                    .is_none_or(|late| (0.0..=100.0).contains(&late.percent))
            );
            if let Some(real) = found
                .location
                .as_ref()
                .ok()
                .and_then(|path| path.canonicalize().ok())
            {
                assert!(
                    real.starts_with(&folder.root) || real.starts_with(cache.root()),
                    "{found:?}"
                );
            }
        }
        !findings.submissions.is_empty()
    };
    results
        .by_ref()
        .map(has_submission)
        .filter(|&has| has)
        .count()
        == 2
}
