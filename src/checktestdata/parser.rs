//! Parses a script by recursive descent.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::HashMap;

use super::lexer::{self, SyntaxError, Token};
use super::syntax::{
    Action, Bounds, Command, Condition, Expression, Length, Loop, Notation, Program, Variable,
};
use super::value::Value;

/// Of blocks and expressions together. It bounds the stack, here and when the script runs.
const MAX_DEPTH: usize = 64;
const COMPARISONS: [(&str, &[Ordering]); 6] = [
    ("<", &[Less]),
    ("<=", &[Less, Equal]),
    ("==", &[Equal]),
    ("!=", &[Less, Greater]),
    (">=", &[Greater, Equal]),
    (">", &[Greater]),
];

type Parsed<T> = Result<T, SyntaxError>;

struct Parser<'s> {
    tokens: Vec<(Token<'s>, usize)>,
    next: usize,
    depth: usize,
    names: HashMap<&'s str, usize>,
}

pub(super) fn parse(text: &[u8]) -> Parsed<Program> {
    let mut parser = Parser {
        tokens: lexer::tokens(text)?,
        next: 0,
        depth: 0,
        names: HashMap::new(),
    };
    let mut commands = parser.block()?;
    if *parser.peek() != Token::End {
        return parser.expected("a command");
    }
    let (line, action) = (parser.line(), Action::Eof);
    commands.push(Command { line, action });
    let mut names = vec![String::new(); parser.names.len()];
    for (name, index) in parser.names {
        names[index] = name.to_owned();
    }
    Ok(Program { commands, names })
}

