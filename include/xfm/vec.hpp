// Vectors: the type, its operators, GLSL's functions by component, and lengths and angles.
#ifndef XFM_VEC_HPP
#define XFM_VEC_HPP

#include "fwd.hpp"
#include "scalar.hpp"
#include "vec/detail/directions.hpp"

namespace xfm {

/// N numbers, named x, y, z and w. `vec3 v;` is uninitialised and `vec3 v{};` is zero.
template <class T, int N>
struct vec : detail::storage::components<T, N> {
    static_assert(detail::component<T>, "the components of a vec are numbers");
    using value_type = T;

    vec() = default;
    vec(const vec&) = default;
    vec& operator=(const vec&) & = default;
    XFM_WARN_ON_TEMPORARY(vec, "this assigns to a temporary copy, such as xyz() or row() gives, and has no effect")
    template <detail::misuse M = detail::misuse::read_only>
        requires detail::in_lanes<T>
    void operator=(const vec&) const& {
        static_cast<void>(detail::refusal_of<M>::value);
    }

    /// Every component is s.
    template <detail::fits<T> S>
    XFM_MEMBER explicit vec(S s) noexcept {
        this->x = this->y = static_cast<T>(s);
        if constexpr (N > 2) this->z = this->x;
        if constexpr (N > 3) this->w = this->x;
    }

    // Each list of parameters names its first. To Clang a bare pack is a default constructor, and not a trivial one.
    template <detail::fits<T> X, detail::fits<T>... S>
        requires(sizeof...(S) == N - 1)
    XFM_MEMBER vec(X first, S... rest) noexcept
        : detail::storage::components<T, N>{static_cast<T>(first), static_cast<T>(rest)...} {}

    /// A shorter vector and the components that it lacks, as in `vec4(v3, 1)`.
    template <detail::fits<T> U = T, detail::fits<T> S>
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

    template <detail::fits<T> Z, detail::fits<T> W>
        requires(N == 4)
    XFM_MEMBER vec(const vec<T, 2>& v, Z third, W fourth) noexcept : vec(v.x, v.y, third, fourth) {}

    template <detail::same_as<T> U = T>
        requires(N == 4)
    XFM_MEMBER vec(const vec<U, 2>& a, const vec<U, 2>& b) noexcept : vec(a.x, a.y, b.x, b.y) {}

    /// Any other mix of vectors and scalars that has N components, as in `vec4(1, v3)`.
    template <class First, class... Part>
        requires(sizeof...(Part) > 0 && sizeof...(Part) < N - 1 &&
                 (detail::componentsIn<First> + ... + detail::componentsIn<Part>) == N)
    XFM_MEMBER explicit(!(detail::keepsDigits<First, T> && ... && detail::keepsDigits<Part, T>))
        vec(const First& first, const Part&... parts) noexcept {
        this->x = detail::componentOf<T, 0>(first, parts...);
        this->y = detail::componentOf<T, 1>(first, parts...);
        this->z = detail::componentOf<T, 2>(first, parts...);
        if constexpr (N > 3) this->w = detail::componentOf<T, 3>(first, parts...);
    }

    /// The first N components, converted. Only float to double of the same size is implicit.
    template <detail::fits<T> U, int M>
        requires(M >= N)
    XFM_MEMBER explicit(M != N || !detail::lossless<U, T>) vec(const vec<U, M>& v) noexcept {
        this->x = static_cast<T>(v.x);
        this->y = static_cast<T>(v.y);
        if constexpr (N > 2) this->z = static_cast<T>(v.z);
        if constexpr (N > 3) this->w = static_cast<T>(v.w);
    }

