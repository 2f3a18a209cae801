#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "rewrite/changes.hpp"
#include "rewrite/original.hpp"
#include "rewrite/refusal.hpp"
#include "rewrite/rewrite.hpp"
#include "rewrite/targets.hpp"

namespace bsgrep::rewrite {

struct Result {
  const Target* target;
  std::uint64_t changes = 0;
  std::optional<Refusal> refusal;
};

/// Says where the changes to a file go. It is asked only about a file that has some.
using Destination = std::function<std::unique_ptr<Changes>(const Original&)>;

/// Takes some files through an ordinary search, and hands on what it would print as replaced. So
/// every way of choosing lines applies. The fault of one file does not hinder the others.
std::vector<Result> edit_batch(const Task& task, std::span<const Target> targets,
                               std::size_t threads, const Destination& destination);

}  // namespace bsgrep::rewrite
