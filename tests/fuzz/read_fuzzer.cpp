// Whatever the bytes, a reader gives posets with distinct labels or errors that name their place.
#include <linexact/errors.hpp>
#include <linexact/read.hpp>

#include <cstdlib>
#include <set>
#include <sstream>

namespace {

using namespace linexact;

constexpr Format fuzzed_format = Format::FUZZED_FORMAT;

void require(bool condition) {
    if (!condition) std::abort();
}

/// Taken from the length, so that the seeds stay ordinary files.
ReadOptions options_for(std::size_t size) {
    ReadOptions options{fuzzed_format};
    if (size % 2 == 0) return fuzzed_format == Format::dot ? ReadOptions{} : options;
    if (fuzzed_format == Format::automatic) options.format = static_cast<Format>(size / 2 % 3);
    options.header = static_cast<Header>(size / 6 % 3);
    options.separator = static_cast<Separator>(size / 18 % 5);
    if (size % 7 == 0) options.either_will_do = [](const Poset&, const Poset&) { return true; };
    return options;
}

void check(const Poset& poset) {
    std::set<std::string> labels;
    for (Element element = 0; element < poset.size(); ++element) require(labels.insert(poset.label(element)).second);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::istringstream in(std::string(reinterpret_cast<const char*>(data), size));
    Options limits;
    limits.memory_limit = 4 << 20;
    Reader reader(in, "input", options_for(size), limits);
    // Every call uses up a line, so more calls than bytes would be a loop without end.
    for (std::size_t calls = 0; calls <= size + 1; ++calls) {
        try {
            const std::optional<Reading> reading = reader.next();
            if (!reading) return 0;
            check(reading->poset);
        } catch (const InputError& error) {
            require(std::string_view(error.what()).starts_with("input:"));
        } catch (const LimitError& error) {
            require(error.limit() == Limit::memory);
        }
    }
    std::abort();
}
