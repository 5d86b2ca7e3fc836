// The default members of a trs. Only affine/trs.hpp includes this, and it ends the macro.
#ifndef XFM_DETAIL_BASE_DEFAULTS_HPP
#define XFM_DETAIL_BASE_DEFAULTS_HPP

#include "bits.hpp"

namespace xfm::detail::inline XFM_ISA {

// An implicit constructor cannot carry XFM_TAG, so every file shares one copy, and
// at -O0 that must use no float register. GCC manages that with the function, and Clang with the constant.
#if defined(__clang__) && !defined(__CUDACC__)
template <class X, int... Value>
struct zeros_and_ones {
    using type = X;
    using T = scalar_of<typename X::value_type>;
    static constexpr auto scalars = [] {
        constexpr T each[] = {Value...};
        constexpr unsigned lanes = sizeof(X) / sizeof(each);
        struct {
            T at[sizeof...(Value) * lanes];
        } all{};
        for (unsigned i = 0; i < sizeof...(Value) * lanes; ++i) all.at[i] = each[i / lanes];
        return all;
    }();
};
#define XFM_ZEROS_AND_ONES(...) \
    __builtin_bit_cast(typename ::xfm::detail::zeros_and_ones<__VA_ARGS__>::type, \
                       ::xfm::detail::zeros_and_ones<__VA_ARGS__>::scalars)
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
