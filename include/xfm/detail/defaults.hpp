// The default members of a trs. Only affine/trs.hpp includes this, and it ends the macro.
#ifndef XFM_DETAIL_DEFAULTS_HPP
#define XFM_DETAIL_DEFAULTS_HPP

#include "bits.hpp"

namespace xfm::detail::inline XFM_ISA {

// An implicit constructor cannot carry XFM_TAG, so every file shares one copy, and
// at -O0 that must use no float register. GCC manages that with the function, and Clang with the constant.
#if defined(__clang__) && !defined(__CUDACC__)
template <class X, int... Value>
inline constexpr X zerosAndOnes = [] {
    using T = scalar_of<typename X::value_type>;
    const T each[] = {Value...};
    T all[sizeof(X) / sizeof(T)]{};
    for (unsigned i = 0; i < sizeof(X) / sizeof(T); ++i) all[i] = each[i / (sizeof(X) / sizeof(each))];
    return __builtin_bit_cast(X, all);
}();
#define XFM_ZEROS_AND_ONES(...) ::xfm::detail::zerosAndOnes<__VA_ARGS__>
#else
template <class X, int... Value>
struct zeros_and_ones {
    using T = typename X::value_type;

#if defined(__GNUC__) && !defined(__OPTIMIZE__)
    __attribute__((always_inline))
#endif
    XFM_DEVICE static constexpr X
    make() noexcept {
        if constexpr (in_lanes<T>) {
            const T all[] = {T(Value)...};
            return __builtin_bit_cast(X, all);
        } else {
            bits_of<T> bits[] = {bits_of<T>{Value * exponentBias<T>} << mantissaBits<T>...};
            return __builtin_bit_cast(X, bits);
        }
    }
    using used = decltype(make()); // or GCC 12 crashes when the first use is in nested braces
};
#define XFM_ZEROS_AND_ONES(...) ::xfm::detail::zeros_and_ones<__VA_ARGS__>::make()
#endif

} // namespace xfm::detail::inline XFM_ISA

#endif
