// The densities of a neutron or a nucleus from those of a proton, by isospin symmetry.
#pragma once

#include "pdf/pdf_set.hpp"

namespace tevjet {

/// The average nucleon of a target in which the share z are protons like that of `proton`:
///   u -> z u + (1 - z) d,   d -> z d + (1 - z) u,   and likewise for the antiquarks.
std::shared_ptr<const DensityTable> average_nucleon(std::shared_ptr<const DensityTable> proton,
                                                    double proton_share);

/// The share z of protons in what a set describes, from its numbers of valence quarks, which are
/// 1 + z up and 2 - z down. Empty if it has none of one kind. Sets do not all state it truly.
std::optional<double> measured_proton_share(const PdfSet& set);

}  // namespace tevjet
