// A file's JSON in the form that tinygltf reads rightly. It passes over a value of another type without a word.

#include "gltf.hpp"

#include <json.hpp>

#include <algorithm>
#include <cmath>
#include <functional>

namespace example {
namespace {

using nlohmann::json;

bool isAmong(const std::string& key, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), key) != names.end();
}

// tinygltf recurses once for each level of the JSON, and would run out of stack.
void checkNesting(std::string_view text) {
    int depth = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\\') ++i;
        else if (text[i] == '"') quoted = !quoted;
        else if (!quoted && (text[i] == ']' || text[i] == '}') && --depth <= 0) return;
        else if (!quoted && (text[i] == '[' || text[i] == '{') && ++depth > 200)
            throw std::runtime_error("the JSON is nested too deeply");
    }
}

std::string percentDecoded(const std::string& uri) {
    std::string name;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        if (uri[i] == '%' && i + 2 < uri.size()) {
            name += static_cast<char>(std::strtol(uri.substr(i + 1, 2).c_str(), nullptr, 16));
            i += 2;
        } else {
            name += uri[i];
        }
    }
    return name;
}

// tinygltf takes a + in a URI for a space, and asks for endless memory to read a folder.
void mendUri(std::string& uri, const std::filesystem::path& folder) {
    if (uri.empty() || uri.starts_with("data:")) return;
    std::error_code error;
    const std::filesystem::file_status status = std::filesystem::status(folder / percentDecoded(uri), error);
    require(!exists(status) || is_regular_file(status),
            "the URI '" + uri + "' names " + (is_directory(status) ? "a folder, not a file" : "no regular file"));
    for (std::size_t i = uri.find('+'); i < uri.size(); i = uri.find('+', i)) uri.replace(i, 1, "%2B");
}

// Of the fields that the demo reads. `parent` is the key of the object or the list that holds this one.
void checkType(const json& value, const std::string& parent, const std::string& key, const std::string& path) {
    const auto listOf = [&value](bool (json::*is)() const noexcept) {
        return value.is_array() && std::all_of(value.begin(), value.end(), std::mem_fn(is));
    };
    if (isAmong(parent, {"nodes", "meshes", "pbrMetallicRoughness"}) &&
        isAmong(key, {"translation", "rotation", "scale", "matrix", "weights", "baseColorFactor"}))
        require(listOf(&json::is_number), path + " must be a list of numbers");
    else if (isAmong(key, {"children", "joints"}) || (parent == "scenes" && key == "nodes"))
        require(listOf(&json::is_number_unsigned), path + " must be a list of indices");
    else if (isAmong(parent, {"perspective", "orthographic"})) require(value.is_number(), path + " must be a number");
    else if (isAmong(parent, {"attributes", "targets"}) || (parent == "primitives" && key == "indices") ||
             isAmong(key, {"scene", "node", "mesh", "skin", "camera", "material", "mode", "sampler", "input", "output",
                           "inverseBindMatrices", "buffer", "bufferView", "byteOffset", "byteLength", "byteStride",
                           "componentType", "count"}))
        require(value.is_number_integer(), path + " must be a whole number");
}

void mend(json& value, const std::string& key, const std::string& path, const std::filesystem::path& folder) {
    if (value.is_number_float()) {
        // glTF lets an integer be written as 1.0 or 1e0.
        const auto x = value.get<double>();
        if (x == std::floor(x) && x >= 0 && x < 0x1p53) value = static_cast<std::uint64_t>(x);
    } else if (value.is_string() && key == "uri") {
        mendUri(value.get_ref<std::string&>(), folder);
    } else if (value.is_array()) {
        for (std::size_t i = 0; i < value.size(); ++i)
            mend(value[i], key, path + '[' + std::to_string(i) + ']', folder);
    } else if (value.is_object()) {
        for (const auto& member : value.items()) {
            if (isAmong(member.key(), {"extras", "extensions"})) continue;
            const std::string place = path.empty() ? member.key() : path + '.' + member.key();
            mend(member.value(), member.key(), place, folder);
            checkType(member.value(), key, member.key(), place);
        }
    }
}

} // namespace

std::string mendedJson(const std::string& text, const std::filesystem::path& folder) {
    checkNesting(text);
    json document = json::parse(text, nullptr, false);
    if (document.is_discarded()) return text; // tinygltf says what is wrong with it
    mend(document, "", "", folder);
    return document.dump();
}

} // namespace example
