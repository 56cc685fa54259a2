//! Structs as JSON objects. Serde's derive would do the same, but it and its parser of Rust take a
//! sixth of the time to build the library.

use serde::de::{DeserializeOwned, Error};
use serde::ser::SerializeMap;
use serde_json::{Map, Value};

/// A struct whose fields are the entries of an object.
pub(crate) trait Entries {
    fn write<M: SerializeMap>(&self, object: &mut M) -> Result<(), M::Error>;
}

/// Implements `Serialize`, with the keys in the order given. Every field must be named. An `optional`
/// one is left out if it is `None`, and the entries of a `flattened` one stand for it.
macro_rules! writes_json {
    ($type:ty { $($field:ident $(: $how:ident)?),+ $(,)? }) => {
        impl $crate::support::json::Entries for $type {
            fn write<M: serde::ser::SerializeMap>(&self, object: &mut M) -> std::result::Result<(), M::Error> {
                let Self { $($field),+ } = self;
                $($crate::support::json::writes_json!(@entry object, $field $($how)?);)+
                Ok(())
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
                let mut object = out.serialize_map(None)?;
                $crate::support::json::Entries::write(self, &mut object)?;
                serde::ser::SerializeMap::end(object)
            }
        }
    };
    (@entry $object:ident, $field:ident) => {
        $object.serialize_entry(stringify!($field), $field)?
    };
    (@entry $object:ident, $field:ident optional) => {
        if let Some(value) = $field {
            $object.serialize_entry(stringify!($field), value)?;
        }
    };
    (@entry $object:ident, $field:ident flattened) => {
        $crate::support::json::Entries::write($field, $object)?
    };
}

/// Implements `Serialize` and `Deserialize`. Reading ignores unknown keys, and takes a missing one
/// for an `Option` as `None`.
macro_rules! reads_and_writes_json {
    ($type:ty { $($field:ident $(: $how:ident)?),+ $(,)? }) => {
        $crate::support::json::writes_json!($type { $($field $(: $how)?),+ });

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
                let mut object = $crate::support::json::object(serde::Deserialize::deserialize(input)?)?;
                Ok(Self { $($field: $crate::support::json::take(&mut object, stringify!($field))?),+ })
            }
        }
    };
}

pub(crate) use {reads_and_writes_json, writes_json};

pub(crate) fn object<E: Error>(value: Value) -> Result<Map<String, Value>, E> {
    match value {
        Value::Object(object) => Ok(object),
        _ => Err(E::custom("expected an object")),
    }
}

pub(crate) fn take<T: DeserializeOwned, E: Error>(
    object: &mut Map<String, Value>,
    key: &'static str,
) -> Result<T, E> {
    let value = object.remove(key);
    let missing = value.is_none();
    T::deserialize(value.unwrap_or_default()).map_err(|error| {
        if missing { E::missing_field(key) } else { E::custom(format_args!("{key}: {error}")) }
    })
}
