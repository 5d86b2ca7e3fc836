// The data of a row of single calls, in a library's own types.

#include "calls.hpp"

#include <regex>

namespace bench {
namespace {

// Whether a peer branches on the data, itself or in the C library's trigonometry.
bool branches(const char* row) {
    static const std::regex rows(
        "approxEqual|refract|[aA]ngle|^rotat|[rR]otation|Euler|toQuat|lerp|decompose|erspective$|"
        "raycast|contains|intersects|mix of|GLSL.* (a?(sin|cos|tan)|packHalf|faceforward)");
    return std::regex_search(row, rows);
}

// A program in double has rotations that are right to its own last digit.
void refine(const source& from, double* x) {
    const auto holds = [&from](const auto& all) { return from.usual.data() == static_cast<const void*>(all.data()); };
    const auto unit = [](double* q) { xfm::store(normalize(xfm::load<xfm::dquat>(q)), q); };
    if (holds(data().rotations) || holds(data().otherRotations)) unit(x);
    if (holds(data().poses)) unit(x + 3);
    if (holds(data().turns))
        xfm::store(toMat4(toTrs(xfm::load<xfm::dmat4>(x)).rotation) + xfm::dmat4({}, {}, {}, {x[12], x[13], x[14], 0}),
                   x);
}

} // namespace

void addCall(const library& lib, const char* row, bool doubles, bool chained, shape form, std::size_t outSize, loop run,
             std::initializer_list<operand> operands) {
    const auto floatsOf = [varied = branches(row)](const operand& o) { return varied ? o.from.varied : o.from.usual; };
    std::size_t count = SIZE_MAX;
    for (const operand& o : operands) count = std::min(count, floatsOf(o).size() / o.from.floats);

    struct buffers {
        std::vector<array<char>> in;
        std::vector<void*> pointers;
        array<char> out;
    };
    const auto b = std::make_shared<buffers>();
    for (const operand& o : operands) {
        array<char>& bytes = b->in.emplace_back(count * o.size);
        for (std::size_t i = 0; i < count; ++i) {
            const std::span<const float> element = floatsOf(o).subspan(i * o.from.floats, o.from.floats);
            if (doubles) {
                double wide[16];
                std::copy(element.begin(), element.end(), wide);
                refine(o.from, wide);
                std::memcpy(&bytes[i * o.size], wide, 2 * element.size_bytes());
            } else {
                std::memcpy(&bytes[i * o.size], element.data(), element.size_bytes());
            }
        }
        b->pointers.push_back(bytes.data());
    }
    b->out.resize(count * outSize);
    form.doubles = doubles;
    entries().push_back({row + std::string(doubles ? ", double" : ""), lib.name, count,
                         [=] { run(count, b->out.data(), b->pointers.data()); },
                         [=] { return scalarsOf(b->out.data(), chained ? 1 : count, outSize, form); }});
}

} // namespace bench
