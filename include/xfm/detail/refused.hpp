// Products that have no meaning. Each gets an error that says what to write, and not a list of candidates.
// Any product that exists is more specialised than these, and wins.
#ifndef XFM_DETAIL_REFUSED_HPP
#define XFM_DETAIL_REFUSED_HPP

#include "traits.hpp"

namespace xfm::detail {

namespace storage {
template <class T, int Cols, int Rows, unsigned Least>
struct padded_mat;
}

enum class sort { foreign, vector, shape, twin, matrix, quaternion, placement };

// Of xfm's own types only, so that a type derived from one keeps its operators.
template <class X>
inline constexpr sort sortOf = sort::foreign;
template <class T, int N>
inline constexpr sort sortOf<vec<T, N>> = sort::vector;
template <class T, int Cols, int Rows>
inline constexpr sort sortOf<mat<T, Cols, Rows>> = sort::matrix;
template <class T, int Cols, int Rows, unsigned Least>
inline constexpr sort sortOf<storage::padded_mat<T, Cols, Rows, Least>> = sort::twin;
template <template <class> class X, class T>
inline constexpr sort sortOf<X<T>> =
    same<X<T>, basic_quat<T>> || same<X<T>, basic_dual_quat<T>> ? sort::quaternion
    : same<X<T>, basic_affine<T>> || same<X<T>, basic_trs<T>>   ? sort::placement
    : same<X<T>, basic_plane<T>> || same<X<T>, basic_ray<T>> || same<X<T>, basic_sphere<T>> || same<X<T>, basic_aabb<T>>
        ? sort::shape
        : sort::foreign;

template <class X>
concept transformer = sortOf<X> >= sort::matrix;

// A transform that has a mat4 and is not one.
template <class X>
concept placement = sortOf<X> == sort::placement || same<X, basic_dual_quat<typename X::value_type>>;

// One that stands for a transform in space, whatever its form.
template <class X>
concept spatial = placement<X> || same<X, basic_quat<typename X::value_type>> ||
                  same<X, mat<typename X::value_type, 3, 3>> || same<X, mat<typename X::value_type, 4, 4>>;

template <class X>
concept movable = sortOf<X> == sort::vector || sortOf<X> == sort::shape;

template <class A, class B>
concept same_scalar = same<typename A::value_type, typename B::value_type>;

} // namespace xfm::detail

namespace xfm::inline XFM_ISA {

// GCC quotes the line of the declaration, so each stands on one line with its message.
// clang-format off
template <detail::transformer A, class B>
    requires((detail::transformer<B> || detail::movable<B>) && !detail::same_scalar<A, B>)
B operator*(const A&, const B&) XFM_REFUSED("float and double do not mix: convert one, as in dquat(q) * v or m * vec4(v)");

template <detail::transformer A, detail::movable B>
    requires detail::same_scalar<A, B>
B operator*(const A&, const B&) XFM_REFUSED("write transformPoint(m, p), transformVector(m, v) or transform(m, shape)");

template <detail::transformer A, detail::transformer B>
    requires detail::same_scalar<A, B>
B operator*(const A&, const B&) XFM_REFUSED("these do not match: convert one, as in toMat4(q), toMat3(q) or mat4(m3)");

template <class A, class B>
    requires((detail::sortOf<A> == detail::sort::twin && (detail::packed<B> || detail::sortOf<B> == detail::sort::twin ||
              requires(B b) { b.xy(); })) || (detail::transformer<A> && detail::sortOf<B> == detail::sort::twin))
B operator*(const A&, const B&) XFM_REFUSED("a std140 or std430 matrix is storage: convert it, as in mat4(stored) * v");
// clang-format on

} // namespace xfm::inline XFM_ISA

#endif
