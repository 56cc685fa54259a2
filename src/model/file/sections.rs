//! The sections of a file of format version 2. Each is a tag of four letters, a length, and its content.
//!
//! A tag that starts with a capital cannot be left out without changing the model's answers, so a reader
//! that does not know it refuses the file. Any other is carried along unread.

use super::metadata::Metadata;
use super::records::{decode_axes, decode_blocks, encode_axes};
use crate::model::calibration::Calibration;
use crate::model::codec::{Reader, Writer};
use crate::model::local::Local;
use crate::model::network::{Connection, Contact, HalfPath, Link, Wells};
use crate::model::{Block, Model, Network, Partition};
use crate::support::error::{Result, fail};
use crate::support::memory;

const TAGS: [&str; 9] = ["AXES", "BLKS", "SITE", "NETW", "SEAM", "PLAN", "TILE", "WELL", "CALB"];

/// In place of the side of a path that has no row.
const NO_ROW: usize = 255;

fn section(out: &mut Writer, tag: &str, content: &dyn Fn(&mut Writer) -> Result<()>) -> Result<()> {
    out.raw(tag.as_bytes())?;
    out.integer(0)?;
    let start = out.bytes.len();
    content(out)?;
    let length = (out.bytes.len() - start) as u64;
    out.bytes[start - 8..start].copy_from_slice(&length.to_le_bytes());
    Ok(())
}

pub(super) fn encode(model: &Model, out: &mut Writer) -> Result<()> {
    let Model { blocks, network, .. } = model;
    section(out, "AXES", &|out| encode_axes(model, out))?;
    section(out, "BLKS", &|out| blocks.iter().try_for_each(|block| block.encode(out)))?;
    if blocks.iter().all(|block| block.depth.is_finite()) {
        let site = |Block { centre: [x, y, z], depth, .. }: &Block| [*x, *y, *z, *depth];
        section(out, "SITE", &|out| blocks.iter().try_for_each(|block| out.reals(&site(block))))?;
    }
    section(out, "NETW", &|out| encode_network(network, out))?;
    if !network.seams.is_empty() {
        section(out, "SEAM", &|out| {
            out.integer(network.seams.len())?;
            network.seams.iter().try_for_each(|contact| encode_contact(contact, out))
        })?;
    }
    if !network.plain.is_empty() {
        section(out, "PLAN", &|out| network.plain.iter().try_for_each(|law| law.encode(out)))?;
    }
    if let Some(local) = &model.local {
        section(out, "TILE", &|out| local.encode(out))?;
    }
    if !network.wells.known.is_empty() {
        section(out, "WELL", &|out| {
            network.wells.encode(out)?;
            out.byte(network.wells.carry_inertia.into())?;
            network.wells.known.iter().try_for_each(|well| out.optional(well.error))
        })?;
    }
    if let Some(calibration) = &model.calibration {
        section(out, "CALB", &|out| {
            calibration.encode(out)?;
            out.optional(calibration.expected_error)
        })?;
    }
    out.raw(&model.unknown_sections)
}

/// The contents of the sections, by `TAGS`.
struct Sections<'a>([Option<&'a [u8]>; TAGS.len()]);

impl<'a> Sections<'a> {
    /// Also returns the sections that are not known, whole.
    fn split(input: &mut Reader<'a>) -> Result<(Self, Vec<u8>)> {
        let (mut known, mut unknown) = ([None; TAGS.len()], Writer::default());
        while !input.rest.is_empty() {
            let whole = input.rest;
            let (tag, length) = (input.raw(4)?, input.count(1)?);
            let (content, name) = (input.raw(length)?, tag.escape_ascii());
            match TAGS.iter().position(|known| known.as_bytes() == tag) {
                Some(index) if known[index].replace(content).is_none() => {}
                Some(_) => fail!(Format, "it has the section {name} twice"),
                None if tag[0].is_ascii_lowercase() => {
                    unknown.raw(&whole[..whole.len() - input.rest.len()])?
                }
                None => fail!(
                    Format,
                    "forchup {} does not know its section {name}, so it needs a newer one",
                    env!("CARGO_PKG_VERSION")
                ),
            }
        }
        Ok((Self(known), unknown.bytes))
    }

    fn optional<T>(&self, tag: &str, read: impl FnOnce(&mut Reader) -> Result<T>) -> Result<Option<T>> {
        let Some(rest) =
            TAGS.iter().zip(self.0).find_map(|(known, content)| content.filter(|_| *known == tag))
        else {
            return Ok(None);
        };
        let mut input = Reader { rest };
        let found = read(&mut input).and_then(|found| input.finish().map(|()| Some(found)));
        found.map_err(|error| error.within(format_args!("section {tag}")))
    }

    fn required<T>(&self, tag: &str, read: impl FnOnce(&mut Reader) -> Result<T>) -> Result<T> {
        self.optional(tag, read)?.map_or_else(|| fail!(Format, "it lacks the section {tag}"), Ok)
    }
}

