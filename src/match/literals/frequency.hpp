#pragma once

#include "simd/byte_class.hpp"

namespace bsgrep::match {

/// A guess at the share of a text's bytes that are in `set`. It only orders choices: the chooser
/// corrects it against the text at hand.
double frequency(const simd::ByteSet& set);

}  // namespace bsgrep::match
