// Products that have no meaning. Each gets an error that says what to write, and not a list of candidates.
// Any product that exists is more specialised than these, and wins.
#ifndef XFM_MAT_DETAIL_REFUSED_HPP
#define XFM_MAT_DETAIL_REFUSED_HPP

#include "../../detail/base/traits.hpp"

namespace xfm::detail {

namespace storage {
template <class T, int Cols, int Rows, unsigned Least>
struct padded_mat;
}

enum class family { foreign, vector, shape, twin, matrix, quaternion, placement };

// Of xfm's own types only, so that a type derived from one keeps its operators.
template <class X>
inline constexpr family familyOf = family::foreign;
template <class T, int N>
inline constexpr family familyOf<vec<T, N>> = family::vector;
template <class T, int Cols, int Rows>
inline constexpr family familyOf<mat<T, Cols, Rows>> = family::matrix;
template <class T, int Cols, int Rows, unsigned Least>
inline constexpr family familyOf<storage::padded_mat<T, Cols, Rows, Least>> = family::twin;
template <template <class> class X, class T>
inline constexpr family familyOf<X<T>> =
    same_as<X<T>, basic_quat<T>> || same_as<X<T>, basic_dual_quat<T>> ? family::quaternion
    : same_as<X<T>, basic_affine<T>> || same_as<X<T>, basic_trs<T>>   ? family::placement
    : same_as<X<T>, basic_plane<T>> || same_as<X<T>, basic_ray<T>> || same_as<X<T>, basic_sphere<T>> ||
            same_as<X<T>, basic_aabb<T>>
        ? family::shape
        : family::foreign;

template <class X>
concept transformer = familyOf<X> >= family::matrix;

// A transform that has a mat4 and is not one.
template <class X>
concept placement = familyOf<X> == family::placement || same_as<X, basic_dual_quat<typename X::value_type>>;

// One that stands for a transform in space, whatever its form.
template <class X>
concept spatial = placement<X> || same_as<X, basic_quat<typename X::value_type>> ||
                  same_as<X, mat<typename X::value_type, 3, 3>> || same_as<X, mat<typename X::value_type, 4, 4>>;

template <class X>
concept movable = familyOf<X> == family::vector || familyOf<X> == family::shape;

template <class A, class B>
concept same_scalar = same_as<typename A::value_type, typename B::value_type>;

// Where only one of the two is in lanes, wide.hpp brings the other into lanes first.
template <class A, class B>
concept other_scalar = !same_as<scalar_of<typename A::value_type>, scalar_of<typename B::value_type>>;

template <class A, class B>
concept comparable = same_scalar<A, B> || other_scalar<A, B>;

} // namespace xfm::detail

namespace xfm::inline XFM_ISA {

// GCC quotes the line of the declaration, so each stands on one line with its message. They return a reference, so that
// none competes when the address of a real product is taken.
// clang-format off
template <detail::transformer A, class B>
    requires((detail::transformer<B> || detail::movable<B>) && detail::other_scalar<A, B>)
const B& operator*(const A&, const B&) XFM_REFUSED("float and double do not mix: convert one, as in dquat(q) * v or m * vec4(v)");

template <detail::transformer A, detail::movable B>
    requires detail::same_scalar<A, B>
const B& operator*(const A&, const B&) XFM_REFUSED("write transformPoint(m, p), transformVector(m, v) or transform(m, shape)");

template <detail::transformer A, detail::transformer B>
    requires detail::same_scalar<A, B>
const B& operator*(const A&, const B&) XFM_REFUSED("these do not match: convert one, as in toMat4(q), toMat3(q) or mat4(m3)");

template <class A, class B>
    requires((detail::familyOf<A> == detail::family::twin && (detail::packed<B> || detail::familyOf<B> == detail::family::twin ||
              requires(B b) { b.xy(); })) || (detail::transformer<A> && detail::familyOf<B> == detail::family::twin))
const B& operator*(const A&, const B&) XFM_REFUSED("a std140 or std430 matrix is storage: convert it, as in mat4(stored) * v");
// clang-format on

} // namespace xfm::inline XFM_ISA

#endif
