//! From the flags of `fuzz` to the plan of its campaign.

use clap::{
    ValueEnum,
    builder::{PossibleValue, PossibleValuesParser},
};
use itertools::Itertools;

use super::Args;
use crate::{
    cli::failure::Failure,
    io::reading_name::ReadingName,
    testing::{
        campaign::Plan, external::External, feature::Features, generate::Profile,
        property::PROPERTIES,
    },
};

/// The names that `--profile` takes for several profiles, with their help.
const GROUPS: [(&str, &[Profile], &str); 2] = [
    (
        "extensions",
        Profile::EXTENSIONS,
        "All the profiles with guards, anchors and grids",
    ),
    (
        "lmntal",
        Profile::LMNTAL,
        "All the profiles with the rest of LMNtal",
    ),
];

pub(super) fn profile_names() -> PossibleValuesParser {
    let groups = GROUPS.map(|(name, _, help)| PossibleValue::new(name).help(help));
    let each = Profile::value_variants().iter();
    each.filter_map(Profile::to_possible_value)
        .chain(groups)
        .into()
}

fn named_profiles(args: &Args) -> Vec<Profile> {
    let profiles = args.profile.iter().flat_map(|name| {
        let group = GROUPS.iter().filter(move |group| group.0 == name);
        group
            .flat_map(|group| group.1)
            .copied()
            .chain(Profile::from_str(name, false))
    });
    profiles.collect()
}

/// What the flags leave open is as in the `earlier` plan of the folder, if there is one.
pub(super) fn plan(
    args: &Args,
    external: Option<&External>,
    earlier: Option<&Plan>,
) -> Result<Plan, Failure> {
    let mut plan = Plan::new(args.seed.or(earlier.map(|own| own.seed)).unwrap_or(0));
    plan.features = args
        .features
        .allowed()?
        .or(earlier.and_then(|own| own.features));
    plan.exhaustive = args.exhaustive;
    plan.budget = args.budget;
    plan.against.clone_from(&args.peer.against);
    plan.against_lines.clone_from(&args.peer.against_lines);
    let is_named = |name: &str| {
        args.property.iter().any(|named| named == name)
            || (external.is_some() && name == PROPERTIES[0].name)
    };
    let named = PROPERTIES
        .iter()
        .filter(|property| is_named(property.name))
        .collect_vec();
    plan.properties = named
        .iter()
        .map(|property| property.name.to_owned())
        .collect();
    if let Some(reading) = args.reading {
        plan.readings = vec![reading];
    } else if external.is_some_and(|external| !external.takes_reading()) {
        plan.readings = vec![ReadingName::Printed];
    }
    let takes_large = named.is_empty() || named.iter().any(|property| property.scales);
    let allowed = plan.features.unwrap_or(Features::ALL).usable();
    let obstacle = |profile: Profile| {
        if profile.is_large() && !takes_large {
            Some("is beyond the reference, which these properties need".into())
        } else if args.features.paper && !Profile::ALL.contains(&profile) {
            Some("is beyond the paper, which --paper keeps to".into())
        } else {
            let missing = profile.required() - allowed;
            (missing != Features::NONE)
                .then(|| format!("needs the features {}", profile.required()))
        }
    };
    let wanted = named_profiles(args);
    // A group gives those of its profiles that can be had.
    let has_none = wanted.iter().all(|&one| obstacle(one).is_some());
    for &one in wanted
        .iter()
        .filter(|one| has_none || args.profile.contains(&one.name()))
    {
        if let Some(why) = obstacle(one) {
            return Err(Failure::bad_input(format_args!(
                "the profile `{}` {why}",
                one.name()
            )));
        }
    }
    let keeps_to_paper = external.is_some() && !args.features.are_listed();
    match earlier.filter(|own| own.exhaustive.is_none()) {
        _ if args.exhaustive.is_some() => plan.profiles.clear(),
        _ if !wanted.is_empty() => plan.profiles.retain(|one| wanted.contains(one)),
        // The default mix may have gained a profile since.
        Some(earlier) => plan.profiles.clone_from(&earlier.profiles),
        None => plan
            .profiles
            .retain(|one| !keeps_to_paper || Profile::ALL.contains(one)),
    }
    plan.profiles.retain(|&one| obstacle(one).is_none());
    Ok(plan)
}
