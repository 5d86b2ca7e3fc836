// Section 8.7 of GLSL 4.60: vectors of bools.
#ifndef XFM_GLSL_RELATIONAL_HPP
#define XFM_GLSL_RELATIONAL_HPP

#include "../detail/numbers/bit_fields.hpp"
#include "../vec.hpp"

namespace xfm {

/// What the comparisons give.
using bvec2 = vec<bool, 2>;
using bvec3 = vec<bool, 3>;
using bvec4 = vec<bool, 4>;

} // namespace xfm

namespace xfm::inline XFM_ISA {

#define XFM_COMPARISON(name, op) \
    template <class T, int N> \
    XFM_FN XFM_INLINE vec<bool, N> name(const vec<T, N>& a, const vec<T, N>& b) noexcept { \
        return detail::byComponent([](T p, T q) { return p op q; }, a, b); \
    }

/// Comparison by component. With NaN, only notEqual is true.
XFM_COMPARISON(lessThan, <)
XFM_COMPARISON(lessThanEqual, <=)
XFM_COMPARISON(greaterThan, >)
XFM_COMPARISON(greaterThanEqual, >=)
XFM_COMPARISON(equal, ==)
XFM_COMPARISON(notEqual, !=)

#undef XFM_COMPARISON

/// Whether some component is true, and for `all` whether each is.
template <int N>
XFM_FN XFM_FORCE_INLINE bool any(const vec<bool, N>& v) noexcept {
    return v != vec<bool, N>(false);
}

template <int N>
XFM_FN XFM_FORCE_INLINE bool all(const vec<bool, N>& v) noexcept {
    return v == vec<bool, N>(true);
}

/// GLSL's `not`, which is a keyword in C++.
template <int N>
XFM_FN XFM_INLINE vec<bool, N> not_(const vec<bool, N>& v) noexcept {
    return detail::byComponent([](bool c) { return !c; }, v);
}

} // namespace xfm::inline XFM_ISA

#endif
