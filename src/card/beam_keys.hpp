// The keys that say what collides: `beams` and `pdf`.
#pragma once

#include "card/values.hpp"
#include "setup/settings.hpp"

namespace tevjet {

/// `settings.process` must have been read.
void read_beam_keys(const Fields& card, Settings& settings);

/// The values of the two keys, as a card has them.
CardNode describe_beams(const Settings& settings);
CardNode describe_pdf(const Settings& settings);

}  // namespace tevjet
