/*
xfm 1.1.0: C++20 math for graphics transforms, in one header.
Generated from include/xfm by `./dev single-header`. Do not edit.

Five parts are left out until you define a macro and include this file:
  XFM_WITH_BATCH   array kernels
  XFM_WITH_IO      streams and std::format
  XFM_WITH_HASH    std::hash
  XFM_WITH_GLSL    the rest of GLSL's functions
  XFM_WITH_GLM     namespace glm, in place of GLM; it brings the two before it

MIT License

Copyright (c) 2026 The xfm authors

Permission is hereby granted, free of charge, to any person obtaining a copy
of this software and associated documentation files (the "Software"), to deal
in the Software without restriction, including without limitation the rights
to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
copies of the Software, and to permit persons to whom the Software is
furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in all
copies or substantial portions of the Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE
SOFTWARE.
*/
#ifndef XFM_SINGLE_HPP
#define XFM_SINGLE_HPP

// ======== xfm/fwd.hpp ========
// The names of the types, for headers that only pass them around.

namespace xfm {

template <class T, int N>
struct vec;
template <class T, int Cols, int Rows>
struct mat;
template <class T>
struct maybe;
struct clip_space;
struct axis_system;

/// Vectors of float, double, int and unsigned, and the two that hold the joint indices of a vertex.
using vec2 = vec<float, 2>;
using vec3 = vec<float, 3>;
using vec4 = vec<float, 4>;
using dvec2 = vec<double, 2>;
using dvec3 = vec<double, 3>;
using dvec4 = vec<double, 4>;
using ivec2 = vec<int, 2>;
using ivec3 = vec<int, 3>;
using ivec4 = vec<int, 4>;
using uvec2 = vec<unsigned, 2>;
using uvec3 = vec<unsigned, 3>;
using uvec4 = vec<unsigned, 4>;
using u8vec4 = vec<unsigned char, 4>;
using u16vec4 = vec<unsigned short, 4>;

#define XFM_MATRIX_NAMES(prefix, matrix, T) \
    using prefix##2 = matrix<T, 2, 2>; \
    using prefix##3 = matrix<T, 3, 3>; \
    using prefix##4 = matrix<T, 4, 4>; \
    using prefix##2x2 = matrix<T, 2, 2>; \
    using prefix##2x3 = matrix<T, 2, 3>; \
    using prefix##2x4 = matrix<T, 2, 4>; \
    using prefix##3x2 = matrix<T, 3, 2>; \
    using prefix##3x3 = matrix<T, 3, 3>; \
    using prefix##3x4 = matrix<T, 3, 4>; \
    using prefix##4x2 = matrix<T, 4, 2>; \
    using prefix##4x3 = matrix<T, 4, 3>; \
    using prefix##4x4 = matrix<T, 4, 4>
/// As in GLSL, matCxR has C columns and R rows.
XFM_MATRIX_NAMES(mat, mat, float);
XFM_MATRIX_NAMES(dmat, mat, double);
#undef XFM_MATRIX_NAMES

#define XFM_DECLARE(name) \
    template <class T> \
    struct basic_##name; \
    using name = basic_##name<float>; \
    using d##name = basic_##name<double>
/// `basic_name<T>` is `name` for float and `dname` for double.
XFM_DECLARE(quat);
XFM_DECLARE(dual_quat);
XFM_DECLARE(affine);
XFM_DECLARE(trs);
XFM_DECLARE(decomposition);
XFM_DECLARE(decomposition2d);
XFM_DECLARE(swing_twist);
XFM_DECLARE(plane);
XFM_DECLARE(ray);
XFM_DECLARE(sphere);
XFM_DECLARE(aabb);
XFM_DECLARE(corners);
XFM_DECLARE(view_volume);
XFM_DECLARE(clipped_line);
XFM_DECLARE(clipped_vertex);
XFM_DECLARE(clipped_polygon);
#undef XFM_DECLARE

} // namespace xfm

// ======== xfm/detail/version.hpp ========
// The version. CMake and the single header read it from here.

#define XFM_VERSION_MAJOR 1
#define XFM_VERSION_MINOR 1
#define XFM_VERSION_PATCH 0

// ======== xfm/detail/config.hpp ========
// What differs between compilers and targets, as macros for the rest of the library.

#if (defined(_MSVC_LANG) && _MSVC_LANG <= 201703L) || (!defined(_MSVC_LANG) && __cplusplus <= 201703L)
#error "xfm needs C++20: compile with -std=c++20 or /std:c++20"
#include <xfm-needs-C++20> // a missing file ends the compilation, where #error would let it go on
#endif

// ARM64EC defines x64's macros and has none of its instructions.
#if (defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC)
#define XFM_X64 1
#else
#define XFM_X64 0
#endif

// The back end in lanes/: 0 is plain, 1 vector extensions, 2 x86 intrinsics and 3 NEON intrinsics.
// XFM_BACKEND, the user's switch, is one of the three words below.
#define XFM_JOIN_TOKENS(a, b, c) a##_##b##c
#define XFM_JOIN(a, b, c) XFM_JOIN_TOKENS(a, b, c)
#define XFM_ASKS_plain_ 1
#define XFM_ASKS_extensions_ 2
#define XFM_ASKS_intrinsics_ 3
#if defined(XFM_BACKEND)
#define XFM_ASKED XFM_JOIN(XFM_ASKS, XFM_BACKEND, _)
#else
#define XFM_ASKED 2
#endif

#if XFM_ASKED == 0
#error "XFM_BACKEND must be plain, extensions or intrinsics"
#elif XFM_ASKED == 1 || defined(__CUDACC__)
#define XFM_LANES 0
#elif XFM_ASKED == 2 && defined(__GNUC__) && (defined(__clang__) || __GNUC__ >= 12) && \
    (XFM_X64 || defined(__ARM_NEON) || defined(__wasm_simd128__))
#define XFM_LANES 1
#elif XFM_X64
#define XFM_LANES 2
#elif defined(__aarch64__) || defined(_M_ARM64) || defined(_M_ARM64EC)
#define XFM_LANES 3
#else
#define XFM_LANES 0
#endif
#undef XFM_ASKED
#undef XFM_ASKS_plain_
#undef XFM_ASKS_extensions_
#undef XFM_ASKS_intrinsics_

// The most floats in a register, on any CPU that the program may meet. GCC for Windows cannot align the stack
// for 256-bit spills (GCC bug 54412), and clang-cl before 19 declares no intrinsic that its flags leave out.
#if XFM_LANES == 0 || !XFM_X64 || (defined(_WIN32) && defined(__GNUC__) && !defined(__clang__)) || \
    (defined(_MSC_VER) && defined(__clang__) && __clang_major__ < 19 && !defined(__AVX2__))
#define XFM_WIDEST 4
#elif XFM_LANES == 2
#define XFM_WIDEST 8
#else
#define XFM_WIDEST 16
#endif

// Functions live in an inline namespace named for the flags that they were compiled with, and members
// carry the same name as an ABI tag. Otherwise the linker could give a file built for plain SSE2 the
// copy of a function from a file built with -mavx2 or -ffast-math. Types stay outside, so that both
// files can exchange them.
#if defined(__AVX512VL__)
#define XFM_LEVEL avx512vl
#elif defined(__AVX512F__)
#define XFM_LEVEL avx512
#elif defined(__AVX2__) && defined(__BMI2__)
#define XFM_LEVEL avx2bmi
#elif defined(__AVX2__)
#define XFM_LEVEL avx2
#elif defined(__AVX__)
#define XFM_LEVEL avx
#elif defined(__SSE4_2__)
#define XFM_LEVEL sse42
#elif defined(__SSE4_1__)
#define XFM_LEVEL sse41
#elif defined(__SSSE3__)
#define XFM_LEVEL ssse3
#elif defined(__SSE3__)
#define XFM_LEVEL sse3
#elif defined(__ARM_FEATURE_SVE)
#define XFM_LEVEL sve
#else
#define XFM_LEVEL base
#endif

// 1 for FMA instructions, plus 2 for fast math. That is for the name alone: no macro tells every mode, so no
// code may depend on knowing it.
#if defined(__FMA__) || defined(__FP_FAST_FMA) || defined(__ARM_FEATURE_FMA) || defined(__CUDA_ARCH__) || \
    (defined(_MSC_VER) && !defined(__clang__) && defined(__AVX2__))
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST)
#define XFM_MODE 3
#else
#define XFM_MODE 1
#endif
#elif defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST)
#define XFM_MODE 2
#else
#define XFM_MODE 0
#endif

#define XFM_ISA XFM_JOIN(XFM_LEVEL, XFM_LANES, XFM_MODE)

#if defined(__CUDACC__)
#define XFM_DEVICE __host__ __device__
#define XFM_TAG
#elif defined(__GNUC__)
#define XFM_QUOTE_TOKEN(token) #token
#define XFM_QUOTE(token) XFM_QUOTE_TOKEN(token)
#define XFM_DEVICE
#define XFM_TAG __attribute__((abi_tag(XFM_QUOTE(XFM_ISA))))
#else
#define XFM_DEVICE
#define XFM_TAG
#endif

// XFM_FN is a function without side effects, XFM_HOT one that is worth inlining, and XFM_LEAF one so small that a call
// costs more, even at -O0. XFM_MEMBER is a member function, and XFM_RARE a careful path, kept out of its callers.
//
// GCC cannot be forced to inline a public function: that is an error where it was passed by name, or where the caller
// has a target of its own. So there the function inlines all that it calls, and a debug build optimises it.
#if defined(__GNUC__) || defined(__clang__)
#define XFM_FORCED __attribute__((always_inline)) inline
#define XFM_RARE [[nodiscard]] __attribute__((noinline, cold, pure)) XFM_DEVICE constexpr
#define XFM_BUILTIN(name) __builtin_##name
#else
#define XFM_FORCED __forceinline
#define XFM_RARE [[nodiscard]] __declspec(noinline) XFM_DEVICE constexpr
#define XFM_BUILTIN(name) ::name
#endif
#if !defined(__GNUC__) || defined(__clang__) || defined(__CUDACC__)
#define XFM_INLINE XFM_FORCED
#elif defined(__OPTIMIZE__)
#define XFM_INLINE __attribute__((flatten)) inline
#else
#define XFM_INLINE __attribute__((flatten, optimize("O1", "inline"))) inline
#endif
#define XFM_MEMBER XFM_TAG XFM_INLINE XFM_DEVICE constexpr
#define XFM_FN [[nodiscard]] XFM_DEVICE constexpr
#define XFM_LEAF [[nodiscard]] XFM_INLINE XFM_DEVICE constexpr
#if (defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)) || \
    (defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__))
#define XFM_HOT XFM_LEAF
#else
#define XFM_HOT XFM_FN
#endif

// Ends the declaration of a function whose call is an error. Clang would list every overload after a deleted one.
#if defined(__clang__)
#define XFM_REFUSED(message) __attribute__((unavailable(message)))
#else
#define XFM_REFUSED(message) = delete
#endif

// The builtin, because std::is_constant_evaluated is a real call at -O0.
// nvcc warns where a function that is not constexpr asks, so there it stands in one that is.
#if defined(__CUDACC__)
namespace xfm::detail {
XFM_DEVICE constexpr bool isConstant() noexcept { return __builtin_is_constant_evaluated(); }
}
#define XFM_CONSTANT() ::xfm::detail::isConstant()
#else
#define XFM_CONSTANT() __builtin_is_constant_evaluated()
#endif

// ======== xfm/detail/traits.hpp ========
// The constraints of the public templates, and the rule that chooses float or double.
// They are built without <type_traits>, which would take a third of the time to include xfm.

namespace xfm::detail {

template <class A, class B>
inline constexpr bool isSame = false;
template <class A>
inline constexpr bool isSame<A, A> = true;

template <bool Condition, class A, class B>
struct choice {
    using type = A;
};
template <class A, class B>
struct choice<false, A, B> {
    using type = B;
};

template <bool Condition, class A, class B>
using either = typename choice<Condition, A, B>::type;

// T, for a parameter that should convert to it and take no part in deduction.
template <class T>
using given = either<true, T, T>;

// `template <deduced..., class T>` keeps an overload out of calls that spell out T. Those may be all braces, as in
// cross<float>({}, {}), and must go on choosing the older overload.
enum class deduced;

template <class A, class B>
concept same = isSame<A, B>;

template <class From, class To>
concept converts = requires(const From& from, void (*take)(To)) { take(from); };

template <class T>
concept real = same<T, float> || same<T, double>;

template <class T>
concept integer = !real<T> && !__is_class(T) && !__is_enum(T) && requires(T n) { n % 2; };

inline namespace XFM_ISA {
struct wide_double;
}

template <class T>
concept number = real<T> || integer<T> || same<T, long double> || same<T, wide_double>;

template <class T>
concept subscript = integer<T> || (__is_enum(T) && converts<T, int>);

// Double, as a type that depends on T. Spelled `double`, a template would instantiate every vector and
// matrix function that it calls as soon as it is included, and triple the cost of including xfm.
template <class T>
using as_double = either<true, double, T>;
template <class T, int N = 3>
using as_dvec = vec<as_double<T>, N>;
template <class T, int N = 4>
using as_dmat = mat<as_double<T>, N, N>;

// A scalar that may meet a vector of T: `ivec3 * 0.5` would silently multiply by zero.
template <class S, class T>
concept scalar_for = number<S> && (integer<S> || !integer<T>);

// An argument that is either the vector type itself or a scalar for it.
template <class A, class T, int N>
concept operand = scalar_for<A, T> || __is_base_of(vec<T, N>, A);

template <class From, class To>
concept lossless = same<From, To> || (same<From, float> && same<To, double>);

// For a function of scalars only: the type that the caller chose, or else double if there is a
// floating-point argument and all of those are double, or else float.
template <class Chosen, class... Args>
using pick =
    either<!same<Chosen, void>, Chosen,
           either<(same<Args, double> || ...) && ((same<Args, double> || integer<Args>) && ...), double, float>>;

template <class T>
concept real_or_deduced = real<T> || same<T, void>;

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

// The unsigned integer as large as T.
template <class T>
using bits_of = either<sizeof(T) == 8, unsigned long long, unsigned>;

} // namespace xfm::detail

// ======== xfm/detail/components.hpp ========
// The members of a vec, and the ways to name them.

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

// ======== xfm/detail/bits.hpp ========
// What the bits of a float or a double say. Tests of bits survive fast math, which removes tests of values.

namespace xfm::detail::inline XFM_ISA {

template <class T>
inline constexpr int mantissaBits = same<T, float> ? 23 : 52;
template <class T>
inline constexpr int exponentBias = same<T, float> ? 127 : 1023;
template <class T>
inline constexpr T epsilon = static_cast<T>(same<T, float> ? 0x1p-23 : 0x1p-52);
template <class T>
inline constexpr T largest = static_cast<T>(same<T, float> ? 0x1.fffffep127 : 0x1.fffffffffffffp1023);
template <class T>
inline constexpr bits_of<T> infinityBits = bits_of<T>{2 * exponentBias<T> + 1} << mantissaBits<T>;
template <class T>
inline constexpr bits_of<T> signBit = ~(~bits_of<T>{} >> 1);

// A quarter of the range: sums of a few such numbers stay finite.
template <class T>
inline constexpr T vast = static_cast<T>(same<T, float> ? 0x1p126 : 0x1p1022);

// Between the reciprocal of this and this, a squared length can be used as it is.
template <class T>
inline constexpr T safeLimit = static_cast<T>(same<T, float> ? 0x1p100 : 0x1p900);

// Told that there is no infinity and no NaN, a compiler folds even a test of their bits, and takes code that
// makes one for unreachable. It cannot see through this.
template <class Bits>
XFM_LEAF Bits hiddenBits(Bits bits) noexcept {
#if (defined(__GNUC__) || defined(__clang__)) && !defined(__CUDACC__)
    if (!XFM_CONSTANT()) __asm__("" : "+r"(bits));
#endif
    return bits;
}

template <real T>
XFM_LEAF bits_of<T> magnitudeBits(T x) noexcept {
    return __builtin_bit_cast(bits_of<T>, x) & ~signBit<T>;
}

template <real T>
XFM_LEAF bool isFinite(T x) noexcept {
    return magnitudeBits(x) < hiddenBits(infinityBits<T>);
}

template <real T>
XFM_LEAF T infinityLike(double sign) noexcept {
    return __builtin_bit_cast(T, hiddenBits(infinityBits<T> | (sign < 0 ? signBit<T> : 0)));
}

template <real T>
XFM_LEAF T notANumber() noexcept {
    return __builtin_bit_cast(T, hiddenBits(infinityBits<T> | bits_of<T>{1} << (mantissaBits<T> - 1)));
}

// False for NaN and for negative numbers too.
template <real T>
XFM_LEAF bool inSafeRange(T squared) noexcept {
    constexpr auto lowest = __builtin_bit_cast(bits_of<T>, 1 / safeLimit<T>);
    constexpr auto range = __builtin_bit_cast(bits_of<T>, T{safeLimit<T>}) - lowest;
    return __builtin_bit_cast(bits_of<T>, squared) - lowest < range;
}

template <real T>
XFM_LEAF int exponentOf(T x) noexcept {
    return static_cast<int>(magnitudeBits(x) >> mantissaBits<T>) - exponentBias<T>;
}

// For the exponents of normal numbers.
template <real T>
XFM_LEAF T powerOfTwo(int exponent) noexcept {
    return __builtin_bit_cast(T, static_cast<bits_of<T>>(exponent + exponentBias<T>) << mantissaBits<T>);
}

// The power of two that brings x nearest to [1, 2). Multiplying by it rounds nothing.
template <real T>
XFM_LEAF T unitScale(T x) noexcept {
    constexpr int reach = exponentBias<T> - 1;
    const int exponent = exponentOf(x);
    return powerOfTwo<T>(exponent < -reach ? reach : exponent > reach ? -reach : -exponent);
}

// Overflow is an error in a constant expression, so a formula that would notice it afterwards must ask first:
// could a product of Degree scalars from each argument overflow? True for NaN.
template <int Degree, class X, class... Rest>
XFM_FN bool mayOverflow(const X& first, const Rest&... rest) noexcept {
    const auto reach = []<class Y>(const Y& y) {
        const auto scalars = __builtin_bit_cast(scalars_of<Y>, y);
        int most = 0;
        for (const auto scalar : scalars.at) most = exponentOf(scalar) < most ? most : exponentOf(scalar) + 1;
        return most;
    };
    return Degree * (reach(first) + ... + reach(rest)) > exponentBias<typename X::value_type> - 2 * Degree - 4;
}

// For default member values. An implicit constructor cannot carry XFM_TAG, so every file shares one copy, and
// at -O0 that must use no float register. GCC manages that with the function, and Clang with the constant.
template <class X, int... Value>
struct zeros_and_ones {
    XFM_FORCED XFM_DEVICE constexpr static X make() noexcept {
        using T = typename X::value_type;
        bits_of<T> bits[] = {bits_of<T>{Value * exponentBias<T>} << mantissaBits<T>...};
        return __builtin_bit_cast(X, bits);
    }
    using used = decltype(make()); // or GCC 12 crashes when the first use is in nested braces
};
#if defined(__clang__) && !defined(__CUDACC__)
template <class X, int... Value>
inline constexpr X zerosAndOnes = zeros_and_ones<X, Value...>::make();
#define XFM_ZEROS_AND_ONES(...) ::xfm::detail::zerosAndOnes<__VA_ARGS__>
#else
#define XFM_ZEROS_AND_ONES(...) ::xfm::detail::zeros_and_ones<__VA_ARGS__>::make()
#endif

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/lanes/system.hpp ========
// The compiler's own headers that the back end needs. A module must include them before its own code.

#if XFM_LANES == 2 && XFM_WIDEST > 4 && defined(__AVX__)
#include <immintrin.h>
#elif XFM_LANES == 2
#include <emmintrin.h>
#elif XFM_LANES == 3
#include <arm_neon.h>
#endif

#if !defined(__GNUC__) && !defined(__clang__)
#include <math.h>
#include <string.h>
#endif

// ======== xfm/detail/lanes/scalar.hpp ========
// The operations of lanes.hpp on one number, and the few that only numbers have. They work in constant
// expressions and without <cmath>, which is slow to compile.

namespace xfm::detail::inline XFM_ISA {

template <class T>
XFM_DEVICE T throughMemory(T x) noexcept {
    const volatile T stored = x;
    return stored;
}

// Hides a value from the optimiser, which may otherwise fuse, reorder or widen away a rounding that the code
// counts on. Every such place has one, in every mode.
template <real T>
XFM_LEAF T opaque(T x) noexcept {
    if (XFM_CONSTANT()) return x;
#if defined(__CUDACC__) || !(defined(__GNUC__) || defined(__clang__))
    x = throughMemory(x);
#elif defined(__aarch64__) || defined(_M_ARM64EC)
    if (!__builtin_constant_p(x)) __asm__("" : "+w"(x));
#elif defined(__SSE2_MATH__)
    if (!__builtin_constant_p(x)) __asm__("" : "+x"(x));
#elif defined(__wasm__)
    __asm__("" : "+r"(x));
#else
    __asm__("" : "+m"(x));
#endif
    return x;
}

template <real T>
XFM_LEAF T lesser(T a, T b) noexcept {
    return a < b ? a : b;
}

template <real T>
XFM_LEAF T greater(T a, T b) noexcept {
    return a > b ? a : b;
}

template <real T>
XFM_LEAF T whereLess(T a, T b, T then, T otherwise) noexcept {
    return a < b ? then : otherwise;
}

template <real T>
XFM_LEAF T timesSign(T a, T b) noexcept {
    return __builtin_bit_cast(T, __builtin_bit_cast(bits_of<T>, a) ^ (__builtin_bit_cast(bits_of<T>, b) & signBit<T>));
}

template <real T>
XFM_LEAF T magnitude(T x) noexcept {
    if (XFM_CONSTANT()) return __builtin_bit_cast(T, magnitudeBits(x));
    if constexpr (same<T, float>) return XFM_BUILTIN(fabsf)(x);
    else return XFM_BUILTIN(fabs)(x);
}

// The magnitude of a with the sign of b.
template <real T>
XFM_LEAF T withSign(T a, T b) noexcept {
    if (XFM_CONSTANT()) return timesSign(magnitude(a), b);
    if constexpr (same<T, float>) return XFM_BUILTIN(copysignf)(a, b);
    else return XFM_BUILTIN(copysign)(a, b);
}

XFM_LEAF double negatedIfOdd(double x, double lowestBit) noexcept {
    return timesSign(x, __builtin_bit_cast(double, __builtin_bit_cast(bits_of<double>, lowestBit) << 63));
}

// Exactly a * b - product, where product is a * b rounded.
XFM_FN double productError(double a, double b, double product) noexcept {
#if XFM_MODE % 2 == 1
    // Hidden, because fast math splits an FMA, or cancels it against what it knows of the product.
    if (!XFM_CONSTANT()) return opaque(XFM_BUILTIN(fma)(a, b, opaque(-product)));
#endif
    // Halves of 26 bits multiply exactly. Splitting by bits cannot overflow or be contracted.
    using bits = bits_of<double>;
    const auto a1 = __builtin_bit_cast(double, (__builtin_bit_cast(bits, a) + (1U << 26)) >> 27 << 27);
    const auto b1 = __builtin_bit_cast(double, (__builtin_bit_cast(bits, b) + (1U << 26)) >> 27 << 27);
    const double a2 = opaque(a - a1);
    const double b2 = opaque(b - b1);
    return opaque(opaque(opaque(opaque(a1 * b1 - product) + a1 * b2) + a2 * b1) + a2 * b2);
}

XFM_FN double constantRoot(double x) noexcept {
    if (magnitudeBits(x) > infinityBits<double> || x < 0) return notANumber<double>();
    if (x == 0 || !isFinite(x)) return x;
    if (x < 0x1p-500) return constantRoot(x * 0x1p600) * 0x1p-300;
    if (x > 0x1p500) return constantRoot(x * 0x1p-600) * 0x1p300;
    // Halving the exponent is within 7%; Newton's steps do the rest, the last on the exact residual.
    auto y = __builtin_bit_cast(double, (__builtin_bit_cast(bits_of<double>, x) >> 1) + (1023ULL << 51));
    for (int i = 0; i < 4; ++i) y = (y + x / y) / 2;
    y += ((x - y * y) - productError(y, y, y * y)) / (2 * y);
    // That step can land on a tie just above the root. Tuckerman's test settles it.
    const auto below = __builtin_bit_cast(double, __builtin_bit_cast(bits_of<double>, y) - 1);
    return x - y * below <= productError(y, below, y * below) ? below : y;
}

// The instruction alone, where the builtin would also test for a negative number and set errno.
template <real T>
XFM_LEAF T root(T x) noexcept {
    if (XFM_CONSTANT()) return static_cast<T>(constantRoot(x));
#if defined(__clang__) && __clang_major__ >= 18 && !defined(__CUDACC__)
    return __builtin_elementwise_sqrt(x);
#else
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__) && defined(__SSE2_MATH__) && \
    !defined(__NO_MATH_ERRNO__)
    if (!__builtin_constant_p(x)) {
        if constexpr (same<T, float>) __asm__("%vsqrtss {%0, %d0|%d0, %0}" : "+x"(x));
        else __asm__("%vsqrtsd {%0, %d0|%d0, %0}" : "+x"(x));
        return x;
    }
#endif
    if constexpr (same<T, float>) return XFM_BUILTIN(sqrtf)(x);
    else return XFM_BUILTIN(sqrt)(x);
#endif
}

// Returns the compiler's own rounding of x at run time. Without SSE4.1, Clang's is a call, and slower than what
// follows.
#if defined(__clang__) && XFM_X64 && !defined(__SSE4_1__)
#define XFM_RETURN_ROUNDED(name)
#else
#define XFM_RETURN_ROUNDED(name) \
    if (!XFM_CONSTANT()) { \
        if constexpr (same<T, float>) return XFM_BUILTIN(name##f)(x); \
        else return XFM_BUILTIN(name)(x); \
    }
#endif

template <real T>
XFM_LEAF T roundedDown(T x) noexcept {
    XFM_RETURN_ROUNDED(floor)
    if (!(magnitude(x) < 1 / epsilon<T>)) return x;
    const auto whole = static_cast<either<same<T, float>, int, long long>>(x);
    return withSign(static_cast<T>(whole - (static_cast<T>(whole) > x ? 1 : 0)), x);
}

template <real T>
XFM_LEAF T roundedUp(T x) noexcept {
    XFM_RETURN_ROUNDED(ceil)
    return -roundedDown(-x);
}

template <real T>
XFM_LEAF T roundedToZero(T x) noexcept {
    XFM_RETURN_ROUNDED(trunc)
    return withSign(roundedDown(magnitude(x)), x);
}

#undef XFM_RETURN_ROUNDED

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/lanes/plain.hpp ========
// The back end without SIMD, which also serves constant expressions and CUDA. See lanes.hpp.

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct plain {
    T x, y, z, w;

    XFM_LEAF T operator[](int i) const noexcept { return i == 0 ? x : i == 1 ? y : i == 2 ? z : w; }
};

template <class L>
concept is_plain = same<L, plain<float>> || same<L, plain<double>>;

#define XFM_ARITHMETIC(op) \
    template <class T> \
    XFM_LEAF plain<T> operator op(const plain<T>& a, const plain<T>& b) noexcept { \
        return {a.x op b.x, a.y op b.y, a.z op b.z, a.w op b.w}; \
    } \
    template <class T> \
    XFM_LEAF plain<T> operator op(const plain<T>& a, given<T> b) noexcept { \
        return {a.x op b, a.y op b, a.z op b, a.w op b}; \
    } \
    template <class T> \
    XFM_LEAF plain<T> operator op(given<T> a, const plain<T>& b) noexcept { \
        return {a op b.x, a op b.y, a op b.z, a op b.w}; \
    }
XFM_ARITHMETIC(+)
XFM_ARITHMETIC(-)
XFM_ARITHMETIC(*)
XFM_ARITHMETIC(/)
#undef XFM_ARITHMETIC

#define XFM_BY_LANE(name) \
    template <class T, class... Rest> \
    XFM_LEAF plain<T> name(const plain<T>& a, const Rest&... rest) noexcept { \
        return {name(a.x, rest.x...), name(a.y, rest.y...), name(a.z, rest.z...), name(a.w, rest.w...)}; \
    }
XFM_BY_LANE(root)
XFM_BY_LANE(magnitude)
XFM_BY_LANE(lesser)
XFM_BY_LANE(greater)
XFM_BY_LANE(timesSign)
XFM_BY_LANE(whereLess)
#undef XFM_BY_LANE

template <is_plain L>
XFM_LEAF L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept {
    return {a.x == b.x ? then.x : otherwise.x, a.y == b.y ? then.y : otherwise.y, a.z == b.z ? then.z : otherwise.z,
            a.w == b.w ? then.w : otherwise.w};
}

template <class T>
XFM_LEAF unsigned lessBits(const plain<T>& a, const plain<T>& b) noexcept {
    return (a.x < b.x ? 1U : 0U) | (a.y < b.y ? 2U : 0U) | (a.z < b.z ? 4U : 0U) | (a.w < b.w ? 8U : 0U);
}

template <int A, int B, int C, int D, class T>
XFM_LEAF plain<T> shuffle(const plain<T>& a, const plain<T>& b) noexcept {
    return {a[A], a[B], b[C], b[D]};
}

template <int A, int B, int C, int D, class T>
XFM_LEAF plain<T> permute(const plain<T>& a) noexcept {
    return {a[A], a[B], a[C], a[D]};
}

template <class T>
XFM_LEAF plain<T> zipLow(const plain<T>& a, const plain<T>& b) noexcept {
    return {a.x, b.x, a.y, b.y};
}

template <class T>
XFM_LEAF plain<T> zipHigh(const plain<T>& a, const plain<T>& b) noexcept {
    return {a.z, b.z, a.w, b.w};
}

// By name, because a constant expression cannot step from one member to the next.
template <int At, class X>
XFM_LEAF auto& scalarAt(X& x) noexcept {
    if constexpr (requires { x.columns; }) {
        constexpr int rows = sizeof(x.columns[0]) / sizeof(x.columns[0].x); // NOLINT(bugprone-sizeof-expression)
        return scalarAt<At % rows>(x.columns[At / rows]);
    } else {
        return member<At>(x);
    }
}

template <is_plain L, int First = 0, class X>
XFM_LEAF L load(const X& x) noexcept {
    return {scalarAt<First>(x), scalarAt<First + 1>(x), scalarAt<First + 2>(x), scalarAt<First + 3>(x)};
}

template <int First = 0, class X, class T>
XFM_FORCED XFM_DEVICE constexpr void store(X& x, const plain<T>& v) noexcept {
    scalarAt<First>(x) = v.x;
    scalarAt<First + 1>(x) = v.y;
    scalarAt<First + 2>(x) = v.z;
    scalarAt<First + 3>(x) = v.w;
}

template <is_plain L>
XFM_FORCED L loadAt(const void* p) noexcept {
    L v;
    XFM_BUILTIN(memcpy)(&v, p, sizeof v);
    return v;
}

template <class T>
XFM_FORCED void storeAt(void* p, const plain<T>& v) noexcept {
    XFM_BUILTIN(memcpy)(p, &v, sizeof v);
}

template <is_plain L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    float both[4];
    XFM_BUILTIN(memcpy)(both, p, 8);
    XFM_BUILTIN(memcpy)(both + 2, q, 8);
    return {both[0], both[1], both[2], both[3]};
}

template <class T>
XFM_FORCED void storePairs(void* p, void* q, const plain<T>& v) noexcept {
    const float both[4] = {v.x, v.y, v.z, v.w};
    XFM_BUILTIN(memcpy)(p, both, 8);
    XFM_BUILTIN(memcpy)(q, both + 2, 8);
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/lanes/lanes.hpp ========
// `lanes<T>`, four numbers that are worked on at once, from the back end that config.hpp chose.
//
// A lane type has + - * / with itself and with a number, L{a, b, c, d} and v[i]. Every back end supplies:
//
//   load<L, First>(x), store<First>(x, v)   the scalars of the object x from number First on
//   shuffle<A, B, C, D>(a, b)               (a[A], a[B], b[C], b[D]); permute<A, B, C, D>(a) is the same of one
//   zipLow(a, b), zipHigh(a, b)             (a[0], b[0], a[1], b[1]), and the same of lanes 2 and 3
//   root(a), magnitude(a)
//   lesser(a, b), greater(a, b)             b if either is NaN
//   timesSign(a, b)                         a, negated where b has its sign bit set
//   whereLess(a, b, then, otherwise)        and whereEqual
//   lessBits(a, b)                          bit i is a[i] < b[i]
//   loadAt<L>(p), storeAt(p, v)             at any address
//   loadPairs<L>(p, q), storePairs(p, q, v) two floats at p and two at q
//
// `floats` may also hold several groups of four, for arrays. The rearranging operations then act on each group
// alike, and the back end adds:
//
//   join(groups...), groupOf<G>(v), repeat(group)
//   quotient(a, b)                          a / b, and never an estimate
//   blend<Bits>(a, b)                       b where the bit is set
//   rotated<By>(v)                          lane i is v[i + By], around the end
//   spreadPair<K>(v)                        of two groups: lane K across the first, and lane K ^ 1 across the second
//
// Every operation rounds as it does on one number, which is why all back ends give the same bits.

namespace xfm::detail::inline XFM_ISA {

#define XFM_GROUPS 1

// ======== xfm/detail/lanes/registers.inl ========
// The back end that config.hpp chose, for XFM_GROUPS groups of four floats.

#if XFM_LANES == 1

// ======== xfm/detail/lanes/extensions.inl ========
// The back end on GCC's and Clang's vector extensions, for XFM_GROUPS groups of four floats. See lanes.hpp.

// NOLINTBEGIN(modernize-use-using): an alias loses these attributes.
typedef float floats __attribute__((vector_size(16 * XFM_GROUPS)));
#if XFM_GROUPS == 1
typedef double two_doubles __attribute__((vector_size(16)));
#endif
#if XFM_GROUPS == 2 || (XFM_WIDEST > 4 && defined(__AVX__))
typedef double doubles __attribute__((vector_size(32)));
#endif
// NOLINTEND(modernize-use-using)

// XFM_LANE_LIST(f) is f(0), f(4) and so on, for the first lane of each group.
#if XFM_GROUPS == 1
#define XFM_LANE_LIST(f) f(0)
template <class L>
concept is_register = !__is_class(L) && !number<L> && (sizeof(L) == 16 || sizeof(L{}[0]) == 8);
#else
#if XFM_GROUPS == 2
#define XFM_LANE_LIST(f) f(0), f(4)
#else
#define XFM_LANE_LIST(f) f(0), f(4), f(8), f(12)
#endif
template <class L>
concept is_register = same<L, floats>;
#endif

template <class L>
struct __attribute__((packed, may_alias)) anywhere {
    L value;
};

template <is_register L>
XFM_FORCED L loadAt(const void* p) noexcept {
    return static_cast<const anywhere<L>*>(p)->value;
}

template <is_register L>
XFM_FORCED void storeAt(void* p, L v) noexcept {
    static_cast<anywhere<L>*>(p)->value = v;
}

template <is_register L, int First = 0, class X>
XFM_FORCED L load(const X& x) noexcept {
#if defined(__OPTIMIZE__) && !defined(__clang__)
    // Scalar by scalar. GCC makes that one load where the scalars are in memory, and keeps them in registers
    // where it has just computed them. A whole load would wait for their stores.
    const auto* const p = reinterpret_cast<const typename X::value_type*>(&x) + First;
#define XFM_FROM(i) p[i], p[(i) + 1], p[(i) + 2], p[(i) + 3]
    if constexpr (sizeof(X) == 16 * sizeof *p) {
        // A mat4 that was just built or edited gives itself away by a constant in its last row.
        if (!__builtin_constant_p(p[15 - First]) && !__builtin_constant_p(p[3 - First])) return loadAt<L>(p);
    }
    if constexpr (sizeof(L) == 2 * sizeof *p) return L{p[0], p[1]};
    else return L{XFM_LANE_LIST(XFM_FROM)};
#undef XFM_FROM
#elif defined(__wasm__) && __clang_major__ < 19
    // LLVM 14 can gather the wrong lanes into a partly constant vector, so it loads from memory and hides what it
    // stores.
    return reinterpret_cast<const volatile anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)
        ->value;
#else
    return reinterpret_cast<const anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)->value;
#endif
}

template <int First = 0, class X, is_register L>
XFM_FORCED void store(X& x, L v) noexcept {
#if defined(__wasm__) && __clang_major__ < 19
    __asm__("" : "+r"(v));
#endif
    auto* const p = reinterpret_cast<typename X::value_type*>(&x) + First;
#if defined(__OPTIMIZE__) && !defined(__clang__) && XFM_GROUPS == 1
    // Written whole and read by scalars, a variable of this size would end up in integer registers.
    if constexpr (same<L, floats> && sizeof(X) == 16) {
        p[0] = v[0];
        p[1] = v[1];
        p[2] = v[2];
        p[3] = v[3];
        return;
    }
#endif
    reinterpret_cast<anywhere<L>*>(p)->value = v;
}

#define XFM_OTHER (4 * XFM_GROUPS)
#define XFM_SHUFFLED(i) (i) + A, (i) + B, (i) + C + XFM_OTHER, (i) + D + XFM_OTHER
#define XFM_PERMUTED(i) (i) + A, (i) + B, (i) + C, (i) + D
#define XFM_LOW(i) (i), (i) + XFM_OTHER, (i) + 1, (i) + 1 + XFM_OTHER
#define XFM_HIGH(i) XFM_LOW((i) + 2)

// GCC folds a shuffle of floats into the scalars that `load` named, and then loads those one by one. It leaves a
// shuffle of integers alone, and on SSE2 that also spares a copy.
#define XFM_BITS(v) reinterpret_cast<decltype((v) < L{})>(v)
#if XFM_GROUPS == 1 && defined(__OPTIMIZE__) && !defined(__clang__)
#define XFM_PICK(a, b, list) reinterpret_cast<L>(__builtin_shufflevector(XFM_BITS(a), XFM_BITS(b), XFM_LANE_LIST(list)))
#else
#define XFM_PICK(a, b, list) __builtin_shufflevector(a, b, XFM_LANE_LIST(list))
#endif

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L shuffle(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_SHUFFLED);
}

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L permute(L a) noexcept {
#if XFM_GROUPS == 1 && XFM_X64 && defined(__OPTIMIZE__) && !defined(__clang__)
    // Of one operand it would fold even that, which is a gain only for a constant or a single lane.
    if constexpr (same<L, floats> && !(A == B && A == C && A == D)) {
        if (!__builtin_constant_p(a[0] + a[1] + a[2]))
            return reinterpret_cast<L>(__builtin_ia32_pshufd(XFM_BITS(a), A | B << 2 | C << 4 | D << 6));
    }
#endif
    return XFM_PICK(a, a, XFM_PERMUTED);
}

template <is_register L>
XFM_FORCED L zipLow(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_LOW);
}

template <is_register L>
XFM_FORCED L zipHigh(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_HIGH);
}

// GCC 12 finds the one instruction only for some operands.
#if XFM_X64 && !defined(__clang__) && XFM_GROUPS < 4
#if XFM_GROUPS == 1
#define XFM_OR_BUILTIN(name) \
    if constexpr (same<L, floats>) \
        if (!__builtin_constant_p(a[0] - b[0])) return __builtin_ia32_##name##ps(a, b)
#else
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps256(a, b)
#endif
#elif XFM_X64 && !defined(__clang__)
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps512_mask(a, b, a, -1, 4)
#else
#define XFM_OR_BUILTIN(name)
#endif

template <is_register L>
XFM_FORCED L lesser(L a, L b) noexcept {
    XFM_OR_BUILTIN(min);
    return a < b ? a : b;
}

template <is_register L>
XFM_FORCED L greater(L a, L b) noexcept {
    XFM_OR_BUILTIN(max);
    return a > b ? a : b;
}

template <is_register L>
XFM_FORCED L whereLess(L a, L b, L then, L otherwise) noexcept {
    return a < b ? then : otherwise;
}

template <is_register L>
XFM_FORCED L whereEqual(L a, L b, L then, L otherwise) noexcept {
    return a == b ? then : otherwise;
}

// The sign bit is made as an integer, because fast math does not tell -0 from 0.
#define XFM_SIGN (decltype(L{} < L{}){} + 1) << (8 * sizeof(L{}[0]) - 1)

template <is_register L>
XFM_FORCED L magnitude(L a) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) & ~(XFM_SIGN));
}

template <is_register L>
XFM_FORCED L timesSign(L a, L b) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) ^ (XFM_BITS(b) & XFM_SIGN));
}

// The extensions have no root and no mask. Clang's portable builtins are preferred, since it retires those of
// an instruction set; GCC keeps its own.
template <is_register L>
XFM_FORCED L root(L a) noexcept {
#if XFM_GROUPS > 1
    __asm__("vsqrtps %0, %0" : "+v"(a)); // as `quotient`
    return a;
#elif defined(__clang__) && __clang_major__ >= 18
    return __builtin_elementwise_sqrt(a);
#elif XFM_X64
    if constexpr (same<L, floats>) return __builtin_ia32_sqrtps(a);
    else if constexpr (same<L, two_doubles>) return __builtin_ia32_sqrtpd(a);
#if defined(__AVX__)
    else return __builtin_ia32_sqrtpd256(a);
#endif
#elif defined(__aarch64__)
    if constexpr (same<L, floats>) __asm__("fsqrt %0.4s, %0.4s" : "+w"(a));
    else __asm__("fsqrt %0.2d, %0.2d" : "+w"(a));
    return a;
#else
    if constexpr (same<L, floats>) return L{root(a[0]), root(a[1]), root(a[2]), root(a[3])};
    else return L{root(a[0]), root(a[1])};
#endif
}

template <is_register L>
XFM_FORCED unsigned lessBits(L a, L b) noexcept {
#if XFM_X64 && defined(__clang__) && __clang_major__ >= 18 && defined(__OPTIMIZE__)
    constexpr unsigned count = sizeof a / sizeof a[0];
    using flags = bool __attribute__((ext_vector_type(count)));
    using bits = either<(count > 8), unsigned short, unsigned char>;
    return __builtin_bit_cast(bits, __builtin_convertvector(a < b, flags)) & ((1U << count) - 1);
#elif XFM_X64 && XFM_GROUPS == 4 && !defined(__clang__)
    return __builtin_ia32_cmpps512_mask(a, b, 1, 0xFFFF, 4);
#elif XFM_X64 && XFM_GROUPS == 2 && !defined(__clang__)
    return static_cast<unsigned>(__builtin_ia32_movmskps256(reinterpret_cast<L>(a < b)));
#else
#if XFM_X64 && XFM_GROUPS == 1 && __has_builtin(__builtin_ia32_movmskps)
    const auto less = reinterpret_cast<L>(a < b);
    if constexpr (same<L, floats>) return static_cast<unsigned>(__builtin_ia32_movmskps(less));
    else if constexpr (same<L, two_doubles>) return static_cast<unsigned>(__builtin_ia32_movmskpd(less));
#if defined(__AVX__)
    else return static_cast<unsigned>(__builtin_ia32_movmskpd256(less));
#endif
#elif XFM_GROUPS == 1
    auto less = a < b;
    if constexpr (same<L, floats>) {
        less &= decltype(less){1, 2, 4, 8};
        less |= __builtin_shufflevector(less, less, 2, 3, 0, 1);
        return static_cast<unsigned>(less[0] | less[1]);
    } else {
        unsigned bits = 0;
        for (unsigned i = 0; i < sizeof a / 8; ++i) bits |= static_cast<unsigned>(less[i] & 1) << i;
        return bits;
    }
#else
    const auto less = a < b;
    unsigned bits = 0;
    for (unsigned i = 0; i < 4 * XFM_GROUPS; ++i) bits |= static_cast<unsigned>(less[i]) & 1U << i;
    return bits;
#endif
#endif
}

#if XFM_GROUPS == 1

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return reinterpret_cast<L>(
        two_doubles{static_cast<const anywhere<double>*>(p)->value, static_cast<const anywhere<double>*>(q)->value});
}

XFM_FORCED void storePairs(void* p, void* q, floats v) noexcept {
    static_cast<anywhere<double>*>(p)->value = reinterpret_cast<two_doubles>(v)[0];
    static_cast<anywhere<double>*>(q)->value = reinterpret_cast<two_doubles>(v)[1];
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(two_doubles a, two_doubles b) noexcept {
    return __builtin_shufflevector(a, b, A, B + 2);
}

XFM_FORCED two_doubles opaque(two_doubles v) noexcept {
#if XFM_X64
    if (!__builtin_constant_p(v[0])) __asm__("" : "+x"(v));
    return v;
#else
    return two_doubles{opaque(v[0]), opaque(v[1])};
#endif
}

template <same<two_doubles> L>
XFM_FORCED L negatedIfOdd(L x, L lowestBit) noexcept {
    using bits = unsigned long long __attribute__((vector_size(16)));
    return reinterpret_cast<L>(reinterpret_cast<bits>(x) ^ reinterpret_cast<bits>(lowestBit) << 63);
}

#else

#define XFM_FOUR(f, i) f(i), f((i) + 1), f((i) + 2), f((i) + 3)
#define XFM_BLENDED_LANE(i) (i) + (Bits >> (i) & 1) * XFM_OTHER
#define XFM_ROTATED_LANE(i) ((i) + By) % XFM_OTHER
#define XFM_BLENDED(i) XFM_FOUR(XFM_BLENDED_LANE, i)
#define XFM_ROTATED(i) XFM_FOUR(XFM_ROTATED_LANE, i)

// Fast math would divide by an estimate, and that differs between widths.
XFM_FORCED floats quotient(floats a, floats b) noexcept {
    __asm__("vdivps {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b));
    return a;
}

template <unsigned Bits>
XFM_FORCED floats blend(floats a, floats b) noexcept {
    return __builtin_shufflevector(a, b, XFM_LANE_LIST(XFM_BLENDED));
}

template <int By>
XFM_FORCED floats rotated(floats v) noexcept {
    return __builtin_shufflevector(v, v, XFM_LANE_LIST(XFM_ROTATED));
}

template <int G>
XFM_FORCED four_floats groupOf(floats v) noexcept {
    return __builtin_shufflevector(v, v, 4 * G, 4 * G + 1, 4 * G + 2, 4 * G + 3);
}

// GCC would shuffle where one instruction inserts or repeats straight from memory.
#if XFM_GROUPS == 2
XFM_FORCED floats join(four_floats a, four_floats b) noexcept {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7);
#else
    return __builtin_ia32_vinsertf128_ps256(__builtin_ia32_ps256_ps(a), b, 1);
#endif
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a); }

template <int K, int Other = (K ^ 1) + 4>
XFM_FORCED floats spreadPair(floats v) noexcept {
    return __builtin_shufflevector(v, v, K, K, K, K, Other, Other, Other, Other);
}
#elif defined(__clang__)
XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    return __builtin_shufflevector(__builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7),
                                   __builtin_shufflevector(c, d, 0, 1, 2, 3, 4, 5, 6, 7), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
                                   10, 11, 12, 13, 14, 15);
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a, a, a); }
#else
XFM_FORCED floats repeat(four_floats a) noexcept { return __builtin_ia32_broadcastf32x4_512(a, floats{}, 0xFFFF); }

XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    const floats ab = __builtin_ia32_broadcastf32x4_512(b, repeat(a), 0x00F0);
    return __builtin_ia32_broadcastf32x4_512(d, __builtin_ia32_broadcastf32x4_512(c, ab, 0x0F00), 0xF000);
}
#endif

#undef XFM_FOUR
#undef XFM_BLENDED_LANE
#undef XFM_ROTATED_LANE
#undef XFM_BLENDED
#undef XFM_ROTATED
#endif

#undef XFM_LANE_LIST
#undef XFM_OTHER
#undef XFM_SHUFFLED
#undef XFM_PERMUTED
#undef XFM_LOW
#undef XFM_HIGH
#undef XFM_BITS
#undef XFM_PICK
#undef XFM_OR_BUILTIN
#undef XFM_SIGN
#elif XFM_LANES == 2

// ======== xfm/detail/lanes/x86.inl ========
// The back end on x86 intrinsics, for MSVC and clang-cl, for XFM_GROUPS groups of four floats. See lanes.hpp.
// Registers go by reference, as MSVC passes them anyway.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return intrinsic(a.v, b.v); }

// The type L around a register, and all that goes lane by lane. `mm` and `p` are the two ends of the intrinsics' names.
#define XFM_REGISTER(L, T, native, mm, p, less, equal, sign) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(mm##_set1_##p(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == sizeof(native)) \
        XFM_FORCED L(S... each) noexcept : v(mm##_setr_##p(static_cast<T>(each)...)) {} \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[sizeof(native) / sizeof(T)]; \
            mm##_storeu_##p(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, mm##_add_##p) \
    XFM_ARITHMETIC(L, -, mm##_sub_##p) \
    XFM_ARITHMETIC(L, *, mm##_mul_##p) \
    XFM_ARITHMETIC(L, /, mm##_div_##p) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return mm##_loadu_##p(static_cast<const T*>(at)); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { mm##_storeu_##p(static_cast<T*>(at), a.v); } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return mm##_loadu_##p(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        mm##_storeu_##p(reinterpret_cast<T*>(&x) + First, a.v); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return mm##_sqrt_##p(a.v); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return mm##_andnot_##p(sign, a.v); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return mm##_min_##p(a.v, b.v); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return mm##_max_##p(a.v, b.v); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { return mm##_xor_##p(a.v, mm##_and_##p(sign, b.v)); } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(less, then.v), mm##_andnot_##p(less, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(equal, then.v), mm##_andnot_##p(equal, otherwise.v)); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        return static_cast<unsigned>(mm##_movemask_##p(less)); \
    }

#if XFM_GROUPS == 1
#define XFM_MM(name) _mm_##name##_ps
XFM_REGISTER(floats, float, __m128, _mm, ps, _mm_cmplt_ps(a.v, b.v), _mm_cmpeq_ps(a.v, b.v),
             _mm_castsi128_ps(_mm_set1_epi32(~0x7FFFFFFF)))
XFM_REGISTER(two_doubles, double, __m128d, _mm, pd, _mm_cmplt_pd(a.v, b.v), _mm_cmpeq_pd(a.v, b.v),
             _mm_castsi128_pd(_mm_set1_epi64x(~0x7FFFFFFFFFFFFFFF)))

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return _mm_castsi128_ps(_mm_unpacklo_epi64(_mm_loadl_epi64(static_cast<const __m128i*>(p)),
                                               _mm_loadl_epi64(static_cast<const __m128i*>(q))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    _mm_storel_epi64(static_cast<__m128i*>(p), _mm_castps_si128(a.v));
    _mm_storel_epi64(static_cast<__m128i*>(q), _mm_castps_si128(_mm_movehl_ps(a.v, a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return _mm_shuffle_pd(a.v, b.v, A | B << 1);
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    return _mm_xor_pd(x.v, _mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(lowestBit.v), 63)));
}
#else
#define XFM_MM(name) _mm256_##name##_ps
XFM_REGISTER(floats, float, __m256, _mm256, ps, _mm256_cmp_ps(a.v, b.v, _CMP_LT_OQ),
             _mm256_cmp_ps(a.v, b.v, _CMP_EQ_OQ), _mm256_castsi256_ps(_mm256_set1_epi32(~0x7FFFFFFF)))

XFM_FORCED floats join(const four_floats& a, const four_floats& b) noexcept {
    return _mm256_insertf128_ps(_mm256_castps128_ps256(a.v), b.v, 1);
}

XFM_FORCED floats repeat(const four_floats& a) noexcept { return join(a, a); }

template <int G>
XFM_FORCED four_floats groupOf(const floats& a) noexcept {
    return _mm256_extractf128_ps(a.v, G);
}

// MSVC leaves this out unless its flags say AVX, and on Intel's CPUs the SSE code that follows is then slow.
XFM_FORCED void leaveWideRegisters() noexcept { _mm256_zeroupper(); }

template <int K>
XFM_FORCED floats spreadPair(const floats& a) noexcept {
    return _mm256_permutevar_ps(a.v, _mm256_setr_epi32(K, K, K, K, K ^ 1, K ^ 1, K ^ 1, K ^ 1));
}

XFM_FORCED floats quotient(const floats& a, const floats& b) noexcept { return a / b; }

template <unsigned Bits>
XFM_FORCED floats blend(const floats& a, const floats& b) noexcept {
    return _mm256_blend_ps(a.v, b.v, Bits & 0xFF);
}

template <int By>
XFM_FORCED floats rotated(const floats& a) noexcept {
    if constexpr (By == 4) return _mm256_permute2f128_ps(a.v, a.v, 1); // which needs no AVX2
    else
        return _mm256_permutevar8x32_ps(a.v,
                                        _mm256_setr_epi32(By, By + 1, By + 2, By + 3, By + 4, By + 5, By + 6, By + 7));
}
#endif

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    return XFM_MM(shuffle)(a.v, b.v, A | B << 2 | C << 4 | D << 6);
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    return XFM_MM(shuffle)(a.v, a.v, A | B << 2 | C << 4 | D << 6);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return XFM_MM(unpacklo)(a.v, b.v); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return XFM_MM(unpackhi)(a.v, b.v); }

#undef XFM_MM
#undef XFM_REGISTER
#undef XFM_ARITHMETIC
#elif XFM_LANES == 3

// ======== xfm/detail/lanes/neon.inl ========
// The back end on NEON intrinsics, for MSVC and clang-cl on ARM64. See lanes.hpp.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return L(intrinsic(a.v, b.v)); }

// The type L around a register, and all that goes lane by lane. `f` and `u` end the intrinsics' names.
// NEON's own minimum treats NaN otherwise than the other back ends, so `lesser` compares.
#define XFM_REGISTER(L, T, native, f, u) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED explicit L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(vdupq_n_##f(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == 16) \
        XFM_FORCED L(S... each) noexcept { \
            const T all[] = {static_cast<T>(each)...}; \
            v = vld1q_##f(all); \
        } \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[16 / sizeof(T)]; \
            vst1q_##f(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, vaddq_##f) \
    XFM_ARITHMETIC(L, -, vsubq_##f) \
    XFM_ARITHMETIC(L, *, vmulq_##f) \
    XFM_ARITHMETIC(L, /, vdivq_##f) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return L(vreinterpretq_##f##_u8(vld1q_u8(static_cast<const unsigned char*>(at)))); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { \
        vst1q_u8(static_cast<unsigned char*>(at), vreinterpretq_u8_##f(a.v)); \
    } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return loadAt<V>(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        storeAt(reinterpret_cast<T*>(&x) + First, a); \
    } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vcltq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vceqq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return L(vsqrtq_##f(a.v)); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return L(vabsq_##f(a.v)); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return whereLess(a, b, a, b); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return whereLess(b, a, a, b); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { \
        const auto sign = vandq_##u(vreinterpretq_##u##_##f(b.v), vdupq_n_##u(signBit<T>)); \
        return L(vreinterpretq_##f##_##u(veorq_##u(vreinterpretq_##u##_##f(a.v), sign))); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        const either<sizeof(T) == 4, uint32_t, uint64_t> weights[4] = {1, 2, 4, 8}; \
        return static_cast<unsigned>(vaddvq_##u(vandq_##u(vcltq_##f(a.v, b.v), vld1q_##u(weights)))); \
    }

XFM_REGISTER(floats, float, float32x4_t, f32, u32)
XFM_REGISTER(two_doubles, double, float64x2_t, f64, u64)
#undef XFM_REGISTER
#undef XFM_ARITHMETIC

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    const float32x4_t low = vcopyq_laneq_f32(vdupq_laneq_f32(a.v, A), 1, a.v, B);
    return floats(vcopyq_laneq_f32(vcopyq_laneq_f32(low, 2, b.v, C), 3, b.v, D));
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    if constexpr (A == B && A == C && A == D) return floats(vdupq_laneq_f32(a.v, A));
    else if constexpr (A == 1 && B == 0 && C == 3 && D == 2) return floats(vrev64q_f32(a.v));
    else if constexpr (A == 2 && B == 3 && C == 0 && D == 1) return floats(vextq_f32(a.v, a.v, 2));
    else return shuffle<A, B, C, D>(a, a);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return floats(vzip1q_f32(a.v, b.v)); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return floats(vzip2q_f32(a.v, b.v)); }

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return L(vreinterpretq_f32_u8(
        vcombine_u8(vld1_u8(static_cast<const unsigned char*>(p)), vld1_u8(static_cast<const unsigned char*>(q)))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    vst1_u8(static_cast<unsigned char*>(p), vget_low_u8(vreinterpretq_u8_f32(a.v)));
    vst1_u8(static_cast<unsigned char*>(q), vget_high_u8(vreinterpretq_u8_f32(a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return two_doubles(vcopyq_laneq_f64(vdupq_laneq_f64(a.v, A), 1, b.v, B));
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    const uint64x2_t sign = vshlq_n_u64(vreinterpretq_u64_f64(lowestBit.v), 63);
    return two_doubles(vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(x.v), sign)));
}
#else
using floats = plain<float>;
using doubles = plain<double>;
using two_doubles = double;
#endif
#undef XFM_GROUPS

using four_floats = floats;

// Where the flags give 256-bit registers, a matrix of floats goes two columns at a time.
#if XFM_WIDEST > 4 && defined(__AVX__)
namespace paired {
#define XFM_GROUPS 2

// ======== xfm/detail/lanes/registers.inl ========
// The back end that config.hpp chose, for XFM_GROUPS groups of four floats.

#if XFM_LANES == 1

// ======== xfm/detail/lanes/extensions.inl ========
// The back end on GCC's and Clang's vector extensions, for XFM_GROUPS groups of four floats. See lanes.hpp.

// NOLINTBEGIN(modernize-use-using): an alias loses these attributes.
typedef float floats __attribute__((vector_size(16 * XFM_GROUPS)));
#if XFM_GROUPS == 1
typedef double two_doubles __attribute__((vector_size(16)));
#endif
#if XFM_GROUPS == 2 || (XFM_WIDEST > 4 && defined(__AVX__))
typedef double doubles __attribute__((vector_size(32)));
#endif
// NOLINTEND(modernize-use-using)

// XFM_LANE_LIST(f) is f(0), f(4) and so on, for the first lane of each group.
#if XFM_GROUPS == 1
#define XFM_LANE_LIST(f) f(0)
template <class L>
concept is_register = !__is_class(L) && !number<L> && (sizeof(L) == 16 || sizeof(L{}[0]) == 8);
#else
#if XFM_GROUPS == 2
#define XFM_LANE_LIST(f) f(0), f(4)
#else
#define XFM_LANE_LIST(f) f(0), f(4), f(8), f(12)
#endif
template <class L>
concept is_register = same<L, floats>;
#endif

template <class L>
struct __attribute__((packed, may_alias)) anywhere {
    L value;
};

template <is_register L>
XFM_FORCED L loadAt(const void* p) noexcept {
    return static_cast<const anywhere<L>*>(p)->value;
}

template <is_register L>
XFM_FORCED void storeAt(void* p, L v) noexcept {
    static_cast<anywhere<L>*>(p)->value = v;
}

template <is_register L, int First = 0, class X>
XFM_FORCED L load(const X& x) noexcept {
#if defined(__OPTIMIZE__) && !defined(__clang__)
    // Scalar by scalar. GCC makes that one load where the scalars are in memory, and keeps them in registers
    // where it has just computed them. A whole load would wait for their stores.
    const auto* const p = reinterpret_cast<const typename X::value_type*>(&x) + First;
#define XFM_FROM(i) p[i], p[(i) + 1], p[(i) + 2], p[(i) + 3]
    if constexpr (sizeof(X) == 16 * sizeof *p) {
        // A mat4 that was just built or edited gives itself away by a constant in its last row.
        if (!__builtin_constant_p(p[15 - First]) && !__builtin_constant_p(p[3 - First])) return loadAt<L>(p);
    }
    if constexpr (sizeof(L) == 2 * sizeof *p) return L{p[0], p[1]};
    else return L{XFM_LANE_LIST(XFM_FROM)};
#undef XFM_FROM
#elif defined(__wasm__) && __clang_major__ < 19
    // LLVM 14 can gather the wrong lanes into a partly constant vector, so it loads from memory and hides what it
    // stores.
    return reinterpret_cast<const volatile anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)
        ->value;
#else
    return reinterpret_cast<const anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)->value;
#endif
}

template <int First = 0, class X, is_register L>
XFM_FORCED void store(X& x, L v) noexcept {
#if defined(__wasm__) && __clang_major__ < 19
    __asm__("" : "+r"(v));
#endif
    auto* const p = reinterpret_cast<typename X::value_type*>(&x) + First;
#if defined(__OPTIMIZE__) && !defined(__clang__) && XFM_GROUPS == 1
    // Written whole and read by scalars, a variable of this size would end up in integer registers.
    if constexpr (same<L, floats> && sizeof(X) == 16) {
        p[0] = v[0];
        p[1] = v[1];
        p[2] = v[2];
        p[3] = v[3];
        return;
    }
#endif
    reinterpret_cast<anywhere<L>*>(p)->value = v;
}

#define XFM_OTHER (4 * XFM_GROUPS)
#define XFM_SHUFFLED(i) (i) + A, (i) + B, (i) + C + XFM_OTHER, (i) + D + XFM_OTHER
#define XFM_PERMUTED(i) (i) + A, (i) + B, (i) + C, (i) + D
#define XFM_LOW(i) (i), (i) + XFM_OTHER, (i) + 1, (i) + 1 + XFM_OTHER
#define XFM_HIGH(i) XFM_LOW((i) + 2)

// GCC folds a shuffle of floats into the scalars that `load` named, and then loads those one by one. It leaves a
// shuffle of integers alone, and on SSE2 that also spares a copy.
#define XFM_BITS(v) reinterpret_cast<decltype((v) < L{})>(v)
#if XFM_GROUPS == 1 && defined(__OPTIMIZE__) && !defined(__clang__)
#define XFM_PICK(a, b, list) reinterpret_cast<L>(__builtin_shufflevector(XFM_BITS(a), XFM_BITS(b), XFM_LANE_LIST(list)))
#else
#define XFM_PICK(a, b, list) __builtin_shufflevector(a, b, XFM_LANE_LIST(list))
#endif

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L shuffle(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_SHUFFLED);
}

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L permute(L a) noexcept {
#if XFM_GROUPS == 1 && XFM_X64 && defined(__OPTIMIZE__) && !defined(__clang__)
    // Of one operand it would fold even that, which is a gain only for a constant or a single lane.
    if constexpr (same<L, floats> && !(A == B && A == C && A == D)) {
        if (!__builtin_constant_p(a[0] + a[1] + a[2]))
            return reinterpret_cast<L>(__builtin_ia32_pshufd(XFM_BITS(a), A | B << 2 | C << 4 | D << 6));
    }
#endif
    return XFM_PICK(a, a, XFM_PERMUTED);
}

template <is_register L>
XFM_FORCED L zipLow(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_LOW);
}

template <is_register L>
XFM_FORCED L zipHigh(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_HIGH);
}

// GCC 12 finds the one instruction only for some operands.
#if XFM_X64 && !defined(__clang__) && XFM_GROUPS < 4
#if XFM_GROUPS == 1
#define XFM_OR_BUILTIN(name) \
    if constexpr (same<L, floats>) \
        if (!__builtin_constant_p(a[0] - b[0])) return __builtin_ia32_##name##ps(a, b)
#else
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps256(a, b)
#endif
#elif XFM_X64 && !defined(__clang__)
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps512_mask(a, b, a, -1, 4)
#else
#define XFM_OR_BUILTIN(name)
#endif

template <is_register L>
XFM_FORCED L lesser(L a, L b) noexcept {
    XFM_OR_BUILTIN(min);
    return a < b ? a : b;
}

template <is_register L>
XFM_FORCED L greater(L a, L b) noexcept {
    XFM_OR_BUILTIN(max);
    return a > b ? a : b;
}

template <is_register L>
XFM_FORCED L whereLess(L a, L b, L then, L otherwise) noexcept {
    return a < b ? then : otherwise;
}

template <is_register L>
XFM_FORCED L whereEqual(L a, L b, L then, L otherwise) noexcept {
    return a == b ? then : otherwise;
}

// The sign bit is made as an integer, because fast math does not tell -0 from 0.
#define XFM_SIGN (decltype(L{} < L{}){} + 1) << (8 * sizeof(L{}[0]) - 1)

template <is_register L>
XFM_FORCED L magnitude(L a) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) & ~(XFM_SIGN));
}

template <is_register L>
XFM_FORCED L timesSign(L a, L b) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) ^ (XFM_BITS(b) & XFM_SIGN));
}

// The extensions have no root and no mask. Clang's portable builtins are preferred, since it retires those of
// an instruction set; GCC keeps its own.
template <is_register L>
XFM_FORCED L root(L a) noexcept {
#if XFM_GROUPS > 1
    __asm__("vsqrtps %0, %0" : "+v"(a)); // as `quotient`
    return a;
#elif defined(__clang__) && __clang_major__ >= 18
    return __builtin_elementwise_sqrt(a);
#elif XFM_X64
    if constexpr (same<L, floats>) return __builtin_ia32_sqrtps(a);
    else if constexpr (same<L, two_doubles>) return __builtin_ia32_sqrtpd(a);
#if defined(__AVX__)
    else return __builtin_ia32_sqrtpd256(a);
#endif
#elif defined(__aarch64__)
    if constexpr (same<L, floats>) __asm__("fsqrt %0.4s, %0.4s" : "+w"(a));
    else __asm__("fsqrt %0.2d, %0.2d" : "+w"(a));
    return a;
#else
    if constexpr (same<L, floats>) return L{root(a[0]), root(a[1]), root(a[2]), root(a[3])};
    else return L{root(a[0]), root(a[1])};
#endif
}

template <is_register L>
XFM_FORCED unsigned lessBits(L a, L b) noexcept {
#if XFM_X64 && defined(__clang__) && __clang_major__ >= 18 && defined(__OPTIMIZE__)
    constexpr unsigned count = sizeof a / sizeof a[0];
    using flags = bool __attribute__((ext_vector_type(count)));
    using bits = either<(count > 8), unsigned short, unsigned char>;
    return __builtin_bit_cast(bits, __builtin_convertvector(a < b, flags)) & ((1U << count) - 1);
#elif XFM_X64 && XFM_GROUPS == 4 && !defined(__clang__)
    return __builtin_ia32_cmpps512_mask(a, b, 1, 0xFFFF, 4);
#elif XFM_X64 && XFM_GROUPS == 2 && !defined(__clang__)
    return static_cast<unsigned>(__builtin_ia32_movmskps256(reinterpret_cast<L>(a < b)));
#else
#if XFM_X64 && XFM_GROUPS == 1 && __has_builtin(__builtin_ia32_movmskps)
    const auto less = reinterpret_cast<L>(a < b);
    if constexpr (same<L, floats>) return static_cast<unsigned>(__builtin_ia32_movmskps(less));
    else if constexpr (same<L, two_doubles>) return static_cast<unsigned>(__builtin_ia32_movmskpd(less));
#if defined(__AVX__)
    else return static_cast<unsigned>(__builtin_ia32_movmskpd256(less));
#endif
#elif XFM_GROUPS == 1
    auto less = a < b;
    if constexpr (same<L, floats>) {
        less &= decltype(less){1, 2, 4, 8};
        less |= __builtin_shufflevector(less, less, 2, 3, 0, 1);
        return static_cast<unsigned>(less[0] | less[1]);
    } else {
        unsigned bits = 0;
        for (unsigned i = 0; i < sizeof a / 8; ++i) bits |= static_cast<unsigned>(less[i] & 1) << i;
        return bits;
    }
#else
    const auto less = a < b;
    unsigned bits = 0;
    for (unsigned i = 0; i < 4 * XFM_GROUPS; ++i) bits |= static_cast<unsigned>(less[i]) & 1U << i;
    return bits;
#endif
#endif
}

#if XFM_GROUPS == 1

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return reinterpret_cast<L>(
        two_doubles{static_cast<const anywhere<double>*>(p)->value, static_cast<const anywhere<double>*>(q)->value});
}

XFM_FORCED void storePairs(void* p, void* q, floats v) noexcept {
    static_cast<anywhere<double>*>(p)->value = reinterpret_cast<two_doubles>(v)[0];
    static_cast<anywhere<double>*>(q)->value = reinterpret_cast<two_doubles>(v)[1];
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(two_doubles a, two_doubles b) noexcept {
    return __builtin_shufflevector(a, b, A, B + 2);
}

XFM_FORCED two_doubles opaque(two_doubles v) noexcept {
#if XFM_X64
    if (!__builtin_constant_p(v[0])) __asm__("" : "+x"(v));
    return v;
#else
    return two_doubles{opaque(v[0]), opaque(v[1])};
#endif
}

template <same<two_doubles> L>
XFM_FORCED L negatedIfOdd(L x, L lowestBit) noexcept {
    using bits = unsigned long long __attribute__((vector_size(16)));
    return reinterpret_cast<L>(reinterpret_cast<bits>(x) ^ reinterpret_cast<bits>(lowestBit) << 63);
}

#else

#define XFM_FOUR(f, i) f(i), f((i) + 1), f((i) + 2), f((i) + 3)
#define XFM_BLENDED_LANE(i) (i) + (Bits >> (i) & 1) * XFM_OTHER
#define XFM_ROTATED_LANE(i) ((i) + By) % XFM_OTHER
#define XFM_BLENDED(i) XFM_FOUR(XFM_BLENDED_LANE, i)
#define XFM_ROTATED(i) XFM_FOUR(XFM_ROTATED_LANE, i)

// Fast math would divide by an estimate, and that differs between widths.
XFM_FORCED floats quotient(floats a, floats b) noexcept {
    __asm__("vdivps {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b));
    return a;
}

template <unsigned Bits>
XFM_FORCED floats blend(floats a, floats b) noexcept {
    return __builtin_shufflevector(a, b, XFM_LANE_LIST(XFM_BLENDED));
}

template <int By>
XFM_FORCED floats rotated(floats v) noexcept {
    return __builtin_shufflevector(v, v, XFM_LANE_LIST(XFM_ROTATED));
}

template <int G>
XFM_FORCED four_floats groupOf(floats v) noexcept {
    return __builtin_shufflevector(v, v, 4 * G, 4 * G + 1, 4 * G + 2, 4 * G + 3);
}

// GCC would shuffle where one instruction inserts or repeats straight from memory.
#if XFM_GROUPS == 2
XFM_FORCED floats join(four_floats a, four_floats b) noexcept {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7);
#else
    return __builtin_ia32_vinsertf128_ps256(__builtin_ia32_ps256_ps(a), b, 1);
#endif
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a); }

template <int K, int Other = (K ^ 1) + 4>
XFM_FORCED floats spreadPair(floats v) noexcept {
    return __builtin_shufflevector(v, v, K, K, K, K, Other, Other, Other, Other);
}
#elif defined(__clang__)
XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    return __builtin_shufflevector(__builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7),
                                   __builtin_shufflevector(c, d, 0, 1, 2, 3, 4, 5, 6, 7), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
                                   10, 11, 12, 13, 14, 15);
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a, a, a); }
#else
XFM_FORCED floats repeat(four_floats a) noexcept { return __builtin_ia32_broadcastf32x4_512(a, floats{}, 0xFFFF); }

XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    const floats ab = __builtin_ia32_broadcastf32x4_512(b, repeat(a), 0x00F0);
    return __builtin_ia32_broadcastf32x4_512(d, __builtin_ia32_broadcastf32x4_512(c, ab, 0x0F00), 0xF000);
}
#endif

#undef XFM_FOUR
#undef XFM_BLENDED_LANE
#undef XFM_ROTATED_LANE
#undef XFM_BLENDED
#undef XFM_ROTATED
#endif

#undef XFM_LANE_LIST
#undef XFM_OTHER
#undef XFM_SHUFFLED
#undef XFM_PERMUTED
#undef XFM_LOW
#undef XFM_HIGH
#undef XFM_BITS
#undef XFM_PICK
#undef XFM_OR_BUILTIN
#undef XFM_SIGN
#elif XFM_LANES == 2

// ======== xfm/detail/lanes/x86.inl ========
// The back end on x86 intrinsics, for MSVC and clang-cl, for XFM_GROUPS groups of four floats. See lanes.hpp.
// Registers go by reference, as MSVC passes them anyway.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return intrinsic(a.v, b.v); }

// The type L around a register, and all that goes lane by lane. `mm` and `p` are the two ends of the intrinsics' names.
#define XFM_REGISTER(L, T, native, mm, p, less, equal, sign) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(mm##_set1_##p(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == sizeof(native)) \
        XFM_FORCED L(S... each) noexcept : v(mm##_setr_##p(static_cast<T>(each)...)) {} \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[sizeof(native) / sizeof(T)]; \
            mm##_storeu_##p(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, mm##_add_##p) \
    XFM_ARITHMETIC(L, -, mm##_sub_##p) \
    XFM_ARITHMETIC(L, *, mm##_mul_##p) \
    XFM_ARITHMETIC(L, /, mm##_div_##p) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return mm##_loadu_##p(static_cast<const T*>(at)); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { mm##_storeu_##p(static_cast<T*>(at), a.v); } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return mm##_loadu_##p(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        mm##_storeu_##p(reinterpret_cast<T*>(&x) + First, a.v); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return mm##_sqrt_##p(a.v); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return mm##_andnot_##p(sign, a.v); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return mm##_min_##p(a.v, b.v); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return mm##_max_##p(a.v, b.v); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { return mm##_xor_##p(a.v, mm##_and_##p(sign, b.v)); } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(less, then.v), mm##_andnot_##p(less, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(equal, then.v), mm##_andnot_##p(equal, otherwise.v)); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        return static_cast<unsigned>(mm##_movemask_##p(less)); \
    }

#if XFM_GROUPS == 1
#define XFM_MM(name) _mm_##name##_ps
XFM_REGISTER(floats, float, __m128, _mm, ps, _mm_cmplt_ps(a.v, b.v), _mm_cmpeq_ps(a.v, b.v),
             _mm_castsi128_ps(_mm_set1_epi32(~0x7FFFFFFF)))
XFM_REGISTER(two_doubles, double, __m128d, _mm, pd, _mm_cmplt_pd(a.v, b.v), _mm_cmpeq_pd(a.v, b.v),
             _mm_castsi128_pd(_mm_set1_epi64x(~0x7FFFFFFFFFFFFFFF)))

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return _mm_castsi128_ps(_mm_unpacklo_epi64(_mm_loadl_epi64(static_cast<const __m128i*>(p)),
                                               _mm_loadl_epi64(static_cast<const __m128i*>(q))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    _mm_storel_epi64(static_cast<__m128i*>(p), _mm_castps_si128(a.v));
    _mm_storel_epi64(static_cast<__m128i*>(q), _mm_castps_si128(_mm_movehl_ps(a.v, a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return _mm_shuffle_pd(a.v, b.v, A | B << 1);
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    return _mm_xor_pd(x.v, _mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(lowestBit.v), 63)));
}
#else
#define XFM_MM(name) _mm256_##name##_ps
XFM_REGISTER(floats, float, __m256, _mm256, ps, _mm256_cmp_ps(a.v, b.v, _CMP_LT_OQ),
             _mm256_cmp_ps(a.v, b.v, _CMP_EQ_OQ), _mm256_castsi256_ps(_mm256_set1_epi32(~0x7FFFFFFF)))

XFM_FORCED floats join(const four_floats& a, const four_floats& b) noexcept {
    return _mm256_insertf128_ps(_mm256_castps128_ps256(a.v), b.v, 1);
}

XFM_FORCED floats repeat(const four_floats& a) noexcept { return join(a, a); }

template <int G>
XFM_FORCED four_floats groupOf(const floats& a) noexcept {
    return _mm256_extractf128_ps(a.v, G);
}

// MSVC leaves this out unless its flags say AVX, and on Intel's CPUs the SSE code that follows is then slow.
XFM_FORCED void leaveWideRegisters() noexcept { _mm256_zeroupper(); }

template <int K>
XFM_FORCED floats spreadPair(const floats& a) noexcept {
    return _mm256_permutevar_ps(a.v, _mm256_setr_epi32(K, K, K, K, K ^ 1, K ^ 1, K ^ 1, K ^ 1));
}

XFM_FORCED floats quotient(const floats& a, const floats& b) noexcept { return a / b; }

template <unsigned Bits>
XFM_FORCED floats blend(const floats& a, const floats& b) noexcept {
    return _mm256_blend_ps(a.v, b.v, Bits & 0xFF);
}

template <int By>
XFM_FORCED floats rotated(const floats& a) noexcept {
    if constexpr (By == 4) return _mm256_permute2f128_ps(a.v, a.v, 1); // which needs no AVX2
    else
        return _mm256_permutevar8x32_ps(a.v,
                                        _mm256_setr_epi32(By, By + 1, By + 2, By + 3, By + 4, By + 5, By + 6, By + 7));
}
#endif

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    return XFM_MM(shuffle)(a.v, b.v, A | B << 2 | C << 4 | D << 6);
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    return XFM_MM(shuffle)(a.v, a.v, A | B << 2 | C << 4 | D << 6);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return XFM_MM(unpacklo)(a.v, b.v); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return XFM_MM(unpackhi)(a.v, b.v); }

#undef XFM_MM
#undef XFM_REGISTER
#undef XFM_ARITHMETIC
#elif XFM_LANES == 3

// ======== xfm/detail/lanes/neon.inl ========
// The back end on NEON intrinsics, for MSVC and clang-cl on ARM64. See lanes.hpp.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return L(intrinsic(a.v, b.v)); }

// The type L around a register, and all that goes lane by lane. `f` and `u` end the intrinsics' names.
// NEON's own minimum treats NaN otherwise than the other back ends, so `lesser` compares.
#define XFM_REGISTER(L, T, native, f, u) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED explicit L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(vdupq_n_##f(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == 16) \
        XFM_FORCED L(S... each) noexcept { \
            const T all[] = {static_cast<T>(each)...}; \
            v = vld1q_##f(all); \
        } \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[16 / sizeof(T)]; \
            vst1q_##f(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, vaddq_##f) \
    XFM_ARITHMETIC(L, -, vsubq_##f) \
    XFM_ARITHMETIC(L, *, vmulq_##f) \
    XFM_ARITHMETIC(L, /, vdivq_##f) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return L(vreinterpretq_##f##_u8(vld1q_u8(static_cast<const unsigned char*>(at)))); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { \
        vst1q_u8(static_cast<unsigned char*>(at), vreinterpretq_u8_##f(a.v)); \
    } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return loadAt<V>(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        storeAt(reinterpret_cast<T*>(&x) + First, a); \
    } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vcltq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vceqq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return L(vsqrtq_##f(a.v)); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return L(vabsq_##f(a.v)); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return whereLess(a, b, a, b); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return whereLess(b, a, a, b); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { \
        const auto sign = vandq_##u(vreinterpretq_##u##_##f(b.v), vdupq_n_##u(signBit<T>)); \
        return L(vreinterpretq_##f##_##u(veorq_##u(vreinterpretq_##u##_##f(a.v), sign))); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        const either<sizeof(T) == 4, uint32_t, uint64_t> weights[4] = {1, 2, 4, 8}; \
        return static_cast<unsigned>(vaddvq_##u(vandq_##u(vcltq_##f(a.v, b.v), vld1q_##u(weights)))); \
    }

XFM_REGISTER(floats, float, float32x4_t, f32, u32)
XFM_REGISTER(two_doubles, double, float64x2_t, f64, u64)
#undef XFM_REGISTER
#undef XFM_ARITHMETIC

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    const float32x4_t low = vcopyq_laneq_f32(vdupq_laneq_f32(a.v, A), 1, a.v, B);
    return floats(vcopyq_laneq_f32(vcopyq_laneq_f32(low, 2, b.v, C), 3, b.v, D));
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    if constexpr (A == B && A == C && A == D) return floats(vdupq_laneq_f32(a.v, A));
    else if constexpr (A == 1 && B == 0 && C == 3 && D == 2) return floats(vrev64q_f32(a.v));
    else if constexpr (A == 2 && B == 3 && C == 0 && D == 1) return floats(vextq_f32(a.v, a.v, 2));
    else return shuffle<A, B, C, D>(a, a);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return floats(vzip1q_f32(a.v, b.v)); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return floats(vzip2q_f32(a.v, b.v)); }

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return L(vreinterpretq_f32_u8(
        vcombine_u8(vld1_u8(static_cast<const unsigned char*>(p)), vld1_u8(static_cast<const unsigned char*>(q)))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    vst1_u8(static_cast<unsigned char*>(p), vget_low_u8(vreinterpretq_u8_f32(a.v)));
    vst1_u8(static_cast<unsigned char*>(q), vget_high_u8(vreinterpretq_u8_f32(a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return two_doubles(vcopyq_laneq_f64(vdupq_laneq_f64(a.v, A), 1, b.v, B));
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    const uint64x2_t sign = vshlq_n_u64(vreinterpretq_u64_f64(lowestBit.v), 63);
    return two_doubles(vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(x.v), sign)));
}
#else
using floats = plain<float>;
using doubles = plain<double>;
using two_doubles = double;
#endif
#undef XFM_GROUPS
} // namespace paired
using paired::load, paired::store, paired::rotated, paired::spreadPair;
XFM_FORCED void storeTwo(void* p, const floats& a, const floats& b) noexcept { paired::storeAt(p, paired::join(a, b)); }
template <class L>
using two_columns = either<same<L, floats>, paired::floats, void>;
#else
template <class L>
using two_columns = either<same<L, L>, void, void>;
#endif

// With 512 bits, a product goes all four at a time. GCC loses more in gathering them than it gains.
#if XFM_WIDEST > 8 && defined(__AVX512F__) && defined(__clang__)
namespace whole {
#define XFM_GROUPS 4

// ======== xfm/detail/lanes/registers.inl ========
// The back end that config.hpp chose, for XFM_GROUPS groups of four floats.

#if XFM_LANES == 1

// ======== xfm/detail/lanes/extensions.inl ========
// The back end on GCC's and Clang's vector extensions, for XFM_GROUPS groups of four floats. See lanes.hpp.

// NOLINTBEGIN(modernize-use-using): an alias loses these attributes.
typedef float floats __attribute__((vector_size(16 * XFM_GROUPS)));
#if XFM_GROUPS == 1
typedef double two_doubles __attribute__((vector_size(16)));
#endif
#if XFM_GROUPS == 2 || (XFM_WIDEST > 4 && defined(__AVX__))
typedef double doubles __attribute__((vector_size(32)));
#endif
// NOLINTEND(modernize-use-using)

// XFM_LANE_LIST(f) is f(0), f(4) and so on, for the first lane of each group.
#if XFM_GROUPS == 1
#define XFM_LANE_LIST(f) f(0)
template <class L>
concept is_register = !__is_class(L) && !number<L> && (sizeof(L) == 16 || sizeof(L{}[0]) == 8);
#else
#if XFM_GROUPS == 2
#define XFM_LANE_LIST(f) f(0), f(4)
#else
#define XFM_LANE_LIST(f) f(0), f(4), f(8), f(12)
#endif
template <class L>
concept is_register = same<L, floats>;
#endif

template <class L>
struct __attribute__((packed, may_alias)) anywhere {
    L value;
};

template <is_register L>
XFM_FORCED L loadAt(const void* p) noexcept {
    return static_cast<const anywhere<L>*>(p)->value;
}

template <is_register L>
XFM_FORCED void storeAt(void* p, L v) noexcept {
    static_cast<anywhere<L>*>(p)->value = v;
}

template <is_register L, int First = 0, class X>
XFM_FORCED L load(const X& x) noexcept {
#if defined(__OPTIMIZE__) && !defined(__clang__)
    // Scalar by scalar. GCC makes that one load where the scalars are in memory, and keeps them in registers
    // where it has just computed them. A whole load would wait for their stores.
    const auto* const p = reinterpret_cast<const typename X::value_type*>(&x) + First;
#define XFM_FROM(i) p[i], p[(i) + 1], p[(i) + 2], p[(i) + 3]
    if constexpr (sizeof(X) == 16 * sizeof *p) {
        // A mat4 that was just built or edited gives itself away by a constant in its last row.
        if (!__builtin_constant_p(p[15 - First]) && !__builtin_constant_p(p[3 - First])) return loadAt<L>(p);
    }
    if constexpr (sizeof(L) == 2 * sizeof *p) return L{p[0], p[1]};
    else return L{XFM_LANE_LIST(XFM_FROM)};
#undef XFM_FROM
#elif defined(__wasm__) && __clang_major__ < 19
    // LLVM 14 can gather the wrong lanes into a partly constant vector, so it loads from memory and hides what it
    // stores.
    return reinterpret_cast<const volatile anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)
        ->value;
#else
    return reinterpret_cast<const anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)->value;
#endif
}

template <int First = 0, class X, is_register L>
XFM_FORCED void store(X& x, L v) noexcept {
#if defined(__wasm__) && __clang_major__ < 19
    __asm__("" : "+r"(v));
#endif
    auto* const p = reinterpret_cast<typename X::value_type*>(&x) + First;
#if defined(__OPTIMIZE__) && !defined(__clang__) && XFM_GROUPS == 1
    // Written whole and read by scalars, a variable of this size would end up in integer registers.
    if constexpr (same<L, floats> && sizeof(X) == 16) {
        p[0] = v[0];
        p[1] = v[1];
        p[2] = v[2];
        p[3] = v[3];
        return;
    }
#endif
    reinterpret_cast<anywhere<L>*>(p)->value = v;
}

#define XFM_OTHER (4 * XFM_GROUPS)
#define XFM_SHUFFLED(i) (i) + A, (i) + B, (i) + C + XFM_OTHER, (i) + D + XFM_OTHER
#define XFM_PERMUTED(i) (i) + A, (i) + B, (i) + C, (i) + D
#define XFM_LOW(i) (i), (i) + XFM_OTHER, (i) + 1, (i) + 1 + XFM_OTHER
#define XFM_HIGH(i) XFM_LOW((i) + 2)

// GCC folds a shuffle of floats into the scalars that `load` named, and then loads those one by one. It leaves a
// shuffle of integers alone, and on SSE2 that also spares a copy.
#define XFM_BITS(v) reinterpret_cast<decltype((v) < L{})>(v)
#if XFM_GROUPS == 1 && defined(__OPTIMIZE__) && !defined(__clang__)
#define XFM_PICK(a, b, list) reinterpret_cast<L>(__builtin_shufflevector(XFM_BITS(a), XFM_BITS(b), XFM_LANE_LIST(list)))
#else
#define XFM_PICK(a, b, list) __builtin_shufflevector(a, b, XFM_LANE_LIST(list))
#endif

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L shuffle(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_SHUFFLED);
}

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L permute(L a) noexcept {
#if XFM_GROUPS == 1 && XFM_X64 && defined(__OPTIMIZE__) && !defined(__clang__)
    // Of one operand it would fold even that, which is a gain only for a constant or a single lane.
    if constexpr (same<L, floats> && !(A == B && A == C && A == D)) {
        if (!__builtin_constant_p(a[0] + a[1] + a[2]))
            return reinterpret_cast<L>(__builtin_ia32_pshufd(XFM_BITS(a), A | B << 2 | C << 4 | D << 6));
    }
#endif
    return XFM_PICK(a, a, XFM_PERMUTED);
}

template <is_register L>
XFM_FORCED L zipLow(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_LOW);
}

template <is_register L>
XFM_FORCED L zipHigh(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_HIGH);
}

// GCC 12 finds the one instruction only for some operands.
#if XFM_X64 && !defined(__clang__) && XFM_GROUPS < 4
#if XFM_GROUPS == 1
#define XFM_OR_BUILTIN(name) \
    if constexpr (same<L, floats>) \
        if (!__builtin_constant_p(a[0] - b[0])) return __builtin_ia32_##name##ps(a, b)
#else
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps256(a, b)
#endif
#elif XFM_X64 && !defined(__clang__)
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps512_mask(a, b, a, -1, 4)
#else
#define XFM_OR_BUILTIN(name)
#endif

template <is_register L>
XFM_FORCED L lesser(L a, L b) noexcept {
    XFM_OR_BUILTIN(min);
    return a < b ? a : b;
}

template <is_register L>
XFM_FORCED L greater(L a, L b) noexcept {
    XFM_OR_BUILTIN(max);
    return a > b ? a : b;
}

template <is_register L>
XFM_FORCED L whereLess(L a, L b, L then, L otherwise) noexcept {
    return a < b ? then : otherwise;
}

template <is_register L>
XFM_FORCED L whereEqual(L a, L b, L then, L otherwise) noexcept {
    return a == b ? then : otherwise;
}

// The sign bit is made as an integer, because fast math does not tell -0 from 0.
#define XFM_SIGN (decltype(L{} < L{}){} + 1) << (8 * sizeof(L{}[0]) - 1)

template <is_register L>
XFM_FORCED L magnitude(L a) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) & ~(XFM_SIGN));
}

template <is_register L>
XFM_FORCED L timesSign(L a, L b) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) ^ (XFM_BITS(b) & XFM_SIGN));
}

// The extensions have no root and no mask. Clang's portable builtins are preferred, since it retires those of
// an instruction set; GCC keeps its own.
template <is_register L>
XFM_FORCED L root(L a) noexcept {
#if XFM_GROUPS > 1
    __asm__("vsqrtps %0, %0" : "+v"(a)); // as `quotient`
    return a;
#elif defined(__clang__) && __clang_major__ >= 18
    return __builtin_elementwise_sqrt(a);
#elif XFM_X64
    if constexpr (same<L, floats>) return __builtin_ia32_sqrtps(a);
    else if constexpr (same<L, two_doubles>) return __builtin_ia32_sqrtpd(a);
#if defined(__AVX__)
    else return __builtin_ia32_sqrtpd256(a);
#endif
#elif defined(__aarch64__)
    if constexpr (same<L, floats>) __asm__("fsqrt %0.4s, %0.4s" : "+w"(a));
    else __asm__("fsqrt %0.2d, %0.2d" : "+w"(a));
    return a;
#else
    if constexpr (same<L, floats>) return L{root(a[0]), root(a[1]), root(a[2]), root(a[3])};
    else return L{root(a[0]), root(a[1])};
#endif
}

template <is_register L>
XFM_FORCED unsigned lessBits(L a, L b) noexcept {
#if XFM_X64 && defined(__clang__) && __clang_major__ >= 18 && defined(__OPTIMIZE__)
    constexpr unsigned count = sizeof a / sizeof a[0];
    using flags = bool __attribute__((ext_vector_type(count)));
    using bits = either<(count > 8), unsigned short, unsigned char>;
    return __builtin_bit_cast(bits, __builtin_convertvector(a < b, flags)) & ((1U << count) - 1);
#elif XFM_X64 && XFM_GROUPS == 4 && !defined(__clang__)
    return __builtin_ia32_cmpps512_mask(a, b, 1, 0xFFFF, 4);
#elif XFM_X64 && XFM_GROUPS == 2 && !defined(__clang__)
    return static_cast<unsigned>(__builtin_ia32_movmskps256(reinterpret_cast<L>(a < b)));
#else
#if XFM_X64 && XFM_GROUPS == 1 && __has_builtin(__builtin_ia32_movmskps)
    const auto less = reinterpret_cast<L>(a < b);
    if constexpr (same<L, floats>) return static_cast<unsigned>(__builtin_ia32_movmskps(less));
    else if constexpr (same<L, two_doubles>) return static_cast<unsigned>(__builtin_ia32_movmskpd(less));
#if defined(__AVX__)
    else return static_cast<unsigned>(__builtin_ia32_movmskpd256(less));
#endif
#elif XFM_GROUPS == 1
    auto less = a < b;
    if constexpr (same<L, floats>) {
        less &= decltype(less){1, 2, 4, 8};
        less |= __builtin_shufflevector(less, less, 2, 3, 0, 1);
        return static_cast<unsigned>(less[0] | less[1]);
    } else {
        unsigned bits = 0;
        for (unsigned i = 0; i < sizeof a / 8; ++i) bits |= static_cast<unsigned>(less[i] & 1) << i;
        return bits;
    }
#else
    const auto less = a < b;
    unsigned bits = 0;
    for (unsigned i = 0; i < 4 * XFM_GROUPS; ++i) bits |= static_cast<unsigned>(less[i]) & 1U << i;
    return bits;
#endif
#endif
}

#if XFM_GROUPS == 1

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return reinterpret_cast<L>(
        two_doubles{static_cast<const anywhere<double>*>(p)->value, static_cast<const anywhere<double>*>(q)->value});
}

XFM_FORCED void storePairs(void* p, void* q, floats v) noexcept {
    static_cast<anywhere<double>*>(p)->value = reinterpret_cast<two_doubles>(v)[0];
    static_cast<anywhere<double>*>(q)->value = reinterpret_cast<two_doubles>(v)[1];
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(two_doubles a, two_doubles b) noexcept {
    return __builtin_shufflevector(a, b, A, B + 2);
}

XFM_FORCED two_doubles opaque(two_doubles v) noexcept {
#if XFM_X64
    if (!__builtin_constant_p(v[0])) __asm__("" : "+x"(v));
    return v;
#else
    return two_doubles{opaque(v[0]), opaque(v[1])};
#endif
}

template <same<two_doubles> L>
XFM_FORCED L negatedIfOdd(L x, L lowestBit) noexcept {
    using bits = unsigned long long __attribute__((vector_size(16)));
    return reinterpret_cast<L>(reinterpret_cast<bits>(x) ^ reinterpret_cast<bits>(lowestBit) << 63);
}

#else

#define XFM_FOUR(f, i) f(i), f((i) + 1), f((i) + 2), f((i) + 3)
#define XFM_BLENDED_LANE(i) (i) + (Bits >> (i) & 1) * XFM_OTHER
#define XFM_ROTATED_LANE(i) ((i) + By) % XFM_OTHER
#define XFM_BLENDED(i) XFM_FOUR(XFM_BLENDED_LANE, i)
#define XFM_ROTATED(i) XFM_FOUR(XFM_ROTATED_LANE, i)

// Fast math would divide by an estimate, and that differs between widths.
XFM_FORCED floats quotient(floats a, floats b) noexcept {
    __asm__("vdivps {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b));
    return a;
}

template <unsigned Bits>
XFM_FORCED floats blend(floats a, floats b) noexcept {
    return __builtin_shufflevector(a, b, XFM_LANE_LIST(XFM_BLENDED));
}

template <int By>
XFM_FORCED floats rotated(floats v) noexcept {
    return __builtin_shufflevector(v, v, XFM_LANE_LIST(XFM_ROTATED));
}

template <int G>
XFM_FORCED four_floats groupOf(floats v) noexcept {
    return __builtin_shufflevector(v, v, 4 * G, 4 * G + 1, 4 * G + 2, 4 * G + 3);
}

// GCC would shuffle where one instruction inserts or repeats straight from memory.
#if XFM_GROUPS == 2
XFM_FORCED floats join(four_floats a, four_floats b) noexcept {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7);
#else
    return __builtin_ia32_vinsertf128_ps256(__builtin_ia32_ps256_ps(a), b, 1);
#endif
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a); }

template <int K, int Other = (K ^ 1) + 4>
XFM_FORCED floats spreadPair(floats v) noexcept {
    return __builtin_shufflevector(v, v, K, K, K, K, Other, Other, Other, Other);
}
#elif defined(__clang__)
XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    return __builtin_shufflevector(__builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7),
                                   __builtin_shufflevector(c, d, 0, 1, 2, 3, 4, 5, 6, 7), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
                                   10, 11, 12, 13, 14, 15);
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a, a, a); }
#else
XFM_FORCED floats repeat(four_floats a) noexcept { return __builtin_ia32_broadcastf32x4_512(a, floats{}, 0xFFFF); }

XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    const floats ab = __builtin_ia32_broadcastf32x4_512(b, repeat(a), 0x00F0);
    return __builtin_ia32_broadcastf32x4_512(d, __builtin_ia32_broadcastf32x4_512(c, ab, 0x0F00), 0xF000);
}
#endif

#undef XFM_FOUR
#undef XFM_BLENDED_LANE
#undef XFM_ROTATED_LANE
#undef XFM_BLENDED
#undef XFM_ROTATED
#endif

#undef XFM_LANE_LIST
#undef XFM_OTHER
#undef XFM_SHUFFLED
#undef XFM_PERMUTED
#undef XFM_LOW
#undef XFM_HIGH
#undef XFM_BITS
#undef XFM_PICK
#undef XFM_OR_BUILTIN
#undef XFM_SIGN
#elif XFM_LANES == 2

// ======== xfm/detail/lanes/x86.inl ========
// The back end on x86 intrinsics, for MSVC and clang-cl, for XFM_GROUPS groups of four floats. See lanes.hpp.
// Registers go by reference, as MSVC passes them anyway.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return intrinsic(a.v, b.v); }

// The type L around a register, and all that goes lane by lane. `mm` and `p` are the two ends of the intrinsics' names.
#define XFM_REGISTER(L, T, native, mm, p, less, equal, sign) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(mm##_set1_##p(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == sizeof(native)) \
        XFM_FORCED L(S... each) noexcept : v(mm##_setr_##p(static_cast<T>(each)...)) {} \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[sizeof(native) / sizeof(T)]; \
            mm##_storeu_##p(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, mm##_add_##p) \
    XFM_ARITHMETIC(L, -, mm##_sub_##p) \
    XFM_ARITHMETIC(L, *, mm##_mul_##p) \
    XFM_ARITHMETIC(L, /, mm##_div_##p) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return mm##_loadu_##p(static_cast<const T*>(at)); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { mm##_storeu_##p(static_cast<T*>(at), a.v); } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return mm##_loadu_##p(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        mm##_storeu_##p(reinterpret_cast<T*>(&x) + First, a.v); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return mm##_sqrt_##p(a.v); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return mm##_andnot_##p(sign, a.v); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return mm##_min_##p(a.v, b.v); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return mm##_max_##p(a.v, b.v); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { return mm##_xor_##p(a.v, mm##_and_##p(sign, b.v)); } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(less, then.v), mm##_andnot_##p(less, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(equal, then.v), mm##_andnot_##p(equal, otherwise.v)); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        return static_cast<unsigned>(mm##_movemask_##p(less)); \
    }

#if XFM_GROUPS == 1
#define XFM_MM(name) _mm_##name##_ps
XFM_REGISTER(floats, float, __m128, _mm, ps, _mm_cmplt_ps(a.v, b.v), _mm_cmpeq_ps(a.v, b.v),
             _mm_castsi128_ps(_mm_set1_epi32(~0x7FFFFFFF)))
XFM_REGISTER(two_doubles, double, __m128d, _mm, pd, _mm_cmplt_pd(a.v, b.v), _mm_cmpeq_pd(a.v, b.v),
             _mm_castsi128_pd(_mm_set1_epi64x(~0x7FFFFFFFFFFFFFFF)))

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return _mm_castsi128_ps(_mm_unpacklo_epi64(_mm_loadl_epi64(static_cast<const __m128i*>(p)),
                                               _mm_loadl_epi64(static_cast<const __m128i*>(q))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    _mm_storel_epi64(static_cast<__m128i*>(p), _mm_castps_si128(a.v));
    _mm_storel_epi64(static_cast<__m128i*>(q), _mm_castps_si128(_mm_movehl_ps(a.v, a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return _mm_shuffle_pd(a.v, b.v, A | B << 1);
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    return _mm_xor_pd(x.v, _mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(lowestBit.v), 63)));
}
#else
#define XFM_MM(name) _mm256_##name##_ps
XFM_REGISTER(floats, float, __m256, _mm256, ps, _mm256_cmp_ps(a.v, b.v, _CMP_LT_OQ),
             _mm256_cmp_ps(a.v, b.v, _CMP_EQ_OQ), _mm256_castsi256_ps(_mm256_set1_epi32(~0x7FFFFFFF)))

XFM_FORCED floats join(const four_floats& a, const four_floats& b) noexcept {
    return _mm256_insertf128_ps(_mm256_castps128_ps256(a.v), b.v, 1);
}

XFM_FORCED floats repeat(const four_floats& a) noexcept { return join(a, a); }

template <int G>
XFM_FORCED four_floats groupOf(const floats& a) noexcept {
    return _mm256_extractf128_ps(a.v, G);
}

// MSVC leaves this out unless its flags say AVX, and on Intel's CPUs the SSE code that follows is then slow.
XFM_FORCED void leaveWideRegisters() noexcept { _mm256_zeroupper(); }

template <int K>
XFM_FORCED floats spreadPair(const floats& a) noexcept {
    return _mm256_permutevar_ps(a.v, _mm256_setr_epi32(K, K, K, K, K ^ 1, K ^ 1, K ^ 1, K ^ 1));
}

XFM_FORCED floats quotient(const floats& a, const floats& b) noexcept { return a / b; }

template <unsigned Bits>
XFM_FORCED floats blend(const floats& a, const floats& b) noexcept {
    return _mm256_blend_ps(a.v, b.v, Bits & 0xFF);
}

template <int By>
XFM_FORCED floats rotated(const floats& a) noexcept {
    if constexpr (By == 4) return _mm256_permute2f128_ps(a.v, a.v, 1); // which needs no AVX2
    else
        return _mm256_permutevar8x32_ps(a.v,
                                        _mm256_setr_epi32(By, By + 1, By + 2, By + 3, By + 4, By + 5, By + 6, By + 7));
}
#endif

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    return XFM_MM(shuffle)(a.v, b.v, A | B << 2 | C << 4 | D << 6);
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    return XFM_MM(shuffle)(a.v, a.v, A | B << 2 | C << 4 | D << 6);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return XFM_MM(unpacklo)(a.v, b.v); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return XFM_MM(unpackhi)(a.v, b.v); }

#undef XFM_MM
#undef XFM_REGISTER
#undef XFM_ARITHMETIC
#elif XFM_LANES == 3

// ======== xfm/detail/lanes/neon.inl ========
// The back end on NEON intrinsics, for MSVC and clang-cl on ARM64. See lanes.hpp.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return L(intrinsic(a.v, b.v)); }

// The type L around a register, and all that goes lane by lane. `f` and `u` end the intrinsics' names.
// NEON's own minimum treats NaN otherwise than the other back ends, so `lesser` compares.
#define XFM_REGISTER(L, T, native, f, u) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED explicit L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(vdupq_n_##f(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == 16) \
        XFM_FORCED L(S... each) noexcept { \
            const T all[] = {static_cast<T>(each)...}; \
            v = vld1q_##f(all); \
        } \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[16 / sizeof(T)]; \
            vst1q_##f(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, vaddq_##f) \
    XFM_ARITHMETIC(L, -, vsubq_##f) \
    XFM_ARITHMETIC(L, *, vmulq_##f) \
    XFM_ARITHMETIC(L, /, vdivq_##f) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return L(vreinterpretq_##f##_u8(vld1q_u8(static_cast<const unsigned char*>(at)))); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { \
        vst1q_u8(static_cast<unsigned char*>(at), vreinterpretq_u8_##f(a.v)); \
    } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return loadAt<V>(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        storeAt(reinterpret_cast<T*>(&x) + First, a); \
    } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vcltq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vceqq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return L(vsqrtq_##f(a.v)); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return L(vabsq_##f(a.v)); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return whereLess(a, b, a, b); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return whereLess(b, a, a, b); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { \
        const auto sign = vandq_##u(vreinterpretq_##u##_##f(b.v), vdupq_n_##u(signBit<T>)); \
        return L(vreinterpretq_##f##_##u(veorq_##u(vreinterpretq_##u##_##f(a.v), sign))); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        const either<sizeof(T) == 4, uint32_t, uint64_t> weights[4] = {1, 2, 4, 8}; \
        return static_cast<unsigned>(vaddvq_##u(vandq_##u(vcltq_##f(a.v, b.v), vld1q_##u(weights)))); \
    }

XFM_REGISTER(floats, float, float32x4_t, f32, u32)
XFM_REGISTER(two_doubles, double, float64x2_t, f64, u64)
#undef XFM_REGISTER
#undef XFM_ARITHMETIC

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    const float32x4_t low = vcopyq_laneq_f32(vdupq_laneq_f32(a.v, A), 1, a.v, B);
    return floats(vcopyq_laneq_f32(vcopyq_laneq_f32(low, 2, b.v, C), 3, b.v, D));
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    if constexpr (A == B && A == C && A == D) return floats(vdupq_laneq_f32(a.v, A));
    else if constexpr (A == 1 && B == 0 && C == 3 && D == 2) return floats(vrev64q_f32(a.v));
    else if constexpr (A == 2 && B == 3 && C == 0 && D == 1) return floats(vextq_f32(a.v, a.v, 2));
    else return shuffle<A, B, C, D>(a, a);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return floats(vzip1q_f32(a.v, b.v)); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return floats(vzip2q_f32(a.v, b.v)); }

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return L(vreinterpretq_f32_u8(
        vcombine_u8(vld1_u8(static_cast<const unsigned char*>(p)), vld1_u8(static_cast<const unsigned char*>(q)))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    vst1_u8(static_cast<unsigned char*>(p), vget_low_u8(vreinterpretq_u8_f32(a.v)));
    vst1_u8(static_cast<unsigned char*>(q), vget_high_u8(vreinterpretq_u8_f32(a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return two_doubles(vcopyq_laneq_f64(vdupq_laneq_f64(a.v, A), 1, b.v, B));
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    const uint64x2_t sign = vshlq_n_u64(vreinterpretq_u64_f64(lowestBit.v), 63);
    return two_doubles(vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(x.v), sign)));
}
#else
using floats = plain<float>;
using doubles = plain<double>;
using two_doubles = double;
#endif
#undef XFM_GROUPS
} // namespace whole
using whole::permute, whole::store;
XFM_FORCED whole::floats fourOf(floats a) noexcept { return whole::repeat(a); }
XFM_FORCED whole::floats fourOf(floats a, floats b, floats c, floats d) noexcept { return whole::join(a, b, c, d); }
template <class L>
using four_columns = either<same<L, floats>, whole::floats, void>;
#else
template <class L>
using four_columns = either<same<L, L>, void, void>;
#endif

} // namespace xfm::detail::inline XFM_ISA

#if XFM_LANES != 0 && !(XFM_LANES == 1 && XFM_WIDEST > 4 && defined(__AVX__))

// ======== xfm/detail/lanes/halves.hpp ========
// Four doubles as two registers, from any back end's `two_doubles` and its oneOfEach<A, B>(a, b), which is
// (a[A], b[B]). lanes.hpp includes this after the back end.

namespace xfm::detail::inline XFM_ISA {

struct doubles {
    two_doubles low, high;

    doubles() = default;
    XFM_FORCED doubles(two_doubles first, two_doubles second) noexcept : low(first), high(second) {}
    XFM_FORCED doubles(double a, double b, double c, double d) noexcept : low{a, b}, high{c, d} {}
    XFM_FORCED double operator[](int i) const noexcept { return i < 2 ? low[i & 1] : high[i & 1]; }
};

#define XFM_ARITHMETIC(op) \
    template <same<doubles> L> \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { \
        return {a.low op b.low, a.high op b.high}; \
    } \
    template <same<doubles> L> \
    XFM_FORCED L operator op(const L& a, double b) noexcept { \
        return {a.low op b, a.high op b}; \
    } \
    template <same<doubles> L> \
    XFM_FORCED L operator op(double a, const L& b) noexcept { \
        return {a op b.low, a op b.high}; \
    }
XFM_ARITHMETIC(+)
XFM_ARITHMETIC(-)
XFM_ARITHMETIC(*)
XFM_ARITHMETIC(/)
#undef XFM_ARITHMETIC

#define XFM_BY_HALF(name) \
    template <same<doubles> L, class... Rest> \
    XFM_FORCED L name(const L& a, const Rest&... rest) noexcept { \
        return {name(a.low, rest.low...), name(a.high, rest.high...)}; \
    }
XFM_BY_HALF(root)
XFM_BY_HALF(magnitude)
XFM_BY_HALF(lesser)
XFM_BY_HALF(greater)
XFM_BY_HALF(timesSign)
XFM_BY_HALF(whereLess)
XFM_BY_HALF(whereEqual)
#undef XFM_BY_HALF

template <same<doubles> L>
XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept {
    return lessBits(a.low, b.low) | lessBits(a.high, b.high) << 2;
}

template <int A, int B, int C, int D, same<doubles> L>
XFM_FORCED L shuffle(const L& a, const L& b) noexcept {
    return {oneOfEach<A % 2, B % 2>(A < 2 ? a.low : a.high, B < 2 ? a.low : a.high),
            oneOfEach<C % 2, D % 2>(C < 2 ? b.low : b.high, D < 2 ? b.low : b.high)};
}

template <int A, int B, int C, int D, same<doubles> L>
XFM_FORCED L permute(const L& a) noexcept {
    return shuffle<A, B, C, D>(a, a);
}

template <same<doubles> L>
XFM_FORCED L zipLow(const L& a, const L& b) noexcept {
    return {oneOfEach<0, 0>(a.low, b.low), oneOfEach<1, 1>(a.low, b.low)};
}

template <same<doubles> L>
XFM_FORCED L zipHigh(const L& a, const L& b) noexcept {
    return {oneOfEach<0, 0>(a.high, b.high), oneOfEach<1, 1>(a.high, b.high)};
}

template <same<doubles> L, int First = 0, class X>
XFM_FORCED L load(const X& x) noexcept {
    return {load<two_doubles, First>(x), load<two_doubles, First + 2>(x)};
}

template <int First = 0, class X, same<doubles> L>
XFM_FORCED void store(X& x, const L& v) noexcept {
    store<First>(x, v.low);
    store<First + 2>(x, v.high);
}

} // namespace xfm::detail::inline XFM_ISA
#endif

namespace xfm::detail::inline XFM_ISA {

template <class T>
using lanes = either<same<T, float>, floats, doubles>;

// Whether the factors of a product are better loaded at once and shuffled, than each spread from memory.
template <class L>
inline constexpr bool spreadsWhole =
#if XFM_LANES == 1 && XFM_X64 && defined(__OPTIMIZE__) && !defined(__clang__) && !defined(__AVX__)
    same<L, floats>;

// GCC would go back to the scalars, which is right only where it has just made them, as in vec4(p, 1).
template <class L, class V>
XFM_FORCED L loadWhole(const V& v) noexcept {
    L whole = load<L>(v);
    if (!__builtin_constant_p(v.w)) __asm__("" : "+x"(whole));
    return whole;
}
#elif XFM_LANES == 1 && defined(__wasm__) && __clang_major__ < 19
    !is_plain<L>;

// LLVM 14 can spread the wrong scalar from memory.
template <class L, class V>
XFM_FORCED L loadWhole(const V& v) noexcept {
    return load<L>(v);
}
#else
    false;

template <class L, class V>
L loadWhole(const V& v) noexcept;
#endif

// Whether the columns of a matrix are better read where they lie, which spares a debug build their copies.
template <class L>
inline constexpr bool readsInPlace =
#if XFM_LANES == 1 && !defined(__OPTIMIZE__)
    is_register<L>;

template <class L>
struct __attribute__((packed, may_alias)) columns_in_place {
    L x, y, z, w;
};
#else
    false;

template <class L>
struct columns_in_place;
#endif

// Whether arithmetic on a vec4 needs telling to use one register. Clang would use two halves, as it passes them.
// For WebAssembly it does not, and there LLVM 14 would miscompile the sums of a mat2x4 product.
template <class T, int N>
inline constexpr bool fillsRegister =
#if defined(__clang__) && defined(__OPTIMIZE__) && XFM_LANES == 1 && !defined(__wasm__)
    same<T, float> && N == 4;
#else
    false;
#endif

// The vector of four components, which leads Clang to work them out in one register too.
template <class V, class T>
XFM_LEAF V inOneRegister(T x, T y, T z, T w) noexcept {
#if defined(__clang__) && XFM_LANES == 1
    if constexpr (fillsRegister<float, 4> && sizeof(T) == 4) {
        using whole = T __attribute__((ext_vector_type(4)));
        if (!XFM_CONSTANT()) return __builtin_bit_cast(V, whole{x, y, z, w});
    }
#endif
    return V{x, y, z, w};
}

inline constexpr bool isDebugBuild =
#if (defined(__GNUC__) || defined(__clang__)) && !defined(__OPTIMIZE__)
    true;
#else
    false;
#endif

// For a formula that fills three lanes of L. Three doubles are quicker left to scalar code.
template <class L>
using three_of = either<same<L, doubles>, plain<double>, L>;

} // namespace xfm::detail::inline XFM_ISA

// formula<L>(...), on registers at run time and on plain lanes in a constant expression. The first is for a formula
// that returns a bool or nothing. For a struct, Clang's debug builds would keep both arms of its choice.
#define XFM_ON_LANES(T, formula, ...) \
    (XFM_CONSTANT() ? ::xfm::detail::formula<::xfm::detail::plain<T>>(__VA_ARGS__) \
                    : ::xfm::detail::formula<::xfm::detail::lanes<T>>(__VA_ARGS__))
#define XFM_RETURN_ON_LANES(T, formula, ...) \
    do { \
        if (XFM_CONSTANT()) return ::xfm::detail::formula<::xfm::detail::plain<T>>(__VA_ARGS__); \
        else return ::xfm::detail::formula<::xfm::detail::lanes<T>>(__VA_ARGS__); \
    } while (false)

// ======== xfm/detail/formulas/shared.hpp ========
// The formulas that single calls share with the array kernels. They are .inl files because a compiler builds a
// function for one instruction set, so batch/paths.hpp includes them again for each wider one.

namespace xfm::detail::inline XFM_ISA {

// ======== xfm/detail/formulas/sums.inl ========
// The sums behind every product. Each factor is a number or lanes: a column times a scalar for one vector, or an
// element times a coordinate of many. The order of the terms is fixed here, so all of them round alike.

// Four columns, or the four coordinates of as many things as there are lanes.
template <class N>
struct quad {
    N x, y, z, w;
};

template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combine(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w * v.w);
}

// With v.w = 1.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combinePoint(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w);
}

// With v.w = 0.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combineVector(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + c.z * v.z;
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> transposed(const quad<L>& m) noexcept {
    const L lowXy = zipLow(m.x, m.y);
    const L lowZw = zipLow(m.z, m.w);
    const L highXy = zipHigh(m.x, m.y);
    const L highZw = zipHigh(m.z, m.w);
    return {shuffle<0, 1, 0, 1>(lowXy, lowZw), shuffle<2, 3, 2, 3>(lowXy, lowZw), shuffle<0, 1, 0, 1>(highXy, highZw),
            shuffle<2, 3, 2, 3>(highXy, highZw)};
}

// Each lane of a group, across that group.
template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> spread(const L& v) noexcept {
    return {permute<0, 0, 0, 0>(v), permute<1, 1, 1, 1>(v), permute<2, 2, 2, 2>(v), permute<3, 3, 3, 3>(v)};
}

// ======== xfm/detail/formulas/arcs.inl ========
// The weights of a slerp, to a float's precision, for t in [0, 1]. They are sin(s angle) / sin(angle), which depends
// only on the square of the angle, and that is smooth in its cosine. So there is no arccosine and no root, and equal
// ends are no special case. tools/fit.py fits the polynomials.

// Of the angle whose cosine is 1 - x.
template <class N>
XFM_FORCED XFM_DEVICE constexpr N squaredAngle(const N& x) noexcept {
    const N xx = x * x;
    const N tail = (0.0209522032F - x * 0.00991156647F) + xx * 0.00898615454F;
    return x * ((2.00000047F + x * 0.333287736F) + xx * ((0.0896019434F + x * 0.0244833323F) + xx * tail));
}

// sin(s angle) / angle.
template <class L, class N>
XFM_FORCED XFM_DEVICE constexpr L sineOverAngle(const L& s, const N& squared) noexcept {
    const L z = s * s * squared;
    return s + s * z * ((z * 0.00833324214F - 0.16666666F) + z * z * (z * 2.63475639e-06F - 0.000198227395F));
}

// ======== xfm/detail/formulas/bounding.inl ========
// Bounding volumes, for one shape or for one to a lane. T is the scalar of N.

// The power of two that brings a vector with this squared length into the safe range; 1 if it is there.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N rescue(const N& squared) noexcept {
    const N up = N{} + T(same<T, float> ? 0x1p100 : 0x1p700);
    const N down = N{} + T(same<T, float> ? 0x1p-80 : 0x1p-700);
    return whereLess(squared, N{} + 1 / safeLimit<T>, up, whereLess(squared, N{} + safeLimit<T>, N{} + T(1), down));
}

// Gershgorin's bound on the square of the most that three columns stretch anything is the greatest of this, with the
// columns taking turns. The longest column alone is too small under shear.
template <class V>
XFM_FORCED XFM_DEVICE constexpr auto stretchOf(const V& a, const V& b, const V& c) noexcept {
    return combineVector(a, a) + magnitude(combineVector(c, a)) + magnitude(combineVector(a, b));
}

template <class V>
XFM_FORCED XFM_DEVICE constexpr auto squaredStretch(const V& a, const V& b, const V& c) noexcept {
    const auto first = stretchOf(a, b, c);
    const auto second = stretchOf(b, c, a);
    const auto third = stretchOf(c, a, b);
    // The last is never the greatest, but it keeps the NaN of an overflow, which spoils two of the three.
    return greater(greater(greater(first, second), third), (first + second) * 0.25F);
}

// The largest radius stands for no bound and a negative one for no point, so both stay as they are.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N stretched(const N& radius, const N& stretch) noexcept {
    return radius * whereLess(radius, N{}, N{} + T(1), whereLess(radius, N{} + vast<T>, stretch, N{} + T(1)));
}

// The lower and the upper corner of the box around the image of a box, through the columns c.
template <class L>
struct box_sides {
    L lower, upper;
};

template <class L, class V>
XFM_FORCED XFM_DEVICE constexpr box_sides<L> sidesUnder(const quad<L>& c, const V& low, const V& high) noexcept {
    const quad<L> a{c.x * low.x, c.y * low.y, c.z * low.z, c.w};
    const quad<L> b{c.x * high.x, c.y * high.y, c.z * high.z, c.w};
    return {(lesser(a.x, b.x) + lesser(a.y, b.y)) + (lesser(a.z, b.z) + c.w),
            (greater(a.x, b.x) + greater(a.y, b.y)) + (greater(a.z, b.z) + c.w)};
}

// Of a point above a plane (x, y, z, w).
template <class Plane, class Point>
XFM_FORCED XFM_DEVICE constexpr auto height(const Plane& plane, const Point& p) noexcept {
    return plane.x * p.x + (plane.y * p.y + (plane.z * p.z + plane.w));
}

// How far outside a plane rounding may put a point, per unit of the sum of its coordinates.
template <class T>
inline constexpr T cullSlack = 3 * epsilon<T>;

// The sphere (x, y, z, radius) is outside a plane if its centre is lower than this.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N lowestVisible(const quad<N>& s) noexcept {
    const N radius = lesser(N{} + vast<T>, s.w);
    return ((magnitude(s.x) + magnitude(s.y)) + (magnitude(s.z) + radius)) * -cullSlack<T> - radius;
}

// x, brought in so far that heights stay finite. NaN stays NaN.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N bounded(const N& x) noexcept {
    return greater(N{} - vast<T>, lesser(N{} + vast<T>, x));
}

// A bounded side of a box, moved out by its rounding: Outward is -1 for the lower side and 1 for the upper.
template <class T, int Outward, class N>
XFM_FORCED XFM_DEVICE constexpr N loosened(const N& side) noexcept {
    return magnitude(side) * (Outward * cullSlack<T>)+side;
}

// ======== xfm/detail/formulas/quaternion_matrix.inl ========
// The matrix of a quaternion.

// A rotation matrix is three of these, with x, y and z taking turns:
//
//   diagonal.x  minus.x     plus.z
//   plus.x      diagonal.y  minus.y
//   minus.z     plus.y      diagonal.z
template <class N>
struct third {
    N diagonal, plus, minus;
};

// `one` is 0 in a lane that is to come out 0.
template <class N>
XFM_FORCED XFM_DEVICE constexpr third<N> quaternionThird(const N& x, const N& y, const N& z, const N& w,
                                                         const N& one) noexcept {
    const N y2 = y * (one + one);
    const N z2 = z * (one + one);
    return {one - (y2 * y + z2 * z), x * y2 + z2 * w, x * y2 - z2 * w};
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> columnsOf(const third<L>& t, const L& last) noexcept {
    return {shuffle<0, 1, 2, 3>(zipLow(t.diagonal, t.plus), t.minus),
            shuffle<0, 3, 1, 3>(zipLow(t.minus, t.diagonal), t.plus),
            shuffle<0, 2, 2, 3>(shuffle<2, 2, 1, 1>(t.plus, t.minus), t.diagonal), last};
}

// The columns of T R S, for one transform to a group of lanes. `xyz` is (1, 1, 1, 0).
template <class L, class Scale>
XFM_FORCED XFM_DEVICE constexpr quad<L> trsColumns(const L& translation, const L& q, const Scale& k,
                                                   const L& xyz) noexcept {
    const quad<L> r = columnsOf(
        quaternionThird(q, permute<1, 2, 0, 3>(q), permute<2, 0, 1, 3>(q), permute<3, 3, 3, 3>(q), xyz), translation);
    return {r.x * k.x, r.y * k.y, r.z * k.z, r.w};
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/formulas/columns.hpp ========
// Matrices into lanes and back, a column to each.

namespace xfm::detail::inline XFM_ISA {

// Of a mat4, an affine or a mat3. Where a column has three elements, its fourth lane is some other element.
template <class L, class M>
XFM_LEAF quad<L> loadColumns(const M& m) noexcept {
    constexpr int count = sizeof m / sizeof m.columns[0].x;
    if constexpr (count == 16) return {load<L, 0>(m), load<L, 4>(m), load<L, 8>(m), load<L, 12>(m)};
    else if constexpr (count == 12)
        return {load<L, 0>(m), load<L, 3>(m), load<L, 6>(m), permute<1, 2, 3, 3>(load<L, 8>(m))};
    else return {load<L, 0>(m), load<L, 3>(m), permute<1, 2, 3, 3>(load<L, 5>(m)), L{}};
}

// The same of a mat4, for a formula that only reads them.
template <class L, class T>
XFM_LEAF decltype(auto) columnsIn(const mat<T, 4, 4>& m) noexcept {
    if constexpr (readsInPlace<L>) return reinterpret_cast<const columns_in_place<L>&>(m);
    else return loadColumns<L>(m);
}

// In the pieces in which a copy or a product will read it, so that those need not wait for the stores.
template <class M, class L>
XFM_INLINE XFM_DEVICE constexpr void storeColumns(M& m, const quad<L>& c) noexcept {
    constexpr int count = sizeof m / sizeof m.columns[0].x;
    if constexpr (count < 16) {
        store<0>(m, shuffle<0, 1, 0, 2>(c.x, shuffle<2, 2, 0, 0>(c.x, c.y)));
        store<4>(m, shuffle<1, 2, 0, 1>(c.y, c.z));
        if constexpr (count == 9) m.columns[2].z = c.z[2];
        else store<8>(m, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(c.z, c.w), c.w));
    } else if constexpr (!same<two_columns<L>, void>) {
        storeTwo(&m.columns[0], c.x, c.y);
        storeTwo(&m.columns[2], c.z, c.w);
    } else {
        store<0>(m, c.x);
        store<4>(m, c.y);
        store<8>(m, c.z);
        store<12>(m, c.w);
    }
}

template <class M, class L>
XFM_LEAF M fromColumns(const quad<L>& c) noexcept {
    M m;
    storeColumns(m, c);
    return m;
}

template <class T, class L>
XFM_LEAF vec<T, 3> xyzOf(const L& v) noexcept {
    return {v[0], v[1], v[2]};
}

template <class M, class T = typename M::value_type>
XFM_LEAF mat<T, 3, 3> linearPart(const M& m) noexcept {
    return {vec<T, 3>(m.columns[0]), vec<T, 3>(m.columns[1]), vec<T, 3>(m.columns[2])};
}

// A mat4 from its elements by rows, so that the source shows the matrix as a textbook does.
template <class T, class L = lanes<T>>
XFM_LEAF mat<T, 4, 4> byRows(T a, T b, T c, T d, T e, T f, T g, T h, T i, T j, T k, T l, T m, T n, T o, T p) noexcept {
    if (XFM_CONSTANT()) return {a, e, i, m, b, f, j, n, c, g, k, o, d, h, l, p};
    return fromColumns<mat<T, 4, 4>, L>({L{a, e, i, m}, L{b, f, j, n}, L{c, g, k, o}, L{d, h, l, p}});
}

// The matrix whose column c is f(m[c], rest[c]...).
template <int Rows, class T, int Cols, int R, class F, class... Rest>
XFM_LEAF mat<T, Cols, Rows> eachColumn(F f, const mat<T, Cols, R>& m, const Rest&... rest) noexcept {
    mat<T, Cols, Rows> result;
    result.columns[0] = f(m.columns[0], rest.columns[0]...);
    result.columns[1] = f(m.columns[1], rest.columns[1]...);
    if constexpr (Cols > 2) result.columns[2] = f(m.columns[2], rest.columns[2]...);
    if constexpr (Cols > 3) result.columns[3] = f(m.columns[3], rest.columns[3]...);
    return result;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/formulas/trigonometry.hpp ========
// Sine, cosine and arctangent: constexpr, inline, and the same on every system, which the C library's are not.
// They compute in double, with as many terms as T needs. tools/fit.py fits the polynomials that are not Taylor's.

namespace xfm::detail::inline XFM_ISA {

inline constexpr double halfPi = 0x1.921fb54442d18p0;
inline constexpr double halfPiRemainder = 0x1.1a62633145c07p-54;

struct sines {
    double sin, cos;
};

// sin(pi x) to 1e-10, for a double or two.
template <class N>
XFM_LEAF N sinPi(const N& unsettled) noexcept {
    const N halfTurns = opaque(unsettled);
    const N whole = opaque(halfTurns + 0x1.8p52); // the nearest whole number, in the low bits
    const N x = halfTurns - opaque(whole - 0x1.8p52);
    const N z = x * x;
    const N tail = (2.5501638671 - z * 0.59925899373) + z * z * (0.082083717736 - z * 0.0070844887332);
    return negatedIfOdd(x * ((2 * halfPi - z * 5.1677127792) + z * z * tail), whole);
}

// For a float, and |angle| < 1024. Both as sines, so that no quadrant needs choosing.
template <class Two>
XFM_LEAF sines narrowSinCos(double angle) noexcept {
    const double halfTurns = angle * (0.5 / halfPi);
    if constexpr (same<Two, double>) {
        return {sinPi(halfTurns), sinPi(halfTurns + 0.5)};
    } else {
        const Two both = sinPi(halfTurns + Two{0., 0.5});
        return {both[0], both[1]};
    }
}

// For |x| <= pi/4.
XFM_LEAF sines smallSinCos(double x) noexcept {
    const double z = x * x;
    const double zz = z * z;
    const double s =
        -1. / 5040 + z * (1. / 362880) +
        zz * (-1. / 39916800 + z * (1. / 6227020800) + zz * (-1. / 1307674368000 + z * (1. / 355687428096000)));
    const double v = 1. / 720 - z * (1. / 40320) +
                     zz * (1. / 3628800 - z * (1. / 479001600) + zz * (1. / 87178291200 - z * (1. / 20922789888000)));
    return {x + opaque(x * z * (-1. / 6 + z * (1. / 120) + zz * s)), 1 - opaque(z * (1. / 2 - z * (1. / 24) + zz * v))};
}

// Of the angle quarters * pi/2 + x.
XFM_LEAF sines reducedSinCos(double x, int quarters) noexcept {
    const auto [sin, cos] = smallSinCos(x);
    // A table, because a branch on the quadrant is unpredictable.
    const double sine[4] = {sin, cos, -sin, -cos};
    return {sine[quarters & 3], sine[(quarters + 1) & 3]};
}

// For |angle| < 1e5: pi/2 is taken off in pieces short enough that their multiples are exact.
XFM_LEAF sines fullSinCos(double angle) noexcept {
    const int quarters = static_cast<int>(angle * (1 / halfPi) + 65536.5) - 65536;
    const double k = quarters;
    const double rest = opaque(opaque(angle - k * 0x1.921fb544p0) - k * 0x1.0b4611a6p-34);
    return reducedSinCos(opaque(rest - k * 0x1.3198a2e037073p-69), quarters);
}

// For 0 <= t <= 1.
template <real T>
XFM_LEAF double smallAtan(double t) noexcept {
    if constexpr (same<T, float>) {
        const double z = t * t;
        const double zz = z * z;
        const double tail =
            (-0.08656880426 + z * 0.06250169438) + zz * ((-0.03587153892 + z * 0.0135077714) - zz * 0.00238699731);
        return t + t * z * ((-0.3333333173 + z * 0.1999973933) + zz * ((-0.1427856875 + z * 0.1103376411) + zz * tail));
    } else {
        // The tabulated angle below it, plus a short series for what is left.
        const double eighths[9] = {0,
                                   0.12435499454676144,
                                   0.24497866312686414,
                                   0.35877067027057225,
                                   0.4636476090008061,
                                   0.5585993153435624,
                                   0.6435011087932844,
                                   0.7188299996216245,
                                   halfPi / 2};
        const int k = magnitudeBits(t) < magnitudeBits(1.125) ? static_cast<int>(t * 8) : 0;
        const double u = opaque(t - k * 0.125) / (1 + t * (k * 0.125));
        const double z = u * u;
        const double zz = z * z;
        const double tail = 1. / 7 - z * (1. / 9) + zz * (1. / 11 - z * (1. / 13) + zz * (1. / 15 - z * (1. / 17)));
        return eighths[k] + opaque(u - u * z * (1. / 3 - z * (1. / 5) + zz * tail));
    }
}

// The angle of (x, y), in (-pi, pi]; 0 for the origin.
template <real T>
XFM_HOT double arcTangent(double y, double x) noexcept {
    const double across = magnitude(x);
    const double up = magnitude(y);
    if (across + up == 0) [[unlikely]]
        return 0;
    const double a = smallAtan<T>(lesser(across, up) / greater(up, across));
    const int octant = (across < up ? 1 : 0) + (x < 0 ? 2 : 0);
    const double quarters[4] = {0, 1, 2, 1};
    const double turn[4] = {1, -1, -1, 1};
    const double angle = quarters[octant] * halfPi + (turn[octant] * a + quarters[octant] * halfPiRemainder);
    return angle * (y < 0 ? -1 : 1);
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/formulas/numbers.hpp ========
// Small formulas on one number.

namespace xfm::detail::inline XFM_ISA {

template <number T>
XFM_LEAF bool isNan(T x) noexcept {
    return x != x; // NOLINT(misc-redundant-expression)
}

// 0, or NaN if x is. Subtracting it passes a NaN on with no branch, so that a compiler can vectorise around it.
template <number T>
XFM_LEAF T nanOf(T x) noexcept {
    if constexpr (real<T>) return lesser(T(0), magnitude(x));
    else return isNan(x) ? x : T(0);
}

// NaN if either is. A constant expression may not compute with one.
template <number T>
XFM_LEAF T least(T a, T b) noexcept {
    if (XFM_CONSTANT() && (isNan(a) || isNan(b))) return isNan(a) ? a : b;
    return static_cast<T>((b < a ? b : a) - nanOf(b));
}

template <number T>
XFM_LEAF T most(T a, T b) noexcept {
    if (XFM_CONSTANT() && (isNan(a) || isNan(b))) return isNan(a) ? a : b;
    return static_cast<T>((a < b ? b : a) - nanOf(b));
}

// The cubic Hermite basis at t, on numbers or vectors. In factors, so that each end is exact.
template <class X, real T>
XFM_LEAF X hermiteSum(const X& p0, const X& m0, const X& p1, const X& m1, T t) noexcept {
    const T s = 1 - t;
    return (p0 * (s * s * (1 + 2 * t)) + p1 * (t * t * (1 + 2 * s))) + (m0 * s - m1 * t) * (s * t);
}

// x as a T. Overflow gives infinity, where a cast would not be a constant expression.
template <real T>
XFM_FN T saturated(double x) noexcept {
    return magnitude(x) > largest<T> ? infinityLike<T>(x) : static_cast<T>(x);
}

// x, limited to the finite values of T.
template <real T>
XFM_FN T keptFinite(double x) noexcept {
    return static_cast<T>(x > largest<T> ? largest<T> : x < -largest<T> ? -largest<T> : x);
}

// x as a U, where the largest number, which stands for no bound, stays the largest.
template <real U, real T>
XFM_FN U narrowed(T x) noexcept {
    return magnitude(x) == largest<T> ? withSign(largest<U>, U(x < 0 ? -1 : 1)) : saturated<U>(x);
}

// x - y * turns, exactly, for |turns| < 2^26 and x that far from 0.
template <real T>
XFM_LEAF double afterTurns(T x, T y, double turns) noexcept {
    if (same<T, float>) return x - y * turns;
    const auto high = __builtin_bit_cast(double, __builtin_bit_cast(bits_of<double>, double{y}) >> 27 << 27);
    return opaque(x - high * turns) - opaque(y - high) * turns;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/formulas/vectors.hpp ========
// Small formulas on vectors, and the unit vector of four lanes.

namespace xfm::detail::inline XFM_ISA {

// A plain cross product is trusted for two vectors at least 1/sqrt(frameRatio) radians from parallel.
inline constexpr float frameRatio = 16;

// The vector of F(v.c...) for each component c.
template <class T, int N, auto F, class... V>
XFM_LEAF vec<T, N> each(const V&... v) noexcept {
    if constexpr (N == 2) return {F(v.x...), F(v.y...)};
    else if constexpr (N == 3) return {F(v.x...), F(v.y...), F(v.z...)};
    else return {F(v.x...), F(v.y...), F(v.z...), F(v.w...)};
}

template <class T, int N>
XFM_LEAF bool isZero(const vec<T, N>& v) noexcept {
    return v == vec<T, N>{};
}

template <real T, int N>
XFM_LEAF T largestMagnitude(const vec<T, N>& v) noexcept {
    T size = most(magnitude(v.x), magnitude(v.y));
    if constexpr (N > 2) size = most(size, magnitude(v.z));
    if constexpr (N > 3) size = most(size, magnitude(v.w));
    return size;
}

template <real T, int C, int R>
XFM_FN T largestMagnitude(const mat<T, C, R>& m) noexcept {
    T size = 0;
    for (const vec<T, R>& column : m.columns) size = most(size, largestMagnitude(column));
    return size;
}

// A vector as long as the area of the parallelogram of a and b, in any dimension.
template <class W, int N>
XFM_LEAF vec<as_double<W>, 3> areas(const vec<W, N>& a, const vec<W, N>& b) noexcept {
    if constexpr (N == 2) return {a.x * b.y - a.y * b.x, 0, 0};
    else if constexpr (N == 3) return as_dvec<W>(cross(a, b));
    else return {length(as_dvec<W>(cross(a.xyz(), b.xyz()))), length(as_dvec<W>(a.xyz() * b.w - b.xyz() * a.w)), 0};
}

// A vec4 or a quaternion.
template <class X, class L>
XFM_LEAF X fromLanes(const L& v) noexcept {
    X result;
    store(result, v);
    return result;
}

// The root of each component, or one over it. A compiler will not put its own roots into one register.
template <class L, real T, int N>
XFM_LEAF vec<T, N> rootsOf(const vec<T, N>& v, bool inverted) noexcept {
    L r = root(L{v.x, v.y, member<2 % N>(v), member<3 % N>(v)});
    if (inverted) r = T(1) / r;
    if constexpr (N == 2) return {r[0], r[1]};
    else if constexpr (N == 3) return {r[0], r[1], r[2]};
    else return fromLanes<vec<T, N>>(r);
}

// The sum of the lanes, in each lane, in the order of `dot`.
template <class L>
XFM_LEAF L sum4(const L& v) noexcept {
    const L pairs = v + permute<2, 3, 0, 1>(v);
    return pairs + permute<1, 0, 3, 2>(pairs);
}

template <class L>
XFM_LEAF L yzx(const L& v) noexcept {
    return permute<1, 2, 0, 3>(v);
}

template <class L>
XFM_LEAF L zxy(const L& v) noexcept {
    return permute<2, 0, 1, 3>(v);
}

// For a vec4 or a quaternion. False where the squared length is out of the safe range.
template <class L, class X>
XFM_LEAF bool normalizeFour(const X& x, X& result) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(x)) return false;
    const L v = load<L>(x);
    const L squared = sum4(v * v);
    if (!inSafeRange(squared[0])) [[unlikely]]
        return false;
    store(result, v / root(squared));
    return true;
}

// Three unit axes: x along `first`, y towards `second`, and z = x cross y. False where the two are too
// nearly parallel, too long or too short for the plain cross product.
template <real T>
XFM_LEAF bool frameOf(const vec<T, 3>& first, const vec<T, 3>& second, mat<T, 3, 3>& axes) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(first, first, second)) return false;
    const vec<T, 3> z = cross(first, second);
    const vec<T, 3> y = cross(z, first);
    const T a = dot(first, first);
    const T b = dot(second, second);
    if (!(a * b < frameRatio * dot(z, z) && inSafeRange(a) && inSafeRange(b) && inSafeRange(dot(y, y)))) return false;
    axes = {first * (1 / root(a)), y * (1 / root(dot(y, y))), z * (1 / root(dot(z, z)))};
    return true;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/formulas/rotations.hpp ========
// Rotations as quaternions and about an axis.

namespace xfm::detail::inline XFM_ISA {

template <real T>
XFM_LEAF vec<T, 4> asVector(const basic_quat<T>& q) noexcept {
    return {q.x, q.y, q.z, q.w};
}

template <real T>
XFM_LEAF basic_quat<T> asQuat(const vec<T, 4>& v) noexcept {
    return basic_quat<T>::xyzw(v.x, v.y, v.z, v.w);
}

// As i = j k, the product is (w b + z k b) + j (y b + x k b).
template <class L, class T>
XFM_LEAF basic_quat<T> timesQuat(const basic_quat<T>& a, const basic_quat<T>& right) noexcept {
    const L b = load<L>(right);
    const L kb = timesSign(permute<1, 0, 3, 2>(b), L{-1, 1, 1, -1});
    return fromLanes<basic_quat<T>>(permute<2, 3, 0, 1>(b * a.y + kb * a.x) * L{1, 1, -1, -1} + (b * a.w + kb * a.z));
}

// The formula of `quat * vec3` with a vector across a register, which halves its time for floats. The same bits.
template <class L, class T>
XFM_LEAF vec<T, 3> turnedInLanes(const basic_quat<T>& rotation, const vec<T, 3>& vector) noexcept {
    const L q = load<L>(rotation);
    const L v{vector.x, vector.y, vector.z, 0};
    const L tZxy = q * yzx(v) - yzx(q) * v;
    const L half = yzx(tZxy) * permute<3, 3, 3, 3>(q) + (yzx(q) * tZxy - zxy(q) * zxy(tZxy));
    return xyzOf<T>(v + half * T(2));
}

template <class L, class T>
XFM_LEAF bool invertQuat(const basic_quat<T>& rotation, basic_quat<T>& result) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(rotation)) return false;
    const L q = load<L>(rotation);
    const L squared = sum4(q * q);
    if (!inSafeRange(squared[0])) [[unlikely]]
        return false;
    store(result, q * L{-1, -1, -1, 1} / squared);
    return true;
}

template <class L, class T>
XFM_LEAF mat<T, 4, 4> trsMatrix(const vec<T, 3>& t, const basic_quat<T>& q, const vec<T, 3>& scale) noexcept {
    return fromColumns<mat<T, 4, 4>>(trsColumns(L{t.x, t.y, t.z, 1}, load<L>(q), scale, L{1, 1, 1, 0}));
}

// A multiple of the quaternion of the rotation with the columns x, y and z. It starts from the largest
// of the four components (Shepperd's method), so half turns are as accurate as any other.
template <class W>
XFM_LEAF vec<W, 4> unscaledQuat(const vec<W, 3>& x, const vec<W, 3>& y, const vec<W, 3>& z) noexcept {
    using T = either<real<W>, W, double>;
    const W one = 1;
    if (static_cast<T>(z.z) < 0) {
        if (static_cast<T>(x.x - y.y) > 0) return {(one - z.z) + (x.x - y.y), x.y + y.x, z.x + x.z, y.z - z.y};
        return {x.y + y.x, (one - z.z) - (x.x - y.y), y.z + z.y, z.x - x.z};
    }
    if (static_cast<T>(x.x + y.y) < 0) return {z.x + x.z, y.z + z.y, (one + z.z) - (x.x + y.y), x.y - y.x};
    return {y.z - z.y, z.x - x.z, x.y - y.x, (one + z.z) + (x.x + y.y)};
}

// On the straight line from a to whichever of b and -b is nearer.
template <class L, class T>
XFM_INLINE XFM_DEVICE constexpr void chordPoint(const basic_quat<T>& from, const basic_quat<T>& to, T t,
                                                basic_quat<T>& result) noexcept {
    const L a = load<L>(from);
    const L b = load<L>(to);
    store(result, a * (1 - t) + timesSign(b * t, sum4(a * b)));
}

// For t in [0, 1]. The three sines share a register.
template <class L, class T>
XFM_LEAF basic_quat<T> fittedSlerp(const basic_quat<T>& from, const basic_quat<T>& to, T t) noexcept {
    const L a = load<L>(from);
    const L b = load<L>(to);
    const L cosine = sum4(a * b);
    const L sines = sineOverAngle(L{-1, 1, 0, 0} * t + L{1, 0, 1, 1}, squaredAngle(1 - magnitude(cosine[0])));
    const L weights = sines / permute<2, 2, 2, 2>(sines);
    return fromLanes<basic_quat<T>>(a * permute<0, 0, 0, 0>(weights) +
                                    timesSign(b, cosine) * permute<1, 1, 1, 1>(weights));
}

// Rodrigues' formula, for an axis in the safe range. That is never normalised: its rounding would count twice in
// each product. `turn` is (sin, cos, 1 - cos).
template <class L, class T>
XFM_LEAF mat<T, 4, 4> axisRotation(const vec<T, 3>& axis, T squared, const vec<T, 3>& turn) noexcept {
    const auto [sin, cos, versine] = turn;
    const L a{axis.x, axis.y, axis.z, 0};
    const L xyz{1, 1, 1, 0};
    const L k = a / squared * versine;
    const L s = zxy(a) / root(squared) * sin;
    L diagonal = k * a + xyz * cos;
    if constexpr (same<T, double>) {
        // Of two equal forms, the one with the smaller product.
        const L others = yzx(a) * yzx(a) + zxy(a) * zxy(a);
        diagonal = whereLess(a * a, others, diagonal, xyz - others / squared * versine);
    }
    return fromColumns<mat<T, 4, 4>>(columnsOf<L>({diagonal, k * yzx(a) + s, k * yzx(a) - s}, L{0, 0, 0, 1}));
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/wide.hpp ========
// wide<T>, with twice the precision of T: a double for a float, and a pair of doubles for a double.

namespace xfm::detail::inline XFM_ISA {

// The unevaluated sum high + low: about 104 bits, in double's range.
struct wide_double {
    double high, low;

    wide_double() = default;
    XFM_INLINE XFM_DEVICE constexpr wide_double(double h, double l = 0) noexcept : high(h), low(l) {}
    XFM_LEAF explicit operator double() const noexcept { return high; }
};

template <real T>
using wide = either<same<T, float>, double, wide_double>;

XFM_LEAF wide_double exactSum(double a, double b) noexcept {
    const double sum = opaque(opaque(a) + opaque(b));
    const double fromB = opaque(sum - a);
    return {sum, opaque(opaque(a - opaque(sum - fromB)) + opaque(b - fromB))};
}

XFM_LEAF wide_double operator-(wide_double a) noexcept { return {-a.high, -a.low}; }

XFM_FN wide_double operator+(wide_double a, wide_double b) noexcept {
    const wide_double sum = exactSum(a.high, b.high);
    return exactSum(sum.high, sum.low + opaque(a.low + b.low));
}

XFM_LEAF wide_double operator-(wide_double a, wide_double b) noexcept { return a + -b; }

XFM_FN wide_double operator*(wide_double a, wide_double b) noexcept {
    const double x = opaque(a.high);
    const double y = opaque(b.high);
    const double product = opaque(x * y);
    const double low = opaque(productError(x, y, product) + (x * b.low + a.low * y));
    const double high = opaque(product + low);
    return {high, opaque(low - opaque(high - product))};
}

XFM_FN wide_double operator/(wide_double a, wide_double b) noexcept {
    const double quotient = opaque(a.high / b.high);
    return exactSum(quotient, (a - b * quotient).high / b.high);
}

XFM_FN wide_double root(wide_double a) noexcept {
    const double y = opaque(root(a.high));
    return y > 0 ? exactSum(y, (a - wide_double(y) * y).high / (2 * y)) : wide_double(y);
}

XFM_LEAF wide_double opaque(wide_double a) noexcept { return a; }

// a * b - c * d with the right sign, however much cancels.
XFM_FN double exactDifference(double a, double b, double c, double d) noexcept {
    const double ab = opaque(a * b);
    const double cd = opaque(c * d);
    return opaque(ab - cd) + opaque(productError(a, b, ab) - productError(c, d, cd));
}

// For returning what a careful path gave. Handed the caller's own result to fill, it would make Clang keep that in
// memory on the ordinary path too.
template <class X>
XFM_LEAF X copied(const X& x) noexcept {
    return x;
}

// v in the number type W, with each component rounded as it stands.
template <class W, class U, int N>
XFM_LEAF vec<W, N> settledAs(const vec<U, N>& v) noexcept {
    if constexpr (N == 2) return {opaque(v.x), opaque(v.y)};
    else if constexpr (N == 3) return {opaque(v.x), opaque(v.y), opaque(v.z)};
    else return {opaque(v.x), opaque(v.y), opaque(v.z), opaque(v.w)};
}

template <real T, int N>
XFM_LEAF vec<wide<T>, N> widened(const vec<T, N>& v) noexcept {
    return vec<wide<T>, N>(v);
}

// The same direction, exactly, with its largest component near 1.
template <real T, int N>
XFM_FN vec<T, N> rescaled(const vec<T, N>& v) noexcept {
    return settledAs<T>(v * unitScale(largestMagnitude(v)));
}

// The power of two that keeps products of a few such values in double's range. Floats need none.
template <real T>
XFM_LEAF double rangeScale(double size) noexcept {
    return same<T, float> ? 1 : unitScale(size);
}

// The same direction, wide, and at a length where products of a few such stay in range.
template <real T, int N>
XFM_LEAF vec<wide<T>, N> wideDirection(const vec<T, N>& v) noexcept {
    if constexpr (same<T, float>) return widened(v);
    else return widened(rescaled(v));
}

// Of unit length in the precision W; v must be in range and not zero.
template <class W, int N>
XFM_FN vec<W, N> unit(const vec<W, N>& v) noexcept {
    return v * (W(1) / root(dot(v, v)));
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/gram_schmidt.hpp ========
// Perpendicular axes from any three columns.

namespace xfm::detail::inline XFM_ISA {

// Column c of the matrix is (the sum of along[c][i] * axes[i] for i <= c) / unit[c].
template <class W>
struct gram_schmidt {
    vec<W, 3> axes[3];
    as_dvec<W> along[3];
    as_dvec<W> unit;
    bool mirrored;
};

// In double, for columns that are far from dependent and in range. False for the others.
template <real T>
XFM_LEAF bool gramSchmidt(const mat<T, 3, 3>& m, gram_schmidt<as_double<T>>& g) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(m.columns[0], m.columns[1], m.columns[2])) return false;
    const as_dvec<T> a = m.columns[0];
    const as_dvec<T> b = m.columns[1];
    const as_dvec<T> c = m.columns[2];
    const as_dvec<T> normal = cross(a, b);
    const double aa = dot(a, a);
    const double area = dot(normal, normal);
    const double volume = dot(normal, c);
    // A float leaves a double many digits to lose, and a double none.
    const double ratio = same<T, float> ? 0x1p40 : 1.25;
    if (!(aa * dot(b, b) * dot(c, c) < ratio * volume * volume && inSafeRange(aa) && inSafeRange(dot(b, b)) &&
          inSafeRange(area) && inSafeRange(dot(c, c)) && inSafeRange(volume * volume)))
        return false;
    const double first = root(aa);
    const double both = root(area);
    g.axes[0] = a / first;
    g.axes[2] = normal / timesSign(both, volume);
    g.axes[1] = cross(g.axes[2], g.axes[0]) * timesSign(1., volume);
    g.along[0] = {first, 0, 0};
    g.along[1] = {dot(g.axes[0], b), both / first, 0};
    g.along[2] = {dot(g.axes[0], c), dot(g.axes[1], c), magnitude(volume) / both};
    g.unit = {1, 1, 1};
    g.mirrored = volume < 0;
    return true;
}

// Always three orthonormal axes. Those of zero or dependent columns are completed to a rotation.
template <real T, class W = wide<T>>
XFM_RARE gram_schmidt<W> carefulGramSchmidt(mat<T, 3, 3> m) noexcept {
    gram_schmidt<W> g{};
    bool found[3] = {};
    vec<W, 3> scaled[3];
    for (int c = 0; c < 3; ++c) {
        g.unit[c] = rangeScale<T>(largestMagnitude(m[c]));
        vec<W, 3> rest = scaled[c] = settledAs<W>(as_dvec<T>(m[c]) * g.unit[c]);
        // W has twice T's precision, so one pass leaves what two would in T.
        for (int i = 0; i < c; ++i) {
            if (found[i]) rest -= g.axes[i] * dot(g.axes[i], rest);
        }
        const W size = root(dot(rest, rest));
        const double noise = epsilon<T> / 16 * largestMagnitude(as_dvec<T>(scaled[c]));
        found[c] = !(static_cast<double>(size) <= noise);
        // A dependent column keeps a scale too small to see, so that its shear can still rebuild it.
        g.along[c][c] = found[c] ? static_cast<double>(size) : noise;
        if (found[c]) g.axes[c] = rest * (W(1) / size);
    }
    if (!found[0] && !found[1] && !found[2]) {
        g.axes[0] = {1, 0, 0};
        found[0] = true;
    }
    for (int c = 0; c < 3; ++c) {
        const int next = (c + 1) % 3;
        const int last = (c + 2) % 3;
        if (found[c] && !found[next] && !found[last]) {
            // The next world axis if it will do, so that an unrotated matrix stays unrotated.
            vec<W, 3> wanted{};
            wanted[magnitude(static_cast<double>(g.axes[c][next])) < 0.8 ? next : c] = 1;
            g.axes[next] = unit(cross(cross(g.axes[c], wanted), g.axes[c]));
            found[next] = true;
        }
    }
    for (int c = 0; c < 3; ++c) {
        if (!found[c]) g.axes[c] = cross(g.axes[(c + 1) % 3], g.axes[(c + 2) % 3]);
    }
    for (int c = 1; c < 3; ++c) {
        for (int i = 0; i < c; ++i) g.along[c][i] = static_cast<double>(dot(g.axes[i], scaled[c]));
    }
    g.mirrored = dot(cross(as_dvec<T>(g.axes[0]), as_dvec<T>(g.axes[1])), as_dvec<T>(g.axes[2])) < 0;
    return g;
}

template <real T, class W>
XFM_LEAF basic_decomposition<T> partsOf(const gram_schmidt<W>& g, const vec<T, 3>& translation) noexcept {
    const double flip = g.mirrored ? -1 : 1;
    using V = vec<wide<T>, 3>;
    const auto rotation = unit(unscaledQuat(V(g.axes[0] * W(flip)), V(g.axes[1]), V(g.axes[2])));
    const auto shear = [](double across, double own) { return own == 0 ? 0 : across / own; };
    return {translation,
            asQuat(vec<T, 4>(rotation)),
            vec<T, 3>(as_dvec<T>(g.along[0].x * flip, g.along[1].y, g.along[2].z) / g.unit),
            {shear(g.along[1].x, g.along[1].y) * flip, shear(g.along[2].x, g.along[2].z) * flip,
             shear(g.along[2].y, g.along[2].z)}};
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/numbers.hpp ========
// Remainders of numbers of any size, by a period and by a quarter turn.

namespace xfm::detail::inline XFM_ISA {

// Long division on the bits, which is exact.
template <real T>
XFM_RARE T carefulMod(T x, T y) noexcept {
    using bits = bits_of<T>;
    constexpr bits hidden = bits{1} << mantissaBits<T>;
    const bits a = magnitudeBits(x);
    const bits b = magnitudeBits(y);
    if (!isFinite(x) || b == 0 || b > hiddenBits(infinityBits<T>)) return notANumber<T>();
    T rest = magnitude(x);
    if (a >= b) {
        // Each as mantissa * 2^exponent, counted from the smallest subnormal number.
        const auto exponent = [](bits n) { return n < hidden ? 0 : static_cast<int>(n / hidden) - 1; };
        const auto mantissa = [](bits n) { return n < hidden ? n : (n % hidden) | hidden; };
        bits left = mantissa(a) % mantissa(b);
        for (int i = exponent(a) - exponent(b); i > 0; --i)
            left = 2 * left - (2 * left < mantissa(b) ? 0 : mantissa(b));
        int scale = exponent(b);
        for (; left != 0 && left < hidden && scale > 0; --scale) left *= 2;
        rest = left == 0 ? 0 : __builtin_bit_cast(T, left + hidden * static_cast<bits>(scale));
    }
    return withSign(rest == 0 || (x < 0) == (y < 0) ? rest : magnitude(y) - rest, y);
}

// Payne and Hanek's reduction: the mantissa times only those bits of 2/pi that matter modulo 4.
template <real T>
XFM_RARE sines carefulSinCos(T angle) noexcept {
    using bits = bits_of<double>;
    if (!isFinite(angle)) return {notANumber<double>(), notANumber<double>()};
    if (magnitude(angle) < 1e5) return fullSinCos(angle);
    const char* const twoOverPi = "A2F9836E4E441529FC2757D1F534DDC0DB6295993C439041FE5163ABDEBBC561B7246E3A424DD2E0"
                                  "06492EEA09D1921CFE1DEB1CB129A73EE88235F52EBB4484E99C7026B45F7E413991D639835339F4"
                                  "9C845F8BBDF9283B1FF897FFDE05980FEF2F118B5A0A6D1F6D367ECF27CB09B74F463F669E5FEA2D"
                                  "7527BAC7EBE5F17B3D0739F78A5292EA6BFB5FB11F8D5D0856033046FC7B";
    const int exponent = exponentOf(angle) - 52;
    const bits mantissa = (magnitudeBits(angle) << 12 >> 12) | 1ULL << 52;

    // Long multiplication from bit exponent + 190 up to bit exponent - 1, one bit of the product a step.
    bits high = 0;
    bits low = 0;
    bits carry = 0;
    for (int i = exponent + 189; i >= exponent - 2; --i) {
        const char letter = i < 0 ? '0' : twoOverPi[i / 4];
        const int digit = letter - (letter > '9' ? 'A' - 10 : '0');
        if ((digit >> (3 - (i & 3)) & 1) != 0) carry += mantissa;
        low = low >> 1 | high << 63;
        high = high >> 1 | carry << 63;
        carry >>= 1;
    }
    const auto quarters = static_cast<int>((high + (1ULL << 61)) >> 62);
    const auto whole = static_cast<double>(static_cast<long long>(high << 2 | low >> 62));
    const double rest = opaque((whole + static_cast<double>(low << 2) * 0x1p-64) * (halfPi * 0x1p-64));
    return reducedSinCos(angle < 0 ? -rest : rest, angle < 0 ? -quarters : quarters);
}

// For an angle of any size, to the precision of T.
template <real T>
XFM_LEAF sines sinCos(as_double<T> angle) noexcept {
    // By bits, so that no mode lets a NaN through to an index.
    if (magnitudeBits(angle) >= __builtin_bit_cast(bits_of<double>, same<T, float> ? 1024. : 1e5)) [[unlikely]]
        return carefulSinCos(angle);
    if constexpr (same<T, double>) return fullSinCos(angle);
    else if (XFM_CONSTANT()) return narrowSinCos<double>(angle);
    else return narrowSinCos<either<true, two_doubles, T>>(angle);
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/vectors.hpp ========
// Lengths, directions and angles of vectors that are zero, tiny, huge or nearly parallel.

namespace xfm::detail::inline XFM_ISA {

template <real T, int N>
XFM_RARE vec<T, N> carefulNormalize(vec<T, N> v) noexcept {
    if (isZero(v)) return v;
    const vec<T, N> u = rescaled(v);
    return u / root(dot(u, u));
}

template <real T, int N>
XFM_RARE T carefulAngle(vec<T, N> a, vec<T, N> b) noexcept {
    const vec<T, N> u = rescaled(a);
    const vec<T, N> v = rescaled(b);
    return static_cast<T>(
        arcTangent<T>(length(areas(widened(u), widened(v))), dot(as_dvec<T, N>(u), as_dvec<T, N>(v))));
}

// Near the critical angle, where k cancels.
template <real T, int N>
XFM_RARE vec<T, N> carefulRefract(vec<T, N> incident, vec<T, N> normal, T eta) noexcept {
    using W = wide<T>;
    const W cosine = dot(widened(normal), widened(incident));
    const W k = W(1) - W(eta) * W(eta) * (W(1) - cosine * cosine);
    if (static_cast<double>(k) < 0) return {};
    return vec<T, N>(widened(incident) * W(eta) - widened(normal) * (W(eta) * cosine + root(k)));
}

// I - 2 n n^T, and the translation that keeps `point` in place.
template <real T, int N>
XFM_FN mat<T, N + 1, N + 1> reflection(const vec<T, N>& normal, const vec<T, N>& point) noexcept {
    mat<T, N + 1, N + 1> result(1);
    if (isZero(normal)) return result;
    const vec<double, N> n = rescaled(normal);
    const vec<double, N> twice = n * 2 / dot(n, n);
    for (int c = 0; c < N; ++c) result[c] = vec<T, N + 1>(vec<double, N>(result[c]) - twice * n[c], 0);
    result[N] = vec<T, N + 1>(twice * dot(n, vec<double, N>(point)), 1);
    return result;
}

// A unit vector perpendicular to v, as close to a world axis as it can be: x if v is mostly along y or z.
template <real T>
XFM_FN vec<T, 3> perpendicular(const vec<T, 3>& v) noexcept {
    const bool useX = magnitude(v.x) <= most(magnitude(v.y), magnitude(v.z));
    return unit(cross(cross(v, vec<T, 3>(useX ? 1 : 0, useX ? 0 : 1, 0)), v));
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/rotations.hpp ========
// Rotations from axes, directions and quaternions that are zero, tiny, huge or nearly opposite.

namespace xfm::detail::inline XFM_ISA {

// (sin, cos, 1 - cos), the last without cancellation.
template <real T>
XFM_LEAF vec<T, 3> turnOf(T angle) noexcept {
    if constexpr (same<T, float>) {
        const auto [sin, cos] = sinCos<T>(angle * 0.5);
        return {2 * sin * cos, 1 - 2 * sin * sin, 2 * sin * sin};
    } else {
        const auto [sin, cos] = sinCos<T>(angle);
        const T forms[2] = {1 - cos, sin * sin / (1 + magnitude(cos))};
        return {sin, cos, forms[cos > 0.5 ? 1 : 0]};
    }
}

// The same axis with a squared length in the safe range, and that square in w. Zero becomes any axis, with w < 0.
template <real T>
XFM_RARE vec<T, 4> carefulAxis(vec<T, 3> axis) noexcept {
    if (isZero(axis)) return {0, 0, 1, -1};
    const vec<T, 3> u = rescaled(axis);
    return {u, dot(u, u)};
}

// A turn about an axis of any length. About no axis, it is no turn.
template <real T>
struct axis_angle {
    vec<T, 3> axis;
    T squared, angle;

    XFM_INLINE XFM_DEVICE constexpr axis_angle(T radians, const vec<T, 3>& about) noexcept
        : axis(about), squared(XFM_CONSTANT() && mayOverflow<2>(about) ? 0 : dot(about, about)), angle(radians) {
        if (inSafeRange(squared)) [[likely]]
            return;
        const vec<T, 4> safe = carefulAxis(about);
        axis = safe.xyz();
        squared = magnitude(safe.w);
        angle = safe.w < 0 ? 0 : angle;
    }
};

template <real T>
XFM_RARE basic_quat<T> carefulNormalize(basic_quat<T> q) noexcept {
    return isZero(asVector(q)) ? basic_quat<T>::identity() : asQuat(carefulNormalize(asVector(q)));
}

template <real T>
XFM_RARE basic_quat<T> carefulInverse(basic_quat<T> q) noexcept {
    const vec<T, 4> v(-q.x, -q.y, -q.z, q.w);
    if (isZero(v)) return asQuat(vec<T, 4>(notANumber<T>()));
    const vec<T, 4> u = rescaled(v);
    return asQuat(settledAs<T>(u / dot(u, u)) * unitScale(largestMagnitude(v)));
}

// Slerp for any t, to a double's precision. Seen from the middle of the arc, the ends lie at the angles -h and h on
// two perpendicular axes: their sum and their difference. That takes one arctangent and one sine and cosine, and
// nothing cancels.
template <real T>
XFM_FN basic_quat<T> arcSlerp(const basic_quat<T>& a, const basic_quat<T>& b, T t) noexcept {
    const as_dvec<T, 4> from = asVector(a);
    const as_dvec<T, 4> to = asVector(b) * timesSign(T(1), dot(a, b) + 0);
    const as_dvec<T, 4> sum = to + from;
    const as_dvec<T, 4> difference = to - from;
    const double along = root(dot(sum, sum));
    const double across = root(dot(difference, difference));
    if (across == 0) return isNan(t) ? a * t : a;
    const double angle = (2. * t - 1) * smallAtan<T>(across / along);
    const sines turned = magnitude(angle) <= halfPi / 2 ? smallSinCos(angle) : carefulSinCos(angle);
    return asQuat(vec<T, 4>(sum / along * turned.cos + difference / across * turned.sin));
}

template <real T>
XFM_RARE basic_quat<T> carefulSlerp(basic_quat<T> a, basic_quat<T> b, T t) noexcept {
    return arcSlerp(a, b, t);
}

template <real T>
XFM_RARE basic_quat<T> carefulRotationBetween(vec<T, 3> from, vec<T, 3> to) noexcept {
    if (isZero(from) || isZero(to)) return basic_quat<T>::identity();
    const as_dvec<T> a = rescaled(from);
    const as_dvec<T> b = rescaled(to);
    const as_dvec<T> axis(cross(vec<wide<T>, 3>(a), vec<wide<T>, 3>(b)));
    const double cosine = dot(a, b);
    const double lengths = root(dot(a, a) * dot(b, b));
    if (cosine < 0 && isZero(axis)) return asQuat(vec<T, 4>(perpendicular(a), 0));
    // Towards a half turn, lengths + cosine cancels, and this equal form does not.
    const double w = cosine < 0 ? dot(axis, axis) / (lengths - cosine) : lengths + cosine;
    return asQuat(vec<T, 4>(normalize(as_dvec<T, 4>(axis, w))));
}

// conjugate(p) * q, the shorter way, as (x, y, z, w), in the precision W.
template <class W>
XFM_LEAF as_dvec<W, 4> shorterTurn(const vec<W, 4>& p, const vec<W, 4>& q) noexcept {
    const as_dvec<W, 4> turn(as_dvec<W>(q.xyz() * p.w - p.xyz() * q.w - cross(p.xyz(), q.xyz())), dot(p, q));
    return turn * withSign(1., turn.w);
}

// It cancels for two rotations that are near each other.
template <real T>
XFM_LEAF as_dvec<T, 4> turnBetween(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    const as_dvec<T, 4> turn = shorterTurn(as_dvec<T, 4>(asVector(a)), as_dvec<T, 4>(asVector(b)));
    if (same<T, float> || turn.w < 0.95) [[likely]]
        return turn;
    return shorterTurn(widened(asVector(a)), widened(asVector(b)));
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/check.hpp ========
// Checks for a caller's mistakes.

// Define XFM_ASSERT(condition, message) before including xfm to use your own handler. It must not throw.
// XFM_CHECK_INDEX checks `i` and declares `at`, which stays in bounds even if that handler returns.
#if defined(NDEBUG) && !defined(XFM_ASSERT)
#define XFM_ASSERT(condition, message) static_cast<void>(0)
#define XFM_CHECK_INDEX(at, i, count, message) \
    XFM_CHECK(static_cast<unsigned long long>(i) < static_cast<unsigned long long>(count), message); \
    const int at = static_cast<int>(i)
#else
#define XFM_CHECK_INDEX(at, i, count, message) \
    const bool inRange = static_cast<unsigned long long>(i) < static_cast<unsigned long long>(count); \
    XFM_CHECK(inRange, message); \
    const int at = inRange ? static_cast<int>(i) : 0
#endif

#if !defined(XFM_ASSERT)
#define XFM_ASSERT(condition, message) ((condition) ? static_cast<void>(0) : ::xfm::detail::stop(message))

#include <stdio.h> // NOLINT(modernize-deprecated-headers): <cstdio> takes longer to compile
#if !defined(__GNUC__) && !defined(__clang__)
#include <stdlib.h>
#endif

namespace xfm::detail::inline XFM_ISA {

[[noreturn]] XFM_DEVICE inline void stop(const char* message) noexcept {
#if defined(__CUDA_ARCH__)
    printf("xfm: %s\n", message);
    __trap();
#else
    fprintf(stderr, "xfm: %s\n", message);
    XFM_BUILTIN(abort)();
#endif
}

} // namespace xfm::detail::inline XFM_ISA
#endif

namespace xfm::detail::inline XFM_ISA {

// Not constexpr, so reaching it in a constant expression is a compile error. The call on the way shows the message.
XFM_DEVICE inline void callersMistake() noexcept {}

XFM_DEVICE constexpr void checkConstant(bool holds, const char* /*message*/) noexcept {
    if (!holds) callersMistake();
}

} // namespace xfm::detail::inline XFM_ISA

// Conditions are written so that NaN passes: !(x <= 0) and not x > 0.
#define XFM_CHECK(condition, message) \
    do { \
        if (XFM_CONSTANT()) { \
            ::xfm::detail::checkConstant((condition), message); \
        } else { \
            XFM_ASSERT((condition), message); \
        } \
    } while (false)

// ======== xfm/maybe.hpp ========
// A result that may be absent. std::optional would cost half of this library's compile time.

namespace xfm {

/// `maybe<T>{}` is empty and tests false. Read a present value with `*` or `->`.
template <class T>
struct maybe {
    T value;
    /// 1 or 0, and as wide as T's scalar so that there is no padding.
    detail::either<alignof(T) == 8, unsigned long long, unsigned> present;

    maybe() = default;
    XFM_MEMBER maybe(const T& result) noexcept : value(result), present(1) {}

    XFM_MEMBER explicit operator bool() const noexcept { return present != 0; }
    [[nodiscard]] XFM_MEMBER const T& operator*() const noexcept {
        XFM_CHECK(present != 0, "maybe: the value is empty; test it before reading it");
        return value;
    }
    [[nodiscard]] XFM_MEMBER const T* operator->() const noexcept { return &**this; }

    /// The value, or `fallback` when empty.
    [[nodiscard]] XFM_MEMBER T valueOr(const T& fallback) const noexcept { return present != 0 ? value : fallback; }
};

} // namespace xfm

// ======== xfm/detail/formulas/inverses.hpp ========
// Inverses and determinants by cofactors. Each returns false, and leaves the work to careful/inverses.hpp, where
// cancellation or the range of its numbers would cost accuracy.

namespace xfm::detail::inline XFM_ISA {

// Cofactors are trusted while the determinant is at least 1/sqrt(trustRatio) of what its terms could make it.
inline constexpr float trustRatio = 0x1p12F;

// A row of a 4x4 without column i, in the order i ^ 1, i ^ 2, i ^ 3. That order is an even permutation for each i,
// so the cofactor of row r is combineVector(row r ^ 1, minors(row r ^ 2, row r ^ 3)), with no sign.
template <class N>
struct others {
    N x, y, z;
};

template <class N>
XFM_LEAF others<N> minors(const others<N>& a, const others<N>& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// For all four i at once, of the row whose halves are lanes A and A + 1 of `front` and of `back`.
template <int A, class L>
XFM_LEAF others<L> othersOf(const L& front, const L& back) noexcept {
    return {shuffle<A + 1, A, A + 1, A>(front, back), shuffle<A, A + 1, A, A + 1>(back, front),
            shuffle<A + 1, A, A + 1, A>(back, front)};
}

// With the last row of a determinant's expansion, the inverse of an affine matrix has a cofactor that equals the
// determinant. Times the reciprocal that would not always be 1.
template <class L>
XFM_LEAF L exactRatio(const L& cofactor, const L& determinant, const L& reciprocal) noexcept {
    return whereEqual(cofactor, determinant, L{1, 1, 1, 1}, cofactor * reciprocal);
}

template <class L, class T>
XFM_LEAF bool invert(const mat<T, 4, 4>& m, mat<T, 4, 4>& result, T& determinant) noexcept {
    if (XFM_CONSTANT() && mayOverflow<4>(m.columns[0], m.columns[1], m.columns[2], m.columns[3])) return false;
    const auto& c = columnsIn<L>(m);
    const L lowFront = zipLow(c.x, c.y);
    const L highFront = zipHigh(c.x, c.y);
    const L lowBack = zipLow(c.z, c.w);
    const L highBack = zipHigh(c.z, c.w);
    const others<L> x = othersOf<0>(lowFront, lowBack);
    const others<L> y = othersOf<2>(lowFront, lowBack);
    const others<L> z = othersOf<0>(highFront, highBack);
    const others<L> w = othersOf<2>(highFront, highBack);
    const others<L> zw = minors(z, w);
    const others<L> xy = minors(x, y);
    const L first = combineVector(y, zw);
    const L minusSecond = combineVector(x, zw);
    const L third = combineVector(w, xy);
    const L minusFourth = combineVector(z, xy);
    const L lastRow = shuffle<2, 3, 2, 3>(highFront, highBack);
    const L minusDet = sum4(lastRow * minusFourth);

    // What columns of these lengths could span. The last row is measured apart, so that a long translation is not
    // taken for cancellation. The comparison also fails on overflow, underflow and NaN.
    const L lengths = x.x * x.x + y.x * y.x + z.x * z.x;
    const L span = (lastRow * lastRow * lengths) * (permute<2, 3, 0, 1>(lengths) * permute<3, 2, 1, 0>(lengths));
    const L limit = minusDet * minusDet * T(trustRatio);
    if (lessBits(span, limit) != 15) [[unlikely]] {
        // A view-projection cancels more, but by less than its condition number, which no method can beat.
        const L condition =
            sum4(lengths) * sum4(first * first + minusSecond * minusSecond + third * third + minusFourth * minusFourth);
        if ((lessBits(span, condition) & lessBits(span, limit * T(trustRatio))) != 15) return false;
    }
    const L minus = T(1) / minusDet;
    const L plus = T(0) - minus;
    storeColumns<mat<T, 4, 4>, L>(
        result, {first * plus, minusSecond * minus, third * plus, exactRatio(minusFourth, minusDet, minus)});
    determinant = -minusDet[0];
    return true;
}

// The rows of the inverse of the 3x3 with the columns m.x, m.y and m.z, each in the order (z, x, y).
template <class L, class T>
XFM_LEAF bool inverseRows(const quad<L>& m, quad<L>& rows, T& determinant, bool mayBeAffine = false) noexcept {
    const L a = m.x;
    const L b = m.y;
    const L c = m.z;
    const L half = a * yzx(b);
    const L ab = half - yzx(a) * b;
    const L terms = zxy(c) * ab;
    const L det = permute<1, 1, 1, 1>(terms) + permute<2, 2, 2, 2>(terms) + permute<0, 0, 0, 0>(terms);

    // The determinant against its terms, before and after they cancel, and against the range of the elements.
    const L gross = zxy(c) * half;
    // Not by squares: a right angle leaves elements of 4e-8, and their products would be subnormal and slow.
    const L span = magnitude(gross) + magnitude(terms) + (magnitude(a) + magnitude(b) + magnitude(c) + T(0x1p-30)) * T(0x1p-40);
    if ((lessBits(span, magnitude(det) * T(64)) & lessBits(magnitude(det), L{} + safeLimit<T>) & 7) != 7) [[unlikely]]
        return false;
    const L reciprocal = T(1) / det;
    rows = {(b * yzx(c) - yzx(b) * c) * reciprocal, (c * yzx(a) - yzx(c) * a) * reciprocal,
            mayBeAffine ? exactRatio(ab, det, reciprocal) : ab * reciprocal, L{}};
    determinant = det[0];
    return true;
}

template <class M>
XFM_FN bool rowsMayOverflow(const M& m) noexcept {
    return mayOverflow<2>(m.columns[0], m.columns[1], m.columns[2]);
}

// The columns that those rows make, with 0 in the last lane.
template <class L>
XFM_LEAF quad<L> columnsOfRows(const quad<L>& rows) noexcept {
    const quad<L> zxy = transposed(rows);
    return {zxy.y, zxy.z, zxy.x, L{}};
}

// The transform with the linear part c that takes `origin` to zero.
template <class L, class V>
XFM_LEAF quad<L> undoing(const quad<L>& c, const V& origin) noexcept {
    return {c.x, c.y, c.z, L{0, 0, 0, 1} - c.x * origin.x - c.y * origin.y - c.z * origin.z};
}

template <class Four, class T, class L = three_of<Four>>
XFM_LEAF bool invert(const mat<T, 3, 3>& m, mat<T, 3, 3>& result, T& determinant) noexcept {
    quad<L> rows;
    if ((XFM_CONSTANT() && rowsMayOverflow(m)) || !inverseRows(loadColumns<L>(m), rows, determinant, true))
        return false;
    storeColumns(result, columnsOfRows(rows));
    return true;
}

template <class L, class T>
XFM_LEAF bool invert(const mat<T, 2, 2>& m, mat<T, 2, 2>& result, T& determinant) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(m.columns[0], m.columns[1])) return false;
    const L elements = load<L>(m);
    const L terms = elements * permute<3, 2, 1, 0>(elements);
    determinant = terms[0] - terms[1];
    const T squared = determinant * determinant;
    if (!inSafeRange(squared) || !(terms[0] * terms[0] < squared * trustRatio)) [[unlikely]]
        return false;
    store(result, permute<3, 1, 2, 0>(elements) * L{1, -1, -1, 1} / determinant);
    return true;
}

// Of a mat4 or an affine.
template <class Four, class M, class L = three_of<Four>>
XFM_LEAF bool invertAffine(const M& m, M& result) noexcept {
    quad<L> rows;
    typename M::value_type determinant;
    if ((XFM_CONSTANT() && rowsMayOverflow(m)) || !inverseRows(loadColumns<L>(m), rows, determinant)) return false;
    storeColumns(result, undoing(columnsOfRows(rows), m.columns[3]));
    return true;
}

// The point that m takes to p. False too if m is not exactly affine.
template <class Four, class T, class L = three_of<Four>>
XFM_LEAF bool beforeAffine(const mat<T, 4, 4>& m, const vec<T, 3>& p, vec<T, 3>& result) noexcept {
    const auto& [a, b, c, t] = m.columns;
    quad<L> rows;
    T determinant;
    if ((XFM_CONSTANT() && rowsMayOverflow(m)) ||
        magnitude(a.w) + magnitude(b.w) + magnitude(c.w) + magnitude(t.w - 1) != 0 ||
        !inverseRows(loadColumns<L>(m), rows, determinant))
        return false;
    result = xyzOf<T>(combineVector(columnsOfRows(rows), p - t.xyz()));
    return true;
}

template <class L, class T>
XFM_LEAF mat<T, 4, 4> invertRigid(const mat<T, 4, 4>& m) noexcept {
    const quad<L> c = loadColumns<L>(m);
    return fromColumns<mat<T, 4, 4>>(undoing(transposed<L>({c.x, c.y, c.z, L{}}), m.columns[3]));
}

// The inverse transpose of the upper left 3x3 of a mat4, an affine or a mat3.
template <class Four, class M, class T, class L = three_of<Four>>
XFM_LEAF bool invertForNormals(const M& m, mat<T, 3, 3>& result) noexcept {
    quad<L> n;
    T determinant;
    if ((XFM_CONSTANT() && rowsMayOverflow(m)) || !inverseRows(loadColumns<L>(m), n, determinant)) return false;
    store<0>(result, shuffle<1, 2, 0, 3>(n.x, zipLow(n.x, n.y)));
    store<4>(result, shuffle<2, 0, 1, 2>(n.y, n.z));
    result.columns[2].z = n.z[0];
    return true;
}

// The unit normal n through that matrix. False for zero too.
template <class Four, class M, class T, class L = three_of<Four>>
XFM_LEAF bool carryNormal(const M& m, const vec<T, 3>& n, vec<T, 3>& result) noexcept {
    quad<L> rows;
    T determinant;
    if ((XFM_CONSTANT() && (rowsMayOverflow(m) || mayOverflow<8>(n))) ||
        !inverseRows(loadColumns<L>(m), rows, determinant))
        return false;
    const L carried = permute<1, 2, 0, 0>(combineVector(rows, n));
    const L squares = carried * carried;
    const T squared = squares[0] + squares[1] + squares[2];
    if (!inSafeRange(squared)) [[unlikely]]
        return false;
    result = xyzOf<T>(carried / root(squared));
    return true;
}

// `undoing` for a matrix of any size.
template <real T, int N>
XFM_FN mat<T, N + 1, N + 1> undoing(const mat<T, N, N>& linear, const vec<T, N>& origin) noexcept {
    mat<T, N + 1, N + 1> result(linear);
    result.columns[N] = {T(0) - linear * origin, 1};
    return result;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/inverses.hpp ========
// Inverses and normal matrices of matrices that are singular, nearly so, tiny or huge.

namespace xfm::detail::inline XFM_ISA {

template <real T>
struct inversion {
    mat<T, 4, 4> inverse; // NaN if the matrix is singular
    T determinant;
    bool reliable; // false if rounding the elements could have made it singular, or the inverse overflows
};

// x * 2^exponent, also where that power alone is out of range.
template <real T>
XFM_FN T timesPowerOfTwo(T x, int exponent) noexcept {
    while (exponent != 0) {
        const int step = exponent < -1000 ? -1000 : exponent > 1000 ? 1000 : exponent;
        if (step > 0 && magnitude(x) > largest<T> * powerOfTwo<T>(-step)) return infinityLike<T>(x);
        x = opaque(x * powerOfTwo<T>(step));
        exponent -= step;
    }
    return x;
}

// Of row r, as formulas/inverses.hpp orders them.
template <class W>
XFM_LEAF others<W> othersOf(const double (&m)[4][4], int column, int r) noexcept {
    return {m[column ^ 1][r], m[column ^ 2][r], m[column ^ 3][r]};
}

// The determinant with every term taken as positive, which bounds its rounding.
XFM_FN double permanentOf(const double (&m)[4][4]) noexcept {
    double sum = 0;
    for (int c = 0; c < 4; ++c) {
        for (int k = 1; k < 4; ++k) {
            const int i = c ^ (k % 3 + 1);
            const int j = i ^ k;
            sum += magnitude(m[c][0] * m[c ^ k][1]) * (magnitude(m[i][2] * m[j][3]) + magnitude(m[j][2] * m[i][3]));
        }
    }
    return sum;
}

// A smaller matrix comes completed from the identity.
template <real T>
XFM_RARE inversion<T> invertCarefully(const mat<T, 4, 4>& matrix) noexcept {
    // Double has the range for any product of floats. Doubles have their columns and then their rows scaled to 1.
    const auto elements = __builtin_bit_cast(scalars_of<mat<T, 4, 4>>, matrix);
    double m[4][4];
    double scales[2][4];
    int exponent = 0;
    for (int i = 0; i < 16; ++i) m[i / 4][i % 4] = elements.at[i];
    for (int line = 0; line < 8; ++line) {
        double& scale = scales[line / 4][line % 4] = 1;
        if constexpr (same<T, double>) {
            const auto at = [&m, line](int i) -> double& { return line < 4 ? m[line][i] : m[i][line - 4]; };
            scale = unitScale(largestMagnitude(vec<T, 4>(at(0), at(1), at(2), at(3))));
            for (int i = 0; i < 4; ++i) at(i) = opaque(at(i) * scale);
            exponent -= exponentOf(scale);
        }
    }

    using W = wide<T>;
    const double noise = permanentOf(m) * (same<T, float> ? 0x1p-49 : 0x1p-100);
    double cofactors[4][4];
    W sum = 0;
    for (int i = 0; i < 16 && noise != 0; ++i) {
        const int c = i / 4;
        const int r = i % 4;
        const W cofactor =
            combineVector(othersOf<W>(m, c, r ^ 1), minors(othersOf<W>(m, c, r ^ 2), othersOf<W>(m, c, r ^ 3)));
        cofactors[c][r] = opaque(static_cast<double>(cofactor));
        if (r == 3) sum = sum + opaque(cofactor) * W(m[c][r]);
    }
    const double determinant = opaque(static_cast<double>(sum));
    scalars_of<mat<T, 4, 4>> inverse;
    if (magnitude(determinant) <= noise) {
        for (T& element : inverse.at) element = notANumber<T>();
        return {__builtin_bit_cast(mat<T, 4, 4>, inverse), 0, false};
    }

    double sensitivity = 0; // the determinant's relative change for a relative change of the elements
    bool finite = true;
    for (int i = 0; i < 16; ++i) {
        const int c = i % 4;
        const int r = i / 4;
        // The test keeps the last element of an affine inverse at 1 where division is by a reciprocal.
        const double element = cofactors[c][r] == determinant ? 1 : opaque(cofactors[c][r] / determinant);
        sensitivity += magnitude(element * m[c][r]);
        inverse.at[i] = static_cast<T>(opaque(element * scales[0][c]) * scales[1][r]);
        finite = finite && isFinite(inverse.at[i]);
    }
    return {__builtin_bit_cast(mat<T, 4, 4>, inverse),
            saturated<T>(same<T, float> ? determinant : timesPowerOfTwo(determinant, exponent)),
            finite && sensitivity * epsilon<T> < 1};
}

// These take their matrix by value, so that the caller's can stay in registers.
template <real T, int N>
XFM_RARE mat<T, N, N> carefulInverse(mat<T, N, N> m) noexcept {
    return mat<T, N, N>(invertCarefully(mat<T, 4, 4>(m)).inverse);
}

template <real T, int N>
XFM_RARE maybe<mat<T, N, N>> carefulTryInverse(mat<T, N, N> m) noexcept {
    const inversion<T> inverted = invertCarefully(mat<T, 4, 4>(m));
    return inverted.reliable ? mat<T, N, N>(inverted.inverse) : maybe<mat<T, N, N>>{};
}

template <real T, int N>
XFM_RARE T carefulDeterminant(mat<T, N, N> m) noexcept {
    return invertCarefully(mat<T, 4, 4>(m)).determinant;
}

template <real T, int N>
XFM_RARE mat<T, N, N> carefulAffineInverse(mat<T, N, N> m) noexcept {
    return undoing(carefulInverse(mat<T, N - 1, N - 1>(m)), vec<T, N - 1>(m.columns[N - 1]));
}

template <real T>
XFM_RARE basic_affine<T> carefulInverse(basic_affine<T> a) noexcept {
    const mat<T, 3, 3> m = carefulInverse(linearPart(a));
    return {m[0], m[1], m[2], T(0) - m * a[3]};
}

template <real T>
XFM_RARE mat<T, 3, 3> carefulNormalMatrix(mat<T, 3, 3> m) noexcept {
    const auto& [a, b, c] = m.columns;
    if (!isZero(a) && !isZero(b) && !isZero(c)) {
        if (const maybe<mat<T, 3, 3>> inverted = carefulTryInverse(m)) return transpose(inverted.value);
    }
    const auto area = [](const vec<T, 3>& u, const vec<T, 3>& v) { return vec<T, 3>(cross(widened(u), widened(v))); };
    return {area(b, c), area(c, a), area(a, b)};
}

// A positive multiple of the normal matrix with its largest element near 1, whatever the scale of m.
template <real T>
XFM_RARE mat<T, 3, 3> normalDirections(mat<T, 3, 3> m) noexcept {
    T shortest = largest<T>;
    for (const vec<T, 3>& column : m.columns) {
        if (!isZero(column)) shortest = least(shortest, largestMagnitude(column));
    }
    const auto times = [](const mat<T, 3, 3>& x, T k) {
        return eachColumn<3>([k](const vec<T, 3>& column) { return settledAs<T>(column * k); }, x);
    };
    const T middle = opaque(root(shortest)) * opaque(root(largestMagnitude(m)));
    const mat<T, 3, 3> n = carefulNormalMatrix(times(m, unitScale(middle)));
    return times(n, unitScale(largestMagnitude(n)));
}

template <real T>
XFM_RARE vec<T, 3> carefulTransformNormal(mat<T, 3, 3> m, vec<T, 3> n) noexcept {
    return isZero(n) ? n : normalize(normalDirections(m) * rescaled(n));
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/clip_space.hpp ========
// The conventions of a graphics API, as a value.

namespace xfm {

/// Starts as OpenGL. Every preset is right-handed with standard depth until told otherwise, and in every
/// one the eye's +y is up on the screen.
struct clip_space {
    bool isZeroToOne = false;  ///< NDC depth spans 0 to 1, not -1 to 1
    bool isReversedZ = false;  ///< the near plane has the greatest depth
    bool isLeftHanded = false; ///< the camera looks down +z, not -z
    bool isYDown = false;      ///< NDC +y points down the screen
    bool isTopLeft = false;    ///< window coordinates start at the top left, not the bottom left

    [[nodiscard]] XFM_MEMBER static clip_space opengl() noexcept { return {}; }
    [[nodiscard]] XFM_MEMBER static clip_space vulkan() noexcept {
        return {.isZeroToOne = true, .isYDown = true, .isTopLeft = true};
    }
    [[nodiscard]] XFM_MEMBER static clip_space direct3d() noexcept { return {.isZeroToOne = true, .isTopLeft = true}; }
    [[nodiscard]] XFM_MEMBER static clip_space metal() noexcept { return direct3d(); }
    [[nodiscard]] XFM_MEMBER static clip_space webgpu() noexcept { return direct3d(); }

    /// Each returns a copy with that flag set. They do not toggle.
    [[nodiscard]] XFM_MEMBER clip_space zeroToOne() const noexcept {
        return {true, isReversedZ, isLeftHanded, isYDown, isTopLeft};
    }
    [[nodiscard]] XFM_MEMBER clip_space reversedZ() const noexcept {
        return {isZeroToOne, true, isLeftHanded, isYDown, isTopLeft};
    }
    [[nodiscard]] XFM_MEMBER clip_space leftHanded() const noexcept {
        return {isZeroToOne, isReversedZ, true, isYDown, isTopLeft};
    }

    /// The NDC depth of the near and of the far plane: -1, 0 or 1.
    [[nodiscard]] XFM_MEMBER int nearDepth() const noexcept { return isReversedZ ? 1 : isZeroToOne ? 0 : -1; }
    [[nodiscard]] XFM_MEMBER int farDepth() const noexcept { return !isReversedZ ? 1 : isZeroToOne ? 0 : -1; }

    /// The eye-space z of a point one unit in front of the camera: -1 or 1.
    [[nodiscard]] XFM_MEMBER int forwardZ() const noexcept { return isLeftHanded ? 1 : -1; }

    /// The NDC y of the top of the screen: 1 or -1.
    [[nodiscard]] XFM_MEMBER int topY() const noexcept { return isYDown ? -1 : 1; }
};

inline namespace XFM_ISA {

/// Comparison by member.
XFM_FN bool operator==(clip_space a, clip_space b) noexcept {
    return a.isZeroToOne == b.isZeroToOne && a.isReversedZ == b.isReversedZ && a.isLeftHanded == b.isLeftHanded &&
           a.isYDown == b.isYDown && a.isTopLeft == b.isTopLeft;
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/detail/formulas/kinds.hpp ========
// What kind of matrix this is, for the checks of a caller's mistakes. Each passes drift, a blend, a file's few
// digits and NaN, and fails only on what is plainly another kind.

namespace xfm::detail::inline XFM_ISA {

inline constexpr float plainlyOff = 0.03F;

// Whether x is more than drift beside numbers of this size. Beside nothing, as in a hidden node, it has a floor.
template <real T>
XFM_FN bool standsOut(T x, T size) noexcept {
    return magnitude(x) > size * (plainlyOff / 3) + T(1e-5);
}

// The last row is (0, ..., 0, 1).
template <real T, int N>
XFM_FN bool isAffine(const mat<T, N, N>& m) noexcept {
    for (int c = 0; c < N - 1; ++c) {
        if (standsOut(m[c][N - 1], largestMagnitude(m[c]))) return false;
    }
    return !(magnitude(m[N - 1][N - 1] - 1) > plainlyOff);
}

template <real T, int N>
XFM_FN bool isOrthonormal(const mat<T, N, N>& m) noexcept {
    for (int i = 0; i < N; ++i) {
        for (int j = 0; j <= i; ++j) {
            if (magnitude(dot(m[i], m[j]) - (i == j ? T(1) : T(0))) > 2 * plainlyOff) return false;
        }
    }
    return true;
}

template <real T>
XFM_FN bool isRotation(const mat<T, 3, 3>& m) noexcept {
    return isOrthonormal(m) && !(dot(cross(m[0], m[1]), m[2]) < 0);
}

// Its matrix is a rotation. That of zero, or of any multiple of the identity, is the identity.
template <real T>
XFM_FN bool isRotation(const basic_quat<T>& q) noexcept {
    const T sine = lesser(T(2), largestMagnitude(q.xyz()));
    const T size = lesser(T(2), length(q));
    return !(sine * magnitude(size * size - 1) > 4 * plainlyOff);
}

// w depends on z alone, in the way that the convention's hand says, or on nothing: a projection with no view in it.
template <real T>
XFM_FN bool looksAlong(const mat<T, 4, 4>& proj, clip_space clip) noexcept {
    const vec<T, 4> w = row(proj, 3);
    const T size = largestMagnitude(w);
    return !standsOut(w.x, size) && !standsOut(w.y, size) &&
           !(standsOut(w.z, size) && (w.z * T(clip.forwardZ()) < 0 || standsOut(w.w, size)));
}

// Depth depends on x or y.
template <real T>
XFM_FN bool isOblique(const mat<T, 4, 4>& proj) noexcept {
    const T size = most(magnitude(proj[2].z), magnitude(proj[2].w));
    return standsOut(proj[0].z, size) || standsOut(proj[1].z, size);
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/formulas/products.hpp ========
// Products of a mat4 or an affine, whose columns are in lanes.

namespace xfm::detail::inline XFM_ISA {

template <class L, class T>
XFM_LEAF decltype(auto) factorsIn(const vec<T, 4>& v) noexcept {
    if constexpr (spreadsWhole<L>) return spread(loadWhole<L>(v));
    else return v;
}

template <class L, class T>
XFM_LEAF vec<T, 4> timesVec4(const mat<T, 4, 4>& m, const vec<T, 4>& v) noexcept {
    vec<T, 4> result;
    store(result, combine(columnsIn<L>(m), factorsIn<L>(v)));
    return result;
}

template <class L, class M, class T>
XFM_LEAF vec<T, 3> timesPoint(const M& m, const vec<T, 3>& p) noexcept {
    return xyzOf<T>(combinePoint(loadColumns<L>(m), p));
}

template <class L, class M, class T>
XFM_LEAF vec<T, 3> timesVector(const M& m, const vec<T, 3>& v) noexcept {
    return xyzOf<T>(combineVector(loadColumns<L>(m), v));
}

template <class L, class T>
XFM_LEAF vec<T, 3> overW(const vec<T, 4>& v) noexcept {
    return xyzOf<T>(L{v.x, v.y, v.z, v.w} / v.w);
}

template <class L, class T>
XFM_LEAF vec<T, 3> timesPointOverW(const mat<T, 4, 4>& m, const vec<T, 3>& p) noexcept {
    const L clip = combinePoint(loadColumns<L>(m), p);
    return xyzOf<T>(clip / permute<3, 3, 3, 3>(clip));
}

template <class Two>
XFM_LEAF quad<Two> spreadPairs(const Two& v) noexcept {
    return {spreadPair<0>(v), spreadPair<1>(v), spreadPair<2>(v), spreadPair<3>(v)};
}

template <class L, class T>
XFM_LEAF mat<T, 4, 4> timesMat4(const mat<T, 4, 4>& a, const mat<T, 4, 4>& b) noexcept {
    mat<T, 4, 4> result;
    using Two = two_columns<L>;
    if constexpr (same<Two, void>) {
        const auto& c = columnsIn<L>(a);
        store<0>(result, combine(c, factorsIn<L>(b.columns[0])));
        store<4>(result, combine(c, factorsIn<L>(b.columns[1])));
        store<8>(result, combine(c, factorsIn<L>(b.columns[2])));
        store<12>(result, combine(c, factorsIn<L>(b.columns[3])));
    } else if constexpr (!same<four_columns<L>, void>) {
        const quad<L> l = loadColumns<L>(a);
        const quad<L> r = loadColumns<L>(b);
        store(result, combine(quad<four_columns<L>>{fourOf(l.x), fourOf(l.y), fourOf(l.z), fourOf(l.w)},
                              spread(fourOf(r.x, r.y, r.z, r.w))));
    } else {
        // Each pair of a's columns as it lies and swapped, so that a chain of products stays in registers.
        const Two front = load<Two, 0>(a);
        const Two back = load<Two, 8>(a);
        const quad<Two> c{front, rotated<4>(front), back, rotated<4>(back)};
        store<0>(result, combine(c, spreadPairs(load<Two, 0>(b))));
        store<8>(result, combine(c, spreadPairs(load<Two, 8>(b))));
    }
    return result;
}

// Four of the twelve elements of a product of affines. They start in row X of the column at First, and in lanes
// where J or K is 3 they have moved on to the next column.
template <int First, int X, int J, int K, class L, class T>
XFM_LEAF L packedPart(const quad<L>& a, const basic_affine<T>& b) noexcept {
    constexpr int y = (X + 1) % 3;
    constexpr int z = (X + 2) % 3;
    const T* const p = b.data() + First;
    return combineVector(quad<L>{permute<X, y, z, X>(a.x), permute<X, y, z, X>(a.y), permute<X, y, z, X>(a.z), a.w},
                         quad<L>{permute<0, J, K, 3>(loadAt<L>(p)), permute<0, J, K, 3>(loadAt<L>(p + 1)),
                                 permute<0, J, K, 3>(loadAt<L>(p + 2)), a.w});
}

template <class L, class T>
XFM_LEAF basic_affine<T> timesAffine(const basic_affine<T>& a, const basic_affine<T>& b) noexcept {
    const quad<L> c = loadColumns<L>(a);
    if constexpr (same<L, floats> && !is_plain<L> && same<two_columns<L>, void>) {
        // Where spreading a scalar costs a shuffle, each element is better computed in the lane where it is stored.
        basic_affine<T> result;
        store<0>(result, packedPart<0, 0, 0, 0>(c, b));
        store<4>(result, packedPart<3, 1, 0, 3>(c, b));
        const L last = packedPart<6, 2, 3, 3>(c, b);
        store<8>(result, whereLess(L{}, L{0, 1, 1, 1}, last + load<L, 8>(a), last));
        return result;
    } else {
        return fromColumns<basic_affine<T>, L>({combineVector(c, b.columns[0]), combineVector(c, b.columns[1]),
                                                combineVector(c, b.columns[2]), combineVector(c, b.columns[3]) + c.w});
    }
}

// a times the upper left 3x3 of b.
template <class L, class A, class B>
XFM_LEAF A timesLinear(const A& a, const B& b) noexcept {
    const quad<L> c = loadColumns<L>(a);
    return fromColumns<A, L>(
        {combineVector(c, b.columns[0]), combineVector(c, b.columns[1]), combineVector(c, b.columns[2]), c.w});
}

template <class L, class T>
XFM_LEAF mat<T, 4, 4> timesTranslation(const mat<T, 4, 4>& m, const vec<T, 3>& t) noexcept {
    const quad<L> c = loadColumns<L>(m);
    return fromColumns<mat<T, 4, 4>, L>({c.x, c.y, c.z, combinePoint(c, t)});
}

template <class L, class T>
XFM_LEAF mat<T, 4, 4> timesScale(const mat<T, 4, 4>& m, const vec<T, 3>& k) noexcept {
    const quad<L> c = loadColumns<L>(m);
    return fromColumns<mat<T, 4, 4>, L>({c.x * k.x, c.y * k.y, c.z * k.z, c.w});
}

// m times the turn about axis 0, 1 or 2 with this sine and cosine.
template <class L, class T>
XFM_LEAF mat<T, 4, 4> timesTurn(const mat<T, 4, 4>& m, int axis, T sin, T cos) noexcept {
    quad<L> c = loadColumns<L>(m);
    L& from = axis == 0 ? c.y : axis == 1 ? c.z : c.x;
    L& to = axis == 0 ? c.z : axis == 1 ? c.x : c.y;
    const L turned = from * cos + to * sin;
    to = to * cos - from * sin;
    from = turned;
    return fromColumns<mat<T, 4, 4>>(c);
}

template <class L, class T>
XFM_LEAF mat<T, 4, 4> transposeMat4(const mat<T, 4, 4>& m) noexcept {
    return fromColumns<mat<T, 4, 4>>(transposed(loadColumns<L>(m)));
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/refused.hpp ========
// Products that have no meaning. Each gets an error that says what to write, and not a list of candidates.
// Any product that exists is more specialised than these, and wins.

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

// ======== xfm/scalar.hpp ========
// Constants, angles and GLSL's common functions for scalars. NaN in gives NaN out.
//
// min and max are declared in parentheses because <windows.h> makes them macros. The overloads for one
// type have the signatures of the standard ones, so `using namespace std` stays unambiguous.

namespace xfm {

/// Half a turn in radians, as in `pi<float>`.
template <detail::real T>
inline constexpr T pi = static_cast<T>(3.141592653589793);

inline namespace XFM_ISA {

/// Degrees to radians.
template <detail::real_or_deduced T = void, detail::number A>
XFM_LEAF detail::pick<T, A> radians(A angle) noexcept {
    using S = detail::pick<T, A>;
    return static_cast<S>(angle) * static_cast<S>(pi<double> / 180);
}

/// Radians to degrees.
template <detail::real_or_deduced T = void, detail::number A>
XFM_LEAF detail::pick<T, A> degrees(A angle) noexcept {
    using S = detail::pick<T, A>;
    return static_cast<S>(angle) * static_cast<S>(180 / pi<double>);
}

/// The magnitude of x.
template <detail::number T>
XFM_LEAF T abs(T x) noexcept {
    if constexpr (detail::real<T>) return detail::magnitude(x);
    else if constexpr (static_cast<T>(-1) > T(0)) return x;
    else return x < T(0) ? static_cast<T>(-x) : x;
}

/// The smaller of a and b.
template <detail::number T>
XFM_LEAF T(min)(const T& a, const T& b) noexcept {
    return detail::least(a, b);
}

/// The larger of a and b.
template <detail::number T>
XFM_LEAF T(max)(const T& a, const T& b) noexcept {
    return detail::most(a, b);
}

/// x limited to [low, high]; high if the two cross.
template <detail::number T>
XFM_LEAF T clamp(const T& x, const T& low, const T& high) noexcept {
    return detail::least(detail::most(x, low), high);
}

/// The same three for a mix of types, as in `clamp(x, 0, 1)`.
template <detail::number A, detail::number B>
    requires(!detail::same<A, B> && (detail::real<A> || detail::real<B>))
XFM_LEAF detail::pick<void, A, B>(min)(A a, B b) noexcept {
    using T = detail::pick<void, A, B>;
    return (xfm::min)(static_cast<T>(a), static_cast<T>(b));
}

template <detail::number A, detail::number B>
    requires(!detail::same<A, B> && (detail::real<A> || detail::real<B>))
XFM_LEAF detail::pick<void, A, B>(max)(A a, B b) noexcept {
    using T = detail::pick<void, A, B>;
    return (xfm::max)(static_cast<T>(a), static_cast<T>(b));
}

template <detail::number A, detail::number B, detail::number C>
    requires(!(detail::same<A, B> && detail::same<A, C>) && (detail::real<A> || detail::real<B> || detail::real<C>))
XFM_LEAF detail::pick<void, A, B, C> clamp(A x, B low, C high) noexcept {
    using T = detail::pick<void, A, B, C>;
    return xfm::clamp(static_cast<T>(x), static_cast<T>(low), static_cast<T>(high));
}

/// -1, 0 or 1.
template <detail::number T>
XFM_LEAF T sign(T x) noexcept {
    if (XFM_CONSTANT() && detail::isNan(x)) return x;
    return static_cast<T>(static_cast<T>(int{T(0) < x} - int{x < T(0)}) - detail::nanOf(x));
}

/// The square root; NaN for a negative x.
template <detail::real T>
XFM_LEAF T sqrt(T x) noexcept {
    return detail::root(x);
}

/// The nearest whole number at or below x.
template <detail::real T>
XFM_LEAF T floor(T x) noexcept {
    return detail::roundedDown(x);
}

/// The nearest whole number at or above x.
template <detail::real T>
XFM_LEAF T ceil(T x) noexcept {
    return detail::roundedUp(x);
}

/// The nearest whole number; halves go away from zero.
template <detail::real T>
XFM_LEAF T round(T x) noexcept {
    if (XFM_CONSTANT() && !detail::isFinite(x)) return x;
    const T below = detail::roundedDown(detail::magnitude(x));
    return detail::withSign(below + static_cast<T>(int{detail::magnitude(x) - below >= T(0.5)}), x);
}

/// x - floor(x). As in GLSL, a tiny negative x rounds to 1.
template <detail::real T>
XFM_LEAF T fract(T x) noexcept {
    return x - detail::roundedDown(x);
}

/// x - y * floor(x / y), rounded once at any size, so that it is from 0 to y. NaN for y = 0.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, class S = detail::pick<T, A, B>>
XFM_HOT S mod(A x, B y) noexcept {
    const auto value = static_cast<S>(x);
    const auto period = static_cast<S>(y);
    const S size = detail::magnitude(period);
    if (detail::magnitude(value) * S(0x1p-22) < size && size < detail::vast<S>) [[likely]] {
        // Below 0 after a negative number of turns, and where the quotient has rounded up to a whole number.
        const S turned = detail::timesSign(value, period);
        const double rest = detail::afterTurns(turned, size, static_cast<int>(turned / size));
        if (rest < size) [[likely]]
            return detail::withSign(static_cast<S>(rest + double{size} * int{rest < 0}), period);
    }
    return detail::carefulMod(value, period);
}

/// Exactly a at t = 0 and b at t = 1, and the line through them elsewhere.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C,
          class S = detail::pick<T, A, B, C>>
XFM_LEAF S mix(A a, B b, C t) noexcept {
    return static_cast<S>(a) * (1 - static_cast<S>(t)) + static_cast<S>(b) * static_cast<S>(t);
}

/// 0 if x < edge, otherwise 1.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, class S = detail::pick<T, A, B>>
XFM_LEAF S step(A edge, B x) noexcept {
    const auto from = static_cast<S>(edge);
    const auto at = static_cast<S>(x);
    if (XFM_CONSTANT() && (detail::isNan(at) || detail::isNan(from))) return detail::notANumber<S>();
    return static_cast<S>(int{at >= from}) - (detail::nanOf(at) + detail::nanOf(from));
}

/// A smooth rise from 0 at x = from to 1 at x = to; `step` if the two are equal.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C,
          class S = detail::pick<T, A, B, C>>
XFM_LEAF S smoothstep(A from, B to, C x) noexcept {
    const S width = static_cast<S>(to) - static_cast<S>(from);
    if (width == 0) [[unlikely]]
        return step<S>(from, x);
    const S t = xfm::clamp((static_cast<S>(x) - static_cast<S>(from)) / width, S(0), S(1));
    return t * t * (3 - 2 * t);
}

/// Whether |a - b| <= tolerance. False for NaN.
template <detail::number A, detail::number B, detail::number C>
XFM_LEAF bool approxEqual(A a, B b, C tolerance) noexcept {
    const auto x = static_cast<double>(a);
    const auto y = static_cast<double>(b);
    return x == y || detail::magnitude(x - y) <= static_cast<double>(tolerance);
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/vec.hpp ========
// Vectors: the type, its operators, GLSL's functions by component, and lengths and angles.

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

// ======== xfm/mat.hpp ========
// Matrices: the type, products, transposes and inverses. Column vectors, column-major storage.

namespace xfm {

/// Indexed as m[column][row]. `mat4 m;` is uninitialised and `mat4 m{};` is zero.
template <class T, int Cols, int Rows>
struct mat {
    static_assert(detail::real<T> && Cols >= 2 && Cols <= 4, "a mat has 2 to 4 columns of float or double");
    using value_type = T;
    using column_type = vec<T, Rows>;

    column_type columns[static_cast<unsigned>(Cols)];

    mat() = default;
    mat(const mat&) = default;
    mat& operator=(const mat&) & = default;
    template <detail::deduced...> // MSVC refuses a second defaulted one
    [[deprecated("this assigns to a temporary copy, such as transpose() gives, and has no effect")]] XFM_MEMBER mat&
    operator=(const mat& m) && noexcept {
        return *this = m;
    }

    /// `diagonal` on the diagonal and zero elsewhere.
    template <detail::number S>
    XFM_MEMBER explicit mat(S diagonal) noexcept : columns{} {
        columns[0].x = columns[1].y = static_cast<T>(diagonal);
        if constexpr (Cols > 2 && Rows > 2) columns[2].z = columns[0].x;
        if constexpr (Cols > 3 && Rows > 3) columns[3].w = columns[0].x;
    }

    /// From columns.
    XFM_MEMBER mat(const column_type& a, const column_type& b) noexcept
        requires(Cols == 2)
        : columns{a, b} {}
    XFM_MEMBER mat(const column_type& a, const column_type& b, const column_type& c) noexcept
        requires(Cols == 3)
        : columns{a, b, c} {}
    XFM_MEMBER mat(const column_type& a, const column_type& b, const column_type& c, const column_type& d) noexcept
        requires(Cols == 4)
        : columns{a, b, c, d} {}

    /// From every element, column by column.
    template <detail::number... S>
        requires(sizeof...(S) == Cols * Rows)
    XFM_MEMBER mat(S... s) noexcept {
        const T e[] = {static_cast<T>(s)...};
        columns[0] = columnAt<0>(e);
        columns[1] = columnAt<Rows>(e);
        if constexpr (Cols > 2) columns[2] = columnAt<2 * Rows>(e);
        if constexpr (Cols > 3) columns[3] = columnAt<3 * Rows>(e);
    }

    /// The upper left of m, completed from the identity. Only float to double of the same shape is implicit.
    template <class U, int K, int M>
    XFM_MEMBER explicit(K != Cols || M != Rows || !detail::lossless<U, T>) mat(const mat<U, K, M>& m) noexcept
        : mat(1) {
        copy(columns[0], m.columns[0]);
        copy(columns[1], m.columns[1]);
        if constexpr (Cols > 2 && K > 2) copy(columns[2], m.columns[2]);
        if constexpr (Cols > 3 && K > 3) copy(columns[3], m.columns[3]);
    }

    /// The matrix of the rotation q, as a mat3 or a mat4.
    template <class U>
        requires(Cols == Rows && Cols > 2)
    XFM_MEMBER explicit mat(const basic_quat<U>& q) noexcept : mat(toMat3(q)) {}

    /// The same of an affine, a trs or a dual quaternion. A mat3 leaves the translation out.
    template <detail::placement X>
        requires(Cols == Rows && Cols > 2)
    XFM_MEMBER explicit mat(const X& x) noexcept : mat(toMat4(x)) {}

    [[nodiscard]] XFM_MEMBER static mat identity() noexcept { return mat(1); }

    /// From rows, as a textbook writes a matrix.
    [[nodiscard]] XFM_MEMBER static mat fromRows(const vec<T, Cols>& a, const vec<T, Cols>& b) noexcept
        requires(Rows == 2)
    {
        return ofRows(a, b);
    }
    [[nodiscard]] XFM_MEMBER static mat fromRows(const vec<T, Cols>& a, const vec<T, Cols>& b,
                                                 const vec<T, Cols>& c) noexcept
        requires(Rows == 3)
    {
        return ofRows(a, b, c);
    }
    [[nodiscard]] XFM_MEMBER static mat fromRows(const vec<T, Cols>& a, const vec<T, Cols>& b, const vec<T, Cols>& c,
                                                 const vec<T, Cols>& d) noexcept
        requires(Rows == 4)
    {
        return ofRows(a, b, c, d);
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER const column_type& operator[](Index column) const noexcept {
        XFM_CHECK_INDEX(at, column, Cols,
                        "mat::operator[]: the column index is out of range; it must be from 0 to Cols - 1");
        return columns[at];
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER column_type& operator[](Index column) noexcept {
        return const_cast<column_type&>(static_cast<const mat&>(*this)[column]);
    }

    /// All elements, column by column.
    [[nodiscard]] XFM_MEMBER const T* data() const noexcept {
        return XFM_CONSTANT() ? &columns[0].x : reinterpret_cast<const T*>(this);
    }
    [[nodiscard]] XFM_MEMBER T* data() noexcept { return XFM_CONSTANT() ? &columns[0].x : reinterpret_cast<T*>(this); }

  private:
    template <int First>
    [[nodiscard]] XFM_MEMBER static column_type columnAt(const T* e) noexcept {
        if constexpr (Rows == 2) return {e[First], e[First + 1]};
        else if constexpr (Rows == 3) return {e[First], e[First + 1], e[First + 2]};
        else return {e[First], e[First + 1], e[First + 2], e[First + 3]};
    }

    template <class U, int R>
    XFM_MEMBER static void copy(column_type& to, const vec<U, R>& from) noexcept {
        to.x = static_cast<T>(from.x);
        to.y = static_cast<T>(from.y);
        if constexpr (Rows > 2 && R > 2) to.z = static_cast<T>(from.z);
        if constexpr (Rows > 3 && R > 3) to.w = static_cast<T>(from.w);
    }

    template <class... Row>
    [[nodiscard]] XFM_MEMBER static mat ofRows(const Row&... rows) noexcept {
        if constexpr (Cols == 2) return {column_type(rows.x...), column_type(rows.y...)};
        else if constexpr (Cols == 3) return {column_type(rows.x...), column_type(rows.y...), column_type(rows.z...)};
        else return {column_type(rows.x...), column_type(rows.y...), column_type(rows.z...), column_type(rows.w...)};
    }
};

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// Row i of m.
template <class T, int C, int R, detail::subscript Index>
XFM_FN vec<T, C> row(const mat<T, C, R>& m, Index i) noexcept {
    XFM_CHECK_INDEX(at, i, R, "row: the index i is out of range; it must be from 0 to Rows - 1");
    if constexpr (C == 2) return {m[0][at], m[1][at]};
    else if constexpr (C == 3) return {m[0][at], m[1][at], m[2][at]};
    else return {m[0][at], m[1][at], m[2][at], m[3][at]};
}

/// Rows become columns.
template <class T, int C, int R>
XFM_HOT mat<T, R, C> transpose(const mat<T, C, R>& m) noexcept {
    const auto& c = m.columns;
    if constexpr (C == 4 && R == 4) XFM_RETURN_ON_LANES(T, transposeMat4, m);
    else if constexpr (C == 2) return mat<T, R, C>::fromRows(c[0], c[1]);
    else if constexpr (C == 3) return mat<T, R, C>::fromRows(c[0], c[1], c[2]);
    else return mat<T, R, C>::fromRows(c[0], c[1], c[2], c[3]);
}

/// m applied to the column vector v.
template <class T, int C, int R>
XFM_HOT vec<T, R> operator*(const mat<T, C, R>& m, const vec<T, C>& v) noexcept {
    const auto& c = m.columns;
    if constexpr (C == 4 && R == 4) XFM_RETURN_ON_LANES(T, timesVec4, m, v);
    else if constexpr (C == 2) return c[0] * v.x + c[1] * v.y;
    else if constexpr (C == 3) return c[0] * v.x + c[1] * v.y + c[2] * v.z;
    else return (c[0] * v.x + c[1] * v.y) + (c[2] * v.z + c[3] * v.w);
}

/// The row vector v times m, which is transpose(m) * v.
template <class T, int C, int R>
XFM_HOT vec<T, C> operator*(const vec<T, R>& v, const mat<T, C, R>& m) noexcept {
    return transpose(m) * v;
}

/// The transform that applies b, then a.
template <class T, int K, int R, int C>
XFM_HOT mat<T, C, R> operator*(const mat<T, K, R>& a, const mat<T, C, K>& b) noexcept {
    const auto& c = b.columns;
    if constexpr (C == 4 && R == 4 && K == 4) XFM_RETURN_ON_LANES(T, timesMat4, a, b);
    else if constexpr (C == 2) return {a * c[0], a * c[1]};
    else if constexpr (C == 3) return {a * c[0], a * c[1], a * c[2]};
    else return {a * c[0], a * c[1], a * c[2], a * c[3]};
}

#define XFM_WITH_SCALAR(op) \
    template <class T, int C, int R, detail::number S> \
    XFM_HOT mat<T, C, R> operator op(const mat<T, C, R>& m, S s) noexcept { \
        return detail::eachColumn<R>([s](const vec<T, R>& column) { return column op s; }, m); \
    } \
    template <class T, int C, int R, detail::number S> \
    XFM_HOT mat<T, C, R> operator op(S s, const mat<T, C, R>& m) noexcept { \
        return detail::eachColumn<R>([s](const vec<T, R>& column) { return s op column; }, m); \
    } \
    template <class T, int C, int R, class B> \
        requires requires(mat<T, C, R> a, B b) { a = a op b; } \
    XFM_INLINE XFM_DEVICE constexpr mat<T, C, R>& operator op##=(mat<T, C, R>& a, const B & b) noexcept { \
        return a = a op b; \
    }
/// Arithmetic by element: + and - between matrices, and + - * / with a scalar. `a *= b` is `a = a * b` for any b.
XFM_WITH_SCALAR(+)
XFM_WITH_SCALAR(-)
XFM_WITH_SCALAR(*)
XFM_WITH_SCALAR(/)
#undef XFM_WITH_SCALAR

template <class T, int C, int R>
XFM_HOT mat<T, C, R> operator+(const mat<T, C, R>& a, const mat<T, C, R>& b) noexcept {
    return detail::eachColumn<R>([](const vec<T, R>& u, const vec<T, R>& v) { return u + v; }, a, b);
}

template <class T, int C, int R>
XFM_HOT mat<T, C, R> operator-(const mat<T, C, R>& m) noexcept {
    return m * -1;
}

template <class T, int C, int R>
XFM_HOT mat<T, C, R> operator-(const mat<T, C, R>& a, const mat<T, C, R>& b) noexcept {
    return detail::eachColumn<R>([](const vec<T, R>& u, const vec<T, R>& v) { return u - v; }, a, b);
}

template <class T, int N>
XFM_INLINE XFM_DEVICE constexpr vec<T, N>& operator*=(vec<T, N>& v, const mat<T, N, N>& m) noexcept {
    return v = v * m;
}

/// Whether each element of a is within `tolerance` of b's. False for NaN.
template <class T, int C, int R, detail::number S>
XFM_FN bool approxEqual(const mat<T, C, R>& a, const mat<T, C, R>& b, S tolerance) noexcept {
    for (int c = 0; c < C; ++c) {
        if (!approxEqual(a[c], b[c], tolerance)) return false;
    }
    return true;
}

/// Whether all elements are equal.
template <class T, int C, int R>
XFM_FN bool operator==(const mat<T, C, R>& a, const mat<T, C, R>& b) noexcept {
    for (int c = 0; c < C; ++c) {
        if (a[c] != b[c]) return false;
    }
    return true;
}

/// The factor by which m scales volumes; negative for a mirror, and exactly 0 for a singular matrix.
template <class T, int N>
XFM_HOT T determinant(const mat<T, N, N>& m) noexcept {
    mat<T, N, N> unused;
    T result;
    if (!XFM_ON_LANES(T, invert, m, unused, result)) result = detail::carefulDeterminant(m);
    return result;
}

/// The matrix that undoes m, at any scale. A last row of (0, ..., 0, 1) stays exactly that.
/// A singular m gives NaN; see tryInverse.
template <class T, int N>
XFM_HOT mat<T, N, N> inverse(const mat<T, N, N>& m) noexcept {
    mat<T, N, N> result;
    T unused;
    if (!XFM_ON_LANES(T, invert, m, result, unused)) result = detail::carefulInverse(m);
    return result;
}

/// The inverse, or nothing if m is singular, within its own rounding of singular, or has no finite inverse.
template <class T, int N>
XFM_HOT maybe<mat<T, N, N>> tryInverse(const mat<T, N, N>& m) noexcept {
    mat<T, N, N> result;
    T unused;
    if (XFM_ON_LANES(T, invert, m, result, unused)) return result;
    return detail::copied(detail::carefulTryInverse(m));
}

/// transpose(inverse(m)).
template <class T, int N>
XFM_HOT mat<T, N, N> inverseTranspose(const mat<T, N, N>& m) noexcept {
    return transpose(inverse(m));
}

/// The inverse of a mat4, or of a 2D mat3, whose last row is (0, ..., 0, 1). A singular m gives NaN.
template <class T, int N>
    requires(N > 2)
XFM_HOT mat<T, N, N> affineInverse(const mat<T, N, N>& m) noexcept {
    XFM_CHECK(detail::isAffine(m),
              "affineInverse: m has perspective; its last row must be (0, 0, 0, 1), or use inverse");
    if constexpr (N == 3) {
        return detail::undoing(inverse(mat<T, 2, 2>(m)), m.columns[2].xy());
    } else {
        mat<T, N, N> result;
        if (!XFM_ON_LANES(T, invertAffine, m, result)) result = detail::carefulAffineInverse(m);
        return result;
    }
}

/// The inverse of a mat4, or of a 2D mat3, that only rotates, mirrors and translates.
template <class T, int N>
    requires(N > 2)
XFM_HOT mat<T, N, N> rigidInverse(const mat<T, N, N>& m) noexcept {
    XFM_CHECK(detail::isAffine(m) && detail::isOrthonormal(mat<T, N - 1, N - 1>(m)),
              "rigidInverse: m has scale, shear or perspective; it must be a rotation and a translation, or use "
              "affineInverse");
    if constexpr (N == 3) return detail::undoing(transpose(mat<T, 2, 2>(m)), m.columns[2].xy());
    else XFM_RETURN_ON_LANES(T, invertRigid, m);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/quat.hpp ========
// Quaternions. Functions that treat one as a rotation expect unit length, as `normalize` gives it.

namespace xfm {

/// Stored as x, y, z, w. Libraries disagree on the order of the arguments, so constructors name it.
template <class T>
struct basic_quat {
    static_assert(detail::real<T>, "a quaternion holds float or double");
    using value_type = T;

    T x, y, z, w;

    basic_quat() = default;

    template <detail::number A, detail::number B, detail::number C, detail::number D>
    basic_quat(A useXyzw, B orWxyz, C toName, D theOrder) = delete;

    template <class U>
    XFM_MEMBER explicit(!detail::lossless<U, T>) basic_quat(const basic_quat<U>& q) noexcept
        : basic_quat(xyzw(q.x, q.y, q.z, q.w)) {}

    template <detail::number X, detail::number Y, detail::number Z, detail::number W>
    [[nodiscard]] XFM_MEMBER static basic_quat xyzw(X qx, Y qy, Z qz, W qw) noexcept {
        basic_quat q;
        q.x = static_cast<T>(qx);
        q.y = static_cast<T>(qy);
        q.z = static_cast<T>(qz);
        q.w = static_cast<T>(qw);
        return q;
    }

    template <detail::number W, detail::number X, detail::number Y, detail::number Z>
    [[nodiscard]] XFM_MEMBER static basic_quat wxyz(W qw, X qx, Y qy, Z qz) noexcept {
        return xyzw(qx, qy, qz, qw);
    }

    [[nodiscard]] XFM_MEMBER static basic_quat identity() noexcept { return xyzw(0, 0, 0, 1); }

    /// The vector part.
    [[nodiscard]] XFM_MEMBER vec<T, 3> xyz() const noexcept { return {x, y, z}; }

    /// x, y, z and w, in that order.
    [[nodiscard]] XFM_MEMBER const T* data() const noexcept {
        return XFM_CONSTANT() ? &x : reinterpret_cast<const T*>(this);
    }
    [[nodiscard]] XFM_MEMBER T* data() noexcept { return XFM_CONSTANT() ? &x : reinterpret_cast<T*>(this); }
};

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// Arithmetic and comparison by component. q and -q are the same rotation, but are not equal.
template <class T>
XFM_HOT basic_quat<T> operator-(const basic_quat<T>& q) noexcept {
    return detail::asQuat(-detail::asVector(q));
}

template <class T>
XFM_HOT basic_quat<T> operator+(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return detail::asQuat(detail::asVector(a) + detail::asVector(b));
}

template <class T>
XFM_HOT basic_quat<T> operator-(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return detail::asQuat(detail::asVector(a) - detail::asVector(b));
}

template <class T, detail::number S>
XFM_HOT basic_quat<T> operator*(const basic_quat<T>& q, S s) noexcept {
    return detail::asQuat(detail::asVector(q) * s);
}

template <class T, detail::number S>
XFM_HOT basic_quat<T> operator*(S s, const basic_quat<T>& q) noexcept {
    return q * s;
}

template <class T, detail::number S>
XFM_HOT basic_quat<T> operator/(const basic_quat<T>& q, S s) noexcept {
    return detail::asQuat(detail::asVector(q) / s);
}

template <class T>
XFM_FN bool operator==(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return detail::asVector(a) == detail::asVector(b);
}

template <class T, detail::number S>
XFM_FN bool approxEqual(const basic_quat<T>& a, const basic_quat<T>& b, S tolerance) noexcept {
    return approxEqual(detail::asVector(a), detail::asVector(b), tolerance);
}

/// The rotation that applies b, then a.
template <class T>
XFM_HOT basic_quat<T> operator*(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    XFM_RETURN_ON_LANES(T, timesQuat, a, b);
}

#define XFM_ASSIGNING(op) \
    template <class T, class B> \
        requires requires(basic_quat<T> a, B b) { a = a op b; } \
    XFM_INLINE XFM_DEVICE constexpr basic_quat<T>& operator op##=(basic_quat<T>& a, const B & b) noexcept { \
        return a = a op b; \
    }
/// `a *= b` is `a = a * b`, for a quaternion or a scalar, and so on.
XFM_ASSIGNING(+)
XFM_ASSIGNING(-)
XFM_ASSIGNING(*)
XFM_ASSIGNING(/)
#undef XFM_ASSIGNING

/// v turned by q.
template <class T>
XFM_HOT vec<T, 3> operator*(const basic_quat<T>& q, const vec<T, 3>& v) noexcept {
    if constexpr (detail::same<T, float> && !detail::is_plain<detail::lanes<T>>)
        if (!XFM_CONSTANT()) return detail::turnedInLanes<detail::lanes<T>>(q, v);
    const vec<T, 3> t = cross(q.xyz(), v);
    return v + (t * q.w + cross(q.xyz(), t)) * 2;
}

/// The cosine of half the angle between two rotations, up to its sign.
template <class T>
XFM_FN T dot(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return dot(detail::asVector(a), detail::asVector(b));
}

/// The length of (x, y, z, w).
template <class T>
XFM_FN T length(const basic_quat<T>& q) noexcept {
    return length(detail::asVector(q));
}

/// The opposite rotation.
template <class T>
XFM_HOT basic_quat<T> conjugate(const basic_quat<T>& q) noexcept {
    return basic_quat<T>::xyzw(-q.x, -q.y, -q.z, q.w);
}

/// q at unit length, however long or short it is. The identity for zero.
template <class T>
XFM_HOT basic_quat<T> normalize(const basic_quat<T>& q) noexcept {
    basic_quat<T> result;
    if (!XFM_ON_LANES(T, normalizeFour, q, result)) result = detail::carefulNormalize(q);
    return result;
}

/// The quaternion that multiplies q to the identity, at any length. NaN for zero.
template <class T>
XFM_HOT basic_quat<T> inverse(const basic_quat<T>& q) noexcept {
    basic_quat<T> result;
    if (!XFM_ON_LANES(T, invertQuat, q, result)) result = detail::carefulInverse(q);
    return result;
}

/// The turn by `angle` radians about `axis`, which may have any length. The identity for a zero axis.
template <detail::real T = float, detail::number A>
XFM_HOT basic_quat<T> angleAxis(A angle, const vec<T, 3>& axis) noexcept {
    const detail::axis_angle<T> turn(static_cast<T>(angle), axis);
    const detail::sines half = detail::sinCos<T>(turn.angle * 0.5);
    return detail::asQuat(vec<T, 4>(turn.axis / detail::root(turn.squared) * half.sin, half.cos));
}

/// The angle by which q turns about axis(q), from 0 to 2 pi.
template <class T>
XFM_HOT T angle(const basic_quat<T>& q) noexcept {
    return static_cast<T>(2 * detail::arcTangent<T>(length(q.xyz()), q.w));
}

/// The unit axis about which q turns; +z if it does not turn.
template <class T>
XFM_HOT vec<T, 3> axis(const basic_quat<T>& q) noexcept {
    return detail::isZero(q.xyz()) ? vec<T, 3>(0, 0, 1) : normalize(q.xyz());
}

/// The matrix of the rotation q.
template <class T>
XFM_HOT mat<T, 3, 3> toMat3(const basic_quat<T>& q) noexcept {
    const detail::third<T> x = detail::quaternionThird<T>(q.x, q.y, q.z, q.w, 1);
    const detail::third<T> y = detail::quaternionThird<T>(q.y, q.z, q.x, q.w, 1);
    const detail::third<T> z = detail::quaternionThird<T>(q.z, q.x, q.y, q.w, 1);
    return {x.diagonal, x.plus, z.minus, x.minus, y.diagonal, y.plus, z.plus, y.minus, z.diagonal};
}

template <class T>
XFM_HOT mat<T, 4, 4> toMat4(const basic_quat<T>& q) noexcept {
    XFM_RETURN_ON_LANES(T, trsMatrix, vec<T, 3>(0), q, vec<T, 3>(1));
}

/// The unit quaternion of the rotation in m's upper left 3x3. For a matrix with scale, use `decompose`.
template <class T, int N>
    requires(N > 2)
XFM_HOT basic_quat<T> toQuat(const mat<T, N, N>& m) noexcept {
    XFM_CHECK(detail::isRotation(mat<T, 3, 3>(m)),
              "toQuat: m has scale, shear or a mirror; it must be a rotation, or use decompose(m).rotation");
    return normalize(detail::asQuat(detail::unscaledQuat(m.columns[0].xyz(), m.columns[1].xyz(), m.columns[2].xyz())));
}

/// From a at t = 0 to the rotation b at t = 1, the shorter way and at constant speed. t may be outside [0, 1].
/// Between q and either of q and -q it stays that rotation.
template <class T, detail::number S>
XFM_HOT basic_quat<T> slerp(const basic_quat<T>& a, const basic_quat<T>& b, S t) noexcept {
    const auto weight = static_cast<T>(t);
    if constexpr (detail::same<T, double>) return detail::arcSlerp(a, b, weight);
    else if (weight >= 0 && weight <= 1) [[likely]] XFM_RETURN_ON_LANES(T, fittedSlerp, a, b, weight);
    else return detail::carefulSlerp(a, b, weight);
}

/// The same path as slerp, cheaper and not at constant speed.
template <class T, detail::number S>
XFM_HOT basic_quat<T> nlerp(const basic_quat<T>& a, const basic_quat<T>& b, S t) noexcept {
    basic_quat<T> chord;
    XFM_ON_LANES(T, chordPoint, a, b, static_cast<T>(t), chord);
    return normalize(chord);
}

/// The smallest rotation that takes the direction of `from` to that of `to`. A half turn about some
/// perpendicular if they are opposite, and the identity if either is zero.
template <detail::real T = float>
XFM_HOT basic_quat<T> rotationBetween(const vec<T, 3>& from, const vec<T, 3>& to) noexcept {
    if constexpr (detail::same<T, float>) {
        // In double nothing cancels until the two are within 1e-6 of opposite.
        const detail::as_dvec<T> a = from;
        const detail::as_dvec<T> b = to;
        const double lengths = detail::root(dot(a, a) * dot(b, b));
        const double w = lengths + dot(a, b);
        if (w > lengths * 1e-12 && lengths > 1e-18 && lengths < 1e18) [[likely]]
            return normalize(detail::asQuat(vec<T, 4>(detail::as_dvec<T, 4>(cross(a, b), w))));
    } else if (!XFM_CONSTANT() || !detail::mayOverflow<2>(from, to)) {
        const T fromSquared = dot(from, from);
        const T squares = fromSquared * dot(to, to);
        const T lengths = detail::root(squares);
        const T cosine = dot(from, to);
        // Nearer to parallel or opposite, the cross product cancels.
        if (cosine > T(-0.96) * lengths && cosine < T(0.999) * lengths && detail::inSafeRange(fromSquared) &&
            detail::inSafeRange(dot(to, to)) && detail::inSafeRange(squares)) [[likely]] {
            // Two equal forms of w, of which the second does not cancel towards a half turn.
            const vec<T, 3> axis = cross(from, to);
            const T w[2] = {lengths + cosine, dot(axis, axis) / (lengths + detail::magnitude(cosine))};
            return normalize(detail::asQuat(vec<T, 4>(axis, w[cosine < 0 ? 1 : 0])));
        }
    }
    return detail::copied(detail::carefulRotationBetween(from, to));
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/transform.hpp ========
// Model matrices, and applying them to points, vectors and normals.
// Angles are in radians, by the right-hand rule. Axes and normals may have any length.

namespace xfm::inline XFM_ISA {

/// The matrix that takes the unit axes to x, y and z, and zero to `origin`.
template <detail::real T = float>
XFM_HOT mat<T, 4, 4> fromBasis(const vec<T, 3>& x, const vec<T, 3>& y, const vec<T, 3>& z,
                               const vec<T, 3>& origin) noexcept {
    // clang-format off
    return detail::byRows<T>(x.x, y.x, z.x, origin.x,
                             x.y, y.y, z.y, origin.y,
                             x.z, y.z, z.z, origin.z,
                             0,   0,   0,   1);
    // clang-format on
}

/// Moves points by t, and leaves vectors alone.
template <detail::real T = float>
XFM_HOT mat<T, 4, 4> translate(const vec<T, 3>& t) noexcept {
    // clang-format off
    return detail::byRows<T>(1, 0, 0, t.x,
                             0, 1, 0, t.y,
                             0, 0, 1, t.z,
                             0, 0, 0, 1);
    // clang-format on
}

/// Multiplies each coordinate by its own factor.
template <detail::real T = float>
XFM_HOT mat<T, 4, 4> scale(const vec<T, 3>& k) noexcept {
    // clang-format off
    return detail::byRows<T>(k.x, 0,   0,   0,
                             0,   k.y, 0,   0,
                             0,   0,   k.z, 0,
                             0,   0,   0,   1);
    // clang-format on
}

/// Turns by `angle` about `axis`. The identity for a zero axis.
template <detail::real T = float, detail::number A>
XFM_HOT mat<T, 4, 4> rotate(A angle, const vec<T, 3>& axis) noexcept {
    const detail::axis_angle<T> turn(static_cast<T>(angle), axis);
    XFM_RETURN_ON_LANES(T, axisRotation, turn.axis, turn.squared, detail::turnOf(turn.angle));
}

/// Turns by `angle` about the line through `pivot` along `axis`. The identity for a zero axis.
template <detail::real T = float, detail::number A>
XFM_HOT mat<T, 4, 4> rotateAround(const vec<T, 3>& pivot, A angle, const vec<T, 3>& axis) noexcept {
    mat<T, 4, 4> m = rotate(angle, axis);
    m.columns[3] = vec<T, 4>(pivot, 1) - m * vec<T, 4>(pivot, 0);
    return m;
}

/// Turns +y towards +z.
template <detail::real_or_deduced T = void, detail::number A, class S = detail::pick<T, A>>
XFM_HOT mat<S, 4, 4> rotateX(A angle) noexcept {
    const detail::sines a = detail::sinCos<S>(static_cast<S>(angle));
    // clang-format off
    return detail::byRows<S>(1, 0,        0,         0,
                             0, S(a.cos), S(-a.sin), 0,
                             0, S(a.sin), S(a.cos),  0,
                             0, 0,        0,         1);
    // clang-format on
}

/// Turns +z towards +x.
template <detail::real_or_deduced T = void, detail::number A, class S = detail::pick<T, A>>
XFM_HOT mat<S, 4, 4> rotateY(A angle) noexcept {
    const detail::sines a = detail::sinCos<S>(static_cast<S>(angle));
    // clang-format off
    return detail::byRows<S>(S(a.cos),  0, S(a.sin), 0,
                             0,         1, 0,        0,
                             S(-a.sin), 0, S(a.cos), 0,
                             0,         0, 0,        1);
    // clang-format on
}

/// Turns +x towards +y.
template <detail::real_or_deduced T = void, detail::number A, class S = detail::pick<T, A>>
XFM_HOT mat<S, 4, 4> rotateZ(A angle) noexcept {
    const detail::sines a = detail::sinCos<S>(static_cast<S>(angle));
    // clang-format off
    return detail::byRows<S>(S(a.cos), S(-a.sin), 0, 0,
                             S(a.sin), S(a.cos),  0, 0,
                             0,        0,         1, 0,
                             0,        0,         0, 1);
    // clang-format on
}

/// Reflects in the plane with this normal through `pointOnPlane`. The identity for a zero normal.
template <detail::real T = float>
XFM_FN mat<T, 4, 4> mirror(const vec<T, 3>& normal, const vec<T, 3>& pointOnPlane = {}) noexcept {
    return detail::reflection(normal, pointOnPlane);
}

/// Adds xy times y and xz times z to x, and so on.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C, detail::number D,
          detail::number E, detail::number F, class S = detail::pick<T, A, B, C, D, E, F>>
XFM_HOT mat<S, 4, 4> shear(A xy, B xz, C yx, D yz, E zx, F zy) noexcept {
    // clang-format off
    return detail::byRows<S>(1,     S(xy), S(xz), 0,
                             S(yx), 1,     S(yz), 0,
                             S(zx), S(zy), 1,     0,
                             0,     0,     0,     1);
    // clang-format on
}

/// In 2D, as mat3: the same as their 3D namesakes, with `rotate` turning +x towards +y.
template <detail::real T = float>
XFM_HOT mat<T, 3, 3> translate(const vec<T, 2>& t) noexcept {
    return {{1, 0, 0}, {0, 1, 0}, {t.x, t.y, 1}};
}

template <detail::real T = float>
XFM_HOT mat<T, 3, 3> scale(const vec<T, 2>& k) noexcept {
    return {{k.x, 0, 0}, {0, k.y, 0}, {0, 0, 1}};
}

template <detail::real_or_deduced T = void, detail::number A, class S = detail::pick<T, A>>
XFM_HOT mat<S, 3, 3> rotate(A angle) noexcept {
    const detail::sines a = detail::sinCos<S>(static_cast<S>(angle));
    return {{a.cos, a.sin, 0}, {-a.sin, a.cos, 0}, {0, 0, 1}};
}

template <detail::real T = float>
XFM_FN mat<T, 3, 3> mirror(const vec<T, 2>& normal, const vec<T, 2>& pointOnLine = {}) noexcept {
    return detail::reflection(normal, pointOnLine);
}

template <detail::real_or_deduced T = void, detail::number A, detail::number B, class S = detail::pick<T, A, B>>
XFM_HOT mat<S, 3, 3> shear(A xy, B yx) noexcept {
    return {{1, yx, 0}, {xy, 1, 0}, {0, 0, 1}};
}

/// f(m, ...) is m * f(...), for a mat4 or a 2D mat3: the new step applies before m.
template <detail::real T, int N>
XFM_HOT mat<T, N, N> translate(const mat<T, N, N>& m, const vec<T, N - 1>& t) noexcept {
    if constexpr (N == 3) return {m.columns[0], m.columns[1], m * vec<T, N>(t, 1)};
    else XFM_RETURN_ON_LANES(T, timesTranslation, m, t);
}

template <detail::real T, int N>
XFM_HOT mat<T, N, N> scale(const mat<T, N, N>& m, const vec<T, N - 1>& k) noexcept {
    const auto& c = m.columns;
    if constexpr (N == 3) return {c[0] * k.x, c[1] * k.y, c[2]};
    else XFM_RETURN_ON_LANES(T, timesScale, m, k);
}

template <detail::real T, int N>
XFM_HOT mat<T, N, N> mirror(const mat<T, N, N>& m, const vec<T, N - 1>& normal,
                            const vec<T, N - 1>& pointOnPlane = {}) noexcept {
    return m * mirror(normal, pointOnPlane);
}

template <detail::real T, detail::number A>
XFM_HOT mat<T, 4, 4> rotate(const mat<T, 4, 4>& m, A angle, const vec<T, 3>& axis) noexcept {
    XFM_RETURN_ON_LANES(T, timesLinear, m, rotate(angle, axis));
}

template <detail::real T, detail::number A>
XFM_HOT mat<T, 4, 4> rotateAround(const mat<T, 4, 4>& m, const vec<T, 3>& pivot, A angle,
                                  const vec<T, 3>& axis) noexcept {
    return m * rotateAround(pivot, angle, axis);
}

template <detail::real T, detail::number A>
XFM_HOT mat<T, 3, 3> rotate(const mat<T, 3, 3>& m, A angle) noexcept {
    const mat<T, 2, 2> turn(rotate<T>(angle));
    const mat<T, 2, 3> axes(m.columns[0], m.columns[1]);
    return {axes * turn.columns[0], axes * turn.columns[1], m.columns[2]};
}

template <detail::real T, detail::number A>
XFM_HOT mat<T, 4, 4> rotateX(const mat<T, 4, 4>& m, A angle) noexcept {
    const detail::sines a = detail::sinCos<T>(static_cast<T>(angle));
    XFM_RETURN_ON_LANES(T, timesTurn, m, 0, T(a.sin), T(a.cos));
}

template <detail::real T, detail::number A>
XFM_HOT mat<T, 4, 4> rotateY(const mat<T, 4, 4>& m, A angle) noexcept {
    const detail::sines a = detail::sinCos<T>(static_cast<T>(angle));
    XFM_RETURN_ON_LANES(T, timesTurn, m, 1, T(a.sin), T(a.cos));
}

template <detail::real T, detail::number A>
XFM_HOT mat<T, 4, 4> rotateZ(const mat<T, 4, 4>& m, A angle) noexcept {
    const detail::sines a = detail::sinCos<T>(static_cast<T>(angle));
    XFM_RETURN_ON_LANES(T, timesTurn, m, 2, T(a.sin), T(a.cos));
}

template <detail::real T, int N, detail::number... S>
    requires(N > 2 && sizeof...(S) == (N - 1) * (N - 2))
XFM_HOT mat<T, N, N> shear(const mat<T, N, N>& m, S... factors) noexcept {
    return m * shear<T>(factors...);
}

/// The point p (w = 1) through a mat4 or a 2D mat3, with no division.
template <detail::real T, int N>
XFM_HOT vec<T, N - 1> transformPoint(const mat<T, N, N>& m, const vec<T, N - 1>& p) noexcept {
    if constexpr (N == 4) XFM_RETURN_ON_LANES(T, timesPoint, m, p);
    else return vec<T, N - 1>(m * vec<T, N>(p, 1));
}

/// The vector v (w = 0) through a mat4 or a 2D mat3, which ignores the translation.
template <detail::real T, int N>
XFM_HOT vec<T, N - 1> transformVector(const mat<T, N, N>& m, const vec<T, N - 1>& v) noexcept {
    if constexpr (N == 4) XFM_RETURN_ON_LANES(T, timesVector, m, v);
    else return mat<T, N - 1, N - 1>(m) * v;
}

/// Clip space to NDC: xyz / w. Not finite for w = 0.
template <detail::real T = float>
XFM_HOT vec<T, 3> perspectiveDivide(const vec<T, 4>& v) noexcept {
    XFM_RETURN_ON_LANES(T, overW, v);
}

/// The point p through m, divided by w.
template <detail::real T>
XFM_HOT vec<T, 3> projectPoint(const mat<T, 4, 4>& m, const vec<T, 3>& p) noexcept {
    XFM_RETURN_ON_LANES(T, timesPointOverW, m, p);
}

/// The inverse transpose of m's upper left 3x3, which carries normals. Where that is singular it is the
/// cofactor matrix, so a flattened object keeps its normal.
template <detail::real T, int N>
    requires(N > 2)
XFM_HOT mat<T, 3, 3> normalMatrix(const mat<T, N, N>& m) noexcept {
    mat<T, 3, 3> result;
    if (!XFM_ON_LANES(T, invertForNormals, m, result)) result = detail::carefulNormalMatrix(mat<T, 3, 3>(m));
    return result;
}

/// The unit normal of a surface after m. Zero if n is zero or m leaves that surface no area.
template <detail::real T, int N>
    requires(N > 2)
XFM_HOT vec<T, 3> transformNormal(const mat<T, N, N>& m, const vec<T, 3>& n) noexcept {
    vec<T, 3> result;
    if (!XFM_ON_LANES(T, carryNormal, m, n, result)) result = detail::carefulTransformNormal(mat<T, 3, 3>(m), n);
    return result;
}

/// A tangent after m: xyz at unit length, or zero if m flattens it, and w, the bitangent's sign, flipped by a mirror.
template <detail::real T, int N>
    requires(N > 2)
XFM_HOT vec<T, 4> transformTangent(const mat<T, N, N>& m, const vec<T, 4>& tangent) noexcept {
    const mat<T, 3, 3> linear(m);
    const auto direction = [&linear](int c) { return detail::wideDirection(linear.columns[c]); };
    const bool mirrors = static_cast<double>(dot(cross(direction(0), direction(1)), direction(2))) < 0;
    return {normalize(linear * detail::rescaled(tangent.xyz())), mirrors ? -tangent.w : tangent.w};
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/affine/matrix.hpp ========
// A transform without perspective, in 48 bytes.

namespace xfm {

/// A mat4 without its last row (0, 0, 0, 1): three axes and the translation.
template <class T>
struct basic_affine {
    using value_type = T;

    vec<T, 3> columns[4];

    basic_affine() = default;
    XFM_MEMBER basic_affine(const vec<T, 3>& x, const vec<T, 3>& y, const vec<T, 3>& z,
                            const vec<T, 3>& origin) noexcept
        : columns{x, y, z, origin} {}

    template <class U>
    XFM_MEMBER explicit basic_affine(const mat<U, 4, 4>& m) noexcept
        : basic_affine(vec<T, 3>(m[0]), vec<T, 3>(m[1]), vec<T, 3>(m[2]), vec<T, 3>(m[3])) {
        XFM_CHECK(detail::isAffine(m), "affine: m has perspective; its last row must be (0, 0, 0, 1)");
    }

    /// The matrix of a trs, a quaternion, a dual quaternion or a mat3.
    template <detail::spatial X, class U = typename X::value_type>
        requires(!detail::same<X, mat<U, 4, 4>> && !detail::same<X, basic_affine<U>>)
    XFM_MEMBER explicit basic_affine(const X& x) noexcept : basic_affine(mat<U, 4, 4>(x)) {}

    template <class U>
    XFM_MEMBER explicit(!detail::lossless<U, T>) basic_affine(const basic_affine<U>& a) noexcept
        : basic_affine(vec<T, 3>(a[0]), vec<T, 3>(a[1]), vec<T, 3>(a[2]), vec<T, 3>(a[3])) {}

    [[nodiscard]] XFM_MEMBER static basic_affine identity() noexcept {
        return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER const vec<T, 3>& operator[](Index column) const noexcept {
        XFM_CHECK_INDEX(at, column, 4, "affine::operator[]: the column index is out of range; it must be from 0 to 3");
        return columns[at];
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER vec<T, 3>& operator[](Index column) noexcept {
        return const_cast<vec<T, 3>&>(static_cast<const basic_affine&>(*this)[column]);
    }

    /// All twelve elements, column by column.
    [[nodiscard]] XFM_MEMBER const T* data() const noexcept {
        return XFM_CONSTANT() ? &columns[0].x : reinterpret_cast<const T*>(this);
    }
    [[nodiscard]] XFM_MEMBER T* data() noexcept { return XFM_CONSTANT() ? &columns[0].x : reinterpret_cast<T*>(this); }
};

inline namespace XFM_ISA {

/// a with the last row (0, 0, 0, 1).
template <class T>
XFM_HOT mat<T, 4, 4> toMat4(const basic_affine<T>& a) noexcept {
    return fromBasis(a.columns[0], a.columns[1], a.columns[2], a.columns[3]);
}

/// As for a mat4. With no perspective, projectPoint is transformPoint.
template <class T>
XFM_HOT vec<T, 3> transformVector(const basic_affine<T>& a, const vec<T, 3>& v) noexcept {
    XFM_RETURN_ON_LANES(T, timesVector, a, v);
}

template <class T>
XFM_HOT vec<T, 3> transformPoint(const basic_affine<T>& a, const vec<T, 3>& p) noexcept {
    XFM_RETURN_ON_LANES(T, timesPoint, a, p);
}

template <class T>
XFM_HOT vec<T, 3> projectPoint(const basic_affine<T>& a, const vec<T, 3>& p) noexcept {
    return transformPoint(a, p);
}

template <class T>
XFM_HOT vec<T, 3> transformNormal(const basic_affine<T>& a, const vec<T, 3>& n) noexcept {
    vec<T, 3> result;
    if (!XFM_ON_LANES(T, carryNormal, a, n, result)) result = detail::carefulTransformNormal(detail::linearPart(a), n);
    return result;
}

template <class T>
XFM_HOT mat<T, 3, 3> normalMatrix(const basic_affine<T>& a) noexcept {
    mat<T, 3, 3> result;
    if (!XFM_ON_LANES(T, invertForNormals, a, result)) result = detail::carefulNormalMatrix(detail::linearPart(a));
    return result;
}

template <class T>
XFM_HOT vec<T, 4> transformTangent(const basic_affine<T>& a, const vec<T, 4>& tangent) noexcept {
    return transformTangent(detail::linearPart(a), tangent);
}

/// The transform that applies b, then a.
template <class T>
XFM_HOT basic_affine<T> operator*(const basic_affine<T>& a, const basic_affine<T>& b) noexcept {
    XFM_RETURN_ON_LANES(T, timesAffine, a, b);
}

template <class T>
XFM_INLINE XFM_DEVICE constexpr basic_affine<T>& operator*=(basic_affine<T>& a, const basic_affine<T>& b) noexcept {
    return a = a * b;
}

/// Comparison by element.
template <class T>
XFM_FN bool operator==(const basic_affine<T>& a, const basic_affine<T>& b) noexcept {
    return toMat4(a) == toMat4(b);
}

template <class T, detail::number S>
XFM_FN bool approxEqual(const basic_affine<T>& a, const basic_affine<T>& b, S tolerance) noexcept {
    return approxEqual(toMat4(a), toMat4(b), tolerance);
}

/// The transform that undoes a, at any scale. A singular a gives NaN.
template <class T>
XFM_HOT basic_affine<T> inverse(const basic_affine<T>& a) noexcept {
    basic_affine<T> result;
    if (!XFM_ON_LANES(T, invertAffine, a, result)) result = detail::carefulInverse(a);
    return result;
}

/// As for a mat4.
template <detail::deduced..., class T>
XFM_HOT basic_affine<T> affineInverse(const basic_affine<T>& a) noexcept {
    return inverse(a);
}

template <detail::deduced..., class T>
XFM_HOT basic_affine<T> rigidInverse(const basic_affine<T>& a) noexcept {
    return basic_affine<T>(rigidInverse(toMat4(a)));
}

template <class T>
XFM_HOT T determinant(const basic_affine<T>& a) noexcept {
    return determinant(detail::linearPart(a));
}

template <class T>
XFM_FN maybe<basic_affine<T>> tryInverse(const basic_affine<T>& a) noexcept {
    const maybe<mat<T, 4, 4>> inverted = tryInverse(toMat4(a));
    return inverted ? basic_affine<T>(*inverted) : maybe<basic_affine<T>>{};
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/affine/decomposition.hpp ========
// A matrix taken apart into translation, rotation, scale and shear, and put together again.

namespace xfm {

/// The parts of T R shear(xy, xz, 0, yz, 0, 0) S, where `shear` is (xy, xz, yz).
template <class T>
struct basic_decomposition {
    using value_type = T;

    vec<T, 3> translation;
    basic_quat<T> rotation;
    vec<T, 3> scale;
    vec<T, 3> shear;
};

inline namespace XFM_ISA {

/// m's columns made perpendicular and of unit length: x keeps its direction, and y its plane with x.
/// A mirror stays a mirror. Zero or dependent columns are completed to a rotation.
template <class T>
XFM_FN mat<T, 3, 3> orthonormalize(const mat<T, 3, 3>& m) noexcept {
    mat<T, 3, 3> axes;
    if (detail::frameOf(m.columns[0], m.columns[1], axes)) [[likely]] {
        const T side = dot(axes.columns[2], m.columns[2]);
        const T size = XFM_CONSTANT() && detail::mayOverflow<3>(m.columns[2]) ? 0 : dot(m.columns[2], m.columns[2]);
        if (detail::inSafeRange(size) && size < side * side * detail::trustRatio) [[likely]]
            return {axes.columns[0], axes.columns[1], axes.columns[2] * detail::withSign(T(1), side)};
    }
    const auto g = detail::carefulGramSchmidt(m);
    return {vec<T, 3>(g.axes[0]), vec<T, 3>(g.axes[1]), vec<T, 3>(g.axes[2])};
}

/// The parts from which `compose` rebuilds m, at any scale. The rotation is always a unit quaternion.
/// A mirror shows as a negative scale.x, and a zero column as a zero scale. A column that depends on the
/// earlier ones has no exact answer: it gets a scale below its own rounding and the large shear that rebuilds it.
template <class T>
XFM_FN basic_decomposition<T> decompose(const mat<T, 4, 4>& m) noexcept {
    XFM_CHECK(detail::isAffine(m), "decompose: m has perspective; its last row must be (0, 0, 0, 1)");
    detail::gram_schmidt<detail::as_double<T>> g;
    if (detail::gramSchmidt(mat<T, 3, 3>(m), g)) [[likely]]
        return detail::partsOf(g, m.columns[3].xyz());
    return detail::partsOf(detail::carefulGramSchmidt(mat<T, 3, 3>(m)), m.columns[3].xyz());
}

template <class T>
XFM_FN basic_decomposition<T> decompose(const basic_affine<T>& a) noexcept {
    return decompose(toMat4(a));
}

/// The matrix with these parts.
template <class T>
XFM_FN mat<T, 4, 4> compose(const basic_decomposition<T>& parts) noexcept {
    XFM_CHECK(detail::isRotation(parts.rotation) || detail::isZero(parts.scale),
              "compose: rotation is not a unit quaternion, and would shear; normalize it");
    const detail::as_dmat<T, 3> r = toMat3(basic_quat<detail::as_double<T>>(parts.rotation));
    const detail::as_dvec<T> k = parts.scale;
    const detail::as_dvec<T> h = parts.shear;
    return mat<T, 4, 4>(fromBasis<detail::as_double<T>>(r[0] * k.x, (r[0] * h.x + r[1]) * k.y,
                                                        (r[0] * h.y + r[1] * h.z + r[2]) * k.z, parts.translation));
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/detail/formulas/poses.hpp ========
// The steps that the functions of a trs share.

namespace xfm::detail::inline XFM_ISA {

// q as it looks from the other side of the mirrors in `scale`: M q M, where M holds the scale's signs.
template <real T>
XFM_LEAF basic_quat<T> throughMirrors(const basic_quat<T>& q, const vec<T, 3>& scale) noexcept {
    const bool x = scale.x < 0;
    const bool y = scale.y < 0;
    const bool z = scale.z < 0;
    return basic_quat<T>::xyzw(y != z ? -q.x : q.x, z != x ? -q.y : q.y, x != y ? -q.z : q.z, q.w);
}

// v / scale, and 0 on an axis whose scale is 0.
template <real T>
XFM_LEAF vec<T, 3> unscaled(const vec<T, 3>& v, const vec<T, 3>& scale) noexcept {
    return {scale.x == 0 ? 0 : v.x / scale.x, scale.y == 0 ? 0 : v.y / scale.y, scale.z == 0 ? 0 : v.z / scale.z};
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/affine/trs.hpp ========
// A transform as translation, rotation and scale.

namespace xfm {

/// Scales, then rotates, then translates. Starts as the identity.
template <class T>
struct basic_trs {
    using value_type = T;

    vec<T, 3> translation = XFM_ZEROS_AND_ONES(vec<T, 3>, 0, 0, 0);
    basic_quat<T> rotation = XFM_ZEROS_AND_ONES(basic_quat<T>, 0, 0, 0, 1);
    vec<T, 3> scale = XFM_ZEROS_AND_ONES(vec<T, 3>, 1, 1, 1);

    template <detail::real U>
    XFM_MEMBER explicit operator basic_trs<U>() const noexcept {
        return {vec<U, 3>(translation), basic_quat<U>(rotation), vec<U, 3>(scale)};
    }
};

inline namespace XFM_ISA {

/// Comparison by member.
template <class T>
XFM_FN bool operator==(const basic_trs<T>& a, const basic_trs<T>& b) noexcept {
    return a.translation == b.translation && a.rotation == b.rotation && a.scale == b.scale;
}

/// translate(translation) * toMat4(rotation) * scale(scale), without the products.
template <detail::real T = float>
XFM_HOT mat<T, 4, 4> compose(const vec<T, 3>& translation, const basic_quat<T>& rotation,
                             const vec<T, 3>& scale) noexcept {
    XFM_CHECK(detail::isRotation(rotation) || detail::isZero(scale),
              "compose: rotation is not a unit quaternion, and would shear; normalize it");
    XFM_RETURN_ON_LANES(T, trsMatrix, translation, rotation, scale);
}

/// compose of the three parts.
template <class T>
XFM_HOT mat<T, 4, 4> toMat4(const basic_trs<T>& t) noexcept {
    return compose(t.translation, t.rotation, t.scale);
}

/// From a at t = 0 to b at t = 1: the rotations by slerp, the rest in straight lines.
template <class T, detail::number S>
XFM_FN basic_trs<T> mix(const basic_trs<T>& a, const basic_trs<T>& b, S t) noexcept {
    return {mix(a.translation, b.translation, t), slerp(a.rotation, b.rotation, t), mix(a.scale, b.scale, t)};
}

/// The vector v scaled and rotated, and the point p translated too.
template <detail::deduced..., class T>
XFM_HOT vec<T, 3> transformVector(const basic_trs<T>& t, const vec<detail::given<T>, 3>& v) noexcept {
    return t.rotation * (t.scale * v);
}

template <detail::deduced..., class T>
XFM_HOT vec<T, 3> transformPoint(const basic_trs<T>& t, const vec<detail::given<T>, 3>& p) noexcept {
    return t.translation + transformVector(t, p);
}

/// The vector that t takes to v, and for inverseTransformPoint the point. An axis of zero scale gives 0.
template <class T>
XFM_HOT vec<T, 3> inverseTransformVector(const basic_trs<T>& t, const vec<T, 3>& v) noexcept {
    return detail::unscaled(conjugate(t.rotation) * v, t.scale);
}

template <class T>
XFM_HOT vec<T, 3> inverseTransformPoint(const basic_trs<T>& t, const vec<T, 3>& p) noexcept {
    return inverseTransformVector(t, p - t.translation);
}

/// The trs that applies b, then a. It equals the product of their matrices if a's scales have one magnitude, mirrors
/// included, or if b does not rotate. Otherwise that product has shear, and only the translations agree:
/// toAffine(a) * b is the exact one.
template <class T>
XFM_HOT basic_trs<T> operator*(const basic_trs<T>& a, const basic_trs<T>& b) noexcept {
    return {transformPoint(a, b.translation), a.rotation * detail::throughMirrors(b.rotation, a.scale),
            a.scale * b.scale};
}

/// The x for which parent * x is child. On an axis where the parent's scale is 0, x has translation and scale 0.
template <class T>
XFM_HOT basic_trs<T> relativeTo(const basic_trs<T>& child, const basic_trs<T>& parent) noexcept {
    return {inverseTransformPoint(parent, child.translation),
            detail::throughMirrors(conjugate(parent.rotation) * child.rotation, parent.scale),
            detail::unscaled(child.scale, parent.scale)};
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/affine/together.hpp ========
// Where mat4, affine and trs meet: conversions, mixed products, and what a trs does by way of its matrix.

namespace xfm::inline XFM_ISA {

/// The matrix of t.
template <class T>
XFM_HOT basic_affine<T> toAffine(const basic_trs<T>& t) noexcept {
    const mat<T, 4, 4> m = toMat4(t);
    return {m.columns[0].xyz(), m.columns[1].xyz(), m.columns[2].xyz(), m.columns[3].xyz()};
}

/// The parts that `decompose` finds, without the shear.
template <class T>
XFM_FN basic_trs<T> toTrs(const basic_decomposition<T>& parts) noexcept {
    return {parts.translation, parts.rotation, parts.scale};
}

template <class T>
XFM_FN basic_trs<T> toTrs(const mat<T, 4, 4>& m) noexcept {
    return toTrs(decompose(m));
}

template <class T>
XFM_FN basic_trs<T> toTrs(const basic_affine<T>& a) noexcept {
    return toTrs(decompose(a));
}

/// Any of a mat4, a mat3, an affine, a trs, a quaternion and a dual quaternion as another. toMat3 and toQuat leave the
/// translation out, and toQuat needs the rest to be a rotation.
template <detail::deduced..., detail::spatial X>
XFM_HOT mat<typename X::value_type, 4, 4> toMat4(const X& x) noexcept
    requires detail::matrix<X>
{
    return mat<typename X::value_type, 4, 4>(x);
}

template <detail::deduced..., detail::spatial X>
XFM_HOT mat<typename X::value_type, 3, 3> toMat3(const X& x) noexcept {
    return mat<typename X::value_type, 3, 3>(x);
}

template <detail::deduced..., detail::spatial X>
XFM_HOT basic_affine<typename X::value_type> toAffine(const X& x) noexcept {
    return basic_affine<typename X::value_type>(x);
}

template <detail::deduced..., detail::placement X>
XFM_HOT basic_quat<typename X::value_type> toQuat(const X& x) noexcept {
    return toQuat(toMat4(x));
}

template <detail::deduced..., detail::spatial X, class T = typename X::value_type>
XFM_FN basic_trs<T> toTrs(const X& x) noexcept {
    if constexpr (detail::same<X, basic_trs<T>>) return x;
    else if constexpr (detail::same<X, basic_quat<T>>) return {.rotation = x};
    else return toTrs(toMat4(x));
}

/// The transform that applies b, then a, as the more general of the two types.
template <class T>
XFM_HOT mat<T, 4, 4> operator*(const mat<T, 4, 4>& a, const basic_affine<T>& b) noexcept {
    return a * toMat4(b);
}

template <class T>
XFM_HOT mat<T, 4, 4> operator*(const basic_affine<T>& a, const mat<T, 4, 4>& b) noexcept {
    return toMat4(a) * b;
}

template <class T>
XFM_HOT mat<T, 4, 4> operator*(const mat<T, 4, 4>& a, const basic_trs<T>& b) noexcept {
    return a * toMat4(b);
}

template <class T>
XFM_HOT mat<T, 4, 4> operator*(const basic_trs<T>& a, const mat<T, 4, 4>& b) noexcept {
    return toMat4(a) * b;
}

template <class T>
XFM_HOT basic_affine<T> operator*(const basic_affine<T>& a, const basic_trs<T>& b) noexcept {
    return a * toAffine(b);
}

template <class T>
XFM_HOT basic_affine<T> operator*(const basic_trs<T>& a, const basic_affine<T>& b) noexcept {
    return toAffine(a) * b;
}

template <class T>
XFM_INLINE XFM_DEVICE constexpr basic_affine<T>& operator*=(basic_affine<T>& a, const basic_trs<T>& b) noexcept {
    return a = a * b;
}

template <class T>
XFM_INLINE XFM_DEVICE constexpr basic_trs<T>& operator*=(basic_trs<T>& a, const basic_trs<T>& b) noexcept {
    return a = a * b;
}

/// The transform that undoes t. It scales after it rotates, which takes an affine. A zero scale gives NaN.
template <detail::deduced..., class T>
XFM_HOT basic_affine<T> inverse(const basic_trs<T>& t) noexcept {
    if (t.scale.x == 0 || t.scale.y == 0 || t.scale.z == 0) [[unlikely]] {
        const vec<T, 3> nan(detail::notANumber<T>());
        return {nan, nan, nan, nan};
    }
    const mat<T, 3, 3> back = toMat3(conjugate(t.rotation));
    const auto& c = back.columns;
    return {c[0] / t.scale, c[1] / t.scale, c[2] / t.scale, -(back * t.translation) / t.scale};
}

template <detail::deduced..., class T>
XFM_HOT basic_affine<T> affineInverse(const basic_trs<T>& t) noexcept {
    return inverse(t);
}

template <detail::deduced..., class T>
XFM_HOT basic_affine<T> rigidInverse(const basic_trs<T>& t) noexcept {
    return rigidInverse(toAffine(t));
}

/// The inverse, or nothing where a T cannot hold it, as at a zero scale.
template <detail::deduced..., class T>
XFM_FN maybe<basic_affine<T>> tryInverse(const basic_trs<T>& t) noexcept {
    const basic_affine<T> inverted = inverse(t);
    for (const vec<T, 3>& c : inverted.columns) {
        if (!detail::isFinite(c.x) || !detail::isFinite(c.y) || !detail::isFinite(c.z)) return {};
    }
    return inverted;
}

/// As for a mat4.
template <detail::deduced..., class T>
XFM_HOT vec<T, 3> transformNormal(const basic_trs<T>& t, const vec<detail::given<T>, 3>& n) noexcept {
    return transformNormal(toMat4(t), n);
}

template <class T>
XFM_HOT vec<T, 4> transformTangent(const basic_trs<T>& t, const vec<T, 4>& tangent) noexcept {
    return transformTangent(toMat4(t), tangent);
}

template <detail::deduced..., class T>
XFM_HOT mat<T, 3, 3> normalMatrix(const basic_trs<T>& t) noexcept {
    return normalMatrix(toMat4(t));
}

template <detail::deduced..., class T>
XFM_HOT T determinant(const basic_trs<T>& t) noexcept {
    return determinant(toAffine(t));
}

// Any call that exists is more specialised than these. Each stands on one line, which GCC quotes.
// clang-format off
template <detail::deduced..., detail::transformer M, detail::movable X>
X transformPoint(const M&, const X&) XFM_REFUSED("match the scalars, as in dmat4(m); for a quat or a mat3, write q * p");
template <detail::deduced..., detail::transformer M, detail::movable X>
X transformVector(const M&, const X&) XFM_REFUSED("match the scalars, as in dmat4(m); for a quat or a mat3, write q * v");
template <detail::deduced..., detail::transformer M, detail::movable X>
X transformNormal(const M&, const X&) XFM_REFUSED("match the scalars, as in dmat4(m); for a quat, write q * n");
template <detail::deduced..., detail::transformer M, detail::movable X>
X transformTangent(const M&, const X&) XFM_REFUSED("match the scalars, as in dmat4(m); for a quat, write toMat3(q)");
// clang-format on

} // namespace xfm::inline XFM_ISA

// ======== xfm/affine/two_d.hpp ========
// A 2D transform put together, taken apart, and carried into 3D.

namespace xfm {

/// The parts of translate(translation) * rotate(angle) * shear(shear, 0) * scale(scale).
template <class T>
struct basic_decomposition2d {
    using value_type = T;

    vec<T, 2> translation;
    T angle;
    vec<T, 2> scale;
    T shear;
};

inline namespace XFM_ISA {

/// translate(translation) * rotate(angle) * scale(scale), without the products.
template <detail::real T = float, detail::number A>
XFM_HOT mat<T, 3, 3> compose(const vec<T, 2>& translation, A angle, const vec<T, 2>& scale) noexcept {
    const detail::sines a = detail::sinCos<T>(static_cast<T>(angle));
    return {{a.cos * scale.x, a.sin * scale.x, 0}, {-a.sin * scale.y, a.cos * scale.y, 0}, {translation, 1}};
}

/// The matrix with these parts.
template <detail::deduced..., class T>
XFM_FN mat<T, 3, 3> compose(const basic_decomposition2d<T>& parts) noexcept {
    const detail::sines a = detail::sinCos<T>(parts.angle);
    const detail::as_dvec<T, 2> x(a.cos, a.sin);
    const detail::as_dvec<T, 2> y(-a.sin, a.cos);
    return {{vec<T, 2>(x * parts.scale.x), 0},
            {vec<T, 2>((x * parts.shear + y) * parts.scale.y), 0},
            {parts.translation, 1}};
}

/// The parts from which `compose` rebuilds m, with an angle from -pi to pi. As in `decompose`, a mirror shows as a
/// negative scale.x and a zero column as a zero scale, and a y along x gets a tiny scale and a large shear.
template <class T>
XFM_FN basic_decomposition2d<T> decompose2d(const mat<T, 3, 3>& m) noexcept {
    XFM_CHECK(detail::isAffine(m), "decompose2d: m has perspective; its last row must be (0, 0, 1)");
    const detail::as_dvec<T, 2> x = m.columns[0].xy();
    const detail::as_dvec<T, 2> y = m.columns[1].xy();
    if (detail::isZero(x)) return {m.columns[2].xy(), T(detail::arcTangent<T>(-y.x, y.y)), {0, length(y)}, 0};

    const auto u = detail::wideDirection(m.columns[0].xy());
    const auto v = detail::wideDirection(m.columns[1].xy());
    const double sign = static_cast<double>(cross(u, v)) < 0 ? -1 : 1;
    // y in the turned frame, at unit length.
    const auto turned = normalize(detail::as_dvec<T, 2>(dot(u, v), cross(u, v)) * sign);
    const double height = detail::most(turned.y, detail::epsilon<T> / 4.);
    const detail::as_dvec<T, 2> axis = detail::rescaled(x) * sign;
    return {m.columns[2].xy(),
            T(detail::arcTangent<T>(axis.y, axis.x)),
            {length(x) * sign, length(y) * height},
            T(turned.x / height)};
}

/// The mat4 that does to x and y what the 2D m does, and leaves z alone.
template <class T>
XFM_HOT mat<T, 4, 4> embed2d(const mat<T, 3, 3>& m) noexcept {
    const auto& [x, y, t] = m.columns;
    // clang-format off
    return detail::byRows<T>(x.x, y.x, 0, t.x,
                             x.y, y.y, 0, t.y,
                             0,   0,   1, 0,
                             x.z, y.z, 0, t.z);
    // clang-format on
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/affine.hpp ========
// Transforms without perspective: as 48 bytes, as translation, rotation and scale, and back again.

// ======== xfm/detail/formulas/axes.hpp ========
// A change of coordinate system, which only reorders and negates.

namespace xfm::detail::inline XFM_ISA {

// Axis i of the result is axis source[i] of the input, times sign[i].
struct axis_map {
    int source[3]{0, 1, 2};
    int sign[3]{1, 1, 1};

    // The directions are numbered +x, -x, +y and so on.
    template <class System>
    XFM_INLINE XFM_DEVICE constexpr axis_map(System from, System to) noexcept {
        XFM_CHECK(spans(from) && spans(to), "axis_system: right, up and forward must lie along three different axes");
        join(static_cast<unsigned>(from.right), static_cast<unsigned>(to.right));
        join(static_cast<unsigned>(from.up), static_cast<unsigned>(to.up));
        join(static_cast<unsigned>(from.forward), static_cast<unsigned>(to.forward));
    }

    template <class System>
    XFM_LEAF static bool spans(System s) noexcept {
        const auto bit = [](auto direction) { return 1U << (static_cast<unsigned>(direction) / 2 & 7); };
        return (bit(s.right) | bit(s.up) | bit(s.forward)) == 7;
    }

    XFM_INLINE XFM_DEVICE constexpr void join(unsigned from, unsigned to) noexcept {
        source[to / 2 % 3] = static_cast<int>(from / 2 % 3);
        sign[to / 2 % 3] = from % 2 == to % 2 ? 1 : -1;
    }

    XFM_LEAF int determinant() const noexcept {
        return sign[0] * sign[1] * sign[2] * (source[1] == (source[0] + 1) % 3 ? 1 : -1);
    }

    template <class T>
    XFM_LEAF vec<T, 3> reordered(const vec<T, 3>& v) const noexcept {
        return {v[source[0]], v[source[1]], v[source[2]]};
    }

    template <class T>
    XFM_LEAF vec<T, 3> operator()(const vec<T, 3>& v) const noexcept {
        return reordered(v) * vec<T, 3>(sign[0], sign[1], sign[2]);
    }
};

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/formulas/shapes.hpp ========
// One shape against a matrix, a ray or six planes. Each that returns a bool leaves the work to careful/shapes.hpp
// when it is false.

namespace xfm::detail::inline XFM_ISA {

// Neither empty nor NaN.
template <real T>
XFM_LEAF bool isOrdered(const basic_aabb<T>& box) noexcept {
    return box.lower.x <= box.upper.x && box.lower.y <= box.upper.y && box.lower.z <= box.upper.z;
}

// In double. False for a sliver whose cross product cancels there, and for numbers out of range.
template <real T>
XFM_LEAF bool triangleNormal(const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c, vec<T, 3>& normal) noexcept {
    if (XFM_CONSTANT() && mayOverflow<4>(a, b, c)) return false;
    const as_dvec<T> ab = as_dvec<T>(b) - as_dvec<T>(a);
    const as_dvec<T> ac = as_dvec<T>(c) - as_dvec<T>(a);
    const as_dvec<T> n = cross(ab, ac);
    const double squared = dot(n, n);
    const double along = dot(ab, ac);
    if (!inSafeRange(squared) || (same<T, double> && !(along * along < 4 * squared))) return false;
    normal = vec<T, 3>(n * (1 / root(squared)));
    return true;
}

// The point of an ordered box that is nearest to p.
template <real T>
XFM_LEAF vec<T, 3> heldIn(const basic_aabb<T>& box, const vec<T, 3>& p) noexcept {
    return {lesser(box.upper.x, greater(box.lower.x, p.x)), lesser(box.upper.y, greater(box.lower.y, p.y)),
            lesser(box.upper.z, greater(box.lower.z, p.z))};
}

// (upper + sign * lower) / 2, and zero for an empty box. Each side is halved and made finite first.
template <class L, class T>
XFM_LEAF vec<T, 3> halfSum(const basic_aabb<T>& box, given<T> sign) noexcept {
    const L lower = permute<0, 1, 2, 2>(L{box.lower.x, box.lower.y, box.lower.z, box.upper.x});
    const L upper = permute<1, 2, 3, 3>(L{box.lower.z, box.upper.x, box.upper.y, box.upper.z});
    if (lessBits(upper, lower) != 0) [[unlikely]]
        return {};
    const L limit = L{} + largest<T> / 2;
    return xyzOf<T>(lesser(limit, greater(L{} - limit, upper * T(0.5))) +
                    lesser(limit, greater(L{} - limit, lower * (sign / 2))));
}

// The box around an ordered one and two corners, whose NaN it takes on.
template <real T>
XFM_LEAF basic_aabb<T> grownTo(const basic_aabb<T>& box, const vec<T, 3>& low, const vec<T, 3>& high) noexcept {
    return {{lesser(box.lower.x, low.x), lesser(box.lower.y, low.y), lesser(box.lower.z, low.z)},
            {greater(box.upper.x, high.x), greater(box.upper.y, high.y), greater(box.upper.z, high.z)}};
}

// False for an empty box, for NaN and for a side that stands for no bound.
template <class L, class M, class T>
XFM_LEAF bool movedBox(const M& m, const basic_aabb<T>& box, basic_aabb<T>& result) noexcept {
    const vec<T, 3>& low = box.lower;
    const vec<T, 3>& high = box.upper;
    const L front{low.x, low.y, low.z, high.x};
    const L back{low.z, high.x, high.y, high.z};
    const L limit = L{} + largest<T>;
    const unsigned ordinary = lessBits(magnitude(front), limit) & lessBits(magnitude(back), limit) &
                              ~(lessBits(permute<1, 2, 3, 3>(back), front) & 7);
    if (ordinary != 15) [[unlikely]]
        return false;
    const box_sides<L> sides = sidesUnder(loadColumns<L>(m), low, high);
    result = {xyzOf<T>(sides.lower), xyzOf<T>(sides.upper)};
    return true;
}

// False for a matrix that is zero, tiny or huge.
template <class L, class T>
XFM_LEAF bool stretchUnder(const mat<T, 4, 4>& m, T& stretch) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(m.columns[0], m.columns[1], m.columns[2])) return false;
    const quad<L> c = loadColumns<L>(m);
    const quad<L> a = transposed<L>({c.x, c.y, c.z, c.x}); // a column to each lane
    const L each = stretchOf(a, quad<L>{yzx(a.x), yzx(a.y), yzx(a.z), a.w}, quad<L>{zxy(a.x), zxy(a.y), zxy(a.z), a.w});
    const T squared = greater(greater(each, yzx(each)), zxy(each))[0];
    if (lessBits(each, L{} + safeLimit<T>) != 15 || squared < 1 / safeLimit<T>) [[unlikely]]
        return false;
    stretch = root(squared);
    return true;
}

// Planes First to First + 3 of a view volume, one to a lane.
template <class L, int First, class T>
XFM_LEAF quad<L> planesOf(const basic_view_volume<T>& volume) noexcept {
    const basic_plane<T>* const p = volume.planes + First;
    return transposed<L>({L{p[0].normal.x, p[0].normal.y, p[0].normal.z, p[0].d},
                          L{p[1].normal.x, p[1].normal.y, p[1].normal.z, p[1].d},
                          L{p[2].normal.x, p[2].normal.y, p[2].normal.z, p[2].d},
                          L{p[3].normal.x, p[3].normal.y, p[3].normal.z, p[3].d}});
}

template <class L, class T>
XFM_LEAF bool sphereOutside(const basic_view_volume<T>& volume, const basic_sphere<T>& s) noexcept {
    const L lowest = L{} + lowestVisible<T, T>({s.center.x, s.center.y, s.center.z, s.radius});
    return (lessBits(height(planesOf<L, 0>(volume), s.center), lowest) |
            lessBits(height(planesOf<L, 2>(volume), s.center), lowest)) != 0;
}

// Of the corner that is farthest along each plane's normal.
template <class T, class L>
XFM_LEAF L cornerHeights(quad<L> planes, const quad<L>& low, const quad<L>& high) noexcept {
    planes.w = lesser(L{} + 2 * vast<T>, planes.w);
    return height(planes, quad<L>{whereLess(L{}, planes.x, high.x, low.x), whereLess(L{}, planes.y, high.y, low.y),
                                  whereLess(L{}, planes.z, high.z, low.z), planes.w});
}

template <class L, class T>
XFM_LEAF bool boxOutside(const basic_view_volume<T>& volume, const basic_aabb<T>& box) noexcept {
    const L lower = bounded<T>(L{box.lower.x, box.lower.y, box.lower.z, box.upper.x});
    const L upper = bounded<T>(permute<1, 2, 3, 1>(L{box.lower.z, box.upper.x, box.upper.y, box.upper.z}));
    const quad<L> low = spread(loosened<T, -1>(lower));
    const quad<L> high = spread(loosened<T, 1>(upper));
    return (lessBits(upper, lower) | lessBits(cornerHeights<T>(planesOf<L, 0>(volume), low, high), L{}) |
            lessBits(cornerHeights<T>(planesOf<L, 2>(volume), low, high), L{})) != 0;
}

// A hit if t is ahead and a T can hold it.
template <real T>
XFM_LEAF maybe<T> hitAt(double t) noexcept {
    const bool ahead = magnitudeBits(t) <= magnitudeBits(double{largest<T>}) && !(t < 0);
    maybe<T> hit = static_cast<T>(__builtin_bit_cast(double, ahead ? magnitudeBits(t) : 0));
    hit.present = ahead ? 1 : 0;
    return hit;
}

// Where a ray that starts at this height above a plane, and climbs at this rate, meets it.
template <real T, class W>
XFM_LEAF maybe<T> planeHit(W height, W rate) noexcept {
    const auto above = static_cast<double>(height);
    const auto speed = static_cast<double>(rate);
    if (speed == 0) [[unlikely]]
        return above == 0 ? T(0) : maybe<T>{};
    return hitAt<T>(-above / speed);
}

// Whether a sum of these terms, and perhaps of one more, has a sign that rounding cannot change.
template <real T>
XFM_LEAF bool hasPlainSign(T sum, const vec<T, 3>& terms) noexcept {
    const T noise = (magnitude(terms.x) + magnitude(terms.y) + magnitude(terms.z)) * (8 * epsilon<T>);
    return inSafeRange(magnitude(sum)) && noise < magnitude(sum);
}

// The slab test. False for a ray along a face, for a graze, and for numbers out of range.
template <class L, class T>
XFM_LEAF bool slabHit(const basic_ray<T>& r, const basic_aabb<T>& box, maybe<T>& hit) noexcept {
    if (XFM_CONSTANT() && (mayOverflow<2>(r) || mayOverflow<2>(box))) return false;
    const L origin = permute<0, 1, 2, 2>(L{r.origin.x, r.origin.y, r.origin.z, r.direction.x});
    const L d = permute<1, 2, 3, 3>(L{r.origin.z, r.direction.x, r.direction.y, r.direction.z});
    const L lower = permute<0, 1, 2, 2>(L{box.lower.x, box.lower.y, box.lower.z, box.upper.x});
    const L upper = permute<1, 2, 3, 3>(L{box.lower.z, box.upper.x, box.upper.y, box.upper.z});
    const L below = lower - origin;
    const L above = upper - origin;
    const L reach = magnitude(d) * T(0x1p60);
    if ((lessBits(magnitude(below), reach) & lessBits(magnitude(above), reach) & ~lessBits(upper, lower)) != 15)
        [[unlikely]]
        return false;
    const L enters = lesser(below / d, above / d);
    const L leaves = greater(below / d, above / d);
    const T enter = greater(greater(greater(enters, yzx(enters)), zxy(enters))[0], T(0));
    const T leave = lesser(lesser(leaves, yzx(leaves)), zxy(leaves))[0];
    hit.value = enter < leave ? enter : 0;
    hit.present = enter < leave ? 1 : 0;
    return magnitude(leave - enter) > 8 * epsilon<T> * enter;
}

// Whether a ray misses a sphere by more than rounding could change.
template <real T>
XFM_LEAF bool plainlyMisses(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(r, s)) return false;
    const vec<T, 3> toCenter = s.center - r.origin;
    const T distance = dot(toCenter, toCenter);
    const T speed = dot(r.direction, r.direction);
    const T approach = greater(dot(toCenter, r.direction), T(0));
    const T radius = lesser(T(0x1p60), s.radius);
    return approach * approach < speed * (distance * (1 - 32 * epsilon<T>)-radius * radius) &&
           inSafeRange(speed * distance) && lesser(speed, distance) > 1 / safeLimit<T> && s.radius < T(0x1p60);
}

// Where a ray meets a solid sphere, in the precision W, with the centre relative to its origin.
template <real T, class W>
XFM_LEAF maybe<T> sphereHit(const vec<W, 3>& toCenter, W radius, const vec<W, 3>& d) noexcept {
    const auto outside = static_cast<double>(dot(toCenter, toCenter) - radius * radius);
    const auto approach = static_cast<double>(dot(toCenter, d));
    if (static_cast<double>(radius) < 0 || isNan(approach)) return {};
    if (outside <= 0) return T(0);
    // The discriminant from the distance at closest approach, which stays accurate for a small, far sphere.
    const vec<W, 3> miss = cross(toCenter, d);
    const auto discriminant = static_cast<double>(dot(d, d) * radius * radius - dot(miss, miss));
    if (approach <= 0 || discriminant < 0) return {};
    return hitAt<T>(outside / (approach + root(discriminant)));
}

// How far a ray's line is inside the triangle abc: 1 or -1 if that is more than rounding could change, or else 0.
// The three weights are Moller and Trumbore's (1997), before their division.
template <real T>
XFM_LEAF int plainSide(const basic_ray<T>& r, const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(r, r, mat<T, 3, 3>(a, b, c), mat<T, 3, 3>(a, b, c))) return 0;
    const vec<T, 3> ab = b - a;
    const vec<T, 3> ac = c - a;
    const vec<T, 3> toOrigin = r.origin - a;
    const vec<T, 3> moment = cross(toOrigin, r.direction);
    const T u = dot(ac, moment);
    const T v = -dot(ab, moment);
    const T w = dot(cross(ac, ab), r.direction) - u - v;
    const T low = lesser(lesser(u, v), w);
    const T high = greater(greater(u, v), w);
    const T outside = lesser(-low, high);

    const T edges = dot(ab, ab) + dot(ac, ac);
    const T speed = dot(r.direction, r.direction);
    const T terms = edges * speed * (dot(toOrigin, toOrigin) + edges);
    const T noise = terms * (1024 * epsilon<T> * epsilon<T>);
    if (!(outside * outside > noise && inSafeRange(noise) && lesser(edges, speed) > 1 / safeLimit<T>)) return 0;
    return outside > 0 ? -1 : 1;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/shapes.hpp ========
// Shapes that are empty, unbounded, tiny or huge, and rays that graze them.

namespace xfm::detail::inline XFM_ISA {

template <real T>
XFM_RARE basic_aabb<T> carefulMerge(basic_aabb<T> a, basic_aabb<T> b) noexcept {
    if (isEmpty(a)) return b;
    if (isEmpty(b)) return a;
    for (int i = 0; i < 3; ++i) {
        a.lower[i] = least(a.lower[i], b.lower[i]);
        a.upper[i] = most(a.upper[i], b.upper[i]);
    }
    return a;
}

template <real T>
XFM_RARE vec<T, 3> carefulTriangleNormal(vec<T, 3> a, vec<T, 3> b, vec<T, 3> c) noexcept {
    const auto edge = [&a](const vec<T, 3>& to) {
        const vec<wide<T>, 3> exact = widened(to) - widened(a);
        return exact * wide<T>(rangeScale<T>(largestMagnitude(as_dvec<T>(exact))));
    };
    return vec<T, 3>(normalize(as_dvec<T>(cross(edge(b), edge(c)))));
}

// A side that is the largest number or infinite stands for no bound, and stays so on each axis that it reaches.
template <real T>
XFM_RARE basic_aabb<T> carefulMovedBox(mat<T, 4, 4> m, basic_aabb<T> box) noexcept {
    if (isEmpty(box)) return basic_aabb<T>::empty();
    const auto extreme = [&m](int r, const vec<T, 3>& along, const vec<T, 3>& against) {
        T sum = m[3][r];
        for (int c = 0; c < 3; ++c) {
            const T side = m[c][r] < 0 ? against[c] : along[c];
            if (m[c][r] != 0 && magnitude(side) >= largest<T>) return timesSign(side, m[c][r]);
            if (m[c][r] != 0) sum += m[c][r] * side;
        }
        return sum;
    };
    basic_aabb<T> result;
    for (int r = 0; r < 3; ++r) {
        result.lower[r] = extreme(r, box.lower, box.upper);
        result.upper[r] = extreme(r, box.upper, box.lower);
    }
    return result;
}

template <real T>
XFM_RARE T carefulStretch(mat<T, 3, 3> m) noexcept {
    const T size = largestMagnitude(m);
    if (size == 0 || !isFinite(size)) return size;
    const auto column = [&m, unit = unitScale(size)](int c) { return settledAs<T>(m[c] * unit); };
    return opaque(root(squaredStretch(column(0), column(1), column(2)))) / unitScale(size);
}

// Every hit in double comes to these two, so they are not marked as rare.
template <real T>
XFM_FN maybe<T> carefulRaycast(basic_ray<T> r, basic_plane<T> p) noexcept {
    using W = wide<T>;
    const double unit = rangeScale<T>(largestMagnitude(p.normal));
    const vec<W, 3> normal(as_dvec<T>(p.normal) * unit);
    return planeHit<T>(dot(normal, widened(r.origin)) + W(p.d * unit), dot(normal, widened(r.direction)));
}

template <real T>
XFM_FN maybe<T> carefulRaycast(basic_ray<T> r, basic_sphere<T> s) noexcept {
    using W = wide<T>;
    s.radius = lesser(vast<T>, s.radius);
    const double size = rangeScale<T>(largestMagnitude(vec<T, 4>(s.center - r.origin, s.radius)));
    const double speed = rangeScale<T>(largestMagnitude(r.direction));
    const maybe<double> t = sphereHit<as_double<T>>((widened(s.center) - widened(r.origin)) * W(size),
                                                    W(s.radius * size), vec<W, 3>(as_dvec<T>(r.direction) * speed));
    return t ? hitAt<T>(opaque(t.value / size) * speed) : maybe<T>{};
}

template <real T>
XFM_RARE maybe<T> carefulRaycast(basic_ray<T> r, basic_aabb<T> box) noexcept {
    if (isEmpty(box)) return {};
    const auto over = [](double distance, double speed) {
        const bool overflows = magnitude(speed) < 1 && magnitude(distance) > largest<double> * magnitude(speed);
        return overflows ? infinityLike<double>(timesSign(distance, speed)) : distance / speed;
    };
    double enter = 0;
    double leave = largest<double>;
    for (int i = 0; i < 3; ++i) {
        const double below = static_cast<double>(box.lower[i]) - r.origin[i];
        const double above = static_cast<double>(box.upper[i]) - r.origin[i];
        if (r.direction[i] == 0) {
            if (!(below <= 0 && above >= 0)) return {};
        } else {
            enter = most(enter, over(r.direction[i] > 0 ? below : above, r.direction[i]));
            leave = least(leave, over(r.direction[i] > 0 ? above : below, r.direction[i]));
        }
    }
    return enter <= leave ? hitAt<T>(enter) : maybe<T>{};
}

// For a line that is plainly inside the triangle, where the ray meets its plane. That cancels for a slanting ray.
template <real T>
XFM_FN maybe<T> throughTriangle(const basic_ray<T>& r, const vec<T, 3>& a, const vec<T, 3>& b,
                                const vec<T, 3>& c) noexcept {
    const vec<wide<T>, 3> normal = cross(widened(b) - widened(a), widened(c) - widened(a));
    return planeHit<T>(dot(normal, widened(r.origin) - widened(a)), dot(normal, widened(r.direction)));
}

// Where the corners, projected along the ray, lie on one line with it: the nearest crossing of an edge.
template <real T>
XFM_FN T edgeOnHit(const vec<T, 3> (&corners)[3]) noexcept {
    const vec<T, 3> spread = abs(corners[0]) + abs(corners[1]) + abs(corners[2]);
    const int across = spread.x < spread.y ? 1 : 0;
    T first = largest<T>;
    T last = -1;
    for (int i = 0; i < 3; ++i) {
        const vec<T, 3>& a = corners[i];
        const vec<T, 3>& b = corners[(i + 1) % 3];
        if (a[across] != 0 && timesSign(b[across], a[across]) >= 0) continue;
        const T z = a[across] == 0 ? a.z : mix(a, b, a[across] / (a[across] - b[across])).z;
        first = least(first, z);
        last = most(last, z);
    }
    return last < 0 ? -1 : most(first, T(0));
}

// As Woop, Benthin and Wald (2013): shear each corner until the ray is the z axis, where the side of an edge that
// it passes is an exact sign.
template <real T>
XFM_RARE maybe<T> carefulRaycast(basic_ray<T> r, vec<T, 3> a, vec<T, 3> b, vec<T, 3> c) noexcept {
    using W = wide<T>;
    const bool still = isZero(r.direction);
    const double speed = rangeScale<T>(largestMagnitude(r.direction));
    const as_dvec<T> d = still ? as_dvec<T>(0, 0, 1) : settledAs<double>(as_dvec<T>(r.direction) * speed);
    const as_dvec<T> reach = abs(d);
    const int z = reach.x > reach.y && reach.x > reach.z ? 0 : reach.y > reach.z ? 1 : 2;
    const double size = rangeScale<T>(largestMagnitude(mat<T, 3, 3>(a - r.origin, b - r.origin, c - r.origin)));
    const auto shear = [&](const vec<T, 3>& corner) {
        const vec<W, 3> p = settledAs<W>((widened(corner) - widened(r.origin)) * W(size));
        const auto side = [&](int i) { return opaque(opaque(p[i] * W(d[z])) - opaque(p[z] * W(d[i]))); };
        return as_dvec<T>(side((z + 1) % 3), side((z + 2) % 3), static_cast<double>(p[z]) / d[z]);
    };
    const as_dvec<T> p[3] = {shear(a), shear(b), shear(c)};
    const auto area = [](const as_dvec<T>& u, const as_dvec<T>& v) { return exactDifference(u.x, v.y, u.y, v.x); };
    const as_dvec<T> weights(area(p[1], p[2]), area(p[2], p[0]), area(p[0], p[1]));
    if ((weights.x < 0 || weights.y < 0 || weights.z < 0) && (weights.x > 0 || weights.y > 0 || weights.z > 0))
        return {};
    const double t = isZero(weights)
                         ? edgeOnHit(p)
                         : dot(weights, as_dvec<T>(p[0].z, p[1].z, p[2].z)) / (weights.x + weights.y + weights.z);
    return still && t != 0 ? maybe<T>{} : hitAt<T>(opaque(t / size) * speed);
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/shapes/types.hpp ========
// Planes, rays, spheres and boxes.
// Each converts to the other scalar type when asked, as in dsphere(s).

namespace xfm {

/// The points where dot(normal, p) + d is zero. With a unit normal, that is the signed distance.
template <class T>
struct basic_plane {
    using value_type = T;
    vec<T, 3> normal;
    T d;

    template <detail::real U>
    XFM_MEMBER explicit operator basic_plane<U>() const noexcept {
        return {vec<U, 3>(normal), detail::narrowed<U>(d)};
    }
};

/// The points origin + t * direction for t >= 0. The direction may have any length.
template <class T>
struct basic_ray {
    using value_type = T;
    vec<T, 3> origin;
    vec<T, 3> direction;

    template <detail::real U>
    XFM_MEMBER explicit operator basic_ray<U>() const noexcept {
        return {vec<U, 3>(origin), vec<U, 3>(direction)};
    }
};

/// A solid ball. It is empty if its radius is negative.
template <class T>
struct basic_sphere {
    using value_type = T;
    vec<T, 3> center;
    T radius;

    template <detail::real U>
    XFM_MEMBER explicit operator basic_sphere<U>() const noexcept {
        const U size = detail::narrowed<U>(radius);
        return {vec<U, 3>(center), radius < 0 && size == 0 ? -1 : size};
    }
};

/// A solid box along the axes, faces included. It is empty if lower exceeds upper on any axis.
template <class T>
struct basic_aabb {
    using value_type = T;
    vec<T, 3> lower;
    vec<T, 3> upper;

    /// The box to start merging into. It intersects nothing.
    [[nodiscard]] XFM_MEMBER static basic_aabb empty() noexcept {
        return {vec<T, 3>(detail::largest<T>), vec<T, 3>(-detail::largest<T>)};
    }

    template <detail::real U>
    XFM_MEMBER explicit operator basic_aabb<U>() const noexcept {
        const basic_aabb<U> box{
            {detail::narrowed<U>(lower.x), detail::narrowed<U>(lower.y), detail::narrowed<U>(lower.z)},
            {detail::narrowed<U>(upper.x), detail::narrowed<U>(upper.y), detail::narrowed<U>(upper.z)}};
        return isEmpty(*this) && !isEmpty(box) ? basic_aabb<U>::empty() : box;
    }
};

inline namespace XFM_ISA {

/// Comparison by member.
template <class T>
XFM_FN bool operator==(const basic_plane<T>& a, const basic_plane<T>& b) noexcept {
    return a.normal == b.normal && a.d == b.d;
}

template <class T>
XFM_FN bool operator==(const basic_ray<T>& a, const basic_ray<T>& b) noexcept {
    return a.origin == b.origin && a.direction == b.direction;
}

template <class T>
XFM_FN bool operator==(const basic_sphere<T>& a, const basic_sphere<T>& b) noexcept {
    return a.center == b.center && a.radius == b.radius;
}

template <class T>
XFM_FN bool operator==(const basic_aabb<T>& a, const basic_aabb<T>& b) noexcept {
    return a.lower == b.lower && a.upper == b.upper;
}

/// The plane through `point` with this normal, made unit. A zero normal stays zero.
template <detail::real T = float>
XFM_FN basic_plane<T> planeFromNormal(const vec<T, 3>& normal, const vec<T, 3>& point) noexcept {
    const vec<T, 3> n = normalize(normal);
    return {n, -dot(n, point)};
}

/// The plane through three points, which run counter-clockwise as seen from where its unit normal points.
/// Points on one line give a zero normal and d.
template <detail::real T = float>
XFM_HOT basic_plane<T> planeFromPoints(const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c) noexcept {
    vec<T, 3> n;
    if (!detail::triangleNormal(a, b, c, n)) n = detail::carefulTriangleNormal(a, b, c);
    return {n, -dot(n, a)};
}

/// The same plane with a unit normal. One with a zero normal stays as it is.
template <detail::deduced..., class T>
XFM_FN basic_plane<T> normalize(const basic_plane<T>& p) noexcept {
    if (detail::isZero(p.normal)) return p;
    return {normalize(p.normal), detail::keptFinite<T>(p.d / length(detail::as_dvec<T>(p.normal)))};
}

/// origin + t * direction.
template <class T, detail::number S>
XFM_HOT vec<T, 3> pointAt(const basic_ray<T>& r, S t) noexcept {
    return r.origin + r.direction * t;
}

/// dot(normal, point) + d: positive on the side that the normal points to.
template <class T>
XFM_HOT T signedDistance(const basic_plane<T>& p, const vec<T, 3>& point) noexcept {
    return dot(p.normal, point) + p.d;
}

/// Whether the box holds no point. A box of one point is not empty.
template <class T>
XFM_HOT bool isEmpty(const basic_aabb<T>& box) noexcept {
    return box.lower.x > box.upper.x || box.lower.y > box.upper.y || box.lower.z > box.upper.z;
}

/// The middle of a box, and for halfSizeOf the distance from there to its faces. Both are zero for an empty one.
/// A side at infinity counts as at the largest number.
template <class T>
XFM_HOT vec<T, 3> centerOf(const basic_aabb<T>& box) noexcept {
    XFM_RETURN_ON_LANES(T, halfSum, box, 1);
}

template <class T>
XFM_HOT vec<T, 3> halfSizeOf(const basic_aabb<T>& box) noexcept {
    XFM_RETURN_ON_LANES(T, halfSum, box, -1);
}

/// The smallest box around both. An empty box adds nothing.
template <class T>
XFM_HOT basic_aabb<T> merge(const basic_aabb<T>& a, const basic_aabb<T>& b) noexcept {
    if (!detail::isOrdered(a) || !detail::isOrdered(b)) [[unlikely]]
        return detail::copied(detail::carefulMerge(a, b));
    return detail::grownTo(a, b.lower, b.upper);
}

template <class T, class U = T>
    requires detail::same<T, U>
XFM_HOT basic_aabb<T> merge(const basic_aabb<T>& box, const vec<U, 3>& point) noexcept {
    if (!detail::isOrdered(box)) [[unlikely]]
        return detail::copied(detail::carefulMerge(box, {point, point}));
    return detail::grownTo(box, point, point);
}

/// The smallest sphere around both: the outer one itself if they are nested. An empty one adds nothing.
/// It `contains` both centres.
template <detail::deduced..., class T>
XFM_FN basic_sphere<T> merge(const basic_sphere<T>& a, const basic_sphere<T>& b) noexcept {
    const detail::as_dvec<T> from = a.center;
    const detail::as_dvec<T> to = b.center;
    const double apart = distance(from, to);
    if (a.radius < 0 || b.radius < 0) return a.radius < 0 ? b : a;
    // `contains` measures in T, and must find both centres inside whichever way that rounds.
    const T measured = distance(a.center, b.center);
    if (apart + b.radius <= a.radius && measured <= a.radius) return a;
    if (apart + a.radius <= b.radius && measured <= b.radius) return b;
    const vec<T, 3> center(from + (to - from) * (0.5 + (double{b.radius} - a.radius) / (2 * apart)));
    // From the centre as it was rounded, so that both are still inside.
    const detail::as_dvec<T> middle = detail::settledAs<T>(center);
    const auto reachOf = [&middle](const basic_sphere<T>& s) {
        const double away = distance(middle, detail::as_dvec<T>(s.center));
        return away + detail::most(double{s.radius}, away * (2 * detail::epsilon<T>));
    };
    const double reach = detail::most(reachOf(a), reachOf(b));
    const T radius = detail::opaque(detail::keptFinite<T>(reach));
    return {center, radius < reach ? detail::keptFinite<T>(reach * (1 + detail::epsilon<T>)) : radius};
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/shapes/nearness.hpp ========
// Whether two things meet, and where they are nearest. Boxes and spheres are solid, touching counts, and an empty
// one or NaN meets nothing.

namespace xfm::inline XFM_ISA {

/// The point of the shape that is nearest to p. It is p itself for an empty shape and for a zero normal, and the
/// origin of a ray with no direction.
template <class T>
XFM_HOT vec<T, 3> closestPoint(const basic_aabb<T>& box, const vec<T, 3>& p) noexcept {
    if (detail::isOrdered(box)) [[likely]]
        return detail::heldIn(box, p);
    return isEmpty(box) ? p : clamp(p, box.lower, box.upper);
}

template <class T>
XFM_HOT vec<T, 3> closestPoint(const basic_sphere<T>& s, const vec<T, 3>& p) noexcept {
    if (s.radius < 0 || distance(p, s.center) <= s.radius) return p;
    return s.center + normalize(p - s.center) * s.radius;
}

template <class T>
XFM_FN vec<T, 3> closestPoint(const basic_plane<T>& plane, const vec<T, 3>& p) noexcept {
    if (detail::isZero(plane.normal)) return p;
    const auto unit = normalize(basic_plane<detail::as_double<T>>{plane.normal, plane.d});
    const detail::as_dvec<T> point = p;
    return vec<T, 3>(point - unit.normal * signedDistance(unit, point));
}

template <class T>
XFM_FN vec<T, 3> closestPoint(const basic_ray<T>& r, const vec<T, 3>& p) noexcept {
    const detail::as_dvec<T> origin = r.origin;
    const detail::as_dvec<T> along = normalize(detail::as_dvec<T>(r.direction));
    return vec<T, 3>(origin + along * detail::most(dot(detail::as_dvec<T>(p) - origin, along), 0.));
}

/// The t, of either sign, at which `line` comes nearest to the line of `sight`: where a pointer drags a gizmo's
/// axis. Nothing if the two are parallel within their rounding, or either has no direction.
template <detail::real T = float>
XFM_FN maybe<T> closestOnLine(const basic_ray<T>& line, const basic_ray<T>& sight) noexcept {
    const auto along = detail::wideDirection(line.direction);
    const auto seeing = detail::wideDirection(sight.direction);
    const auto across = cross(along, seeing);
    const auto squared = static_cast<double>(dot(across, across));
    const auto lengths = static_cast<double>(dot(along, along) * dot(seeing, seeing));
    if (!(squared > lengths * 4 * detail::epsilon<T> * detail::epsilon<T>)) return {};

    const auto apart = detail::widened(sight.origin) - detail::widened(line.origin);
    const double size = detail::rangeScale<T>(detail::largestMagnitude(detail::as_dvec<T>(apart)));
    const double scaled = static_cast<double>(dot(cross(apart * detail::wide<T>(size), seeing), across)) / squared;
    const double t = detail::opaque(scaled / size) * detail::rangeScale<T>(detail::largestMagnitude(line.direction));
    return detail::isFinite(t) && detail::magnitude(t) <= detail::largest<T> ? static_cast<T>(t) : maybe<T>{};
}

/// Whether p is in or on the shape.
template <detail::deduced..., class T>
XFM_HOT bool contains(const basic_aabb<T>& box, const vec<detail::given<T>, 3>& p) noexcept {
    return detail::isOrdered<T>({box.lower, p}) && detail::isOrdered<T>({p, box.upper});
}

template <detail::deduced..., class T>
XFM_HOT bool contains(const basic_sphere<T>& s, const vec<detail::given<T>, 3>& p) noexcept {
    return distance(p, s.center) <= s.radius;
}

/// Whether the two share a point.
template <detail::deduced..., class T>
XFM_HOT bool intersects(const basic_aabb<T>& a, const basic_aabb<detail::given<T>>& b) noexcept {
    return detail::isOrdered<T>({a.lower, b.upper}) && detail::isOrdered<T>({b.lower, a.upper}) &&
           detail::isOrdered(a) && detail::isOrdered(b);
}

template <detail::deduced..., class T>
XFM_HOT bool intersects(const basic_sphere<T>& a, const basic_sphere<detail::given<T>>& b) noexcept {
    return distance(a.center, b.center) / 2 <= a.radius / 2 + b.radius / 2 && a.radius >= 0 && b.radius >= 0;
}

template <detail::deduced..., class T>
XFM_HOT bool intersects(const basic_aabb<T>& box, const basic_sphere<detail::given<T>>& s) noexcept {
    return detail::isOrdered(box) && contains(s, detail::heldIn(box, s.center));
}

template <detail::deduced..., class T>
XFM_HOT bool intersects(const basic_sphere<T>& s, const basic_aabb<detail::given<T>>& box) noexcept {
    return intersects(box, s);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/shapes/raycast.hpp ========
// Each raycast gives the least t >= 0 at which origin + t * direction is on or in the shape, or nothing.
// So a ray that starts inside hits at 0, a zero direction hits only there, and NaN misses.

namespace xfm::inline XFM_ISA {

/// Against a plane, from either side.
template <class T>
XFM_HOT maybe<T> raycast(const basic_ray<T>& r, const basic_plane<T>& p) noexcept {
    if (XFM_CONSTANT() && detail::mayOverflow<2>(r, p)) return detail::carefulRaycast(r, p);
    const detail::as_dvec<T> normal = p.normal;
    const detail::as_dvec<T> heights = normal * detail::as_dvec<T>(r.origin);
    const detail::as_dvec<T> rates = normal * detail::as_dvec<T>(r.direction);
    const double height = (heights.x + heights.y) + (heights.z + p.d);
    const double rate = rates.x + rates.y + rates.z;
    // Double holds products of floats exactly. For doubles, it can only tell a miss.
    if constexpr (detail::same<T, float>) return detail::planeHit<T>(height, rate);
    else if ((height > 0) == (rate > 0) && detail::hasPlainSign(height, heights) && detail::hasPlainSign(rate, rates))
        return {};
    else return detail::carefulRaycast(r, p);
}

/// Against a solid sphere.
template <class T>
XFM_HOT maybe<T> raycast(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    if (detail::plainlyMisses(r, s)) return {};
    if constexpr (detail::same<T, double>) return detail::carefulRaycast(r, s);
    else
        return detail::sphereHit<T>(detail::widened(s.center) - detail::widened(r.origin), double{s.radius},
                                    detail::widened(r.direction));
}

/// Against a solid box. A ray that lies in a face hits it.
template <class T>
XFM_HOT maybe<T> raycast(const basic_ray<T>& r, const basic_aabb<T>& box) noexcept {
    maybe<T> hit;
    if (!XFM_ON_LANES(T, slabHit, r, box, hit)) hit = detail::carefulRaycast(r, box);
    return hit;
}

/// Against the triangle abc, from either side, edges included. No ray slips between two that share an edge.
template <class T>
XFM_HOT maybe<T> raycast(const basic_ray<T>& r, const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c) noexcept {
    const int side = detail::plainSide(r, a, b, c);
    if (side < 0) return {};
    return side > 0 ? detail::throughTriangle(r, a, b, c) : detail::carefulRaycast(r, a, b, c);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/shapes/transform.hpp ========
// How a matrix moves a shape.

namespace xfm::inline XFM_ISA {

/// The ray after m, with the same t for each point: the direction is not renormalised.
template <class T>
XFM_HOT basic_ray<T> transform(const mat<T, 4, 4>& m, const basic_ray<T>& r) noexcept {
    XFM_CHECK(detail::isAffine(m), "transform: m has perspective; a ray needs its last row to be (0, 0, 0, 1)");
    return {transformPoint(m, r.origin), transformVector(m, r.direction)};
}

/// The plane after m, with a unit normal that points to the image of the same side. A zero normal stays zero.
template <class T>
XFM_FN basic_plane<T> transform(const mat<T, 4, 4>& m, const basic_plane<T>& p) noexcept {
    XFM_CHECK(detail::isAffine(m), "transform: m has perspective; a plane needs its last row to be (0, 0, 0, 1)");
    if (detail::isZero(p.normal)) return p;
    const detail::as_dmat<T> wide = m;
    const detail::as_dvec<T> before = p.normal;
    const detail::as_dvec<T> normal = transformNormal(wide, before);
    // The distance is multiplied last, so that the largest finite one stays finite.
    const double stretch = dot(normal, transformVector(wide, normalize(before))) / length(before);
    return {vec<T, 3>(normal), detail::keptFinite<T>(p.d * stretch - dot(normal, wide[3].xyz()))};
}

/// A sphere around the image of s. It is the smallest one unless m has shear.
/// Empty stays empty, and a radius at infinity or at the largest number stays there.
template <class T>
XFM_HOT basic_sphere<T> transform(const mat<T, 4, 4>& m, const basic_sphere<T>& s) noexcept {
    XFM_CHECK(detail::isAffine(m), "transform: m has perspective; a sphere needs its last row to be (0, 0, 0, 1)");
    T stretch;
    if (!XFM_ON_LANES(T, stretchUnder, m, stretch)) stretch = detail::carefulStretch(mat<T, 3, 3>(m));
    return {transformPoint(m, s.center), detail::stretched<T>(s.radius, stretch)};
}

/// The smallest box around the image of `box`. Empty stays empty, and a side at infinity or at the
/// largest number stays there.
template <class T>
XFM_HOT basic_aabb<T> transform(const mat<T, 4, 4>& m, const basic_aabb<T>& box) noexcept {
    XFM_CHECK(detail::isAffine(m), "transform: m has perspective; a box needs its last row to be (0, 0, 0, 1)");
    basic_aabb<T> result;
    if (!XFM_ON_LANES(T, movedBox, m, box, result)) result = detail::carefulMovedBox(m, box);
    return result;
}

/// Any of the above through an affine or a trs.
template <class T, class Shape>
    requires requires(mat<T, 4, 4> m, Shape shape) { transform(m, shape); }
XFM_HOT Shape transform(const basic_affine<T>& a, const Shape& shape) noexcept {
    return transform(toMat4(a), shape);
}

template <class T, class Shape>
    requires requires(mat<T, 4, 4> m, Shape shape) { transform(m, shape); }
XFM_HOT Shape transform(const basic_trs<T>& t, const Shape& shape) noexcept {
    return transform(toMat4(t), shape);
}

// Any call that exists is more specialised than this. It stands on one line, which GCC quotes.
// clang-format off
template <detail::deduced..., detail::transformer M, detail::movable X>
    requires(!detail::same_scalar<M, X> || detail::sortOf<X> == detail::sort::vector || detail::sortOf<M> != detail::sort::placement)
X transform(const M&, const X&) XFM_REFUSED("it takes a mat4, an affine or a trs, and a shape of that scalar: convert, as in toMat4(q) or dmat4(m)");
// clang-format on

} // namespace xfm::inline XFM_ISA

// ======== xfm/shapes.hpp ========
// Planes, rays, spheres and boxes, how a matrix moves them, and where they meet.

// ======== xfm/axes.hpp ========
// The coordinate system of an asset or an engine, as a value, and exact conversions between two.

namespace xfm {

/// One way along one axis.
enum class axis_direction { positive_x, negative_x, positive_y, negative_y, positive_z, negative_z };

/// Where a thing's own right, top and front point. They must lie along three different axes. Starts as glTF.
struct axis_system {
    axis_direction right = axis_direction::negative_x;
    axis_direction up = axis_direction::positive_y;
    axis_direction forward = axis_direction::positive_z;

    [[nodiscard]] XFM_MEMBER static axis_system gltf() noexcept {
        return {axis_direction::negative_x, axis_direction::positive_y, axis_direction::positive_z};
    }
    [[nodiscard]] XFM_MEMBER static axis_system blender() noexcept {
        return {axis_direction::negative_x, axis_direction::positive_z, axis_direction::negative_y};
    }
    [[nodiscard]] XFM_MEMBER static axis_system unity() noexcept {
        return {axis_direction::positive_x, axis_direction::positive_y, axis_direction::positive_z};
    }
    [[nodiscard]] XFM_MEMBER static axis_system unreal() noexcept {
        return {axis_direction::positive_y, axis_direction::positive_z, axis_direction::positive_x};
    }
    /// A camera in OpenGL, and OpenXR.
    [[nodiscard]] XFM_MEMBER static axis_system opengl() noexcept {
        return {axis_direction::positive_x, axis_direction::positive_y, axis_direction::negative_z};
    }
    /// A camera in OpenCV.
    [[nodiscard]] XFM_MEMBER static axis_system opencv() noexcept {
        return {axis_direction::positive_x, axis_direction::negative_y, axis_direction::positive_z};
    }
    /// A robot's body in ROS.
    [[nodiscard]] XFM_MEMBER static axis_system ros() noexcept {
        return {axis_direction::negative_y, axis_direction::positive_z, axis_direction::positive_x};
    }
};

inline namespace XFM_ISA {

/// Comparison by member.
XFM_FN bool operator==(axis_system a, axis_system b) noexcept {
    return a.right == b.right && a.up == b.up && a.forward == b.forward;
}

/// Whether the two differ in hand, so that a converted mesh needs its triangles' order reversed.
XFM_FN bool flipsWinding(axis_system from, axis_system to) noexcept {
    return detail::axis_map(from, to).determinant() < 0;
}

/// The same point, direction, rotation, transform or shape in the system `to`, with no rounding: right stays right,
/// up stays up, and the front stays the front. With C = axesMatrix(from, to), v becomes C v and a transform C M C^-1.
template <detail::real T = float>
XFM_HOT vec<T, 3> convertAxes(const vec<T, 3>& v, axis_system from, axis_system to) noexcept {
    return detail::axis_map(from, to)(v);
}

template <class T>
XFM_HOT basic_quat<T> convertAxes(const basic_quat<T>& q, axis_system from, axis_system to) noexcept {
    const detail::axis_map map(from, to);
    return detail::asQuat(vec<T, 4>(map(q.xyz()) * map.determinant(), q.w));
}

template <class T, int N>
    requires(N > 2)
XFM_FN mat<T, N, N> convertAxes(const mat<T, N, N>& m, axis_system from, axis_system to) noexcept {
    const detail::axis_map map(from, to);
    mat<T, N, N> result;
    for (int c = 0; c < N; ++c) {
        const vec<T, N> column = c < 3 ? m[map.source[c]] * map.sign[c] : m[c];
        if constexpr (N == 3) result[c] = map(column);
        else result[c] = {map(column.xyz()), column.w};
    }
    return result;
}

template <class T>
XFM_FN basic_affine<T> convertAxes(const basic_affine<T>& a, axis_system from, axis_system to) noexcept {
    return basic_affine<T>(convertAxes(toMat4(a), from, to));
}

template <class T>
XFM_FN basic_trs<T> convertAxes(const basic_trs<T>& t, axis_system from, axis_system to) noexcept {
    const detail::axis_map map(from, to);
    return {map(t.translation), convertAxes(t.rotation, from, to), map.reordered(t.scale)};
}

template <class T>
XFM_FN basic_plane<T> convertAxes(const basic_plane<T>& p, axis_system from, axis_system to) noexcept {
    return {convertAxes(p.normal, from, to), p.d};
}

template <class T>
XFM_FN basic_ray<T> convertAxes(const basic_ray<T>& r, axis_system from, axis_system to) noexcept {
    return {convertAxes(r.origin, from, to), convertAxes(r.direction, from, to)};
}

template <class T>
XFM_FN basic_sphere<T> convertAxes(const basic_sphere<T>& s, axis_system from, axis_system to) noexcept {
    return {convertAxes(s.center, from, to), s.radius};
}

template <class T>
XFM_FN basic_aabb<T> convertAxes(const basic_aabb<T>& box, axis_system from, axis_system to) noexcept {
    const detail::axis_map map(from, to);
    const vec<T, 3> a = map(box.lower);
    const vec<T, 3> b = map(box.upper);
    basic_aabb<T> result;
    for (int i = 0; i < 3; ++i) {
        result.lower[i] = map.sign[i] < 0 ? b[i] : a[i];
        result.upper[i] = map.sign[i] < 0 ? a[i] : b[i];
    }
    return result;
}

/// The matrix that takes coordinates in `from` to coordinates in `to`. Its elements are 0, 1 and -1.
template <detail::real T = float>
XFM_FN mat<T, 4, 4> axesMatrix(axis_system from, axis_system to) noexcept {
    const detail::axis_map map(from, to);
    mat<T, 4, 4> result{};
    for (int i = 0; i < 3; ++i) result[map.source[i]][i] = static_cast<T>(map.sign[i]);
    result[3].w = 1;
    return result;
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/detail/formulas/projection.hpp ========
// The derivation at the top of projection.hpp, and the way back from the window.

namespace xfm::detail::inline XFM_ISA {

// x_ndc = scale.x * x / D - shift.x, and y likewise.
template <real T>
XFM_LEAF mat<T, 4, 4> perspectiveMatrix(const vec<T, 2>& scale, const vec<T, 2>& shift, T n, T f,
                                        clip_space clip) noexcept {
    // n / (f - n), f / (f - n) and n f / (f - n), or their limits for a plane as good as infinite.
    T overNear = 0;
    T overFar = 1;
    T product = n;
    if (n >= safeLimit<T>) [[unlikely]] {
        overNear = -1;
        overFar = 0;
        product = -f;
    } else if (!(f >= safeLimit<T>)) [[likely]] {
        overNear = n / (f - n);
        overFar = f / (f - n);
        product = n * overFar;
    }
    // Choices and not products with p and q, so that a constant convention folds away completely.
    const T sum = clip.isZeroToOne ? (clip.isReversedZ ? overNear : overFar) : overFar + overNear;
    const T a = clip.isReversedZ == clip.isLeftHanded ? -sum : sum;
    const T twice = clip.isZeroToOne ? product : product + product;
    const T b = clip.isReversedZ ? twice : -twice;
    const T x = scale.x;
    const T y = clip.isYDown ? -scale.y : scale.y;
    const T dx = clip.isLeftHanded ? 0 - shift.x : shift.x;
    const T dy = clip.isLeftHanded == clip.isYDown ? shift.y : 0 - shift.y;
    const T w = clip.isLeftHanded ? 1 : -1;
    // clang-format off
    return byRows<T>(x, 0, dx, 0,
                     0, y, dy, 0,
                     0, 0, a,  b,
                     0, 0, w,  0);
    // clang-format on
}

// An empty window has no extent to divide by. It gets `otherwise`.
template <real T>
XFM_LEAF T extentOr(T extent, given<T> otherwise) noexcept {
    if (extent == 0) [[unlikely]]
        return otherwise;
    return extent;
}

// Takes the box from `low` to `high`, whose z is a distance, to the view volume: a diagonal and a last column.
template <class L, class T>
XFM_LEAF mat<T, 4, 4> orthoMatrix(const vec<T, 3>& low, const vec<T, 3>& high, clip_space clip) noexcept {
    const L from = bounded<T>(L{low.x, low.y, low.z, 0});
    const L to = bounded<T>(L{high.x, high.y, high.z, 1});
    const L extent = whereEqual(from, to, L{2, 2, 2, 2}, to - from);
    const T up = clip.isYDown ? -1 : 1;
    const T p = static_cast<T>(clip.nearDepth());
    const T q = static_cast<T>(clip.farDepth());
    const L diagonal = L{2, 2 * up, clip.isLeftHanded ? q - p : p - q, 0} / extent;
    return fromColumns<mat<T, 4, 4>, L>({permute<0, 3, 3, 3>(diagonal), permute<3, 1, 3, 3>(diagonal),
                                         permute<3, 3, 2, 3>(diagonal),
                                         (L{-1, -up, p, 1} * to - L{1, up, q, 0} * from) / extent});
}

// The sum of the magnitudes of the elements that are 0 unless a projection is oblique, skewed or has a view in it.
template <real T>
XFM_LEAF T skewOf(const mat<T, 4, 4>& proj) noexcept {
    const auto& [a, b, c, d] = proj.columns;
    return (magnitude(a.y) + magnitude(a.z) + magnitude(a.w)) + (magnitude(b.x) + magnitude(b.z) + magnitude(b.w));
}

// False for anything but a plain perspective, which may be off centre.
template <real T>
XFM_LEAF bool invertPerspective(const mat<T, 4, 4>& proj, mat<T, 4, 4>& result) noexcept {
    const auto& [a, b, c, d] = proj.columns;
    if (skewOf(proj) + (magnitude(d.x) + magnitude(d.y) + magnitude(d.w)) != 0 || magnitude(c.w) != 1 ||
        a.x * b.y * d.z == 0)
        return false;
    const T x = 1 / a.x;
    const T y = 1 / b.y;
    const T w = 1 / d.z;
    // clang-format off
    result = byRows<T>(x, 0, 0, 0 - c.x * c.w * x,
                       0, y, 0, 0 - c.y * c.w * y,
                       0, 0, 0, c.w,
                       0, 0, w, 0 - c.z * c.w * w);
    // clang-format on
    return true;
}

// The inverse of `viewport` on x and y, subtracting first so that the centre is exact.
template <class W, real T>
XFM_LEAF vec<W, 2> pixelToNdc(const vec<T, 2>& pixel, const vec<T, 4>& rect, clip_space clip) noexcept {
    const W x = (2 * (W{pixel.x} - rect.x) - rect.z) / extentOr(rect.z, 1);
    const W y = (2 * (W{pixel.y} - rect.y) - rect.w) / extentOr(rect.w, 1);
    return {x, clip.isYDown == clip.isTopLeft ? y : -y};
}

// Eye-space z at a window depth, as x / y, under a projection that is not oblique. The constant terms go first,
// because they may cancel exactly.
template <class W, real T>
XFM_LEAF vec<W, 2> depthFraction(T depth, const mat<T, 4, 4>& proj, clip_space clip) noexcept {
    const vec<W, 4> z = proj.columns[2];
    const vec<W, 4> w = proj.columns[3];
    if (clip.isZeroToOne) return {w.z - depth * w.w, depth * z.w - z.z};
    return {opaque(w.z + w.w) - 2 * depth * w.w, 2 * depth * z.w - opaque(z.w + z.z)};
}

// The eye-space point at a place in the window. False for a projection that is oblique or has a view in it, and at
// or beyond infinity.
template <real T>
XFM_LEAF bool eyePoint(const vec<T, 3>& window, const mat<T, 4, 4>& proj, const vec<T, 4>& rect, clip_space clip,
                       vec<T, 3>& eye) noexcept {
    const auto& [a, b, c, d] = proj.columns;
    const vec<T, 2> depth = depthFraction<T>(window.z, proj, clip);
    if (!(skewOf(proj) == 0 && a.x * b.y != 0 && magnitude(depth.x) < magnitude(depth.y) * T(0x1p60))) return false;
    const T z = depth.x / depth.y;
    const T w = c.w * z + d.w;
    eye = {(pixelToNdc<T>(window.xy(), rect, clip) * w - (c.xy() * z + d.xy())) / vec<T, 2>(a.x, b.y), z};
    return w > 0;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/camera.hpp ========
// Points at infinity, oblique planes, and far planes that rounding has blurred. All in double.

namespace xfm::detail::inline XFM_ISA {

template <real T>
XFM_RARE mat<T, 4, 4> carefulInverseProjection(mat<T, 4, 4> proj) noexcept {
    const as_dmat<T> p = proj;
    if (p[1].x != 0 || p[0].y != 0 || p[0].w != 0 || p[1].w != 0 || p[0].x == 0 || p[1].y == 0) return inverse(proj);
    // Taking x and y out of the depth row leaves a 2x2 system in z and w.
    const as_dvec<T, 2> tilt(p[0].z / p[0].x, p[1].z / p[1].y);
    const double a = p[2].z - dot(tilt, p[2].xy());
    const double b = p[3].z - dot(tilt, p[3].xy());
    const double det = a * p[3].w - b * p[2].w;
    if (det == 0) return inverse(proj);
    const as_dvec<T, 4> depth(-tilt, 1, 0);
    const as_dvec<T, 4> z = (depth * p[3].w - as_dvec<T, 4>(0, 0, 0, b)) / det;
    const as_dvec<T, 4> w = (as_dvec<T, 4>(0, 0, 0, a) - depth * p[2].w) / det;
    const as_dvec<T, 4> x = (as_dvec<T, 4>(1, 0, 0, 0) - z * p[2].x - w * p[3].x) / p[0].x;
    const as_dvec<T, 4> y = (as_dvec<T, 4>(0, 1, 0, 0) - z * p[2].y - w * p[3].y) / p[1].y;
    return mat<T, 4, 4>(as_dmat<T>::fromRows(x, y, z, w));
}

// The point xyz / w. At infinity, or beyond it by rounding, it is one far along xyz whose square a T still holds.
template <real T>
XFM_FN as_dvec<T> finitePoint(const as_dvec<T, 4>& p, bool mayBeBehind) noexcept {
    const double size = largestMagnitude(p.xyz());
    const bool endless = (mayBeBehind ? magnitude(p.w) : p.w) <= size * (4 / vast<T>);
    return endless && size > 0 ? p.xyz() / size * (same<T, float> ? 0x1p60 : 0x1p500) : p.xyz() / p.w;
}

template <real T>
XFM_RARE vec<T, 3> carefulUnproject(vec<T, 3> window, mat<T, 4, 4> view, mat<T, 4, 4> proj, vec<T, 4> rect,
                                    clip_space clip) noexcept {
    // Inverted apart: the product of the two has already lost the precision of distant points.
    const as_dvec<T, 4> ndc(pixelToNdc<as_double<T>>(window.xy(), rect, clip),
                            clip.isZeroToOne ? window.z : 2. * window.z - 1, 1);
    const as_dvec<T, 4> world = inverse(as_dmat<T>(view)) * (inverseProjection(as_dmat<T>(proj)) * ndc);
    return vec<T, 3>(finitePoint<T>(world, window.z < 0 || window.z > 1));
}

// What obliqueNearPlane makes of a plane.
template <real T>
struct oblique_cut {
    mat<T, 4, 4> proj;
    bool useful;

    XFM_DEVICE constexpr oblique_cut(const mat<T, 4, 4>& original, const as_dvec<T, 4>& cut, clip_space clip) noexcept
        : proj(original) {
        const as_dvec<T, 4> inClipSpace = cut * inverseProjection(as_dmat<T>(original));
        const int range = clip.farDepth() - clip.nearDepth();
        const double sides = magnitude(inClipSpace.x) + magnitude(inClipSpace.y) + inClipSpace.w;
        const double farthest = sides + inClipSpace.z * clip.farDepth();
        const double noise = largestMagnitude(inClipSpace) * epsilon<T>;
        const bool facesAway = !(inClipSpace.z * range <= 0);
        useful = facesAway && !(farthest <= noise);
        if (!facesAway) return;
        // Where nothing is left to see, any scale will do.
        const double reach = useful ? farthest : largestMagnitude(inClipSpace);
        for (int c = 0; c < 4; ++c) proj[c].z = T(clip.nearDepth() * double{proj[c].w} + range * cut[c] / reach);
    }
};

// The far plane of m, moved outward by all that rounding m to T may have moved it inward. With standard
// depth it is the difference of two nearly equal rows. A zero normal means that it hides nothing.
template <real T>
XFM_FN as_dvec<T, 4> farPlane(const as_dmat<T>& m, clip_space clip) noexcept {
    const as_dvec<T, 4> z = row(m, 2);
    const as_dvec<T, 4> w = row(m, 3);
    as_dvec<T, 4> plane = (w * clip.farDepth() - z) * (clip.isReversedZ ? -1 : 1);
    if (isZero(w.xyz())) return plane; // orthographic: nothing cancels
    const auto sides = mat<as_double<T>, 4, 3>::fromRows(row(m, 0), row(m, 1), w);
    const auto edges = tryInverse(as_dmat<T, 3>(sides)); // from clip x, y and w to a step from the eye
    if (!edges) return plane;

    // A visible point is at most w * reach from the eye on each axis.
    const as_dvec<T> reach = abs((*edges)[0]) + abs((*edges)[1]) + abs((*edges)[2]);
    const double doubt = 2 * epsilon<T> * dot(abs(z.xyz()), reach);
    const double offset = 2 * epsilon<T> * dot(abs(z.xyz()), abs(*edges * sides[3]));
    plane = settledAs<double>(plane) + settledAs<double>(w * doubt + as_dvec<T, 4>(0, 0, 0, 2 * offset));
    const as_dvec<T> slope = plane.xyz() * *edges;
    return slope.z >= magnitude(slope.x) + magnitude(slope.y) ? as_dvec<T, 4>{} : plane;
}

// The planes of `proj`, each taken to the world by toWorld.
template <real T, class ToWorld>
XFM_FN basic_view_volume<T> volumeOf(const as_dmat<T>& proj, clip_space clip, ToWorld toWorld) noexcept {
    const as_dvec<T, 4> x = row(proj, 0);
    const as_dvec<T, 4> y = row(proj, 1) * clip.topY();
    const as_dvec<T, 4> w = row(proj, 3);
    const as_dvec<T, 4> nearPlane = (row(proj, 2) - w * clip.nearDepth()) * (clip.isReversedZ ? -1 : 1);
    const as_dvec<T, 4> planes[6] = {w + x, w - x, w + y, w - y, nearPlane, farPlane<T>(proj, clip)};
    basic_view_volume<T> volume{};
    for (int i = 0; i < 6; ++i) {
        const as_dvec<T, 4> p = toWorld(planes[i]);
        const double size = length(p.xyz());
        if (size == 0) volume.planes[i] = {-volume.planes[4].normal, largest<T>};
        else volume.planes[i] = {vec<T, 3>(p.xyz() / size), keptFinite<T>(p.w / size)};
    }
    return volume;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/projection.hpp ========
// Projections, which take eye space to clip space, and the viewport, which takes NDC to the window.
//
// One derivation serves every convention. With D the distance in front of the camera, and p and q the
// NDC depths of the near plane n and the far plane f:
//
//   perspective   z_ndc = (q f - p n) / (f - n) + (p - q) n f / ((f - n) D)     w = D
//   orthographic  z_ndc = p + (q - p) (D - n) / (f - n)                         w = 1
//
// For OpenGL and the rectangle from (l, b) to (r, t) on the near plane, that is
//
//   2n/(r-l)  0         (r+l)/(r-l)  0                 2/(r-l)  0        0         -(r+l)/(r-l)
//   0         2n/(t-b)  (t+b)/(t-b)  0                 0        2/(t-b)  0         -(t+b)/(t-b)
//   0         0         (n+f)/(n-f)  2nf/(n-f)         0        0        -2/(f-n)  -(f+n)/(f-n)
//   0         0         -1           0                 0        0        0         1
//
// A window can be empty, so a width or a height of zero is no mistake. It gives a finite matrix.

// The same rules under the name of each function that has them.
#define XFM_CHECK_DEPTHS(name, zNear, zFar) \
    XFM_CHECK(!((zNear) <= 0), name ": zNear is a distance and must be greater than 0"); \
    XFM_CHECK(!((zFar) <= 0), name ": zFar is a distance and must be greater than 0"); \
    XFM_CHECK((zNear) != (zFar), name ": zNear and zFar must differ")
#define XFM_CHECK_LENS(name) \
    XFM_CHECK(!(S(fovy) <= 0 || S(fovy) >= pi<S>), \
              name ": fovy is in radians and must be between 0 and pi; for degrees, use radians()"); \
    XFM_CHECK(!(S(aspect) < 0 || (detail::integer<B> && aspect == 0)), \
              name ": aspect is width over height and must be greater than 0; divide them as floats")

namespace xfm::inline XFM_ISA {

/// A symmetric perspective. fovy is the whole vertical angle in radians, aspect is width over height, and
/// zNear and zFar are positive distances. Swapping them reverses depth, and either may be infinity.
/// An aspect of 0.0, from an empty window, counts as 1.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C, detail::number D,
          class S = detail::pick<T, A, B, C, D>>
XFM_HOT mat<S, 4, 4> perspective(A fovy, B aspect, C zNear, D zFar, clip_space clip = {}) noexcept {
    XFM_CHECK_LENS("perspective");
    XFM_CHECK_DEPTHS("perspective", S(zNear), S(zFar));
    const detail::sines half = detail::sinCos<S>(S(fovy) * 0.5);
    const S focal = S(half.cos / half.sin);
    return detail::perspectiveMatrix<S>({focal / detail::extentOr(S(aspect), 1), focal}, {0, 0}, S(zNear), S(zFar),
                                        clip);
}

/// `perspective` with no far plane. Best with reversed depth from 0 to 1.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C,
          class S = detail::pick<T, A, B, C>>
XFM_HOT mat<S, 4, 4> infinitePerspective(A fovy, B aspect, C zNear, clip_space clip = {}) noexcept {
    XFM_CHECK_LENS("infinitePerspective");
    XFM_CHECK(!(S(zNear) <= 0 || S(zNear) >= detail::largest<S>),
              "infinitePerspective: zNear is a distance and must be greater than 0 and finite");
    return perspective<S>(fovy, aspect, zNear, detail::largest<S>, clip);
}

/// A perspective through the given rectangle on the near plane, which may be off centre. An empty side
/// counts as 2 * zNear long.
template <detail::real_or_deduced T = void, detail::number L, detail::number R, detail::number B, detail::number U,
          detail::number N, detail::number F, class S = detail::pick<T, L, R, B, U, N, F>>
XFM_HOT mat<S, 4, 4> frustum(L left, R right, B bottom, U top, N zNear, F zFar, clip_space clip = {}) noexcept {
    const auto [l, r, b, t] = vec<S, 4>(left, right, bottom, top);
    const S n = S(zNear);
    XFM_CHECK_DEPTHS("frustum", n, S(zFar));
    XFM_CHECK(!(n >= detail::largest<S>), "frustum: zNear holds the rectangle and must be finite; use reversedZ()");
    const S x = 1 / detail::extentOr(r - l, 2 * n);
    const S y = 1 / detail::extentOr(t - b, 2 * n);
    return detail::perspectiveMatrix<S>({2 * n * x, 2 * n * y}, {(r + l) * x, (t + b) * y}, n, S(zFar), clip);
}

/// A perspective from four signed angles in radians, as OpenXR gives them: left and down are usually negative.
/// Two equal angles, as a headset gives before it tracks, get a finite scale.
template <detail::real_or_deduced T = void, detail::number L, detail::number R, detail::number B, detail::number U,
          detail::number N, detail::number F, class S = detail::pick<T, L, R, B, U, N, F>>
XFM_FN mat<S, 4, 4> frustumFromAngles(L left, R right, B down, U up, N zNear, F zFar, clip_space clip = {}) noexcept {
    const detail::as_dvec<S, 4> angles = vec<S, 4>(left, right, down, up);
    XFM_CHECK(!(detail::largestMagnitude(angles) >= pi<S> / 2),
              "frustumFromAngles: left, right, down and up are in radians and must be between -pi/2 and pi/2");
    XFM_CHECK_DEPTHS("frustumFromAngles", S(zNear), S(zFar));
    // The difference of two tangents, as a sine, does not cancel for a narrow view.
    const auto scaleAndShift = [](double a, double b) {
        const double width = detail::extentOr(detail::sinCos<S>(b - a).sin, 2);
        return detail::as_dvec<S, 2>(2 * detail::sinCos<S>(a).cos * detail::sinCos<S>(b).cos,
                                     detail::sinCos<S>(a + b).sin) /
               width;
    };
    const detail::as_dvec<S, 2> x = scaleAndShift(angles.x, angles.y);
    const detail::as_dvec<S, 2> y = scaleAndShift(angles.z, angles.w);
    return detail::perspectiveMatrix<S>({x.x, y.x}, {x.y, y.y}, S(zNear), S(zFar), clip);
}

/// The perspective of a calibrated camera: focal lengths and principal point in pixels, measured from the
/// image's top left corner. Add 0.5 to cx and cy from a tool that puts (0, 0) at that pixel's centre.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C, detail::number D,
          detail::number W, detail::number H, detail::number N, detail::number F,
          class S = detail::pick<T, A, B, C, D, W, H, N, F>>
XFM_FN mat<S, 4, 4> frustumFromIntrinsics(A fx, B fy, C cx, D cy, W width, H height, N zNear, F zFar,
                                          clip_space clip = {}) noexcept {
    const detail::as_dvec<S, 4> k = vec<S, 4>(fx, fy, cx, cy);
    const auto [w, h] = detail::as_dvec<S, 2>(vec<S, 2>(width, height));
    XFM_CHECK(!(k.x <= 0 || k.y <= 0), "frustumFromIntrinsics: fx and fy must be greater than 0");
    XFM_CHECK(!(w <= 0 || h <= 0), "frustumFromIntrinsics: width and height must be greater than 0");
    XFM_CHECK_DEPTHS("frustumFromIntrinsics", S(zNear), S(zFar));
    return detail::perspectiveMatrix<S>({2 * k.x / w, 2 * k.y / h}, {(w - 2 * k.z) / w, (2 * k.w - h) / h}, S(zNear),
                                        S(zFar), clip);
}

/// A parallel projection of the given box. top may be below bottom, and zNear zero or negative.
/// A side of no length counts as 2 long, and an infinite one as the longest that is finite.
template <detail::real_or_deduced T = void, detail::number L, detail::number R, detail::number B, detail::number U,
          detail::number N, detail::number F, class S = detail::pick<T, L, R, B, U, N, F>>
XFM_HOT mat<S, 4, 4> ortho(L left, R right, B bottom, U top, N zNear, F zFar, clip_space clip = {}) noexcept {
    XFM_RETURN_ON_LANES(S, orthoMatrix, vec<S, 3>(left, bottom, zNear), vec<S, 3>(right, top, zFar), clip);
}

/// For 2D: `ortho` with zNear = -1 and zFar = 1.
template <detail::real_or_deduced T = void, detail::number L, detail::number R, detail::number B, detail::number U,
          class S = detail::pick<T, L, R, B, U>>
XFM_HOT mat<S, 4, 4> ortho(L left, R right, B bottom, U top, clip_space clip = {}) noexcept {
    return ortho<S>(left, right, bottom, top, -1, 1, clip);
}

/// `ortho` of a box that is centred on the line of sight.
template <detail::real_or_deduced T = void, detail::number W, detail::number H, detail::number N, detail::number F,
          class S = detail::pick<T, W, H, N, F>>
XFM_HOT mat<S, 4, 4> orthoCentered(W width, H height, N zNear, F zFar, clip_space clip = {}) noexcept {
    return ortho<S>(S(width) / -2, S(width) / 2, S(height) / -2, S(height) / 2, zNear, zFar, clip);
}

/// Flattens space onto the plane z = -distance, along z.
template <detail::real_or_deduced T = void, detail::number D, class S = detail::pick<T, D>>
XFM_FN mat<S, 4, 4> orthoOntoPlane(D distance) noexcept {
    // clang-format off
    return detail::byRows<S>(1, 0, 0, 0,
                             0, 1, 0, 0,
                             0, 0, 0, -S(distance),
                             0, 0, 0, 1);
    // clang-format on
}

/// Flattens space onto the plane z = -distance, along lines through the origin. Divide by w after it.
template <detail::real_or_deduced T = void, detail::number D, class S = detail::pick<T, D>>
XFM_FN mat<S, 4, 4> perspectiveOntoPlane(D distance) noexcept {
    XFM_CHECK(S(distance) != 0, "perspectiveOntoPlane: distance must not be 0");
    // clang-format off
    return detail::byRows<S>(1, 0, 0,                0,
                             0, 1, 0,                0,
                             0, 0, 1,                0,
                             0, 0, -1 / S(distance), 0);
    // clang-format on
}

/// NDC to the window rectangle that starts at (x, y), in the convention's window coordinates. The lowest
/// NDC depth goes to minDepth and the highest to maxDepth, reversed or not.
template <detail::real_or_deduced T = void, detail::number X, detail::number Y, detail::number W, detail::number H,
          detail::number A, detail::number B, class S = detail::pick<T, X, Y, W, H, A, B>>
XFM_HOT mat<S, 4, 4> viewport(X x, Y y, W width, H height, A minDepth, B maxDepth, clip_space clip = {}) noexcept {
    const S w = S(width) / 2;
    const S h = S(height) / 2;
    const S down = clip.isYDown == clip.isTopLeft ? h : -h;
    const S range = clip.isZeroToOne ? S(maxDepth) - S(minDepth) : (S(maxDepth) - S(minDepth)) / 2;
    const S start = clip.isZeroToOne ? S(minDepth) : (S(minDepth) + S(maxDepth)) / 2;
    // clang-format off
    return detail::byRows<S>(w, 0,    0,     S(x) + w,
                             0, down, 0,     S(y) + h,
                             0, 0,    range, start,
                             0, 0,    0,     1);
    // clang-format on
}

/// `viewport` with window depth from 0 to 1.
template <detail::real_or_deduced T = void, detail::number X, detail::number Y, detail::number W, detail::number H,
          class S = detail::pick<T, X, Y, W, H>>
XFM_HOT mat<S, 4, 4> viewport(X x, Y y, W width, H height, clip_space clip = {}) noexcept {
    return viewport<S>(x, y, width, height, 0, 1, clip);
}

} // namespace xfm::inline XFM_ISA

#undef XFM_CHECK_DEPTHS
#undef XFM_CHECK_LENS

// ======== xfm/camera/lens.hpp ========
// Changing a projection: its inverse, jitter, another convention, another near plane, a tile of it.

namespace xfm::inline XFM_ISA {

/// The inverse of a projection in closed form: perspective or orthographic, off centre, infinite, jittered
/// or oblique, in any convention. Any other matrix gets the general inverse.
template <class T>
XFM_HOT mat<T, 4, 4> inverseProjection(const mat<T, 4, 4>& proj) noexcept {
    mat<T, 4, 4> result;
    if (!detail::invertPerspective(proj, result)) result = detail::carefulInverseProjection(proj);
    return result;
}

/// Any projection with its whole image moved by `ndcOffset`. One pixel is 2 / width and 2 / height.
/// Positive x is to the right. Positive y is up the screen, and down it where the convention `isYDown`.
template <class T>
XFM_FN mat<T, 4, 4> jitter(const mat<T, 4, 4>& proj, const vec<T, 2>& ndcOffset) noexcept {
    mat<T, 4, 4> result = proj;
    for (vec<T, 4>& column : result.columns) column += vec<T, 4>(ndcOffset * column.w, 0, 0);
    return result;
}

/// What the builder of `proj` gives in the convention `to`, so a change of hand needs a new view matrix too.
/// It cannot restore a far distance that standard depth has already rounded away.
template <class T>
XFM_FN mat<T, 4, 4> convertProjection(const mat<T, 4, 4>& proj, clip_space from, clip_space to) noexcept {
    XFM_CHECK(from.isLeftHanded == to.isLeftHanded || detail::looksAlong(proj, from),
              "convertProjection: to change hands, proj must be a projection alone, with the hand of `from`");
    const double stretch = static_cast<double>(to.farDepth() - to.nearDepth()) / (from.farDepth() - from.nearDepth());
    const double shift = to.nearDepth() - stretch * from.nearDepth();
    detail::as_dmat<T> p = proj;
    for (detail::as_dvec<T, 4>& column : p.columns)
        column = {column.x, column.y * from.topY() * to.topY(), stretch * column.z + shift * column.w, column.w};
    p[2] *= from.forwardZ() * to.forwardZ();
    return mat<T, 4, 4>(p);
}

/// `proj` with its near plane replaced, for mirrors and portals: what is on the side that the plane's normal
/// points to stays visible. The far plane tilts just enough to keep the whole volume (Lengyel, 2005).
/// A plane beyond the volume hides all of it. With the camera on the visible side, the result is `proj` itself.
template <class T>
XFM_FN mat<T, 4, 4> obliqueNearPlane(const mat<T, 4, 4>& proj, const basic_plane<T>& viewSpacePlane,
                                     clip_space clip) noexcept {
    XFM_CHECK(detail::looksAlong(proj, clip),
              "obliqueNearPlane: proj must be a projection alone, with the hand of clip");
    return detail::oblique_cut<T>(proj, {viewSpacePlane.normal, viewSpacePlane.d}, clip).proj;
}

/// The same, or nothing where the camera does not see the plane from behind. A mirror's pass can then be skipped.
template <class T>
XFM_FN maybe<mat<T, 4, 4>> tryObliqueNearPlane(const mat<T, 4, 4>& proj, const basic_plane<T>& viewSpacePlane,
                                               clip_space clip) noexcept {
    XFM_CHECK(detail::looksAlong(proj, clip),
              "tryObliqueNearPlane: proj must be a projection alone, with the hand of clip");
    const detail::oblique_cut<T> cut(proj, {viewSpacePlane.normal, viewSpacePlane.d}, clip);
    return cut.useful ? cut.proj : maybe<mat<T, 4, 4>>{};
}

/// `proj` narrowed until `tile`, a part of the viewport `rect`, fills the view. Both are (x, y, width, height) in the
/// convention's window coordinates. Depth does not change.
template <class T>
XFM_FN mat<T, 4, 4> subProjection(const mat<T, 4, 4>& proj, const vec<T, 4>& tile, const vec<T, 4>& rect,
                                  clip_space clip) noexcept {
    using pair = detail::as_dvec<T, 2>;
    const pair part(detail::extentOr(tile.z, 1), detail::extentOr(tile.w, 1));
    const pair whole(detail::extentOr(rect.z, 1), detail::extentOr(rect.w, 1));
    // Twice the pixels from the middle of the viewport to that of the tile, along NDC's axes.
    const pair shift =
        (2 * (pair(tile.xy()) - pair(rect.xy())) + (part - whole)) * pair(1, clip.isYDown == clip.isTopLeft ? 1 : -1);
    mat<T, 4, 4> result = proj;
    for (vec<T, 4>& column : result.columns)
        column = {vec<T, 2>((pair(column.xy()) * whole - shift * column.w) / part), column.z, column.w};
    return result;
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/camera/pixels.hpp ========
// Between pixels and the world.
//
// A `rect` is the viewport (x, y, width, height). Pixels are in the convention's window coordinates and
// continuous: the centre of pixel (i, j) is (i + 0.5, j + 0.5). Window depth runs from 0 to 1.
// A width or a height of 0, from an empty window, counts as 1.

namespace xfm::inline XFM_ISA {

/// The distance in front of the camera, along its axis, that a depth-buffer value stands for.
/// Infinity at the far plane of an infinite projection.
template <class T, detail::number S>
XFM_FN T linearDepth(S windowDepth, const mat<T, 4, 4>& proj, clip_space clip) noexcept {
    XFM_CHECK(detail::looksAlong(proj, clip), "linearDepth: proj must be a projection alone, with the hand of clip");
    XFM_CHECK(!detail::isOblique(proj),
              "linearDepth: proj is oblique, so depth alone gives no distance; use unproject");
    const auto depth = static_cast<T>(windowDepth);
    const auto [above, below] = detail::depthFraction<detail::as_double<T>>(depth, proj, clip);
    if (below == 0) return detail::infinityLike<T>(1);
    const double distance = clip.forwardZ() * above / below;
    // Rounding can put the last depths of a perspective beyond infinity.
    const bool beyond = distance < 0 && proj[3].w == 0 && depth >= 0 && depth <= 1;
    return beyond ? detail::infinityLike<T>(1) : detail::saturated<T>(distance);
}

/// A world point as (pixel x, pixel y, window depth). Meaningless behind a perspective camera.
template <class T>
XFM_HOT vec<T, 3> project(const vec<T, 3>& p, const mat<T, 4, 4>& view, const mat<T, 4, 4>& proj, const vec<T, 4>& rect,
                          clip_space clip) noexcept {
    const vec<T, 3> ndc = perspectiveDivide(proj * (view * vec<T, 4>(p, 1)));
    const vec<T, 2> half(rect.z / 2, rect.w / 2);
    return {ndc.x * half.x + (rect.x + half.x),
            ndc.y * (clip.isYDown == clip.isTopLeft ? half.y : -half.y) + (rect.y + half.y),
            clip.isZeroToOne ? ndc.z : ndc.z * T(0.5) + T(0.5)};
}

/// The world point at (pixel x, pixel y, window depth). Where the depth stands for infinity, it is a finite
/// point far along the pixel's ray.
template <class T>
XFM_HOT vec<T, 3> unproject(const vec<T, 3>& window, const mat<T, 4, 4>& view, const mat<T, 4, 4>& proj,
                            const vec<T, 4>& rect, clip_space clip) noexcept {
    vec<T, 3> eye;
    vec<T, 3> world;
    if (detail::eyePoint(window, proj, rect, clip, eye) && XFM_ON_LANES(T, beforeAffine, view, eye, world)) [[likely]]
        return world;
    return detail::copied(detail::carefulUnproject(window, view, proj, rect, clip));
}

/// The world-space ray through a pixel. It starts on the near plane and has a unit direction.
template <class T>
XFM_FN basic_ray<T> pickRay(const vec<T, 2>& pixel, const mat<T, 4, 4>& view, const mat<T, 4, 4>& proj,
                            const vec<T, 4>& rect, clip_space clip) noexcept {
    XFM_CHECK(detail::isAffine(view), "pickRay: view has perspective; its last row must be (0, 0, 0, 1)");
    const detail::as_dmat<T> toEye = inverseProjection(detail::as_dmat<T>(proj));
    const detail::as_dvec<T, 4> start =
        toEye * detail::as_dvec<T, 4>(detail::pixelToNdc<detail::as_double<T>>(pixel, rect, clip), clip.nearDepth(), 1);
    // The derivative along depth, because a second point on the far plane may be at infinity.
    const detail::as_dvec<T, 4> deeper = clip.isReversedZ ? -toEye[2] : toEye[2];
    const detail::as_dvec<T> direction = deeper.xyz() * start.w - start.xyz() * deeper.w;
    const detail::as_dmat<T> toWorld = affineInverse(detail::as_dmat<T>(view));
    return {vec<T, 3>(transformPoint(toWorld, detail::finitePoint<T>(start, false))),
            vec<T, 3>(normalize(transformVector(toWorld, direction)))};
}

/// The same three with an affine, a trs or a dual quaternion as the view.
template <detail::deduced..., detail::placement View, class T = typename View::value_type>
XFM_HOT vec<T, 3> project(const detail::given<vec<T, 3>>& p, const View& view, const detail::given<mat<T, 4, 4>>& proj,
                          const detail::given<vec<T, 4>>& rect, clip_space clip) noexcept {
    return xfm::project(p, toMat4(view), proj, rect, clip);
}

template <detail::deduced..., detail::placement View, class T = typename View::value_type>
XFM_HOT vec<T, 3> unproject(const detail::given<vec<T, 3>>& window, const View& view,
                            const detail::given<mat<T, 4, 4>>& proj, const detail::given<vec<T, 4>>& rect,
                            clip_space clip) noexcept {
    return unproject(window, toMat4(view), proj, rect, clip);
}

template <detail::deduced..., detail::placement View, class T = typename View::value_type>
XFM_FN basic_ray<T> pickRay(const detail::given<vec<T, 2>>& pixel, const View& view,
                            const detail::given<mat<T, 4, 4>>& proj, const detail::given<vec<T, 4>>& rect,
                            clip_space clip) noexcept {
    return pickRay(pixel, toMat4(view), proj, rect, clip);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/detail/formulas/view.hpp ========
// The view matrix.

namespace xfm::detail::inline XFM_ISA {

// Looks from `eye` along d, where `hand` is the eye-space z of forward. The rows are
//
//   side = d x up,  top = side x d,  d,   each of unit length, with the signs -hand, 1 and hand.
//
// False where d and up are too nearly parallel, too long or too short for that.
template <class L, class T>
XFM_LEAF bool viewMatrix(const vec<T, 3>& eye, const vec<T, 3>& direction, const vec<T, 3>& upward, T hand,
                         mat<T, 4, 4>& result) noexcept {
    if (XFM_CONSTANT() && mayOverflow<4>(direction, upward)) return false;
    const L d{direction.x, direction.y, direction.z, 0};
    const L up{upward.x, upward.y, upward.z, 0};
    const L dYzx = permute<1, 2, 0, 3>(d);
    const L sideZxy = d * permute<1, 2, 0, 3>(up) - dYzx * up;
    const L topZxy = permute<1, 2, 0, 3>(sideZxy) * dYzx - permute<2, 0, 1, 3>(sideZxy) * d;

    // Transposed, the three axes are the matrix's columns, and one root and one division serve them all.
    const L zx = zipLow(sideZxy, topZxy);
    const L xy = zipLow(d, up);
    const L x = shuffle<2, 3, 0, 1>(zx, xy);
    const L y = shuffle<0, 1, 2, 3>(zipHigh(sideZxy, topZxy), xy);
    const L z = shuffle<0, 1, 0, 1>(zx, zipHigh(d, up));
    const L squares = x * x + y * y + z * z; // side, top, d, up

    // Lane 0 tests the angle. The others test the range, top's from above and d's and up's from below.
    const L low = permute<2, 1, 2, 3>(squares) * permute<3, 3, 3, 3>(squares);
    const L floor = shuffle<0, 1, 0, 0>(low, L{0x1p-40F, 0x1p-40F, 0x1p-40F, 0x1p-40F});
    if (lessBits(floor, squares * L{frameRatio, 0, 1, 1} + L{0, 0x1p126F, 0, 0}) != 15) [[unlikely]]
        return false;

    const L scale = L{-hand, 1, hand, 0} / root(squares);
    storeColumns(result, undoing(quad<L>{x * scale, y * scale, z * scale, scale}, eye));
    return true;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/careful/view.hpp ========
// The view of a camera that looks nearly or exactly along `up`, or nowhere, at any scale.

namespace xfm::detail::inline XFM_ISA {

// Finds a direction and a perpendicular up, both near unit length, for the ordinary formula.
template <real T>
XFM_RARE mat<T, 4, 4> carefulView(vec<T, 3> eye, vec<T, 3> from, vec<T, 3> to, vec<T, 3> up, T hand) noexcept {
    using W = wide<T>;
    if (isZero(up)) up.y = 1;
    if constexpr (same<T, double>) {
        up = rescaled(up);
        if (most(largestMagnitude(from), largestMagnitude(to)) > vast<T>) {
            from *= 0.25;
            to *= 0.25;
        }
    }
    const vec<W, 3> step = widened(to) - widened(from);
    const double size = unitScale(largestMagnitude(as_dvec<T>(step)));
    as_dvec<T> d = settledAs<double>(as_dvec<T>(step) * size);
    as_dvec<T> side(cross(step * W(size), widened(up)));
    if (isZero(d)) {
        d.z = hand;
        side.x = -hand;
    } else if (largestMagnitude(side) < double{epsilon<T> / 16} * largestMagnitude(up)) {
        side = perpendicular(d) * -hand;
    }
    const as_dvec<T> top = cross(side, d);
    mat<T, 4, 4> result;
    if (XFM_ON_LANES(T, viewMatrix, eye, vec<T, 3>(d), vec<T, 3>(top * unitScale(largestMagnitude(top))), hand, result))
        return result;
    return mat<T, 4, 4>(notANumber<T>());
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/view.hpp ========
// View matrices, which take world space to eye space.

namespace xfm::inline XFM_ISA {

/// The view of a camera at `eye` that faces `target`, with `up` as near to the top of the screen as it can be.
/// Always rigid: a zero `up` means +y, and one along the line of sight leaves the roll to a world axis.
/// With eye equal to target it is the translation by -eye.
template <detail::real T = float>
XFM_HOT mat<T, 4, 4> lookAt(const vec<T, 3>& eye, const vec<T, 3>& target, const vec<T, 3>& up,
                            clip_space clip = {}) noexcept {
    const T hand = clip.isLeftHanded ? 1 : -1;
    mat<T, 4, 4> result;
    if ((XFM_CONSTANT() && detail::mayOverflow<1>(target, eye)) ||
        !XFM_ON_LANES(T, viewMatrix, eye, target - eye, up, hand, result))
        result = detail::carefulView(eye, eye, target, up, hand);
    return result;
}

/// lookAt for a direction of any length. A zero direction gives the translation by -eye.
template <detail::real T = float>
XFM_HOT mat<T, 4, 4> lookTo(const vec<T, 3>& eye, const vec<T, 3>& direction, const vec<T, 3>& up,
                            clip_space clip = {}) noexcept {
    const T hand = clip.isLeftHanded ? 1 : -1;
    mat<T, 4, 4> result;
    if (!XFM_ON_LANES(T, viewMatrix, eye, direction, up, hand, result))
        result = detail::carefulView<T>(eye, {}, direction, up, hand);
    return result;
}

/// The orientation of the camera in lookTo: it takes forward (-z, or +z if left-handed) to `direction`.
template <detail::real T = float>
XFM_HOT basic_quat<T> lookRotation(const vec<T, 3>& direction, const vec<T, 3>& up, clip_space clip = {}) noexcept {
    return conjugate(toQuat(lookTo({}, direction, up, clip)));
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/camera/shadows.hpp ========
// The volumes and views of shadow maps and cube maps.

namespace xfm {

/// Eight points. Bit 0 of the index is right, bit 1 top and bit 2 far.
template <class T>
struct basic_corners {
    vec<T, 3> points[8];

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER const vec<T, 3>& operator[](Index i) const noexcept {
        XFM_CHECK_INDEX(at, i, 8, "corners::operator[]: the index is out of range; it must be from 0 to 7");
        return points[at];
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER vec<T, 3>& operator[](Index i) noexcept {
        return const_cast<vec<T, 3>&>(static_cast<const basic_corners&>(*this)[i]);
    }

    [[nodiscard]] XFM_MEMBER const vec<T, 3>* begin() const noexcept { return points; }
    [[nodiscard]] XFM_MEMBER const vec<T, 3>* end() const noexcept { return points + 8; }
    [[nodiscard]] XFM_MEMBER vec<T, 3>* begin() noexcept { return points; }
    [[nodiscard]] XFM_MEMBER vec<T, 3>* end() noexcept { return points + 8; }
};

/// In the order of a cube map's layers.
enum class cube_face { positive_x, negative_x, positive_y, negative_y, positive_z, negative_z };

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// The world-space corners of the part of the view between two distances in front of the camera.
template <class T, detail::number A, detail::number B>
XFM_FN basic_corners<T> sliceCorners(const mat<T, 4, 4>& view, const mat<T, 4, 4>& proj, A nearDistance, B farDistance,
                                     clip_space clip) noexcept {
    const detail::as_dmat<T> p = proj;
    XFM_CHECK(detail::looksAlong(p, clip), "sliceCorners: proj must be a projection alone, with the hand of clip");
    XFM_CHECK(detail::isAffine(view), "sliceCorners: view has perspective; its last row must be (0, 0, 0, 1)");
    XFM_CHECK(!(detail::magnitude(T(farDistance)) > detail::largest<T>),
              "sliceCorners: farDistance must be finite; end the last slice where shadows end");
    const detail::as_dmat<T> toWorld = affineInverse(detail::as_dmat<T>(view));
    const auto toEye = inverse(mat<detail::as_double<T>, 2, 2>(p));
    basic_corners<T> result;
    for (int i = 0; i < 8; ++i) {
        const double z = clip.forwardZ() * static_cast<double>((i & 4) != 0 ? T(farDistance) : T(nearDistance));
        const detail::as_dvec<T, 4> onAxis = p[2] * z + p[3];
        const detail::as_dvec<T, 2> ndc((i & 1) != 0 ? 1 : -1, (i & 2) != 0 ? clip.topY() : -clip.topY());
        result.points[i] =
            vec<T, 3>(transformPoint(toWorld, detail::as_dvec<T>(toEye * (ndc * onAxis.w - onAxis.xy()), z)));
    }
    return result;
}

/// A world-space sphere around the same slice, the smallest for a symmetric projection. Its radius does not change by
/// one bit as the camera moves and turns, so give it the projection without jitter.
template <class T, detail::number A, detail::number B>
XFM_FN basic_sphere<T> sliceSphere(const mat<T, 4, 4>& view, const mat<T, 4, 4>& proj, A nearDistance, B farDistance,
                                   clip_space clip) noexcept {
    XFM_CHECK(detail::looksAlong(proj, clip), "sliceSphere: proj must be a projection alone, with the hand of clip");
    XFM_CHECK(detail::isAffine(view), "sliceSphere: view has perspective; its last row must be (0, 0, 0, 1)");
    XFM_CHECK(!(detail::magnitude(T(farDistance)) > detail::largest<T>),
              "sliceSphere: farDistance must be finite; end the last slice where shadows end");
    const auto eye =
        sliceCorners(detail::as_dmat<T>(1), detail::as_dmat<T>(proj), T(nearDistance), T(farDistance), clip);
    const detail::as_dvec<T> front = (eye[0] + eye[3]) / 2;
    const detail::as_dvec<T> back = (eye[4] + eye[7]) / 2;
    const double frontReach = distance(front, eye[0]);
    const double backReach = distance(back, eye[4]);
    const double depth = detail::extentOr(distance(front, back), 1);
    // As far from the near corners as from the far ones, or else the middle of the larger face.
    const detail::as_dvec<T> center =
        mix(front, back, clamp(0.5 + (backReach - frontReach) / depth * ((backReach + frontReach) / depth) / 2, 0, 1));
    double radius = 0;
    for (const detail::as_dvec<T>& corner : eye) radius = detail::most(radius, distance(center, corner));

    const auto world =
        transform(affineInverse(detail::as_dmat<T>(view)), basic_sphere<detail::as_double<T>>{center, radius});
    // A view may have scale, but the rounding of one that has none must not reach the radius.
    const bool rigid = detail::magnitude(world.radius - radius) < radius * 1e-5;
    return {vec<T, 3>(world.center), detail::saturated<T>((rigid ? radius : world.radius) * (1 + detail::epsilon<T>))};
}

/// An `ortho` around a world-space sphere seen through `lightView`, for a square map of `resolution` texels. It is
/// about a texel wider on each side, and moves in whole texels, so that a shadow stays still while the radius and the
/// light's direction do. A resolution below 2 counts as 2, and a radius that is not positive as 1.
template <class T, detail::number S>
XFM_FN mat<T, 4, 4> stableOrtho(const mat<T, 4, 4>& lightView, const basic_sphere<T>& bounds, S resolution,
                                clip_space clip) noexcept {
    XFM_CHECK(detail::isAffine(lightView), "stableOrtho: lightView has perspective; its last row must be (0, 0, 0, 1)");
    const detail::as_dmat<T> view = lightView;
    const auto seen =
        transform(view, basic_sphere<detail::as_double<T>>{bounds.center, detail::keptFinite<T>(bounds.radius)});
    const double texelsPerUnit = detail::most(static_cast<double>(resolution), 2.) / 2; // of NDC
    const double half =
        detail::least(seen.radius <= 0 ? 1 : seen.radius, double{detail::vast<T>}) * (1 + 1 / texelsPerUnit);
    const double depth = seen.center.z * clip.forwardZ();
    mat<T, 4, 4> result(ortho(-half, half, -half, half, depth - half, depth + half, clip));
    // The grid is tied to the world's origin, so the light's own position does not matter.
    const detail::as_dvec<T, 2> zoom = detail::settledAs<T>(vec<T, 2>(result[0].x, result[1].y));
    const detail::as_dvec<T, 2> texels =
        round(transformVector(view, detail::as_dvec<T>(bounds.center)).xy() * zoom * texelsPerUnit);
    result[3] = {vec<T, 2>(-texels / texelsPerUnit - view[3].xy() * zoom), result[3].z, 1};
    return result;
}

/// The tightest `ortho` that holds a range of world points seen through `lightView`. An axis on which they
/// are flat gets a little thickness, and no points at all give the box from -1 to 1.
template <class T, class Points>
    requires detail::iterable<Points>
XFM_FN mat<T, 4, 4> fitOrtho(const mat<T, 4, 4>& lightView, const Points& points, clip_space clip) noexcept {
    auto box = basic_aabb<detail::as_double<T>>::empty();
    for (const vec<T, 3>& point : points)
        box = merge(box, transformPoint(detail::as_dmat<T>(lightView), detail::as_dvec<T>(point)) *
                             detail::as_dvec<T>(1, 1, clip.forwardZ()));
    if (isEmpty(box)) box = {};
    // Thick enough that rounding, in the view matrix too, cannot push a flat set out of the box.
    const double reach =
        detail::largestMagnitude(detail::as_dmat<T, 3>(box.lower, box.upper, detail::as_dvec<T>(lightView[3].xyz())));
    const double least = reach == 0 ? 2 : reach * detail::epsilon<T> * 64;
    const detail::as_dvec<T> margin = (xfm::max)(least - (box.upper - box.lower), 0) / 2;
    const detail::as_dvec<T> low = box.lower - margin;
    const detail::as_dvec<T> high = box.upper + margin;
    return mat<T, 4, 4>(ortho(low.x, high.x, low.y, high.y, low.z, high.z, clip));
}

/// The same four with an affine, a trs or a dual quaternion as the view.
template <detail::deduced..., detail::placement View, class T = typename View::value_type, detail::number A,
          detail::number B>
XFM_FN basic_corners<T> sliceCorners(const View& view, const detail::given<mat<T, 4, 4>>& proj, A nearDistance,
                                     B farDistance, clip_space clip) noexcept {
    return sliceCorners(toMat4(view), proj, nearDistance, farDistance, clip);
}

template <detail::deduced..., detail::placement View, class T = typename View::value_type, detail::number A,
          detail::number B>
XFM_FN basic_sphere<T> sliceSphere(const View& view, const detail::given<mat<T, 4, 4>>& proj, A nearDistance,
                                   B farDistance, clip_space clip) noexcept {
    return sliceSphere(toMat4(view), proj, nearDistance, farDistance, clip);
}

template <detail::deduced..., detail::placement View, class T = typename View::value_type, detail::number S>
XFM_FN mat<T, 4, 4> stableOrtho(const View& lightView, const detail::given<basic_sphere<T>>& bounds, S resolution,
                                clip_space clip) noexcept {
    return stableOrtho(toMat4(lightView), bounds, resolution, clip);
}

template <detail::deduced..., detail::placement View, class T = typename View::value_type, detail::iterable Points>
XFM_FN mat<T, 4, 4> fitOrtho(const View& lightView, const Points& points, clip_space clip) noexcept {
    return fitOrtho(toMat4(lightView), points, clip);
}

/// The view that draws one face of a cube map from `eye`, with a square perspective of 90 degrees.
/// Cube maps are left-handed, so it contains a mirror in right-handed conventions with a top-left origin
/// and in left-handed OpenGL. Flip the front face in those passes.
template <detail::real T = float>
XFM_FN mat<T, 4, 4> cubeFaceView(cube_face face, const vec<T, 3>& eye, clip_space clip) noexcept {
    XFM_CHECK_INDEX(layer, face, 6, "cubeFaceView: face must be one of the six values of cube_face");
    // The directions of the texture's s and t, which every API shares. t grows with the row in memory.
    const T side = layer % 2 == 0 ? 1 : -1;
    const vec<T, 3> outward = layer < 2   ? vec<T, 3>(side, 0, 0)
                              : layer < 4 ? vec<T, 3>(0, side, 0)
                                          : vec<T, 3>(0, 0, side);
    const vec<T, 3> t = layer / 2 == 1 ? vec<T, 3>(0, 0, side) : vec<T, 3>(0, -1, 0);
    const vec<T, 3> s = cross(outward, t);
    return detail::undoing(mat<T, 3, 3>::fromRows(s, clip.isTopLeft ? -t : t, outward * clip.forwardZ()), eye);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/camera.hpp ========
// What engines do with a camera's matrices: change a projection, go between pixels and the world, and fit shadow maps.

// ======== xfm/detail/formulas/clipping.hpp ========
// Cutting an edge at a side of the clip volume.

namespace xfm::detail::inline XFM_ISA {

// The six sides in the order in which they cut: depth first, which removes what is behind the eye.
// A side is where v[axis] = bound * w.
struct clip_side {
    int axis;
    double bound, inward;

    XFM_DEVICE constexpr clip_side(int side, clip_space clip) noexcept
        : axis(2 - side / 2), bound(side % 2 == 1                   ? 1
                                    : side == 0 && clip.isZeroToOne ? 0
                                                                    : -1),
          inward(side % 2 == 1 ? -1 : 1) {}

    template <class D>
    XFM_FN double height(const vec<D, 4>& v) const noexcept {
        return inward * (v[axis] - bound * v.w);
    }
};

// Always from the inside end to the outside one, and never inlined, so that two triangles that share an
// edge get the same bits.
template <class Vertex>
XFM_RARE Vertex crossing(const Vertex& in, const Vertex& out, const clip_side& side) noexcept {
    const double above = side.height(in.position);
    const double below = side.height(out.position);
    const double fromIn = below / (below - above);
    const double fromOut = above / (above - below);
    Vertex v{in.position * fromIn + out.position * fromOut, in.weights * fromIn + out.weights * fromOut};
    v.position[side.axis] = side.bound * v.position.w;
    return v;
}

template <real T>
XFM_FN bool allFinite(const vec<T, 4>& v) noexcept {
    return isFinite(v.x) && isFinite(v.y) && isFinite(v.z) && isFinite(v.w);
}

// Rounded to T, and exactly inside the volume.
template <real T>
XFM_FN vec<T, 4> settled(const as_dvec<T, 4>& v, clip_space clip) noexcept {
    const T w = most(static_cast<T>(v.w), T(0));
    return {clamp(vec<T, 3>(v), vec<T, 3>(-w, -w, clip.isZeroToOne ? 0 : -w), vec<T, 3>(w)), w};
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/clipping.hpp ========
// Clipping in homogeneous space, before the division, where vertices behind the eye need no special case.

namespace xfm {

/// The visible part of a line. An attribute at its start is mix(atA, atB, startWeight), and so at its end.
template <class T>
struct basic_clipped_line {
    vec<T, 4> start, end;
    T startWeight, endWeight;
};

/// A corner of a clipped triangle. An attribute there is dot(weights, {atA, atB, atC}).
template <class T>
struct basic_clipped_vertex {
    vec<T, 4> position;
    vec<T, 3> weights;
};

/// The visible part of a triangle: no vertices, or 3 to 9 in the same winding. Draw it as a fan.
template <class T>
struct basic_clipped_polygon {
    basic_clipped_vertex<T> vertices[9];
    /// As wide as T, so that there is no padding.
    detail::either<sizeof(T) == 8, long long, int> count;

    [[nodiscard]] XFM_MEMBER int size() const noexcept { return static_cast<int>(count); }
    [[nodiscard]] XFM_MEMBER const basic_clipped_vertex<T>* begin() const noexcept { return vertices; }
    [[nodiscard]] XFM_MEMBER const basic_clipped_vertex<T>* end() const noexcept { return vertices + count; }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER const basic_clipped_vertex<T>& operator[](Index i) const noexcept {
        XFM_CHECK_INDEX(at, i, count,
                        "clipped_polygon::operator[]: the index is out of range; it must be below size()");
        return vertices[at];
    }
};

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// Whether -w <= x, y <= w and z is between -w (or 0) and w. False for NaN.
template <detail::real T = float>
XFM_FN bool insideClipVolume(const vec<T, 4>& v, clip_space clip) noexcept {
    return -v.w <= v.x && v.x <= v.w && -v.w <= v.y && v.y <= v.w && (clip.isZeroToOne ? 0 : -v.w) <= v.z && v.z <= v.w;
}

/// The part of the line from a to b inside the clip volume; nothing if there is none or an end is not finite.
template <detail::real T = float>
XFM_FN maybe<basic_clipped_line<T>> clipLine(const vec<T, 4>& a, const vec<T, 4>& b, clip_space clip) noexcept {
    if (!detail::allFinite(a) || !detail::allFinite(b)) return {};
    using vertex = basic_clipped_vertex<detail::as_double<T>>;
    vertex start{a, {1, 0, 0}};
    vertex end{b, {0, 1, 0}};
    for (int i = 0; i < 6; ++i) {
        const detail::clip_side side(i, clip);
        const bool startOutside = side.height(start.position) < 0;
        const bool endOutside = side.height(end.position) < 0;
        if (startOutside && endOutside) return {};
        if (startOutside) start = detail::crossing(end, start, side);
        if (endOutside) end = detail::crossing(start, end, side);
    }
    return basic_clipped_line<T>{detail::settled<T>(start.position, clip), detail::settled<T>(end.position, clip),
                                 T(start.weights.y), T(end.weights.y)};
}

/// The part of the triangle abc inside the clip volume; empty if there is none or a corner is not finite.
/// Triangles that share an edge are cut at the same points.
template <detail::real T = float>
XFM_FN basic_clipped_polygon<T> clipTriangle(const vec<T, 4>& a, const vec<T, 4>& b, const vec<T, 4>& c,
                                             clip_space clip) noexcept {
    if (!detail::allFinite(a) || !detail::allFinite(b) || !detail::allFinite(c)) return {};
    if (insideClipVolume(a, clip) && insideClipVolume(b, clip) && insideClipVolume(c, clip))
        return {{{a, {1, 0, 0}}, {b, {0, 1, 0}}, {c, {0, 0, 1}}}, 3};
    using vertex = basic_clipped_vertex<detail::as_double<T>>;
    basic_clipped_polygon<detail::as_double<T>> polygon{{{a, {1, 0, 0}}, {b, {0, 1, 0}}, {c, {0, 0, 1}}}, 3};
    for (int i = 0; i < 6 && polygon.count >= 3; ++i) {
        const detail::clip_side side(i, clip);
        decltype(polygon) kept{};
        // Rounding can make a sliver cross a side more than twice, so the room is checked.
        const auto keep = [&kept](const vertex& v) {
            if (kept.count < 9) kept.vertices[kept.count++] = v;
        };
        for (int k = 0; k < polygon.size(); ++k) {
            const vertex& here = polygon.vertices[k];
            const vertex& next = polygon.vertices[(k + 1) % polygon.size()];
            const double hereHeight = side.height(here.position);
            const double nextHeight = side.height(next.position);
            if (hereHeight >= 0) keep(here);
            if (hereHeight > 0 && nextHeight < 0) keep(detail::crossing(here, next, side));
            if (hereHeight < 0 && nextHeight > 0) keep(detail::crossing(next, here, side));
        }
        polygon = kept;
    }
    basic_clipped_polygon<T> result{};
    if (polygon.count < 3) return result;
    for (const vertex& v : polygon)
        result.vertices[result.count++] = {detail::settled<T>(v.position, clip), vec<T, 3>(v.weights)};
    return result;
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/culling.hpp ========
// The six planes of a view volume, and tests against them that never reject something visible.

namespace xfm {

/// Left, right, bottom, top, near and far, with unit normals that point inward. Bottom and top are the
/// screen's. An infinite far plane has the largest finite d.
template <class T>
struct basic_view_volume {
    basic_plane<T> planes[6];
};

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// What the camera sees, in world space. The far plane moves outward by the uncertainty of the matrix,
/// to infinity if need be; reversed depth from 0 to 1 keeps it exact.
template <class T>
XFM_FN basic_view_volume<T> viewVolume(const mat<T, 4, 4>& view, const mat<T, 4, 4>& proj, clip_space clip) noexcept {
    return detail::volumeOf<T>(proj, clip,
                               [toEye = detail::as_dmat<T>(view)](const auto& plane) { return plane * toEye; });
}

template <detail::deduced..., detail::placement View, class T = typename View::value_type>
XFM_FN basic_view_volume<T> viewVolume(const View& view, const detail::given<mat<T, 4, 4>>& proj,
                                       clip_space clip) noexcept {
    return viewVolume(toMat4(view), proj, clip);
}

/// The same from proj * view, which is less precise. For a model-view-projection it is in model space.
template <class T>
XFM_FN basic_view_volume<T> viewVolume(const mat<T, 4, 4>& viewProj, clip_space clip) noexcept {
    return detail::volumeOf<T>(viewProj, clip, [](const auto& plane) { return plane; });
}

/// False only if the sphere is empty or wholly outside one plane, so it may be true just beyond an edge. True for NaN.
template <class T>
XFM_HOT bool intersects(const basic_view_volume<T>& volume, const basic_sphere<T>& s) noexcept {
    return !(s.radius < 0) && !XFM_ON_LANES(T, sphereOutside, volume, s);
}

/// False only if the box is empty or wholly outside one plane. A NaN never counts as outside.
template <class T>
XFM_HOT bool intersects(const basic_view_volume<T>& volume, const basic_aabb<T>& box) noexcept {
    return !XFM_ON_LANES(T, boxOutside, volume, box);
}

/// Whether the point is inside the volume or on its boundary, to within rounding. True for NaN.
template <class T>
XFM_HOT bool contains(const basic_view_volume<T>& volume, const vec<T, 3>& point) noexcept {
    return intersects(volume, basic_sphere<T>{point, 0});
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/curves.hpp ========
// The cubic between two keys of an animation.

namespace xfm::inline XFM_ISA {

/// The cubic that is exactly p0 at t = 0 and p1 at t = 1, with the slopes m0 and m1 there. Slopes are per unit of t,
/// so multiply glTF's tangents by the time between the two keys.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C, detail::number D,
          detail::number E, class S = detail::pick<T, A, B, C, D, E>>
XFM_LEAF S hermite(A p0, B m0, C p1, D m1, E t) noexcept {
    return detail::hermiteSum<S, S>(S(p0), S(m0), S(p1), S(m1), S(t));
}

template <detail::real T = float, int N = 3, detail::number S>
XFM_HOT vec<T, N> hermite(const vec<T, N>& p0, const vec<T, N>& m0, const vec<T, N>& p1, const vec<T, N>& m1,
                          S t) noexcept {
    return detail::hermiteSum(p0, m0, p1, m1, static_cast<T>(t));
}

/// The same by component, and then at unit length. As in glTF, p1 keeps its sign. Where the cubic is zero, as
/// halfway from q to -q, it is the nearer key.
template <class T, detail::number S>
XFM_HOT basic_quat<T> hermite(const basic_quat<T>& p0, const basic_quat<T>& m0, const basic_quat<T>& p1,
                              const basic_quat<T>& m1, S t) noexcept {
    const auto at = static_cast<T>(t);
    const basic_quat<T> sum = detail::hermiteSum(p0, m0, p1, m1, at);
    if (!(detail::largestMagnitude(detail::asVector(sum)) < T(0.25))) return normalize(sum);
    // The keys cancel. Taken from the middle of the curve, their sum and their difference keep their digits.
    const T u = 2 * at - 1;
    const basic_quat<T> centred =
        (p0 + p1) / 2 + (p1 - p0) * (u * (3 - u * u) / 4) + (m0 * (1 - at) - m1 * at) * (at * (1 - at));
    return normalize(centred != basic_quat<T>{} ? centred : u <= 0 ? p0 : p1);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/dual_quat.hpp ========
// Dual quaternions: a rotation and a translation that blend without shrinking, for skinning.
// Functions that treat one as a transform expect unit length, as `toDualQuat` and `normalize` give it.

namespace xfm {

/// `real` is the rotation, and `dual` half the translation times it. d and its negative are the same transform.
template <class T>
struct basic_dual_quat {
    using value_type = T;

    basic_quat<T> real;
    basic_quat<T> dual;

    /// No rotation and no translation.
    [[nodiscard]] XFM_MEMBER static basic_dual_quat identity() noexcept { return {basic_quat<T>::identity(), {}}; }

    template <detail::real U>
    XFM_MEMBER explicit operator basic_dual_quat<U>() const noexcept {
        return {basic_quat<U>(real), basic_quat<U>(dual)};
    }
};

inline namespace XFM_ISA {

/// The transform that rotates and then translates.
template <class T>
XFM_HOT basic_dual_quat<T> toDualQuat(const basic_quat<T>& rotation, const vec<T, 3>& translation) noexcept {
    return {rotation, detail::asQuat(vec<T, 4>(translation / 2, 0)) * rotation};
}

/// Where d takes the origin.
template <class T>
XFM_HOT vec<T, 3> translationOf(const basic_dual_quat<T>& d) noexcept {
    return (d.dual * conjugate(d.real)).xyz() * 2;
}

/// Comparison by component.
template <class T>
XFM_FN bool operator==(const basic_dual_quat<T>& a, const basic_dual_quat<T>& b) noexcept {
    return a.real == b.real && a.dual == b.dual;
}

template <class T, detail::number S>
XFM_FN bool approxEqual(const basic_dual_quat<T>& a, const basic_dual_quat<T>& b, S tolerance) noexcept {
    return approxEqual(a.real, b.real, tolerance) && approxEqual(a.dual, b.dual, tolerance);
}

/// The transform that applies b, then a.
template <class T>
XFM_HOT basic_dual_quat<T> operator*(const basic_dual_quat<T>& a, const basic_dual_quat<T>& b) noexcept {
    return {a.real * b.real, a.real * b.dual + a.dual * b.real};
}

template <class T>
XFM_INLINE XFM_DEVICE constexpr basic_dual_quat<T>& operator*=(basic_dual_quat<T>& a,
                                                               const basic_dual_quat<T>& b) noexcept {
    return a = a * b;
}

/// The dual quaternion that multiplies d to the identity, at any length. NaN if `real` is zero.
template <detail::deduced..., class T>
XFM_HOT basic_dual_quat<T> inverse(const basic_dual_quat<T>& d) noexcept {
    const basic_quat<T> back = inverse(d.real);
    return {back, -(back * d.dual * back)};
}

/// The same transform at unit length, with `dual` perpendicular to `real`. The identity if `real` is zero.
template <detail::deduced..., class T>
XFM_HOT basic_dual_quat<T> normalize(const basic_dual_quat<T>& d) noexcept {
    const T size = length(d.real);
    if (size == 0) [[unlikely]]
        return basic_dual_quat<T>::identity();
    const basic_quat<T> rotation = d.real / size;
    const basic_quat<T> dual = d.dual / size;
    return {rotation, dual - rotation * dot(rotation, dual)};
}

/// From a at t = 0 to the transform b at t = 1, the shorter way and at unit length, not at constant speed.
template <detail::deduced..., class T, detail::number S>
XFM_HOT basic_dual_quat<T> mix(const basic_dual_quat<T>& a, const basic_dual_quat<T>& b, S t) noexcept {
    const T first = 1 - static_cast<T>(t);
    const T second = detail::timesSign(static_cast<T>(t), dot(a.real, b.real) + 0);
    return normalize(basic_dual_quat<T>{a.real * first + b.real * second, a.dual * first + b.dual * second});
}

/// The vector v rotated, and the point p translated too.
template <detail::deduced..., class T>
XFM_HOT vec<T, 3> transformVector(const basic_dual_quat<T>& d, const vec<detail::given<T>, 3>& v) noexcept {
    return d.real * v;
}

template <detail::deduced..., class T>
XFM_HOT vec<T, 3> transformPoint(const basic_dual_quat<T>& d, const vec<detail::given<T>, 3>& p) noexcept {
    return d.real * p + translationOf(d);
}

/// The matrix of d.
template <detail::deduced..., class T>
XFM_HOT mat<T, 4, 4> toMat4(const basic_dual_quat<T>& d) noexcept {
    XFM_RETURN_ON_LANES(T, trsMatrix, translationOf(d), d.real, vec<T, 3>(1));
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/detail/formulas/euler.hpp ========
// The axes of an order of Euler angles.

namespace xfm::detail::inline XFM_ISA {

struct euler_axes {
    int first, second, other; // `other` is the axis that the first two leave
    bool repeats;             // the third axis is the first again
    double parity;            // first x second = parity * other
    bool valid;
};

// The hexadecimal digits of `code` are the three axes.
XFM_LEAF euler_axes axesOf(int code) noexcept {
    const int i = code >> 8;
    const int j = code >> 4 & 15;
    const int k = code & 15;
    if (i < 0 || i > 2 || j > 2 || k > 2 || i == j || j == k) return {0, 1, 2, false, 1, false};
    return {i, j, 3 - i - j, i == k, j == (i + 1) % 3 ? 1. : -1., true};
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/euler.hpp ========
// Euler angles in all twelve orders.

namespace xfm {

/// The axes as the matrices are written: angles (a, b, c) in the order zyx mean Rz(a) Ry(b) Rx(c).
/// Each value's hexadecimal digits are its axes.
enum class euler_order {
    xyz = 0x012,
    xzy = 0x021,
    yxz = 0x102,
    yzx = 0x120,
    zxy = 0x201,
    zyx = 0x210,
    xyx = 0x010,
    xzx = 0x020,
    yxy = 0x101,
    yzy = 0x121,
    zxz = 0x202,
    zyz = 0x212
};

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// The rotation of three angles in radians, given in the order of the axes in `order`.
template <detail::real T = float>
XFM_HOT basic_quat<T> fromEuler(const vec<T, 3>& angles, euler_order order) noexcept {
    const detail::euler_axes axes = detail::axesOf(static_cast<int>(order));
    XFM_CHECK(axes.valid, "fromEuler: order must be one of the twelve values of euler_order");
    const detail::sines a = detail::sinCos<T>(angles.x * 0.5);
    const detail::sines b = detail::sinCos<T>(angles.y * 0.5);
    const detail::sines c = detail::sinCos<T>(angles.z * 0.5);
    // The product of the first two turns, and then the third.
    const double w = a.cos * b.cos;
    const double i = a.sin * b.cos;
    const double j = a.cos * b.sin;
    const double k = a.sin * b.sin;
    const double s = axes.repeats ? c.sin : c.sin * axes.parity;
    vec<T, 4> q{};
    q[axes.first] = T(i * c.cos + (axes.repeats ? w : j) * s);
    q[axes.second] = T(j * c.cos + (axes.repeats ? k : -i) * s);
    q[axes.other] = T(axes.parity * (k * c.cos + (axes.repeats ? -j : w) * s));
    q.w = T(w * c.cos - (axes.repeats ? i : k) * s);
    return detail::asQuat(q);
}

/// Angles that fromEuler turns back into the rotation q. The first and third are in [-pi, pi]; the second
/// is in [-pi/2, pi/2], or in [0, pi] if the order repeats an axis. At gimbal lock the third is 0.
template <class T>
XFM_HOT vec<T, 3> toEuler(const basic_quat<T>& q, euler_order order) noexcept {
    const detail::euler_axes axes = detail::axesOf(static_cast<int>(order));
    XFM_CHECK(axes.valid, "toEuler: order must be one of the twelve values of euler_order");
    // After Bernardes and Viollet (2022): `sum` points at half the sum of the outer angles and `gap` at half
    // their difference, and their lengths give the middle one. Each stays accurate as the other vanishes.
    const vec<T, 4> v = detail::asVector(q);
    const double w = v.w;
    const double i = v[axes.first];
    const double j = v[axes.second];
    const double k = v[axes.other] * axes.parity;
    detail::as_dvec<T, 2> sum = axes.repeats ? detail::as_dvec<T, 2>(w, i) : detail::as_dvec<T, 2>(w + j, i + k);
    detail::as_dvec<T, 2> gap = axes.repeats ? detail::as_dvec<T, 2>(j, k) : detail::as_dvec<T, 2>(w - j, i - k);
    const double sumLength = detail::same<T, float> ? detail::root(dot(sum, sum)) : length(sum);
    const double gapLength = detail::same<T, float> ? detail::root(dot(gap, gap)) : length(gap);
    const double second = axes.repeats ? 2 * detail::arcTangent<T>(gapLength, sumLength)
                                       : detail::arcTangent<T>(2 * (w * j + i * k), sumLength * gapLength);
    const double lock = axes.repeats ? 0 : detail::epsilon<T>; // the rounding of w - j and i - k
    const bool locked = gapLength <= lock * sumLength || sumLength <= lock * gapLength;
    if (locked) sum = gap = gapLength < sumLength ? sum : gap;
    const double first = detail::arcTangent<T>(sum.y * gap.x + sum.x * gap.y, sum.x * gap.x - sum.y * gap.y);
    const double third = detail::arcTangent<T>(sum.y * gap.x - sum.x * gap.y, sum.x * gap.x + sum.y * gap.y);
    return {first, second, locked ? 0 : axes.repeats ? third : third * axes.parity};
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/detail/padded.hpp ========
// The twins of gpu.hpp.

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
        XFM_CHECK_INDEX(at, i, Count, "array::operator[]: the index is out of range; it must be below size()");
        return elements[at].value;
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

// ======== xfm/gpu.hpp ========
// Twins of the types with the layout of GLSL's std140 and std430 blocks. A struct of twins and plain
// scalars has the layout of the block with the same members, with one exception: a block packs a scalar
// into the last four bytes of a vec3, which C++ spells `alignas(16) xfm::vec3 v; float f;`.

#define XFM_TWIN_VECTORS(prefix, T) \
    using prefix##2 = vec<T, 2>; \
    using prefix##3 = vec<T, 3>; \
    using prefix##4 = vec<T, 4>

#define XFM_TWIN_MATRICES(prefix, T, C) \
    using prefix##C = mat<T, C, C>; \
    using prefix##C##x2 = mat<T, C, 2>; \
    using prefix##C##x3 = mat<T, C, 3>; \
    using prefix##C##x4 = mat<T, C, 4>

#define XFM_TWINS(least) \
    template <class T, int N> \
    using vec = detail::storage::padded_vec<T, N>; \
    template <class T, int Cols, int Rows> \
    using mat = detail::storage::padded_mat<T, Cols, Rows, least>; \
    template <class T, decltype(sizeof 0) Count> \
    using array = detail::storage::padded_array<T, Count, least>; \
    XFM_TWIN_VECTORS(vec, float); \
    XFM_TWIN_VECTORS(dvec, double); \
    XFM_TWIN_VECTORS(ivec, int); \
    XFM_TWIN_VECTORS(uvec, unsigned); \
    XFM_TWIN_MATRICES(mat, float, 2); \
    XFM_TWIN_MATRICES(mat, float, 3); \
    XFM_TWIN_MATRICES(mat, float, 4); \
    XFM_TWIN_MATRICES(dmat, double, 2); \
    XFM_TWIN_MATRICES(dmat, double, 3); \
    XFM_TWIN_MATRICES(dmat, double, 4)

namespace xfm::std140 {
/// In `std140`, for uniform blocks: array elements and matrix columns take a multiple of 16 bytes. A twin converts from
/// and to its plain type. An array has `[i]` and `size()`, and is made from all of its elements or from a range.
XFM_TWINS(16);
} // namespace xfm::std140

namespace xfm::std430 {
/// The same in `std430`, for storage blocks and push constants.
XFM_TWINS(1);
} // namespace xfm::std430

#undef XFM_TWINS
#undef XFM_TWIN_MATRICES
#undef XFM_TWIN_VECTORS

namespace xfm::inline XFM_ISA {

/// The top three rows of m, one after another: the bytes of VkTransformMatrixKHR and of a DXR instance's
/// Transform. result[r][c] is the element in row r and column c.
template <class T>
XFM_FN mat<T, 3, 4> rowMajor3x4(const mat<T, 4, 4>& m) noexcept {
    XFM_CHECK(detail::isAffine(m), "rowMajor3x4: m has perspective; its last row must be (0, 0, 0, 1)");
    return mat<T, 3, 4>(transpose(m));
}

template <class T>
XFM_FN mat<T, 3, 4> rowMajor3x4(const basic_affine<T>& a) noexcept {
    return rowMajor3x4(toMat4(a));
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/interop.hpp ========
// To and from arrays of scalars and other libraries' types.

namespace xfm::inline XFM_ISA {

/// An X from its scalars in storage order: a matrix by columns, a quaternion as x, y, z, w.
template <detail::packed X>
XFM_FN X load(const typename X::value_type* scalars) noexcept {
    detail::scalars_of<X> all;
    for (auto& scalar : all.at) scalar = *scalars++;
    return __builtin_bit_cast(X, all);
}

/// The same from the other of float and double, as glTF loaders hand out doubles.
template <detail::packed X, detail::real U>
    requires(detail::real<typename X::value_type> && !detail::same<U, typename X::value_type>)
XFM_FN X load(const U* scalars) noexcept {
    detail::scalars_of<X> all;
    for (auto& scalar : all.at) scalar = detail::saturated<typename X::value_type>(*scalars++);
    return __builtin_bit_cast(X, all);
}

/// Writes the scalars of x in storage order.
template <detail::packed X>
XFM_DEVICE constexpr void store(const X& x, typename X::value_type* scalars) noexcept {
    const auto all = __builtin_bit_cast(detail::scalars_of<X>, x);
    for (const auto scalar : all.at) *scalars++ = scalar;
}

/// A matrix from its elements row by row. DirectXMath's multiply row vectors, so they need `load`.
template <detail::matrix M>
XFM_FN M loadRowMajor(const typename M::value_type* scalars) noexcept {
    return transpose(load<decltype(transpose(M{}))>(scalars));
}

template <detail::matrix M, detail::real U>
    requires(!detail::same<U, typename M::value_type>)
XFM_FN M loadRowMajor(const U* scalars) noexcept {
    return transpose(load<decltype(transpose(M{}))>(scalars));
}

/// Writes the elements of m row by row.
template <detail::matrix M>
XFM_DEVICE constexpr void storeRowMajor(const M& m, typename M::value_type* scalars) noexcept {
    store(transpose(m), scalars);
}

/// The bytes of `from` as a To, for types of the same layout: `layoutCast<glm::mat4>(m)` and back.
/// It checks the size, and the scalar type where both name one. It cannot check a quaternion's order.
/// Not constexpr: GCC 12 crashes when it folds the cast of a type with a union, as GLM's have.
template <class To, class From>
    requires(sizeof(To) == sizeof(From) && (__is_class(To) || __is_union(To)) && __is_standard_layout(To) &&
             __is_standard_layout(From) &&
             !requires {
                 requires detail::number<typename To::value_type> && detail::number<typename From::value_type> &&
                              !detail::same<typename To::value_type, typename From::value_type>;
             })
[[nodiscard]] XFM_DEVICE To layoutCast(const From& from) noexcept {
    alignas(To) unsigned char bytes[sizeof(To)];
    return *static_cast<const To*>(XFM_BUILTIN(memcpy)(bytes, static_cast<const void*>(&from), sizeof(To)));
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/rotations.hpp ========
// Measuring, limiting and splitting rotations. Angles are in radians, and axes may have any length.

namespace xfm {

/// A rotation as swing * twist.
template <class T>
struct basic_swing_twist {
    using value_type = T;

    basic_quat<T> swing;
    basic_quat<T> twist;
};

inline namespace XFM_ISA {

/// The angle of the smallest turn from one rotation to the other, from 0 to pi.
template <detail::deduced..., class T>
XFM_HOT T angle(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    const detail::as_dvec<T, 4> turn = detail::turnBetween(a, b);
    return static_cast<T>(2 * detail::arcTangent<T>(length(turn.xyz()), turn.w));
}

/// `from` turned by at most maxAngle on the shorter way to `to`, and `to` itself once that is in reach.
/// A negative maxAngle turns away.
template <class T, detail::number A>
XFM_FN basic_quat<T> rotateTowards(const basic_quat<T>& from, const basic_quat<T>& to, A maxAngle) noexcept {
    if (angle(from, to) <= static_cast<T>(maxAngle)) return to;
    return normalize(from * xfm::angleAxis(maxAngle, vec<T, 3>(detail::turnBetween(from, to).xyz())));
}

/// The angle from a to b, from -pi to pi, positive as from +x to +y. Pi if they are opposite, and 0 if either is zero.
template <detail::real T = float>
XFM_HOT T signedAngle(const vec<T, 2>& a, const vec<T, 2>& b) noexcept {
    if (detail::same<T, double> && !(XFM_CONSTANT() && detail::mayOverflow<2>(a, b))) {
        // Far from parallel and in range, doubles need no more digits.
        const T sine = cross(a, b);
        const T cosine = dot(a, b);
        if (detail::inSafeRange(detail::magnitude(sine)) && detail::magnitude(cosine) / 4 < detail::magnitude(sine))
            [[likely]]
            return static_cast<T>(detail::arcTangent<T>(sine, cosine));
    }
    const auto u = detail::wideDirection(a);
    const auto v = detail::wideDirection(b);
    return static_cast<T>(detail::arcTangent<T>(static_cast<double>(cross(u, v)), static_cast<double>(dot(u, v))));
}

/// The same about `axis`, by the right-hand rule, between the parts of a and b across it. 0 if either has none.
template <detail::real T = float>
XFM_FN T signedAngle(const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& axis) noexcept {
    const auto n = detail::wideDirection(axis);
    const auto u = cross(n, detail::wideDirection(a));
    const auto v = cross(n, detail::wideDirection(b));
    const double cosine = static_cast<double>(dot(u, v)) * length(detail::as_dvec<T>(n));
    return static_cast<T>(detail::arcTangent<T>(static_cast<double>(dot(cross(u, v), n)), cosine));
}

/// q as a twist about `axis`, and then a swing about a perpendicular. The twist goes the shorter way. It is the
/// identity for a zero axis, and for a swing of half a turn, where any would do.
template <class T>
XFM_FN basic_swing_twist<T> swingTwist(const basic_quat<T>& q, const vec<T, 3>& axis) noexcept {
    if (detail::isZero(axis)) return {q, basic_quat<T>::identity()};
    const auto n = detail::wideDirection(axis);
    const auto along = detail::as_dvec<T>(n * (dot(detail::widened(q.xyz()), n) / dot(n, n)));
    const basic_quat<T> twist(normalize(detail::asQuat(detail::as_dvec<T, 4>(along, q.w) * (q.w < 0 ? -1 : 1))));
    return {q * conjugate(twist), twist};
}

/// The axis of q times its angle, the shorter way, so at most pi long. Over a time, it is an angular velocity.
template <class T>
XFM_HOT vec<T, 3> rotationVector(const basic_quat<T>& q) noexcept {
    const detail::as_dvec<T> v = q.xyz();
    const double sine = length(v);
    if (sine == 0) return {};
    return vec<T, 3>(v *
                     detail::opaque(detail::arcTangent<T>(sine, detail::magnitude(q.w)) * (q.w < 0 ? -2 : 2) / sine));
}

/// The turn about v by its length. The identity for zero.
template <detail::real T = float>
XFM_HOT basic_quat<T> fromRotationVector(const vec<T, 3>& v) noexcept {
    const double size = length(detail::as_dvec<T>(v));
    if (size == 0) return basic_quat<T>::identity();
    const detail::sines half = detail::sinCos<T>(size / 2);
    return detail::asQuat(
        vec<T, 4>(detail::as_dvec<T, 4>(detail::as_dvec<T>(v) * detail::opaque(half.sin / size), half.cos)));
}

/// A rotation whose z column is the direction of n (Duff and others, 2017). The identity for zero.
template <detail::real T = float>
XFM_HOT mat<T, 3, 3> orthonormalBasis(const vec<T, 3>& n) noexcept {
    if (detail::isZero(n)) return mat<T, 3, 3>(1);
    const auto [x, y, z] = normalize(detail::as_dvec<T>(n));
    const double side = detail::withSign(1., z);
    const double k = -1 / (side + z);
    return {{1 + side * x * x * k, side * x * y * k, -side * x}, {x * y * k, side + y * y * k, -y}, {x, y, z}};
}

} // namespace XFM_ISA
} // namespace xfm

// ======== xfm/swizzle.hpp ========
// GLSL's swizzles, with the letters as a template argument: one to four of xyzw, of rgba or of stpq.

namespace xfm::inline XFM_ISA {

/// The components that the letters name: `swizzle<"zyx">(v)` is GLSL's `v.zyx`. One letter gives a scalar.
template <detail::letters Name, class T, int N>
XFM_LEAF auto swizzle(const vec<T, N>& v) noexcept {
    static_assert(Name.reach <= N, "a swizzle is one to four letters of xyzw, rgba or stpq that the vector has");
    using detail::member;
    if constexpr (Name.reach > N) return v;
    else if constexpr (Name.count == 1) return member<Name.at[0]>(v);
    else if constexpr (Name.count == 2) return vec<T, 2>(member<Name.at[0]>(v), member<Name.at[1]>(v));
    else if constexpr (Name.count == 3)
        return vec<T, 3>(member<Name.at[0]>(v), member<Name.at[1]>(v), member<Name.at[2]>(v));
    else return vec<T, 4>(member<Name.at[0]>(v), member<Name.at[1]>(v), member<Name.at[2]>(v), member<Name.at[3]>(v));
}

/// `setSwizzle<"xz">(v, value)` is GLSL's `v.xz = value`. No letter may come twice, and value may be v itself.
template <detail::letters Name, class T, int N>
XFM_INLINE XFM_DEVICE constexpr void setSwizzle(vec<T, N>& v,
                                                detail::either<Name.count == 1, T, vec<T, Name.count>> value) noexcept {
    static_assert(Name.reach <= N && Name.distinct,
                  "setSwizzle takes different letters of xyzw, rgba or stpq that the vector has");
    if constexpr (Name.reach <= N) {
        detail::member<Name.at[0]>(v) = detail::componentOf<T, 0>(value);
        if constexpr (Name.count > 1) detail::member<Name.at[1]>(v) = value.y;
        if constexpr (Name.count > 2) detail::member<Name.at[2]>(v) = value.z;
        if constexpr (Name.count > 3) detail::member<Name.at[3]>(v) = value.w;
    }
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/xfm.hpp ========
// All of xfm, except the opt-in headers: batch.hpp, io.hpp, hash.hpp, glsl.hpp and glm.hpp.

#endif

#if defined(XFM_WITH_BATCH) && !defined(XFM_SINGLE_BATCH_HPP)
#define XFM_SINGLE_BATCH_HPP

// ======== xfm/strided.hpp ========
// The view through which batch.hpp reads and writes arrays. It is in the namespace `batch`.

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace xfm::batch {

/// `count` elements that are `stride` bytes apart, at any alignment. It converts from a std::span, a
/// std::vector or an array, and `strided(vertices, &Vertex::position)` is one field of a vertex buffer.
template <class T>
struct strided {
    using byte_type = std::conditional_t<std::is_const_v<T>, const std::byte, std::byte>;

    byte_type* first = nullptr;
    std::size_t count = 0;
    std::size_t stride = sizeof(T);

    XFM_TAG strided() noexcept = default;

    XFM_TAG strided(std::conditional_t<std::is_const_v<T>, const void, void>* start, std::size_t elements,
                    std::size_t bytesApart) noexcept
        : first(static_cast<byte_type*>(start)), count(elements), stride(bytesApart) {}

    XFM_TAG strided(T* start, std::size_t elements) noexcept : strided(start, elements, sizeof(T)) {}

    template <class Range>
        requires std::is_convertible_v<Range, std::span<T>>
    XFM_TAG strided(Range&& range) noexcept
        : strided(std::data(range), std::size(range)) {} // NOLINT(bugprone-forwarding-reference-overload)

    template <class Range, class Field, class Vertex>
        requires std::is_same_v<const Field, const T> &&
                 std::is_convertible_v<Range, std::span<std::conditional_t<std::is_const_v<T>, const Vertex, Vertex>>>
    XFM_TAG strided(Range&& vertices, Field Vertex::* field) noexcept
        : strided(std::size(vertices) == 0 ? nullptr : &(std::data(vertices)->*field), std::size(vertices),
                  sizeof(Vertex)) {}

    template <class U>
        requires std::is_same_v<const U, T> && (!std::is_const_v<U>)
    XFM_TAG strided(const strided<U>& other) noexcept : strided(other.first, other.count, other.stride) {}

    [[nodiscard]] XFM_TAG std::size_t size() const noexcept { return count; }

    /// The address of element i.
    [[nodiscard]] XFM_TAG byte_type* at(std::size_t i) const noexcept { return first + i * stride; }

    /// `length` elements from `offset` on, cut to what there is: one job's share of the work.
    [[nodiscard]] XFM_TAG strided subspan(std::size_t offset, std::size_t length = SIZE_MAX) const noexcept {
        if (offset >= count) return {first, 0, stride};
        return {at(offset), length < count - offset ? length : count - offset, stride};
    }
};

template <class T>
strided(T*, std::size_t, std::size_t) -> strided<T>;

template <class Range, class Field, class Vertex>
strided(Range&& vertices, Field Vertex::* field)
    -> strided<std::remove_reference_t<decltype(std::data(vertices)->*field)>>;

} // namespace xfm::batch

// ======== xfm/detail/lanes/cpu.hpp ========
// What the CPU and its operating system can run, for the array kernels' choice at run time.

#if XFM_LANES == 2 && XFM_WIDEST > 4
#include <immintrin.h>
#endif
#if !defined(__GNUC__) && !defined(__clang__)
#include <intrin.h>
#endif

namespace xfm::detail::inline XFM_ISA {

inline constexpr bool hasRegisters = XFM_LANES != 0;
inline constexpr bool onX64 = XFM_X64 != 0;
#if defined(__wasm__)
inline constexpr bool onWasm = true;
#else
inline constexpr bool onWasm = false;
#endif

// The most floats that this build can work on at once here: 16 with AVX-512, 8 with AVX2 and FMA, or else 4.
inline int usableWidth() noexcept {
#if XFM_WIDEST > 4
    int basic[4];
    int more[4];
#if defined(__GNUC__) || defined(__clang__)
    __asm__("cpuid" : "=a"(basic[0]), "=b"(basic[1]), "=c"(basic[2]), "=d"(basic[3]) : "a"(1), "c"(0));
    __asm__("cpuid" : "=a"(more[0]), "=b"(more[1]), "=c"(more[2]), "=d"(more[3]) : "a"(7), "c"(0));
#else
    __cpuid(basic, 1);
    __cpuidex(more, 7, 0);
#endif
    constexpr int fmaSaveAvx = 1 << 12 | 1 << 27 | 1 << 28;
    if ((basic[2] & fmaSaveAvx) != fmaSaveAvx || (more[1] & 1 << 5) == 0) return 4;

    // The registers that the operating system saves.
#if defined(__GNUC__) || defined(__clang__)
    unsigned saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");
#else
    const auto saved = _xgetbv(0);
#endif
    if (XFM_WIDEST == 16 && (more[1] & 1 << 16) != 0 && (saved & 0xE6) == 0xE6) return 16;
    if ((saved & 6) == 6) return 8;
#endif
    return 4;
}

// Only x86.inl has anything to do after 256-bit code.
XFM_FORCED void leaveWideRegisters() noexcept {}

// For bits that are not all zero.
XFM_FORCED unsigned lowestBit(unsigned long long bits) noexcept {
#if defined(__GNUC__) || defined(__clang__)
    return static_cast<unsigned>(__builtin_ctzll(bits));
#else
    unsigned long index = 0;
    if (_BitScanForward(&index, static_cast<unsigned long>(bits)) != 0) return index; // 32-bit Windows has no other
    _BitScanForward(&index, static_cast<unsigned long>(bits >> 32));
    return index + 32;
#endif
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/batch/views.hpp ========
// Where the elements of an array are, and whether two arrays get in each other's way.

namespace xfm::detail::inline XFM_ISA {

// An input that chooses among overloads. Unlike a strided, it takes {pointer, count, stride} only for a pointer to X.
template <class X>
struct view_of : batch::strided<const X> {
    using base = batch::strided<const X>;

    template <class Range>
        requires std::is_convertible_v<Range, base>
    XFM_TAG view_of(Range&& range) noexcept
        : base(static_cast<Range&&>(range)) {} // NOLINT(bugprone-forwarding-reference-overload)

    template <class Range, class Vertex>
    XFM_TAG view_of(const Range& vertices, X Vertex::* field) noexcept : base(vertices, field) {}

    XFM_TAG view_of(const X* start, std::size_t elements, std::size_t bytesApart = sizeof(X)) noexcept
        : base(start, elements, bytesApart) {}
};

// The elements that a kernel does at once. In the last block of an array those past the end stand for the last one,
// which is then read and written more than once.
template <class Byte>
struct block {
    Byte* first;
    std::size_t stride, count;
    bool whole; // as many as the kernel's width
    bool dense; // whole, and with no gaps

    XFM_FORCED Byte* at(std::size_t i) const noexcept { return first + (whole || i < count ? i : count - 1) * stride; }

    // For a kernel that works through its block in parts.
    XFM_FORCED block from(std::size_t i) const noexcept {
        return {at(i), stride, i < count ? count - i : 1, whole, dense};
    }
};
using source = block<const std::byte>;
using target = block<std::byte>;

// Through memcpy, because a vertex buffer may have any alignment.
template <class T>
XFM_FORCED T readAs(const std::byte* p) noexcept {
    T value;
    XFM_BUILTIN(memcpy)(static_cast<void*>(&value), p, sizeof value);
    return value;
}

template <class T>
XFM_FORCED void writeTo(std::byte* p, const T& value) noexcept {
    XFM_BUILTIN(memcpy)(p, static_cast<const void*>(&value), sizeof value);
}

// Whether the first `count` elements of one view lie wholly before or after those of the other.
template <class A, class B>
XFM_FORCED bool apart(const batch::strided<A>& a, const batch::strided<B>& b, std::size_t count) noexcept {
    const std::size_t aCount = count < a.count ? count : a.count;
    const std::size_t bCount = count < b.count ? count : b.count;
    const auto aFirst = reinterpret_cast<std::uintptr_t>(a.first);
    const auto bFirst = reinterpret_cast<std::uintptr_t>(b.first);
    return aCount == 0 || bCount == 0 || aFirst + (aCount - 1) * a.stride + sizeof(A) <= bFirst ||
           bFirst + (bCount - 1) * b.stride + sizeof(B) <= aFirst;
}

// Whether writing the first `count` elements of `out` leaves alone each element of `in` that is still to be
// read: they are apart, the same elements, or different fields of the same vertices.
template <class A, class B>
XFM_FORCED bool canStream(const batch::strided<A>& in, const batch::strided<B>& out, std::size_t count) noexcept {
    const auto a = reinterpret_cast<std::uintptr_t>(in.first);
    const auto b = reinterpret_cast<std::uintptr_t>(out.first);
    if (count > 1 && out.stride < sizeof(B)) return false;
    if (apart(in, out, count)) return true;
    if (a == b && count == 1) return true;
    if (in.stride != out.stride || in.stride < sizeof(A)) return false;
    if (a == b) return true;
    const std::size_t gap = a < b ? (b - a) % in.stride : in.stride - (a - b) % in.stride;
    return gap >= sizeof(A) && gap + sizeof(B) <= in.stride;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/batch/jobs.hpp ========
// What each array function asks for, whatever the instruction set. The kernels say how it is done.

namespace xfm::detail::inline XFM_ISA {

// What happens to (x, y, z) on its way through the matrix.
enum class carry { point, vector, normal, projected };

template <carry Kind>
struct carry_job {
    const mat4& m;
};

struct clip_job {
    const mat4& m;
};

struct double_points_job {
    const dmat4& m;
};

template <class X>
struct rebase_job {
    const dvec3& origin;
};

// M is a mat4 or an affine, and for `propagate` also a dmat4.
template <class M>
struct shared_product_job {
    const M& left;
};

template <class M>
struct product_job {};

template <class M>
struct compose_job {};

template <class M>
struct propagate_job {
    const batch::strided<M>& worlds;
    std::size_t first;
};

struct inverse_job {};
struct normal_matrices_job {};
struct spheres_job {};
struct boxes_job {};

// For the elements that a kernel declines. Never inlined, so that they round alike wherever they lie.
template <class M>
XFM_RARE M singleInverse(M m) noexcept {
    return inverse(m);
}

template <class M>
XFM_RARE auto singleNormalMatrix(M m) noexcept {
    return normalMatrix(m);
}

// Of quaternions or of trs, for t in [0, 1].
template <class X>
struct blend_job {
    float t;
};

template <class X>
XFM_RARE X beyondTheEnds(X a, X b, float t) noexcept {
    if constexpr (same<X, quat>) return slerp(a, b, t);
    else return mix(a, b, t);
}

template <class Joint, class Index>
struct skin_job {
    const batch::strided<const Joint>& palette;
};

// What a joint of weight 0 reads, whatever its index.
inline constexpr float noJoint[16] = {};

template <class Shape>
struct cull_job {
    const view_volume& volume;
    std::span<std::uint32_t> visible;
};

struct bounds_job {
    aabb& box; // left alone if there is a NaN or an infinity
};

// What a kernel has unless it says otherwise. It also has `width`, the elements that it does at once.
struct kernel_defaults {
    static constexpr bool likesDense = false; // it has a quicker way for blocks without gaps
    static constexpr std::size_t reach = 0;   // the elements after such a block that it reads

    // Whether it refused the last block, and how many elements at the start of that block it would take.
    XFM_FORCED static bool stopped() noexcept { return false; }
    XFM_FORCED static std::size_t usable() noexcept { return 0; }

    // What the array function returns.
    XFM_FORCED static std::size_t finish(std::size_t done) noexcept { return done; }
};

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/detail/batch/paths.hpp ========
// The array kernels compiled once for each instruction set, and the choice between them at run time.

#include <atomic>

namespace xfm::batch {

/// The instruction sets that the array functions can run on.
enum class path { scalar, sse2, avx2, avx512, neon, wasm };

} // namespace xfm::batch

namespace xfm::detail {

// The chosen path, or -1. One for the whole program, whatever flags each file has.
inline std::atomic<int> chosenPath{-1};

} // namespace xfm::detail

namespace xfm::detail::inline XFM_ISA {

#define XFM_PRAGMA(...) _Pragma(#__VA_ARGS__)
#if defined(__clang__)
#define XFM_BEGIN_TARGET(features) \
    XFM_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define XFM_END_TARGET XFM_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define XFM_BEGIN_TARGET(features) XFM_PRAGMA(GCC push_options) XFM_PRAGMA(GCC target(features))
#define XFM_END_TARGET XFM_PRAGMA(GCC pop_options)
#else
#define XFM_BEGIN_TARGET(features)
#define XFM_END_TARGET
#endif

// clang-format off
namespace x4 {

// ======== xfm/detail/batch/each_path.inl ========
// All that is compiled once for each path, on the `floats` that are in scope.

using widest = floats;

// The four-lane paths have these already.
#if defined(XFM_GROUPS)
using detail::loadAt, detail::storeAt, detail::lesser;
#if XFM_GROUPS == 2
using detail::permute, detail::shuffle, detail::timesSign, detail::zipHigh, detail::zipLow;
#endif

// ======== xfm/detail/formulas/sums.inl ========
// The sums behind every product. Each factor is a number or lanes: a column times a scalar for one vector, or an
// element times a coordinate of many. The order of the terms is fixed here, so all of them round alike.

// Four columns, or the four coordinates of as many things as there are lanes.
template <class N>
struct quad {
    N x, y, z, w;
};

template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combine(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w * v.w);
}

// With v.w = 1.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combinePoint(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w);
}

// With v.w = 0.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combineVector(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + c.z * v.z;
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> transposed(const quad<L>& m) noexcept {
    const L lowXy = zipLow(m.x, m.y);
    const L lowZw = zipLow(m.z, m.w);
    const L highXy = zipHigh(m.x, m.y);
    const L highZw = zipHigh(m.z, m.w);
    return {shuffle<0, 1, 0, 1>(lowXy, lowZw), shuffle<2, 3, 2, 3>(lowXy, lowZw), shuffle<0, 1, 0, 1>(highXy, highZw),
            shuffle<2, 3, 2, 3>(highXy, highZw)};
}

// Each lane of a group, across that group.
template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> spread(const L& v) noexcept {
    return {permute<0, 0, 0, 0>(v), permute<1, 1, 1, 1>(v), permute<2, 2, 2, 2>(v), permute<3, 3, 3, 3>(v)};
}

// ======== xfm/detail/formulas/arcs.inl ========
// The weights of a slerp, to a float's precision, for t in [0, 1]. They are sin(s angle) / sin(angle), which depends
// only on the square of the angle, and that is smooth in its cosine. So there is no arccosine and no root, and equal
// ends are no special case. tools/fit.py fits the polynomials.

// Of the angle whose cosine is 1 - x.
template <class N>
XFM_FORCED XFM_DEVICE constexpr N squaredAngle(const N& x) noexcept {
    const N xx = x * x;
    const N tail = (0.0209522032F - x * 0.00991156647F) + xx * 0.00898615454F;
    return x * ((2.00000047F + x * 0.333287736F) + xx * ((0.0896019434F + x * 0.0244833323F) + xx * tail));
}

// sin(s angle) / angle.
template <class L, class N>
XFM_FORCED XFM_DEVICE constexpr L sineOverAngle(const L& s, const N& squared) noexcept {
    const L z = s * s * squared;
    return s + s * z * ((z * 0.00833324214F - 0.16666666F) + z * z * (z * 2.63475639e-06F - 0.000198227395F));
}

// ======== xfm/detail/formulas/bounding.inl ========
// Bounding volumes, for one shape or for one to a lane. T is the scalar of N.

// The power of two that brings a vector with this squared length into the safe range; 1 if it is there.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N rescue(const N& squared) noexcept {
    const N up = N{} + T(same<T, float> ? 0x1p100 : 0x1p700);
    const N down = N{} + T(same<T, float> ? 0x1p-80 : 0x1p-700);
    return whereLess(squared, N{} + 1 / safeLimit<T>, up, whereLess(squared, N{} + safeLimit<T>, N{} + T(1), down));
}

// Gershgorin's bound on the square of the most that three columns stretch anything is the greatest of this, with the
// columns taking turns. The longest column alone is too small under shear.
template <class V>
XFM_FORCED XFM_DEVICE constexpr auto stretchOf(const V& a, const V& b, const V& c) noexcept {
    return combineVector(a, a) + magnitude(combineVector(c, a)) + magnitude(combineVector(a, b));
}

template <class V>
XFM_FORCED XFM_DEVICE constexpr auto squaredStretch(const V& a, const V& b, const V& c) noexcept {
    const auto first = stretchOf(a, b, c);
    const auto second = stretchOf(b, c, a);
    const auto third = stretchOf(c, a, b);
    // The last is never the greatest, but it keeps the NaN of an overflow, which spoils two of the three.
    return greater(greater(greater(first, second), third), (first + second) * 0.25F);
}

// The largest radius stands for no bound and a negative one for no point, so both stay as they are.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N stretched(const N& radius, const N& stretch) noexcept {
    return radius * whereLess(radius, N{}, N{} + T(1), whereLess(radius, N{} + vast<T>, stretch, N{} + T(1)));
}

// The lower and the upper corner of the box around the image of a box, through the columns c.
template <class L>
struct box_sides {
    L lower, upper;
};

template <class L, class V>
XFM_FORCED XFM_DEVICE constexpr box_sides<L> sidesUnder(const quad<L>& c, const V& low, const V& high) noexcept {
    const quad<L> a{c.x * low.x, c.y * low.y, c.z * low.z, c.w};
    const quad<L> b{c.x * high.x, c.y * high.y, c.z * high.z, c.w};
    return {(lesser(a.x, b.x) + lesser(a.y, b.y)) + (lesser(a.z, b.z) + c.w),
            (greater(a.x, b.x) + greater(a.y, b.y)) + (greater(a.z, b.z) + c.w)};
}

// Of a point above a plane (x, y, z, w).
template <class Plane, class Point>
XFM_FORCED XFM_DEVICE constexpr auto height(const Plane& plane, const Point& p) noexcept {
    return plane.x * p.x + (plane.y * p.y + (plane.z * p.z + plane.w));
}

// How far outside a plane rounding may put a point, per unit of the sum of its coordinates.
template <class T>
inline constexpr T cullSlack = 3 * epsilon<T>;

// The sphere (x, y, z, radius) is outside a plane if its centre is lower than this.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N lowestVisible(const quad<N>& s) noexcept {
    const N radius = lesser(N{} + vast<T>, s.w);
    return ((magnitude(s.x) + magnitude(s.y)) + (magnitude(s.z) + radius)) * -cullSlack<T> - radius;
}

// x, brought in so far that heights stay finite. NaN stays NaN.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N bounded(const N& x) noexcept {
    return greater(N{} - vast<T>, lesser(N{} + vast<T>, x));
}

// A bounded side of a box, moved out by its rounding: Outward is -1 for the lower side and 1 for the upper.
template <class T, int Outward, class N>
XFM_FORCED XFM_DEVICE constexpr N loosened(const N& side) noexcept {
    return magnitude(side) * (Outward * cullSlack<T>)+side;
}

// ======== xfm/detail/formulas/quaternion_matrix.inl ========
// The matrix of a quaternion.

// A rotation matrix is three of these, with x, y and z taking turns:
//
//   diagonal.x  minus.x     plus.z
//   plus.x      diagonal.y  minus.y
//   minus.z     plus.y      diagonal.z
template <class N>
struct third {
    N diagonal, plus, minus;
};

// `one` is 0 in a lane that is to come out 0.
template <class N>
XFM_FORCED XFM_DEVICE constexpr third<N> quaternionThird(const N& x, const N& y, const N& z, const N& w,
                                                         const N& one) noexcept {
    const N y2 = y * (one + one);
    const N z2 = z * (one + one);
    return {one - (y2 * y + z2 * z), x * y2 + z2 * w, x * y2 - z2 * w};
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> columnsOf(const third<L>& t, const L& last) noexcept {
    return {shuffle<0, 1, 2, 3>(zipLow(t.diagonal, t.plus), t.minus),
            shuffle<0, 3, 1, 3>(zipLow(t.minus, t.diagonal), t.plus),
            shuffle<0, 2, 2, 3>(shuffle<2, 2, 1, 1>(t.plus, t.minus), t.diagonal), last};
}

// The columns of T R S, for one transform to a group of lanes. `xyz` is (1, 1, 1, 0).
template <class L, class Scale>
XFM_FORCED XFM_DEVICE constexpr quad<L> trsColumns(const L& translation, const L& q, const Scale& k,
                                                   const L& xyz) noexcept {
    const quad<L> r = columnsOf(
        quaternionThird(q, permute<1, 2, 0, 3>(q), permute<2, 0, 1, 3>(q), permute<3, 3, 3, 3>(q), xyz), translation);
    return {r.x * k.x, r.y * k.y, r.z * k.z, r.w};
}
#endif

// ======== xfm/detail/batch/access.inl ========
// Elements of a block into lanes and back, touching no byte that is not theirs.

template <class L>
inline constexpr std::size_t groupsIn = sizeof(L) / 16;

template <class L>
using group_of = either<groupsIn<L> == 1, L, four_floats>;

// The same four floats in each group.
template <class L>
XFM_FORCED L inEachGroup(const group_of<L>& v) noexcept {
    if constexpr (groupsIn<L> == 1) return v;
    else return repeat(v);
}

template <class L>
XFM_FORCED L over(const L& a, const L& b) noexcept {
    if constexpr (groupsIn<L> == 1) return a / b;
    else return quotient(a, b);
}

// A group from `offset` bytes into element i: four floats, or with Pair two from it and two from element i + Next,
// Shift bytes further in.
template <class L, bool Pair, std::size_t Next, std::size_t Shift>
XFM_FORCED group_of<L> readGroup(const source& in, std::size_t i, std::size_t offset) noexcept {
    if constexpr (Pair) return loadPairs<group_of<L>>(in.at(i) + offset, in.at(i + Next) + offset + Shift);
    else return loadAt<group_of<L>>(in.at(i) + offset);
}

// Group g from element i + g * Step.
template <class L, std::size_t Step, bool Pair = false, std::size_t Next = 1, std::size_t Shift = 0>
XFM_FORCED L gather(const source& in, std::size_t i, std::size_t offset) noexcept {
    const group_of<L> first = readGroup<L, Pair, Next, Shift>(in, i, offset);
    if constexpr (groupsIn<L> == 1) return first;
    else if constexpr (groupsIn<L> == 2) return join(first, readGroup<L, Pair, Next, Shift>(in, i + Step, offset));
    else
        return join(first, readGroup<L, Pair, Next, Shift>(in, i + Step, offset),
                    readGroup<L, Pair, Next, Shift>(in, i + 2 * Step, offset),
                    readGroup<L, Pair, Next, Shift>(in, i + 3 * Step, offset));
}

template <int G, class L>
XFM_FORCED group_of<L> groupAt(const L& v) noexcept {
    if constexpr (groupsIn<L> == 1) return v;
    else return groupOf<G>(v);
}

// Group g to element i + g * Step, or with Pair its halves to that element and the next.
template <std::size_t Step, bool Pair = false, int G = 0, class L>
XFM_FORCED void scatter(const target& out, std::size_t i, std::size_t offset, const L& v) noexcept {
    if constexpr (Pair) storePairs(out.at(i) + offset, out.at(i + 1) + offset, groupAt<G>(v));
    else storeAt(out.at(i) + offset, groupAt<G>(v));
    if constexpr (G + 1 < groupsIn<L>) scatter<Step, Pair, G + 1>(out, i + Step, offset, v);
}

// Four floats of each element as they lie, one element to a group; and back.
template <class L>
XFM_FORCED quad<L> gatherFour(const source& in, std::size_t offset) noexcept {
    return {gather<L, 4>(in, 0, offset), gather<L, 4>(in, 1, offset), gather<L, 4>(in, 2, offset),
            gather<L, 4>(in, 3, offset)};
}

template <class L>
XFM_FORCED void scatterFour(const target& out, std::size_t offset, const quad<L>& v) noexcept {
    scatter<4>(out, 0, offset, v.x);
    scatter<4>(out, 1, offset, v.y);
    scatter<4>(out, 2, offset, v.z);
    scatter<4>(out, 3, offset, v.w);
}

// The same, one element to a lane.
template <class L>
XFM_FORCED quad<L> readQuads(const source& in, std::size_t offset = 0) noexcept {
    return transposed(gatherFour<L>(in, offset));
}

template <class L>
XFM_FORCED void writeQuads(const target& out, const quad<L>& v, std::size_t offset = 0) noexcept {
    scatterFour(out, offset, transposed(v));
}

// The columns of a mat4 or an affine, one matrix to a group.
template <class M, class L>
XFM_FORCED void writeColumns(const target& out, const quad<L>& c) noexcept {
    if constexpr (same<M, mat4>) {
        scatter<1>(out, 0, 0, c.x);
        scatter<1>(out, 0, 16, c.y);
        scatter<1>(out, 0, 32, c.z);
        scatter<1>(out, 0, 48, c.w);
    } else {
        scatter<1>(out, 0, 0, shuffle<0, 1, 0, 2>(c.x, shuffle<2, 2, 0, 0>(c.x, c.y)));
        scatter<1>(out, 0, 16, shuffle<1, 2, 0, 1>(c.y, c.z));
        scatter<1>(out, 0, 32, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(c.z, c.w), c.w));
    }
}

// Four vec3s to each group of three registers, one to a lane and in order; and back.
template <class L>
XFM_FORCED quad<L> unpackFour(const L& a, const L& b, const L& c) noexcept {
    const L xy = shuffle<2, 3, 1, 2>(b, c);
    const L yz = shuffle<1, 2, 0, 1>(a, b);
    return {shuffle<0, 3, 0, 2>(a, xy), shuffle<0, 2, 1, 3>(yz, xy), shuffle<1, 3, 0, 3>(yz, c), a};
}

template <class L>
XFM_FORCED void writeFours(const target& out, const quad<L>& v) noexcept {
    const L xy = shuffle<0, 2, 0, 2>(v.x, v.y);
    const L yz = shuffle<1, 3, 1, 3>(v.y, v.z);
    const L zx = shuffle<0, 2, 1, 3>(v.z, v.x);
    scatter<4>(out, 0, 0, shuffle<0, 2, 0, 2>(xy, zx));
    scatter<4>(out, 0, 16, shuffle<0, 2, 1, 3>(yz, xy));
    scatter<4>(out, 0, 32, shuffle<1, 3, 1, 3>(zx, yz));
}

// Each lane from a, b or c: from the first where its number is Phase modulo 3, and so on as three registers of packed
// vec3s follow each other. Blends cost less than shuffles.
template <std::size_t Phase, class L>
XFM_FORCED L everyThird(const L& a, const L& b, const L& c) noexcept {
    constexpr std::size_t width = sizeof(L) / 4;
    constexpr unsigned thirds = 0x9249;
    return blend<thirds << (Phase + width) % 3>(blend<thirds << (Phase + 2 * width) % 3>(a, b), c);
}

// The vec3s in three registers, one to a lane, in an order that writeTriples undoes.
template <class L>
XFM_FORCED quad<L> unpackTriples(const L& a, const L& b, const L& c) noexcept {
    if constexpr (groupsIn<L> == 1) return unpackFour(a, b, c);
    else return {everyThird<0>(a, b, c), rotated<1>(everyThird<1>(a, b, c)), rotated<2>(everyThird<2>(a, b, c)), a};
}

template <class L>
XFM_FORCED quad<L> readTriples(const source& in) noexcept {
    if (in.dense)
        return unpackTriples(loadAt<L>(in.first), loadAt<L>(in.first + sizeof(L)), loadAt<L>(in.first + 2 * sizeof(L)));
    const L xy[2] = {gather<L, 4, true>(in, 0, 0), gather<L, 4, true>(in, 2, 0)};
    const L yz[2] = {gather<L, 4, true>(in, 0, 4), gather<L, 4, true>(in, 2, 4)};
    return {shuffle<0, 2, 0, 2>(xy[0], xy[1]), shuffle<1, 3, 1, 3>(xy[0], xy[1]), shuffle<1, 3, 1, 3>(yz[0], yz[1]),
            xy[0]};
}

template <class L>
XFM_FORCED void writeTriples(const target& out, const quad<L>& v) noexcept {
    if (!out.dense) {
        scatter<4, true>(out, 0, 0, zipLow(v.x, v.y));
        scatter<4, true>(out, 0, 4, zipLow(v.y, v.z));
        scatter<4, true>(out, 2, 0, zipHigh(v.x, v.y));
        scatter<4, true>(out, 2, 4, zipHigh(v.y, v.z));
    } else if constexpr (groupsIn<L> == 1) {
        writeFours(out, v);
    } else {
        // Each y and z moves to the lane where it lies in memory, one and two after its x.
        constexpr int width = sizeof(L) / 4;
        const L y = rotated<width - 1>(v.y);
        const L z = rotated<width - 2>(v.z);
        const L& second = width % 3 == 2 ? y : z; // what the first register holds where the second has an x
        const L& third = width % 3 == 2 ? z : y;
        storeAt(out.first, everyThird<0>(v.x, second, third));
        storeAt(out.first + sizeof(L), everyThird<0>(third, v.x, second));
        storeAt(out.first + 2 * sizeof(L), everyThird<0>(second, third, v.x));
    }
}

// Element i in lane i, for a kernel that meets them with other arrays and so asks for no dense blocks.
template <class L>
XFM_FORCED quad<L> readInOrder(const source& in) noexcept {
    if (!in.whole || in.stride != sizeof(vec3)) return readTriples<L>(in);
    return unpackFour(gather<L, 4>(in, 0, 0), gather<L, 4>(in, 0, 16), gather<L, 4>(in, 0, 32));
}

template <class L>
XFM_FORCED void writeInOrder(const target& out, const quad<L>& v) noexcept {
    if (!out.whole || out.stride != sizeof(vec3)) writeTriples(out, v);
    else writeFours(out, v);
}

// The left factor of a product: each column in every group.
template <class L>
XFM_FORCED quad<L> leftFactor(const void* m) noexcept {
    const auto* const p = static_cast<const std::byte*>(m);
    return {inEachGroup<L>(loadAt<group_of<L>>(p)), inEachGroup<L>(loadAt<group_of<L>>(p + 16)),
            inEachGroup<L>(loadAt<group_of<L>>(p + 32)), inEachGroup<L>(loadAt<group_of<L>>(p + 48))};
}

// ======== xfm/detail/batch/driver.inl ========
// The one loop over arrays. Blocks without gaps, strided ones and the last few elements go through the same kernel.

template <class L, class Job>
struct kernel;

template <class T>
XFM_FORCED auto blockOf(const batch::strided<T>& view, std::size_t i, std::size_t count, bool whole,
                        bool dense) noexcept {
    const std::size_t stride = dense ? sizeof(T) : view.stride;
    return block<typename batch::strided<T>::byte_type>{view.first + i * stride, stride, count, whole, dense};
}

template <class K, class... Block>
void callKernel(K& work, const Block&... blocks) noexcept {
    work(blocks...);
}

// Without an optimiser, three copies of a kernel gain nothing and take long to compile.
template <class K, class... Block>
XFM_FORCED void runBlock(K& work, const Block&... blocks) noexcept {
    if constexpr (isDebugBuild) callKernel(work, blocks...);
    else work(blocks...);
}

// The views are copies, so that no store can be taken to change them.
template <class K, class... T>
XFM_FORCED std::size_t drive(K& work, std::size_t count, const batch::strided<T>... views) noexcept {
    std::size_t i = 0;
    if constexpr (K::likesDense) {
        if (((views.stride == sizeof(T)) && ...)) {
            for (; count - i >= K::width + K::reach; i += K::width)
                runBlock(work, blockOf(views, i, K::width, true, true)...);
        }
    }
    for (; count - i >= K::width; i += K::width) {
        runBlock(work, blockOf(views, i, K::width, true, false)...);
        if (!work.stopped()) continue;
        count = i + work.usable();
        break;
    }
    if constexpr (K::width > 1) {
        while (i < count) {
            runBlock(work, blockOf(views, i, count - i, false, false)...);
            if (!work.stopped()) break;
            count = i + work.usable();
        }
    }
    return work.finish(count);
}

template <class L, class Job, class... T>
std::size_t run(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    kernel<L, Job> work(job);
    const std::size_t result = drive(work, count, views...);
    leaveWideRegisters();
    return result;
}

// ======== xfm/detail/batch/numbers.inl ========
// The small steps that kernels share, with one element to a lane.

template <class L>
inline constexpr unsigned everyLane = (1U << sizeof(L) / 4) - 1;

template <class L>
XFM_FORCED bool allInSafeRange(const L& squared) noexcept {
    return (lessBits(L{} + 1 / safeLimit<float>, squared) & lessBits(squared, L{} + safeLimit<float>)) == everyLane<L>;
}

template <class L>
XFM_FORCED bool allOnes(const L& v) noexcept {
    return lessBits(L{}, magnitude(v - 1.F)) == 0;
}

template <class L>
XFM_FORCED quad<L> timesEach(const quad<L>& v, const L& k) noexcept {
    return {v.x * k, v.y * k, v.z * k, v.w};
}

template <class L>
XFM_FORCED L sumOfMagnitudes(const quad<L>& v) noexcept {
    return magnitude(v.x) + magnitude(v.y) + magnitude(v.z);
}

template <class L>
XFM_FORCED quad<L> acrossLanes(const vec4& v) noexcept {
    return {v.x - L{}, v.y - L{}, v.z - L{}, v.w - L{}}; // not a sum, which would lose the sign of -0
}

template <class L>
XFM_FORCED quad<L> crossEach(const quad<L>& a, const quad<L>& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, a.w};
}

// a s + b t.
template <class L, class N>
XFM_FORCED quad<L> weighted(const quad<L>& a, const N& s, const quad<L>& b, const N& t) noexcept {
    return {a.x * s + b.x * t, a.y * s + b.y * t, a.z * s + b.z * t, a.w * s + b.w * t};
}

// The vectors v through the matrices that have these rows.
template <class L>
XFM_FORCED quad<L> ofVectors(const quad<quad<L>>& rows, const quad<L>& v) noexcept {
    return {combineVector(rows.x, v), combineVector(rows.y, v), combineVector(rows.z, v), v.w};
}

// The same at unit length. Zero stays zero.
template <class L>
XFM_FORCED quad<L> ofNormals(const quad<quad<L>>& rows, const quad<L>& n) noexcept {
    quad<L> r = ofVectors(rows, n);
    L squared = combineVector(r, r);
    if (!allInSafeRange(squared)) [[unlikely]] {
        // Zero needs only the floor below. Tiny and huge normals are scaled by powers of two, the others by 1.
        const L factor = whereLess(L{}, sumOfMagnitudes(n), rescue<float>(squared), L{} + 1.F);
        if (!allOnes(factor)) {
            const L isSafe = whereEqual(factor, L{} + 1.F, factor, L{});
            const quad<L> again = ofVectors(rows, timesEach(n, rescue<float>(combineVector(n, n))));
            const quad<L> scaled = timesEach(again, rescue<float>(combineVector(again, again)));
            r = {whereLess(L{}, isSafe, r.x, scaled.x), whereLess(L{}, isSafe, r.y, scaled.y),
                 whereLess(L{}, isSafe, r.z, scaled.z), r.w};
            squared = whereLess(L{}, isSafe, squared, combineVector(scaled, scaled));
        }
        squared = greater(L{} + 1 / safeLimit<float>, squared);
    }
    return timesEach(r, over(L{} + 1.F, root(squared)));
}

// ======== xfm/detail/batch/points.inl ========
// The kernels that carry points, vectors and normals through one matrix. Like every kernel, each is written for any
// lane type L, and reads its block, applies a formula and writes.

template <class L, carry Kind>
struct kernel<L, carry_job<Kind>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    static constexpr bool likesDense = true;
    quad<quad<L>> rows;

    XFM_FORCED explicit kernel(const carry_job<Kind>& job) noexcept
        : rows{acrossLanes<L>(row(job.m, 0)), acrossLanes<L>(row(job.m, 1)), acrossLanes<L>(row(job.m, 2)),
               acrossLanes<L>(row(job.m, 3))} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> v = readTriples<L>(in);
        if constexpr (Kind == carry::vector) {
            writeTriples(out, ofVectors(rows, v));
        } else if constexpr (Kind == carry::normal) {
            writeTriples(out, ofNormals(rows, v));
        } else {
            const quad<L> p{combinePoint(rows.x, v), combinePoint(rows.y, v), combinePoint(rows.z, v),
                            combinePoint(rows.w, v)};
            if constexpr (Kind == carry::point) writeTriples(out, p);
            else writeTriples(out, quad<L>{over(p.x, p.w), over(p.y, p.w), over(p.z, p.w), p.w});
        }
    }
};

// A vec4 fills a group, so here each point keeps to one.
template <class L>
struct kernel<L, clip_job> : kernel_defaults {
    static constexpr std::size_t width = 2 * groupsIn<L>;
    static constexpr bool likesDense = true;
    static constexpr std::size_t reach = 1;
    quad<L> columns;

    XFM_FORCED explicit kernel(const clip_job& job) noexcept : columns(leftFactor<L>(&job.m)) {}

    XFM_FORCED L of(const source& in, std::size_t i) const noexcept {
        const quad<L> v = spread(in.dense ? gather<L, 1>(in, i, 0) : gather<L, 1, true, 0, 4>(in, i, 0));
        return combinePoint(columns, quad<L>{v.x, v.y, in.dense ? v.z : v.w, v.w});
    }

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const L first = of(in, 0);
        const L second = of(in, groupsIn<L>);
        if (out.dense) {
            storeAt(out.first, first);
            storeAt(out.first + sizeof(L), second);
        } else {
            scatter<1>(out, 0, 0, first);
            scatter<1>(out, groupsIn<L>, 0, second);
        }
    }
};

// ======== xfm/detail/batch/products.inl ========
// The kernels that make and multiply matrices.

template <std::size_t At = 0, class L>
XFM_FORCED void multiplyInto(const quad<L>& left, const std::byte* right, std::byte* out) noexcept {
    storeAt(out + At, combine(left, spread(loadAt<L>(right + At))));
    if constexpr (At + sizeof(L) < 64) multiplyInto<At + sizeof(L)>(left, right, out);
}

template <class L>
struct kernel<L, shared_product_job<mat4>> : kernel_defaults {
    static constexpr std::size_t width = 1;
    quad<L> left;

    XFM_FORCED explicit kernel(const shared_product_job<mat4>& job) noexcept : left(leftFactor<L>(&job.left)) {}
    XFM_FORCED void operator()(const source& bs, const target& out) const noexcept {
        multiplyInto(left, bs.first, out.first);
    }
};

template <class L>
struct kernel<L, product_job<mat4>> : kernel_defaults {
    static constexpr std::size_t width = 1;

    XFM_FORCED explicit kernel(product_job<mat4> /*job*/) noexcept {}
    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        multiplyInto(leftFactor<L>(as.first), bs.first, out.first);
    }
};

// One product of matrices of the type M, from memory to memory. `out` may be `right`.
template <class L, class M>
struct product_of;

template <class L>
struct product_of<L, mat4> {
    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        multiplyInto(leftFactor<L>(left), right, out);
    }

    // In the pieces that a child will read.
    template <std::size_t At = 0>
    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept {
        storeAt(to + At, loadAt<L>(from + At));
        if constexpr (At + sizeof(L) < 64) copy<At + sizeof(L)>(from, to);
    }
};

template <class L, class M>
struct kernel<L, propagate_job<M>> : kernel_defaults {
    static constexpr std::size_t width = 1;
    const std::byte* worlds;
    std::size_t stride, node;
    bool badParent = false;

    XFM_FORCED explicit kernel(const propagate_job<M>& job) noexcept
        : worlds(job.worlds.first), stride(job.worlds.stride), node(job.first) {}

    XFM_FORCED bool stopped() const noexcept { return badParent; }

    XFM_FORCED void operator()(const source& parents, const source& local, const target& world) noexcept {
        const auto parent = readAs<std::int32_t>(parents.first);
        if (static_cast<std::size_t>(parent) < node++)
            product_of<L, M>::into(worlds + static_cast<std::size_t>(parent) * stride, local.first, world.first);
        else if (parent == -1) product_of<L, M>::copy(local.first, world.first);
        else badParent = true;
    }
};

template <class L, class M>
struct kernel<L, compose_job<M>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;
    L xyz;

    XFM_FORCED explicit kernel(compose_job<M> /*job*/) noexcept : xyz(inEachGroup<L>(group_of<L>{1, 1, 1, 0})) {}

    XFM_FORCED void operator()(const source& trss, const target& out) const noexcept {
        const quad<L> k = spread(gather<L, 1>(trss, 0, 24)); // the scale is the last three
        writeColumns<M>(out, trsColumns(whereLess(L{}, xyz, gather<L, 1>(trss, 0, 0), L{} + 1.F),
                                        gather<L, 1>(trss, 0, 12), quad<L>{k.y, k.z, k.w, k.x}, xyz));
    }
};

// ======== xfm/detail/batch/queries.inl ========
// The kernels that ask about a whole array: what is visible, and what box holds it.

// In runs, so that the loop over the visible shapes mispredicts once a run.
template <class L, class Shape>
struct kernel<L, cull_job<Shape>> : kernel_defaults {
    static constexpr std::size_t step = sizeof(L) / 4;
    static constexpr std::size_t width = step < 8 ? 32 : 64;
    using mask = unsigned long long;
    view_volume volume;
    quad<L> planes[6];
    std::span<std::uint32_t> visible;
    std::size_t seen = 0;
    std::size_t written = 0;

    XFM_FORCED explicit kernel(const cull_job<Shape>& job) noexcept
        : volume(job.volume), planes{planeAt(0), planeAt(1), planeAt(2), planeAt(3), planeAt(4), planeAt(5)},
          visible(job.visible) {}

    XFM_FORCED quad<L> planeAt(int i) const noexcept {
        const plane& p = volume.planes[i];
        return acrossLanes<L>({p.normal, same<Shape, aabb> ? lesser(2 * vast<float>, p.d) : p.d});
    }

    XFM_FORCED mask spheresOutside(const source& spheres) const noexcept {
        mask outside = 0;
        for (std::size_t i = 0; i < spheres.count; i += step) {
            const quad<L> s = readQuads<L>(spheres.from(i));
            const L sides = lesser(lesser(height(planes[0], s), height(planes[1], s)),
                                   lesser(height(planes[2], s), height(planes[3], s)));
            const L lowest = lesser(sides, lesser(height(planes[4], s), height(planes[5], s)));
            outside |= mask{lessBits(lowest, lowestVisible<float>(s)) | lessBits(s.w, L{})} << i;
        }
        return outside;
    }

    // The sides wait in memory, where each plane finds the corner that is farthest along its normal.
    XFM_FORCED mask boxesOutside(const source& boxes) const noexcept {
        quad<L> sides[width / step][2];
        mask outside = 0;
        for (std::size_t i = 0; i < boxes.count; i += step) {
            const quad<L> front = readQuads<L>(boxes.from(i)); // lower, and upper.x
            const L first = gather<L, 4, true>(boxes.from(i), 0, 16);
            const L second = gather<L, 4, true>(boxes.from(i), 2, 16);
            const L lower[3] = {bounded<float>(front.x), bounded<float>(front.y), bounded<float>(front.z)};
            const L upper[3] = {bounded<float>(front.w), bounded<float>(shuffle<0, 2, 0, 2>(first, second)),
                                bounded<float>(shuffle<1, 3, 1, 3>(first, second))};
            quad<L>(&both)[2] = sides[i / step];
            both[0].x = loosened<float, -1>(lower[0]);
            both[0].y = loosened<float, -1>(lower[1]);
            both[0].z = loosened<float, -1>(lower[2]);
            both[1].x = loosened<float, 1>(upper[0]);
            both[1].y = loosened<float, 1>(upper[1]);
            both[1].z = loosened<float, 1>(upper[2]);
            // The lowest height so far, which starts negative for an empty box.
            both[0].w = lesser(upper[0] - lower[0], lesser(upper[1] - lower[1], lesser(upper[2] - lower[2], L{})));
        }
        for (int p = 0; p < 6; p += 2) {
            const ivec3 ends[2] = {endsOf(volume.planes[p].normal), endsOf(volume.planes[p + 1].normal)};
            for (std::size_t k = 0; k * step < boxes.count; ++k) {
                L& lowest = sides[k][0].w;
                lowest = lesser(cornerHeight(planes[p + 1], ends[1], sides[k]),
                                lesser(cornerHeight(planes[p], ends[0], sides[k]), lowest));
            }
        }
        for (std::size_t i = 0; i < boxes.count; i += step) outside |= mask{lessBits(sides[i / step][0].w, L{})} << i;
        return outside;
    }

    XFM_FORCED static ivec3 endsOf(const vec3& n) noexcept { return {int{n.x > 0}, int{n.y > 0}, int{n.z > 0}}; }

    XFM_FORCED static L cornerHeight(const quad<L>& plane, const ivec3& end, const quad<L> (&sides)[2]) noexcept {
        return height(plane, quad<L>{sides[end.x].x, sides[end.y].y, sides[end.z].z, plane.w});
    }

    XFM_FORCED void operator()(const source& shapes) noexcept {
        mask left = ~(~mask{1} << (shapes.count - 1));
        if constexpr (same<Shape, aabb>) left &= ~boxesOutside(shapes);
        else left &= ~spheresOutside(shapes);
        std::uint32_t* next = visible.data() + written;
        for (std::uint32_t* const end = visible.data() + visible.size(); left != 0 && next != end; left &= left - 1)
            *next++ = static_cast<std::uint32_t>(seen + lowestBit(left));
        written = static_cast<std::size_t>(next - visible.data());
        seen += width;
    }

    XFM_FORCED std::size_t finish(std::size_t /*done*/) const noexcept { return written; }
};

template <class L>
struct kernel<L, bounds_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    static constexpr bool likesDense = true;

    struct range {
        quad<L> low, high;

        XFM_FORCED range(const L& most, const L& least) noexcept
            : low{most, most, most, most}, high{least, least, least, least} {}

        XFM_FORCED void take(const quad<L>& lower, const quad<L>& upper) noexcept {
            low = {lesser(low.x, lower.x), lesser(low.y, lower.y), lesser(low.z, lower.z), low.w};
            high = {greater(high.x, upper.x), greater(high.y, upper.y), greater(high.z, upper.z), high.w};
        }
    };
    // Three registers hold a whole number of packed points, so each lane keeps to one axis and nothing is shuffled.
    range asPacked, byAxis;
    L sum;
    aabb& around;

    XFM_FORCED explicit kernel(const bounds_job& job) noexcept
        : asPacked(L{} + largest<float>, L{} - largest<float>), byAxis(asPacked), sum(), around(job.box) {}

    XFM_FORCED void operator()(const source& in) noexcept {
        const std::byte* const p = in.first;
        const quad<L> v = in.dense ? quad<L>{loadAt<L>(p), loadAt<L>(p + sizeof(L)), loadAt<L>(p + 2 * sizeof(L)), sum}
                                   : readTriples<L>(in);
        (in.dense ? asPacked : byAxis).take(v, v);
        sum = sum + (v.x + v.y + v.z);
    }

    XFM_FORCED std::size_t finish(std::size_t done) noexcept {
        if (lessBits(magnitude(sum), L{} + largest<float>) != (1U << width) - 1) return 0;
        byAxis.take(unpackTriples(asPacked.low.x, asPacked.low.y, asPacked.low.z),
                    unpackTriples(asPacked.high.x, asPacked.high.y, asPacked.high.z));
        const quad<L> low = transposed(byAxis.low);
        const quad<L> high = transposed(byAxis.high);
        float sides[2][width];
        // Adding 0 makes -0 and 0 one, whichever came first.
        storeAt(sides[0], lesser(lesser(low.x, low.y), lesser(low.z, low.w)) + 0.F);
        storeAt(sides[1], greater(greater(high.x, high.y), greater(high.z, high.w)) + 0.F);
        for (std::size_t g = 0; g < width; g += 4)
            around = grownTo(around, xfm::load<vec3>(sides[0] + g), xfm::load<vec3>(sides[1] + g));
        return done;
    }
};

// ======== xfm/detail/batch/spheres.inl ========
// The kernel that carries bounding spheres.

template <class L>
struct kernel<L, spheres_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(spheres_job /*job*/) noexcept {}

    XFM_FORCED static L rootOfStretch(const quad<L>& a, const quad<L>& b, const quad<L>& c) noexcept {
        const L squared = squaredStretch(a, b, c);
        if (allInSafeRange(squared)) [[likely]]
            return root(squared);
        // Tiny and huge matrices are scaled by powers of two. A hidden node's is right as it is.
        const L size = sumOfMagnitudes(a) + sumOfMagnitudes(b) + sumOfMagnitudes(c);
        const L k = whereLess(L{}, size, rescue<float>(squared), L{} + 1.F);
        if (allOnes(k)) return root(squared);
        const L rescued = over(root(squaredStretch(timesEach(a, k), timesEach(b, k), timesEach(c, k))), k);
        return whereEqual(k, L{} + 1.F, root(squared), rescued);
    }

    XFM_FORCED void operator()(const source& ms, const source& spheres, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(ms, 0);
        const quad<L> b = readQuads<L>(ms, 16);
        const quad<L> c = readQuads<L>(ms, 32);
        const L stretch = rootOfStretch(a, b, c);
        const quad<L> t = readQuads<L>(ms, 48);
        const quad<L> s = readQuads<L>(spheres);
        writeQuads<L>(out, {combinePoint(quad<L>{a.x, b.x, c.x, t.x}, s), combinePoint(quad<L>{a.y, b.y, c.y, t.y}, s),
                            combinePoint(quad<L>{a.z, b.z, c.z, t.z}, s), stretched<float>(s.w, stretch)});
    }
};

#if !defined(XFM_GROUPS) || XFM_GROUPS == 2
// On one group or on doubles, argument-dependent lookup could find the four-lane copy of a formula beside this path's.
#if defined(XFM_GROUPS)
namespace own = x8;
#else
namespace own = XFM_ISA;
#endif

// ======== xfm/detail/batch/affines.inl ========
// The kernels that multiply affines, one product to a group.

// Reading the pieces that were stored lets a child follow its parent without waiting for them.
template <class L>
XFM_FORCED quad<L> affineColumns(const source& in) noexcept {
    const L a = gather<L, 1>(in, 0, 0);
    const L b = gather<L, 1>(in, 0, 16);
    const L c = gather<L, 1>(in, 0, 32);
    return {a, shuffle<0, 2, 1, 1>(shuffle<3, 3, 0, 0>(a, b), b), shuffle<2, 3, 0, 0>(b, c), permute<1, 2, 3, 3>(c)};
}

template <class L>
XFM_FORCED void multiplyAffines(const quad<L>& left, const source& right, const target& out) noexcept {
    const quad<L> a = own::spread(gather<L, 1>(right, 0, 0));
    const quad<L> b = own::spread(gather<L, 1>(right, 0, 16));
    const quad<L> c = own::spread(gather<L, 1>(right, 0, 32));
    writeColumns<affine, L>(out, {own::combineVector(left, a), own::combineVector(left, quad<L>{a.w, b.x, b.y, b.y}),
                                  own::combineVector(left, quad<L>{b.z, b.w, c.x, c.x}),
                                  own::combineVector(left, quad<L>{c.y, c.z, c.w, c.w}) + left.w});
}

template <class L>
struct kernel<L, shared_product_job<affine>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;
    quad<L> left;

    XFM_FORCED explicit kernel(const shared_product_job<affine>& job) noexcept
        : left(affineColumns<L>({reinterpret_cast<const std::byte*>(&job.left), 0, width, true, false})) {}
    XFM_FORCED void operator()(const source& bs, const target& out) const noexcept { multiplyAffines(left, bs, out); }
};

template <class L>
struct kernel<L, product_job<affine>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;

    XFM_FORCED explicit kernel(product_job<affine> /*job*/) noexcept {}
    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        multiplyAffines(affineColumns<L>(as), bs, out);
    }
};

template <class L>
struct product_of<L, affine> {
    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        multiplyAffines(affineColumns<group_of<L>>({left, 0, 1, true, false}), {right, 0, 1, true, false},
                        {out, 0, 1, true, false});
    }

    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept {
        for (std::size_t at = 0; at < sizeof(affine); at += 16) storeAt(to + at, loadAt<group_of<L>>(from + at));
    }
};

// ======== xfm/detail/batch/doubles.inl ========
// The kernels for doubles, with a column or a point across four lanes.

template <class L>
using doubles_of = either<is_plain<L>, plain<double>, doubles>;

// The back end's own loads and stores, except for a 256-bit register, which only this path's functions may hold.
template <class D>
XFM_FORCED D readDoubles(const std::byte* p) noexcept {
    D v;
    if constexpr (__is_class(D)) v = detail::load<D>(readAs<dvec4>(p));
    else XFM_BUILTIN(memcpy)(&v, p, sizeof v);
    return v;
}

template <class D>
XFM_FORCED void writeDoubles(std::byte* p, D v, std::size_t bytes = sizeof(D)) noexcept {
    if constexpr (__is_class(D)) {
        const dvec4 scalars = fromLanes<dvec4>(v);
        XFM_BUILTIN(memcpy)(p, &scalars, bytes);
    } else {
        XFM_BUILTIN(memcpy)(p, &v, bytes);
    }
}

template <class D>
XFM_FORCED quad<D> doubleColumns(const void* m) noexcept {
    const auto* const p = static_cast<const std::byte*>(m);
    return {readDoubles<D>(p), readDoubles<D>(p + 32), readDoubles<D>(p + 64), readDoubles<D>(p + 96)};
}

// One by one, so that each is spread straight from memory.
template <int Count>
XFM_FORCED quad<double> factorsAt(const std::byte* p) noexcept {
    return {readAs<double>(p), readAs<double>(p + 8), readAs<double>(p + 16), Count == 4 ? readAs<double>(p + 24) : 0};
}

template <class L>
struct kernel<L, double_points_job> : kernel_defaults {
    static constexpr std::size_t width = 1;
    quad<doubles_of<L>> columns;

    XFM_FORCED explicit kernel(const double_points_job& job) noexcept : columns(doubleColumns<doubles_of<L>>(&job.m)) {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const doubles_of<L> p = own::combinePoint(columns, factorsAt<3>(in.first));
        writeDoubles(out.first, p, 16);
        writeTo<double>(out.first + 16, p[2]);
    }
};

template <class L>
struct product_of<L, dmat4> {
    using D = doubles_of<L>;

    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        const quad<D> c = doubleColumns<D>(left);
        writeAll(out, {own::combine(c, factorsAt<4>(right)), own::combine(c, factorsAt<4>(right + 32)),
                       own::combine(c, factorsAt<4>(right + 64)), own::combine(c, factorsAt<4>(right + 96))});
    }

    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept { writeAll(to, doubleColumns<D>(from)); }

    XFM_FORCED static void writeAll(std::byte* out, const quad<D>& c) noexcept {
        writeDoubles(out, c.x);
        writeDoubles(out + 32, c.y);
        writeDoubles(out + 64, c.z);
        writeDoubles(out + 96, c.w);
    }
};

template <class L, class D>
XFM_FORCED group_of<L> narrowedLanes(const D& v) noexcept {
    return group_of<L>{static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2]),
                       static_cast<float>(v[3])};
}

template <class L>
struct kernel<L, rebase_job<dvec3>> : kernel_defaults {
    using D = doubles_of<L>;
    static constexpr std::size_t width = 4;
    static constexpr bool likesDense = true;
    D first, second, third; // the origin as it repeats through four packed points

    XFM_FORCED explicit kernel(const rebase_job<dvec3>& job) noexcept
        : first{job.origin.x, job.origin.y, job.origin.z, job.origin.x},
          second{job.origin.y, job.origin.z, job.origin.x, job.origin.y},
          third{job.origin.z, job.origin.x, job.origin.y, job.origin.z} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        if (in.dense) {
            storeAt(out.first, narrowedLanes<L>(readDoubles<D>(in.first) - first));
            storeAt(out.first + 16, narrowedLanes<L>(readDoubles<D>(in.first + 32) - second));
            storeAt(out.first + 32, narrowedLanes<L>(readDoubles<D>(in.first + 64) - third));
            return;
        }
        const dvec3 origin(first[0], first[1], first[2]);
        for (std::size_t i = 0; i < in.count; ++i) writeTo(out.at(i), vec3(readAs<dvec3>(in.at(i)) - origin));
    }
};

template <class L>
struct kernel<L, rebase_job<dmat4>> : kernel_defaults {
    using D = doubles_of<L>;
    static constexpr std::size_t width = 1;
    D origin;

    XFM_FORCED explicit kernel(const rebase_job<dmat4>& job) noexcept
        : origin{job.origin.x, job.origin.y, job.origin.z, 0.} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<D> c = doubleColumns<D>(in.first);
        writeColumns<mat4, group_of<L>>(
            out, {narrowedLanes<L>(c.x), narrowedLanes<L>(c.y), narrowedLanes<L>(c.z), narrowedLanes<L>(c.w - origin)});
    }
};

// ======== xfm/detail/batch/guarded.inl ========
// The kernels whose formula declines a hard element, as the single call's does, and leaves it to the same careful path.

// Where a block's results go. If any element is declined they wait here, since the output may be the input.
template <class Out, std::size_t Width>
struct guarded_output {
    std::byte waiting[Width * sizeof(Out)];

    XFM_FORCED target place(const target& out, unsigned declined) noexcept {
        return {declined == 0 ? out.first : waiting, declined == 0 ? out.stride : sizeof(Out), out.count, out.whole,
                false};
    }

    // `declined` has Bits bits for each element.
    template <auto Careful, unsigned Bits, class... In, class... Source>
    XFM_FORCED void mend(const target& out, unsigned declined, const Source&... in) const noexcept {
        for (std::size_t i = 0; i < out.count; ++i, declined >>= Bits) {
            writeTo(out.at(i), declined % (1U << Bits) != 0 ? Careful(readAs<In>(in.at(i))...)
                                                            : readAs<Out>(waiting + i * sizeof(Out)));
        }
    }
};

// One matrix to a lane, which needs a third of the single call's shuffles. With the last row (x, y, z, w) apart, the
// twelve 2x2 minors are two cross products and two differences of the columns a, b, c and d.
template <class L>
struct kernel<L, inverse_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(inverse_job /*job*/) noexcept {}

    // p cross q + r k, and then `last`.
    XFM_FORCED static quad<L> cofactors(const quad<L>& p, const quad<L>& q, const quad<L>& r, const L& k,
                                        const L& last) noexcept {
        const quad<L> n = crossEach(p, q);
        return {n.x + r.x * k, n.y + r.y * k, n.z + r.z * k, last};
    }

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(in, 0);
        const quad<L> b = readQuads<L>(in, 16);
        const quad<L> c = readQuads<L>(in, 32);
        const quad<L> d = readQuads<L>(in, 48);
        const quad<L> s = crossEach(a, b);
        const quad<L> t = crossEach(c, d);
        const quad<L> u = weighted(a, b.w, b, 0.F - a.w);
        const quad<L> v = weighted(c, d.w, d, 0.F - c.w);
        const quad<L> x = cofactors(b, v, t, b.w, 0.F - combineVector(b, t));
        const quad<L> y = cofactors(v, a, t, 0.F - a.w, combineVector(a, t));
        const quad<L> z = cofactors(d, u, s, d.w, 0.F - combineVector(d, s));
        const quad<L> w = cofactors(u, c, s, 0.F - c.w, combineVector(c, s));
        const L det = combine(quad<L>{a.w, b.w, c.w, d.w}, quad<L>{x.w, y.w, z.w, w.w});

        // The two tests of `invert`, on the sum of its four spans.
        const quad<L> n{combineVector(a, a), combineVector(b, b), combineVector(c, c), combineVector(d, d)};
        const L span =
            (a.w * a.w * n.y + b.w * b.w * n.x) * (n.z * n.w) + (c.w * c.w * n.w + d.w * d.w * n.z) * (n.x * n.y);
        L limit = det * det * trustRatio;
        if (lessBits(span, limit) != everyLane<L>) [[unlikely]] {
            const L sizes = (combine(x, x) + combine(y, y)) + (combine(z, z) + combine(w, w));
            limit = whereLess(span, ((n.x + n.y) + (n.z + n.w)) * sizes, limit * trustRatio, limit);
        }
        const unsigned declined =
            everyLane<L> & ~(lessBits(span, limit) & lessBits(L{} + 1 / safeLimit<float>, det * det) &
                             lessBits(det * det, L{} + safeLimit<float>));
        const L k = over(L{} + 1.F, whereLess(span, limit, det, L{} + 1.F));

        guarded_output<mat4, width> results;
        const target to = results.place(out, declined);
        writeQuads<L>(to, {x.x * k, y.x * k, z.x * k, w.x * k}, 0);
        writeQuads<L>(to, {x.y * k, y.y * k, z.y * k, w.y * k}, 16);
        writeQuads<L>(to, {x.z * k, y.z * k, z.z * k, w.z * k}, 32);
        writeQuads<L>(to, {x.w * k, y.w * k, z.w * k, whereEqual(w.w, det, L{} + 1.F, w.w * k)}, 48);
        if (declined != 0) [[unlikely]]
            results.template mend<singleInverse<mat4>, 1, mat4>(out, declined, in);
    }
};

template <class L>
struct kernel<L, normal_matrices_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(normal_matrices_job /*job*/) noexcept {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(in, 0);
        const quad<L> b = readQuads<L>(in, 16);
        const quad<L> c = readQuads<L>(in, 32);
        const quad<L> ab = crossEach(a, b);
        const L det = combineVector(c, ab);

        // The determinant against what columns of these lengths could span, and against their range.
        const quad<L> n{combineVector(a, a), combineVector(b, b), combineVector(c, c), det};
        const L span = n.x * n.y * n.z + (n.x + n.y + n.z) * 0x1p-60F;
        const L limit = det * det * trustRatio;
        const unsigned declined = everyLane<L> & ~(lessBits(span, limit) & lessBits(limit, L{} + largest<float>));
        const L k = over(L{} + 1.F, whereLess(span, limit, det, L{} + 1.F));
        const quad<L> x = timesEach(crossEach(b, c), k);
        const quad<L> y = timesEach(crossEach(c, a), k);
        const quad<L> z = timesEach(ab, k);

        guarded_output<mat3, width> results;
        const target to = results.place(out, declined);
        writeQuads<L>(to, {x.x, x.y, x.z, y.x}, 0);
        writeQuads<L>(to, {y.y, y.z, z.x, z.y}, 16);
        writeQuads<L>(to, {y.z, z.x, z.y, z.z}, 20);
        if (declined != 0) [[unlikely]]
            results.template mend<singleNormalMatrix<mat4>, 1, mat4>(out, declined, in);
    }
};

// One box to a group.
template <class L>
struct kernel<L, boxes_job> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;

    XFM_FORCED explicit kernel(boxes_job /*job*/) noexcept {}

    XFM_FORCED void operator()(const source& ms, const source& boxes, const target& out) const noexcept {
        L low = gather<L, 1>(boxes, 0, 0);
        L high = permute<1, 2, 3, 1>(gather<L, 1>(boxes, 0, 8)); // both end in upper.x
        const L limit = L{} + largest<float>;
        const unsigned declined =
            everyLane<L> &
            (lessBits(high, low) | ~(lessBits(magnitude(low), limit) & lessBits(magnitude(high), limit)));
        if (declined != 0) [[unlikely]] {
            // An empty or endless box must raise no overflow on its way through.
            low = whereLess(magnitude(low), limit, low, L{});
            high = whereLess(magnitude(high), limit, high, L{});
        }
        const box_sides<L> sides = sidesUnder(
            quad<L>{gather<L, 1>(ms, 0, 0), gather<L, 1>(ms, 0, 16), gather<L, 1>(ms, 0, 32), gather<L, 1>(ms, 0, 48)},
            spread(low), spread(high));

        guarded_output<aabb, width> results;
        const target to = results.place(out, declined);
        scatter<1>(to, 0, 0, sides.lower);
        scatter<1>(to, 0, 8, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(sides.lower, sides.upper), sides.upper));
        if (declined != 0) [[unlikely]]
            results.template mend<carefulMovedBox<float>, 4, mat4, aabb>(out, declined, ms, boxes);
    }
};

// ======== xfm/detail/batch/poses.inl ========
// The kernel that blends rotations or whole poses, one to a lane.

template <class L, class X>
struct kernel<L, blend_job<X>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    L first, second; // 1 - t and t

    XFM_FORCED explicit kernel(const blend_job<X>& job) noexcept : first((1 - job.t) - L{}), second(job.t - L{}) {}

    XFM_FORCED quad<L> slerpAt(const source& as, const source& bs, std::size_t offset) const noexcept {
        const quad<L> a = readQuads<L>(as, offset);
        const quad<L> b = readQuads<L>(bs, offset);
        const L cosine = (a.x * b.x + a.z * b.z) + (a.y * b.y + a.w * b.w);
        const L squared = squaredAngle(1.F - magnitude(cosine));
        const L whole = sineOverAngle(L{} + 1.F, squared);
        return weighted(a, over(sineOverAngle(first, squared), whole), b,
                        timesSign(over(sineOverAngle(second, squared), whole), cosine));
    }

    // Each element has its own copy of this sum. With the sign apart, a compiler can fuse only the first product in
    // each.
    XFM_FORCED L line(const L& a, const L& b) const noexcept {
        return a * first + timesSign(b * magnitude(second), second);
    }

    XFM_FORCED quad<L> linesAt(const source& as, const source& bs, std::size_t offset) const noexcept {
        const quad<L> a = gatherFour<L>(as, offset);
        const quad<L> b = gatherFour<L>(bs, offset);
        return {line(a.x, b.x), line(a.y, b.y), line(a.z, b.z), line(a.w, b.w)};
    }

    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        if constexpr (same<X, quat>) {
            writeQuads(out, slerpAt(as, bs, 0));
        } else {
            // The first and the last four floats hold the translation and the scale. The rotation then covers the rest.
            const quad<L> rotations = slerpAt(as, bs, 12);
            const quad<L> fronts = linesAt(as, bs, 0);
            const quad<L> backs = linesAt(as, bs, 24);
            scatterFour(out, 0, fronts);
            scatterFour(out, 24, backs);
            writeQuads(out, rotations, 12);
        }
    }
};

// ======== xfm/detail/batch/skins.inl ========
// The kernel that skins. It blends each vertex's joints across whole registers, and then moves one vertex to a lane.

// The weighted sum of four joints, from byte At on.
template <class L, class Joint, std::size_t At = 0, class W>
XFM_FORCED void sumOfJoints(const quad<const std::byte*>& joints, const W& weights, std::byte* out) noexcept {
    using part = either<At + sizeof(L) <= sizeof(Joint) && !same<Joint, dual_quat>, L, group_of<L>>;
    storeAt(out + At, own::combine(quad<part>{loadAt<part>(joints.x + At), loadAt<part>(joints.y + At),
                                              loadAt<part>(joints.z + At), loadAt<part>(joints.w + At)},
                                   weights));
    if constexpr (At + sizeof(part) < sizeof(Joint)) sumOfJoints<L, Joint, At + sizeof(part)>(joints, weights, out);
}

// Dual quaternions take the sign that is nearer to `pivot`.
template <class L, class Joint>
XFM_FORCED void blendJoints(const quad<const std::byte*>& joints, const std::byte* pivot, const std::byte* weights,
                            std::byte* out) noexcept {
    if constexpr (same<Joint, dual_quat>) {
        using G = group_of<L>;
        const G p = loadAt<G>(pivot);
        const quad<G> terms = own::transposed<G>(
            {loadAt<G>(joints.x) * p, loadAt<G>(joints.y) * p, loadAt<G>(joints.z) * p, loadAt<G>(joints.w) * p});
        const G cosines = (terms.x + terms.y) + (terms.z + terms.w) + 0.F;
        sumOfJoints<L, Joint>(joints, own::spread(timesSign(loadAt<G>(weights), cosines)), out);
    } else {
        sumOfJoints<L, Joint>(joints,
                              quad<float>{readAs<float>(weights), readAs<float>(weights + 4),
                                          readAs<float>(weights + 8), readAs<float>(weights + 12)},
                              out);
    }
}

// The rows of the matrices of dual quaternions of any length. Those of the identity for zero.
template <class L>
XFM_FORCED quad<quad<L>> screwRows(const quad<L>& real, const quad<L>& dual) noexcept {
    const L scale = rescue<float>(combine(real, real));
    const quad<L> r{real.x * scale, real.y * scale, real.z * scale, real.w * scale};
    const L k = over(L{} + 1.F, root(greater(L{} + 1 / safeLimit<float>, combine(r, r))));
    const quad<L> q{r.x * k, r.y * k, r.z * k, r.w * k};
    const quad<L> turn = crossEach(q, dual);
    const quad<L> along = weighted(dual, q.w, q, 0.F - dual.w);
    const quad<L> t = timesEach(timesEach<L>({along.x + turn.x, along.y + turn.y, along.z + turn.z, k}, scale), k + k);
    const third<L> x = quaternionThird<L>(q.x, q.y, q.z, q.w, L{} + 1.F);
    const third<L> y = quaternionThird<L>(q.y, q.z, q.x, q.w, L{} + 1.F);
    const third<L> z = quaternionThird<L>(q.z, q.x, q.y, q.w, L{} + 1.F);
    return {
        {x.diagonal, x.minus, z.plus, t.x}, {x.plus, y.diagonal, y.minus, t.y}, {z.minus, y.plus, z.diagonal, t.z}, q};
}

// The first three rows of each joint's matrix.
template <class L, class Joint>
XFM_FORCED quad<quad<L>> rowsOfJoints(const source& joints) noexcept {
    const quad<L> a = readQuads<L>(joints, 0);
    const quad<L> b = readQuads<L>(joints, 16);
    if constexpr (same<Joint, dual_quat>) {
        return screwRows(a, b);
    } else if constexpr (same<Joint, affine>) {
        const quad<L> c = readQuads<L>(joints, 32);
        return {{a.x, a.w, b.z, c.y}, {a.y, b.x, b.w, c.z}, {a.z, b.y, c.x, c.w}, a};
    } else {
        const quad<L> c = readQuads<L>(joints, 32);
        const quad<L> d = readQuads<L>(joints, 48);
        return {{a.x, b.x, c.x, d.x}, {a.y, b.y, c.y, d.y}, {a.z, b.z, c.z, d.z}, a};
    }
}

template <class L, class Joint, class Index>
struct kernel<L, skin_job<Joint, Index>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    batch::strided<const Joint> palette;
    std::size_t good = width; // the vertices of the last block before one with a bad joint

    XFM_FORCED explicit kernel(const skin_job<Joint, Index>& job) noexcept : palette(job.palette) {}

    XFM_FORCED bool stopped() const noexcept { return good < width; }
    XFM_FORCED std::size_t usable() const noexcept { return good; }

    XFM_FORCED static std::size_t indexAt(const std::byte* joints, std::size_t k) noexcept {
        return hiddenBits<std::size_t>(readAs<Index>(joints + k * sizeof(Index))); // or GCC compares them in lanes
    }

    XFM_FORCED static bool counts(const std::byte* weights, std::size_t k) noexcept {
        return magnitudeBits(readAs<float>(weights + 4 * k)) != 0;
    }

    // Reads the joints of weight 0 too, which spares it their tests. False if it cannot.
    XFM_FORCED bool blendQuickly(const source& joints, const source& weights, std::byte* out) const noexcept {
        const std::byte* const first = palette.first;
        const std::size_t count = palette.count;
        const std::size_t stride = palette.stride;
        for (std::size_t i = 0; i < width; ++i) {
            const std::byte* const p = joints.at(i);
            const quad<std::size_t> j{indexAt(p, 0), indexAt(p, 1), indexAt(p, 2), indexAt(p, 3)};
            if (j.x >= count || j.y >= count || j.z >= count || j.w >= count ||
                (same<Joint, dual_quat> && !counts(weights.at(i), 0))) [[unlikely]]
                return false;
            blendJoints<L, Joint>(
                {first + j.x * stride, first + j.y * stride, first + j.z * stride, first + j.w * stride},
                first + j.x * stride, weights.at(i), out + i * sizeof(Joint));
        }
        return true;
    }

    // Returns how many vertices it blended. Inlined, so that it fuses the same products as the quick way.
    XFM_FORCED std::size_t blendCarefully(const source& joints, const source& weights, std::byte* out) const noexcept {
        const auto* const none = reinterpret_cast<const std::byte*>(noJoint);
        for (std::size_t i = 0; i < width; ++i) {
            const std::byte* at[4] = {none, none, none, none};
            const std::byte* pivot = none;
            for (std::size_t k = 4; k-- > 0;) {
                if (!counts(weights.at(i), k)) continue;
                if (indexAt(joints.at(i), k) >= palette.count) return i;
                pivot = at[k] = palette.at(indexAt(joints.at(i), k));
            }
            blendJoints<L, Joint>({at[0], at[1], at[2], at[3]}, pivot, weights.at(i), out + i * sizeof(Joint));
        }
        return width;
    }

    // The two ways to blend may differ in the sign of a zero, which adding 0 removes.
    XFM_FORCED static quad<L> settled(const quad<L>& v) noexcept { return {v.x + 0.F, v.y + 0.F, v.z + 0.F, v.w}; }

    // False at a bad joint.
    XFM_FORCED bool pose(const source& joints, const source& weights, const source& positions, quad<quad<L>>& rows,
                         quad<L>& moved) noexcept {
        alignas(L) std::byte blended[width * sizeof(Joint)];
        good = width;
        for (bool quick = blendQuickly(joints, weights, blended);; quick = false) {
            if (!quick) [[unlikely]] {
                good = blendCarefully(joints, weights, blended);
                if (stopped()) return false;
            }
            rows = rowsOfJoints<L, Joint>({blended, sizeof(Joint), width, true, false});
            const quad<L> p = readInOrder<L>(positions);
            moved = settled({combinePoint(rows.x, p), combinePoint(rows.y, p), combinePoint(rows.z, p), p.w});
            // A joint of weight 0 may also name an entry that holds NaN.
            if (!quick || lessBits(sumOfMagnitudes(moved), L{} + largest<float>) == everyLane<L>) [[likely]]
                return true;
        }
    }

    XFM_FORCED void operator()(const source& joints, const source& weights, const source& positions,
                               const target& outPositions) noexcept {
        quad<quad<L>> rows;
        quad<L> moved;
        if (pose(joints, weights, positions, rows, moved)) writeInOrder(outPositions, moved);
    }

    XFM_FORCED void operator()(const source& joints, const source& weights, const source& positions,
                               const source& normals, const target& outPositions, const target& outNormals) noexcept {
        quad<quad<L>> rows;
        quad<L> moved;
        if (!pose(joints, weights, positions, rows, moved)) return;
        const quad<L> n = readInOrder<L>(normals);
        writeInOrder(outPositions, moved);
        writeInOrder(outNormals, settled(ofNormals(rows, n)));
    }
};
#endif
} // namespace x4

#if XFM_WIDEST >= 8
XFM_BEGIN_TARGET("avx2,fma")
namespace x8 {
#define XFM_GROUPS 2

// ======== xfm/detail/lanes/registers.inl ========
// The back end that config.hpp chose, for XFM_GROUPS groups of four floats.

#if XFM_LANES == 1

// ======== xfm/detail/lanes/extensions.inl ========
// The back end on GCC's and Clang's vector extensions, for XFM_GROUPS groups of four floats. See lanes.hpp.

// NOLINTBEGIN(modernize-use-using): an alias loses these attributes.
typedef float floats __attribute__((vector_size(16 * XFM_GROUPS)));
#if XFM_GROUPS == 1
typedef double two_doubles __attribute__((vector_size(16)));
#endif
#if XFM_GROUPS == 2 || (XFM_WIDEST > 4 && defined(__AVX__))
typedef double doubles __attribute__((vector_size(32)));
#endif
// NOLINTEND(modernize-use-using)

// XFM_LANE_LIST(f) is f(0), f(4) and so on, for the first lane of each group.
#if XFM_GROUPS == 1
#define XFM_LANE_LIST(f) f(0)
template <class L>
concept is_register = !__is_class(L) && !number<L> && (sizeof(L) == 16 || sizeof(L{}[0]) == 8);
#else
#if XFM_GROUPS == 2
#define XFM_LANE_LIST(f) f(0), f(4)
#else
#define XFM_LANE_LIST(f) f(0), f(4), f(8), f(12)
#endif
template <class L>
concept is_register = same<L, floats>;
#endif

template <class L>
struct __attribute__((packed, may_alias)) anywhere {
    L value;
};

template <is_register L>
XFM_FORCED L loadAt(const void* p) noexcept {
    return static_cast<const anywhere<L>*>(p)->value;
}

template <is_register L>
XFM_FORCED void storeAt(void* p, L v) noexcept {
    static_cast<anywhere<L>*>(p)->value = v;
}

template <is_register L, int First = 0, class X>
XFM_FORCED L load(const X& x) noexcept {
#if defined(__OPTIMIZE__) && !defined(__clang__)
    // Scalar by scalar. GCC makes that one load where the scalars are in memory, and keeps them in registers
    // where it has just computed them. A whole load would wait for their stores.
    const auto* const p = reinterpret_cast<const typename X::value_type*>(&x) + First;
#define XFM_FROM(i) p[i], p[(i) + 1], p[(i) + 2], p[(i) + 3]
    if constexpr (sizeof(X) == 16 * sizeof *p) {
        // A mat4 that was just built or edited gives itself away by a constant in its last row.
        if (!__builtin_constant_p(p[15 - First]) && !__builtin_constant_p(p[3 - First])) return loadAt<L>(p);
    }
    if constexpr (sizeof(L) == 2 * sizeof *p) return L{p[0], p[1]};
    else return L{XFM_LANE_LIST(XFM_FROM)};
#undef XFM_FROM
#elif defined(__wasm__) && __clang_major__ < 19
    // LLVM 14 can gather the wrong lanes into a partly constant vector, so it loads from memory and hides what it
    // stores.
    return reinterpret_cast<const volatile anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)
        ->value;
#else
    return reinterpret_cast<const anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)->value;
#endif
}

template <int First = 0, class X, is_register L>
XFM_FORCED void store(X& x, L v) noexcept {
#if defined(__wasm__) && __clang_major__ < 19
    __asm__("" : "+r"(v));
#endif
    auto* const p = reinterpret_cast<typename X::value_type*>(&x) + First;
#if defined(__OPTIMIZE__) && !defined(__clang__) && XFM_GROUPS == 1
    // Written whole and read by scalars, a variable of this size would end up in integer registers.
    if constexpr (same<L, floats> && sizeof(X) == 16) {
        p[0] = v[0];
        p[1] = v[1];
        p[2] = v[2];
        p[3] = v[3];
        return;
    }
#endif
    reinterpret_cast<anywhere<L>*>(p)->value = v;
}

#define XFM_OTHER (4 * XFM_GROUPS)
#define XFM_SHUFFLED(i) (i) + A, (i) + B, (i) + C + XFM_OTHER, (i) + D + XFM_OTHER
#define XFM_PERMUTED(i) (i) + A, (i) + B, (i) + C, (i) + D
#define XFM_LOW(i) (i), (i) + XFM_OTHER, (i) + 1, (i) + 1 + XFM_OTHER
#define XFM_HIGH(i) XFM_LOW((i) + 2)

// GCC folds a shuffle of floats into the scalars that `load` named, and then loads those one by one. It leaves a
// shuffle of integers alone, and on SSE2 that also spares a copy.
#define XFM_BITS(v) reinterpret_cast<decltype((v) < L{})>(v)
#if XFM_GROUPS == 1 && defined(__OPTIMIZE__) && !defined(__clang__)
#define XFM_PICK(a, b, list) reinterpret_cast<L>(__builtin_shufflevector(XFM_BITS(a), XFM_BITS(b), XFM_LANE_LIST(list)))
#else
#define XFM_PICK(a, b, list) __builtin_shufflevector(a, b, XFM_LANE_LIST(list))
#endif

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L shuffle(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_SHUFFLED);
}

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L permute(L a) noexcept {
#if XFM_GROUPS == 1 && XFM_X64 && defined(__OPTIMIZE__) && !defined(__clang__)
    // Of one operand it would fold even that, which is a gain only for a constant or a single lane.
    if constexpr (same<L, floats> && !(A == B && A == C && A == D)) {
        if (!__builtin_constant_p(a[0] + a[1] + a[2]))
            return reinterpret_cast<L>(__builtin_ia32_pshufd(XFM_BITS(a), A | B << 2 | C << 4 | D << 6));
    }
#endif
    return XFM_PICK(a, a, XFM_PERMUTED);
}

template <is_register L>
XFM_FORCED L zipLow(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_LOW);
}

template <is_register L>
XFM_FORCED L zipHigh(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_HIGH);
}

// GCC 12 finds the one instruction only for some operands.
#if XFM_X64 && !defined(__clang__) && XFM_GROUPS < 4
#if XFM_GROUPS == 1
#define XFM_OR_BUILTIN(name) \
    if constexpr (same<L, floats>) \
        if (!__builtin_constant_p(a[0] - b[0])) return __builtin_ia32_##name##ps(a, b)
#else
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps256(a, b)
#endif
#elif XFM_X64 && !defined(__clang__)
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps512_mask(a, b, a, -1, 4)
#else
#define XFM_OR_BUILTIN(name)
#endif

template <is_register L>
XFM_FORCED L lesser(L a, L b) noexcept {
    XFM_OR_BUILTIN(min);
    return a < b ? a : b;
}

template <is_register L>
XFM_FORCED L greater(L a, L b) noexcept {
    XFM_OR_BUILTIN(max);
    return a > b ? a : b;
}

template <is_register L>
XFM_FORCED L whereLess(L a, L b, L then, L otherwise) noexcept {
    return a < b ? then : otherwise;
}

template <is_register L>
XFM_FORCED L whereEqual(L a, L b, L then, L otherwise) noexcept {
    return a == b ? then : otherwise;
}

// The sign bit is made as an integer, because fast math does not tell -0 from 0.
#define XFM_SIGN (decltype(L{} < L{}){} + 1) << (8 * sizeof(L{}[0]) - 1)

template <is_register L>
XFM_FORCED L magnitude(L a) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) & ~(XFM_SIGN));
}

template <is_register L>
XFM_FORCED L timesSign(L a, L b) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) ^ (XFM_BITS(b) & XFM_SIGN));
}

// The extensions have no root and no mask. Clang's portable builtins are preferred, since it retires those of
// an instruction set; GCC keeps its own.
template <is_register L>
XFM_FORCED L root(L a) noexcept {
#if XFM_GROUPS > 1
    __asm__("vsqrtps %0, %0" : "+v"(a)); // as `quotient`
    return a;
#elif defined(__clang__) && __clang_major__ >= 18
    return __builtin_elementwise_sqrt(a);
#elif XFM_X64
    if constexpr (same<L, floats>) return __builtin_ia32_sqrtps(a);
    else if constexpr (same<L, two_doubles>) return __builtin_ia32_sqrtpd(a);
#if defined(__AVX__)
    else return __builtin_ia32_sqrtpd256(a);
#endif
#elif defined(__aarch64__)
    if constexpr (same<L, floats>) __asm__("fsqrt %0.4s, %0.4s" : "+w"(a));
    else __asm__("fsqrt %0.2d, %0.2d" : "+w"(a));
    return a;
#else
    if constexpr (same<L, floats>) return L{root(a[0]), root(a[1]), root(a[2]), root(a[3])};
    else return L{root(a[0]), root(a[1])};
#endif
}

template <is_register L>
XFM_FORCED unsigned lessBits(L a, L b) noexcept {
#if XFM_X64 && defined(__clang__) && __clang_major__ >= 18 && defined(__OPTIMIZE__)
    constexpr unsigned count = sizeof a / sizeof a[0];
    using flags = bool __attribute__((ext_vector_type(count)));
    using bits = either<(count > 8), unsigned short, unsigned char>;
    return __builtin_bit_cast(bits, __builtin_convertvector(a < b, flags)) & ((1U << count) - 1);
#elif XFM_X64 && XFM_GROUPS == 4 && !defined(__clang__)
    return __builtin_ia32_cmpps512_mask(a, b, 1, 0xFFFF, 4);
#elif XFM_X64 && XFM_GROUPS == 2 && !defined(__clang__)
    return static_cast<unsigned>(__builtin_ia32_movmskps256(reinterpret_cast<L>(a < b)));
#else
#if XFM_X64 && XFM_GROUPS == 1 && __has_builtin(__builtin_ia32_movmskps)
    const auto less = reinterpret_cast<L>(a < b);
    if constexpr (same<L, floats>) return static_cast<unsigned>(__builtin_ia32_movmskps(less));
    else if constexpr (same<L, two_doubles>) return static_cast<unsigned>(__builtin_ia32_movmskpd(less));
#if defined(__AVX__)
    else return static_cast<unsigned>(__builtin_ia32_movmskpd256(less));
#endif
#elif XFM_GROUPS == 1
    auto less = a < b;
    if constexpr (same<L, floats>) {
        less &= decltype(less){1, 2, 4, 8};
        less |= __builtin_shufflevector(less, less, 2, 3, 0, 1);
        return static_cast<unsigned>(less[0] | less[1]);
    } else {
        unsigned bits = 0;
        for (unsigned i = 0; i < sizeof a / 8; ++i) bits |= static_cast<unsigned>(less[i] & 1) << i;
        return bits;
    }
#else
    const auto less = a < b;
    unsigned bits = 0;
    for (unsigned i = 0; i < 4 * XFM_GROUPS; ++i) bits |= static_cast<unsigned>(less[i]) & 1U << i;
    return bits;
#endif
#endif
}

#if XFM_GROUPS == 1

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return reinterpret_cast<L>(
        two_doubles{static_cast<const anywhere<double>*>(p)->value, static_cast<const anywhere<double>*>(q)->value});
}

XFM_FORCED void storePairs(void* p, void* q, floats v) noexcept {
    static_cast<anywhere<double>*>(p)->value = reinterpret_cast<two_doubles>(v)[0];
    static_cast<anywhere<double>*>(q)->value = reinterpret_cast<two_doubles>(v)[1];
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(two_doubles a, two_doubles b) noexcept {
    return __builtin_shufflevector(a, b, A, B + 2);
}

XFM_FORCED two_doubles opaque(two_doubles v) noexcept {
#if XFM_X64
    if (!__builtin_constant_p(v[0])) __asm__("" : "+x"(v));
    return v;
#else
    return two_doubles{opaque(v[0]), opaque(v[1])};
#endif
}

template <same<two_doubles> L>
XFM_FORCED L negatedIfOdd(L x, L lowestBit) noexcept {
    using bits = unsigned long long __attribute__((vector_size(16)));
    return reinterpret_cast<L>(reinterpret_cast<bits>(x) ^ reinterpret_cast<bits>(lowestBit) << 63);
}

#else

#define XFM_FOUR(f, i) f(i), f((i) + 1), f((i) + 2), f((i) + 3)
#define XFM_BLENDED_LANE(i) (i) + (Bits >> (i) & 1) * XFM_OTHER
#define XFM_ROTATED_LANE(i) ((i) + By) % XFM_OTHER
#define XFM_BLENDED(i) XFM_FOUR(XFM_BLENDED_LANE, i)
#define XFM_ROTATED(i) XFM_FOUR(XFM_ROTATED_LANE, i)

// Fast math would divide by an estimate, and that differs between widths.
XFM_FORCED floats quotient(floats a, floats b) noexcept {
    __asm__("vdivps {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b));
    return a;
}

template <unsigned Bits>
XFM_FORCED floats blend(floats a, floats b) noexcept {
    return __builtin_shufflevector(a, b, XFM_LANE_LIST(XFM_BLENDED));
}

template <int By>
XFM_FORCED floats rotated(floats v) noexcept {
    return __builtin_shufflevector(v, v, XFM_LANE_LIST(XFM_ROTATED));
}

template <int G>
XFM_FORCED four_floats groupOf(floats v) noexcept {
    return __builtin_shufflevector(v, v, 4 * G, 4 * G + 1, 4 * G + 2, 4 * G + 3);
}

// GCC would shuffle where one instruction inserts or repeats straight from memory.
#if XFM_GROUPS == 2
XFM_FORCED floats join(four_floats a, four_floats b) noexcept {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7);
#else
    return __builtin_ia32_vinsertf128_ps256(__builtin_ia32_ps256_ps(a), b, 1);
#endif
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a); }

template <int K, int Other = (K ^ 1) + 4>
XFM_FORCED floats spreadPair(floats v) noexcept {
    return __builtin_shufflevector(v, v, K, K, K, K, Other, Other, Other, Other);
}
#elif defined(__clang__)
XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    return __builtin_shufflevector(__builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7),
                                   __builtin_shufflevector(c, d, 0, 1, 2, 3, 4, 5, 6, 7), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
                                   10, 11, 12, 13, 14, 15);
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a, a, a); }
#else
XFM_FORCED floats repeat(four_floats a) noexcept { return __builtin_ia32_broadcastf32x4_512(a, floats{}, 0xFFFF); }

XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    const floats ab = __builtin_ia32_broadcastf32x4_512(b, repeat(a), 0x00F0);
    return __builtin_ia32_broadcastf32x4_512(d, __builtin_ia32_broadcastf32x4_512(c, ab, 0x0F00), 0xF000);
}
#endif

#undef XFM_FOUR
#undef XFM_BLENDED_LANE
#undef XFM_ROTATED_LANE
#undef XFM_BLENDED
#undef XFM_ROTATED
#endif

#undef XFM_LANE_LIST
#undef XFM_OTHER
#undef XFM_SHUFFLED
#undef XFM_PERMUTED
#undef XFM_LOW
#undef XFM_HIGH
#undef XFM_BITS
#undef XFM_PICK
#undef XFM_OR_BUILTIN
#undef XFM_SIGN
#elif XFM_LANES == 2

// ======== xfm/detail/lanes/x86.inl ========
// The back end on x86 intrinsics, for MSVC and clang-cl, for XFM_GROUPS groups of four floats. See lanes.hpp.
// Registers go by reference, as MSVC passes them anyway.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return intrinsic(a.v, b.v); }

// The type L around a register, and all that goes lane by lane. `mm` and `p` are the two ends of the intrinsics' names.
#define XFM_REGISTER(L, T, native, mm, p, less, equal, sign) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(mm##_set1_##p(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == sizeof(native)) \
        XFM_FORCED L(S... each) noexcept : v(mm##_setr_##p(static_cast<T>(each)...)) {} \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[sizeof(native) / sizeof(T)]; \
            mm##_storeu_##p(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, mm##_add_##p) \
    XFM_ARITHMETIC(L, -, mm##_sub_##p) \
    XFM_ARITHMETIC(L, *, mm##_mul_##p) \
    XFM_ARITHMETIC(L, /, mm##_div_##p) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return mm##_loadu_##p(static_cast<const T*>(at)); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { mm##_storeu_##p(static_cast<T*>(at), a.v); } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return mm##_loadu_##p(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        mm##_storeu_##p(reinterpret_cast<T*>(&x) + First, a.v); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return mm##_sqrt_##p(a.v); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return mm##_andnot_##p(sign, a.v); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return mm##_min_##p(a.v, b.v); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return mm##_max_##p(a.v, b.v); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { return mm##_xor_##p(a.v, mm##_and_##p(sign, b.v)); } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(less, then.v), mm##_andnot_##p(less, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(equal, then.v), mm##_andnot_##p(equal, otherwise.v)); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        return static_cast<unsigned>(mm##_movemask_##p(less)); \
    }

#if XFM_GROUPS == 1
#define XFM_MM(name) _mm_##name##_ps
XFM_REGISTER(floats, float, __m128, _mm, ps, _mm_cmplt_ps(a.v, b.v), _mm_cmpeq_ps(a.v, b.v),
             _mm_castsi128_ps(_mm_set1_epi32(~0x7FFFFFFF)))
XFM_REGISTER(two_doubles, double, __m128d, _mm, pd, _mm_cmplt_pd(a.v, b.v), _mm_cmpeq_pd(a.v, b.v),
             _mm_castsi128_pd(_mm_set1_epi64x(~0x7FFFFFFFFFFFFFFF)))

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return _mm_castsi128_ps(_mm_unpacklo_epi64(_mm_loadl_epi64(static_cast<const __m128i*>(p)),
                                               _mm_loadl_epi64(static_cast<const __m128i*>(q))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    _mm_storel_epi64(static_cast<__m128i*>(p), _mm_castps_si128(a.v));
    _mm_storel_epi64(static_cast<__m128i*>(q), _mm_castps_si128(_mm_movehl_ps(a.v, a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return _mm_shuffle_pd(a.v, b.v, A | B << 1);
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    return _mm_xor_pd(x.v, _mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(lowestBit.v), 63)));
}
#else
#define XFM_MM(name) _mm256_##name##_ps
XFM_REGISTER(floats, float, __m256, _mm256, ps, _mm256_cmp_ps(a.v, b.v, _CMP_LT_OQ),
             _mm256_cmp_ps(a.v, b.v, _CMP_EQ_OQ), _mm256_castsi256_ps(_mm256_set1_epi32(~0x7FFFFFFF)))

XFM_FORCED floats join(const four_floats& a, const four_floats& b) noexcept {
    return _mm256_insertf128_ps(_mm256_castps128_ps256(a.v), b.v, 1);
}

XFM_FORCED floats repeat(const four_floats& a) noexcept { return join(a, a); }

template <int G>
XFM_FORCED four_floats groupOf(const floats& a) noexcept {
    return _mm256_extractf128_ps(a.v, G);
}

// MSVC leaves this out unless its flags say AVX, and on Intel's CPUs the SSE code that follows is then slow.
XFM_FORCED void leaveWideRegisters() noexcept { _mm256_zeroupper(); }

template <int K>
XFM_FORCED floats spreadPair(const floats& a) noexcept {
    return _mm256_permutevar_ps(a.v, _mm256_setr_epi32(K, K, K, K, K ^ 1, K ^ 1, K ^ 1, K ^ 1));
}

XFM_FORCED floats quotient(const floats& a, const floats& b) noexcept { return a / b; }

template <unsigned Bits>
XFM_FORCED floats blend(const floats& a, const floats& b) noexcept {
    return _mm256_blend_ps(a.v, b.v, Bits & 0xFF);
}

template <int By>
XFM_FORCED floats rotated(const floats& a) noexcept {
    if constexpr (By == 4) return _mm256_permute2f128_ps(a.v, a.v, 1); // which needs no AVX2
    else
        return _mm256_permutevar8x32_ps(a.v,
                                        _mm256_setr_epi32(By, By + 1, By + 2, By + 3, By + 4, By + 5, By + 6, By + 7));
}
#endif

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    return XFM_MM(shuffle)(a.v, b.v, A | B << 2 | C << 4 | D << 6);
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    return XFM_MM(shuffle)(a.v, a.v, A | B << 2 | C << 4 | D << 6);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return XFM_MM(unpacklo)(a.v, b.v); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return XFM_MM(unpackhi)(a.v, b.v); }

#undef XFM_MM
#undef XFM_REGISTER
#undef XFM_ARITHMETIC
#elif XFM_LANES == 3

// ======== xfm/detail/lanes/neon.inl ========
// The back end on NEON intrinsics, for MSVC and clang-cl on ARM64. See lanes.hpp.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return L(intrinsic(a.v, b.v)); }

// The type L around a register, and all that goes lane by lane. `f` and `u` end the intrinsics' names.
// NEON's own minimum treats NaN otherwise than the other back ends, so `lesser` compares.
#define XFM_REGISTER(L, T, native, f, u) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED explicit L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(vdupq_n_##f(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == 16) \
        XFM_FORCED L(S... each) noexcept { \
            const T all[] = {static_cast<T>(each)...}; \
            v = vld1q_##f(all); \
        } \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[16 / sizeof(T)]; \
            vst1q_##f(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, vaddq_##f) \
    XFM_ARITHMETIC(L, -, vsubq_##f) \
    XFM_ARITHMETIC(L, *, vmulq_##f) \
    XFM_ARITHMETIC(L, /, vdivq_##f) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return L(vreinterpretq_##f##_u8(vld1q_u8(static_cast<const unsigned char*>(at)))); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { \
        vst1q_u8(static_cast<unsigned char*>(at), vreinterpretq_u8_##f(a.v)); \
    } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return loadAt<V>(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        storeAt(reinterpret_cast<T*>(&x) + First, a); \
    } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vcltq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vceqq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return L(vsqrtq_##f(a.v)); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return L(vabsq_##f(a.v)); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return whereLess(a, b, a, b); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return whereLess(b, a, a, b); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { \
        const auto sign = vandq_##u(vreinterpretq_##u##_##f(b.v), vdupq_n_##u(signBit<T>)); \
        return L(vreinterpretq_##f##_##u(veorq_##u(vreinterpretq_##u##_##f(a.v), sign))); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        const either<sizeof(T) == 4, uint32_t, uint64_t> weights[4] = {1, 2, 4, 8}; \
        return static_cast<unsigned>(vaddvq_##u(vandq_##u(vcltq_##f(a.v, b.v), vld1q_##u(weights)))); \
    }

XFM_REGISTER(floats, float, float32x4_t, f32, u32)
XFM_REGISTER(two_doubles, double, float64x2_t, f64, u64)
#undef XFM_REGISTER
#undef XFM_ARITHMETIC

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    const float32x4_t low = vcopyq_laneq_f32(vdupq_laneq_f32(a.v, A), 1, a.v, B);
    return floats(vcopyq_laneq_f32(vcopyq_laneq_f32(low, 2, b.v, C), 3, b.v, D));
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    if constexpr (A == B && A == C && A == D) return floats(vdupq_laneq_f32(a.v, A));
    else if constexpr (A == 1 && B == 0 && C == 3 && D == 2) return floats(vrev64q_f32(a.v));
    else if constexpr (A == 2 && B == 3 && C == 0 && D == 1) return floats(vextq_f32(a.v, a.v, 2));
    else return shuffle<A, B, C, D>(a, a);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return floats(vzip1q_f32(a.v, b.v)); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return floats(vzip2q_f32(a.v, b.v)); }

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return L(vreinterpretq_f32_u8(
        vcombine_u8(vld1_u8(static_cast<const unsigned char*>(p)), vld1_u8(static_cast<const unsigned char*>(q)))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    vst1_u8(static_cast<unsigned char*>(p), vget_low_u8(vreinterpretq_u8_f32(a.v)));
    vst1_u8(static_cast<unsigned char*>(q), vget_high_u8(vreinterpretq_u8_f32(a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return two_doubles(vcopyq_laneq_f64(vdupq_laneq_f64(a.v, A), 1, b.v, B));
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    const uint64x2_t sign = vshlq_n_u64(vreinterpretq_u64_f64(lowestBit.v), 63);
    return two_doubles(vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(x.v), sign)));
}
#else
using floats = plain<float>;
using doubles = plain<double>;
using two_doubles = double;
#endif

// ======== xfm/detail/batch/each_path.inl ========
// All that is compiled once for each path, on the `floats` that are in scope.

using widest = floats;

// The four-lane paths have these already.
#if defined(XFM_GROUPS)
using detail::loadAt, detail::storeAt, detail::lesser;
#if XFM_GROUPS == 2
using detail::permute, detail::shuffle, detail::timesSign, detail::zipHigh, detail::zipLow;
#endif

// ======== xfm/detail/formulas/sums.inl ========
// The sums behind every product. Each factor is a number or lanes: a column times a scalar for one vector, or an
// element times a coordinate of many. The order of the terms is fixed here, so all of them round alike.

// Four columns, or the four coordinates of as many things as there are lanes.
template <class N>
struct quad {
    N x, y, z, w;
};

template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combine(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w * v.w);
}

// With v.w = 1.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combinePoint(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w);
}

// With v.w = 0.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combineVector(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + c.z * v.z;
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> transposed(const quad<L>& m) noexcept {
    const L lowXy = zipLow(m.x, m.y);
    const L lowZw = zipLow(m.z, m.w);
    const L highXy = zipHigh(m.x, m.y);
    const L highZw = zipHigh(m.z, m.w);
    return {shuffle<0, 1, 0, 1>(lowXy, lowZw), shuffle<2, 3, 2, 3>(lowXy, lowZw), shuffle<0, 1, 0, 1>(highXy, highZw),
            shuffle<2, 3, 2, 3>(highXy, highZw)};
}

// Each lane of a group, across that group.
template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> spread(const L& v) noexcept {
    return {permute<0, 0, 0, 0>(v), permute<1, 1, 1, 1>(v), permute<2, 2, 2, 2>(v), permute<3, 3, 3, 3>(v)};
}

// ======== xfm/detail/formulas/arcs.inl ========
// The weights of a slerp, to a float's precision, for t in [0, 1]. They are sin(s angle) / sin(angle), which depends
// only on the square of the angle, and that is smooth in its cosine. So there is no arccosine and no root, and equal
// ends are no special case. tools/fit.py fits the polynomials.

// Of the angle whose cosine is 1 - x.
template <class N>
XFM_FORCED XFM_DEVICE constexpr N squaredAngle(const N& x) noexcept {
    const N xx = x * x;
    const N tail = (0.0209522032F - x * 0.00991156647F) + xx * 0.00898615454F;
    return x * ((2.00000047F + x * 0.333287736F) + xx * ((0.0896019434F + x * 0.0244833323F) + xx * tail));
}

// sin(s angle) / angle.
template <class L, class N>
XFM_FORCED XFM_DEVICE constexpr L sineOverAngle(const L& s, const N& squared) noexcept {
    const L z = s * s * squared;
    return s + s * z * ((z * 0.00833324214F - 0.16666666F) + z * z * (z * 2.63475639e-06F - 0.000198227395F));
}

// ======== xfm/detail/formulas/bounding.inl ========
// Bounding volumes, for one shape or for one to a lane. T is the scalar of N.

// The power of two that brings a vector with this squared length into the safe range; 1 if it is there.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N rescue(const N& squared) noexcept {
    const N up = N{} + T(same<T, float> ? 0x1p100 : 0x1p700);
    const N down = N{} + T(same<T, float> ? 0x1p-80 : 0x1p-700);
    return whereLess(squared, N{} + 1 / safeLimit<T>, up, whereLess(squared, N{} + safeLimit<T>, N{} + T(1), down));
}

// Gershgorin's bound on the square of the most that three columns stretch anything is the greatest of this, with the
// columns taking turns. The longest column alone is too small under shear.
template <class V>
XFM_FORCED XFM_DEVICE constexpr auto stretchOf(const V& a, const V& b, const V& c) noexcept {
    return combineVector(a, a) + magnitude(combineVector(c, a)) + magnitude(combineVector(a, b));
}

template <class V>
XFM_FORCED XFM_DEVICE constexpr auto squaredStretch(const V& a, const V& b, const V& c) noexcept {
    const auto first = stretchOf(a, b, c);
    const auto second = stretchOf(b, c, a);
    const auto third = stretchOf(c, a, b);
    // The last is never the greatest, but it keeps the NaN of an overflow, which spoils two of the three.
    return greater(greater(greater(first, second), third), (first + second) * 0.25F);
}

// The largest radius stands for no bound and a negative one for no point, so both stay as they are.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N stretched(const N& radius, const N& stretch) noexcept {
    return radius * whereLess(radius, N{}, N{} + T(1), whereLess(radius, N{} + vast<T>, stretch, N{} + T(1)));
}

// The lower and the upper corner of the box around the image of a box, through the columns c.
template <class L>
struct box_sides {
    L lower, upper;
};

template <class L, class V>
XFM_FORCED XFM_DEVICE constexpr box_sides<L> sidesUnder(const quad<L>& c, const V& low, const V& high) noexcept {
    const quad<L> a{c.x * low.x, c.y * low.y, c.z * low.z, c.w};
    const quad<L> b{c.x * high.x, c.y * high.y, c.z * high.z, c.w};
    return {(lesser(a.x, b.x) + lesser(a.y, b.y)) + (lesser(a.z, b.z) + c.w),
            (greater(a.x, b.x) + greater(a.y, b.y)) + (greater(a.z, b.z) + c.w)};
}

// Of a point above a plane (x, y, z, w).
template <class Plane, class Point>
XFM_FORCED XFM_DEVICE constexpr auto height(const Plane& plane, const Point& p) noexcept {
    return plane.x * p.x + (plane.y * p.y + (plane.z * p.z + plane.w));
}

// How far outside a plane rounding may put a point, per unit of the sum of its coordinates.
template <class T>
inline constexpr T cullSlack = 3 * epsilon<T>;

// The sphere (x, y, z, radius) is outside a plane if its centre is lower than this.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N lowestVisible(const quad<N>& s) noexcept {
    const N radius = lesser(N{} + vast<T>, s.w);
    return ((magnitude(s.x) + magnitude(s.y)) + (magnitude(s.z) + radius)) * -cullSlack<T> - radius;
}

// x, brought in so far that heights stay finite. NaN stays NaN.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N bounded(const N& x) noexcept {
    return greater(N{} - vast<T>, lesser(N{} + vast<T>, x));
}

// A bounded side of a box, moved out by its rounding: Outward is -1 for the lower side and 1 for the upper.
template <class T, int Outward, class N>
XFM_FORCED XFM_DEVICE constexpr N loosened(const N& side) noexcept {
    return magnitude(side) * (Outward * cullSlack<T>)+side;
}

// ======== xfm/detail/formulas/quaternion_matrix.inl ========
// The matrix of a quaternion.

// A rotation matrix is three of these, with x, y and z taking turns:
//
//   diagonal.x  minus.x     plus.z
//   plus.x      diagonal.y  minus.y
//   minus.z     plus.y      diagonal.z
template <class N>
struct third {
    N diagonal, plus, minus;
};

// `one` is 0 in a lane that is to come out 0.
template <class N>
XFM_FORCED XFM_DEVICE constexpr third<N> quaternionThird(const N& x, const N& y, const N& z, const N& w,
                                                         const N& one) noexcept {
    const N y2 = y * (one + one);
    const N z2 = z * (one + one);
    return {one - (y2 * y + z2 * z), x * y2 + z2 * w, x * y2 - z2 * w};
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> columnsOf(const third<L>& t, const L& last) noexcept {
    return {shuffle<0, 1, 2, 3>(zipLow(t.diagonal, t.plus), t.minus),
            shuffle<0, 3, 1, 3>(zipLow(t.minus, t.diagonal), t.plus),
            shuffle<0, 2, 2, 3>(shuffle<2, 2, 1, 1>(t.plus, t.minus), t.diagonal), last};
}

// The columns of T R S, for one transform to a group of lanes. `xyz` is (1, 1, 1, 0).
template <class L, class Scale>
XFM_FORCED XFM_DEVICE constexpr quad<L> trsColumns(const L& translation, const L& q, const Scale& k,
                                                   const L& xyz) noexcept {
    const quad<L> r = columnsOf(
        quaternionThird(q, permute<1, 2, 0, 3>(q), permute<2, 0, 1, 3>(q), permute<3, 3, 3, 3>(q), xyz), translation);
    return {r.x * k.x, r.y * k.y, r.z * k.z, r.w};
}
#endif

// ======== xfm/detail/batch/access.inl ========
// Elements of a block into lanes and back, touching no byte that is not theirs.

template <class L>
inline constexpr std::size_t groupsIn = sizeof(L) / 16;

template <class L>
using group_of = either<groupsIn<L> == 1, L, four_floats>;

// The same four floats in each group.
template <class L>
XFM_FORCED L inEachGroup(const group_of<L>& v) noexcept {
    if constexpr (groupsIn<L> == 1) return v;
    else return repeat(v);
}

template <class L>
XFM_FORCED L over(const L& a, const L& b) noexcept {
    if constexpr (groupsIn<L> == 1) return a / b;
    else return quotient(a, b);
}

// A group from `offset` bytes into element i: four floats, or with Pair two from it and two from element i + Next,
// Shift bytes further in.
template <class L, bool Pair, std::size_t Next, std::size_t Shift>
XFM_FORCED group_of<L> readGroup(const source& in, std::size_t i, std::size_t offset) noexcept {
    if constexpr (Pair) return loadPairs<group_of<L>>(in.at(i) + offset, in.at(i + Next) + offset + Shift);
    else return loadAt<group_of<L>>(in.at(i) + offset);
}

// Group g from element i + g * Step.
template <class L, std::size_t Step, bool Pair = false, std::size_t Next = 1, std::size_t Shift = 0>
XFM_FORCED L gather(const source& in, std::size_t i, std::size_t offset) noexcept {
    const group_of<L> first = readGroup<L, Pair, Next, Shift>(in, i, offset);
    if constexpr (groupsIn<L> == 1) return first;
    else if constexpr (groupsIn<L> == 2) return join(first, readGroup<L, Pair, Next, Shift>(in, i + Step, offset));
    else
        return join(first, readGroup<L, Pair, Next, Shift>(in, i + Step, offset),
                    readGroup<L, Pair, Next, Shift>(in, i + 2 * Step, offset),
                    readGroup<L, Pair, Next, Shift>(in, i + 3 * Step, offset));
}

template <int G, class L>
XFM_FORCED group_of<L> groupAt(const L& v) noexcept {
    if constexpr (groupsIn<L> == 1) return v;
    else return groupOf<G>(v);
}

// Group g to element i + g * Step, or with Pair its halves to that element and the next.
template <std::size_t Step, bool Pair = false, int G = 0, class L>
XFM_FORCED void scatter(const target& out, std::size_t i, std::size_t offset, const L& v) noexcept {
    if constexpr (Pair) storePairs(out.at(i) + offset, out.at(i + 1) + offset, groupAt<G>(v));
    else storeAt(out.at(i) + offset, groupAt<G>(v));
    if constexpr (G + 1 < groupsIn<L>) scatter<Step, Pair, G + 1>(out, i + Step, offset, v);
}

// Four floats of each element as they lie, one element to a group; and back.
template <class L>
XFM_FORCED quad<L> gatherFour(const source& in, std::size_t offset) noexcept {
    return {gather<L, 4>(in, 0, offset), gather<L, 4>(in, 1, offset), gather<L, 4>(in, 2, offset),
            gather<L, 4>(in, 3, offset)};
}

template <class L>
XFM_FORCED void scatterFour(const target& out, std::size_t offset, const quad<L>& v) noexcept {
    scatter<4>(out, 0, offset, v.x);
    scatter<4>(out, 1, offset, v.y);
    scatter<4>(out, 2, offset, v.z);
    scatter<4>(out, 3, offset, v.w);
}

// The same, one element to a lane.
template <class L>
XFM_FORCED quad<L> readQuads(const source& in, std::size_t offset = 0) noexcept {
    return transposed(gatherFour<L>(in, offset));
}

template <class L>
XFM_FORCED void writeQuads(const target& out, const quad<L>& v, std::size_t offset = 0) noexcept {
    scatterFour(out, offset, transposed(v));
}

// The columns of a mat4 or an affine, one matrix to a group.
template <class M, class L>
XFM_FORCED void writeColumns(const target& out, const quad<L>& c) noexcept {
    if constexpr (same<M, mat4>) {
        scatter<1>(out, 0, 0, c.x);
        scatter<1>(out, 0, 16, c.y);
        scatter<1>(out, 0, 32, c.z);
        scatter<1>(out, 0, 48, c.w);
    } else {
        scatter<1>(out, 0, 0, shuffle<0, 1, 0, 2>(c.x, shuffle<2, 2, 0, 0>(c.x, c.y)));
        scatter<1>(out, 0, 16, shuffle<1, 2, 0, 1>(c.y, c.z));
        scatter<1>(out, 0, 32, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(c.z, c.w), c.w));
    }
}

// Four vec3s to each group of three registers, one to a lane and in order; and back.
template <class L>
XFM_FORCED quad<L> unpackFour(const L& a, const L& b, const L& c) noexcept {
    const L xy = shuffle<2, 3, 1, 2>(b, c);
    const L yz = shuffle<1, 2, 0, 1>(a, b);
    return {shuffle<0, 3, 0, 2>(a, xy), shuffle<0, 2, 1, 3>(yz, xy), shuffle<1, 3, 0, 3>(yz, c), a};
}

template <class L>
XFM_FORCED void writeFours(const target& out, const quad<L>& v) noexcept {
    const L xy = shuffle<0, 2, 0, 2>(v.x, v.y);
    const L yz = shuffle<1, 3, 1, 3>(v.y, v.z);
    const L zx = shuffle<0, 2, 1, 3>(v.z, v.x);
    scatter<4>(out, 0, 0, shuffle<0, 2, 0, 2>(xy, zx));
    scatter<4>(out, 0, 16, shuffle<0, 2, 1, 3>(yz, xy));
    scatter<4>(out, 0, 32, shuffle<1, 3, 1, 3>(zx, yz));
}

// Each lane from a, b or c: from the first where its number is Phase modulo 3, and so on as three registers of packed
// vec3s follow each other. Blends cost less than shuffles.
template <std::size_t Phase, class L>
XFM_FORCED L everyThird(const L& a, const L& b, const L& c) noexcept {
    constexpr std::size_t width = sizeof(L) / 4;
    constexpr unsigned thirds = 0x9249;
    return blend<thirds << (Phase + width) % 3>(blend<thirds << (Phase + 2 * width) % 3>(a, b), c);
}

// The vec3s in three registers, one to a lane, in an order that writeTriples undoes.
template <class L>
XFM_FORCED quad<L> unpackTriples(const L& a, const L& b, const L& c) noexcept {
    if constexpr (groupsIn<L> == 1) return unpackFour(a, b, c);
    else return {everyThird<0>(a, b, c), rotated<1>(everyThird<1>(a, b, c)), rotated<2>(everyThird<2>(a, b, c)), a};
}

template <class L>
XFM_FORCED quad<L> readTriples(const source& in) noexcept {
    if (in.dense)
        return unpackTriples(loadAt<L>(in.first), loadAt<L>(in.first + sizeof(L)), loadAt<L>(in.first + 2 * sizeof(L)));
    const L xy[2] = {gather<L, 4, true>(in, 0, 0), gather<L, 4, true>(in, 2, 0)};
    const L yz[2] = {gather<L, 4, true>(in, 0, 4), gather<L, 4, true>(in, 2, 4)};
    return {shuffle<0, 2, 0, 2>(xy[0], xy[1]), shuffle<1, 3, 1, 3>(xy[0], xy[1]), shuffle<1, 3, 1, 3>(yz[0], yz[1]),
            xy[0]};
}

template <class L>
XFM_FORCED void writeTriples(const target& out, const quad<L>& v) noexcept {
    if (!out.dense) {
        scatter<4, true>(out, 0, 0, zipLow(v.x, v.y));
        scatter<4, true>(out, 0, 4, zipLow(v.y, v.z));
        scatter<4, true>(out, 2, 0, zipHigh(v.x, v.y));
        scatter<4, true>(out, 2, 4, zipHigh(v.y, v.z));
    } else if constexpr (groupsIn<L> == 1) {
        writeFours(out, v);
    } else {
        // Each y and z moves to the lane where it lies in memory, one and two after its x.
        constexpr int width = sizeof(L) / 4;
        const L y = rotated<width - 1>(v.y);
        const L z = rotated<width - 2>(v.z);
        const L& second = width % 3 == 2 ? y : z; // what the first register holds where the second has an x
        const L& third = width % 3 == 2 ? z : y;
        storeAt(out.first, everyThird<0>(v.x, second, third));
        storeAt(out.first + sizeof(L), everyThird<0>(third, v.x, second));
        storeAt(out.first + 2 * sizeof(L), everyThird<0>(second, third, v.x));
    }
}

// Element i in lane i, for a kernel that meets them with other arrays and so asks for no dense blocks.
template <class L>
XFM_FORCED quad<L> readInOrder(const source& in) noexcept {
    if (!in.whole || in.stride != sizeof(vec3)) return readTriples<L>(in);
    return unpackFour(gather<L, 4>(in, 0, 0), gather<L, 4>(in, 0, 16), gather<L, 4>(in, 0, 32));
}

template <class L>
XFM_FORCED void writeInOrder(const target& out, const quad<L>& v) noexcept {
    if (!out.whole || out.stride != sizeof(vec3)) writeTriples(out, v);
    else writeFours(out, v);
}

// The left factor of a product: each column in every group.
template <class L>
XFM_FORCED quad<L> leftFactor(const void* m) noexcept {
    const auto* const p = static_cast<const std::byte*>(m);
    return {inEachGroup<L>(loadAt<group_of<L>>(p)), inEachGroup<L>(loadAt<group_of<L>>(p + 16)),
            inEachGroup<L>(loadAt<group_of<L>>(p + 32)), inEachGroup<L>(loadAt<group_of<L>>(p + 48))};
}

// ======== xfm/detail/batch/driver.inl ========
// The one loop over arrays. Blocks without gaps, strided ones and the last few elements go through the same kernel.

template <class L, class Job>
struct kernel;

template <class T>
XFM_FORCED auto blockOf(const batch::strided<T>& view, std::size_t i, std::size_t count, bool whole,
                        bool dense) noexcept {
    const std::size_t stride = dense ? sizeof(T) : view.stride;
    return block<typename batch::strided<T>::byte_type>{view.first + i * stride, stride, count, whole, dense};
}

template <class K, class... Block>
void callKernel(K& work, const Block&... blocks) noexcept {
    work(blocks...);
}

// Without an optimiser, three copies of a kernel gain nothing and take long to compile.
template <class K, class... Block>
XFM_FORCED void runBlock(K& work, const Block&... blocks) noexcept {
    if constexpr (isDebugBuild) callKernel(work, blocks...);
    else work(blocks...);
}

// The views are copies, so that no store can be taken to change them.
template <class K, class... T>
XFM_FORCED std::size_t drive(K& work, std::size_t count, const batch::strided<T>... views) noexcept {
    std::size_t i = 0;
    if constexpr (K::likesDense) {
        if (((views.stride == sizeof(T)) && ...)) {
            for (; count - i >= K::width + K::reach; i += K::width)
                runBlock(work, blockOf(views, i, K::width, true, true)...);
        }
    }
    for (; count - i >= K::width; i += K::width) {
        runBlock(work, blockOf(views, i, K::width, true, false)...);
        if (!work.stopped()) continue;
        count = i + work.usable();
        break;
    }
    if constexpr (K::width > 1) {
        while (i < count) {
            runBlock(work, blockOf(views, i, count - i, false, false)...);
            if (!work.stopped()) break;
            count = i + work.usable();
        }
    }
    return work.finish(count);
}

template <class L, class Job, class... T>
std::size_t run(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    kernel<L, Job> work(job);
    const std::size_t result = drive(work, count, views...);
    leaveWideRegisters();
    return result;
}

// ======== xfm/detail/batch/numbers.inl ========
// The small steps that kernels share, with one element to a lane.

template <class L>
inline constexpr unsigned everyLane = (1U << sizeof(L) / 4) - 1;

template <class L>
XFM_FORCED bool allInSafeRange(const L& squared) noexcept {
    return (lessBits(L{} + 1 / safeLimit<float>, squared) & lessBits(squared, L{} + safeLimit<float>)) == everyLane<L>;
}

template <class L>
XFM_FORCED bool allOnes(const L& v) noexcept {
    return lessBits(L{}, magnitude(v - 1.F)) == 0;
}

template <class L>
XFM_FORCED quad<L> timesEach(const quad<L>& v, const L& k) noexcept {
    return {v.x * k, v.y * k, v.z * k, v.w};
}

template <class L>
XFM_FORCED L sumOfMagnitudes(const quad<L>& v) noexcept {
    return magnitude(v.x) + magnitude(v.y) + magnitude(v.z);
}

template <class L>
XFM_FORCED quad<L> acrossLanes(const vec4& v) noexcept {
    return {v.x - L{}, v.y - L{}, v.z - L{}, v.w - L{}}; // not a sum, which would lose the sign of -0
}

template <class L>
XFM_FORCED quad<L> crossEach(const quad<L>& a, const quad<L>& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, a.w};
}

// a s + b t.
template <class L, class N>
XFM_FORCED quad<L> weighted(const quad<L>& a, const N& s, const quad<L>& b, const N& t) noexcept {
    return {a.x * s + b.x * t, a.y * s + b.y * t, a.z * s + b.z * t, a.w * s + b.w * t};
}

// The vectors v through the matrices that have these rows.
template <class L>
XFM_FORCED quad<L> ofVectors(const quad<quad<L>>& rows, const quad<L>& v) noexcept {
    return {combineVector(rows.x, v), combineVector(rows.y, v), combineVector(rows.z, v), v.w};
}

// The same at unit length. Zero stays zero.
template <class L>
XFM_FORCED quad<L> ofNormals(const quad<quad<L>>& rows, const quad<L>& n) noexcept {
    quad<L> r = ofVectors(rows, n);
    L squared = combineVector(r, r);
    if (!allInSafeRange(squared)) [[unlikely]] {
        // Zero needs only the floor below. Tiny and huge normals are scaled by powers of two, the others by 1.
        const L factor = whereLess(L{}, sumOfMagnitudes(n), rescue<float>(squared), L{} + 1.F);
        if (!allOnes(factor)) {
            const L isSafe = whereEqual(factor, L{} + 1.F, factor, L{});
            const quad<L> again = ofVectors(rows, timesEach(n, rescue<float>(combineVector(n, n))));
            const quad<L> scaled = timesEach(again, rescue<float>(combineVector(again, again)));
            r = {whereLess(L{}, isSafe, r.x, scaled.x), whereLess(L{}, isSafe, r.y, scaled.y),
                 whereLess(L{}, isSafe, r.z, scaled.z), r.w};
            squared = whereLess(L{}, isSafe, squared, combineVector(scaled, scaled));
        }
        squared = greater(L{} + 1 / safeLimit<float>, squared);
    }
    return timesEach(r, over(L{} + 1.F, root(squared)));
}

// ======== xfm/detail/batch/points.inl ========
// The kernels that carry points, vectors and normals through one matrix. Like every kernel, each is written for any
// lane type L, and reads its block, applies a formula and writes.

template <class L, carry Kind>
struct kernel<L, carry_job<Kind>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    static constexpr bool likesDense = true;
    quad<quad<L>> rows;

    XFM_FORCED explicit kernel(const carry_job<Kind>& job) noexcept
        : rows{acrossLanes<L>(row(job.m, 0)), acrossLanes<L>(row(job.m, 1)), acrossLanes<L>(row(job.m, 2)),
               acrossLanes<L>(row(job.m, 3))} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> v = readTriples<L>(in);
        if constexpr (Kind == carry::vector) {
            writeTriples(out, ofVectors(rows, v));
        } else if constexpr (Kind == carry::normal) {
            writeTriples(out, ofNormals(rows, v));
        } else {
            const quad<L> p{combinePoint(rows.x, v), combinePoint(rows.y, v), combinePoint(rows.z, v),
                            combinePoint(rows.w, v)};
            if constexpr (Kind == carry::point) writeTriples(out, p);
            else writeTriples(out, quad<L>{over(p.x, p.w), over(p.y, p.w), over(p.z, p.w), p.w});
        }
    }
};

// A vec4 fills a group, so here each point keeps to one.
template <class L>
struct kernel<L, clip_job> : kernel_defaults {
    static constexpr std::size_t width = 2 * groupsIn<L>;
    static constexpr bool likesDense = true;
    static constexpr std::size_t reach = 1;
    quad<L> columns;

    XFM_FORCED explicit kernel(const clip_job& job) noexcept : columns(leftFactor<L>(&job.m)) {}

    XFM_FORCED L of(const source& in, std::size_t i) const noexcept {
        const quad<L> v = spread(in.dense ? gather<L, 1>(in, i, 0) : gather<L, 1, true, 0, 4>(in, i, 0));
        return combinePoint(columns, quad<L>{v.x, v.y, in.dense ? v.z : v.w, v.w});
    }

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const L first = of(in, 0);
        const L second = of(in, groupsIn<L>);
        if (out.dense) {
            storeAt(out.first, first);
            storeAt(out.first + sizeof(L), second);
        } else {
            scatter<1>(out, 0, 0, first);
            scatter<1>(out, groupsIn<L>, 0, second);
        }
    }
};

// ======== xfm/detail/batch/products.inl ========
// The kernels that make and multiply matrices.

template <std::size_t At = 0, class L>
XFM_FORCED void multiplyInto(const quad<L>& left, const std::byte* right, std::byte* out) noexcept {
    storeAt(out + At, combine(left, spread(loadAt<L>(right + At))));
    if constexpr (At + sizeof(L) < 64) multiplyInto<At + sizeof(L)>(left, right, out);
}

template <class L>
struct kernel<L, shared_product_job<mat4>> : kernel_defaults {
    static constexpr std::size_t width = 1;
    quad<L> left;

    XFM_FORCED explicit kernel(const shared_product_job<mat4>& job) noexcept : left(leftFactor<L>(&job.left)) {}
    XFM_FORCED void operator()(const source& bs, const target& out) const noexcept {
        multiplyInto(left, bs.first, out.first);
    }
};

template <class L>
struct kernel<L, product_job<mat4>> : kernel_defaults {
    static constexpr std::size_t width = 1;

    XFM_FORCED explicit kernel(product_job<mat4> /*job*/) noexcept {}
    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        multiplyInto(leftFactor<L>(as.first), bs.first, out.first);
    }
};

// One product of matrices of the type M, from memory to memory. `out` may be `right`.
template <class L, class M>
struct product_of;

template <class L>
struct product_of<L, mat4> {
    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        multiplyInto(leftFactor<L>(left), right, out);
    }

    // In the pieces that a child will read.
    template <std::size_t At = 0>
    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept {
        storeAt(to + At, loadAt<L>(from + At));
        if constexpr (At + sizeof(L) < 64) copy<At + sizeof(L)>(from, to);
    }
};

template <class L, class M>
struct kernel<L, propagate_job<M>> : kernel_defaults {
    static constexpr std::size_t width = 1;
    const std::byte* worlds;
    std::size_t stride, node;
    bool badParent = false;

    XFM_FORCED explicit kernel(const propagate_job<M>& job) noexcept
        : worlds(job.worlds.first), stride(job.worlds.stride), node(job.first) {}

    XFM_FORCED bool stopped() const noexcept { return badParent; }

    XFM_FORCED void operator()(const source& parents, const source& local, const target& world) noexcept {
        const auto parent = readAs<std::int32_t>(parents.first);
        if (static_cast<std::size_t>(parent) < node++)
            product_of<L, M>::into(worlds + static_cast<std::size_t>(parent) * stride, local.first, world.first);
        else if (parent == -1) product_of<L, M>::copy(local.first, world.first);
        else badParent = true;
    }
};

template <class L, class M>
struct kernel<L, compose_job<M>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;
    L xyz;

    XFM_FORCED explicit kernel(compose_job<M> /*job*/) noexcept : xyz(inEachGroup<L>(group_of<L>{1, 1, 1, 0})) {}

    XFM_FORCED void operator()(const source& trss, const target& out) const noexcept {
        const quad<L> k = spread(gather<L, 1>(trss, 0, 24)); // the scale is the last three
        writeColumns<M>(out, trsColumns(whereLess(L{}, xyz, gather<L, 1>(trss, 0, 0), L{} + 1.F),
                                        gather<L, 1>(trss, 0, 12), quad<L>{k.y, k.z, k.w, k.x}, xyz));
    }
};

// ======== xfm/detail/batch/queries.inl ========
// The kernels that ask about a whole array: what is visible, and what box holds it.

// In runs, so that the loop over the visible shapes mispredicts once a run.
template <class L, class Shape>
struct kernel<L, cull_job<Shape>> : kernel_defaults {
    static constexpr std::size_t step = sizeof(L) / 4;
    static constexpr std::size_t width = step < 8 ? 32 : 64;
    using mask = unsigned long long;
    view_volume volume;
    quad<L> planes[6];
    std::span<std::uint32_t> visible;
    std::size_t seen = 0;
    std::size_t written = 0;

    XFM_FORCED explicit kernel(const cull_job<Shape>& job) noexcept
        : volume(job.volume), planes{planeAt(0), planeAt(1), planeAt(2), planeAt(3), planeAt(4), planeAt(5)},
          visible(job.visible) {}

    XFM_FORCED quad<L> planeAt(int i) const noexcept {
        const plane& p = volume.planes[i];
        return acrossLanes<L>({p.normal, same<Shape, aabb> ? lesser(2 * vast<float>, p.d) : p.d});
    }

    XFM_FORCED mask spheresOutside(const source& spheres) const noexcept {
        mask outside = 0;
        for (std::size_t i = 0; i < spheres.count; i += step) {
            const quad<L> s = readQuads<L>(spheres.from(i));
            const L sides = lesser(lesser(height(planes[0], s), height(planes[1], s)),
                                   lesser(height(planes[2], s), height(planes[3], s)));
            const L lowest = lesser(sides, lesser(height(planes[4], s), height(planes[5], s)));
            outside |= mask{lessBits(lowest, lowestVisible<float>(s)) | lessBits(s.w, L{})} << i;
        }
        return outside;
    }

    // The sides wait in memory, where each plane finds the corner that is farthest along its normal.
    XFM_FORCED mask boxesOutside(const source& boxes) const noexcept {
        quad<L> sides[width / step][2];
        mask outside = 0;
        for (std::size_t i = 0; i < boxes.count; i += step) {
            const quad<L> front = readQuads<L>(boxes.from(i)); // lower, and upper.x
            const L first = gather<L, 4, true>(boxes.from(i), 0, 16);
            const L second = gather<L, 4, true>(boxes.from(i), 2, 16);
            const L lower[3] = {bounded<float>(front.x), bounded<float>(front.y), bounded<float>(front.z)};
            const L upper[3] = {bounded<float>(front.w), bounded<float>(shuffle<0, 2, 0, 2>(first, second)),
                                bounded<float>(shuffle<1, 3, 1, 3>(first, second))};
            quad<L>(&both)[2] = sides[i / step];
            both[0].x = loosened<float, -1>(lower[0]);
            both[0].y = loosened<float, -1>(lower[1]);
            both[0].z = loosened<float, -1>(lower[2]);
            both[1].x = loosened<float, 1>(upper[0]);
            both[1].y = loosened<float, 1>(upper[1]);
            both[1].z = loosened<float, 1>(upper[2]);
            // The lowest height so far, which starts negative for an empty box.
            both[0].w = lesser(upper[0] - lower[0], lesser(upper[1] - lower[1], lesser(upper[2] - lower[2], L{})));
        }
        for (int p = 0; p < 6; p += 2) {
            const ivec3 ends[2] = {endsOf(volume.planes[p].normal), endsOf(volume.planes[p + 1].normal)};
            for (std::size_t k = 0; k * step < boxes.count; ++k) {
                L& lowest = sides[k][0].w;
                lowest = lesser(cornerHeight(planes[p + 1], ends[1], sides[k]),
                                lesser(cornerHeight(planes[p], ends[0], sides[k]), lowest));
            }
        }
        for (std::size_t i = 0; i < boxes.count; i += step) outside |= mask{lessBits(sides[i / step][0].w, L{})} << i;
        return outside;
    }

    XFM_FORCED static ivec3 endsOf(const vec3& n) noexcept { return {int{n.x > 0}, int{n.y > 0}, int{n.z > 0}}; }

    XFM_FORCED static L cornerHeight(const quad<L>& plane, const ivec3& end, const quad<L> (&sides)[2]) noexcept {
        return height(plane, quad<L>{sides[end.x].x, sides[end.y].y, sides[end.z].z, plane.w});
    }

    XFM_FORCED void operator()(const source& shapes) noexcept {
        mask left = ~(~mask{1} << (shapes.count - 1));
        if constexpr (same<Shape, aabb>) left &= ~boxesOutside(shapes);
        else left &= ~spheresOutside(shapes);
        std::uint32_t* next = visible.data() + written;
        for (std::uint32_t* const end = visible.data() + visible.size(); left != 0 && next != end; left &= left - 1)
            *next++ = static_cast<std::uint32_t>(seen + lowestBit(left));
        written = static_cast<std::size_t>(next - visible.data());
        seen += width;
    }

    XFM_FORCED std::size_t finish(std::size_t /*done*/) const noexcept { return written; }
};

template <class L>
struct kernel<L, bounds_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    static constexpr bool likesDense = true;

    struct range {
        quad<L> low, high;

        XFM_FORCED range(const L& most, const L& least) noexcept
            : low{most, most, most, most}, high{least, least, least, least} {}

        XFM_FORCED void take(const quad<L>& lower, const quad<L>& upper) noexcept {
            low = {lesser(low.x, lower.x), lesser(low.y, lower.y), lesser(low.z, lower.z), low.w};
            high = {greater(high.x, upper.x), greater(high.y, upper.y), greater(high.z, upper.z), high.w};
        }
    };
    // Three registers hold a whole number of packed points, so each lane keeps to one axis and nothing is shuffled.
    range asPacked, byAxis;
    L sum;
    aabb& around;

    XFM_FORCED explicit kernel(const bounds_job& job) noexcept
        : asPacked(L{} + largest<float>, L{} - largest<float>), byAxis(asPacked), sum(), around(job.box) {}

    XFM_FORCED void operator()(const source& in) noexcept {
        const std::byte* const p = in.first;
        const quad<L> v = in.dense ? quad<L>{loadAt<L>(p), loadAt<L>(p + sizeof(L)), loadAt<L>(p + 2 * sizeof(L)), sum}
                                   : readTriples<L>(in);
        (in.dense ? asPacked : byAxis).take(v, v);
        sum = sum + (v.x + v.y + v.z);
    }

    XFM_FORCED std::size_t finish(std::size_t done) noexcept {
        if (lessBits(magnitude(sum), L{} + largest<float>) != (1U << width) - 1) return 0;
        byAxis.take(unpackTriples(asPacked.low.x, asPacked.low.y, asPacked.low.z),
                    unpackTriples(asPacked.high.x, asPacked.high.y, asPacked.high.z));
        const quad<L> low = transposed(byAxis.low);
        const quad<L> high = transposed(byAxis.high);
        float sides[2][width];
        // Adding 0 makes -0 and 0 one, whichever came first.
        storeAt(sides[0], lesser(lesser(low.x, low.y), lesser(low.z, low.w)) + 0.F);
        storeAt(sides[1], greater(greater(high.x, high.y), greater(high.z, high.w)) + 0.F);
        for (std::size_t g = 0; g < width; g += 4)
            around = grownTo(around, xfm::load<vec3>(sides[0] + g), xfm::load<vec3>(sides[1] + g));
        return done;
    }
};

// ======== xfm/detail/batch/spheres.inl ========
// The kernel that carries bounding spheres.

template <class L>
struct kernel<L, spheres_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(spheres_job /*job*/) noexcept {}

    XFM_FORCED static L rootOfStretch(const quad<L>& a, const quad<L>& b, const quad<L>& c) noexcept {
        const L squared = squaredStretch(a, b, c);
        if (allInSafeRange(squared)) [[likely]]
            return root(squared);
        // Tiny and huge matrices are scaled by powers of two. A hidden node's is right as it is.
        const L size = sumOfMagnitudes(a) + sumOfMagnitudes(b) + sumOfMagnitudes(c);
        const L k = whereLess(L{}, size, rescue<float>(squared), L{} + 1.F);
        if (allOnes(k)) return root(squared);
        const L rescued = over(root(squaredStretch(timesEach(a, k), timesEach(b, k), timesEach(c, k))), k);
        return whereEqual(k, L{} + 1.F, root(squared), rescued);
    }

    XFM_FORCED void operator()(const source& ms, const source& spheres, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(ms, 0);
        const quad<L> b = readQuads<L>(ms, 16);
        const quad<L> c = readQuads<L>(ms, 32);
        const L stretch = rootOfStretch(a, b, c);
        const quad<L> t = readQuads<L>(ms, 48);
        const quad<L> s = readQuads<L>(spheres);
        writeQuads<L>(out, {combinePoint(quad<L>{a.x, b.x, c.x, t.x}, s), combinePoint(quad<L>{a.y, b.y, c.y, t.y}, s),
                            combinePoint(quad<L>{a.z, b.z, c.z, t.z}, s), stretched<float>(s.w, stretch)});
    }
};

#if !defined(XFM_GROUPS) || XFM_GROUPS == 2
// On one group or on doubles, argument-dependent lookup could find the four-lane copy of a formula beside this path's.
#if defined(XFM_GROUPS)
namespace own = x8;
#else
namespace own = XFM_ISA;
#endif

// ======== xfm/detail/batch/affines.inl ========
// The kernels that multiply affines, one product to a group.

// Reading the pieces that were stored lets a child follow its parent without waiting for them.
template <class L>
XFM_FORCED quad<L> affineColumns(const source& in) noexcept {
    const L a = gather<L, 1>(in, 0, 0);
    const L b = gather<L, 1>(in, 0, 16);
    const L c = gather<L, 1>(in, 0, 32);
    return {a, shuffle<0, 2, 1, 1>(shuffle<3, 3, 0, 0>(a, b), b), shuffle<2, 3, 0, 0>(b, c), permute<1, 2, 3, 3>(c)};
}

template <class L>
XFM_FORCED void multiplyAffines(const quad<L>& left, const source& right, const target& out) noexcept {
    const quad<L> a = own::spread(gather<L, 1>(right, 0, 0));
    const quad<L> b = own::spread(gather<L, 1>(right, 0, 16));
    const quad<L> c = own::spread(gather<L, 1>(right, 0, 32));
    writeColumns<affine, L>(out, {own::combineVector(left, a), own::combineVector(left, quad<L>{a.w, b.x, b.y, b.y}),
                                  own::combineVector(left, quad<L>{b.z, b.w, c.x, c.x}),
                                  own::combineVector(left, quad<L>{c.y, c.z, c.w, c.w}) + left.w});
}

template <class L>
struct kernel<L, shared_product_job<affine>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;
    quad<L> left;

    XFM_FORCED explicit kernel(const shared_product_job<affine>& job) noexcept
        : left(affineColumns<L>({reinterpret_cast<const std::byte*>(&job.left), 0, width, true, false})) {}
    XFM_FORCED void operator()(const source& bs, const target& out) const noexcept { multiplyAffines(left, bs, out); }
};

template <class L>
struct kernel<L, product_job<affine>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;

    XFM_FORCED explicit kernel(product_job<affine> /*job*/) noexcept {}
    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        multiplyAffines(affineColumns<L>(as), bs, out);
    }
};

template <class L>
struct product_of<L, affine> {
    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        multiplyAffines(affineColumns<group_of<L>>({left, 0, 1, true, false}), {right, 0, 1, true, false},
                        {out, 0, 1, true, false});
    }

    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept {
        for (std::size_t at = 0; at < sizeof(affine); at += 16) storeAt(to + at, loadAt<group_of<L>>(from + at));
    }
};

// ======== xfm/detail/batch/doubles.inl ========
// The kernels for doubles, with a column or a point across four lanes.

template <class L>
using doubles_of = either<is_plain<L>, plain<double>, doubles>;

// The back end's own loads and stores, except for a 256-bit register, which only this path's functions may hold.
template <class D>
XFM_FORCED D readDoubles(const std::byte* p) noexcept {
    D v;
    if constexpr (__is_class(D)) v = detail::load<D>(readAs<dvec4>(p));
    else XFM_BUILTIN(memcpy)(&v, p, sizeof v);
    return v;
}

template <class D>
XFM_FORCED void writeDoubles(std::byte* p, D v, std::size_t bytes = sizeof(D)) noexcept {
    if constexpr (__is_class(D)) {
        const dvec4 scalars = fromLanes<dvec4>(v);
        XFM_BUILTIN(memcpy)(p, &scalars, bytes);
    } else {
        XFM_BUILTIN(memcpy)(p, &v, bytes);
    }
}

template <class D>
XFM_FORCED quad<D> doubleColumns(const void* m) noexcept {
    const auto* const p = static_cast<const std::byte*>(m);
    return {readDoubles<D>(p), readDoubles<D>(p + 32), readDoubles<D>(p + 64), readDoubles<D>(p + 96)};
}

// One by one, so that each is spread straight from memory.
template <int Count>
XFM_FORCED quad<double> factorsAt(const std::byte* p) noexcept {
    return {readAs<double>(p), readAs<double>(p + 8), readAs<double>(p + 16), Count == 4 ? readAs<double>(p + 24) : 0};
}

template <class L>
struct kernel<L, double_points_job> : kernel_defaults {
    static constexpr std::size_t width = 1;
    quad<doubles_of<L>> columns;

    XFM_FORCED explicit kernel(const double_points_job& job) noexcept : columns(doubleColumns<doubles_of<L>>(&job.m)) {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const doubles_of<L> p = own::combinePoint(columns, factorsAt<3>(in.first));
        writeDoubles(out.first, p, 16);
        writeTo<double>(out.first + 16, p[2]);
    }
};

template <class L>
struct product_of<L, dmat4> {
    using D = doubles_of<L>;

    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        const quad<D> c = doubleColumns<D>(left);
        writeAll(out, {own::combine(c, factorsAt<4>(right)), own::combine(c, factorsAt<4>(right + 32)),
                       own::combine(c, factorsAt<4>(right + 64)), own::combine(c, factorsAt<4>(right + 96))});
    }

    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept { writeAll(to, doubleColumns<D>(from)); }

    XFM_FORCED static void writeAll(std::byte* out, const quad<D>& c) noexcept {
        writeDoubles(out, c.x);
        writeDoubles(out + 32, c.y);
        writeDoubles(out + 64, c.z);
        writeDoubles(out + 96, c.w);
    }
};

template <class L, class D>
XFM_FORCED group_of<L> narrowedLanes(const D& v) noexcept {
    return group_of<L>{static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2]),
                       static_cast<float>(v[3])};
}

template <class L>
struct kernel<L, rebase_job<dvec3>> : kernel_defaults {
    using D = doubles_of<L>;
    static constexpr std::size_t width = 4;
    static constexpr bool likesDense = true;
    D first, second, third; // the origin as it repeats through four packed points

    XFM_FORCED explicit kernel(const rebase_job<dvec3>& job) noexcept
        : first{job.origin.x, job.origin.y, job.origin.z, job.origin.x},
          second{job.origin.y, job.origin.z, job.origin.x, job.origin.y},
          third{job.origin.z, job.origin.x, job.origin.y, job.origin.z} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        if (in.dense) {
            storeAt(out.first, narrowedLanes<L>(readDoubles<D>(in.first) - first));
            storeAt(out.first + 16, narrowedLanes<L>(readDoubles<D>(in.first + 32) - second));
            storeAt(out.first + 32, narrowedLanes<L>(readDoubles<D>(in.first + 64) - third));
            return;
        }
        const dvec3 origin(first[0], first[1], first[2]);
        for (std::size_t i = 0; i < in.count; ++i) writeTo(out.at(i), vec3(readAs<dvec3>(in.at(i)) - origin));
    }
};

template <class L>
struct kernel<L, rebase_job<dmat4>> : kernel_defaults {
    using D = doubles_of<L>;
    static constexpr std::size_t width = 1;
    D origin;

    XFM_FORCED explicit kernel(const rebase_job<dmat4>& job) noexcept
        : origin{job.origin.x, job.origin.y, job.origin.z, 0.} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<D> c = doubleColumns<D>(in.first);
        writeColumns<mat4, group_of<L>>(
            out, {narrowedLanes<L>(c.x), narrowedLanes<L>(c.y), narrowedLanes<L>(c.z), narrowedLanes<L>(c.w - origin)});
    }
};

// ======== xfm/detail/batch/guarded.inl ========
// The kernels whose formula declines a hard element, as the single call's does, and leaves it to the same careful path.

// Where a block's results go. If any element is declined they wait here, since the output may be the input.
template <class Out, std::size_t Width>
struct guarded_output {
    std::byte waiting[Width * sizeof(Out)];

    XFM_FORCED target place(const target& out, unsigned declined) noexcept {
        return {declined == 0 ? out.first : waiting, declined == 0 ? out.stride : sizeof(Out), out.count, out.whole,
                false};
    }

    // `declined` has Bits bits for each element.
    template <auto Careful, unsigned Bits, class... In, class... Source>
    XFM_FORCED void mend(const target& out, unsigned declined, const Source&... in) const noexcept {
        for (std::size_t i = 0; i < out.count; ++i, declined >>= Bits) {
            writeTo(out.at(i), declined % (1U << Bits) != 0 ? Careful(readAs<In>(in.at(i))...)
                                                            : readAs<Out>(waiting + i * sizeof(Out)));
        }
    }
};

// One matrix to a lane, which needs a third of the single call's shuffles. With the last row (x, y, z, w) apart, the
// twelve 2x2 minors are two cross products and two differences of the columns a, b, c and d.
template <class L>
struct kernel<L, inverse_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(inverse_job /*job*/) noexcept {}

    // p cross q + r k, and then `last`.
    XFM_FORCED static quad<L> cofactors(const quad<L>& p, const quad<L>& q, const quad<L>& r, const L& k,
                                        const L& last) noexcept {
        const quad<L> n = crossEach(p, q);
        return {n.x + r.x * k, n.y + r.y * k, n.z + r.z * k, last};
    }

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(in, 0);
        const quad<L> b = readQuads<L>(in, 16);
        const quad<L> c = readQuads<L>(in, 32);
        const quad<L> d = readQuads<L>(in, 48);
        const quad<L> s = crossEach(a, b);
        const quad<L> t = crossEach(c, d);
        const quad<L> u = weighted(a, b.w, b, 0.F - a.w);
        const quad<L> v = weighted(c, d.w, d, 0.F - c.w);
        const quad<L> x = cofactors(b, v, t, b.w, 0.F - combineVector(b, t));
        const quad<L> y = cofactors(v, a, t, 0.F - a.w, combineVector(a, t));
        const quad<L> z = cofactors(d, u, s, d.w, 0.F - combineVector(d, s));
        const quad<L> w = cofactors(u, c, s, 0.F - c.w, combineVector(c, s));
        const L det = combine(quad<L>{a.w, b.w, c.w, d.w}, quad<L>{x.w, y.w, z.w, w.w});

        // The two tests of `invert`, on the sum of its four spans.
        const quad<L> n{combineVector(a, a), combineVector(b, b), combineVector(c, c), combineVector(d, d)};
        const L span =
            (a.w * a.w * n.y + b.w * b.w * n.x) * (n.z * n.w) + (c.w * c.w * n.w + d.w * d.w * n.z) * (n.x * n.y);
        L limit = det * det * trustRatio;
        if (lessBits(span, limit) != everyLane<L>) [[unlikely]] {
            const L sizes = (combine(x, x) + combine(y, y)) + (combine(z, z) + combine(w, w));
            limit = whereLess(span, ((n.x + n.y) + (n.z + n.w)) * sizes, limit * trustRatio, limit);
        }
        const unsigned declined =
            everyLane<L> & ~(lessBits(span, limit) & lessBits(L{} + 1 / safeLimit<float>, det * det) &
                             lessBits(det * det, L{} + safeLimit<float>));
        const L k = over(L{} + 1.F, whereLess(span, limit, det, L{} + 1.F));

        guarded_output<mat4, width> results;
        const target to = results.place(out, declined);
        writeQuads<L>(to, {x.x * k, y.x * k, z.x * k, w.x * k}, 0);
        writeQuads<L>(to, {x.y * k, y.y * k, z.y * k, w.y * k}, 16);
        writeQuads<L>(to, {x.z * k, y.z * k, z.z * k, w.z * k}, 32);
        writeQuads<L>(to, {x.w * k, y.w * k, z.w * k, whereEqual(w.w, det, L{} + 1.F, w.w * k)}, 48);
        if (declined != 0) [[unlikely]]
            results.template mend<singleInverse<mat4>, 1, mat4>(out, declined, in);
    }
};

template <class L>
struct kernel<L, normal_matrices_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(normal_matrices_job /*job*/) noexcept {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(in, 0);
        const quad<L> b = readQuads<L>(in, 16);
        const quad<L> c = readQuads<L>(in, 32);
        const quad<L> ab = crossEach(a, b);
        const L det = combineVector(c, ab);

        // The determinant against what columns of these lengths could span, and against their range.
        const quad<L> n{combineVector(a, a), combineVector(b, b), combineVector(c, c), det};
        const L span = n.x * n.y * n.z + (n.x + n.y + n.z) * 0x1p-60F;
        const L limit = det * det * trustRatio;
        const unsigned declined = everyLane<L> & ~(lessBits(span, limit) & lessBits(limit, L{} + largest<float>));
        const L k = over(L{} + 1.F, whereLess(span, limit, det, L{} + 1.F));
        const quad<L> x = timesEach(crossEach(b, c), k);
        const quad<L> y = timesEach(crossEach(c, a), k);
        const quad<L> z = timesEach(ab, k);

        guarded_output<mat3, width> results;
        const target to = results.place(out, declined);
        writeQuads<L>(to, {x.x, x.y, x.z, y.x}, 0);
        writeQuads<L>(to, {y.y, y.z, z.x, z.y}, 16);
        writeQuads<L>(to, {y.z, z.x, z.y, z.z}, 20);
        if (declined != 0) [[unlikely]]
            results.template mend<singleNormalMatrix<mat4>, 1, mat4>(out, declined, in);
    }
};

// One box to a group.
template <class L>
struct kernel<L, boxes_job> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;

    XFM_FORCED explicit kernel(boxes_job /*job*/) noexcept {}

    XFM_FORCED void operator()(const source& ms, const source& boxes, const target& out) const noexcept {
        L low = gather<L, 1>(boxes, 0, 0);
        L high = permute<1, 2, 3, 1>(gather<L, 1>(boxes, 0, 8)); // both end in upper.x
        const L limit = L{} + largest<float>;
        const unsigned declined =
            everyLane<L> &
            (lessBits(high, low) | ~(lessBits(magnitude(low), limit) & lessBits(magnitude(high), limit)));
        if (declined != 0) [[unlikely]] {
            // An empty or endless box must raise no overflow on its way through.
            low = whereLess(magnitude(low), limit, low, L{});
            high = whereLess(magnitude(high), limit, high, L{});
        }
        const box_sides<L> sides = sidesUnder(
            quad<L>{gather<L, 1>(ms, 0, 0), gather<L, 1>(ms, 0, 16), gather<L, 1>(ms, 0, 32), gather<L, 1>(ms, 0, 48)},
            spread(low), spread(high));

        guarded_output<aabb, width> results;
        const target to = results.place(out, declined);
        scatter<1>(to, 0, 0, sides.lower);
        scatter<1>(to, 0, 8, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(sides.lower, sides.upper), sides.upper));
        if (declined != 0) [[unlikely]]
            results.template mend<carefulMovedBox<float>, 4, mat4, aabb>(out, declined, ms, boxes);
    }
};

// ======== xfm/detail/batch/poses.inl ========
// The kernel that blends rotations or whole poses, one to a lane.

template <class L, class X>
struct kernel<L, blend_job<X>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    L first, second; // 1 - t and t

    XFM_FORCED explicit kernel(const blend_job<X>& job) noexcept : first((1 - job.t) - L{}), second(job.t - L{}) {}

    XFM_FORCED quad<L> slerpAt(const source& as, const source& bs, std::size_t offset) const noexcept {
        const quad<L> a = readQuads<L>(as, offset);
        const quad<L> b = readQuads<L>(bs, offset);
        const L cosine = (a.x * b.x + a.z * b.z) + (a.y * b.y + a.w * b.w);
        const L squared = squaredAngle(1.F - magnitude(cosine));
        const L whole = sineOverAngle(L{} + 1.F, squared);
        return weighted(a, over(sineOverAngle(first, squared), whole), b,
                        timesSign(over(sineOverAngle(second, squared), whole), cosine));
    }

    // Each element has its own copy of this sum. With the sign apart, a compiler can fuse only the first product in
    // each.
    XFM_FORCED L line(const L& a, const L& b) const noexcept {
        return a * first + timesSign(b * magnitude(second), second);
    }

    XFM_FORCED quad<L> linesAt(const source& as, const source& bs, std::size_t offset) const noexcept {
        const quad<L> a = gatherFour<L>(as, offset);
        const quad<L> b = gatherFour<L>(bs, offset);
        return {line(a.x, b.x), line(a.y, b.y), line(a.z, b.z), line(a.w, b.w)};
    }

    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        if constexpr (same<X, quat>) {
            writeQuads(out, slerpAt(as, bs, 0));
        } else {
            // The first and the last four floats hold the translation and the scale. The rotation then covers the rest.
            const quad<L> rotations = slerpAt(as, bs, 12);
            const quad<L> fronts = linesAt(as, bs, 0);
            const quad<L> backs = linesAt(as, bs, 24);
            scatterFour(out, 0, fronts);
            scatterFour(out, 24, backs);
            writeQuads(out, rotations, 12);
        }
    }
};

// ======== xfm/detail/batch/skins.inl ========
// The kernel that skins. It blends each vertex's joints across whole registers, and then moves one vertex to a lane.

// The weighted sum of four joints, from byte At on.
template <class L, class Joint, std::size_t At = 0, class W>
XFM_FORCED void sumOfJoints(const quad<const std::byte*>& joints, const W& weights, std::byte* out) noexcept {
    using part = either<At + sizeof(L) <= sizeof(Joint) && !same<Joint, dual_quat>, L, group_of<L>>;
    storeAt(out + At, own::combine(quad<part>{loadAt<part>(joints.x + At), loadAt<part>(joints.y + At),
                                              loadAt<part>(joints.z + At), loadAt<part>(joints.w + At)},
                                   weights));
    if constexpr (At + sizeof(part) < sizeof(Joint)) sumOfJoints<L, Joint, At + sizeof(part)>(joints, weights, out);
}

// Dual quaternions take the sign that is nearer to `pivot`.
template <class L, class Joint>
XFM_FORCED void blendJoints(const quad<const std::byte*>& joints, const std::byte* pivot, const std::byte* weights,
                            std::byte* out) noexcept {
    if constexpr (same<Joint, dual_quat>) {
        using G = group_of<L>;
        const G p = loadAt<G>(pivot);
        const quad<G> terms = own::transposed<G>(
            {loadAt<G>(joints.x) * p, loadAt<G>(joints.y) * p, loadAt<G>(joints.z) * p, loadAt<G>(joints.w) * p});
        const G cosines = (terms.x + terms.y) + (terms.z + terms.w) + 0.F;
        sumOfJoints<L, Joint>(joints, own::spread(timesSign(loadAt<G>(weights), cosines)), out);
    } else {
        sumOfJoints<L, Joint>(joints,
                              quad<float>{readAs<float>(weights), readAs<float>(weights + 4),
                                          readAs<float>(weights + 8), readAs<float>(weights + 12)},
                              out);
    }
}

// The rows of the matrices of dual quaternions of any length. Those of the identity for zero.
template <class L>
XFM_FORCED quad<quad<L>> screwRows(const quad<L>& real, const quad<L>& dual) noexcept {
    const L scale = rescue<float>(combine(real, real));
    const quad<L> r{real.x * scale, real.y * scale, real.z * scale, real.w * scale};
    const L k = over(L{} + 1.F, root(greater(L{} + 1 / safeLimit<float>, combine(r, r))));
    const quad<L> q{r.x * k, r.y * k, r.z * k, r.w * k};
    const quad<L> turn = crossEach(q, dual);
    const quad<L> along = weighted(dual, q.w, q, 0.F - dual.w);
    const quad<L> t = timesEach(timesEach<L>({along.x + turn.x, along.y + turn.y, along.z + turn.z, k}, scale), k + k);
    const third<L> x = quaternionThird<L>(q.x, q.y, q.z, q.w, L{} + 1.F);
    const third<L> y = quaternionThird<L>(q.y, q.z, q.x, q.w, L{} + 1.F);
    const third<L> z = quaternionThird<L>(q.z, q.x, q.y, q.w, L{} + 1.F);
    return {
        {x.diagonal, x.minus, z.plus, t.x}, {x.plus, y.diagonal, y.minus, t.y}, {z.minus, y.plus, z.diagonal, t.z}, q};
}

// The first three rows of each joint's matrix.
template <class L, class Joint>
XFM_FORCED quad<quad<L>> rowsOfJoints(const source& joints) noexcept {
    const quad<L> a = readQuads<L>(joints, 0);
    const quad<L> b = readQuads<L>(joints, 16);
    if constexpr (same<Joint, dual_quat>) {
        return screwRows(a, b);
    } else if constexpr (same<Joint, affine>) {
        const quad<L> c = readQuads<L>(joints, 32);
        return {{a.x, a.w, b.z, c.y}, {a.y, b.x, b.w, c.z}, {a.z, b.y, c.x, c.w}, a};
    } else {
        const quad<L> c = readQuads<L>(joints, 32);
        const quad<L> d = readQuads<L>(joints, 48);
        return {{a.x, b.x, c.x, d.x}, {a.y, b.y, c.y, d.y}, {a.z, b.z, c.z, d.z}, a};
    }
}

template <class L, class Joint, class Index>
struct kernel<L, skin_job<Joint, Index>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    batch::strided<const Joint> palette;
    std::size_t good = width; // the vertices of the last block before one with a bad joint

    XFM_FORCED explicit kernel(const skin_job<Joint, Index>& job) noexcept : palette(job.palette) {}

    XFM_FORCED bool stopped() const noexcept { return good < width; }
    XFM_FORCED std::size_t usable() const noexcept { return good; }

    XFM_FORCED static std::size_t indexAt(const std::byte* joints, std::size_t k) noexcept {
        return hiddenBits<std::size_t>(readAs<Index>(joints + k * sizeof(Index))); // or GCC compares them in lanes
    }

    XFM_FORCED static bool counts(const std::byte* weights, std::size_t k) noexcept {
        return magnitudeBits(readAs<float>(weights + 4 * k)) != 0;
    }

    // Reads the joints of weight 0 too, which spares it their tests. False if it cannot.
    XFM_FORCED bool blendQuickly(const source& joints, const source& weights, std::byte* out) const noexcept {
        const std::byte* const first = palette.first;
        const std::size_t count = palette.count;
        const std::size_t stride = palette.stride;
        for (std::size_t i = 0; i < width; ++i) {
            const std::byte* const p = joints.at(i);
            const quad<std::size_t> j{indexAt(p, 0), indexAt(p, 1), indexAt(p, 2), indexAt(p, 3)};
            if (j.x >= count || j.y >= count || j.z >= count || j.w >= count ||
                (same<Joint, dual_quat> && !counts(weights.at(i), 0))) [[unlikely]]
                return false;
            blendJoints<L, Joint>(
                {first + j.x * stride, first + j.y * stride, first + j.z * stride, first + j.w * stride},
                first + j.x * stride, weights.at(i), out + i * sizeof(Joint));
        }
        return true;
    }

    // Returns how many vertices it blended. Inlined, so that it fuses the same products as the quick way.
    XFM_FORCED std::size_t blendCarefully(const source& joints, const source& weights, std::byte* out) const noexcept {
        const auto* const none = reinterpret_cast<const std::byte*>(noJoint);
        for (std::size_t i = 0; i < width; ++i) {
            const std::byte* at[4] = {none, none, none, none};
            const std::byte* pivot = none;
            for (std::size_t k = 4; k-- > 0;) {
                if (!counts(weights.at(i), k)) continue;
                if (indexAt(joints.at(i), k) >= palette.count) return i;
                pivot = at[k] = palette.at(indexAt(joints.at(i), k));
            }
            blendJoints<L, Joint>({at[0], at[1], at[2], at[3]}, pivot, weights.at(i), out + i * sizeof(Joint));
        }
        return width;
    }

    // The two ways to blend may differ in the sign of a zero, which adding 0 removes.
    XFM_FORCED static quad<L> settled(const quad<L>& v) noexcept { return {v.x + 0.F, v.y + 0.F, v.z + 0.F, v.w}; }

    // False at a bad joint.
    XFM_FORCED bool pose(const source& joints, const source& weights, const source& positions, quad<quad<L>>& rows,
                         quad<L>& moved) noexcept {
        alignas(L) std::byte blended[width * sizeof(Joint)];
        good = width;
        for (bool quick = blendQuickly(joints, weights, blended);; quick = false) {
            if (!quick) [[unlikely]] {
                good = blendCarefully(joints, weights, blended);
                if (stopped()) return false;
            }
            rows = rowsOfJoints<L, Joint>({blended, sizeof(Joint), width, true, false});
            const quad<L> p = readInOrder<L>(positions);
            moved = settled({combinePoint(rows.x, p), combinePoint(rows.y, p), combinePoint(rows.z, p), p.w});
            // A joint of weight 0 may also name an entry that holds NaN.
            if (!quick || lessBits(sumOfMagnitudes(moved), L{} + largest<float>) == everyLane<L>) [[likely]]
                return true;
        }
    }

    XFM_FORCED void operator()(const source& joints, const source& weights, const source& positions,
                               const target& outPositions) noexcept {
        quad<quad<L>> rows;
        quad<L> moved;
        if (pose(joints, weights, positions, rows, moved)) writeInOrder(outPositions, moved);
    }

    XFM_FORCED void operator()(const source& joints, const source& weights, const source& positions,
                               const source& normals, const target& outPositions, const target& outNormals) noexcept {
        quad<quad<L>> rows;
        quad<L> moved;
        if (!pose(joints, weights, positions, rows, moved)) return;
        const quad<L> n = readInOrder<L>(normals);
        writeInOrder(outPositions, moved);
        writeInOrder(outNormals, settled(ofNormals(rows, n)));
    }
};
#endif
#undef XFM_GROUPS
} // namespace x8
XFM_END_TARGET
#else
namespace x8 = x4;
#endif

#if XFM_WIDEST >= 16
XFM_BEGIN_TARGET("avx2,fma,avx512f")
namespace x16 {
#define XFM_GROUPS 4

// ======== xfm/detail/lanes/registers.inl ========
// The back end that config.hpp chose, for XFM_GROUPS groups of four floats.

#if XFM_LANES == 1

// ======== xfm/detail/lanes/extensions.inl ========
// The back end on GCC's and Clang's vector extensions, for XFM_GROUPS groups of four floats. See lanes.hpp.

// NOLINTBEGIN(modernize-use-using): an alias loses these attributes.
typedef float floats __attribute__((vector_size(16 * XFM_GROUPS)));
#if XFM_GROUPS == 1
typedef double two_doubles __attribute__((vector_size(16)));
#endif
#if XFM_GROUPS == 2 || (XFM_WIDEST > 4 && defined(__AVX__))
typedef double doubles __attribute__((vector_size(32)));
#endif
// NOLINTEND(modernize-use-using)

// XFM_LANE_LIST(f) is f(0), f(4) and so on, for the first lane of each group.
#if XFM_GROUPS == 1
#define XFM_LANE_LIST(f) f(0)
template <class L>
concept is_register = !__is_class(L) && !number<L> && (sizeof(L) == 16 || sizeof(L{}[0]) == 8);
#else
#if XFM_GROUPS == 2
#define XFM_LANE_LIST(f) f(0), f(4)
#else
#define XFM_LANE_LIST(f) f(0), f(4), f(8), f(12)
#endif
template <class L>
concept is_register = same<L, floats>;
#endif

template <class L>
struct __attribute__((packed, may_alias)) anywhere {
    L value;
};

template <is_register L>
XFM_FORCED L loadAt(const void* p) noexcept {
    return static_cast<const anywhere<L>*>(p)->value;
}

template <is_register L>
XFM_FORCED void storeAt(void* p, L v) noexcept {
    static_cast<anywhere<L>*>(p)->value = v;
}

template <is_register L, int First = 0, class X>
XFM_FORCED L load(const X& x) noexcept {
#if defined(__OPTIMIZE__) && !defined(__clang__)
    // Scalar by scalar. GCC makes that one load where the scalars are in memory, and keeps them in registers
    // where it has just computed them. A whole load would wait for their stores.
    const auto* const p = reinterpret_cast<const typename X::value_type*>(&x) + First;
#define XFM_FROM(i) p[i], p[(i) + 1], p[(i) + 2], p[(i) + 3]
    if constexpr (sizeof(X) == 16 * sizeof *p) {
        // A mat4 that was just built or edited gives itself away by a constant in its last row.
        if (!__builtin_constant_p(p[15 - First]) && !__builtin_constant_p(p[3 - First])) return loadAt<L>(p);
    }
    if constexpr (sizeof(L) == 2 * sizeof *p) return L{p[0], p[1]};
    else return L{XFM_LANE_LIST(XFM_FROM)};
#undef XFM_FROM
#elif defined(__wasm__) && __clang_major__ < 19
    // LLVM 14 can gather the wrong lanes into a partly constant vector, so it loads from memory and hides what it
    // stores.
    return reinterpret_cast<const volatile anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)
        ->value;
#else
    return reinterpret_cast<const anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)->value;
#endif
}

template <int First = 0, class X, is_register L>
XFM_FORCED void store(X& x, L v) noexcept {
#if defined(__wasm__) && __clang_major__ < 19
    __asm__("" : "+r"(v));
#endif
    auto* const p = reinterpret_cast<typename X::value_type*>(&x) + First;
#if defined(__OPTIMIZE__) && !defined(__clang__) && XFM_GROUPS == 1
    // Written whole and read by scalars, a variable of this size would end up in integer registers.
    if constexpr (same<L, floats> && sizeof(X) == 16) {
        p[0] = v[0];
        p[1] = v[1];
        p[2] = v[2];
        p[3] = v[3];
        return;
    }
#endif
    reinterpret_cast<anywhere<L>*>(p)->value = v;
}

#define XFM_OTHER (4 * XFM_GROUPS)
#define XFM_SHUFFLED(i) (i) + A, (i) + B, (i) + C + XFM_OTHER, (i) + D + XFM_OTHER
#define XFM_PERMUTED(i) (i) + A, (i) + B, (i) + C, (i) + D
#define XFM_LOW(i) (i), (i) + XFM_OTHER, (i) + 1, (i) + 1 + XFM_OTHER
#define XFM_HIGH(i) XFM_LOW((i) + 2)

// GCC folds a shuffle of floats into the scalars that `load` named, and then loads those one by one. It leaves a
// shuffle of integers alone, and on SSE2 that also spares a copy.
#define XFM_BITS(v) reinterpret_cast<decltype((v) < L{})>(v)
#if XFM_GROUPS == 1 && defined(__OPTIMIZE__) && !defined(__clang__)
#define XFM_PICK(a, b, list) reinterpret_cast<L>(__builtin_shufflevector(XFM_BITS(a), XFM_BITS(b), XFM_LANE_LIST(list)))
#else
#define XFM_PICK(a, b, list) __builtin_shufflevector(a, b, XFM_LANE_LIST(list))
#endif

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L shuffle(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_SHUFFLED);
}

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L permute(L a) noexcept {
#if XFM_GROUPS == 1 && XFM_X64 && defined(__OPTIMIZE__) && !defined(__clang__)
    // Of one operand it would fold even that, which is a gain only for a constant or a single lane.
    if constexpr (same<L, floats> && !(A == B && A == C && A == D)) {
        if (!__builtin_constant_p(a[0] + a[1] + a[2]))
            return reinterpret_cast<L>(__builtin_ia32_pshufd(XFM_BITS(a), A | B << 2 | C << 4 | D << 6));
    }
#endif
    return XFM_PICK(a, a, XFM_PERMUTED);
}

template <is_register L>
XFM_FORCED L zipLow(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_LOW);
}

template <is_register L>
XFM_FORCED L zipHigh(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_HIGH);
}

// GCC 12 finds the one instruction only for some operands.
#if XFM_X64 && !defined(__clang__) && XFM_GROUPS < 4
#if XFM_GROUPS == 1
#define XFM_OR_BUILTIN(name) \
    if constexpr (same<L, floats>) \
        if (!__builtin_constant_p(a[0] - b[0])) return __builtin_ia32_##name##ps(a, b)
#else
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps256(a, b)
#endif
#elif XFM_X64 && !defined(__clang__)
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps512_mask(a, b, a, -1, 4)
#else
#define XFM_OR_BUILTIN(name)
#endif

template <is_register L>
XFM_FORCED L lesser(L a, L b) noexcept {
    XFM_OR_BUILTIN(min);
    return a < b ? a : b;
}

template <is_register L>
XFM_FORCED L greater(L a, L b) noexcept {
    XFM_OR_BUILTIN(max);
    return a > b ? a : b;
}

template <is_register L>
XFM_FORCED L whereLess(L a, L b, L then, L otherwise) noexcept {
    return a < b ? then : otherwise;
}

template <is_register L>
XFM_FORCED L whereEqual(L a, L b, L then, L otherwise) noexcept {
    return a == b ? then : otherwise;
}

// The sign bit is made as an integer, because fast math does not tell -0 from 0.
#define XFM_SIGN (decltype(L{} < L{}){} + 1) << (8 * sizeof(L{}[0]) - 1)

template <is_register L>
XFM_FORCED L magnitude(L a) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) & ~(XFM_SIGN));
}

template <is_register L>
XFM_FORCED L timesSign(L a, L b) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) ^ (XFM_BITS(b) & XFM_SIGN));
}

// The extensions have no root and no mask. Clang's portable builtins are preferred, since it retires those of
// an instruction set; GCC keeps its own.
template <is_register L>
XFM_FORCED L root(L a) noexcept {
#if XFM_GROUPS > 1
    __asm__("vsqrtps %0, %0" : "+v"(a)); // as `quotient`
    return a;
#elif defined(__clang__) && __clang_major__ >= 18
    return __builtin_elementwise_sqrt(a);
#elif XFM_X64
    if constexpr (same<L, floats>) return __builtin_ia32_sqrtps(a);
    else if constexpr (same<L, two_doubles>) return __builtin_ia32_sqrtpd(a);
#if defined(__AVX__)
    else return __builtin_ia32_sqrtpd256(a);
#endif
#elif defined(__aarch64__)
    if constexpr (same<L, floats>) __asm__("fsqrt %0.4s, %0.4s" : "+w"(a));
    else __asm__("fsqrt %0.2d, %0.2d" : "+w"(a));
    return a;
#else
    if constexpr (same<L, floats>) return L{root(a[0]), root(a[1]), root(a[2]), root(a[3])};
    else return L{root(a[0]), root(a[1])};
#endif
}

template <is_register L>
XFM_FORCED unsigned lessBits(L a, L b) noexcept {
#if XFM_X64 && defined(__clang__) && __clang_major__ >= 18 && defined(__OPTIMIZE__)
    constexpr unsigned count = sizeof a / sizeof a[0];
    using flags = bool __attribute__((ext_vector_type(count)));
    using bits = either<(count > 8), unsigned short, unsigned char>;
    return __builtin_bit_cast(bits, __builtin_convertvector(a < b, flags)) & ((1U << count) - 1);
#elif XFM_X64 && XFM_GROUPS == 4 && !defined(__clang__)
    return __builtin_ia32_cmpps512_mask(a, b, 1, 0xFFFF, 4);
#elif XFM_X64 && XFM_GROUPS == 2 && !defined(__clang__)
    return static_cast<unsigned>(__builtin_ia32_movmskps256(reinterpret_cast<L>(a < b)));
#else
#if XFM_X64 && XFM_GROUPS == 1 && __has_builtin(__builtin_ia32_movmskps)
    const auto less = reinterpret_cast<L>(a < b);
    if constexpr (same<L, floats>) return static_cast<unsigned>(__builtin_ia32_movmskps(less));
    else if constexpr (same<L, two_doubles>) return static_cast<unsigned>(__builtin_ia32_movmskpd(less));
#if defined(__AVX__)
    else return static_cast<unsigned>(__builtin_ia32_movmskpd256(less));
#endif
#elif XFM_GROUPS == 1
    auto less = a < b;
    if constexpr (same<L, floats>) {
        less &= decltype(less){1, 2, 4, 8};
        less |= __builtin_shufflevector(less, less, 2, 3, 0, 1);
        return static_cast<unsigned>(less[0] | less[1]);
    } else {
        unsigned bits = 0;
        for (unsigned i = 0; i < sizeof a / 8; ++i) bits |= static_cast<unsigned>(less[i] & 1) << i;
        return bits;
    }
#else
    const auto less = a < b;
    unsigned bits = 0;
    for (unsigned i = 0; i < 4 * XFM_GROUPS; ++i) bits |= static_cast<unsigned>(less[i]) & 1U << i;
    return bits;
#endif
#endif
}

#if XFM_GROUPS == 1

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return reinterpret_cast<L>(
        two_doubles{static_cast<const anywhere<double>*>(p)->value, static_cast<const anywhere<double>*>(q)->value});
}

XFM_FORCED void storePairs(void* p, void* q, floats v) noexcept {
    static_cast<anywhere<double>*>(p)->value = reinterpret_cast<two_doubles>(v)[0];
    static_cast<anywhere<double>*>(q)->value = reinterpret_cast<two_doubles>(v)[1];
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(two_doubles a, two_doubles b) noexcept {
    return __builtin_shufflevector(a, b, A, B + 2);
}

XFM_FORCED two_doubles opaque(two_doubles v) noexcept {
#if XFM_X64
    if (!__builtin_constant_p(v[0])) __asm__("" : "+x"(v));
    return v;
#else
    return two_doubles{opaque(v[0]), opaque(v[1])};
#endif
}

template <same<two_doubles> L>
XFM_FORCED L negatedIfOdd(L x, L lowestBit) noexcept {
    using bits = unsigned long long __attribute__((vector_size(16)));
    return reinterpret_cast<L>(reinterpret_cast<bits>(x) ^ reinterpret_cast<bits>(lowestBit) << 63);
}

#else

#define XFM_FOUR(f, i) f(i), f((i) + 1), f((i) + 2), f((i) + 3)
#define XFM_BLENDED_LANE(i) (i) + (Bits >> (i) & 1) * XFM_OTHER
#define XFM_ROTATED_LANE(i) ((i) + By) % XFM_OTHER
#define XFM_BLENDED(i) XFM_FOUR(XFM_BLENDED_LANE, i)
#define XFM_ROTATED(i) XFM_FOUR(XFM_ROTATED_LANE, i)

// Fast math would divide by an estimate, and that differs between widths.
XFM_FORCED floats quotient(floats a, floats b) noexcept {
    __asm__("vdivps {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b));
    return a;
}

template <unsigned Bits>
XFM_FORCED floats blend(floats a, floats b) noexcept {
    return __builtin_shufflevector(a, b, XFM_LANE_LIST(XFM_BLENDED));
}

template <int By>
XFM_FORCED floats rotated(floats v) noexcept {
    return __builtin_shufflevector(v, v, XFM_LANE_LIST(XFM_ROTATED));
}

template <int G>
XFM_FORCED four_floats groupOf(floats v) noexcept {
    return __builtin_shufflevector(v, v, 4 * G, 4 * G + 1, 4 * G + 2, 4 * G + 3);
}

// GCC would shuffle where one instruction inserts or repeats straight from memory.
#if XFM_GROUPS == 2
XFM_FORCED floats join(four_floats a, four_floats b) noexcept {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7);
#else
    return __builtin_ia32_vinsertf128_ps256(__builtin_ia32_ps256_ps(a), b, 1);
#endif
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a); }

template <int K, int Other = (K ^ 1) + 4>
XFM_FORCED floats spreadPair(floats v) noexcept {
    return __builtin_shufflevector(v, v, K, K, K, K, Other, Other, Other, Other);
}
#elif defined(__clang__)
XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    return __builtin_shufflevector(__builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7),
                                   __builtin_shufflevector(c, d, 0, 1, 2, 3, 4, 5, 6, 7), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
                                   10, 11, 12, 13, 14, 15);
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a, a, a); }
#else
XFM_FORCED floats repeat(four_floats a) noexcept { return __builtin_ia32_broadcastf32x4_512(a, floats{}, 0xFFFF); }

XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    const floats ab = __builtin_ia32_broadcastf32x4_512(b, repeat(a), 0x00F0);
    return __builtin_ia32_broadcastf32x4_512(d, __builtin_ia32_broadcastf32x4_512(c, ab, 0x0F00), 0xF000);
}
#endif

#undef XFM_FOUR
#undef XFM_BLENDED_LANE
#undef XFM_ROTATED_LANE
#undef XFM_BLENDED
#undef XFM_ROTATED
#endif

#undef XFM_LANE_LIST
#undef XFM_OTHER
#undef XFM_SHUFFLED
#undef XFM_PERMUTED
#undef XFM_LOW
#undef XFM_HIGH
#undef XFM_BITS
#undef XFM_PICK
#undef XFM_OR_BUILTIN
#undef XFM_SIGN
#elif XFM_LANES == 2

// ======== xfm/detail/lanes/x86.inl ========
// The back end on x86 intrinsics, for MSVC and clang-cl, for XFM_GROUPS groups of four floats. See lanes.hpp.
// Registers go by reference, as MSVC passes them anyway.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return intrinsic(a.v, b.v); }

// The type L around a register, and all that goes lane by lane. `mm` and `p` are the two ends of the intrinsics' names.
#define XFM_REGISTER(L, T, native, mm, p, less, equal, sign) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(mm##_set1_##p(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == sizeof(native)) \
        XFM_FORCED L(S... each) noexcept : v(mm##_setr_##p(static_cast<T>(each)...)) {} \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[sizeof(native) / sizeof(T)]; \
            mm##_storeu_##p(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, mm##_add_##p) \
    XFM_ARITHMETIC(L, -, mm##_sub_##p) \
    XFM_ARITHMETIC(L, *, mm##_mul_##p) \
    XFM_ARITHMETIC(L, /, mm##_div_##p) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return mm##_loadu_##p(static_cast<const T*>(at)); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { mm##_storeu_##p(static_cast<T*>(at), a.v); } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return mm##_loadu_##p(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        mm##_storeu_##p(reinterpret_cast<T*>(&x) + First, a.v); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return mm##_sqrt_##p(a.v); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return mm##_andnot_##p(sign, a.v); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return mm##_min_##p(a.v, b.v); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return mm##_max_##p(a.v, b.v); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { return mm##_xor_##p(a.v, mm##_and_##p(sign, b.v)); } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(less, then.v), mm##_andnot_##p(less, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(equal, then.v), mm##_andnot_##p(equal, otherwise.v)); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        return static_cast<unsigned>(mm##_movemask_##p(less)); \
    }

#if XFM_GROUPS == 1
#define XFM_MM(name) _mm_##name##_ps
XFM_REGISTER(floats, float, __m128, _mm, ps, _mm_cmplt_ps(a.v, b.v), _mm_cmpeq_ps(a.v, b.v),
             _mm_castsi128_ps(_mm_set1_epi32(~0x7FFFFFFF)))
XFM_REGISTER(two_doubles, double, __m128d, _mm, pd, _mm_cmplt_pd(a.v, b.v), _mm_cmpeq_pd(a.v, b.v),
             _mm_castsi128_pd(_mm_set1_epi64x(~0x7FFFFFFFFFFFFFFF)))

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return _mm_castsi128_ps(_mm_unpacklo_epi64(_mm_loadl_epi64(static_cast<const __m128i*>(p)),
                                               _mm_loadl_epi64(static_cast<const __m128i*>(q))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    _mm_storel_epi64(static_cast<__m128i*>(p), _mm_castps_si128(a.v));
    _mm_storel_epi64(static_cast<__m128i*>(q), _mm_castps_si128(_mm_movehl_ps(a.v, a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return _mm_shuffle_pd(a.v, b.v, A | B << 1);
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    return _mm_xor_pd(x.v, _mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(lowestBit.v), 63)));
}
#else
#define XFM_MM(name) _mm256_##name##_ps
XFM_REGISTER(floats, float, __m256, _mm256, ps, _mm256_cmp_ps(a.v, b.v, _CMP_LT_OQ),
             _mm256_cmp_ps(a.v, b.v, _CMP_EQ_OQ), _mm256_castsi256_ps(_mm256_set1_epi32(~0x7FFFFFFF)))

XFM_FORCED floats join(const four_floats& a, const four_floats& b) noexcept {
    return _mm256_insertf128_ps(_mm256_castps128_ps256(a.v), b.v, 1);
}

XFM_FORCED floats repeat(const four_floats& a) noexcept { return join(a, a); }

template <int G>
XFM_FORCED four_floats groupOf(const floats& a) noexcept {
    return _mm256_extractf128_ps(a.v, G);
}

// MSVC leaves this out unless its flags say AVX, and on Intel's CPUs the SSE code that follows is then slow.
XFM_FORCED void leaveWideRegisters() noexcept { _mm256_zeroupper(); }

template <int K>
XFM_FORCED floats spreadPair(const floats& a) noexcept {
    return _mm256_permutevar_ps(a.v, _mm256_setr_epi32(K, K, K, K, K ^ 1, K ^ 1, K ^ 1, K ^ 1));
}

XFM_FORCED floats quotient(const floats& a, const floats& b) noexcept { return a / b; }

template <unsigned Bits>
XFM_FORCED floats blend(const floats& a, const floats& b) noexcept {
    return _mm256_blend_ps(a.v, b.v, Bits & 0xFF);
}

template <int By>
XFM_FORCED floats rotated(const floats& a) noexcept {
    if constexpr (By == 4) return _mm256_permute2f128_ps(a.v, a.v, 1); // which needs no AVX2
    else
        return _mm256_permutevar8x32_ps(a.v,
                                        _mm256_setr_epi32(By, By + 1, By + 2, By + 3, By + 4, By + 5, By + 6, By + 7));
}
#endif

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    return XFM_MM(shuffle)(a.v, b.v, A | B << 2 | C << 4 | D << 6);
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    return XFM_MM(shuffle)(a.v, a.v, A | B << 2 | C << 4 | D << 6);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return XFM_MM(unpacklo)(a.v, b.v); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return XFM_MM(unpackhi)(a.v, b.v); }

#undef XFM_MM
#undef XFM_REGISTER
#undef XFM_ARITHMETIC
#elif XFM_LANES == 3

// ======== xfm/detail/lanes/neon.inl ========
// The back end on NEON intrinsics, for MSVC and clang-cl on ARM64. See lanes.hpp.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return L(intrinsic(a.v, b.v)); }

// The type L around a register, and all that goes lane by lane. `f` and `u` end the intrinsics' names.
// NEON's own minimum treats NaN otherwise than the other back ends, so `lesser` compares.
#define XFM_REGISTER(L, T, native, f, u) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED explicit L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(vdupq_n_##f(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == 16) \
        XFM_FORCED L(S... each) noexcept { \
            const T all[] = {static_cast<T>(each)...}; \
            v = vld1q_##f(all); \
        } \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[16 / sizeof(T)]; \
            vst1q_##f(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, vaddq_##f) \
    XFM_ARITHMETIC(L, -, vsubq_##f) \
    XFM_ARITHMETIC(L, *, vmulq_##f) \
    XFM_ARITHMETIC(L, /, vdivq_##f) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return L(vreinterpretq_##f##_u8(vld1q_u8(static_cast<const unsigned char*>(at)))); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { \
        vst1q_u8(static_cast<unsigned char*>(at), vreinterpretq_u8_##f(a.v)); \
    } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return loadAt<V>(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        storeAt(reinterpret_cast<T*>(&x) + First, a); \
    } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vcltq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vceqq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return L(vsqrtq_##f(a.v)); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return L(vabsq_##f(a.v)); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return whereLess(a, b, a, b); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return whereLess(b, a, a, b); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { \
        const auto sign = vandq_##u(vreinterpretq_##u##_##f(b.v), vdupq_n_##u(signBit<T>)); \
        return L(vreinterpretq_##f##_##u(veorq_##u(vreinterpretq_##u##_##f(a.v), sign))); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        const either<sizeof(T) == 4, uint32_t, uint64_t> weights[4] = {1, 2, 4, 8}; \
        return static_cast<unsigned>(vaddvq_##u(vandq_##u(vcltq_##f(a.v, b.v), vld1q_##u(weights)))); \
    }

XFM_REGISTER(floats, float, float32x4_t, f32, u32)
XFM_REGISTER(two_doubles, double, float64x2_t, f64, u64)
#undef XFM_REGISTER
#undef XFM_ARITHMETIC

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    const float32x4_t low = vcopyq_laneq_f32(vdupq_laneq_f32(a.v, A), 1, a.v, B);
    return floats(vcopyq_laneq_f32(vcopyq_laneq_f32(low, 2, b.v, C), 3, b.v, D));
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    if constexpr (A == B && A == C && A == D) return floats(vdupq_laneq_f32(a.v, A));
    else if constexpr (A == 1 && B == 0 && C == 3 && D == 2) return floats(vrev64q_f32(a.v));
    else if constexpr (A == 2 && B == 3 && C == 0 && D == 1) return floats(vextq_f32(a.v, a.v, 2));
    else return shuffle<A, B, C, D>(a, a);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return floats(vzip1q_f32(a.v, b.v)); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return floats(vzip2q_f32(a.v, b.v)); }

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return L(vreinterpretq_f32_u8(
        vcombine_u8(vld1_u8(static_cast<const unsigned char*>(p)), vld1_u8(static_cast<const unsigned char*>(q)))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    vst1_u8(static_cast<unsigned char*>(p), vget_low_u8(vreinterpretq_u8_f32(a.v)));
    vst1_u8(static_cast<unsigned char*>(q), vget_high_u8(vreinterpretq_u8_f32(a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return two_doubles(vcopyq_laneq_f64(vdupq_laneq_f64(a.v, A), 1, b.v, B));
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    const uint64x2_t sign = vshlq_n_u64(vreinterpretq_u64_f64(lowestBit.v), 63);
    return two_doubles(vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(x.v), sign)));
}
#else
using floats = plain<float>;
using doubles = plain<double>;
using two_doubles = double;
#endif

// ======== xfm/detail/batch/each_path.inl ========
// All that is compiled once for each path, on the `floats` that are in scope.

using widest = floats;

// The four-lane paths have these already.
#if defined(XFM_GROUPS)
using detail::loadAt, detail::storeAt, detail::lesser;
#if XFM_GROUPS == 2
using detail::permute, detail::shuffle, detail::timesSign, detail::zipHigh, detail::zipLow;
#endif

// ======== xfm/detail/formulas/sums.inl ========
// The sums behind every product. Each factor is a number or lanes: a column times a scalar for one vector, or an
// element times a coordinate of many. The order of the terms is fixed here, so all of them round alike.

// Four columns, or the four coordinates of as many things as there are lanes.
template <class N>
struct quad {
    N x, y, z, w;
};

template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combine(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w * v.w);
}

// With v.w = 1.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combinePoint(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w);
}

// With v.w = 0.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combineVector(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + c.z * v.z;
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> transposed(const quad<L>& m) noexcept {
    const L lowXy = zipLow(m.x, m.y);
    const L lowZw = zipLow(m.z, m.w);
    const L highXy = zipHigh(m.x, m.y);
    const L highZw = zipHigh(m.z, m.w);
    return {shuffle<0, 1, 0, 1>(lowXy, lowZw), shuffle<2, 3, 2, 3>(lowXy, lowZw), shuffle<0, 1, 0, 1>(highXy, highZw),
            shuffle<2, 3, 2, 3>(highXy, highZw)};
}

// Each lane of a group, across that group.
template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> spread(const L& v) noexcept {
    return {permute<0, 0, 0, 0>(v), permute<1, 1, 1, 1>(v), permute<2, 2, 2, 2>(v), permute<3, 3, 3, 3>(v)};
}

// ======== xfm/detail/formulas/arcs.inl ========
// The weights of a slerp, to a float's precision, for t in [0, 1]. They are sin(s angle) / sin(angle), which depends
// only on the square of the angle, and that is smooth in its cosine. So there is no arccosine and no root, and equal
// ends are no special case. tools/fit.py fits the polynomials.

// Of the angle whose cosine is 1 - x.
template <class N>
XFM_FORCED XFM_DEVICE constexpr N squaredAngle(const N& x) noexcept {
    const N xx = x * x;
    const N tail = (0.0209522032F - x * 0.00991156647F) + xx * 0.00898615454F;
    return x * ((2.00000047F + x * 0.333287736F) + xx * ((0.0896019434F + x * 0.0244833323F) + xx * tail));
}

// sin(s angle) / angle.
template <class L, class N>
XFM_FORCED XFM_DEVICE constexpr L sineOverAngle(const L& s, const N& squared) noexcept {
    const L z = s * s * squared;
    return s + s * z * ((z * 0.00833324214F - 0.16666666F) + z * z * (z * 2.63475639e-06F - 0.000198227395F));
}

// ======== xfm/detail/formulas/bounding.inl ========
// Bounding volumes, for one shape or for one to a lane. T is the scalar of N.

// The power of two that brings a vector with this squared length into the safe range; 1 if it is there.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N rescue(const N& squared) noexcept {
    const N up = N{} + T(same<T, float> ? 0x1p100 : 0x1p700);
    const N down = N{} + T(same<T, float> ? 0x1p-80 : 0x1p-700);
    return whereLess(squared, N{} + 1 / safeLimit<T>, up, whereLess(squared, N{} + safeLimit<T>, N{} + T(1), down));
}

// Gershgorin's bound on the square of the most that three columns stretch anything is the greatest of this, with the
// columns taking turns. The longest column alone is too small under shear.
template <class V>
XFM_FORCED XFM_DEVICE constexpr auto stretchOf(const V& a, const V& b, const V& c) noexcept {
    return combineVector(a, a) + magnitude(combineVector(c, a)) + magnitude(combineVector(a, b));
}

template <class V>
XFM_FORCED XFM_DEVICE constexpr auto squaredStretch(const V& a, const V& b, const V& c) noexcept {
    const auto first = stretchOf(a, b, c);
    const auto second = stretchOf(b, c, a);
    const auto third = stretchOf(c, a, b);
    // The last is never the greatest, but it keeps the NaN of an overflow, which spoils two of the three.
    return greater(greater(greater(first, second), third), (first + second) * 0.25F);
}

// The largest radius stands for no bound and a negative one for no point, so both stay as they are.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N stretched(const N& radius, const N& stretch) noexcept {
    return radius * whereLess(radius, N{}, N{} + T(1), whereLess(radius, N{} + vast<T>, stretch, N{} + T(1)));
}

// The lower and the upper corner of the box around the image of a box, through the columns c.
template <class L>
struct box_sides {
    L lower, upper;
};

template <class L, class V>
XFM_FORCED XFM_DEVICE constexpr box_sides<L> sidesUnder(const quad<L>& c, const V& low, const V& high) noexcept {
    const quad<L> a{c.x * low.x, c.y * low.y, c.z * low.z, c.w};
    const quad<L> b{c.x * high.x, c.y * high.y, c.z * high.z, c.w};
    return {(lesser(a.x, b.x) + lesser(a.y, b.y)) + (lesser(a.z, b.z) + c.w),
            (greater(a.x, b.x) + greater(a.y, b.y)) + (greater(a.z, b.z) + c.w)};
}

// Of a point above a plane (x, y, z, w).
template <class Plane, class Point>
XFM_FORCED XFM_DEVICE constexpr auto height(const Plane& plane, const Point& p) noexcept {
    return plane.x * p.x + (plane.y * p.y + (plane.z * p.z + plane.w));
}

// How far outside a plane rounding may put a point, per unit of the sum of its coordinates.
template <class T>
inline constexpr T cullSlack = 3 * epsilon<T>;

// The sphere (x, y, z, radius) is outside a plane if its centre is lower than this.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N lowestVisible(const quad<N>& s) noexcept {
    const N radius = lesser(N{} + vast<T>, s.w);
    return ((magnitude(s.x) + magnitude(s.y)) + (magnitude(s.z) + radius)) * -cullSlack<T> - radius;
}

// x, brought in so far that heights stay finite. NaN stays NaN.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N bounded(const N& x) noexcept {
    return greater(N{} - vast<T>, lesser(N{} + vast<T>, x));
}

// A bounded side of a box, moved out by its rounding: Outward is -1 for the lower side and 1 for the upper.
template <class T, int Outward, class N>
XFM_FORCED XFM_DEVICE constexpr N loosened(const N& side) noexcept {
    return magnitude(side) * (Outward * cullSlack<T>)+side;
}

// ======== xfm/detail/formulas/quaternion_matrix.inl ========
// The matrix of a quaternion.

// A rotation matrix is three of these, with x, y and z taking turns:
//
//   diagonal.x  minus.x     plus.z
//   plus.x      diagonal.y  minus.y
//   minus.z     plus.y      diagonal.z
template <class N>
struct third {
    N diagonal, plus, minus;
};

// `one` is 0 in a lane that is to come out 0.
template <class N>
XFM_FORCED XFM_DEVICE constexpr third<N> quaternionThird(const N& x, const N& y, const N& z, const N& w,
                                                         const N& one) noexcept {
    const N y2 = y * (one + one);
    const N z2 = z * (one + one);
    return {one - (y2 * y + z2 * z), x * y2 + z2 * w, x * y2 - z2 * w};
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> columnsOf(const third<L>& t, const L& last) noexcept {
    return {shuffle<0, 1, 2, 3>(zipLow(t.diagonal, t.plus), t.minus),
            shuffle<0, 3, 1, 3>(zipLow(t.minus, t.diagonal), t.plus),
            shuffle<0, 2, 2, 3>(shuffle<2, 2, 1, 1>(t.plus, t.minus), t.diagonal), last};
}

// The columns of T R S, for one transform to a group of lanes. `xyz` is (1, 1, 1, 0).
template <class L, class Scale>
XFM_FORCED XFM_DEVICE constexpr quad<L> trsColumns(const L& translation, const L& q, const Scale& k,
                                                   const L& xyz) noexcept {
    const quad<L> r = columnsOf(
        quaternionThird(q, permute<1, 2, 0, 3>(q), permute<2, 0, 1, 3>(q), permute<3, 3, 3, 3>(q), xyz), translation);
    return {r.x * k.x, r.y * k.y, r.z * k.z, r.w};
}
#endif

// ======== xfm/detail/batch/access.inl ========
// Elements of a block into lanes and back, touching no byte that is not theirs.

template <class L>
inline constexpr std::size_t groupsIn = sizeof(L) / 16;

template <class L>
using group_of = either<groupsIn<L> == 1, L, four_floats>;

// The same four floats in each group.
template <class L>
XFM_FORCED L inEachGroup(const group_of<L>& v) noexcept {
    if constexpr (groupsIn<L> == 1) return v;
    else return repeat(v);
}

template <class L>
XFM_FORCED L over(const L& a, const L& b) noexcept {
    if constexpr (groupsIn<L> == 1) return a / b;
    else return quotient(a, b);
}

// A group from `offset` bytes into element i: four floats, or with Pair two from it and two from element i + Next,
// Shift bytes further in.
template <class L, bool Pair, std::size_t Next, std::size_t Shift>
XFM_FORCED group_of<L> readGroup(const source& in, std::size_t i, std::size_t offset) noexcept {
    if constexpr (Pair) return loadPairs<group_of<L>>(in.at(i) + offset, in.at(i + Next) + offset + Shift);
    else return loadAt<group_of<L>>(in.at(i) + offset);
}

// Group g from element i + g * Step.
template <class L, std::size_t Step, bool Pair = false, std::size_t Next = 1, std::size_t Shift = 0>
XFM_FORCED L gather(const source& in, std::size_t i, std::size_t offset) noexcept {
    const group_of<L> first = readGroup<L, Pair, Next, Shift>(in, i, offset);
    if constexpr (groupsIn<L> == 1) return first;
    else if constexpr (groupsIn<L> == 2) return join(first, readGroup<L, Pair, Next, Shift>(in, i + Step, offset));
    else
        return join(first, readGroup<L, Pair, Next, Shift>(in, i + Step, offset),
                    readGroup<L, Pair, Next, Shift>(in, i + 2 * Step, offset),
                    readGroup<L, Pair, Next, Shift>(in, i + 3 * Step, offset));
}

template <int G, class L>
XFM_FORCED group_of<L> groupAt(const L& v) noexcept {
    if constexpr (groupsIn<L> == 1) return v;
    else return groupOf<G>(v);
}

// Group g to element i + g * Step, or with Pair its halves to that element and the next.
template <std::size_t Step, bool Pair = false, int G = 0, class L>
XFM_FORCED void scatter(const target& out, std::size_t i, std::size_t offset, const L& v) noexcept {
    if constexpr (Pair) storePairs(out.at(i) + offset, out.at(i + 1) + offset, groupAt<G>(v));
    else storeAt(out.at(i) + offset, groupAt<G>(v));
    if constexpr (G + 1 < groupsIn<L>) scatter<Step, Pair, G + 1>(out, i + Step, offset, v);
}

// Four floats of each element as they lie, one element to a group; and back.
template <class L>
XFM_FORCED quad<L> gatherFour(const source& in, std::size_t offset) noexcept {
    return {gather<L, 4>(in, 0, offset), gather<L, 4>(in, 1, offset), gather<L, 4>(in, 2, offset),
            gather<L, 4>(in, 3, offset)};
}

template <class L>
XFM_FORCED void scatterFour(const target& out, std::size_t offset, const quad<L>& v) noexcept {
    scatter<4>(out, 0, offset, v.x);
    scatter<4>(out, 1, offset, v.y);
    scatter<4>(out, 2, offset, v.z);
    scatter<4>(out, 3, offset, v.w);
}

// The same, one element to a lane.
template <class L>
XFM_FORCED quad<L> readQuads(const source& in, std::size_t offset = 0) noexcept {
    return transposed(gatherFour<L>(in, offset));
}

template <class L>
XFM_FORCED void writeQuads(const target& out, const quad<L>& v, std::size_t offset = 0) noexcept {
    scatterFour(out, offset, transposed(v));
}

// The columns of a mat4 or an affine, one matrix to a group.
template <class M, class L>
XFM_FORCED void writeColumns(const target& out, const quad<L>& c) noexcept {
    if constexpr (same<M, mat4>) {
        scatter<1>(out, 0, 0, c.x);
        scatter<1>(out, 0, 16, c.y);
        scatter<1>(out, 0, 32, c.z);
        scatter<1>(out, 0, 48, c.w);
    } else {
        scatter<1>(out, 0, 0, shuffle<0, 1, 0, 2>(c.x, shuffle<2, 2, 0, 0>(c.x, c.y)));
        scatter<1>(out, 0, 16, shuffle<1, 2, 0, 1>(c.y, c.z));
        scatter<1>(out, 0, 32, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(c.z, c.w), c.w));
    }
}

// Four vec3s to each group of three registers, one to a lane and in order; and back.
template <class L>
XFM_FORCED quad<L> unpackFour(const L& a, const L& b, const L& c) noexcept {
    const L xy = shuffle<2, 3, 1, 2>(b, c);
    const L yz = shuffle<1, 2, 0, 1>(a, b);
    return {shuffle<0, 3, 0, 2>(a, xy), shuffle<0, 2, 1, 3>(yz, xy), shuffle<1, 3, 0, 3>(yz, c), a};
}

template <class L>
XFM_FORCED void writeFours(const target& out, const quad<L>& v) noexcept {
    const L xy = shuffle<0, 2, 0, 2>(v.x, v.y);
    const L yz = shuffle<1, 3, 1, 3>(v.y, v.z);
    const L zx = shuffle<0, 2, 1, 3>(v.z, v.x);
    scatter<4>(out, 0, 0, shuffle<0, 2, 0, 2>(xy, zx));
    scatter<4>(out, 0, 16, shuffle<0, 2, 1, 3>(yz, xy));
    scatter<4>(out, 0, 32, shuffle<1, 3, 1, 3>(zx, yz));
}

// Each lane from a, b or c: from the first where its number is Phase modulo 3, and so on as three registers of packed
// vec3s follow each other. Blends cost less than shuffles.
template <std::size_t Phase, class L>
XFM_FORCED L everyThird(const L& a, const L& b, const L& c) noexcept {
    constexpr std::size_t width = sizeof(L) / 4;
    constexpr unsigned thirds = 0x9249;
    return blend<thirds << (Phase + width) % 3>(blend<thirds << (Phase + 2 * width) % 3>(a, b), c);
}

// The vec3s in three registers, one to a lane, in an order that writeTriples undoes.
template <class L>
XFM_FORCED quad<L> unpackTriples(const L& a, const L& b, const L& c) noexcept {
    if constexpr (groupsIn<L> == 1) return unpackFour(a, b, c);
    else return {everyThird<0>(a, b, c), rotated<1>(everyThird<1>(a, b, c)), rotated<2>(everyThird<2>(a, b, c)), a};
}

template <class L>
XFM_FORCED quad<L> readTriples(const source& in) noexcept {
    if (in.dense)
        return unpackTriples(loadAt<L>(in.first), loadAt<L>(in.first + sizeof(L)), loadAt<L>(in.first + 2 * sizeof(L)));
    const L xy[2] = {gather<L, 4, true>(in, 0, 0), gather<L, 4, true>(in, 2, 0)};
    const L yz[2] = {gather<L, 4, true>(in, 0, 4), gather<L, 4, true>(in, 2, 4)};
    return {shuffle<0, 2, 0, 2>(xy[0], xy[1]), shuffle<1, 3, 1, 3>(xy[0], xy[1]), shuffle<1, 3, 1, 3>(yz[0], yz[1]),
            xy[0]};
}

template <class L>
XFM_FORCED void writeTriples(const target& out, const quad<L>& v) noexcept {
    if (!out.dense) {
        scatter<4, true>(out, 0, 0, zipLow(v.x, v.y));
        scatter<4, true>(out, 0, 4, zipLow(v.y, v.z));
        scatter<4, true>(out, 2, 0, zipHigh(v.x, v.y));
        scatter<4, true>(out, 2, 4, zipHigh(v.y, v.z));
    } else if constexpr (groupsIn<L> == 1) {
        writeFours(out, v);
    } else {
        // Each y and z moves to the lane where it lies in memory, one and two after its x.
        constexpr int width = sizeof(L) / 4;
        const L y = rotated<width - 1>(v.y);
        const L z = rotated<width - 2>(v.z);
        const L& second = width % 3 == 2 ? y : z; // what the first register holds where the second has an x
        const L& third = width % 3 == 2 ? z : y;
        storeAt(out.first, everyThird<0>(v.x, second, third));
        storeAt(out.first + sizeof(L), everyThird<0>(third, v.x, second));
        storeAt(out.first + 2 * sizeof(L), everyThird<0>(second, third, v.x));
    }
}

// Element i in lane i, for a kernel that meets them with other arrays and so asks for no dense blocks.
template <class L>
XFM_FORCED quad<L> readInOrder(const source& in) noexcept {
    if (!in.whole || in.stride != sizeof(vec3)) return readTriples<L>(in);
    return unpackFour(gather<L, 4>(in, 0, 0), gather<L, 4>(in, 0, 16), gather<L, 4>(in, 0, 32));
}

template <class L>
XFM_FORCED void writeInOrder(const target& out, const quad<L>& v) noexcept {
    if (!out.whole || out.stride != sizeof(vec3)) writeTriples(out, v);
    else writeFours(out, v);
}

// The left factor of a product: each column in every group.
template <class L>
XFM_FORCED quad<L> leftFactor(const void* m) noexcept {
    const auto* const p = static_cast<const std::byte*>(m);
    return {inEachGroup<L>(loadAt<group_of<L>>(p)), inEachGroup<L>(loadAt<group_of<L>>(p + 16)),
            inEachGroup<L>(loadAt<group_of<L>>(p + 32)), inEachGroup<L>(loadAt<group_of<L>>(p + 48))};
}

// ======== xfm/detail/batch/driver.inl ========
// The one loop over arrays. Blocks without gaps, strided ones and the last few elements go through the same kernel.

template <class L, class Job>
struct kernel;

template <class T>
XFM_FORCED auto blockOf(const batch::strided<T>& view, std::size_t i, std::size_t count, bool whole,
                        bool dense) noexcept {
    const std::size_t stride = dense ? sizeof(T) : view.stride;
    return block<typename batch::strided<T>::byte_type>{view.first + i * stride, stride, count, whole, dense};
}

template <class K, class... Block>
void callKernel(K& work, const Block&... blocks) noexcept {
    work(blocks...);
}

// Without an optimiser, three copies of a kernel gain nothing and take long to compile.
template <class K, class... Block>
XFM_FORCED void runBlock(K& work, const Block&... blocks) noexcept {
    if constexpr (isDebugBuild) callKernel(work, blocks...);
    else work(blocks...);
}

// The views are copies, so that no store can be taken to change them.
template <class K, class... T>
XFM_FORCED std::size_t drive(K& work, std::size_t count, const batch::strided<T>... views) noexcept {
    std::size_t i = 0;
    if constexpr (K::likesDense) {
        if (((views.stride == sizeof(T)) && ...)) {
            for (; count - i >= K::width + K::reach; i += K::width)
                runBlock(work, blockOf(views, i, K::width, true, true)...);
        }
    }
    for (; count - i >= K::width; i += K::width) {
        runBlock(work, blockOf(views, i, K::width, true, false)...);
        if (!work.stopped()) continue;
        count = i + work.usable();
        break;
    }
    if constexpr (K::width > 1) {
        while (i < count) {
            runBlock(work, blockOf(views, i, count - i, false, false)...);
            if (!work.stopped()) break;
            count = i + work.usable();
        }
    }
    return work.finish(count);
}

template <class L, class Job, class... T>
std::size_t run(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    kernel<L, Job> work(job);
    const std::size_t result = drive(work, count, views...);
    leaveWideRegisters();
    return result;
}

// ======== xfm/detail/batch/numbers.inl ========
// The small steps that kernels share, with one element to a lane.

template <class L>
inline constexpr unsigned everyLane = (1U << sizeof(L) / 4) - 1;

template <class L>
XFM_FORCED bool allInSafeRange(const L& squared) noexcept {
    return (lessBits(L{} + 1 / safeLimit<float>, squared) & lessBits(squared, L{} + safeLimit<float>)) == everyLane<L>;
}

template <class L>
XFM_FORCED bool allOnes(const L& v) noexcept {
    return lessBits(L{}, magnitude(v - 1.F)) == 0;
}

template <class L>
XFM_FORCED quad<L> timesEach(const quad<L>& v, const L& k) noexcept {
    return {v.x * k, v.y * k, v.z * k, v.w};
}

template <class L>
XFM_FORCED L sumOfMagnitudes(const quad<L>& v) noexcept {
    return magnitude(v.x) + magnitude(v.y) + magnitude(v.z);
}

template <class L>
XFM_FORCED quad<L> acrossLanes(const vec4& v) noexcept {
    return {v.x - L{}, v.y - L{}, v.z - L{}, v.w - L{}}; // not a sum, which would lose the sign of -0
}

template <class L>
XFM_FORCED quad<L> crossEach(const quad<L>& a, const quad<L>& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, a.w};
}

// a s + b t.
template <class L, class N>
XFM_FORCED quad<L> weighted(const quad<L>& a, const N& s, const quad<L>& b, const N& t) noexcept {
    return {a.x * s + b.x * t, a.y * s + b.y * t, a.z * s + b.z * t, a.w * s + b.w * t};
}

// The vectors v through the matrices that have these rows.
template <class L>
XFM_FORCED quad<L> ofVectors(const quad<quad<L>>& rows, const quad<L>& v) noexcept {
    return {combineVector(rows.x, v), combineVector(rows.y, v), combineVector(rows.z, v), v.w};
}

// The same at unit length. Zero stays zero.
template <class L>
XFM_FORCED quad<L> ofNormals(const quad<quad<L>>& rows, const quad<L>& n) noexcept {
    quad<L> r = ofVectors(rows, n);
    L squared = combineVector(r, r);
    if (!allInSafeRange(squared)) [[unlikely]] {
        // Zero needs only the floor below. Tiny and huge normals are scaled by powers of two, the others by 1.
        const L factor = whereLess(L{}, sumOfMagnitudes(n), rescue<float>(squared), L{} + 1.F);
        if (!allOnes(factor)) {
            const L isSafe = whereEqual(factor, L{} + 1.F, factor, L{});
            const quad<L> again = ofVectors(rows, timesEach(n, rescue<float>(combineVector(n, n))));
            const quad<L> scaled = timesEach(again, rescue<float>(combineVector(again, again)));
            r = {whereLess(L{}, isSafe, r.x, scaled.x), whereLess(L{}, isSafe, r.y, scaled.y),
                 whereLess(L{}, isSafe, r.z, scaled.z), r.w};
            squared = whereLess(L{}, isSafe, squared, combineVector(scaled, scaled));
        }
        squared = greater(L{} + 1 / safeLimit<float>, squared);
    }
    return timesEach(r, over(L{} + 1.F, root(squared)));
}

// ======== xfm/detail/batch/points.inl ========
// The kernels that carry points, vectors and normals through one matrix. Like every kernel, each is written for any
// lane type L, and reads its block, applies a formula and writes.

template <class L, carry Kind>
struct kernel<L, carry_job<Kind>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    static constexpr bool likesDense = true;
    quad<quad<L>> rows;

    XFM_FORCED explicit kernel(const carry_job<Kind>& job) noexcept
        : rows{acrossLanes<L>(row(job.m, 0)), acrossLanes<L>(row(job.m, 1)), acrossLanes<L>(row(job.m, 2)),
               acrossLanes<L>(row(job.m, 3))} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> v = readTriples<L>(in);
        if constexpr (Kind == carry::vector) {
            writeTriples(out, ofVectors(rows, v));
        } else if constexpr (Kind == carry::normal) {
            writeTriples(out, ofNormals(rows, v));
        } else {
            const quad<L> p{combinePoint(rows.x, v), combinePoint(rows.y, v), combinePoint(rows.z, v),
                            combinePoint(rows.w, v)};
            if constexpr (Kind == carry::point) writeTriples(out, p);
            else writeTriples(out, quad<L>{over(p.x, p.w), over(p.y, p.w), over(p.z, p.w), p.w});
        }
    }
};

// A vec4 fills a group, so here each point keeps to one.
template <class L>
struct kernel<L, clip_job> : kernel_defaults {
    static constexpr std::size_t width = 2 * groupsIn<L>;
    static constexpr bool likesDense = true;
    static constexpr std::size_t reach = 1;
    quad<L> columns;

    XFM_FORCED explicit kernel(const clip_job& job) noexcept : columns(leftFactor<L>(&job.m)) {}

    XFM_FORCED L of(const source& in, std::size_t i) const noexcept {
        const quad<L> v = spread(in.dense ? gather<L, 1>(in, i, 0) : gather<L, 1, true, 0, 4>(in, i, 0));
        return combinePoint(columns, quad<L>{v.x, v.y, in.dense ? v.z : v.w, v.w});
    }

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const L first = of(in, 0);
        const L second = of(in, groupsIn<L>);
        if (out.dense) {
            storeAt(out.first, first);
            storeAt(out.first + sizeof(L), second);
        } else {
            scatter<1>(out, 0, 0, first);
            scatter<1>(out, groupsIn<L>, 0, second);
        }
    }
};

// ======== xfm/detail/batch/products.inl ========
// The kernels that make and multiply matrices.

template <std::size_t At = 0, class L>
XFM_FORCED void multiplyInto(const quad<L>& left, const std::byte* right, std::byte* out) noexcept {
    storeAt(out + At, combine(left, spread(loadAt<L>(right + At))));
    if constexpr (At + sizeof(L) < 64) multiplyInto<At + sizeof(L)>(left, right, out);
}

template <class L>
struct kernel<L, shared_product_job<mat4>> : kernel_defaults {
    static constexpr std::size_t width = 1;
    quad<L> left;

    XFM_FORCED explicit kernel(const shared_product_job<mat4>& job) noexcept : left(leftFactor<L>(&job.left)) {}
    XFM_FORCED void operator()(const source& bs, const target& out) const noexcept {
        multiplyInto(left, bs.first, out.first);
    }
};

template <class L>
struct kernel<L, product_job<mat4>> : kernel_defaults {
    static constexpr std::size_t width = 1;

    XFM_FORCED explicit kernel(product_job<mat4> /*job*/) noexcept {}
    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        multiplyInto(leftFactor<L>(as.first), bs.first, out.first);
    }
};

// One product of matrices of the type M, from memory to memory. `out` may be `right`.
template <class L, class M>
struct product_of;

template <class L>
struct product_of<L, mat4> {
    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        multiplyInto(leftFactor<L>(left), right, out);
    }

    // In the pieces that a child will read.
    template <std::size_t At = 0>
    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept {
        storeAt(to + At, loadAt<L>(from + At));
        if constexpr (At + sizeof(L) < 64) copy<At + sizeof(L)>(from, to);
    }
};

template <class L, class M>
struct kernel<L, propagate_job<M>> : kernel_defaults {
    static constexpr std::size_t width = 1;
    const std::byte* worlds;
    std::size_t stride, node;
    bool badParent = false;

    XFM_FORCED explicit kernel(const propagate_job<M>& job) noexcept
        : worlds(job.worlds.first), stride(job.worlds.stride), node(job.first) {}

    XFM_FORCED bool stopped() const noexcept { return badParent; }

    XFM_FORCED void operator()(const source& parents, const source& local, const target& world) noexcept {
        const auto parent = readAs<std::int32_t>(parents.first);
        if (static_cast<std::size_t>(parent) < node++)
            product_of<L, M>::into(worlds + static_cast<std::size_t>(parent) * stride, local.first, world.first);
        else if (parent == -1) product_of<L, M>::copy(local.first, world.first);
        else badParent = true;
    }
};

template <class L, class M>
struct kernel<L, compose_job<M>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;
    L xyz;

    XFM_FORCED explicit kernel(compose_job<M> /*job*/) noexcept : xyz(inEachGroup<L>(group_of<L>{1, 1, 1, 0})) {}

    XFM_FORCED void operator()(const source& trss, const target& out) const noexcept {
        const quad<L> k = spread(gather<L, 1>(trss, 0, 24)); // the scale is the last three
        writeColumns<M>(out, trsColumns(whereLess(L{}, xyz, gather<L, 1>(trss, 0, 0), L{} + 1.F),
                                        gather<L, 1>(trss, 0, 12), quad<L>{k.y, k.z, k.w, k.x}, xyz));
    }
};

// ======== xfm/detail/batch/queries.inl ========
// The kernels that ask about a whole array: what is visible, and what box holds it.

// In runs, so that the loop over the visible shapes mispredicts once a run.
template <class L, class Shape>
struct kernel<L, cull_job<Shape>> : kernel_defaults {
    static constexpr std::size_t step = sizeof(L) / 4;
    static constexpr std::size_t width = step < 8 ? 32 : 64;
    using mask = unsigned long long;
    view_volume volume;
    quad<L> planes[6];
    std::span<std::uint32_t> visible;
    std::size_t seen = 0;
    std::size_t written = 0;

    XFM_FORCED explicit kernel(const cull_job<Shape>& job) noexcept
        : volume(job.volume), planes{planeAt(0), planeAt(1), planeAt(2), planeAt(3), planeAt(4), planeAt(5)},
          visible(job.visible) {}

    XFM_FORCED quad<L> planeAt(int i) const noexcept {
        const plane& p = volume.planes[i];
        return acrossLanes<L>({p.normal, same<Shape, aabb> ? lesser(2 * vast<float>, p.d) : p.d});
    }

    XFM_FORCED mask spheresOutside(const source& spheres) const noexcept {
        mask outside = 0;
        for (std::size_t i = 0; i < spheres.count; i += step) {
            const quad<L> s = readQuads<L>(spheres.from(i));
            const L sides = lesser(lesser(height(planes[0], s), height(planes[1], s)),
                                   lesser(height(planes[2], s), height(planes[3], s)));
            const L lowest = lesser(sides, lesser(height(planes[4], s), height(planes[5], s)));
            outside |= mask{lessBits(lowest, lowestVisible<float>(s)) | lessBits(s.w, L{})} << i;
        }
        return outside;
    }

    // The sides wait in memory, where each plane finds the corner that is farthest along its normal.
    XFM_FORCED mask boxesOutside(const source& boxes) const noexcept {
        quad<L> sides[width / step][2];
        mask outside = 0;
        for (std::size_t i = 0; i < boxes.count; i += step) {
            const quad<L> front = readQuads<L>(boxes.from(i)); // lower, and upper.x
            const L first = gather<L, 4, true>(boxes.from(i), 0, 16);
            const L second = gather<L, 4, true>(boxes.from(i), 2, 16);
            const L lower[3] = {bounded<float>(front.x), bounded<float>(front.y), bounded<float>(front.z)};
            const L upper[3] = {bounded<float>(front.w), bounded<float>(shuffle<0, 2, 0, 2>(first, second)),
                                bounded<float>(shuffle<1, 3, 1, 3>(first, second))};
            quad<L>(&both)[2] = sides[i / step];
            both[0].x = loosened<float, -1>(lower[0]);
            both[0].y = loosened<float, -1>(lower[1]);
            both[0].z = loosened<float, -1>(lower[2]);
            both[1].x = loosened<float, 1>(upper[0]);
            both[1].y = loosened<float, 1>(upper[1]);
            both[1].z = loosened<float, 1>(upper[2]);
            // The lowest height so far, which starts negative for an empty box.
            both[0].w = lesser(upper[0] - lower[0], lesser(upper[1] - lower[1], lesser(upper[2] - lower[2], L{})));
        }
        for (int p = 0; p < 6; p += 2) {
            const ivec3 ends[2] = {endsOf(volume.planes[p].normal), endsOf(volume.planes[p + 1].normal)};
            for (std::size_t k = 0; k * step < boxes.count; ++k) {
                L& lowest = sides[k][0].w;
                lowest = lesser(cornerHeight(planes[p + 1], ends[1], sides[k]),
                                lesser(cornerHeight(planes[p], ends[0], sides[k]), lowest));
            }
        }
        for (std::size_t i = 0; i < boxes.count; i += step) outside |= mask{lessBits(sides[i / step][0].w, L{})} << i;
        return outside;
    }

    XFM_FORCED static ivec3 endsOf(const vec3& n) noexcept { return {int{n.x > 0}, int{n.y > 0}, int{n.z > 0}}; }

    XFM_FORCED static L cornerHeight(const quad<L>& plane, const ivec3& end, const quad<L> (&sides)[2]) noexcept {
        return height(plane, quad<L>{sides[end.x].x, sides[end.y].y, sides[end.z].z, plane.w});
    }

    XFM_FORCED void operator()(const source& shapes) noexcept {
        mask left = ~(~mask{1} << (shapes.count - 1));
        if constexpr (same<Shape, aabb>) left &= ~boxesOutside(shapes);
        else left &= ~spheresOutside(shapes);
        std::uint32_t* next = visible.data() + written;
        for (std::uint32_t* const end = visible.data() + visible.size(); left != 0 && next != end; left &= left - 1)
            *next++ = static_cast<std::uint32_t>(seen + lowestBit(left));
        written = static_cast<std::size_t>(next - visible.data());
        seen += width;
    }

    XFM_FORCED std::size_t finish(std::size_t /*done*/) const noexcept { return written; }
};

template <class L>
struct kernel<L, bounds_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    static constexpr bool likesDense = true;

    struct range {
        quad<L> low, high;

        XFM_FORCED range(const L& most, const L& least) noexcept
            : low{most, most, most, most}, high{least, least, least, least} {}

        XFM_FORCED void take(const quad<L>& lower, const quad<L>& upper) noexcept {
            low = {lesser(low.x, lower.x), lesser(low.y, lower.y), lesser(low.z, lower.z), low.w};
            high = {greater(high.x, upper.x), greater(high.y, upper.y), greater(high.z, upper.z), high.w};
        }
    };
    // Three registers hold a whole number of packed points, so each lane keeps to one axis and nothing is shuffled.
    range asPacked, byAxis;
    L sum;
    aabb& around;

    XFM_FORCED explicit kernel(const bounds_job& job) noexcept
        : asPacked(L{} + largest<float>, L{} - largest<float>), byAxis(asPacked), sum(), around(job.box) {}

    XFM_FORCED void operator()(const source& in) noexcept {
        const std::byte* const p = in.first;
        const quad<L> v = in.dense ? quad<L>{loadAt<L>(p), loadAt<L>(p + sizeof(L)), loadAt<L>(p + 2 * sizeof(L)), sum}
                                   : readTriples<L>(in);
        (in.dense ? asPacked : byAxis).take(v, v);
        sum = sum + (v.x + v.y + v.z);
    }

    XFM_FORCED std::size_t finish(std::size_t done) noexcept {
        if (lessBits(magnitude(sum), L{} + largest<float>) != (1U << width) - 1) return 0;
        byAxis.take(unpackTriples(asPacked.low.x, asPacked.low.y, asPacked.low.z),
                    unpackTriples(asPacked.high.x, asPacked.high.y, asPacked.high.z));
        const quad<L> low = transposed(byAxis.low);
        const quad<L> high = transposed(byAxis.high);
        float sides[2][width];
        // Adding 0 makes -0 and 0 one, whichever came first.
        storeAt(sides[0], lesser(lesser(low.x, low.y), lesser(low.z, low.w)) + 0.F);
        storeAt(sides[1], greater(greater(high.x, high.y), greater(high.z, high.w)) + 0.F);
        for (std::size_t g = 0; g < width; g += 4)
            around = grownTo(around, xfm::load<vec3>(sides[0] + g), xfm::load<vec3>(sides[1] + g));
        return done;
    }
};

// ======== xfm/detail/batch/spheres.inl ========
// The kernel that carries bounding spheres.

template <class L>
struct kernel<L, spheres_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(spheres_job /*job*/) noexcept {}

    XFM_FORCED static L rootOfStretch(const quad<L>& a, const quad<L>& b, const quad<L>& c) noexcept {
        const L squared = squaredStretch(a, b, c);
        if (allInSafeRange(squared)) [[likely]]
            return root(squared);
        // Tiny and huge matrices are scaled by powers of two. A hidden node's is right as it is.
        const L size = sumOfMagnitudes(a) + sumOfMagnitudes(b) + sumOfMagnitudes(c);
        const L k = whereLess(L{}, size, rescue<float>(squared), L{} + 1.F);
        if (allOnes(k)) return root(squared);
        const L rescued = over(root(squaredStretch(timesEach(a, k), timesEach(b, k), timesEach(c, k))), k);
        return whereEqual(k, L{} + 1.F, root(squared), rescued);
    }

    XFM_FORCED void operator()(const source& ms, const source& spheres, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(ms, 0);
        const quad<L> b = readQuads<L>(ms, 16);
        const quad<L> c = readQuads<L>(ms, 32);
        const L stretch = rootOfStretch(a, b, c);
        const quad<L> t = readQuads<L>(ms, 48);
        const quad<L> s = readQuads<L>(spheres);
        writeQuads<L>(out, {combinePoint(quad<L>{a.x, b.x, c.x, t.x}, s), combinePoint(quad<L>{a.y, b.y, c.y, t.y}, s),
                            combinePoint(quad<L>{a.z, b.z, c.z, t.z}, s), stretched<float>(s.w, stretch)});
    }
};

#if !defined(XFM_GROUPS) || XFM_GROUPS == 2
// On one group or on doubles, argument-dependent lookup could find the four-lane copy of a formula beside this path's.
#if defined(XFM_GROUPS)
namespace own = x8;
#else
namespace own = XFM_ISA;
#endif

// ======== xfm/detail/batch/affines.inl ========
// The kernels that multiply affines, one product to a group.

// Reading the pieces that were stored lets a child follow its parent without waiting for them.
template <class L>
XFM_FORCED quad<L> affineColumns(const source& in) noexcept {
    const L a = gather<L, 1>(in, 0, 0);
    const L b = gather<L, 1>(in, 0, 16);
    const L c = gather<L, 1>(in, 0, 32);
    return {a, shuffle<0, 2, 1, 1>(shuffle<3, 3, 0, 0>(a, b), b), shuffle<2, 3, 0, 0>(b, c), permute<1, 2, 3, 3>(c)};
}

template <class L>
XFM_FORCED void multiplyAffines(const quad<L>& left, const source& right, const target& out) noexcept {
    const quad<L> a = own::spread(gather<L, 1>(right, 0, 0));
    const quad<L> b = own::spread(gather<L, 1>(right, 0, 16));
    const quad<L> c = own::spread(gather<L, 1>(right, 0, 32));
    writeColumns<affine, L>(out, {own::combineVector(left, a), own::combineVector(left, quad<L>{a.w, b.x, b.y, b.y}),
                                  own::combineVector(left, quad<L>{b.z, b.w, c.x, c.x}),
                                  own::combineVector(left, quad<L>{c.y, c.z, c.w, c.w}) + left.w});
}

template <class L>
struct kernel<L, shared_product_job<affine>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;
    quad<L> left;

    XFM_FORCED explicit kernel(const shared_product_job<affine>& job) noexcept
        : left(affineColumns<L>({reinterpret_cast<const std::byte*>(&job.left), 0, width, true, false})) {}
    XFM_FORCED void operator()(const source& bs, const target& out) const noexcept { multiplyAffines(left, bs, out); }
};

template <class L>
struct kernel<L, product_job<affine>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;

    XFM_FORCED explicit kernel(product_job<affine> /*job*/) noexcept {}
    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        multiplyAffines(affineColumns<L>(as), bs, out);
    }
};

template <class L>
struct product_of<L, affine> {
    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        multiplyAffines(affineColumns<group_of<L>>({left, 0, 1, true, false}), {right, 0, 1, true, false},
                        {out, 0, 1, true, false});
    }

    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept {
        for (std::size_t at = 0; at < sizeof(affine); at += 16) storeAt(to + at, loadAt<group_of<L>>(from + at));
    }
};

// ======== xfm/detail/batch/doubles.inl ========
// The kernels for doubles, with a column or a point across four lanes.

template <class L>
using doubles_of = either<is_plain<L>, plain<double>, doubles>;

// The back end's own loads and stores, except for a 256-bit register, which only this path's functions may hold.
template <class D>
XFM_FORCED D readDoubles(const std::byte* p) noexcept {
    D v;
    if constexpr (__is_class(D)) v = detail::load<D>(readAs<dvec4>(p));
    else XFM_BUILTIN(memcpy)(&v, p, sizeof v);
    return v;
}

template <class D>
XFM_FORCED void writeDoubles(std::byte* p, D v, std::size_t bytes = sizeof(D)) noexcept {
    if constexpr (__is_class(D)) {
        const dvec4 scalars = fromLanes<dvec4>(v);
        XFM_BUILTIN(memcpy)(p, &scalars, bytes);
    } else {
        XFM_BUILTIN(memcpy)(p, &v, bytes);
    }
}

template <class D>
XFM_FORCED quad<D> doubleColumns(const void* m) noexcept {
    const auto* const p = static_cast<const std::byte*>(m);
    return {readDoubles<D>(p), readDoubles<D>(p + 32), readDoubles<D>(p + 64), readDoubles<D>(p + 96)};
}

// One by one, so that each is spread straight from memory.
template <int Count>
XFM_FORCED quad<double> factorsAt(const std::byte* p) noexcept {
    return {readAs<double>(p), readAs<double>(p + 8), readAs<double>(p + 16), Count == 4 ? readAs<double>(p + 24) : 0};
}

template <class L>
struct kernel<L, double_points_job> : kernel_defaults {
    static constexpr std::size_t width = 1;
    quad<doubles_of<L>> columns;

    XFM_FORCED explicit kernel(const double_points_job& job) noexcept : columns(doubleColumns<doubles_of<L>>(&job.m)) {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const doubles_of<L> p = own::combinePoint(columns, factorsAt<3>(in.first));
        writeDoubles(out.first, p, 16);
        writeTo<double>(out.first + 16, p[2]);
    }
};

template <class L>
struct product_of<L, dmat4> {
    using D = doubles_of<L>;

    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        const quad<D> c = doubleColumns<D>(left);
        writeAll(out, {own::combine(c, factorsAt<4>(right)), own::combine(c, factorsAt<4>(right + 32)),
                       own::combine(c, factorsAt<4>(right + 64)), own::combine(c, factorsAt<4>(right + 96))});
    }

    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept { writeAll(to, doubleColumns<D>(from)); }

    XFM_FORCED static void writeAll(std::byte* out, const quad<D>& c) noexcept {
        writeDoubles(out, c.x);
        writeDoubles(out + 32, c.y);
        writeDoubles(out + 64, c.z);
        writeDoubles(out + 96, c.w);
    }
};

template <class L, class D>
XFM_FORCED group_of<L> narrowedLanes(const D& v) noexcept {
    return group_of<L>{static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2]),
                       static_cast<float>(v[3])};
}

template <class L>
struct kernel<L, rebase_job<dvec3>> : kernel_defaults {
    using D = doubles_of<L>;
    static constexpr std::size_t width = 4;
    static constexpr bool likesDense = true;
    D first, second, third; // the origin as it repeats through four packed points

    XFM_FORCED explicit kernel(const rebase_job<dvec3>& job) noexcept
        : first{job.origin.x, job.origin.y, job.origin.z, job.origin.x},
          second{job.origin.y, job.origin.z, job.origin.x, job.origin.y},
          third{job.origin.z, job.origin.x, job.origin.y, job.origin.z} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        if (in.dense) {
            storeAt(out.first, narrowedLanes<L>(readDoubles<D>(in.first) - first));
            storeAt(out.first + 16, narrowedLanes<L>(readDoubles<D>(in.first + 32) - second));
            storeAt(out.first + 32, narrowedLanes<L>(readDoubles<D>(in.first + 64) - third));
            return;
        }
        const dvec3 origin(first[0], first[1], first[2]);
        for (std::size_t i = 0; i < in.count; ++i) writeTo(out.at(i), vec3(readAs<dvec3>(in.at(i)) - origin));
    }
};

template <class L>
struct kernel<L, rebase_job<dmat4>> : kernel_defaults {
    using D = doubles_of<L>;
    static constexpr std::size_t width = 1;
    D origin;

    XFM_FORCED explicit kernel(const rebase_job<dmat4>& job) noexcept
        : origin{job.origin.x, job.origin.y, job.origin.z, 0.} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<D> c = doubleColumns<D>(in.first);
        writeColumns<mat4, group_of<L>>(
            out, {narrowedLanes<L>(c.x), narrowedLanes<L>(c.y), narrowedLanes<L>(c.z), narrowedLanes<L>(c.w - origin)});
    }
};

// ======== xfm/detail/batch/guarded.inl ========
// The kernels whose formula declines a hard element, as the single call's does, and leaves it to the same careful path.

// Where a block's results go. If any element is declined they wait here, since the output may be the input.
template <class Out, std::size_t Width>
struct guarded_output {
    std::byte waiting[Width * sizeof(Out)];

    XFM_FORCED target place(const target& out, unsigned declined) noexcept {
        return {declined == 0 ? out.first : waiting, declined == 0 ? out.stride : sizeof(Out), out.count, out.whole,
                false};
    }

    // `declined` has Bits bits for each element.
    template <auto Careful, unsigned Bits, class... In, class... Source>
    XFM_FORCED void mend(const target& out, unsigned declined, const Source&... in) const noexcept {
        for (std::size_t i = 0; i < out.count; ++i, declined >>= Bits) {
            writeTo(out.at(i), declined % (1U << Bits) != 0 ? Careful(readAs<In>(in.at(i))...)
                                                            : readAs<Out>(waiting + i * sizeof(Out)));
        }
    }
};

// One matrix to a lane, which needs a third of the single call's shuffles. With the last row (x, y, z, w) apart, the
// twelve 2x2 minors are two cross products and two differences of the columns a, b, c and d.
template <class L>
struct kernel<L, inverse_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(inverse_job /*job*/) noexcept {}

    // p cross q + r k, and then `last`.
    XFM_FORCED static quad<L> cofactors(const quad<L>& p, const quad<L>& q, const quad<L>& r, const L& k,
                                        const L& last) noexcept {
        const quad<L> n = crossEach(p, q);
        return {n.x + r.x * k, n.y + r.y * k, n.z + r.z * k, last};
    }

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(in, 0);
        const quad<L> b = readQuads<L>(in, 16);
        const quad<L> c = readQuads<L>(in, 32);
        const quad<L> d = readQuads<L>(in, 48);
        const quad<L> s = crossEach(a, b);
        const quad<L> t = crossEach(c, d);
        const quad<L> u = weighted(a, b.w, b, 0.F - a.w);
        const quad<L> v = weighted(c, d.w, d, 0.F - c.w);
        const quad<L> x = cofactors(b, v, t, b.w, 0.F - combineVector(b, t));
        const quad<L> y = cofactors(v, a, t, 0.F - a.w, combineVector(a, t));
        const quad<L> z = cofactors(d, u, s, d.w, 0.F - combineVector(d, s));
        const quad<L> w = cofactors(u, c, s, 0.F - c.w, combineVector(c, s));
        const L det = combine(quad<L>{a.w, b.w, c.w, d.w}, quad<L>{x.w, y.w, z.w, w.w});

        // The two tests of `invert`, on the sum of its four spans.
        const quad<L> n{combineVector(a, a), combineVector(b, b), combineVector(c, c), combineVector(d, d)};
        const L span =
            (a.w * a.w * n.y + b.w * b.w * n.x) * (n.z * n.w) + (c.w * c.w * n.w + d.w * d.w * n.z) * (n.x * n.y);
        L limit = det * det * trustRatio;
        if (lessBits(span, limit) != everyLane<L>) [[unlikely]] {
            const L sizes = (combine(x, x) + combine(y, y)) + (combine(z, z) + combine(w, w));
            limit = whereLess(span, ((n.x + n.y) + (n.z + n.w)) * sizes, limit * trustRatio, limit);
        }
        const unsigned declined =
            everyLane<L> & ~(lessBits(span, limit) & lessBits(L{} + 1 / safeLimit<float>, det * det) &
                             lessBits(det * det, L{} + safeLimit<float>));
        const L k = over(L{} + 1.F, whereLess(span, limit, det, L{} + 1.F));

        guarded_output<mat4, width> results;
        const target to = results.place(out, declined);
        writeQuads<L>(to, {x.x * k, y.x * k, z.x * k, w.x * k}, 0);
        writeQuads<L>(to, {x.y * k, y.y * k, z.y * k, w.y * k}, 16);
        writeQuads<L>(to, {x.z * k, y.z * k, z.z * k, w.z * k}, 32);
        writeQuads<L>(to, {x.w * k, y.w * k, z.w * k, whereEqual(w.w, det, L{} + 1.F, w.w * k)}, 48);
        if (declined != 0) [[unlikely]]
            results.template mend<singleInverse<mat4>, 1, mat4>(out, declined, in);
    }
};

template <class L>
struct kernel<L, normal_matrices_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(normal_matrices_job /*job*/) noexcept {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(in, 0);
        const quad<L> b = readQuads<L>(in, 16);
        const quad<L> c = readQuads<L>(in, 32);
        const quad<L> ab = crossEach(a, b);
        const L det = combineVector(c, ab);

        // The determinant against what columns of these lengths could span, and against their range.
        const quad<L> n{combineVector(a, a), combineVector(b, b), combineVector(c, c), det};
        const L span = n.x * n.y * n.z + (n.x + n.y + n.z) * 0x1p-60F;
        const L limit = det * det * trustRatio;
        const unsigned declined = everyLane<L> & ~(lessBits(span, limit) & lessBits(limit, L{} + largest<float>));
        const L k = over(L{} + 1.F, whereLess(span, limit, det, L{} + 1.F));
        const quad<L> x = timesEach(crossEach(b, c), k);
        const quad<L> y = timesEach(crossEach(c, a), k);
        const quad<L> z = timesEach(ab, k);

        guarded_output<mat3, width> results;
        const target to = results.place(out, declined);
        writeQuads<L>(to, {x.x, x.y, x.z, y.x}, 0);
        writeQuads<L>(to, {y.y, y.z, z.x, z.y}, 16);
        writeQuads<L>(to, {y.z, z.x, z.y, z.z}, 20);
        if (declined != 0) [[unlikely]]
            results.template mend<singleNormalMatrix<mat4>, 1, mat4>(out, declined, in);
    }
};

// One box to a group.
template <class L>
struct kernel<L, boxes_job> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;

    XFM_FORCED explicit kernel(boxes_job /*job*/) noexcept {}

    XFM_FORCED void operator()(const source& ms, const source& boxes, const target& out) const noexcept {
        L low = gather<L, 1>(boxes, 0, 0);
        L high = permute<1, 2, 3, 1>(gather<L, 1>(boxes, 0, 8)); // both end in upper.x
        const L limit = L{} + largest<float>;
        const unsigned declined =
            everyLane<L> &
            (lessBits(high, low) | ~(lessBits(magnitude(low), limit) & lessBits(magnitude(high), limit)));
        if (declined != 0) [[unlikely]] {
            // An empty or endless box must raise no overflow on its way through.
            low = whereLess(magnitude(low), limit, low, L{});
            high = whereLess(magnitude(high), limit, high, L{});
        }
        const box_sides<L> sides = sidesUnder(
            quad<L>{gather<L, 1>(ms, 0, 0), gather<L, 1>(ms, 0, 16), gather<L, 1>(ms, 0, 32), gather<L, 1>(ms, 0, 48)},
            spread(low), spread(high));

        guarded_output<aabb, width> results;
        const target to = results.place(out, declined);
        scatter<1>(to, 0, 0, sides.lower);
        scatter<1>(to, 0, 8, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(sides.lower, sides.upper), sides.upper));
        if (declined != 0) [[unlikely]]
            results.template mend<carefulMovedBox<float>, 4, mat4, aabb>(out, declined, ms, boxes);
    }
};

// ======== xfm/detail/batch/poses.inl ========
// The kernel that blends rotations or whole poses, one to a lane.

template <class L, class X>
struct kernel<L, blend_job<X>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    L first, second; // 1 - t and t

    XFM_FORCED explicit kernel(const blend_job<X>& job) noexcept : first((1 - job.t) - L{}), second(job.t - L{}) {}

    XFM_FORCED quad<L> slerpAt(const source& as, const source& bs, std::size_t offset) const noexcept {
        const quad<L> a = readQuads<L>(as, offset);
        const quad<L> b = readQuads<L>(bs, offset);
        const L cosine = (a.x * b.x + a.z * b.z) + (a.y * b.y + a.w * b.w);
        const L squared = squaredAngle(1.F - magnitude(cosine));
        const L whole = sineOverAngle(L{} + 1.F, squared);
        return weighted(a, over(sineOverAngle(first, squared), whole), b,
                        timesSign(over(sineOverAngle(second, squared), whole), cosine));
    }

    // Each element has its own copy of this sum. With the sign apart, a compiler can fuse only the first product in
    // each.
    XFM_FORCED L line(const L& a, const L& b) const noexcept {
        return a * first + timesSign(b * magnitude(second), second);
    }

    XFM_FORCED quad<L> linesAt(const source& as, const source& bs, std::size_t offset) const noexcept {
        const quad<L> a = gatherFour<L>(as, offset);
        const quad<L> b = gatherFour<L>(bs, offset);
        return {line(a.x, b.x), line(a.y, b.y), line(a.z, b.z), line(a.w, b.w)};
    }

    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        if constexpr (same<X, quat>) {
            writeQuads(out, slerpAt(as, bs, 0));
        } else {
            // The first and the last four floats hold the translation and the scale. The rotation then covers the rest.
            const quad<L> rotations = slerpAt(as, bs, 12);
            const quad<L> fronts = linesAt(as, bs, 0);
            const quad<L> backs = linesAt(as, bs, 24);
            scatterFour(out, 0, fronts);
            scatterFour(out, 24, backs);
            writeQuads(out, rotations, 12);
        }
    }
};

// ======== xfm/detail/batch/skins.inl ========
// The kernel that skins. It blends each vertex's joints across whole registers, and then moves one vertex to a lane.

// The weighted sum of four joints, from byte At on.
template <class L, class Joint, std::size_t At = 0, class W>
XFM_FORCED void sumOfJoints(const quad<const std::byte*>& joints, const W& weights, std::byte* out) noexcept {
    using part = either<At + sizeof(L) <= sizeof(Joint) && !same<Joint, dual_quat>, L, group_of<L>>;
    storeAt(out + At, own::combine(quad<part>{loadAt<part>(joints.x + At), loadAt<part>(joints.y + At),
                                              loadAt<part>(joints.z + At), loadAt<part>(joints.w + At)},
                                   weights));
    if constexpr (At + sizeof(part) < sizeof(Joint)) sumOfJoints<L, Joint, At + sizeof(part)>(joints, weights, out);
}

// Dual quaternions take the sign that is nearer to `pivot`.
template <class L, class Joint>
XFM_FORCED void blendJoints(const quad<const std::byte*>& joints, const std::byte* pivot, const std::byte* weights,
                            std::byte* out) noexcept {
    if constexpr (same<Joint, dual_quat>) {
        using G = group_of<L>;
        const G p = loadAt<G>(pivot);
        const quad<G> terms = own::transposed<G>(
            {loadAt<G>(joints.x) * p, loadAt<G>(joints.y) * p, loadAt<G>(joints.z) * p, loadAt<G>(joints.w) * p});
        const G cosines = (terms.x + terms.y) + (terms.z + terms.w) + 0.F;
        sumOfJoints<L, Joint>(joints, own::spread(timesSign(loadAt<G>(weights), cosines)), out);
    } else {
        sumOfJoints<L, Joint>(joints,
                              quad<float>{readAs<float>(weights), readAs<float>(weights + 4),
                                          readAs<float>(weights + 8), readAs<float>(weights + 12)},
                              out);
    }
}

// The rows of the matrices of dual quaternions of any length. Those of the identity for zero.
template <class L>
XFM_FORCED quad<quad<L>> screwRows(const quad<L>& real, const quad<L>& dual) noexcept {
    const L scale = rescue<float>(combine(real, real));
    const quad<L> r{real.x * scale, real.y * scale, real.z * scale, real.w * scale};
    const L k = over(L{} + 1.F, root(greater(L{} + 1 / safeLimit<float>, combine(r, r))));
    const quad<L> q{r.x * k, r.y * k, r.z * k, r.w * k};
    const quad<L> turn = crossEach(q, dual);
    const quad<L> along = weighted(dual, q.w, q, 0.F - dual.w);
    const quad<L> t = timesEach(timesEach<L>({along.x + turn.x, along.y + turn.y, along.z + turn.z, k}, scale), k + k);
    const third<L> x = quaternionThird<L>(q.x, q.y, q.z, q.w, L{} + 1.F);
    const third<L> y = quaternionThird<L>(q.y, q.z, q.x, q.w, L{} + 1.F);
    const third<L> z = quaternionThird<L>(q.z, q.x, q.y, q.w, L{} + 1.F);
    return {
        {x.diagonal, x.minus, z.plus, t.x}, {x.plus, y.diagonal, y.minus, t.y}, {z.minus, y.plus, z.diagonal, t.z}, q};
}

// The first three rows of each joint's matrix.
template <class L, class Joint>
XFM_FORCED quad<quad<L>> rowsOfJoints(const source& joints) noexcept {
    const quad<L> a = readQuads<L>(joints, 0);
    const quad<L> b = readQuads<L>(joints, 16);
    if constexpr (same<Joint, dual_quat>) {
        return screwRows(a, b);
    } else if constexpr (same<Joint, affine>) {
        const quad<L> c = readQuads<L>(joints, 32);
        return {{a.x, a.w, b.z, c.y}, {a.y, b.x, b.w, c.z}, {a.z, b.y, c.x, c.w}, a};
    } else {
        const quad<L> c = readQuads<L>(joints, 32);
        const quad<L> d = readQuads<L>(joints, 48);
        return {{a.x, b.x, c.x, d.x}, {a.y, b.y, c.y, d.y}, {a.z, b.z, c.z, d.z}, a};
    }
}

template <class L, class Joint, class Index>
struct kernel<L, skin_job<Joint, Index>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    batch::strided<const Joint> palette;
    std::size_t good = width; // the vertices of the last block before one with a bad joint

    XFM_FORCED explicit kernel(const skin_job<Joint, Index>& job) noexcept : palette(job.palette) {}

    XFM_FORCED bool stopped() const noexcept { return good < width; }
    XFM_FORCED std::size_t usable() const noexcept { return good; }

    XFM_FORCED static std::size_t indexAt(const std::byte* joints, std::size_t k) noexcept {
        return hiddenBits<std::size_t>(readAs<Index>(joints + k * sizeof(Index))); // or GCC compares them in lanes
    }

    XFM_FORCED static bool counts(const std::byte* weights, std::size_t k) noexcept {
        return magnitudeBits(readAs<float>(weights + 4 * k)) != 0;
    }

    // Reads the joints of weight 0 too, which spares it their tests. False if it cannot.
    XFM_FORCED bool blendQuickly(const source& joints, const source& weights, std::byte* out) const noexcept {
        const std::byte* const first = palette.first;
        const std::size_t count = palette.count;
        const std::size_t stride = palette.stride;
        for (std::size_t i = 0; i < width; ++i) {
            const std::byte* const p = joints.at(i);
            const quad<std::size_t> j{indexAt(p, 0), indexAt(p, 1), indexAt(p, 2), indexAt(p, 3)};
            if (j.x >= count || j.y >= count || j.z >= count || j.w >= count ||
                (same<Joint, dual_quat> && !counts(weights.at(i), 0))) [[unlikely]]
                return false;
            blendJoints<L, Joint>(
                {first + j.x * stride, first + j.y * stride, first + j.z * stride, first + j.w * stride},
                first + j.x * stride, weights.at(i), out + i * sizeof(Joint));
        }
        return true;
    }

    // Returns how many vertices it blended. Inlined, so that it fuses the same products as the quick way.
    XFM_FORCED std::size_t blendCarefully(const source& joints, const source& weights, std::byte* out) const noexcept {
        const auto* const none = reinterpret_cast<const std::byte*>(noJoint);
        for (std::size_t i = 0; i < width; ++i) {
            const std::byte* at[4] = {none, none, none, none};
            const std::byte* pivot = none;
            for (std::size_t k = 4; k-- > 0;) {
                if (!counts(weights.at(i), k)) continue;
                if (indexAt(joints.at(i), k) >= palette.count) return i;
                pivot = at[k] = palette.at(indexAt(joints.at(i), k));
            }
            blendJoints<L, Joint>({at[0], at[1], at[2], at[3]}, pivot, weights.at(i), out + i * sizeof(Joint));
        }
        return width;
    }

    // The two ways to blend may differ in the sign of a zero, which adding 0 removes.
    XFM_FORCED static quad<L> settled(const quad<L>& v) noexcept { return {v.x + 0.F, v.y + 0.F, v.z + 0.F, v.w}; }

    // False at a bad joint.
    XFM_FORCED bool pose(const source& joints, const source& weights, const source& positions, quad<quad<L>>& rows,
                         quad<L>& moved) noexcept {
        alignas(L) std::byte blended[width * sizeof(Joint)];
        good = width;
        for (bool quick = blendQuickly(joints, weights, blended);; quick = false) {
            if (!quick) [[unlikely]] {
                good = blendCarefully(joints, weights, blended);
                if (stopped()) return false;
            }
            rows = rowsOfJoints<L, Joint>({blended, sizeof(Joint), width, true, false});
            const quad<L> p = readInOrder<L>(positions);
            moved = settled({combinePoint(rows.x, p), combinePoint(rows.y, p), combinePoint(rows.z, p), p.w});
            // A joint of weight 0 may also name an entry that holds NaN.
            if (!quick || lessBits(sumOfMagnitudes(moved), L{} + largest<float>) == everyLane<L>) [[likely]]
                return true;
        }
    }

    XFM_FORCED void operator()(const source& joints, const source& weights, const source& positions,
                               const target& outPositions) noexcept {
        quad<quad<L>> rows;
        quad<L> moved;
        if (pose(joints, weights, positions, rows, moved)) writeInOrder(outPositions, moved);
    }

    XFM_FORCED void operator()(const source& joints, const source& weights, const source& positions,
                               const source& normals, const target& outPositions, const target& outNormals) noexcept {
        quad<quad<L>> rows;
        quad<L> moved;
        if (!pose(joints, weights, positions, rows, moved)) return;
        const quad<L> n = readInOrder<L>(normals);
        writeInOrder(outPositions, moved);
        writeInOrder(outNormals, settled(ofNormals(rows, n)));
    }
};
#endif
#undef XFM_GROUPS
} // namespace x16
XFM_END_TARGET
#else
namespace x16 = x8;
#endif
// clang-format on

#undef XFM_PRAGMA
#undef XFM_BEGIN_TARGET
#undef XFM_END_TARGET

// The path of the four-lane kernels on this target.
inline constexpr batch::path basePath = !hasRegisters ? batch::path::scalar
                                        : onX64       ? batch::path::sse2
                                        : onWasm      ? batch::path::wasm
                                                      : batch::path::neon;

// Whether the path is compiled in, and both the CPU and the operating system can run it.
inline bool canRun(batch::path wanted) noexcept {
    if (wanted == batch::path::avx512) return usableWidth() >= 16;
    if (wanted == batch::path::avx2) return usableWidth() >= 8;
    return wanted == basePath || wanted == batch::path::scalar;
}

inline batch::path choosePath() noexcept {
    const int width = usableWidth();
    const batch::path best = width == 16 ? batch::path::avx512 : width == 8 ? batch::path::avx2 : basePath;
    int chosen = -1;
    return chosenPath.compare_exchange_strong(chosen, static_cast<int>(best), std::memory_order_relaxed)
               ? best
               : static_cast<batch::path>(chosen);
}

XFM_FORCED batch::path activePath() noexcept {
    const int chosen = chosenPath.load(std::memory_order_relaxed);
    if (chosen < 0) [[unlikely]]
        return choosePath();
    return static_cast<batch::path>(chosen);
}

// Each plain lane is code of its own, and GCC would not fuse the same products in all of them.
template <class Job, class... T>
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__)
__attribute__((optimize("fp-contract=off"), noinline))
#endif
std::size_t
runScalar(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    x4::kernel<plain<float>, Job> work(job);
    return x4::drive(work, count, views...);
}

// For the kernels that have no form for 512 bits. They run their AVX2 form on that path.
template <class Job, class... T>
XFM_FORCED std::size_t upTo256Bits(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    const batch::path on = activePath();
    if (on == batch::path::avx512 || on == batch::path::avx2) return x8::run<x8::widest>(job, count, views...);
    if (on == batch::path::scalar) return runScalar(job, count, views...);
    return x4::run<x4::widest>(job, count, views...);
}

template <class Job, class... T>
XFM_FORCED std::size_t onActivePath(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    // 512 bits do not pay for a short array, nor for gathering elements that are smaller than a group.
    const bool wide = count >= 16 && ((sizeof(T) != sizeof(vec3) || views.stride == sizeof(T)) && ...);
    if (wide && activePath() == batch::path::avx512) return x16::run<x16::widest>(job, count, views...);
    return upTo256Bits(job, count, views...);
}

// Beyond its ends an arc needs real sines, and so the single call.
template <class X>
std::size_t blendAll(const batch::strided<const X>& as, const batch::strided<const X>& bs, float t,
                     const batch::strided<X>& out, std::size_t count) noexcept {
    if (magnitudeBits(t) <= magnitudeBits(1.F) && t >= 0) return upTo256Bits(blend_job<X>{t}, count, as, bs, out);
    for (std::size_t i = 0; i < count; ++i)
        writeTo(out.at(i), beyondTheEnds(readAs<X>(as.at(i)), readAs<X>(bs.at(i)), t));
    return count;
}

// For the check of compose.
inline bool allRotate(const batch::strided<const trs>& poses) noexcept {
    for (std::size_t i = 0; i < poses.count; ++i) {
        const trs pose = readAs<trs>(poses.at(i));
        if (!isRotation(pose.rotation) && !isZero(pose.scale)) return false;
    }
    return true;
}

template <class Shape>
std::size_t cull(const view_volume& volume, batch::strided<const Shape> shapes,
                 std::span<std::uint32_t> visible) noexcept {
    XFM_CHECK(visible.size() >= shapes.count,
              "batch::cull: visibleIndices is too short; it must have room for every shape");
    XFM_CHECK(shapes.count == (shapes.count & UINT32_MAX),
              "batch::cull: there are too many shapes for 32-bit indices; cull them in parts");
    const std::size_t count = least(shapes.count, std::size_t{UINT32_MAX});
    const bool separate = apart(shapes, batch::strided<std::uint32_t>(visible), count);
    XFM_CHECK(separate, "batch::cull: the shapes and visibleIndices overlap; they must be apart");
    return separate ? onActivePath(cull_job<Shape>{volume, visible}, count, shapes) : 0;
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/batch/bounds.hpp ========
// Arrays of bounding volumes: carrying them, culling them and finding them.

// ======== xfm/detail/batch/count.inl ========
// The checks that every array function shares. Whoever includes this undefines both macros.

// Cuts `count` to the elements that `name` may do, or returns 0.
#define XFM_COUNT(name, in, out) \
    XFM_CHECK((out).count >= (in).count, name ": " #out " is too short; it must have room for every element of " #in); \
    count = (xfm::min)(count, (xfm::min)((in).count, (out).count)); \
    XFM_CHECK(detail::canStream(in, out, count), \
              name ": " #in " and " #out " partly overlap; they must be the same elements or apart"); \
    if (!detail::canStream(in, out, count)) return 0

// Declares `count` for two inputs that go element by element.
#define XFM_COUNT_BOTH(name, a, b, out) \
    XFM_CHECK((a).count == (b).count, name ": " #a " and " #b " must have the same length"); \
    std::size_t count = (xfm::min)((a).count, (b).count); \
    XFM_COUNT(name, a, out); \
    XFM_COUNT(name, b, out)

namespace xfm::batch::inline XFM_ISA {

/// out[i] = transform(ms[i], spheres[i]): the bounds of each node in the world, ready for `cull`.
XFM_INLINE std::size_t transformSpheres(strided<const mat4> ms, strided<const sphere> spheres,
                                        strided<sphere> out) noexcept {
    XFM_COUNT_BOTH("batch::transformSpheres", ms, spheres, out);
    return detail::onActivePath(detail::spheres_job{}, count, ms, spheres, out);
}

/// out[i] = transform(ms[i], boxes[i]). Empty stays empty, and a side without a bound stays so.
XFM_INLINE std::size_t transformBoxes(strided<const mat4> ms, strided<const aabb> boxes, strided<aabb> out) noexcept {
    XFM_COUNT_BOTH("batch::transformBoxes", ms, boxes, out);
    return detail::upTo256Bits(detail::boxes_job{}, count, ms, boxes, out);
}

/// Writes, in ascending order, the index of each shape that `intersects` the volume.
XFM_INLINE std::size_t cull(const view_volume& volume, strided<const sphere> spheres,
                            std::span<std::uint32_t> visibleIndices) noexcept {
    return detail::cull(volume, spheres, visibleIndices);
}

XFM_INLINE std::size_t cull(const view_volume& volume, strided<const aabb> boxes,
                            std::span<std::uint32_t> visibleIndices) noexcept {
    return detail::cull(volume, boxes, visibleIndices);
}

/// The smallest box around the points; aabb::empty() for none.
[[nodiscard]] inline aabb bounds(strided<const vec3> points) noexcept {
    aabb box = aabb::empty();
    if (detail::onActivePath(detail::bounds_job{box}, points.count, points) == points.count) return box;
    for (std::size_t i = 0; i < points.count; ++i) box = merge(box, detail::readAs<vec3>(points.at(i)));
    return box;
}

} // namespace xfm::batch::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

// ======== xfm/batch/matrices.hpp ========
// Arrays of matrices: making, multiplying and inverting them.

// ======== xfm/detail/batch/count.inl ========
// The checks that every array function shares. Whoever includes this undefines both macros.

// Cuts `count` to the elements that `name` may do, or returns 0.
#define XFM_COUNT(name, in, out) \
    XFM_CHECK((out).count >= (in).count, name ": " #out " is too short; it must have room for every element of " #in); \
    count = (xfm::min)(count, (xfm::min)((in).count, (out).count)); \
    XFM_CHECK(detail::canStream(in, out, count), \
              name ": " #in " and " #out " partly overlap; they must be the same elements or apart"); \
    if (!detail::canStream(in, out, count)) return 0

// Declares `count` for two inputs that go element by element.
#define XFM_COUNT_BOTH(name, a, b, out) \
    XFM_CHECK((a).count == (b).count, name ": " #a " and " #b " must have the same length"); \
    std::size_t count = (xfm::min)((a).count, (b).count); \
    XFM_COUNT(name, a, out); \
    XFM_COUNT(name, b, out)

namespace xfm::batch::inline XFM_ISA {

/// out[i] = a * bs[i]. a may be an element of out.
XFM_INLINE std::size_t multiply(const mat4& a, strided<const mat4> bs, strided<mat4> out) noexcept {
    std::size_t count = bs.count;
    XFM_COUNT("batch::multiply", bs, out);
    return detail::onActivePath(detail::shared_product_job<mat4>{a}, count, bs, out);
}

/// The same for affines.
XFM_INLINE std::size_t multiplyAffine(const affine& a, strided<const affine> bs, strided<affine> out) noexcept {
    std::size_t count = bs.count;
    XFM_COUNT("batch::multiplyAffine", bs, out);
    return detail::upTo256Bits(detail::shared_product_job<affine>{a}, count, bs, out);
}

/// out[i] = as[i] * bs[i].
XFM_INLINE std::size_t multiply(strided<const mat4> as, strided<const mat4> bs, strided<mat4> out) noexcept {
    XFM_COUNT_BOTH("batch::multiply", as, bs, out);
    return detail::onActivePath(detail::product_job<mat4>{}, count, as, bs, out);
}

/// The same for affines.
XFM_INLINE std::size_t multiplyAffine(strided<const affine> as, strided<const affine> bs,
                                      strided<affine> out) noexcept {
    XFM_COUNT_BOTH("batch::multiplyAffine", as, bs, out);
    return detail::upTo256Bits(detail::product_job<affine>{}, count, as, bs, out);
}

/// out[i] is the matrix of trss[i].
XFM_INLINE std::size_t compose(strided<const trs> trss, strided<mat4> out) noexcept {
    std::size_t count = trss.count;
    XFM_COUNT("batch::compose", trss, out);
    XFM_CHECK(detail::allRotate(trss),
              "batch::compose: a rotation is not a unit quaternion, and would shear; normalize it");
    return detail::onActivePath(detail::compose_job<mat4>{}, count, trss, out);
}

/// The same for affines.
XFM_INLINE std::size_t composeAffine(strided<const trs> trss, strided<affine> out) noexcept {
    std::size_t count = trss.count;
    XFM_COUNT("batch::composeAffine", trss, out);
    XFM_CHECK(detail::allRotate(trss),
              "batch::composeAffine: a rotation is not a unit quaternion, and would shear; normalize it");
    return detail::upTo256Bits(detail::compose_job<affine>{}, count, trss, out);
}

#define XFM_PROPAGATE(name, M, onPath) \
    XFM_COUNT_BOTH(name, parents, locals, worlds); \
    first = (xfm::min)(first, count); \
    const std::size_t done = detail::onPath(detail::propagate_job<M>{worlds, first}, count - first, \
                                            parents.subspan(first), locals.subspan(first), worlds.subspan(first)); \
    XFM_CHECK(first + done == count, \
              name ": each of parents must be -1 or the index of an earlier node; sort the nodes"); \
    return done

/// worlds[i] = worlds[parents[i]] * locals[i], or locals[i] where the parent is -1. Parents come before
/// their children; it stops at a node whose parent does not. Nodes before `first` are taken as done,
/// so that a hierarchy can be worked through in runs.
XFM_INLINE std::size_t propagate(strided<const std::int32_t> parents, strided<const mat4> locals, strided<mat4> worlds,
                                 std::size_t first = 0) noexcept {
    XFM_PROPAGATE("batch::propagate", mat4, onActivePath);
}

/// The same for affines.
XFM_INLINE std::size_t propagateAffine(strided<const std::int32_t> parents, strided<const affine> locals,
                                       strided<affine> worlds, std::size_t first = 0) noexcept {
    XFM_PROPAGATE("batch::propagateAffine", affine, upTo256Bits);
}

/// The same in double, for a large world. `rebase` then brings it to the camera.
XFM_INLINE std::size_t propagateDouble(strided<const std::int32_t> parents, strided<const dmat4> locals,
                                       strided<dmat4> worlds, std::size_t first = 0) noexcept {
    XFM_PROPAGATE("batch::propagateDouble", dmat4, upTo256Bits);
}

#undef XFM_PROPAGATE

/// out[i] = inverse(ms[i]), at any scale. A singular matrix gives NaN, and leaves the others alone.
XFM_INLINE std::size_t inverse(strided<const mat4> ms, strided<mat4> out) noexcept {
    std::size_t count = ms.count;
    XFM_COUNT("batch::inverse", ms, out);
    return detail::upTo256Bits(detail::inverse_job{}, count, ms, out);
}

/// out[i] = normalMatrix(ms[i]): the cofactors where a matrix is singular.
XFM_INLINE std::size_t normalMatrices(strided<const mat4> ms, strided<mat3> out) noexcept {
    std::size_t count = ms.count;
    XFM_COUNT("batch::normalMatrices", ms, out);
    return detail::upTo256Bits(detail::normal_matrices_job{}, count, ms, out);
}

} // namespace xfm::batch::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

// ======== xfm/detail/batch/skinning.hpp ========
// The checks of batch::skin, which its overloads share.

// ======== xfm/detail/batch/count.inl ========
// The checks that every array function shares. Whoever includes this undefines both macros.

// Cuts `count` to the elements that `name` may do, or returns 0.
#define XFM_COUNT(name, in, out) \
    XFM_CHECK((out).count >= (in).count, name ": " #out " is too short; it must have room for every element of " #in); \
    count = (xfm::min)(count, (xfm::min)((in).count, (out).count)); \
    XFM_CHECK(detail::canStream(in, out, count), \
              name ": " #in " and " #out " partly overlap; they must be the same elements or apart"); \
    if (!detail::canStream(in, out, count)) return 0

// Declares `count` for two inputs that go element by element.
#define XFM_COUNT_BOTH(name, a, b, out) \
    XFM_CHECK((a).count == (b).count, name ": " #a " and " #b " must have the same length"); \
    std::size_t count = (xfm::min)((a).count, (b).count); \
    XFM_COUNT(name, a, out); \
    XFM_COUNT(name, b, out)

namespace xfm::detail::inline XFM_ISA {

template <class Job, class Indices>
std::size_t skinAll(const Job& job, batch::strided<Indices> joints, batch::strided<const vec4> weights,
                    batch::strided<const vec3> positions, batch::strided<vec3> outPositions) noexcept {
    XFM_COUNT_BOTH("batch::skin", joints, positions, outPositions);
    XFM_CHECK(weights.count == positions.count, "batch::skin: weights and positions must have the same length");
    XFM_COUNT("batch::skin", weights, outPositions);
    return upTo256Bits(job, count, joints, weights, positions, outPositions);
}

template <class Job, class Indices>
std::size_t skinAll(const Job& job, batch::strided<Indices> joints, batch::strided<const vec4> weights,
                    batch::strided<const vec3> positions, batch::strided<const vec3> normals,
                    batch::strided<vec3> outPositions, batch::strided<vec3> outNormals) noexcept {
    XFM_COUNT_BOTH("batch::skin", joints, positions, outPositions);
    XFM_CHECK(weights.count == positions.count && normals.count == positions.count,
              "batch::skin: weights, normals and positions must have the same length");
    XFM_COUNT("batch::skin", weights, outPositions);
    XFM_COUNT("batch::skin", normals, outPositions);
    XFM_COUNT("batch::skin", normals, outNormals);
    XFM_COUNT("batch::skin", positions, outNormals);
    XFM_COUNT("batch::skin", weights, outNormals);
    XFM_COUNT("batch::skin", joints, outNormals);
    const bool separate =
        count == 0 || (outPositions.first != outNormals.first && canStream(outPositions, outNormals, count));
    XFM_CHECK(separate, "batch::skin: outPositions and outNormals overlap; they must be apart");
    return separate ? upTo256Bits(job, count, joints, weights, positions, normals, outPositions, outNormals) : 0;
}

} // namespace xfm::detail::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

// ======== xfm/batch/motion.hpp ========
// Arrays of poses and of skinned vertices.

// ======== xfm/detail/batch/count.inl ========
// The checks that every array function shares. Whoever includes this undefines both macros.

// Cuts `count` to the elements that `name` may do, or returns 0.
#define XFM_COUNT(name, in, out) \
    XFM_CHECK((out).count >= (in).count, name ": " #out " is too short; it must have room for every element of " #in); \
    count = (xfm::min)(count, (xfm::min)((in).count, (out).count)); \
    XFM_CHECK(detail::canStream(in, out, count), \
              name ": " #in " and " #out " partly overlap; they must be the same elements or apart"); \
    if (!detail::canStream(in, out, count)) return 0

// Declares `count` for two inputs that go element by element.
#define XFM_COUNT_BOTH(name, a, b, out) \
    XFM_CHECK((a).count == (b).count, name ": " #a " and " #b " must have the same length"); \
    std::size_t count = (xfm::min)((a).count, (b).count); \
    XFM_COUNT(name, a, out); \
    XFM_COUNT(name, b, out)

namespace xfm::batch::inline XFM_ISA {

/// out[i] = slerp(as[i], bs[i], t). A t outside [0, 1] runs at the speed of the single call.
XFM_INLINE std::size_t slerp(strided<const quat> as, strided<const quat> bs, float t, strided<quat> out) noexcept {
    XFM_COUNT_BOTH("batch::slerp", as, bs, out);
    return detail::blendAll(as, bs, t, out, count);
}

/// out[i] = mix(as[i], bs[i], t): between two keys of a clip, or between two clips.
XFM_INLINE std::size_t mix(strided<const trs> as, strided<const trs> bs, float t, strided<trs> out) noexcept {
    XFM_COUNT_BOTH("batch::mix", as, bs, out);
    return detail::blendAll(as, bs, t, out, count);
}

// Templates, so that a file compiles only the kernel that it calls.
#define XFM_SKIN(Joint, Index) \
    template <detail::deduced..., class Job = detail::skin_job<Joint, Index>> \
    std::size_t skin(detail::view_of<Joint> palette, detail::view_of<vec<Index, 4>> joints, \
                     strided<const vec4> weights, strided<const vec3> positions, \
                     strided<vec3> outPositions) noexcept { \
        return detail::skinAll(Job{palette}, joints, weights, positions, outPositions); \
    } \
    template <detail::deduced..., class Job = detail::skin_job<Joint, Index>> \
    std::size_t skin(detail::view_of<Joint> palette, detail::view_of<vec<Index, 4>> joints, \
                     strided<const vec4> weights, strided<const vec3> positions, strided<const vec3> normals, \
                     strided<vec3> outPositions, strided<vec3> outNormals) noexcept { \
        return detail::skinAll(Job{palette}, joints, weights, positions, normals, outPositions, outNormals); \
    }

/// Moves each vertex by the weighted sum of its four joints. Weights count as given, so all zero gives zero.
/// Normals go through that sum, as in a shader, and come out at unit length or zero. A mat4's last row is ignored.
/// It stops, with no assertion, at a vertex that gives weight to a joint outside the palette.
/// A joint of weight 0 may hold any index.
XFM_SKIN(mat4, std::uint8_t)
XFM_SKIN(mat4, std::uint16_t)
XFM_SKIN(affine, std::uint8_t)
XFM_SKIN(affine, std::uint16_t)

/// The same by dual quaternions, which keep a twisted limb's volume. Each takes the sign that is nearer to the
/// vertex's first joint with a weight. Their sum is normalised, so weights of all zero leave a vertex where it is.
XFM_SKIN(dual_quat, std::uint8_t)
XFM_SKIN(dual_quat, std::uint16_t)

#undef XFM_SKIN

} // namespace xfm::batch::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

// ======== xfm/batch/path.hpp ========
// The choice of instruction set.

namespace xfm::batch::inline XFM_ISA {

/// Whether this build, this CPU and its operating system can run the path.
[[nodiscard]] inline bool supports(path wanted) noexcept { return detail::canRun(wanted); }

/// The path that the array functions run on: the widest supported one, unless usePath chose another.
[[nodiscard]] inline path activePath() noexcept { return detail::activePath(); }

/// Makes the whole program use a path, for tests and benchmarks. False, and no change, if it is not supported.
inline bool usePath(path wanted) noexcept {
    if (!supports(wanted)) return false;
    detail::chosenPath.store(static_cast<int>(wanted), std::memory_order_relaxed);
    return true;
}

/// "scalar", "sse2", "avx2", "avx512", "neon" or "wasm".
[[nodiscard]] inline const char* pathName(path p) noexcept {
    XFM_CHECK_INDEX(at, p, 6, "batch::pathName: p must be one of the values of path");
    const char* const names[] = {"scalar", "sse2", "avx2", "avx512", "neon", "wasm"};
    return names[at];
}

} // namespace xfm::batch::inline XFM_ISA

// ======== xfm/batch/points.hpp ========
// Arrays of points, vectors and normals through one matrix.

// ======== xfm/detail/batch/count.inl ========
// The checks that every array function shares. Whoever includes this undefines both macros.

// Cuts `count` to the elements that `name` may do, or returns 0.
#define XFM_COUNT(name, in, out) \
    XFM_CHECK((out).count >= (in).count, name ": " #out " is too short; it must have room for every element of " #in); \
    count = (xfm::min)(count, (xfm::min)((in).count, (out).count)); \
    XFM_CHECK(detail::canStream(in, out, count), \
              name ": " #in " and " #out " partly overlap; they must be the same elements or apart"); \
    if (!detail::canStream(in, out, count)) return 0

// Declares `count` for two inputs that go element by element.
#define XFM_COUNT_BOTH(name, a, b, out) \
    XFM_CHECK((a).count == (b).count, name ": " #a " and " #b " must have the same length"); \
    std::size_t count = (xfm::min)((a).count, (b).count); \
    XFM_COUNT(name, a, out); \
    XFM_COUNT(name, b, out)

namespace xfm::batch::inline XFM_ISA {

/// out[i] = transformPoint(m, in[i]).
XFM_INLINE std::size_t transformPoints(const mat4& m, strided<const vec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::transformPoints", in, out);
    return detail::onActivePath(detail::carry_job<detail::carry::point>{m}, count, in, out);
}

/// out[i] = transformVector(m, in[i]).
XFM_INLINE std::size_t transformVectors(const mat4& m, strided<const vec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::transformVectors", in, out);
    return detail::onActivePath(detail::carry_job<detail::carry::vector>{m}, count, in, out);
}

/// out[i] = transformNormal(m, in[i]). m is the model matrix, not its normal matrix.
XFM_INLINE std::size_t transformNormals(const mat4& m, strided<const vec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::transformNormals", in, out);
    mat3 normals;
    if (!detail::invertForNormals<detail::floats>(m, normals)) normals = detail::normalDirections(mat3(m));
    return detail::onActivePath(detail::carry_job<detail::carry::normal>{mat4(normals)}, count, in, out);
}

/// out[i] = projectPoint(m, in[i]).
XFM_INLINE std::size_t projectPoints(const mat4& m, strided<const vec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::projectPoints", in, out);
    return detail::onActivePath(detail::carry_job<detail::carry::projected>{m}, count, in, out);
}

/// out[i] = m * vec4(in[i], 1).
XFM_INLINE std::size_t toClip(const mat4& m, strided<const vec3> in, strided<vec4> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::toClip", in, out);
    return detail::onActivePath(detail::clip_job{m}, count, in, out);
}

/// out[i] = transformPoint(m, in[i]), in double.
XFM_INLINE std::size_t transformPointsDouble(const dmat4& m, strided<const dvec3> in, strided<dvec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::transformPointsDouble", in, out);
    return detail::upTo256Bits(detail::double_points_job{m}, count, in, out);
}

/// out[i] = vec3(in[i] - origin). It subtracts before it narrows, so what is near the origin keeps its digits.
XFM_INLINE std::size_t rebase(const dvec3& origin, detail::view_of<dvec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::rebase", in, out);
    return detail::upTo256Bits(detail::rebase_job<dvec3>{origin}, count, in, out);
}

/// The same for model matrices: out[i] is in[i] with `origin` taken from its translation.
XFM_INLINE std::size_t rebase(const dvec3& origin, detail::view_of<dmat4> in, strided<mat4> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::rebase", in, out);
    return detail::upTo256Bits(detail::rebase_job<dmat4>{origin}, count, in, out);
}

} // namespace xfm::batch::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

// ======== xfm/batch.hpp ========
// Whole arrays at once, on the widest instruction set that the CPU has. For float, unless a name says double.
//
// All is in the namespace `batch`. Each function returns the number of elements written. The output must have room for
// the whole input, and be the input itself or apart from it. A debug build asserts that. A release build does what
// fits, and nothing if the two partly overlap. Nothing here allocates, starts a thread or touches a byte outside its
// views, so threads may work on separate ranges at once. An element's result depends on that element alone.

#endif

#if defined(XFM_WITH_IO) && !defined(XFM_SINGLE_IO_HPP)
#define XFM_SINGLE_IO_HPP

// ======== xfm/detail/text.hpp ========
// Every type as text, for io.hpp.

#include <string>

namespace xfm {
enum class euler_order;
enum class cube_face;
enum class axis_direction;
} // namespace xfm

// Each `text` takes a function that turns one number into a string.
namespace xfm::detail::inline XFM_ISA::io {

template <number T, class F>
std::string text(T x, const F& digits) {
    return digits(x);
}

template <class T, int N, class F>
std::string text(const vec<T, N>& v, const F& digits) {
    std::string result = "(";
    for (int i = 0; i < N; ++i) result.append(digits(v[i])).append(i + 1 < N ? ", " : ")");
    return result;
}

// One row to a line, with each column aligned to the right.
template <class T, int C, int R, class F>
std::string text(const mat<T, C, R>& m, const F& digits) {
    std::string result;
    for (int r = 0; r < R; ++r) {
        result += r == 0 ? "[" : "\n[";
        for (int c = 0; c < C; ++c) {
            std::size_t width = 0;
            for (int k = 0; k < R; ++k) width = most(width, digits(m[c][k]).size());
            const std::string cell = digits(m[c][r]);
            result.append(width - cell.size() + (c == 0 ? 0 : 2), ' ').append(cell);
        }
        result += ']';
    }
    return result;
}

template <class T, class F>
std::string text(const basic_affine<T>& a, const F& digits) {
    return text(mat<T, 4, 3>(toMat4(a)), digits);
}

template <class T, class F>
std::string text(const basic_quat<T>& q, const F& digits) {
    return std::string("xyzw").append(text(vec<T, 4>(q.x, q.y, q.z, q.w), digits));
}

template <same<clip_space> X, class F>
std::string text(X clip, const F& /*digits*/) {
    std::string result = clip.isLeftHanded ? "left-handed" : "right-handed";
    result.append(", depth ")
        .append(std::to_string(clip.nearDepth()))
        .append(" to ")
        .append(std::to_string(clip.farDepth()));
    return result.append(clip.isYDown ? ", y down" : ", y up")
        .append(clip.isTopLeft ? ", origin top left" : ", origin bottom left");
}

template <same<euler_order> X, class F>
std::string text(X order, const F& /*digits*/) {
    const auto letter = [order](int shift) { return static_cast<char>('x' + (static_cast<int>(order) >> shift & 3)); };
    return {letter(8), letter(4), letter(0)};
}

template <class X, class F>
    requires(same<X, cube_face> || same<X, axis_direction>)
std::string text(X face, const F& /*digits*/) {
    const int layer = static_cast<int>(face);
    return std::string(layer % 2 == 0 ? "positive_" : "negative_") + static_cast<char>('x' + layer / 2);
}

template <same<axis_system> X, class F>
std::string text(X axes, const F& digits) {
    std::string result = "axis_system{right: ";
    result.append(text(axes.right, digits)).append(", up: ").append(text(axes.up, digits));
    return result.append(", forward: ").append(text(axes.forward, digits)).append("}");
}

// `name{member: value, ...}` for a struct, from pairs of a label and a member.
#define XFM_FIELD(member) (std::string(#member ": ") += text(x.member, digits))
#define XFM_TEXT(name, ...) \
    template <class T, class F> \
    std::string text(const basic_##name<T>& x, const F& digits) { \
        std::string result = #name "{"; \
        for (const std::string& field : {__VA_ARGS__}) result.append(field).append(", "); \
        result.resize(result.size() - 2); \
        return result += '}'; \
    }
XFM_TEXT(dual_quat, XFM_FIELD(real), XFM_FIELD(dual))
XFM_TEXT(trs, XFM_FIELD(translation), XFM_FIELD(rotation), XFM_FIELD(scale))
XFM_TEXT(decomposition, XFM_FIELD(translation), XFM_FIELD(rotation), XFM_FIELD(scale), XFM_FIELD(shear))
XFM_TEXT(decomposition2d, XFM_FIELD(translation), XFM_FIELD(angle), XFM_FIELD(scale), XFM_FIELD(shear))
XFM_TEXT(swing_twist, XFM_FIELD(swing), XFM_FIELD(twist))
XFM_TEXT(plane, XFM_FIELD(normal), XFM_FIELD(d))
XFM_TEXT(ray, XFM_FIELD(origin), XFM_FIELD(direction))
XFM_TEXT(sphere, XFM_FIELD(center), XFM_FIELD(radius))
XFM_TEXT(aabb, XFM_FIELD(lower), XFM_FIELD(upper))
XFM_TEXT(clipped_line, XFM_FIELD(start), XFM_FIELD(end), XFM_FIELD(startWeight), XFM_FIELD(endWeight))
XFM_TEXT(clipped_vertex, XFM_FIELD(position), XFM_FIELD(weights))
#undef XFM_TEXT
#undef XFM_FIELD

template <class T, int C, int R, unsigned Least, class F>
std::string text(const storage::padded_mat<T, C, R, Least>& m, const F& digits) {
    return text(static_cast<mat<T, C, R>>(m), digits);
}

template <class T, auto Count, unsigned Least, class F>
std::string text(const storage::padded_array<T, Count, Least>& array, const F& digits);

template <class List, class F>
std::string textOfList(const List& list, int count, const F& digits) {
    std::string result = "{";
    for (int i = 0; i < count; ++i) result.append(i == 0 ? "" : ", ").append(text(list[i], digits));
    return result += '}';
}

template <class T, auto Count, unsigned Least, class F>
std::string text(const storage::padded_array<T, Count, Least>& array, const F& digits) {
    return textOfList(array, array.size(), digits);
}

template <class T, class F>
std::string text(const basic_corners<T>& points, const F& digits) {
    return textOfList(points, 8, digits);
}

template <class T, class F>
std::string text(const basic_view_volume<T>& volume, const F& digits) {
    return textOfList(volume.planes, 6, digits);
}

template <class T, class F>
std::string text(const basic_clipped_polygon<T>& polygon, const F& digits) {
    return textOfList(polygon, polygon.size(), digits);
}

template <class T, class F>
std::string text(const maybe<T>& result, const F& digits) {
    return result ? text(*result, digits) : "empty";
}

// Only for xfm's own types: `text` takes nothing that merely converts to one.
template <class X>
concept printable = !number<X> && requires(const X& x, std::string (*digits)(double)) { io::text(x, digits); };

} // namespace xfm::detail::inline XFM_ISA::io

// ======== xfm/io.hpp ========
// Every type as text, to a stream and, where the standard library has it, through std::format.
// Numbers follow the stream's settings or the format's: `std::setprecision(3)`, or `{:.3f}`.

#include <algorithm>
#include <ostream>
#include <sstream>
#include <version>

#if defined(__cpp_lib_format)
#include <format>
#endif

namespace xfm::inline XFM_ISA {

/// A vector as (1, 2, 3), a quaternion as xyzw(0, 0, 0, 1), a matrix by rows. A width applies to each number.
template <detail::io::printable X>
std::ostream& operator<<(std::ostream& stream, const X& x) {
    const std::streamsize width = stream.width(0);
    return stream << detail::io::text(x, [&stream, width](auto number) {
               std::ostringstream digits;
               digits.copyfmt(stream);
               digits.width(width);
               digits << +number;
               return digits.str();
           });
}

} // namespace xfm::inline XFM_ISA

namespace xfm::detail::storage {
using xfm::operator<<; // for the twins of gpu.hpp
} // namespace xfm::detail::storage

#if defined(__cpp_lib_format)
/// The specification, without nested arguments, applies to each number as the type that it is.
template <xfm::detail::io::printable X>
struct std::formatter<X, char> { // NOLINT(cert-dcl58-cpp)
    std::string_view specification;

    constexpr auto parse(std::format_parse_context& context) {
        const auto stop = std::find(context.begin(), context.end(), '}');
        specification = std::string_view(context.begin(), stop);
        return stop;
    }

    template <class Context>
    auto format(const X& x, Context& context) const {
        const std::string pattern = std::string("{:").append(specification).append("}");
        const auto digits = [&pattern](auto number) { return std::vformat(pattern, std::make_format_args(number)); };
        const std::string text = xfm::detail::io::text(x, digits);
        return std::copy(text.begin(), text.end(), context.out());
    }
};
#endif

#endif

#if (defined(XFM_WITH_HASH) || defined(XFM_WITH_GLM)) && !defined(XFM_SINGLE_HASH_HPP)
#define XFM_SINGLE_HASH_HPP

// ======== xfm/detail/hashing.hpp ========
// The hash of a type that is nothing but scalars.

#include <cstddef>
#include <cstdint>
#include <functional>

namespace xfm::detail::inline XFM_ISA {

template <packed X>
struct hash_of_scalars {
    std::size_t operator()(const X& x) const noexcept {
        const auto scalars = __builtin_bit_cast(scalars_of<X>, x);
        std::uint64_t hash = 0;
        for (const auto scalar : scalars.at) {
            // Mixed at every step, because std::hash of an integer is the integer, and grids would collide.
            hash = (hash + std::hash<typename X::value_type>{}(scalar) + 1) * 0x9E3779B97F4A7C15U;
            hash ^= hash >> 32;
        }
        return static_cast<std::size_t>(hash);
    }
};

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/hash.hpp ========
// std::hash for the types that have ==, as keys of unordered containers. -0 and 0 hash alike.

/// The hash of the members.
template <class T, int N>
struct std::hash<xfm::vec<T, N>> : xfm::detail::hash_of_scalars<xfm::vec<T, N>> {};

template <class T, int Cols, int Rows>
struct std::hash<xfm::mat<T, Cols, Rows>> : xfm::detail::hash_of_scalars<xfm::mat<T, Cols, Rows>> {};

#define XFM_HASH(name) \
    template <class T> \
    struct std::hash<xfm::basic_##name<T>> : xfm::detail::hash_of_scalars<xfm::basic_##name<T>> {}
XFM_HASH(quat);
XFM_HASH(dual_quat);
XFM_HASH(affine);
XFM_HASH(trs);
XFM_HASH(plane);
XFM_HASH(ray);
XFM_HASH(sphere);
XFM_HASH(aabb);
#undef XFM_HASH

template <>
struct std::hash<xfm::clip_space> {
    XFM_TAG std::size_t operator()(xfm::clip_space clip) const noexcept {
        std::size_t bits = 0;
        for (const bool flag : {clip.isZeroToOne, clip.isReversedZ, clip.isLeftHanded, clip.isYDown, clip.isTopLeft})
            bits = 2 * bits + (flag ? 1 : 0);
        return bits;
    }
};

template <>
struct std::hash<xfm::axis_system> {
    XFM_TAG std::size_t operator()(xfm::axis_system axes) const noexcept {
        std::size_t digits = 0;
        for (const auto direction : {axes.right, axes.up, axes.forward})
            digits = 6 * digits + static_cast<std::size_t>(direction);
        return digits;
    }
};

#endif

#if (defined(XFM_WITH_GLSL) || defined(XFM_WITH_GLM)) && !defined(XFM_SINGLE_GLSL_HPP)
#define XFM_SINGLE_GLSL_HPP

// ======== xfm/detail/formulas/shading.hpp ========
// What the functions of glsl.hpp share.

namespace xfm::detail::inline XFM_ISA {

template <class T>
concept word = same<T, int> || same<T, unsigned>;

// The vector of f(first.c, rest.c...) for each component c.
template <class F, class T, int N, class... Rest>
XFM_LEAF auto byComponent(F f, const vec<T, N>& first, Rest&... rest) noexcept {
    using R = vec<decltype(f(first.x, rest.x...)), N>;
    if constexpr (N == 2) return R{f(first.x, rest.x...), f(first.y, rest.y...)};
    else if constexpr (N == 3) return R{f(first.x, rest.x...), f(first.y, rest.y...), f(first.z, rest.z...)};
    else
        return inOneRegister<R>(f(first.x, rest.x...), f(first.y, rest.y...), f(first.z, rest.z...),
                                f(first.w, rest.w...));
}

// The whole number nearest to x, with halves to the even one, as the low bits of the result. For |x| < 2^22.
XFM_LEAF unsigned nearestBits(float x) noexcept { return __builtin_bit_cast(unsigned, x + 0x1.8p23F); }

// c, limited to [lowest, 1], in `Bits` bits of fixed point. NaN gives 0.
template <int Bits, bool Signed>
XFM_LEAF unsigned toFixed(float c) noexcept {
    constexpr float most = (1 << (Bits - Signed)) - 1;
    // The limit of 2 keeps the product finite. The true one parts it from the sum, which an FMA would round with it.
    const float limited = magnitudeBits(c) > infinityBits<float> ? 0 : lesser(greater(c, Signed ? -1.F : 0.F), 2.F);
    return nearestBits(lesser(limited * most, most)) & ((1U << Bits) - 1);
}

// Of the low `Bits` bits.
template <int Bits, bool Signed>
XFM_LEAF float fromFixed(unsigned bits) noexcept {
    constexpr float most = (1 << (Bits - Signed)) - 1;
    if constexpr (Signed)
        return greater(static_cast<float>(static_cast<int>(bits << (32 - Bits)) >> (32 - Bits)) / most, -1.F);
    else return static_cast<float>(static_cast<int>(bits & ((1U << Bits) - 1))) / most;
}

// The nearest half, with ties to the even one. A NaN comes out quiet.
XFM_LEAF unsigned toHalf(float x) noexcept {
    const unsigned size = magnitudeBits(x);
    const unsigned sign = (__builtin_bit_cast(unsigned, x) ^ size) >> 16;
    if (size >= magnitudeBits(65520.F)) [[unlikely]]
        return sign | 0x7C00U | (size > infinityBits<float> ? 0x200U | (size >> 13 & 0x3FFU) : 0);
    // A subnormal half counts in units of 2^-24. A carry out of a normal one's digits raises its exponent.
    if (size < magnitudeBits(0x1p-14F)) return sign | (nearestBits(magnitude(x) * 0x1p24F) & 0x7FFU);
    return sign | (size - ((127U - 15U) << 23) + 0xFFFU + (size >> 13 & 1U)) >> 13;
}

// Of the low 16 bits, exactly.
XFM_LEAF float fromHalf(unsigned half) noexcept {
    const unsigned size = half & 0x7FFFU;
    unsigned bits = (size << 13) + ((127U - 15U) << 23);
    if (size >= 0x7C00U) [[unlikely]]
        bits |= infinityBits<float> | (size > 0x7C00U ? 1U << 22 : 0);
    if (size < 0x400U) bits = magnitudeBits(static_cast<float>(static_cast<int>(size)) * 0x1p-24F);
    return __builtin_bit_cast(float, bits | (half & 0x8000U) << 16);
}

// `bits` ones from bit `offset` up.
XFM_LEAF unsigned fieldMask(int offset, int bits) noexcept {
    return static_cast<unsigned>(((1ULL << (bits & 63)) - 1) << (offset & 63));
}

} // namespace xfm::detail::inline XFM_ISA

// ======== xfm/glsl/common.hpp ========
// The rest of section 8.3 of GLSL 4.60: rounding, selecting, and the bits of a float.

namespace xfm::inline XFM_ISA {

/// The nearest whole number that is no larger in magnitude.
template <detail::real T>
XFM_LEAF T trunc(T x) noexcept {
    return detail::roundedToZero(x);
}

template <detail::real T, int N>
XFM_HOT vec<T, N> trunc(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::trunc(c); }, x);
}

/// The nearest whole number; halves go to the even one.
template <detail::real T>
XFM_LEAF T roundEven(T x) noexcept {
    constexpr T whole = 1 / detail::epsilon<T>; // from here on there is no fraction
    const T size = detail::magnitude(x);
    return size < whole ? detail::withSign(detail::opaque(size + whole) - whole, x) : x;
}

template <detail::real T, int N>
XFM_HOT vec<T, N> roundEven(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::roundEven(c); }, x);
}

/// Whether x is NaN, and for isinf whether it is infinite. They read its bits, and so hold under fast math.
template <detail::real T>
XFM_LEAF bool isnan(T x) noexcept {
    return detail::magnitudeBits(x) > detail::hiddenBits(detail::infinityBits<T>);
}

template <detail::real T, int N>
XFM_HOT vec<bool, N> isnan(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::isnan(c); }, x);
}

template <detail::real T>
XFM_LEAF bool isinf(T x) noexcept {
    return detail::magnitudeBits(x) == detail::hiddenBits(detail::infinityBits<T>);
}

template <detail::real T, int N>
XFM_HOT vec<bool, N> isinf(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::isinf(c); }, x);
}

/// The fraction of x. `whole` gets the rest, and both have x's sign. An infinity has a fraction of 0.
template <detail::real T>
XFM_INLINE XFM_DEVICE constexpr T modf(T x, T& whole) noexcept {
    whole = xfm::trunc(x);
    return detail::withSign(x == whole ? T(0) : x - whole, x);
}

template <detail::real T, int N>
XFM_INLINE XFM_DEVICE constexpr vec<T, N> modf(const vec<T, N>& x, vec<T, N>& whole) noexcept {
    return detail::byComponent([](T c, T& w) { return xfm::modf(c, w); }, x, whole);
}

/// Each component from b where `choice` is true, and otherwise from a. The other one may be NaN.
template <detail::deduced..., class T, int N, detail::same<bool> B>
XFM_HOT vec<T, N> mix(const vec<T, N>& a, const vec<T, N>& b, const vec<B, N>& choice) noexcept {
    return detail::byComponent([](T p, T q, bool second) { return second ? q : p; }, a, b, choice);
}

/// The same 32 bits as another type, as with floatBitsToUint, intBitsToFloat and uintBitsToFloat.
XFM_LEAF int floatBitsToInt(float x) noexcept { return __builtin_bit_cast(int, x); }

template <int N>
XFM_HOT vec<int, N> floatBitsToInt(const vec<float, N>& x) noexcept {
    return __builtin_bit_cast(vec<int, N>, x);
}

XFM_LEAF unsigned floatBitsToUint(float x) noexcept { return __builtin_bit_cast(unsigned, x); }

template <int N>
XFM_HOT vec<unsigned, N> floatBitsToUint(const vec<float, N>& x) noexcept {
    return __builtin_bit_cast(vec<unsigned, N>, x);
}

XFM_LEAF float intBitsToFloat(int x) noexcept { return __builtin_bit_cast(float, x); }

template <int N>
XFM_HOT vec<float, N> intBitsToFloat(const vec<int, N>& x) noexcept {
    return __builtin_bit_cast(vec<float, N>, x);
}

XFM_LEAF float uintBitsToFloat(unsigned x) noexcept { return __builtin_bit_cast(float, x); }

template <int N>
XFM_HOT vec<float, N> uintBitsToFloat(const vec<unsigned, N>& x) noexcept {
    return __builtin_bit_cast(vec<float, N>, x);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/glsl/elementary.hpp ========
// Sections 8.1 and 8.2 of GLSL 4.60: trigonometry, powers and logarithms. They call the C library, so they are not
// constexpr, and their last bits may differ between systems. Outside its domain each gives what C gives, such as NaN.

#include <cmath>

namespace xfm::inline XFM_ISA {

#define XFM_CALL_C(name, ...) \
    if constexpr (detail::same<T, float>) return XFM_BUILTIN(name##f)(__VA_ARGS__); \
    else return XFM_BUILTIN(name)(__VA_ARGS__)

#define XFM_FROM_C(name) \
    template <detail::real T> \
    [[nodiscard]] XFM_INLINE XFM_DEVICE T name(T x) noexcept { \
        XFM_CALL_C(name, x); \
    } \
    template <detail::real T, int N> \
    [[nodiscard]] XFM_INLINE XFM_DEVICE vec<T, N> name(const vec<T, N>& x) noexcept { \
        return detail::byComponent([](T c) { XFM_CALL_C(name, c); }, x); \
    }

/// Of an angle in radians.
XFM_FROM_C(sin)
XFM_FROM_C(cos)
XFM_FROM_C(tan)

/// The angle, in radians, that has this sine, cosine or tangent.
XFM_FROM_C(asin)
XFM_FROM_C(acos)
XFM_FROM_C(atan)

/// The hyperbolic functions and their inverses.
XFM_FROM_C(sinh)
XFM_FROM_C(cosh)
XFM_FROM_C(tanh)
XFM_FROM_C(asinh)
XFM_FROM_C(acosh)
XFM_FROM_C(atanh)

/// Powers and logarithms to the bases e and 2.
XFM_FROM_C(exp)
XFM_FROM_C(log)
XFM_FROM_C(exp2)
XFM_FROM_C(log2)

#undef XFM_FROM_C

/// The angle of the point (x, y), from -pi to pi.
template <detail::number A, detail::number B, class T = detail::pick<void, A, B>>
[[nodiscard]] XFM_INLINE XFM_DEVICE T atan(A y, B x) noexcept {
    XFM_CALL_C(atan2, static_cast<T>(y), static_cast<T>(x));
}

template <detail::real T, int N>
[[nodiscard]] XFM_INLINE XFM_DEVICE vec<T, N> atan(const vec<T, N>& y, const vec<T, N>& x) noexcept {
    return detail::byComponent([](T a, T b) { return xfm::atan(a, b); }, y, x);
}

/// x to the power y. Scalars of two types, as in `pow(x, 2)`, go to C's own, which gives a double.
template <detail::real T>
[[nodiscard]] XFM_INLINE XFM_DEVICE T pow(T x, T y) noexcept {
    XFM_CALL_C(pow, x, y);
}

template <detail::real T, int N>
[[nodiscard]] XFM_INLINE XFM_DEVICE vec<T, N> pow(const vec<T, N>& x, const vec<T, N>& y) noexcept {
    return detail::byComponent([](T a, T b) { return xfm::pow(a, b); }, x, y);
}

/// 1 / sqrt(x), with no estimate.
template <detail::real T>
XFM_LEAF T inversesqrt(T x) noexcept {
    return 1 / xfm::sqrt(x);
}

template <detail::real T, int N>
XFM_HOT vec<T, N> inversesqrt(const vec<T, N>& x) noexcept {
    XFM_RETURN_ON_LANES(T, rootsOf, x, true);
}

/// a * b + c. Scalars round once, as C's do. Vectors do where the compiler fuses them, as GLSL allows.
template <detail::real T>
[[nodiscard]] XFM_INLINE XFM_DEVICE T fma(T a, T b, T c) noexcept {
    XFM_CALL_C(fma, a, b, c);
}

template <detail::real T, int N>
XFM_LEAF vec<T, N> fma(const vec<T, N>& a, const vec<T, N>& b, const vec<T, N>& c) noexcept {
    return a * b + c;
}

/// Splits x into the result, whose magnitude is from 0.5 to 1, times 2 to the power `exponent`. Zero gives two zeros.
template <detail::real T>
XFM_INLINE XFM_DEVICE T frexp(T x, int& exponent) noexcept {
    XFM_CALL_C(frexp, x, &exponent);
}

template <detail::real T, int N>
XFM_INLINE XFM_DEVICE vec<T, N> frexp(const vec<T, N>& x, vec<int, N>& exponent) noexcept {
    return detail::byComponent([](T c, int& e) { return xfm::frexp(c, e); }, x, exponent);
}

/// x times 2 to the power `exponent`.
template <detail::real T>
[[nodiscard]] XFM_INLINE XFM_DEVICE T ldexp(T x, int exponent) noexcept {
    XFM_CALL_C(ldexp, x, exponent);
}

template <detail::real T, int N>
[[nodiscard]] XFM_INLINE XFM_DEVICE vec<T, N> ldexp(const vec<T, N>& x, const vec<int, N>& exponent) noexcept {
    return detail::byComponent([](T c, int e) { return xfm::ldexp(c, e); }, x, exponent);
}

#undef XFM_CALL_C

} // namespace xfm::inline XFM_ISA

// ======== xfm/glsl/geometric.hpp ========
// The rest of sections 8.5 and 8.6 of GLSL 4.60: geometry in one dimension, and two products of matrices.

namespace xfm::inline XFM_ISA {

/// For scalars, as vectors of one component. Zero normalises to zero.
template <detail::deduced..., detail::real T>
XFM_LEAF T length(T x) noexcept {
    return xfm::abs(x);
}

template <detail::deduced..., detail::real T>
XFM_LEAF T distance(T a, T b) noexcept {
    return xfm::abs(a - b);
}

template <detail::deduced..., detail::real T>
XFM_LEAF T dot(T a, T b) noexcept {
    return a * b;
}

template <detail::deduced..., detail::real T>
XFM_LEAF T normalize(T x) noexcept {
    return xfm::sign(x);
}

template <detail::deduced..., detail::real T>
XFM_LEAF T reflect(T incident, T normal) noexcept {
    return incident - normal * (2 * normal * incident);
}

template <detail::deduced..., detail::real T, detail::number S>
XFM_FN T refract(T incident, T normal, S eta) noexcept {
    return refract(vec<T, 2>(incident, 0), vec<T, 2>(normal, 0), eta).x;
}

/// `normal` if `incident` runs against `reference`, and otherwise its negative.
template <detail::real T>
XFM_LEAF T faceforward(T normal, T incident, T reference) noexcept {
    return reference * incident < 0 ? normal : -normal;
}

template <detail::real T, int N>
XFM_HOT vec<T, N> faceforward(const vec<T, N>& normal, const vec<T, N>& incident, const vec<T, N>& reference) noexcept {
    return normal * detail::whereLess(dot(reference, incident), T(0), T(1), T(-1));
}

/// The product by element.
template <class T, int C, int R>
XFM_HOT mat<T, C, R> matrixCompMult(const mat<T, C, R>& a, const mat<T, C, R>& b) noexcept {
    return detail::eachColumn<R>([](const vec<T, R>& u, const vec<T, R>& v) { return u * v; }, a, b);
}

/// The column c times the row r.
template <detail::real T, int R, int C>
XFM_HOT mat<T, C, R> outerProduct(const vec<T, R>& c, const vec<T, C>& r) noexcept {
    if constexpr (C == 2) return {c * r.x, c * r.y};
    else if constexpr (C == 3) return {c * r.x, c * r.y, c * r.z};
    else return {c * r.x, c * r.y, c * r.z, c * r.w};
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/glsl/integer.hpp ========
// Section 8.8 of GLSL 4.60: the bits of 32-bit integers. Bit 0 is the lowest.

namespace xfm {

/// GLSL's name for unsigned.
using uint = unsigned;

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// a + b modulo 2^32. `carry` becomes 1 if it wrapped, and otherwise 0.
XFM_INLINE XFM_DEVICE constexpr unsigned uaddCarry(unsigned a, unsigned b, unsigned& carry) noexcept {
    carry = a + b < a ? 1 : 0;
    return a + b;
}

template <int N>
XFM_INLINE XFM_DEVICE constexpr vec<unsigned, N> uaddCarry(const vec<unsigned, N>& a, const vec<unsigned, N>& b,
                                                           vec<unsigned, N>& carry) noexcept {
    return detail::byComponent([](unsigned p, unsigned q, unsigned& c) { return uaddCarry(p, q, c); }, a, b, carry);
}

/// a - b modulo 2^32. `borrow` becomes 1 if it wrapped, and otherwise 0.
XFM_INLINE XFM_DEVICE constexpr unsigned usubBorrow(unsigned a, unsigned b, unsigned& borrow) noexcept {
    borrow = a < b ? 1 : 0;
    return a - b;
}

template <int N>
XFM_INLINE XFM_DEVICE constexpr vec<unsigned, N> usubBorrow(const vec<unsigned, N>& a, const vec<unsigned, N>& b,
                                                            vec<unsigned, N>& borrow) noexcept {
    return detail::byComponent([](unsigned p, unsigned q, unsigned& c) { return usubBorrow(p, q, c); }, a, b, borrow);
}

#define XFM_MULTIPLY_EXTENDED(name, T, Wide) \
    XFM_INLINE XFM_DEVICE constexpr void name(T a, T b, T& high, T& low) noexcept { \
        const Wide product = static_cast<Wide>(a) * b; \
        high = static_cast<T>(product >> 32); \
        low = static_cast<T>(product); \
    } \
    template <int N> \
    XFM_INLINE XFM_DEVICE constexpr void name(const vec<T, N>& a, const vec<T, N>& b, vec<T, N>& high, \
                                              vec<T, N>& low) noexcept { \
        const vec<Wide, N> product = vec<Wide, N>(a) * vec<Wide, N>(b); \
        high = vec<T, N>(product >> 32); \
        low = vec<T, N>(product); \
    }

/// The two halves of the 64-bit product.
XFM_MULTIPLY_EXTENDED(umulExtended, unsigned, unsigned long long)
XFM_MULTIPLY_EXTENDED(imulExtended, int, long long)

#undef XFM_MULTIPLY_EXTENDED

/// `bits` bits of x from bit `offset` up, with their sign if T has one. 0 for no bits.
template <detail::word T>
XFM_LEAF T bitfieldExtract(T x, int offset, int bits) noexcept {
    XFM_CHECK(offset >= 0 && bits >= 0 && bits <= 32 - offset,
              "bitfieldExtract: offset and bits must stay within 32 bits");
    const unsigned mask = detail::fieldMask(0, bits);
    const unsigned top = detail::same<T, int> ? mask ^ mask >> 1 : 0;
    return static_cast<T>(((static_cast<unsigned>(x) >> (offset & 31) & mask) ^ top) - top);
}

template <detail::word T, int N>
XFM_HOT vec<T, N> bitfieldExtract(const vec<T, N>& x, int offset, int bits) noexcept {
    return detail::byComponent([=](T c) { return xfm::bitfieldExtract(c, offset, bits); }, x);
}

/// `base`, with the lowest `bits` bits of `insert` in place of its own from bit `offset` up.
template <detail::word T>
XFM_LEAF T bitfieldInsert(T base, detail::given<T> insert, int offset, int bits) noexcept {
    XFM_CHECK(offset >= 0 && bits >= 0 && bits <= 32 - offset,
              "bitfieldInsert: offset and bits must stay within 32 bits");
    const unsigned mask = detail::fieldMask(offset, bits);
    return static_cast<T>((static_cast<unsigned>(base) & ~mask) |
                          (static_cast<unsigned>(insert) << (offset & 31) & mask));
}

template <detail::word T, int N>
XFM_HOT vec<T, N> bitfieldInsert(const vec<T, N>& base, const vec<T, N>& insert, int offset, int bits) noexcept {
    return detail::byComponent([=](T p, T q) { return xfm::bitfieldInsert(p, q, offset, bits); }, base, insert);
}

/// The 32 bits in the opposite order.
template <detail::word T>
XFM_LEAF T bitfieldReverse(T x) noexcept {
    auto u = static_cast<unsigned>(x);
    u = u >> 24 | (u >> 8 & 0xFF00U) | (u << 8 & 0xFF0000U) | u << 24;
    u = (u >> 4 & 0x0F0F0F0FU) | (u & 0x0F0F0F0FU) << 4;
    u = (u >> 2 & 0x33333333U) | (u & 0x33333333U) << 2;
    return static_cast<T>((u >> 1 & 0x55555555U) | (u & 0x55555555U) << 1);
}

template <detail::word T, int N>
XFM_HOT vec<T, N> bitfieldReverse(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::bitfieldReverse(c); }, x);
}

/// How many bits are set.
template <detail::word T>
XFM_LEAF int bitCount(T x) noexcept {
    auto u = static_cast<unsigned>(x);
    u -= u >> 1 & 0x55555555U;
    u = (u & 0x33333333U) + (u >> 2 & 0x33333333U);
    u = (u + (u >> 4)) & 0x0F0F0F0FU;
    u += u >> 8;
    return static_cast<int>((u + (u >> 16)) & 63U);
}

template <detail::word T, int N>
XFM_HOT vec<int, N> bitCount(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::bitCount(c); }, x);
}

/// The highest bit that is set, or for a negative x the highest that is not. -1 for 0 and for -1.
template <detail::word T>
XFM_LEAF int findMSB(T x) noexcept {
    const long long whole = x;
    return detail::exponentOf(static_cast<double>(whole ^ whole >> 63) + 0.5);
}

template <detail::word T, int N>
XFM_HOT vec<int, N> findMSB(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::findMSB(c); }, x);
}

/// The lowest bit that is set. -1 for 0.
template <detail::word T>
XFM_LEAF int findLSB(T x) noexcept {
    // A float holds one bit exactly, and 0 has the exponent -127.
    const auto lowest = static_cast<int>(static_cast<unsigned>(x) & (0 - static_cast<unsigned>(x)));
    const int exponent = static_cast<int>(detail::magnitudeBits(static_cast<float>(lowest)) >> 23) - 127;
    return exponent | exponent >> 31;
}

template <detail::word T, int N>
XFM_HOT vec<int, N> findLSB(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::findLSB(c); }, x);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/glsl/packing.hpp ========
// Section 8.4 of GLSL 4.60: vectors in 32 bits. The first component takes the lowest bits.

namespace xfm::inline XFM_ISA {

/// Components from 0 to 1 in 16 bits each, and unpackUnorm2x16 back. It clamps, takes ties to the even step and NaN to
/// 0.
template <detail::same<float> T = float>
XFM_HOT unsigned packUnorm2x16(const vec<T, 2>& v) noexcept {
    return detail::toFixed<16, false>(v.x) | detail::toFixed<16, false>(v.y) << 16;
}

template <detail::same<float> T = float>
XFM_HOT vec<T, 2> unpackUnorm2x16(unsigned bits) noexcept {
    return {detail::fromFixed<16, false>(bits), detail::fromFixed<16, false>(bits >> 16)};
}

/// The same in 8 bits each, and unpackUnorm4x8 back.
template <detail::same<float> T = float>
XFM_HOT unsigned packUnorm4x8(const vec<T, 4>& v) noexcept {
    return detail::toFixed<8, false>(v.x) | detail::toFixed<8, false>(v.y) << 8 | detail::toFixed<8, false>(v.z) << 16 |
           detail::toFixed<8, false>(v.w) << 24;
}

template <detail::same<float> T = float>
XFM_HOT vec<T, 4> unpackUnorm4x8(unsigned bits) noexcept {
    return {detail::fromFixed<8, false>(bits), detail::fromFixed<8, false>(bits >> 8),
            detail::fromFixed<8, false>(bits >> 16), detail::fromFixed<8, false>(bits >> 24)};
}

/// The same from -1 to 1 in 16 bits each. unpackSnorm2x16 takes the lowest step to -1 too.
template <detail::same<float> T = float>
XFM_HOT unsigned packSnorm2x16(const vec<T, 2>& v) noexcept {
    return detail::toFixed<16, true>(v.x) | detail::toFixed<16, true>(v.y) << 16;
}

template <detail::same<float> T = float>
XFM_HOT vec<T, 2> unpackSnorm2x16(unsigned bits) noexcept {
    return {detail::fromFixed<16, true>(bits), detail::fromFixed<16, true>(bits >> 16)};
}

/// The same in 8 bits each, and unpackSnorm4x8 back.
template <detail::same<float> T = float>
XFM_HOT unsigned packSnorm4x8(const vec<T, 4>& v) noexcept {
    return detail::toFixed<8, true>(v.x) | detail::toFixed<8, true>(v.y) << 8 | detail::toFixed<8, true>(v.z) << 16 |
           detail::toFixed<8, true>(v.w) << 24;
}

template <detail::same<float> T = float>
XFM_HOT vec<T, 4> unpackSnorm4x8(unsigned bits) noexcept {
    return {detail::fromFixed<8, true>(bits), detail::fromFixed<8, true>(bits >> 8),
            detail::fromFixed<8, true>(bits >> 16), detail::fromFixed<8, true>(bits >> 24)};
}

/// To 16-bit floats, with ties to the even one and 65520 or more to infinity. unpackHalf2x16 is exact.
template <detail::same<float> T = float>
XFM_HOT unsigned packHalf2x16(const vec<T, 2>& v) noexcept {
    return detail::toHalf(v.x) | detail::toHalf(v.y) << 16;
}

template <detail::same<float> T = float>
XFM_HOT vec<T, 2> unpackHalf2x16(unsigned bits) noexcept {
    return {detail::fromHalf(bits), detail::fromHalf(bits >> 16)};
}

/// The double with these two halves of its bits, and unpackDouble2x32 back.
XFM_LEAF double packDouble2x32(const uvec2& v) noexcept {
    return __builtin_bit_cast(double, static_cast<unsigned long long>(v.y) << 32 | v.x);
}

XFM_LEAF uvec2 unpackDouble2x32(double x) noexcept {
    const auto bits = __builtin_bit_cast(unsigned long long, x);
    return {bits, bits >> 32};
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/glsl/relational.hpp ========
// Section 8.7 of GLSL 4.60: vectors of bools.

namespace xfm {

/// What the comparisons give.
using bvec2 = vec<bool, 2>;
using bvec3 = vec<bool, 3>;
using bvec4 = vec<bool, 4>;

} // namespace xfm

namespace xfm::inline XFM_ISA {

#define XFM_COMPARISON(name, op) \
    template <class T, int N> \
    XFM_HOT vec<bool, N> name(const vec<T, N>& a, const vec<T, N>& b) noexcept { \
        return detail::byComponent([](T p, T q) { return p op q; }, a, b); \
    }

/// Comparison by component. With NaN, only notEqual is true.
XFM_COMPARISON(lessThan, <)
XFM_COMPARISON(lessThanEqual, <=)
XFM_COMPARISON(greaterThan, >)
XFM_COMPARISON(greaterThanEqual, >=)
XFM_COMPARISON(equal, ==)
XFM_COMPARISON(notEqual, !=)

#undef XFM_COMPARISON

/// Whether some component is true, and for `all` whether each is.
template <int N>
XFM_LEAF bool any(const vec<bool, N>& v) noexcept {
    return v != vec<bool, N>(false);
}

template <int N>
XFM_LEAF bool all(const vec<bool, N>& v) noexcept {
    return v == vec<bool, N>(true);
}

/// GLSL's `not`, which is a keyword in C++.
template <int N>
XFM_HOT vec<bool, N> not_(const vec<bool, N>& v) noexcept {
    return detail::byComponent([](bool c) { return !c; }, v);
}

} // namespace xfm::inline XFM_ISA

// ======== xfm/glsl.hpp ========
// Every function of sections 8.1 to 8.8 of GLSL 4.60 that xfm.hpp lacks, for scalars and vectors, so that a shader's
// mathematics compiles as C++.

#endif

#if defined(XFM_WITH_GLM) && !defined(XFM_SINGLE_GLM_HPP)
#define XFM_SINGLE_GLM_HPP

// ======== xfm/detail/glm/macros.hpp ========
// GLM's configuration macros: those that glm.hpp obeys, and those that it refuses.

#if defined(GLM_SETUP_INCLUDED)
#error \
    "<xfm/glm.hpp> stands in for GLM, which this file includes already. Include <xfm/xfm.hpp>, and convert with layoutCast."
#endif
#if defined(GLM_FORCE_CTOR_INIT)
#error \
    "xfm cannot obey GLM_FORCE_CTOR_INIT. Remove it, and initialise each variable: vec3 v(0), mat4 m(1), quat::identity()."
#endif
#if defined(GLM_FORCE_DEFAULT_ALIGNED_GENTYPES)
#error \
    "xfm cannot obey GLM_FORCE_DEFAULT_ALIGNED_GENTYPES. Remove it, and use alignas or xfm::std140's types in shader blocks."
#endif
#if defined(GLM_FORCE_QUAT_DATA_WXYZ)
#error "xfm cannot obey GLM_FORCE_QUAT_DATA_WXYZ: it stores x, y, z, w. Remove it, and read such data with quat::wxyz."
#endif
#if defined(GLM_FORCE_UNRESTRICTED_GENTYPE) || defined(GLM_FORCE_UNRESTRICTED_FLOAT)
#error \
    "xfm cannot obey GLM_FORCE_UNRESTRICTED_GENTYPE or GLM_FORCE_UNRESTRICTED_FLOAT. Remove it, and pass floats or doubles."
#endif

// ======== xfm/detail/glm/configuration.hpp ========
// What a program can ask GLM 1.0 about itself, as it holds for glm.hpp.

#define GLM_VERSION_MAJOR 1
#define GLM_VERSION_MINOR 0
#define GLM_VERSION_PATCH 3
#define GLM_VERSION_REVISION 0
#define GLM_VERSION 1000
#define GLM_MAKE_API_VERSION(variant, first, second, third) \
    ((variant) << 29U | (first) << 22U | (second) << 12U | (third))
#define GLM_VERSION_COMPLETE GLM_MAKE_API_VERSION(0, GLM_VERSION_MAJOR, GLM_VERSION_MINOR, GLM_VERSION_PATCH)
#define GLM_DISABLE 0
#define GLM_ENABLE 1
#define GLM_CLIP_CONTROL_ZO_BIT 1
#define GLM_CLIP_CONTROL_NO_BIT 2
#define GLM_CLIP_CONTROL_LH_BIT 4
#define GLM_CLIP_CONTROL_RH_BIT 8
#define GLM_CLIP_CONTROL_LH_ZO 5
#define GLM_CLIP_CONTROL_LH_NO 6
#define GLM_CLIP_CONTROL_RH_ZO 9
#define GLM_CLIP_CONTROL_RH_NO 10
#if defined(GLM_FORCE_LEFT_HANDED) && defined(GLM_FORCE_DEPTH_ZERO_TO_ONE)
#define GLM_CONFIG_CLIP_CONTROL GLM_CLIP_CONTROL_LH_ZO
#elif defined(GLM_FORCE_LEFT_HANDED)
#define GLM_CONFIG_CLIP_CONTROL GLM_CLIP_CONTROL_LH_NO
#elif defined(GLM_FORCE_DEPTH_ZERO_TO_ONE)
#define GLM_CONFIG_CLIP_CONTROL GLM_CLIP_CONTROL_RH_ZO
#else
#define GLM_CONFIG_CLIP_CONTROL GLM_CLIP_CONTROL_RH_NO
#endif
#define GLM_LENGTH_INT 1
#define GLM_LENGTH_SIZE_T 2
#if defined(GLM_FORCE_SIZE_T_LENGTH)
#define GLM_CONFIG_LENGTH_TYPE GLM_LENGTH_SIZE_T
#else
#define GLM_CONFIG_LENGTH_TYPE GLM_LENGTH_INT
#endif
#define GLM_SWIZZLE_DISABLED 0
#define GLM_SWIZZLE_OPERATOR 1
#define GLM_SWIZZLE_FUNCTION 2
#define GLM_CONFIG_SWIZZLE GLM_SWIZZLE_DISABLED
#define GLM_CTOR_INIT_DISABLE 0
#define GLM_CTOR_INITIALIZER_LIST 1
#define GLM_CTOR_INITIALISATION 2
#define GLM_CONFIG_CTOR_INIT GLM_CTOR_INIT_DISABLE
#define GLM_HIGHP 1
#define GLM_MEDIUMP 2
#define GLM_LOWP 3
#define GLM_CONFIG_PRECISION_BOOL GLM_HIGHP
#define GLM_CONFIG_PRECISION_INT GLM_HIGHP
#define GLM_CONFIG_PRECISION_UINT GLM_HIGHP
#define GLM_CONFIG_PRECISION_FLOAT GLM_HIGHP
#define GLM_CONFIG_PRECISION_DOUBLE GLM_HIGHP
#define GLM_CONFIG_NULLPTR GLM_ENABLE
#define GLM_CONFIG_CONSTEXP GLM_ENABLE
#define GLM_CONFIG_DEFAULTED_FUNCTIONS GLM_ENABLE
#define GLM_CONFIG_DEFAULTED_DEFAULT_CTOR GLM_ENABLE
#define GLM_CONFIG_XYZW_ONLY GLM_ENABLE
#define GLM_CONFIG_SIMD GLM_DISABLE
#define GLM_CONFIG_ALIGNED_GENTYPES GLM_DISABLE
#define GLM_CONFIG_ANONYMOUS_STRUCT GLM_DISABLE
#define GLM_CONFIG_UNRESTRICTED_GENTYPE GLM_DISABLE
#define GLM_CONFIG_UNRESTRICTED_FLOAT GLM_DISABLE

// What depends on a macro lives in a namespace named for it, so that files which differ can share a program.
#if defined(GLM_FORCE_LEFT_HANDED)
#define XFM_GLM_HAND lh
#else
#define XFM_GLM_HAND rh
#endif
#if defined(GLM_FORCE_DEPTH_ZERO_TO_ONE)
#define XFM_GLM_DEPTH zo
#else
#define XFM_GLM_DEPTH no
#endif
#define XFM_GLM_SPACE XFM_JOIN(XFM_GLM_HAND, XFM_GLM_DEPTH, XFM_ISA)

namespace glm::inline XFM_GLM_SPACE {

#if defined(GLM_FORCE_SIZE_T_LENGTH)
using length_t = decltype(sizeof(int));
#else
using length_t = int;
#endif

namespace detail {

inline constexpr xfm::clip_space configured = xfm::clip_space::opengl()
#if defined(GLM_FORCE_LEFT_HANDED)
                                                  .leftHanded()
#endif
#if defined(GLM_FORCE_DEPTH_ZERO_TO_ONE)
                                                  .zeroToOne()
#endif
    ;

} // namespace detail
} // namespace glm::inline XFM_GLM_SPACE

// ======== xfm/detail/glm/formulas.hpp ========
// What glm.hpp needs where GLM's result is not xfm's: it checks no argument, and normalises nothing.

namespace glm::inline XFM_GLM_SPACE::detail {

using xfm::detail::given, xfm::detail::integer, xfm::detail::number, xfm::detail::real, xfm::detail::same;

XFM_LEAF xfm::clip_space convention(bool leftHanded, bool zeroToOne) noexcept {
    xfm::clip_space clip = xfm::clip_space::opengl();
    clip.isLeftHanded = leftHanded;
    clip.isZeroToOne = zeroToOne;
    return clip;
}

// A perspective that scales x and y by `focal` and shifts them by `offset`. `stretch` is zFar / (zFar - zNear).
template <real T>
XFM_LEAF xfm::mat<T, 4, 4> lens(xfm::vec<T, 2> focal, xfm::vec<T, 2> offset, T zNear, T stretch,
                                xfm::clip_space clip) noexcept {
    const T forward = static_cast<T>(clip.forwardZ());
    const T depths = static_cast<T>(1 - clip.nearDepth()) * stretch;
    return {{focal.x, 0, 0, 0},
            {0, focal.y, 0, 0},
            {offset * -forward + 0, (depths + static_cast<T>(clip.nearDepth())) * forward, forward},
            {0, 0, -depths * zNear, 0}};
}

template <real T>
XFM_LEAF xfm::vec<T, 2> focalLengths(T fovy, T aspect) noexcept {
    const xfm::detail::sines half = xfm::detail::sinCos<double>(fovy * 0.5);
    return {half.cos / half.sin / aspect, half.cos / half.sin};
}

template <real T, class U>
XFM_LEAF xfm::mat<T, 4, 4> toWindow(const xfm::vec<U, 4>& rect, bool zeroToOne) noexcept {
    const xfm::vec<T, 4> r(rect);
    const T depth = zeroToOne ? 1 : T(0.5);
    return {{r.z / 2, 0, 0, 0}, {0, r.w / 2, 0, 0}, {0, 0, depth, 0}, {r.x + r.z / 2, r.y + r.w / 2, 1 - depth, 1}};
}

template <class T, int N>
XFM_LEAF xfm::vec<T, N> withXyz(const xfm::vec<T, N>& v, const xfm::vec<T, 3>& xyz) noexcept {
    if constexpr (N == 3) return xyz;
    else return {xyz, v.w};
}

// From the largest component, which comes out positive; with `wFirst`, from w wherever it is above a half.
template <real T>
XFM_FN xfm::basic_quat<T> quatFrom(const xfm::mat<T, 3, 3>& m, bool wFirst) noexcept {
    const auto& [x, y, z] = m.columns;
    // Row i is the quaternion times four times its component i.
    const xfm::vec<T, 4> rows[] = {{1 + x.x - y.y - z.z, x.y + y.x, z.x + x.z, y.z - z.y},
                                   {x.y + y.x, 1 + y.y - x.x - z.z, y.z + z.y, z.x - x.z},
                                   {z.x + x.z, y.z + z.y, 1 + z.z - x.x - y.y, x.y - y.x},
                                   {y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z}};
    int best = 3;
    for (int i = 0; i < 3 && !(wFirst && rows[3].w > 1); ++i)
        best = rows[i][i] > rows[best][best] || (wFirst && best == 3) ? i : best;
    return xfm::detail::asQuat(rows[best] / (2 * xfm::detail::root(rows[best][best])));
}

template <real T>
XFM_LEAF bool hasNoAngle(const xfm::vec<T, 2>& p) noexcept {
    return (xfm::max)(xfm::abs(p.x), xfm::abs(p.y)) <= xfm::detail::epsilon<T>;
}

// The first angle comes from the column that the last turn leaves alone, the second from the row that the first leaves
// alone, and the third from what remains. So at gimbal lock the third takes the whole turn, where toEuler's first does.
template <real T>
xfm::vec<T, 3> anglesOf(const xfm::mat<T, 4, 4>& m, xfm::euler_order order) noexcept {
    const xfm::detail::euler_axes axes = xfm::detail::axesOf(static_cast<int>(order));
    const int i = axes.first;
    const int j = axes.second;
    const int k = axes.other;
    const T s = static_cast<T>(axes.parity);
    const T first = axes.repeats ? xfm::atan(m[i][j], -s * m[i][k]) : xfm::atan(-s * m[k][j], m[k][k]);
    const T sine = xfm::sin(first);
    const T cosine = xfm::cos(first);
    const T across = cosine * m[j][j] + s * sine * m[j][k];
    if (axes.repeats) {
        return {first, xfm::atan(length(xfm::vec<T, 2>(m[j][i], m[k][i])), m[i][i]),
                xfm::atan(-s * cosine * m[k][j] - sine * m[k][k], across)};
    }
    const T way = order == xfm::euler_order::xyz ? -1 : 1; // decides only the sign of an exact half turn
    return {first, xfm::atan(s * m[k][i], length(xfm::vec<T, 2>(m[i][i], m[j][i]))),
            way * xfm::atan(way * s * cosine * m[i][j] + way * sine * m[i][k], across)};
}

// Of two signs, GLM calls scalars unequal, and components equal if their magnitudes are.
template <real T>
XFM_LEAF bool withinUlps(T a, T b, int ulps, bool isComponent) noexcept {
    using bits = xfm::detail::bits_of<T>;
    const auto x = __builtin_bit_cast(bits, a);
    const auto y = __builtin_bit_cast(bits, b);
    if (((x ^ y) & xfm::detail::signBit<T>) != 0) return isComponent && (x ^ y) == xfm::detail::signBit<T>;
    return ulps >= 0 && (x < y ? y - x : x - y) <= static_cast<bits>(ulps);
}

// The bits of an integer of any size, with zeros above them.
template <integer T>
XFM_LEAF unsigned long long bitsIn(T x) noexcept {
    return static_cast<unsigned long long>(x) & ~0ULL >> (64 - 8 * sizeof(T));
}

// Halves go away from zero.
template <int Bits, bool Signed, int N>
XFM_LEAF unsigned packFixed(const xfm::vec<float, N>& v) noexcept {
    const xfm::vec<int, N> steps(round(clamp(v, -int{Signed}, 1) * ((1 << (Bits - Signed)) - 1)));
    unsigned bits = 0;
    for (int i = 0; i < N; ++i) bits |= (static_cast<unsigned>(steps[i]) & ((1U << Bits) - 1)) << Bits * i;
    return bits;
}

// What make_vec3 and its kin read from doubles. GLM narrows any dvec3 without being asked, and xfm only this one.
template <class Wide, class Narrow>
struct narrowable : Wide {
    XFM_MEMBER narrowable(const Wide& value) noexcept : Wide(value) {}
    XFM_MEMBER operator Narrow() const noexcept { return Narrow(static_cast<const Wide&>(*this)); }
};

template <class X, class Narrow>
using as_read = xfm::detail::either<same<typename X::value_type, double>, narrowable<X, Narrow>, X>;

} // namespace glm::inline XFM_GLM_SPACE::detail

// ======== xfm/glm/types.hpp ========
// GLM's names for xfm's types.

// GLM includes these, and its users count on that.
#include <cassert>
#include <cfloat>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

namespace glm::inline XFM_GLM_SPACE {

/// GLM's qualifiers of precision, which change nothing here.
enum qualifier {
    packed_highp = 0,
    packed_mediump = 1,
    packed_lowp = 2,
    highp = packed_highp,
    mediump = packed_mediump,
    lowp = packed_lowp,
    defaultp = highp
};
using precision = qualifier;

/// xfm's types, with GLM's order of arguments.
template <int N, class T, qualifier = defaultp>
using vec = xfm::vec<T, N>;
template <int Cols, int Rows, class T, qualifier = defaultp>
using mat = xfm::mat<T, Cols, Rows>;
template <class T, qualifier = defaultp>
using qua = xfm::basic_quat<T>;
template <class T, qualifier = defaultp>
using tquat = qua<T>;

using xfm::uint;
using int8 = std::int8_t;
using int16 = std::int16_t;
using int32 = std::int32_t;
using int64 = std::int64_t;
using uint8 = std::uint8_t;
using uint16 = std::uint16_t;
using uint32 = std::uint32_t;
using uint64 = std::uint64_t;
using float32 = float;
using float64 = double;

#define XFM_VECTORS(prefix, T) \
    using prefix##2 = vec<2, T>; \
    using prefix##3 = vec<3, T>; \
    using prefix##4 = vec<4, T>
#define XFM_SIZED(name, T) \
    using name = T; \
    XFM_VECTORS(name##vec, T)
#define XFM_SHAPE(prefix, T, cols) \
    using prefix##cols = mat<cols, cols, T>; \
    using prefix##cols##x2 = mat<cols, 2, T>; \
    using prefix##cols##x3 = mat<cols, 3, T>; \
    using prefix##cols##x4 = mat<cols, 4, T>
#define XFM_REALS(prefix, T) \
    XFM_VECTORS(prefix##vec, T); \
    XFM_SHAPE(prefix##mat, T, 2); \
    XFM_SHAPE(prefix##mat, T, 3); \
    XFM_SHAPE(prefix##mat, T, 4); \
    using prefix##quat = qua<T>
#define XFM_FAMILY(prefix) \
    XFM_REALS(prefix, float); \
    XFM_REALS(prefix##d, double); \
    XFM_VECTORS(prefix##ivec, int); \
    XFM_VECTORS(prefix##uvec, unsigned); \
    XFM_VECTORS(prefix##bvec, bool)
#define XFM_TEMPLATES(n) \
    template <class T, qualifier = defaultp> \
    using tvec##n = vec<n, T>; \
    template <class T, qualifier = defaultp> \
    using tmat##n##x##n = mat<n, n, T>

XFM_VECTORS(ivec, int);
XFM_VECTORS(uvec, unsigned);
XFM_VECTORS(bvec, bool);
XFM_VECTORS(vec, float);
XFM_SHAPE(mat, float, 2);
XFM_SHAPE(mat, float, 3);
XFM_SHAPE(mat, float, 4);
using quat = qua<float>;
XFM_REALS(d, double);
XFM_FAMILY(highp_);
XFM_FAMILY(mediump_);
XFM_FAMILY(lowp_);
XFM_REALS(f, float);
XFM_REALS(f32, float);
XFM_REALS(f64, double);
using f32 = float;
using f64 = double;
XFM_SIZED(i8, int8);
XFM_SIZED(i16, int16);
XFM_SIZED(i32, int32);
XFM_SIZED(i64, int64);
XFM_SIZED(u8, uint8);
XFM_SIZED(u16, uint16);
XFM_SIZED(u32, uint32);
XFM_SIZED(u64, uint64);
XFM_TEMPLATES(2);
XFM_TEMPLATES(3);
XFM_TEMPLATES(4);

#undef XFM_VECTORS
#undef XFM_SIZED
#undef XFM_SHAPE
#undef XFM_REALS
#undef XFM_FAMILY
#undef XFM_TEMPLATES

} // namespace glm::inline XFM_GLM_SPACE

// ======== xfm/glm/core.hpp ========
// GLM's core. Where xfm's result differs, a wrapper gives GLM's. Each is more specialised than xfm's function, and so
// wins where a call finds both.

namespace glm::inline XFM_GLM_SPACE {

// As in GLM, a scalar of any type goes to the standard library.
using std::sin, std::cos, std::tan, std::asin, std::acos, std::atan, std::sinh, std::cosh, std::tanh, std::asinh,
    std::acosh, std::atanh, std::pow, std::exp, std::log, std::exp2, std::log2, std::sqrt, std::floor, std::ceil,
    std::round, std::trunc, std::fma, std::isnan, std::isinf;

using xfm::sin, xfm::cos, xfm::tan, xfm::asin, xfm::acos, xfm::atan, xfm::sinh, xfm::cosh, xfm::tanh, xfm::asinh,
    xfm::acosh, xfm::atanh, xfm::pow, xfm::exp, xfm::log, xfm::exp2, xfm::log2, xfm::sqrt, xfm::floor, xfm::ceil,
    xfm::round, xfm::trunc, xfm::fma, xfm::isnan, xfm::isinf, xfm::radians, xfm::degrees, xfm::inversesqrt, xfm::abs,
    xfm::sign, xfm::roundEven, xfm::fract, xfm::modf, xfm::min, xfm::max, xfm::clamp, xfm::mix, xfm::step,
    xfm::smoothstep, xfm::floatBitsToInt, xfm::floatBitsToUint, xfm::intBitsToFloat, xfm::uintBitsToFloat, xfm::frexp,
    xfm::ldexp, xfm::unpackUnorm2x16, xfm::unpackSnorm2x16, xfm::unpackUnorm4x8, xfm::unpackSnorm4x8,
    xfm::unpackHalf2x16, xfm::packDouble2x32, xfm::unpackDouble2x32, xfm::length, xfm::distance, xfm::dot, xfm::cross,
    xfm::normalize, xfm::faceforward, xfm::reflect, xfm::refract, xfm::matrixCompMult, xfm::outerProduct,
    xfm::transpose, xfm::determinant, xfm::inverse, xfm::lessThan, xfm::lessThanEqual, xfm::greaterThan,
    xfm::greaterThanEqual, xfm::equal, xfm::notEqual, xfm::any, xfm::all, xfm::not_, xfm::uaddCarry, xfm::umulExtended,
    xfm::imulExtended, xfm::bitfieldInsert, xfm::bitfieldReverse, xfm::bitCount, xfm::findLSB;

/// x - y * floor(x / y), rounded at each step: mod(1.0, 0.1) is 0, where xfm's is nearly 0.1.
template <detail::real T>
XFM_LEAF T mod(T x, T y) noexcept {
    return x - y * xfm::floor(x / y);
}

template <detail::real T, int N>
XFM_LEAF vec<N, T> mod(const vec<N, T>& x, const vec<N, T>& y) noexcept {
    return x - y * xfm::floor(x / y);
}

template <detail::real T, int N>
XFM_LEAF vec<N, T> mod(const vec<N, T>& x, T y) noexcept {
    return glm::mod(x, vec<N, T>(y));
}

/// The result has the type of a and b, integers too, and a bool selects.
template <detail::number T, detail::number U>
XFM_LEAF T mix(T a, T b, U t) noexcept {
    if constexpr (detail::same<U, bool>) return t ? b : a;
    else return static_cast<T>(xfm::mix<xfm::detail::either<detail::real<T>, T, U>>(a, b, t));
}

template <class T, int N, detail::same<bool> B>
    requires(!detail::real<T>)
XFM_LEAF vec<N, T> mix(const vec<N, T>& a, const vec<N, T>& b, B second) noexcept {
    return second ? b : a;
}

template <detail::real T, int N>
XFM_LEAF vec<N, T> mix(const vec<N, T>& a, const vec<N, T>& b, bool second) noexcept {
    return second ? b : a;
}

template <detail::integer T, int N, detail::real U>
XFM_LEAF vec<N, T> mix(const vec<N, T>& a, const vec<N, T>& b, U t) noexcept {
    return vec<N, T>(xfm::mix(vec<N, U>(a), vec<N, U>(b), t));
}

/// Ties go away from zero, where xfm's go to the even step.
template <class T = float>
XFM_FN unsigned packUnorm2x16(const vec2& v) noexcept {
    return detail::packFixed<16, false>(vec<2, T>(v));
}

template <class T = float>
XFM_FN unsigned packSnorm2x16(const vec2& v) noexcept {
    return detail::packFixed<16, true>(vec<2, T>(v));
}

template <class T = float>
XFM_FN unsigned packUnorm4x8(const vec4& v) noexcept {
    return detail::packFixed<8, false>(vec<4, T>(v));
}

template <class T = float>
XFM_FN unsigned packSnorm4x8(const vec4& v) noexcept {
    return detail::packFixed<8, true>(vec<4, T>(v));
}

template <class T = float>
XFM_FN unsigned packHalf2x16(const vec2& v) noexcept {
    const vec<2, T> pastTies = uintBitsToFloat(floatBitsToUint(vec<2, T>(v)) | 1);
    return xfm::packHalf2x16(xfm::mix(pastTies, v, xfm::isinf(vec<2, T>(v))));
}

/// GLM reads a negative number as unsigned here, against GLSL.
using xfm::bitfieldExtract, xfm::findMSB;

template <detail::integer T>
    requires(!xfm::detail::word<T>)
XFM_LEAF int findMSB(T x) noexcept {
    const unsigned long long bits = detail::bitsIn(x);
    const auto high = static_cast<unsigned>(bits >> 32);
    return high != 0 ? 32 + xfm::findMSB(high) : xfm::findMSB(static_cast<unsigned>(bits));
}

XFM_LEAF int findMSB(int x) noexcept { return xfm::findMSB(static_cast<unsigned>(x)); }

template <int N>
XFM_FN vec<N, int> findMSB(const vec<N, int>& x) noexcept {
    return xfm::findMSB(vec<N, unsigned>(x));
}

template <detail::same<int> T = int>
XFM_FN int bitfieldExtract(int x, int offset, int bits) noexcept {
    return static_cast<T>(xfm::bitfieldExtract(static_cast<unsigned>(x), offset, bits));
}

template <detail::integer T>
    requires(!xfm::detail::word<T>)
XFM_FN T bitfieldExtract(T x, int offset, int bits) noexcept {
    const unsigned long long mask = bits >= 64 ? ~0ULL : (1ULL << bits) - 1;
    return static_cast<T>(static_cast<unsigned long long>(x >> (offset & 63)) & mask);
}

template <int N>
XFM_FN vec<N, int> bitfieldExtract(const vec<N, int>& x, int offset, int bits) noexcept {
    return vec<N, int>(xfm::bitfieldExtract(vec<N, unsigned>(x), offset, bits));
}

/// GLM's gives y - x, and programs may have made up for that. Unqualified, this makes the call ambiguous.
template <int N>
void usubBorrow(const vec<N, uint>& x, const vec<N, uint>& y, vec<N, uint>& borrow)
    XFM_REFUSED("call xfm::usubBorrow, which gives x - y");

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::mod, glm::mix, glm::packUnorm2x16, glm::packSnorm2x16, glm::packUnorm4x8, glm::packSnorm4x8,
    glm::packHalf2x16, glm::findMSB, glm::bitfieldExtract, glm::usubBorrow;
} // namespace xfm::detail::storage

// ======== xfm/glm/cameras.hpp ========
// The cameras of GLM's matrix_transform extension. Unlike xfm's, they take any argument, such as a negative fovy.

namespace glm::inline XFM_GLM_SPACE {

#define XFM_PROJECTIONS(leftHanded, zeroToOne, ...) \
    template <detail::real T> \
    XFM_HOT mat<4, 4, T> frustum##__VA_ARGS__(T left, T right, T bottom, T top, T zNear, T zFar) noexcept { \
        const vec<2, T> size(right - left, top - bottom); \
        return detail::lens(2 * zNear / size, vec<2, T>(right + left, top + bottom) / size, zNear, \
                            zFar / (zFar - zNear), detail::convention(leftHanded, zeroToOne)); \
    } \
    template <detail::real T> \
    XFM_HOT mat<4, 4, T> perspective##__VA_ARGS__(T fovy, T aspect, T zNear, T zFar) noexcept { \
        return detail::lens(detail::focalLengths(fovy, aspect), {}, zNear, zFar / (zFar - zNear), \
                            detail::convention(leftHanded, zeroToOne)); \
    } \
    template <detail::real T> \
    XFM_HOT mat<4, 4, T> perspectiveFov##__VA_ARGS__(T fovy, T width, T height, T zNear, T zFar) noexcept { \
        return glm::perspective##__VA_ARGS__(fovy, width / height, zNear, zFar); \
    } \
    template <detail::real T> \
    XFM_HOT mat<4, 4, T> infinitePerspective##__VA_ARGS__(T fovy, T aspect, T zNear) noexcept { \
        return detail::lens(detail::focalLengths(fovy, aspect), {}, zNear, T(1), \
                            detail::convention(leftHanded, zeroToOne)); \
    } \
    template <detail::real T> \
    XFM_HOT mat<4, 4, T> ortho##__VA_ARGS__(T left, T right, T bottom, T top, T zNear, T zFar) noexcept { \
        return xfm::ortho<T>(left, right, bottom, top, zNear, zFar, detail::convention(leftHanded, zeroToOne)); \
    }

// The suffix comes last and may be left out, because MSVC warns about an empty argument.
/// What a name's suffix leaves open, the GLM_FORCE_ macros choose.
XFM_PROJECTIONS(detail::configured.isLeftHanded, detail::configured.isZeroToOne)
XFM_PROJECTIONS(true, detail::configured.isZeroToOne, LH)
XFM_PROJECTIONS(false, detail::configured.isZeroToOne, RH)
XFM_PROJECTIONS(detail::configured.isLeftHanded, true, ZO)
XFM_PROJECTIONS(detail::configured.isLeftHanded, false, NO)
XFM_PROJECTIONS(true, true, LH_ZO)
XFM_PROJECTIONS(true, false, LH_NO)
XFM_PROJECTIONS(false, true, RH_ZO)
XFM_PROJECTIONS(false, false, RH_NO)

#undef XFM_PROJECTIONS

/// It negates z, whatever the macros.
template <detail::real T>
XFM_HOT mat<4, 4, T> ortho(T left, T right, T bottom, T top) noexcept {
    return xfm::ortho<T>(left, right, bottom, top);
}

#define XFM_LOOK_AT(name, Scalar, leftHanded) \
    template <detail::same<Scalar> T = Scalar> \
    XFM_HOT mat<4, 4, T> name(const vec<3, Scalar>& eye, const vec<3, Scalar>& target, \
                              const vec<3, Scalar>& up) noexcept { \
        return xfm::lookAt<T>(eye, target, up, detail::convention(leftHanded, false)); \
    }

/// World to eye space. One for each scalar, which is more specialised than xfm's.
XFM_LOOK_AT(lookAt, float, detail::configured.isLeftHanded)
XFM_LOOK_AT(lookAt, double, detail::configured.isLeftHanded)
XFM_LOOK_AT(lookAtLH, float, true)
XFM_LOOK_AT(lookAtLH, double, true)
XFM_LOOK_AT(lookAtRH, float, false)
XFM_LOOK_AT(lookAtRH, double, false)

#undef XFM_LOOK_AT

#define XFM_WINDOWS(zeroToOne, ...) \
    template <detail::real T, class U> \
    XFM_FN vec<3, T> project##__VA_ARGS__(const vec<3, T>& p, const mat<4, 4, T>& model, const mat<4, 4, T>& proj, \
                                          const vec<4, U>& rect) noexcept { \
        const vec<3, T> ndc = perspectiveDivide(proj * (model * vec<4, T>(p, 1))); \
        return transformPoint(detail::toWindow<T>(rect, zeroToOne), ndc); \
    } \
    template <detail::real T, class U> \
    XFM_FN vec<3, T> unProject##__VA_ARGS__(const vec<3, T>& window, const mat<4, 4, T>& model, \
                                            const mat<4, 4, T>& proj, const vec<4, U>& rect) noexcept { \
        return projectPoint(inverse(proj * model), \
                            transformPoint(inverse(detail::toWindow<T>(rect, zeroToOne)), window)); \
    }

/// Object to window space and back, with y from the bottom. Any matrices will do.
XFM_WINDOWS(detail::configured.isZeroToOne)
XFM_WINDOWS(true, ZO)
XFM_WINDOWS(false, NO)

#undef XFM_WINDOWS

/// Goes before a projection, and makes the region of this size around `center` fill the view. The identity for no size.
template <detail::real T, class U>
XFM_FN mat<4, 4, T> pickMatrix(const vec<2, T>& center, const vec<2, T>& size, const vec<4, U>& rect) noexcept {
    if (!(size.x > 0 && size.y > 0)) return mat<4, 4, T>(1);
    return inverse(detail::toWindow<T>(vec<4, T>(center - size / 2, size), true)) * detail::toWindow<T>(rect, true);
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::lookAt, glm::lookAtLH, glm::lookAtRH, glm::project, glm::projectZO, glm::projectNO, glm::unProject,
    glm::unProjectZO, glm::unProjectNO, glm::pickMatrix;
} // namespace xfm::detail::storage

// ======== xfm/glm/pointers.hpp ========
// GLM's type_ptr and matrix_access extensions.

namespace glm::inline XFM_GLM_SPACE {

/// The first scalar of a vector, a matrix or a quaternion. The rest follow it.
template <xfm::detail::packed X>
XFM_LEAF const typename X::value_type* value_ptr(const X& x) noexcept {
    return x.data();
}

template <xfm::detail::packed X>
XFM_LEAF typename X::value_type* value_ptr(X& x) noexcept {
    return x.data();
}

#define XFM_MAKE(name, ...) \
    template <detail::number T> \
    XFM_FN auto make_##name(const T* scalars) noexcept { \
        return detail::as_read<__VA_ARGS__, name>(xfm::load<__VA_ARGS__>(scalars)); \
    }

/// From scalars in storage order. What is read from doubles is a double type that also converts to its float twin.
XFM_MAKE(vec2, vec<2, T>)
XFM_MAKE(vec3, vec<3, T>)
XFM_MAKE(vec4, vec<4, T>)
XFM_MAKE(quat, qua<T>)
XFM_MAKE(mat2, mat<2, 2, T>)
XFM_MAKE(mat3, mat<3, 3, T>)
XFM_MAKE(mat4, mat<4, 4, T>)
XFM_MAKE(mat2x2, mat<2, 2, T>)
XFM_MAKE(mat2x3, mat<2, 3, T>)
XFM_MAKE(mat2x4, mat<2, 4, T>)
XFM_MAKE(mat3x2, mat<3, 2, T>)
XFM_MAKE(mat3x3, mat<3, 3, T>)
XFM_MAKE(mat3x4, mat<3, 4, T>)
XFM_MAKE(mat4x2, mat<4, 2, T>)
XFM_MAKE(mat4x3, mat<4, 3, T>)
XFM_MAKE(mat4x4, mat<4, 4, T>)

#undef XFM_MAKE

using xfm::row;

/// Column i of m, and a copy of m with another row or column i.
template <class T, int C, int R, xfm::detail::subscript Index>
XFM_FN vec<R, T> column(const mat<C, R, T>& m, Index i) noexcept {
    return m[i];
}

template <class T, int C, int R, xfm::detail::subscript Index>
XFM_FN mat<C, R, T> column(mat<C, R, T> m, Index i, const detail::given<vec<R, T>>& values) noexcept {
    m[i] = values;
    return m;
}

template <class T, int C, int R, xfm::detail::subscript Index>
XFM_FN mat<C, R, T> row(mat<C, R, T> m, Index i, const detail::given<vec<C, T>>& values) noexcept {
    for (int c = 0; c < C; ++c) m[c][i] = values[c];
    return m;
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::row;
} // namespace xfm::detail::storage

// The same with a matrix or a quaternion. xfm has none of these names, so none of its calls changes.
namespace xfm {
using glm::value_ptr, glm::column;
} // namespace xfm

// ======== xfm/glm/constants.hpp ========
// GLM's constants, and its epsilon and norm extensions.

namespace glm::inline XFM_GLM_SPACE {

#define XFM_NUMBER(name, value) \
    template <class T> \
    XFM_LEAF T name() noexcept { \
        return T(value); \
    }

/// A constant as a T, as in `pi<float>()`.
XFM_NUMBER(zero, 0)
XFM_NUMBER(one, 1)
XFM_NUMBER(pi, xfm::pi<double>)
XFM_NUMBER(two_pi, 2 * xfm::pi<double>)
XFM_NUMBER(tau, 2 * xfm::pi<double>)
XFM_NUMBER(half_pi, xfm::pi<double> / 2)
XFM_NUMBER(quarter_pi, xfm::pi<double> / 4)
XFM_NUMBER(three_over_two_pi, 1.5 * xfm::pi<double>)
XFM_NUMBER(one_over_pi, 1 / xfm::pi<double>)
XFM_NUMBER(one_over_two_pi, 0.5 / xfm::pi<double>)
XFM_NUMBER(two_over_pi, 2 / xfm::pi<double>)
XFM_NUMBER(four_over_pi, 4 / xfm::pi<double>)
XFM_NUMBER(third, 1. / 3)
XFM_NUMBER(two_thirds, 2. / 3)
XFM_NUMBER(root_pi, 1.7724538509055159)
XFM_NUMBER(two_over_root_pi, 1.1283791670955126)
XFM_NUMBER(root_half_pi, 1.2533141373155001)
XFM_NUMBER(root_two_pi, 2.5066282746310002)
XFM_NUMBER(root_ln_four, 1.1774100225154747)
XFM_NUMBER(one_over_root_two, 0.7071067811865476)
XFM_NUMBER(root_two, 1.4142135623730951)
XFM_NUMBER(root_three, 1.7320508075688772)
XFM_NUMBER(root_five, 2.23606797749979)
XFM_NUMBER(e, 2.718281828459045)
XFM_NUMBER(euler, 0.5772156649015329)
XFM_NUMBER(ln_two, 0.6931471805599453)
XFM_NUMBER(ln_ten, 2.302585092994046)
XFM_NUMBER(ln_ln_two, -0.36651292058166435)
XFM_NUMBER(golden_ratio, 1.618033988749895)
XFM_NUMBER(cos_one_over_two, 0.8775825618903728)

#undef XFM_NUMBER

template <detail::real T>
XFM_LEAF T epsilon() noexcept {
    return xfm::detail::epsilon<T>;
}

/// Of a matrix or a quaternion.
template <class X>
XFM_LEAF X identity() noexcept {
    return X::identity();
}

#define XFM_WITHIN(name, scalar, vector, takesIntegers) \
    template <detail::real T> \
    XFM_LEAF bool name(T a, T b, detail::given<T> tolerance) noexcept { \
        return xfm::abs(a - b) scalar tolerance; \
    } \
    template <detail::real T, int N, xfm::detail::operand<T, N> E> \
        requires(takesIntegers || !detail::integer<E>) \
    XFM_FN vec<N, bool> name(const vec<N, T>& a, const vec<N, T>& b, const E& tolerance) noexcept { \
        return vector(xfm::abs(a - b), vec<N, T>(tolerance)); \
    } \
    template <class T> \
    XFM_FN bvec4 name(const qua<T>& a, const qua<T>& b, detail::given<T> tolerance) noexcept { \
        return glm::name(xfm::detail::asVector(a), xfm::detail::asVector(b), tolerance); \
    }

/// Whether components differ by less than the tolerance. For `equal`, by no more than it.
XFM_WITHIN(epsilonEqual, <, lessThan, true)
XFM_WITHIN(epsilonNotEqual, >=, greaterThanEqual, true)
XFM_WITHIN(equal, <=, lessThanEqual, false)
XFM_WITHIN(notEqual, >, greaterThan, false)

#undef XFM_WITHIN

/// An integer is no tolerance: it counts the numbers from one to the other, their units in the last place.
template <detail::real T, detail::integer I>
XFM_LEAF bool equal(T a, T b, I ulps) noexcept {
    return detail::withinUlps(a, b, static_cast<int>(ulps), false);
}

template <detail::real T, int N>
XFM_FN vec<N, bool> equal(const vec<N, T>& a, const vec<N, T>& b, const vec<N, int>& ulps) noexcept {
    return xfm::detail::byComponent([](T p, T q, int most) { return detail::withinUlps(p, q, most, true); }, a, b,
                                    ulps);
}

template <detail::real T, int N, detail::integer I>
XFM_FN vec<N, bool> equal(const vec<N, T>& a, const vec<N, T>& b, const I& ulps) noexcept {
    return glm::equal(a, b, vec<N, int>(ulps));
}

template <detail::real T, detail::integer I>
XFM_LEAF bool notEqual(T a, T b, I ulps) noexcept {
    return !glm::equal(a, b, ulps);
}

template <detail::real T, int N, class I>
    requires(detail::integer<I> || detail::same<I, vec<N, int>>)
XFM_FN vec<N, bool> notEqual(const vec<N, T>& a, const vec<N, T>& b, const I& ulps) noexcept {
    return not_(glm::equal(a, b, ulps));
}

/// Squared lengths and distances, and other norms.
template <detail::real T>
XFM_LEAF T length2(T x) noexcept {
    return x * x;
}

template <detail::real T, int N>
XFM_LEAF T length2(const vec<N, T>& v) noexcept {
    return dot(v, v);
}

template <class T>
XFM_LEAF T length2(const qua<T>& q) noexcept {
    return dot(q, q);
}

template <detail::real T>
XFM_LEAF T distance2(T a, T b) noexcept {
    return glm::length2(b - a);
}

template <detail::real T, int N>
XFM_LEAF T distance2(const vec<N, T>& a, const vec<N, T>& b) noexcept {
    return glm::length2(b - a);
}

template <detail::real T>
XFM_FN T l1Norm(const vec<3, T>& a, const vec<3, T>& b = {}) noexcept {
    return dot(xfm::abs(a - b), vec<3, T>(1));
}

template <detail::real T>
XFM_FN T l2Norm(const vec<3, T>& a, const vec<3, T>& b = {}) noexcept {
    return distance(a, b);
}

template <detail::real T>
XFM_FN T lMaxNorm(const vec<3, T>& a, const vec<3, T>& b = {}) noexcept {
    return xfm::detail::largestMagnitude(a - b);
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::epsilonEqual, glm::epsilonNotEqual, glm::equal, glm::notEqual, glm::distance2, glm::l1Norm, glm::l2Norm,
    glm::lMaxNorm;
} // namespace xfm::detail::storage

// The same with a matrix or a quaternion. xfm has none of these names, so none of its calls changes.
namespace xfm {
using glm::length2;
} // namespace xfm

// ======== xfm/glm/quaternions.hpp ========
// GLM's quaternion extensions.

namespace glm::inline XFM_GLM_SPACE {

using xfm::angle, xfm::axis, xfm::conjugate, xfm::rotate, xfm::slerp, xfm::toMat3, xfm::toMat4;

/// The axis is taken as it is, so one of another length gives no rotation.
template <detail::real T>
XFM_HOT qua<T> angleAxis(T angle, const vec<3, T>& axis) noexcept {
    const xfm::detail::sines half = xfm::detail::sinCos<T>(angle * 0.5);
    return xfm::detail::asQuat(vec<4, T>(axis * half.sin, half.cos));
}

/// Between rotations and matrices. quat_cast checks nothing, and makes the largest component positive.
template <class T>
XFM_HOT mat<3, 3, T> mat3_cast(const qua<T>& q) noexcept {
    return xfm::toMat3(q);
}

template <class T>
XFM_HOT mat<4, 4, T> mat4_cast(const qua<T>& q) noexcept {
    return xfm::toMat4(q);
}

template <class T, int N>
    requires(N > 2)
XFM_FN qua<T> quat_cast(const mat<N, N, T>& m) noexcept {
    return detail::quatFrom(mat<3, 3, T>(m), false);
}

template <class T>
XFM_FN qua<T> toQuat(const mat<3, 3, T>& m) noexcept {
    return glm::quat_cast(m);
}

template <class T>
XFM_FN qua<T> toQuat(const mat<4, 4, T>& m) noexcept {
    return glm::quat_cast(m);
}

template <class T = float, qualifier = defaultp>
XFM_FN qua<T> quat_identity() noexcept {
    return qua<T>::identity();
}

/// The arc from a to b as they are, which may be the longer way. `lerp` is the chord, and is not normalised.
template <class T>
[[nodiscard]] qua<T> mix(const qua<T>& a, const qua<T>& b, detail::given<T> t) noexcept {
    const T cosine = dot(a, b);
    if (cosine > 1 - glm::epsilon<T>()) return a * (1 - t) + b * t;
    const T arc = xfm::acos(cosine);
    return (a * xfm::sin((1 - t) * arc) + b * xfm::sin(t * arc)) / xfm::sin(arc);
}

template <class T>
XFM_FN qua<T> lerp(const qua<T>& a, const qua<T>& b, detail::given<T> t) noexcept {
    return a * (1 - t) + b * t;
}

/// Products: of two rotations, of q and a turn about an axis of any length, and of q and a vector.
template <class T>
XFM_HOT qua<T> cross(const qua<T>& a, const qua<T>& b) noexcept {
    return a * b;
}

template <class T>
XFM_FN qua<T> rotate(const qua<T>& q, detail::given<T> angle, const vec<3, T>& axis) noexcept {
    return q * xfm::angleAxis(angle, axis);
}

template <class T, int N>
    requires(N > 2)
XFM_HOT vec<N, T> rotate(const qua<T>& q, const vec<N, T>& v) noexcept {
    return detail::withXyz(v, q * v.xyz());
}

template <class T>
XFM_HOT vec<4, T> operator*(const qua<T>& q, const vec<4, T>& v) noexcept {
    return glm::rotate(q, v);
}

template <class T, int N>
    requires(N > 2)
XFM_HOT vec<N, T> operator*(const vec<N, T>& v, const qua<T>& q) noexcept {
    return glm::rotate(inverse(q), v);
}

/// The smallest rotation between two unit vectors. Between opposite ones it turns about cross(z, from), or cross(x,
/// from).
template <detail::real T>
XFM_FN qua<T> rotation(const vec<3, T>& from, const vec<3, T>& to) noexcept {
    const T cosine = dot(from, to);
    if (cosine >= 1 - glm::epsilon<T>()) return qua<T>::identity();
    if (cosine < glm::epsilon<T>() - 1) {
        const bool alongZ = from.x * from.x + from.y * from.y < glm::epsilon<T>();
        return xfm::angleAxis(xfm::pi<T>, cross(alongZ ? vec<3, T>(1, 0, 0) : vec<3, T>(0, 0, 1), from));
    }
    return xfm::detail::asQuat(vec<4, T>(cross(from, to), 1 + cosine) / xfm::sqrt(2 + 2 * cosine));
}

/// The orientation of a camera that looks along the unit `direction`. Along `up`, as in GLM, the result is not a unit
/// quaternion.
template <detail::real T>
XFM_FN qua<T> quatLookAtRH(const vec<3, T>& direction, const vec<3, T>& up) noexcept {
    const vec<3, T> side = cross(direction, up);
    const vec<3, T> right = side / xfm::sqrt((xfm::max)(dot(side, side), T(1e-5)));
    return glm::quat_cast(mat<3, 3, T>(right, cross(right, direction), -direction));
}

template <detail::real T>
XFM_FN qua<T> quatLookAtLH(const vec<3, T>& direction, const vec<3, T>& up) noexcept {
    return glm::quatLookAtRH(-direction, up);
}

template <detail::real T>
XFM_FN qua<T> quatLookAt(const vec<3, T>& direction, const vec<3, T>& up) noexcept {
    return glm::quatLookAtRH(detail::configured.isLeftHanded ? -direction : direction, up);
}

/// The turns about x, y and z of q = Rz Ry Rx. At gimbal lock the pitch takes the whole turn.
template <class T>
[[nodiscard]] T pitch(const qua<T>& q) noexcept {
    const vec<2, T> p(q.w * q.w - q.x * q.x - q.y * q.y + q.z * q.z, 2 * (q.y * q.z + q.w * q.x));
    return detail::hasNoAngle(p) ? 2 * xfm::atan(q.x, q.w) : xfm::atan(p.y, p.x);
}

template <class T>
[[nodiscard]] T yaw(const qua<T>& q) noexcept {
    return xfm::asin(xfm::clamp<T>(2 * (q.w * q.y - q.x * q.z), -1, 1));
}

template <class T>
[[nodiscard]] T roll(const qua<T>& q) noexcept {
    const vec<2, T> p(q.w * q.w + q.x * q.x - q.y * q.y - q.z * q.z, 2 * (q.x * q.y + q.w * q.z));
    return detail::hasNoAngle(p) ? 0 : xfm::atan(p.y, p.x);
}

template <class T>
[[nodiscard]] vec<3, T> eulerAngles(const qua<T>& q) noexcept {
    return {glm::pitch(q), glm::yaw(q), glm::roll(q)};
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::angleAxis, glm::rotate, glm::operator*, glm::rotation, glm::quatLookAt, glm::quatLookAtLH, glm::quatLookAtRH;
} // namespace xfm::detail::storage

// The same with a matrix or a quaternion. xfm has none of these names, so none of its calls changes.
namespace xfm {
using glm::mat3_cast, glm::mat4_cast, glm::quat_cast, glm::lerp, glm::eulerAngles, glm::pitch, glm::yaw, glm::roll;
} // namespace xfm

// ======== xfm/glm/transforms.hpp ========
// GLM's transform, matrix_inverse, euler_angles, rotate_vector and matrix_decompose extensions.

namespace glm::inline XFM_GLM_SPACE {

using xfm::inverseTranspose, xfm::orthonormalize, xfm::scale, xfm::translate;

/// GLM forgets the transpose at this one size.
template <detail::real T>
XFM_HOT mat<2, 2, T> inverseTranspose(const mat<2, 2, T>& m) noexcept {
    return inverse(m);
}

/// It takes m's last row for (0, ..., 0, 1), whatever it is.
template <class T>
XFM_HOT mat<3, 3, T> affineInverse(const mat<3, 3, T>& m) noexcept {
    return xfm::affineInverse(mat<3, 3, T>(mat<3, 2, T>(m)));
}

template <class T>
XFM_HOT mat<4, 4, T> affineInverse(const mat<4, 4, T>& m) noexcept {
    return xfm::affineInverse(fromBasis(m[0].xyz(), m[1].xyz(), m[2].xyz(), m[3].xyz()));
}

#define XFM_ABOUT(A) \
    template <detail::real T> \
    XFM_HOT mat<4, 4, T> eulerAngle##A(T angle) noexcept { \
        return xfm::rotate##A(angle); \
    } \
    template <detail::real T, int N> \
        requires(N > 2) \
    XFM_HOT vec<N, T> rotate##A(const vec<N, T>& v, detail::given<T> angle) noexcept { \
        return detail::withXyz(v, transformVector(xfm::rotate##A(angle), v.xyz())); \
    }
#define XFM_ABOUT_TWO(A, B) \
    template <detail::real T> \
    XFM_FN mat<4, 4, T> eulerAngle##A##B(T first, T second) noexcept { \
        return xfm::rotate##B(xfm::rotate##A(first), second); \
    }
#define XFM_ABOUT_THREE(name, order) \
    template <detail::real T> \
    XFM_FN mat<4, 4, T> eulerAngle##name(T first, T second, T third) noexcept { \
        return xfm::toMat4(xfm::fromEuler(vec<3, T>(first, second, third), xfm::euler_order::order)); \
    } \
    template <detail::real T> \
    void extractEulerAngle##name(const mat<4, 4, T>& m, T& first, T& second, T& third) noexcept { \
        const vec<3, T> angles = detail::anglesOf(m, xfm::euler_order::order); \
        first = angles.x; \
        second = angles.y; \
        third = angles.z; \
    }

/// The product of the turns about the named axes, in that order, and its angles; and a vector turned about one axis.
XFM_ABOUT(X)
XFM_ABOUT(Y)
XFM_ABOUT(Z)
XFM_ABOUT_TWO(X, Y)
XFM_ABOUT_TWO(X, Z)
XFM_ABOUT_TWO(Y, X)
XFM_ABOUT_TWO(Y, Z)
XFM_ABOUT_TWO(Z, X)
XFM_ABOUT_TWO(Z, Y)
XFM_ABOUT_THREE(XYZ, xyz)
XFM_ABOUT_THREE(XZY, xzy)
XFM_ABOUT_THREE(YXZ, yxz)
XFM_ABOUT_THREE(YZX, yzx)
XFM_ABOUT_THREE(ZXY, zxy)
XFM_ABOUT_THREE(ZYX, zyx)
XFM_ABOUT_THREE(XYX, xyx)
XFM_ABOUT_THREE(XZX, xzx)
XFM_ABOUT_THREE(YXY, yxy)
XFM_ABOUT_THREE(YZY, yzy)
XFM_ABOUT_THREE(ZXZ, zxz)
XFM_ABOUT_THREE(ZYZ, zyz)

#undef XFM_ABOUT
#undef XFM_ABOUT_TWO
#undef XFM_ABOUT_THREE

template <detail::real T>
XFM_FN mat<4, 4, T> yawPitchRoll(T aboutY, T aboutX, T aboutZ) noexcept {
    return glm::eulerAngleYXZ(aboutY, aboutX, aboutZ);
}

template <detail::real T>
XFM_FN mat<4, 4, T> orientate4(const vec<3, T>& angles) noexcept {
    return glm::yawPitchRoll(angles.z, angles.x, angles.y);
}

template <detail::real T>
XFM_FN mat<3, 3, T> orientate3(const vec<3, T>& angles) noexcept {
    return mat<3, 3, T>(glm::orientate4(angles));
}

/// A vector turned in the plane, or about an axis of any length.
template <detail::real T>
XFM_HOT vec<2, T> rotate(const vec<2, T>& v, detail::given<T> angle) noexcept {
    return transformVector(xfm::rotate<T>(angle), v);
}

template <detail::real T, int N>
    requires(N > 2)
XFM_HOT vec<N, T> rotate(const vec<N, T>& v, detail::given<T> angle, const vec<3, T>& axis) noexcept {
    return detail::withXyz(v, transformVector(xfm::rotate(angle, axis), v.xyz()));
}

/// Along the arc between two unit vectors.
template <detail::real T>
[[nodiscard]] vec<3, T> slerp(const vec<3, T>& a, const vec<3, T>& b, detail::given<T> t) noexcept {
    return glm::mix(xfm::detail::asQuat(vec<4, T>(a, 0)), xfm::detail::asQuat(vec<4, T>(b, 0)), t).xyz();
}

/// The turn that takes the unit `up` to the unit `normal`.
template <detail::real T>
XFM_FN mat<4, 4, T> orientation(const vec<3, T>& normal, const vec<3, T>& up) noexcept {
    return xfm::toMat4(xfm::rotationBetween(up, normal));
}

/// The parts of m. A mirror negates all three scales, and `skew` is (yz, xz, xy). As in GLM it is false, and sets
/// nothing, where the determinant is below epsilon; xfm::decompose takes any scale.
template <detail::real T>
XFM_DEVICE constexpr bool decompose(const mat<4, 4, T>& m, vec<3, T>& scales, qua<T>& turn, vec<3, T>& translation,
                                    vec<3, T>& skew, vec<4, T>& lastRow) noexcept {
    if (xfm::abs(m[3].w) < glm::epsilon<T>()) return false;
    const mat<4, 4, T> whole = m / m[3].w;
    const mat<4, 4, T> model{mat<4, 3, T>(whole)};
    const T volume = determinant(model);
    if (xfm::abs(volume) < glm::epsilon<T>()) return false;
    const xfm::basic_decomposition<T> parts = xfm::decompose(xfm::scale(model, vec<3, T>(xfm::sign(volume))));
    scales = parts.scale * xfm::sign(volume);
    turn = detail::quatFrom(xfm::toMat3(parts.rotation), true);
    translation = parts.translation;
    skew = {parts.shear.z, parts.shear.y, parts.shear.x};
    lastRow = xfm::row(whole, 3) * inverse(model);
    return true;
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::rotate, glm::rotateX, glm::rotateY, glm::rotateZ, glm::slerp, glm::orientation, glm::orientate3,
    glm::orientate4, glm::decompose;
} // namespace xfm::detail::storage

// ======== xfm/glm/everyday.hpp ========
// All of glm.hpp that needs no heavy standard header. <glm/glm.hpp> and most of its siblings lead here.

// ======== xfm/detail/glm/text.hpp ========
// The pieces of glm::to_string.

#include <cstdio>
#include <string>

namespace glm::inline XFM_GLM_SPACE::detail {

template <class T>
std::string typePrefix() {
    if constexpr (real<T>) return same<T, float> ? "" : "d";
    else if constexpr (same<T, bool>) return "b";
    else
        return std::string(static_cast<T>(-1) > 0 ? "u" : "i")
            .append(sizeof(T) == 4 ? "" : std::to_string(8 * sizeof(T)));
}

template <class T>
std::string digitsOf(T x) {
    if constexpr (same<T, bool>) return x ? "true" : "false";
    else if constexpr (integer<T>) return std::to_string(x);
    else {
        char digits[320]; // the largest double has 309 before its point
        std::snprintf(digits, sizeof digits, "%f", static_cast<double>(x));
        return digits;
    }
}

template <class T, int N>
std::string listed(const xfm::vec<T, N>& v) {
    std::string text;
    for (int i = 0; i < N; ++i) text.append(i == 0 ? "(" : ", ").append(digitsOf(v[i]));
    return text.append(")");
}

} // namespace glm::inline XFM_GLM_SPACE::detail

// ======== xfm/glm/strings.hpp ========
// GLM's string_cast extension.

namespace glm::inline XFM_GLM_SPACE {

/// In GLM's form: vec2(1.000000, 2.000000), a matrix by columns, and a quaternion with w first.
template <class T, int N>
[[nodiscard]] std::string to_string(const vec<N, T>& v) {
    return detail::typePrefix<T>().append("vec").append(std::to_string(N)).append(detail::listed(v));
}

template <class T, int C, int R>
[[nodiscard]] std::string to_string(const mat<C, R, T>& m) {
    std::string text =
        detail::typePrefix<T>().append("mat").append(std::to_string(C)).append("x").append(std::to_string(R));
    for (int c = 0; c < C; ++c) text.append(c == 0 ? "(" : ", ").append(detail::listed(m[c]));
    return text.append(")");
}

template <class T>
[[nodiscard]] std::string to_string(const qua<T>& q) {
    const std::string xyz = detail::listed(q.xyz());
    return detail::typePrefix<T>()
        .append("quat(")
        .append(detail::digitsOf(q.w))
        .append(", {")
        .append(xyz, 1, xyz.size() - 2)
        .append("})");
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call finds it too, as in GLM. xfm has no such name, so none of its calls changes.
namespace xfm {
using glm::to_string;
} // namespace xfm

// ======== xfm/glm.hpp ========
// `namespace glm` on xfm's types, for a file that does not include GLM itself. What compiles gives GLM's result on
// ordinary input, and obeys GLM_FORCE_DEPTH_ZERO_TO_ONE and GLM_FORCE_LEFT_HANDED. Calls of xfm:: stay as they are.

#endif
