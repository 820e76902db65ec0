//! The values of a YAML text as serde_yaml loads them, with aliases expanded and no positions.

use std::{collections::HashSet, fmt};

use serde::de::{self, DeserializeSeed, IgnoredAny, VariantAccess, Visitor};

use super::outline::{Builder, Kind, Refusal};

/// Builds as much as is well formed. The values take `positions` in turn, and the last one after that.
pub(super) fn build(text: &str, positions: &[(usize, usize)]) -> Result<Builder, Refusal> {
    let mut walk = Walk {
        builder: Builder::default(),
        positions,
        breach: None,
    };
    let result = walk.deserialize(serde_yaml::Deserializer::from_str(text));
    let Some(mut breach) = walk.breach else {
        return Ok(walk.builder);
    };
    if let Some(at) = result.err().and_then(|error| error.location()) {
        breach.position = (at.line(), at.column());
    }
    Err(breach)
}

/// serde_yaml does not show anchors, so any word that looks like one counts, if an alias may use it.
pub(super) fn refuse_repeated_anchors(text: &str) -> Result<(), Refusal> {
    let separators = [' ', '\t', '\r', '\n', ',', '[', ']', '{', '}'];
    let aliases: HashSet<_> = text
        .split(separators)
        .filter_map(|word| word.strip_prefix('*'))
        .collect();
    let mut anchors = HashSet::new();
    for (line, content) in (1..).zip(text.lines()) {
        let mut column = 1;
        for word in content.split(separators) {
            if let Some(name) = word.strip_prefix('&')
                && aliases.contains(name)
                && !anchors.insert(name)
            {
                let (position, message) = (
                    (line, column),
                    format!("the anchor {word} is defined twice"),
                );
                return Err(Refusal { position, message });
            }
            column += word.chars().count() + 1;
        }
    }
    Ok(())
}

struct Walk<'a> {
    builder: Builder,
    positions: &'a [(usize, usize)],
    breach: Option<Refusal>,
}

impl Walk<'_> {
    fn add<E: de::Error>(&mut self, kind: Kind) -> Result<(), E> {
        let own = self.positions.get(self.builder.positions.len());
        let position = *own.or(self.positions.last()).unwrap_or(&(1, 1));
        self.breach = self.builder.add(kind, None, position).err();
        self.breach.as_ref().map_or(Ok(()), |_| Err(E::custom("")))
    }
}

impl<'de> DeserializeSeed<'de> for &mut Walk<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let count = self.builder.positions.len();
        match deserializer.deserialize_any(&mut *self) {
            // A scalar that does not fit its tag may still be read as text. A syntax error comes again.
            Err(_) if self.breach.is_none() && self.builder.positions.len() == count => {
                self.visit_str("")
            }
            result => result,
        }
    }
}

macro_rules! visit_scalars {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<(), E> {
            self.add(Kind::Scalar(value.to_string()))
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Walk<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a value")
    }

    visit_scalars!(visit_str: &str, visit_bool: bool, visit_f64: f64);
    visit_scalars!(visit_u64: u64, visit_i64: i64, visit_u128: u128, visit_i128: i128);

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.visit_str("")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.add(Kind::Sequence)?;
        while items.next_element_seed(&mut *self)?.is_some() {}
        self.builder.close();
        Ok(())
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.add(Kind::Mapping)?;
        while entries.next_key_seed(&mut *self)?.is_some() {
            entries.next_value_seed(&mut *self)?;
        }
        self.builder.close();
        Ok(())
    }

    fn visit_enum<A: de::EnumAccess<'de>>(self, tagged: A) -> Result<(), A::Error> {
        tagged.variant::<IgnoredAny>()?.1.newtype_variant_seed(self)
    }
}
