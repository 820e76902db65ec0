//! Fig. 5, decided: absorb the connectors that can go, then search for an ordering and a renaming.

use crate::{Budget, Exhausted, Term, connectors::absorb, pairing::Pairing};

/// `P ≡ Q`, for two processes that satisfy the Link Condition.
pub fn congruent_terms(p: &Term, q: &Term, budget: &Budget) -> Result<bool, Exhausted> {
    let (p, q) = (absorb(p, budget)?, absorb(q, budget)?);
    if p.size() != q.size() {
        return Ok(false);
    }
    budget.spend(4 * p.size())?;
    // (E4) renames local links only. No two links can fall together, or one would have three ends.
    let mut pairing = Pairing::new(budget);
    pairing.links = p.free_links().into_iter().map(|x| (x, x)).collect();
    let (mut wanted, mut offered) = (p.parts(), q.parts());
    while !wanted.is_empty() {
        // No link joins a molecule to the rest, so one partner is as good as another.
        let molecule = take_molecule(&mut wanted, budget)?;
        let mut left_over = Vec::new();
        if !pairing.parts(&molecule, &offered, &mut |_, rest| {
            left_over = rest.to_vec();
            Ok(true)
        })? {
            return Ok(false);
        }
        offered = left_over;
    }
    Ok(offered.is_empty())
}

/// Removes one part and all that links lead to from it, each after one that it is linked to.
fn take_molecule<'a>(
    parts: &mut Vec<&'a Term>,
    budget: &Budget,
) -> Result<Vec<&'a Term>, Exhausted> {
    let mut molecule = vec![parts.remove(0)];
    let mut visited = 0;
    while let Some(part) = molecule.get(visited) {
        visited += 1;
        for link in part.links() {
            budget.spend(1 + parts.iter().map(|part| part.size()).sum::<usize>() / 2)?;
            if let Some(index) = parts.iter().position(|part| part.has_link(link)) {
                molecule.push(parts.remove(index));
            }
        }
    }
    Ok(molecule)
}
