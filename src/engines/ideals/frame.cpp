#include "engines/ideals/frame.hpp"

namespace linexact::ideals {

Framer::Framer(const Dag& covers, Frame& first)
    : covers_(covers), waiting_for_(covers.size()), column_of_(covers.size(), no_column) {
    for (Vertex element = 0; element < covers.size(); ++element) {
        waiting_for_[element] = static_cast<Vertex>(covers.lowers(element).size());
        if (waiting_for_[element] == 0) first.elements_.push_back(element);
    }
    link(first);
}

void Framer::advance(Frame& frame, std::span<const std::uint8_t> addable, Frame& next) {
    newcomers_.clear();
    for (Column column = 0; column < frame.size(); ++column) {
        const Vertex element = frame.element(column);
        if (addable[column] == 0 || std::exchange(waiting_for_[element], no_vertex) == no_vertex) continue;
        for (const Vertex upper : covers_.uppers(element)) {
            if (--waiting_for_[upper] == 0) newcomers_.push_back(upper);
        }
    }
    std::ranges::sort(newcomers_);

    next.elements_.clear();
    auto newcomer = newcomers_.begin();
    for (Column column = 0; column < frame.size(); ++column) {
        const Vertex element = frame.element(column);
        while (newcomer != newcomers_.end() && *newcomer < element) next.elements_.push_back(*newcomer++);
        if (addable[column] != 0 || waiting_for_[element] != no_vertex) next.elements_.push_back(element);
        column_of_[element] = no_column;
    }
    next.elements_.insert(next.elements_.end(), newcomer, newcomers_.end());
    link(next);

    for (Column column = 0; column < frame.size(); ++column) {
        const Column there = frame.beyond_[up][column] = column_of_[frame.element(column)];
        if (there != no_column) next.beyond_[down][there] = column;
    }
}

std::vector<Word> Framer::save() const {
    const std::size_t words = words_for(covers_.size());
    std::vector<Word> rows(2 * words);
    for (Vertex element = 0; element < covers_.size(); ++element) {
        if (was_held(element)) set_bit(rows, element);
        if (column_of_[element] != no_column) set_bit(rows, words * word_bits + element);
    }
    return rows;
}

void Framer::restore(std::span<const Word> saved, Frame& frame) {
    const auto held = [&](Vertex element) { return has_bit(saved, element); };
    frame.elements_.clear();
    for (Vertex element = 0; element < covers_.size(); ++element) {
        const auto lowers = covers_.lowers(element);
        waiting_for_[element] = held(element) ? no_vertex : lowers.size() - std::ranges::count_if(lowers, held);
        column_of_[element] = no_column;
        if (has_bit(saved.subspan(saved.size() / 2), element)) frame.elements_.push_back(element);
    }
    link(frame);
}

void Framer::link(Frame& frame) {
    for (Column column = 0; column < frame.size(); ++column) column_of_[frame.element(column)] = column;
    frame.guards_.clear();
    frame.starts_.assign(1, 0);
    for (const Vertex element : frame.elements_) {
        for (const auto neighbours : {covers_.lowers(element), covers_.uppers(element)}) {
            for (const Vertex neighbour : neighbours) {
                if (column_of_[neighbour] != no_column) frame.guards_.push_back(column_of_[neighbour]);
            }
            frame.starts_.push_back(static_cast<std::uint32_t>(frame.guards_.size()));
        }
    }
    for (std::vector<Column>& beyond : frame.beyond_) beyond.assign(frame.size(), no_column);
}

}  // namespace linexact::ideals
