//! What holds of any submission log.

use std::path::Path;

use super::log::Log;

pub(crate) fn read_log(path: &Path, start: Option<&str>) -> bool {
    let Ok(lines) = Log::open(path, None).and_then(|log| log.lines(start)) else {
        return false;
    };
    assert!(lines.is_sorted_by(|one, next| one.row < next.row));
    for line in lines {
        assert!(!line.contestant.is_empty() && !line.problem.is_empty());
        assert!(line.seconds <= 366 * 24 * 60 * 60, "{line:?}");
    }
    true
}
