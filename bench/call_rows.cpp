// The data of a row of single calls, in a library's own types.

#include "calls.hpp"

#include <regex>
#include <utility>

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

struct buffers {
    std::vector<array<char>> in;
    std::vector<void*> pointers;
    array<char> out;
};

array<char> filled(const operand& o, std::span<const float> floats, std::size_t count, bool doubles) {
    array<char> bytes(count * o.size);
    for (std::size_t i = 0; i < count; ++i) {
        const std::span<const float> element = floats.subspan(i * o.from.floats, o.from.floats);
        if (doubles) {
            double wide[16];
            std::copy(element.begin(), element.end(), wide);
            refine(o.from, wide);
            std::memcpy(&bytes[i * o.size], wide, 2 * element.size_bytes());
        } else {
            std::memcpy(&bytes[i * o.size], element.data(), element.size_bytes());
        }
    }
    return bytes;
}

// The long rows would take gigabytes together, so only the one in hand keeps its buffers.
void keepWhileInHand(const std::string& row, const std::shared_ptr<buffers>& made) {
    static std::string inHand;
    static std::vector<std::shared_ptr<buffers>> kept;
    if (std::exchange(inHand, row) != row) {
        for (const auto& old : kept) *old = {};
        kept.clear();
    }
    kept.push_back(made);
}

} // namespace

void addCall(const library& lib, const char* row, bool doubles, bool chained, shape form, std::size_t outSize, loop run,
             std::initializer_list<operand> given) {
    const std::string name = row + std::string(doubles ? ", double" : "");
    const auto floatsOf = [varied = branches(row)](const operand& o) { return varied ? o.from.varied : o.from.usual; };
    std::size_t count = SIZE_MAX;
    for (const operand& o : given) count = std::min(count, floatsOf(o).size() / o.from.floats);

    const auto b = std::make_shared<buffers>();
    const auto once = [=, operands = std::vector(given)] {
        if (b->out.empty()) {
            for (const operand& o : operands)
                b->pointers.push_back(b->in.emplace_back(filled(o, floatsOf(o), count, doubles)).data());
            b->out.resize(count * outSize);
            keepWhileInHand(name, b);
        }
        run(count, b->out.data(), b->pointers.data());
    };
    form.doubles = doubles;
    entries().push_back(
        {name, lib.name, count, once,
         [=] { return scalarsOf(b->out.data(), chained ? 1 : std::min<std::size_t>(count, 1024), outSize, form); }});
}

} // namespace bench
