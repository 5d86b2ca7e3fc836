// The constraints of the public templates, and the rule that chooses float or double.
// They are built without <type_traits>, which would take a third of the time to include xfm.
#ifndef XFM_DETAIL_BASE_TRAITS_HPP
#define XFM_DETAIL_BASE_TRAITS_HPP

#include "../../fwd.hpp"
#include "config.hpp"

namespace xfm::detail {

namespace lanes {
template <class T, int W, int Register = 0>
struct wide;
template <class Bits, int W, int Register = 0>
struct mask;
} // namespace lanes
using lanes::mask, lanes::wide;

inline namespace XFM_ISA {
template <class D>
struct double_double;
}

template <class A, class B>
inline constexpr bool is_same_v = false;
template <class A>
inline constexpr bool is_same_v<A, A> = true;

template <bool Condition, class A, class B>
struct conditional {
    using type = A;
};
template <class A, class B>
struct conditional<false, A, B> {
    using type = B;
};

template <bool Condition, class A, class B>
using conditional_t = typename conditional<Condition, A, B>::type;

// T, for a parameter that should convert to it and take no part in deduction.
template <class T>
using type_identity_t = conditional_t<true, T, T>;

template <class A, class B>
concept same_as = is_same_v<A, B>;

template <class From, class To>
concept convertible_to = requires(const From& from, void (*take)(To)) { take(from); };

// The unsigned and the signed integer as large as T.
template <class T>
using unsigned_like = conditional_t<sizeof(T) == 8, unsigned long long, unsigned>;
template <class T>
using signed_like = conditional_t<sizeof(T) == 8, long long, int>;

// What a formula asks about its T, which is one number or lanes of them.
template <class T>
struct number_traits {
    static constexpr int width = 0;
    using scalar = T;
    using condition = bool;
    template <class U>
    using with = U;
};
template <class T, int W, int Register>
struct number_traits<wide<T, W, Register>> {
    static constexpr int width = W;
    using scalar = T;
    using condition = mask<signed_like<T>, W, Register>;
    template <class U>
    using with = wide<conditional_t<(sizeof(U) < 4), int, U>, W, Register>; // as C++ promotes
};

template <class T>
using scalar_of = typename number_traits<T>::scalar;
// What a comparison gives: a bool, or one for each lane.
template <class T>
using bool_for = typename number_traits<T>::condition;
// U for one number, and lanes of U for lanes.
template <class U, class T>
using rebind = typename number_traits<T>::template with<U>;
template <class T>
using bits_of = rebind<unsigned_like<scalar_of<T>>, T>;

// These depend on T even for one number. Spelled `double`, a template would instantiate every vector and matrix
// function that it calls as soon as it is included, and triple the cost of including xfm.
template <class T>
using as_double = rebind<double, T>;
template <class T, int N = 3>
using as_dvec = vec<as_double<T>, N>;
template <class T, int N = 4>
using as_dmat = mat<as_double<T>, N, N>;

// One number.
template <class T>
concept real = same_as<T, float> || same_as<T, double>;
template <class T>
concept integer = !real<T> && !__is_class(T) && !__is_enum(T) && requires(T n, T* noReference) { n % 2; };
template <class T>
concept number = real<T> || integer<T> || same_as<T, long double>;

template <class T>
concept subscript = integer<T> || (__is_enum(T) && convertible_to<T, int>);

// One number, or lanes of them.
template <class T>
concept in_lanes = number_traits<T>::width > 0;
template <class T>
concept floating = real<scalar_of<T>>;
template <class T>
concept integral = integer<scalar_of<T>>;
template <class T>
concept arithmetic = number<scalar_of<T>>;
template <class T>
concept of_floats = same_as<scalar_of<T>, float>;

template <class T>
inline constexpr bool isDoubleDouble = false;
template <class D>
inline constexpr bool isDoubleDouble<double_double<D>> = true;

template <class T>
concept component = arithmetic<T> || isDoubleDouble<T>;

// What a T can be made from. Lanes do not fit into one number.
template <class S, class T>
concept fits = number<S> || isDoubleDouble<S> || (in_lanes<S> && __is_class(T));

// A scalar that may meet a vector of T: `ivec3 * 0.5` would silently multiply by zero.
template <class S, class T>
concept scalar_for = fits<S, T> && (integral<S> || !integral<T>);

// An argument that is either the vector type itself or a scalar for it.
template <class A, class T, int N>
concept operand = scalar_for<A, T> || __is_base_of(vec<T, N>, A);

// Lanes of int also stand for smaller integers of either sign, and so take any.
template <class From, class To>
concept lossless = (!in_lanes<From> || in_lanes<To>) &&
                   (same_as<scalar_of<From>, scalar_of<To>> || (of_floats<From> && same_as<scalar_of<To>, double>) ||
                    (in_lanes<To> && integral<To> && integral<From> && sizeof(scalar_of<From>) <= 4));

// A plain value, and lanes of the same scalar that it may fill.
template <class From, class To>
concept fills = in_lanes<To> && same_as<From, scalar_of<To>>;

// The first of the types that is lanes, or else void.
template <class... T>
struct first_lanes {
    using type = void;
};
template <class T, class... Rest>
struct first_lanes<T, Rest...> : conditional_t<in_lanes<T>, conditional<true, T, T>, first_lanes<Rest...>> {};

template <class... S>
using float_or_double =
    conditional_t<(same_as<S, double> || ...) && ((same_as<S, double> || integer<S>) && ...), double, float>;

// The result of a function of scalars only: the type that the caller chose, or else double if there is a
// floating-point argument and all of those are double, or else float. In lanes, if an argument is.
template <class Chosen, class... Args>
using result_of = rebind<conditional_t<same_as<Chosen, void>, float_or_double<scalar_of<Args>...>, scalar_of<Chosen>>,
                         typename first_lanes<Chosen, Args...>::type>;

// Chosen, for a function that returns a number: it is double if one of the values that the function works on is.
template <class Chosen, class... Value>
using no_narrower =
    conditional_t<same_as<Chosen, void> && ((!integral<Value> && !of_floats<Value>) || ...), double, Chosen>;

// What C++ makes of a sum of these numbers. In lanes, if one is.
template <class... S>
using common_number = rebind<decltype((scalar_of<S>() + ...)), typename first_lanes<S...>::type>;

template <class T>
concept real_or_deduced = real<T> || same_as<T, void>;
template <class T>
concept floating_or_deduced = floating<T> || same_as<T, void>;

template <class R>
concept iterable = requires(const R& range) {
    requires !__is_class(R);
    range[0];
} || requires(const R& range) { range.begin(); } || requires(const R& range) { begin(range); };

// A type that is nothing but scalars: a vector, matrix, quaternion, affine or shape.
template <class X>
concept packed =
    number<typename X::value_type> && __is_trivially_copyable(X) && alignof(X) == alignof(typename X::value_type);

template <class X>
concept matrix = packed<X> && requires { typename X::column_type; };

template <class X>
struct scalars_of {
    typename X::value_type at[sizeof(X) / sizeof(typename X::value_type)];
};

// An opt-in header gives its structs of two members printing and hashing by specialising this, with `of`: the names of
// the struct and of its members. io.hpp and hash.hpp then need not bring those structs' names into every program.
template <class X>
struct labels {};

template <class X>
concept labelled = requires { labels<X>::of; };

// The same for those of spaces.hpp, which stand for their `value`.
template <class X>
inline constexpr bool isTyped = false;
template <class X>
concept typed = isTyped<X>;

// Its shapes derive from the plain ones.
template <class X>
inline constexpr bool isPlaced = false;
template <class X>
concept placed = isPlaced<X>;

// Takes a type apart into its shape and its T, which may be lanes: `with<U>` is the same shape of U.
template <class X>
struct shape_of {
    using type = X;
    template <class U>
    using with = U;
};
template <class T, int N>
struct shape_of<vec<T, N>> {
    using type = T;
    template <class U>
    using with = vec<U, N>;
};
template <class T, int Cols, int Rows>
struct shape_of<mat<T, Cols, Rows>> {
    using type = T;
    template <class U>
    using with = mat<U, Cols, Rows>;
};
template <template <class> class X, class T>
    requires(!typed<X<T>> && !placed<X<T>>)
struct shape_of<X<T>> {
    using type = typename shape_of<T>::type;
    template <class U>
    using with = X<typename shape_of<T>::template with<U>>;
};

template <class X>
using number_in = typename shape_of<X>::type;

// The X that one lane holds, and the X with as many lanes as L.
template <class X>
using single_lane = typename shape_of<X>::template with<scalar_of<number_in<X>>>;
template <class X, class L>
using lanes_of = typename shape_of<X>::template with<rebind<scalar_of<number_in<X>>, L>>;

template <int... K>
struct index_sequence {};
template <int Count, int... K>
struct count_up : count_up<Count - 1, Count - 1, K...> {};
template <int... K>
struct count_up<0, K...> {
    using type = index_sequence<K...>;
};
template <int Count>
inline constexpr typename count_up<Count>::type indicesBelow{};

} // namespace xfm::detail

#endif
