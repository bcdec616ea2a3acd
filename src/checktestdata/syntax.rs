//! A parsed script.

use std::cmp::Ordering;

use super::value::Value;

pub(super) struct Program {
    /// It ends with an `EOF`, whether the script does or not.
    pub commands: Vec<Command>,
    /// The names of the variables. The syntax refers to them by index.
    pub names: Vec<String>,
}

pub(super) struct Command {
    pub line: usize,
    pub action: Action,
}

pub(super) enum Action {
    Space,
    Newline,
    Eof,
    Integer(Bounds, Option<Variable>),
    Float {
        bounds: Bounds,
        decimals: Option<Bounds>,
        notation: Notation,
        target: Option<Variable>,
    },
    Text(Expression),
    Regex(Expression, Option<Variable>),
    Assert(Condition),
    Set(Vec<(Variable, Expression)>),
    Unset(Vec<usize>),
    Loop(Box<Loop>),
    If(Condition, Vec<Command>, Vec<Command>),
}

/// The least and the greatest.
pub(super) type Bounds = [Expression; 2];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    Any,
    Fixed,
    Scientific,
}

pub(super) struct Loop {
    pub counter: Option<Variable>,
    pub length: Length,
    pub separator: Option<Command>,
    pub body: Vec<Command>,
}

pub(super) enum Length {
    Times(Expression),
    While(Condition),
}

pub(super) struct Variable {
    pub name: usize,
    pub indices: Vec<Expression>,
}

pub(super) enum Expression {
    Constant(Value),
    Variable(Variable),
    Length(Box<Expression>),
    /// Applied from left to right. Being flat, a long sum takes no deep recursion.
    Operations(Box<Expression>, Vec<(u8, Expression)>),
}

pub(super) enum Condition {
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    /// It holds if the values are in one of these orders.
    Compare(Expression, &'static [Ordering], Expression),
    IsEof,
    Match(Expression),
    Unique(Vec<usize>),
    InArray(Expression, usize),
}
