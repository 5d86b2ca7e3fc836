// The twins of gpu.hpp.
#ifndef XFM_DETAIL_PADDED_HPP
#define XFM_DETAIL_PADDED_HPP

#include "check.hpp"
#include "refused.hpp"

namespace xfm::detail::storage {

template <class T, int N>
struct alignas(sizeof(T) * (N == 2 ? 2 : 4)) padded_vec : vec<T, N> {
    padded_vec() = default;
    XFM_MEMBER padded_vec(const vec<T, N>& v) noexcept : vec<T, N>(v) {}

    template <number... S>
        requires(sizeof...(S) == N)
    XFM_MEMBER padded_vec(S... s) noexcept : vec<T, N>(s...) {}
};

template <class T, auto Count, unsigned Least>
struct padded_array;

// What stands for T inside an array: its twin if it has one.
template <class T, unsigned Least>
struct twin {
    using type = T;
};
template <class T, int N, unsigned Least>
struct twin<vec<T, N>, Least> {
    using type = padded_vec<T, N>;
};
template <class T, int Cols, int Rows, unsigned Least>
struct twin<mat<T, Cols, Rows>, Least> {
    using type = padded_mat<T, Cols, Rows, Least>;
};

// Least is the smallest alignment of an element: 16 in std140, and none in std430.
template <class T, auto Count, unsigned Least>
struct padded_array {
    using value_type = typename twin<T, Least>::type;
    static_assert(!number<T> || sizeof(T) >= 4, "a block's scalars have 4 or 8 bytes; store a bool as unsigned");

    struct alignas(alignof(value_type) < Least ? Least : alignof(value_type)) slot {
        value_type value;
    };
    slot elements[static_cast<unsigned>(Count)];

    padded_array() = default;

    /// From all of its elements.
    template <class... E>
        requires(sizeof...(E) == Count && (converts<E, value_type> && ...))
    XFM_MEMBER padded_array(const E&... all) noexcept : elements{{static_cast<value_type>(all)}...} {}

    /// From a C array, a std::array or another range. A shorter one is followed by zeros.
    template <iterable Range>
        requires(!converts<Range, value_type>)
    XFM_MEMBER padded_array(const Range& range) noexcept : elements{} {
        int i = 0;
        for (const auto& element : range) {
            XFM_CHECK(i < size(), "array: the range has more elements than the block's array");
            if (i < size()) elements[i++].value = element;
        }
    }

    [[nodiscard]] XFM_MEMBER static int size() noexcept { return static_cast<int>(Count); }

    template <subscript Index>
    [[nodiscard]] XFM_MEMBER const value_type& operator[](Index i) const noexcept {
        XFM_CHECK(detail::isBelow(i, Count), "array::operator[]: the index is out of range; it must be below size()");
        return elements[detail::checked(i, Count)].value;
    }

    template <subscript Index>
    [[nodiscard]] XFM_MEMBER value_type& operator[](Index i) noexcept {
        return const_cast<value_type&>(static_cast<const padded_array&>(*this)[i]);
    }
};

// A block lays a matrix out as the array of its columns.
template <class T, int Cols, int Rows, unsigned Least>
struct padded_mat : padded_array<vec<T, Rows>, Cols, Least> {
    padded_mat() = default;
    XFM_MEMBER padded_mat(const mat<T, Cols, Rows>& m) noexcept : padded_array<vec<T, Rows>, Cols, Least>(m.columns) {}

    XFM_MEMBER operator mat<T, Cols, Rows>() const noexcept {
        mat<T, Cols, Rows> m;
        for (int c = 0; c < Cols; ++c) m[c] = (*this)[c];
        return m;
    }
};

} // namespace xfm::detail::storage

#endif
