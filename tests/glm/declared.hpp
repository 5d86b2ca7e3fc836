// Calls a function of GLM's on seeded arguments, ordinary and odd, and prints the results. declared.py writes the
// calls. The arguments come from plain arithmetic, so GLM and the drop-in get the same bits.
#pragma once

#include <glm/ext.hpp>
#include <glm/gtx/matrix_transform_2d.hpp>
#include <glm/gtx/type_aligned.hpp>

#include <array>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>
#include <type_traits>

namespace declared {

inline constexpr int samples = 120;
inline constexpr double quarterTurn = 1.5707963267948966;

using four = std::array<double, 4>;
using square = std::array<four, 4>;

class source {
  public:
    explicit source(unsigned seed) : random(seed), isOdd(seed % 4 != 0) {}

    int below(int n) { return static_cast<int>(random() % static_cast<unsigned>(n)); }
    double within(double size) { return (below(2'000'001) - 1e6) / 1e6 * size; }

    double number() {
        const double odd[] = {0, 1, -1, 0.5, 2, 1e-4, quarterTurn, -quarterTurn, 2 * quarterTurn, within(400)};
        return isOdd && below(3) == 0 ? odd[below(10)] : below(2) == 0 ? within(3) : std::abs(within(1));
    }

    // Also a quaternion, as (x, y, z, w). It may be the last one again, or its opposite, or nearly so.
    four vector(int size) {
        four v{};
        for (int i = 0; i < size; ++i) v[i] = within(3);
        const int kind = isOdd ? below(12) : below(2);
        if (kind == 2) v = {number(), number(), number(), number()};
        if (kind == 3 || kind == 4) v = {};
        if (kind == 3) v[below(size)] = below(2) == 0 ? 1 : -1;
        if (kind == 5) v = times(last, below(2) == 0 ? 1 : -1);
        if (kind == 6) v = times(last, within(2));
        if (kind == 7) v = {v[0] * 2e-5, v[1] * 2e-5, v[2] * 2e-5, below(2) == 0 ? 1. : -1.};
        if (kind == 8) v = {v[0], v[1], -v[0], v[1]}; // gimbal lock
        const double squared = v[0] * v[0] + v[1] * v[1] + (size > 2 ? v[2] * v[2] : 0) + (size > 3 ? v[3] * v[3] : 0);
        if ((kind == 1 || kind >= 8) && squared > 0) v = times(v, (kind == 9 ? 1.0005 : 1) / std::sqrt(squared));
        return last = v;
    }

