//! The exit-code, COCI and PEG protocols. The last two give a partial score as a fraction.

use super::checker_result::{CheckerResult, Reported};

const ACCEPTS: i32 = 0;
const REJECTS: i32 = 1;
pub(super) const COCI_PARTIAL: i32 = 7;

pub(super) fn exit_code(
    code: i32,
    has_crashed: bool,
    message: &str,
) -> Result<CheckerResult, String> {
    match code {
        REJECTS if has_crashed => Err("crashed".to_owned()),
        ACCEPTS | REJECTS => Ok(CheckerResult::new(code == ACCEPTS, message, None)),
        _ => Err(format!(
            "exited with code {code}; its protocol needs {ACCEPTS} to accept or {REJECTS} to reject"
        )),
    }
}

/// For a program that exited with [`COCI_PARTIAL`].
pub(super) fn coci_partial(stderr: &str, message: &str) -> Result<CheckerResult, String> {
    let whole = |text: &str| {
        let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
        text.parse::<f64>().ok().filter(|_| is_digits)
    };
    let fraction = |line: &str| {
        let (top, bottom) = line.strip_prefix("partial ")?.split_once('/')?;
        Some(whole(top)? / whole(bottom).filter(|&bottom| bottom > 0.0)?)
    };
    let share = stderr.lines().find_map(fraction);
    let share = share.ok_or("exited with code 7, but did not print `partial N/M`")?;
    Ok(CheckerResult::new(
        true,
        message,
        Some(Reported::Share(share)),
    ))
}

/// Two lines with a number each, whose ratio is above 0, overrule the exit code's `decision`.
pub(super) fn peg(decision: CheckerResult, printed: &str) -> CheckerResult {
    let numbers = || printed.lines().map(|line| line.trim().parse::<f64>().ok());
    let mut ratios = (numbers().zip(numbers().skip(1)))
        .filter_map(|(top, bottom)| Some(top? / bottom.filter(|&bottom| bottom != 0.0)?));
    match ratios.find(|&ratio| ratio > 0.0) {
        Some(share) => CheckerResult::new(true, "", Some(Reported::Share(share))),
        None => decision,
    }
}
