// What one orbit contributes: a record for each element that its ideal can take, or one for its mirror image.
#pragma once

#include "engines/orbits/chooser.hpp"
#include "engines/orbits/post.hpp"
#include "engines/orbits/rules.hpp"

#include <gmp.h>

#include <cstring>

namespace linexact::orbits {

/// One for each thread.
template <class Set>
class alignas(64) Stepper {
public:
    Stepper(const Rules& rules, const Group& group, Context& context)
        : rules_(rules), chooser_(group, rules.covers.size(), context) {}

    /// Sends the record's value, as `limbs` limbs, to the orbit of each ideal with one more element.
    template <class Path>
    void send_upwards(Path path, const Word* record, RecordShape shape, std::size_t limbs, Post::Desk& desk) {
        load(ideal_, record, shape.key_words);
        chooser_.choose_above(path, ideal_, rules_.addable(path, ideal_), [&](const Set& choice) {
            Word* const value = address(choice, desk);
            value[limbs - 1] = 0;
            copy_limbs(record + shape.key_words, shape.limbs, value);
        });
    }

    /// Sends the value, times the order of the stabiliser there, to the orbit of the mirrored complement. That takes
    /// one more limb.
    template <class Path>
    void send_to_mirror(Path path, const Word* record, RecordShape shape, Post::Desk& desk) {
        load(ideal_, record, shape.key_words);
        ideal_ = rules_.mirror.pull_back(path, 0, rules_.complement(ideal_));
        const auto choice = chooser_.choose(path, ideal_);
        Word* const value = address(choice.ideal, desk);
        value[shape.limbs] =
            mpn_mul_1(value, record + shape.key_words, static_cast<mp_size_t>(shape.limbs), choice.stabiliser);
    }

private:
    static Word* address(SmallSet ideal, Post::Desk& desk) {
        const std::array key{static_cast<Word>(ideal), static_cast<Word>(ideal >> word_bits)};
        return desk.address(key.data(), key.size());
    }
    static Word* address(const LargeSet& ideal, Post::Desk& desk) { return desk.address(ideal.data(), ideal.size()); }

    /// Most values are so short that a call to memcpy would cost more than the copy.
    static void copy_limbs(const Word* from, std::size_t limbs, Word* to) {
        if (limbs == 1) {
            *to = *from;
        } else if (limbs <= 4) {
            std::memcpy(to, from, 2 * sizeof(Word));
            std::memcpy(to + limbs - 2, from + limbs - 2, 2 * sizeof(Word));
        } else {
            std::copy_n(from, limbs, to);
        }
    }

    const Rules& rules_;
    Chooser<Set> chooser_;
    Set ideal_{};
};

}  // namespace linexact::orbits
