#include "runtime/vector_path.hpp"

namespace linexact {

VectorPath best_vector_path() {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
        return wide ? VectorPath::avx512 : VectorPath::avx2;
    }
#endif
    return VectorPath::portable;
}

}  // namespace linexact
