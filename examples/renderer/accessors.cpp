// Reading glTF's typed views of its buffers.

#include "gltf.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

namespace example {
namespace {

template <class T>
double readNumber(const unsigned char* bytes, bool normalized) {
    T x;
    std::memcpy(&x, bytes, sizeof x);
    const auto value = static_cast<double>(x);
    return normalized && std::is_integral_v<T> ? std::max(value / std::numeric_limits<T>::max(), -1.) : value;
}

struct format {
    int type, components;
    bool normalized;

    std::size_t columns() const { return components == 16 ? 4 : 1; }
};

auto readerOf(int type) {
    switch (type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE: return readNumber<std::int8_t>;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return readNumber<std::uint8_t>;
    case TINYGLTF_COMPONENT_TYPE_SHORT: return readNumber<std::int16_t>;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return readNumber<std::uint16_t>;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return readNumber<std::uint32_t>;
    case TINYGLTF_COMPONENT_TYPE_FLOAT: return readNumber<float>;
    default: throw std::runtime_error("component type " + std::to_string(type) + " is not one of glTF's");
    }
}

std::vector<xfm::dvec4> readView(const tinygltf::Model& model, int index, std::size_t offset, std::size_t count,
                                 format f) {
    const tinygltf::BufferView& view = lookUp(model.bufferViews, index, "buffer view");
    const std::vector<unsigned char>& bytes = lookUp(model.buffers, view.buffer, "buffer").data;
    const auto read = readerOf(f.type);
    const auto width = static_cast<std::size_t>(tinygltf::GetComponentSizeInBytes(static_cast<std::uint32_t>(f.type)));
    const std::size_t size = width * static_cast<std::size_t>(f.components);
    const std::size_t stride = view.byteStride == 0 ? size : view.byteStride;
    const std::string name = "buffer view " + std::to_string(index);
    // Subtractions and a division, because the file's numbers could overflow a sum.
    require(view.byteOffset <= bytes.size() && view.byteLength <= bytes.size() - view.byteOffset,
            name + " runs past the end of its buffer");
    require(stride >= size, name + " has a stride shorter than its elements");
    require(count == 0 || (offset <= view.byteLength && size <= view.byteLength - offset &&
                           count - 1 <= (view.byteLength - offset - size) / stride),
            "an accessor runs past the end of " + name);

    std::vector<xfm::dvec4> elements(count * f.columns(), xfm::dvec4{});
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t k = 0; k * width < size; ++k)
            elements[i * f.columns() + k / 4][k % 4] =
                read(&bytes[view.byteOffset + offset + i * stride + k * width], f.normalized);
    }
    return elements;
}

} // namespace

std::vector<xfm::dvec4> readAccessor(const tinygltf::Model& model, int index, int components) {
    const tinygltf::Accessor& a = lookUp(model.accessors, index, "accessor");
    const std::string name = "accessor " + std::to_string(index);
    require(a.type == (components == 1    ? TINYGLTF_TYPE_SCALAR
                       : components == 16 ? TINYGLTF_TYPE_MAT4
                                          : components),
            name + " should have " + std::to_string(components) + " components");
    const format f{a.componentType, components, a.normalized};

    // Without a view it starts as zeros, and the file's size puts no limit on how many.
    require(a.bufferView >= 0 || a.count <= 1U << 24, name + " has too many elements");
    std::vector<xfm::dvec4> elements = a.bufferView < 0 ? std::vector(a.count * f.columns(), xfm::dvec4{})
                                                        : readView(model, a.bufferView, a.byteOffset, a.count, f);
    if (a.sparse.isSparse) {
        const auto count = static_cast<std::size_t>(a.sparse.count);
        const auto places =
            readView(model, a.sparse.indices.bufferView, static_cast<std::size_t>(a.sparse.indices.byteOffset), count,
                     {a.sparse.indices.componentType, 1, false});
        const auto values =
            readView(model, a.sparse.values.bufferView, static_cast<std::size_t>(a.sparse.values.byteOffset), count, f);
        for (std::size_t i = 0; i < count; ++i) {
            require(places[i].x >= 0 && places[i].x < static_cast<double>(a.count),
                    name + " has a sparse index out of range");
            std::copy_n(&values[i * f.columns()], f.columns(),
                        &elements[static_cast<std::size_t>(places[i].x) * f.columns()]);
        }
    }
    const auto finite = [](const xfm::dvec4& v) { return length(v) <= std::numeric_limits<double>::max(); };
    require(std::all_of(elements.begin(), elements.end(), finite), name + " holds an infinity or a NaN");
    return elements;
}

} // namespace example
