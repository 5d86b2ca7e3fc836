// Rows of one call each, in float and double. A library names its own types, and they are filled from the shared
// inputs.
#pragma once

#include "harness.hpp"

#include <span>
#include <type_traits>

namespace bench {

// One array of the inputs, as floats: the usual one, and the long one for rows that branch.
struct source {
    std::span<const float> usual, varied;
    std::size_t floats; // in an element

    template <class X>
    source(array<X> inputs::* member)
        : usual(floatsOf(data().*member)), varied(floatsOf(variedData().*member)), floats(sizeof(X) / 4) {}

    template <class X>
    static std::span<const float> floatsOf(const array<X>& all) {
        return {reinterpret_cast<const float*>(all.data()), all.size() * sizeof(X) / 4};
    }
};

struct operand {
    source from;
    std::size_t size; // of the library's type, which may be padded at its end
};

using loop = void (*)(std::size_t count, void* out, void* const* in);

// A row of doubles gets ", double" after its name. With `chained`, only the first result counts.
void addCall(const library& lib, const char* row, bool doubles, bool chained, shape form, std::size_t outSize, loop run,
             std::initializer_list<operand> given);

// Op()(out, in...) does one element.
template <class Op, class Out, class... In>
void eachElement(std::size_t count, void* out, void* const* in) {
    [&]<std::size_t... K>(Out* results, std::index_sequence<K...>) {
        [count, results](In*... arrays) {
            for (std::size_t i = 0; i < count; ++i) Op()(results[i], arrays[i]...);
        }(static_cast<In*>(in[K])...);
    }(static_cast<Out*>(out), std::index_sequence_for<In...>());
}

// Op()(state, state, in) does one step, and each waits for the one before.
template <class Op, class State, class In>
void eachStep(std::size_t count, void* out, void* const* in) {
    State state = *static_cast<State*>(in[0]);
    auto* const steps = static_cast<In*>(in[1]);
    for (std::size_t i = 0; i < count; ++i) Op()(state, state, steps[i]);
    *static_cast<State*>(out) = state;
}

// An input, and the type that the library reads it as.
template <class X>
struct input {
    source from;
};

template <class X>
struct output {
    shape form;
};

template <class T, class Op, class Out, class... In>
void call(const library& lib, const char* row, Op /*op*/, output<Out> out, input<In>... in) {
    addCall(lib, row, std::is_same_v<T, double>, false, out.form, sizeof(Out), eachElement<Op, Out, In...>,
            {operand{in.from, sizeof(In)}...});
}

template <class T, class Op, class State, class In>
void chain(const library& lib, const char* row, Op /*op*/, output<State> out, input<State> start, input<In> steps) {
    addCall(lib, row, std::is_same_v<T, double>, true, out.form, sizeof(State), eachStep<Op, State, In>,
            {operand{start.from, sizeof(State)}, operand{steps.from, sizeof(In)}});
}

// The inputs and outputs that rows are written with, for a library whose types are those of Types.
template <class Types>
struct operands {
    using T = typename Types::scalar;

    input<T> angles{&inputs::angles}, fractions{&inputs::fractions}, aspects{&inputs::aspects};
    input<typename Types::vec2> flats{&inputs::flats};
    input<typename Types::vec3> eyes{&inputs::eyes}, targets{&inputs::targets}, ups{&inputs::ups},
        directions{&inputs::directions}, scales{&inputs::scales}, angles3{&inputs::angles3}, pixels{&inputs::pixels},
        ahead{&inputs::ahead};
    input<typename Types::vec4> vectors{&inputs::vectors}, rects{&inputs::rects};
    input<typename Types::mat2> squares{&inputs::squares};
    input<typename Types::mat3> linears{&inputs::linears}, otherLinears{&inputs::otherLinears};
    input<typename Types::mat4> dense{&inputs::denseA}, otherDense{&inputs::denseB}, models{&inputs::models},
        otherModels{&inputs::otherModels}, turns{&inputs::turns}, cameras{&inputs::cameras}, lenses{&inputs::lenses};
    input<typename Types::quat> rotations{&inputs::rotations}, otherRotations{&inputs::otherRotations};
    input<typename Types::ray> rays{&inputs::rays};
    input<typename Types::sphere> balls{&inputs::balls}, planes{&inputs::planes};
    input<typename Types::box> boxes{&inputs::nearBoxes}, otherBoxes{&inputs::otherBoxes};
    input<typename Types::triangle> triangles{&inputs::triangles};

    output<T> scalar{{1, 1}};
    output<typename Types::vec2> vec2{{1, 2}};
    output<typename Types::vec3> vec3{asVec3};
    output<typename Types::vec4> vec4{asVec4};
    output<typename Types::mat2> mat2{{1, 4}};
    output<typename Types::mat3> mat3{asMat3};
    output<typename Types::mat4> mat4{asMat4};
    output<typename Types::quat> quat{asVec4}, rotation{asRotation};
    output<typename Types::sphere> sphere{asVec4};
    output<typename Types::box> box{asParts};
};

} // namespace bench

// ROWn(name, output, n inputs, statement): the statement sets `out` from a, b and so on.
#define ROW1(name, to, in, ...) call<T>(lib, name, [](auto& out, auto& a) { __VA_ARGS__; }, o.to, o.in)
#define ROW2(name, to, in, in2, ...) \
    call<T>(lib, name, [](auto& out, auto& a, auto& b) { __VA_ARGS__; }, o.to, o.in, o.in2)
#define ROW3(name, to, in, in2, in3, ...) \
    call<T>(lib, name, [](auto& out, auto& a, auto& b, auto& c) { __VA_ARGS__; }, o.to, o.in, o.in2, o.in3)
#define ROW4(name, to, in, in2, in3, in4, ...) \
    call<T>( \
        lib, name, [](auto& out, auto& a, auto& b, auto& c, auto& d) { __VA_ARGS__; }, o.to, o.in, o.in2, o.in3, \
        o.in4)
#define CHAIN(name, to, start, steps, ...) \
    chain<T>( \
        lib, name ", chain", [](auto& out, auto& a, [[maybe_unused]] auto& b) { __VA_ARGS__; }, o.to, o.start, \
        o.steps)
