//! Points an error at the line of the setting that caused it.

use toml::Spanned;

use crate::config::{SettingsError, SettingsFile};

/// Turns a setting into what it means, or into an error at its line.
pub(super) fn located<S, T>(
    file: &SettingsFile,
    setting: &Spanned<S>,
    meaning: impl FnOnce(&S) -> Result<T, String>,
) -> Result<T, SettingsError> {
    meaning(setting.get_ref()).map_err(|message| file.error(Some(setting.span().start), message))
}