pub(super) fn decode(input: &mut Reader, metadata: Metadata) -> Result<Model> {
    let (sections, unknown_sections) = Sections::split(input)?;
    let (partition, widths) = sections.required("AXES", |input| decode_axes(input, &metadata))?;
    let mut blocks =
        sections.required("BLKS", |input| decode_blocks(input, &metadata, &partition, &widths))?;
    sections.optional("SITE", |input| {
        blocks.iter_mut().try_for_each(|block| {
            input.reals(&mut block.centre)?;
            input.real().map(|depth| block.depth = depth)
        })
    })?;
    let (first, count) = (metadata.first_block, blocks.len());
    let seams = sections.optional("SEAM", |input| {
        let seams = input.items(48, decode_contact)?;
        let held = first..first + count;
        if !seams.iter().all(|seam| {
            held.contains(&seam.block) && seam.other != seam.block && seam.other < partition.block_count()
        }) {
            fail!(Format, "a seam must lead from a block of this piece to another block");
        }
        Ok(seams)
    })?;
    let mut network = sections.required("NETW", |input| {
        decode_network(input, &partition, first, &blocks, seams.unwrap_or_default())
    })?;
    sections.optional("PLAN", |input| {
        (0..network.link_count())
            .try_for_each(|_| memory::push(&mut network.plain, Connection::decode(input)?))
    })?;
    let local = sections.optional("TILE", |input| Local::decode(input, &partition, count))?;
    sections.optional("WELL", |input| {
        network.wells = Wells::decode(input, count)?;
        network.wells.carry_inertia = input.flag()?;
        network.wells.known.iter_mut().try_for_each(|well| input.optional().map(|error| well.error = error))
    })?;
    let calibration = sections.optional("CALB", |input| {
        let calibration = Calibration::decode(input, count)?;
        Ok(Calibration { expected_error: input.optional()?, ..calibration })
    })?;
    if calibration.is_some() != metadata.calibrated {
        fail!(Format, "it must have the section CALB if it is calibrated, and only then");
    }
    Ok(Model {
        local,
        calibration,
        unknown_sections,
        ..metadata.into_model(partition, widths, blocks, network)?
    })
}

fn encode_network(network: &Network, out: &mut Writer) -> Result<()> {
    out.integer(network.link_count())?;
    for (pair, link) in network.links() {
        pair.into_iter().try_for_each(|block| out.raw(&(block as u32).to_le_bytes()))?;
        link.law.encode(out)?;
        out.reals(&[link.multiplier])?;
        out.byte(link.through_face.into())?;
    }
    network.side_connections().try_for_each(|(_, law)| law.encode(out))
}

fn decode_network(
    input: &mut Reader,
    partition: &Partition,
    first: usize,
    blocks: &[Block],
    seams: Vec<Contact>,
) -> Result<Network> {
    let mut last = None;
    let links = input.items(33, |input| {
        let word = u64::from_le_bytes(input.word()?);
        let pair @ [low, high] = [word as u32 as usize, (word >> 32) as usize];
        if !(first <= low && low < high && high < first + blocks.len() && last.replace(pair) < Some(pair)) {
            fail!(Format, "the connection of blocks {low} and {high} is out of order or of range");
        }
        Ok((
            pair,
            Link { law: Connection::decode(input)?, multiplier: input.size()?, through_face: input.flag()? },
        ))
    })?;
    let count = links.len();
    let mut network = Network::new(partition, first, blocks, links.into_iter(), seams)?;
    if network.link_count() != count
        || network.links().any(|(pair, link)| link.through_face && network.axis(pair).is_none())
    {
        fail!(Format, "all neighbours must have a connection, and only they can share a face");
    }
    for slot in count..network.connection_count() {
        network.set_connection(slot, Connection::decode(input)?);
    }
    Ok(network)
}

/// A 1 / T and F. The first is written as -1 where it is infinite.
fn encode_law([resistance, inertia]: [f64; 2], out: &mut Writer) -> Result<()> {
    out.reals(&if resistance.is_finite() { [resistance, inertia] } else { [-1.0, 0.0] })
}

fn decode_law(input: &mut Reader) -> Result<[f64; 2]> {
    let (resistance, inertia) = (input.real()?, input.size()?);
    Ok([if resistance < 0.0 { f64::INFINITY } else { resistance }, inertia])
}

fn encode_contact(contact: &Contact, out: &mut Writer) -> Result<()> {
    [contact.block, contact.other, contact.face.len()]
        .into_iter()
        .try_for_each(|value| out.integer(value))?;
    contact.face.iter().try_for_each(|&half| encode_law(half, out))?;
    out.integer(contact.depths.len())?;
    contact.depths.iter().try_for_each(|&depth| out.optional(depth))?;
    out.list(&contact.multipliers)?;
    out.reals(&[contact.detour])?;
    out.integer(contact.paths.len())?;
    contact.paths.iter().try_for_each(|path| {
        out.integer(path.tube)?;
        let (side, row) = path.row.unwrap_or((NO_ROW, [0.0; 2]));
        out.byte(side as u8)?;
        [row, path.access, path.half].into_iter().try_for_each(|law| encode_law(law, out))?;
        out.reals(&[path.multiplier])
    })
}

fn decode_contact(input: &mut Reader) -> Result<Contact> {
    let path = |input: &mut Reader| {
        Ok(HalfPath {
            tube: input.integer()?,
            row: Some((usize::from(input.byte()?), decode_law(input)?)).filter(|row| row.0 != NO_ROW),
            access: decode_law(input)?,
            half: decode_law(input)?,
            multiplier: input.size()?,
        })
    };
    let contact = Contact {
        block: input.integer()?,
        other: input.integer()?,
        face: input.items(16, decode_law)?,
        depths: input.items(9, Reader::optional)?,
        multipliers: input.items(8, Reader::size)?,
        detour: input.real()?,
        paths: input.items(65, path)?,
    };
    if ![0, contact.face.len()].contains(&contact.multipliers.len()) {
        fail!(Format, "a seam must have a multiplier for each half-cell, or none");
    }
    if contact.paths.iter().any(|path| path.tube >= contact.paths.len()) {
        fail!(Format, "a seam has more tubes than paths");
    }
    Ok(contact)
}
