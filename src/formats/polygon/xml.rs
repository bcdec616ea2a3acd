//! Reads XML within limits, and points at the element that an error is about.

use roxmltree::{Document, Node, ParsingOptions};

const MAX_DEPTH: usize = 32;
/// Enough for the most tests that a package may have.
const MAX_NODES: u32 = 1_000_000;
/// Between one `<` and the next. The parser compares each attribute with those before it.
const MAX_ATTRIBUTES: usize = 1000;
/// The parser copies those in scope at each element that declares one.
const MAX_NAMESPACES: usize = 100;

#[derive(Debug, Clone, Copy)]
pub(super) struct Element<'a>(Node<'a, 'a>);

/// What is wrong, and at which byte of the file.
#[derive(Debug)]
pub(super) struct XmlError {
    pub offset: usize,
    pub message: String,
}

/// A DOCTYPE is refused, so no entity can expand or name a file.
pub(super) fn parse(text: &str) -> Result<Document<'_>, XmlError> {
    let error = |offset: usize, reason: String| XmlError {
        offset,
        message: format!("this XML cannot be read: {reason}; export the package again"),
    };
    let attributes = |tag: &str| tag.matches(['"', '\'']).count() / 2;
    if text.split('<').any(|tag| attributes(tag) > MAX_ATTRIBUTES) {
        return Err(error(
            0,
            format!("an element has more than {MAX_ATTRIBUTES} attributes"),
        ));
    }
    if text.matches("xmlns").count() > MAX_NAMESPACES {
        return Err(error(
            0,
            format!("it has more than {MAX_NAMESPACES} namespaces"),
        ));
    }
    let options = ParsingOptions {
        nodes_limit: MAX_NODES,
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(text, options).map_err(|cause| {
        let before = text
            .split_inclusive('\n')
            .take((cause.pos().row as usize).saturating_sub(1));
        let reason = match cause {
            roxmltree::Error::DtdDetected => "it has a DOCTYPE".to_owned(),
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                "it ends too early".to_owned()
            }
            _ => cause.to_string(),
        };
        error(before.map(str::len).sum(), reason)
    })?;
    let is_too_deep =
        |node: &Node| node.is_element() && node.ancestors().nth(MAX_DEPTH + 1).is_some();
    match document.descendants().find(is_too_deep) {
        Some(node) => Err(error(
            node.range().start,
            format!("it is nested more than {MAX_DEPTH} deep"),
        )),
        None => Ok(document),
    }
}

impl<'a> Element<'a> {
    pub fn root(document: &'a Document<'a>) -> Self {
        Self(document.root_element())
    }

    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.0.children().filter(Node::is_element).map(Self)
    }

    /// The elements at `path` below this one, such as `assets/solutions/solution`.
    pub fn all(self, path: &str) -> Vec<Self> {
        path.split('/').fold(vec![self], |parents, name| {
            let children = parents.into_iter().flat_map(Self::children);
            children.filter(|child| child.name() == name).collect()
        })
    }

    pub fn find(self, path: &str) -> Option<Self> {
        self.all(path).first().copied()
    }

    pub fn child(self, path: &str) -> Result<Self, XmlError> {
        let missing = || self.error(format!("<{}> needs a <{path}> inside it", self.name()));
        self.find(path).ok_or_else(missing)
    }

    /// An attribute. An empty one counts as absent.
    pub fn get(self, name: &str) -> Option<&'a str> {
        self.0.attribute(name).filter(|value| !value.is_empty())
    }

    pub fn required(self, name: &str) -> Result<&'a str, XmlError> {
        let missing = || self.error(format!("<{}> needs the attribute `{name}`", self.name()));
        self.get(name).ok_or_else(missing)
    }

    /// Without any comments within it, or whitespace around it.
    pub fn text(self) -> String {
        let texts = self.0.children().filter(Node::is_text);
        let text: String = texts.filter_map(|node| node.text()).collect();
        text.trim().to_owned()
    }

    pub fn error(self, message: impl Into<String>) -> XmlError {
        XmlError {
            offset: self.0.range().start,
            message: message.into(),
        }
    }

    /// Refuses a `feature` that would change verdicts if it were ignored.
    pub fn unsupported(self, feature: impl std::fmt::Display) -> XmlError {
        self.error(format!(
            "this package needs {feature}, which the judge does not support; its verdicts would be wrong"
        ))
    }
}