    template <class First, class... Rest, detail::misuse M = detail::misuse::cast>
        requires(detail::number<T> &&
                 (detail::in_lanes<detail::number_in<First>> || ... || detail::in_lanes<detail::number_in<Rest>>))
    explicit vec(const First& /*lanes*/, const Rest&... /*more*/) noexcept : vec(detail::refusal_of<M>::value) {}

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER const T& operator[](Index i) const noexcept {
        XFM_CHECK(detail::isBelow(i, N), "vec::operator[]: the index is out of range; it must be from 0 to N - 1");
        return detail::memberAt<N>(*this, detail::checked(i, N));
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

/// `vec(x, y, z)` and `vec(v, w)` deduce their type: that of the vector, or else as for any function of scalars.
template <detail::arithmetic... S>
    requires(sizeof...(S) > 1)
vec(S...) -> vec<
    detail::conditional_t<(detail::integral<S> && ...), detail::common_number<S...>, detail::result_of<void, S...>>,
    sizeof...(S)>;

template <class T, int N, detail::arithmetic... S>
    requires(sizeof...(S) > 0)
vec(vec<T, N>, S...) -> vec<detail::rebind<detail::scalar_of<T>, typename detail::first_lanes<T, S...>::type>,
                            N + static_cast<int>(sizeof...(S))>;

inline namespace XFM_ISA {

// Component by component, with no loop and no call, which is what is fast at -O0. The deleted overload turns a mismatch
// into one line of error, and not a list of candidates.
#define XFM_OPERATOR(op, kind) \
    template <kind T, int N> \
    XFM_FN XFM_FORCE_INLINE vec<T, N> operator op(const vec<T, N>& a, const vec<T, N>& b) noexcept { \
        vec<T, N> r; \
        r.x = static_cast<T>(a.x op b.x); \
        r.y = static_cast<T>(a.y op b.y); \
        if constexpr (N > 2) r.z = static_cast<T>(a.z op b.z); \
        if constexpr (N > 3) r.w = static_cast<T>(a.w op b.w); \
        return r; \
    } \
    template <kind T, int N, detail::scalar_for<T> S> \
    XFM_FN XFM_FORCE_INLINE vec<T, N> operator op(const vec<T, N>& a, S s) noexcept { \
        const auto b = static_cast<T>(s); \
        vec<T, N> r; \
        r.x = static_cast<T>(a.x op b); \
        r.y = static_cast<T>(a.y op b); \
        if constexpr (N > 2) r.z = static_cast<T>(a.z op b); \
        if constexpr (N > 3) r.w = static_cast<T>(a.w op b); \
        return r; \
    } \
    template <kind T, int N, detail::scalar_for<T> S> \
    XFM_FN XFM_FORCE_INLINE vec<T, N> operator op(S s, const vec<T, N>& b) noexcept { \
        return vec<T, N>(s) op b; \
    } \
    template <kind T, int N> \
    XFM_FORCE_INLINE XFM_DEVICE constexpr vec<T, N>& operator op##=( \
        vec<T, N>& a, const detail::type_identity_t<vec<T, N>>& b) noexcept { \
        return a = a op b; \
    } \
    template <kind T, int N, detail::scalar_for<T> S> \
    XFM_FORCE_INLINE XFM_DEVICE constexpr vec<T, N>& operator op##=(vec<T, N>& a, S s) noexcept { \
        return a = a op s; \
    } \
    template <class T, int N, class U, int M> \
        requires(N != M || !detail::same_as<detail::scalar_of<T>, detail::scalar_of<U>>) \
    void operator op(const vec<T, N>& sameSize, const vec<U, M>& andSameScalar) = delete;

/// Arithmetic by component, between two vectors of one type or a vector and a scalar.
XFM_OPERATOR(+, class)
XFM_OPERATOR(-, class)
XFM_OPERATOR(*, class)
XFM_OPERATOR(/, class)

/// The same with the operators of integers.
XFM_OPERATOR(%, detail::integral)
XFM_OPERATOR(&, detail::integral)
XFM_OPERATOR(|, detail::integral)
XFM_OPERATOR(^, detail::integral)
XFM_OPERATOR(<<, detail::integral)
XFM_OPERATOR(>>, detail::integral)

#undef XFM_OPERATOR

/// The unary operators, by component.
template <class T, int N>
XFM_FN XFM_FORCE_INLINE vec<T, N> operator+(const vec<T, N>& b) noexcept {
    return b;
}

template <class T, int N>
XFM_FN XFM_FORCE_INLINE vec<T, N> operator-(const vec<T, N>& b) noexcept {
    if constexpr (N == 2) return {-b.x, -b.y};
    else if constexpr (N == 3) return {-b.x, -b.y, -b.z};
    else return {-b.x, -b.y, -b.z, -b.w};
}

template <detail::integral T, int N>
XFM_FN XFM_FORCE_INLINE vec<T, N> operator~(const vec<T, N>& b) noexcept {
    return b ^ -1;
}

/// Whether all components are equal.
template <class T, int N>
XFM_FN XFM_FORCE_INLINE detail::bool_for<T> operator==(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    detail::bool_for<T> equal = a.x == b.x && a.y == b.y;
    if constexpr (N > 2) equal = equal && a.z == b.z;
    if constexpr (N > 3) equal = equal && a.w == b.w;
    return equal;
}

/// Whether each component of a is within `tolerance` of b's. False for NaN.
template <detail::number T, int N, detail::number S>
XFM_FN bool approxEqual(const vec<T, N>& a, const detail::type_identity_t<vec<T, N>>& b, S tolerance) noexcept {
    for (int i = 0; i < N; ++i) {
        if (!approxEqual(a[i], b[i], tolerance)) return false;
    }
    return true;
}

#define XFM_BY_COMPONENT(name, kind) \
    template <kind T, int N> \
    XFM_FN XFM_INLINE vec<T, N> name(const vec<T, N>& v) noexcept { \
        if constexpr (N == 2) return {xfm::name(v.x), xfm::name(v.y)}; \
        else if constexpr (N == 3) return {xfm::name(v.x), xfm::name(v.y), xfm::name(v.z)}; \
        else return {xfm::name(v.x), xfm::name(v.y), xfm::name(v.z), xfm::name(v.w)}; \
    }
/// The functions of scalar.hpp, by component.
XFM_BY_COMPONENT(abs, class)
XFM_BY_COMPONENT(floor, detail::floating)
XFM_BY_COMPONENT(ceil, detail::floating)
XFM_BY_COMPONENT(round, detail::floating)
XFM_BY_COMPONENT(fract, detail::floating)
XFM_BY_COMPONENT(radians, detail::floating)
XFM_BY_COMPONENT(degrees, detail::floating)
#undef XFM_BY_COMPONENT

template <class T, int N>
XFM_FN XFM_INLINE vec<T, N> sign(const vec<T, N>& v) noexcept {
    return detail::acrossRegister([](const auto& x) XFM_INLINE_LAMBDA { return xfm::sign(x); }, v);
}

template <detail::floating T, int N>
XFM_FN XFM_INLINE vec<T, N> sqrt(const vec<T, N>& v) noexcept {
    const auto formula = [](const vec<T, N>& u) {
        return detail::byComponent([](const T& c) XFM_INLINE_LAMBDA { return xfm::sqrt(c); }, u);
    };
    return detail::guarded<detail::sqrt_form<T>>(formula, v);
}

template <class T, int N>
XFM_FN XFM_INLINE vec<T, N>(min)(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    return detail::byComponent([](const T& p, const T& q) XFM_INLINE_LAMBDA { return (xfm::min)(p, q); }, a, b);
}

template <class T, int N>
XFM_FN XFM_INLINE vec<T, N>(max)(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    return detail::byComponent([](const T& p, const T& q) XFM_INLINE_LAMBDA { return (xfm::max)(p, q); }, a, b);
}

template <class T, int N>
XFM_FN XFM_INLINE vec<T, N> clamp(const vec<T, N>& v, const vec<T, N>& low, const vec<T, N>& high) noexcept {
    return (xfm::min)((xfm::max)(v, low), high);
}

template <class T, int N, detail::scalar_for<T> S>
XFM_FN XFM_INLINE vec<T, N>(min)(const vec<T, N>& a, S b) noexcept {
    return (xfm::min)(a, vec<T, N>(b));
}

template <class T, int N, detail::scalar_for<T> S>
XFM_FN XFM_INLINE vec<T, N>(max)(const vec<T, N>& a, S b) noexcept {
    return (xfm::max)(a, vec<T, N>(b));
}

template <class T, int N, detail::scalar_for<T> A, detail::scalar_for<T> B>
XFM_FN XFM_INLINE vec<T, N> clamp(const vec<T, N>& v, A low, B high) noexcept {
    return (xfm::min)((xfm::max)(v, low), high);
}

template <detail::floating T, int N, detail::operand<T, N> A = vec<T, N>>
XFM_FN XFM_INLINE vec<T, N> mod(const vec<T, N>& v, const A& period) noexcept {
    return detail::acrossRegister([](const auto& x, const auto& y) XFM_INLINE_LAMBDA { return xfm::mod<T>(x, y); }, v,
                                  vec<T, N>(period));
}

template <detail::floating T, int N, detail::operand<T, N> A = vec<T, N>>
XFM_FN XFM_INLINE vec<T, N> mix(const vec<T, N>& a, const vec<T, N>& b, const A& t) noexcept {
    if constexpr (detail::arithmetic<A>) return a * (1 - static_cast<T>(t)) + b * t;
    else return a * (1 - vec<T, N>(t)) + b * t;
}

template <detail::floating T, int N, detail::operand<T, N> A = vec<T, N>>
XFM_FN XFM_INLINE vec<T, N> step(const A& edge, const vec<T, N>& v) noexcept {
    return detail::acrossRegister([](const auto& at, const auto& x) XFM_INLINE_LAMBDA { return xfm::step<T>(at, x); },
                                  vec<T, N>(edge), v);
}

template <detail::floating T, int N, detail::operand<T, N> A = vec<T, N>, detail::operand<T, N> B = vec<T, N>>
XFM_FN XFM_INLINE vec<T, N> smoothstep(const A& from, const B& to, const vec<T, N>& v) noexcept {
    const auto one = [](const T& a, const T& b, const T& x) XFM_INLINE_LAMBDA { return xfm::smoothstep<T>(a, b, x); };
    return detail::byComponent(one, vec<T, N>(from), vec<T, N>(to), v);
}

// From here on, N defaults to 3, which is what arguments that are all in braces get.

/// The sum of the products of the components.
template <class T = float, int N = 3>
XFM_FN XFM_FORCE_INLINE T dot(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    if constexpr (N == 2) return a.x * b.x + a.y * b.y;
    else if constexpr (N == 3) return a.x * b.x + a.y * b.y + a.z * b.z;
    else return (a.x * b.x + a.z * b.z) + (a.y * b.y + a.w * b.w);
}

/// The vector perpendicular to a and b by the right-hand rule, as long as their parallelogram's area.
template <class T = float>
XFM_FN XFM_FORCE_INLINE vec<T, 3> cross(const vec<T, 3>& a, const vec<T, 3>& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// In 2D: the signed area of their parallelogram, positive if b is turned from a as +y is from +x.
template <class T>
XFM_FN XFM_FORCE_INLINE T cross(const vec<T, 2>& a, const vec<detail::type_identity_t<T>, 2>& b) noexcept {
    return a.x * b.y - a.y * b.x;
}

/// The Euclidean length, also where its square would overflow or underflow.
template <detail::floating T = float, int N = 3>
XFM_FN XFM_INLINE T length(const vec<T, N>& v) noexcept {
    return detail::guarded<detail::length_guard<T>>([](const vec<T, N>& u) { return sqrt(dot(u, u)); }, v);
}

/// length(a - b).
template <detail::floating T = float, int N = 3>
XFM_FN XFM_INLINE T distance(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    return length(a - b);
}

/// v at unit length, however long or short it is. Zero stays zero.
template <detail::floating T = float, int N = 3>
XFM_FN XFM_INLINE vec<T, N> normalize(const vec<T, N>& v) noexcept {
    const auto formula = [](const vec<T, N>& u) {
        // Divisions are quickest where they fill one register.
        if constexpr (N == 3 || (N == 4 && !detail::of_floats<T>)) return u * (1 / sqrt(dot(u, u)));
        else return u / sqrt(dot(u, u));
    };
    return detail::guarded<detail::normalize_guard<T>>(formula, v);
}

/// The angle between a and b in radians, from 0 to pi, at any lengths. 0 if either is zero.
template <detail::floating T = float, int N = 3>
XFM_FN XFM_INLINE T angle(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    using D = detail::as_double<T>;
    const auto formula = [](const vec<T, N>& u, const vec<T, N>& v) {
        const vec<D, 3> area = detail::areaVector<D>(vec<D, N>(u), vec<D, N>(v));
        return static_cast<T>(detail::arcTangent<T>(sqrt(dot(area, area)), dot(vec<D, N>(u), vec<D, N>(v))));
    };
    return detail::guarded<detail::angle_guard<T>>(formula, a, b);
}

/// `incident` mirrored in the surface with the unit `normal`.
template <detail::floating T = float, int N = 3>
XFM_FN XFM_INLINE vec<T, N> reflect(const vec<T, N>& incident, const vec<T, N>& normal) noexcept {
    return incident - normal * (2 * dot(normal, incident));
}

/// The unit `incident` bent at a surface with the unit `normal`, where eta is the refractive index that it
/// leaves over the one that it enters. Zero on total internal reflection.
template <detail::floating T = float, int N = 3, detail::fits<T> S>
XFM_FN XFM_INLINE vec<T, N> refract(const vec<T, N>& incident, const vec<T, N>& normal, S eta) noexcept {
    const auto formula = [](const vec<T, N>& i, const vec<T, N>& n, const T& ratio) {
        const T cosine = dot(n, i);
        const T k = 1 - ratio * ratio * (1 - cosine * cosine);
        return detail::select(k < 0, vec<T, N>{}, i * ratio - n * (ratio * cosine + sqrt(abs(k))));
    };
    return detail::guarded<detail::refract_guard<T>>(formula, incident, normal, static_cast<T>(eta));
}

} // namespace XFM_ISA
} // namespace xfm

#endif
