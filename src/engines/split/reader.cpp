#include "engines/split/reader.hpp"

#include <algorithm>

namespace linexact::split {

Reader::Reader(const KeptTable& table, Context& context)
    : table_(table),
      shape_(table.shape_),
      graph_(table.graph_),
      values_(table.values_),
      moduli_(table.moduli_),
      width_(moduli_.width),
      pacer_(context),
      kernel_(moduli_, pacer_),
      multiplier_(shape_.size() + 1, width_, context),
      product_store_(context.memory()) {}

Polynomial Reader::scale(Polynomial number, std::size_t before, std::size_t after) {
    const Polynomial factorials{table_.factorials_.data(), shape_.size() + 1};
    return multiply(multiply(number, coefficient(factorials, before)), coefficient(factorials, after));
}

Integer Reader::integer(Polynomial number) {
    Integer value;
    for (std::size_t lane = 0; lane < table_.units_.size(); ++lane) {
        fmpz_addmul_ui(value.get(), table_.units_[lane].get(), number.residues[lane]);
    }
    fmpz_mod(value.get(), value.get(), table_.modulus_.get());
    pacer_.step(width_ * width_ / 8);
    return value;
}

void Reader::look_at(const Set& state) {
    movers_.clear();
    shape_.for_each_minimal(state, [&](Vertex mover) { movers_.push_back(mover); });
    live_sources_.clear();
    shape_.for_each_live_source(state, [&](Vertex source) { live_sources_.push_back(source); });
    pacer_.step(shape_.size() * shape_.words());
}

std::span<const Polynomial> Reader::products_after(std::span<const Ref> parts) {
    products_.assign(parts.size(), values_.of(one));
    if (parts.size() < 2) return products_;
    std::size_t length = 1;
    for (const Ref part : parts) length += values_.of(part).length - 1;
    product_store_.ensure((parts.size() - 2) * length * width_);
    products_[parts.size() - 2] = values_.of(parts.back());
    for (std::size_t index = parts.size() - 2; index-- > 0;) {
        const Polynomial product = multiply(values_.of(parts[index + 1]), products_[index + 1]);
        Residue* room = &product_store_[index * length * width_];
        std::copy_n(product.residues, product.length * width_, room);
        products_[index] = {room, product.length};
    }
    return products_;
}

}  // namespace linexact::split
