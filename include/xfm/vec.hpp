// Vectors: the type, its operators, GLSL's functions by component, and lengths and angles.
#ifndef XFM_VEC_HPP
#define XFM_VEC_HPP

#include "detail/careful/vectors.hpp"
#include "detail/check.hpp"
#include "detail/components.hpp"
#include "fwd.hpp"
#include "scalar.hpp"

namespace xfm {

/// N numbers, named x, y, z and w. `vec3 v;` is uninitialised and `vec3 v{};` is zero.
template <class T, int N>
struct vec : detail::storage::components<T, N> {
    static_assert(detail::number<T>, "the components of a vec are numbers");
    using value_type = T;

    vec() = default;
    vec(const vec&) = default;
    vec& operator=(const vec&) & = default;
    template <detail::deduced...> // MSVC refuses a second defaulted one
    [[deprecated("this assigns to a temporary copy, such as xyz() or row() gives, and has no effect")]] XFM_MEMBER vec&
    operator=(const vec& v) && noexcept {
        return *this = v;
    }

    /// Every component is s.
    template <detail::number S>
    XFM_MEMBER explicit vec(S s) noexcept {
        this->x = this->y = static_cast<T>(s);
        if constexpr (N > 2) this->z = this->x;
        if constexpr (N > 3) this->w = this->x;
    }

    template <detail::number... S>
        requires(sizeof...(S) == N)
    XFM_MEMBER vec(S... s) noexcept : detail::storage::components<T, N>{static_cast<T>(s)...} {}

    /// A shorter vector and the components that it lacks, as in `vec4(v3, 1)`.
    template <class U = T, detail::number S>
        requires(N > 2)
    XFM_MEMBER explicit(!detail::lossless<U, T>) vec(const vec<U, N - 1>& v, S last) noexcept {
        this->x = static_cast<T>(v.x);
        this->y = static_cast<T>(v.y);
        if constexpr (N == 3) {
            this->z = static_cast<T>(last);
        } else {
            this->z = static_cast<T>(v.z);
            this->w = static_cast<T>(last);
        }
    }

    template <detail::number Z, detail::number W>
        requires(N == 4)
    XFM_MEMBER vec(const vec<T, 2>& v, Z third, W fourth) noexcept : vec(v.x, v.y, third, fourth) {}

    template <detail::same<T> U = T>
        requires(N == 4)
    XFM_MEMBER vec(const vec<U, 2>& a, const vec<U, 2>& b) noexcept : vec(a.x, a.y, b.x, b.y) {}

    /// Any other mix of vectors and scalars that has N components, as in `vec4(1, v3)`.
    template <class... Part>
        requires(sizeof...(Part) > 1 && sizeof...(Part) < N && (detail::widthOf<Part> + ...) == N)
    XFM_MEMBER explicit(!(detail::keepsDigits<Part, T> && ...)) vec(const Part&... parts) noexcept {
        this->x = detail::componentOf<T, 0>(parts...);
        this->y = detail::componentOf<T, 1>(parts...);
        this->z = detail::componentOf<T, 2>(parts...);
        if constexpr (N > 3) this->w = detail::componentOf<T, 3>(parts...);
    }

