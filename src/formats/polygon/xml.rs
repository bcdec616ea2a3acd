//! An XML file as a tree, within limits that a stranger's file cannot stretch.

use std::collections::BTreeMap;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

const MAX_DEPTH: usize = 32;

#[derive(Debug, Default)]
pub(super) struct Element {
    pub name: String,
    attributes: BTreeMap<String, String>,
    text: String,
    pub children: Vec<Element>,
    /// Where it starts in the file.
    offset: usize,
}

/// What is wrong, and at which byte of the file.
#[derive(Debug)]
pub(super) struct Mistake {
    pub offset: usize,
    pub message: String,
}

/// The root element.
pub(super) fn parse(text: &str) -> Result<Element, Mistake> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    loop {
        let offset = reader.buffer_position() as usize;
        let mistake = |reason: String| Mistake {
            offset,
            message: format!("this XML cannot be read: {reason}; export the package again"),
        };
        match reader
            .read_event()
            .map_err(|error| mistake(error.to_string()))?
        {
            Event::Start(_) if open.len() >= MAX_DEPTH => {
                return Err(mistake(format!("it is nested more than {MAX_DEPTH} deep")));
            }
            Event::Start(tag) => {
                open.push(Element::new(&tag, offset).map_err(|error| mistake(error.to_string()))?)
            }
            Event::End(_) => match (open.pop(), open.last_mut()) {
                (Some(element), Some(parent)) => parent.children.push(element),
                (root, _) => return Ok(root.unwrap_or_default()),
            },
            Event::Text(text) => add_text(&mut open, &String::from_utf8_lossy(&text)),
            Event::CData(text) => add_text(&mut open, &String::from_utf8_lossy(&text)),
            Event::GeneralRef(name) => {
                let written = format!("&{};", String::from_utf8_lossy(&name));
                let meant = unescape(&written).map_err(|error| mistake(error.to_string()))?;
                add_text(&mut open, &meant);
            }
            Event::DocType(_) => return Err(mistake("it has a DOCTYPE".to_owned())),
            Event::Eof => return Err(mistake("it ends too early".to_owned())),
            _ => {}
        }
    }
}

fn add_text(open: &mut [Element], text: &str) {
    if let Some(element) = open.last_mut() {
        element.text += text;
    }
}

impl Element {
    fn new(tag: &BytesStart, offset: usize) -> Result<Self, quick_xml::Error> {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let mut attributes = BTreeMap::new();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            attributes.insert(text(attribute.key.as_ref()), value.into_owned());
        }
        Ok(Self {
            name: text(tag.name().as_ref()),
            attributes,
            offset,
            ..Self::default()
        })
    }

    /// The elements at `path` below this one, such as `assets/solutions/solution`.
    pub fn all(&self, path: &str) -> Vec<&Self> {
        path.split('/').fold(vec![self], |parents, name| {
            let children = parents.into_iter().flat_map(|parent| &parent.children);
            children.filter(|child| child.name == name).collect()
        })
    }

    pub fn find(&self, path: &str) -> Option<&Self> {
        self.all(path).first().copied()
    }

    pub fn child(&self, path: &str) -> Result<&Self, Mistake> {
        let missing = || self.mistake(format!("<{}> needs a <{path}> inside it", self.name));
        self.find(path).ok_or_else(missing)
    }

    /// An attribute. An empty one counts as absent.
    pub fn get(&self, name: &str) -> Option<&str> {
        let value = self.attributes.get(name)?;
        Some(value.as_str()).filter(|value| !value.is_empty())
    }

    pub fn required(&self, name: &str) -> Result<&str, Mistake> {
        let missing = || self.mistake(format!("<{}> needs the attribute `{name}`", self.name));
        self.get(name).ok_or_else(missing)
    }

    pub fn text(&self) -> &str {
        self.text.trim()
    }

    pub fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake {
            offset: self.offset,
            message: message.into(),
        }
    }

    /// Refuses a `feature` that would change verdicts if it were ignored.
    pub fn unsupported(&self, feature: impl std::fmt::Display) -> Mistake {
        self.mistake(format!(
            "this package needs {feature}, which the judge does not support; its verdicts would be wrong"
        ))
    }
}