impl<'s> Parser<'s> {
    fn peek(&self) -> &Token<'s> {
        &self.tokens[self.next].0
    }

    fn line(&self) -> usize {
        self.tokens[self.next].1
    }

    fn take(&mut self, word: &str) -> bool {
        let is_next = *self.peek() == Token::Word(word);
        self.next += usize::from(is_next);
        is_next
    }

    fn require(&mut self, word: &str) -> Parsed<()> {
        match self.take(word) {
            true => Ok(()),
            false => self.expected(&format!("`{word}`")),
        }
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found = match self.peek() {
            Token::Word(word) | Token::Name(word) => format!("`{word:.40}`"),
            Token::Constant(value) => value.to_string(),
            Token::End => "the end of the script".to_owned(),
        };
        Err((self.line(), format!("expected {what}, but found {found}")))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            let message = format!("this is nested more than {MAX_DEPTH} levels deep");
            return Err((self.line(), message));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn in_parentheses<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.require("(")?;
        let parsed = self.nested(parse)?;
        self.require(")")?;
        Ok(parsed)
    }

    fn list<T>(&mut self, separator: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A further argument, if there is one.
    fn optional<T>(&mut self, parse: fn(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        self.take(",").then(|| parse(self)).transpose()
    }

    fn before_comma<T>(&mut self, parse: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let parsed = parse(self)?;
        self.require(",")?;
        Ok(parsed)
    }

    fn block(&mut self) -> Parsed<Vec<Command>> {
        let mut commands = Vec::new();
        while !matches!(self.peek(), Token::End | Token::Word("END" | "ELSE")) {
            commands.push(self.command()?);
        }
        Ok(commands)
    }

    fn command(&mut self) -> Parsed<Command> {
        let line = self.line();
        let Token::Word(word) = *self.peek() else {
            return self.expected("a command");
        };
        self.next += 1;
        let action = match word {
            "SPACE" => Action::Space,
            "NEWLINE" => Action::Newline,
            "EOF" => Action::Eof,
            "INT" => self.in_parentheses(|it| {
                Ok(Action::Integer(it.bounds()?, it.optional(Self::variable)?))
            })?,
            "FLOAT" | "FLOATP" => self.in_parentheses(|it| it.float(word == "FLOATP"))?,
            "STRING" => Action::Text(self.in_parentheses(Self::expression)?),
            "REGEX" => self.in_parentheses(|it| {
                Ok(Action::Regex(
                    it.expression()?,
                    it.optional(Self::variable)?,
                ))
            })?,
            "ASSERT" => Action::Assert(self.in_parentheses(Self::condition)?),
            "SET" => Action::Set(self.in_parentheses(|it| it.list(",", Self::assignment))?),
            "UNSET" => Action::Unset(self.in_parentheses(|it| it.list(",", Self::name))?),
            "REP" | "REPI" | "WHILE" | "WHILEI" => self.repetition(word)?,
            "IF" => self.choice()?,
            _ => {
                self.next -= 1;
                return self.expected("a command");
            }
        };
        Ok(Command { line, action })
    }

    fn bounds(&mut self) -> Parsed<Bounds> {
        Ok([self.before_comma(Self::expression)?, self.expression()?])
    }

    fn float(&mut self, has_decimals: bool) -> Parsed<Action> {
        let bounds = self.bounds()?;
        let decimals = has_decimals.then(|| self.require(",").and_then(|()| self.bounds()));
        let (decimals, target) = (decimals.transpose()?, self.optional(Self::variable)?);
        let notation = match self.take(",") {
            false => Notation::Any,
            true if self.take("FIXED") => Notation::Fixed,
            true if self.take("SCIENTIFIC") => Notation::Scientific,
            true => return self.expected("`FIXED` or `SCIENTIFIC`"),
        };
        Ok(Action::Float {
            bounds,
            decimals,
            notation,
            target,
        })
    }

    fn assignment(&mut self) -> Parsed<(Variable, Expression)> {
        let variable = self.variable()?;
        self.require("=")?;
        Ok((variable, self.expression()?))
    }

    fn repetition(&mut self, word: &str) -> Parsed<Action> {
        let (counter, length, separator) = self.in_parentheses(|it| {
            let counter = word.ends_with('I').then(|| it.before_comma(Self::variable));
            let counter = counter.transpose()?;
            let length = match word.starts_with("REP") {
                true => Length::Times(it.expression()?),
                false => Length::While(it.condition()?),
            };
            Ok((counter, length, it.optional(Self::command)?))
        })?;
        let body = self.nested(Self::block)?;
        self.require("END")?;
        Ok(Action::Loop(Box::new(Loop {
            counter,
            length,
            separator,
            body,
        })))
    }

    fn choice(&mut self) -> Parsed<Action> {
        let condition = self.in_parentheses(Self::condition)?;
        let then = self.nested(Self::block)?;
        let otherwise = self.take("ELSE").then(|| self.nested(Self::block));
        let otherwise = otherwise.transpose()?.unwrap_or_default();
        self.require("END")?;
        Ok(Action::If(condition, then, otherwise))
    }

    fn name(&mut self) -> Parsed<usize> {
        let Token::Name(name) = *self.peek() else {
            return self.expected("a variable");
        };
        self.next += 1;
        let unused = self.names.len();
        Ok(*self.names.entry(name).or_insert(unused))
    }

    fn variable(&mut self) -> Parsed<Variable> {
        let (name, mut indices) = (self.name()?, Vec::new());
        if self.take("[") {
            indices = self.nested(|it| it.list(",", Self::expression))?;
            self.require("]")?;
        }
        Ok(Variable { name, indices })
    }

    fn expression(&mut self) -> Parsed<Expression> {
        self.operations(&["+", "-"], |it| {
            it.operations(&["*", "/", "%"], Self::power)
        })
    }

    fn power(&mut self) -> Parsed<Expression> {
        self.operations(&["^"], Self::factor)
    }

    fn operations(
        &mut self,
        operators: &[&str],
        operand: fn(&mut Self) -> Parsed<Expression>,
    ) -> Parsed<Expression> {
        let (first, mut rest) = (operand(self)?, Vec::new());
        while let Some(operator) = operators.iter().find(|operator| self.take(operator)) {
            rest.push((operator.as_bytes()[0], operand(self)?));
        }
        Ok(match rest.is_empty() {
            true => first,
            false => Expression::Operations(first.into(), rest),
        })
    }

    fn factor(&mut self) -> Parsed<Expression> {
        if self.take("-") {
            let zero = Expression::Constant(Value::Integer(0.into()));
            let subtraction = (b'-', self.nested(Self::power)?);
            return Ok(Expression::Operations(zero.into(), vec![subtraction]));
        }
        if self.take("STRLEN") {
            return Ok(Expression::Length(
                self.in_parentheses(Self::expression)?.into(),
            ));
        }
        match self.peek().clone() {
            Token::Word("(") => self.in_parentheses(Self::expression),
            Token::Name(_) => Ok(Expression::Variable(self.variable()?)),
            Token::Constant(value) => {
                self.next += 1;
                Ok(Expression::Constant(value))
            }
            _ => self.expected("a value"),
        }
    }

    /// `!` binds before `&&`, and that before `||`, as in BAPCtools.
    fn condition(&mut self) -> Parsed<Condition> {
        let all = |it: &mut Self| Ok(Condition::All(it.list("&&", Self::simple_condition)?));
        Ok(Condition::Any(self.list("||", all)?))
    }

    fn simple_condition(&mut self) -> Parsed<Condition> {
        if self.take("!") {
            Ok(Condition::Not(self.nested(Self::simple_condition)?.into()))
        } else if self.take("ISEOF") {
            Ok(Condition::IsEof)
        } else if self.take("MATCH") {
            Ok(Condition::Match(self.in_parentheses(Self::expression)?))
        } else if self.take("UNIQUE") {
            self.in_parentheses(|it| Ok(Condition::Unique(it.list(",", Self::name)?)))
        } else if self.take("INARRAY") {
            self.in_parentheses(|it| {
                Ok(Condition::InArray(
                    it.before_comma(Self::expression)?,
                    it.name()?,
                ))
            })
        } else if self.opens_condition() {
            self.in_parentheses(Self::condition)
        } else {
            let left = self.expression()?;
            match COMPARISONS.iter().find(|(word, _)| self.take(word)) {
                Some((_, orders)) => Ok(Condition::Compare(left, orders, self.expression()?)),
                None => self.expected("a comparison"),
            }
        }
    }

    /// Whether a parenthesis comes next that holds a condition, as `(a < b)` does and `(a + b)` does not.
    fn opens_condition(&self) -> bool {
        let mut depth = 0;
        for (token, _) in &self.tokens[self.next..] {
            match token {
                Token::Word("(") => depth += 1,
                _ if depth == 0 => break,
                Token::Word(")") if depth == 1 => break,
                Token::Word(")") => depth -= 1,
                Token::Word("ISEOF" | "MATCH" | "UNIQUE" | "INARRAY") => return true,
                Token::Word(word) if COMPARISONS.iter().any(|it| it.0 == *word) => return true,
                _ => {}
            }
        }
        false
    }
}