    /// The first N components, converted. Only float to double of the same size is implicit.
    template <class U, int M>
        requires(M >= N)
    XFM_MEMBER explicit(M != N || !detail::lossless<U, T>) vec(const vec<U, M>& v) noexcept {
        this->x = static_cast<T>(v.x);
        this->y = static_cast<T>(v.y);
        if constexpr (N > 2) this->z = static_cast<T>(v.z);
        if constexpr (N > 3) this->w = static_cast<T>(v.w);
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER const T& operator[](Index i) const noexcept {
        XFM_CHECK_INDEX(at, i, N, "vec::operator[]: the index is out of range; it must be from 0 to N - 1");
        if (!XFM_CONSTANT()) return reinterpret_cast<const T*>(this)[at];
        if constexpr (N > 3)
            if (at == 3) return this->w;
        if constexpr (N > 2)
            if (at == 2) return this->z;
        return at == 1 ? this->y : this->x;
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER T& operator[](Index i) noexcept {
        return const_cast<T&>(static_cast<const vec&>(*this)[i]);
    }

    /// The N components, in order.
    [[nodiscard]] XFM_MEMBER const T* data() const noexcept { return &(*this)[0]; }
    [[nodiscard]] XFM_MEMBER T* data() noexcept { return &(*this)[0]; }

    [[nodiscard]] XFM_MEMBER vec<T, 2> xy() const noexcept { return {this->x, this->y}; }
    [[nodiscard]] XFM_MEMBER vec<T, 3> xyz() const noexcept
        requires(N > 2)
    {
        return {this->x, this->y, this->z};
    }
};

inline namespace XFM_ISA {

// Returns a vector whose component c is `a(c) op b(c)`. No loop and no call, which is what is fast at -O0.
#define XFM_EACH(a, op, b) \
    vec<T, N> r; \
    r.x = static_cast<T>(a(x) op b(x)); \
    r.y = static_cast<T>(a(y) op b(y)); \
    if constexpr (N > 2) r.z = static_cast<T>(a(z) op b(z)); \
    if constexpr (N > 3) r.w = static_cast<T>(a(w) op b(w)); \
    return r
#define XFM_IF_REGISTER(result) \
    if constexpr (detail::fillsRegister<T, N>) \
        if (!XFM_CONSTANT()) return detail::fromLanes<vec<T, N>>(result)
#define XFM_LANES_OF(v) detail::load<detail::lanes<T>>(v)
#define XFM_A(c) a.c
#define XFM_B(c) b.c
#define XFM_S(c) static_cast<T>(s)
#define XFM_NONE(c)

// The deleted overload turns a mismatch into one line of error, and not a list of candidates.
#define XFM_OPERATOR(op, kind) \
    template <kind T, int N> \
    XFM_LEAF vec<T, N> operator op(const vec<T, N>& a, const vec<T, N>& b) noexcept { \
        XFM_IF_REGISTER(XFM_LANES_OF(a) op XFM_LANES_OF(b)); \
        XFM_EACH(XFM_A, op, XFM_B); \
    } \
    template <kind T, int N, detail::scalar_for<T> S> \
    XFM_LEAF vec<T, N> operator op(const vec<T, N>& a, S s) noexcept { \
        XFM_IF_REGISTER(XFM_LANES_OF(a) op static_cast<T>(s)); \
        XFM_EACH(XFM_A, op, XFM_S); \
    } \
    template <kind T, int N, detail::scalar_for<T> S> \
    XFM_LEAF vec<T, N> operator op(S s, const vec<T, N>& b) noexcept { \
        XFM_IF_REGISTER(static_cast<T>(s) op XFM_LANES_OF(b)); \
        XFM_EACH(XFM_S, op, XFM_B); \
    } \
    template <kind T, int N> \
    XFM_INLINE \
    XFM_DEVICE constexpr vec<T, N>& operator op##=(vec<T, N>& a, const detail::given<vec<T, N>>& b) noexcept { \
        return a = a op b; \
    } \
    template <kind T, int N, detail::scalar_for<T> S> \
    XFM_INLINE XFM_DEVICE constexpr vec<T, N>& operator op##=(vec<T, N>& a, S s) noexcept { \
        return a = a op s; \
    } \
    template <class T, int N, class U, int M> \
        requires(N != M || !detail::same<T, U>) \
    void operator op(const vec<T, N>& sameSize, const vec<U, M>& andSameScalar) = delete;

/// Arithmetic by component, between two vectors of one type or a vector and a scalar.
XFM_OPERATOR(+, class)
XFM_OPERATOR(-, class)
XFM_OPERATOR(*, class)
XFM_OPERATOR(/, class)

/// The same with the operators of integers.
XFM_OPERATOR(%, detail::integer)
XFM_OPERATOR(&, detail::integer)
XFM_OPERATOR(|, detail::integer)
XFM_OPERATOR(^, detail::integer)
XFM_OPERATOR(<<, detail::integer)
XFM_OPERATOR(>>, detail::integer)

/// The unary operators, by component.
template <class T, int N>
XFM_LEAF vec<T, N> operator+(const vec<T, N>& b) noexcept {
    return b;
}

template <class T, int N>
XFM_LEAF vec<T, N> operator-(const vec<T, N>& b) noexcept {
    XFM_EACH(XFM_NONE, -, XFM_B);
}

template <detail::integer T, int N>
XFM_LEAF vec<T, N> operator~(const vec<T, N>& b) noexcept {
    XFM_EACH(XFM_NONE, ~, XFM_B);
}

#undef XFM_OPERATOR
#undef XFM_EACH
#undef XFM_IF_REGISTER
#undef XFM_LANES_OF
#undef XFM_A
#undef XFM_B
#undef XFM_S
#undef XFM_NONE

/// Whether all components are equal.
template <class T, int N>
XFM_LEAF bool operator==(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    bool equal = a.x == b.x && a.y == b.y;
    if constexpr (N > 2) equal = equal && a.z == b.z;
    if constexpr (N > 3) equal = equal && a.w == b.w;
    return equal;
}

/// Whether each component of a is within `tolerance` of b's. False for NaN.
template <class T, int N, detail::number S>
XFM_FN bool approxEqual(const vec<T, N>& a, const detail::given<vec<T, N>>& b, S tolerance) noexcept {
    for (int i = 0; i < N; ++i) {
        if (!approxEqual(a[i], b[i], tolerance)) return false;
    }
    return true;
}

#define XFM_BY_COMPONENT(name, kind) \
    template <kind T, int N> \
    XFM_HOT vec<T, N> name(const vec<T, N>& v) noexcept { \
        if constexpr (N == 2) return {xfm::name(v.x), xfm::name(v.y)}; \
        else if constexpr (N == 3) return {xfm::name(v.x), xfm::name(v.y), xfm::name(v.z)}; \
        else return {xfm::name(v.x), xfm::name(v.y), xfm::name(v.z), xfm::name(v.w)}; \
    }
/// The functions of scalar.hpp, by component.
XFM_BY_COMPONENT(abs, class)
XFM_BY_COMPONENT(sign, class)
XFM_BY_COMPONENT(floor, detail::real)
XFM_BY_COMPONENT(ceil, detail::real)
XFM_BY_COMPONENT(round, detail::real)
XFM_BY_COMPONENT(fract, detail::real)
XFM_BY_COMPONENT(radians, detail::real)
XFM_BY_COMPONENT(degrees, detail::real)
#undef XFM_BY_COMPONENT

template <detail::real T, int N>
XFM_HOT vec<T, N> sqrt(const vec<T, N>& v) noexcept {
    XFM_RETURN_ON_LANES(T, rootsOf, v, false);
}

template <class T, int N>
XFM_HOT vec<T, N>(min)(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    return detail::each<T, N, detail::least<T>>(a, b);
}

template <class T, int N>
XFM_HOT vec<T, N>(max)(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    return detail::each<T, N, detail::most<T>>(a, b);
}

template <class T, int N>
XFM_HOT vec<T, N> clamp(const vec<T, N>& v, const vec<T, N>& low, const vec<T, N>& high) noexcept {
    return (xfm::min)((xfm::max)(v, low), high);
}

template <class T, int N, detail::scalar_for<T> S>
XFM_HOT vec<T, N>(min)(const vec<T, N>& a, S b) noexcept {
    return (xfm::min)(a, vec<T, N>(b));
}

template <class T, int N, detail::scalar_for<T> S>
XFM_HOT vec<T, N>(max)(const vec<T, N>& a, S b) noexcept {
    return (xfm::max)(a, vec<T, N>(b));
}

template <class T, int N, detail::scalar_for<T> A, detail::scalar_for<T> B>
XFM_HOT vec<T, N> clamp(const vec<T, N>& v, A low, B high) noexcept {
    return (xfm::min)((xfm::max)(v, low), high);
}

template <detail::real T, int N, detail::operand<T, N> A = vec<T, N>>
XFM_HOT vec<T, N> mod(const vec<T, N>& v, const A& period) noexcept {
    return detail::each<T, N, xfm::mod<T, T, T>>(v, vec<T, N>(period));
}

template <detail::real T, int N, detail::operand<T, N> A = vec<T, N>>
XFM_HOT vec<T, N> mix(const vec<T, N>& a, const vec<T, N>& b, const A& t) noexcept {
    if constexpr (detail::number<A>) return a * (1 - static_cast<T>(t)) + b * t;
    else return a * (1 - vec<T, N>(t)) + b * t;
}

template <detail::real T, int N, detail::operand<T, N> A = vec<T, N>>
XFM_HOT vec<T, N> step(const A& edge, const vec<T, N>& v) noexcept {
    return detail::each<T, N, xfm::step<T, T, T>>(vec<T, N>(edge), v);
}

template <detail::real T, int N, detail::operand<T, N> A = vec<T, N>, detail::operand<T, N> B = vec<T, N>>
XFM_HOT vec<T, N> smoothstep(const A& from, const B& to, const vec<T, N>& v) noexcept {
    return detail::each<T, N, xfm::smoothstep<T, T, T, T>>(vec<T, N>(from), vec<T, N>(to), v);
}

// From here on, N defaults to 3, which is what arguments that are all in braces get.

/// The sum of the products of the components.
template <class T = float, int N = 3>
XFM_LEAF T dot(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    if constexpr (N == 2) return a.x * b.x + a.y * b.y;
    else if constexpr (N == 3) return a.x * b.x + a.y * b.y + a.z * b.z;
    else return (a.x * b.x + a.z * b.z) + (a.y * b.y + a.w * b.w);
}

/// The vector perpendicular to a and b by the right-hand rule, as long as their parallelogram's area.
template <class T = float>
XFM_LEAF vec<T, 3> cross(const vec<T, 3>& a, const vec<T, 3>& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// In 2D: the signed area of their parallelogram, positive if b is turned from a as +y is from +x.
template <detail::deduced..., class T>
XFM_LEAF T cross(const vec<T, 2>& a, const vec<detail::given<T>, 2>& b) noexcept {
    return a.x * b.y - a.y * b.x;
}

/// The Euclidean length, also where its square would overflow or underflow.
template <detail::real T = float, int N = 3>
XFM_HOT T length(const vec<T, N>& v) noexcept {
    const T squared = XFM_CONSTANT() && detail::mayOverflow<2>(v) ? detail::largest<T> : dot(v, v);
    if (detail::inSafeRange(squared)) [[likely]]
        return detail::root(squared);
    // With no call in this branch, a compiler can still vectorise the loop that it stands in.
    const T factor = detail::rescue<T>(squared);
    return detail::root(dot(v * factor, v * factor)) * detail::unitScale(factor);
}

/// length(a - b).
template <detail::real T = float, int N = 3>
XFM_HOT T distance(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    return length(a - b);
}

/// v at unit length, however long or short it is. Zero stays zero.
template <detail::real T = float, int N = 3>
XFM_HOT vec<T, N> normalize(const vec<T, N>& v) noexcept {
    if constexpr (N == 4) {
        vec<T, N> result;
        if (!XFM_ON_LANES(T, normalizeFour, v, result)) result = detail::carefulNormalize(v);
        return result;
    } else {
        vec<T, N> u = v;
        T squared = XFM_CONSTANT() && detail::mayOverflow<2>(v) ? detail::largest<T> : dot(v, v);
        if (!detail::inSafeRange(squared)) [[unlikely]] {
            u = v * detail::rescue<T>(squared);
            squared = detail::greater(1 / detail::safeLimit<T>, dot(u, u));
        }
        return N == 2 ? u / detail::root(squared) : u * (1 / detail::root(squared));
    }
}

/// The angle between a and b in radians, from 0 to pi, at any lengths. 0 if either is zero.
template <detail::real T = float, int N = 3>
XFM_HOT T angle(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    if (XFM_CONSTANT() && detail::mayOverflow<2>(a, b)) return detail::carefulAngle(a, b);
    // Double holds products of floats exactly. Doubles must be far from parallel, and in range.
    const detail::as_dvec<T, N> u = a;
    const detail::as_dvec<T, N> v = b;
    const auto area = detail::areas(u, v);
    const double squared = dot(area, area);
    const double cosine = dot(u, v);
    if (detail::same<T, float> || (cosine < 0 ? detail::inSafeRange(squared + cosine * cosine)
                                              : cosine * cosine < 4 * squared && detail::inSafeRange(squared)))
        [[likely]]
        return static_cast<T>(detail::arcTangent<T>(detail::root(squared), cosine));
    return detail::carefulAngle(a, b);
}

/// `incident` mirrored in the surface with the unit `normal`.
template <detail::real T = float, int N = 3>
XFM_HOT vec<T, N> reflect(const vec<T, N>& incident, const vec<T, N>& normal) noexcept {
    return incident - normal * (2 * dot(normal, incident));
}

/// The unit `incident` bent at a surface with the unit `normal`, where eta is the refractive index that it
/// leaves over the one that it enters. Zero on total internal reflection.
template <detail::real T = float, int N = 3, detail::number S>
XFM_HOT vec<T, N> refract(const vec<T, N>& incident, const vec<T, N>& normal, S eta) noexcept {
    const auto ratio = static_cast<T>(eta);
    const T cosine = dot(normal, incident);
    const T k = 1 - ratio * ratio * (1 - cosine * cosine);
    if (!(detail::magnitude(k) > ratio * ratio / 16)) [[unlikely]]
        return detail::copied(detail::carefulRefract(incident, normal, ratio));
    if (k < 0) return {};
    return incident * ratio - normal * (ratio * cosine + detail::root(k));
}

} // namespace XFM_ISA
} // namespace xfm

#endif
