// The members of a vec, and the ways to name them.
#ifndef XFM_DETAIL_COMPONENTS_HPP
#define XFM_DETAIL_COMPONENTS_HPP

#include "traits.hpp"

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
inline constexpr int widthOf = number<X> ? 1 : 5;
template <class T, int N>
inline constexpr int widthOf<vec<T, N>> = N;

template <class X, class T>
inline constexpr bool keepsDigits = true;
template <class U, int N, class T>
inline constexpr bool keepsDigits<vec<U, N>, T> = lossless<U, T>;

template <int At, class V>
XFM_LEAF auto& member(V& v) noexcept {
    if constexpr (At == 0) return v.x;
    else if constexpr (At == 1) return v.y;
    else if constexpr (At == 2) return v.z;
    else return v.w;
}

// Component At of vectors and scalars that stand in a row.
template <class T, int At, class First, class... Rest>
XFM_LEAF T componentOf(const First& first, const Rest&... rest) noexcept {
    if constexpr (At >= widthOf<First>) return componentOf<T, At - widthOf<First>>(rest...);
    else if constexpr (number<First>) return static_cast<T>(first);
    else return static_cast<T>(member<At>(first));
}

} // namespace xfm::detail::inline XFM_ISA

namespace xfm::detail {

// The string of a swizzle, as the numbers of its components. `reach` is the least size of a vector that has them all.
struct letters {
    int at[4]{};
    int count, reach = 0;
    bool distinct = true;

    template <decltype(sizeof(int)) Size>
    consteval letters(const char (&text)[Size]) noexcept : count(Size - 1) {
        int set = -1;
        for (int i = 0; i < count && i < 4; ++i) {
            int found = 0;
            while (found < 12 && "xyzwrgbastpq"[found] != text[i]) ++found;
            at[i] = found % 4;
            for (int k = 0; k < i; ++k) distinct = distinct && at[k] != at[i];
            const int needs = found == 12 || (i > 0 && found / 4 != set) ? 5 : at[i] + 1;
            reach = needs > reach ? needs : reach;
            set = found / 4;
        }
        if (count < 1 || count > 4) reach = 5;
    }
};

} // namespace xfm::detail

#endif
