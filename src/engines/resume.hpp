// What the planner needs to know of checkpoints; the engines' side is runtime/checkpoint.hpp. All processes of
// context.cluster() make these calls together. Without Options::checkpoint they cost nothing.
#pragma once

#include "poset/dag.hpp"
#include "runtime/checkpoint.hpp"

namespace linexact {

/// Creates the folder, or refuses one that is another poset's. Called once for each count.
inline void claim_checkpoint_folder(const Dag& whole, Context& context) {
    if (!context.options().checkpoint.empty()) Checkpoint::claim_folder(fingerprint(whole), context);
}

/// Whether the engine has saved work on this piece, turned the way it got it.
[[nodiscard]] inline bool has_checkpoint(std::string_view engine, const Dag& piece, Context& context) {
    return !context.options().checkpoint.empty() && Checkpoint::exists(engine, fingerprint(piece), context);
}

}  // namespace linexact
