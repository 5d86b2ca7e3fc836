// The twins of gpu.hpp.
#ifndef XFM_GPU_DETAIL_PADDED_HPP
#define XFM_GPU_DETAIL_PADDED_HPP

#include "../../detail/base/check.hpp"
#include "../../mat/detail/refused.hpp"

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

template <class X, template <class> class... Kind>
concept is_one_of = (same_as<X, Kind<number_in<X>>> || ...);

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

consteval unsigned greater(unsigned a, unsigned b) noexcept { return a < b ? b : a; }

// The alignment that a block gives an X beyond its own, or 0 for one of xfm's types whose bytes no block has. The
// layout of a user's struct is the user's to match.
template <class X, unsigned Least>
consteval unsigned blockAlignment() noexcept {
    using T = number_in<X>;
    if constexpr (typed<X>) {
        using plain = decltype(X::value);
        return blockAlignment<plain, Least>() == 0 ? 0 : alignof(typename twin<plain, Least>::type);
    } else if constexpr (number<T> && familyOf<X> == family::vector) {
        return same_as<T, bool> ? 0 : 1;
    } else if constexpr (is_one_of<X, basic_quat, basic_plane, basic_sphere, basic_dual_quat, basic_swing_twist,
                                   basic_view_volume>) {
        return 4 * sizeof(T);
    } else {
        return labelled<X> || is_one_of<X, basic_affine, basic_trs, basic_aabb, basic_ray, basic_corners,
                                        basic_decomposition, basic_decomposition2d>
                   ? 0
                   : 1;
    }
}

// Least is the smallest alignment of an element: 16 in std140, and none in std430.
template <class T, auto Count, unsigned Least>
struct padded_array {
    using value_type = typename twin<T, Least>::type;
    static_assert(!number<T> || sizeof(T) >= 4, "a block's scalars have 4 or 8 bytes; store a bool as unsigned");

    static_assert(blockAlignment<T, Least>() != 0,
                  "no block has this type's bytes: use the twin mat4x3 for an affine, uvec for a bvec, or a struct of "
                  "twins; or a plain array, for the bytes of the plain type");

    struct alignas(greater(greater(alignof(value_type), Least), blockAlignment<T, Least>())) slot {
        value_type value;
    };
    slot elements[static_cast<unsigned>(Count)];

    padded_array() = default;

    /// From all of its elements.
    template <class... E>
        requires(sizeof...(E) == Count && (convertible_to<E, value_type> && ...))
    XFM_MEMBER padded_array(const E&... all) noexcept : elements{{static_cast<value_type>(all)}...} {}

    /// From a C array, a std::array or another range. A shorter one is followed by zeros.
    template <iterable Range>
        requires(!convertible_to<Range, value_type>)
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

    // An affine is four columns of three.
    template <same_as<basic_affine<T>> Affine>
        requires(Cols == 4 && Rows == 3)
    XFM_MEMBER padded_mat(const Affine& a) noexcept : padded_array<vec<T, Rows>, Cols, Least>(a.columns) {}

    template <same_as<basic_affine<T>> Affine>
        requires(Cols == 4 && Rows == 3)
    XFM_MEMBER operator Affine() const noexcept {
        return {(*this)[0], (*this)[1], (*this)[2], (*this)[3]};
    }

    XFM_MEMBER operator mat<T, Cols, Rows>() const noexcept {
        mat<T, Cols, Rows> m;
        for (int c = 0; c < Cols; ++c) m[c] = (*this)[c];
        return m;
    }
};

} // namespace xfm::detail::storage

#endif
