// The members of the drop-in's types, which GLM's macros change.
#ifndef XFM_GLM_DETAIL_FIELDS_HPP
#define XFM_GLM_DETAIL_FIELDS_HPP

#if defined(XFM_GLM_DETAIL_MACROS_HPP) && !defined(XFM_DROPIN)
#error "this file has both xfm::glm's <xfm/glm.hpp> and xfm::dropin's <glm/...>; keep one"
#endif
#define XFM_DROPIN 1

#include "platform.hpp"
#include "type_names.hpp"

// GLM 1.0.3 includes this, and programs get std::hash and more that way.
#include <functional>

// The default constructor of X, and how it starts the members under GLM_FORCE_CTOR_INIT.
#if defined(GLM_FORCE_CTOR_INIT)
#define XFM_STARTS_AS(X, ...) \
    XFM_MEMBER X() noexcept : X(__VA_ARGS__) {}
#else
#define XFM_STARTS_AS(X, ...) constexpr X() = default;
#endif

#if defined(GLM_FORCE_XYZW_ONLY)
#define XFM_FIELD(name, ...) T name
#else
#define XFM_FIELD(...) \
    union { \
        T __VA_ARGS__; \
    }
#endif

// A namespace of its own, so that argument-dependent lookup through these bases finds nothing.
namespace xfm::detail::dropin {

template <class T, glm::length_t L>
struct fields;
template <class T>
struct fields<T, 1> {
    XFM_FIELD(x, r, s);
};
template <class T>
struct fields<T, 2> {
    XFM_FIELD(x, r, s);
    XFM_FIELD(y, g, t);
};
template <class T>
struct fields<T, 3> {
    XFM_FIELD(x, r, s);
    XFM_FIELD(y, g, t);
    XFM_FIELD(z, b, p);
};
template <class T>
struct fields<T, 4> {
    XFM_FIELD(x, r, s);
    XFM_FIELD(y, g, t);
    XFM_FIELD(z, b, p);
    XFM_FIELD(w, a, q);
};
#undef XFM_FIELD

template <glm::length_t L, class T, glm::qualifier Q, unsigned... Alignment>
struct alignas(Alignment...) components : fields<T, L> {
#if defined(GLM_FORCE_SWIZZLE)
// Each word of two to four of the letters i, j, k and l, as a function.
#define XFM_FOUR(c, d, e, f) \
    XFM_DEVICE constexpr glm::vec<4, T, Q> c##d##e##f() const noexcept { return {this->c, this->d, this->e, this->f}; }
#define XFM_THREE(c, d, e, i, j, k, l) \
    XFM_DEVICE constexpr glm::vec<3, T, Q> c##d##e() const noexcept { return {this->c, this->d, this->e}; } \
    XFM_FOUR(c, d, e, i) XFM_FOUR(c, d, e, j) XFM_FOUR(c, d, e, k) XFM_FOUR(c, d, e, l)
#define XFM_TWO(c, d, i, j, k, l) \
    XFM_DEVICE constexpr glm::vec<2, T, Q> c##d() const noexcept { return {this->c, this->d}; } \
    XFM_THREE(c, d, i, i, j, k, l) \
    XFM_THREE(c, d, j, i, j, k, l) XFM_THREE(c, d, k, i, j, k, l) XFM_THREE(c, d, l, i, j, k, l)
#define XFM_ONE(c, i, j, k, l) \
    XFM_TWO(c, i, i, j, k, l) XFM_TWO(c, j, i, j, k, l) XFM_TWO(c, k, i, j, k, l) XFM_TWO(c, l, i, j, k, l)
    // clang-format off
    XFM_ONE(x, x, y, z, w) XFM_ONE(y, x, y, z, w) XFM_ONE(z, x, y, z, w) XFM_ONE(w, x, y, z, w)
    XFM_ONE(r, r, g, b, a) XFM_ONE(g, r, g, b, a) XFM_ONE(b, r, g, b, a) XFM_ONE(a, r, g, b, a)
    XFM_ONE(s, s, t, p, q) XFM_ONE(t, s, t, p, q) XFM_ONE(p, s, t, p, q) XFM_ONE(q, s, t, p, q)
    // clang-format on
#undef XFM_ONE
#undef XFM_TWO
#undef XFM_THREE
#undef XFM_FOUR
#endif
};

#if defined(GLM_FORCE_QUAT_DATA_WXYZ)
inline constexpr bool storesWFirst = true;
template <class T, unsigned... Alignment>
struct alignas(Alignment...) quat_fields {
    T w, x, y, z;
};
#else
inline constexpr bool storesWFirst = false;
template <class T, unsigned... Alignment>
struct alignas(Alignment...) quat_fields {
    T x, y, z, w;
};
#endif

#if defined(GLM_FORCE_QUAT_DATA_XYZW)
inline constexpr bool takesWLast = true;
#else
inline constexpr bool takesWLast = false;
#endif

#if defined(GLM_FORCE_EXPLICIT_CTOR)
inline constexpr bool convertsExplicitly = true;
#else
inline constexpr bool convertsExplicitly = false;
#endif

// The bases of a vector and of a quaternion. Unless their qualifier is an aligned one they have no alignas at all, or
// GCC would warn of them in a struct under `#pragma pack`.
template <glm::length_t L, class T, glm::qualifier Q>
using vector_base =
    conditional_t<(Q > glm::packed_lowp), components<L, T, Q, (L == 3 ? 4 : L) * sizeof(T)>, components<L, T, Q>>;
template <class T, glm::qualifier Q>
using quat_base = conditional_t<(Q > glm::packed_lowp), quat_fields<T, 4 * sizeof(T)>, quat_fields<T>>;

// The components of a vector, or of a class that is derived from one. Anything else counts as one scalar.
template <glm::length_t L, class T, glm::qualifier Q>
auto vectorIn(const glm::vec<L, T, Q>&) -> char (&)[static_cast<unsigned>(L)];

template <class X>
concept any_vector = requires(X x) { dropin::vectorIn(x); };

template <class X>
inline constexpr int countOf = 1;
template <any_vector X>
inline constexpr int countOf<X> = sizeof(dropin::vectorIn(*static_cast<X*>(nullptr)));

template <class X, class T>
concept scalar_for = requires(X x) { static_cast<T>(x); };
template <class X, class T>
concept piece_of = any_vector<X> || scalar_for<X, T>;

// Component At of vectors and scalars that stand in a row.
template <class T, int At, class First, class... Rest>
XFM_FN XFM_FORCE_INLINE T pieceAt(const First& first, const Rest&... rest) noexcept {
    if constexpr (At >= countOf<First>) return pieceAt<T, At - countOf<First>>(rest...);
    else if constexpr (any_vector<First>) return static_cast<T>(member<At>(first));
    else return static_cast<T>(first);
}

} // namespace xfm::detail::dropin

#endif
