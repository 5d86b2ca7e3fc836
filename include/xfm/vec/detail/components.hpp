// The members of a vec, the ways to name them, and its arithmetic in one register.
#ifndef XFM_VEC_DETAIL_COMPONENTS_HPP
#define XFM_VEC_DETAIL_COMPONENTS_HPP

#include "../../detail/lanes/guarded.hpp"

// A namespace of its own, so that argument-dependent lookup through this base finds nothing internal.
namespace xfm::detail::storage {

template <class T, int N>
struct components;
template <class T>
struct components<T, 2> {
    T x, y;
};
template <class T>
struct components<T, 3> {
    T x, y, z;
};
template <class T>
struct components<T, 4> {
    T x, y, z, w;
};

} // namespace xfm::detail::storage

namespace xfm::detail::inline XFM_ISA {

// The components that an argument of a constructor brings. More than any vector has, if it is of another type.
template <class X>
inline constexpr int componentsIn = arithmetic<X> ? 1 : 5;
template <class T, int N>
inline constexpr int componentsIn<vec<T, N>> = N;

template <class X, class T>
inline constexpr bool keepsDigits = true;
template <class U, int N, class T>
inline constexpr bool keepsDigits<vec<U, N>, T> = lossless<U, T>;

template <int At, class V>
XFM_FN XFM_FORCE_INLINE auto& member(V& v) noexcept {
    if constexpr (At == 0) return v.x;
    else if constexpr (At == 1) return v.y;
    else if constexpr (At == 2) return v.z;
    else return v.w;
}

// Component i of N. A constant expression may not step from one member to the next.
template <int N, class V, class Index>
XFM_FN XFM_FORCE_INLINE const auto& memberAt(const V& v, Index i) noexcept {
    if (!XFM_CONSTANT()) return reinterpret_cast<const typename V::value_type*>(&v)[i];
    return i == 0 ? v.x : i == 1 ? member<1 % N>(v) : i == 2 ? member<2 % N>(v) : member<3 % N>(v);
}

// Component At of vectors and scalars that stand in a row.
template <class T, int At, class First, class... Rest>
XFM_FN XFM_FORCE_INLINE T componentOf(const First& first, const Rest&... rest) noexcept {
    if constexpr (At >= componentsIn<First>) return componentOf<T, At - componentsIn<First>>(rest...);
    else if constexpr (arithmetic<First>) return static_cast<T>(first);
    else return static_cast<T>(member<At>(first));
}

// The vector of f(first.c, rest.c...) for each component c.
template <class F, class T, int N, class... Rest>
XFM_FN XFM_FORCE_INLINE auto byComponent(F f, const vec<T, N>& first, Rest&&... rest) noexcept {
    using R = vec<decltype(f(first.x, rest.x...)), N>;
    if constexpr (N == 2) return R{f(first.x, rest.x...), f(first.y, rest.y...)};
    else if constexpr (N == 3) return R{f(first.x, rest.x...), f(first.y, rest.y...), f(first.z, rest.z...)};
    else return R{f(first.x, rest.x...), f(first.y, rest.y...), f(first.z, rest.z...), f(first.w, rest.w...)};
}

// The numbers of `whole`, from its first one on. A constant expression may only point at that one.
template <class X, class T>
XFM_FN XFM_FORCE_INLINE T* numbersOf(X& whole, T& first) noexcept {
    return XFM_CONSTANT() ? &first : reinterpret_cast<T*>(&whole);
}

// A vector of two to four, with its first components again in the spare lanes.
template <class T, int N>
XFM_INLINE four<T> fillingFour(const vec<T, N>& v) noexcept {
    return {v.x, v.y, member<2 % N>(v), member<3 % N>(v)};
}

// As byComponent, for a longer f that takes lanes too.
template <class F, class T, int N, class... Rest>
XFM_FN XFM_INLINE vec<T, N> acrossRegister(F f, const vec<T, N>& first, const Rest&... rest) noexcept {
    if constexpr (usesRegisters<T> && N > 2)
        if (!XFM_CONSTANT()) return vec<T, N>(toVector(f(fillingFour(first), fillingFour(rest)...)));
    return byComponent(f, first, rest...);
}

// A compiler will not put its own roots into one register.
template <class T>
struct sqrt_form {
    template <int N>
    XFM_INLINE static vec<T, N> inRegisters(const vec<T, N>& v) noexcept {
        return vec<T, N>(toVector(detail::sqrt(fillingFour(v))));
    }
};

} // namespace xfm::detail::inline XFM_ISA

// The arithmetic of a vec4 is one instruction, which a compiler finds by itself only at times. These overloads are
// called so often that going through `guarded` would show in the compile time.
namespace xfm::inline XFM_ISA {

#define XFM_OPERATOR(op) \
    template <class T> \
        requires detail::usesRegisters<T> \
    XFM_FN XFM_FORCE_INLINE vec<T, 4> operator op(const vec<T, 4>& a, const vec<T, 4>& b) noexcept { \
        if (XFM_CONSTANT()) return {a.x op b.x, a.y op b.y, a.z op b.z, a.w op b.w}; \
        return detail::toVector(detail::toLanes(a) op detail::toLanes(b)); \
    } \
    template <class T, detail::number S> \
        requires detail::usesRegisters<T> \
    XFM_FN XFM_FORCE_INLINE vec<T, 4> operator op(const vec<T, 4>& a, S s) noexcept { \
        if (XFM_CONSTANT()) return a op vec<T, 4>(s); \
        return detail::toVector(detail::toLanes(a) op static_cast<T>(s)); \
    }
XFM_OPERATOR(+)
XFM_OPERATOR(-)
XFM_OPERATOR(*)
XFM_OPERATOR(/)
#undef XFM_OPERATOR

template <detail::floating T>
    requires detail::usesRegisters<T>
XFM_FN XFM_FORCE_INLINE T dot(const vec<T, 4>& a, const vec<T, 4>& b) noexcept {
    if (XFM_CONSTANT()) return dot<T, 4>(a, b);
    return detail::toVector(detail::sumOf(detail::toLanes(a * b))).x;
}

} // namespace xfm::inline XFM_ISA

#endif
