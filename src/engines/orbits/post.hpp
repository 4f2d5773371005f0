// Carrying records to the tables that own their keys, in this process or another. They travel in bundles, so that a
// table is locked seldom and its memory can be fetched ahead.
#pragma once

#include "engines/orbits/level.hpp"

namespace linexact::orbits {

class Post {
public:
    /// Gets records for one table, on any thread.
    using Receiver = std::function<void(std::size_t table, std::span<const Word> records, unsigned worker)>;

    /// Where one thread writes its records.
    class alignas(64) Desk {
    public:
        Desk(Post& post, unsigned worker) : post_(post), worker_(worker), bundles_(post.context_.memory()) {}

        /// Copies the key, and gives the room for its value.
        Word* address(const Word* key, std::size_t key_words) {
            if (filled_.empty()) open();
            Address address(key, key_words);
            const std::size_t process = address.take(post_.processes_);
            const std::size_t bundle = process == post_.rank_ ? address.take(post_.tables_) : post_.tables_ + process;
            if (filled_[bundle] == post_.bundle_words_) dispatch(bundle);
            Word* const record = &bundles_[bundle * post_.bundle_words_ + filled_[bundle]];
            filled_[bundle] += post_.shape_.words();
            for (std::size_t word = 0; word < key_words; ++word) record[word] = key[word];
            return record + key_words;
        }

    private:
        friend class Post;
        void open();
        void dispatch(std::size_t bundle);

        Post& post_;
        unsigned worker_;
        /// One for each table, then one for each process.
        Buffer<Word> bundles_;
        std::vector<std::size_t> filled_;
    };

    Post(RecordShape shape, std::size_t tables, std::size_t workers, Receiver receiver, Context& context);

    [[nodiscard]] Desk& desk(unsigned worker) { return desks_[worker]; }
    /// Like Context::parallel_for, on no more threads than there are desks.
    void for_each_task(std::size_t tasks, const std::function<void(std::size_t task, unsigned worker)>& job);
    /// All processes call this together. It returns whether any has `more`; if none has, all records have arrived.
    bool deliver(bool more);

private:
    struct Outbox {
        Buffer<Word> words;
        std::size_t filled = 0;
        std::mutex mutex;
    };

    void dispatch_all(std::size_t first_bundle, std::size_t end_bundle);
    bool exchange(bool more);

    RecordShape shape_;
    std::size_t tables_;
    Receiver receiver_;
    Context& context_;
    std::size_t processes_;
    std::size_t rank_;
    std::size_t bundle_words_;
    std::vector<Desk> desks_;
    std::vector<Outbox> outboxes_;
    std::vector<Buffer<Word>> inboxes_;
};

}  // namespace linexact::orbits
