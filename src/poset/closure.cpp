#include "poset/closure.hpp"

namespace linexact {

Closure::Closure(const Dag& dag, Context& context)
    : words_(words_for(dag.size())),
      above_(context.memory(), dag.size() * words_),
      below_(context.memory(), dag.size() * words_) {
    Pacer pacer(context);
    const auto gather = [&](Buffer<Word>& rows, Vertex vertex, std::span<const Vertex> neighbours) {
        const std::span<Word> row(&rows[vertex * words_], words_);
        for (const Vertex neighbour : neighbours) {
            unite(row, {&rows[neighbour * words_], words_});
            set_bit(row, neighbour);
            pacer.step(words_);
        }
    };
    for (Vertex vertex = 0; vertex < dag.size(); ++vertex) gather(below_, vertex, dag.lowers(vertex));
    for (Vertex vertex = dag.size(); vertex-- > 0;) gather(above_, vertex, dag.uppers(vertex));
}

}  // namespace linexact
