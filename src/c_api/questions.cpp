// Counts, ranks, precedence and samples, and the numbers that they give.
#include "c_api/handles.hpp"

#include <algorithm>

using linexact::Integer;
using linexact::c_api::create;
using linexact::c_api::guarded;
using linexact::c_api::required;

/// A number, and then a square matrix row by row.
struct linexact_numbers {
    Integer first;
    std::vector<std::vector<Integer>> rows{};
};

struct linexact_sampler {
    linexact::Sampler sampler;
};

namespace {

const linexact::Poset& poset_of(const linexact_poset* poset) { return required(poset, "the poset")->poset; }

const linexact::Options& options_of(const linexact_context* context) {
    static const linexact::Options defaults;
    return context != nullptr ? context->options : defaults;
}

template <class Answer>
linexact_numbers* numbers_of(Answer answer) {
    return new linexact_numbers{std::move(answer.total), std::move(answer.counts)};
}

void keep_statistics(linexact_context& context, linexact::Statistics statistics) {
    const linexact::Statistics& kept = context.statistics = std::move(statistics);
    context.statistics_view = {kept.engine.c_str(), linexact::name(kept.direction).data(), kept.states, kept.patterns,
                               kept.peak_bytes};
}

}  // namespace

linexact_status linexact_count(linexact_context* context, const linexact_poset* poset, linexact_numbers** numbers) {
    return create(context, numbers, [&] {
        linexact::Statistics statistics;
        Integer count = linexact::count(poset_of(poset), options_of(context), &statistics);
        if (context != nullptr) keep_statistics(*context, std::move(statistics));
        return new linexact_numbers{std::move(count)};
    });
}

linexact_status linexact_ranks(linexact_context* context, const linexact_poset* poset, linexact_numbers** numbers) {
    return create(context, numbers, [&] { return numbers_of(linexact::ranks(poset_of(poset), options_of(context))); });
}

linexact_status linexact_precedence(linexact_context* context, const linexact_poset* poset,
                                    linexact_numbers** numbers) {
    return create(context, numbers,
                  [&] { return numbers_of(linexact::precedence(poset_of(poset), options_of(context))); });
}

linexact_status linexact_precedence_of(linexact_context* context, const linexact_poset* poset, size_t x, size_t y,
                                       linexact_numbers** numbers) {
    return create(context, numbers, [&] {
        return new linexact_numbers{linexact::precedence(poset_of(poset), x, y, options_of(context))};
    });
}

linexact_status linexact_explain(linexact_context* context, const linexact_poset* poset, const char** text) {
    return create(context, text, [&] {
        std::string& explanation = required(context, "the context")->explanation;
        explanation = linexact::explain(poset_of(poset), context->options);
        return explanation.c_str();
    });
}

void linexact_numbers_free(linexact_numbers* numbers) { delete numbers; }

size_t linexact_numbers_size(const linexact_numbers* numbers) {
    return numbers != nullptr ? 1 + numbers->rows.size() * numbers->rows.size() : 0;
}

const fmpz* linexact_numbers_fmpz(const linexact_numbers* numbers, size_t index) {
    if (index >= linexact_numbers_size(numbers)) return nullptr;
    if (index == 0) return numbers->first.get();
    const size_t side = numbers->rows.size();
    return numbers->rows[(index - 1) / side][(index - 1) % side].get();
}

size_t linexact_numbers_digits(const linexact_numbers* numbers, size_t index, unsigned char* digits, size_t capacity) {
    const fmpz* number = linexact_numbers_fmpz(numbers, index);
    if (number == nullptr) return 0;
    const size_t length = (fmpz_bits(number) + 7) / 8;
    if (digits == nullptr || length > capacity) return length;
    if (COEFF_IS_MPZ(*number)) {
        mpz_export(digits, nullptr, -1, 1, 0, 0, COEFF_TO_PTR(*number));
    } else {
        for (size_t place = 0; place < length; ++place) digits[place] = (*number >> (8 * place)) & 0xff;
    }
    return length;
}

linexact_status linexact_sampler_new(linexact_context* context, const linexact_poset* poset,
                                     linexact_sampler** sampler) {
    return create(context, sampler,
                  [&] { return new linexact_sampler{linexact::Sampler(poset_of(poset), options_of(context))}; });
}

void linexact_sampler_free(linexact_sampler* sampler) { delete sampler; }

linexact_status linexact_sampler_draw(linexact_context* context, const linexact_sampler* sampler, size_t samples,
                                      uint64_t seed, uint64_t first, size_t* elements) {
    return guarded(context, [&] {
        for (const linexact::Extension& drawn : required(sampler, "the sampler")->sampler.draw(samples, seed, first)) {
            if (!drawn.empty()) elements = std::ranges::copy(drawn, required(elements, "the array of elements")).out;
        }
    });
}
