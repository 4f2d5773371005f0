#include "cli/commands.hpp"
#include "cli/formatting.hpp"

#include <linexact/linexact.hpp>

#include <random>

namespace linexact::cli {
namespace {

/// Samples are drawn and printed in batches of about so many labels, so that any number of them fits in memory.
constexpr std::size_t labels_in_batch = 1 << 20;

using Counts = std::vector<std::vector<Integer>>;

template <class Items, class Write>
std::string joined(const Items& items, char separator, const Write& write) {
    std::string text;
    for (const auto& item : items) (text += write(item)) += separator;
    if (!text.empty()) text.pop_back();
    return text;
}

std::vector<std::string> labels_of(const Poset& poset, std::string (*write)(std::string_view)) {
    std::vector<std::string> labels;
    for (Element element = 0; element < poset.size(); ++element) labels.push_back(write(poset.label(element)));
    return labels;
}

std::string json_integer(const Integer& value) { return '"' + value.to_string() + '"'; }

std::string exact(const Fraction& fraction) {
    return fraction.numerator.to_string() + (fraction.denominator == 1 ? "" : "/" + fraction.denominator.to_string());
}

std::uint64_t random_seed() {
    std::random_device device;
    return std::uniform_int_distribution<std::uint64_t>()(device);
}

class Query {
public:
    Query(Session& session, const Reading& reading)
        : session_(session),
          arguments_(session.arguments()),
          console_(session.console()),
          poset_(reading.poset),
          json_start_(session.json_start(reading)) {}

    void print_explanation() {
        std::string text = explain(poset_, session_.options());
        if (!text.ends_with('\n')) text += '\n';
        console_.print(arguments_.json ? json_start_ + "\"explanation\":" + json_string(text) + "}\n" : text);
    }

    void print_samples() {
        const std::uint64_t seed = arguments_.seed ? *arguments_.seed : random_seed();
        if (!arguments_.seed && console_.is_watched()) console_.say("drawing with --seed " + std::to_string(seed));
        const Sampler sampler(poset_, session_.options());
        const bool json = arguments_.json;
        const std::vector<std::string> labels = labels_of(poset_, json ? json_string : word_label);
        if (json) console_.print(json_start_ + "\"seed\":\"" + std::to_string(seed) + "\",\"samples\":[");
        const std::uint64_t batch = labels_in_batch / (poset_.size() + 8) + 1;
        for (std::uint64_t drawn = 0; drawn < arguments_.samples;) {
            for (const Extension& extension : sampler.draw(std::min(batch, arguments_.samples - drawn), seed, drawn)) {
                const std::string line = joined(extension, json ? ',' : ' ',
                                                [&](Element element) -> const std::string& { return labels[element]; });
                console_.print(json ? (drawn == 0 ? "[" : ",[") + line + "]" : line + "\n");
                ++drawn;
            }
            session_.watch().tick("sampling", static_cast<double>(drawn) / static_cast<double>(arguments_.samples));
        }
        if (json) console_.print("]}\n");
    }

    void print_ranks() {
        const Ranks found = ranks(poset_, session_.options());
        if (arguments_.json) {
            print_json_table(found.counts, found.total);
            const auto write = [](const Fraction& average) { return json_string(exact(average)); };
            return console_.print(",\"average_ranks\":[" + joined(found.average, ',', write) + "]}\n");
        }
        std::string header = "element";
        for (std::size_t rank = 1; rank <= poset_.size(); ++rank) header += "," + std::to_string(rank);
        console_.print(header + ",average_rank\n");
        print_csv_rows(found.counts, found.total, [&](Element element) {
            const Fraction& average = found.average[element];
            return "," + (arguments_.exact ? exact(average) : quotient(average.numerator, average.denominator));
        });
    }

    void print_precedence() {
        const Precedence found = precedence(poset_, session_.options());
        if (arguments_.json) {
            print_json_table(found.counts, found.total);
            return console_.print("}\n");
        }
        std::string header = "element";
        for (const std::string& label : labels_of(poset_, csv_label)) header += "," + label;
        console_.print(header + "\n");
        print_csv_rows(found.counts, found.total, [](Element) { return ""; });
    }

    void print_pair() {
        const std::string& x = arguments_.pair[0];
        const std::string& y = arguments_.pair[1];
        const Element first = element_named(x);
        const Integer before = precedence(poset_, first, element_named(y), session_.options());
        const bool needs_total = arguments_.json || !arguments_.exact;
        const Integer total = needs_total ? count(poset_, session_.options()) : Integer();
        if (arguments_.json) {
            return console_.print(json_start_ + "\"count\":" + json_integer(total) + ",\"x\":" + json_string(x) +
                                  ",\"y\":" + json_string(y) + ",\"x_before_y\":" + json_integer(before) +
                                  ",\"probability\":" + quotient(before, total) + "}\n");
        }
        console_.print(std::string("x,y,") + (arguments_.exact ? "x_before_y\n" : "probability\n") + csv_label(x) +
                       "," + csv_label(y) + "," + cell(before, total) + "\n");
    }

private:
    [[nodiscard]] Element element_named(const std::string& label) const {
        for (Element element = 0; element < poset_.size(); ++element) {
            if (poset_.label(element) == label) return element;
        }
        throw InputError("the poset has no element '" + label + "'");
    }

    [[nodiscard]] std::string cell(const Integer& count, const Integer& total) const {
        return arguments_.exact ? count.to_string() : quotient(count, total);
    }

    /// A large table takes longer to write than a limit may wait.
    void print_row(const std::string& row, Element element) {
        console_.print(row);
        constexpr std::size_t small_table = 200;
        if (poset_.size() < small_table) return;
        session_.watch().tick("writing", static_cast<double>(element) / static_cast<double>(poset_.size()));
    }

    void print_csv_rows(const Counts& counts, const Integer& total, const std::function<std::string(Element)>& ending) {
        for (Element element = 0; element < poset_.size(); ++element) {
            const std::string cells = joined(counts[element], ',', [&](const Integer& n) { return cell(n, total); });
            print_row(csv_label(poset_.label(element)) + "," + cells + ending(element) + "\n", element);
        }
    }

    void print_json_table(const Counts& counts, const Integer& total) {
        const auto print_matrix = [&](const std::string& key, const std::function<std::string(const Integer&)>& write) {
            console_.print(",\"" + key + "\":[");
            for (Element element = 0; element < poset_.size(); ++element) {
                print_row((element == 0 ? "[" : ",[") + joined(counts[element], ',', write) + "]", element);
            }
            console_.print("]");
        };
        console_.print(json_start_ + "\"count\":" + json_integer(total) + ",\"labels\":[" +
                       joined(labels_of(poset_, json_string), ',', std::identity()) + "]");
        print_matrix("counts", json_integer);
        print_matrix("probabilities", [&](const Integer& count) { return quotient(count, total); });
    }

    Session& session_;
    const Arguments& arguments_;
    Console& console_;
    const Poset& poset_;
    std::string json_start_;
};

}  // namespace

Status run_query(Session& session) {
    return session.for_the_poset([&](const Reading& reading) {
        Query query(session, reading);
        const Command command = session.arguments().command;
        if (command == Command::explain) return query.print_explanation();
        if (command == Command::sample) return query.print_samples();
        if (command == Command::ranks) return query.print_ranks();
        return session.arguments().pair.empty() ? query.print_precedence() : query.print_pair();
    });
}

}  // namespace linexact::cli
