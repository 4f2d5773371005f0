#include "engines/orbits/post.hpp"

#include "cluster/collective.hpp"

#include <algorithm>

namespace linexact::orbits {
namespace {

/// Of all the bundles on one desk, which should stay in the second-level cache.
constexpr std::size_t desk_words = 1 << 13;
constexpr std::size_t fewest_in_bundle = 32;
constexpr std::size_t most_in_bundle = 256;

}  // namespace

Post::Post(RecordShape shape, std::size_t tables, std::size_t workers, Receiver receiver, Context& context)
    : shape_(shape),
      tables_(tables),
      receiver_(std::move(receiver)),
      context_(context),
      processes_(process_count(context.cluster())),
      rank_(process_rank(context.cluster())),
      outboxes_(processes_) {
    const std::size_t records = desk_words / shape.words() / (tables + processes_ - 1);
    bundle_words_ =
        shape.words() * (tables == 1 ? fewest_in_bundle : std::clamp(records, fewest_in_bundle, most_in_bundle));
    desks_.reserve(workers);
    for (unsigned worker = 0; worker < workers; ++worker) desks_.emplace_back(*this, worker);
    for (Outbox& outbox : outboxes_) {
        outbox.words = Buffer<Word>(context.memory());
        inboxes_.emplace_back(context.memory());
    }
}

void Post::Desk::open() {
    bundles_.resize((post_.tables_ + post_.processes_) * post_.bundle_words_);
    filled_.resize(post_.tables_ + post_.processes_);
}

void Post::Desk::dispatch(std::size_t bundle) {
    const std::span<const Word> records(&bundles_[bundle * post_.bundle_words_], std::exchange(filled_[bundle], 0));
    if (records.empty()) return;
    if (bundle < post_.tables_) return post_.receiver_(bundle, records, worker_);
    Outbox& outbox = post_.outboxes_[bundle - post_.tables_];
    const std::lock_guard lock(outbox.mutex);
    outbox.words.ensure(outbox.filled + records.size());
    std::ranges::copy(records, &outbox.words[outbox.filled]);
    outbox.filled += records.size();
}

void Post::dispatch_all(std::size_t first_bundle, std::size_t end_bundle) {
    const auto dispatch = [&](Desk& desk, std::size_t bundle) {
        if (!desk.filled_.empty()) desk.dispatch(bundle);
    };
    context_.parallel_for(desks_.size(), [&](std::size_t desk, unsigned /*worker*/) {
        // Desks start at different tables, so that they seldom meet.
        const std::size_t bundles = end_bundle - first_bundle;
        for (std::size_t step = 0; step < bundles; ++step) {
            dispatch(desks_[desk], first_bundle + (step + desk * bundles / desks_.size()) % bundles);
        }
    });
}

/// Each message ends with a word that tells whether its sender has more.
bool Post::exchange(bool more) {
    dispatch_all(tables_, tables_ + processes_);
    std::vector<Cluster::Message> outgoing;
    for (Outbox& outbox : outboxes_) {
        outbox.words.ensure(outbox.filled + 1);
        outbox.words[outbox.filled++] = more ? 1 : 0;
        outgoing.push_back(std::as_bytes(std::span(outbox.words.data(), std::exchange(outbox.filled, 0))));
    }
    std::vector<std::span<const Word>> lots;
    std::vector<const Word*> flags;
    const std::size_t lot_words = 1024 * shape_.words();
    context_.cluster()->exchange(outgoing, [&](unsigned sender, std::size_t bytes) {
        Buffer<Word>& inbox = inboxes_[sender];
        const std::size_t words = bytes / sizeof(Word) - 1;
        inbox.ensure(words + 1);
        flags.push_back(&inbox[words]);
        for (std::size_t start = 0; start < words; start += lot_words) {
            lots.emplace_back(&inbox[start], std::min(lot_words, words - start));
        }
        return reinterpret_cast<std::byte*>(inbox.data());
    });
    const auto sort_out = [&](std::size_t lot, unsigned worker) {
        for (std::size_t start = 0; start < lots[lot].size(); start += shape_.words()) {
            const Word* const record = &lots[lot][start];
            std::copy_n(record + shape_.key_words, shape_.limbs, desks_[worker].address(record, shape_.key_words));
        }
    };
    for_each_task(lots.size(), sort_out);
    return std::ranges::any_of(flags, [](const Word* flag) { return *flag != 0; });
}

void Post::for_each_task(std::size_t tasks, const std::function<void(std::size_t, unsigned)>& job) {
    if (desks_.size() > 1) return context_.parallel_for(tasks, job);
    for (std::size_t task = 0; task < tasks; ++task) {
        context_.poll();
        job(task, 0);
    }
}

bool Post::deliver(bool more) {
    if (processes_ > 1) more = exchange(more);
    if (!more) dispatch_all(0, tables_);
    return more;
}

}  // namespace linexact::orbits
