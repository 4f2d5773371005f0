#include "io/draft.hpp"

#include "io/limits.hpp"
#include "io/words.hpp"

namespace linexact::io {
namespace {

std::string past_limit(std::size_t limit, const std::string& things) {
    return "more than the limit of " + std::to_string(limit) + " " + things;
}

bool is_generated(std::string_view id) {
    for (const std::string_view start : {"", "n", "node", "node_"}) {
        if (id.starts_with(start) && natural(id.substr(start.size()))) return true;
    }
    return false;
}

}  // namespace

Id Draft::element(std::string_view label) {
    if (label.size() > most_label_bytes) text_->fail(cited(label) + " has " + past_limit(most_label_bytes, "bytes"));
    const Id id = labels_.add(label);
    if (id >= most_elements) text_->fail("the file has " + past_limit(most_elements, "elements"));
    text_->step();
    return id;
}

void Draft::set_size(std::uint64_t size) {
    if (size > most_elements) {
        text_->fail("a size of " + std::to_string(size) + " is " + past_limit(most_elements, "elements"));
    }
    size_ = static_cast<Id>(size);
}

void Draft::relate(Id lower, Id upper, std::size_t line) {
    if (link_count_ == links_.size()) {
        if (link_count_ == most_relations) text_->fail(line, "the file has " + past_limit(most_relations, "relations"));
        links_.resize(std::min(link_count_ + link_count_ / 4 + 64, most_relations));
    }
    links_[link_count_++] = {lower, upper, static_cast<std::uint32_t>(line)};
    text_->step();
}

void Draft::drop_loops() {
    const auto is_loop = [](const Link& link) { return link.lower == link.upper; };
    link_count_ = std::remove_if(links().begin(), links().end(), is_loop) - links().begin();
}

std::vector<Id> Draft::sorted_elements() const {
    struct Node {
        Id lowers_left = 0;
        Id last_link_plus_one = 0;
    };
    struct Step {
        Id upper;
        Id previous_link_plus_one;
    };
    std::vector<Node> nodes(size());
    std::vector<Step> steps;
    steps.reserve(link_count_);
    for (const Link& link : links()) {
        text_->step();
        ++nodes[link.upper].lowers_left;
        steps.push_back({link.upper, std::exchange(nodes[link.lower].last_link_plus_one, steps.size() + 1)});
    }
    std::vector<Id> sorted;
    sorted.reserve(size());
    for (Id element = 0; element < size(); ++element) {
        if (nodes[element].lowers_left == 0) sorted.push_back(element);
    }
    for (std::size_t done = 0; done < sorted.size(); ++done) {
        for (Id link = nodes[sorted[done]].last_link_plus_one; link != 0;
             link = steps[link - 1].previous_link_plus_one) {
            text_->step();
            if (--nodes[steps[link - 1].upper].lowers_left == 0) sorted.push_back(steps[link - 1].upper);
        }
    }
    return sorted;
}

void Captions::set(Id element, std::string_view caption) {
    if (caption.empty() || caption.size() > most_label_bytes) return;
    text_plus_one_.ensure(element + 1);
    text_plus_one_[element] = texts_.add(caption) + 1;
}

void Captions::apply_to(Draft& draft, Text& text) const {
    if (texts_.size() == 0) return;
    Labels labels(text.memory());
    for (Id element = 0; element < draft.size(); ++element) {
        text.step();
        const Id caption = element < text_plus_one_.size() ? text_plus_one_[element] : 0;
        const std::string_view id = draft.labels()[element];
        if (labels.add(caption != 0 && is_generated(id) ? texts_[caption - 1] : id) != element) {
            return draft.add_note("the nodes go by their ids, because their labels repeat");
        }
    }
    draft.relabel(std::move(labels));
}

}  // namespace linexact::io