    square matrix() {
        square m = {four{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
        const int kind = isOdd ? below(8) : below(2);
        const double odd[] = {0, quarterTurn, -quarterTurn, 2 * quarterTurn, 1e-4};
        for (int i = 0, axis = 0; i < 3; ++i) {
            axis = (axis + 1 + below(2)) % 3;
            turn(m, axis, isOdd && (i == 1 || kind == 2) && below(3) != 0 ? odd[below(5)] : within(3));
        }
        if (kind == 0 || kind == 3 || kind == 4)
            for (int c = 0; c < 3; ++c) m[c] = times(m[c], kind == 4 && below(2) == 0 ? -1.5 : 1.5 + within(1));
        if (kind != 2) m[3] = {within(5), within(5), within(5), kind == 5 ? 2. : 1.};
        if (kind == 6)
            for (four& column : m) column = {column[0] + within(0.2), column[1], column[2], column[3] + within(0.02)};
        return m;
    }

  private:
    std::minstd_rand random;
    bool isOdd;
    four last{1, 0, 0, 0};

    static four times(const four& v, double k) { return {v[0] * k, v[1] * k, v[2] * k, v[3] * k}; }

    // A quarter turn is exact, as it is in a file.
    static void turn(square& m, int axis, double angle) {
        const auto snapped = [](double x) { return std::abs(x) < 1e-15 ? 0 : x; };
        const double c = snapped(std::cos(angle));
        const double s = snapped(std::sin(angle));
        const four a = m[(axis + 1) % 3];
        const four b = m[(axis + 2) % 3];
        for (int r = 0; r < 3; ++r) {
            m[(axis + 1) % 3][r] = a[r] * c + b[r] * s;
            m[(axis + 2) % 3][r] = b[r] * c - a[r] * s;
        }
    }
};

template <class X>
concept is_matrix = requires { typename X::col_type; };
template <class X>
concept is_quaternion = requires { X::wxyz(1, 0, 0, 0); };
template <class X>
concept is_dual = requires(X x) { x.dual; };

// Marks an integer that counts bits or steps, or is an index.
template <class X, int Most>
struct at_most {};

template <class X>
struct drawn {
    static X from(source& s) {
        X x{};
        if constexpr (std::is_same_v<X, bool>) {
            x = s.below(2) == 0;
        } else if constexpr (std::is_integral_v<X>) {
            const int size = 1 + s.below(sizeof(X) == 1 || s.below(2) == 0 ? 12 : 20000);
            x = static_cast<X>(std::is_signed_v<X> && s.below(3) == 0 ? -size : size);
        } else if constexpr (std::is_floating_point_v<X>) {
            x = static_cast<X>(s.number());
        } else if constexpr (std::is_pointer_v<X>) {
            static std::remove_cvref_t<decltype(*x)> numbers[16];
            for (auto& number : numbers) number = drawn<std::remove_cvref_t<decltype(*x)>>::from(s);
            x = numbers;
        } else if constexpr (is_dual<X>) {
            for (int i = 0; i < 2; ++i) x[i] = drawn<typename X::part_type>::from(s);
        } else if constexpr (!std::is_floating_point_v<typename X::value_type>) {
            for (int i = 0; i < x.length(); ++i) x[i] = drawn<std::remove_cvref_t<decltype(x[i])>>::from(s);
        } else if constexpr (is_matrix<X>) {
            const square m = s.matrix();
            for (int c = 0; c < x.length(); ++c)
                for (int r = 0; r < x[0].length(); ++r) x[c][r] = static_cast<typename X::value_type>(m[c][r]);
        } else {
            const four v = s.vector(x.length());
            for (int i = 0; i < x.length(); ++i) x[i] = static_cast<typename X::value_type>(v[i]);
        }
        return x;
    }
};

template <class X, int Most>
struct drawn<at_most<X, Most>> {
    static X from(source& s) {
        const auto one = [&s] {
            return Most == 1 ? s.below(2) : 1 + s.below(s.below(2) == 0 ? Most : std::min(Most, 12));
        };
        X x(one());
        if constexpr (!std::is_arithmetic_v<X>)
            for (int i = 1; i < x.length(); ++i) x[i] = one();
        return x;
    }
};

template <class X>
void print(const X& x) {
    if constexpr (std::is_same_v<X, std::string>) {
        std::printf(" text:%zx", std::hash<X>()(x));
    } else if constexpr (std::is_pointer_v<X>) {
        print(*x);
    } else if constexpr (std::is_floating_point_v<X>) {
        std::printf(" %c%.17g", sizeof(X) == 4 ? 'f' : 'd', static_cast<double>(x));
    } else if constexpr (std::is_integral_v<X>) {
        std::printf(" %s%zu:%lld", std::is_signed_v<X> ? "int" : "uint", sizeof(X), static_cast<long long>(x));
    } else {
        for (int i = 0; i < x.length(); ++i) print(x[i]);
    }
}

// The line of a sample has the arguments, the result, and the arguments again, which the call may have written.
template <class... Parameter, class F>
void run(int number, F f) {
    for (int i = 0; i < samples; ++i) {
        source s(static_cast<unsigned>(i) * 2'654'435'761U % 1'000'003);
        const auto call = [&](auto... arguments) {
            std::printf("%d", number);
            (print(arguments), ...);
            std::printf(" =>");
            if constexpr (std::is_void_v<decltype(f(arguments...))>) f(arguments...);
            else print(f(arguments...));
            std::printf(" ;");
            (print(arguments), ...);
            std::printf("\n");
        };
        std::apply(call, std::tuple{drawn<Parameter>::from(s)...});
    }
}

// An argument for a constant expression.
template <class X>
constexpr X constant() {
    if constexpr (is_dual<X>) return X(constant<typename X::part_type>());
    else if constexpr (is_quaternion<X>) return X::wxyz(0.5, 0.5, 0.5, 0.5);
    else return X(1);
}

} // namespace declared

#define EXTRACTED(order, ...) \
    [](const auto& m) { \
        glm::vec<3, typename std::remove_cvref_t<decltype(m)>::value_type> angles; \
        glm::extractEulerAngle##order(m, angles.x, angles.y, angles.z); \
        return angles; \
    }(__VA_ARGS__)
