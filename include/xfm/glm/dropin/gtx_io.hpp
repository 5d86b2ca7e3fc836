// GLM's io: vectors, quaternions and matrices on a stream, and the manipulators that lay them out.
#ifndef XFM_GLM_DROPIN_GTX_IO_HPP
#define XFM_GLM_DROPIN_GTX_IO_HPP

#include "gtx_dual_quaternion.hpp"

#include <iomanip>
#include <locale>
#include <ostream>
#include <utility>

namespace glm::io {

enum order_type { column_major, row_major };

/// A stream keeps these in its locale.
template <class Char>
struct format_punct : std::locale::facet {
    static inline std::locale::id id;

    bool formatted = true;
    unsigned precision = 3, width = 9;
    Char separator = ',', delim_left = '[', delim_right = ']', space = ' ', newline = '\n';
    order_type order = column_major;

    explicit format_punct(std::size_t references = 0) : facet(references) {}
    explicit format_punct(const format_punct& other)
        : facet(0), formatted(other.formatted), precision(other.precision), width(other.width),
          separator(other.separator), delim_left(other.delim_left), delim_right(other.delim_right), space(other.space),
          newline(other.newline), order(other.order) {}
};

template <class Facet, class Char, class Traits>
const Facet& get_facet(std::basic_ios<Char, Traits>& stream) {
    if (!std::has_facet<Facet>(stream.getloc())) stream.imbue(std::locale(stream.getloc(), new Facet));
    return std::use_facet<Facet>(stream.getloc());
}

template <class Char, class Traits>
format_punct<Char>& formatOf(std::basic_ios<Char, Traits>& stream) {
    return const_cast<format_punct<Char>&>(get_facet<format_punct<Char>>(stream));
}

/// Puts a stream's settings back when it ends. The second also undoes the manipulators below.
template <class Char, class Traits = std::char_traits<Char>>
struct basic_state_saver {
    explicit basic_state_saver(std::basic_ios<Char, Traits>& saved) : stream(saved), settings(nullptr) {
        settings.copyfmt(stream);
    }
    basic_state_saver(const basic_state_saver&) = delete;
    ~basic_state_saver() { stream.copyfmt(settings); }

    std::basic_ios<Char, Traits>& stream;
    std::basic_ios<Char, Traits> settings;
};

template <class Char, class Traits = std::char_traits<Char>>
struct basic_format_saver : basic_state_saver<Char, Traits> {
    explicit basic_format_saver(std::basic_ios<Char, Traits>& saved) : basic_state_saver<Char, Traits>(saved) {
        saved.imbue(std::locale(saved.getloc(), new format_punct<Char>(formatOf(saved))));
    }
};

using state_saver = basic_state_saver<char>;
using wstate_saver = basic_state_saver<wchar_t>;
using format_saver = basic_format_saver<char>;
using wformat_saver = basic_format_saver<wchar_t>;

#define XFM_MANIPULATOR(name, Value) \
    struct name { \
        Value value; \
        explicit name(Value given) : value(given) {} \
    }; \
    template <class Char, class Traits> \
    std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& stream, const name& setting) { \
        formatOf(stream).name = setting.value; \
        return stream; \
    }
XFM_MANIPULATOR(precision, unsigned)
XFM_MANIPULATOR(width, unsigned)
XFM_MANIPULATOR(order, order_type)
#undef XFM_MANIPULATOR

template <class Char>
struct delimeter {
    Char value[3];
    explicit delimeter(Char left, Char right, Char between = ',') : value{left, right, between} {}
};

template <class Char, class Traits>
std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& stream, const delimeter<Char>& setting) {
    formatOf(stream).delim_left = setting.value[0];
    formatOf(stream).delim_right = setting.value[1];
    formatOf(stream).separator = setting.value[2];
    return stream;
}

template <class Char, class Traits>
std::basic_ios<Char, Traits>& formatted(std::basic_ios<Char, Traits>& stream) {
    formatOf(stream).formatted = true;
    return stream;
}

template <class Char, class Traits>
std::basic_ios<Char, Traits>& unformatted(std::basic_ios<Char, Traits>& stream) {
    formatOf(stream).formatted = false;
    return stream;
}

} // namespace glm::io

namespace glm::inline XFM_GLM_SPACE {

template <class Char, class Traits, length_t L, class T, qualifier Q>
std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& stream, const vec<L, T, Q>& v) {
    const auto& format = io::formatOf(stream);
    if (!format.formatted) {
        stream << v.x;
        for (length_t i = 1; i < L; ++i) stream << format.space << v[i];
        return stream;
    }
    const io::basic_state_saver<Char, Traits> saver(stream);
    stream << std::fixed << std::right << std::setprecision(static_cast<int>(format.precision))
           << std::setfill(format.space);
    for (length_t i = 0; i < L; ++i)
        stream << (i == 0 ? format.delim_left : format.separator) << std::setw(static_cast<int>(format.width)) << v[i];
    return stream << format.delim_right;
}

template <class Char, class Traits, class T, qualifier Q>
std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& stream, const qua<T, Q>& q) {
    return stream << vec<4, T, Q>(q[0], q[1], q[2], q[3]);
}

namespace detail {

// Matrices side by side. As in GLM, column_major puts a row on each line.
template <class Stream, class M, class... More>
Stream& printMatrices(Stream& stream, const M& m, const More&... more) {
    const auto& format = io::formatOf(stream);
    const auto lines = [&](const auto& first, const auto&... rest) {
        for (length_t i = 0; i < first.length(); ++i) {
            if (!format.formatted) {
                (i == 0 ? stream : stream << format.space) << first[i];
                continue;
            }
            const auto opening = i == 0 ? format.delim_left : format.space;
            const bool last = i + 1 == first.length();
            stream << format.newline << opening << first[i];
            ((stream << (last ? format.delim_right : format.space) << format.space << opening << rest[i]), ...);
            if (last) stream << format.delim_right;
        }
    };
    if ((format.order == io::column_major) == format.formatted) lines(glm::transpose(m), glm::transpose(more)...);
    else lines(m, more...);
    return stream;
}

} // namespace detail

template <class Char, class Traits, length_t C, length_t R, class T, qualifier Q>
std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& stream, const mat<C, R, T, Q>& m) {
    return detail::printMatrices(stream, m);
}

template <class Char, class Traits, class T, qualifier Q>
std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& stream,
                                             const std::pair<const mat<4, 4, T, Q>, const mat<4, 4, T, Q>>& both) {
    if (!io::formatOf(stream).formatted) return stream << both.first << io::formatOf(stream).space << both.second;
    return detail::printMatrices(stream, both.first, both.second);
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
