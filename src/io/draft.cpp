#include "io/draft.hpp"

#include "io/text/limits.hpp"
#include "io/text/words.hpp"

namespace linexact::io {
namespace {

std::string past_limit(std::size_t limit, const std::string& things) {
    return "more than the limit of " + std::to_string(limit) + " " + things;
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

}  // namespace linexact::io
